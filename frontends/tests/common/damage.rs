//! Programs with one token wrong.

use fastrand::Rng;
use mini_lexer::{Lexer, TokenKind};

/// `source` with one token dropped, added or replaced. The result may still be a program.
pub fn damaged(source: &str, random: &mut Rng) -> String {
    let mut places: Vec<_> = Lexer::new(source).map(|token| token.span.range()).collect();
    places.push(source.len()..source.len());
    let place = random.choice(places).unwrap();
    let kinds: Vec<_> = real_kinds().chain([TokenKind::Invalid]).collect();
    let new = example(random.choice(kinds).unwrap());
    let (new, resume) = match random.u8(..3) {
        0 => ("", place.end),
        1 => (new, place.start),
        _ => (new, place.end),
    };
    format!("{} {new} {}", &source[..place.start], &source[resume..])
}

/// The kinds of token that can stand in a program, the end of the input included.
pub fn real_kinds() -> impl Iterator<Item = TokenKind> {
    TokenKind::all().filter(|kind| !matches!(kind, TokenKind::Comment | TokenKind::Invalid))
}

/// Some text that is a token of `kind`.
pub fn example(kind: TokenKind) -> &'static str {
    match kind {
        TokenKind::Ident => "name",
        TokenKind::Int => "7",
        TokenKind::String => "\"text\"",
        TokenKind::Invalid => "@",
        TokenKind::Eof => "",
        _ => kind.spelling(),
    }
}
