//! Whether two or three tokens of lookahead would settle an LR conflict.
//!
//! After each move of the conflict, the automaton is run with all its reductions at once, and with
//! every stack that could lie below the state. That finds all the tokens that can follow the move,
//! and perhaps more. So if no string of k tokens follows two moves, k tokens settle the conflict.

use std::collections::{BTreeMap, BTreeSet};

use super::reverse_automaton::ReverseAutomaton;
use crate::lr::Conflict;
use crate::{Grammar, RuleId, Symbol, TerminalId};

const MOST_TOKENS: usize = 3;
/// For one conflict. A step is a state written to a stack.
const MOST_STEPS: usize = 100_000;

/// The states at the top of the parser's stack. What lies below them is not known.
type Stack = Vec<usize>;
/// For each token that can come next, the stacks after it is shifted.
type Shifts = BTreeMap<TerminalId, Vec<Stack>>;

pub(super) struct Simulation<'table> {
    grammar: &'table Grammar,
    reverse: &'table ReverseAutomaton<'table>,
    pub(super) steps: usize,
}

impl<'table> Simulation<'table> {
    pub(super) fn new(grammar: &'table Grammar, reverse: &'table ReverseAutomaton<'table>) -> Self {
        Self { grammar, reverse, steps: 0 }
    }

    /// How many tokens are proved to be enough for `conflict`, which is in `state` of the automaton.
    pub(super) fn tokens_needed(&mut self, state: usize, conflict: &Conflict) -> Option<usize> {
        if conflict.terminal == TerminalId::END {
            return None;
        }
        let mut moves: Vec<Vec<Stack>> = Vec::new();
        if conflict.shifts {
            let target =
                self.reverse.automaton.states[state].successor(conflict.terminal.into())?;
            moves.push(vec![vec![state, target.index()]]);
        }
        for &rule in &conflict.rules {
            let reduced = self.reduce(&[state], rule)?;
            moves.push(self.shifts(reduced)?.remove(&conflict.terminal).unwrap_or_default());
        }
        self.tell_apart(moves, 1)
    }

    /// The length at which no two `moves` go on alike. Each has read the same `length` tokens.
    fn tell_apart(&mut self, moves: Vec<Vec<Stack>>, length: usize) -> Option<usize> {
        if length == MOST_TOKENS {
            return None;
        }
        let mut by_token: BTreeMap<TerminalId, Vec<Vec<Stack>>> = BTreeMap::new();
        for stacks in moves {
            for (token, stacks) in self.shifts(stacks)? {
                by_token.entry(token).or_default().push(stacks);
            }
        }
        let mut needed = length + 1;
        for (token, moves) in by_token.into_iter().filter(|(_, moves)| moves.len() > 1) {
            if token == TerminalId::END {
                return None;
            }
            needed = needed.max(self.tell_apart(moves, length + 1)?);
        }
        Some(needed)
    }

    /// The shifts that are possible after any number of reductions. To accept counts as shifting `$`.
    fn shifts(&mut self, mut pending: Vec<Stack>) -> Option<Shifts> {
        let (mut seen, mut shifts) = (BTreeSet::new(), Shifts::new());
        while let Some(stack) = pending.pop() {
            if !seen.insert(stack.clone()) {
                continue;
            }
            let state = &self.reverse.automaton.states[*stack.last()?];
            for &(symbol, target) in state.transitions.iter() {
                if let Symbol::Terminal(token) = symbol {
                    shifts.entry(token).or_default().push(self.pushed(&stack, target.index())?);
                }
            }
            for (item, _) in &state.finished {
                match item.rule() {
                    RuleId::AUGMENTED => _ = shifts.entry(TerminalId::END).or_default(),
                    rule => pending.extend(self.reduce(&stack, rule)?),
                }
            }
        }
        Some(shifts)
    }

    fn reduce(&mut self, stack: &[usize], rule: RuleId) -> Option<Vec<Stack>> {
        let (reverse, rule) = (self.reverse, &self.grammar[rule]);
        let kept = stack.len().saturating_sub(rule.rhs.len());
        let mut uncovered = vec![stack[..kept.max(1)].to_vec()];
        // Below the known states, any predecessor may lie.
        for _ in stack.len()..=rule.rhs.len() {
            let states: BTreeSet<usize> =
                uncovered.iter().flat_map(|it| &reverse.predecessors[it[0]]).copied().collect();
            uncovered = states.into_iter().map(|it| self.pushed(&[], it)).collect::<Option<_>>()?;
        }
        let mut reduced = Vec::new();
        for stack in uncovered {
            if let Some(goto) = reverse.automaton.states[*stack.last()?].successor(rule.lhs.into())
            {
                reduced.push(self.pushed(&stack, goto.index())?);
            }
        }
        Some(reduced)
    }

    /// `None` once the steps have run out.
    fn pushed(&mut self, stack: &[usize], state: usize) -> Option<Stack> {
        self.steps += stack.len() + 1;
        (self.steps <= MOST_STEPS).then(|| [stack, &[state]].concat())
    }
}
