//! An LL(1) table as static arrays, and the grammar's markers as an enum.

use super::{check_cell_count, packed, rust};
use crate::ll::{Entry, Table, Tables};
use crate::{Diagnostic, Grammar, NonterminalId, RuleId, TerminalId};

pub(super) fn source(
    grammar: &Grammar,
    table: &Table,
    compress: bool,
) -> Result<String, Vec<Diagnostic>> {
    let (terminals, rules) = (grammar.terminals().len(), grammar.rules().len());
    let (lookup, arrays) =
        if compress { packed_arrays(grammar, table) } else { full_array(grammar, table)? };
    let body = |rule: RuleId| {
        let entries = rust::list(table.reversed_body(rule).iter().map(entry));
        format!("        &[{entries}], // {rule}: {}\n", rust::comment(&grammar.show_rule(rule)))
    };
    let bodies: String = grammar.rules().map(body).collect();
    let (start, markers) = (grammar.start(), markers(grammar));
    let error_terminal = super::error_terminal(grammar);
    Ok(format!(
        r#"{markers}/// The parsing table, for the functions of `mini_grammar::ll`.
#[derive(Clone, Copy, Debug)]
pub struct Tables;

impl mini_grammar::ll::Tables for Tables {{
    fn start(&self) -> mini_grammar::NonterminalId {{
        mini_grammar::NonterminalId::new({start})
    }}

    #[inline(always)]
    fn predict(&self, nonterminal: mini_grammar::NonterminalId, terminal: mini_grammar::TerminalId) -> Option<mini_grammar::RuleId> {{
        let rule = {lookup};
        (rule != 0).then(|| mini_grammar::RuleId::new(rule as usize))
    }}

    #[inline(always)]
    fn reversed_body(&self, rule: mini_grammar::RuleId) -> &[mini_grammar::ll::Entry] {{
        REVERSED_BODIES[rule.index()]
    }}

    fn terminal_count(&self) -> usize {{
        {terminals}
    }}

    fn error_terminal(&self) -> Option<mini_grammar::TerminalId> {{
        {error_terminal}
    }}
}}
{arrays}
/// Each rule's right side, last symbol first.
#[rustfmt::skip]
#[allow(unused_imports)]
static REVERSED_BODIES: [&[mini_grammar::ll::Entry]; {rules}] = {{
    use mini_grammar::ll::Entry::{{Marker, Nonterminal, Terminal}};
    use mini_grammar::{{NonterminalId as N, TerminalId as T}};
    [
{bodies}    ]
}};
"#
    ))
}

/// The expression that looks up a cell, and the array that it reads.
fn full_array(grammar: &Grammar, table: &Table) -> Result<(&'static str, String), Vec<Diagnostic>> {
    let (terminals, nonterminals) = (grammar.terminals().len(), grammar.nonterminals().len());
    check_cell_count(terminals * nonterminals)?;
    let row = |nonterminal| {
        let name = rust::comment(grammar.name(nonterminal));
        format!("    [{}], // {name}\n", rust::list(cells(table, nonterminal)))
    };
    let rows: String = grammar.nonterminals().map(row).collect();
    let cell = rust::integer_type(grammar.rules().len());
    let array = format!(
        "
/// A row for each nonterminal, and a column for each terminal. A cell is a rule, or 0 for an error.
#[rustfmt::skip]
static PREDICT: [[{cell}; {terminals}]; {nonterminals}] = [
{rows}];
"
    );
    Ok(("*PREDICT[nonterminal.index()].get(terminal.index())?", array))
}

fn packed_arrays(grammar: &Grammar, table: &Table) -> (&'static str, String) {
    let row = |nonterminal| {
        let cell =
            |on: TerminalId| Some((on.index(), table.predict(nonterminal, on)?.index() as i64));
        table
            .filled_columns(grammar, nonterminal)
            .iter()
            .filter_map(cell)
            .filter(|&(_, rule)| rule != 0)
            .collect()
    };
    let arrays =
        packed::exact("predict", grammar.nonterminals().map(row), grammar.terminals().len());
    ("predict::cell(nonterminal.index(), terminal.index())", arrays)
}

fn cells(table: &Table, nonterminal: NonterminalId) -> impl Iterator<Item = i64> {
    let rule = move |terminal| table.predict(nonterminal, TerminalId::new(terminal));
    (0..table.terminal_count()).map(move |terminal| rule(terminal).map_or(0, RuleId::index) as i64)
}

fn entry(entry: &Entry) -> String {
    match entry {
        Entry::Terminal(terminal) => format!("Terminal(T::new({terminal}))"),
        Entry::Nonterminal(nonterminal) => format!("Nonterminal(N::new({nonterminal}))"),
        Entry::Marker(marker) => format!("Marker({marker})"),
        Entry::Complete(_) => unreachable!("only the driver pushes the end of a rule"),
    }
}

fn markers(grammar: &Grammar) -> String {
    let variants = rust::variants(grammar.marker_names.iter().map(String::as_str));
    if variants.is_empty() {
        return String::new();
    }
    let declarations: String = variants.iter().map(|variant| format!("    {variant},\n")).collect();
    let (count, all) =
        (variants.len(), rust::list(variants.iter().map(|variant| format!("Marker::{variant}"))));
    format!(
        r#"/// An `@marker` of the grammar.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs, clippy::all)]
pub enum Marker {{
{declarations}}}

/// Each marker, by the number that `Step::Marker` gives.
#[allow(dead_code)]
pub static MARKERS: [Marker; {count}] = [{all}];

"#
    )
}
