//! ANTLR's literals and sets. A code may be that of a surrogate, so it is no `char`.

use mini_diagnostic::wording::quoted;
use regex_syntax::hir::ClassUnicode;

use super::super::scanner::Scanner;
use crate::Span;
use crate::approximation::Scope;
use crate::notation::Read;
use crate::notation::cursor::{LINE_ENDS, unclosed};
use crate::scanner::Expression;
use crate::scanner::expression::{Case, named_set, range, set_of};

/// Takes `'text'`, and gives the code of each character.
pub(super) fn literal(scanner: &mut Scanner<'_, '_>) -> Read<Vec<u32>> {
    let (opening, mut codes) = (open(scanner), Vec::new());
    while !scanner.cursor.eat("'") {
        let code = character(scanner).ok_or_else(|| unclosed("literal", opening, "'"))??;
        match (codes.last_mut(), code) {
            (Some(high @ 0xD800..=0xDBFF), low @ 0xDC00..=0xDFFF) => {
                *high = 0x10000 + (*high - 0xD800) * 0x400 + (low - 0xDC00);
            }
            _ => codes.push(code),
        }
    }
    Ok(codes)
}

/// Takes `[a-z\p{L}]`.
pub(super) fn set(scanner: &mut Scanner<'_, '_>, case: Case) -> Read<ClassUnicode> {
    let (opening, mut ranges) = (open(scanner), Vec::new());
    let next = |scanner: &mut Scanner<'_, '_>| {
        character(scanner).ok_or_else(|| unclosed("class", opening, "]"))?
    };
    while !scanner.cursor.eat("]") {
        let members = if scanner.at(r"\p{") || scanner.at(r"\P{") {
            property(scanner)
        } else {
            let first = next(scanner)?;
            let is_range = !scanner.at("-]") && scanner.cursor.eat("-");
            range_in(case, first, if is_range { next(scanner)? } else { first })
        };
        ranges.extend_from_slice(members.ranges());
    }
    Ok(ClassUnicode::new(ranges))
}

/// ANTLR ignores case by the ends of a range alone, and only if they are alike.
pub(super) fn range_in(case: Case, first: u32, last: u32) -> ClassUnicode {
    let [(lower_first, upper_first), (lower_last, upper_last)] = [first, last].map(both_cases);
    let are_alike = (lower_first == first) == (lower_last == last)
        && lower_last.wrapping_sub(lower_first) == upper_last.wrapping_sub(upper_first);
    if case == Case::Exact || !are_alike {
        return range(first, last);
    }
    let mut set = range(lower_first, lower_last);
    set.union(&range(upper_first, upper_last));
    set
}

pub(super) fn text_in(case: Case, codes: impl Iterator<Item = u32>) -> Expression {
    Expression::sequence(codes.map(|code| range_in(case, code, code).into()).collect())
}

/// A character in lower and in upper case. It stays as it is where that would be several.
fn both_cases(code: u32) -> (u32, u32) {
    let Some(character) = char::from_u32(code) else { return (code, code) };
    let single = |text: String| text.parse::<char>().map_or(code, u32::from);
    (single(character.to_lowercase().collect()), single(character.to_uppercase().collect()))
}

fn open(scanner: &mut Scanner<'_, '_>) -> Span {
    let start = scanner.cursor.position;
    scanner.cursor.bump();
    scanner.cursor.since(start)
}

/// Takes `\p{Letter}`.
fn property(scanner: &mut Scanner<'_, '_>) -> ClassUnicode {
    let start = scanner.cursor.position;
    scanner.cursor.eat_while(|next| !"}]".contains(next) && !LINE_ENDS.contains(&next));
    scanner.cursor.eat("}");
    let span = scanner.cursor.since(start);
    let written = &scanner.cursor.text[span.range()];
    named_set(written).unwrap_or_else(|| {
        let message =
            format!("the Unicode property {} is taken to have no characters", quoted(written));
        let help =
            "mini knows the general categories, scripts and binary properties, but no blocks";
        scanner.approximate_at(span, Scope::Tokens, message, help);
        set_of([])
    })
}

/// Takes one character, which may be escaped. There is none at the end of the line.
fn character(scanner: &mut Scanner<'_, '_>) -> Option<Read<u32>> {
    let cursor = &mut scanner.cursor;
    let (start, is_escaped) = (cursor.position, cursor.eat("\\"));
    let first = cursor.bump().filter(|next| !LINE_ENDS.contains(next))?;
    if !is_escaped || first != 'u' {
        let control = "ntrfb".find(first).filter(|_| is_escaped);
        return Some(Ok(control.map_or(first.into(), |index| b"\n\t\r\x0C\x08"[index].into())));
    }
    let is_braced = cursor.eat("{");
    let digits = cursor.rest().chars().take(if is_braced { 8 } else { 4 });
    let digits = &cursor.rest()[..digits.take_while(char::is_ascii_hexdigit).count()];
    cursor.position += digits.len();
    let is_complete = if is_braced { cursor.eat("}") } else { digits.len() == 4 };
    let (code, span) =
        (u32::from_str_radix(digits, 16).ok().filter(|_| is_complete), cursor.since(start));
    Some(
        code.ok_or_else(|| {
            scanner.error_at(span, r"expected a code such as `\u0041` or `\u{1F600}`")
        }),
    )
}
