//! Tries a terminal on a stack without changing the stack.

use rustc_hash::FxHashSet;

use super::{Entry, Tables};
use crate::input::{Expected, Outcome, OverLimit};
use crate::stack::{Overlay, Stack};
use crate::{NonterminalId, TerminalId};

/// Exactly the terminals that the parser would match or accept on.
///
/// The top nonterminal's row alone lists too many, since FOLLOW sets do not know the context.
pub(super) fn expected(tables: &impl Tables, stack: &[Entry]) -> Expected {
    Expected::among(tables.terminal_count(), tables.error_terminal(), |terminal| {
        feed(tables, &mut Overlay::new(stack), terminal)
    })
}

#[cold]
pub(super) fn outcome(tables: &impl Tables, stack: &[Entry], terminal: TerminalId) -> Outcome {
    feed(tables, &mut Overlay::new(stack), terminal).unwrap_or(Outcome::Endless)
}

/// Makes the driver's moves on one terminal, without reporting them to a feature.
pub(crate) fn feed(
    tables: &impl Tables,
    stack: &mut impl Stack<Entry>,
    terminal: TerminalId,
) -> Result<Outcome, OverLimit> {
    let at_end = terminal == TerminalId::END;
    // Meeting a nonterminal inside its own expansion, with no token taken, is left recursion.
    let mut open: Vec<(usize, NonterminalId)> = Vec::new();
    let mut open_set: FxHashSet<NonterminalId> = FxHashSet::default();
    let mut expansions = 0;
    while let Some(top) = stack.pop() {
        while let Some((_, closed)) = open.pop_if(|(height, _)| *height > stack.height()) {
            open_set.remove(&closed);
        }
        match top {
            Entry::Terminal(wanted) if wanted != terminal => return Ok(Outcome::Rejected),
            Entry::Terminal(_) if !at_end => return Ok(Outcome::Taken),
            Entry::Nonterminal(nonterminal) => {
                let Some(rule) = tables.predict(nonterminal, terminal) else {
                    return Ok(Outcome::Rejected);
                };
                expansions = if open.is_empty() { 0 } else { expansions + 1 };
                if !open_set.insert(nonterminal) {
                    return Ok(Outcome::Endless);
                }
                if expansions > Outcome::MOST_EMPTY_STEPS {
                    return Err(OverLimit);
                }
                open.push((stack.height(), nonterminal));
                tables.reversed_body(rule).iter().for_each(|&entry| stack.push(entry));
            }
            Entry::Terminal(_) | Entry::Marker(_) | Entry::Complete(_) => {}
        }
    }
    Ok(if at_end { Outcome::Accepted } else { Outcome::Rejected })
}
