//! `mini grammar transform`: another grammar for the same language, in any notation.

use mini_diagnostic::Diagnostic;
use mini_grammar::Grammar;
use mini_grammar::transform::{self, Steps};
use mini_grammar::write::{Target, write};

use super::GrammarInput;
use crate::{Host, Outcome, Workbench};

/// Writes the grammar that `steps` make of this one, in the notation `target`.
pub fn transform(
    input: GrammarInput,
    steps: Steps,
    target: Target,
    host: &mut dyn Host,
) -> Outcome {
    let bench = Workbench::open_without_lints(input, host)?;
    let mut fail = |error: Box<Diagnostic>| bench.fail(*error, host);
    let transformed = transform::apply(&bench.grammar, steps).map_err(&mut fail)?;
    let written = write(&transformed.grammar, target).map_err(fail)?;
    let mut remarks = [transformed.remarks, written.remarks].concat();
    remarks.extend(actions_dropped(&bench.grammar));
    bench.report(&remarks, host);
    host.print(&written.text)
}

fn actions_dropped(grammar: &Grammar) -> Option<Diagnostic> {
    let has_actions = grammar.rules().any(|rule| grammar[rule].action.is_some());
    has_actions
        .then(|| Diagnostic::note("actions-dropped", "the result has no actions, types or code"))
}
