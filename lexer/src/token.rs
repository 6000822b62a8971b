//! The kinds of token, each with the pattern that logos matches for it.

use logos::Logos;
use mini_diagnostic::Span;

use crate::literal;

/// A token. Its text stays in the source.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Token {
    /// What it is.
    pub kind: TokenKind,
    /// Where it is.
    pub span: Span,
}

impl Token {
    /// A token of `kind` at `span`.
    #[inline]
    pub const fn new(kind: TokenKind, span: Span) -> Self {
        Self { kind, span }
    }

    /// The token as it was written.
    #[inline]
    pub fn text(self, source: &str) -> &str {
        &source[self.span.range()]
    }
}

/// What a token is.
#[derive(Logos, Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[logos(skip r"\s+")]
#[non_exhaustive]
#[expect(missing_docs, reason = "keywords and punctuation are described by their patterns")]
pub enum TokenKind {
    /// A name.
    #[regex(r"[\p{XID_Start}_]\p{XID_Continue}*")]
    Ident,
    /// Decimal digits, or a character literal.
    #[regex(r"[0-9]+", digits)]
    #[token("'", character)]
    Int,
    /// Text in double quotes.
    #[token("\"", string)]
    String,
    #[token("read")]
    Read,
    #[token("print")]
    Print,
    #[token("if")]
    If,
    #[token("else")]
    Else,
    #[token("while")]
    While,
    #[token("do")]
    Do,
    #[token("for")]
    For,
    #[token("var")]
    Var,
    #[token("return")]
    Return,
    #[token("break")]
    Break,
    #[token("continue")]
    Continue,
    #[token("(")]
    LeftParen,
    #[token(")")]
    RightParen,
    #[token("[")]
    LeftBracket,
    #[token("]")]
    RightBracket,
    #[token("{")]
    LeftBrace,
    #[token("}")]
    RightBrace,
    #[token(",")]
    Comma,
    #[token(";")]
    Semicolon,
    #[token("=")]
    Assign,
    #[token("||")]
    Or,
    #[token("&&")]
    And,
    #[token("==")]
    Equal,
    #[token("!=")]
    NotEqual,
    #[token("<")]
    Less,
    #[token("<=")]
    LessEqual,
    #[token(">")]
    Greater,
    #[token(">=")]
    GreaterEqual,
    #[token("+")]
    Plus,
    #[token("-")]
    Minus,
    #[token("*")]
    Star,
    #[token("/")]
    Slash,
    #[token("%")]
    Percent,
    #[token("**")]
    Power,
    #[token("!")]
    Not,
    /// The end of the input.
    Eof,
    /// A comment. Parsers never see one.
    #[token("//", line_comment)]
    #[token("/*", block_comment)]
    Comment,
    /// Text that is no token, such as `12ab` or `@`.
    #[regex(r"[0-9]+[\p{XID_Continue}--0-9]\p{XID_Continue}*")]
    Invalid,
}

impl TokenKind {
    /// Every kind with its spelling, in the order of declaration.
    const SPELLINGS: [(Self, &'static str); Self::COUNT] = [
        (Self::Ident, "IDENT"),
        (Self::Int, "INT"),
        (Self::String, "STRING"),
        (Self::Read, "read"),
        (Self::Print, "print"),
        (Self::If, "if"),
        (Self::Else, "else"),
        (Self::While, "while"),
        (Self::Do, "do"),
        (Self::For, "for"),
        (Self::Var, "var"),
        (Self::Return, "return"),
        (Self::Break, "break"),
        (Self::Continue, "continue"),
        (Self::LeftParen, "("),
        (Self::RightParen, ")"),
        (Self::LeftBracket, "["),
        (Self::RightBracket, "]"),
        (Self::LeftBrace, "{"),
        (Self::RightBrace, "}"),
        (Self::Comma, ","),
        (Self::Semicolon, ";"),
        (Self::Assign, "="),
        (Self::Or, "||"),
        (Self::And, "&&"),
        (Self::Equal, "=="),
        (Self::NotEqual, "!="),
        (Self::Less, "<"),
        (Self::LessEqual, "<="),
        (Self::Greater, ">"),
        (Self::GreaterEqual, ">="),
        (Self::Plus, "+"),
        (Self::Minus, "-"),
        (Self::Star, "*"),
        (Self::Slash, "/"),
        (Self::Percent, "%"),
        (Self::Power, "**"),
        (Self::Not, "!"),
        (Self::Eof, "EOF"),
        (Self::Comment, "COMMENT"),
        (Self::Invalid, "INVALID"),
    ];

    /// How many kinds there are. `kind as usize` is always below this.
    #[doc(hidden)]
    pub const COUNT: usize = Self::Invalid as usize + 1;

    /// Every kind.
    pub fn all() -> impl Iterator<Item = Self> {
        Self::SPELLINGS.into_iter().map(|(kind, _)| kind)
    }

    /// The token as it is written, or a name such as `IDENT` where that varies.
    pub const fn spelling(self) -> &'static str {
        Self::SPELLINGS[self as usize].1
    }

    /// Whether this is a reserved word.
    pub fn is_keyword(self) -> bool {
        self.spelling().starts_with(|first: char| first.is_ascii_lowercase())
    }
}

type Scanner<'source> = logos::Lexer<'source, TokenKind>;

fn digits(scanner: &mut Scanner<'_>) -> bool {
    const DIGITS_THAT_ALWAYS_FIT: usize = 18;
    scanner.span().len() <= DIGITS_THAT_ALWAYS_FIT || literal::integer(scanner.slice()).is_ok()
}

fn character(scanner: &mut Scanner<'_>) -> bool {
    scanner.bump(literal::quoted_length(scanner.remainder(), b'\''));
    literal::integer(scanner.slice()).is_ok()
}

fn string(scanner: &mut Scanner<'_>) -> bool {
    scanner.bump(literal::quoted_length(scanner.remainder(), b'"'));
    literal::string(scanner.slice()).is_ok()
}

fn line_comment(scanner: &mut Scanner<'_>) {
    let rest = scanner.remainder().as_bytes();
    scanner.bump(rest.iter().position(|byte| matches!(byte, b'\n' | b'\r')).unwrap_or(rest.len()));
}

// As a regular expression, an unclosed comment would silently lex as `/` and `*`.
fn block_comment(scanner: &mut Scanner<'_>) -> bool {
    let close = scanner.remainder().find("*/");
    scanner.bump(close.map_or(scanner.remainder().len(), |close| close + "*/".len()));
    close.is_some()
}
