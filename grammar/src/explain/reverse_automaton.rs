//! An LR automaton with its transitions reversed, to find the paths that lead to a state.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::shortest::{Shortest, Size};
use crate::lr::Item;
use crate::lr::automaton::Automaton;
use crate::{Grammar, NonterminalId, Symbol};

pub(super) struct ReverseAutomaton<'table> {
    pub(super) automaton: &'table Automaton,
    pub(super) predecessors: Vec<Vec<usize>>,
    /// The symbol on every transition into each state.
    pub(super) entered_on: Vec<Option<Symbol>>,
    /// The size of the shortest input that leads to each state.
    pub(super) distances: Vec<Size>,
}

impl<'table> ReverseAutomaton<'table> {
    pub(super) fn new(automaton: &'table Automaton, shortest: &Shortest<'_>) -> Self {
        let count = automaton.states.len();
        let mut reverse = Self {
            automaton,
            predecessors: vec![Vec::new(); count],
            entered_on: vec![None; count],
            distances: vec![Size::MAX; count],
        };
        reverse.distances[0] = 0;
        let mut pending = BinaryHeap::from([Reverse((0, 0))]);
        while let Some(Reverse((distance, state))) = pending.pop() {
            if distance > reverse.distances[state] {
                continue;
            }
            for &(symbol, target) in automaton.states[state].transitions.iter() {
                let (target, through_here) =
                    (target.index(), shortest.of(symbol).saturating_add(distance));
                reverse.predecessors[target].push(state);
                reverse.entered_on[target] = Some(symbol);
                if through_here < reverse.distances[target] {
                    reverse.distances[target] = through_here;
                    pending.push(Reverse((through_here, target)));
                }
            }
        }
        reverse
    }

    /// Whether the rules of `nonterminal` can start in `state`.
    pub(super) fn predicts(&self, state: usize, nonterminal: NonterminalId) -> bool {
        match nonterminal {
            NonterminalId::AUGMENTED => state == 0,
            _ => self.automaton.states[state].successor(nonterminal.into()).is_some(),
        }
    }

    pub(super) fn holds(&self, grammar: &Grammar, state: usize, item: Item) -> bool {
        match item.dot() {
            0 => self.predicts(state, grammar[item.rule()].lhs),
            _ => self.automaton.states[state].kernel.iter().any(|&(own, _)| own == item),
        }
    }

    /// The stack of states after `symbols`.
    pub(super) fn stack_after(&self, mut symbols: impl Iterator<Item = Symbol>) -> Vec<usize> {
        let step =
            |&state: &usize| Some(self.automaton.states[state].successor(symbols.next()?)?.index());
        std::iter::successors(Some(0), step).collect()
    }
}
