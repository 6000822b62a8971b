//! Terminals, nonterminals, rules and states each have an index type, so they cannot be mixed up.

use std::fmt;

macro_rules! index_type {
    ($(#[$documentation:meta])* $name:ident) => {
        $(#[$documentation])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(u32);

        impl $name {
            /// The one with this number.
            #[inline]
            pub const fn new(index: usize) -> Self {
                Self(index as u32)
            }

            /// Its number.
            #[inline]
            pub const fn index(self) -> usize {
                self.0 as usize
            }
        }

        impl fmt::Display for $name {
            fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
                self.0.fmt(formatter)
            }
        }
    };
}

index_type! {
    /// A terminal. Number 0 is the end of input.
    TerminalId
}
index_type! {
    /// A nonterminal. Number 0 is the added start symbol `S'`.
    NonterminalId
}
index_type! {
    /// A rule. Number 0 is the added rule `S' -> S`; the others are numbered in file order.
    RuleId
}
index_type! {
    /// A state of an LR automaton. Parsing starts in number 0.
    StateId
}

impl TerminalId {
    /// `$`, the end of input.
    pub const END: Self = Self(0);
    /// A token that is in no grammar. Every parser rejects it.
    pub const UNKNOWN: Self = Self(u32::MAX);
}

impl NonterminalId {
    /// The added start symbol `S'`.
    pub const AUGMENTED: Self = Self(0);
}

impl RuleId {
    /// The added rule `S' -> S`.
    pub const AUGMENTED: Self = Self(0);
}

impl StateId {
    /// The state in which parsing starts.
    pub const START: Self = Self(0);
}

/// A terminal or a nonterminal.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Symbol {
    /// A token.
    Terminal(TerminalId),
    /// A symbol that has rules.
    Nonterminal(NonterminalId),
}

impl Symbol {
    /// The terminal, if it is one.
    pub fn terminal(self) -> Option<TerminalId> {
        match self {
            Self::Terminal(terminal) => Some(terminal),
            Self::Nonterminal(_) => None,
        }
    }

    /// The nonterminal, if it is one.
    pub fn nonterminal(self) -> Option<NonterminalId> {
        match self {
            Self::Terminal(_) => None,
            Self::Nonterminal(nonterminal) => Some(nonterminal),
        }
    }
}

impl From<TerminalId> for Symbol {
    fn from(terminal: TerminalId) -> Self {
        Self::Terminal(terminal)
    }
}

impl From<NonterminalId> for Symbol {
    fn from(nonterminal: NonterminalId) -> Self {
        Self::Nonterminal(nonterminal)
    }
}
