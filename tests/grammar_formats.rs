//! Tables fit their page in each format, and a grammar's text stays text.

mod common;

use common::{command, mini, mini_with_input};
use unicode_width::UnicodeWidthStr;

const EXPR: &str = "programs/grammars/expr.bnf";
const AWKWARD: &str = r#"%%
a_b: '|' '\\' '"' ',' '%' '<' "--" "=cmd" '&' '{' ;"#;

fn table(grammar: &str, format: &str) -> String {
    mini_with_input(&["grammar", "table", "-", "--format", format], grammar).stdout
}

fn at_width(columns: usize, arguments: &[&str]) -> String {
    let mut command = command(&[&["grammar"], arguments].concat());
    String::from_utf8(command.env("COLUMNS", columns.to_string()).output().unwrap().stdout).unwrap()
}

#[test]
fn japanese_columns_line_up() {
    let text = at_width(100, &["table", "programs/grammars/japanese.bnf"]);
    let rules = text.lines().filter_map(|line| line.rsplit_once('|'));
    assert_eq!(rules.map(|(left, _)| left.width()).collect::<Vec<_>>(), [33; 13]);
}

#[test]
fn a_wide_table_is_cut_into_panels_or_listed() {
    let panels = at_width(30, &["table", EXPR]);
    assert_eq!(panels.matches("State |").count(), 2);
    assert!(panels.lines().all(|line| line.width() <= 30), "{panels}");
    for subcommand in ["table", "sets", "states", "classify"] {
        let text = at_width(80, &[subcommand]);
        let mut lines = text.lines().filter(|line| !line.contains("->"));
        assert!(lines.all(|line| line.width() <= 80), "{text}");
    }
    assert!(at_width(80, &["table"]).contains("\nState 1\n"));
}

#[test]
fn a_conflict_is_marked_with_and_without_colour() {
    let draw = |color| mini(&["grammar", "table", EXPR, "--method=lr0", "--color", color]).stdout;
    assert!(draw("never").contains(" [s7/r2] ") && !draw("never").contains('\x1b'));
    assert!(draw("always").contains("\x1b[1;31m[s7/r2]\x1b[0m"));
}

#[test]
fn a_nonassoc_error_is_blank() {
    let csv = table("%nonassoc '~'\n%%\ne: e '~' e | 'n';", "csv");
    assert_eq!((csv.lines().next(), csv.lines().last()), (Some("State,~,n,$,e"), Some("4,,,r1,")));
}

#[test]
fn csv_is_quoted_and_holds_no_formula() {
    let csv = table(AWKWARD, "csv");
    assert!(csv.contains(r#","""",",",%,<,--,'=cmd,&,{,$,a_b"#), "{csv}");
}

#[test]
fn markdown_is_escaped() {
    let markdown = table(AWKWARD, "markdown");
    assert!(markdown.contains(r"| State | \| | \\"), "{markdown}");
    assert!(markdown.contains(r"| \< | -- | =cmd | \& | { | \$ | a\_b |"), "{markdown}");
}

#[test]
fn latex_is_escaped() {
    let latex = table(AWKWARD, "latex");
    assert!(latex.contains(r"a\texttt{\char95}b & $\to$ & $|$ \texttt{\char92}"), "{latex}");
    assert!(latex.contains(r"\% $<$ {-}{-} =cmd \& \texttt{\char123}"), "{latex}");
    let latex = table("E' -> + E' | ε", "latex");
    assert!(latex.is_ascii() && latex.contains(r"E${}'$ & $\to$ & $\varepsilon$"), "{latex}");
}

#[test]
fn control_characters_are_not_drawn() {
    for format in ["text", "markdown", "latex", "json"] {
        let drawn = table("%%\ns: \"\x1b[31m\";", format);
        assert!(drawn.contains("31m") && !drawn.contains('\x1b'), "{drawn}");
    }
}
