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

mod built_ins;
pub(crate) mod classes;
mod lex;
mod lexicon;
mod own_rules;
#[cfg(feature = "workbench")]
pub mod recovery;
#[cfg(feature = "workbench")]
mod terminal_names;
#[cfg(feature = "workbench")]
mod trie;
#[cfg(feature = "workbench")]
mod wording;

pub use classes::{ClassScanner, TokenClass};
pub use lexicon::Lexicon;
#[cfg(feature = "workbench")]
pub use terminal_names::TerminalNames;
#[cfg(feature = "workbench")]
pub use wording::Wording;

use crate::{Span, TerminalId};

/// A terminal and where it is written.
pub type Token = (TerminalId, Span);
