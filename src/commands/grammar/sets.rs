//! `mini grammar sets`: nullable, FIRST and FOLLOW.

use mini_grammar::analysis::{First, Follow};

use super::TableFormat;
use crate::console::Console;
use crate::status::Outcome;
use crate::workbench::draw::Part;
use crate::workbench::{Options, Workbench, grids, json};

#[derive(Debug, clap::Args)]
#[command(after_help = "Examples:
  mini grammar sets expr.bnf
  mini grammar sets expr.bnf --format markdown")]
pub struct Args {
    #[command(flatten)]
    grammar: Options,
    /// How to print the result
    #[arg(long, value_enum, default_value_t)]
    format: TableFormat,
}

pub fn run(args: Args, console: &mut Console) -> Outcome {
    let grammar = &Workbench::open(&args.grammar, console)?.grammar;
    let first = First::new(grammar);
    let follow = Follow::new(grammar, &first);
    match args.format.drawer() {
        Some(draw) => draw(&[Part::Grid(grids::sets(grammar, &first, &follow))], console),
        None => json::print(&json::sets(grammar, &first, &follow), console),
    }
}
