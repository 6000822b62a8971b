//! The run-time core: what a run needs whichever way the tree is executed. A [`Machine`] holds
//! the state of one run, and this file keeps the books of its calls.

pub(crate) mod arithmetic;
pub(crate) mod fault;
pub(crate) mod format;
pub(crate) mod heap;
mod input;
pub(crate) mod limits;
pub(crate) mod memory;
mod misuse;
mod output;

use std::sync::atomic::{AtomicBool, Ordering};

use mini_ast::{Call, Span};
use mini_diagnostic::Diagnostic;
use mini_diagnostic::wording::{counted, quoted};

use self::fault::{Fault, Outcome};
use self::limits::CallDepth;
use self::memory::Memory;
use crate::Io;
use crate::symbols::{Function, MAIN, Symbols};

/// The state of one run. A fault ends the run, so nothing is tidied up on the way out of one.
pub(crate) struct Machine<'run> {
    pub(crate) memory: Memory<'run>,
    /// A stack of the integers that are waiting to be printed.
    pub(crate) pending: Vec<i64>,
    /// The value of the `return` that is on its way out.
    pub(crate) returned: i64,
    pub(crate) main_was_called: bool,
    pub(crate) symbols: &'run Symbols,
    io: &'run mut dyn Io,
    interrupt: &'run AtomicBool,
    depth: CallDepth,
    /// The text of the current `print`, kept so that the next one need not allocate.
    line: String,
}

/// Where control goes after a statement. It is a word wide so that a result stays in registers.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd)]
#[repr(usize)]
pub(crate) enum Flow {
    Next,
    Continue,
    Break,
    Return,
}

impl<'run> Machine<'run> {
    pub(crate) fn new(
        symbols: &'run Symbols,
        memory: Memory<'run>,
        io: &'run mut dyn Io,
        interrupt: &'run AtomicBool,
        depth: CallDepth,
    ) -> Self {
        let (pending, line) = Default::default();
        Self {
            memory,
            pending,
            returned: 0,
            main_was_called: false,
            symbols,
            io,
            interrupt,
            depth,
            line,
        }
    }

    /// Stops the run if the interrupt flag is raised.
    #[inline]
    pub(crate) fn poll(&self, span: &Span) -> Outcome<()> {
        if self.interrupt.load(Ordering::Relaxed) { Err(Fault::interrupted(*span)) } else { Ok(()) }
    }

    /// `main`, if it is due to be called after the top level.
    pub(crate) fn uncalled_main(&self) -> Option<&'run Function> {
        let main = self.symbols.function(MAIN)?;
        (main.parameters.is_empty() && !self.main_was_called).then_some(main)
    }

    /// Starts a call whose arguments have been pushed.
    #[inline(always)]
    pub(crate) fn enter(&mut self, number: u32, function: &Function, span: Span) -> Outcome<()> {
        self.poll(&span)?;
        if !(self.depth.has_room()
            && self.pending.len() + self.memory.saved_count() <= limits::SLOT_LIMIT
            && self.memory.open_frame(function.parameters.len(), function.frame_size))
        {
            return Err(limits::too_many_calls(self.symbols, number, span));
        }
        self.depth.calls += 1;
        self.main_was_called |= number == MAIN;
        Ok(())
    }

    /// Ends the innermost call, whose body ended with `flow`, and gives its value.
    #[inline(always)]
    pub(crate) fn leave(&mut self, function: &Function, flow: Flow) -> i64 {
        self.depth.calls -= 1;
        self.memory.close_frame(function.frame_size);
        if flow == Flow::Return { self.returned } else { 0 }
    }
}

impl Flow {
    /// If a body that ends so ends its loop, where control goes after the loop.
    #[inline(always)]
    pub(crate) fn after_loop(self) -> Option<Self> {
        (self >= Self::Break).then_some(if self == Self::Return { self } else { Self::Next })
    }
}

/// The function that `call` means, which may have been redefined since the call was checked.
#[inline]
pub(crate) fn callee<'run>(
    symbols: &'run Symbols,
    call: &Call,
    span: Span,
) -> Outcome<&'run Function> {
    match symbols.function(call.target) {
        Some(function) if function.parameters.len() == call.arguments.len() => Ok(function),
        Some(function) => Err(outdated_call(call, function, span)),
        None => Err(Fault::invalid_tree(span)),
    }
}

/// The error for a call of a function that takes `expected` arguments.
pub(crate) fn wrong_argument_count(call: &Call, expected: usize, span: Span) -> Diagnostic {
    let (name, expected) = (quoted(&call.name), counted(expected, "argument"));
    let message = format!("{name} takes {expected}, but is given {}", call.arguments.len());
    Diagnostic::error("wrong-argument-count", message).at(span, format!("needs {expected}"))
}

#[cold]
fn outdated_call(call: &Call, function: &Function, span: Span) -> Box<Fault> {
    wrong_argument_count(call, function.parameters.len(), span)
        .with_help("the function was redefined after this call was written; enter the caller again")
        .into()
}
