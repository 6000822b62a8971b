//! `mini grammar table`: the numbered rules and the parsing table.

use mini_diagnostic::wording::{counted, series};

use super::TableFormat;
use crate::console::Console;
use crate::status::Outcome;
use crate::workbench::draw::Part;
use crate::workbench::{AnyTable, Options, Workbench, grids, json};

#[derive(Debug, clap::Args)]
#[command(after_help = "Examples:
  mini grammar table expr.bnf --method slr
  mini grammar table expr.bnf --method ll1 --format latex > table.tex
  mini grammar table parser.y --format csv > table.csv")]
pub struct Args {
    #[command(flatten)]
    grammar: Options,
    /// How to print the result
    #[arg(long, value_enum, default_value_t)]
    format: TableFormat,
}

pub fn run(args: Args, console: &mut Console) -> Outcome {
    let bench = Workbench::open(&args.grammar, console)?;
    let table = bench.table(console)?;
    let Some(draw) = args.format.drawer() else {
        return json::print_table(&bench, &table, console);
    };
    let grammar = table.grammar(&bench.grammar);
    let mut page = vec![Part::Rules(grammar), Part::Grid(grids::table(grammar, &table))];
    page.extend(conflict_legend(&bench, &table).map(Part::Remark));
    if let AnyTable::Op(table) = &table {
        let none = "There are no precedence functions: the relations go round in a circle.";
        page.push(grids::functions(table).map_or(Part::Remark(none.to_owned()), Part::Grid));
    }
    draw(&page, console)
}

fn conflict_legend(bench: &Workbench, table: &AnyTable) -> Option<String> {
    let tallies = table.tallies(&bench.grammar).into_iter().filter(|tally| tally.found > 0);
    let counts: Vec<String> = tallies.map(|tally| counted(tally.found, tally.noun)).collect();
    let choice = match table {
        AnyTable::Lr(_) | AnyTable::Ll(_) => "takes the first entry",
        AnyTable::Op(_) => "shifts if it can",
    };
    let legend = format!("Brackets mark {}. The parser {choice}.", series(&counts, "and"));
    (!counts.is_empty()).then_some(legend)
}
