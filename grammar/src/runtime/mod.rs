//! What a generated parser needs besides a driver: its errors, its input and its scanner.
//!
//! The hidden items are for generated code alone. Such code is stored, so they too keep their meaning.

#[doc(hidden)]
mod automaton;
#[doc(hidden)]
mod entry;
mod error;
#[doc(hidden)]
mod evaluation;
mod lexed;
#[doc(hidden)]
mod lexer;
#[doc(hidden)]
mod places;
mod repairs;

#[doc(hidden)]
pub use automaton::Automaton;
pub(crate) use automaton::DeadEnds;
#[doc(hidden)]
pub use entry::{Driver, Ll, Lr, Parser, Shortcut};
pub use error::{Cause, ParseError, TextError};
#[doc(hidden)]
pub use evaluation::Semantics;
pub use lexed::Lexed;
#[doc(hidden)]
pub use lexer::{Condition, Lexer, Move, Returned, Rule, end_of_run};
pub(crate) use lexer::{INITIAL, end_of_word};
#[doc(hidden)]
pub use places::Places;
