//! `mini grammar parse --lines`: a verdict for each line of tokens.

use mini_diagnostic::wording::shortened;
use mini_grammar::text::TerminalNames;
use serde_json::json;

use super::parse::too_much_work;
use crate::exactness::Approximations;
use crate::verdict::Judge;
use crate::{Host, Outcome, Source, SourceMap, Status, Workbench, json};

const LONGEST_SHOWN: usize = 60;

/// A blank line, or `ε`, is the empty input.
pub(super) fn judge(
    bench: &Workbench,
    judge: &Judge,
    source: &Source,
    as_json: bool,
    host: &mut dyn Host,
) -> Outcome {
    let (names, sources) = (TerminalNames::new(&bench.grammar), SourceMap::of(source));
    let approximations = Approximations::new(bench, Default::default());
    approximations.report(host);
    let (mut verdicts, mut start) = (Vec::new(), 0);
    for (number, line) in (1..).zip(source.text.split_inclusive('\n')) {
        let is_empty = line.trim() == "ε" && bench.grammar.terminal_named("ε").is_none();
        let is_accepted = match names.scan(if is_empty { "" } else { line }) {
            Ok((tokens, _)) => {
                let verdict =
                    judge.verdict(&tokens).map_err(|limit| too_much_work(limit, source, host))?;
                let doubts = verdict.notes.into_iter().filter(|note| note.code == "too-much-work");
                let doubts =
                    doubts.map(|note| note.with_note(format!("this is about line {number}")));
                host.report(&Vec::from_iter(doubts), &sources);
                verdict.error.is_none()
            }
            Err(error) => {
                host.report(&[error.shifted(start)], &sources);
                false
            }
        };
        start += line.len();
        if !as_json {
            let (word, shown) = (if is_accepted { "accepted" } else { "rejected" }, line.trim());
            let shown = shortened(if shown.is_empty() { "ε" } else { shown }, LONGEST_SHOWN);
            host.print(&format!("{number:>3}  {word}  {shown}\n"))?;
        }
        verdicts.push((number, is_accepted));
    }
    if as_json {
        let inexact = approximations.json();
        let object = |&(line, accepted): &(usize, bool)| match &inexact {
            Some(list) => {
                json!({"line": line, "accepted": accepted, "exact": false, "approximations": list})
            }
            None => json!({"line": line, "accepted": accepted}),
        };
        json::print(&verdicts.iter().map(object).collect(), host)?;
    }
    if verdicts.iter().all(|verdict| verdict.1) { Ok(()) } else { Err(Status::Fault.into()) }
}
