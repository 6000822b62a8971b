//! A set of terminals as a row of bits.

use fixedbitset::FixedBitSet;

use crate::{Grammar, TerminalId};

/// A set of the terminals of one grammar.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct TerminalSet(FixedBitSet);

impl TerminalSet {
    pub(crate) fn empty(grammar: &Grammar) -> Self {
        Self(FixedBitSet::with_capacity(grammar.terminals().len()))
    }

    pub(crate) fn of(grammar: &Grammar, terminals: impl IntoIterator<Item = TerminalId>) -> Self {
        let mut set = Self::empty(grammar);
        terminals.into_iter().for_each(|terminal| set.insert(terminal));
        set
    }

    /// The terminals that are in two or more of `sets`.
    pub(crate) fn in_several<'a>(grammar: &Grammar, sets: impl Iterator<Item = &'a Self>) -> Self {
        let (mut seen, mut repeated) = (Self::empty(grammar), Self::empty(grammar));
        for set in sets {
            seen.common(set).for_each(|terminal| repeated.insert(terminal));
            seen.add_all(set);
        }
        repeated
    }

    /// Whether `terminal` is in the set.
    #[inline]
    pub fn contains(&self, terminal: TerminalId) -> bool {
        self.0.contains(terminal.index())
    }

    /// The number of members.
    pub fn len(&self) -> usize {
        self.0.count_ones(..)
    }

    /// Whether the set has no member.
    pub fn is_empty(&self) -> bool {
        self.0.is_clear()
    }

    /// The members, by rising number.
    pub fn iter(&self) -> impl Iterator<Item = TerminalId> + '_ {
        self.0.ones().map(TerminalId::new)
    }

    pub(crate) fn insert(&mut self, terminal: TerminalId) {
        self.0.insert(terminal.index());
    }

    pub(crate) fn remove(&mut self, terminal: TerminalId) {
        self.0.remove(terminal.index());
    }

    pub(crate) fn add_all(&mut self, other: &Self) {
        self.0.union_with(&other.0);
    }

    pub(crate) fn common<'a>(&'a self, other: &'a Self) -> impl Iterator<Item = TerminalId> + 'a {
        self.0.intersection(&other.0).map(TerminalId::new)
    }
}
