//! Bottom-up parsing: LR(0), SLR(1), LALR(1), and LR(1), canonical or merged.
//!
//! All run on the same driver and resolve conflicts in the same way. They differ only in the
//! terminals on which a finished item reduces, and LR(1) also in having more states.

#[cfg(feature = "generator")]
pub(crate) mod automaton;
#[cfg(feature = "generator")]
pub(crate) mod closure;
#[cfg(feature = "generator")]
mod dense;
mod driver;
#[cfg(feature = "generator")]
mod item;
#[cfg(feature = "generator")]
mod item_sets;
#[cfg(feature = "generator")]
mod lalr;
#[cfg(feature = "generator")]
mod merge;
#[cfg(feature = "generator")]
pub(crate) mod precedence;
pub(crate) mod probe;
#[cfg(feature = "generator")]
mod table;
#[cfg(feature = "generator")]
mod walker;

use std::fmt;

#[cfg(feature = "generator")]
pub use automaton::{Limits, TooLarge};
#[cfg(feature = "generator")]
pub use dense::DenseTable;
pub use driver::{Action, Tables, parse};
#[cfg(feature = "generator")]
pub use item::Item;
#[cfg(feature = "generator")]
pub use item_sets::{ItemSets, StateItem};
#[cfg(feature = "generator")]
pub use table::{Conflict, Table};

/// A way to make an LR table.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    /// Reduce on every terminal.
    Lr0,
    /// Reduce on FOLLOW of the rule's left side.
    Slr,
    /// Reduce on the terminals that can follow in this state of the LR(0) automaton.
    Lalr,
    /// Knuth's canonical construction, with a state for each set of lookaheads.
    Lr1,
    /// Canonical LR(1) with states merged wherever that changes no decision, as in bison's IELR(1).
    MergedLr1,
}

impl Method {
    /// The method for a value of bison's `lr.type`.
    pub(crate) fn of_lr_type(value: &str) -> Option<Self> {
        match value {
            "lalr" => Some(Self::Lalr),
            "ielr" => Some(Self::MergedLr1),
            "canonical-lr" => Some(Self::Lr1),
            _ => None,
        }
    }
}

impl fmt::Display for Method {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(match self {
            Self::Lr0 => "LR(0)",
            Self::Slr => "SLR(1)",
            Self::Lalr => "LALR(1)",
            Self::Lr1 => "LR(1)",
            Self::MergedLr1 => "merged LR(1)",
        })
    }
}
