//! Top-down parsing with one token of lookahead.

mod driver;
pub(crate) mod probe;
mod table;

pub use driver::{Entry, Tables, parse};
pub use table::{Conflict, Table};
