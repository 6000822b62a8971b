//! Follows an entry a line at a time, to know when parsing it is worth a try.
//!
//! The parser has the last word, but asking it after every line would take quadratic time.

use mini_lexer::Lexer;
use mini_lexer::TokenKind::{self, *};

#[derive(Default)]
pub struct Progress {
    pub first: Option<TokenKind>,
    /// Whether there is an `if` outside all braces.
    pub has_if: bool,
    pub open_braces: usize,
    pub in_comment: bool,
    /// Set when the next token is known to belong to the entry, and cleared by that token.
    pub expects_more: bool,
    last: Option<TokenKind>,
    end_of_last: usize,
    open_brackets: usize,
    open_dos: usize,
    /// Inside or just after the parentheses of an `if`, a `while` or a `for`.
    in_head: bool,
}

impl Progress {
    /// Takes the line that starts at `offset` in the entry.
    pub fn add_line(&mut self, mut line: &str, offset: usize) {
        let end = offset + line.len();
        if self.in_comment {
            let Some((_, rest)) = line.split_once("*/") else { return };
            (line, self.in_comment) = (rest, false);
        }
        for token in Lexer::new(line) {
            match (token.kind, token.text(line)) {
                (Invalid, text) if text.starts_with("/*") => {
                    self.in_comment = true;
                    break;
                }
                (Invalid, text) => {
                    // An unclosed string swallows the rest of its line, with any `}`.
                    let closed =
                        text.matches('}').count().saturating_sub(text.matches('{').count());
                    self.open_braces = self.open_braces.saturating_sub(closed);
                    self.add(Invalid);
                }
                (kind, _) => self.add(kind),
            }
            self.end_of_last = end - line.len() + token.span.end();
        }
    }

    /// Whether there has been nothing but blanks and finished comments.
    pub fn is_blank(&self) -> bool {
        self.first.is_none() && !self.in_comment
    }

    /// Whether an entry could end here.
    pub fn may_end(&self) -> bool {
        let is_closed = self.open_braces + self.open_brackets + self.open_dos == 0;
        let ends_operand = matches!(self.last, Some(Ident | Int | String | Read | RightParen));
        let ends_other = matches!(
            self.last,
            Some(RightBracket | RightBrace | Semicolon | Return | Break | Continue)
        );
        is_closed && !self.in_comment && !self.in_head && (ends_operand || ends_other)
    }

    /// Puts a `;` after the last token of `text`, the entry so far, if its statement lacks one.
    pub fn end_statement(&mut self, text: &mut std::string::String) {
        if !matches!(self.last, Some(Semicolon | RightBrace)) {
            text.insert(self.end_of_last, ';');
            self.add(Semicolon);
        }
    }

    fn add(&mut self, kind: TokenKind) {
        self.in_head &= self.open_brackets > 0 || matches!(self.last, Some(If | While | For));
        let follows_statement = matches!(self.last, Some(Semicolon | RightBrace));
        match kind {
            LeftBrace => (self.open_braces, self.open_brackets) = (self.open_braces + 1, 0),
            RightBrace => self.open_braces = self.open_braces.saturating_sub(1),
            _ if self.open_braces > 0 => {}
            LeftParen | LeftBracket => self.open_brackets += 1,
            RightParen | RightBracket => self.open_brackets = self.open_brackets.saturating_sub(1),
            Do => self.open_dos += 1,
            While if self.open_dos > 0 && follows_statement => self.open_dos -= 1,
            If => (self.in_head, self.has_if) = (true, true),
            While | For => self.in_head = true,
            _ => {}
        }
        self.first.get_or_insert(kind);
        self.last = Some(kind);
        self.expects_more = false;
    }
}
