//! Which symbols are shown, in which order, and how a move is spelled.

use std::collections::BTreeSet;

use mini_grammar::lr::Action;
use mini_grammar::{Grammar, NonterminalId, TerminalId, TerminalSet};

/// Every terminal in the textbook's order, which has `$` last.
pub fn terminals(grammar: &Grammar) -> impl Iterator<Item = TerminalId> + use<> {
    grammar.terminals().skip(1).chain([TerminalId::END])
}

/// The terminals that have a place in a table, and `$`. A name that only serves `%prec` is not one.
pub fn used_terminals(grammar: &Grammar) -> Vec<TerminalId> {
    let rules = grammar.rules().filter(|&rule| grammar.is_in_automaton(rule));
    let used: BTreeSet<TerminalId> =
        rules.flat_map(|rule| &grammar[rule].rhs).filter_map(|it| it.terminal()).collect();
    used.into_iter().filter(|&it| it != TerminalId::END).chain([TerminalId::END]).collect()
}

/// Every nonterminal but the added start symbol.
pub fn nonterminals(grammar: &Grammar) -> impl Iterator<Item = NonterminalId> + use<> {
    grammar.nonterminals().skip(1)
}

/// The nonterminals that have a place in a table.
pub fn used_nonterminals(grammar: &Grammar) -> Vec<NonterminalId> {
    nonterminals(grammar)
        .filter(|&lhs| grammar[lhs].rules.iter().any(|&rule| grammar.is_in_automaton(rule)))
        .collect()
}

/// The names of the members of `set`, with `$` last.
pub fn names_in<'grammar>(grammar: &'grammar Grammar, set: &TerminalSet) -> Vec<&'grammar str> {
    members(set).map(|terminal| grammar.name(terminal)).collect()
}

/// The members of `set`, with `$` last.
pub fn members(set: &TerminalSet) -> impl Iterator<Item = TerminalId> {
    let has_end = set.contains(TerminalId::END);
    set.iter().skip(usize::from(has_end)).chain(has_end.then_some(TerminalId::END))
}

/// A move as a table has it: `s5`, `r2` or `acc`.
pub fn move_name(action: Action) -> String {
    match action {
        Action::Shift(state) => format!("s{state}"),
        Action::Reduce(rule) => format!("r{rule}"),
        Action::Accept => "acc".to_owned(),
    }
}

/// Terminals with blanks between them, or `ε` for none.
pub fn sentence(grammar: &Grammar, terminals: &[TerminalId]) -> String {
    let names: Vec<&str> = terminals.iter().map(|&terminal| grammar.name(terminal)).collect();
    if names.is_empty() { "ε".to_owned() } else { names.join(" ") }
}
