//! The `%` lines that all three notations share.

use std::collections::BTreeMap;

use super::Target;
use super::spelling::{Spellings, escaped, in_quotes};
use crate::{Associativity, Code, Grammar};

/// What describes the tokens, precedence from the lowest level up, `%expect`, and then `%start` if
/// the reader would not infer it.
pub(super) fn lines(grammar: &Grammar, spellings: &Spellings, target: Target) -> Vec<String> {
    let mut levels: BTreeMap<usize, String> = BTreeMap::new();
    for terminal in grammar.terminals() {
        let Some(precedence) = grammar[terminal].precedence else { continue };
        let directive = match precedence.associativity {
            Associativity::Left => "%left",
            Associativity::Right => "%right",
            Associativity::Nonassoc => "%nonassoc",
            Associativity::Unspecified => "%precedence",
        };
        let line = levels.entry(precedence.level).or_insert_with(|| directive.to_owned());
        line.extend([" ", spellings.of(terminal)]);
    }
    let quote = |it: &Code| match target {
        Target::Yacc => Some(format!("\"{}\"", escaped(&it.text, '"'))),
        _ => in_quotes(&it.text),
    };
    let on_one_line = |pattern: &Code| pattern.text.replace('\n', "\\n").replace('\r', "\\r");
    let of_tokens =
        grammar.directives().iter().filter_map(|it| match (it.name.as_str(), &it.arguments[..]) {
            ("pattern", [name, pattern]) => {
                let name = spellings.of(grammar.terminal_named(&name.text)?);
                Some(format!("%token {name} /{}/", on_one_line(pattern)))
            }
            ("skip", [pattern]) => Some(format!("%skip /{}/", on_one_line(pattern))),
            ("comment", signs) => Some(format!(
                "%comment {}",
                signs.iter().map(quote).collect::<Option<Vec<String>>>()?.join(" ")
            )),
            ("ignore-case", _) => Some("%ignore-case".to_owned()),
            _ => None,
        });
    let mut lines: Vec<String> = of_tokens.chain(levels.into_values()).collect();
    lines.extend(grammar.expect.map(|count| format!("%expect {count}")));
    lines.extend(grammar.expect_rr.map(|count| format!("%expect-rr {count}")));
    if grammar.rules[1].lhs != grammar.start || looks_augmented(grammar) {
        lines.push(format!("%start {}", spellings.of(grammar.start)));
    }
    lines
}

/// Without `%start`, the BNF reader would drop a first rule `S' -> S`.
fn looks_augmented(grammar: &Grammar) -> bool {
    let start = &grammar[grammar.start];
    start.rules.len() == 1 && grammar.rules[1].rhs.len() == 1 && start.name.ends_with('\'')
}
