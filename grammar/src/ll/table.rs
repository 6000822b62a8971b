//! The LL(1) table: rule `A -> α` goes in row `A` under FIRST(α), and also under FOLLOW(A) if α is
//! nullable.

use std::sync::OnceLock;

use super::{Entry, Tables};
use crate::analysis::{First, Follow};
use crate::{Grammar, NonterminalId, Rule, RuleId, Symbol, TerminalId, TerminalSet};

/// An LL(1) parsing table. In a cell with several rules the earliest wins.
#[derive(Clone, Debug)]
pub struct Table {
    /// For each nonterminal, its rules with the terminals that predict each.
    pub(crate) rows: Vec<Vec<(RuleId, TerminalSet)>>,
    bodies: Vec<Vec<Entry>>,
    start: NonterminalId,
    terminal_count: usize,
    error_terminal: Option<TerminalId>,
    /// The rows that have a conflict, each with its columns. There can be too many cells to list.
    disputed: Vec<(NonterminalId, TerminalSet)>,
    conflict_count: usize,
    conflicts: OnceLock<Vec<Conflict>>,
}

/// A cell with more than one rule.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Conflict {
    /// The row.
    pub nonterminal: NonterminalId,
    /// The column.
    pub terminal: TerminalId,
    /// The rules, in order.
    pub rules: Vec<RuleId>,
}

impl Table {
    /// Builds the table.
    pub fn build(grammar: &Grammar) -> Self {
        let first = First::new(grammar);
        let follow = Follow::new(grammar, &first);
        let predicted = |rule: RuleId| {
            let mut terminals = TerminalSet::empty(grammar);
            if first.add_sequence(&grammar[rule].rhs, &mut terminals) {
                terminals.add_all(follow.of(grammar[rule].lhs));
            }
            (rule, terminals)
        };
        let rows: Vec<Vec<_>> = grammar
            .nonterminals()
            .map(|lhs| grammar.useful_rules_of(lhs).map(predicted).collect())
            .collect();
        let disputed =
            rows.iter().map(|row| TerminalSet::in_several(grammar, row.iter().map(|(_, on)| on)));
        let disputed =
            Vec::from_iter(grammar.nonterminals().zip(disputed).filter(|(_, on)| !on.is_empty()));
        Self {
            rows,
            bodies: grammar.rules.iter().map(body).collect(),
            start: grammar.start,
            terminal_count: grammar.terminals.len(),
            error_terminal: grammar.error_terminal,
            conflict_count: disputed.iter().map(|(_, on)| on.len()).sum(),
            disputed,
            conflicts: OnceLock::new(),
        }
    }

    /// The rules in one cell, in order.
    pub fn rules(
        &self,
        nonterminal: NonterminalId,
        terminal: TerminalId,
    ) -> impl Iterator<Item = RuleId> + '_ {
        let row = self.rows[nonterminal.index()].iter();
        row.filter(move |(_, predicted_by)| predicted_by.contains(terminal)).map(|&(rule, _)| rule)
    }

    /// The cells with more than one rule, by row and column.
    pub fn conflicts(&self) -> &[Conflict] {
        self.conflicts.get_or_init(|| self.each_conflict().collect())
    }

    /// The same cells, made one at a time.
    pub fn each_conflict(&self) -> impl ExactSizeIterator<Item = Conflict> + '_ {
        let mut cells =
            self.disputed.iter().flat_map(|(row, on)| on.iter().map(|column| (*row, column)));
        (0..self.conflict_count).map(move |_| {
            let (nonterminal, terminal) = cells.next().expect("the cells were counted");
            Conflict { nonterminal, terminal, rules: self.rules(nonterminal, terminal).collect() }
        })
    }

    /// Whether there are more conflicts than `%expect` allows.
    pub fn has_unexpected_conflicts(&self, grammar: &Grammar) -> bool {
        self.conflict_count > grammar.expect.unwrap_or(0)
    }
}

/// A rule's symbols with its markers among them, last first.
fn body(rule: &Rule) -> Vec<Entry> {
    let mut entries = Vec::new();
    let mut markers = rule.markers.iter().peekable();
    for position in 0..=rule.rhs.len() {
        while let Some(&(_, marker)) = markers.next_if(|&&(at, _)| at == position) {
            entries.push(Entry::Marker(marker as u32));
        }
        entries.extend(rule.rhs.get(position).map(|&symbol| match symbol {
            Symbol::Terminal(terminal) => Entry::Terminal(terminal),
            Symbol::Nonterminal(nonterminal) => Entry::Nonterminal(nonterminal),
        }));
    }
    entries.reverse();
    entries
}

impl Tables for Table {
    fn start(&self) -> NonterminalId {
        self.start
    }

    fn predict(&self, nonterminal: NonterminalId, terminal: TerminalId) -> Option<RuleId> {
        self.rules(nonterminal, terminal).next()
    }

    fn reversed_body(&self, rule: RuleId) -> &[Entry] {
        &self.bodies[rule.index()]
    }

    fn terminal_count(&self) -> usize {
        self.terminal_count
    }

    fn error_terminal(&self) -> Option<TerminalId> {
        self.error_terminal
    }
}
