//! Plain BNF as people type and paste it.

mod common;

use std::path::Path;

use common::reading;
use mini_grammar::Notation;
use pretty_assertions::assert_eq;

fn check(codes: &str, cases: &[(&str, &str)]) {
    let found = cases.iter().map(|&(text, _)| (text, reading(text, Notation::Bnf)));
    let right = cases.iter().map(|&(text, rules)| (text, (rules.to_owned(), codes.to_owned())));
    assert_eq!(Vec::from_iter(found), Vec::from_iter(right));
}

#[test]
fn clear_text_is_read_without_remark() {
    const PARENS: &str = "S -> ( S ) ¦ S -> ε";
    for arrow in ["->", "→", "::=", ":=", ":", "=", "-->", "⟶", "🡪", "\u{f0ae}"] {
        for empty in ["ε", "ϵ", "ǫ", "epsilon", "EPSILON", "", "<>", "''", "%empty", "\u{f065}"]
        {
            check("", &[(&format!("S {arrow} ( S ) | {empty}\r\n"), PARENS)]);
        }
    }
    check(
        "",
        &[
            ("S -> ( S )\n   | ε", PARENS),
            ("S -> ( S ) |\n ε", PARENS),
            ("S -> ( S )\r  -> ε", PARENS),
            ("(1) S := ( S )\n(2) S := ε", PARENS),
            ("1. S → ( S )\n2.   | ε", PARENS),
            ("(1) S -> ( S ) (2) S -> ε", PARENS),
            ("\u{f0a7} S -> ( S )\n➢ S -> ε", PARENS),
            ("r1: S -> ( S )\nr2: S ->", PARENS),
            ("S\n  : '(' S ')'\n  |\n  ;", PARENS),
            ("# title\nS -> ‘(’ S “)” // nested\n /* none */ | ε", PARENS),
            ("s: l 'z'; l: l 'x' | ;", "s -> l z ¦ l -> l x ¦ l -> ε"),
            ("<a list> ::= <a list>\",\"x | x", "a list -> a list , x ¦ a list -> x"),
            ("<if> ::= if <if> | x", "<if> -> if <if> ¦ <if> -> x"),
            (
                "E -> T E′\nE’ -> + T E' | ε\nT -> id",
                "E -> T E' ¦ E' -> + T E' ¦ E' -> ε ¦ T -> id",
            ),
            (
                "E -> E <= E | E || E | E '|' E | a",
                "E -> E <= E ¦ E -> E || E ¦ E -> E | E ¦ E -> a",
            ),
            ("op -> +|-|<=", "op -> + ¦ op -> - ¦ op -> <="),
            ("s -> id := e ;\ne -> { id }", "s -> id := e ; ¦ e -> { id }"),
            ("s -> if-part | x\nif-part -> if s", "s -> if-part ¦ s -> x ¦ if-part -> if s"),
            ("(* title *)\n```\nS \\to `(` S `)` \\mid \\epsilon\n```", PARENS),
            ("S ー＞「(」S「)」｜ε", PARENS),
            ("a-list -> int-literal", "a-list -> int-literal"),
            ("T -> id | num | i | d", "T -> id ¦ T -> num ¦ T -> i ¦ T -> d"),
            ("E -> E'+'E | a", "E -> E + E ¦ E -> a"),
            ("式 → 式 + 数 | 数", "式 -> 式 + 数 ¦ 式 -> 数"),
            ("S -> '$' 'S' | a 'a'", "S -> \"$\" \"S\" ¦ S -> a a"),
            ("%LEFT +\nE -> - E %PREC\t+ | %EMPTY", "E -> - E ¦ E -> ε"),
            ("%left + -\nE -> - E %prec + | n", "E -> - E ¦ E -> n"),
        ],
    );
}

#[test]
fn a_guess_is_shown_in_a_note() {
    check(
        "grammar-reading",
        &[
            ("E→E+T|T\nT→(E)|id", "E -> E + T ¦ E -> T ¦ T -> ( E ) ¦ T -> id"),
            ("E → TE'\nE' → +TE'|ε\nT → id", "E -> T E' ¦ E' -> + T E' ¦ E' -> ε ¦ T -> id"),
            ("S -> aSb | 0S1 | c", "S -> a S b ¦ S -> 0 S 1 ¦ S -> c"),
            ("S → aaSbb | ab", "S -> a a S b b ¦ S -> a b"),
            ("S -> ab | a | b", "S -> a b ¦ S -> a ¦ S -> b"),
            ("S -> ifEthenS | x\nE -> id", "S -> if E then S ¦ S -> x ¦ E -> id"),
            ("S -> a S   (1)\nS -> b   # last", "S -> a S ¦ S -> b"),
            ("S -> E'E'\nE' -> a", "S -> E' E' ¦ E' -> a"),
            ("S -> () | S<=S", "S -> ( ) ¦ S -> S <= S"),
            ("Ｅ→Ｅ＋ｎ｜ｎ", "E -> E + n ¦ E -> n"),
            ("T -> id<T> | id", "T -> id < T > ¦ T -> id"),
            ("<s> ::= <s>a|λ", "s -> s a ¦ s -> ε"),
            ("S -> A ;\nA -> a ;", "S -> A ¦ A -> a"),
            ("S -> A .\nA -> a | .", "S -> A ¦ A -> a ¦ A -> ε"),
            ("Grammar:\nS → a", "S -> a"),
            ("S → a | Є", "S -> a ¦ S -> ε"),
            ("S -> A, A -> a", "S -> A ¦ A -> a"),
            ("(0) S' -> S\n(1) S -> a", "S -> a"),
            ("P -> S $\nS -> a", "P -> S ¦ S -> a"),
        ],
    );
}

#[test]
fn what_could_mean_two_things_gets_a_warning() {
    check(
        "ambiguous-notation",
        &[
            ("T -> T -> T | n", "T -> T -> T ¦ T -> n"),
            ("S -> a b\n     c d", "S -> a b c d"),
            ("S -> IF S ELSE S | x", "S -> IF S ELSE S ¦ S -> x"),
            ("S -> aSb | Ax\nAx -> c", "S -> aSb ¦ S -> Ax ¦ Ax -> c"),
            ("文→もし文|式", "文 -> もし文 ¦ 文 -> 式"),
            ("S → A₁A₁\nA₁ → a", "S -> A₁A₁ ¦ A₁ -> a"),
            ("S -> a T\nT: a", "S -> a T ¦ T -> a"),
            ("(1) S -> a  (3) S -> c\n(2) S -> b", "S -> a ¦ S -> c ¦ S -> b"),
            ("G = x\nS -> a G", "G -> x ¦ S -> a G"),
            ("<e> ::= e '+' | 'n'", "<e> -> e + ¦ <e> -> n"),
            ("S -> a   -- note", "S -> a -- note"),
            ("r -> < | <> | >", "r -> < ¦ r -> ε ¦ r -> >"),
            ("E -> n | E // E", "E -> n ¦ E -> E"),
            ("d -> 0 | ... | 9", "d -> 0 ¦ d -> ... ¦ d -> 9"),
        ],
    );
    check("undefined-symbol", &[("S -> a B", "S -> a B"), ("<s> ::= <trem>", "s -> trem")]);
    check("looks-like-ebnf", &[("<e> ::= n { + n }", "e -> n { + n }")]);
    assert!(reading("e -> t ( + t )*", Notation::Bnf).1.contains("looks-like-ebnf"));
}

#[test]
fn what_is_no_grammar_is_an_error() {
    check(
        "grammar-syntax",
        &[
            ("a b c", ""),
            ("S -> a\nb c", ""),
            ("S -> 'a", ""),
            ("a B -> c", ""),
            ("| a", ""),
            ("S -> a\u{200b}", ""),
        ],
    );
    check("no-rules", &[("", ""), ("// nothing", "")]);
    check("no-sentence", &[("S -> a S", "")]);
}

#[test]
fn the_ending_decides_the_notation_and_then_the_content() {
    let ebnf = "f ::= \"(\" e \")\"\ne ::= f { \"+\" f }";
    let cases = [
        ("g.Y", "", Notation::Yacc),
        ("g.txt", "%token A\r\n%%\r\ns: A;", Notation::Yacc),
        ("-", "terminal A;\nnon terminal s;\ns ::= A;", Notation::Cup),
        ("g.txt", ebnf, Notation::Ebnf),
        ("g.bnf", ebnf, Notation::Ebnf),
        ("g", "nonterminal -> { a }", Notation::Bnf),
    ];
    for (name, text, notation) in cases {
        assert_eq!(Notation::of_file(Path::new(name), text), notation, "{name}: {text}");
    }
}
