//! The common case of a scanner as code, which is about twice as fast as its table.
//!
//! The code follows the automaton of the initial condition. If that stops right at the end of a plain
//! rule's match, the token is found. Anything else, such as going back to a shorter match, is left to
//! the table. A state that only one other leads to is written in that place; the rest are arms of a loop.

use std::collections::BTreeMap;

use super::rust;
use crate::TerminalId;
use crate::runtime::{Automaton, INITIAL, Lexer, Returned};

/// Beyond these the Rust compiler takes too long.
const MOST_STATES: usize = 600;
const MOST_DEPTH: usize = 12;

const GIVE_UP: &str = "return Err(start)";

struct Writer<'lexer> {
    lexer: &'lexer Lexer,
    automaton: &'lexer Automaton,
    /// For each state, how many others lead to it.
    entrances: BTreeMap<u32, usize>,
    /// The states that are arms of the loop.
    arms: Vec<u32>,
}

/// The function `shortcut`, for the module `yy`.
pub(super) fn source(lexer: &Lexer) -> String {
    let automaton = &lexer.conditions[INITIAL].automaton;
    let rows = automaton.cells.chunks(automaton.edge + 1);
    let mut writer = Writer { lexer, automaton, entrances: BTreeMap::new(), arms: Vec::new() };
    let mut arms = String::new();
    let matches_empty = |start: u32| {
        automaton.cells[start as usize..][..=automaton.edge].iter().any(|cell| cell.1 != 0)
    };
    if let ([start], ..=MOST_STATES) = (&automaton.starts[..], rows.len())
        && *start != 0
        && !matches_empty(*start)
    {
        for (state, row) in (0..).step_by(automaton.edge + 1).zip(rows) {
            let targets = row.iter().map(|&(next, _)| next).filter(|&next| next != state);
            for next in std::collections::BTreeSet::from_iter(targets) {
                *writer.entrances.entry(next).or_default() += 1;
            }
        }
        writer.arms.push(*start);
        let mut number = 0;
        while let Some(&state) = writer.arms.get(number) {
            arms += &format!("{number} => {},\n", writer.state(state, 0));
            number += 1;
        }
    }
    let arms = rust::indented(&rust::indented(&rust::indented(&arms)));
    format!(
        r#"
/// The next token, or the offset from which `LEXER` must go on.
#[rustfmt::skip]
#[inline(always)]
#[allow(unused)]
pub(super) fn shortcut(bytes: &[u8], mut start: usize) -> Result<(mini_grammar::TerminalId, usize, usize), usize> {{
    let (mut state, mut end) = (0, start);
    loop {{
        match state {{
{arms}            _ => {GIVE_UP},
        }}
    }}
}}
"#
    )
}

impl Writer<'_> {
    /// The block that reads on from `state`.
    fn state(&mut self, state: u32, depth: usize) -> String {
        let Automaton { columns, edge, cells, .. } = self.automaton;
        let cell = |column: usize| cells[state as usize + column];
        // The bytes, by the state that they lead to or else by the rule that ends before them.
        let mut groups: BTreeMap<(u32, u32), Vec<u8>> = BTreeMap::new();
        for byte in 0..=u8::MAX {
            let (next, rule) = cell(usize::from(columns[usize::from(byte)]));
            groups.entry((next, if next == 0 { rule } else { 0 })).or_default().push(byte);
        }
        let repeat = groups.remove(&(state, 0)).map_or(String::new(), |bytes| {
            let set: String =
                (0..=u8::MAX).map(|it| if bytes.contains(&it) { '1' } else { '0' }).collect();
            format!("end = mini_grammar::runtime::end_of_run(bytes, end, b\"{set}\");\n")
        });
        groups.remove(&cell(*edge));
        let mut arms = String::new();
        for ((next, rule), bytes) in groups {
            let step = if next == 0 {
                self.stop(rule)
            } else {
                format!("{{ end += 1; {} }}", self.go(next, depth))
            };
            arms += &format!("Some({}) => {step},\n", ranges(&bytes));
        }
        let arms = rust::indented(&format!("{arms}_ => {},\n", self.stop(cell(*edge).1)));
        format!("{{\n{}}}", rust::indented(&format!("{repeat}match bytes.get(end) {{\n{arms}}}\n")))
    }

    fn go(&mut self, state: u32, depth: usize) -> String {
        let known = self.arms.iter().position(|&arm| arm == state);
        if known.is_none() && self.entrances[&state] == 1 && depth < MOST_DEPTH {
            return self.state(state, depth + 1);
        }
        self.arms.extend(known.is_none().then_some(state));
        format!("state = {}", known.unwrap_or(self.arms.len() - 1))
    }

    /// What to do where the automaton stops. `rule` is as in a cell.
    fn stop(&self, rule: u32) -> String {
        let rule = (rule as usize).checked_sub(1).map(|index| &self.lexer.rules[index]);
        let plain = rule.filter(|rule| rule.moves.is_empty() && rule.head.is_none());
        match plain.map(|rule| rule.returned) {
            Some(Returned::Nothing) => "(start, state) = (end, 0)".to_owned(),
            Some(Returned::Token(terminal))
                if ![TerminalId::END, TerminalId::UNKNOWN].contains(&terminal) =>
            {
                format!("return Ok((mini_grammar::TerminalId::new({terminal}), start, end))")
            }
            _ => GIVE_UP.to_owned(),
        }
    }
}

/// A pattern such as `9..=10 | 32`.
fn ranges(bytes: &[u8]) -> String {
    let range = |run: &[u8]| match run {
        [first, .., last] => format!("{first}..={last}"),
        _ => run[0].to_string(),
    };
    Vec::from_iter(bytes.chunk_by(|one, next| one + 1 == *next).map(range)).join(" | ")
}
