//! `mini grammar table`: the numbered rules and the parsing table.

use mini_diagnostic::wording::{counted, series};

use super::GrammarInput;
use crate::draw::Part;
use crate::{
    AnyTable, Format, Host, Outcome, Source, TableFormat, Workbench, grids, json, marking, size,
};

/// Writes the numbered rules and the parsing table.
pub fn table(input: GrammarInput, format: TableFormat, host: &mut dyn Host) -> Outcome {
    let bench = Workbench::open(input, host)?;
    let table = bench.table(host)?;
    let most = if format == TableFormat::Latex { size::MOST_LATEX_CELLS } else { size::MOST_CELLS };
    size::check_table(&bench.grammar, &table, most, host)?;
    bench.report(&table.prefix_notes(), host);
    let Some(draw) = format.drawer() else {
        return json::print_table(&bench, &table, host);
    };
    let grammar = table.grammar(&bench.grammar);
    let mut page = vec![Part::Rules(grammar), Part::Grid(grids::table(grammar, &table))];
    page.extend(conflict_legend(&bench, &table).map(Part::Remark));
    if let AnyTable::Op(table) = &table {
        let none = "There are no precedence functions: the relations go round in a circle.";
        page.push(grids::functions(table).map_or(Part::Remark(none.to_owned()), Part::Grid));
    }
    draw(&page, host)
}

/// Checks the LR or LL(1) table that someone filled in as `file`. Fails unless it is right.
pub fn table_against(
    input: GrammarInput,
    file: &Source,
    format: Format,
    host: &mut dyn Host,
) -> Outcome {
    marking::mark(&Workbench::open(input, host)?, file, format, host)
}

fn conflict_legend(bench: &Workbench, table: &AnyTable) -> Option<String> {
    let conflict_counts =
        table.conflict_counts(&bench.grammar).into_iter().filter(|count| count.found > 0);
    let counts: Vec<String> =
        conflict_counts.map(|count| counted(count.found, count.noun)).collect();
    let choice = match table {
        AnyTable::Lr(_) | AnyTable::Ll(_) => "takes the first entry",
        AnyTable::Op(_) => "shifts if it can",
    };
    let legend = format!("Brackets mark {}. The parser {choice}.", series(&counts, "and"));
    (!counts.is_empty()).then_some(legend)
}
