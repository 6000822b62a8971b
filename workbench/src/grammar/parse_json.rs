//! The result of `mini grammar parse` as JSON. It is written piece by piece, since it may be huge.

use mini_diagnostic::Diagnostic;
use mini_frontends::recovery::Problem;
use mini_grammar::earley::Count;
use mini_grammar::feature::{Trace, TraceRow, Tree};
use mini_grammar::{Grammar, TerminalId};
use serde_json::json;

use crate::exactness::Approximations;
use crate::{Host, Outcome, Token, json, tree};

/// Where and why the tokens are no sentence.
pub(super) struct Rejection {
    pub(super) position: usize,
    pub(super) found: TerminalId,
    pub(super) diagnostic: Diagnostic,
}

pub(super) fn print(
    approximations: &Approximations<'_>,
    grammar: &Grammar,
    trees: &[Tree<Token>],
    count: Option<&Option<Count>>,
    trace: &Option<Trace<'_>>,
    rejection: Option<(&Rejection, &[Problem])>,
    host: &mut dyn Host,
) -> Outcome {
    let trees: Vec<String> = trees.iter().map(|tree| tree::json(grammar, tree)).collect();
    let tree = trees.first().map_or("null", String::as_str);
    let inexact =
        approximations.json().map(|list| format!(r#""exact":false,"approximations":{list},"#));
    host.print(&format!("{{{}", inexact.unwrap_or_default()))?;
    host.print(&format!(r#""accepted":{},"tree":{tree},"#, rejection.is_none()))?;
    if let Some(count) = count {
        let count =
            count.as_ref().map_or(Some("0".to_owned()).filter(|_| rejection.is_some()), |count| {
                (*count != Count::Uncounted).then(|| count.to_string())
            });
        host.print(&format!(r#""count":{},"trees":[{}],"#, json!(count), trees.join(",")))?;
    }
    if let Some((Rejection { position, found, diagnostic }, problems)) = rejection {
        let (found, expected) = (json!(grammar.name(*found)), json!(diagnostic.expected));
        host.print(&format!(r#""position":{position},"found":{found},"expected":{expected},"#))?;
        let errors = problems.iter().map(|problem| {
            let Problem { error, diagnostic, repair, .. } = problem;
            let found = grammar.name(error.found.unwrap_or(TerminalId::END));
            json!({"position": error.position, "found": found, "expected": diagnostic.expected, "repair": repair})
        });
        let first =
            json!([{"position": position, "found": found, "expected": expected, "repair": null}]);
        let errors = if problems.is_empty() { first } else { errors.collect() };
        host.print(&format!(r#""errors":{errors},"#))?;
    }
    host.print(r#""steps":"#)?;
    let step = |row: TraceRow<'_>| {
        let next = grammar.name(row.lookahead());
        json!({"action": row.action(next), "position": row.position(), "lookahead": next})
            .to_string()
    };
    json::print_array(trace.iter().flat_map(Trace::rows).map(step), host)?;
    host.print("}\n")
}
