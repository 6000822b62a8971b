//! What can be said about a grammar without building a table.

pub(crate) mod derivable;
pub(crate) mod digraph;
mod first;
mod follow;

pub use first::First;
pub use follow::Follow;
