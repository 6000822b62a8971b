//! Look-alikes of ASCII characters that stop a parser at the token next to them.

use mini_ast::Span;
use mini_diagnostic::wording::ascii_twin;
use mini_lexer::{Lexer, Token};

/// The look-alike that made `found` an error, if there is one.
pub(super) fn beside(source: &str, found: Token) -> Option<Span> {
    half_of_comment_opener(source, found.span).or_else(|| failed_closing_quote(source, found.span))
}

/// `/／` and `/＊` read as a division.
fn half_of_comment_opener(source: &str, found: Span) -> Option<Span> {
    let next = source[found.start()..].strip_prefix('/')?.chars().next()?;
    matches!(ascii_twin(next)?, '/' | '*')
        .then(|| Span::new(found.end(), found.end() + next.len_utf8()))
}

/// In `"a”, "b"` the first string runs on to the quote that was to open the second.
fn failed_closing_quote(source: &str, found: Span) -> Option<Span> {
    let rest_of_line = source[found.start()..].split(['\n', '\r']).next()?;
    if rest_of_line.matches('"').count().is_multiple_of(2) {
        return None;
    }
    let previous = Lexer::new(&source[..found.start()]).last()?.span;
    let string = Some(&source[previous.range()]).filter(|text| text.starts_with('"'))?;
    let (offset, twin) = string.char_indices().rfind(|&(_, it)| ascii_twin(it) == Some('"'))?;
    Some(Span::new(offset, offset + twin.len_utf8()).shifted(previous.start()))
}
