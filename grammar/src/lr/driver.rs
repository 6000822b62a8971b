//! The LR driver: the textbook's loop over a stack of states, which is in `Parser::feed`.
//!
//! It adds three things to the textbook. It reports each step to a feature. At an error it undoes
//! the reductions made on the wrong token, so as to list exactly the tokens that were expected. And
//! it stops if a table with resolved conflicts would reduce for ever.

use super::probe;
use crate::feature::{Feature, Step, around};
use crate::input::{Outcome, terminal_of};
use crate::rewind_stack::RewindStack;
use crate::{Lexeme, NonterminalId, RuleId, StateId, SyntaxError, TerminalId};

/// What an ACTION cell tells the parser to do.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    /// Take the token and go to this state.
    Shift(StateId),
    /// Replace this rule's right side by its left side.
    Reduce(RuleId),
    /// The input is a sentence.
    Accept,
}

/// What the driver needs of a table, be it a [`Table`](super::Table) or generated code.
pub trait Tables {
    /// The ACTION cell, or `None` for an error. It must be `None` for a terminal out of range.
    fn action(&self, state: StateId, terminal: TerminalId) -> Option<Action>;
    /// The GOTO cell. The driver asks only for cells that are filled.
    fn goto(&self, state: StateId, nonterminal: NonterminalId) -> StateId;
    /// A rule's left side, and the length of its right side.
    fn rule(&self, rule: RuleId) -> (NonterminalId, usize);
    /// The number of terminals, `$` included.
    fn terminal_count(&self) -> usize;
    /// Yacc's `error` token, if the grammar has it.
    fn error_terminal(&self) -> Option<TerminalId>;

    /// Calls `reduce(rule)`. Generated code has a call for each rule, so that the compiler knows its shape.
    #[doc(hidden)]
    #[inline(always)]
    fn with_constant(&self, rule: RuleId, reduce: impl FnOnce(RuleId) -> StateId) -> StateId
    where
        Self: Sized,
    {
        reduce(rule)
    }
}

/// Parses `tokens` up to the first error, telling `feature` of each step. It terminates even if the
/// table has conflicts.
pub fn parse<Token: Lexeme>(
    tables: &impl Tables,
    tokens: impl IntoIterator<Item = Token>,
    feature: &mut impl Feature<Token>,
) -> Result<(), SyntaxError<Token>> {
    let mut parser = Parser::new(tables);
    let mut tokens = tokens.into_iter();
    let mut position = 0;
    loop {
        let found = tokens.next();
        let token = found.as_ref();
        let outcome = match token {
            Some(_) => parser.feed(terminal_of(token), token, feature),
            None => {
                let outcome;
                (parser, outcome) = parser.finish(feature);
                outcome
            }
        };
        match outcome {
            Outcome::Taken => {
                found.into_iter().for_each(|token| feature.keep(token));
                position += 1;
            }
            Outcome::Accepted => return Ok(()),
            Outcome::Rejected | Outcome::Endless => {
                around(feature, Step::Error, token, || parser.below.rewind());
                parser.below.push(parser.top);
                let expected = probe::expected(tables, parser.below.entries());
                return Err(SyntaxError::new(position, found, expected, outcome));
            }
        }
    }
}

struct Parser<'tables, T> {
    tables: &'tables T,
    /// The state that the last shift led to.
    top: StateId,
    /// The rest of the stack. With the top kept apart, only an empty rule makes a reduction write to it.
    below: RewindStack<StateId>,
}

impl<'tables, T: Tables> Parser<'tables, T> {
    fn new(tables: &'tables T) -> Self {
        Self { tables, top: StateId::START, below: RewindStack::new(Vec::new()) }
    }

    /// Reduces as often as the table says, and then shifts `terminal`.
    #[inline(always)]
    fn feed<Token>(
        &mut self,
        terminal: TerminalId,
        token: Option<&Token>,
        feature: &mut impl Feature<Token>,
    ) -> Outcome {
        let mut state = self.top;
        let mut reductions = 0;
        loop {
            match self.tables.action(state, terminal) {
                Some(Action::Shift(next)) => {
                    let step = Step::Shift { terminal, state: Some(next) };
                    around(feature, step, token, || self.below.push_and_commit(state));
                    self.top = next;
                    return Outcome::Taken;
                }
                Some(Action::Reduce(rule)) => {
                    state = self.tables.with_constant(
                        rule,
                        #[inline(always)]
                        |rule| self.reduce(rule, state, token, feature),
                    );
                }
                Some(Action::Accept) => {
                    around(feature, Step::Accept, token, || {});
                    return Outcome::Accepted;
                }
                None => return Outcome::Rejected,
            }
            reductions += 1;
            if reductions == Outcome::SUSPICIOUS_STEPS && self.is_endless(state, terminal) {
                return Outcome::Endless;
            }
        }
    }

    /// Pops the right side of `rule`, whose last state is `top`, and gives the new top.
    #[inline(always)]
    fn reduce<Token>(
        &mut self,
        rule: RuleId,
        top: StateId,
        token: Option<&Token>,
        feature: &mut impl Feature<Token>,
    ) -> StateId {
        let (lhs, length) = self.tables.rule(rule);
        match length {
            0 => self.below.push(top),
            _ => self.below.discard(length - 1),
        }
        let state = self.tables.goto(self.below.top(), lhs);
        around(feature, Step::Reduce { rule, length, state: Some(state) }, token, || {});
        state
    }

    #[inline(always)]
    fn is_endless(&mut self, state: StateId, terminal: TerminalId) -> bool {
        self.below.push(state);
        let outcome = probe::outcome(self.tables, self.below.entries(), terminal);
        self.below.discard(1);
        outcome == Outcome::Endless
    }

    /// Feeds the end of input. A bison grammar may name it in a rule, so it may be shifted more
    /// than once. The number of times is limited.
    #[inline(never)]
    fn finish<Token>(mut self, feature: &mut impl Feature<Token>) -> (Self, Outcome) {
        let most_shifts = self.below.entries().len() + Outcome::SUSPICIOUS_STEPS;
        let outcome = (0..most_shifts)
            .map(|_| self.feed(TerminalId::END, None, feature))
            .find(|&outcome| outcome != Outcome::Taken)
            .unwrap_or(Outcome::Endless);
        (self, outcome)
    }
}
