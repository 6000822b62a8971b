//! Checks and runs programs of the mini language. It takes a tree and never sees a token.
//!
//! [`Interpreter::check`] resolves the names in a tree and finds what can be found before a run.
//! [`Interpreter::run`] then runs it on one of three [`Engine`]s, reading and writing through an
//! [`Io`]. Globals and functions stay from one run to the next, as a REPL needs.
//!
//! ```
//! use mini_frontends::{Frontend, RecursiveDescent};
//! use mini_interp::{Interpreter, MemoryIo};
//!
//! let tree = RecursiveDescent.parse("read x; print x * x;").unwrap();
//! let mut interpreter = Interpreter::new();
//! let program = interpreter.check(tree).program.unwrap();
//! let mut io = MemoryIo::new("12");
//! interpreter.run(program, &mut io).unwrap();
//! assert_eq!(io.output(), "144\n");
//! ```

mod check;
mod closure;
mod engine;
mod interpreter;
mod io;
mod runtime;
mod stack;
mod symbols;
mod tree;

pub use engine::Engine;
pub use interpreter::{Checked, Global, Interpreter, Program};
pub use io::{Io, MemoryIo};
pub use runtime::fault::Stop;
