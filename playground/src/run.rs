//! Running a program, at once or by steps.
//!
//! A worker cannot wait for the user, and a run cannot go back. But a run depends only on its input,
//! so for another word or for other steps it starts again.

use std::cell::Cell;
use std::io;
use std::ops::ControlFlow;

use mini_diagnostic::Diagnostic;
use mini_diagnostic::wording::quoted;
use mini_interp::{Engine, Event, Io, Observer, State, Stop, ValueRef};
use mini_workbench::{Host, Outcome, SourceMap, Strategy};
use serde_json::{Value, json};
use wasm_bindgen::prelude::wasm_bindgen;

use crate::{Page, Request, program, range};

const MOST_OUTPUT: usize = 200_000;
/// How many steps one request describes.
const WINDOW: usize = 100;
const SHOWN_CALLS: usize = 12;
const SHOWN_VARIABLES: usize = 40;
const SHOWN_ELEMENTS: usize = 20;

#[wasm_bindgen]
extern "C" {
    /// Shows output at once, so that it is not lost if the run has to be stopped.
    fn show_output(text: &str);
}

struct PageIo<'request> {
    words: std::str::SplitWhitespace<'request>,
    /// Whether the user has said that no more input comes.
    has_ended: bool,
    /// The variable that a `read` has found no word for.
    wanted: Option<String>,
    output: String,
    /// The output's length in the units of a JavaScript string.
    units: &'request Cell<usize>,
}

/// The stack engine does not recurse, so the browser's small stack does not limit its calls.
pub fn run(request: &Request, page: &mut Page) -> Outcome<Value> {
    execute(request, Engine::Stack, &Cell::default(), None, page)
}

/// The steps from the number `from` on.
pub fn step(request: &Request, page: &mut Page) -> Outcome<Value> {
    let engine = if request.text("engine") == "stack" { Engine::Stack } else { Engine::Tree };
    let (from, units, mut count, mut steps) =
        (request.number("from"), Cell::default(), 0, Vec::new());
    let mut observer = |event: Event<'_>, state: &State<'_>| {
        if matches!(event, Event::Expression { .. }) {
            return ControlFlow::Continue(());
        }
        count += 1;
        if count > from + WINDOW {
            return ControlFlow::Break(());
        }
        steps.extend((count > from).then(|| describe(event, state, units.get())));
        ControlFlow::Continue(())
    };
    let mut result = execute(request, engine, &units, Some(&mut observer), page)?;
    result["steps"] = steps.into();
    result["count"] = (count <= from + WINDOW).then_some(count).into();
    Ok(result)
}

fn execute(
    request: &Request,
    engine: Engine,
    units: &Cell<usize>,
    observer: Option<&mut dyn Observer>,
    page: &mut Page,
) -> Outcome<Value> {
    let (syntax, source) = (program::syntax(request, page)?, request.source("program"));
    let tree = syntax.tree_or_all_errors(&source, Strategy::Repair, page)?;
    let (mut interpreter, program) = program::check(tree, &syntax, &source, engine, page)?;
    let words = request.text("input").split_whitespace();
    let mut io = PageIo {
        words,
        has_ended: request.has("ended"),
        wanted: None,
        output: String::new(),
        units,
    };
    let result = match observer {
        Some(observer) => interpreter.run_observed(program, &mut io, observer),
        None => interpreter.run(program, &mut io),
    };
    let error = match result.err().filter(|_| io.wanted.is_none()) {
        Some(Stop::Error(error)) if engine == Engine::Tree && error.code == "too-many-calls" => {
            Some(error.with_help(
                "in a browser the tree walk has little stack; step by instruction, or use Run",
            ))
        }
        Some(Stop::Error(error)) => Some(syntax.reword(error)),
        Some(Stop::Io(error)) => Some(Diagnostic::error("too-much-output", error.to_string())),
        _ => None,
    };
    page.report(error.as_slice(), &SourceMap::of(&source));
    Ok(json!({"output": io.output, "wanted": io.wanted}))
}

fn describe(event: Event<'_>, state: &State<'_>, output: usize) -> Value {
    let words = match event {
        Event::Statement { .. } => "This statement is next.".to_owned(),
        Event::Value { value, .. } => format!("The value is {value}."),
        Event::Condition { value, .. } => format!("The condition is {}.", value != 0),
        Event::Assigned { name, index, value, .. } => {
            let index = index.map_or(String::new(), |index| format!("[{index}]"));
            format!("{} becomes {value}.", quoted(&format!("{}{index}", name.head())))
        }
        Event::ArrayDeclared { name, length, .. } => {
            format!("{} is a new array of length {length}.", quoted(&name.head()))
        }
        Event::Call { name, .. } => format!("{} is called.", quoted(name)),
        Event::Return { name, value, .. } => format!("{} returns {value}.", quoted(name)),
        Event::Instruction { text, operands, operands_below, .. } => {
            let more = (operands_below > 0).then(|| "…".to_owned());
            let operands =
                Vec::from_iter(more.into_iter().chain(operands.iter().map(|it| it.abridged(3))));
            format!("{} is next. The operands are [{}].", quoted(text), operands.join(", "))
        }
        _ => String::new(),
    };
    let address = if let Event::Instruction { address, .. } = event { Some(address) } else { None };
    let variable =
        |(name, value): (&str, ValueRef<'_>)| json!([name, value.abridged(SHOWN_ELEMENTS)]);
    let frames = state.frames().take(SHOWN_CALLS).map(|frame| {
        let variables: Value =
            frame.variables().into_iter().take(SHOWN_VARIABLES).map(variable).collect();
        json!({"name": frame.function(), "variables": variables})
    });
    json!({
        "words": words,
        "span": range(state.span()),
        "address": address,
        "depth": state.depth(),
        "frames": frames.collect::<Value>(),
        "globals": state.globals().take(SHOWN_VARIABLES).map(variable).collect::<Value>(),
        "output": output,
    })
}

impl Io for PageIo<'_> {
    fn write(&mut self, text: &str) -> io::Result<()> {
        let kept = &text[..text.floor_char_boundary(MOST_OUTPUT - self.output.len())];
        self.output += kept;
        self.units.update(|units| units + kept.encode_utf16().count());
        show_output(kept);
        match kept.len() == text.len() {
            true => Ok(()),
            false => Err(io::Error::other(
                "the output is over the page's limit of 200,000 bytes, so the program was stopped",
            )),
        }
    }

    fn read_word(&mut self, name: Option<&str>) -> io::Result<Option<String>> {
        let word = self.words.next().map(str::to_owned);
        self.wanted =
            (word.is_none() && !self.has_ended).then(|| name.unwrap_or_default().to_owned());
        Ok(word)
    }
}
