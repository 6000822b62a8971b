//! Writes the tokens in their places, with the comments and blank lines of the source.
//!
//! A line end next to a comment always stays. So a comment that had a line to itself keeps one,
//! a trailing comment still trails, and a second pass finds what the first one found.

use mini_lexer::TokenKind::{
    self, Comma, Comment, Else, If, LeftBrace, LeftBracket, LeftParen, RightBrace, RightBracket,
    RightParen, Semicolon, While,
};
use mini_lexer::{Lexer, Token};

use super::layout::{Gap, Place};
use super::{line_end_at, lines, spelling};

const INDENT: &str = "    ";
/// Without a cap, the size of the text would grow with the square of its nesting.
const DEEPEST_INDENT: usize = 20;
/// A line whose tokens have more characters than this stays broken where its author broke it.
const LONG_LINE: usize = 60;

/// The formatted text of `source`, whose tokens have these `places`.
pub fn write(source: &str, places: &[Place]) -> String {
    let mut writer = Writer::new(source);
    let comments = Lexer::new(source).with_comments().filter(|token| token.kind == Comment);
    let mut comments = comments.peekable();
    for line in places.chunk_by(|_, next| next.gap != Gap::Line) {
        let width: usize = line.iter().map(|place| place.token.text(source).chars().count()).sum();
        for place in line {
            let start = place.token.span.start();
            let comment_depth = place.depth + usize::from(place.token.kind == RightBrace);
            while let Some(comment) = comments.next_if(|comment| comment.span.start() < start) {
                writer.comment(comment, comment_depth);
            }
            writer.token(place, width > LONG_LINE);
        }
    }
    comments.for_each(|comment| writer.comment(comment, 0));
    writer.finish()
}

struct Writer<'source> {
    source: &'source str,
    line_end: &'static str,
    text: String,
    /// The kind of what was written last, if anything was.
    last: Option<TokenKind>,
    /// Where that ends in the source.
    offset: usize,
    /// Whether the current line holds nothing but comments.
    only_comments: bool,
}

impl<'source> Writer<'source> {
    /// Starts with the byte-order mark and the `#!` line, which the lexer skips.
    fn new(source: &'source str) -> Self {
        let first_end = source.find(['\n', '\r']).unwrap_or(source.len());
        let after_mark = source.strip_prefix('\u{feff}').unwrap_or(source);
        let last = after_mark.starts_with("#!").then_some(Comment);
        let offset = if last.is_some() { first_end } else { source.len() - after_mark.len() };
        let line_end = line_end_at(&source[first_end..]);
        Self { source, line_end, text: source[..offset].into(), last, offset, only_comments: true }
    }

    fn comment(&mut self, comment: Token, depth: usize) {
        let gap = match self.last {
            _ if self.line_ends_before(comment) > 0 => Gap::Line,
            Some(LeftParen | LeftBracket) if comment.text(self.source).starts_with("/*") => {
                Gap::None
            }
            _ => Gap::Space,
        };
        self.put(comment, gap, depth);
    }

    fn token(&mut self, place: &Place, in_long_line: bool) {
        let kind = place.token.kind;
        let was_first = self.line_ends_before(place.token) > 0;
        // A statement may share the line of a comment that leads up to it, but a `}` may not.
        let needs_new_line =
            if self.only_comments { kind == RightBrace } else { place.gap == Gap::Line };
        let gap = if self.last != Some(Comment) {
            let stays_first = was_first && in_long_line && may_break_before(kind);
            if stays_first { Gap::Line } else { place.gap }
        } else if was_first || needs_new_line {
            Gap::Line
        } else if matches!(kind, RightParen | RightBracket | Comma | Semicolon) {
            Gap::None
        } else {
            Gap::Space
        };
        self.put(place.token, gap, place.depth);
    }

    fn put(&mut self, token: Token, gap: Gap, depth: usize) {
        match gap {
            _ if self.last.is_none() => {}
            Gap::None => {}
            Gap::Space => self.text.push(' '),
            Gap::Line => self.start_line(token, depth),
        }
        for (index, line) in lines(spelling(token, self.source)).enumerate() {
            self.text.extend([if index > 0 { self.line_end } else { "" }, line]);
        }
        self.only_comments &= token.kind == Comment;
        self.last = Some(token.kind);
        self.offset = token.span.end();
    }

    fn start_line(&mut self, first: Token, depth: usize) {
        let at_edge_of_block = self.last == Some(LeftBrace) || first.kind == RightBrace;
        if self.line_ends_before(first) > 1 && !at_edge_of_block {
            self.text.push_str(self.line_end);
        }
        self.text.push_str(self.line_end);
        self.text.extend(std::iter::repeat_n(INDENT, depth.min(DEEPEST_INDENT)));
        self.only_comments = true;
    }

    fn line_ends_before(&self, token: Token) -> usize {
        lines(&self.source[self.offset..token.span.start()]).count() - 1
    }

    fn finish(mut self) -> String {
        if self.last.is_some() {
            self.text.push_str(self.line_end);
        }
        self.text
    }
}

/// Whether a long line may stay broken before this token.
fn may_break_before(kind: TokenKind) -> bool {
    !matches!(kind, LeftBrace | RightBrace | Else | If | While | Comma | Semicolon)
}
