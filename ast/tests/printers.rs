//! Each printer, on the trees that the parser builds.

use mini_ast::{Node, print};
use mini_frontends::{Frontend, RecursiveDescent};
use pretty_assertions::assert_eq;

fn tree(source: &str) -> Node {
    RecursiveDescent.parse(source).unwrap()
}

/// A statement as `print::source` lays it out, and its tree.
const FORMS: &[(&str, &str)] = &[
    (r#"print 7, x, "hi\n";"#, r#"(print 7 x "hi\n")"#),
    ("x = a + b && c;", "(= x (&& (+ a b) c))"),
    ("print -a, +a, !a;", "(print (neg a) (pos a) (! a))"),
    ("a[i] = f(x, y);", "(= (index a i) (call f x y))"),
    ("f();", "(call f)"),
    ("read x;", "(read x)"),
    ("read a[i];", "(read (index a i))"),
    ("x = read;", "(= x (read))"),
    ("if (c) break;", "(if c (break))"),
    ("if (c) break;\nelse continue;", "(if c (break) (continue))"),
    ("while (c) {}", "(while c (seq))"),
    ("do return; while (c);", "(do (return) c)"),
    ("for (i; c; n) return x;", "(for i c n (return x))"),
    ("for (;;) {}", "(for () () () (seq))"),
    ("var x, y = 1, a[9];", "(var x (= y 1) (array a 9))"),
    ("f(x, y) {\n    break;\n}", "(define f (x y) (seq (break)))"),
    ("f() {}", "(define f () (seq))"),
    ("x = (1 - (2 - 3)) * (-2) ** -n;", "(= x (* (- 1 (- 2 3)) (** (neg 2) (neg n))))"),
];

#[test]
fn every_form_has_its_s_expression_and_prints_as_written() {
    for (source, sexpr) in FORMS {
        assert_eq!(print::sexpr(&tree(source)), format!("(seq {sexpr})"));
        assert_eq!(print::source(&tree(source)), format!("{source}\n"));
    }
    assert_eq!(print::sexpr(&tree("print ('a'); ;")), "(seq (print 97) (seq))");
}

#[test]
fn json_dot_and_outline_show_every_node_of_every_form() {
    for (source, _) in FORMS {
        let tree = tree(source);
        let (json, nodes) = (print::json(&tree), tree.preorder().count());
        assert!(serde_json::from_str::<serde_json::Value>(&json).is_ok(), "{json}");
        assert_eq!(json.matches("\"kind\"").count(), nodes, "{source}");
        assert_eq!(print::dot(&tree).matches(" -> ").count(), nodes - 1, "{source}");
        assert_eq!(print::outline(&tree).lines().count(), nodes, "{source}");
    }
}

#[test]
fn parens_brackets_every_operation() {
    assert_eq!(print::parens(&tree("x = 10 - 3 - -2 ** 2;")), "x = ((10 - 3) - (-(2 ** 2)));\n");
}

#[test]
fn outline_draws_branches() {
    let drawing = "seq\n├─ =\n│  ├─ x\n│  └─ 1\n└─ call f\n   └─ x\n";
    assert_eq!(print::outline(&tree("x = 1; f(x);")), drawing);
}

#[test]
fn json_has_kinds_values_and_byte_spans() {
    let expected = serde_json::json!({"kind": "seq", "span": [0, 14], "children": [
        {"kind": "call", "name": "f", "span": [0, 14], "children": [
            {"kind": "name", "name": "計", "span": [2, 5]},
            {"kind": "int", "value": 1, "span": [6, 7]},
            {"kind": "string", "value": "\"", "span": [8, 12]},
        ]},
    ]});
    let json = print::json(&tree(r#"f(計,1,"\"");"#));
    assert_eq!(serde_json::from_str::<serde_json::Value>(&json).unwrap(), expected);
}

#[test]
fn dot_keeps_a_string_inside_its_label() {
    let dot = print::dot(&tree(r#"print "\"];";"#));
    assert!(dot.contains(r#"n2 [shape=box, label="\"\\\"];\""];"#), "{dot}");
}

#[test]
fn every_printer_takes_the_tallest_tree() {
    let tall = tree(&format!("x = {}1;", "-".repeat(9_990)));
    assert_eq!(tall.clone(), tall);
    for printer in [print::sexpr, print::json, print::dot, print::outline] {
        assert_eq!(printer(&tall).matches("neg").count(), 9_990);
    }
    for printer in [print::source, print::parens] {
        assert_eq!(printer(&tall).matches('-').count(), 9_990);
    }
}
