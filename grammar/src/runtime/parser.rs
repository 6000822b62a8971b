//! A generated parser's run over tokens, up to the first error.

use std::cell::Cell;
use std::convert::Infallible;
use std::ops::Range;

use super::error::Location;
use super::evaluation::Evaluation;
use super::lexed::Item;
use super::{Cause, Driver, Lexed, ParseError, Semantics};
use crate::{Lexeme, SyntaxError};

/// Each method leaves the start symbol's value with the actions, if it says that there is one.
#[derive(Debug)]
pub struct Parser<D> {
    pub driver: D,
    pub names: &'static [&'static str],
}

/// Why a run has ended early.
pub(super) enum Halt<Token, Error, Failure> {
    Rejected(SyntaxError<Item<Token, Error>>),
    Failed(Failure, Range<usize>),
}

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

    pub fn parse_tokens<Token: Lexeme, Failure, L: Lexed<Token>, A: Semantics<Token, Failure>>(
        &self,
        tokens: impl IntoIterator<Item = L>,
        actions: &mut A,
    ) -> Result<(), ParseError<Failure, L::Error>> {
        const { assert!(L::HAS_PLACE || !A::NEEDS_PLACES, "{}", NO_PLACES) };
        self.run(tokens.into_iter().map(Item::of), actions).map_err(|halt| self.explain(halt))
    }

    #[inline(always)]
    pub(super) fn run<Token, Error, Failure, A: Semantics<Token, Failure>>(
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
    pub(super) fn explain<Token, Error, Failure>(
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
}

pub(super) const NO_PLACES: &str =
    "the grammar uses places such as `@1`, so each token needs one: yield `(token, start..end)`";
