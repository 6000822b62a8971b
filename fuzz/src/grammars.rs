//! Targets whose input is a grammar.

use std::path::Path;

use mini_frontends::Lexicon;
use mini_grammar::feature::TreeBuilder;
use mini_grammar::generate::Generator;
use mini_grammar::recover::{Repair, check_lr};
use mini_grammar::write::{Target, write};
use mini_grammar::{
    Grammar, Method, Notation, Style, TerminalId, analysis, explain, ll, lr, op, ordered, transform,
};

use crate::{check_places, choice};

const LR_METHODS: [lr::Method; 4] =
    [lr::Method::Lr0, lr::Method::Slr, lr::Method::Lalr, lr::Method::Lr1];

pub fn detect(text: &str) {
    let name = ["g", "g.txt", "g.bnf", "g.ebnf"][text.len() % 4];
    match Notation::detect(Path::new(name), text).map(|notation| Grammar::read(text, notation)) {
        Ok(Ok(grammar)) => check_places(grammar.remarks(), text),
        Ok(Err(errors)) => check_places(&errors, text),
        Err(refusal) => check_places([&*refusal], text),
    }
}

/// Scans the end of the grammar's own file, and parses that as ANTLR would.
fn read_own_text(grammar: &Grammar, text: &str) {
    let grammar = grammar.for_text().unwrap_or(grammar);
    check_places(grammar.approximations().iter().map(|it| &it.warning), text);
    let lexicon = match Lexicon::new(grammar) {
        Ok(lexicon) => lexicon,
        Err(errors) => return check_places(&errors, text),
    };
    check_places(lexicon.warnings(), text);
    let sample = &text[text.floor_char_boundary(text.len().saturating_sub(12))..];
    _ = ordered::Parser::new(grammar).parse(&Vec::from_iter(lexicon.tokens(sample)));
}

pub fn read(text: &str, notation: Notation) {
    let grammar = match Grammar::read(text, notation) {
        Ok(grammar) => grammar,
        Err(errors) => return check_places(&errors, text),
    };
    check_places(grammar.remarks().iter().chain(&analysis::lints(&grammar, Method::Ll1)), text);
    read_own_text(&grammar, text);
    // The text picks the sentence to parse, and one of the slower jobs.
    let choice = choice(text);
    let terminal = |byte: u8| TerminalId::new(usize::from(byte) % grammar.terminals().len());
    let input: Vec<TerminalId> =
        text.bytes().rev().take(6).map(terminal).filter(|&it| it != TerminalId::END).collect();

    let top_down = ll::Table::build(&grammar);
    check_places(&top_down.unexpected_conflicts(&grammar), text);
    _ = ll::parse(&top_down, input.clone(), &mut TreeBuilder::new());
    if let Ok(relations) = op::Table::build(&grammar) {
        check_places(&relations.unexpected_conflicts(), text);
        relations.functions();
        _ = op::parse(&relations, input.clone(), &mut TreeBuilder::new());
    }
    let Some(bottom_up) = small_table(&grammar, LR_METHODS[choice % 4]) else { return };
    check_places(&bottom_up.unexpected_conflicts(&grammar), text);
    _ = lr::parse(&bottom_up, input.clone(), &mut TreeBuilder::new());
    match choice / 4 % 32 {
        0 => _ = explain::lr(&grammar, &bottom_up).next(),
        1 => _ = explain::ll(&grammar, &top_down).next(),
        2 => _ = check_lr(&bottom_up, &input, &mut Repair::new()),
        3 | 4 => _ = Generator::default().compressed().generate_from(&grammar, "g", text),
        5..=12 => transform_and_write(&grammar, choice / 128),
        13 => _ = Grammar::plausible_readings(text, notation, &Style::default(), &["a"]),
        _ => {}
    }
}

/// An exploding automaton is refused anyway, and would only slow the search.
pub fn small_table(grammar: &Grammar, method: lr::Method) -> Option<lr::Table> {
    let mut limits = lr::Limits::default();
    limits.states = 500;
    lr::Table::build_within(grammar, method, &limits).ok()
}

fn transform_and_write(grammar: &Grammar, choice: usize) {
    let mut steps = transform::Steps::default();
    [steps.remove_useless, steps.remove_left_recursion, steps.remove_empty, steps.left_factor] =
        [1, 2, 4, 8].map(|bit| choice & bit != 0);
    let (target, notation) = [
        (Target::Bnf, Notation::Bnf),
        (Target::Ebnf, Notation::Ebnf),
        (Target::Yacc, Notation::Yacc),
    ][choice % 3];
    if let Ok(written) =
        transform::apply(grammar, steps).and_then(|result| write(&result.grammar, target))
    {
        let copy = Grammar::read(&written.text, notation);
        let is_certain = |copy: Grammar| copy.remarks().iter().all(|remark| !remark.guess);
        assert!(copy.is_ok_and(is_certain), "{}", written.text);
    }
}
