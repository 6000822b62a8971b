//! Our tables against those that CUP dumps. `.ci/run` installs CUP.
//!
//! CUP counts conflicts by pairs of items, so it is the cells in conflict that are compared. It
//! also keeps useless rules and unreachable states, so the grammars here have no useless rule.

mod common;
mod peer;

use std::collections::{BTreeMap, BTreeSet};
use std::fs;

use mini_grammar::lr::{Method, Table};
use mini_grammar::{Associativity, Grammar, Notation};
use peer::{Move, Peer};

#[test]
#[ignore = "needs CUP"]
fn written_grammars() {
    compare(include_str!("cup_files/statements.cup"));
    compare(include_str!("cup_files/conflicts.cup"));
}

#[test]
#[ignore = "needs CUP"]
fn random_grammars() {
    let grammars = common::random_grammars(5, true).map(|(_, grammar)| grammar);
    let all_useful = |grammar: &Grammar| grammar.rules().all(|rule| grammar[rule].useful);
    let usable = grammars.filter(|grammar| all_useful(grammar) && grammar.rules().len() > 4);
    let texts = usable.map(|grammar| in_cup_notation(&grammar));
    texts.filter(|text| !misleads_cup(text)).take(120).for_each(|text| compare(&text));
}

/// Where a goto on `A` leads to a state in which `A` starts again, CUP 0.11b may pass lookaheads
/// to the wrong state's items. Its table is then not the LALR table, which bison's and ours are.
fn misleads_cup(text: &str) -> bool {
    let lines = text.lines().filter(|line| !line.starts_with("precedence"));
    let grammar = Grammar::read(&lines.collect::<String>(), Notation::Cup).unwrap();
    let table = Table::build(&grammar, Method::Lr0).unwrap();
    let mut transitions = table.states().flat_map(|state| table.transitions(state));
    transitions.any(|&(symbol, target)| {
        symbol.nonterminal().is_some()
            && table.transitions(target).iter().any(|&(on, _)| on == symbol)
    })
}

fn compare(text: &str) {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("input.cup"), text).unwrap();
    let arguments = ["-expect", "100000", "-dump_grammar", "-dump_tables", "input.cup"];
    let dump = peer::run("cup", &arguments, folder.path(), text);

    let grammar = Grammar::read(text, Notation::Cup).unwrap();
    let table = Table::build(&grammar, Method::Lalr).unwrap();
    let pairing = from_dump(&dump).assert_equals(&grammar, &table, text);
    let ours: BTreeSet<(usize, &str)> = (table.conflicts().iter())
        .map(|cell| (pairing.states[&cell.state], &*pairing.symbols[&cell.terminal.into()]))
        .collect();
    let mut theirs = cells_in_conflict(&dump);
    theirs.retain(|(state, _)| pairing.states.values().any(|reached| reached == state));
    assert_eq!(ours, theirs, "the conflicts of {text}");
}

fn from_dump(dump: &str) -> Peer {
    let mut rules: Vec<Vec<String>> = (section(dump, "= Productions =").lines())
        .map(|line| line.split_whitespace().skip(1).filter(|&word| word != "::="))
        .map(|symbols| symbols.map(str::to_owned).collect())
        .collect();
    // CUP puts its added rule after the first written one, unless `start with` came before that.
    let added = rules.iter().position(|rule| rule[0] == "$START").unwrap();
    rules[..=added].rotate_right(1);
    let renumber = |rule: usize| if rule == added { 0 } else { rule + usize::from(rule < added) };

    let mut states: Vec<BTreeMap<String, Vec<Move>>> = Vec::new();
    for (symbols, table) in
        [("= Terminals =", "ACTION_TABLE"), ("= Non terminals =", "REDUCE_TABLE")]
    {
        let names = section(dump, symbols).split_whitespace();
        let names: Vec<&str> = names.map(|name| name.split_once(']').unwrap().1).collect();
        for (state, row) in section(dump, table).split("From state").skip(1).enumerate() {
            states.resize(states.len().max(state + 1), BTreeMap::new());
            for cell in row.split('[').skip(1).filter(|cell| !cell.contains("NONASSOC")) {
                let [symbol, number] = numbers(cell)[..] else { panic!("a strange cell: {cell}") };
                let reduces = cell.contains("REDUCE");
                let only =
                    if reduces { Move::Reduce(renumber(number)) } else { Move::Shift(number) };
                states[state].insert(names[symbol].to_owned(), vec![only]);
            }
        }
    }
    Peer { rules, states, lists_losers: false }
}

/// The lines after a heading, up to a blank line or a ruler.
fn section<'dump>(dump: &'dump str, heading: &str) -> &'dump str {
    let (_, rest) = dump.split_once(heading).unwrap().1.split_once('\n').unwrap();
    &rest[..["\n\n", "\n---"].iter().filter_map(|end| rest.find(end)).min().unwrap()]
}

fn numbers(text: &str) -> Vec<usize> {
    text.split(|next: char| !next.is_ascii_digit()).filter_map(|run| run.parse().ok()).collect()
}

fn cells_in_conflict(dump: &str) -> BTreeSet<(usize, &str)> {
    let mut cells = BTreeSet::new();
    for warning in dump.split("conflict found in state").skip(1) {
        let state = numbers(warning.lines().next().unwrap())[0];
        let line = warning.lines().find(|line| line.starts_with("  under symbol")).unwrap();
        let symbols = line.split([' ', ',', '{', '}']).filter(|word| !word.is_empty()).skip(2);
        cells.extend(symbols.map(|symbol| (state, symbol)));
    }
    cells
}

fn in_cup_notation(grammar: &Grammar) -> String {
    let terminals = grammar.terminals().skip(1).map(|terminal| grammar.name(terminal));
    let nonterminals = grammar.nonterminals().skip(1).map(|nonterminal| grammar.name(nonterminal));
    let mut text = format!(
        "terminal {};\nnon terminal {};\n",
        terminals.chain(["unused"]).collect::<Vec<_>>().join(", "),
        nonterminals.collect::<Vec<_>>().join(", ")
    );
    let mut levels: BTreeMap<(usize, &str), Vec<&str>> = BTreeMap::new();
    for terminal in grammar.terminals() {
        let Some(precedence) = grammar[terminal].precedence else { continue };
        let grouping = match precedence.associativity {
            Associativity::Left => "left",
            Associativity::Right => "right",
            Associativity::Nonassoc => "nonassoc",
            _ => continue,
        };
        levels.entry((precedence.level, grouping)).or_default().push(grammar.name(terminal));
    }
    for ((_, grouping), names) in levels {
        text += &format!("precedence {grouping} {};\n", names.join(", "));
    }
    for rule in grammar.rules().skip(1) {
        let written = grammar.show_rule(rule).replace("->", "::=").replace('ε', "");
        let prec = grammar[rule].prec.map(|prec| format!(" %prec {}", grammar.name(prec)));
        text += &format!("{written}{};\n", prec.unwrap_or_default());
    }
    text
}
