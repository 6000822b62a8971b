//! Tries a terminal on a stack without changing the stack.

use rustc_hash::FxHashSet;

use super::{Action, Tables};
use crate::input::{Expected, Outcome, OverLimit};
use crate::stack::{Overlay, Stack};
use crate::{NonterminalId, StateId, TerminalId};

/// Exactly the terminals that the parser would shift or accept on.
///
/// The top state's row alone lists too many, since LALR may reduce and only then find the error.
pub(crate) fn expected(tables: &impl Tables, stack: &[StateId]) -> Expected {
    Expected::among(tables.terminal_count(), tables.error_terminal(), |terminal| {
        feed(tables, &mut Overlay::new(stack), terminal)
    })
}

#[cold]
pub(crate) fn outcome(tables: &impl Tables, stack: &[StateId], terminal: TerminalId) -> Outcome {
    feed(tables, &mut Overlay::new(stack), terminal).unwrap_or(Outcome::Endless)
}

/// Makes the driver's moves on one terminal, without reporting them to a feature.
#[inline]
pub(crate) fn feed(
    tables: &impl Tables,
    stack: &mut impl Stack<StateId>,
    terminal: TerminalId,
) -> Result<Outcome, OverLimit> {
    let (mut guard, mut empty_reductions) = (LoopGuard::default(), 0);
    loop {
        match tables.action(stack.top().unwrap_or(StateId::START), terminal) {
            Some(Action::Shift(next)) => {
                stack.push(next);
                return Ok(Outcome::Taken);
            }
            Some(Action::Reduce(rule)) => {
                let (lhs, length) = tables.rule(rule);
                (0..length).for_each(|_| _ = stack.pop());
                let uncovered = stack.top().unwrap_or(StateId::START);
                empty_reductions += usize::from(length == 0);
                if empty_reductions > Outcome::MOST_EMPTY_STEPS {
                    return Err(OverLimit);
                }
                if guard.is_endless(stack.height(), (uncovered, lhs)) {
                    return Ok(Outcome::Endless);
                }
                stack.push(tables.goto(uncovered, lhs));
            }
            Some(Action::Accept) => return Ok(Outcome::Accepted),
            None => return Ok(Outcome::Rejected),
        }
    }
}

type Goto = (StateId, NonterminalId);

/// Reductions go on for ever exactly when a goto is taken again while the state that it was first
/// taken from is still on the stack: all that happened in between must then happen again.
#[derive(Default)]
struct LoopGuard {
    steps: usize,
    /// The gotos whose state is still on the stack, each with the stack's height there.
    open: Vec<(usize, Goto)>,
    open_set: FxHashSet<Goto>,
}

impl LoopGuard {
    fn is_endless(&mut self, height: usize, goto: Goto) -> bool {
        const STEPS_NOT_WORTH_RECORDING: usize = 32;
        self.steps += 1;
        if self.steps < STEPS_NOT_WORTH_RECORDING {
            return false;
        }
        while let Some((_, gone)) = self.open.pop_if(|(taken_at, _)| *taken_at > height) {
            self.open_set.remove(&gone);
        }
        self.open.push((height, goto));
        !self.open_set.insert(goto)
    }
}
