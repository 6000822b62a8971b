//! The words for the edits of a recovery, and the places of the tokens that it inserts.

use std::ops::Range;

use super::error::{Change, Location};
use super::lexed::NOWHERE;
use crate::TerminalId;
use crate::input::terminal_words;
use crate::recover::{Edit, Fault};

/// More deleted tokens in a row than this are counted, not named.
const MOST_NAMED: usize = 3;

/// The input of a recovery, without its values.
pub(super) struct Outline {
    pub(super) terminals: Vec<TerminalId>,
    pub(super) places: Vec<Range<usize>>,
}

impl Outline {
    pub(super) fn location(&self, position: usize) -> Location {
        Location::of_token(position, self.places.get(position).cloned())
    }

    /// The edits of `fault`, with those that touch each other as one change.
    pub(super) fn changes(
        &self,
        fault: &Fault,
        names: &[&str],
        error: Option<TerminalId>,
    ) -> Vec<Change> {
        let mut runs: Vec<(Range<usize>, Vec<TerminalId>)> = Vec::new();
        for &edit in &fault.edits {
            let (Edit::Insert { before: position, .. } | Edit::Delete(position)) = edit;
            let (mut deleted, mut inserted) = runs
                .pop_if(|(run, _)| run.end == position)
                .unwrap_or((position..position, Vec::new()));
            match edit {
                Edit::Insert { terminal, .. } => {
                    inserted.extend((Some(terminal) != error).then_some(terminal))
                }
                Edit::Delete(_) => deleted.end += 1,
            }
            runs.push((deleted, inserted));
        }
        let list = |terminals: &[TerminalId]| match terminals.len() {
            0..=MOST_NAMED => {
                Vec::from_iter(terminals.iter().map(|&it| terminal_words(names, it))).join(" ")
            }
            count => format!("{count} tokens"),
        };
        let change = |(deleted, inserted): (Range<usize>, Vec<TerminalId>)| {
            let at = (deleted.start != fault.error.position).then(|| self.location(deleted.start));
            let words = match (self.terminals.get(deleted)?, &inserted[..]) {
                ([], []) => return None,
                ([], new) => format!("insert {}", list(new)),
                (old, []) => format!("delete {}", list(old)),
                (old, new) => format!("replace {} by {}", list(old), list(new)),
            };
            Some((words, at))
        };
        runs.into_iter().filter_map(change).collect()
    }

    /// The bytes of the tokens at `positions`, unless there are none. A lexer's error may lack a place.
    pub(super) fn covering(&self, positions: Range<usize>) -> Option<Range<usize>> {
        let mut places = self.places.get(positions)?.iter().filter(|&place| *place != NOWHERE);
        let first = places.next()?;
        Some(first.start..places.next_back().unwrap_or(first).end)
    }
}
