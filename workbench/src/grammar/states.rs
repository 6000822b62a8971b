//! `mini grammar states`: the item sets of an LR automaton.

use mini_diagnostic::Diagnostic;
use mini_diagnostic::wording::visible;
use mini_grammar::lr::{self, ItemSets, StateItem};
use mini_grammar::{Grammar, Method, StateId};

use super::GrammarInput;
use crate::draw::layout::{GAP, hung_after, padded, width};
use crate::draw::paint_conflict;
use crate::size::{self, Markup};
use crate::{Format, Host, Outcome, Status, Workbench, json, move_name, names_in};

/// Writes the item sets of the LR automaton, with lookaheads and transitions.
pub fn states(input: GrammarInput, format: Format, host: &mut dyn Host) -> Outcome {
    let bench = Workbench::open(input, host)?;
    let Method::Lr(method) = bench.method else {
        return Err(host.fail(Status::Usage, no_states(bench.method), &bench.source));
    };
    let (grammar, table) = (&bench.grammar, bench.lr_table(method, host)?);
    let markup = match format {
        Format::Text => Markup { item: 12, lookahead: 1, transition: 14 },
        Format::Json => Markup { item: 60, lookahead: 3, transition: 6 },
    };
    size::check_states(grammar, &table, markup, size::MOST_BYTES, host)?;
    if format == Format::Json {
        return json::print_states(&bench, &table, host);
    }
    let (mut item_sets, page) = (ItemSets::new(grammar, &table), host.width());
    for state in table.states() {
        let gap = if state == StateId::START { "" } else { "\n" };
        host.print(&format!("{gap}State {state}\n"))?;
        print_items(grammar, &item_sets.of(state), page, host)?;
        host.print(&transitions(grammar, &table, state))?;
        print_conflicts(grammar, &table, state, host)?;
    }
    Ok(())
}

fn no_states(method: Method) -> Diagnostic {
    let help = format!(
        "`mini grammar table --method {}` shows all that it goes by; \
         states belong to `lr0`, `slr`, `lalr` and `lr1`",
        method.name()
    );
    Diagnostic::error("no-states", format!("an {method} parser has no states")).with_help(help)
}

/// One item a line, with its lookaheads in braces. Those that closure added have a `+`.
fn print_items(
    grammar: &Grammar,
    items: &[StateItem],
    page: usize,
    host: &mut dyn Host,
) -> Outcome {
    let column =
        items.iter().map(|it| width(&it.item.show(grammar))).max().unwrap_or(0).min(page / 2);
    // Neighbouring items mostly share their lookaheads, which take long to wrap.
    let (mut last, mut tail) = (None, String::new());
    for item in items {
        let mark = if item.in_kernel { ' ' } else { '+' };
        let head =
            format!("  {mark} {}{}", padded(&item.item.show(grammar), column), " ".repeat(GAP));
        let key = Some((width(&head), &item.lookaheads));
        if key != last {
            let lookaheads = item.lookaheads.as_ref().map(|set| names_in(grammar, set));
            let words = lookaheads.map(|names| [vec!["{"], names, vec!["}"]].concat());
            (last, tail) = (key, hung_after(width(&head), words.unwrap_or_default(), page));
        }
        host.print(if tail.starts_with('\n') { head.trim_end() } else { &head })?;
        host.print(&tail)?;
    }
    Ok(())
}

fn transitions(grammar: &Grammar, table: &lr::Table, state: StateId) -> String {
    let transitions = table.transitions(state).iter();
    let column = transitions.clone().map(|&(on, _)| width(grammar.name(on))).max().unwrap_or(0);
    let line = |&(symbol, target)| {
        format!("  on {} go to {target}\n", padded(grammar.name(symbol), column))
    };
    transitions.map(line).collect()
}

fn print_conflicts(
    grammar: &Grammar,
    table: &lr::Table,
    state: StateId,
    host: &mut dyn Host,
) -> Outcome {
    let first = table.conflicts().partition_point(|conflict| conflict.state < state);
    for conflict in table.conflicts()[first..].iter().take_while(|it| it.state == state) {
        let moves: Vec<String> = table.moves(state, conflict.terminal).map(move_name).collect();
        let terminal = visible(grammar.name(conflict.terminal));
        let text = format!("conflict on {terminal} [{}]", moves.join("/"));
        host.print_verbatim(&format!("  {}\n", paint_conflict(&text, host)))?;
    }
    Ok(())
}
