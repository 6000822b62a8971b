//! Which methods take a grammar without conflict, and why the others do not.

use std::borrow::Cow;

use mini_diagnostic::wording::{counted, series};

use super::{lints, precedence, recursion};
use crate::conflict_report::{describe_ll, describe_lr, describe_op, ll_cell, lr_cell};
use crate::lr::{ItemSets, Limits, Method::*, TooLarge};
use crate::{Diagnostic, Grammar, Method, RuleId, ll, lr, op};

/// What one method makes of a grammar.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Verdict {
    /// The method.
    pub method: Method,
    /// Whether its table has no conflict once precedence is applied. `None` if it is too large to tell.
    pub fits: Option<bool>,
    /// What stands in the way, in a few words. It is empty if nothing does.
    pub summary: String,
    /// The first obstacle, with its place.
    pub obstacle: Option<Diagnostic>,
    /// The same obstacle as data.
    pub cause: Option<Obstacle>,
    /// The number of conflicts in its table, or 0 if no table was built.
    pub conflicts: usize,
    /// Whether it fits only because precedence has settled conflicts.
    pub needs_precedence: bool,
    /// A warning about a short sentence that precedence takes from the table. Only LALR(1) is searched.
    pub lost_sentence: Option<Diagnostic>,
}

/// The first thing that keeps a method from taking a grammar.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Obstacle {
    /// These rules make a nonterminal left-recursive.
    LeftRecursion(Vec<RuleId>),
    /// A cell of the LL(1) table has several rules.
    LlConflict(ll::Conflict),
    /// A cell of an LR table has several moves.
    LrConflict(lr::Conflict),
    /// Two terminals stand in several precedence relations.
    OpConflict(op::Conflict),
    /// A rule is not allowed in an operator grammar.
    NotOperatorGrammar,
}

/// The verdicts of LL(1), LR(0), SLR(1), LALR(1), LR(1) and operator precedence, in that order.
///
/// The LR(1) automaton is built only if LALR(1) has conflicts, or precedence may hide some.
pub fn classify(grammar: &Grammar, limits: &Limits<'_>) -> Vec<Verdict> {
    let build = |method: lr::Method| lr::Table::build_within(grammar, method, limits);
    let lalr = build(Lalr);
    let lr1 = match &lalr {
        Ok(lalr) if lalr.conflicts().is_empty() && hides_no_conflict(lalr) => {
            Verdict::fits(Method::Lr(Lr1))
        }
        Ok(lalr) => match build(Lr1) {
            // Merging states never makes a shift/reduce conflict, so LR(1) has it too.
            Err(_) if lalr.shift_reduce_count() > 0 => {
                Verdict::fails(Method::Lr(Lr1), "the shift/reduce conflicts of LALR(1)".to_owned())
            }
            table => bottom_up(grammar, Lr1, &table),
        },
        Err(_) => bottom_up(grammar, Lr1, &lalr),
    };
    let weaker = |method: lr::Method| {
        bottom_up(
            grammar,
            method,
            &lalr.as_ref().map_err(TooLarge::clone).and_then(|_| build(method)),
        )
    };
    let lost_sentence =
        lalr.as_ref().ok().and_then(|it| precedence::lost_by_precedence(grammar, it));
    let mut verdicts = vec![
        match grammar.for_method(Method::Ll1) {
            Cow::Borrowed(same) => top_down(same),
            // The cause would name rules that `grammar` lacks.
            Cow::Owned(turned) => Verdict { cause: None, ..top_down(&turned) },
        },
        weaker(Lr0),
        weaker(Slr),
        Verdict { lost_sentence, ..bottom_up(grammar, Lalr, &lalr) },
        lr1,
        operator_precedence(grammar),
    ];
    for verdict in verdicts.iter_mut().filter(|verdict| verdict.fits == Some(true)) {
        verdict.needs_precedence = precedence::is_needed(grammar, verdict.method, limits);
    }
    verdicts
}

/// A conflict may lie in a state that precedence cut off, or in a cell that `%nonassoc` emptied,
/// and LR(1) may still have it.
fn hides_no_conflict(table: &lr::Table) -> bool {
    let hides_reduction = table.rows.iter().any(|row| {
        row.errors.iter().any(|&error| row.reductions.iter().any(|(_, on)| on.contains(error)))
    });
    table.rows.len() == table.automaton.states.len() && !hides_reduction
}

fn top_down(grammar: &Grammar) -> Verdict {
    let table = ll::Table::build(grammar);
    let Some(conflict) = &table.each_conflict().next() else { return Verdict::fits(Method::Ll1) };
    let (cause, obstacle) = match recursion::loops(&recursion::left_corners(grammar)).first() {
        Some(rules) => {
            (Obstacle::LeftRecursion(rules.clone()), lints::left_recursion(grammar, rules))
        }
        None => (Obstacle::LlConflict(conflict.clone()), describe_ll(grammar, conflict)),
    };
    let conflicts = table.each_conflict().len();
    Verdict::fails(Method::Ll1, counted(conflicts, "conflict")).because(cause, obstacle, conflicts)
}

fn bottom_up(
    grammar: &Grammar,
    method: lr::Method,
    table: &Result<lr::Table, TooLarge>,
) -> Verdict {
    let method = Method::Lr(method);
    let table = match table {
        Ok(table) => table,
        Err(too_large) => {
            return Verdict { fits: None, ..Verdict::fails(method, too_large.to_string()) };
        }
    };
    let Some(conflict) = table.conflicts().first() else { return Verdict::fits(method) };
    let counts = [
        (table.shift_reduce_count(), "shift/reduce conflict"),
        (table.reduce_reduce_count(), "reduce/reduce conflict"),
    ];
    let counts: Vec<String> = counts
        .iter()
        .filter(|(count, _)| *count > 0)
        .map(|&(count, noun)| counted(count, noun))
        .collect();
    let obstacle = describe_lr(grammar, &mut ItemSets::new(grammar, table), conflict);
    let conflicts = table.shift_reduce_count() + table.reduce_reduce_count();
    let cause = Obstacle::LrConflict(conflict.clone());
    Verdict::fails(method, series(&counts, "and")).because(cause, obstacle, conflicts)
}

fn operator_precedence(grammar: &Grammar) -> Verdict {
    let method = Method::OperatorPrecedence;
    let table = match op::Table::build(grammar) {
        Ok(table) => table,
        Err(obstacle) => {
            let verdict = Verdict::fails(method, "not an operator grammar".to_owned());
            return verdict.because(Obstacle::NotOperatorGrammar, *obstacle, 0);
        }
    };
    let Some(&conflict) = table.conflicts().first() else { return Verdict::fits(method) };
    let (cause, obstacle) = (Obstacle::OpConflict(conflict), describe_op(&table, conflict));
    let conflicts = table.conflicts().len();
    Verdict::fails(method, counted(conflicts, "conflict")).because(cause, obstacle, conflicts)
}

impl Verdict {
    /// The summary and the first obstacle in one line. It is empty if the method fits `grammar`.
    pub fn reason(&self, grammar: &Grammar) -> String {
        let summary = &self.summary;
        let (Some(cause), Some(obstacle)) = (&self.cause, &self.obstacle) else {
            return summary.clone();
        };
        match cause {
            Obstacle::LrConflict(first) if self.conflicts > 1 => {
                format!("{summary}, the first {}", lr_cell(grammar, first))
            }
            Obstacle::LlConflict(first) if self.conflicts > 1 => {
                format!("{summary}; {}", ll_cell(grammar, first))
            }
            Obstacle::LeftRecursion(_) | Obstacle::OpConflict(_) => {
                format!("{summary}; {}", obstacle.message)
            }
            // Here the summary would only repeat the message.
            Obstacle::LrConflict(_) | Obstacle::LlConflict(_) | Obstacle::NotOperatorGrammar => {
                obstacle.message.clone()
            }
        }
    }

    fn fits(method: Method) -> Self {
        Self { fits: Some(true), ..Self::fails(method, String::new()) }
    }

    fn fails(method: Method, summary: String) -> Self {
        Self {
            method,
            fits: Some(false),
            summary,
            obstacle: None,
            cause: None,
            conflicts: 0,
            needs_precedence: false,
            lost_sentence: None,
        }
    }

    fn because(self, cause: Obstacle, obstacle: Diagnostic, conflicts: usize) -> Self {
        Self { cause: Some(cause), obstacle: Some(obstacle), conflicts, ..self }
    }
}
