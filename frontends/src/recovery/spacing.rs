//! Writes a change of tokens into the text, with the blanks that a person would put around it.

use mini_diagnostic::Span;
use mini_grammar::TerminalId;

use super::Spelling;
use super::stretch::{Stretch, View};

const BLANKS: [char; 2] = [' ', '\t'];
pub(super) const LINE_ENDS: [char; 2] = ['\n', '\r'];

/// The part of the draft to replace, and its new text.
pub(super) fn change(view: &View<'_>, stretch: &Stretch) -> (Span, String) {
    let text = view.draft.text.as_str();
    let (first, next) = (stretch.removed.start, stretch.removed.end);
    let words = stretch.inserted.iter().map(|&terminal| view.word(terminal));
    let words: Vec<&str> = words.filter(|word| !word.is_empty()).collect();
    let mut span = stretch.span(view);
    if stretch.removed.is_empty() && stretch.leads_line(view) {
        span = Span::point(view.place(first).start());
    } else if first == view.tokens.len()
        && words.iter().all(|&word| word == "}")
        && text[..span.start()].contains(LINE_ENDS)
    {
        let lines = words.iter().flat_map(|word| [line_end(text), word]);
        return (Span::point(text.trim_end().len().max(span.end())), lines.collect());
    }

    // The blanks on either side are taken too, except for indentation and those before a comment.
    let (before, after) = (&text[..span.start()], &text[span.end()..]);
    let (left, right) = (before.trim_end_matches(BLANKS), after.trim_start_matches(BLANKS));
    let starts_line = left.is_empty() || left.ends_with(LINE_ENDS);
    let start = if starts_line { before.len() } else { left.len() };
    let touches_token =
        next < view.tokens.len() && view.place(next).start() == text.len() - right.len();
    let end = if touches_token { text.len() - right.len() } else { span.end() };

    let mut line = Line { view, text: String::new(), last: "", last_is_name: false };
    if !starts_line {
        line.last = view.text_before(first);
        line.last_is_name =
            first.checked_sub(1).is_some_and(|it| is_class(view, view.tokens[it].0));
    }
    for &terminal in &stretch.inserted {
        line.push(view.word(terminal), is_class(view, terminal));
    }
    for comment in comments(view, stretch) {
        line.text += comment;
        line.last = "";
    }
    if touches_token {
        line.separate(view.text(next));
    } else if !starts_line && after.starts_with(|first: char| !first.is_whitespace()) {
        line.text.push(' ');
    }
    (Span::new(start, end), line.text.replace("\r\n", "\n").replace('\n', line_end(text)))
}

/// What stands between the removed tokens, where that is more than blanks.
fn comments<'view>(view: &'view View<'_>, stretch: &Stretch) -> Vec<&'view str> {
    if stretch.skips {
        return Vec::new();
    }
    let gap =
        |next: usize| view.draft.text.get(view.place(next - 1).end()..view.place(next).start());
    let gaps = stretch.removed.clone().skip(1).filter_map(gap);
    gaps.filter(|gap| !gap.trim_matches(BLANKS).is_empty()).collect()
}

struct Line<'view> {
    view: &'view View<'view>,
    text: String,
    last: &'view str,
    last_is_name: bool,
}

impl<'view> Line<'view> {
    fn push(&mut self, word: &'view str, is_name: bool) {
        if !word.is_empty() {
            self.separate(word);
            self.text += word;
            (self.last, self.last_is_name) = (word, is_name);
        }
    }

    fn separate(&mut self, next: &str) {
        let hugs = matches!(next, ";" | "," | ")" | "]" | "\n")
            || matches!(self.last, "(" | "[" | "!")
            || matches!(next, "(" | "[") && self.last_is_name;
        let fuses = || self.view.language.tokens(&[self.last, next].concat()).count() != 2;
        if !matches!(self.last, "" | "\n") && (!hugs || fuses()) {
            self.text.push(' ');
        }
    }
}

fn is_class(view: &View<'_>, terminal: TerminalId) -> bool {
    terminal != TerminalId::UNKNOWN
        && matches!(view.language.spelling(terminal), Spelling::Class(_))
}

/// How the first line of `text` ends.
pub(super) fn line_end(text: &str) -> &'static str {
    match text.find(LINE_ENDS).map(|at| &text[at..]) {
        Some(rest) if rest.starts_with("\r\n") => "\r\n",
        Some(rest) if rest.starts_with('\r') => "\r",
        _ => "\n",
    }
}
