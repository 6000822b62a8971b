//! `mini grammar classify`: which methods take a grammar without conflict.

use super::TableFormat;
use crate::console::Console;
use crate::status::Outcome;
use crate::workbench::draw::Part;
use crate::workbench::{Options, Workbench, grids, json, method_name};

#[derive(Debug, clap::Args)]
#[command(after_help = "Examples:
  mini grammar classify expr.bnf
  mini grammar classify parser.y --format json")]
pub struct Args {
    #[command(flatten)]
    grammar: Options,
    /// How to print the result
    #[arg(long, value_enum, default_value_t)]
    format: TableFormat,
}

pub fn run(args: Args, console: &mut Console) -> Outcome {
    let verdicts = Workbench::open(&args.grammar, console)?.classify(console);
    match args.format.drawer() {
        Some(draw) => draw(&[Part::Grid(grids::verdicts(verdicts))], console),
        None => {
            let fields = verdicts.iter().map(|verdict| (method_name(verdict.method), verdict.fits));
            json::print(&fields.collect(), console)
        }
    }
}
