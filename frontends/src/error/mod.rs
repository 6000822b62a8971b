//! Why a parser stopped.

use mini_ast::Span;
use mini_diagnostic::Diagnostic;
use mini_lexer::{Token, TokenSet};

/// The first fault that a parser met. All parsers give the same one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ParseError {
    /// A token cannot continue the program.
    Syntax {
        /// The token.
        found: Token,
        /// Exactly the tokens that could have.
        expected: TokenSet,
    },
    /// The program passes the nesting limit here.
    TooDeep(Span),
}

impl ParseError {
    /// The error in words, with help where its cause can be guessed.
    pub fn explain(&self, _source: &str) -> Diagnostic {
        match *self {
            Self::Syntax { found, .. } => Diagnostic::error("syntax", "syntax error").at(found.span, ""),
            Self::TooDeep(span) => Diagnostic::error("too-deep", "nested too deeply").at(span, ""),
        }
    }
}
