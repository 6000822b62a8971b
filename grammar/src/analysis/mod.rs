//! Analyses of a grammar: FIRST and FOLLOW, likely mistakes, and the methods that fit it.

#[cfg(feature = "workbench")]
mod bison;
#[cfg(feature = "workbench")]
mod classify;
pub(crate) mod derivable;
pub(crate) mod digraph;
mod first;
mod follow;
#[cfg(feature = "workbench")]
mod lints;
#[cfg(feature = "workbench")]
mod precedence;
#[cfg(feature = "workbench")]
pub(crate) mod recursion;

#[cfg(feature = "workbench")]
pub use bison::{undeclared_tokens, unmet_rule_expectations};
#[cfg(feature = "workbench")]
pub use classify::{Obstacle, Verdict, classify};
pub use first::First;
pub use follow::Follow;
#[cfg(feature = "workbench")]
pub use lints::{lints, useless_symbols};
#[cfg(feature = "workbench")]
pub use precedence::lost_by_precedence;
