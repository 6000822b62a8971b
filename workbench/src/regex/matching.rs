//! `mini regex match`: the states that a text passes through.

use std::iter;

use mini_grammar::regex::{self, Run};
use serde_json::json;

use super::{Pattern, braced, letters, string};
use crate::draw::Part;
use crate::grid::{Grid, Row, Shape};
use crate::{Host, Outcome, Status, TableFormat, json};

/// Writes the NFA's states after each character, and the DFA's state if the DFA is within the
/// limit. It fails unless the whole of `text` matches.
pub fn match_text(
    pattern: &Pattern,
    text: &str,
    format: TableFormat,
    host: &mut dyn Host,
) -> Outcome {
    let nfa = pattern.nfa(host)?;
    let run =
        pattern.within_limit("the match", regex::simulate(&nfa, text, pattern.limit), host)?;
    let dfa = regex::subsets(&nfa, pattern.limit).ok().map(|subsets| subsets.dfa);
    let read: Vec<Option<char>> = iter::once(None).chain(text.chars().map(Some)).collect();
    let mut states = vec![dfa.as_ref().map(|_| 0)];
    for (step, character) in text.chars().enumerate().take(run.sets.len() - 1) {
        states.push(dfa.as_ref().and_then(|dfa| dfa.next(states[step]?, character)));
    }
    let steps = 0..run.sets.len();
    if let Some(draw) = format.drawer() {
        let row = |&step: &usize| {
            let input = read[step].map(|it| string(&it.to_string())).unwrap_or_default();
            let state = states[step].map_or("-".to_owned(), letters);
            Row::of(step, [input, state, braced(&run.sets[step])])
        };
        let headers = ["Read", "DFA state", "NFA states"];
        let grid = Grid::new("", Shape::Records, "Step", headers, steps.collect(), row);
        let mut page = vec![Part::Grid(grid), Part::Remark(verdict(&run))];
        if dfa.is_none() {
            page.push(Part::Remark("The DFA is over the limit, so only the NFA was run.".into()));
        }
        draw(&page, host)?;
    } else {
        let step = |it: usize| json!({ "read": read[it], "state": states[it], "nfa_states": run.sets[it] });
        host.print(&format!(r#"{{"accepted":{},"steps":"#, run.accepted))?;
        json::print_array(steps.map(|it| step(it).to_string()), host)?;
        host.print("}\n")?;
    }
    if run.accepted { Ok(()) } else { Err(Status::Fault.into()) }
}

fn verdict(run: &Run) -> String {
    match run.sets.iter().position(|set| set.is_empty()) {
        _ if run.accepted => "Accepted.".to_owned(),
        Some(step) => format!("Rejected: there is no move on character {step}."),
        None => "Rejected: the text ends in a state that does not accept.".to_owned(),
    }
}
