//! The limits on the size of a result. It is measured first, so a refusal comes before any output.
//!
//! A table or a list of states can be quadratic in the grammar, and nobody reads gigabytes.

use mini_diagnostic::Diagnostic;
use mini_diagnostic::wording::thousands;
use mini_grammar::earley::Chart;
use mini_grammar::lr::{self, ItemSets};
use mini_grammar::{Grammar, Symbol, TerminalSet};

use crate::{AnyTable, Host, Outcome, SourceMap, Status};

/// The most bytes in a result that is written as it is made.
pub const MOST_BYTES: usize = 1_000_000_000;
/// The most bytes in a document, which is held in memory until it is whole.
pub const MOST_DOCUMENT_BYTES: usize = 500_000_000;
/// The most bytes in the text of all rules, for a command that holds it several times over.
const MOST_RULE_BYTES: usize = 200_000_000;
/// The most filled cells in a table.
pub const MOST_CELLS: usize = 70_000_000;
/// The same for LaTeX, whose panels take several passes through the table.
pub const MOST_LATEX_CELLS: usize = 30_000_000;
/// The most filled cells in a table that an answer is checked against.
pub const MOST_MARKED_CELLS: usize = 2_000_000;
/// The most moves in all conflicts, if each is to be explained.
pub const MOST_MOVES: usize = 1_000_000;

/// Refuses a result of more than `most` bytes.
pub fn check_bytes(bytes: usize, most: usize, host: &mut dyn Host) -> Outcome {
    check(bytes, most, "bytes", host)
}

/// Refuses a table with more than `most` filled cells.
pub fn check_cells(cells: usize, most: usize, host: &mut dyn Host) -> Outcome {
    check(cells, most, "filled cells", host)
}

/// The same for a parsing table, whose cells are counted without being spelled.
pub fn check_table(
    grammar: &Grammar,
    table: &AnyTable,
    most: usize,
    host: &mut dyn Host,
) -> Outcome {
    let rows: Box<dyn Iterator<Item = TerminalSet>> = match table {
        AnyTable::Lr(table) => Box::new(table.states().map(|it| table.filled_columns(grammar, it))),
        AnyTable::Ll(table) => {
            Box::new(grammar.nonterminals().map(|it| table.filled_columns(grammar, it)))
        }
        AnyTable::Op(table) => {
            Box::new(table.grammar().terminals().map(|it| table.filled_columns(it)))
        }
    };
    check_cells(sum(rows.map(|row| row.len())), most, host)
}

/// Refuses a result that has more than `most` of some `unit`.
pub fn check(count: usize, most: usize, unit: &str, host: &mut dyn Host) -> Outcome {
    if count <= most {
        return Ok(());
    }
    let message = format!("the result is too large: the limit is {} {unit}", thousands(most));
    let error = Diagnostic::error("result-too-large", message);
    host.report(&[error], &SourceMap::default());
    Err(Status::Fault.into())
}

/// The bytes that a format adds to each of these in a list of states.
pub struct Markup {
    pub item: usize,
    pub lookahead: usize,
    pub transition: usize,
}

/// Refuses to list the states of `table` if that takes more than about `most` bytes.
pub fn check_states(
    grammar: &Grammar,
    table: &lr::Table,
    markup: Markup,
    most: usize,
    host: &mut dyn Host,
) -> Outcome {
    let (rule_bytes, mut item_sets) = (rule_bytes(grammar), ItemSets::new(grammar, table));
    let (mut bytes, mut last_set) = (0_usize, (TerminalSet::default(), 0));
    for state in table.states() {
        for item in item_sets.of(state) {
            // Neighbouring items mostly share their lookaheads.
            if let Some(set) = item.lookaheads.filter(|set| *set != last_set.0) {
                let size = set.iter().map(|it| grammar.name(it).len() + markup.lookahead).sum();
                last_set = (set, size);
            }
            bytes = bytes
                .saturating_add(markup.item + rule_bytes[item.item.rule().index()] + last_set.1);
        }
        for &(symbol, _) in table.transitions(state) {
            bytes = bytes.saturating_add(markup.transition + grammar.name(symbol).len());
        }
        check_bytes(bytes, most, host)?;
    }
    Ok(())
}

/// Refuses to list the rules if they are too long, as each repeats its left side.
pub fn check_rules(grammar: &Grammar, host: &mut dyn Host) -> Outcome {
    check_bytes(sum(rule_bytes(grammar)), MOST_BYTES, host)
}

/// Refuses work that holds the text of every rule, if long names make that too large.
pub fn check_rule_text(grammar: &Grammar, host: &mut dyn Host) -> Outcome {
    check(sum(rule_bytes(grammar)), MOST_RULE_BYTES, "bytes in the rules, spelled out", host)
}

/// Refuses to list the items of `chart` if they are too long. Each row is as wide as the widest.
pub fn check_chart(grammar: &Grammar, chart: &Chart, host: &mut dyn Host) -> Outcome {
    let (rule_bytes, items) =
        (rule_bytes(grammar), (0..chart.set_count()).flat_map(|set| chart.set(set)));
    let (rows, widest) = items.fold((0_usize, 0), |(rows, widest), (item, _)| {
        (rows + 1, rule_bytes[item.rule().index()].max(widest))
    });
    check(rows.saturating_mul(widest), MOST_RULE_BYTES, "bytes in the rules, spelled out", host)
}

/// The length of each rule's text.
fn rule_bytes(grammar: &Grammar) -> Vec<usize> {
    let word = |symbol: Symbol| grammar.name(symbol).len() + 1;
    let rules = grammar.rules().map(|rule| &grammar[rule]);
    rules.map(|rule| word(rule.lhs.into()) + sum(rule.rhs.iter().map(|&it| word(it)))).collect()
}

/// A sum that does not overflow, even with the 32 bits of WebAssembly.
pub fn sum(sizes: impl IntoIterator<Item = usize>) -> usize {
    sizes.into_iter().fold(0, usize::saturating_add)
}
