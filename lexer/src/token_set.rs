//! A set of token kinds in one machine word.

use std::fmt;

use crate::TokenKind;

/// A set of token kinds.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct TokenSet(u64);

impl TokenSet {
    /// The set with nothing in it.
    pub const EMPTY: Self = Self(0);

    /// The set of these kinds.
    #[inline]
    pub const fn of(mut kinds: &[TokenKind]) -> Self {
        let mut bits = 0;
        while let [first, rest @ ..] = kinds {
            bits |= 1 << *first as u32;
            kinds = rest;
        }
        Self(bits)
    }

    /// Everything that is in either set.
    #[inline]
    pub const fn union(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    /// Everything in this set that is not in `other`.
    pub const fn without(self, other: Self) -> Self {
        Self(self.0 & !other.0)
    }

    /// Whether `kind` is in the set.
    #[inline]
    pub const fn contains(self, kind: TokenKind) -> bool {
        self.0 >> kind as u32 & 1 == 1
    }

    /// Whether all of `other` is in the set.
    pub const fn includes(self, other: Self) -> bool {
        self.0 & other.0 == other.0
    }

    /// The members, in the order in which [`TokenKind`] declares them.
    pub fn iter(self) -> impl Iterator<Item = TokenKind> {
        TokenKind::all().filter(move |&kind| self.contains(kind))
    }
}

impl FromIterator<TokenKind> for TokenSet {
    fn from_iter<Kinds: IntoIterator<Item = TokenKind>>(kinds: Kinds) -> Self {
        kinds.into_iter().fold(Self::EMPTY, |set, kind| set.union(Self::of(&[kind])))
    }
}

impl fmt::Debug for TokenSet {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_set().entries(self.iter().map(TokenKind::spelling)).finish()
    }
}
