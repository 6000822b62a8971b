//! A text under repair, which remembers each change so that places can be traced through them.

use mini_diagnostic::{Diagnostic, Span};

pub(super) struct Draft {
    pub(super) text: String,
    changes: Vec<Change>,
    /// The changes that only served to get past an error, each with the text that it replaced.
    makeshifts: Vec<(usize, String)>,
}

/// In the text as it was then, `old` became `new`. Both start at the same offset.
#[derive(Clone, Copy)]
struct Change {
    old: Span,
    new: Span,
}

impl Draft {
    pub(super) fn new(text: &str) -> Self {
        Self { text: text.to_owned(), changes: Vec::new(), makeshifts: Vec::new() }
    }

    /// How many changes were made so far.
    pub(super) fn version(&self) -> usize {
        self.changes.len()
    }

    pub(super) fn replace(&mut self, old: Span, text: &str) {
        self.text.replace_range(old.range(), text);
        self.changes.push(Change { old, new: Span::new(old.start(), old.start() + text.len()) });
    }

    /// A change that [`finish`](Self::finish) takes back.
    pub(super) fn replace_for_now(&mut self, old: Span, text: &str) {
        self.makeshifts.push((self.version(), self.text[old.range()].to_owned()));
        self.replace(old, text);
    }

    pub(super) fn finish(mut self) -> String {
        while let Some((version, text)) = self.makeshifts.pop() {
            self.replace(self.current(self.changes[version].new, version + 1), &text);
        }
        self.text
    }

    /// Where a span of an earlier `version` is now.
    pub(super) fn current(&self, span: Span, version: usize) -> Span {
        self.changes[version..].iter().fold(span, |span, it| moved(span, it.old, it.new))
    }

    /// Where a span was before any change.
    pub(super) fn original(&self, span: Span) -> Span {
        self.changes.iter().rfold(span, |span, it| moved(span, it.new, it.old))
    }

    /// Makes a diagnostic about the current text point into the original.
    pub(super) fn trace_back(&self, mut diagnostic: Diagnostic) -> Diagnostic {
        let labels = diagnostic.labels.iter_mut().map(|label| &mut label.span);
        let notes = diagnostic.notes.iter_mut().filter_map(|note| note.span.as_mut());
        for span in labels.chain(notes).chain(&mut diagnostic.span) {
            *span = self.original(*span);
        }
        diagnostic
    }
}

/// Where `span` is once `from` has become `to`. It does not grow by what is put in at its edges.
fn moved(span: Span, from: Span, to: Span) -> Span {
    let shifted = |offset: usize| offset - from.end() + to.end();
    let start = match span.start() {
        start if start >= from.end() => shifted(start),
        start => start.min(to.start()),
    };
    let end = match span.end() {
        end if end <= from.start() => end,
        end => shifted(end.max(from.end())),
    };
    Span::new(start, end.max(start))
}
