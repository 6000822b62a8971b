//! What the lexer makes of ordinary and of faulty text.

use mini_lexer::{Lexer, TokenKind, explain_invalid, literal};
use pretty_assertions::assert_eq;

fn spellings(source: &str) -> String {
    Lexer::new(source).map(|token| token.kind.spelling()).collect::<Vec<_>>().join(" ")
}

#[test]
fn each_fixed_spelling_lexes_as_its_own_kind() {
    for (index, kind) in TokenKind::all().enumerate() {
        assert_eq!(kind as usize, index);
        if !kind.spelling().starts_with(char::is_uppercase) {
            assert_eq!(Lexer::new(kind.spelling()).next_token().kind, kind);
        }
    }
}

#[test]
fn signs_comments_and_unicode() {
    assert_eq!(spellings("x--1 += 2***3"), "IDENT - - INT + = INT ** * INT");
    assert_eq!(
        spellings("#!/bin/mini\r合計\u{3000}=\u{a0}_1 // a\rreader /* /* */ ;"),
        "IDENT = IDENT IDENT ;"
    );
    assert_eq!(spellings("\u{feff}'\\'' \"a\\\\\" /*/ */"), "INT STRING");
}

#[test]
fn the_end_is_just_after_the_last_token() {
    let mut lexer = Lexer::new("ab  // c\n");
    lexer.next_token();
    assert_eq!(lexer.next_token().span.range(), 2..2);
}

#[test]
fn literals_have_values() {
    assert_eq!(literal::integer("010"), Ok(10));
    assert_eq!(literal::integer("9223372036854775807"), Ok(i64::MAX));
    assert_eq!(literal::integer("'あ'"), Ok(0x3042));
    assert_eq!(literal::string(r#""a\n\"\0""#).unwrap(), "a\n\"\0");
}

#[test]
fn faults_are_named() {
    for (source, code) in [
        ("9223372036854775808", "integer-too-large"),
        ("12ab", "bad-number"),
        ("1.5", "fraction"),
        ("/* a", "unclosed-comment"),
        ("\"a\n\"", "unclosed-string"),
        ("\"a\\", "unclosed-string"),
        ("\"\\q\"", "unknown-escape"),
        ("''", "bad-character"),
        ("'ab'", "bad-character"),
        ("a & b", "unknown-character"),
        ("😀", "unknown-character"),
        ("x；", "look-alike"),
        ("１２", "look-alike"),
        ("1２", "look-alike"),
        ("“a”", "look-alike"),
        ("3 − 1", "look-alike"),
    ] {
        let invalid = Lexer::new(source).find(|token| token.kind == TokenKind::Invalid).unwrap();
        assert_eq!(explain_invalid(source, invalid.span).code, code, "{source}");
    }
}

#[test]
fn long_comments_and_strings_need_no_stack() {
    let source = format!("{}\"{}\"", "// 注釈\n".repeat(50_000), "語".repeat(200_000));
    assert_eq!(spellings(&source), "STRING");
}
