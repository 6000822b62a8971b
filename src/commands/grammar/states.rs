//! `mini grammar states`: the item sets of an LR automaton.

use mini_diagnostic::Diagnostic;
use mini_diagnostic::wording::visible;
use mini_grammar::lr::{self, ItemSets, StateItem};
use mini_grammar::{Grammar, Method, StateId};

use super::Format;
use crate::console::Console;
use crate::status::{Outcome, Status};
use crate::workbench::draw::layout::{GAP, hanging, padded, width};
use crate::workbench::draw::paint_conflict;
use crate::workbench::{Options, Workbench, json, method_name, move_name, names_in};

#[derive(Debug, clap::Args)]
#[command(after_help = "Examples:
  mini grammar states expr.bnf --method lr0
  mini grammar states expr.bnf --method lr1 --format json")]
pub struct Args {
    #[command(flatten)]
    grammar: Options,
    /// How to print the result
    #[arg(long, value_enum, default_value_t)]
    format: Format,
}

pub fn run(args: Args, console: &mut Console) -> Outcome {
    let bench = Workbench::open(&args.grammar, console)?;
    let Method::Lr(method) = bench.method else {
        return Err(console.fail(Status::Usage, no_states(bench.method), &bench.source));
    };
    let (grammar, table) = (&bench.grammar, bench.lr_table(method, console)?);
    if args.format == Format::Json {
        return json::print_states(&bench, &table, console);
    }
    let (mut item_sets, page) = (ItemSets::new(grammar, &table), console.width());
    for state in table.states() {
        let gap = if state == StateId::START { "" } else { "\n" };
        let entries = item_sets.of(state);
        console.print(&format!("{gap}State {state}\n{}", items(grammar, &entries, page)))?;
        console.print(&transitions(grammar, &table, state))?;
        print_conflicts(grammar, &table, state, console)?;
    }
    Ok(())
}

fn no_states(method: Method) -> Diagnostic {
    let help = format!(
        "`mini grammar table --method {}` shows all that it goes by; \
         states belong to `lr0`, `slr`, `lalr` and `lr1`",
        method_name(method)
    );
    Diagnostic::error("no-states", format!("an {method} parser has no states")).with_help(help)
}

/// One item a line, with its lookaheads in braces. Those that closure added have a `+`.
fn items(grammar: &Grammar, entries: &[StateItem], page: usize) -> String {
    let texts: Vec<String> = entries.iter().map(|entry| entry.item.show(grammar)).collect();
    let column = texts.iter().map(|text| width(text)).max().unwrap_or(0).min(page / 2);
    let line = |(entry, text): (&StateItem, &String)| {
        let mark = if entry.in_kernel { ' ' } else { '+' };
        let head = format!("  {mark} {}{}", padded(text, column), " ".repeat(GAP));
        let lookaheads = entry.lookaheads.as_ref().map(|set| names_in(grammar, set));
        let words = lookaheads.map(|names| [vec!["{"], names, vec!["}"]].concat());
        hanging(&head, words.unwrap_or_default(), page)
    };
    entries.iter().zip(&texts).map(line).collect()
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
    console: &mut Console,
) -> Outcome {
    let first = table.conflicts().partition_point(|conflict| conflict.state < state);
    for conflict in table.conflicts()[first..].iter().take_while(|it| it.state == state) {
        let moves: Vec<String> = table.moves(state, conflict.terminal).map(move_name).collect();
        let terminal = visible(grammar.name(conflict.terminal));
        let text = format!("conflict on {terminal} [{}]", moves.join("/"));
        console.print_verbatim(&format!("  {}\n", paint_conflict(&text, console)))?;
    }
    Ok(())
}
