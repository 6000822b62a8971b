//! What the generator refuses, and how it says so. The front ends of mini run what it writes.

use mini_diagnostic::Lines;
use mini_grammar::generate::Generator;
use mini_grammar::{Method, Notation};
use pretty_assertions::assert_eq;

/// Each error as `line: message`, with line 0 for one that has no place.
fn errors(method: Method, notation: Notation, text: &str) -> Vec<String> {
    let errors = Generator::new(method).generate("g", text, notation).err().unwrap_or_default();
    let line = |span: mini_grammar::Span| Lines::new(text).line(span.start());
    errors
        .iter()
        .map(|error| format!("{}: {}", error.span.map_or(0, line), error.message))
        .collect()
}

#[test]
fn an_undeclared_lr_conflict_is_an_error_at_its_rule() {
    let rules = "%%\ne : 'n'\n  | e '+' e ;";
    assert_eq!(
        errors(Method::LALR, Notation::Yacc, rules),
        [
            "3: shift/reduce conflict on `+` in state 4",
            "0: the LALR(1) table has 1 shift/reduce conflict and 0 reduce/reduce conflicts"
        ]
    );
    for declaration in ["%expect 1", "%left '+'"] {
        assert!(
            errors(Method::LALR, Notation::Yacc, &format!("{declaration}\n{rules}")).is_empty()
        );
    }
}

#[test]
fn a_conflict_beyond_the_declared_else_is_an_error() {
    let declared = "%expect 1\ns ::= 'if' s [ 'else' s ] | 'x'\n";
    assert!(errors(Method::Ll1, Notation::Ebnf, declared).is_empty());
    let errors = errors(Method::Ll1, Notation::Ebnf, &format!("{declared} | 'x' 'y'"));
    assert_eq!(errors[0], "2: LL(1) conflict: 2 rules of `s` are predicted by `x`");
    assert_eq!(errors[2], "0: the LL(1) table has 2 conflicts (1 expected)");
}

#[test]
fn a_wrong_reference_is_an_error_at_its_place() {
    let text = "%token <i64> N\n%type <i64> e\n%%\ne : N '!' { $3 }\n | N '?' { $2 }\n | N N { $N }\n | '-' ;";
    assert_eq!(
        errors(Method::LALR, Notation::Yacc, text),
        [
            "4: `$3` is out of range: this action follows 2 symbols",
            "5: `?` has no type, so it has no value",
            "6: `$N` could mean several symbols; label one, as in `expr[left]`",
            "7: this rule needs an action that gives a value of the type `i64`",
        ]
    );
}

#[test]
fn what_only_bison_or_c_understands_is_one_error_at_its_place() {
    let cases = [
        ("%union { int n; }\n%%\ne : 'n' ;", "1: `%union` belongs to a parser in C"),
        ("%{\n#include <stdio.h>\n%}\n%%\ne : 'n' ;", "2: `#include` belongs"),
        ("%parse-param {int *sum}\n%%\ne : 'n' ;", "1: `int *sum` belongs"),
        ("%%\ne : 'n' { $1->next = 0; } | { YYABORT; } ;", "2: `$1->` belongs"),
        ("%%\ne : 'n' { f($<i64>1) } ;", "2: `$<type>` is not supported"),
        ("%%\ne : 'n' { f($-1) } ;", "2: a value from outside the rule"),
        ("%%\ne : 'n' { f(@2) } ;", "2: `@2` is out of range"),
    ];
    for (text, start) in cases {
        let errors = errors(Method::LALR, Notation::Yacc, text);
        assert!(matches!(&errors[..], [only] if only.starts_with(start)), "{errors:?}");
    }
}

#[test]
fn an_untyped_symbol_is_reported_once() {
    let text = "%%\ne : 'a' { $$ = 1; }\n | 'b' { $$ = 2; } ;";
    assert_eq!(
        errors(Method::LALR, Notation::Yacc, text),
        ["2: `e` has no type, so it has no value"]
    );
}
