//! The scanner's longest match against the `regex` crate, and the limits of its tables.

mod common;

use fastrand::Rng;
use mini_grammar::text::Lexicon;
use mini_grammar::{Grammar, Notation, TerminalId};
use pretty_assertions::assert_eq;

fn pattern(random: &mut Rng, depth: usize) -> String {
    let atoms = ["a", "b", "é", "語", "[a-é]", "[^a]", r"\pL", "(?i:É)", ".", r"\n"];
    match random.u8(..if depth == 0 { 1 } else { 7 }) {
        0 | 1 => random.choice(atoms).unwrap().to_owned(),
        2 | 3 => pattern(random, depth - 1) + &pattern(random, depth - 1),
        4 => format!("({}|{})", pattern(random, depth - 1), pattern(random, depth - 1)),
        _ => format!(
            "({}){}",
            pattern(random, depth - 1),
            random.choice(["*", "+", "?", "{2}", "{1,3}", "{2,}"]).unwrap()
        ),
    }
}

fn tokens(written: &str, notation: Notation, text: &str) -> Vec<String> {
    let grammar = Grammar::read(written, notation).unwrap();
    let lexicon = Lexicon::new(&grammar, &common::NoClasses).unwrap();
    lexicon
        .tokens(text)
        .map(|(it, span)| format!("{} {}", grammar.name(it), &text[span.range()]))
        .collect()
}

#[test]
fn the_longest_match_wins_and_then_the_earlier_rule() {
    let mut random = Rng::with_seed(2);
    for _ in 0..100 {
        let mut patterns =
            [(); 3].map(|()| pattern(&mut random, 1) + "|" + &pattern(&mut random, 3));
        patterns[2] = "(?s:.)".to_owned();
        let regexes =
            patterns.each_ref().map(|it| regex::Regex::new(&format!("^({it})$")).unwrap());
        if regexes.iter().any(|regex| regex.is_match("")) {
            continue;
        }
        let text = String::from_iter(
            (0..25).map(|_| random.choice(['a', 'b', 'é', '語', '😁', '\n']).unwrap()),
        );
        let (mut expected, mut rest) = (Vec::new(), &text[..]);
        while !rest.is_empty() {
            let mut prefixes = (1..=rest.len()).rev().filter_map(|end| rest.get(..end));
            let winner =
                |prefix| Some((regexes.iter().position(|it| it.is_match(prefix))?, prefix));
            let (rule, prefix) = prefixes.find_map(winner).unwrap();
            expected.push(format!("T{rule} {prefix}"));
            rest = &rest[prefix.len()..];
        }
        let lines =
            patterns.iter().enumerate().map(|(rule, it)| format!("%token T{rule} /{it}/\n"));
        let grammar = String::from_iter(lines) + "%skip /#/\n%%\ns : T0 T1 T2 ;";
        assert_eq!(tokens(&grammar, Notation::Yacc, &text), expected, "{grammar}");
    }
}

#[test]
fn a_lazy_repetition_stops_at_the_first_closer() {
    let grammar = "%token C /<.*?>/\n%token Q /'(\\\\.|.)*?'/\ns -> C Q";
    assert_eq!(
        tokens(grammar, Notation::Bnf, r"<a><b> 'a\'b' ''"),
        ["C <a>", "C <b>", r"Q 'a\'b'", "Q ''"]
    );
}

#[test]
fn a_pattern_wins_a_tie_with_a_comment() {
    let grammar = "%token DOC /\\/\\/\\/.*/\ns -> DOC";
    assert_eq!(tokens(grammar, Notation::Bnf, "// a\n/// b"), ["DOC /// b"]);
}

#[test]
fn a_recursive_token_nests_as_deeply_as_the_text_does() {
    let written = "grammar G; s : B* EOF ; B : '(' B* ')' | '[' B* ']' ;";
    let text = "([".repeat(2000) + &"])".repeat(2000);
    assert_eq!(
        tokens(written, Notation::Antlr, &format!("{text}[]")),
        [format!("B {text}"), "B []".into()]
    );
}

#[test]
fn a_table_that_cannot_grow_further_is_not_blamed_on_the_text() {
    let grammar =
        Grammar::read("grammar G; s : A EOF ; A : A 'a' | 'b' ;", Notation::Antlr).unwrap();
    let lexicon = Lexicon::new(&grammar, &common::NoClasses).unwrap();
    let last = lexicon.tokens("ba").last().unwrap();
    assert_eq!(last.0, TerminalId::UNKNOWN);
    assert_eq!(lexicon.over_limit("ba", &last).unwrap().code, "too-much-work");
}
