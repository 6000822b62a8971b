//! The many spellings of a set of characters.

use regex_syntax::ParserBuilder;
use regex_syntax::hir::ClassUnicode;

use crate::notation::cursor::{Cursor, is_space};
use crate::notation::token_patterns::between_slashes;
use crate::scanner::Expression;
use crate::scanner::expression::{self, complement, named_set, set_of};
use crate::{Notation, Span};

/// What `[a-z]`, `#x20`, `"a" ... "z"` or `/pattern/` matches.
pub(super) fn expression(written: &str, notation: Notation) -> Option<Expression> {
    let set = match written.chars().next()? {
        '[' => class(written.get(1..written.len() - 1)?, notation)?,
        '#' => class(written, notation)?,
        '/' => {
            let pattern = written.get(1..written.len() - 1)?;
            return Expression::parse(pattern, Span::default(), &ParserBuilder::new()).ok();
        }
        _ => {
            let (first, last) = range(&mut Cursor::new(written))?;
            expression::range(first.into(), last.into())
        }
    };
    Some(set.into())
}

/// Takes `[a-z]`, `[^<]`, `#x20` or a range, which describe characters and are no options or names.
pub(in crate::notation) fn eat_class(place: &mut Cursor<'_>) -> bool {
    let mut cursor = *place;
    let is_class = if cursor.eat("[") {
        let signs = if cursor.peek() == Some('^') { "[]" } else { "[]\"'|" };
        let inside = cursor.eat_while(|next| next.is_ascii_graphic() && !signs.contains(next));
        let is_range = |three: &[u8]| {
            let classes = [u8::is_ascii_alphabetic, u8::is_ascii_digit];
            three[1] == b'-'
                && three[0] < three[2]
                && classes.iter().any(|class| class(&three[0]) && class(&three[2]))
        };
        // `[a-list]` is an optional name.
        let has_range = match inside.trim_start_matches(['_', '+', '-']).as_bytes() {
            [_, _, _, letter, rest @ ..]
                if letter.is_ascii_lowercase() && !rest.starts_with(b"-") =>
            {
                false
            }
            bytes => bytes.get(..3).is_some_and(is_range),
        };
        cursor.eat("]") && (has_range || inside.len() > 1 && inside.starts_with('^'))
    } else if cursor.eat("#x") {
        !cursor.eat_while(|next| next.is_ascii_hexdigit()).is_empty()
            && !cursor.peek().is_some_and(char::is_alphabetic)
    } else {
        range(&mut cursor).is_some()
    };
    *place = if is_class { cursor } else { *place };
    is_class
}

/// Takes `/[a-z]+/` or `/if/`, if it ends its rule.
pub(in crate::notation) fn eat_pattern(place: &mut Cursor<'_>) -> bool {
    let mut cursor = *place;
    let is_like_pattern = |text: &str| {
        text.contains(['[', '\\']) && !text.starts_with([' ', '|'])
            || text.len() > 1 && text.bytes().all(|it| it.is_ascii_lowercase())
    };
    let is_pattern = between_slashes(&mut cursor).is_some_and(|it| is_like_pattern(&it.text))
        && cursor
            .rest()
            .trim_start_matches(is_space)
            .chars()
            .next()
            .is_none_or(|next| "\r\n;.#(/".contains(next));
    *place = if is_pattern { cursor } else { *place };
    is_pattern
}

/// Takes `"a" ... "z"`, also with `..` or `…`, and with bars around the dots.
fn range(cursor: &mut Cursor<'_>) -> Option<(char, char)> {
    let mut ahead = *cursor;
    let mut end = |is_first: bool| {
        ahead.eat_while(|next| !is_first && matches!(next, ' ' | '|'));
        let start = ahead.position;
        let text = ahead.eat_quoted(None)?;
        let inside =
            ahead.text.get(start + 1..ahead.position - 1).filter(|it| it.starts_with("\\u"));
        let escaped = |it| char::from_u32(code(&mut Cursor::new(it), Notation::Ebnf)?);
        let character = inside.map_or(text.parse().ok(), escaped)?;
        ahead.eat_while(|next| is_first && matches!(next, ' ' | '|'));
        (!is_first || ["...", "..", "…"].iter().any(|dots| ahead.eat(dots))).then_some(character)
    };
    let ends = end(true).zip(end(false)).filter(|(first, last)| first < last)?;
    *cursor = ahead;
    Some(ends)
}

fn class(inside: &str, notation: Notation) -> Option<ClassUnicode> {
    let (mut cursor, mut set) = (Cursor::new(inside), set_of([]));
    let is_negated = cursor.eat("^");
    while cursor.peek().is_some() {
        let rest = cursor.rest();
        if rest.starts_with("\\p{") || rest.starts_with("\\P{") {
            let property = &rest[..=rest.find('}')?];
            set.union(&named_set(property)?);
            cursor.eat(property);
            continue;
        }
        let first = code(&mut cursor, notation)?;
        let is_range = cursor.rest().len() > 1 && cursor.eat("-");
        let last = if is_range { code(&mut cursor, notation)? } else { first };
        set.union(&(first <= last).then(|| expression::range(first, last))?);
    }
    Some(if is_negated { complement(set) } else { set })
}

/// Takes one character, which may be written by its code or, outside the W3C's EBNF, be escaped.
fn code(cursor: &mut Cursor<'_>, notation: Notation) -> Option<u32> {
    let number = |digits: &str| u32::from_str_radix(digits, 16).ok();
    if cursor.eat("#x") {
        return number(cursor.eat_while(|next| next.is_ascii_hexdigit()));
    }
    if notation == Notation::W3c || cursor.rest().len() < 2 || !cursor.eat("\\") {
        return cursor.bump().map(u32::from);
    }
    let character = match cursor.bump()? {
        'n' => '\n',
        'r' => '\r',
        't' => '\t',
        'f' => '\x0c',
        'u' if cursor.rest().starts_with('{') => {
            return number(cursor.eat_enclosed("{", "}", "").ok()??);
        }
        'u' => return number(cursor.rest().get(..4).inspect(|_| cursor.position += 4)?),
        other => other,
    };
    Some(character.into())
}
