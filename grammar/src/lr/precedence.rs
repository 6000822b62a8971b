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
    let mut shifts = row.shifts(grammar);
    if row.reductions.iter().all(|(_, on)| on.common(&shifts).next().is_none()) {
        return;
    }
    let left_open = match grammar.notation {
        Notation::Cup => settle_among_several_rules(grammar, row, &mut shifts),
        _ => TerminalSet::default(),
    };
    for (rule, lookaheads) in &mut row.reductions {
        for terminal in lookaheads.common(&shifts).collect::<Vec<_>>() {
            match winner(grammar, *rule, terminal) {
                _ if left_open.contains(terminal) => {}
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
    row.accepts &= shifts.contains(TerminalId::END);
    let is_kept = |&(symbol, _): &(Symbol, crate::StateId)| match symbol {
        Symbol::Terminal(terminal) => shifts.contains(terminal),
        Symbol::Nonterminal(_) => true,
    };
    row.transitions = row.transitions.iter().copied().filter(is_kept).collect();
}

/// Where several rules reduce on one terminal, CUP weighs only the first against the shift, and
/// the cell stays in conflict whoever wins. Gives those terminals.
fn settle_among_several_rules(
    grammar: &Grammar,
    row: &mut Row,
    shifts: &mut TerminalSet,
) -> TerminalSet {
    let shared = TerminalSet::in_several(grammar, row.reductions.iter().map(|(_, on)| on));
    for terminal in shared.common(shifts).collect::<Vec<_>>() {
        let first = row.rules_reduced_on(terminal).next();
        match first.and_then(|rule| winner(grammar, rule, terminal)) {
            Some(Winner::Reduce) => shifts.remove(terminal),
            Some(Winner::Neither) => {
                shifts.remove(terminal);
                row.errors.push(terminal);
            }
            Some(Winner::Shift) | None => {}
        }
    }
    shared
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
