//! Joins the lexer to a generated table, which numbers the tokens in its own way.

use mini_grammar::{SyntaxError, TerminalId};
use mini_lexer::{Token, TokenKind, TokenSet};

use crate::ParseError;
use crate::builder::Builder;
use crate::nesting::Tokens;

/// A token as a driver and its observer get it: with its number in that parser's grammar.
pub(crate) type NumberedToken = (TerminalId, Token);

/// The tokens of a source, each with its number in one grammar.
pub(crate) struct Terminals<'parse> {
    tokens: Tokens<'parse>,
    numbers: [TerminalId; TokenKind::COUNT],
    end: Token,
}

impl<'parse> Terminals<'parse> {
    /// `names` are the grammar's terminals, spelled as the lexer spells them.
    pub(crate) fn new(names: &[&str], build: &'parse Builder<'parse>) -> Self {
        let numbers = numbers(names);
        let end = Token::new(TokenKind::Eof, Default::default());
        Self { tokens: Tokens::new(build.source, &build.nesting), numbers, end }
    }

    /// A driver's error in the lexer's terms.
    pub(crate) fn translate(&self, error: &SyntaxError<NumberedToken>) -> ParseError {
        let is_expected = |&kind: &TokenKind| error.expected.contains(&self.numbers[kind as usize]);
        let expected: TokenSet = TokenKind::all().filter(is_expected).collect();
        ParseError::Syntax { found: error.found.map_or(self.end, |(_, token)| token), expected }
    }
}

impl Iterator for Terminals<'_> {
    type Item = NumberedToken;

    #[inline(always)]
    fn next(&mut self) -> Option<NumberedToken> {
        let token = self.tokens.next_token();
        if token.kind == TokenKind::Eof {
            self.end = token;
            return None;
        }
        Some((self.numbers[token.kind as usize], token))
    }
}

/// The number of each kind of token in a grammar whose terminals have these `names`.
pub(crate) fn numbers(names: &[&str]) -> [TerminalId; TokenKind::COUNT] {
    let mut numbers = [TerminalId::UNKNOWN; TokenKind::COUNT];
    for kind in TokenKind::all() {
        let number = names.iter().position(|&name| name == kind.spelling());
        numbers[kind as usize] = number.map_or(TerminalId::UNKNOWN, TerminalId::new);
    }
    numbers[TokenKind::Eof as usize] = TerminalId::END;
    numbers
}
