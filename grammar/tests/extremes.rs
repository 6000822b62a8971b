//! Input so long or deep that quadratic time or recursion would show.

mod common;

use common::parser::{METHODS, Parser};
use common::{bnf, reading, tokens};
use mini_grammar::analysis::lints;
use mini_grammar::{Grammar, Method, Notation};

#[test]
fn long_runs_of_any_piece_are_read_or_refused() {
    let pieces = [
        " ", "\n", "|", "'", "<", "(", "[", "`", ",", ";", "+", "%", "a", "S", "1", "a-", "<> ",
        "ε ", "式", "a  ",
    ];
    for piece in pieces {
        let text = format!("S -> x | {}", piece.repeat(30_000));
        for notation in [Notation::Bnf, Notation::Ebnf] {
            match Grammar::read(&text, notation) {
                Ok(grammar) => {
                    assert_eq!(grammar.show_rule(grammar.rules().nth(1).unwrap()), "S -> x")
                }
                Err(errors) => assert_eq!(errors.len(), 1, "{piece}"),
            }
        }
    }
}

#[test]
fn scrambled_pieces_are_read_or_refused() {
    let pieces: Vec<&str> = "S¦E'¦ab¦式¦ ¦  ¦\n¦\r¦->¦=¦:=¦|¦||¦'¦\"¦「¦」¦`¦<¦>¦(¦)¦[¦]¦{¦}¦(1)¦①¦*¦＋¦,¦;¦.¦#¦%prec ¦%left ¦//¦ε¦\\mid¦@".split('¦').collect();
    let mut random = fastrand::Rng::with_seed(7);
    for _ in 0..5000 {
        let text: String = ["S -> a | "]
            .into_iter()
            .chain((0..8).map(|_| *random.choice(&pieces).unwrap()))
            .collect();
        for notation in [Notation::Bnf, Notation::Ebnf] {
            assert_ne!(reading(&text, notation), (String::new(), String::new()), "{text}");
        }
    }
}

#[test]
fn brackets_nested_too_deep_are_refused() {
    assert_eq!(
        reading(&format!("s ::= {}", "{".repeat(100_000)), Notation::Ebnf).1,
        "grammar-too-large"
    );
}

#[test]
fn a_long_chain_of_unit_rules_is_parsed() {
    let chain: String = (0..10_000).map(|level| format!("n{level} -> n{}\n", level + 1)).collect();
    let grammar = bnf(&format!("{chain}n10000 -> x"));
    assert!(lints(&grammar, Method::Ll1).is_empty());
    for method in METHODS {
        let tree = Parser::new(&grammar, method).unwrap().tree(&tokens(&grammar, "x")).unwrap();
        assert_eq!(tree.preorder().count(), 10_002, "{method}");
    }
}

#[test]
fn deeply_nested_input_gives_a_tree() {
    let grammar = bnf("S -> ( S ) | x");
    let input = tokens(&grammar, &format!("{} x {}", "( ".repeat(10_000), ") ".repeat(10_000)));
    for method in METHODS {
        let tree = Parser::new(&grammar, method).unwrap().tree(&input).unwrap();
        assert_eq!(tree.preorder().count(), 30_002, "{method}");
    }
}

#[test]
fn thousands_of_terminals_can_be_expected() {
    let words: Vec<String> = (0..2000).map(|number| format!("t{number}")).collect();
    let grammar = bnf(&format!("s -> {}", words.join(" | ")));
    for method in METHODS {
        let error = Parser::new(&grammar, method).unwrap().steps(&[]).unwrap_err();
        assert_eq!(error.expected.len(), words.len(), "{method}");
    }
}
