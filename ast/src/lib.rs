//! The syntax tree that every mini parser builds, and ways to print and compare it.
//!
//! A tree may be [`NESTING_LIMIT`] levels tall. Nothing here overflows the stack on such a tree,
//! dropping, cloning and comparing included, however small the caller's thread is.
//!
//! ```
//! use mini_ast::{BinaryOp, Kind, Node, Span, print};
//!
//! let one = Node::new(Kind::Int(1), Span::new(0, 1));
//! let x = Node::new(Kind::name("x"), Span::new(4, 5));
//! let sum = Node::new(Kind::Binary(BinaryOp::Add, Box::new([one, x])), Span::new(0, 5));
//! assert_eq!(print::sexpr(&sum), "(+ 1 x)");
//! ```

mod compare;
mod deep;
mod node;
mod operator;
pub mod print;
mod shape;
mod text;

pub use compare::{Difference, first_difference};
pub use deep::with_stack;
pub use mini_diagnostic::Span;
pub use node::{Call, Define, Kind, Node, Scope};
pub use operator::{BinaryOp, UnaryOp};
pub use text::Text;

/// The words that cannot be names, the most used first.
pub const KEYWORDS: &[&str] =
    &["while", "if", "for", "print", "read", "return", "else", "do", "var", "break", "continue"];

/// How deep brackets may nest, and how many levels a statement's tree may have.
pub const NESTING_LIMIT: usize = 10_000;
