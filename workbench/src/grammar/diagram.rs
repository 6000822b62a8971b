//! `mini grammar diagram`: railroad diagrams as SVG, or the LR automaton as DOT.

use mini_diagnostic::Diagnostic;
use mini_grammar::Method;

use super::GrammarInput;
use crate::diagram::{dot, railroad};
use crate::size::{self, Markup};
use crate::{Host, Outcome, Status, Workbench};

/// A railroad diagram of each rule, as an SVG file. The method plays no part.
pub fn railroad(input: GrammarInput, host: &mut dyn Host) -> Outcome<String> {
    // Every rule is drawn and no table is built. LL(1) selects mini's EBNF file.
    let input = GrammarInput { method: Method::Ll1, ..input };
    let grammar = &Workbench::open_without_lints(input, host)?.grammar;
    let bytes = size::sum(grammar.nonterminals().map(|it| railroad::bytes(grammar, it)));
    size::check_bytes(bytes, size::MOST_DOCUMENT_BYTES, host)?;
    Ok(railroad::document(grammar))
}

/// The LR automaton, in the DOT language.
pub fn automaton(input: GrammarInput, host: &mut dyn Host) -> Outcome<String> {
    let bench = Workbench::open(input, host)?;
    let Method::Lr(method) = bench.method else {
        return Err(host.fail(Status::Usage, no_automaton(bench.method), &bench.source));
    };
    let table = bench.lr_table(method, host)?;
    let markup = Markup { item: 170, lookahead: 4, transition: 24 };
    size::check_states(&bench.grammar, &table, markup, size::MOST_DOCUMENT_BYTES, host)?;
    Ok(dot::automaton(&bench.grammar, &table))
}

fn no_automaton(method: Method) -> Diagnostic {
    Diagnostic::error("no-states", format!("an {method} parser has no automaton to draw")).with_help(
        "choose `--method lr0`, `slr`, `lalr` or `lr1`, or draw the rules with `--kind railroad`",
    )
}
