//! `mini grammar sets`: nullable, FIRST and FOLLOW, and for `op` LEADING and TRAILING.

use mini_diagnostic::Severity;
use mini_grammar::analysis::{First, Follow};
use mini_grammar::{Diagnostic, Method, op};

use super::GrammarInput;
use crate::draw::Part;
use crate::{Host, Outcome, TableFormat, Workbench, grids, json};

/// Writes nullable, FIRST and FOLLOW, and for operator precedence LEADING and TRAILING.
pub fn sets(input: GrammarInput, format: TableFormat, host: &mut dyn Host) -> Outcome {
    let bench = Workbench::open(input, host)?;
    let grammar = &bench.grammar;
    let first = First::new(grammar);
    let follow = Follow::new(grammar, &first);
    let op_sets = op_sets(&bench, host);
    let op_sets = op_sets.as_ref();
    match format.drawer() {
        Some(draw) => draw(&[Part::Grid(grids::sets(grammar, &first, &follow, op_sets))], host),
        None => json::print_sets(grammar, &first, &follow, op_sets, host),
    }
}

/// Any grammar has the other sets, so one that lacks these gets only a warning.
fn op_sets(bench: &Workbench, host: &mut dyn Host) -> Option<op::Sets> {
    if bench.method != Method::OperatorPrecedence {
        return None;
    }
    let warn = |mut obstacle: Box<Diagnostic>| {
        obstacle.severity = Severity::Warning;
        bench.report(&[obstacle.with_note("so LEADING and TRAILING are left out")], host);
    };
    op::Sets::new(&bench.grammar).map_err(warn).ok()
}
