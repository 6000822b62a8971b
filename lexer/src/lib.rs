//! The one lexer that all of mini's parsers share.
//!
//! It never fails: text that is no token becomes a [`TokenKind::Invalid`] token. No grammar accepts
//! one, so each parser stops there by itself, and [`explain_invalid`] then says what is wrong.
//!
//! ```
//! use mini_lexer::{Lexer, TokenKind};
//!
//! let kinds: Vec<TokenKind> = Lexer::new("x-1 // three tokens").map(|token| token.kind).collect();
//! assert_eq!(kinds, [TokenKind::Ident, TokenKind::Minus, TokenKind::Int]);
//! ```

mod invalid;
pub mod literal;
mod token;
mod token_set;

use logos::Logos;
use mini_diagnostic::Span;

pub use invalid::explain_invalid;
pub use token::{Token, TokenKind};
pub use token_set::TokenSet;

/// The tokens of a text, read on demand.
#[derive(Clone, Debug)]
pub struct Lexer<'source> {
    scanner: logos::Lexer<'source, TokenKind>,
    end_of_last_token: usize,
}

impl<'source> Lexer<'source> {
    /// Starts at the beginning of `source`, past a byte-order mark and a `#!` line.
    pub fn new(source: &'source str) -> Self {
        Self::starting_at(source, Self::start_of(source))
    }

    /// The offset past a byte-order mark and a `#!` line.
    pub fn start_of(source: &str) -> usize {
        let text = source.strip_prefix('\u{feff}').unwrap_or(source);
        let mut start = source.len() - text.len();
        if text.starts_with("#!") {
            start += text.find(['\n', '\r']).unwrap_or(text.len());
        }
        start
    }

    /// Starts at a byte offset, which must be a character boundary of `source`.
    pub fn starting_at(source: &'source str, offset: usize) -> Self {
        let mut scanner = TokenKind::lexer(source);
        scanner.bump(offset);
        Self { scanner, end_of_last_token: offset }
    }

    /// The next token that is not a comment. At the end it is `Eof`, just after the last token.
    #[inline]
    pub fn next_token(&mut self) -> Token {
        loop {
            match self.next_token_or_comment() {
                Some(Token { kind: TokenKind::Comment, .. }) => {}
                Some(token) => {
                    self.end_of_last_token = token.span.end();
                    return token;
                }
                None => return Token::new(TokenKind::Eof, Span::point(self.end_of_last_token)),
            }
        }
    }

    /// The remaining tokens with the comments between them.
    pub fn with_comments(mut self) -> impl Iterator<Item = Token> + 'source {
        std::iter::from_fn(move || self.next_token_or_comment())
    }

    #[inline]
    fn next_token_or_comment(&mut self) -> Option<Token> {
        let kind = self.scanner.next()?.unwrap_or(TokenKind::Invalid);
        Some(Token::new(kind, self.scanner.span().into()))
    }
}

/// Yields neither comments nor `Eof`.
impl Iterator for Lexer<'_> {
    type Item = Token;

    #[inline]
    fn next(&mut self) -> Option<Token> {
        Some(self.next_token()).filter(|token| token.kind != TokenKind::Eof)
    }
}
