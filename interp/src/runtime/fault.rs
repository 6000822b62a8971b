//! How a run ends early.
//!
//! A [`Fault`] travels outward in a box, so that a result is two words. Each call that it leaves
//! adds itself, so a program that runs well keeps no list of its calls.

use std::{fmt, io};

use mini_ast::{Kind, Node, Scope, Span};
use mini_diagnostic::Diagnostic;
use mini_diagnostic::wording::{counted, nearest, quoted};

use super::memory::{Globals, Value};
use crate::symbols::Symbols;

/// How many lines of calls in progress are shown from the inner end, and from the outer.
const INNER_LINES: usize = 5;
const OUTER_LINES: usize = 3;

/// Why a program did not run to its end. The interpreter stays usable and keeps its globals.
#[derive(Debug)]
#[non_exhaustive]
pub enum Stop {
    /// A run-time error. Its notes are the calls in progress, innermost first.
    Error(Diagnostic),
    /// The interrupt flag was raised. This has the place and the calls in progress.
    Interrupted(Diagnostic),
    /// The output could not be written.
    Io(io::Error),
}

pub(crate) type Outcome<Output> = Result<Output, Box<Fault>>;

/// A [`Stop`] on its way out.
pub(crate) struct Fault {
    stop: Stop,
    /// A global with no value, for which a near name is yet to be found.
    unset: Option<String>,
    calls: Vec<Calls>,
}

/// Calls of one function from one place, each directly inside the next.
struct Calls {
    function: u32,
    span: Span,
    count: usize,
}

impl Fault {
    #[cold]
    pub(super) fn new(stop: Stop) -> Box<Self> {
        Box::new(Self { stop, unset: None, calls: Vec::new() })
    }

    #[cold]
    pub(super) fn interrupted(span: Span) -> Box<Self> {
        let diagnostic = Diagnostic::error("interrupted", "the program was interrupted");
        Self::new(Stop::Interrupted(diagnostic.at(span, "it was running here")))
    }

    #[cold]
    pub(super) fn unset(name: &Node) -> Box<Self> {
        let message = format!("{} has no value yet", quoted(&name.head()));
        let diagnostic = Diagnostic::error("unset-variable", message).at(name.span, "used here");
        let mut fault = Self::new(Stop::Error(diagnostic));
        fault.unset = Some(name.head().into_owned());
        fault
    }

    #[cold]
    pub(crate) fn invalid_tree(span: Span) -> Box<Self> {
        invalid_tree(span, "something that can be run").into()
    }

    /// Records that the fault leaves a call of `function` that was written at `span`.
    #[cold]
    pub(crate) fn in_call(mut self: Box<Self>, function: u32, span: Span) -> Box<Self> {
        match self.calls.last_mut() {
            Some(last) if (last.function, last.span) == (function, span) => last.count += 1,
            _ => self.calls.push(Calls { function, span, count: 1 }),
        }
        self
    }

    /// Completes the diagnostic once the run is over.
    pub(crate) fn explain(self, symbols: &Symbols, globals: &Globals, top_level: &[Node]) -> Stop {
        let Self { stop, unset, calls } = self;
        match stop {
            Stop::Error(mut diagnostic) => {
                if let Some(name) = unset {
                    let running = calls.first().and_then(|calls| symbols.function(calls.function));
                    let code = running.map_or(top_level, |it| std::slice::from_ref(&it.body));
                    let mut locals = local_names(code);
                    locals
                        .extend(running.iter().flat_map(|it| &it.parameters).map(|it| it.as_str()));
                    diagnostic = diagnostic.with_help(unset_help(&name, &locals, symbols, globals));
                }
                Stop::Error(with_calls(diagnostic, &calls, symbols))
            }
            Stop::Interrupted(place) => Stop::Interrupted(with_calls(place, &calls, symbols)),
            Stop::Io(_) => stop,
        }
    }
}

impl From<Diagnostic> for Box<Fault> {
    fn from(diagnostic: Diagnostic) -> Self {
        Fault::new(Stop::Error(diagnostic))
    }
}

/// The error for a tree that no parser builds.
pub(crate) fn invalid_tree(span: Span, expected: &str) -> Diagnostic {
    Diagnostic::error("invalid-tree", format!("no program has this tree: expected {expected}"))
        .at(span, "this node cannot stand here")
}

fn local_names(code: &[Node]) -> Vec<&str> {
    let nodes = code.iter().flat_map(Node::preorder);
    nodes
        .filter_map(|(_, node)| match &node.kind {
            Kind::Name { text, scope: Scope::Local, .. } => Some(text.as_str()),
            _ => None,
        })
        .collect()
}

fn unset_help(name: &str, locals: &[&str], symbols: &Symbols, values: &Globals) -> String {
    let globals = symbols.global_names.iter();
    let globals = globals.filter(|&(number, _)| !matches!(values.value(number), Value::Unset));
    let candidates = locals.iter().copied().chain(globals.map(|(_, name)| name));
    let function = symbols.function_names.number(name).and_then(|it| symbols.function(it));
    let shown = quoted(name);
    if locals.contains(&name) {
        format!("the local {shown} exists only from its `var` to the end of that block")
    } else if function.is_some() {
        format!("{shown} is a function; to call it, put parentheses after its name")
    } else if ["true", "false"].iter().any(|word| word.eq_ignore_ascii_case(name)) {
        "write 1 for true and 0 for false".to_owned()
    } else if let Some(near) = nearest(name, candidates) {
        format!("did you mean {}?", quoted(near))
    } else {
        format!("give {shown} a value first, with `=`, `read` or `var`")
    }
}

fn with_calls(diagnostic: Diagnostic, calls: &[Calls], symbols: &Symbols) -> Diagnostic {
    let add = |diagnostic: Diagnostic, &Calls { function, span, count }: &Calls| {
        let name = quoted(symbols.function_names.name(function));
        let automatic = symbols.function(function).is_some_and(|it| it.name_span == span);
        let text = match count {
            1 if automatic => format!("in {name}, defined"),
            1 => format!("in {name}, called"),
            _ => format!("in {name}, called {}", counted(count, "time")),
        };
        diagnostic.with_note_at(span, text)
    };
    if calls.len() <= INNER_LINES + 1 + OUTER_LINES {
        return calls.iter().fold(diagnostic, add);
    }
    let (inner, rest) = calls.split_at(INNER_LINES);
    let (hidden, outer) = rest.split_at(rest.len() - OUTER_LINES);
    let hidden = counted(hidden.iter().map(|calls| calls.count).sum(), "more call");
    outer.iter().fold(inner.iter().fold(diagnostic, add).with_note(format!("in {hidden}")), add)
}

impl fmt::Display for Stop {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Error(diagnostic) | Self::Interrupted(diagnostic) => diagnostic.fmt(formatter),
            Self::Io(error) => write!(formatter, "cannot write the output: {error}"),
        }
    }
}

impl std::error::Error for Stop {}
