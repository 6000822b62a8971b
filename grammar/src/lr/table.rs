//! The ACTION and GOTO table.
//!
//! A row is kept as the automaton gives it, as transitions and reductions with their lookahead
//! sets. Cells are worked out on demand, since most of them are empty.

use super::automaton::{self, Automaton, Limits, TooLarge, Transitions};
use super::lalr::Lalr;
use super::{Action, Method, Tables, merge, precedence};
use crate::analysis::{First, Follow};
use crate::{Grammar, NonterminalId, RuleId, StateId, Symbol, TerminalId, TerminalSet};

/// An LR parsing table, with precedence applied and the remaining conflicts on record.
#[derive(Clone, Debug)]
pub struct Table {
    method: Method,
    pub(crate) automaton: Automaton,
    pub(crate) rows: Vec<Row>,
    conflicts: Vec<Conflict>,
    /// Each rule's left side and length.
    rule_shapes: Vec<(NonterminalId, usize)>,
    terminal_count: usize,
    error_terminal: Option<TerminalId>,
}

#[derive(Clone, Debug)]
pub(crate) struct Row {
    /// The state's number in the automaton, which still has the states that precedence cut off.
    pub(crate) origin: usize,
    pub(crate) transitions: Transitions,
    /// Sorted by rule.
    pub(crate) reductions: Vec<(RuleId, TerminalSet)>,
    /// The terminals that `%nonassoc` made errors.
    pub(crate) errors: Vec<TerminalId>,
    pub(crate) accepts: bool,
}

/// A cell with more than one move that precedence did not settle.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Conflict {
    /// The row.
    pub state: StateId,
    /// The column.
    pub terminal: TerminalId,
    /// Whether one of the moves is to shift, or to accept.
    pub shifts: bool,
    /// The rules that could be reduced, in order.
    pub rules: Vec<RuleId>,
}

impl Table {
    /// Builds the table within the default [`Limits`].
    pub fn build(grammar: &Grammar, method: Method) -> Result<Self, TooLarge> {
        Self::build_within(grammar, method, &Limits::default())
    }

    /// Builds the table within the given limits.
    pub fn build_within(
        grammar: &Grammar,
        method: Method,
        limits: &Limits<'_>,
    ) -> Result<Self, TooLarge> {
        let first = First::new(grammar);
        let automaton = match method {
            Method::Lr0 | Method::Slr | Method::Lalr => Automaton::build(grammar, None, limits)?,
            Method::Lr1 => Automaton::build(grammar, Some(&first), limits)?,
            Method::MergedLr1 => {
                merge::merge(grammar, &Automaton::build(grammar, Some(&first), limits)?)
            }
        };
        let lookaheads = lookaheads(grammar, &automaton, &first, method);
        let mut rows: Vec<Row> =
            (0..).zip(lookaheads).map(|(state, sets)| Row::new(&automaton, state, sets)).collect();
        rows.iter_mut().for_each(|row| precedence::settle(grammar, row));
        if !grammar.keeps_unreachable_states {
            remove_unreachable(&mut rows);
        }
        let conflicts = (0..)
            .zip(&rows)
            .flat_map(|(state, row)| row.conflicts(grammar, StateId::new(state)))
            .collect();
        Ok(Self {
            method,
            automaton,
            rows,
            conflicts,
            rule_shapes: grammar.rules.iter().map(|rule| (rule.lhs, rule.rhs.len())).collect(),
            terminal_count: grammar.terminals.len(),
            error_terminal: grammar.error_terminal,
        })
    }

    /// The method that made it.
    pub fn method(&self) -> Method {
        self.method
    }

    /// Every state.
    pub fn states(&self) -> impl ExactSizeIterator<Item = StateId> + Clone + use<> {
        (0..self.rows.len()).map(StateId::new)
    }

    /// The moves in one cell. The first is taken, and any others lost an unresolved conflict.
    pub fn moves(&self, state: StateId, terminal: TerminalId) -> impl Iterator<Item = Action> + '_ {
        let row = &self.rows[state.index()];
        let accept = (row.accepts && terminal == TerminalId::END).then_some(Action::Accept);
        let shift = automaton::successor(&row.transitions, terminal.into()).map(Action::Shift);
        let reductions = row.rules_reduced_on(terminal).map(Action::Reduce);
        let allowed = !row.errors.contains(&terminal);
        accept.or(shift).into_iter().chain(reductions.filter(move |_| allowed))
    }

    /// A state's shifts and gotos, terminals first. Shifts that lost to precedence are not listed.
    pub fn transitions(&self, state: StateId) -> &[(Symbol, StateId)] {
        &self.rows[state.index()].transitions
    }

    /// The unresolved conflicts, by state and terminal.
    pub fn conflicts(&self) -> &[Conflict] {
        &self.conflicts
    }

    /// The number of shift/reduce conflicts: one for each state and terminal.
    pub fn shift_reduce_count(&self) -> usize {
        self.conflicts.iter().filter(|conflict| conflict.shifts).count()
    }

    /// The number of reduce/reduce conflicts: one for each reduction in a cell after the first.
    pub fn reduce_reduce_count(&self) -> usize {
        self.conflicts.iter().map(|conflict| conflict.rules.len() - 1).sum()
    }

    /// Whether there are more conflicts of either kind than `%expect` and `%expect-rr` allow.
    pub fn has_unexpected_conflicts(&self, grammar: &Grammar) -> bool {
        self.shift_reduce_count() > grammar.expect.unwrap_or(0)
            || self.reduce_reduce_count() > grammar.expect_rr.unwrap_or(0)
    }
}

impl Tables for Table {
    fn action(&self, state: StateId, terminal: TerminalId) -> Option<Action> {
        self.moves(state, terminal).next()
    }

    fn goto(&self, state: StateId, nonterminal: NonterminalId) -> StateId {
        automaton::successor(self.transitions(state), nonterminal.into())
            .expect("a reduction uncovers the state in which its rule started")
    }

    fn rule(&self, rule: RuleId) -> (NonterminalId, usize) {
        self.rule_shapes[rule.index()]
    }

    fn terminal_count(&self) -> usize {
        self.terminal_count
    }

    fn error_terminal(&self) -> Option<TerminalId> {
        self.error_terminal
    }
}

/// For each state and each of its finished items, the terminals to reduce on.
fn lookaheads(
    grammar: &Grammar,
    automaton: &Automaton,
    first: &First,
    method: Method,
) -> Vec<Vec<TerminalSet>> {
    let for_each_item = |set_for: &dyn Fn(RuleId, u32) -> TerminalSet| {
        let finished = automaton.states.iter().map(|state| state.finished.iter());
        finished
            .map(|items| items.map(|&(item, set)| set_for(item.rule(), set)).collect())
            .collect()
    };
    match method {
        Method::Lr0 => for_each_item(&|_, _| TerminalSet::of(grammar, grammar.terminals())),
        Method::Slr => {
            let follow = Follow::new(grammar, first);
            for_each_item(&|rule, _| follow.of(grammar[rule].lhs).clone())
        }
        Method::Lalr => Lalr::new(grammar, automaton, first).of_finished_items(),
        Method::Lr1 | Method::MergedLr1 => {
            for_each_item(&|_, set| automaton.lookahead_sets[set as usize].clone())
        }
    }
}

/// Drops the states that only a removed shift led to, and closes up the numbers.
fn remove_unreachable(rows: &mut Vec<Row>) {
    let mut reached = vec![false; rows.len()];
    let mut pending = vec![StateId::START];
    reached[StateId::START.index()] = true;
    while let Some(state) = pending.pop() {
        let targets = rows[state.index()].transitions.iter().map(|&(_, target)| target);
        pending.extend(
            targets.filter(|target| !std::mem::replace(&mut reached[target.index()], true)),
        );
    }
    if !reached.contains(&false) {
        return;
    }
    let mut new_numbers = vec![StateId::START; rows.len()];
    rows.retain(|row| reached[row.origin]);
    for (number, row) in rows.iter().enumerate() {
        new_numbers[row.origin] = StateId::new(number);
    }
    for (_, target) in
        rows.iter_mut().flat_map(|row| std::sync::Arc::make_mut(&mut row.transitions))
    {
        *target = new_numbers[target.index()];
    }
}

impl Row {
    pub(super) fn new(automaton: &Automaton, origin: usize, lookaheads: Vec<TerminalSet>) -> Self {
        let state = &automaton.states[origin];
        let rules = state.finished.iter().map(|(item, _)| item.rule());
        Self {
            origin,
            transitions: state.transitions.clone(),
            accepts: rules.clone().any(|rule| rule == RuleId::AUGMENTED),
            reductions: rules
                .zip(lookaheads)
                .filter(|(rule, _)| *rule != RuleId::AUGMENTED)
                .collect(),
            errors: Vec::new(),
        }
    }

    /// The terminals that are shifted. To accept counts as shifting `$`.
    pub(super) fn shifts(&self, grammar: &Grammar) -> TerminalSet {
        let shifted = self.transitions.iter().map_while(|(symbol, _)| symbol.terminal());
        TerminalSet::of(grammar, shifted.chain(self.accepts.then_some(TerminalId::END)))
    }

    pub(super) fn rules_reduced_on(
        &self,
        terminal: TerminalId,
    ) -> impl Iterator<Item = RuleId> + '_ {
        self.reductions.iter().filter(move |(_, on)| on.contains(terminal)).map(|&(rule, _)| rule)
    }

    fn conflicts(&self, grammar: &Grammar, state: StateId) -> Vec<Conflict> {
        let shifts = self.shifts(grammar);
        let claims = self.reductions.iter().map(|(_, lookaheads)| lookaheads).chain([&shifts]);
        let disputed = TerminalSet::in_several(grammar, claims);
        let conflict = |terminal: TerminalId| Conflict {
            state,
            terminal,
            shifts: shifts.contains(terminal),
            rules: self.rules_reduced_on(terminal).collect(),
        };
        disputed.iter().map(conflict).collect()
    }
}
