//! What a strategy gets to see of an error, and the parser that it may try things on.

use std::fmt;

use super::cactus::Recogniser;
use super::{Edit, Fix, Move, Piece};
use crate::{SyntaxError, TerminalId};

/// A syntax error with the input around it.
///
/// Tokens are named by their *offset* from the one that was rejected: 0 is that one, and -1 the
/// last that was taken.
pub struct Site<'run> {
    pub(super) recogniser: &'run mut dyn Recogniser,
    /// The tokens taken so far, each with the stack as it was before.
    pub(super) taken: &'run [(Piece, Trial)],
    /// The tokens still to come, the next one last.
    pub(super) to_come: &'run [Piece],
    pub(super) stack: Trial,
    pub(super) input_length: usize,
    pub(super) error: &'run SyntaxError<TerminalId>,
    pub(super) terminal_count: usize,
    pub(super) error_terminal: Option<TerminalId>,
    pub(super) since_last_fix: Option<usize>,
    pub(super) feeds: usize,
}

/// The parser as it would be after some tokens. It means something only at the [`Site`] that gave it.
#[derive(Clone, Copy, Debug)]
pub struct Trial {
    pub(super) node: u32,
    /// Equal for equal stacks, however they came about.
    pub(super) fingerprint: u64,
}

impl Trial {
    pub(super) const EMPTY: Self = Self { node: u32::MAX, fingerprint: 0 };
}

impl Site<'_> {
    /// The error.
    pub fn error(&self) -> &SyntaxError<TerminalId> {
        self.error
    }

    /// The terminal at `offset`. Outside the input it is `$`.
    #[inline]
    pub fn terminal_at(&self, offset: isize) -> TerminalId {
        self.piece_at(offset).map_or(TerminalId::END, |piece| piece.terminal)
    }

    /// The terminals that a strategy could insert: all but `$` and `error`.
    pub fn terminals(&self) -> impl Iterator<Item = TerminalId> + use<> {
        let error_terminal = self.error_terminal;
        (1..self.terminal_count)
            .map(TerminalId::new)
            .filter(move |&terminal| Some(terminal) != error_terminal)
    }

    /// Yacc's `error` token, if the grammar has it.
    pub fn error_terminal(&self) -> Option<TerminalId> {
        self.error_terminal
    }

    /// How many tokens were taken since the last fix, if there was one.
    pub fn tokens_since_last_fix(&self) -> Option<usize> {
        self.since_last_fix
    }

    /// The parser as it was `back` tokens before the error, if there were that many.
    pub fn parser_before(&self, back: usize) -> Option<Trial> {
        let index = self.taken.len().checked_sub(back)?;
        Some(self.taken.get(index).map_or(self.stack, |&(_, before)| before))
    }

    /// The ways to pop the stack, each as the number of tokens that go with it, from 0 upwards.
    pub fn unfinished_phrases(&self) -> impl Iterator<Item = usize> + '_ {
        let entries = std::iter::successors(self.recogniser.below(self.stack), |&(below, _)| {
            self.recogniser.below(below)
        });
        let mut last = 0;
        let backs = entries.map(|(_, position)| self.taken.len() - position);
        [0].into_iter().chain(backs.filter(move |&back| std::mem::replace(&mut last, back) != back))
    }

    /// The parser after one more terminal, or `None` if it rejects that. On `$` it must accept.
    #[inline]
    pub fn feed(&mut self, parser: Trial, terminal: TerminalId) -> Option<Trial> {
        self.feeds += 1;
        let (outcome, after) = self.recogniser.feed(parser, terminal, self.taken.len());
        outcome.is_viable().then_some(after)
    }

    /// The offset at which `parser` stops if it goes on from `offset`, or `limit` if it gets that
    /// far or accepts.
    pub fn reach(&mut self, mut parser: Trial, offset: isize, limit: isize) -> isize {
        for offset in offset..limit {
            let terminal = self.terminal_at(offset);
            match self.feed(parser, terminal) {
                None => return offset,
                Some(_) if terminal == TerminalId::END => break,
                Some(after) => parser = after,
            }
        }
        limit
    }

    /// What `fix` would do to the original input.
    pub fn edits(&self, fix: &Fix) -> Vec<Edit> {
        let mut offset = -(fix.back.min(self.taken.len()) as isize);
        let edit = |step: &Move| {
            let next = self.piece_at(offset);
            offset += isize::from(!matches!(step, Move::Insert(_)));
            match *step {
                Move::Insert(terminal) => Some(Edit::Insert {
                    before: next.map_or(self.input_length, |next| next.position),
                    terminal,
                }),
                Move::Delete => {
                    next.filter(|next| !next.is_inserted).map(|next| Edit::Delete(next.position))
                }
                Move::Keep => None,
            }
        };
        fix.moves.iter().filter_map(edit).collect()
    }

    /// A count that grows with every move of every trial. A budget in these is the same on any machine.
    pub fn steps(&self) -> usize {
        self.feeds + self.recogniser.size()
    }

    #[inline]
    fn piece_at(&self, offset: isize) -> Option<Piece> {
        match usize::try_from(offset) {
            Ok(ahead) => self.to_come.iter().rev().nth(ahead).copied(),
            Err(_) => self
                .taken
                .get(self.taken.len().checked_add_signed(offset)?)
                .map(|&(piece, _)| piece),
        }
    }
}

impl fmt::Debug for Site<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Site").field("error", &self.error).finish_non_exhaustive()
    }
}
