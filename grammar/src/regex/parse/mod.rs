//! Reads a regular expression by recursive descent, in a textbook's spelling or the `regex` crate's.
//!
//! Blanks outside a class are skipped, as in a book. Classes and escapes are in [`class`].

mod class;

use mini_diagnostic::{Diagnostic, Span};

use super::CharSet;
use crate::spelling::{self, Empty, is_bar_character};

/// These two keep the tree shallow enough to recurse on.
const DEEPEST_GROUP: usize = 64;
const MOST_REPEATS_IN_A_ROW: usize = 4;

/// A regular expression.
#[derive(Clone, Debug)]
pub struct Regex(pub(super) Node);

#[derive(Clone, Debug)]
pub(super) enum Node {
    /// `∅`, which matches no string.
    Nothing,
    /// `ε`, which matches the empty string.
    Empty,
    Symbol(CharSet),
    Concatenation(Vec<Node>),
    Union(Box<Node>, Vec<Node>),
    Star(Box<Node>),
    Plus(Box<Node>),
    /// `r{2,4}` or `r{2,}`, and `r?` as `r{0,1}`.
    Repeat {
        body: Box<Node>,
        least: usize,
        most: Option<usize>,
    },
}

/// What `+` means.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Plus {
    /// Once or more.
    Repeat,
    /// Union, as in Hopcroft and Ullman.
    Union,
}

type Parsed<Value = Node> = Result<Value, Box<Diagnostic>>;

impl Regex {
    /// Reads `text`. The notes tell where it may not mean what its writer expects.
    pub fn parse(text: &str, plus: Plus) -> Result<(Self, Vec<Diagnostic>), Box<Diagnostic>> {
        let mut parser = Parser { text, offset: 0, plus, depth: 0, notes: Vec::new() };
        let node = parser.union()?;
        let start = parser.offset;
        if parser.eat(")") {
            return Err(parser.error(start, "this `)` closes no group"));
        }
        Ok((Self(node), parser.notes))
    }
}

struct Parser<'text> {
    text: &'text str,
    offset: usize,
    plus: Plus,
    depth: usize,
    notes: Vec<Diagnostic>,
}

impl<'text> Parser<'text> {
    /// union -> concatenation { ("|" | "∪") concatenation }
    ///
    /// Only `|` may have an empty side, as in the `regex` crate.
    fn union(&mut self) -> Parsed {
        if let Some(sign @ ('+' | '∪')) = self.peek()
            && self.is_union_sign(sign)
        {
            return Err(self.error(self.offset, "this union lacks its left side"));
        }
        let first = self.concatenation()?;
        let mut others = Vec::new();
        while self.peek().is_some_and(|it| self.is_union_sign(it)) {
            let start = self.offset;
            let sign = self.advance();
            if !sign.is_some_and(is_bar_character) && self.is_at_end_of_operand() {
                return Err(self.error(start, "this union lacks its right side"));
            }
            others.push(self.concatenation()?);
        }
        Ok(if others.is_empty() { first } else { Node::Union(Box::new(first), others) })
    }

    /// concatenation -> { repetition }
    fn concatenation(&mut self) -> Parsed {
        let mut parts = Vec::new();
        while !self.is_at_end_of_operand() {
            parts.push(self.repetition()?);
        }
        Ok(if parts.is_empty() { Node::Empty } else { Node::Concatenation(parts) })
    }

    /// repetition -> atom { ("*" | "+" | "?" | "{" counts "}") ["?"] }
    fn repetition(&mut self) -> Parsed {
        let mut node = self.atom()?;
        let mut repeats = 0;
        while let Some(sign @ ('*' | '∗' | '+' | '⁺' | '?' | '{')) = self.peek()
            && !self.is_union_sign(sign)
        {
            let (start, body) = (self.offset, Box::new(node));
            self.advance();
            node = match sign {
                '*' | '∗' => Node::Star(body),
                '+' | '⁺' => Node::Plus(body),
                '?' => Node::Repeat { body, least: 0, most: Some(1) },
                _ => self.counts(body, start)?,
            };
            // A lazy repeat matches the same strings.
            self.eat("?");
            repeats += 1;
            if repeats > MOST_REPEATS_IN_A_ROW {
                let what = format!("more than {MOST_REPEATS_IN_A_ROW} repeats in a row");
                return Err(self.unsupported(start, &what));
            }
        }
        Ok(node)
    }

    /// counts -> NUMBER [ "," [NUMBER] ]
    fn counts(&mut self, body: Box<Node>, start: usize) -> Parsed {
        let inside = self.up_to('}').unwrap_or_default();
        let number = |digits: &str| digits.trim().parse::<usize>().ok();
        let counts = match inside.split_once(',') {
            None => number(inside).map(|count| (count, Some(count))),
            Some((least, most)) if most.trim().is_empty() => number(least).zip(Some(None)),
            Some((least, most)) => number(least).zip(number(most).map(Some)),
        };
        match counts {
            Some((least, Some(most))) if most < least => {
                Err(self.error(start, "the first count is greater than the second"))
            }
            Some((least, most)) => Ok(Node::Repeat { body, least, most }),
            None => Err(self.error(start, "expected counts, as in `{2}`, `{2,}` or `{2,4}`")),
        }
    }

    /// atom -> group | class | escape | "." | "ε" | "∅" | CHARACTER
    fn atom(&mut self) -> Parsed {
        let start = self.offset;
        let set = match self.advance() {
            Some('(') => return self.group(start),
            None => return Ok(Node::Empty),
            Some(other) if is_empty_string(other) => return Ok(Node::Empty),
            Some('∅') => return Ok(Node::Nothing),
            Some('[') => self.class(start)?,
            Some('\\') => self.escape(start)?,
            Some('.') => CharSet::of('\n').complement(),
            Some('^' | '$') => return Err(self.anchor(start)),
            Some(sign @ ('*' | '∗' | '+' | '⁺' | '?' | '{')) => {
                let error = self.error(start, &format!("`{sign}` has nothing to repeat"));
                return Err(Box::new(error.with_help(format!("the character is `\\{sign}`"))));
            }
            Some(other) => {
                if "λΛΣØφϕ·∘∩＊＋？（）".contains(other) {
                    self.note(
                        start,
                        "plain-character",
                        format!("`{other}` is a plain character here"),
                    );
                }
                CharSet::of(other)
            }
        };
        Ok(if set.example().is_some() { Node::Symbol(set) } else { Node::Nothing })
    }

    /// group -> "(" [ "?:" | "?<" NAME ">" | "?P<" NAME ">" ] union ")"
    fn group(&mut self, start: usize) -> Parsed {
        if ["?=", "?!", "?<=", "?<!"].iter().any(|sign| self.eat(sign)) {
            return Err(self.unsupported(start, "look-around"));
        } else if self.eat("?<") || self.eat("?P<") {
            let is_name = |name: &str| name.chars().all(|it| it.is_alphanumeric() || it == '_');
            if !self.up_to('>').is_some_and(is_name) {
                return Err(self.error(start, "expected a group's name, as in `(?<name>a)`"));
            }
        } else if !self.eat("?:") && self.eat("?") {
            return Err(self.unsupported(start, "flags, such as `(?i)`"));
        }
        if self.depth == DEEPEST_GROUP {
            return Err(self.unsupported(start, &format!("groups more than {DEEPEST_GROUP} deep")));
        }
        self.depth += 1;
        let node = self.union()?;
        self.depth -= 1;
        if self.eat(")") { Ok(node) } else { Err(self.error(start, "this `(` is never closed")) }
    }

    fn is_union_sign(&self, character: char) -> bool {
        is_bar_character(character)
            || character == '∪'
            || (character == '+' && self.plus == Plus::Union)
    }

    fn is_at_end_of_operand(&mut self) -> bool {
        self.peek().is_none_or(|it| it == ')' || self.is_union_sign(it))
    }

    fn rest(&self) -> &'text str {
        &self.text[self.offset..]
    }

    /// Skips blanks, and looks at the next character.
    fn peek(&mut self) -> Option<char> {
        self.offset = self.text.len() - self.rest().trim_start().len();
        self.rest().chars().next()
    }

    fn advance(&mut self) -> Option<char> {
        self.rest().chars().next().inspect(|it| self.offset += it.len_utf8())
    }

    fn eat(&mut self, expected: &str) -> bool {
        let is_there = self.rest().starts_with(expected);
        self.offset += if is_there { expected.len() } else { 0 };
        is_there
    }

    /// Passes the next `end`, and gives what was before it.
    fn up_to(&mut self, end: char) -> Option<&'text str> {
        self.rest().split_once(end).map(|(inside, _)| inside).inspect(|inside| {
            self.offset += inside.len() + end.len_utf8();
        })
    }

    /// Each kind of note is given once.
    fn note(&mut self, start: usize, code: &'static str, message: String) {
        if self.notes.iter().all(|note| note.code != code) {
            self.notes.push(Diagnostic::note(code, message).at(Span::new(start, self.offset), ""));
        }
    }

    fn error(&self, start: usize, message: &str) -> Box<Diagnostic> {
        Box::new(Diagnostic::error("bad-regex", message).at(Span::new(start, self.offset), ""))
    }

    fn unsupported(&self, start: usize, what: &str) -> Box<Diagnostic> {
        let error = Diagnostic::error("unsupported-regex", format!("mini cannot take {what}"));
        Box::new(error.at(Span::new(start, self.offset), ""))
    }

    fn anchor(&self, start: usize) -> Box<Diagnostic> {
        let error = self.unsupported(start, "anchors or word boundaries");
        Box::new(error.with_note("a pattern always has to match the whole text"))
    }
}

fn is_empty_string(character: char) -> bool {
    !character.is_uppercase() && spelling::empty(&character.to_string()) == Some(Empty::Always)
}
