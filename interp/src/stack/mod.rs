//! The stack engine: the tree is compiled to a flat list of instructions, and a loop runs those.
//!
//! `instruction` defines the machine's language. `compiler`, with `expressions` and `statements`,
//! translates into it by the syntax-directed schemes of Aho, Sethi and Ullman ("Compilers", 1986,
//! section 2.8). Unlike there, a store names its variable and takes no address from the stack.
//! `processor` runs the code and `listing` writes it down. Nothing is optimised, so each
//! instruction can be traced to one node.

mod compiler;
mod expressions;
mod instruction;
mod listing;
mod processor;
mod statements;

use crate::job::Job;
use crate::runtime::fault::Outcome;
use crate::runtime::machine::Machine;
use crate::symbols::Symbols;

pub(crate) fn run<'run>(job: Job<'run>, machine: &mut Machine<'run>) -> Outcome<Option<i64>> {
    processor::run(&compiler::compile(job, machine.symbols, |_| true), machine)
}

/// The code for `job` and the `wanted` functions as text, with the lines of `source` as comments.
pub(crate) fn listing(
    job: Job<'_>,
    symbols: &Symbols,
    source: &str,
    wanted: impl Fn(u32) -> bool,
) -> Vec<listing::Line> {
    listing::write(&compiler::compile(job, symbols, wanted), symbols, source)
}
