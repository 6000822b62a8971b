//! The JSON that the scripts draw from. A rule, a row or a state that did not fit is `null`, but
//! those that the recorded steps pass through are always there.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use mini_diagnostic::wording::{shortened, visible};
use mini_grammar::lr::{self, ItemSets};
use mini_grammar::{Grammar, RuleId, StateId, Symbol};
use serde_json::{Value, json};

use super::Parser;
use super::limits::{self, Budget};
use super::stepping::Recording;
use crate::grid::{Grid, Row};
use crate::{grids, names_in};

/// An object for each parser.
pub fn of(parsers: &[Parser]) -> Value {
    parsers.iter().map(parser).collect()
}

fn parser(parser: &Parser) -> Value {
    let grammar = parser.grammar();
    let mut recording = parser.sentence.map(|sentence| Recording::of(parser, sentence));
    let mut grid = grids::table(grammar, &parser.table);
    let visited = recording.as_mut().map(|it| it.visit_rows(grammar, &grid)).unwrap_or_default();
    let mut needed = recording.as_ref().map(|it| it.rules(grammar)).unwrap_or_default();
    let automaton = parser.lr_table().map(|table| automaton(grammar, table, &visited, &mut needed));
    for note in parser.table.prefix_notes() {
        grid.title = format!("{}; {}", grid.title, note.message.replace('`', ""));
    }
    json!({
        "id": parser.method().name(),
        "method": parser.method().to_string(),
        "start": name(grammar, grammar.start()),
        "rules": rules(grammar, &needed),
        "table": table(&grid, &visited),
        "automaton": automaton,
        "recording": recording.map(|it| it.json(grammar)),
    })
}

/// A symbol's name, by which the scripts also look it up.
pub fn name(grammar: &Grammar, symbol: impl Into<Symbol>) -> Value {
    short(grammar.name(symbol)).into()
}

/// A name as the scripts get it.
pub fn short(name: &str) -> String {
    visible(&shortened(name, limits::NAME_LENGTH)).into_owned()
}

fn rules(grammar: &Grammar, needed: &BTreeSet<RuleId>) -> Value {
    let mut budget = Budget(limits::RULE_BYTES);
    let kept = |id: RuleId| {
        (!budget.is_spent() || needed.contains(&id)).then(|| {
            let rule = rule(grammar, id);
            budget.spend(rule.to_string().len());
            rule
        })
    };
    grammar.rules().map(kept).collect()
}

fn rule(grammar: &Grammar, id: RuleId) -> Value {
    let rhs: Value = grammar[id].rhs.iter().map(|&symbol| name(grammar, symbol)).collect();
    json!({"lhs": name(grammar, grammar[id].lhs), "rhs": rhs})
}

fn table(grid: &Grid, visited: &BTreeSet<usize>) -> Value {
    let mut budget = Budget(limits::TABLE_BYTES);
    let rows = (0..grid.row_count).map(|index| {
        (!budget.is_spent() || visited.contains(&index)).then(|| {
            let row = row(&(grid.row)(index));
            budget.spend(row.to_string().len());
            row
        })
    });
    json!({
        "title": grid.title,
        "corner": grid.corner,
        "headers": grid.headers.iter().map(|header| short(header)).collect::<Value>(),
        "divider": grid.divider,
        "rows": rows.collect::<Value>(),
    })
}

/// The label, and each text with the columns that have it: one reduction often fills a row.
fn row(row: &Row) -> Value {
    let mut columns: BTreeMap<&str, Vec<usize>> = BTreeMap::new();
    row.cells.iter().for_each(|cell| columns.entry(&cell.text).or_default().push(cell.column));
    json!([short(&row.label), columns])
}

/// Each state's items as `[rule, dot, lookaheads]`, and its transitions as `[symbol, target]`.
/// Lookaheads are given by their place in a list, as many items share them.
/// The rules of the items are added to `needed`.
fn automaton(
    grammar: &Grammar,
    table: &lr::Table,
    visited: &BTreeSet<usize>,
    needed: &mut BTreeSet<RuleId>,
) -> Value {
    /// About what an item takes, with its rule.
    const ITEM_BYTES: usize = 50;
    let (mut item_sets, mut budget) = (ItemSets::new(grammar, table), Budget(limits::STATE_BYTES));
    let (mut places, mut lookaheads) = (HashMap::new(), Vec::new());
    // Even the states that must be there go without lookaheads once these are too many.
    let mut reserve = Budget(2 * limits::STATE_BYTES);
    let describe = |state: StateId| {
        if budget.is_spent() && !visited.contains(&state.index()) {
            return Value::Null;
        }
        let items = item_sets.of(state);
        let closure_fits = !budget.is_spent() && items.len() * ITEM_BYTES <= limits::STATE_BYTES;
        let mut item = |it: &lr::StateItem| {
            needed.insert(it.item.rule());
            let place = it.lookaheads.as_ref().and_then(|set| {
                if !places.contains_key(set) && !reserve.is_spent() {
                    let text =
                        Vec::from_iter(names_in(grammar, set).into_iter().map(short)).join(" ");
                    budget.spend(text.len());
                    reserve.spend(text.len());
                    places.insert(set.clone(), lookaheads.len());
                    lookaheads.push(text);
                }
                places.get(set).copied()
            });
            json!([it.item.rule().index(), it.item.dot(), place])
        };
        let (kernel, closure) = items.split_at(items.partition_point(|it| it.in_kernel));
        let transitions = table.transitions(state).iter();
        let transitions = transitions.map(|&(on, to)| json!([name(grammar, on), to.index()]));
        let state = json!({
            "kernel": kernel.iter().map(&mut item).collect::<Value>(),
            "closure": closure_fits.then(|| closure.iter().map(&mut item).collect::<Value>()),
            "transitions": closure_fits.then(|| transitions.collect::<Value>()),
        });
        budget.spend(state.to_string().len());
        state
    };
    let states: Value = table.states().map(describe).collect();
    json!({"states": states, "lookaheads": lookaheads})
}
