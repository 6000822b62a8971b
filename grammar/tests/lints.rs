//! Warnings about useless symbols, cycles and left recursion.

mod common;

use mini_grammar::Method;
use mini_grammar::analysis::lints;
use pretty_assertions::assert_eq;

fn messages(text: &str, method: Method) -> Vec<String> {
    lints(&common::bnf(text), method).into_iter().map(|lint| lint.message).collect()
}

#[test]
fn a_sound_grammar_gets_none() {
    assert_eq!(messages("S -> ( S ) S | ε", Method::Ll1), [""; 0]);
}

#[test]
fn useless_symbols_are_named() {
    assert_eq!(
        messages("S -> a | B C \n B -> b B \n C -> c", Method::LALR),
        [
            "`B` is unproductive: it derives no string of terminals",
            "`C` is unreachable from the start symbol `S`"
        ]
    );
}

#[test]
fn a_cycle_is_shown_with_its_path() {
    let first = |text: &str| messages(text, Method::LALR).remove(0);
    assert_eq!(first("s -> t \n t -> t | k"), "`t` derives itself, in the cycle `t => t`");
    assert_eq!(
        first("A -> N B N | a \n B -> A \n N -> ε"),
        "`A` derives itself, in the cycle `A => B => A`"
    );
}

#[test]
fn left_recursion_is_found_through_other_and_empty_rules() {
    let text = "A -> N B x | a \n B -> C y \n C -> A z \n N -> n | ε";
    assert_eq!(
        messages(text, Method::Ll1),
        ["`A` is left-recursive: `A -> N B x, B -> C y, C -> A z`"]
    );
}

#[test]
fn left_recursion_is_one_note_where_it_does_no_harm() {
    assert_eq!(
        messages("E -> E + T | T \n T -> T * n | n", Method::LALR),
        ["left recursion, which suits LALR(1) but not LL(1): `E -> E + T` and `T -> T * n`"]
    );
}

#[test]
fn a_long_list_is_cut_short() {
    let text: String = (0..25).map(|number| format!("s{number} -> a\n")).collect();
    let messages = messages(&text, Method::LALR);
    assert_eq!((messages.len(), &*messages[10]), (11, "14 more useless symbols not shown"));
}
