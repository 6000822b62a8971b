//! Finds every syntax error in a text, and the text as it was probably meant.
//!
//! The strategies of [`mini_grammar::recover`] edit terminals. This module turns their edits into
//! words and into changes to the text, for any [`Language`].
//!
//! ```
//! use mini_frontends::recovery::{Mini, Policy, recover};
//!
//! let recovery = recover(&Mini::new(), "x = (1 + 2;\nprint x;\nx++;", Policy::Repair, 20);
//! assert_eq!(recovery.problems[0].repair.as_deref(), Some("insert `)` after `2`"));
//! assert_eq!(recovery.text, "x = (1 + 2);\nprint x;\nx = x + 1;");
//! ```

mod draft;
mod mini;
mod pass;
mod rank;
mod spacing;
mod stretch;

use std::fmt;

use mini_diagnostic::{Diagnostic, Span};
pub use mini_grammar::recover::Answer;
use mini_grammar::recover::{Report, Strategy};
use mini_grammar::{SyntaxError, TerminalId};
use mini_lexer::TokenKind;

pub use mini::Mini;

/// Goes through `text` by `policy`, and stops after `most` errors.
pub fn recover(language: &dyn Language, text: &str, policy: Policy<'_>, most: usize) -> Recovery {
    pass::Session::new(language, text, policy, most).finish()
}

/// What recovery needs to know of a syntax.
pub trait Language {
    /// The tokens of `text`.
    fn tokens<'text>(&'text self, text: &'text str) -> Box<dyn Iterator<Item = Token> + 'text>;

    /// Runs [`check_lr`](mini_grammar::recover::check_lr) or its LL(1) twin with the table.
    fn check(&self, tokens: &[Token], strategy: &mut dyn Strategy) -> Report;

    /// How a terminal is written. Yacc's `error` is written as nothing.
    fn spelling(&self, terminal: TerminalId) -> Spelling<'_>;

    /// The error at `place` in words. In `text`, the errors before it are already repaired.
    fn explain(&self, error: &SyntaxError<Token>, place: Span, text: &str) -> Diagnostic;

    /// What to do about an error that [`explain`](Self::explain) has worded.
    fn advise(&self, _explanation: &Diagnostic, _text: &str) -> Advice {
        Advice::Search
    }

    /// How many bytes of the faultless `text` have no bearing on what follows it, so that a parse
    /// could as well start after them. Knowing this only saves time.
    fn settled(&self, _text: &str) -> usize {
        0
    }
}

/// A terminal and where it is written.
type Token = (TerminalId, Span);

/// How a terminal is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Spelling<'language> {
    /// Always as this text.
    Fixed(&'language str),
    /// As any name, integer or string, so a repair has to invent one.
    Class(TokenKind),
}

/// What a language knows about repairing an error.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Advice {
    /// Nothing: search for the cheapest edit.
    Search,
    /// Do as the explanation says, by these replacements, which are in the order of the text.
    Mend(Vec<(Span, String)>),
    /// The layout shows that this text is missing at this offset.
    Insert(usize, String),
    /// Any edit of tokens would change the meaning, so leave it to the author.
    Leave,
}

/// How to go on after an error.
#[non_exhaustive]
pub enum Policy<'chooser> {
    /// Follow the language's advice, or else make the cheapest edit.
    Repair,
    /// Skip to a safe token.
    Panic,
    /// Follow the grammar's `error` rules.
    ErrorToken,
    /// Let a function choose. It gets the error and its repairs in words, the best first.
    Ask(&'chooser mut dyn FnMut(&Diagnostic, &[String]) -> Answer),
    /// Do not go on.
    Stop,
}

impl fmt::Debug for Policy<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(match self {
            Self::Repair => "Repair",
            Self::Panic => "Panic",
            Self::ErrorToken => "ErrorToken",
            Self::Ask(_) => "Ask(..)",
            Self::Stop => "Stop",
        })
    }
}

/// What came of [`recover`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Recovery {
    /// The errors, in the order in which they were met.
    pub problems: Vec<Problem>,
    /// The text with the repairs made and the skipped stretches gone.
    pub text: String,
    /// Whether it stopped at a limit, with errors still to come.
    pub is_cut_short: bool,
}

/// A syntax error, and what was done about it. Its spans point into the original text.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Problem {
    /// The error in words, with the suggested repair in its help.
    pub diagnostic: Diagnostic,
    /// The error as the table met it. Its position counts from the last [`Advice`] followed.
    pub error: SyntaxError<TerminalId>,
    /// The change in words, such as "insert `)` after `x`", unless the error was left in the text.
    pub repair: Option<String>,
    /// Where the change starts.
    pub place: Span,
    /// Whether a stretch of text was given up on.
    pub skips: bool,
}
