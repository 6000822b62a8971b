//! A generated parser's run past errors: a strategy edits the input, and then the actions run on it.

use std::convert::Infallible;

use super::error::{Location, repair_clause};
use super::lexed::Item;
use super::parser::{Halt, NO_PLACES};
use super::repairs::Outline;
use super::{Cause, Driver, Lexed, ParseError, Parser, Semantics};
use crate::recover::{Fault, Report, Strategy};
use crate::{Lexeme, TerminalId};

/// Whether there is a value, and the errors.
pub(super) type Recovered<Failure, Error> = (bool, Vec<ParseError<Failure, Error>>);

impl<D: Driver> Parser<D> {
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

    pub(super) fn recover<Token, Error, Failure>(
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
        if let Some(last) = report.faults.last().filter(|_| !report.accepted) {
            // The strategy has stopped there, so the lexer's later errors are not wanted either.
            errors.retain(|&(position, _)| position <= last.error.position);
        }
        errors.sort_by_key(|&(position, _)| position);
        let mut errors = Vec::from_iter(errors.into_iter().map(|(_, error)| error));

        let (mut next, mut end) = (0, 0);
        let edited = report.input.iter().map(|piece| {
            let (token, place) = match piece.is_inserted {
                false => (
                    tokens[piece.position].take().ok_or(()),
                    outline.places.get(piece.position).cloned(),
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
            errors.insert(errors.iter().rposition(is_before).map_or(0, |it| it + 1), error);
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
