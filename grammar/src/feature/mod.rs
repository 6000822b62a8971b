//! Observers of a parse, such as actions, a tree builder or a trace.
//!
//! A [`Feature`] is told of every [`Step`] before and after it is made. Its hooks return nothing,
//! so the table and the tokens alone decide the steps. A feature can still end a parse through
//! state that it shares with the source of the tokens: mini's dialects and its nesting limit do so,
//! by supplying a token that no table accepts.
//!
//! `()` is the feature that does nothing, and a pair of features is a feature, so they combine.

mod trace;
mod tree;

pub use trace::{Trace, TraceRow};
pub use tree::{Tree, TreeBuilder, TreeNode, Walker};

use crate::{RuleId, StateId, TerminalId};

/// One move of a parser.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Step {
    /// A bottom-up parser takes a token.
    #[non_exhaustive]
    Shift {
        /// The token's terminal.
        terminal: TerminalId,
        /// The state that an LR parser goes to.
        state: Option<StateId>,
    },
    /// A bottom-up parser replaces a rule's right side by its left side.
    #[non_exhaustive]
    Reduce {
        /// The rule.
        rule: RuleId,
        /// The length of its right side.
        length: usize,
        /// The state that an LR parser goes to.
        state: Option<StateId>,
    },
    /// The tree needs a rule `A -> B` here, which an operator-precedence parser makes no move for.
    Unit(RuleId),
    /// An LL parser replaces a rule's left side by its right side.
    Expand(RuleId),
    /// An LL parser takes a token.
    Match(TerminalId),
    /// An LL parser has read all of a rule that it expanded: the moment at which LR would reduce.
    Complete(RuleId),
    /// An LL parser passes the EBNF `@marker` with this number.
    Marker(usize),
    /// The input is a sentence.
    Accept,
    /// The next token cannot continue the input.
    Error,
}

/// Watches a parse. Each hook also gets the next token, which is `None` at the end of input.
pub trait Feature<Token> {
    /// Whether an LL parser must report [`Step::Complete`], which costs it a stack entry per rule.
    const WANTS_COMPLETE: bool = true;

    /// The parser is about to make `step`.
    #[inline]
    fn before(&mut self, _step: Step, _token: Option<&Token>) {}

    /// The parser has made `step`. After a shift or a match, `token` is the one just taken.
    #[inline]
    fn after(&mut self, _step: Step, _token: Option<&Token>) {}

    /// The driver is done with a token that it took. Only the outermost feature is given it.
    #[doc(hidden)]
    #[inline]
    fn keep(&mut self, _token: Token) {}
}

impl<Token> Feature<Token> for () {
    const WANTS_COMPLETE: bool = false;
}

/// The first wraps the second: its `before` is called first, and its `after` last.
impl<Token, Outer: Feature<Token>, Inner: Feature<Token>> Feature<Token> for (Outer, Inner) {
    const WANTS_COMPLETE: bool = Outer::WANTS_COMPLETE || Inner::WANTS_COMPLETE;

    #[inline(always)]
    fn before(&mut self, step: Step, token: Option<&Token>) {
        self.0.before(step, token);
        self.1.before(step, token);
    }

    #[inline(always)]
    fn after(&mut self, step: Step, token: Option<&Token>) {
        self.1.after(step, token);
        self.0.after(step, token);
    }
}

impl<Token, Borrowed: Feature<Token>> Feature<Token> for &mut Borrowed {
    const WANTS_COMPLETE: bool = Borrowed::WANTS_COMPLETE;

    #[inline(always)]
    fn before(&mut self, step: Step, token: Option<&Token>) {
        (**self).before(step, token);
    }

    #[inline(always)]
    fn after(&mut self, step: Step, token: Option<&Token>) {
        (**self).after(step, token);
    }
}

/// A feature that is chosen at run time.
impl<Token, Chosen: Feature<Token>> Feature<Token> for Option<Chosen> {
    const WANTS_COMPLETE: bool = Chosen::WANTS_COMPLETE;

    #[inline]
    fn before(&mut self, step: Step, token: Option<&Token>) {
        self.iter_mut().for_each(|feature| feature.before(step, token));
    }

    #[inline]
    fn after(&mut self, step: Step, token: Option<&Token>) {
        self.iter_mut().for_each(|feature| feature.after(step, token));
    }
}

/// Makes one step between the two hooks.
#[inline(always)]
pub(crate) fn around<Token>(
    feature: &mut impl Feature<Token>,
    step: Step,
    token: Option<&Token>,
    make_step: impl FnOnce(),
) {
    feature.before(step, token);
    make_step();
    feature.after(step, token);
}
