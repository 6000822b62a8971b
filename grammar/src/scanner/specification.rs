//! What a scanner is to do: rules, each with the modes in which it is active and its commands.

use super::Expression;
use crate::runtime::{INITIAL, Move, Returned};
use crate::{Span, TerminalId};

#[derive(Clone, Debug, Default)]
pub(crate) struct Specification {
    /// Of two that match the same text, the earlier one wins.
    pub(crate) rules: Vec<Rule>,
    /// What [`Expression::Call`] refers to.
    pub(crate) subroutines: Vec<Expression>,
    /// Whether a character that no rule matches is passed over, as by flex's default rule.
    pub(crate) skips_unmatched: bool,
    /// The terminals for [`Returned::FirstCharacter`].
    pub(crate) characters: Vec<(char, TerminalId)>,
    /// Whether a match that asks for the end of the text is longer than one that does not, as in ANTLR.
    pub(crate) counts_end: bool,
    /// Whether the real tool may go on to a rule that has lost, by `REJECT` or a predicate.
    pub(crate) may_pass_over_rules: bool,
}

#[derive(Clone, Debug)]
pub(crate) struct Rule {
    /// With none, it is the rule for the end of the text.
    pub(crate) expression: Option<Expression>,
    /// The `s` of lex's `r/s`, which must follow and is not consumed.
    pub(crate) context: Option<Expression>,
    /// ANTLR's modes, or lex's start conditions.
    pub(crate) modes: Vec<usize>,
    pub(crate) moves: Vec<Move>,
    pub(crate) returned: Returned,
    pub(crate) origin: Origin,
    pub(crate) span: Span,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Origin {
    /// A `%token` or `%skip` line, with its pattern as it is written.
    Line(String),
    /// A rule in another notation.
    Rule,
    /// It follows from the grammar, as the rule for a literal does.
    Implied,
}

impl Specification {
    pub(super) fn mode_count(&self) -> usize {
        let entered = |step: &Move| match *step {
            Move::Begin(mode) | Move::Push(mode) => mode,
            _ => INITIAL,
        };
        let named = |rule: &Rule| rule.moves.iter().map(entered).chain(rule.modes.clone()).max();
        self.rules.iter().filter_map(named).max().unwrap_or(INITIAL) + 1
    }
}

impl Rule {
    /// A rule of the initial mode that skips its text.
    pub(crate) fn new(
        expression: impl Into<Option<Expression>>,
        origin: Origin,
        span: Span,
    ) -> Self {
        Self {
            expression: expression.into(),
            context: None,
            modes: vec![INITIAL],
            moves: Vec::new(),
            returned: Returned::Nothing,
            origin,
            span,
        }
    }

    pub(crate) fn returning(self, terminal: TerminalId) -> Self {
        Self { returned: Returned::Token(terminal), ..self }
    }

    pub(crate) fn terminal(&self) -> Option<TerminalId> {
        match self.returned {
            Returned::Token(terminal) => Some(terminal),
            _ => None,
        }
    }
}
