//! An error, a warning or a note, as data.

use std::fmt;

use crate::{Span, Suggestion};

/// How much a [`Diagnostic`] matters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Severity {
    /// The work cannot go on.
    Error,
    /// Allowed, but probably not what was meant.
    Warning,
    /// Something the user should know, such as how an input was read.
    Note,
}

/// A few words attached to a stretch of source.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Label {
    /// What the words point at.
    pub span: Span,
    /// The words, which may be empty.
    pub text: String,
}

/// A further fact, a line long.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Note {
    /// The fact. If it has a place, it reads well before "at FILE:LINE:COLUMN".
    pub text: String,
    /// A place to name but not to draw.
    pub span: Option<Span>,
}

/// What went wrong, where, and what to do about it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Diagnostic {
    /// How much it matters.
    pub severity: Severity,
    /// A stable name for this kind of fault, such as `division-by-zero`.
    pub code: &'static str,
    /// One line that names the cause.
    pub message: String,
    /// The place that tools should report.
    pub span: Option<Span>,
    /// The places to draw for a person, the most important first.
    pub labels: Vec<Label>,
    /// For a syntax error, exactly the tokens that could have come instead.
    pub expected: Vec<String>,
    /// Further facts, a line each, such as the calls in progress.
    pub notes: Vec<Note>,
    /// What to do about it.
    pub help: Option<String>,
    /// The tokens that the help tells the user to write, where another syntax may lack them.
    pub help_tokens: Vec<&'static str>,
    /// Changes to the text that would mend it, the best first.
    pub suggestions: Vec<Suggestion>,
    /// Whether it admits a guess between two readings of a grammar. The first suggestion then
    /// settles the reading that was taken, and the second settles the other.
    pub guess: bool,
}

impl Diagnostic {
    /// An error with no place yet.
    pub fn error(code: &'static str, message: impl Into<String>) -> Self {
        Self {
            severity: Severity::Error,
            code,
            message: message.into(),
            span: None,
            labels: Vec::new(),
            expected: Vec::new(),
            notes: Vec::new(),
            help: None,
            help_tokens: Vec::new(),
            suggestions: Vec::new(),
            guess: false,
        }
    }

    /// A warning with no place yet.
    pub fn warning(code: &'static str, message: impl Into<String>) -> Self {
        Self { severity: Severity::Warning, ..Self::error(code, message) }
    }

    /// A note with no place yet.
    pub fn note(code: &'static str, message: impl Into<String>) -> Self {
        Self { severity: Severity::Note, ..Self::error(code, message) }
    }

    /// Adds a label. The first one also sets [`span`](Self::span), unless that is set already.
    #[must_use]
    pub fn at(mut self, span: Span, text: impl Into<String>) -> Self {
        self.span.get_or_insert(span);
        self.labels.push(Label { span, text: text.into() });
        self
    }

    /// Adds a line to the [`notes`](Self::notes).
    #[must_use]
    pub fn with_note(mut self, text: impl Into<String>) -> Self {
        self.notes.push(Note { text: text.into(), span: None });
        self
    }

    /// Adds a line that names a place to the [`notes`](Self::notes).
    #[must_use]
    pub fn with_note_at(mut self, span: Span, text: impl Into<String>) -> Self {
        self.notes.push(Note { text: text.into(), span: Some(span) });
        self
    }

    /// Sets the [`help`](Self::help).
    #[must_use]
    pub fn with_help(mut self, help: impl Into<String>) -> Self {
        self.help = Some(help.into());
        self
    }

    /// Adds to the [`suggestions`](Self::suggestions).
    #[must_use]
    pub fn with_suggestion(mut self, suggestion: Suggestion) -> Self {
        self.suggestions.push(suggestion);
        self
    }

    /// The same diagnostic for a text that has `distance` more bytes in front.
    #[must_use]
    pub fn shifted(self, distance: usize) -> Self {
        self.map_spans(|span| span.shifted(distance))
    }

    /// The same diagnostic with each of its places moved.
    #[must_use]
    pub fn map_spans(mut self, moved: impl Fn(Span) -> Span) -> Self {
        let labels = self.labels.iter_mut().map(|label| &mut label.span);
        let notes = self.notes.iter_mut().filter_map(|note| note.span.as_mut());
        let edits = self.suggestions.iter_mut().flat_map(|suggestion| &mut suggestion.edits);
        let edits = edits.map(|edit| &mut edit.span);
        for span in labels.chain(notes).chain(edits).chain(&mut self.span) {
            *span = moved(*span);
        }
        self
    }

    /// Whether the severity is [`Severity::Error`].
    pub fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }
}

impl fmt::Display for Severity {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(match self {
            Self::Error => "error",
            Self::Warning => "warning",
            Self::Note => "note",
        })
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}[{}]: {}", self.severity, self.code, self.message)
    }
}

impl std::error::Error for Diagnostic {}
