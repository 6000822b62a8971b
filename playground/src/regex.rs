//! A pattern's three automata, and the way of a text through them.

use mini_workbench::regex::{self, AutomatonFormat, Pattern};
use mini_workbench::{Outcome, TableFormat};
use serde_json::{Value, json};

use crate::{Page, Request};

pub fn automata(request: &Request, page: &mut Page) -> Outcome<Value> {
    let mut pattern = Pattern::new(request.source("pattern"));
    if request.text("plus") == "union" {
        pattern.plus = mini_grammar::regex::Plus::Union;
    }
    let parsed = |text: String| serde_json::from_str::<Value>(&text).unwrap_or_default();
    let run = page.text_of(|page| {
        regex::match_text(&pattern, request.text("text"), TableFormat::Json, page)
    })?;
    let automata = [regex::nfa, regex::dfa, regex::minimal_dfa].map(|command| {
        let mut written = |format| page.text_of(|page| command(&pattern, format, page)).ok();
        let table = written(AutomatonFormat::Table(TableFormat::Json)).map(parsed);
        json!({
            "states": table.as_ref().map(|it| &it["states"]),
            "table": written(AutomatonFormat::Table(TableFormat::Text)),
            "svg": written(AutomatonFormat::Svg),
        })
    });
    Ok(json!({"automata": automata, "run": parsed(run)}))
}
