//! An LL(1) table as static arrays, and the grammar's markers as an enum.

use super::{check_cell_count, rust};
use crate::ll::{Entry, Table, Tables};
use crate::{Diagnostic, Grammar, NonterminalId, RuleId};

pub(super) fn source(grammar: &Grammar, table: &Table) -> Result<String, Vec<Diagnostic>> {
    let (terminals, nonterminals, rules) =
        (grammar.terminals().len(), grammar.nonterminals().len(), grammar.rules().len());
    check_cell_count(terminals * nonterminals)?;
    let row = |nonterminal: NonterminalId| {
        let cells = grammar
            .terminals()
            .map(|terminal| table.predict(nonterminal, terminal).map_or(0, RuleId::index));
        format!("    [{}], // {}\n", rust::list(cells), rust::comment(grammar.name(nonterminal)))
    };
    let body = |rule: RuleId| {
        let entries = rust::list(table.reversed_body(rule).iter().map(entry));
        format!("        &[{entries}], // {rule}: {}\n", rust::comment(&grammar.show_rule(rule)))
    };
    let rows: String = grammar.nonterminals().map(row).collect();
    let bodies: String = grammar.rules().map(body).collect();
    let (start, cell, markers) = (grammar.start(), rust::integer_type(rules), markers(grammar));
    let error_terminal = super::error_terminal(grammar);
    Ok(format!(
        r#"{markers}/// The parsing table, for the functions of `mini_grammar::ll`.
#[derive(Clone, Copy, Debug)]
pub struct Tables;

#[allow(clippy::all)]
impl mini_grammar::ll::Tables for Tables {{
    fn start(&self) -> mini_grammar::NonterminalId {{
        mini_grammar::NonterminalId::new({start})
    }}

    #[inline(always)]
    fn predict(&self, nonterminal: mini_grammar::NonterminalId, terminal: mini_grammar::TerminalId) -> Option<mini_grammar::RuleId> {{
        let rule = *PREDICT[nonterminal.index()].get(terminal.index())?;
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

/// A row for each nonterminal, and a column for each terminal. A cell is a rule, or 0 for an error.
#[rustfmt::skip]
static PREDICT: [[{cell}; {terminals}]; {nonterminals}] = [
{rows}];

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
