//! The analyses as JSON, on one line. What can be large is written a row at a time.

use mini_grammar::analysis::{First, Follow};
use mini_grammar::{Grammar, StateId, Symbol, TerminalId, TerminalSet, lr, op};
use serde_json::{Value, json};

use super::symbols::{self, used_terminals};
use super::{AnyTable, Workbench};
use crate::draw::layout::Measures;
use crate::grid::{Cell, Row};
use crate::{Host, Outcome, grids, size};

/// Prints a whole document.
pub fn print(value: &Value, host: &mut dyn Host) -> Outcome {
    host.print(&format!("{value}\n"))
}

/// Prints an array whose elements are JSON already, without holding all of them.
pub fn print_array(elements: impl Iterator<Item = String>, host: &mut dyn Host) -> Outcome {
    host.print("[")?;
    for (index, element) in elements.enumerate() {
        host.print(if index > 0 { "," } else { "" })?;
        host.print(&element)?;
    }
    host.print("]")
}

/// Prints an object whose keys and values are JSON already, without holding all of them.
fn print_object(fields: impl Iterator<Item = (String, String)>, host: &mut dyn Host) -> Outcome {
    host.print("{")?;
    for (index, (key, value)) in fields.enumerate() {
        [if index > 0 { "," } else { "" }, &key, ":", &value]
            .iter()
            .try_for_each(|it| host.print(it))?;
    }
    host.print("}")
}

/// Prints nullable, FIRST, FOLLOW and any `op_sets`.
pub fn print_sets(
    grammar: &Grammar,
    first: &First,
    follow: &Follow,
    op_sets: Option<&op::Sets>,
    host: &mut dyn Host,
) -> Outcome {
    let (all, names) = (|| symbols::nonterminals(grammar), Names::of(grammar));
    let mut fields: Vec<(&str, Vec<&TerminalSet>)> = vec![
        ("first", all().map(|it| first.of(it)).collect()),
        ("follow", all().map(|it| follow.of(it)).collect()),
    ];
    if let Some(op_sets) = op_sets {
        fields.push(("leading", all().map(|it| op_sets.leading(it)).collect()));
        fields.push(("trailing", all().map(|it| op_sets.trailing(it)).collect()));
    }
    let mut bytes = 0;
    for set in fields.iter().flat_map(|(_, sets)| sets) {
        bytes = size::sum(set.iter().map(|it| names.get(it).len() + 1).chain([bytes]));
        size::check_bytes(bytes, size::MOST_BYTES, host)?;
    }
    host.print(r#"{"nullable":"#)?;
    print_array(all().filter(|&it| first.is_nullable(it)).map(|it| name(grammar, it)), host)?;
    for (field, sets) in fields {
        host.print(&format!(r#","{field}":"#))?;
        print_object(all().zip(sets).map(|(it, set)| (name(grammar, it), names.array(set))), host)?;
    }
    host.print("}\n")
}

/// Prints the rules and the table.
pub fn print_table(bench: &Workbench, table: &AnyTable, host: &mut dyn Host) -> Outcome {
    let grid = grids::table(table.grammar(&bench.grammar), table);
    let measures = Measures::of(&grid, host)?;
    measures.check_with(measures.header_bytes, host)?;
    print_preamble(bench, host)?;
    let keys: Vec<String> = grid.headers.iter().map(|it| format!("{}:", json!(it))).collect();
    // Put together as text: a `Value` for each of a million cells would take most of the time.
    let object = |cells: &[Cell], [open, between, close]: [&str; 3]| {
        let mut text = String::from("{");
        for (index, cell) in cells.iter().enumerate() {
            let entries = match cell.marked {
                true => &cell.text[1..cell.text.len() - 1].replace('/', between),
                false => &*cell.text,
            };
            text.extend([
                if index > 0 { "," } else { "" },
                &keys[cell.column],
                open,
                entries,
                close,
            ]);
        }
        text + "}"
    };
    let labelled = |signs| {
        grid.rows().map(move |row| (json!(row.label).to_string(), object(&row.cells, signs)))
    };
    match table {
        AnyTable::Lr(_) => {
            let state = |row: Row| {
                let actions = row.cells_in(&(0..grid.divider.unwrap_or_default()));
                let gotos = object(&row.cells[actions.len()..], [""; 3]);
                let actions = object(actions, [r#"[""#, r#"",""#, r#""]"#]);
                format!(r#"{{"action":{actions},"goto":{gotos}}}"#)
            };
            host.print(r#""states":"#)?;
            print_array(grid.rows().map(state), host)?;
        }
        AnyTable::Ll(_) => {
            host.print(r#""table":"#)?;
            print_object(labelled(["[", ",", "]"]), host)?;
        }
        AnyTable::Op(table) => {
            host.print(r#""relations":"#)?;
            print_object(labelled(["\"", "", "\""]), host)?;
            host.print(&format!(r#","functions":{}"#, functions(table)))?;
        }
    }
    host.print("}\n")
}

/// Prints the rules, and the items and transitions of each state.
pub fn print_states(bench: &Workbench, table: &lr::Table, host: &mut dyn Host) -> Outcome {
    let grammar = &bench.grammar;
    let (mut item_sets, names) = (lr::ItemSets::new(grammar, table), Names::of(grammar));
    let item = |it: &lr::StateItem| {
        let (rule, dot, text) = (it.item.rule(), it.item.dot(), json!(it.item.show(grammar)));
        let lookaheads = it.lookaheads.as_ref().map_or("null".to_owned(), |set| names.array(set));
        format!(
            r#"{{"rule":{rule},"dot":{dot},"text":{text},"kernel":{},"lookaheads":{lookaheads}}}"#,
            it.in_kernel
        )
    };
    print_preamble(bench, host)?;
    host.print(r#""states":["#)?;
    for state in table.states() {
        host.print(if state == StateId::START { r#"{"items":"# } else { r#",{"items":"# })?;
        print_array(item_sets.of(state).iter().map(item), host)?;
        host.print(r#","transitions":"#)?;
        let transitions = table.transitions(state).iter();
        print_object(transitions.map(|&(on, to)| (name(grammar, on), to.to_string())), host)?;
        host.print("}")?;
    }
    host.print("]}\n")
}

/// Opens an object with the method, the start symbol and the rules.
fn print_preamble(bench: &Workbench, host: &mut dyn Host) -> Outcome {
    let grammar = &bench.grammar;
    size::check_rules(grammar, host)?;
    let (method, start) = (json!(bench.method.name()), json!(grammar.name(grammar.start())));
    host.print(&format!(r#"{{"method":{method},"start":{start},"rules":"#))?;
    let rules = grammar.rules().skip(1).map(|rule| {
        let rhs: Value = grammar[rule].rhs.iter().map(|&symbol| grammar.name(symbol)).collect();
        json!({"lhs": grammar.name(grammar[rule].lhs), "rhs": rhs}).to_string()
    });
    print_array(rules, host)?;
    host.print(",")
}

fn name(grammar: &Grammar, symbol: impl Into<Symbol>) -> String {
    json!(grammar.name(symbol)).to_string()
}

/// The name of each terminal, as JSON.
struct Names(Vec<String>);

impl Names {
    fn of(grammar: &Grammar) -> Self {
        Self(grammar.terminals().map(|terminal| name(grammar, terminal)).collect())
    }

    fn get(&self, terminal: TerminalId) -> &str {
        &self.0[terminal.index()]
    }

    fn array(&self, set: &TerminalSet) -> String {
        format!("[{}]", Vec::from_iter(symbols::members(set).map(|it| self.get(it))).join(","))
    }
}

fn functions(table: &op::Table) -> Value {
    let Some(functions) = table.functions() else { return Value::Null };
    let grammar = table.grammar();
    let values = |function: fn(&op::Functions, TerminalId) -> usize| -> Value {
        let terminals = used_terminals(grammar).into_iter();
        terminals.map(|terminal| (grammar.name(terminal), function(&functions, terminal))).collect()
    };
    json!({"f": values(op::Functions::f), "g": values(op::Functions::g)})
}
