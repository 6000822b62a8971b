//! The item sets of one input, and the verdict that they give.

use std::ops::Range;

use super::{NONE, Parser};
use crate::input::Outcome;
use crate::{RuleId, SyntaxError, TerminalId, TerminalSet, lr};

/// What a [`Parser`] has found out about an input.
#[derive(Clone, Debug)]
pub struct Chart<'parser> {
    pub(super) parser: &'parser Parser<'parser>,
    pub(super) tokens: Vec<TerminalId>,
    /// The items of all sets, one set after another.
    pub(super) items: Vec<Item>,
    pub(super) set_starts: Vec<u32>,
    pub(super) predictions: Vec<Prediction>,
    pub(super) links: Vec<Link>,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Item {
    pub(super) dotted_rule: u32,
    pub(super) prediction: u32,
    /// Another item of this set with the same nonterminal after its dot.
    pub(super) next_waiting: u32,
}

/// A nonterminal is wanted at a position.
#[derive(Clone, Copy, Debug)]
pub(super) struct Prediction {
    pub(super) origin: u32,
    /// One of the items that want it.
    pub(super) first_waiting: u32,
    /// The last item of the chain of completions that completing it would start, if there is one.
    pub(super) leo_item: u32,
    /// The latest position at which it was completed.
    pub(super) completed_at: u32,
}

/// A reason for the item `to`: the dot of the item `from` has moved `over` a completed prediction.
///
/// After a token there is no `over`, and after one of Leo's chains there is no `from`.
#[derive(Clone, Copy, Debug)]
pub(super) struct Link {
    pub(super) to: u32,
    pub(super) from: u32,
    pub(super) over: u32,
}

impl<'parser> Chart<'parser> {
    pub(super) fn new(parser: &'parser Parser<'parser>, tokens: &[TerminalId]) -> Self {
        let (items, predictions, links) = Default::default();
        Self { parser, tokens: tokens.to_vec(), items, set_starts: vec![0], predictions, links }
    }

    /// Whether the input is a sentence.
    pub fn is_accepted(&self) -> bool {
        self.set_count() > self.tokens.len() && self.has_sentence()
    }

    /// The first token with which no sentence goes on, and exactly those with which one would.
    pub fn error(&self) -> Option<SyntaxError<TerminalId>> {
        let grammar = self.parser.grammar;
        let position = self.tokens.len().min(self.set_count() - 1);
        let next = self.set(position).filter_map(|(item, _)| item.next_symbol(grammar)?.terminal());
        let end = self.has_sentence().then_some(TerminalId::END);
        let expected = TerminalSet::of(grammar, next.chain(end));
        let expected: Vec<_> =
            expected.iter().filter(|&it| Some(it) != grammar.error_terminal()).collect();
        let found = self.tokens.get(position).copied();
        (!self.is_accepted()).then_some(SyntaxError::new(
            position,
            found,
            expected,
            Outcome::Rejected,
        ))
    }

    /// Whether the input starts with a sentence, or is one.
    pub fn starts_with_sentence(&self) -> bool {
        let accepting = lr::Item::new(RuleId::AUGMENTED, 1);
        self.items.iter().any(|it| self.parser.dotted_rules[it.dotted_rule as usize].0 == accepting)
    }

    /// How many sets there are: one more than the tokens that were taken.
    pub fn set_count(&self) -> usize {
        self.set_starts.len()
    }

    /// The items after `position` tokens, each with the position at which its rule started.
    pub fn set(&self, position: usize) -> impl ExactSizeIterator<Item = (lr::Item, usize)> + '_ {
        self.items[self.set_range(position)].iter().map(|item| {
            let origin = self.predictions[item.prediction as usize].origin;
            (self.parser.dotted_rules[item.dotted_rule as usize].0, origin as usize)
        })
    }

    /// The work that it took, which is the same on any machine.
    pub fn steps(&self) -> usize {
        self.items.len() + self.links.len()
    }

    pub(super) fn add(&mut self, dotted_rule: u32, prediction: u32) -> u32 {
        self.items.push(Item { dotted_rule, prediction, next_waiting: NONE });
        self.items.len() as u32 - 1
    }

    pub(super) fn set_range(&self, position: usize) -> Range<usize> {
        let end = self.set_starts.get(position + 1).map_or(self.items.len(), |&end| end as usize);
        self.set_starts[position] as usize..end
    }

    /// Whether the last set has `S' -> S •`.
    fn has_sentence(&self) -> bool {
        let accepting = lr::Item::new(RuleId::AUGMENTED, 1);
        self.set(self.set_count() - 1).any(|(item, _)| item == accepting)
    }
}
