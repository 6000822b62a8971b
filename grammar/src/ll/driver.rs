//! The LL(1) driver: a loop over an explicit stack of what is still to be read.

use super::probe;
use crate::feature::{Feature, Step, around};
use crate::input::{Outcome, terminal_of};
use crate::rewind_stack::RewindStack;
use crate::{Lexeme, NonterminalId, RuleId, SyntaxError, TerminalId};

/// Something on the stack of an LL(1) parser.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Entry {
    /// A token to match.
    Terminal(TerminalId),
    /// A nonterminal to expand.
    Nonterminal(NonterminalId),
    /// An EBNF `@marker` to report.
    Marker(u32),
    /// The end of a rule, to report.
    Complete(RuleId),
}

/// What the driver needs of a table, be it a [`Table`](super::Table) or generated code.
pub trait Tables {
    /// The start symbol.
    fn start(&self) -> NonterminalId;
    /// The rule in a cell. It must be `None` for a terminal out of range.
    fn predict(&self, nonterminal: NonterminalId, terminal: TerminalId) -> Option<RuleId>;
    /// A rule's right side in the order in which it is pushed.
    fn reversed_body(&self, rule: RuleId) -> &[Entry];
    /// The number of terminals, `$` included.
    fn terminal_count(&self) -> usize;
    /// Yacc's `error` token, if the grammar has it.
    fn error_terminal(&self) -> Option<TerminalId>;
}

/// Parses `tokens` up to the first error, telling `feature` of each step. It terminates even if the
/// table has conflicts.
pub fn parse<Token: Lexeme, F: Feature<Token>>(
    tables: &impl Tables,
    tokens: impl IntoIterator<Item = Token>,
    feature: &mut F,
) -> Result<(), SyntaxError<Token>> {
    let mut stack = RewindStack::new(vec![Entry::Nonterminal(tables.start())]);
    let mut tokens = tokens.into_iter();
    let mut position = 0;
    loop {
        let found = tokens.next();
        let token = found.as_ref();
        let outcome = feed(tables, &mut stack, token, feature);
        match outcome {
            Outcome::Taken => {
                found.into_iter().for_each(|token| feature.keep(token));
                position += 1;
            }
            Outcome::Accepted => return Ok(()),
            Outcome::Rejected | Outcome::Endless => {
                around(feature, Step::Error, token, || stack.rewind());
                let expected = probe::expected(tables, stack.entries());
                return Err(SyntaxError::new(position, found, expected, outcome));
            }
        }
    }
}

/// Expands nonterminals until a terminal is on top, and matches it.
#[inline(always)]
fn feed<Token: Lexeme, F: Feature<Token>>(
    tables: &impl Tables,
    stack: &mut RewindStack<Entry>,
    token: Option<&Token>,
    feature: &mut F,
) -> Outcome {
    let next = terminal_of(token);
    let mut expansions = 0;
    let mut top = stack.pop();
    while let Some(entry) = top {
        match entry {
            Entry::Terminal(wanted) if wanted != next => return Outcome::Rejected,
            Entry::Terminal(_) => {
                around(feature, Step::Match(next), token, || stack.commit());
                // A bison grammar may name the end of input in a rule; it stays the next token.
                if next != TerminalId::END {
                    return Outcome::Taken;
                }
            }
            Entry::Nonterminal(nonterminal) => {
                let Some(rule) = tables.predict(nonterminal, next) else {
                    return Outcome::Rejected;
                };
                around(feature, Step::Expand(rule), token, || {
                    if F::WANTS_COMPLETE {
                        stack.push(Entry::Complete(rule));
                    }
                    top = push_and_pop(stack, tables.reversed_body(rule));
                });
                expansions += 1;
                if expansions == Outcome::SUSPICIOUS_STEPS && is_endless(tables, stack, top, next) {
                    return Outcome::Endless;
                }
                continue;
            }
            Entry::Marker(marker) => around(feature, Step::Marker(marker as usize), token, || {}),
            Entry::Complete(rule) => around(feature, Step::Complete(rule), token, || {}),
        }
        top = stack.pop();
    }
    if next != TerminalId::END {
        return Outcome::Rejected;
    }
    around(feature, Step::Accept, token, || {});
    Outcome::Accepted
}

/// Pushes `entries` and pops the new top, which therefore need not go on the stack at all.
#[inline(always)]
fn push_and_pop(stack: &mut RewindStack<Entry>, entries: &[Entry]) -> Option<Entry> {
    let Some((&top, below)) = entries.split_last() else { return stack.pop() };
    below.iter().for_each(|&entry| stack.push(entry));
    Some(top)
}

#[cold]
fn is_endless(
    tables: &impl Tables,
    stack: &mut RewindStack<Entry>,
    top: Option<Entry>,
    next: TerminalId,
) -> bool {
    let Some(top) = top else { return false };
    stack.push(top);
    let outcome = probe::outcome(tables, stack.entries(), next);
    stack.discard(1);
    outcome == Outcome::Endless
}
