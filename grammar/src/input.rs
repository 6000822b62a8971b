//! A driver's input, the tokens, and its syntax errors.

use std::fmt;

use mini_diagnostic::wording::{expected_but_found, quoted};

use crate::TerminalId;

/// What a parser needs to know of a token.
pub trait Lexeme {
    /// Which terminal it is.
    fn terminal(&self) -> TerminalId;
}

impl Lexeme for TerminalId {
    #[inline]
    fn terminal(&self) -> TerminalId {
        *self
    }
}

/// A terminal with anything else that features may need, such as its text.
impl<Value> Lexeme for (TerminalId, Value) {
    #[inline]
    fn terminal(&self) -> TerminalId {
        self.0
    }
}

/// The terminal of the next token, where no token means the end of input.
#[inline]
pub(crate) fn terminal_of(token: Option<&impl Lexeme>) -> TerminalId {
    token.map_or(TerminalId::END, Lexeme::terminal)
}

/// The first token that cannot continue the input.
#[derive(Clone, Eq)]
#[non_exhaustive]
pub struct SyntaxError<Token> {
    /// How many tokens came before it.
    pub position: usize,
    /// The token, or `None` at the end of input.
    pub found: Option<Token>,
    /// Exactly the terminals that the parser would have taken here.
    pub expected: Vec<TerminalId>,
    /// Whether the table, with its conflicts resolved, would have gone on for ever without
    /// taking the token.
    pub endless: bool,
    /// Whether the parser gave up because it needs over 200,000 steps for empty rules before the
    /// token. The input may be a sentence all the same.
    pub over_limit: bool,
    /// From a generated parser: the name of each terminal, and the one that was found.
    names: Option<(&'static [&'static str], TerminalId)>,
}

impl<Token> SyntaxError<Token> {
    pub(crate) fn new(
        position: usize,
        found: Option<Token>,
        expected: impl Into<Expected>,
        outcome: Outcome,
    ) -> Self
    where
        Token: Lexeme,
    {
        let Expected { viable, undecided } = expected.into();
        let was_stopped = outcome == Outcome::Endless;
        let over_limit = was_stopped && undecided.contains(&terminal_of(found.as_ref()));
        let endless = was_stopped && !over_limit;
        Self { position, found, expected: viable, endless, over_limit, names: None }
    }

    /// The same error with another kind of token.
    pub fn map<Other>(self, convert: impl FnOnce(Token) -> Other) -> SyntaxError<Other> {
        let Self { position, found, expected, endless, over_limit, names } = self;
        SyntaxError { position, found: found.map(convert), expected, endless, over_limit, names }
    }

    pub(crate) fn with_names(self, names: &'static [&'static str]) -> Self
    where
        Token: Lexeme,
    {
        Self { names: Some((names, terminal_of(self.found.as_ref()))), ..self }
    }

    /// As in "expected `,`, found `]`", if the names are known. `found` replaces the terminal's name.
    pub(crate) fn mismatch(&self, found: Option<String>) -> Option<String> {
        let (names, terminal) = self.names?;
        let mut expected = self.expected.clone();
        expected.sort_by_key(|&it| it == TerminalId::END);
        let expected = Vec::from_iter(expected.into_iter().map(|it| terminal_words(names, it)));
        Some(expected_but_found(
            &expected,
            &found.unwrap_or_else(|| terminal_words(names, terminal)),
        ))
    }
}

/// How a message calls `terminal`.
pub(crate) fn terminal_words(names: &[&str], terminal: TerminalId) -> String {
    match names.get(terminal.index()) {
        _ if terminal == TerminalId::END => "the end of the input".to_owned(),
        Some(name) => quoted(name),
        None => "an unknown token".to_owned(),
    }
}

/// With `{:#}`, an error from a generated parser also says what was expected and found.
impl<Token> fmt::Display for SyntaxError<Token> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.found {
            Some(_) => write!(formatter, "syntax error at token {}", self.position + 1)?,
            None => write!(formatter, "syntax error at the end of the input")?,
        }
        self.mismatch(None)
            .filter(|_| formatter.alternate())
            .map_or(Ok(()), |words| write!(formatter, ": {words}"))
    }
}

/// The names are no part of the error, here or in a comparison.
impl<Token: fmt::Debug> fmt::Debug for SyntaxError<Token> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = formatter.debug_struct("SyntaxError");
        fields.field("position", &self.position).field("found", &self.found);
        fields.field("expected", &self.expected).field("endless", &self.endless).finish()
    }
}

impl<Token: PartialEq> PartialEq for SyntaxError<Token> {
    fn eq(&self, other: &Self) -> bool {
        (self.position, &self.found, &self.expected, self.endless)
            == (other.position, &other.found, &other.expected, other.endless)
            && self.over_limit == other.over_limit
    }
}

impl<Token: fmt::Debug> std::error::Error for SyntaxError<Token> {}

/// The result of feeding a parser one terminal.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Outcome {
    Taken,
    Accepted,
    Rejected,
    /// The parser is stopped: it is in a loop, or [`OverLimit`].
    Endless,
}

/// A terminal needs more than [`Outcome::MOST_EMPTY_STEPS`], so its outcome is not known.
pub(crate) struct OverLimit;

/// What came of trying each terminal on a stack.
#[derive(Default)]
pub(crate) struct Expected {
    viable: Vec<TerminalId>,
    undecided: Vec<TerminalId>,
}

impl Expected {
    /// Tries each of `count` terminals, but for yacc's `error`.
    pub(crate) fn among(
        count: usize,
        error_terminal: Option<TerminalId>,
        mut outcome: impl FnMut(TerminalId) -> Result<Outcome, OverLimit>,
    ) -> Self {
        let mut expected = Self::default();
        for terminal in (0..count).map(TerminalId::new).filter(|&it| Some(it) != error_terminal) {
            match outcome(terminal) {
                Ok(outcome) => expected.viable.extend(outcome.is_viable().then_some(terminal)),
                Err(OverLimit) => expected.undecided.push(terminal),
            }
        }
        expected
    }
}

impl From<Vec<TerminalId>> for Expected {
    fn from(viable: Vec<TerminalId>) -> Self {
        Self { viable, undecided: Vec::new() }
    }
}

impl Outcome {
    /// A driver looks for an endless loop once it has made this many steps on one token.
    pub(crate) const SUSPICIOUS_STEPS: usize = 200;
    /// Empty rules can nest to an exponential size. A parser makes this many steps for them on one token.
    pub(crate) const MOST_EMPTY_STEPS: usize = 200_000;

    pub(crate) fn is_viable(self) -> bool {
        matches!(self, Self::Taken | Self::Accepted)
    }
}
