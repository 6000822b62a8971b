//! Short ways from source text to a result.
#![allow(dead_code, reason = "each test file uses only some")]

pub mod programs;

use mini_diagnostic::Diagnostic;
use mini_frontends::{Frontend, RecursiveDescent};
use mini_interp::{Checked, Engine, Interpreter, MemoryIo, Program, Stop};

pub fn interpreter_on(engine: Engine) -> Interpreter {
    let mut interpreter = Interpreter::new();
    interpreter.set_engine(engine);
    interpreter
}

/// Every engine. Each is named as its turn comes, so that a failed test shows which it was.
pub fn engines() -> impl Iterator<Item = Engine> {
    Engine::ALL.iter().copied().inspect(|engine| println!("on {}", engine.name()))
}

pub fn check(interpreter: &mut Interpreter, source: &str) -> Checked {
    interpreter.check(RecursiveDescent.parse(source).unwrap())
}

pub fn program(interpreter: &mut Interpreter, source: &str) -> Program {
    let checked = check(interpreter, source);
    checked.program.unwrap_or_else(|| panic!("{:?}", checked.diagnostics))
}

/// The output of a program that must succeed.
pub fn output(interpreter: &mut Interpreter, source: &str) -> String {
    let (program, mut io) = (program(interpreter, source), MemoryIo::new(""));
    interpreter.run(program, &mut io).unwrap();
    io.output().to_owned()
}

/// The error of a program that must fail while it runs.
pub fn failure(interpreter: &mut Interpreter, source: &str) -> Diagnostic {
    let program = program(interpreter, source);
    match interpreter.run(program, &mut MemoryIo::new("１２")) {
        Err(Stop::Error(diagnostic)) => diagnostic,
        other => panic!("{other:?}"),
    }
}
