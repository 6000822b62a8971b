//! `mini regex nfa` and `mini regex dfa`.

use mini_diagnostic::Diagnostic;
use mini_grammar::regex::{self, Minimized, Partition, Subsets};
use serde_json::json;

use super::table::{Origins, Table};
use super::{AutomatonFormat, Pattern, braced, letters};
use crate::diagram::finite::{self, MOST_EDGES, MOST_STATES};
use crate::draw::Part;
use crate::grid::{Grid, Row, Shape};
use crate::{Host, Outcome, Status, TableFormat};

/// Writes the NFA of Thompson's construction.
pub fn nfa(pattern: &Pattern, format: AutomatonFormat, host: &mut dyn Host) -> Outcome {
    let table = Table::of_nfa(&pattern.nfa(host)?);
    write(pattern, &table, "Thompson's construction", format, host)
}

/// Writes the DFA of the subset construction, with each state's set of NFA states.
pub fn dfa(pattern: &Pattern, format: AutomatonFormat, host: &mut dyn Host) -> Outcome {
    write(pattern, &subset_table(&pattern.subsets(host)?), "Subset construction", format, host)
}

/// Writes the minimal DFA, and the rounds of partitions that lead to it.
pub fn minimal_dfa(pattern: &Pattern, format: AutomatonFormat, host: &mut dyn Host) -> Outcome {
    let subsets = pattern.subsets(host)?;
    let minimized = regex::minimize(&subsets.dfa, pattern.limit);
    let Minimized { dfa, rounds, .. } = pattern.within_limit("minimisation", minimized, host)?;
    let sets = rounds.last().map(groups).unwrap_or_default();
    let origins = Origins { header: "Group", json_field: "dfa_states", name: letters, sets };
    let table = Table::of_dfa(&dfa, |state| state.to_string(), origins);
    let title = "Minimal DFA";
    match format {
        // A CSV file holds one table.
        AutomatonFormat::Table(format) if format != TableFormat::Csv => match format.drawer() {
            Some(draw) => {
                let before = subset_table(&subsets);
                let page =
                    [before.grid("Subset construction"), rounds_grid(&rounds), table.grid(title)];
                draw(&page.map(Part::Grid), host)
            }
            None => {
                let mut rounds = rounds.iter().map(|round| json!(groups(round)).to_string());
                table.print_json(Some(&mut rounds), host)
            }
        },
        _ => write(pattern, &table, title, format, host),
    }
}

fn subset_table(subsets: &Subsets) -> Table {
    let origins = Origins {
        header: "NFA states",
        json_field: "nfa_states",
        name: |state| state.to_string(),
        sets: subsets.sets.iter().map(|set| set.iter().copied().collect()).collect(),
    };
    Table::of_dfa(&subsets.dfa, letters, origins)
}

fn rounds_grid(rounds: &[Partition]) -> Grid<'_> {
    let row = |&round: &usize| {
        let group = |members: Vec<usize>| braced(members.into_iter().map(letters));
        let groups: Vec<String> = groups(&rounds[round]).into_iter().map(group).collect();
        Row::of(round, [groups.join(" ")])
    };
    let numbers = (0..rounds.len()).collect();
    Grid::new(
        "Partitions, until no group splits",
        Shape::Records,
        "Round",
        ["Groups"],
        numbers,
        row,
    )
}

/// The members of each group.
fn groups(partition: &Partition) -> Vec<Vec<usize>> {
    let mut groups = vec![Vec::new(); partition.iter().max().map_or(0, |last| last + 1)];
    partition.iter().enumerate().for_each(|(state, &group)| groups[group].push(state));
    groups
}

fn write(
    pattern: &Pattern,
    table: &Table,
    title: &str,
    format: AutomatonFormat,
    host: &mut dyn Host,
) -> Outcome {
    match format {
        AutomatonFormat::Table(format) => match format.drawer() {
            Some(draw) => draw(&[Part::Grid(table.grid(title))], host),
            None => table.print_json(None, host),
        },
        AutomatonFormat::Dot => host.print(&finite::dot(&table.graph())),
        AutomatonFormat::Svg => match finite::svg(&table.graph()) {
            Some(picture) => host.print(&picture),
            None => {
                let message =
                    format!("mini draws at most {MOST_STATES} states and {MOST_EDGES} edges");
                let error = Diagnostic::error("too-many-states", message)
                    .with_help("use `--format dot`, and draw that with Graphviz");
                Err(host.fail(Status::Fault, error, &pattern.source))
            }
        },
    }
}
