//! A generated parser's run over a text, with its own scanner.

use mini_diagnostic::Lines;

use super::lexed::Item;
use super::recovery::Recovered;
use super::repairs::Outline;
use super::{Cause, Driver, Lexer, ParseError, Parser, Semantics, TextError};
use crate::recover::{AtMost, Repair, Strategy};
use crate::{SyntaxError, TerminalId};

/// A plain parse guesses a repair from this many tokens after the error, and at most so many before.
const GUESS_AHEAD: usize = 1_000;
const GUESS_BEHIND: usize = 1_000_000;

/// Generated code that finds the token at or after an offset, or says where it has given up.
pub trait Shortcut: Fn(&[u8], usize) -> Result<(TerminalId, usize, usize), usize> {}

impl<F: Fn(&[u8], usize) -> Result<(TerminalId, usize, usize), usize>> Shortcut for F {}

impl<D: Driver> Parser<D> {
    #[inline(always)]
    pub fn parse_text<'text, Token, Failure>(
        &self,
        text: &'text str,
        (lexer, shortcut): (&'static Lexer, impl Shortcut),
        token_of: impl Fn(TerminalId, &'text str) -> Result<Token, TextError>,
        actions: &mut impl Semantics<Token, Failure>,
    ) -> Result<(), ParseError<Failure>> {
        let items = scan(text, lexer, shortcut, token_of);
        self.run(items, actions).map_err(|halt| self.guess_repair(self.explain(halt), text, lexer))
    }

    pub fn parse_text_recovering<'text, Token, Failure>(
        &self,
        text: &'text str,
        (lexer, shortcut): (&'static Lexer, impl Shortcut),
        token_of: impl Fn(TerminalId, &'text str) -> Result<Token, TextError>,
        actions: &mut impl Semantics<Token, Failure>,
        strategy: &mut dyn Strategy,
        invent: impl Fn(TerminalId) -> Option<Token>,
    ) -> Recovered<Failure, TextError> {
        let items = scan(text, lexer, shortcut, token_of).collect();
        let (has_value, errors) = self.recover(items, actions, strategy, invent).1;
        let lines = Lines::new(text);
        (has_value, errors.into_iter().map(|error| error.in_lines(text, &lines)).collect())
    }

    /// The text is at hand, so it can be scanned once more for a repair. No action runs.
    #[cold]
    fn guess_repair<Failure>(
        &self,
        mut error: ParseError<Failure>,
        text: &str,
        lexer: &Lexer,
    ) -> ParseError<Failure> {
        if let &Cause::Syntax(SyntaxError { position: position @ ..GUESS_BEHIND, .. }) =
            error.cause()
        {
            let (terminals, places) = lexer.tokens(text).take(position + GUESS_AHEAD).unzip();
            let outline = Outline { terminals, places };
            let report = self.driver.check(&outline.terminals, &mut AtMost::new(1, Repair::new()));
            if let Some(fault) = report.faults.first().filter(|fault| !fault.skips) {
                error = error.with_repair(outline.changes(fault, self.names, None));
            }
        }
        error.in_text(text)
    }
}

#[inline(always)]
fn scan<'text, Token>(
    text: &'text str,
    lexer: &'static Lexer,
    shortcut: impl Shortcut,
    token_of: impl Fn(TerminalId, &'text str) -> Result<Token, TextError>,
) -> impl Iterator<Item = Item<Token, TextError>> {
    let mut tokens = Box::new(lexer.tokens(text));
    // Kept apart from the boxed rest, so that it can stay in a register.
    let mut resting_at = tokens.resting_at();
    std::iter::from_fn(
        #[inline(always)]
        move || {
            let (terminal, place) = match resting_at.map(|start| shortcut(text.as_bytes(), start)) {
                Some(Ok((terminal, start, end))) => {
                    resting_at = Some(end);
                    (terminal, start..end)
                }
                given_up => {
                    let token = tokens.next_from(given_up.and_then(Result::err));
                    resting_at = tokens.resting_at();
                    token?
                }
            };
            let token = token_of(terminal, text.get(place.clone()).unwrap_or_default());
            let terminal = if token.is_ok() { terminal } else { TerminalId::UNKNOWN };
            Some(Item::new(terminal, token, place))
        },
    )
}
