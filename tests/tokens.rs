//! Text is cut by a grammar's own patterns and lexical rules.

mod common;

use common::{Run, mini_with_input};
use pretty_assertions::assert_eq;
use serde_json::{Value, json};

fn run(command: &[&str], name: &str, grammar: &str, text: &str) -> Run {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join(name);
    std::fs::write(&path, grammar).unwrap();
    mini_with_input(
        &[command, &[path.to_str().unwrap(), "-", "--error-format=json"]].concat(),
        text,
    )
}

/// Each token as `terminal=text`, or as its text alone where the two are the same.
fn tokens(name: &str, grammar: &str, text: &str) -> String {
    let run = run(&["grammar", "tokens", "--format=json"], name, grammar, text);
    assert_eq!(run.status, Some(0), "{grammar}: {}", run.stderr);
    let tokens: Vec<Value> = serde_json::from_str(&run.stdout).unwrap();
    let show =
        |token: &Value| match [&token["terminal"], &token["text"]].map(|it| it.as_str().unwrap()) {
            [terminal, text] if terminal == text => text.to_owned(),
            [terminal, text] => format!("{terminal}={text}"),
        };
    tokens.iter().map(show).collect::<Vec<_>>().join(" ")
}

#[test]
fn every_notation_takes_patterns_and_lexical_rules() {
    for (name, grammar, text, cut) in [
        ("a.bnf", "%token ID /[a-z]+/\ns -> if ID", "if iffy // c", "if ID=iffy"),
        ("a.y", "%token P /a\\/b/\n%skip /-/\n%%\ns : P ' ' ;", "a/b- ", "P=a/b ' '= "),
        ("a.cup", "%token N /[0-9]+/\nterminal N; non terminal s; s ::= N;", "42", "N=42"),
        (
            "a.ebnf",
            "sum = count { \"+\" count } ;\ncount = digit { digit } ;\ndigit = \"0\" ... \"9\" ;",
            "12 + 3",
            "count=12 + count=3",
        ),
        ("a.ebnf", "tag ::= '<' name '>'\nname ::= [^<>\"]+", "<a b>", "< name=a b >"),
        ("a.ebnf", "sum = ident { \"+\" number } ;", "total + 12", "ident=total + number=12"),
        (
            "a.g4",
            "grammar A;\ns : ID S EOF ;\nID : L+ ;\nfragment L : 'a'..'z' ;\nS : '\"' ~[\"\\n]* '\"' ;\nC : '/*' .*? '*/' -> skip ;\nW : [ \\t]+ -> skip ;",
            "ab /* **/ \"x\" /* */",
            "ID=ab S=\"x\"",
        ),
        (
            "a.lark",
            "start: NAME \"=\" NUMBER\nNAME: /[a-z]+/i\n%import common.NUMBER\n%ignore \" \"",
            "Ab = 1.5",
            "NAME=Ab = NUMBER=1.5",
        ),
    ] {
        assert_eq!(tokens(name, grammar, text), cut);
    }
}

#[test]
fn a_faulty_pattern_is_reported_at_its_place() {
    for (pattern, code, column) in [
        ("a(b", "bad-pattern", 12),
        ("a*", "empty-pattern", 11),
        ("x", "shadowed-pattern", 11),
        ("a{999}{9999}", "pattern-too-large", 11),
    ] {
        let run =
            run(&["grammar", "tokens"], "a.bnf", &format!("%token T /{pattern}/\ns -> x T"), "x");
        let first = &run.diagnostics()[0];
        assert_eq!((&first["code"], &first["column"]), (&json!(code), &json!(column)));
    }
}

#[test]
fn a_match_that_fails_late_does_not_make_scanning_quadratic() {
    let grammar = "%token A /a/\n%token B /a+b/\ns -> s A | B | ε";
    assert_eq!(
        run(&["grammar", "parse", "--trees=0"], "a.bnf", grammar, &"a".repeat(50_000)).status,
        Some(0)
    );
}

#[test]
fn json_is_real_json() {
    let status = |text| {
        mini_with_input(&["grammar", "parse", "programs/grammars/json.ebnf", "-"], text).status
    };
    assert_eq!(
        [r#"[-1.5e3, "\u00e9\/", {}]"#, "[01]", "[1] // c", "'a'"].map(status),
        [0, 1, 1, 1].map(Some)
    );
}

#[test]
fn a_missing_token_gets_the_line_to_add() {
    for (text, line) in [("1.5", "%token NUMBER"), ("1 # one", "%comment \"#\"")] {
        let help = run(&["grammar", "parse"], "a.bnf", "s -> INT", text).diagnostics()[0]["help"]
            .to_string();
        assert!(help.replace('\\', "").contains(line) && !help.contains("mini"), "{help}");
    }
}

#[test]
fn a_dialect_has_tokens_and_operators_of_its_own() {
    let grammar = "%token <integer> N /0x[0-9a-f]+/\n%token <string> S /'[^']*'/\n%%\ns : S N op N { (print $1 ($3 $2 $4)) } ;\nop : '+' | \"mod\" { % } ;";
    assert_eq!(
        run(&["run", "--grammar"], "a.y", grammar, "'a\\b' 0x1f mod 0x4").stdout,
        "a\\b 3\n"
    );
    assert_eq!(
        run(&["run", "--grammar"], "a.y", grammar, "'' 0x1 + 0xffffffffffffffff").diagnostics()[0]
            ["code"],
        "bad-number"
    );
}

#[test]
fn a_last_eof_in_the_start_rule_is_the_end_of_input() {
    let status = |name, grammar, text| run(&["grammar", "parse"], name, grammar, text).status;
    assert_eq!(status("a.ebnf", "s ::= { 'a' } EOF", "a a"), Some(0));
    assert_eq!(status("a.y", "%token EOF\n%%\ns : 'a' EOF ;", "a"), Some(0));
    assert_eq!(status("a.bnf", "s -> a EOF", "a EOF"), Some(0));
    assert_eq!(status("a.bnf", "s -> a EOF", ""), Some(1));
    assert_eq!(status("a.bnf", "s -> EOF a EOF", "EOF a"), Some(1));
}

#[test]
fn a_place_where_no_pattern_can_start_is_an_error() {
    let folder = tempfile::tempdir().unwrap();
    let grammar = folder.path().join("g.bnf");
    std::fs::write(&grammar, "%token A /^a/\n%skip /^b/\nS -> A A\n").unwrap();
    let run = common::mini_with_input(&["grammar", "tokens", grammar.to_str().unwrap(), "-"], "aa");
    assert!(run.stderr.contains("`a` is no token"), "{}", run.stderr);
}
