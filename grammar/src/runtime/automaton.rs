//! A scanner's automaton as a plain table, and the search for the longest match.
//!
//! A longest match may read far ahead in vain, and then again for the next token. To stay linear, the
//! scanner remembers where that has happened, as in Reps, "Maximal-Munch Tokenization in Linear Time" (1998).

use std::borrow::Cow;

use rustc_hash::FxHashSet;

/// A dead end is remembered at each offset that is a multiple of this.
const CHECKPOINT: usize = 64;

/// A state is the index of its row's first cell. State 0 is dead.
#[derive(Clone, Debug)]
pub struct Automaton {
    /// The column of each byte.
    pub columns: [u8; 256],
    /// The column of the edge of the text.
    pub edge: usize,
    /// The start state, by the column of the byte before. There is one entry if that does not matter.
    pub starts: Cow<'static, [u32]>,
    /// The next state, and 1 + the rule whose match ends before this byte, or else 0.
    pub cells: Cow<'static, [(u32, u32)]>,
}

/// The states and offsets from which no match is to be had. It is for one text and one automaton.
#[derive(Debug, Default)]
pub(crate) struct DeadEnds {
    /// How far a search has read in vain. From here on there is nothing to look up.
    pub(super) horizon: usize,
    known: FxHashSet<(u32, usize)>,
}

impl Automaton {
    /// The rule that wins at `start`, and where its match ends.
    #[inline(always)]
    pub(crate) fn longest(
        &self,
        text: &str,
        start: usize,
        dead_ends: &mut DeadEnds,
    ) -> Option<(usize, usize)> {
        let (rule, end) = match start < dead_ends.horizon {
            true => self.search_carefully(text.as_bytes(), start, dead_ends),
            false => self.search(text.as_bytes(), start, &mut dead_ends.horizon),
        };
        (end > start).then(|| (rule as usize - 1, end))
    }

    #[inline(always)]
    fn search(&self, bytes: &[u8], start: usize, horizon: &mut usize) -> (u32, usize) {
        let (mut state, mut offset, mut best) = (self.start(bytes, start), start, (0, start));
        let mut cell = self.cell(state, bytes, offset);
        loop {
            // Where no rule can match, even the start state is the dead one.
            if cell.0 == state && state != 0 {
                // In a state that loops, no step waits for the one before, which is much faster.
                let looping = cell;
                while cell == looping {
                    offset += 1;
                    cell = self.cell(state, bytes, offset);
                }
                if looping.1 != 0 {
                    best = (looping.1, offset - 1);
                }
            }
            if cell.0 == 0 {
                break;
            }
            if cell.1 != 0 {
                best = (cell.1, offset);
            }
            (state, offset) = (cell.0, offset + 1);
            cell = self.cell(state, bytes, offset);
        }
        if cell.1 != 0 {
            return (cell.1, offset);
        }
        if offset > best.1 + CHECKPOINT {
            *horizon = offset;
        }
        best
    }

    #[cold]
    fn search_carefully(
        &self,
        bytes: &[u8],
        start: usize,
        dead_ends: &mut DeadEnds,
    ) -> (u32, usize) {
        let (mut state, mut best, mut passed) = (self.start(bytes, start), (0, start), Vec::new());
        for offset in start.. {
            let (next, rule) = self.cell(state, bytes, offset);
            state = next;
            if rule != 0 {
                best = (rule, offset);
            }
            let is_checkpoint = offset % CHECKPOINT == 0;
            if state == 0 || is_checkpoint && dead_ends.known.contains(&(state, offset)) {
                break;
            }
            passed.extend(is_checkpoint.then_some((state, offset)));
        }
        dead_ends.known.extend(passed.into_iter().filter(|&(_, offset)| offset > best.1));
        best
    }

    #[inline(always)]
    pub(crate) fn start(&self, bytes: &[u8], offset: usize) -> u32 {
        match *self.starts {
            [only] => only,
            _ => self.starts[self.column(bytes, offset.wrapping_sub(1))],
        }
    }

    #[inline(always)]
    pub(crate) fn cell(&self, state: u32, bytes: &[u8], offset: usize) -> (u32, u32) {
        self.cells[state as usize + self.column(bytes, offset)]
    }

    #[inline(always)]
    fn column(&self, bytes: &[u8], offset: usize) -> usize {
        match bytes.get(offset) {
            Some(&byte) => usize::from(self.columns[usize::from(byte)]),
            None => {
                std::hint::cold_path();
                self.edge
            }
        }
    }
}
