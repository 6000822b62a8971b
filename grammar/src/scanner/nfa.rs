//! Thompson's construction for all rules of a scanner. Each part is built before the one that leads to it.

use std::ops::Range;

use regex_syntax::hir::{Hir, HirKind, Look, LookSet};

use super::expression::{Count, characters, set_of};
use super::utf8::Decoders;
use super::{Expression, Specification};
use crate::Span;

const MOST_STATES: usize = 500_000;

/// The state at the end of every rule and subroutine.
pub(super) const END: u32 = 0;

#[derive(Debug)]
pub(super) enum State {
    /// It returns from a subroutine, or else accepts.
    End,
    /// It reads one character, by a node of the [`Decoders`].
    Read {
        decoder: u32,
        next: u32,
    },
    /// It goes on to each of `next`, the preferred one first.
    Split {
        next: Vec<u32>,
        is_lazy: bool,
    },
    /// It goes on if the characters on either side are right, as for `^`.
    Look {
        look: Look,
        next: u32,
    },
    Call {
        subroutine: usize,
        next: u32,
    },
    /// It ends the less preferred paths that are in `states`.
    Cut {
        states: Range<u32>,
        next: u32,
    },
}

#[derive(Debug)]
pub(super) struct Nfa {
    pub(super) states: Vec<State>,
    pub(super) decoders: Decoders,
    pub(super) looks: LookSet,
    /// Whether the order of paths matters, which it does only to a lazy split or a cut.
    pub(super) is_ordered: bool,
    pub(super) counts_end: bool,
    /// Where each subroutine starts.
    pub(super) subroutines: Vec<u32>,
    /// Where each rule starts, with its trailing context.
    pub(super) wholes: Vec<Option<u32>>,
    /// Where each rule that has a trailing context starts without it.
    pub(super) heads: Vec<Option<u32>>,
}

/// The state at which a part starts, or `None` if there are too many states.
type Start = Option<u32>;

impl Nfa {
    /// The error is the rule with which it grows too large.
    pub(super) fn new(specification: &Specification) -> Result<Self, Span> {
        let mut nfa = Self {
            states: vec![State::End],
            decoders: Decoders::new(),
            looks: LookSet::empty(),
            is_ordered: false,
            counts_end: specification.counts_end,
            subroutines: Vec::new(),
            wholes: Vec::new(),
            heads: Vec::new(),
        };
        for rule in &specification.rules {
            let mut add = |part: Option<&Expression>, next| {
                part.map(|part| nfa.expression(part, next).ok_or(rule.span)).transpose()
            };
            let context = add(rule.context.as_ref(), END)?;
            let whole = add(rule.expression.as_ref(), context.unwrap_or(END))?;
            let head = add(context.and(rule.expression.as_ref()), END)?;
            nfa.wholes.push(whole);
            nfa.heads.push(head);
        }
        for subroutine in &specification.subroutines {
            let last_rule = specification.rules.last().map(|rule| rule.span).unwrap_or_default();
            let start = nfa.expression(subroutine, END).ok_or(last_rule)?;
            nfa.subroutines.push(start);
        }
        Ok(nfa)
    }

    fn expression(&mut self, expression: &Expression, next: u32) -> Start {
        match expression {
            Expression::Regular(regular) => self.regular(regular, next),
            Expression::Sequence(parts) => {
                parts.iter().try_rfold(next, |next, part| self.expression(part, next))
            }
            Expression::Choice(parts) => {
                let starts = parts.iter().map(|part| self.expression(part, next));
                let starts = starts.collect::<Option<_>>()?;
                self.split(starts)
            }
            Expression::Repeat(part, count) => {
                self.repeat(*count, next, |nfa, next| nfa.expression(part, next))
            }
            &Expression::Call(subroutine) => self.add(State::Call { subroutine, next }),
            Expression::UpTo(closer) => {
                let cut = self.split(Vec::new())?;
                let closer = self.expression(closer, cut)?;
                let start = self.split(Vec::new())?;
                let skip = self.expression(&Expression::any_character(), start)?;
                self.states[start as usize] =
                    State::Split { next: vec![closer, skip], is_lazy: false };
                self.states[cut as usize] = State::Cut { states: cut + 1..skip + 1, next };
                self.is_ordered = true;
                Some(start)
            }
            Expression::Unless(parts) => {
                let exit = self.split(vec![next])?;
                let body = self.expression(&parts[0], exit)?;
                let nowhere = self.split(Vec::new())?;
                let cut = self.add(State::Cut { states: exit..nowhere, next: nowhere })?;
                let refused = self.expression(&parts[1], cut)?;
                self.is_ordered = true;
                self.split(vec![refused, body])
            }
        }
    }

    fn regular(&mut self, regular: &Hir, next: u32) -> Start {
        match regular.kind() {
            HirKind::Empty => self.split(vec![next]),
            HirKind::Literal(text) => {
                String::from_utf8_lossy(&text.0).chars().try_rfold(next, |next, character| {
                    let decoder = self.decoders.of_set(&set_of([character]));
                    self.add(State::Read { decoder, next })
                })
            }
            HirKind::Class(class) => {
                let decoder = self.decoders.of_set(&characters(class));
                self.add(State::Read { decoder, next })
            }
            &HirKind::Look(look) => {
                self.looks.set_insert(look);
                self.add(State::Look { look, next })
            }
            HirKind::Repetition(it) => {
                let count = Count { least: it.min, most: it.max, is_lazy: !it.greedy };
                self.repeat(count, next, |nfa, next| nfa.regular(&it.sub, next))
            }
            HirKind::Capture(group) => self.regular(&group.sub, next),
            HirKind::Concat(parts) => {
                parts.iter().try_rfold(next, |next, part| self.regular(part, next))
            }
            HirKind::Alternation(parts) => {
                let starts = parts.iter().map(|part| self.regular(part, next));
                let starts = starts.collect::<Option<_>>()?;
                self.split(starts)
            }
        }
    }

    /// `part` builds one copy of what is repeated.
    fn repeat(&mut self, count: Count, exit: u32, part: impl Fn(&mut Self, u32) -> Start) -> Start {
        let Count { mut least, most, is_lazy } = count;
        self.is_ordered |= is_lazy;
        let choice = |again| State::Split {
            next: if is_lazy { vec![exit, again] } else { vec![again, exit] },
            is_lazy,
        };
        let rest = match most {
            Some(most) => (least..most).try_fold(exit, |next, _| {
                let again = part(self, next)?;
                self.add(choice(again))
            })?,
            None => {
                let split = self.split(Vec::new())?;
                let again = part(self, split)?;
                self.states[split as usize] = choice(again);
                // The copy in the loop also serves as the last one that must be there.
                least.checked_sub(1).map_or(split, |others| {
                    least = others;
                    again
                })
            }
        };
        (0..least).try_fold(rest, |next, _| part(self, next))
    }

    fn split(&mut self, next: Vec<u32>) -> Start {
        self.add(State::Split { next, is_lazy: false })
    }

    fn add(&mut self, state: State) -> Start {
        self.states.push(state);
        (self.states.len() <= MOST_STATES).then(|| self.states.len() as u32 - 1)
    }
}
