//! An LR table as static arrays.

use super::{check_cell_count, rust};
use crate::lr::{Action, Table, Tables};
use crate::{Diagnostic, Grammar, StateId, Symbol};

pub(super) fn source(grammar: &Grammar, table: &Table) -> Result<String, Vec<Diagnostic>> {
    let cell = rust::integer_type(table.states().len().max(grammar.rules().len()));
    let (action, goto, arrays) = full_arrays(grammar, table)?;
    let shape = |rule| {
        let (lhs, length) = table.rule(rule);
        format!("    ({lhs}, {length}), // {rule}: {}\n", rust::comment(&grammar.show_rule(rule)))
    };
    let (rule_count, shapes) =
        (grammar.rules().len(), grammar.rules().map(shape).collect::<String>());
    let terminal_count = grammar.terminals().len();
    let error_terminal = super::error_terminal(grammar);
    Ok(format!(
        r#"/// The parsing table, for the functions of `mini_grammar::lr`.
#[derive(Clone, Copy, Debug)]
pub struct Tables;

#[allow(clippy::all)]
impl mini_grammar::lr::Tables for Tables {{
    #[inline(always)]
    fn action(&self, state: mini_grammar::StateId, terminal: mini_grammar::TerminalId) -> Option<mini_grammar::lr::Action> {{
        use mini_grammar::lr::Action;
        match {action} {{
            0 => None,
            ACCEPT => Some(Action::Accept),
            next @ 1.. => Some(Action::Shift(mini_grammar::StateId::new(next as usize))),
            rule => Some(Action::Reduce(mini_grammar::RuleId::new(-rule as usize))),
        }}
    }}

    #[inline(always)]
    fn goto(&self, state: mini_grammar::StateId, nonterminal: mini_grammar::NonterminalId) -> mini_grammar::StateId {{
        mini_grammar::StateId::new({goto} as usize)
    }}

    #[inline(always)]
    fn rule(&self, rule: mini_grammar::RuleId) -> (mini_grammar::NonterminalId, usize) {{
        let (lhs, length) = RULE_SHAPES[rule.index()];
        (mini_grammar::NonterminalId::new(lhs as usize), length as usize)
    }}

    fn terminal_count(&self) -> usize {{
        {terminal_count}
    }}

    fn error_terminal(&self) -> Option<mini_grammar::TerminalId> {{
        {error_terminal}
    }}
}}

/// A cell is 0 for an error, `n` to shift and go to state n, `-n` to reduce by rule n, or `ACCEPT`.
type TableCell = {cell};
const ACCEPT: TableCell = TableCell::MIN;

/// Each rule's left side and length.
#[rustfmt::skip]
static RULE_SHAPES: [(u32, u32); {rule_count}] = [
{shapes}];
{arrays}"#
    ))
}

/// The expressions that look up a cell of ACTION and of GOTO, and the arrays that they read.
fn full_arrays(
    grammar: &Grammar,
    table: &Table,
) -> Result<(&'static str, &'static str, String), Vec<Diagnostic>> {
    let (states, terminals, nonterminals) =
        (table.states().len(), grammar.terminals().len(), grammar.nonterminals().len());
    check_cell_count(states * (terminals + nonterminals))?;
    let rows = |cells: &dyn Fn(StateId) -> String| -> String {
        table.states().map(|state| format!("    [{}], // {state}\n", cells(state))).collect()
    };
    let actions = rows(&|state| {
        rust::list(grammar.terminals().map(|terminal| cell(table.action(state, terminal))))
    });
    let gotos = rows(&|state| {
        let mut row = vec![0; nonterminals];
        for &(symbol, target) in table.transitions(state) {
            if let Symbol::Nonterminal(nonterminal) = symbol {
                row[nonterminal.index()] = target.index();
            }
        }
        rust::list(row)
    });
    let arrays = format!(
        r#"
/// A row for each state, and a column for each terminal.
#[rustfmt::skip]
static ACTION: [[TableCell; {terminals}]; {states}] = [
{actions}];

/// A row for each state, and a column for each nonterminal.
#[rustfmt::skip]
static GOTO: [[TableCell; {nonterminals}]; {states}] = [
{gotos}];
"#
    );
    Ok((
        "*ACTION[state.index()].get(terminal.index())?",
        "GOTO[state.index()][nonterminal.index()]",
        arrays,
    ))
}

fn cell(action: Option<Action>) -> String {
    match action {
        None => "0".to_owned(),
        Some(Action::Shift(next)) => next.to_string(),
        Some(Action::Reduce(rule)) => format!("-{rule}"),
        Some(Action::Accept) => "ACCEPT".to_owned(),
    }
}
