//! Going on after a syntax error.
//!
//! The drivers know nothing of this. Recovery first runs a table on the terminals alone, and at each
//! error lets a [`Strategy`] edit the input. The edited input then goes through the bare driver, so
//! features never see a step taken back.
//!
//! ```
//! use mini_grammar::recover::{self, Edit, Repair};
//! use mini_grammar::{Grammar, Notation, lr};
//!
//! let grammar = Grammar::read("S -> ( S ) | x", Notation::Bnf).unwrap();
//! let table = lr::Table::build(&grammar, lr::Method::Lalr).unwrap();
//! let [open, x, close] = ["(", "x", ")"].map(|name| grammar.terminal_named(name).unwrap());
//!
//! let report = recover::check_lr(&table, &[open, x], &mut Repair::new());
//! assert!(report.accepted);
//! assert_eq!(report.faults[0].edits, [Edit::Insert { before: 2, terminal: close }]);
//! ```

mod ask;
mod cactus;
mod error_token;
mod panic;
mod repair;
mod replay;
mod run;
mod site;

pub(crate) use ask::MOST_OFFERED;
pub use ask::{Answer, Ask};
pub use error_token::ErrorToken;
pub use panic::Panic;
pub use repair::Repair;
pub use replay::{parse_ll, parse_lr};
pub use run::{check_ll, check_lr};
pub use site::{Site, Trial};

use crate::{SyntaxError, TerminalId};

/// A way to go on after a syntax error. Recovery ends on every input, whatever a strategy does.
pub trait Strategy {
    /// How to edit the input around the error, or `None` to stop there.
    fn recover(&mut self, site: &mut Site<'_>) -> Option<Fix>;

    /// Whether the error probably follows from the one before, and is not to be reported.
    fn is_echo(&self, _site: &Site<'_>) -> bool {
        false
    }
}

/// The strategy that stops at the first error.
#[derive(Clone, Copy, Debug)]
pub struct Stop;

/// A strategy that follows another, and stops at the first error after a number of them.
#[derive(Clone, Debug)]
pub struct AtMost<Inner> {
    errors: usize,
    inner: Inner,
}

/// What a strategy wants done: give some tokens back to the input, and then make some moves.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Fix {
    /// How many tokens before the error the moves start.
    pub back: usize,
    /// The moves.
    pub moves: Vec<Move>,
    /// Whether it gives up on a stretch of the input, and is no guess at what was meant.
    pub skips: bool,
}

/// One move of a [`Fix`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Move {
    /// Put a token in.
    Insert(TerminalId),
    /// Drop the next token.
    Delete,
    /// Leave the next token as it is.
    Keep,
}

/// A change to the input. Positions count its tokens from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Edit {
    /// A token is put in.
    Insert {
        /// The position of the token that follows it, or the input's length.
        before: usize,
        /// What it is.
        terminal: TerminalId,
    },
    /// The token at this position is dropped.
    Delete(usize),
}

/// A token of the edited input.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Piece {
    /// What it is.
    pub terminal: TerminalId,
    /// Its position in the input, or that of the token that it was put before.
    pub position: usize,
    /// Whether a strategy put it in.
    pub is_inserted: bool,
}

/// An error and what was done about it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Fault {
    /// The error.
    pub error: SyntaxError<TerminalId>,
    /// The changes made for it and the errors that follow from it. There are none if recovery stopped here.
    pub edits: Vec<Edit>,
    /// Whether a stretch of the input was given up on.
    pub skips: bool,
    /// From a generated parser: the edits in words.
    pub(crate) repair_clause: String,
}

/// What came of a parse with recovery.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Report {
    /// The errors, in order.
    pub faults: Vec<Fault>,
    /// The input with all edits made.
    pub input: Vec<Piece>,
    /// Whether that is a sentence.
    pub accepted: bool,
}

impl std::fmt::Display for Fault {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(formatter, "{:#}{}", self.error, self.repair_clause)
    }
}

impl std::error::Error for Fault {}

impl Fix {
    /// A guess at what was meant.
    pub fn new(back: usize, moves: Vec<Move>) -> Self {
        Self { back, moves, skips: false }
    }

    /// Drops `back` tokens before the error and `ahead` from it on, and perhaps puts one in their place.
    pub fn skipping(back: usize, ahead: usize, replacement: Option<TerminalId>) -> Self {
        let mut moves = vec![Move::Delete; back + ahead];
        moves.extend(replacement.map(Move::Insert));
        Self { back, moves, skips: true }
    }
}

impl Strategy for Stop {
    fn recover(&mut self, _: &mut Site<'_>) -> Option<Fix> {
        None
    }
}

impl<Inner> AtMost<Inner> {
    /// Lets `inner` recover from the first `errors` errors.
    pub fn new(errors: usize, inner: Inner) -> Self {
        Self { errors, inner }
    }
}

impl<Inner: Strategy> Strategy for AtMost<Inner> {
    fn recover(&mut self, site: &mut Site<'_>) -> Option<Fix> {
        self.errors = self.errors.checked_sub(usize::from(!self.is_echo(site)))?;
        self.inner.recover(site)
    }

    fn is_echo(&self, site: &Site<'_>) -> bool {
        self.inner.is_echo(site)
    }
}

impl<Borrowed: Strategy + ?Sized> Strategy for &mut Borrowed {
    fn recover(&mut self, site: &mut Site<'_>) -> Option<Fix> {
        (**self).recover(site)
    }

    fn is_echo(&self, site: &Site<'_>) -> bool {
        (**self).is_echo(site)
    }
}
