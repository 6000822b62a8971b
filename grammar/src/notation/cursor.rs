//! A position in a grammar's text, with the small steps that every reader's scanner needs.

use mini_diagnostic::wording::{ascii_twin, quoted};

use super::Read;
use crate::{Diagnostic, Span};

pub(super) const LINE_ENDS: [char; 2] = ['\n', '\r'];

/// Whether `character` is whitespace within a line.
pub(super) fn is_space(character: char) -> bool {
    character.is_whitespace() && !LINE_ENDS.contains(&character)
}

#[derive(Clone, Copy)]
pub(super) struct Cursor<'text> {
    pub(super) text: &'text str,
    pub(super) position: usize,
}

impl<'text> Cursor<'text> {
    /// Starts past a byte-order mark.
    pub(super) fn new(text: &'text str) -> Self {
        let mut cursor = Self { text, position: 0 };
        cursor.eat("\u{feff}");
        cursor
    }

    pub(super) fn rest(&self) -> &'text str {
        &self.text[self.position..]
    }

    pub(super) fn peek(&self) -> Option<char> {
        self.rest().chars().next()
    }

    pub(super) fn bump(&mut self) -> Option<char> {
        self.peek().inspect(|next| self.position += next.len_utf8())
    }

    pub(super) fn eat(&mut self, wanted: &str) -> bool {
        let found = self.rest().starts_with(wanted);
        self.position += if found { wanted.len() } else { 0 };
        found
    }

    pub(super) fn eat_in_any_case(&mut self, wanted: &str) -> bool {
        let next = self.rest().get(..wanted.len());
        next.is_some_and(|next| next.eq_ignore_ascii_case(wanted) && self.eat(next))
    }

    pub(super) fn eat_while(&mut self, wanted: impl Fn(char) -> bool) -> &'text str {
        let rest = self.rest();
        let length = rest.len() - rest.trim_start_matches(wanted).len();
        self.position += length;
        &rest[..length]
    }

    pub(super) fn eat_line(&mut self) -> &'text str {
        self.eat_while(|next| !LINE_ENDS.contains(&next))
    }

    /// Takes all from `open` to `close`, if `open` is next, and gives what is between them.
    pub(super) fn eat_enclosed(
        &mut self,
        open: &str,
        close: &str,
        noun: &str,
    ) -> Read<Option<&'text str>> {
        let start = self.position;
        if !self.eat(open) {
            return Ok(None);
        }
        let rest = self.rest();
        let length =
            rest.find(close).ok_or_else(|| self.unclosed(noun, self.since(start), close))?;
        self.position += length + close.len();
        Ok(Some(&rest[..length]))
    }

    /// Skips blank space and comments in the style of C.
    pub(super) fn skip_blanks_and_comments(&mut self) -> Read<()> {
        loop {
            self.eat_while(char::is_whitespace);
            if self.eat("//") {
                self.eat_line();
            } else if self.eat_enclosed("/*", "*/", "comment")?.is_none() {
                return Ok(());
            }
        }
    }

    /// Moves to the end of the line in which a scanner has found `error`.
    pub(super) fn skip_mistake(&mut self, error: &Diagnostic) {
        self.position = self.position.max(error.span.unwrap_or_default().end());
        if !self.text[..self.position].ends_with(LINE_ENDS) {
            self.eat_line();
        }
    }

    /// The error for a comment or code that is never closed, which takes the rest of the text with it.
    pub(super) fn unclosed(&mut self, noun: &str, opening: Span, close: &str) -> Box<Diagnostic> {
        self.position = self.text.len();
        unclosed(noun, opening, close)
    }

    pub(super) fn since(&self, start: usize) -> Span {
        Span::new(start, self.position)
    }

    /// The error for a next character that starts no token.
    pub(super) fn stray_character(mut self) -> Box<Diagnostic> {
        let start = self.position;
        let character = self.bump().unwrap_or_default();
        let shown = format!("{} (U+{:04X})", quoted(&character.to_string()), character as u32);
        let error = match ascii_twin(character) {
            Some(twin) => {
                Diagnostic::error("look-alike", format!("{shown} is not the ASCII `{twin}`"))
            }
            None => Diagnostic::error("grammar-syntax", format!("unexpected character {shown}"))
                .with_help("if it is a token of the grammar, put it in quotes"),
        };
        Box::new(error.at(self.since(start), ""))
    }
}

pub(super) fn unclosed(noun: &str, opening: Span, close: &str) -> Box<Diagnostic> {
    let error = Diagnostic::error("grammar-syntax", format!("this {noun} is never closed"));
    Box::new(error.at(opening, "opened here").with_help(format!("end it with `{close}`")))
}

/// The error for the token at `found`, where the notation asks for `wanted`.
pub(super) fn expected(wanted: &str, text: &str, found: Span) -> Box<Diagnostic> {
    let shown = match &text[found.range()] {
        "" => "the end of the file".to_owned(),
        token => quoted(token),
    };
    let message = format!("expected {wanted}, found {shown}");
    Box::new(Diagnostic::error("grammar-syntax", message).at(found, ""))
}
