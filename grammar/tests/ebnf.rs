//! EBNF in the styles of Wirth, ISO 14977, the W3C and lecture slides.

mod common;

use common::reading;
use mini_grammar::Notation;
use pretty_assertions::assert_eq;

fn check(codes: &str, cases: &[(&str, &str)]) {
    let found = cases.iter().map(|&(text, _)| (text, reading(text, Notation::Ebnf)));
    let right = cases.iter().map(|&(text, rules)| (text, (rules.to_owned(), codes.to_owned())));
    assert_eq!(Vec::from_iter(found), Vec::from_iter(right));
}

#[test]
fn every_style_gives_the_same_rules() {
    let styles = [
        "e = t {\"+\" t}.\r\nt = n .",
        "(* sums *)\ne = t, { '+', t } ;\nt = n ;",
        "[1] e ::= t ('+' t)* /* sums */\n[2] t ::= n",
        "1. e ::= t { `+` t }\n2. t ::= n",
        "<e> ::= <t> { + <t> }\n<t> ::= n",
        "#sums\ne : t ( '+' t )* ; t : n ;",
        "ｅ ＝ ｔ （ ＋ ｔ ）＊ ．\nｔ ＝ ｎ ；",
        "e → t ｛「+」t｝。\nt → n。",
    ];
    check("", &styles.map(|text| (text, "e -> t e_1 ¦ e_1 -> + t e_1 ¦ e_1 -> ε ¦ t -> n")));
}

#[test]
fn clear_text_is_read_without_remark() {
    check(
        "",
        &[
            ("s ::= a b?", "s -> a s_1 ¦ s_1 -> b ¦ s_1 -> ε"),
            ("s ::= a+", "s -> a s_1 ¦ s_1 -> a s_1 ¦ s_1 -> ε"),
            ("s ::= (*|/) n", "s -> s_1 n ¦ s_1 -> * ¦ s_1 -> /"),
            ("s ::= [a-list]", "s -> a-list ¦ s -> ε"),
            ("s ::= id := e\n | x\ne ::= n", "s -> id := e ¦ s -> x ¦ e -> n"),
            ("my list = an item, 'x';\nan item = 'y';", "my list -> an item x ¦ an item -> y"),
        ],
    );
}

#[test]
fn what_could_mean_two_things_gets_a_warning() {
    check(
        "ambiguous-notation",
        &[
            ("f -> ( f ) | id", "f -> f ¦ f -> id"),
            ("s ::= a , b", "s -> a b"),
            ("s ::= f a , b", "s -> f a , b"),
            ("s ::= print e ;\ne ::= n", "s -> print e ¦ e -> n"),
            ("s = all - 'x';", "s -> all - x"),
            ("s ::= x\n id = e", "s -> x id = e"),
            ("S -> aS | b", "S -> aS ¦ S -> b"),
            ("e ::= n + n", "e -> n e_1 n ¦ e_1 -> n e_1 ¦ e_1 -> ε"),
        ],
    );
}

#[test]
fn loose_brackets_are_errors() {
    check("grammar-syntax", &["s ::= ( a ]", "s ::= (* a)"].map(|text| (text, "")));
}

#[test]
fn a_class_of_characters_is_one_token() {
    for text in ["s ::= [a-zA-Z_]", "s ::= [^<&]", "s ::= #x20", "s = 'a' … 'z'."] {
        let grammar = mini_grammar::Grammar::read(text, Notation::Ebnf).unwrap();
        let rule = grammar.rules().last().unwrap();
        assert_eq!(grammar[rule].rhs.len(), 1, "{text}");
    }
}

#[test]
fn directives_may_be_in_capitals() {
    let text = "%left '+'\ne ::= '-' e %prec '+' | 'n' | epsilon";
    let shouted = text.replace("left", "LEFT").replace("prec", "PREC").replace("eps", "Eps");
    assert_eq!(reading(&shouted, Notation::Ebnf), reading(text, Notation::Ebnf));
}
