//! Parsing text with a grammar that is loaded at run time.
//!
//! The rest of this crate works on terminals. This module cuts text into them, words a syntax
//! error, and [repairs the text](recovery).
//!
//! ```
//! use mini_grammar::text::{TerminalNames, Wording};
//! use mini_grammar::{Grammar, Notation, lr};
//!
//! let grammar = Grammar::read("S -> ( S ) | x", Notation::Bnf).unwrap();
//! let table = lr::Table::build(&grammar, lr::Method::Lalr).unwrap();
//! let (tokens, _) = TerminalNames::new(&grammar).scan("( x x").unwrap();
//!
//! let error = lr::parse(&table, tokens, &mut ()).unwrap_err();
//! let place = error.found.unwrap().1;
//! let diagnostic = Wording::new(&grammar, None).explain(&error, place, "( x x");
//! assert_eq!(diagnostic.message, "expected `)`, found `x`");
//! ```

pub(crate) mod classes;
mod lex;
mod lexicon;
mod patterns;
#[cfg(feature = "workbench")]
pub mod recovery;
mod scanner;
#[cfg(feature = "workbench")]
mod terminal_names;
mod trie;
mod whole_lexer;
#[cfg(feature = "workbench")]
mod wording;

pub(crate) use lex::LexerFile;
pub use lexicon::{ClassScanner, Lexicon, TokenClass};
pub(crate) use scanner::matches_empty;
#[cfg(feature = "workbench")]
pub use terminal_names::TerminalNames;
pub(crate) use whole_lexer::whole_lexer;
#[cfg(feature = "workbench")]
pub use wording::Wording;

use crate::{Span, TerminalId};

/// A terminal and where it is written.
pub type Token = (TerminalId, Span);
