//! `compare` must catch a parser that is wrong.

use mini_ast::{Node, Span};
use mini_diagnostic::Diagnostic;
use mini_frontends::{BUILT_IN, Frontend, ParseError, compare};
use pretty_assertions::assert_eq;

/// A parser that takes one piece of text for another.
struct Misreading(&'static str, &'static str);

impl Frontend for Misreading {
    fn name(&self) -> &str {
        "wrong"
    }

    fn parse(&self, source: &str) -> Result<Node, ParseError> {
        BUILT_IN[0].parse(&source.replace(self.0, self.1))
    }
}

fn disagreement(wrong: &Misreading, source: &str) -> Diagnostic {
    assert_eq!(compare(BUILT_IN, source).disagreement(), None);
    let error = compare(&[BUILT_IN, &[wrong]].concat(), source).disagreement().unwrap();
    assert_eq!(error.message, "the parsers `rd` and `wrong` disagree");
    error
}

fn notes(error: &Diagnostic) -> Vec<&str> {
    error.notes.iter().map(|note| &*note.text).collect()
}

#[test]
fn another_tree_is_reported_at_its_first_difference() {
    let error = disagreement(&Misreading(" 3 - 2 ", "(3 - 2)"), "x = 10 - 3 - 2 ; y = 9 - 3 - 2 ;");
    assert_eq!(error.span, Some(Span::new(4, 10)));
    assert_eq!(notes(&error), ["rd builds `(- 10 3)`", "wrong builds `10`"]);
}

#[test]
fn other_spans_are_reported() {
    let error = disagreement(&Misreading(" 1", "1 "), "x = 1;");
    assert_eq!(error.span, Some(Span::new(4, 5)));
    assert_eq!(error.labels[0].text, "the spans first differ here");
}

#[test]
fn another_verdict_is_reported() {
    let error = disagreement(&Misreading("@", "1"), "x = @;");
    assert_eq!(notes(&error)[1], "wrong accepts the program");
}

#[test]
fn other_expected_tokens_are_reported() {
    let error = disagreement(&Misreading("for", "var"), "for 1");
    let rejects = |name, token| format!("{name} rejects the program: it expects one of {token}");
    assert_eq!(notes(&error), [rejects("rd", "("), rejects("wrong", "IDENT")]);
}
