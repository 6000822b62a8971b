//! An LR table as static arrays.

use super::{check_cell_count, packed, rust};
use crate::lr::{Action, Table, Tables};
use crate::{Diagnostic, Grammar, StateId, Symbol, TerminalId};

pub(super) fn source(
    grammar: &Grammar,
    table: &Table,
    compress: bool,
) -> Result<String, Vec<Diagnostic>> {
    let (action, goto, arrays) =
        if compress { packed_arrays(grammar, table) } else { full_arrays(grammar, table)? };
    let accept = accept_code(table);
    let shape = |rule| {
        let (lhs, length) = table.rule(rule);
        format!("    ({lhs}, {length}), // {rule}: {}\n", rust::comment(&grammar.show_rule(rule)))
    };
    let (rule_count, shapes) =
        (grammar.rules().len(), grammar.rules().map(shape).collect::<String>());
    let terminal_count = grammar.terminals().len();
    let error_terminal = super::error_terminal(grammar);
    let with_constant = with_constant(rule_count);
    Ok(format!(
        r#"/// The parsing table, for the functions of `mini_grammar::lr`.
#[derive(Clone, Copy, Debug)]
pub struct Tables;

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
{with_constant}}}

/// A cell is 0 for an error, `n` to shift and go to state n, `-n` to reduce by rule n, or `ACCEPT`.
const ACCEPT: i32 = {accept};

/// Each rule's left side and length.
#[rustfmt::skip]
static RULE_SHAPES: [(u32, u32); {rule_count}] = [
{shapes}];
{arrays}"#
    ))
}

/// A branch on the rule lets the processor run ahead, where a look-up of its shape makes it wait.
/// The compiler's work grows with the square of the rules, and only an optimiser makes it pay.
fn with_constant(rule_count: usize) -> String {
    const MOST_RULES: usize = 150;
    if rule_count > MOST_RULES {
        return String::new();
    }
    let arm =
        |rule: usize| format!("            {rule} => reduce(mini_grammar::RuleId::new({rule})),\n");
    let (last, arms) = (rule_count - 1, String::from_iter((1..rule_count - 1).map(arm)));
    format!(
        "
    #[cfg(not(debug_assertions))]
    #[inline(always)]
    fn with_constant(&self, rule: mini_grammar::RuleId, reduce: impl FnOnce(mini_grammar::RuleId) -> mini_grammar::StateId) -> mini_grammar::StateId {{
        match rule.index() {{
{arms}            _ => reduce(mini_grammar::RuleId::new({last})),
        }}
    }}
"
    )
}

/// The expressions that look up a cell of ACTION and of GOTO, and the arrays that they read.
fn full_arrays(
    grammar: &Grammar,
    table: &Table,
) -> Result<(&'static str, &'static str, String), Vec<Diagnostic>> {
    let (states, terminals, nonterminals) =
        (table.states().len(), grammar.terminals().len(), grammar.nonterminals().len());
    let cell_type = rust::integer_type(states.max(grammar.rules().len()));
    check_cell_count(states * (terminals + nonterminals))?;
    let rows = |cells: &dyn Fn(StateId) -> String| -> String {
        table.states().map(|state| format!("    [{}], // {state}\n", cells(state))).collect()
    };
    let actions =
        rows(&|state| rust::list(grammar.terminals().map(|terminal| cell(table, state, terminal))));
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
static ACTION: [[{cell_type}; {terminals}]; {states}] = [
{actions}];

/// A row for each state, and a column for each nonterminal.
#[rustfmt::skip]
static GOTO: [[{cell_type}; {nonterminals}]; {states}] = [
{gotos}];
"#
    );
    Ok((
        "*ACTION[state.index()].get(terminal.index())? as i32",
        "GOTO[state.index()][nonterminal.index()]",
        arrays,
    ))
}

/// As [`full_arrays`]. GOTO is packed by nonterminal, since most of one's cells name the same state.
fn packed_arrays(grammar: &Grammar, table: &Table) -> (&'static str, &'static str, String) {
    let row = |state| -> packed::Row {
        let filled = table.filled_columns(grammar, state);
        let cells = filled.iter().map(|terminal| (terminal.index(), cell(table, state, terminal)));
        cells.filter(|&(_, cell)| cell != 0).collect()
    };
    let mut gotos = vec![packed::Row::new(); grammar.nonterminals().len()];
    for state in table.states() {
        for &(symbol, target) in table.transitions(state) {
            if let Symbol::Nonterminal(nonterminal) = symbol {
                gotos[nonterminal.index()].push((state.index(), target.index() as i64));
            }
        }
    }
    (
        "action::cell(state.index(), terminal.index())",
        "goto::cell(nonterminal.index(), state.index())",
        packed::exact("action", table.states().map(row), grammar.terminals().len())
            + &packed::filled_only("goto", &gotos),
    )
}

fn cell(table: &Table, state: StateId, terminal: TerminalId) -> i64 {
    match table.action(state, terminal) {
        None => 0,
        Some(Action::Shift(next)) => next.index() as i64,
        Some(Action::Reduce(rule)) => -(rule.index() as i64),
        Some(Action::Accept) => accept_code(table),
    }
}

/// The first number that is no state.
fn accept_code(table: &Table) -> i64 {
    table.states().len() as i64
}
