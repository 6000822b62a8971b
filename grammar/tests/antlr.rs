//! Random ANTLR grammars: the trees and the tokens, against Earley's parser and against ANTLR itself.

mod common;

use std::fs::{self, File};
use std::process::Command;

use fastrand::Rng;
use mini_grammar::feature::TreeNode;
use mini_grammar::text::{Lexicon, Token};
use mini_grammar::{Grammar, Notation, Origin, Symbol, earley, ordered};
use pretty_assertions::assert_eq;

const JARS: &str = "/usr/share/java/antlr4.jar:/usr/share/java/antlr4-runtime.jar:\
    /usr/share/java/antlr3-runtime.jar:/usr/share/java/stringtemplate4.jar:/usr/share/java/treelayout.jar";

fn sequence(random: &mut Rng, atoms: &[&str], depth: usize) -> String {
    let mut items = Vec::new();
    for _ in 0..random.usize(1..=2) {
        let item = match random.u8(..5) {
            0 if depth > 0 => {
                let [one, other] = [(); 2].map(|()| sequence(random, atoms, depth - 1));
                format!("({one} | {other})")
            }
            _ => random.choice(atoms).unwrap().to_string(),
        };
        items.push(
            item + random.choice(["", "", "", "", "", "?", "*", "+", "??", "*?", "+?"]).unwrap(),
        );
    }
    items.join(" ")
}

/// Operators in a random order, and a rule with choices.
fn parser_rules(random: &mut Rng) -> String {
    let operators = [
        "e 'a' e",
        "e 'b' e",
        "<assoc=right> e 'a' e",
        "'b' e",
        "'a' e",
        "e 'b'",
        "e e",
        "e 'a' e 'b' e",
        "e ('a' e)",
        "e 'b' e?",
    ];
    let mut alternatives =
        Vec::from_iter((0..random.usize(..4)).map(|_| random.choice(operators).unwrap()));
    alternatives.insert(random.usize(..=alternatives.len()), "'c'");
    let [s, t, u] = [&["e", "t", "'a'", "'b'", "."][..], &["e", "'a'", "~'b'"], &["'b'", "'c'"]]
        .map(|it| sequence(random, it, 1));
    format!(
        "grammar G; r : s EOF ; s : {s} ; t : {t} | {u} ; e : {} ; A : 'a' ; B : 'b' ;",
        alternatives.join(" | ")
    )
}

/// Lexer rules that may be lazy and recursive. Each token is a node of its own kind in the tree.
fn lexer_rules(random: &mut Rng) -> String {
    let atoms = ["'a'", "'b'", "'ab'", ".", "[ac]", "~'a'", "F"];
    let [x, y, f] = [(); 3].map(|()| sequence(random, &atoms, 1));
    format!(
        "grammar G; r : (x | y | z)* EOF ; x : X ; y : Y ; z : Z ; X : {x} ; Y : {y} ; Z : . ; fragment F : 'b' ({f} | 'a') 'c' ;"
    )
}

/// Grammars, each with some texts.
fn samples(count: usize) -> Vec<(String, Vec<String>)> {
    let mut random = Rng::with_seed(4);
    let sample = |number: usize| {
        let grammar = if number.is_multiple_of(2) {
            parser_rules(&mut random)
        } else {
            lexer_rules(&mut random)
        };
        let mut text = |_| {
            String::from_iter(
                (0..random.usize(1..8))
                    .map(|_| random.choice("abcc".chars().collect::<Vec<_>>()).unwrap()),
            )
        };
        (grammar, Vec::from_iter((0..60).map(&mut text)))
    };
    (0..count).map(sample).collect()
}

fn read(text: &str) -> (Grammar, Lexicon) {
    let grammar = Grammar::read(text, Notation::Antlr).unwrap();
    let grammar = grammar.for_text().unwrap_or(&grammar).clone();
    let lexicon = Lexicon::new(&grammar, &common::NoClasses).unwrap();
    (grammar, lexicon)
}

/// The tree as ANTLR has it, without the nonterminals for groups and sets.
fn show(grammar: &Grammar, node: TreeNode<'_, Token>, text: &str) -> String {
    let children = String::from_iter(node.children().map(|child| show(grammar, child, text)));
    match node.symbol(grammar) {
        Symbol::Terminal(_) => format!(" {}", &text[node.token().unwrap().1.range()]),
        Symbol::Nonterminal(it)
            if grammar[it].origin == Origin::Ebnf || grammar.name(it).starts_with(['.', '~']) =>
        {
            children
        }
        Symbol::Nonterminal(it) => format!(" ({}{children})", grammar.name(it)),
    }
}

#[test]
fn the_ordered_parser_takes_the_sentences_that_earleys_does() {
    for (written, texts) in samples(120) {
        let (grammar, lexicon) = read(&written);
        let (ordered, general) = (ordered::Parser::new(&grammar), earley::Parser::new(&grammar));
        for text in texts {
            let tokens = Vec::from_iter(lexicon.tokens(&text).map(|token| token.0));
            let is_sentence = general.parse(&tokens).unwrap().is_accepted();
            assert_eq!(
                ordered.parse(&tokens).unwrap().is_some(),
                is_sentence,
                "{written} on {text}"
            );
        }
    }
}

#[test]
fn long_and_deep_inputs_take_no_stack() {
    let (grammar, lexicon) =
        read("grammar G; s : e* EOF ; e : '(' e ')' | <assoc=right> e '^' e | e '+' e | 'n' ;");
    let count = 20_000;
    for text in [
        "n".repeat(count),
        "n+n^".repeat(count) + "n",
        "(".repeat(count) + "n" + &")".repeat(count),
    ] {
        let tokens = Vec::from_iter(lexicon.tokens(&text));
        assert!(ordered::Parser::new(&grammar).parse(&tokens).unwrap().is_some());
    }
}

#[test]
#[ignore = "needs ANTLR and Java"]
fn antlr_builds_the_same_trees() {
    let (samples, folder) = (samples(1000), tempfile::tempdir().unwrap());
    let lines = samples.iter().map(|(grammar, texts)| format!("{grammar}\t{}\n", texts.join("\t")));
    fs::write(folder.path().join("input"), String::from_iter(lines)).unwrap();
    let mut java = Command::new("java");
    java.args(["-cp", JARS, "tests/peer/Interpret.java"]);
    let output = java.stdin(File::open(folder.path().join("input")).unwrap()).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));

    let (results, mut trees) = (String::from_utf8(output.stdout).unwrap(), 0);
    for ((written, texts), line) in
        samples.iter().zip(results.lines()).filter(|it| it.1 != "refused")
    {
        let (grammar, lexicon) = read(written);
        let parser = ordered::Parser::new(&grammar);
        for (text, expected) in texts.iter().zip(line.split('\t')) {
            let tree = parser.parse(&Vec::from_iter(lexicon.tokens(text))).unwrap();
            trees += usize::from(tree.is_some());
            let shown = tree.map_or("rejected".to_owned(), |it| show(&grammar, it.root(), text));
            assert_eq!(shown, expected, "{written} on {text}");
        }
    }
    assert!(trees > 10_000, "{trees}");
}
