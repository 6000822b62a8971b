//! Runs a generated parser's actions as a feature that owns the tokens and may fail.

use std::cell::Cell;
use std::ops::Range;

use super::lexed::Item;
use crate::RuleId;
use crate::feature::{Feature, Step};

/// The actions of a grammar.
pub trait Semantics<Token, Failure> {
    /// Whether the grammar declares an error type.
    const CAN_FAIL: bool;
    /// Whether an action reads a place.
    const NEEDS_PLACES: bool;

    /// An inserted token is `None` unless it has a value.
    fn shift(&mut self, token: Option<Token>, place: Range<usize>);

    /// A failure comes with the place of the rule's right side.
    fn reduce(&mut self, rule: RuleId) -> Result<(), (Failure, Range<usize>)>;
}

pub(super) struct Evaluation<'run, Actions, Failure> {
    pub(super) actions: &'run mut Actions,
    pub(super) failure: Option<(Failure, Range<usize>)>,
    /// Shared with the source of the tokens, which then ends.
    pub(super) has_failed: &'run Cell<bool>,
}

impl<Token, Error, Failure, Actions: Semantics<Token, Failure>> Feature<Item<Token, Error>>
    for Evaluation<'_, Actions, Failure>
{
    #[inline(always)]
    fn after(&mut self, step: Step, _: Option<&Item<Token, Error>>) {
        match step {
            _ if Actions::CAN_FAIL && self.has_failed.get() => {}
            Step::Reduce { rule, .. } | Step::Complete(rule) => {
                if let Err(failure) = self.actions.reduce(rule) {
                    self.failure = Some(failure);
                    self.has_failed.set(true);
                }
            }
            _ => {}
        }
    }

    #[inline(always)]
    fn keep(&mut self, item: Item<Token, Error>) {
        let place = item.place();
        self.actions.shift(item.token.ok(), place);
    }
}
