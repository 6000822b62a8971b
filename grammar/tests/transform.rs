//! Transforms and writers keep the language, and the result has the property that was asked for.

mod common;

use std::collections::BTreeSet;
use std::path::Path;

use common::earley::sentences;
use common::{bnf, random_grammars, yacc};
use mini_grammar::transform::{Steps, apply};
use mini_grammar::write::{Target, write};
use mini_grammar::{Grammar, NonterminalId, Notation, Symbol};
use pretty_assertions::assert_eq;

const TARGETS: [Target; 3] = [Target::Bnf, Target::Ebnf, Target::Yacc];
const USELESS: u8 = 1;
const RECURSION: u8 = 2;
const EMPTY: u8 = 4;
const FACTOR: u8 = 8;

fn steps(chosen: u8) -> Steps {
    let mut steps = Steps::default();
    steps.remove_useless = chosen & USELESS != 0;
    steps.remove_left_recursion = chosen & RECURSION != 0;
    steps.remove_empty = chosen & EMPTY != 0;
    steps.left_factor = chosen & FACTOR != 0;
    steps
}

fn rewritten(text: &str, chosen: u8) -> String {
    write(&apply(&bnf(text), steps(chosen)).unwrap().grammar, Target::Bnf).unwrap().text
}

/// Writes it and reads it back, with the notation told from the content.
fn round_trip(grammar: &Grammar, target: Target) -> Grammar {
    let text = write(grammar, target).unwrap_or_else(|error| panic!("{error:?}\n{grammar:?}")).text;
    assert_eq!(Notation::of_file(Path::new("-"), &text), target.into(), "{text}");
    let copy = Grammar::read(&text, target.into()).unwrap();
    assert!(copy.remarks().is_empty(), "{text}");
    copy
}

fn is_left_recursive(grammar: &Grammar) -> bool {
    let mut nullable: BTreeSet<Symbol> = BTreeSet::new();
    let mut corners: BTreeSet<(NonterminalId, NonterminalId)> = BTreeSet::new();
    loop {
        let size = nullable.len() + corners.len();
        for rule in grammar.rules().map(|rule| &grammar[rule]) {
            let vanishing = rule.rhs.iter().take_while(|symbol| nullable.contains(symbol)).count();
            nullable.extend((vanishing == rule.rhs.len()).then_some(Symbol::from(rule.lhs)));
            for corner in
                rule.rhs.iter().take(vanishing + 1).filter_map(|symbol| symbol.nonterminal())
            {
                let further = corners.iter().filter(|pair| pair.0 == corner).map(|pair| pair.1);
                let found: Vec<NonterminalId> = further.chain([corner]).collect();
                corners.extend(found.into_iter().map(|found| (rule.lhs, found)));
            }
        }
        if nullable.len() + corners.len() == size {
            return corners.iter().any(|(from, to)| from == to);
        }
    }
}

fn check(grammar: &Grammar, text: &str, chosen: u8, target: Target) {
    let result = apply(grammar, steps(chosen)).unwrap();
    let copy = round_trip(&result.grammar, target);
    let context = format!("steps {chosen} to {target:?} of\n{text}");
    assert_eq!(sentences(&copy, 4), sentences(grammar, 4), "{context}");
    let rules = || copy.rules().skip(1).map(|rule| &copy[rule]);
    let start_is_used = rules().any(|rule| rule.rhs.contains(&copy.start().into()));
    let has_empty =
        rules().any(|rule| rule.rhs.is_empty() && (rule.lhs != copy.start() || start_is_used));
    let starts: BTreeSet<_> = rules().map(|rule| (rule.lhs, rule.rhs.first())).collect();
    let is_excused =
        chosen & EMPTY != 0 && result.remarks.iter().any(|note| note.code == "prefix-left");
    assert!(chosen & USELESS == 0 || rules().all(|rule| rule.useful), "{context}");
    assert!(chosen & RECURSION == 0 || !is_left_recursive(&copy), "{context}");
    assert!(chosen & EMPTY == 0 || !has_empty, "{context}");
    assert!(chosen & FACTOR == 0 || starts.len() == rules().count() || is_excused, "{context}");
}

#[test]
fn every_combination_keeps_the_language_and_has_its_properties() {
    for (index, (text, grammar)) in random_grammars(5, true).take(90).enumerate() {
        (0..16).for_each(|chosen| check(&grammar, &text, chosen, TARGETS[index % 3]));
    }
}

#[test]
fn left_recursion_goes_from_any_grammar() {
    let recursive = random_grammars(6, false).filter(|(_, grammar)| is_left_recursive(grammar));
    recursive.take(600).for_each(|(text, grammar)| check(&grammar, &text, RECURSION, Target::Bnf));
}

#[test]
fn the_textbook_examples_come_out_as_printed() {
    assert_eq!(
        rewritten("E -> E + T | T\nT -> T * F | F\nF -> ( E ) | id", RECURSION),
        "E  -> T E'\nE' -> + T E' | ε\nT  -> F T'\nT' -> * F T' | ε\nF  -> ( E ) | id\n"
    );
    assert_eq!(
        rewritten("S -> A a | b\nA -> A c | S d | ε", RECURSION),
        "S  -> A a | b\nA  -> b d A' | A'\nA' -> c A' | a d A' | ε\n"
    );
    assert_eq!(
        rewritten("S -> i E t S | i E t S e S | a\nE -> b", FACTOR),
        "S  -> i E t S S' | a\nS' -> e S | ε\nE  -> b\n"
    );
    assert_eq!(rewritten("S -> a S b | ε", EMPTY), "S' -> S | ε\nS  -> a S b | a b\n");
}

#[test]
fn growth_is_avoided_or_refused() {
    let options = format!("S -> {} S x | y\nA -> a | ε", "A ".repeat(40));
    let links = |rule: fn(usize) -> String| (0..40).map(rule).collect::<String>();
    let chain = links(|at| format!("n{at} -> n{0} a | n{0} b | c\n", (at + 1) % 40));
    for (text, chosen) in [(&options, EMPTY), (&options, RECURSION), (&chain, RECURSION)] {
        assert!(apply(&bnf(text), steps(chosen)).unwrap().grammar.rules().len() < 1000);
        check(&bnf(text), text, chosen, Target::Bnf);
    }
    let dense = links(|at| (0..40).map(|to| format!("n{at} -> n{to} a | b{at}\n")).collect());
    assert_eq!(apply(&bnf(&dense), steps(RECURSION)).unwrap_err().code, "grammar-too-large");
}

fn awkward_grammars() -> Vec<Grammar> {
    let terminals = r#"| -> ε $ ' \" '\" // /* # ; . , aSb THEN ab epsilon λ <> <x> { [ ( * \\ \n %prec
        error YYEOF S S' もし （ ::= ... • a\tb %empty @x 1 %%"#;
    let mut grammars = Vec::new();
    for terminal in terminals.split_whitespace().chain([" ", "a b"]) {
        let rules = format!("S -> a S b \"{terminal}\" | T\nT -> \"{terminal}\"");
        grammars.extend([bnf(&rules), bnf(&format!("%left \"{terminal}\"\n{rules}"))]);
    }
    grammars.extend([
        bnf("<an expression> -> 式 E' | E_prime $ x\n式 -> 数\nE' -> e\nE_prime -> <x>\n<x> -> error"),
        bnf("error -> <1st> if-part\n<1st> -> a\nif-part -> <epsilon>\n<epsilon> -> b"),
        yacc("%token LE \"<=\" a\n%start s\n%%\nt: 'a' \"a\" a; s: t {} \"<=\" '$' | error '\\n' 't';"),
    ]);
    grammars
}

#[test]
fn awkward_names_read_back() {
    for (grammar, target) in
        awkward_grammars().iter().flat_map(|grammar| TARGETS.map(|to| (grammar, to)))
    {
        assert_eq!(sentences(&round_trip(grammar, target), 6), sentences(grammar, 6));
    }
}

#[test]
fn ebnf_keeps_the_loops_that_no_step_touches() {
    let list = "list ::= \"[\" [ sum { \",\" sum } ] \"]\" | ( a | b c )+ d+\n";
    let text = format!("{list}sum ::= sum ( \"+\" | \"-\" ) n | n");
    let grammar = Grammar::read(&text, Notation::Ebnf).unwrap();
    for chosen in [0, RECURSION] {
        let result = apply(&grammar, steps(chosen)).unwrap().grammar;
        assert!(write(&result, Target::Ebnf).unwrap().text.replace("  ", " ").contains(list));
    }
    (0..16).for_each(|chosen| check(&grammar, &text, chosen, Target::Ebnf));
}

#[test]
fn declarations_survive_a_conversion() {
    let text =
        "%left + -\n%right NEG\n%expect 1\n%start E\n\nT -> n\nE -> E + E | - E %prec NEG | T\n";
    for target in TARGETS {
        let copy = write(&round_trip(&bnf(text), target), Target::Bnf).unwrap().text;
        assert_eq!(copy, text);
    }
    assert!(!rewritten(text, RECURSION).contains("%expect"));
    assert_eq!(apply(&bnf(text), steps(RECURSION)).unwrap().remarks[0].code, "precedence-lost");
}

#[test]
#[ignore = "needs bison"]
fn bison_accepts_the_yacc_that_is_written() {
    let folder = tempfile::tempdir().unwrap();
    let random = random_grammars(7, true).take(15).map(|(_, grammar)| grammar);
    for grammar in awkward_grammars().into_iter().chain(random) {
        let result = apply(&grammar, steps(RECURSION | FACTOR)).unwrap().grammar;
        let text = write(&result, Target::Yacc).unwrap().text;
        std::fs::write(folder.path().join("written.y"), &text).unwrap();
        let mut bison = std::process::Command::new("bison");
        let run = bison.args(["-fsyntax-only", "written.y"]).current_dir(&folder).output().unwrap();
        assert!(run.status.success(), "{text}\n{}", String::from_utf8_lossy(&run.stderr));
    }
}
