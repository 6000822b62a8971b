//! Tries a terminal on a stack without changing the stack.

use rustc_hash::FxHashSet;

use super::{Action, Tables};
use crate::input::Outcome;
use crate::{NonterminalId, StateId, TerminalId};

/// Exactly the terminals that the parser would shift or accept on.
///
/// The top state's row alone lists too many, since LALR may reduce and only then find the error.
pub(crate) fn expected(tables: &impl Tables, stack: &[StateId]) -> Vec<TerminalId> {
    (0..tables.terminal_count())
        .map(TerminalId::new)
        .filter(|&terminal| Some(terminal) != tables.error_terminal())
        .filter(|&terminal| outcome(tables, stack, terminal).is_viable())
        .collect()
}

#[cold]
pub(crate) fn outcome(tables: &impl Tables, stack: &[StateId], terminal: TerminalId) -> Outcome {
    Overlay::new(stack).feed(tables, terminal)
}

/// A stack that borrows its bottom, so that it is cheap to try things on a deep one.
#[derive(Clone, Debug)]
pub(crate) struct Overlay<'base> {
    pub(crate) base: &'base [StateId],
    pub(crate) above: Vec<StateId>,
}

impl<'base> Overlay<'base> {
    pub(crate) fn new(base: &'base [StateId]) -> Self {
        Self { base, above: Vec::new() }
    }

    pub(crate) fn feed(&mut self, tables: &impl Tables, terminal: TerminalId) -> Outcome {
        let mut guard = LoopGuard::default();
        loop {
            match tables.action(self.top(), terminal) {
                Some(Action::Shift(next)) => {
                    self.above.push(next);
                    return Outcome::Taken;
                }
                Some(Action::Reduce(rule)) => {
                    let (lhs, length) = tables.rule(rule);
                    self.pop(length);
                    let height = self.base.len() + self.above.len();
                    if guard.is_endless(height, (self.top(), lhs), length == 0) {
                        return Outcome::Endless;
                    }
                    self.above.push(tables.goto(self.top(), lhs));
                }
                Some(Action::Accept) => return Outcome::Accepted,
                None => return Outcome::Rejected,
            }
        }
    }

    fn top(&self) -> StateId {
        self.above.last().or(self.base.last()).copied().unwrap_or(StateId::START)
    }

    fn pop(&mut self, count: usize) {
        let from_above = count.min(self.above.len());
        self.above.truncate(self.above.len() - from_above);
        self.base = &self.base[..self.base.len() - (count - from_above)];
    }
}

type Goto = (StateId, NonterminalId);

/// Reductions go on for ever exactly when a goto is taken again while the state that it was first
/// taken from is still on the stack: all that happened in between must then happen again.
#[derive(Default)]
struct LoopGuard {
    steps: usize,
    empty_reductions: usize,
    /// The gotos whose state is still on the stack, each with the stack's height there.
    open: Vec<(usize, Goto)>,
    open_set: FxHashSet<Goto>,
}

impl LoopGuard {
    fn is_endless(&mut self, height: usize, goto: Goto, is_empty_rule: bool) -> bool {
        const STEPS_NOT_WORTH_RECORDING: usize = 32;
        self.steps += 1;
        self.empty_reductions += usize::from(is_empty_rule);
        if self.steps < STEPS_NOT_WORTH_RECORDING {
            return false;
        }
        while let Some((_, gone)) = self.open.pop_if(|(taken_at, _)| *taken_at > height) {
            self.open_set.remove(&gone);
        }
        self.open.push((height, goto));
        !self.open_set.insert(goto) || self.empty_reductions > Outcome::HOPELESS_STEPS
    }
}
