//! The work of a generated parser's `parse` functions.

use std::cell::Cell;
use std::convert::Infallible;
use std::ops::Range;

use mini_diagnostic::Lines;

use super::error::{Location, repair_clause};
use super::evaluation::Evaluation;
use super::lexed::Item;
use super::repairs::Outline;
use super::{Cause, Lexed, Lexer, ParseError, Semantics, TextError};
use crate::feature::Feature;
use crate::recover::{self, AtMost, Fault, Repair, Report, Strategy};
use crate::{Lexeme, SyntaxError, TerminalId, ll, lr};

/// A plain parse guesses a repair from this many tokens after the error, and at most so many before.
const GUESS_AHEAD: usize = 1_000;
const GUESS_BEHIND: usize = 1_000_000;

/// A table with its driver.
pub trait Driver {
    fn parse<Token: Lexeme>(
        &self,
        tokens: impl Iterator<Item = Token>,
        feature: &mut impl Feature<Token>,
    ) -> Result<(), SyntaxError<Token>>;

    fn check(&self, terminals: &[TerminalId], strategy: &mut dyn Strategy) -> Report;

    fn error_terminal(&self) -> Option<TerminalId>;
}

macro_rules! driver {
    ($name:ident, $module:ident, $check:ident) => {
        #[derive(Debug)]
        pub struct $name<Tables>(pub Tables);

        impl<Tables: $module::Tables> Driver for $name<Tables> {
            #[inline(always)]
            fn parse<Token: Lexeme>(
                &self,
                tokens: impl Iterator<Item = Token>,
                feature: &mut impl Feature<Token>,
            ) -> Result<(), SyntaxError<Token>> {
                $module::parse(&self.0, tokens, feature)
            }

            fn check(&self, terminals: &[TerminalId], strategy: &mut dyn Strategy) -> Report {
                recover::$check(&self.0, terminals, strategy)
            }

            fn error_terminal(&self) -> Option<TerminalId> {
                self.0.error_terminal()
            }
        }
    };
}

driver!(Lr, lr, check_lr);
driver!(Ll, ll, check_ll);

/// Each method leaves the start symbol's value with the actions, if it says that there is one.
#[derive(Debug)]
pub struct Parser<D> {
    pub driver: D,
    pub names: &'static [&'static str],
}

/// Generated code that finds the token at or after an offset, or says where it has given up.
pub trait Shortcut: Fn(&[u8], usize) -> Result<(TerminalId, usize, usize), usize> {}

impl<F: Fn(&[u8], usize) -> Result<(TerminalId, usize, usize), usize>> Shortcut for F {}

/// Why a run has ended early.
enum Halt<Token, Error, Failure> {
    Rejected(SyntaxError<Item<Token, Error>>),
    Failed(Failure, Range<usize>),
}

/// Whether there is a value, and the errors.
type Recovered<Failure, Error> = (bool, Vec<ParseError<Failure, Error>>);

impl<D: Driver> Parser<D> {
    pub fn parse<Token: Lexeme>(
        &self,
        tokens: impl IntoIterator<Item = Token>,
        actions: &mut impl Semantics<Token, Infallible>,
    ) -> Result<(), SyntaxError<Token>> {
        let items = tokens.into_iter().map(Item::<Token, Infallible>::of);
        self.run(items, actions).map_err(|Halt::Rejected(error)| {
            error.with_names(self.names).map(|Item { token: Ok(token), .. }| token)
        })
    }

    pub fn parse_recovering<Token: Lexeme>(
        &self,
        tokens: impl IntoIterator<Item = Token>,
        actions: &mut impl Semantics<Token, Infallible>,
        strategy: &mut dyn Strategy,
        invent: impl Fn(TerminalId) -> Option<Token>,
    ) -> (bool, Report) {
        let items = tokens.into_iter().map(Item::<Token, Infallible>::of);
        let (report, (has_value, _)) = self.recover(items.collect(), actions, strategy, invent);
        (has_value, report)
    }

    pub fn parse_tokens<Token: Lexeme, Failure, L: Lexed<Token>, A: Semantics<Token, Failure>>(
        &self,
        tokens: impl IntoIterator<Item = L>,
        actions: &mut A,
    ) -> Result<(), ParseError<Failure, L::Error>> {
        const { assert!(L::HAS_PLACE || !A::NEEDS_PLACES, "{}", NO_PLACES) };
        self.run(tokens.into_iter().map(Item::of), actions).map_err(|halt| self.explain(halt))
    }

    pub fn parse_tokens_recovering<
        Token: Lexeme,
        Failure,
        L: Lexed<Token>,
        A: Semantics<Token, Failure>,
    >(
        &self,
        tokens: impl IntoIterator<Item = L>,
        actions: &mut A,
        strategy: &mut dyn Strategy,
        invent: impl Fn(TerminalId) -> Option<Token>,
    ) -> Recovered<Failure, L::Error> {
        const { assert!(L::HAS_PLACE || !A::NEEDS_PLACES, "{}", NO_PLACES) };
        self.recover(tokens.into_iter().map(Item::of).collect(), actions, strategy, invent).1
    }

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

    #[inline(always)]
    fn run<Token, Error, Failure, A: Semantics<Token, Failure>>(
        &self,
        mut items: impl Iterator<Item = Item<Token, Error>>,
        actions: &mut A,
    ) -> Result<(), Halt<Token, Error, Failure>> {
        let has_failed = &Cell::new(false);
        let mut evaluation = Evaluation { actions, failure: None, has_failed };
        let items = std::iter::from_fn(
            #[inline(always)]
            move || if A::CAN_FAIL && has_failed.get() { None } else { items.next() },
        );
        let parsed = self.driver.parse(items, &mut evaluation);
        match evaluation.failure {
            Some((failure, place)) => Err(Halt::Failed(failure, place)),
            None => parsed.map_err(Halt::Rejected),
        }
    }

    #[cold]
    fn explain<Token, Error, Failure>(
        &self,
        halt: Halt<Token, Error, Failure>,
    ) -> ParseError<Failure, Error> {
        let error = match halt {
            Halt::Rejected(error) => error,
            Halt::Failed(failure, place) => {
                return ParseError::new(Cause::Action(failure), Location::of_phrase(place));
            }
        };
        let at = Location::of_token(error.position, error.found.as_ref().map(|it| it.place()));
        match error.found {
            Some(Item { token: Err(error), .. }) => ParseError::new(Cause::Lexer(error), at),
            _ => ParseError::new(
                Cause::Syntax(error.with_names(self.names).map(|it| it.terminal)),
                at,
            ),
        }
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

    fn recover<Token, Error, Failure>(
        &self,
        items: Vec<Item<Token, Error>>,
        actions: &mut impl Semantics<Token, Failure>,
        strategy: &mut dyn Strategy,
        invent: impl Fn(TerminalId) -> Option<Token>,
    ) -> (Report, Recovered<Failure, Error>) {
        let (terminals, places) = items.iter().map(|it| (it.terminal, it.place())).unzip();
        let outline = Outline { terminals, places };
        let mut report = self.driver.check(&outline.terminals, strategy);
        // Each error with the number of its token.
        let mut errors: Vec<(usize, ParseError<Failure, Error>)> = Vec::new();
        let mut tokens: Vec<Option<Token>> = Vec::new();
        for (position, item) in items.into_iter().enumerate() {
            let error = |error| ParseError::new(Cause::Lexer(error), outline.location(position));
            tokens.push(item.token.map_err(|it| errors.push((position, error(it)))).ok());
        }
        for fault in &mut report.faults {
            let position = fault.error.position;
            let error = self.describe(fault, &outline);
            let is_the_lexers = matches!(tokens.get(position), Some(None));
            errors.extend((!is_the_lexers).then_some((position, error)));
        }
        errors.sort_by_key(|&(position, _)| position);
        let mut errors = Vec::from_iter(errors.into_iter().map(|(_, error)| error));

        let (mut next, mut end) = (0, 0);
        let edited = report.input.iter().map(|piece| {
            let (token, place) = match piece.is_inserted {
                false => (
                    tokens[piece.position].take().ok_or(()),
                    outline.covering(piece.position..piece.position + 1),
                ),
                // Yacc's `error` stands for the tokens that were dropped. Any other has no text.
                true => (
                    invent(piece.terminal).ok_or(()),
                    outline
                        .covering(next..piece.position)
                        .filter(|_| Some(piece.terminal) == self.driver.error_terminal()),
                ),
            };
            let place = place.unwrap_or(end..end);
            (next, end) = (piece.position + usize::from(!piece.is_inserted), place.end);
            Item::new(piece.terminal, token, place)
        });
        let ran = self.run(edited, actions);
        let has_value = ran.is_ok();
        if let Err(Halt::Failed(failure, place)) = ran {
            let is_before =
                |error: &ParseError<_, _>| error.place().is_some_and(|it| it.start < place.end);
            let error = ParseError::new(Cause::Action(failure), Location::of_phrase(place.clone()));
            errors.insert(errors.partition_point(is_before), error);
        }
        (report, (has_value, errors))
    }

    /// Gives `fault` its names and the words of its repair, and makes an error of it.
    fn describe<Failure, Error>(
        &self,
        fault: &mut Fault,
        outline: &Outline,
    ) -> ParseError<Failure, Error> {
        let changes = outline.changes(fault, self.names, self.driver.error_terminal());
        fault.error = fault.error.clone().with_names(self.names);
        fault.repair_clause = repair_clause(&changes);
        let at = outline.location(fault.error.position);
        ParseError::new(Cause::Syntax(fault.error.clone()), at).with_repair(changes)
    }
}

const NO_PLACES: &str =
    "the grammar uses places such as `@1`, so each token needs one: yield `(token, start..end)`";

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
