//! Recursive descent, written by hand from `grammars/mini.ebnf`.
//!
//! Each rule is a function of the same name. A choice is an `if` or a `match` on the next token, a
//! repetition is a `while`, and a nonterminal is a call, so the parser's stack is Rust's own.

mod cursor;
mod expressions;
mod statements;

use mini_ast::Node;

use crate::builder::Builder;
use crate::{Frontend, ParseError};
use cursor::Parser;

/// The hand-written recursive-descent parser.
#[derive(Clone, Copy, Debug)]
pub struct RecursiveDescent;

impl Frontend for RecursiveDescent {
    fn name(&self) -> &str {
        "rd"
    }

    fn parse(&self, source: &str) -> Result<Node, ParseError> {
        Builder::lend(source, |build| {
            let mut parser = Parser::new(build, ());
            parser.program().map_err(|_| parser.error())
        })
    }
}

/// Watches the functions of the recursive-descent parser call each other.
pub trait CallObserver {
    /// The function for `rule` starts.
    fn enter(&mut self, _rule: &'static str) {}
    /// The function that started last returns.
    fn leave(&mut self) {}
    /// The running function takes a token.
    fn consume(&mut self, _token: mini_lexer::Token) {}
}

/// No observer. Its empty methods compile to nothing.
impl CallObserver for () {}
