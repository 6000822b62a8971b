//! Programs at the limits, and trees that no parser builds.

mod common;

use common::{check, engines, failure, interpreter_on, output};
use mini_ast::{Kind, Node, Span, UnaryOp};
use mini_interp::{Interpreter, MemoryIo};

fn node(kind: Kind) -> Node {
    Node::new(kind, Span::default())
}

#[test]
fn endless_recursion_through_deep_code_is_an_error() {
    for engine in engines() {
        for (open, close) in [("-", ""), ("len(", ")"), ("g(", ")"), ("println(\"%d\", ", ")")] {
            let (open, close) = (open.repeat(9_990), close.repeat(9_990));
            let source = format!("g(x) {{}} f() {{ return {open}f(){close}; }} f();");
            assert_eq!(failure(&mut interpreter_on(engine), &source).code, "too-many-calls");
        }
        let source = format!("f() {{ {} f(); }} f();", "for (;;) ".repeat(9_990));
        assert_eq!(failure(&mut interpreter_on(engine), &source).code, "too-many-calls");
    }
}

#[test]
fn endless_recursion_through_wide_code_is_an_error() {
    let ones = "1, ".repeat(5_000);
    let parameters: String = (0..5_000).map(|n| format!("p{n}, ")).collect();
    for engine in engines() {
        for body in [format!("print {ones} f();"), format!("g({ones} f());")] {
            let source = format!("g({parameters} last) {{}} f() {{ {body} }} f();");
            let error = failure(&mut interpreter_on(engine), &source);
            assert_eq!(error.code, "too-many-calls");
            // The operands ran out of room long before the count of calls reached its limit.
            assert!(!format!("{:?}", error.notes).replace(',', "").contains("99999"));
        }
    }
}

#[test]
fn a_small_function_may_be_50_000_calls_deep() {
    let source = "f(n) { if (n == 0) return 0; return 1 + f(n - 1); } print f(50000);";
    for engine in engines() {
        assert_eq!(output(&mut interpreter_on(engine), source), "50000\n");
    }
}

#[test]
fn statements_may_nest_9_000_levels() {
    for engine in engines() {
        for (open, close) in
            [("{", "}"), ("if (1) ", ""), ("if (0); else ", ""), ("do ", " while (0);")]
        {
            let source = format!("{}print 7;{}", open.repeat(9_000), close.repeat(9_000));
            assert_eq!(output(&mut interpreter_on(engine), &source), "7\n");
        }
    }
}

#[test]
fn the_tallest_tree_that_parses_runs() {
    for engine in engines() {
        let source = format!("print 1{};", "+1".repeat(9_999));
        assert_eq!(output(&mut interpreter_on(engine), &source), "10000\n");
    }
}

#[test]
fn arrays_are_freed_however_their_scope_ends() {
    for engine in engines() {
        let source = "
        f() { var a[5]; return; }
        var again[5]; var again[2];
        f();
        if (1) var a[5];
        for (var i = 0; i < 2; i = i + 1) { var a[5]; { var b[5]; continue; } }
        g() { var a[5]; while (1) { var b[5]; return len(b); } } g();
        for (var a[5];;) { var b[5]; break; }
        var huge[100000000];";
        assert_eq!(
            failure(&mut interpreter_on(engine), source).labels[0].text,
            "2 elements in use already"
        );
    }
}

#[test]
fn only_the_first_errors_and_warnings_are_kept() {
    let lines = (0..20_000).map(|n| format!("f{n}() {{ x{n} = g{n}(); }}"));
    let checked = check(&mut Interpreter::new(), &lines.collect::<String>());
    assert_eq!((checked.diagnostics.len(), checked.omitted), (40, 39_960));
    let codes: Vec<_> = checked.diagnostics.iter().map(|diagnostic| diagnostic.code).collect();
    assert_eq!(codes, ["missing-var", "unknown-function"].repeat(20));
}

#[test]
fn a_block_may_have_very_many_locals() {
    for engine in engines() {
        let locals: String = (1..100_000).map(|n| format!("var x{n} = x{} + 1;", n - 1)).collect();
        let source = format!("{{ var x0; {locals} print x99999; }}");
        assert_eq!(output(&mut interpreter_on(engine), &source), "99999\n");
    }
}

#[test]
fn impossible_trees_are_refused() {
    let one = || node(Kind::Int(1));
    let tall = (0..50_000).fold(one(), |tree, _| node(Kind::Unary(UnaryOp::Neg, Box::new(tree))));
    for (tree, code) in [
        (node(Kind::Print(Box::new([node(Kind::Break)]))), "invalid-tree"),
        (node(Kind::Index(Box::new([one(), one()]))), "invalid-tree"),
        (node(Kind::Var(Box::new([one()]))), "invalid-tree"),
        (node(Kind::Array(Box::new([node(Kind::name("a")), one()]))), "invalid-tree"),
        (node(Kind::While(Box::new([node(Kind::Empty), one()]))), "invalid-tree"),
        (node(Kind::Read(Some(Box::new(one())))), "not-assignable"),
        (tall, "too-deep"),
    ] {
        let checked = Interpreter::new().check(tree);
        assert!(checked.program.is_none());
        assert_eq!(checked.diagnostics[0].code, code);
    }
}

#[test]
fn a_bare_expression_is_a_statement() {
    for engine in engines() {
        let mut interpreter = interpreter_on(engine);
        let entry = interpreter.check(node(Kind::Int(7))).program.unwrap();
        assert_eq!(interpreter.run_entry(entry, &mut MemoryIo::new("")).unwrap(), Some(7));
    }
}
