//! The playground's worker calls [`answer`] with a request in JSON, and gets JSON back.
//!
//! `web/protocol.ts` has the shapes of both. Every offset is in UTF-8 bytes.

mod grammar;
mod page;
mod parser_steps;
mod program;
mod regex;
mod run;

use mini_workbench::{Outcome, Source};
use serde_json::{Value, json};
use wasm_bindgen::prelude::wasm_bindgen;

use page::Page;

/// What the page asks for.
struct Request(Value);

impl Request {
    /// A field that is missing is empty.
    fn text(&self, field: &str) -> &str {
        self.0[field].as_str().unwrap_or_default()
    }

    fn has(&self, field: &str) -> bool {
        !matches!(self.0[field], Value::Null | Value::Bool(false))
    }

    fn number(&self, field: &str) -> usize {
        self.0[field].as_u64().map_or(0, |number| number as usize)
    }

    /// The field's text, which diagnostics call by the field's name.
    fn source(&self, field: &str) -> Source {
        Source::new(field, self.text(field))
    }
}

/// Carries out one request.
#[wasm_bindgen]
pub fn answer(request: &str) -> String {
    let request = &Request(serde_json::from_str(request).unwrap_or_default());
    let command: fn(&Request, &mut Page) -> Outcome<Value> = match request.text("command") {
        "inspect" => program::inspect,
        "format" => program::format,
        "run" => run::run,
        "step" => run::step,
        "report" => grammar::report,
        "trees" => grammar::trees,
        "cure" => grammar::cure,
        "transform" => grammar::transform,
        "compare" => grammar::compare,
        "table" => grammar::table,
        "regex" => regex::automata,
        _ => |_, _| Ok(Value::Null),
    };
    Page::answer(|page| command(request, page))
}

/// The text of a file, in any encoding that mini reads.
#[wasm_bindgen]
pub fn decode(name: &str, bytes: Vec<u8>) -> String {
    Page::answer(|page| Ok(json!(Source::decode(name, bytes, None, page)?.text)))
}

fn range(span: mini_diagnostic::Span) -> Value {
    json!([span.start(), span.end()])
}
