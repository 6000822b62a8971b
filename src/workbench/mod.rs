//! What the `mini grammar` commands share.
//!
//! ```text
//! file ─ Workbench ─ AnyTable ─┬─ grids ─ Grid ─ draw    text, Markdown, LaTeX, CSV
//!                              ├─ json
//!             Sentence ────────┴─ parse ─ steps, trace, tree
//! ```

mod any_table;
pub mod conflicts;
mod contrast;
pub mod diagram;
pub mod draw;
mod grid;
pub mod grids;
mod html;
pub mod json;
mod load;
mod recovery;
pub mod report;
mod sentence;
mod spellings;
mod symbols;
pub mod trace;
pub mod tree;

pub use any_table::{AnyTable, Tally};
pub use load::{Options, Workbench, method_name};
pub use recovery::TableLanguage;
pub use sentence::{Sentence, Token};
pub use symbols::{move_name, names_in};
