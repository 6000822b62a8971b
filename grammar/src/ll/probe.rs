//! Tries a terminal on a stack without changing the stack.

use rustc_hash::FxHashSet;

use super::{Entry, Tables};
use crate::input::Outcome;
use crate::{NonterminalId, TerminalId};

/// Exactly the terminals that the parser would match or accept on.
///
/// The top nonterminal's row alone lists too many, since FOLLOW sets do not know the context.
pub(super) fn expected(tables: &impl Tables, stack: &[Entry]) -> Vec<TerminalId> {
    let terminals = (0..tables.terminal_count()).map(TerminalId::new);
    terminals.filter(|&terminal| outcome(tables, stack, terminal).is_viable()).collect()
}

#[cold]
pub(super) fn outcome(tables: &impl Tables, stack: &[Entry], terminal: TerminalId) -> Outcome {
    let at_end = terminal == TerminalId::END;
    let mut above: Vec<Entry> = Vec::new();
    // Meeting a nonterminal inside its own expansion, with no token taken, is left recursion.
    let mut open: Vec<(usize, NonterminalId)> = Vec::new();
    let mut open_set: FxHashSet<NonterminalId> = FxHashSet::default();
    for &entry in stack.iter().rev() {
        above.push(entry);
        let mut expansions = 0;
        while let Some(top) = above.pop() {
            while let Some((_, closed)) = open.pop_if(|(height, _)| *height > above.len()) {
                open_set.remove(&closed);
            }
            match top {
                Entry::Terminal(wanted) if wanted != terminal => return Outcome::Rejected,
                Entry::Terminal(_) if !at_end => return Outcome::Taken,
                Entry::Nonterminal(nonterminal) => {
                    let Some(rule) = tables.predict(nonterminal, terminal) else {
                        return Outcome::Rejected;
                    };
                    expansions += 1;
                    if !open_set.insert(nonterminal) || expansions > Outcome::HOPELESS_STEPS {
                        return Outcome::Endless;
                    }
                    open.push((above.len(), nonterminal));
                    above.extend(tables.reversed_body(rule));
                }
                Entry::Terminal(_) | Entry::Marker(_) | Entry::Complete(_) => {}
            }
        }
        open.clear();
        open_set.clear();
    }
    if at_end { Outcome::Accepted } else { Outcome::Rejected }
}
