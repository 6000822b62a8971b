//! Targets whose input is a program.

use mini_ast::{Node, first_difference, print};
use mini_frontends::recovery::{Mini, Policy, recover};
use mini_frontends::{
    BUILT_IN, Dialect, DialectError, FormatError, Frontend, RecursiveDescent, compare, format,
};
use mini_grammar::{Grammar, Notation};
use mini_interp::Interpreter;

use crate::check_places;
use crate::grammars::small_table;

pub fn frontends(text: &str) {
    let mut comparison = compare(BUILT_IN, text);
    assert_eq!(comparison.disagreement(), None);
    match comparison.verdicts.swap_remove(0).result {
        Ok(tree) => {
            assert_same_shape(&tree, &print::source(&tree));
            assert_same_shape(&tree, &print::parens(&tree));
            check_places(&Interpreter::new().check(tree).diagnostics, text);
        }
        Err(error) => {
            check_places([&error.explain(text)], text);
            let policy = match text.len() % 3 {
                0 => Policy::Repair,
                1 => Policy::Panic,
                _ => Policy::ErrorToken,
            };
            let recovery = recover(&Mini::new(), text, policy, 3);
            check_places(recovery.problems.iter().map(|problem| &problem.diagnostic), text);
        }
    }
}

pub fn formatter(text: &str) {
    match (RecursiveDescent.parse(text), format(text)) {
        (Ok(tree), Ok(formatted)) => {
            assert_same_shape(&tree, &formatted);
            assert_eq!(format(&formatted).ok(), Some(formatted));
        }
        (Err(_), Err(FormatError::Syntax(_))) => {}
        other => panic!("{other:?}"),
    }
}

pub fn templates(text: &str) {
    let (rules, program) = text.split_once('\x0c').unwrap_or((text, ""));
    let Ok(grammar) = Grammar::read(rules, Notation::Yacc) else { return };
    let Some(table) = small_table(&grammar, mini_grammar::lr::Method::Lalr) else { return };
    let dialect = match Dialect::new("g.y", rules, grammar, table) {
        Ok(dialect) => dialect,
        Err(errors) => return check_places(&errors, rules),
    };
    match dialect.parse(program) {
        Ok(tree) => {
            let source = print::source(&tree);
            assert!(RecursiveDescent.parse(&source).is_ok(), "{source}");
            check_places(&Interpreter::new().check(tree).diagnostics, program);
        }
        Err(DialectError::Syntax(error)) => {
            check_places([&dialect.explain(&error, program)], program)
        }
        Err(DialectError::Tree(error)) => check_places([&*error], program),
        Err(other) => panic!("{other:?}"),
    }
}

fn assert_same_shape(tree: &Node, source: &str) {
    let parsed = RecursiveDescent.parse(source).expect(source);
    let difference = first_difference(tree, &parsed).filter(|difference| !difference.only_spans);
    assert!(difference.is_none(), "{difference:?} in {source}");
}
