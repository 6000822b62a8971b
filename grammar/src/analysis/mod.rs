//! What can be said about a grammar as a whole.

mod classify;
pub(crate) mod derivable;
pub(crate) mod digraph;
mod first;
mod follow;
mod lints;
pub(crate) mod recursion;

pub use classify::{Verdict, classify};
pub use first::First;
pub use follow::Follow;
pub use lints::{lints, useless_symbols};
