//! The ways to run a checked tree. All work on one `Machine`, so they differ only in speed.

use mini_ast::Node;

use crate::runtime::Machine;
use crate::runtime::fault::Outcome;
use crate::{closure, stack, tree};

/// A way to run a program. Each gives the same output, and the same errors at the same places.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Engine {
    /// Walks the tree. Its source is the definition of the language.
    #[default]
    Tree,
    /// Turns the tree into closures and calls them. It is the fastest.
    Closure,
    /// Compiles the tree for a textbook stack machine, and runs that code.
    Stack,
}

/// What an engine is asked to do, in this order.
#[derive(Clone, Copy)]
pub(crate) struct Job<'run> {
    /// The top level. It is not a block: the arrays that it declares stay.
    pub(crate) statements: &'run [Node],
    /// Whether to call `main()` then, if it has no parameters and has not been called yet.
    pub(crate) calls_main: bool,
    /// An expression whose value is wanted.
    pub(crate) result: Option<&'run Node>,
}

impl Engine {
    /// Every engine, the default first.
    pub const ALL: &'static [Self] = &[Self::Tree, Self::Closure, Self::Stack];

    /// Its name, as `--engine` takes it.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Tree => "tree",
            Self::Closure => "closure",
            Self::Stack => "stack",
        }
    }

    /// Gives the machine back as the run has left it, however that ended.
    pub(crate) fn run<'run>(
        self,
        job: Job<'run>,
        mut machine: Machine<'run>,
    ) -> (Machine<'run>, Outcome<Option<i64>>) {
        let outcome = match self {
            Self::Tree => tree::run(job, &mut machine),
            Self::Stack => stack::run(job, &mut machine),
            Self::Closure => return closure::run(job, machine),
        };
        (machine, outcome)
    }
}
