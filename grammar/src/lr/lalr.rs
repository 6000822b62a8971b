//! LALR(1) lookaheads straight from the LR(0) automaton, after DeRemer and Pennello, "Efficient
//! Computation of LALR(1) Look-Ahead Sets" (1982).
//!
//! SLR asks what can follow `A` anywhere. LALR asks what can follow `A` when it was started in
//! state `p`, so there is one Follow set for each transition `(p, A)`:
//!
//! ```text
//! Read(p, A)   = what can be shifted right after it, or after it and some nullable nonterminals
//! Follow(p, A) = Read(p, A) ∪ ⋃ { Follow(q, B) | B -> β A γ, γ is nullable, β leads from q to p }
//! LA(r, A -> ω) = ⋃ { Follow(p, A) | ω leads from p to r }
//! ```
//!
//! Two departures: `Read` depends only on the state that a transition enters, so it is computed
//! per state; and `lookback` is not stored, but walked again when the Follow sets are known.

use std::ops::Range;

use super::Item;
use super::automaton::Automaton;
use super::walker::Walker;
use crate::analysis::{First, digraph};
use crate::{Grammar, NonterminalId, RuleId, StateId, Symbol, TerminalId, TerminalSet};

pub(crate) struct Lalr<'input> {
    grammar: &'input Grammar,
    automaton: &'input Automaton,
    /// The transitions on nonterminals, sorted.
    gotos: Vec<(StateId, NonterminalId)>,
    /// For each state, where its own are in `gotos`.
    gotos_of: Vec<Range<usize>>,
    /// For each of `gotos`, its Follow set.
    follow: Vec<TerminalSet>,
}

impl<'input> Lalr<'input> {
    pub(crate) fn new(
        grammar: &'input Grammar,
        automaton: &'input Automaton,
        first: &First,
    ) -> Self {
        let read = read_sets(grammar, automaton, first);
        // As if state 0 had a transition on `S'`, which only `$` follows.
        let mut gotos = vec![(StateId::START, NonterminalId::AUGMENTED)];
        let mut follow = vec![TerminalSet::of(grammar, [TerminalId::END])];
        let mut gotos_of: Vec<Range<usize>> = Vec::new();
        for (number, state) in automaton.states.iter().enumerate() {
            for &(symbol, target) in state.transitions.iter() {
                if let Symbol::Nonterminal(nonterminal) = symbol {
                    gotos.push((StateId::new(number), nonterminal));
                    follow.push(read[target.index()].clone());
                }
            }
            gotos_of.push(gotos_of.last().map_or(0, |previous| previous.end)..gotos.len());
        }
        let mut lalr = Self { grammar, automaton, gotos, gotos_of, follow };
        let includes = lalr.includes(first);
        digraph::propagate(&mut lalr.follow, &includes);
        lalr
    }

    fn includes(&self, first: &First) -> Vec<Vec<usize>> {
        let mut includes = vec![Vec::new(); self.gotos.len()];
        for (outer, origin, rule) in self.rule_starts() {
            let rhs = &self.grammar[rule].rhs;
            if !matches!(rhs.last(), Some(Symbol::Nonterminal(_))) {
                continue;
            }
            let last_required = rhs.iter().rposition(|&symbol| !first.is_nullable(symbol));
            for (state, symbol) in self.path(origin, rhs).zip(rhs).skip(last_required.unwrap_or(0))
            {
                if let Symbol::Nonterminal(inner) = *symbol {
                    includes[self.number_of_goto(state, inner)].push(outer);
                }
            }
        }
        includes
    }

    /// For each state, the lookaheads of each of its finished items.
    pub(crate) fn of_finished_items(&self) -> Vec<Vec<TerminalSet>> {
        let states = &self.automaton.states;
        let mut sets = self.empty_sets(states.iter().map(|state| state.finished.len()));
        let mut walker = Walker::new(self.grammar, self.automaton);
        for (origin, own_gotos) in self.gotos_of.iter().enumerate() {
            walker.start_from(StateId::new(origin));
            for goto in own_gotos.clone() {
                for (end, item) in walker.finished_items(self.gotos[goto].1) {
                    sets[end.index()][item].add_all(&self.follow[goto]);
                }
            }
        }
        sets
    }

    /// For each state, the lookaheads of each of its kernel items. Only a display needs these.
    pub(crate) fn of_kernel_items(&self) -> Vec<Vec<TerminalSet>> {
        let states = &self.automaton.states;
        let mut sets = self.empty_sets(states.iter().map(|state| state.kernel.len()));
        for (goto, origin, rule) in self.rule_starts() {
            for (dot, state) in self.path(origin, &self.grammar[rule].rhs).enumerate() {
                let mut kernel = states[state.index()].kernel.iter();
                if let Some(index) = kernel.position(|&(item, _)| item == Item::new(rule, dot)) {
                    sets[state.index()][index].add_all(&self.follow[goto]);
                }
            }
        }
        sets
    }

    /// Each rule with each state in which it starts, and the number of that state's transition on it.
    fn rule_starts(&self) -> impl Iterator<Item = (usize, StateId, RuleId)> + '_ {
        self.gotos.iter().enumerate().flat_map(|(goto, &(origin, nonterminal))| {
            self.grammar.automaton_rules_of(nonterminal).map(move |rule| (goto, origin, rule))
        })
    }

    /// The states that `symbols` lead through, `origin` first.
    fn path(&self, origin: StateId, symbols: &[Symbol]) -> impl Iterator<Item = StateId> {
        let mut symbols = symbols.iter();
        std::iter::successors(Some(origin), move |state| {
            self.automaton.states[state.index()].successor(*symbols.next()?)
        })
    }

    fn number_of_goto(&self, state: StateId, nonterminal: NonterminalId) -> usize {
        let own = self.gotos_of[state.index()].clone();
        own.start + self.gotos[own].partition_point(|&(_, on)| on < nonterminal)
    }

    fn empty_sets(&self, counts: impl Iterator<Item = usize>) -> Vec<Vec<TerminalSet>> {
        counts.map(|count| vec![TerminalSet::empty(self.grammar); count]).collect()
    }
}

/// For each state, the terminals that it can shift, at once or after some nullable nonterminals.
fn read_sets(grammar: &Grammar, automaton: &Automaton, first: &First) -> Vec<TerminalSet> {
    let mut sets = vec![TerminalSet::empty(grammar); automaton.states.len()];
    let mut reads = vec![Vec::new(); sets.len()];
    for (number, state) in automaton.states.iter().enumerate() {
        for &(symbol, target) in state.transitions.iter() {
            match symbol {
                Symbol::Terminal(terminal) => sets[number].insert(terminal),
                _ if first.is_nullable(symbol) => reads[number].push(target.index()),
                Symbol::Nonterminal(_) => {}
            }
        }
    }
    digraph::propagate(&mut sets, &reads);
    sets
}
