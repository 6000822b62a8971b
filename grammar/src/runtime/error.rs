//! The error of a generated parser, and its sentence.

use std::convert::Infallible;
use std::fmt;
use std::ops::Range;

use mini_diagnostic::Lines;
use mini_diagnostic::wording::{quoted, series};

use super::lexed::NOWHERE;
use crate::{SyntaxError, TerminalId};

/// Why a parse failed, and where. `Failure` is the grammar's `api.error.type`.
///
/// It displays as in ``1:4: expected `,` or `]`, found `2`; guessed repair: insert `,` ``.
/// `Debug` gives the same, since that is what `main` and `unwrap` print, but needs no `Failure: Display`.
#[derive(Clone, PartialEq, Eq)]
pub struct ParseError<Failure = Infallible, LexerError = TextError>(
    Box<Details<Failure, LexerError>>,
);

/// Which part of a parser has failed.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Cause<Failure = Infallible, LexerError = TextError> {
    /// A token cannot continue the input.
    Syntax(SyntaxError<TerminalId>),
    /// Some text is no token.
    Lexer(LexerError),
    /// An action has returned an error.
    Action(Failure),
}

/// The error of a generated scanner: no pattern matches, or a token's type refuses its text.
#[derive(Clone, Default, PartialEq, Eq)]
pub struct TextError(Option<Box<str>>);

#[derive(Clone, PartialEq, Eq)]
struct Details<Failure, LexerError> {
    cause: Cause<Failure, LexerError>,
    at: Location,
    /// The text at that place, in quotes.
    found: Option<String>,
    repair: Vec<Change>,
}

/// One step of a repair in words, and where it is if that is not at the error.
pub(super) type Change = (String, Option<Location>);

/// As much as is known of where something is.
#[derive(Clone, Default, PartialEq, Eq)]
pub(super) struct Location {
    /// How many tokens are before it.
    token: Option<usize>,
    bytes: Option<Range<usize>>,
    line_column: Option<(usize, usize)>,
    is_end: bool,
}

impl<Failure, LexerError> ParseError<Failure, LexerError> {
    pub(super) fn new(cause: Cause<Failure, LexerError>, at: Location) -> Self {
        Self(Box::new(Details { cause, at, found: None, repair: Vec::new() }))
    }

    pub(super) fn with_repair(mut self, repair: Vec<Change>) -> Self {
        self.0.repair = repair;
        self
    }

    /// What has failed.
    pub fn cause(&self) -> &Cause<Failure, LexerError> {
        &self.0.cause
    }

    /// The same, to take the error of an action or a lexer out.
    pub fn into_cause(self) -> Cause<Failure, LexerError> {
        self.0.cause
    }

    /// The bytes of the token, or of the phrase whose action failed, if they are known.
    pub fn place(&self) -> Option<Range<usize>> {
        self.0.at.bytes.clone()
    }

    /// Where that starts, if the text is known. Both count from 1, and columns in characters.
    pub fn line_column(&self) -> Option<(usize, usize)> {
        self.0.at.line_column
    }

    /// The same error with lines, columns and the token's text. `parse_text` has done this already.
    pub fn in_text(self, text: &str) -> Self {
        self.in_lines(text, &Lines::new(text))
    }

    pub(super) fn in_lines(mut self, text: &str, lines: &Lines<'_>) -> Self {
        let Details { cause, at, found, repair } = &mut *self.0;
        // A token such as a line end is better known by its name.
        let has_name = matches!(cause, Cause::Syntax(_));
        let is_telling = |it: &&str| !if has_name { it.trim() } else { it }.is_empty();
        *found = at.bytes.clone().and_then(|it| text.get(it)).filter(is_telling).map(quoted);
        let end = text.trim_end().len();
        let line_column = |bytes: &Range<usize>| match lines.position(bytes.start) {
            // A byte order mark takes no column in an editor.
            (1, column @ 2..) if text.starts_with('\u{feff}') => (1, column - 1),
            position => position,
        };
        for location in repair.iter_mut().filter_map(|(_, at)| at.as_mut()).chain([at]) {
            location.bytes = location.bytes.take().or(location.is_end.then_some(end..end));
            location.line_column = location.bytes.as_ref().map(line_column);
        }
        self
    }
}

impl Location {
    /// The token with this number, which has no place if it is the end of the input.
    pub(super) fn of_token(number: usize, place: Option<Range<usize>>) -> Self {
        let is_end = place.is_none();
        Self { token: Some(number), is_end, ..Self::of_phrase(place.unwrap_or(NOWHERE)) }
    }

    pub(super) fn of_phrase(place: Range<usize>) -> Self {
        Self { bytes: Some(place).filter(|it| it.end != NOWHERE.end), ..Self::default() }
    }

    fn words(&self) -> Option<String> {
        Some(match (self.line_column, &self.bytes) {
            (Some((line, column)), _) => format!("{line}:{column}"),
            (_, Some(bytes)) => format!("byte {}", bytes.start),
            _ if self.is_end => "the end".to_owned(),
            _ => format!("token {}", self.token? + 1),
        })
    }
}

/// The end of an error's sentence. It is empty if there is no repair.
pub(super) fn repair_clause(repair: &[Change]) -> String {
    let words = |(words, at): &Change| match at.as_ref().and_then(Location::words) {
        Some(at) => format!("{words} at {at}"),
        None => words.clone(),
    };
    match repair {
        [] => String::new(),
        _ => format!(
            "; guessed repair: {}",
            series(&Vec::from_iter(repair.iter().map(words)), "and")
        ),
    }
}

/// A lexer's error is shown by `Debug`, since that of logos is `()` by default.
impl<Failure, LexerError: fmt::Debug> ParseError<Failure, LexerError> {
    fn write(
        &self,
        formatter: &mut fmt::Formatter<'_>,
        write_failure: fn(&Failure, &mut fmt::Formatter<'_>) -> fmt::Result,
    ) -> fmt::Result {
        let Details { cause, at, found, repair } = &*self.0;
        if let Some(place) = at.words().filter(|_| !at.is_end || at.bytes.is_some()) {
            write!(formatter, "{place}: ")?;
        }
        match cause {
            Cause::Syntax(error) => {
                formatter.write_str(&error.mismatch(found.clone()).unwrap_or_default())?;
            }
            Cause::Action(failure) => write_failure(failure, formatter)?,
            Cause::Lexer(error) => {
                write!(formatter, "{} is not a valid token", found.as_deref().unwrap_or("this"))?;
                let reason = format!("{error:?}");
                if !matches!(reason.as_str(), "" | "()") {
                    write!(formatter, ": {reason}")?;
                }
            }
        }
        formatter.write_str(&repair_clause(repair))
    }
}

impl<Failure: fmt::Display, LexerError: fmt::Debug> fmt::Display
    for ParseError<Failure, LexerError>
{
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.write(formatter, fmt::Display::fmt)
    }
}

impl<Failure: fmt::Debug, LexerError: fmt::Debug> fmt::Debug for ParseError<Failure, LexerError> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.write(formatter, fmt::Debug::fmt)
    }
}

impl<Failure: fmt::Debug + fmt::Display, LexerError: fmt::Debug> std::error::Error
    for ParseError<Failure, LexerError>
{
}

impl TextError {
    /// What `FromStr` said of the token's text, if it was a token.
    pub fn reason(&self) -> Option<&str> {
        self.0.as_deref()
    }

    #[doc(hidden)]
    #[cold]
    pub fn because(reason: impl fmt::Display) -> Self {
        Self(Some(reason.to_string().into()))
    }
}

impl fmt::Debug for TextError {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(self.reason().unwrap_or_default())
    }
}
