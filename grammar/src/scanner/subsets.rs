//! The subset construction for one mode, one row of the table at a time.
//!
//! A state of the table is a list of paths through the NFA, the most preferred first. Once a path of
//! a rule has accepted, its later paths that came through a lazy repetition are dropped. That is how
//! ANTLR's lexer does it, and it stops `/\*.*?\*/` at the first `*/`.
//!
//! Each path has a stack of the subroutines that it is in. With recursion there is no end to the
//! states, so rows can also be filled in when a text first needs them.

use std::cmp::Reverse;
use std::ops::Range;
use std::sync::Arc;

use regex_syntax::hir::Look;
use rustc_hash::{FxHashMap, FxHashSet};

use super::nfa::{Nfa, State};
use super::utf8::DONE;
use crate::runtime::{Automaton, DeadEnds};

/// The most bytes that the table of one mode may take, with the lists of its states.
pub(super) const MOST_BYTES: usize = 32 << 20;

/// Each cell of a row that is not filled in yet. A search takes it for a match of this rule.
const UNFILLED: (u32, u32) = (0, u32::MAX);
const EMPTY_STACK: u32 = u32::MAX;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Path {
    rule: u32,
    state: u32,
    /// The decoder's node, if the state is in the middle of reading a character.
    node: u32,
    stack: u32,
    is_lazy: bool,
    /// Whether it has taken the end of the text, where that makes a match longer.
    has_end: bool,
}

/// What a look such as `^` can tell of the character on one side.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Neighbour {
    Edge,
    LineFeed,
    Return,
    Word,
    Other,
}

type Subset = Arc<(Neighbour, Vec<Path>)>;

#[derive(Debug)]
pub(super) struct OverLimit;

#[derive(Clone, Debug)]
pub(super) struct Subsets {
    nfa: Arc<Nfa>,
    pub(super) automaton: Automaton,
    /// The neighbour that the bytes of each column are.
    neighbours: Vec<Neighbour>,
    subsets: Vec<Subset>,
    rows: FxHashMap<Subset, u32>,
    /// Each stack, as the state to return to and the stack below.
    stacks: Vec<(u32, u32)>,
    stack_numbers: FxHashMap<(u32, u32), u32>,
    bytes: usize,
}

impl Subsets {
    /// `starts` are the rules, each with its first state.
    pub(super) fn new(nfa: &Arc<Nfa>, starts: &[(usize, u32)]) -> Self {
        let (columns, neighbours) = columns(nfa);
        let (edge, cells) = (neighbours.len() - 1, vec![(0, 0); neighbours.len()].into());
        let mut subsets = Self {
            nfa: Arc::clone(nfa),
            automaton: Automaton { columns, edge, starts: Vec::new().into(), cells },
            neighbours: neighbours.clone(),
            subsets: vec![Arc::new((Neighbour::Other, Vec::new()))],
            rows: FxHashMap::default(),
            stacks: Vec::new(),
            stack_numbers: FxHashMap::default(),
            bytes: 0,
        };
        let path = |&(rule, state): &(usize, u32)| Path {
            rule: rule as u32,
            state,
            node: DONE,
            stack: EMPTY_STACK,
            is_lazy: false,
            has_end: false,
        };
        let paths = Vec::from_iter(starts.iter().map(path));
        let mut rows =
            Vec::from_iter(neighbours.iter().map(|&it| subsets.row_of(it, paths.clone())));
        if rows.iter().all(|&row| row == rows[0]) {
            rows.truncate(1);
        }
        subsets.automaton.starts = rows.into();
        subsets
    }

    /// Fills in rows until the table is complete, which it returns, or has `most_bytes`.
    pub(super) fn fill(&mut self, most_bytes: usize) -> bool {
        let mut row = 0;
        while row < self.automaton.cells.len() {
            if self.bytes > most_bytes || self.fill_row(row).is_err() {
                return false;
            }
            row += self.neighbours.len();
        }
        true
    }

    /// As [`Automaton::longest`], with the rows filled in that the search comes to.
    #[inline(never)]
    pub(super) fn longest(
        &mut self,
        text: &str,
        start: usize,
        dead_ends: &mut DeadEnds,
    ) -> Result<Option<(usize, usize)>, OverLimit> {
        let mut row = self.automaton.start(text.as_bytes(), start);
        self.fill_row(row as usize)?;
        let found = self.automaton.longest(text, start, dead_ends);
        if found.is_none_or(|(rule, _)| rule + 1 != UNFILLED.1 as usize) {
            return Ok(found);
        }
        let mut offset = start;
        while row != 0 {
            self.fill_row(row as usize)?;
            (row, offset) = (self.automaton.cell(row, text.as_bytes(), offset).0, offset + 1);
        }
        Ok(self.automaton.longest(text, start, dead_ends))
    }

    /// Fills in the row that starts at the cell `row`, unless that is done.
    fn fill_row(&mut self, row: usize) -> Result<(), OverLimit> {
        if self.automaton.cells[row] != UNFILLED {
            return Ok(());
        }
        let (nfa, width) = (Arc::clone(&self.nfa), self.neighbours.len());
        let (before, paths) = &*Arc::clone(&self.subsets[row / width]);
        let (mut targets, mut winners) = (vec![Vec::new(); width], vec![0; width]);
        let mut afters = Vec::new();
        for column in 0..width {
            let after = self.neighbours[column];
            if afters.contains(&after) {
                continue;
            }
            afters.push(after);
            let (readers, winner) = self.closure(paths, *before, after)?;
            let is_alike = |column: &usize| self.neighbours[*column] == after;
            (0..width).filter(is_alike).for_each(|column| winners[column] = winner);
            for path in readers {
                for (bytes, node) in &nfa.decoders.nodes[path.node as usize] {
                    let [first, last] = [bytes.start(), bytes.end()]
                        .map(|&byte| usize::from(self.automaton.columns[usize::from(byte)]));
                    let moved = Path { node: *node, ..path };
                    (first..=last).filter(is_alike).for_each(|column| targets[column].push(moved));
                }
            }
        }
        let mut next = 0;
        for column in 0..width {
            let is_as_before = column > 0
                && targets[column] == targets[column - 1]
                && self.neighbours[column] == self.neighbours[column - 1];
            if !is_as_before {
                next = self.row_of(self.neighbours[column], targets[column].clone());
            }
            self.automaton.cells.to_mut()[row + column] = (next, winners[column]);
        }
        Ok(())
    }

    /// Follows all moves that read nothing. It gives the paths that wait for a byte, each with the
    /// state after its character, and 1 + the first rule that accepts, or else 0.
    fn closure(
        &mut self,
        paths: &[Path],
        before: Neighbour,
        after: Neighbour,
    ) -> Result<(Vec<Path>, u32), OverLimit> {
        let (mut readers, mut winner, mut accepted) = (Vec::new(), None, None);
        let mut pending = Vec::from_iter(paths.iter().rev().copied());
        let (mut seen, mut cuts) = (FxHashSet::default(), Vec::<&Range<u32>>::new());
        while let Some(path) = pending.pop() {
            if self.bytes + seen.len() * size_of::<Path>() > MOST_BYTES {
                self.bytes = self.bytes.max(MOST_BYTES + 1);
                return Err(OverLimit);
            }
            let is_cut = cuts.iter().any(|states| states.contains(&path.state));
            if is_cut || path.is_lazy && accepted == Some(path.rule) || !seen.insert(path) {
                continue;
            }
            let to = |state: u32| Path { state, ..path };
            match &self.nfa.states[path.state as usize] {
                _ if path.node != DONE => readers.push(path),
                &State::Read { decoder, next } => readers.push(Path { node: decoder, ..to(next) }),
                State::Split { next, is_lazy } => {
                    let is_lazy = path.is_lazy || *is_lazy;
                    pending.extend(next.iter().rev().map(|&next| Path { is_lazy, ..to(next) }));
                }
                &State::Look { look, next } => {
                    let has_end = path.has_end || look == Look::End && self.nfa.counts_end;
                    pending
                        .extend(holds(look, before, after).then_some(Path { has_end, ..to(next) }));
                }
                State::Cut { states, next } => {
                    cuts.push(states);
                    pending.push(to(*next));
                }
                &State::Call { subroutine, next } => {
                    let stack =
                        *self.stack_numbers.entry((next, path.stack)).or_insert_with(|| {
                            self.stacks.push((next, path.stack));
                            self.stacks.len() as u32 - 1
                        });
                    pending.push(Path { stack, ..to(self.nfa.subroutines[subroutine]) });
                }
                State::End if path.stack != EMPTY_STACK => {
                    let (next, stack) = self.stacks[path.stack as usize];
                    pending.push(Path { stack, ..to(next) });
                }
                State::End => {
                    accepted = Some(path.rule);
                    winner = winner.max(Some((path.has_end, Reverse(path.rule))));
                }
            }
        }
        Ok((readers, winner.map_or(0, |(_, Reverse(rule))| rule + 1)))
    }

    /// The row for `paths` after a character that is `before`. It is added if it is new.
    fn row_of(&mut self, before: Neighbour, mut paths: Vec<Path>) -> u32 {
        if paths.is_empty() {
            return 0;
        }
        if !self.nfa.is_ordered {
            paths.sort_unstable();
        }
        paths.dedup();
        let looks_behind = self.nfa.looks.iter().any(|it| !matches!(it, Look::End | Look::EndLF));
        let subset = Arc::new((if looks_behind { before } else { Neighbour::Other }, paths));
        *self.rows.entry(subset).or_insert_with_key(|subset| {
            let (cells, width) = (self.automaton.cells.to_mut(), self.neighbours.len());
            self.bytes += width * size_of_val(&UNFILLED) + size_of_val(&subset.1[..]);
            self.subsets.push(Arc::clone(subset));
            cells.resize(cells.len() + width, UNFILLED);
            (cells.len() - width) as u32
        })
    }
}

/// The column of each byte, and what each column is to a look. The last one is the text's edge.
fn columns(nfa: &Nfa) -> ([u8; 256], Vec<Neighbour>) {
    let neighbour = |byte: u8| match byte {
        _ if nfa.looks.is_empty() => Neighbour::Other,
        b'\n' => Neighbour::LineFeed,
        b'\r' => Neighbour::Return,
        b'0'..=b'9' | b'A'..=b'Z' | b'_' | b'a'..=b'z' if nfa.looks.contains_word() => {
            Neighbour::Word
        }
        _ => Neighbour::Other,
    };
    let mut starts_column = [false; 257];
    for (bytes, _) in nfa.decoders.nodes.iter().flatten() {
        starts_column[usize::from(*bytes.start())] = true;
        starts_column[usize::from(*bytes.end()) + 1] = true;
    }
    let (mut columns, mut neighbours) = ([0; 256], Vec::new());
    for byte in 0..=u8::MAX {
        if starts_column[usize::from(byte)] || neighbours.last() != Some(&neighbour(byte)) {
            neighbours.push(neighbour(byte));
        }
        columns[usize::from(byte)] = (neighbours.len() - 1) as u8;
    }
    neighbours.push(if nfa.looks.is_empty() { Neighbour::Other } else { Neighbour::Edge });
    (columns, neighbours)
}

fn holds(look: Look, before: Neighbour, after: Neighbour) -> bool {
    use Neighbour::{Edge, LineFeed, Return, Word};
    let is_within_line_end = (before, after) == (Return, LineFeed);
    match look {
        Look::Start => before == Edge,
        Look::End => after == Edge,
        Look::StartLF => matches!(before, Edge | LineFeed),
        Look::EndLF => matches!(after, Edge | LineFeed),
        Look::StartCRLF => matches!(before, Edge | LineFeed | Return) && !is_within_line_end,
        Look::EndCRLF => matches!(after, Edge | LineFeed | Return) && !is_within_line_end,
        Look::WordAscii | Look::WordUnicode => (before == Word) != (after == Word),
        Look::WordAsciiNegate | Look::WordUnicodeNegate => (before == Word) == (after == Word),
        Look::WordStartAscii | Look::WordStartUnicode => before != Word && after == Word,
        Look::WordEndAscii | Look::WordEndUnicode => before == Word && after != Word,
        Look::WordStartHalfAscii | Look::WordStartHalfUnicode => before != Word,
        Look::WordEndHalfAscii | Look::WordEndHalfUnicode => after != Word,
    }
}
