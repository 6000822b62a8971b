//! What the commands do with a grammar whose reading is a guess.

mod common;

use std::fs;

use common::{Run, mini, mini_with_input};
use pretty_assertions::assert_eq;
use serde_json::{Value, json};

const DOUBTFUL: &str = "S -> a S b | e\n";

fn sets(grammar: &str, options: &[&str]) -> Run {
    mini_with_input(
        &[&["grammar", "sets", "-", "--error-format", "json"], options].concat(),
        grammar,
    )
}

/// The object that `compare` gives for `answer`.
fn compare(reference: &str, answer: &str, options: &[&str]) -> Value {
    let folder = tempfile::tempdir().unwrap();
    let [reference, answer] =
        [("reference.bnf", reference), ("answer.bnf", answer)].map(|(name, text)| {
            let path = folder.path().join(name);
            fs::write(&path, text).unwrap();
            path.to_str().unwrap().to_owned()
        });
    let run =
        mini(&[&["grammar", "compare", &reference, &answer, "--format", "json"], options].concat());
    serde_json::from_str::<Value>(&run.stdout).unwrap()[0].take()
}

#[test]
fn a_certain_reading_prints_nothing() {
    for grammar in ["E→TE'\nE'→+TE'|ε\nT→(E)|id", "Start symbol: S\n(0) S' -> S $\n(1) S -> aS | λ"]
    {
        assert_eq!(sets(grammar, &[]).stderr, "", "{grammar}");
    }
}

#[test]
fn a_guess_is_marked_and_can_be_refused_or_settled() {
    let summary = |run: Run| {
        let fields =
            |it: &Value| json!([it["severity"], it["guess"], it["suggestions"][1]["edits"]]);
        (run.status, Vec::from_iter(run.diagnostics().iter().map(fields)))
    };
    let edits = json!([{"start": 0, "end": 0, "text": "%style empty=e\n"}]);
    assert_eq!(summary(sets(DOUBTFUL, &[])), (Some(0), vec![json!(["warning", true, edits])]));
    assert_eq!(
        summary(sets(DOUBTFUL, &["--strict"])),
        (Some(1), vec![json!(["error", true, edits])])
    );
    assert_eq!(summary(sets(DOUBTFUL, &["--strict", "--empty", "e"])), (Some(0), vec![]));
    assert_eq!(
        summary(sets("r -> [ c ]\nc -> 'x'", &["--strict", "--notation", "bnf"])),
        (Some(0), vec![])
    );
}

#[test]
fn an_answer_is_read_with_the_terminals_of_the_reference() {
    for (reference, answer, verdict) in [
        ("S -> a S b | ε", DOUBTFUL, "equal"),
        ("S -> a S b | \"e\"", DOUBTFUL, "equal"),
        ("S -> a S b | c", DOUBTFUL, "different"),
        ("t -> \"void\" | t \"*\"", "type -> void | type *", "equal"),
        ("S -> x y z z y", "S -> xyzzy", "equal"),
        ("l -> item l | \"nil\"", "l -> item l | nil", "equal"),
        ("S -> a S | ε", "S -> { a }", "equal"),
        ("s -> f ( ) | b", "%style notation=ebnf\ns ::= \"f\" () | \"b\"", "equal"),
        ("S -> a S | a", "S -> a+", "equal"),
        (DOUBTFUL, DOUBTFUL, "equal"),
    ] {
        assert_eq!(compare(reference, answer, &[])["verdict"], verdict, "{reference} and {answer}");
    }
}

#[test]
fn a_verdict_that_would_rest_on_a_guess_is_unknown() {
    for (reference, answer, whose) in [
        ("S -> a b | c", "S -> a b\n     c", "in this file"),
        (DOUBTFUL, "S -> a S b | ε", "in the reference"),
    ] {
        let mark = compare(reference, answer, &[]);
        assert_eq!(mark["verdict"], "unknown");
        assert!(mark["reason"].as_str().unwrap().contains(whose), "{mark}");
    }
    assert_eq!(compare(DOUBTFUL, "S -> a S b | ε", &["--empty", "e"])["verdict"], "equal");
    assert_eq!(compare("S -> a b | c", "S -> a b\n     c", &["--strict"])["verdict"], "unreadable");
}

#[test]
fn a_transformed_grammar_keeps_what_describes_its_tokens() {
    let grammar = "%ignore-case\n%comment \"#\"\ns ::= begin [a-z] \"end\"";
    let folder = tempfile::tempdir().unwrap();
    for target in ["bnf", "ebnf", "yacc"] {
        let arguments =
            ["grammar", "transform", "-", "--notation", "ebnf", "--left-factor", "--to", target];
        let path = folder.path().join(target);
        fs::write(&path, mini_with_input(&arguments, grammar).stdout).unwrap();
        let run =
            mini_with_input(&["grammar", "parse", path.to_str().unwrap(), "-"], "BEGIN x End # ok");
        assert_eq!((run.status, &*run.stderr), (Some(0), ""), "{target}");
    }
}

#[test]
fn tokens_and_patterns_have_the_spellings_of_grammars() {
    for tokens in ["ε", "ａ　＋"] {
        let run = mini_with_input(&["grammar", "parse", "-", "--tokens", tokens], "S -> a + | ε");
        assert_eq!(run.status, Some(0), "{tokens}: {}", run.stderr);
    }
    assert_eq!(mini(&["regex", "compare", "a|b|ε", "a｜b⎪ɛ"]).status, Some(0));
}
