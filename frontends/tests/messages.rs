//! The words in which syntax errors are explained.

use mini_diagnostic::{Diagnostic, Lines, Span};
use mini_frontends::{BUILT_IN, ParseError, compare};
use mini_lexer::{Token, TokenKind, TokenSet};
use pretty_assertions::assert_eq;

fn explain(source: &str) -> Diagnostic {
    assert_eq!(compare(BUILT_IN, source).disagreement(), None, "{source}");
    BUILT_IN[0].parse(source).expect_err(source).explain(source)
}

/// The line and column of each label.
fn places(source: &str) -> Vec<(usize, usize)> {
    let lines = Lines::new(source);
    explain(source).labels.iter().map(|label| lines.position(label.span.start())).collect()
}

/// A program, its error's code, and a piece of its help.
const SLIPS: &[(&str, &str, &str)] = &[
    ("x = 1\ny = 2;", "missing-semicolon", "`;`"),
    ("x = 1 y = 2;", "missing-semicolon", "`;`"),
    ("f(1)\nf(2);", "missing-semicolon", "`;`"),
    ("{ return 1 }", "missing-semicolon", "`;`"),
    ("if (x) y = 1 else y = 2;", "missing-semicolon", "`;`"),
    ("do {} while (x) // done", "missing-semicolon", "`;`"),
    ("x = int\ny = 2;", "missing-semicolon", "`;`"),
    ("print \"sum\" x;", "missing-comma", "commas"),
    ("x = (1 + 2;", "unclosed-bracket", "`)`"),
    ("if (f(x) { }", "unclosed-bracket", "`)`"),
    ("f(a[1);", "unclosed-bracket", "`]`"),
    ("f() { if (x) { y = 1; else y = 2; }", "unclosed-bracket", "`}`"),
    ("x = a[1);", "mismatched-bracket", "pairs"),
    ("{ f(1)); }", "extra-bracket", "remove"),
    ("{ } }", "extra-bracket", "remove"),
    ("if (1 < x <= 5) ;", "chained-comparison", "`a < b && b <= c`"),
    ("print a == (b != 1) == c;", "chained-comparison", "`a == b && b == c`"),
    ("i++;", "increment", "`i = i + 1`"),
    ("a[i]--;", "increment", "`a[i] = a[i] - 1`"),
    ("++n;", "increment", "`n = n + 1`"),
    ("for (;; k++) ;", "increment", "`k = k + 1`"),
    ("x += 1;", "compound-assignment", "`x = x + 1`"),
    ("x *= a + b;", "compound-assignment", "`x = x * (...)`"),
    ("for (;; i -= 2) ;", "compound-assignment", "`i = i - 2`"),
    ("if (a) ; elif (b) x = 1;", "elif", "else if"),
    ("if (a) {} elsif (b > 1) {} else {}", "elif", "else if"),
    ("if (a) {} elseif b {}", "elif", "else if"),
    ("if (a) {} elif (b) && (c) {}", "elif", "else if"),
    ("int x = 1;", "type-name", "`var x`"),
    ("unsigned long n;", "type-name", "`var n`"),
    ("int main() {}", "type-name", "`main(...) { ... }`"),
    ("void f(int a) {}", "type-name", "`f(...) { ... }`"),
    ("f(int a) {}", "type-name", "parameter"),
    ("for (int i = 0;;) ;", "type-name", "`var i`"),
    ("def f(x) {}", "function-keyword", "`f(...) { ... }`"),
    ("var for;", "keyword-as-name", "`for_`"),
    ("print = 1;", "keyword-as-name", "`print_`"),
    ("pritn x;", "misspelt-keyword", "`print`"),
    ("retrun 0;", "misspelt-keyword", "`return`"),
    ("whlie (x) x = 1;", "misspelt-keyword", "`while`"),
    ("if (x) {} esle {}", "misspelt-keyword", "`else`"),
    ("If (x) {} else {}", "misspelt-keyword", "`if`"),
    ("if x > 1 {}", "missing-parentheses", "`if (x > 1)`"),
    ("while (a) && (b) {}", "missing-parentheses", "whole condition"),
    ("for i in range(9) {}", "missing-parentheses", "three parts"),
    ("for (i = 0, i < 9, i = i + 1) ;", "for-head", "three parts"),
    ("for (;; i = i + 1;) ;", "for-head", "three parts"),
    ("if (x) {}; else {}", "else-without-if", "remove the `;`"),
    ("if (x); {} else {}", "else-without-if", "remove the `;`"),
    ("if (x) a = 1; b = 2; else ;", "else-without-if", "one statement"),
    ("if (x) {} else (y) {}", "else-condition", "else if"),
    ("x + 1;", "bare-expression", "`print`"),
    ("\"hello\";", "bare-expression", "`print`"),
    ("x == 1;", "bare-expression", "write `=`"),
    ("if (x =< 1) ;", "unknown-operator", "`<=`"),
    ("if (x === 1) ;", "unknown-operator", "`==`"),
    ("if (x < = 1) ;", "unknown-operator", "space"),
    ("if (a and b) ;", "word-operator", "`&&`"),
    ("if (a < 1 or b) ;", "word-operator", "`||`"),
    ("if (not a) ;", "word-operator", "`!"),
    ("f(1, 2,);", "trailing-comma", "remove"),
    ("var a, b,;", "trailing-comma", "remove"),
    ("print(\"a\", b);", "print-parentheses", "`print \"sum\", x;`"),
    ("print();", "empty-print", "`println();`"),
    ("read(x);", "read-form", "`read x;`"),
    ("read x, y;", "read-form", "`read x; read y;`"),
    ("x = 1.5;", "fraction", "integers"),
];

#[test]
fn each_known_slip_has_its_code_and_help() {
    for &(source, code, help) in SLIPS {
        let error = explain(source);
        assert_eq!(error.code, code, "{source}");
        assert!(error.help.as_ref().unwrap().contains(help), "{source}: {:?}", error.help);
    }
}

#[test]
fn other_errors_get_the_plain_message_and_no_guess() {
    for (source, message) in [
        ("x = ;", "expected an expression, found `;`"),
        ("x = 1 2;", "expected an operator or `;`, found `2`"),
        ("x = (a b);", "expected an operator or `)`, found `b`"),
        ("x = 1 +\nprint x;", "expected an expression, found `print`"),
        ("x = 5++;", "expected an expression, found `;`"),
        ("print a\n  b;", "expected an operator, `,` or `;`, found `b`"),
        ("point = 1; point 2;", "expected `(`, `[` or `=`, found `2`"),
        ("var 1;", "expected a name, found `1`"),
        ("if (x) else ;", "expected a statement, found `else`"),
        ("{ while (x) }", "expected a statement, found `}`"),
        ("while (x)", "expected a statement, found the end of the input"),
    ] {
        let error = explain(source);
        assert_eq!((error.code, &*error.message, error.help), ("syntax", message, None));
    }
}

#[test]
fn a_missing_semicolon_is_drawn_where_it_belongs_but_reported_at_the_next_token() {
    let source = "x = 1 // one\n\nprint x;";
    assert_eq!(places(source), [(1, 6)]);
    assert_eq!(explain(source).span, Some(Span::new(14, 19)));
}

#[test]
fn indentation_tells_which_block_is_unclosed() {
    assert_eq!(places("f() {\n  if (x) {\n    y = 1;\n  y = 2;\n}\n")[0], (2, 10));
    assert_eq!(places("f() {\r\tif (x)\r\t{\r\t\ty = 1;\r}\rg() {\r}")[0], (3, 2));
    assert_eq!(places("f() {\n  if (x &&\n      y) {\n  }\ng() {\n}\n")[0], (1, 5));
    assert_eq!(places(";\n  {\n}\nf() {\n")[0], (4, 5));
}

#[test]
fn an_earlier_error_does_not_confuse_a_later_one() {
    let source = "x = (1;\ny = 2);";
    let found = Token::new(TokenKind::RightParen, Span::new(13, 14));
    let error = ParseError::syntax(found, TokenSet::of(&[TokenKind::Semicolon]));
    assert_eq!(error.explain(source).code, "extra-bracket");
}
