//! Each analysis as a [`Grid`], laid out as in the textbook.

use mini_grammar::analysis::{First, Follow, Verdict};
use mini_grammar::{Grammar, NonterminalId, StateId, TerminalId, TerminalSet, ll, lr, op};

use super::AnyTable;
use super::grid::{Cell, Grid, Row, Shape, cells};
use super::symbols::{self, move_name, names_in, used_nonterminals, used_terminals};

/// The parsing table of any method.
pub fn table<'a>(grammar: &'a Grammar, table: &'a AnyTable) -> Grid<'a> {
    match table {
        AnyTable::Lr(table) => action_and_goto(grammar, table),
        AnyTable::Ll(table) => predictions(grammar, table),
        AnyTable::Op(table) => relations(table),
    }
}

fn action_and_goto<'a>(grammar: &'a Grammar, table: &'a lr::Table) -> Grid<'a> {
    let terminals = match table.method() {
        // It reduces even on a terminal that no rule has, and may have a conflict there.
        lr::Method::Lr0 => symbols::terminals(grammar).collect(),
        _ => used_terminals(grammar),
    };
    let (nonterminals, divider) = (used_nonterminals(grammar), terminals.len());
    let mut headers = names(grammar, &terminals);
    headers.extend(nonterminals.iter().map(|&nonterminal| grammar.name(nonterminal)));
    let columns = Columns::new(grammar, &terminals);
    let row = move |&state: &StateId| {
        let filled = table.filled_columns(grammar, state);
        let moves = columns.of(&filled).map(|(column, on)| (column, table.moves(state, on)));
        let mut cells = cells(moves, move_name);
        let gotos = table.transitions(state).iter().filter_map(|(symbol, target)| {
            let index = nonterminals.binary_search(&symbol.nonterminal()?).ok()?;
            Cell::of(divider + index, [target.to_string()])
        });
        cells.extend(gotos);
        Row { label: state.to_string(), cells }
    };
    let (title, states) = (format!("{} table", table.method()), table.states().collect());
    Grid {
        divider: Some(divider),
        ..Grid::new(title, Shape::Matrix, "State", headers, states, row)
    }
}

fn predictions<'a>(grammar: &'a Grammar, table: &'a ll::Table) -> Grid<'a> {
    let terminals = used_terminals(grammar);
    let headers = names(grammar, &terminals);
    let columns = Columns::new(grammar, &terminals);
    let row = move |&lhs: &NonterminalId| {
        let filled = table.filled_columns(grammar, lhs);
        let rules = columns.of(&filled).map(|(column, on)| (column, table.rules(lhs, on)));
        Row { label: grammar.name(lhs).to_owned(), cells: cells(rules, |rule| rule.to_string()) }
    };
    Grid::new("LL(1) table", Shape::Matrix, "", headers, used_nonterminals(grammar), row)
}

fn relations(table: &op::Table) -> Grid<'_> {
    let grammar = table.grammar();
    let terminals = used_terminals(grammar);
    let (headers, keys) = (names(grammar, &terminals), terminals.clone());
    let columns = Columns::new(grammar, &terminals);
    let row = move |&left: &TerminalId| {
        let filled = table.filled_columns(left);
        let signs =
            columns.of(&filled).map(|(column, right)| (column, table.relations(left, right)));
        Row { label: grammar.name(left).to_owned(), cells: cells(signs, |sign| sign.to_string()) }
    };
    let title = "Precedence relations (row on the stack, column next in the input)";
    Grid::new(title, Shape::Matrix, "", headers, keys, row)
}

/// The precedence functions, if there are any.
pub fn functions(table: &op::Table) -> Option<Grid<'_>> {
    type Function = fn(&op::Functions, TerminalId) -> usize;
    let (functions, terminals) = (table.functions()?, used_terminals(table.grammar()));
    let headers = names(table.grammar(), &terminals);
    let row = move |&(name, function): &(&str, Function)| {
        Row::of(name, terminals.iter().map(|&terminal| function(&functions, terminal).to_string()))
    };
    let keys: Vec<(&str, Function)> = vec![("f", op::Functions::f), ("g", op::Functions::g)];
    Some(Grid::new("Precedence functions", Shape::Matrix, "", headers, keys, row))
}

/// Nullable, FIRST, FOLLOW and any `op_sets`. As in the textbook, FIRST of a nullable symbol has `ε`.
pub fn sets<'a>(
    grammar: &'a Grammar,
    first: &'a First,
    follow: &'a Follow,
    op_sets: Option<&'a op::Sets>,
) -> Grid<'a> {
    let braced = |names: Vec<&str>| [vec!["{"], names, vec!["}"]].concat().join(" ");
    let row = move |&symbol: &NonterminalId| {
        let nullable = first.is_nullable(symbol);
        let mut starts = names_in(grammar, first.of(symbol));
        starts.extend(nullable.then_some("ε"));
        let followers = names_in(grammar, follow.of(symbol));
        let mut cells = vec![yes_or_no(nullable), braced(starts), braced(followers)];
        let outermost = op_sets.iter().flat_map(|it| [it.leading(symbol), it.trailing(symbol)]);
        cells.extend(outermost.map(|set| braced(names_in(grammar, set))));
        Row::of(grammar.name(symbol), cells)
    };
    let mut headers = vec!["Nullable", "FIRST", "FOLLOW"];
    headers.extend(op_sets.iter().flat_map(|_| ["LEADING", "TRAILING"]));
    let keys = symbols::nonterminals(grammar);
    Grid::new("", Shape::Records, "Symbol", headers, keys.collect(), row)
}

/// Which methods take a grammar, and what stands in the way of the others.
pub fn verdicts(grammar: &Grammar, verdicts: Vec<Verdict>) -> Grid<'_> {
    let row = move |verdict: &Verdict| {
        let reason = if verdict.needs_precedence {
            "(only with precedence: the rules alone have conflicts)".to_owned()
        } else {
            verdict.reason(grammar)
        };
        Row::of(verdict.method, [verdict.fits.map_or("unknown".to_owned(), yes_or_no), reason])
    };
    Grid::new("", Shape::Records, "Method", ["Fits", "Why not"], verdicts, row)
}

/// The column of each terminal that has one.
struct Columns(Vec<Option<usize>>);

impl Columns {
    fn new(grammar: &Grammar, terminals: &[TerminalId]) -> Self {
        let mut columns = vec![None; grammar.terminals().len()];
        (0..).zip(terminals).for_each(|(column, it)| columns[it.index()] = Some(column));
        Self(columns)
    }

    /// The members of `set` with their columns, from left to right.
    fn of(&self, set: &TerminalSet) -> impl Iterator<Item = (usize, TerminalId)> {
        symbols::members(set).filter_map(|terminal| Some((self.0[terminal.index()]?, terminal)))
    }
}

fn names<'a>(grammar: &'a Grammar, terminals: &[TerminalId]) -> Vec<&'a str> {
    terminals.iter().map(|&terminal| grammar.name(terminal)).collect()
}

fn yes_or_no(answer: bool) -> String {
    if answer { "yes" } else { "no" }.to_owned()
}
