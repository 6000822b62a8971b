//! Settles shift/reduce conflicts by the `%left`, `%right` and `%nonassoc` lines.

use std::cmp::Ordering;

use super::table::Row;
use crate::{Associativity, Grammar, Notation, RuleId, Symbol, TerminalId, TerminalSet};

pub(crate) enum Winner {
    Shift,
    Reduce,
    Neither,
}

/// Removes the moves that lose. As in bison, rules are taken in order, so a shift that lost to one
/// rule is not there to beat the next.
pub(super) fn settle(grammar: &Grammar, row: &mut Row) {
    if row.reductions.is_empty() {
        return;
    }
    let mut shifts = TerminalSet::of(grammar, row.shifted_terminals());
    for (rule, lookaheads) in &mut row.reductions {
        for terminal in lookaheads.common(&shifts).collect::<Vec<_>>() {
            match winner(grammar, *rule, terminal) {
                Some(Winner::Shift) => lookaheads.remove(terminal),
                Some(Winner::Reduce) => shifts.remove(terminal),
                Some(Winner::Neither) => {
                    lookaheads.remove(terminal);
                    shifts.remove(terminal);
                    row.errors.push(terminal);
                }
                None => {}
            }
        }
    }
    row.transitions.retain(|&(symbol, _)| match symbol {
        Symbol::Terminal(terminal) => shifts.contains(terminal),
        Symbol::Nonterminal(_) => true,
    });
}

pub(crate) fn winner(grammar: &Grammar, rule: RuleId, terminal: TerminalId) -> Option<Winner> {
    // To CUP a missing precedence is the lowest; to yacc it leaves the conflict open.
    let is_cup = grammar.notation == Notation::Cup;
    match (grammar[rule].precedence, grammar[terminal].precedence) {
        (Some(rule), Some(token)) => match (rule.level.cmp(&token.level), token.associativity) {
            (Ordering::Greater, _) | (Ordering::Equal, Associativity::Left) => Some(Winner::Reduce),
            (Ordering::Less, _) | (Ordering::Equal, Associativity::Right) => Some(Winner::Shift),
            (Ordering::Equal, Associativity::Nonassoc) => Some(Winner::Neither),
            (Ordering::Equal, Associativity::Unspecified) => None,
        },
        (Some(_), None) if is_cup => Some(Winner::Reduce),
        (None, Some(_)) if is_cup => Some(Winner::Shift),
        _ => None,
    }
}
