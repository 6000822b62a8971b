//! Sets of tokens that play the same part.

use mini_lexer::TokenKind::*;
use mini_lexer::TokenSet;

pub(crate) const OPENERS: TokenSet = TokenSet::of(&[LeftParen, LeftBracket, LeftBrace]);
pub(crate) const CLOSERS: TokenSet = TokenSet::of(&[RightParen, RightBracket, RightBrace]);

pub(crate) const PREFIX_OPERATORS: TokenSet = TokenSet::of(&[Minus, Plus, Not]);
pub(crate) const PRODUCT_OPERATORS: TokenSet = TokenSet::of(&[Star, Slash, Percent]);
pub(crate) const SUM_OPERATORS: TokenSet = TokenSet::of(&[Plus, Minus]);
pub(crate) const RELATIONS: TokenSet = TokenSet::of(&[Less, LessEqual, Greater, GreaterEqual]);
pub(crate) const EQUALITIES: TokenSet = TokenSet::of(&[Equal, NotEqual]);
pub(crate) const COMPARISONS: TokenSet = RELATIONS.union(EQUALITIES);
pub(crate) const ARITHMETIC_OPERATORS: TokenSet =
    SUM_OPERATORS.union(PRODUCT_OPERATORS).union(TokenSet::of(&[Power]));
pub(crate) const INFIX_OPERATORS: TokenSet =
    ARITHMETIC_OPERATORS.union(COMPARISONS).union(TokenSet::of(&[And, Or]));

pub(crate) const EXPRESSION_STARTS: TokenSet =
    PREFIX_OPERATORS.union(TokenSet::of(&[Ident, Int, String, Read, LeftParen]));
pub(crate) const STATEMENT_STARTS: TokenSet = TokenSet::of(&[
    Ident, Read, Print, If, While, Do, For, Var, Return, Break, Continue, LeftBrace, Semicolon,
]);
