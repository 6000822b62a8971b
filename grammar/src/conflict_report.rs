//! Conflicts as diagnostics that point at the rules involved.

use mini_diagnostic::wording::{counted, quoted, series};

use crate::{Diagnostic, Grammar, RuleId, Symbol, TerminalId, ll, lr, op};

/// No more conflicts than this are described, and no more rules for each.
const MOST_SHOWN: usize = 10;

impl lr::Table {
    /// Errors for the conflicts, if there are more than `%expect` and `%expect-rr` allow.
    pub fn unexpected_conflicts(&self, grammar: &Grammar) -> Vec<Diagnostic> {
        if !self.has_unexpected_conflicts(grammar) {
            return Vec::new();
        }
        let summary = format!(
            "the {} table has {} and {}",
            self.method(),
            tally(self.shift_reduce_count(), "shift/reduce conflict", grammar.expect()),
            tally(self.reduce_reduce_count(), "reduce/reduce conflict", grammar.expect_rr()),
        );
        let shifts_are_declared = self.shift_reduce_count() <= grammar.expect().unwrap_or(0);
        let at_fault = self
            .conflicts()
            .iter()
            .filter(|conflict| !shifts_are_declared || conflict.rules.len() > 1);
        let mut item_sets = lr::ItemSets::new(grammar, self);
        let described = at_fault
            .take(MOST_SHOWN)
            .map(|conflict| describe_lr(grammar, &mut item_sets, conflict));
        described.chain([Diagnostic::error("conflicts", summary)]).collect()
    }
}

pub(crate) fn describe_lr(
    grammar: &Grammar,
    item_sets: &mut lr::ItemSets<'_>,
    conflict: &lr::Conflict,
) -> Diagnostic {
    let kind = if conflict.shifts { "shift/reduce" } else { "reduce/reduce" };
    let message = format!("{kind} conflict {}", lr_cell(grammar, conflict));
    let mut error = Diagnostic::error("conflict", message);
    for &rule in conflict.rules.iter().take(MOST_SHOWN) {
        error = error.at(grammar[rule].span, format!("reduce by {}", numbered(grammar, rule)));
    }
    let shifts =
        |item: &lr::Item| item.next_symbol(grammar) == Some(Symbol::Terminal(conflict.terminal));
    let items = item_sets.of(conflict.state).into_iter().map(|entry| entry.item);
    match items.filter(shifts).take(usize::from(conflict.shifts)).next() {
        Some(item) => error
            .at(grammar[item.rule()].span, format!("or shift in {}", quoted(&item.show(grammar)))),
        None => error,
    }
}

/// Where an LR conflict is, such as "on `else` in state 7".
pub(crate) fn lr_cell(grammar: &Grammar, conflict: &lr::Conflict) -> String {
    format!("on {} in state {}", token_name(grammar, conflict.terminal), conflict.state)
}

impl ll::Table {
    /// Errors for the conflicts, if there are more than `%expect` allows.
    pub fn unexpected_conflicts(&self, grammar: &Grammar) -> Vec<Diagnostic> {
        if !self.has_unexpected_conflicts(grammar) {
            return Vec::new();
        }
        let summary = format!(
            "the LL(1) table has {}",
            tally(self.each_conflict().len(), "conflict", grammar.expect())
        );
        let described =
            self.each_conflict().take(MOST_SHOWN).map(|conflict| describe_ll(grammar, &conflict));
        described.chain([Diagnostic::error("conflicts", summary)]).collect()
    }
}

pub(crate) fn describe_ll(grammar: &Grammar, conflict: &ll::Conflict) -> Diagnostic {
    let message = format!("LL(1) conflict: {}", ll_cell(grammar, conflict));
    let label =
        |error: Diagnostic, &rule: &RuleId| error.at(grammar[rule].span, numbered(grammar, rule));
    conflict.rules.iter().take(MOST_SHOWN).fold(Diagnostic::error("conflict", message), label)
}

/// What an LL(1) cell holds, such as "2 rules of `S` are predicted by `a`".
pub(crate) fn ll_cell(grammar: &Grammar, conflict: &ll::Conflict) -> String {
    let (row, token) =
        (quoted(grammar.name(conflict.nonterminal)), token_name(grammar, conflict.terminal));
    format!("{} of {row} are predicted by {token}", counted(conflict.rules.len(), "rule"))
}

impl op::Table {
    /// Errors for the conflicts, if there are more than `%expect` allows.
    pub fn unexpected_conflicts(&self) -> Vec<Diagnostic> {
        let (conflicts, declared) = (self.conflicts(), self.grammar().expect());
        if conflicts.len() <= declared.unwrap_or(0) {
            return Vec::new();
        }
        let summary = format!(
            "the precedence relations have {}",
            tally(conflicts.len(), "conflict", declared)
        );
        let described = conflicts.iter().take(MOST_SHOWN).map(|&cell| describe_op(self, cell));
        described.chain([Diagnostic::error("conflicts", summary)]).collect()
    }
}

pub(crate) fn describe_op(
    table: &op::Table,
    op::Conflict { left, right }: op::Conflict,
) -> Diagnostic {
    let grammar = table.grammar();
    let [left_name, right_name] = [left, right].map(|terminal| match terminal {
        TerminalId::END => token_name(grammar, terminal),
        _ => table.describe(terminal),
    });
    let signs: Vec<String> =
        table.relations(left, right).map(|relation| format!("`{relation}`")).collect();
    let message =
        format!("{left_name} stands to {right_name} in the relations {}", series(&signs, "and"));
    let label = |error: Diagnostic, (relation, rule): (op::Relation, RuleId)| {
        error.at(grammar[rule].span, format!("`{relation}` by {}", numbered(grammar, rule)))
    };
    table.reasons(left, right).into_iter().fold(Diagnostic::error("conflict", message), label)
}

fn tally(count: usize, noun: &str, declared: Option<usize>) -> String {
    counted(count, noun)
        + &declared.map_or(String::new(), |declared| format!(" ({declared} expected)"))
}

fn numbered(grammar: &Grammar, rule: RuleId) -> String {
    format!("rule {rule}, {}", quoted(&grammar.show_rule(rule)))
}

fn token_name(grammar: &Grammar, terminal: TerminalId) -> String {
    if terminal == TerminalId::END {
        "the end of input".to_owned()
    } else {
        quoted(grammar.name(terminal))
    }
}
