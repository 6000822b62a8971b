//! `mini grammar conflicts`: each conflict with examples, its cause and a cure.

use mini_diagnostic::wording::counted;

use super::Format;
use crate::console::Console;
use crate::status::Outcome;
use crate::workbench::{Options, Workbench, conflicts, json};

#[derive(Debug, clap::Args)]
#[command(after_help = "Examples:
  mini grammar conflicts parser.y
  mini grammar conflicts expr.bnf --method ll1
  mini grammar conflicts parser.cup --format json")]
pub struct Args {
    #[command(flatten)]
    grammar: Options,
    /// How to print the result
    #[arg(long, value_enum, default_value_t)]
    format: Format,
}

pub fn run(args: Args, console: &mut Console) -> Outcome {
    let bench = Workbench::open(&args.grammar, console)?;
    let table = bench.table(console)?;
    let conflicts = conflicts::of(&bench, &table);
    if args.format == Format::Json {
        json::print_array(conflicts.map(|conflict| conflict.json.to_string()), console)?;
        return console.print("\n");
    }
    let summary = match conflicts.len() {
        0 => "no conflicts".to_owned(),
        cells => format!("{} with a conflict", counted(cells, "cell")),
    };
    for conflict in conflicts {
        console.print(&(conflict.text() + "\n"))?;
    }
    console.print(&format!("The {} table has {summary}.\n", bench.method))
}
