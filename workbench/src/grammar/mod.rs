//! The commands of `mini grammar`. Each reads a [`GrammarInput`] and reports what is wrong with it.
//!
//! A command writes its result to the [`Host`](crate::Host), unless the result is a document for a
//! file of its own, which it returns.

mod check;
mod classify;
mod compare;
mod conflicts;
mod diagram;
mod files;
mod generate;
mod lines;
mod parse;
mod parse_json;
mod readings;
mod report;
mod sentences;
mod sets;
mod states;
mod table;
mod tokens;
mod transform;

pub use crate::grammar_input::GrammarInput;
pub use crate::trace::general::Derivation;
pub use check::{check, check_files};
pub use classify::{classify, classify_files};
pub use compare::compare;
pub use conflicts::{apply_cure, conflicts};
pub use diagram::{automaton, railroad};
pub use files::GrammarFile;
pub use generate::{GenerateOptions, generate};
pub use parse::{ParseInput, ParseOptions, parse};
pub use report::report;
pub use sentences::{SentencesOptions, sentences};
pub use sets::sets;
pub use states::states;
pub use table::{table, table_against};
pub use tokens::tokens;
pub use transform::transform;
