//! Random programs, and random damage to them. The same seed gives the same program.
#![allow(dead_code, reason = "each test file uses only some")]

mod damage;
pub mod slips;
mod trees;

#[allow(unused_imports, reason = "each test file uses only some")]
pub use damage::{damaged, example, real_kinds};
pub use trees::random_program;
