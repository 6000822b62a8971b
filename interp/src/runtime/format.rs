//! The formats of `printf` and `println`. The checks and the run read them with the same parser.

use std::iter;

use mini_diagnostic::wording::{quoted, thousands};

use super::limits::WIDTH_LIMIT;

/// A part of a format.
pub(crate) enum Piece<'format> {
    /// Written as it is.
    Text(&'format str),
    /// Filled from the next argument.
    Field(Field),
}

/// `%`, flags, a width and a letter.
#[derive(Clone, Copy)]
pub(crate) struct Field {
    pub(crate) conversion: Conversion,
    padding: Padding,
    width: usize,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Conversion {
    Decimal,
    Character,
    String,
}

#[derive(Clone, Copy)]
enum Padding {
    SpacesBefore,
    SpacesAfter,
    Zeros,
}

/// The pieces of `format`. A malformed one gives a message and is the last.
pub(crate) fn pieces(format: &str) -> impl Iterator<Item = Result<Piece<'_>, String>> {
    let mut rest = format;
    iter::from_fn(move || {
        let (piece, length) = match rest.find('%') {
            None if rest.is_empty() => return None,
            None => (Ok(Piece::Text(rest)), rest.len()),
            Some(0) if rest.starts_with("%%") => (Ok(Piece::Text("%")), 2),
            Some(0) => match field(rest) {
                Ok((field, length)) => (Ok(Piece::Field(field)), length),
                Err(message) => (Err(message), rest.len()),
            },
            Some(percent) => (Ok(Piece::Text(&rest[..percent])), percent),
        };
        rest = &rest[length..];
        Some(piece)
    })
}

/// The field at the start of `text`, and its length.
fn field(text: &str) -> Result<(Field, usize), String> {
    let after_flags = text[1..].trim_start_matches(['-', '0']);
    let after_width = after_flags.trim_start_matches(|digit: char| digit.is_ascii_digit());
    let flags = &text[1..text.len() - after_flags.len()];
    let digits = &after_flags[..after_flags.len() - after_width.len()];
    let Some(letter) = after_width.chars().next() else {
        return Err(format!("the format ends in the middle of {}", quoted(text)));
    };
    let written = &text[..text.len() - after_width.len() + letter.len_utf8()];
    let conversion = match letter {
        'd' => Conversion::Decimal,
        'c' => Conversion::Character,
        's' => Conversion::String,
        _ => return Err(format!("{} means nothing in a format", quoted(written))),
    };
    let width = if digits.is_empty() { 0 } else { digits.parse().unwrap_or(usize::MAX) };
    if width > WIDTH_LIMIT {
        let limit = thousands(WIDTH_LIMIT);
        return Err(format!("{} is wider than the limit of {limit}", quoted(written)));
    }
    let padding = if flags.contains('-') {
        Padding::SpacesAfter
    } else if flags.contains('0') && conversion == Conversion::Decimal {
        Padding::Zeros
    } else {
        Padding::SpacesBefore
    };
    Ok((Field { conversion, padding, width }, written.len()))
}

impl Field {
    /// Adds `text` to `line`, padded to the width, which counts characters.
    pub(super) fn fill(self, text: &str, line: &mut String) {
        let missing = self.width.saturating_sub(text.chars().count());
        let (before, filler, after) = match self.padding {
            Padding::SpacesBefore => ("", ' ', text),
            Padding::SpacesAfter => (text, ' ', ""),
            Padding::Zeros => text.strip_prefix('-').map_or(("", '0', text), |it| ("-", '0', it)),
        };
        line.push_str(before);
        line.extend(iter::repeat_n(filler, missing));
        line.push_str(after);
    }
}
