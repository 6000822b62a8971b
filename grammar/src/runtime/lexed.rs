//! The forms in which a lexer may yield its tokens.

use std::convert::Infallible;
use std::ops::Range;

use crate::{Lexeme, TerminalId};

/// Stands for the place of a token that came without one.
pub(super) const NOWHERE: Range<usize> = usize::MAX..usize::MAX;

/// An item of a lexer: a token or an error, with or without its place in bytes.
///
/// `(Result<Token, Error>, Range<usize>)` is what logos's `spanned()` yields.
pub trait Lexed<Token> {
    /// What the lexer says of text that is no token.
    type Error;
    /// Whether each token has a place.
    const HAS_PLACE: bool;

    /// The token or the error, and its place.
    fn split(self) -> (Result<Token, Self::Error>, Option<Range<usize>>);
}

impl<Token> Lexed<Token> for Token {
    type Error = Infallible;
    const HAS_PLACE: bool = false;

    #[inline(always)]
    fn split(self) -> (Result<Token, Infallible>, Option<Range<usize>>) {
        (Ok(self), None)
    }
}

impl<Token> Lexed<Token> for (Token, Range<usize>) {
    type Error = Infallible;
    const HAS_PLACE: bool = true;

    #[inline(always)]
    fn split(self) -> (Result<Token, Infallible>, Option<Range<usize>>) {
        (Ok(self.0), Some(self.1))
    }
}

impl<Token, Error> Lexed<Token> for Result<Token, Error> {
    type Error = Error;
    const HAS_PLACE: bool = false;

    #[inline(always)]
    fn split(self) -> (Self, Option<Range<usize>>) {
        (self, None)
    }
}

impl<Token, Error> Lexed<Token> for (Result<Token, Error>, Range<usize>) {
    type Error = Error;
    const HAS_PLACE: bool = true;

    #[inline(always)]
    fn split(self) -> (Result<Token, Error>, Option<Range<usize>>) {
        (self.0, Some(self.1))
    }
}

impl<Token, Error> Lexed<Token> for Result<(Token, Range<usize>), Error> {
    type Error = Error;
    const HAS_PLACE: bool = true;

    #[inline(always)]
    fn split(self) -> (Result<Token, Error>, Option<Range<usize>>) {
        match self {
            Ok((token, place)) => (Ok(token), Some(place)),
            Err(error) => (Err(error), None),
        }
    }
}

/// The form that a lexer for LALRPOP has.
impl<Token, Error> Lexed<Token> for Result<(usize, Token, usize), Error> {
    type Error = Error;
    const HAS_PLACE: bool = true;

    #[inline(always)]
    fn split(self) -> (Result<Token, Error>, Option<Range<usize>>) {
        Lexed::<Token>::split(self.map(|(start, token, end)| (token, start..end)))
    }
}

/// Any of those forms, as a driver takes it. A lexer's error is a terminal that no table accepts.
///
/// The ends of the place are kept apart. Side by side they are copied as one, which stalls the
/// processor right after a lexer has written them one by one, and doubles the time of a parse.
#[repr(C)]
pub(super) struct Item<Token, Error> {
    start: usize,
    pub(super) terminal: TerminalId,
    end: usize,
    pub(super) token: Result<Token, Error>,
}

impl<Token, Error> Item<Token, Error> {
    #[inline(always)]
    pub(super) fn new(
        terminal: TerminalId,
        token: Result<Token, Error>,
        place: Range<usize>,
    ) -> Self {
        Self { start: place.start, terminal, end: place.end, token }
    }

    #[inline(always)]
    pub(super) fn place(&self) -> Range<usize> {
        self.start..self.end
    }
}

impl<Token: Lexeme, Error> Item<Token, Error> {
    #[inline(always)]
    pub(super) fn of(lexed: impl Lexed<Token, Error = Error>) -> Self {
        let (token, place) = lexed.split();
        let terminal = token.as_ref().map_or(TerminalId::UNKNOWN, Lexeme::terminal);
        Self::new(terminal, token, place.unwrap_or(NOWHERE))
    }
}

impl<Token, Error> Lexeme for Item<Token, Error> {
    #[inline(always)]
    fn terminal(&self) -> TerminalId {
        self.terminal
    }
}
