//! The values of integer, character and string literals.

use std::fmt;
use std::ops::Range;

/// Why a literal has no value.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Malformed {
    /// The number is above 2^63 - 1.
    TooLarge,
    /// Something other than a digit is in the number.
    NotDigits,
    /// The line ends before the closing quote.
    Unclosed,
    /// These bytes of the literal are an escape that mini does not have.
    UnknownEscape(Range<usize>),
    /// Single quotes hold no character, or several.
    NotOneCharacter,
}

impl fmt::Display for Malformed {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(match self {
            Self::TooLarge => "the number is too large",
            Self::NotDigits => "the number holds something other than digits",
            Self::Unclosed => "the closing quote is missing",
            Self::UnknownEscape(_) => "an escape is unknown",
            Self::NotOneCharacter => "single quotes must hold one character",
        })
    }
}

impl std::error::Error for Malformed {}

/// The value of an `INT` token: decimal digits, or a character in single quotes.
#[inline]
pub fn integer(text: &str) -> Result<i64, Malformed> {
    if text.starts_with('\'') {
        return character(text);
    }
    text.bytes().try_fold(0_i64, |value, byte| {
        if !byte.is_ascii_digit() {
            return Err(Malformed::NotDigits);
        }
        let shifted = value.checked_mul(10);
        shifted.and_then(|tens| tens.checked_add(i64::from(byte - b'0'))).ok_or(Malformed::TooLarge)
    })
}

fn character(text: &str) -> Result<i64, Malformed> {
    let only: char = unquote(text, '\'')?.parse().map_err(|_| Malformed::NotOneCharacter)?;
    Ok(u32::from(only).into())
}

/// The value of a `STRING` token, without its quotes and with its escapes replaced.
pub fn string(text: &str) -> Result<String, Malformed> {
    unquote(text, '"')
}

fn unquote(text: &str, quote: char) -> Result<String, Malformed> {
    let mut value = String::with_capacity(text.len());
    let mut characters = text.char_indices().skip(1);
    while let Some((offset, character)) = characters.next() {
        if character == quote {
            return Ok(value);
        }
        value.push(match character {
            '\\' => match characters.next().ok_or(Malformed::Unclosed)?.1 {
                'n' => '\n',
                't' => '\t',
                'r' => '\r',
                '0' => '\0',
                itself @ ('\\' | '"' | '\'') => itself,
                other => {
                    return Err(Malformed::UnknownEscape(offset..offset + 1 + other.len_utf8()));
                }
            },
            plain => plain,
        });
    }
    Err(Malformed::Unclosed)
}

/// How much of `rest` belongs to a literal just opened: through its closing quote, or else its line.
pub(crate) fn quoted_length(rest: &str, quote: u8) -> usize {
    let mut escaped = false;
    for (offset, byte) in rest.bytes().enumerate() {
        match byte {
            b'\n' | b'\r' => return offset,
            _ if byte == quote && !escaped => return offset + 1,
            _ => escaped = byte == b'\\' && !escaped,
        }
    }
    rest.len()
}
