//! The tokens of a BNF or EBNF file, as they are before its style is known.

use crate::Span;
use crate::notation::draft::Spelling;
use crate::spelling::{self, Arrow};

#[derive(Clone, Debug)]
pub(super) struct Token {
    pub(super) kind: Kind,
    /// With ASCII for full-width forms and primes, and without quotes or angle brackets.
    pub(super) text: String,
    pub(super) span: Span,
    /// What stands between it and the token before.
    pub(super) gap: Gap,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    /// Letters and digits, perhaps with hyphens between them and primes after them.
    Word,
    /// A name in angle brackets. These are joined once the left sides are known.
    Angle,
    Quoted,
    /// `[a-z]`, `#x20`, `"a" ... "z"` or `/pattern/`
    Class,
    /// An arrow, or else one character of punctuation.
    Sign,
    Bar,
    /// A spelling of the empty string that is no word, such as `%empty` or `''`.
    Empty,
    /// `%prec` with its terminal.
    Prec(Spelling),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Gap {
    None,
    Space,
    /// A tab, or more than one space.
    Wide,
    /// The token is the first of its line.
    Line,
}

impl Token {
    /// Whether it is `text`, without quotes.
    pub(super) fn is(&self, text: &str) -> bool {
        matches!(self.kind, Kind::Word | Kind::Sign | Kind::Bar | Kind::Empty) && self.text == text
    }

    /// Whether it is one of the space-separated `texts`, without quotes.
    pub(super) fn is_any(&self, texts: &str) -> bool {
        self.is(&self.text) && is_among(&self.text, texts)
    }

    pub(super) fn is_bar(&self) -> bool {
        self.kind == Kind::Bar
    }

    pub(super) fn is_name(&self) -> bool {
        matches!(self.kind, Kind::Word | Kind::Angle)
    }

    pub(super) fn touches_previous(&self) -> bool {
        self.gap == Gap::None
    }

    pub(super) fn arrow(&self) -> Option<Arrow> {
        if self.kind == Kind::Sign { spelling::arrow(&self.text) } else { None }
    }

    pub(super) fn spelling(&self) -> Spelling {
        match self.kind {
            Kind::Angle => Spelling::Angle(self.text.clone()),
            Kind::Quoted => Spelling::Quoted(self.text.clone()),
            _ => Spelling::Name(self.text.clone()),
        }
    }
}

/// Whether `text` is one of the space-separated `texts`.
pub(super) fn is_among(text: &str, texts: &str) -> bool {
    texts.as_bytes().split(|&byte| byte == b' ').any(|known| known == text.as_bytes())
}

/// The span from the first of `tokens` to the last.
pub(super) fn span_of(tokens: &[Token]) -> Span {
    tokens.first().zip(tokens.last()).map(|(a, b)| a.span.to(b.span)).unwrap_or_default()
}

/// The texts of `tokens`, with one space wherever they are apart.
pub(super) fn text_of(tokens: &[Token]) -> String {
    let mut text = String::new();
    for token in tokens {
        text.extend((!text.is_empty() && !token.touches_previous()).then_some(' '));
        text += &token.text;
    }
    text
}

/// How many of the first `tokens` spell `text` together, without quotes or gaps, if any do.
pub(super) fn spell(tokens: &[Token], text: &str) -> Option<usize> {
    let mut rest = text;
    for (index, token) in tokens.iter().enumerate() {
        if text.is_empty() || !token.is(&token.text) || index > 0 && !token.touches_previous() {
            break;
        }
        rest = rest.strip_prefix(&token.text)?;
        if rest.is_empty() {
            return Some(index + 1);
        }
    }
    None
}

/// The pairs of matching brackets among `tokens`, as indices, in the order in which they close.
pub(super) fn bracket_pairs(tokens: &[Token]) -> Vec<(usize, usize)> {
    let (mut pairs, mut open) = (Vec::new(), Vec::new());
    for (index, token) in tokens.iter().enumerate() {
        if token.is_any("( [ {") {
            open.push(index);
        } else if let Some(opener) = opener_of(token) {
            pairs.extend(open.pop_if(|&mut last| tokens[last].is(opener)).map(|it| (it, index)));
        }
    }
    pairs
}

pub(super) fn has_unmatched_bracket(tokens: &[Token]) -> bool {
    tokens.iter().filter(|it| it.is_any("( ) [ ] { }")).count() > 2 * bracket_pairs(tokens).len()
}

fn opener_of(token: &Token) -> Option<&'static str> {
    [(")", "("), ("]", "["), ("}", "{")].into_iter().find(|it| token.is(it.0)).map(|it| it.1)
}

/// The pairs of brackets that no other pair holds, in the order of the text.
pub(super) fn outer_pairs(tokens: &[Token]) -> Vec<(usize, usize)> {
    let mut pairs = bracket_pairs(tokens);
    pairs.sort_unstable();
    pairs.dedup_by(|inner, outer| inner.0 < outer.1);
    pairs
}

/// Whether the brackets at `open` and `close` directly hold a bar with something on both sides.
pub(super) fn holds_choice(tokens: &[Token], open: usize, close: usize) -> bool {
    const MOST_SEARCHED: usize = 200;
    let mut depth = 0;
    (open + 1..close.min(open + MOST_SEARCHED)).any(|at| {
        depth += i32::from(tokens[at].is_any("( [ {")) - i32::from(tokens[at].is_any(") ] }"));
        let is_single = tokens[at].is_bar() && !tokens[at - 1].is_bar() && !tokens[at + 1].is_bar();
        depth == 0 && is_single && at > open + 1 && at + 1 < close
    })
}

/// Whether `*`, `+` or `?` is at `at`, touches what is before it, and has no operand after it.
pub(super) fn is_postfix(tokens: &[Token], at: usize) -> bool {
    let ends_operand = |it: &Token| !it.touches_previous() || it.is_bar() || it.is_any(") ] } ; .");
    tokens.get(at).is_some_and(|it| it.is_any("* + ?") && it.touches_previous())
        && tokens.get(at + 1).is_none_or(ends_operand)
}
