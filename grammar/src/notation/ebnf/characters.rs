//! The many spellings of a set of characters, each as a pattern of the `regex` crate.

use crate::Notation;
use crate::notation::cursor::{Cursor, is_space};
use crate::notation::token_patterns::between_slashes;

/// The pattern for `[a-z]`, `#x20`, `"a" ... "z"`, `%x41-5A`, ANTLR's `.` or Lark's `/pattern/`.
pub(super) fn pattern(written: &str, notation: Notation) -> Option<String> {
    let code = |digits: &str| Some(escaped(char::from_u32(u32::from_str_radix(digits, 16).ok()?)?));
    match written.chars().next()? {
        '.' if written == "." => Some("(?s:.)".to_owned()),
        '[' => class(written.get(1..written.len() - 1)?, notation),
        '#' => code(written.strip_prefix("#x")?),
        '/' => written[1..]
            .rsplit_once('/')
            .map(|(body, flags)| format!("(?{}:{body})", flags.replace(['l', 'u'], ""))),
        '%' => match written.strip_prefix("%x")?.split_once('-') {
            Some((first, last)) => Some(format!("[{}-{}]", code(first)?, code(last)?)),
            None => written[2..].split('.').map(code).collect(),
        },
        _ => range(&mut Cursor::new(written))
            .map(|(first, last)| format!("[{}-{}]", escaped(first), escaped(last))),
    }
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
pub(super) fn range(cursor: &mut Cursor<'_>) -> Option<(char, char)> {
    let mut ahead = *cursor;
    let mut end = |is_first: bool| {
        ahead.eat_while(|next| !is_first && matches!(next, ' ' | '|'));
        let start = ahead.position;
        let text = ahead.eat_quoted(None)?;
        let inside =
            ahead.text.get(start + 1..ahead.position - 1).filter(|it| it.starts_with("\\u"));
        let character = inside
            .map_or(text.parse().ok(), |it| character(&mut Cursor::new(it), Notation::Antlr))?;
        ahead.eat_while(|next| is_first && matches!(next, ' ' | '|'));
        (!is_first || ["...", "..", "…"].iter().any(|dots| ahead.eat(dots))).then_some(character)
    };
    let ends = end(true).zip(end(false)).filter(|(first, last)| first < last)?;
    *cursor = ahead;
    Some(ends)
}

fn class(inside: &str, notation: Notation) -> Option<String> {
    let (mut cursor, mut pattern) = (Cursor::new(inside), "[".to_owned());
    pattern.extend((notation != Notation::Antlr && cursor.eat("^")).then_some('^'));
    while cursor.peek().is_some() {
        if cursor.rest().starts_with("\\p{") || cursor.rest().starts_with("\\P{") {
            pattern.extend([cursor.eat_while(|next| next != '}'), "}"]);
            cursor.bump();
            continue;
        }
        pattern += &escaped(character(&mut cursor, notation)?);
        if cursor.rest().len() > 1 && cursor.eat("-") {
            pattern.extend(["-", &escaped(character(&mut cursor, notation)?)]);
        }
    }
    Some(pattern + "]")
}

fn character(cursor: &mut Cursor<'_>, notation: Notation) -> Option<char> {
    let code = |digits: &str| char::from_u32(u32::from_str_radix(digits, 16).ok()?);
    if notation != Notation::Antlr && cursor.eat("#x") {
        return code(cursor.eat_while(|next| next.is_ascii_hexdigit()));
    }
    if notation == Notation::W3c || cursor.rest().len() < 2 || !cursor.eat("\\") {
        return cursor.bump();
    }
    Some(match cursor.bump()? {
        'n' => '\n',
        'r' => '\r',
        't' => '\t',
        'f' => '\x0c',
        'u' if cursor.rest().starts_with('{') => code(cursor.eat_enclosed("{", "}", "").ok()??)?,
        'u' => code(cursor.rest().get(..4).inspect(|_| cursor.position += 4)?)?,
        other => other,
    })
}

/// One character, in a form that means it both inside and outside a class, and between slashes.
pub(super) fn escaped(character: char) -> String {
    match character {
        _ if character.is_alphanumeric() || matches!(character, '_' | '<' | '>') => {
            character.to_string()
        }
        _ if character.is_ascii_punctuation() => format!("\\{character}"),
        _ => format!("\\x{{{:x}}}", character as u32),
    }
}
