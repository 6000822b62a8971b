//! What a generated parser needs besides a driver: its errors, its input and its scanner.
//!
//! The hidden items are for generated code alone. Such code is stored, so they too keep their meaning.

#[doc(hidden)]
mod automaton;
#[doc(hidden)]
mod driver;
mod error;
#[doc(hidden)]
mod evaluation;
mod lexed;
#[doc(hidden)]
mod lexer;
#[doc(hidden)]
mod parser;
#[doc(hidden)]
mod places;
#[doc(hidden)]
mod recovery;
mod repairs;
#[doc(hidden)]
mod text;

pub(crate) use automaton::DeadEnds;
pub use error::{Cause, ParseError, TextError};
pub use lexed::Lexed;
pub(crate) use lexer::{INITIAL, Search};
#[doc(hidden)]
pub use {
    automaton::Automaton,
    driver::{Driver, Ll, Lr},
    evaluation::Semantics,
    lexer::{Condition, Lexer, Move, Returned, Rule, end_of_run},
    parser::Parser,
    places::Places,
    text::Shortcut,
};
