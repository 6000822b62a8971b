//! x
mod builder;
mod nesting;
mod rd;
mod token_groups;
use mini_ast::{Node, Span};
use mini_lexer::{Token, TokenSet};
pub use rd::RecursiveDescent;
/// x
pub trait Frontend {
    /// x
    fn name(&self) -> &str;
    /// x
    fn parse(&self, source: &str) -> Result<Node, ParseError>;
}
/// x
#[derive(Debug)]
#[allow(missing_docs)]
pub enum ParseError {
    Syntax { found: Token, expected: TokenSet },
    TooDeep(Span),
}
