//! Seeded random grammars, and small steps that many tests share.

#![allow(dead_code, reason = "each test file uses only some of these")]

pub mod earley;
pub mod parser;

use fastrand::Rng;
use mini_grammar::text::ClassScanner;
use mini_grammar::{Diagnostic, Grammar, Notation, Span, TerminalId};

#[derive(Debug)]
pub struct NoClasses;

impl ClassScanner for NoClasses {
    fn start_of(&self, _: &str) -> usize {
        0
    }

    fn scan(&self, _: &str, start: usize) -> Result<usize, usize> {
        Err(start + 1)
    }

    fn explain_malformed(&self, _: &str, _: Span) -> Option<Diagnostic> {
        None
    }
}

pub fn yacc(text: &str) -> Grammar {
    Grammar::read(text, Notation::Yacc).unwrap_or_else(|errors| panic!("{errors:?} in\n{text}"))
}

pub fn bnf(text: &str) -> Grammar {
    Grammar::read(text, Notation::Bnf).unwrap_or_else(|errors| panic!("{errors:?} in\n{text}"))
}

/// The terminals with these blank-separated names.
pub fn tokens(grammar: &Grammar, names: &str) -> Vec<TerminalId> {
    names.split_whitespace().map(|name| grammar.terminal_named(name).unwrap()).collect()
}

pub fn names(grammar: &Grammar, terminals: impl IntoIterator<Item = TerminalId>) -> String {
    terminals.into_iter().map(|terminal| grammar.name(terminal)).collect::<Vec<_>>().join(" ")
}

/// Small yacc grammars with their texts. They have empty rules, cycles and useless rules too.
pub fn random_grammars(
    seed: u64,
    with_precedence: bool,
) -> impl Iterator<Item = (String, Grammar)> {
    let mut random = Rng::with_seed(seed);
    let texts = std::iter::repeat_with(move || random_text(&mut random, with_precedence));
    texts.filter_map(|text| Some((text.clone(), Grammar::read(&text, Notation::Yacc).ok()?)))
}

fn random_text(random: &mut Rng, with_precedence: bool) -> String {
    let terminals = &["'a'", "'b'", "'c'", "'d'"][..random.usize(2..=4)];
    let nonterminals = &["s", "t", "u", "v"][..random.usize(1..=4)];
    let mut text = String::new();
    for terminal in terminals.iter().filter(|_| with_precedence) {
        match random.choice(["", "same", "%left", "%right", "%nonassoc", "%precedence"]).unwrap() {
            "same" if !text.is_empty() => text += &format!(" {terminal}"),
            "" | "same" => {}
            directive => text += &format!("\n{directive} {terminal}"),
        }
    }
    text += "\n%%\n";
    for lhs in nonterminals {
        for _ in 0..random.usize(1..=3) {
            text += &format!("{lhs} :");
            for _ in 0..random.choice([0, 1, 1, 2, 2, 3, 3, 4]).unwrap() {
                let symbols = if random.u8(..5) < 3 { terminals } else { nonterminals };
                text += &format!(" {}", random.choice(symbols).unwrap());
            }
            if with_precedence && random.u8(..8) == 0 {
                text += &format!(" %prec {}", random.choice(terminals).unwrap());
            }
            text += " ;\n";
        }
    }
    text
}

/// Every string of at most `max_length` terminals, shortest first.
pub fn inputs(grammar: &Grammar, max_length: usize) -> Vec<Vec<TerminalId>> {
    let mut inputs = vec![Vec::new()];
    let mut next = 0;
    while let Some(input) = inputs.get(next).filter(|input| input.len() < max_length).cloned() {
        inputs.extend(grammar.terminals().skip(1).map(|last| [&input[..], &[last]].concat()));
        next += 1;
    }
    inputs
}

/// The rules on one line, and the codes of the remarks or errors.
pub fn reading(text: &str, notation: Notation) -> (String, String) {
    let (rules, remarks) = match Grammar::read(text, notation) {
        Ok(grammar) => (
            grammar.rules().skip(1).map(|rule| grammar.show_rule(rule)).collect(),
            grammar.remarks().to_vec(),
        ),
        Err(errors) => (Vec::new(), errors),
    };
    (rules.join(" ¦ "), remarks.iter().map(|remark| remark.code).collect::<Vec<_>>().join(" "))
}
