//! An [`Interpreter`] checks and runs one program after another, and keeps the
//! globals and functions in between.

use std::mem;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use mini_ast::{Kind, Node, Span};
use mini_diagnostic::Diagnostic;
use rustc_hash::FxHashSet;

use crate::engine::Engine;
use crate::io::Io;
use crate::job::Job;
use crate::observer::Observer;
use crate::runtime::explain::explain;
use crate::runtime::fault::{Outcome, Stop};
use crate::runtime::limits;
use crate::runtime::machine::Machine;
use crate::runtime::memory::Globals;
use crate::runtime::value::ValueRef;
use crate::symbols::{MAIN, PRINTF, PRINTLN, Symbols};
use crate::{check, stack};

/// The globals, arrays and functions that programs have made so far.
#[derive(Debug, Default)]
pub struct Interpreter {
    engine: Engine,
    symbols: Symbols,
    globals: Globals,
    main_was_called: bool,
    shows_variables: bool,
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
    /// The numbers of the functions that it defines.
    functions: FxHashSet<u32>,
    frame_size: usize,
    /// Its interpreter's flag, which tells that interpreter from all others.
    owner: Arc<AtomicBool>,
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

    /// Chooses whether the notes of a [`Stop`] end with the arguments and locals of the three
    /// innermost calls. At first they do not.
    pub fn set_shows_variables(&mut self, shows_variables: bool) {
        self.shows_variables = shows_variables;
    }

    /// A flag that stops a running program at its next call or iteration of a loop.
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
            let functions = resolved.functions.iter().map(|&(number, _)| number).collect();
            for (number, function) in resolved.functions {
                self.main_was_called &= number != MAIN;
                self.symbols.define(number, function);
            }
            Program {
                statements,
                functions,
                frame_size: resolved.frame_size,
                owner: self.interrupt_flag(),
            }
        });
        let (diagnostics, omitted) = report.finish();
        Checked { diagnostics, omitted, program }
    }

    /// Runs the top level, then `main()` if it has no parameters and has not been called yet.
    pub fn run(&mut self, program: Program, io: &mut dyn Io) -> Result<(), Stop> {
        self.run_job(Program::whole, &program, io, None).map(drop)
    }

    /// As [`run`](Self::run), and tells `observer` of each step.
    ///
    /// It fails with `not-observable` unless the engine [is observable](Engine::is_observable).
    pub fn run_observed(
        &mut self,
        program: Program,
        io: &mut dyn Io,
        observer: &mut dyn Observer,
    ) -> Result<(), Stop> {
        self.run_job(Program::whole, &program, io, Some(observer)).map(drop)
    }

    /// Runs an entry of a REPL: the top level only.
    ///
    /// Gives the value of the last statement if that is a bare expression or a call, other than
    /// an assignment, `printf` or `println`.
    pub fn run_entry(&mut self, program: Program, io: &mut dyn Io) -> Result<Option<i64>, Stop> {
        self.run_job(Program::as_entry, &program, io, None)
    }

    /// As [`run_entry`](Self::run_entry), with an observer as in [`run_observed`](Self::run_observed).
    pub fn run_entry_observed(
        &mut self,
        program: Program,
        io: &mut dyn Io,
        observer: &mut dyn Observer,
    ) -> Result<Option<i64>, Stop> {
        self.run_job(Program::as_entry, &program, io, Some(observer))
    }

    /// Lends `work` a machine, on which it can [`eval`](crate::Eval) the nodes of `program`.
    pub fn with_machine<Output>(
        &mut self,
        program: &Program,
        io: &mut dyn Io,
        work: impl FnOnce(&mut Machine<'_>) -> Outcome<Output>,
    ) -> Result<Output, Stop> {
        self.lend_machine(program, io, None, |mut machine, _| {
            let outcome = work(&mut machine);
            (machine, outcome)
        })
    }

    /// The stack machine's code for `program` and every known function, as text.
    ///
    /// `source` is the text that they were parsed from. Its lines become comments.
    pub fn listing(&self, program: &Program, source: &str) -> String {
        joined(self.listing_lines(program, source))
    }

    /// The same by lines. That of an instruction has its address and its place in `source`.
    #[doc(hidden)]
    pub fn listing_lines(
        &self,
        program: &Program,
        source: &str,
    ) -> Vec<(String, Option<(usize, Span)>)> {
        stack::listing(program.whole(), &self.symbols, source, |_| true)
    }

    /// Checks an entry of a REPL without keeping what it defines, and gives its listing, which is
    /// empty if there are errors. It may call earlier functions, but they are not listed.
    pub fn entry_listing(&self, entry: Node, source: &str) -> (Checked, String) {
        let mut copy = Self { symbols: self.symbols.clone(), ..Self::default() };
        let checked = copy.check(entry);
        let listing = checked.program.as_ref().map(|program| {
            let is_new = |number| program.functions.contains(&number);
            stack::listing(
                Job { calls_main: false, ..program.whole() },
                &copy.symbols,
                source,
                is_new,
            )
        });
        (checked, joined(listing.unwrap_or_default()))
    }

    /// The globals that have a value, in the order of their first mention.
    pub fn globals(&self) -> impl Iterator<Item = (&str, ValueRef<'_>)> {
        let names = self.symbols.global_names.iter();
        names.filter_map(|(number, name)| Some((name, self.globals.value(number)?)))
    }

    /// The functions that programs have defined, each with the names of its parameters.
    pub fn functions(&self) -> impl Iterator<Item = (&str, Vec<&str>)> {
        self.symbols.function_names.iter().filter_map(|(number, name)| {
            let parameters = &self.symbols.function(number)?.parameters;
            Some((name, parameters.iter().map(|parameter| parameter.as_str()).collect()))
        })
    }

    fn run_job(
        &mut self,
        job: impl for<'run> FnOnce(&'run Program) -> Job<'run>,
        program: &Program,
        io: &mut dyn Io,
        observer: Option<&mut dyn Observer>,
    ) -> Result<Option<i64>, Stop> {
        let engine = self.engine;
        if observer.is_some() && !engine.is_observable() {
            let message = format!("the `{}` engine cannot be observed", engine.name());
            return Err(Stop::Error(Diagnostic::error("not-observable", message)));
        }
        self.lend_machine(program, io, observer, |machine, program| {
            engine.run(job(program), machine)
        })
    }

    /// Lends the memory to a machine for one run, and takes it back however the run ends.
    fn lend_machine<Output>(
        &mut self,
        program: &Program,
        io: &mut dyn Io,
        observer: Option<&mut dyn Observer>,
        run: impl for<'run> FnOnce(Machine<'run>, &'run Program) -> (Machine<'run>, Outcome<Output>),
    ) -> Result<Output, Stop> {
        if !Arc::ptr_eq(&program.owner, &self.interrupt) {
            let message = "this program was checked by another interpreter";
            return Err(Stop::Error(Diagnostic::error("foreign-program", message)));
        }
        let locals = program.frame_size.max(self.symbols.largest_frame);
        self.globals.lend(self.symbols.global_names.len(), locals, |memory| {
            limits::on_large_stack(|depth| {
                let mut machine = Machine::new(
                    &self.symbols,
                    &program.statements,
                    memory,
                    io,
                    &self.interrupt,
                    depth,
                );
                machine.main_was_called = self.main_was_called;
                machine.observer = observer.map(|observer| observer as &mut dyn Observer);
                let (machine, outcome) = run(machine, program);
                self.main_was_called = machine.main_was_called;
                let result =
                    outcome.map_err(|fault| explain(*fault, &machine, self.shows_variables));
                (machine.memory.heap, result)
            })
        })
    }
}

impl Program {
    /// The top level, with its names resolved. Each definition has become a [`Kind::Empty`].
    pub fn statements(&self) -> &[Node] {
        &self.statements
    }

    fn whole(&self) -> Job<'_> {
        Job { statements: &self.statements, calls_main: true, result: None }
    }

    fn as_entry(&self) -> Job<'_> {
        let (statements, result) = match self.statements.split_last() {
            Some((last, others)) if has_shown_value(last) => (others, Some(last)),
            _ => (&*self.statements, None),
        };
        Job { statements, calls_main: false, result }
    }
}

fn joined<Place>(lines: Vec<(String, Place)>) -> String {
    lines.into_iter().map(|(text, _)| text + "\n").collect()
}

fn has_shown_value(statement: &Node) -> bool {
    match &statement.kind {
        Kind::Call(call) => !matches!(call.target, PRINTF | PRINTLN),
        Kind::Int(_) | Kind::Name { .. } | Kind::Index(_) | Kind::Read(None) => true,
        Kind::Unary(..) | Kind::Binary(..) => true,
        _ => false,
    }
}
