//! What mini's commands show, for any front end: a terminal, a browser or a test.
//!
//! Each command is one function of [`grammar`] or [`program`]. It takes texts, and gives its result
//! and its diagnostics to a [`Host`]. Nothing here opens a file or asks for a terminal or a thread.
//!
//! ```
//! use std::io::Write;
//!
//! use mini_diagnostic::Diagnostic;
//! use mini_workbench::grammar::{self, GrammarInput};
//! use mini_workbench::{Host, Source, SourceMap, TableFormat, diagnostics};
//!
//! #[derive(Default)]
//! struct Page {
//!     result: Vec<u8>,
//!     errors: String,
//! }
//!
//! impl Host for Page {
//!     fn output(&mut self) -> &mut dyn Write {
//!         &mut self.result
//!     }
//!
//!     fn report(&mut self, found: &[Diagnostic], sources: &SourceMap) {
//!         self.errors.extend(found.iter().map(|it| diagnostics::text(it, sources, false)));
//!     }
//! }
//!
//! let mut page = Page::default();
//! let input = GrammarInput::new(Some(Source::new("list.bnf", "S -> a S | b")));
//! grammar::sets(input, TableFormat::Csv, &mut page).unwrap();
//! assert_eq!(page.result, b"Symbol,Nullable,FIRST,FOLLOW\nS,no,{ a b },{ $ }\n");
//! assert_eq!(page.errors, "");
//! ```
//!
//! Inside, a result passes through these modules:
//!
//! ```text
//! Source ─ Workbench ─ AnyTable ─┬─ grids ─ Grid ─ draw    text, Markdown, LaTeX, CSV
//!                                ├─ json
//!               Sentence ────────┴─ parse ─ steps, trace, tree
//! ```

mod any_table;
mod conflicts;
mod cures;
pub mod diagnostics;
mod diagram;
mod draw;
mod exactness;
mod format;
pub mod grammar;
mod grammar_input;
mod grid;
mod grids;
mod host;
mod html;
mod json;
mod ll_cures;
mod load;
mod lost_move;
mod marking;
mod named_files;
pub mod program;
mod recovery;
pub mod regex;
mod report;
mod sentence;
mod size;
mod source;
mod status;
mod strategy;
mod symbols;
mod trace;
mod tree;
mod tree_difference;
mod verdict;

pub use format::{Format, TableFormat};
pub use host::Host;
pub use source::{Source, SourceMap, encoding_named};
pub use status::{Failure, Outcome, Status};
pub use strategy::Strategy;

use any_table::{AnyTable, ConflictCount};
use load::Workbench;
use recovery::TableLanguage;
use sentence::{Sentence, Token};
use symbols::{move_name, names_in};
