//! `mini grammar diagram`, and the `-o` option.

mod common;

use std::fs;

use common::{Run, mini, mini_with_input};
use roxmltree::{Document, Node};

const EXPR: &str = "programs/grammars/expr.bnf";
const AWKWARD: &str = r#"%%
s: "<b>" "&" "\"" "\\N" "\033" "{|}" ']' "]]>" "変数";"#;

fn diagram(grammar: &str, notation: &str, options: &[&str]) -> String {
    let arguments = [&["grammar", "diagram", "-", "--notation", notation], options].concat();
    let run = mini_with_input(&arguments, grammar);
    assert_eq!(run.status, Some(0), "{}", run.stderr);
    run.stdout
}

/// The words of an SVG, with each loop and option around its own.
fn outline(svg: &str) -> String {
    fn words(node: Node) -> Vec<String> {
        let inside: Vec<String> = node.children().flat_map(words).collect();
        match node.attribute("class") {
            Some(class @ ("repeat" | "optional")) => vec![format!("{class}({})", inside.join(" "))],
            Some("name") => vec![format!("{}:", node.text().unwrap())],
            _ if node.has_tag_name("text") => vec![node.text().unwrap().trim().to_owned()],
            _ => inside,
        }
    }
    words(Document::parse(svg).unwrap().root()).join(" ")
}

#[test]
fn loops_and_options_are_drawn_as_such() {
    for (notation, grammar, expected) in [
        ("ebnf", r#"s = "a" [ "b" ] { "c" } ;"#, "s: a optional(b) optional(repeat(c))"),
        ("ebnf", r#"s = "(" "x" "y" { "," "x" "y" } ;"#, "s: ( repeat(, x y)"),
        // The way back runs from right to left.
        ("ebnf", r#"s = "x" { "1" "2" "x" } ;"#, "s: repeat(2 1 x)"),
        ("yacc", "%%\ns: 'x' | s ',' 'x';", "s: repeat(, x)"),
        ("yacc", "%%\ns: | s 'x' | s 'y';", "s: optional(repeat(x y))"),
        ("yacc", "%%\ns: 'x' | s ',' 'y';", "s: x s , y"),
        ("yacc", "%%\ns: 'a' { act(); } 'b' | ;", "s: optional(a b)"),
    ] {
        assert_eq!(outline(&diagram(grammar, notation, &[])), expected, "{grammar}");
    }
}

#[test]
fn with_no_file_it_draws_the_ebnf_of_mini() {
    let ebnf = mini(&["grammar", "diagram", "frontends/grammars/mini.ebnf"]);
    assert!(outline(&ebnf.stdout).contains("while"));
    assert_eq!(mini(&["grammar", "diagram"]), ebnf);
}

#[test]
fn no_rail_passes_round_the_steps_of_a_sequence() {
    let height = |grammar| {
        let svg = diagram(grammar, "bnf", &[]);
        Document::parse(&svg).unwrap().root_element().attribute("height").unwrap().to_owned()
    };
    assert_eq!(height("S -> a b c"), height("S -> a"));
}

#[test]
fn a_long_sequence_wraps() {
    let svg = diagram(&format!("%%\ns: {};", "'x' ".repeat(500)), "yacc", &[]);
    let picture = Document::parse(&svg).unwrap();
    assert!(picture.root_element().attribute("width").unwrap().parse::<u32>().unwrap() < 1000);
    assert_eq!(outline(&svg).matches('x').count(), 500);
}

#[test]
fn names_stay_text_in_svg() {
    let grammar = mini_with_input(&["grammar", "states", "-", "--notation", "yacc"], AWKWARD);
    let names = grammar.stdout.split_once("s -> • ").unwrap().1.split("  ").next().unwrap();
    assert!(names.starts_with("<b> &"), "{names}");
    assert_eq!(outline(&diagram(AWKWARD, "yacc", &[])), format!("s: {names}"));
}

#[test]
fn names_stay_text_in_dot() {
    let dot = diagram(AWKWARD, "yacc", &["--kind", "automaton"]);
    let labels = dot.split("[label=<").skip(1).map(|rest| rest.split_once(">];").unwrap().0);
    assert_eq!(labels.filter(|label| Document::parse(label).is_ok()).count(), 11);
    assert!(dot.contains(r#"[label="\\N"]"#) && dot.contains(r#"[label="\""]"#), "{dot}");
}

#[test]
fn the_automaton_shows_the_conflicts_of_its_method() {
    let dot = |method| {
        mini(&["grammar", "diagram", EXPR, "--kind", "automaton", "--method", method]).stdout
    };
    for (method, states, conflicts) in [("lr0", 12, 2), ("slr", 12, 0), ("lr1", 22, 0)] {
        let dot = dot(method);
        assert_eq!(dot.matches("<table").count(), states, "{method}");
        assert_eq!(dot.matches("conflict on").count(), conflicts, "{method}");
        assert_eq!(dot.contains("{ + $ }"), method == "lr1");
    }
}

#[test]
fn only_lr_methods_have_an_automaton() {
    for method in ["ll1", "op"] {
        let run = mini(&["grammar", "diagram", EXPR, "--kind", "automaton", "--method", method]);
        assert_refused(&run, "no automaton");
    }
}

fn assert_refused(run: &Run, reason: &str) {
    assert_eq!((run.status, &*run.stdout), (Some(2), ""));
    let said: String = run.stderr.split(['│', ' ', '\n']).collect();
    assert!(said.contains(&reason.replace(' ', "")), "{}", run.stderr);
}

#[test]
fn an_output_file_is_replaced_but_never_the_input() {
    let folder = tempfile::tempdir().unwrap();
    let path = |name: &str| folder.path().join(name).to_str().unwrap().to_owned();
    let write_to = |output: &str| mini(&["grammar", "diagram", &path("g.bnf"), "-o", output]);
    fs::write(path("g.bnf"), "S -> a").unwrap();
    fs::write(path("old.svg"), "old").unwrap();
    for name in ["old.svg", "new.svg"] {
        assert_eq!(write_to(&path(name)).status, Some(0));
        assert_eq!(fs::read_to_string(path(name)).unwrap(), write_to("-").stdout);
    }
    assert_refused(&write_to(&path("./g.bnf")), "it is an input");
    assert_refused(&write_to(&path("none/a.svg")), "its folder does not exist");
    assert_refused(&write_to(&path("")), "it is a folder");
    assert_eq!(fs::read_to_string(path("g.bnf")).unwrap(), "S -> a");
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 3);
}

#[cfg(unix)]
#[test]
fn a_device_is_written_directly() {
    let write_to = |device| mini(&["grammar", "diagram", EXPR, "-o", device]);
    assert_eq!(write_to("/dev/stdout"), write_to("-"));
}

#[cfg(target_os = "linux")]
#[test]
fn a_file_on_standard_input_is_an_input_too() {
    let file = tempfile::NamedTempFile::new().unwrap();
    fs::write(&file, "S -> a").unwrap();
    let mut command = common::command(&["grammar", "diagram", "-", "-o"]);
    let run = command.arg(file.path()).stdin(file.reopen().unwrap()).output().unwrap();
    assert_eq!(run.status.code(), Some(2));
    assert_eq!(fs::read_to_string(&file).unwrap(), "S -> a");
}
