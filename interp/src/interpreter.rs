//! The public face: an [`Interpreter`] checks and runs one program after another, and keeps the
//! globals and functions in between.

use std::mem;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use mini_ast::{Kind, Node};
use mini_diagnostic::Diagnostic;

use crate::engine::{Engine, Job};
use crate::runtime::memory::{Globals, Value};
use crate::runtime::{Machine, limits};
use crate::symbols::{MAIN, PRINTF, PRINTLN, Symbols};
use crate::{Io, Stop, check, stack};

/// The globals, arrays and functions that programs have made so far.
#[derive(Debug, Default)]
pub struct Interpreter {
    engine: Engine,
    symbols: Symbols,
    globals: Globals,
    main_was_called: bool,
    interrupt: Arc<AtomicBool>,
}

/// What [`Interpreter::check`] found.
#[derive(Debug)]
#[non_exhaustive]
pub struct Checked {
    /// The first 20 errors and the first 20 warnings, together in source order.
    pub diagnostics: Vec<Diagnostic>,
    /// How many more errors and warnings there were.
    pub omitted: usize,
    /// The program, unless there were errors.
    pub program: Option<Program>,
}

/// A checked program, ready to be run by the interpreter that checked it.
#[derive(Debug)]
pub struct Program {
    statements: Box<[Node]>,
    frame_size: usize,
    /// Its interpreter's flag, which tells that interpreter from all others.
    owner: Arc<AtomicBool>,
}

/// The value of a global.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Global<'memory> {
    /// An integer.
    Int(i64),
    /// The elements of an array.
    Array(&'memory [i64]),
}

#[allow(clippy::result_large_err, reason = "a `Stop` is returned once a run")]
impl Interpreter {
    /// An interpreter with no globals and no functions but the built-in ones.
    pub fn new() -> Self {
        Self::default()
    }

    /// Chooses the engine for the runs to come. Globals and functions stay as they are.
    pub fn set_engine(&mut self, engine: Engine) {
        self.engine = engine;
    }

    /// A flag that stops a running program at its next call or turn of a loop.
    ///
    /// Whoever raises it must also clear it.
    pub fn interrupt_flag(&self) -> Arc<AtomicBool> {
        Arc::clone(&self.interrupt)
    }

    /// Resolves the names in `program` and reports what can be found without running it.
    ///
    /// If there are no errors its functions become known, in place of earlier ones of the same
    /// names. Otherwise the interpreter stays as it was.
    pub fn check(&mut self, mut program: Node) -> Checked {
        let mut statements = match &mut program.kind {
            Kind::Seq(statements) => mem::take(statements),
            _ => Box::new([program]),
        };
        let (report, resolved) = check::program(&mut statements, &mut self.symbols);
        let program = resolved.map(|resolved| {
            for (number, function) in resolved.functions {
                self.main_was_called &= number != MAIN;
                self.symbols.define(number, function);
            }
            Program { statements, frame_size: resolved.frame_size, owner: self.interrupt_flag() }
        });
        let (diagnostics, omitted) = report.finish();
        Checked { diagnostics, omitted, program }
    }

    /// Runs the top level, then `main()` if it has no parameters and has not been called yet.
    pub fn run(&mut self, program: Program, io: &mut dyn Io) -> Result<(), Stop> {
        let job = Job { statements: &program.statements, calls_main: true, result: None };
        self.run_job(job, &program, io).map(drop)
    }

    /// Runs an entry of a REPL: the top level only.
    ///
    /// Gives the value of the last statement if that is a bare expression or a call, other than
    /// an assignment, `printf` or `println`.
    pub fn run_entry(&mut self, program: Program, io: &mut dyn Io) -> Result<Option<i64>, Stop> {
        let (statements, result) = match program.statements.split_last() {
            Some((last, others)) if is_echoed(last) => (others, Some(last)),
            _ => (&*program.statements, None),
        };
        self.run_job(Job { statements, calls_main: false, result }, &program, io)
    }

    /// The stack machine's code for `program` and every known function, as text.
    ///
    /// `source` is the text that they were parsed from. Its lines become comments.
    pub fn listing(&self, program: &Program, source: &str) -> String {
        let job = Job { statements: &program.statements, calls_main: true, result: None };
        stack::listing(job, &self.symbols, source)
    }

    /// The globals that have a value, in the order of their first mention.
    pub fn globals(&self) -> impl Iterator<Item = (&str, Global<'_>)> {
        self.symbols.global_names.iter().filter_map(|(number, name)| {
            match self.globals.value(number) {
                Value::Unset => None,
                Value::Int(value) => Some((name, Global::Int(value))),
                Value::Array(array) => Some((name, Global::Array(self.globals.elements(array)))),
            }
        })
    }

    /// The functions that programs have defined, each with the names of its parameters.
    pub fn functions(&self) -> impl Iterator<Item = (&str, Vec<&str>)> {
        self.symbols.function_names.iter().filter_map(|(number, name)| {
            let parameters = &self.symbols.function(number)?.parameters;
            Some((name, parameters.iter().map(|parameter| parameter.as_str()).collect()))
        })
    }

    /// Lends the memory to a machine for one run, and takes it back however the run ends.
    fn run_job(
        &mut self,
        job: Job<'_>,
        program: &Program,
        io: &mut dyn Io,
    ) -> Result<Option<i64>, Stop> {
        if !Arc::ptr_eq(&program.owner, &self.interrupt) {
            let message = "this program was checked by another interpreter";
            return Err(Stop::Error(Diagnostic::error("foreign-program", message)));
        }
        let locals = program.frame_size.max(self.symbols.largest_frame);
        let outcome = self.globals.lend(self.symbols.global_names.len(), locals, |memory| {
            limits::on_large_stack(|depth| {
                let mut machine = Machine::new(&self.symbols, memory, io, &self.interrupt, depth);
                machine.main_was_called = self.main_was_called;
                let (machine, outcome) = self.engine.run(job, machine);
                self.main_was_called = machine.main_was_called;
                (machine.memory.heap, outcome)
            })
        });
        outcome.map_err(|fault| fault.explain(&self.symbols, &self.globals, &program.statements))
    }
}

fn is_echoed(statement: &Node) -> bool {
    match &statement.kind {
        Kind::Call(call) => !matches!(call.target, PRINTF | PRINTLN),
        Kind::Int(_) | Kind::Name { .. } | Kind::Index(_) | Kind::Read(None) => true,
        Kind::Unary(..) | Kind::Binary(..) => true,
        _ => false,
    }
}
