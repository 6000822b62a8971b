//! A guess is a choice between two plausible readings that give different grammars. It is one
//! warning, with an edit that settles each reading.

use mini_diagnostic::wording::{counted, line_end, quoted};
use mini_diagnostic::{Edit, Suggestion};

use crate::{Diagnostic, Span};

/// The code of most guesses.
pub(super) const AMBIGUOUS: &str = "ambiguous-notation";
/// The code of a guess that evidence has turned against the literal reading.
pub(super) const INFERRED: &str = "grammar-reading";
/// The code of a guess between BNF's brackets and EBNF's.
pub(super) const BRACKETS: &str = "looks-like-ebnf";

/// A part of the style that can be in doubt.
pub(super) struct Doubt {
    /// The code of the guess when the literal reading is not taken.
    code: &'static str,
    key: &'static str,
    /// What the text means if it is read literally, and the value of `key` that says so.
    literal: (&'static str, &'static str),
    /// What it means otherwise.
    other: &'static str,
}

impl Doubt {
    pub(super) const fn new(
        code: &'static str,
        key: &'static str,
        literal: (&'static str, &'static str),
        other: &'static str,
    ) -> Self {
        Self { code, key, literal, other }
    }
}

/// One way to read a piece of the text.
pub(super) struct Reading {
    /// What the piece then is, as in "a terminal".
    meaning: &'static str,
    remedy: Remedy,
}

/// How the user can say that a reading is meant.
enum Remedy {
    /// A declaration to put first in the file.
    Line(String),
    /// What to do, and the edits that do it.
    Edits(String, Vec<Edit>),
}

impl Reading {
    /// The reading that `%style key=value` settles.
    pub(super) fn styled(meaning: &'static str, key: &str, value: &str) -> Self {
        Self::declared(meaning, format!("%style {key}={value}"))
    }

    pub(super) fn declared(meaning: &'static str, line: String) -> Self {
        Self { meaning, remedy: Remedy::Line(line) }
    }

    pub(super) fn edited(
        meaning: &'static str,
        action: impl Into<String>,
        edits: impl IntoIterator<Item = Edit>,
    ) -> Self {
        Self { meaning, remedy: Remedy::Edits(action.into(), Vec::from_iter(edits)) }
    }

    /// A word or a run of symbols is one terminal.
    pub(super) fn whole(text: &str) -> Self {
        Self::declared("one terminal", format!("%token {text}"))
    }

    /// A word or a run of symbols is several, which start at `offsets`.
    pub(super) fn several(offsets: impl IntoIterator<Item = usize>) -> Self {
        let spaces = offsets.into_iter().map(|at| Edit::insert(at, " "));
        Self::edited("several symbols", "put spaces between them", spaces)
    }

    /// Each of `spans` is a terminal.
    pub(super) fn terminal(spans: impl IntoIterator<Item = Span>) -> Self {
        let quotes = |span: Span| [span.start(), span.end()].map(|at| Edit::insert(at, "\""));
        Self::edited("a terminal", "put it in quotes", spans.into_iter().flat_map(quotes))
    }

    /// The rest of a line, at `span`, is no part of the grammar.
    pub(super) fn commented(meaning: &'static str, span: Span) -> Self {
        Self::edited(meaning, "write `//` before it", [Edit::insert(span.start(), "// ")])
    }

    /// Each of `spans` adds nothing to the grammar.
    pub(super) fn deleted(meaning: &'static str, spans: impl IntoIterator<Item = Span>) -> Self {
        Self::edited(meaning, "delete it", spans.into_iter().map(|span| Edit::new(span, " ")))
    }
}

struct Guess {
    code: &'static str,
    span: Span,
    /// The meaning and the remedy of the reading that was taken, and of the other.
    readings: [(&'static str, String); 2],
    edits: [Vec<Edit>; 2],
    places: usize,
}

/// The guesses about one text. Those between the same two readings are joined into one.
pub(super) struct Guesses<'text> {
    text: &'text str,
    line_end: &'static str,
    guesses: Vec<Guess>,
}

impl<'text> Guesses<'text> {
    pub(super) fn new(text: &'text str) -> Self {
        Self { text, line_end: line_end(text), guesses: Vec::new() }
    }

    pub(super) fn is_empty(&self) -> bool {
        self.guesses.is_empty()
    }

    /// Admits that the text at `span` is read as `taken`, and may be `other`.
    pub(super) fn add(&mut self, span: Span, taken: Reading, other: Reading) {
        self.weigh(INFERRED, span, taken, other, false);
    }

    /// The same for a part of the style, which has `value` unless the text is meant literally.
    pub(super) fn about_style(&mut self, doubt: &Doubt, span: Span, value: &str, is_likely: bool) {
        let literal = Reading::styled(doubt.literal.0, doubt.key, doubt.literal.1);
        self.weigh(
            doubt.code,
            span,
            literal,
            Reading::styled(doubt.other, doubt.key, value),
            is_likely,
        );
    }

    /// The same, where `is_likely` says whether the evidence is against the `literal` reading.
    pub(super) fn weigh(
        &mut self,
        code: &'static str,
        span: Span,
        literal: Reading,
        other: Reading,
        is_likely: bool,
    ) {
        let (taken, other) = if is_likely { (other, literal) } else { (literal, other) };
        let code = if code == INFERRED && !is_likely { AMBIGUOUS } else { code };
        let meanings = [taken.meaning, other.meaning];
        let [(taken, for_taken), (other, for_other)] = [taken, other].map(|it| self.spell_out(it));
        let is_same = |guess: &&mut Guess| {
            guess.code == code && guess.readings.each_ref().map(|it| it.0) == meanings
        };
        if let Some(guess) = self.guesses.iter_mut().find(is_same) {
            guess.edits[0].extend(for_taken);
            guess.edits[1].extend(for_other);
            guess.places += 1;
        } else {
            let readings = [(meanings[0], taken), (meanings[1], other)];
            let edits = [for_taken, for_other];
            self.guesses.push(Guess { code, span, readings, edits, places: 1 });
        }
    }

    fn spell_out(&self, reading: Reading) -> (String, Vec<Edit>) {
        match reading.remedy {
            Remedy::Edits(action, edits) => (action, edits),
            Remedy::Line(line) => {
                let start = self.text.len() - self.text.trim_start_matches('\u{feff}').len();
                let action = format!("add the line {}", quoted(&line));
                (action, vec![Edit::insert(start, line + self.line_end)])
            }
        }
    }

    /// The warnings, in the order of the text.
    pub(super) fn into_warnings(mut self) -> Vec<Diagnostic> {
        self.guesses.sort_by_key(|guess| guess.span);
        self.guesses.into_iter().map(|guess| guess.into_warning(self.text)).collect()
    }
}

impl Guess {
    fn into_warning(self, text: &str) -> Diagnostic {
        let [(taken, for_taken), (other, for_other)] = &self.readings;
        let subject = quoted(&text[self.span.range()]);
        let message = format!("{subject} is read as {taken}, but it may be {other}");
        let mut warning = Diagnostic::warning(self.code, message)
            .at(self.span, "this is a guess")
            .with_help(format!("if it is {taken}, {for_taken}; if it is {other}, {for_other}"));
        if self.places > 1 {
            let others = counted(self.places - 1, "more place");
            warning = warning.with_note(format!("the same guess is made in {others}"));
        }
        for ((meaning, _), mut edits) in self.readings.iter().zip(self.edits) {
            edits.sort_by(|first, next| (first.span, &first.text).cmp(&(next.span, &next.text)));
            // A `%` line is needed once, and where two places overlap, the first one's edit stays.
            edits.dedup_by(|next, kept| {
                next == kept && next.text.starts_with('%') || next.span.start() < kept.span.end()
            });
            let suggestion = Suggestion::guess(format!("read it as {meaning}"), edits);
            warning = warning.with_suggestion(suggestion);
        }
        warning.guess = true;
        warning
    }
}
