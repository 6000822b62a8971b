//! Top-down parsing with one token of lookahead.

mod driver;
pub(crate) mod probe;
#[cfg(feature = "generator")]
mod table;

pub use driver::{Entry, Tables, parse};
#[cfg(feature = "generator")]
pub use table::{Conflict, Table};
