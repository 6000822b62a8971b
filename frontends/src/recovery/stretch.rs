//! A strategy's edits as a person sees them: stretches of tokens, each replaced by others.

use std::ops::Range;

use mini_diagnostic::Span;
use mini_diagnostic::wording::quoted;
use mini_grammar::TerminalId;
use mini_grammar::recover::Edit;
use mini_lexer::TokenKind;

use super::draft::Draft;
use super::{Language, Spelling, Token};

/// The tokens at some positions, perhaps none, and what comes in their place.
pub(super) struct Stretch {
    pub(super) removed: Range<usize>,
    pub(super) inserted: Vec<TerminalId>,
    pub(super) skips: bool,
}

/// The tokens of a pass, as they now stand in the draft.
pub(super) struct View<'pass> {
    pub(super) language: &'pass dyn Language,
    pub(super) draft: &'pass Draft,
    pub(super) tokens: &'pass [Token],
    pub(super) version: usize,
}

impl Stretch {
    /// Joins the edits that touch. A fix that `skips` has one stretch.
    pub(super) fn all(edits: &[Edit], skips: bool) -> Vec<Self> {
        let mut stretches: Vec<Self> = Vec::new();
        for &edit in edits {
            let (removed, inserted) = match edit {
                Edit::Insert { before, terminal } => (before..before, Some(terminal)),
                Edit::Delete(position) => (position..position + 1, None),
            };
            match stretches.last_mut().filter(|last| skips || last.removed.end == removed.start) {
                Some(last) => {
                    last.removed.end = removed.end;
                    last.inserted.extend(inserted);
                }
                None => stretches.push(Self { removed, inserted: Vec::from_iter(inserted), skips }),
            }
        }
        stretches
    }

    /// The removed tokens, or else the point after the token before.
    pub(super) fn span(&self, view: &View<'_>) -> Span {
        match (self.removed.is_empty(), self.removed.start.checked_sub(1)) {
            (false, _) => view.place(self.removed.start).to(view.place(self.removed.end - 1)),
            (true, Some(previous)) => Span::point(view.place(previous).end()),
            (true, None) => Span::point(view.place(0).start()),
        }
    }

    pub(super) fn describe(&self, view: &View<'_>) -> String {
        let old = match &view.draft.text[self.span(view).range()] {
            "\n" | "\r\n" | "\r" => "the line end".to_owned(),
            text => quoted(text),
        };
        let names: Vec<String> = self.inserted.iter().map(|&it| view.name(it)).collect();
        let (new, next) = (names.join(" "), self.removed.start);
        match (self.removed.is_empty(), self.inserted.is_empty()) {
            (true, _) if self.skips => "skip a missing part".to_owned(),
            _ if self.skips => format!("skip {old}"),
            (false, true) => format!("remove {old}"),
            (false, false) => format!("replace {old} with {new}"),
            _ if view.tokens.is_empty() => format!("insert {new}"),
            _ if self.leads_line(view) => {
                format!("insert {new} before {}", quoted(view.text(next)))
            }
            // In a dialect, a line end may be a token.
            _ if view.text(next - 1).trim().is_empty() => {
                format!("insert {new} at the start of this line")
            }
            _ => format!("insert {new} after {}", quoted(view.text(next - 1))),
        }
    }

    /// Whether an insertion belongs with the next token, and not with the one before.
    pub(super) fn leads_line(&self, view: &View<'_>) -> bool {
        let next = self.removed.start;
        let opens = |&terminal: &TerminalId| {
            view.word(terminal).starts_with(|first: char| first.is_alphabetic() || first == '(')
        };
        next == 0
            || next < view.tokens.len()
                && view.starts_line(next)
                && matches!(view.text(next - 1), ";" | "{" | "}")
                && self.inserted.first().is_some_and(opens)
    }
}

impl View<'_> {
    /// The token at `position`. Past the last one, it is the point after that.
    pub(super) fn place(&self, position: usize) -> Span {
        let current = |&(_, span): &Token| self.draft.current(span, self.version);
        let end = || Span::point(self.tokens.last().map_or(0, |last| current(last).end()));
        self.tokens.get(position).map_or_else(end, current)
    }

    pub(super) fn text(&self, position: usize) -> &str {
        &self.draft.text[self.place(position).range()]
    }

    /// The text of the token before `position`, if there is one.
    pub(super) fn text_before(&self, position: usize) -> &str {
        position.checked_sub(1).map_or("", |previous| self.text(previous))
    }

    /// Whether a line, or the text, starts or ends just before the token at `position`.
    pub(super) fn starts_line(&self, position: usize) -> bool {
        position == 0 || position >= self.tokens.len() || {
            let gap = self.place(position - 1).end()..self.place(position).start();
            self.draft.text.get(gap).is_some_and(|gap| gap.contains(['\n', '\r']))
        }
    }

    /// The text that a repair writes for `terminal`.
    pub(super) fn word(&self, terminal: TerminalId) -> &str {
        match self.language.spelling(terminal) {
            Spelling::Fixed(text) => text,
            Spelling::Class(TokenKind::Int) => "0",
            Spelling::Class(TokenKind::String) => "\"\"",
            Spelling::Class(_) => "missing",
        }
    }

    fn name(&self, terminal: TerminalId) -> String {
        match self.language.spelling(terminal) {
            Spelling::Fixed("\n") => "a line end".to_owned(),
            Spelling::Fixed(text) => quoted(text),
            Spelling::Class(TokenKind::Int) => "an integer".to_owned(),
            Spelling::Class(TokenKind::String) => "a string".to_owned(),
            Spelling::Class(_) => "a name".to_owned(),
        }
    }
}
