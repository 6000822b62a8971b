//! Says why a stretch of text is no token.

use mini_diagnostic::wording::{ascii_twin, quoted};
use mini_diagnostic::{Diagnostic, Span};

use crate::literal::{self, Malformed};

/// The diagnostic for the [`Invalid`](crate::TokenKind::Invalid) token at `span`.
pub fn explain_invalid(source: &str, span: Span) -> Diagnostic {
    let text = &source[span.range()];
    let first = text.chars().next().unwrap_or_default();
    match first {
        '/' => unclosed_comment(text, span),
        '&' | '|' => match source[span.end()..].chars().next() {
            Some(next) if ascii_twin(next) == Some(first) => {
                stray_character(next, Span::new(span.end(), span.end() + next.len_utf8()))
            }
            _ => stray_character(first, span),
        },
        '"' | '\'' => bad_quoted_literal(text, span),
        '0'..='9' => bad_number(text, span),
        '.' => fraction(source, span).unwrap_or_else(|| stray_character(first, span)),
        _ => stray_character(first, span),
    }
}

fn unclosed_comment(text: &str, span: Span) -> Diagnostic {
    let error = Diagnostic::error("unclosed-comment", "this comment is never closed")
        .at(Span::new(span.start(), span.start() + "/*".len()), "opened here");
    match ["*／", "＊/", "＊／", "∗/"].into_iter().find(|twin| text.contains(twin)) {
        Some(twin) => error.with_help(format!("`{twin}` does not close it; use the ASCII `*/`")),
        None => error.with_help("end the comment with `*/`"),
    }
}

fn bad_number(text: &str, span: Span) -> Diagnostic {
    let Some((offset, intruder)) = text.char_indices().find(|(_, next)| !next.is_ascii_digit())
    else {
        return Diagnostic::error("integer-too-large", format!("{} is too large", quoted(text)))
            .at(span, "does not fit in 64 bits")
            .with_help(format!("the largest integer is {}", i64::MAX));
    };
    if intruder.is_numeric() && ascii_twin(intruder).is_some() {
        let start = span.start() + offset;
        return stray_character(intruder, Span::new(start, start + intruder.len_utf8()));
    }
    Diagnostic::error("bad-number", format!("{} is neither a number nor a name", quoted(text)))
        .at(span, "")
        .with_help(
            "a number has only decimal digits, and a name cannot start with one; \
             to multiply, put `*` between them",
        )
}

fn bad_quoted_literal(text: &str, span: Span) -> Diagnostic {
    let is_string = text.starts_with('"');
    let fault = if is_string { literal::string(text).err() } else { literal::integer(text).err() };
    match fault {
        Some(Malformed::UnknownEscape(range)) => {
            let message = format!("unknown escape {}", quoted(&text[range.clone()]));
            Diagnostic::error("unknown-escape", message)
                .at(Span::from(range).shifted(span.start()), "")
                .with_help(r#"the escapes are \n \t \r \0 \\ \" and \'; write \\ for a backslash"#)
        }
        Some(Malformed::NotOneCharacter) => {
            Diagnostic::error("bad-character", "single quotes must hold exactly one character")
                .at(span, "")
                .with_help("put text in double quotes, as in \"hello\"")
        }
        _ => unclosed_literal(text, span),
    }
}

fn unclosed_literal(text: &str, span: Span) -> Diagnostic {
    let (quote, code, noun) = match text.starts_with('"') {
        true => ('"', "unclosed-string", "string"),
        false => ('\'', "bad-character", "character literal"),
    };
    let error =
        Diagnostic::error(code, format!("this {noun} is not closed on its line")).at(span, "");
    match text.chars().rfind(|&character| ascii_twin(character) == Some(quote)) {
        Some(twin) => error.with_help(format!(
            "`{twin}` (U+{:04X}) does not close it; use the ASCII `{quote}`",
            twin as u32
        )),
        None => error.with_help(format!("end it with `{quote}`; write \\n for a line break")),
    }
}

/// A `.` beside a digit is an attempt at a decimal fraction.
fn fraction(source: &str, dot: Span) -> Option<Diagnostic> {
    let is_digit = |character: char| character.is_ascii_digit();
    let start = source[..dot.start()].trim_end_matches(is_digit).len();
    let end = source.len() - source[dot.end()..].trim_start_matches(is_digit).len();
    let number = Some(Span::new(start, end)).filter(|&number| number != dot)?;
    let message = format!("{} is not an integer", quoted(&source[number.range()]));
    let mut error = Diagnostic::error("fraction", message).at(number, "has a decimal point");
    error.span = Some(dot);
    Some(error.with_help(
        "mini has only integers, no fractions; count in a smaller unit, such as 15 tenths for 1.5",
    ))
}

fn stray_character(character: char, span: Span) -> Diagnostic {
    let shown = format!("{} (U+{:04X})", quoted(&character.to_string()), character as u32);
    if let Some(twin) = ascii_twin(character) {
        return Diagnostic::error("look-alike", format!("{shown} is not the ASCII `{twin}`"))
            .at(span, format!("write `{twin}` here"))
            .with_help(
                "input methods and PDF files produce such look-alikes; \
                 type it again in half-width (direct input) mode",
            );
    }
    let help = match character {
        '&' => "write `&&` for \"and\"",
        '|' => "write `||` for \"or\"",
        '^' => "write `**` for a power",
        '#' => "a comment starts with `//`",
        ':' => "assign with `=`, and put the body of a statement between `{` and `}`",
        '?' => "mini has no `? :`; use `if` and `else`",
        '≤' | '≦' => "write `<=`",
        '≥' | '≧' => "write `>=`",
        '≠' => "write `!=`",
        '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{feff}' => "it is invisible; delete it",
        _ => "it can stand only in a string or a comment",
    };
    Diagnostic::error("unknown-character", format!("unexpected character {shown}"))
        .at(span, "")
        .with_help(help)
}
