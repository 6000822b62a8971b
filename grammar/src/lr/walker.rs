//! Finds where a rule that starts in some state is finished: LALR's `lookback`, seen from its other end.
//!
//! A rule such as `keyword -> WORD` starts in hundreds of states that have hundreds of transitions. So the
//! first step is taken from an array, and the rest of the way is walked only if that step leads somewhere new.

use super::automaton::Automaton;
use crate::{Grammar, NonterminalId, RuleId, StateId, Symbol};

pub(super) struct Walker<'input> {
    grammar: &'input Grammar,
    automaton: &'input Automaton,
    /// Where each symbol leads from the present state. The last entry is that state, for empty rules.
    after: Vec<StateId>,
    /// For each nonterminal, the latest walk along each of its rules.
    walks: Vec<Vec<Walk>>,
}

struct Walk {
    rule: RuleId,
    /// An index into `after`.
    first_symbol: usize,
    second_state: Option<StateId>,
    end: (StateId, usize),
}

impl<'input> Walker<'input> {
    pub(super) fn new(grammar: &'input Grammar, automaton: &'input Automaton) -> Self {
        let symbols = grammar.terminals.len() + grammar.nonterminals.len();
        let walk = |rule: RuleId| Walk {
            rule,
            first_symbol: grammar[rule].rhs.first().map_or(symbols, |&it| grammar.number_of(it)),
            second_state: None,
            end: (StateId::START, 0),
        };
        let walks =
            grammar.nonterminals().map(|it| grammar.automaton_rules_of(it).map(walk).collect());
        Self {
            grammar,
            automaton,
            after: vec![StateId::START; symbols + 1],
            walks: walks.collect(),
        }
    }

    pub(super) fn start_from(&mut self, state: StateId) {
        for &(symbol, target) in self.automaton.states[state.index()].transitions.iter() {
            self.after[self.grammar.number_of(symbol)] = target;
        }
        let last = self.after.len() - 1;
        self.after[last] = state;
    }

    /// For each rule of `nonterminal`, the state that it leads to and its index among the finished items there.
    pub(super) fn finished_items(
        &mut self,
        nonterminal: NonterminalId,
    ) -> impl Iterator<Item = (StateId, usize)> {
        let (grammar, states, after) = (self.grammar, &self.automaton.states, &self.after);
        self.walks[nonterminal.index()].iter_mut().map(move |walk| {
            let second = after[walk.first_symbol];
            if walk.second_state.replace(second) != Some(second) {
                let step = |state: StateId, &symbol: &Symbol| {
                    states[state.index()].successor(symbol).unwrap_or(state)
                };
                let end = grammar[walk.rule].rhs.iter().skip(1).fold(second, step);
                walk.end = (
                    end,
                    states[end.index()]
                        .finished
                        .partition_point(|(item, _)| item.rule() < walk.rule),
                );
            }
            walk.end
        })
    }
}
