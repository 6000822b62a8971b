//! A packed table has every cell of the full one, so no driver or strategy can tell them apart.
//! These tests read the arrays out of the generated source; `generate_compile.rs` runs its lookup.

mod common;

use common::{random_grammars, yacc};
use mini_grammar::generate::Generator;
use mini_grammar::ll::Tables as _;
use mini_grammar::lr::{Action, Tables as _};
use mini_grammar::{Grammar, Method, Notation, Symbol, ll, lr};

#[test]
fn packed_lr_tables_have_the_same_cells() {
    for (text, grammar) in random_grammars(61, true).take(300) {
        for method in [lr::Method::Lr0, lr::Method::Slr, lr::Method::Lalr, lr::Method::Lr1] {
            assert_same_lr_cells(&text, &grammar, method);
        }
    }
}

#[test]
fn a_large_table_with_nonassoc_errors_has_the_same_cells() {
    let operators: Vec<String> = (0..70).map(|number| format!("\"o{number}\"")).collect();
    let levels: String =
        operators.iter().map(|operator| format!("%nonassoc {operator}\n")).collect();
    let rules: String = operators.iter().map(|operator| format!("| e {operator} e ")).collect();
    let text = format!("{levels}%%\ne : 'n' | '(' e ')' {rules};");
    assert_same_lr_cells(&text, &yacc(&text), lr::Method::Lr1);
}

#[test]
fn packed_ll_tables_have_the_same_cells() {
    for (text, grammar) in random_grammars(62, false).take(500) {
        let table = ll::Table::build(&grammar);
        let source = packed(Method::Ll1, &format!("%expect {}\n{text}", table.conflicts().len()));
        let predict = Packed::read(&source, "predict");
        for row in grammar.nonterminals() {
            for column in grammar.terminals() {
                let rule = table.predict(row, column).map_or(0, |rule| rule.index() as i64);
                assert_eq!(predict.exact(row.index(), column.index(), &grammar), rule, "{text}");
            }
        }
    }
}

fn assert_same_lr_cells(text: &str, grammar: &Grammar, method: lr::Method) {
    let table = lr::Table::build(grammar, method).unwrap();
    let (shift_reduce, reduce_reduce) = (table.shift_reduce_count(), table.reduce_reduce_count());
    let text = format!("%expect {shift_reduce}\n%expect-rr {reduce_reduce}\n{text}");
    let source = packed(Method::Lr(method), &text);
    let (action, goto) = (Packed::read(&source, "action"), Packed::read(&source, "goto"));
    for state in table.states() {
        for terminal in grammar.terminals() {
            let code = table.action(state, terminal).map_or(0, |action| match action {
                Action::Shift(next) => next.index() as i64,
                Action::Reduce(rule) => -(rule.index() as i64),
                Action::Accept => table.states().len() as i64,
            });
            assert_eq!(action.exact(state.index(), terminal.index(), grammar), code, "{text}");
        }
        for &(symbol, target) in table.transitions(state) {
            if let Symbol::Nonterminal(symbol) = symbol {
                assert_eq!(
                    goto.filled(symbol.index(), state.index()),
                    target.index() as i64,
                    "{text}"
                );
            }
        }
    }
}

fn packed(method: Method, text: &str) -> String {
    Generator::new(method).compressed().generate("g.y", text, Notation::Yacc).unwrap()
}

struct Packed([Vec<i64>; 6]);

impl Packed {
    fn read(source: &str, module: &str) -> Self {
        let (_, source) = source.split_once(&format!("mod {module} {{")).unwrap();
        Self(["PATTERN", "FILLED", "DEFAULT", "OFFSET", "CHECK", "VALUE"].map(|name| {
            let items = source.split_once(&format!("static {name}:")).map_or("", |(_, rest)| {
                rest.split_once("= [").unwrap().1.split_once(']').unwrap().0
            });
            items
                .split_whitespace()
                .map(|item| item.trim_end_matches(',').parse().unwrap())
                .collect()
        }))
    }

    fn exact(&self, row: usize, column: usize, grammar: &Grammar) -> i64 {
        let [pattern, filled, ..] = &self.0;
        let byte =
            filled[pattern[row] as usize * grammar.terminals().len().div_ceil(8) + column / 8];
        if byte >> (column % 8) & 1 == 0 { 0 } else { self.filled(row, column) }
    }

    fn filled(&self, row: usize, column: usize) -> i64 {
        let [.., default, offset, check, value] = &self.0;
        let slot = offset[row] as usize + column;
        if check.get(slot) == Some(&(column as i64 + 1)) { value[slot] } else { default[row] }
    }
}
