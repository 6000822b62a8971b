//! `%token NAME /pattern/` and `%skip /pattern/`, which every notation may have.
//!
//! A pattern can hold any character, so each scanner takes the whole declaration as one token.

use super::Read;
use super::cursor::{Cursor, is_space, unclosed};
use super::draft::Spelling;
use crate::{Code, Span};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct PatternLine {
    pub(super) directive: Span,
    /// There is none for `%skip`.
    pub(super) name: Option<(Spelling, Span)>,
    pub(super) value_type: Option<String>,
    pub(super) pattern: Code,
}

type Quoted<'style> = dyn Fn(&mut Cursor<'_>) -> Option<String> + 'style;

/// Takes such a declaration, if one is next. `quoted` takes a terminal in the notation's quotes.
pub(super) fn eat(place: &mut Cursor<'_>, quoted: &Quoted<'_>) -> Read<Option<PatternLine>> {
    let mut cursor = *place;
    let is_token = cursor.eat_in_any_case("%token");
    if !is_token && !cursor.eat_in_any_case("%skip") {
        return Ok(None);
    }
    let directive = cursor.since(place.position);
    let (value_type, name) = match [symbol(&mut cursor, quoted), symbol(&mut cursor, quoted)] {
        [Some((Spelling::Angle(tag), _)), Some(name)] if is_token => (Some(tag), Some(name)),
        [Some(name), None] if is_token => (None, Some(name)),
        [None, None] if !is_token => (None, None),
        _ => return Ok(None),
    };
    let opener = cursor.position;
    if !cursor.rest().starts_with('/') || cursor.rest()[1..].starts_with(['/', '*']) {
        return Ok(None);
    }
    match between_slashes(&mut cursor) {
        Some(pattern) => {
            *place = cursor;
            Ok(Some(PatternLine { directive, name, value_type, pattern }))
        }
        // In BNF, `%token id / *` lists three terminals.
        None if is_token && cursor.rest()[1..].chars().next().is_none_or(char::is_whitespace) => {
            Ok(None)
        }
        None => Err(unclosed("pattern", Span::new(opener, opener + 1), "/")),
    }
}

/// Takes `/pattern/`, if it closes on this line.
pub(super) fn between_slashes(cursor: &mut Cursor<'_>) -> Option<Code> {
    let (mut ahead, mut is_escaped) = (*cursor, false);
    let closes = |next: char| {
        let closes = next == '/' && !is_escaped;
        is_escaped = next == '\\' && !is_escaped;
        closes
    };
    let line = ahead.eat("/").then(|| ahead.eat_line())?;
    let text = &line[..line.find(closes)?];
    let span = Span::new(0, text.len()).shifted(cursor.position + 1);
    cursor.position = span.end() + 1;
    Some(Code { text: text.to_owned(), span })
}

/// Takes a name, a quoted terminal or a type, and the whitespace around it.
fn symbol(cursor: &mut Cursor<'_>, quoted: &Quoted<'_>) -> Option<(Spelling, Span)> {
    cursor.eat_while(is_space);
    let start = cursor.position;
    let spelling = if let Some(text) = quoted(cursor) {
        Spelling::Quoted(text)
    } else if let Some(inside) = eat_in_angles(cursor) {
        Spelling::Angle(inside.to_owned())
    } else {
        Spelling::Name(cursor.eat_while(|next| next != '/' && !next.is_whitespace()).to_owned())
    };
    let span = cursor.since(start);
    cursor.eat_while(is_space);
    (span.end() > start).then_some((spelling, span))
}

/// A type nests, as in `<Box<str>>`, but a name in BNF need not balance.
fn eat_in_angles<'text>(cursor: &mut Cursor<'text>) -> Option<&'text str> {
    cursor.peek().filter(|&next| next == '<')?;
    let (line, mut depth) = ({ *cursor }.eat_line(), 0);
    let balanced = line.find(|next| {
        depth += i32::from(next == '<') - i32::from(next == '>');
        depth == 0
    });
    let end = balanced.or(line.find('>'))?;
    cursor.position += end + 1;
    Some(&line[1..end])
}
