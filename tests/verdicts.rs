//! `mini grammar parse` gives the true verdict, whatever conflicts the grammar has.

mod common;

use common::{Run, mini_with_input};
use pretty_assertions::assert_eq;
use serde_json::{Value, json};

const PALINDROME: &str = "S -> a S a | b S b | ε";

fn parse(grammar: &str, options: &[&str]) -> Run {
    mini_with_input(&[&["grammar", "parse", "-"], options].concat(), grammar)
}

fn result(grammar: &str, tokens: &str, options: &[&str]) -> Value {
    let run = parse(grammar, &[&["--tokens", tokens, "--format=json"], options].concat());
    serde_json::from_str(&run.stdout).unwrap()
}

#[test]
fn a_sentence_is_accepted_and_its_trees_are_counted() {
    for (grammar, tokens, count) in [
        (PALINDROME, "a a", "1"),
        ("S -> a S b S | b S a S | ε", "a b a b", "2"),
        ("R -> L a b b\nL -> a L | b L | ε", "a b b", "1"),
        ("S -> S | a", "a", "infinite"),
    ] {
        for options in [&[][..], &["--method=earley"]] {
            let result = result(grammar, tokens, options);
            assert_eq!(
                (&result["accepted"], &result["count"]),
                (&json!(true), &json!(count)),
                "{grammar}"
            );
        }
    }
}

#[test]
fn a_rejection_has_the_place_and_the_tokens_of_the_rules() {
    let result = result(PALINDROME, "a b b", &[]);
    assert_eq!((&result["position"], &result["expected"]), (&json!(3), &json!(["a", "b"])));
}

#[test]
fn a_chosen_table_keeps_its_verdict_and_names_the_conflict() {
    for method in ["lalr", "ll1"] {
        let run = parse(PALINDROME, &["--tokens", "a a", "--method", method]);
        assert_eq!(run.status, Some(1));
        assert!(
            run.stderr.contains("is a sentence") && run.stderr.contains("at token 2, the conflict"),
            "{}",
            run.stderr
        );
    }
}

#[test]
fn precedence_holds_beside_an_open_conflict() {
    let grammar = "%nonassoc '<'\n%left '+'\n%%\ns : p e ;\np : 'a' p 'a' | %empty ;\ne : e '<' e | e '+' e | 'n' ;";
    assert_eq!(result(grammar, "a a n + n + n", &[])["count"], "1");
    assert_eq!(result(grammar, "a a n < n < n", &[])["accepted"], false);
    assert_eq!(result(grammar, "a a n < n < n", &["-m", "earley"])["count"], "2");
}

#[test]
fn either_derivation_is_to_be_had_with_any_method() {
    let forms = |order| {
        let run = parse(
            "S -> A B\nA -> A a | ε\nB -> b",
            &["--tokens", "a b", "--derivation", order, "--format=csv"],
        );
        run.stdout
            .lines()
            .skip(1)
            .map(|line| line.rsplit([',', '>']).next().unwrap().trim().to_owned())
            .collect::<Vec<_>>()
    };
    assert_eq!(forms("leftmost"), ["S", "A B", "A a B", "a B", "a b"]);
    assert_eq!(forms("rightmost"), ["S", "A B", "A b", "A a b", "a b"]);
}

#[test]
fn each_line_gets_a_verdict() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("lines.txt");
    std::fs::write(&path, "a a\r\na b\r\n\r\nc\r\n").unwrap();
    let run = parse(PALINDROME, &["--lines", path.to_str().unwrap(), "--format=json"]);
    let right = [true, false, true, false]
        .into_iter()
        .zip(1..)
        .map(|(it, line)| json!({"line": line, "accepted": it}));
    assert_eq!(
        (run.status, serde_json::from_str::<Value>(&run.stdout).unwrap()),
        (Some(1), right.collect())
    );
}

#[test]
fn item_sets_that_would_fill_gigabytes_are_refused() {
    let (folder, symbols) = (tempfile::tempdir().unwrap(), "a ".repeat(12_000));
    let path = folder.path().join("long.bnf");
    std::fs::write(&path, format!("S -> {symbols}")).unwrap();
    let path = path.to_str().unwrap();
    let run =
        common::mini(&["grammar", "parse", path, "-m", "earley", "--trace", "--tokens", &symbols]);
    assert!(run.stderr.contains("result-too-large") && run.stdout.is_empty(), "{}", run.stderr);
}
