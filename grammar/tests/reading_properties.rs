//! A grammar that is printed in any style reads back the same or with a guess, and one that mini
//! writes reads back the same with none.

use std::path::Path;

use fastrand::Rng;
use mini_grammar::write::{Target, write};
use mini_grammar::{Grammar, Notation, Style};
use pretty_assertions::assert_eq;

const CASES: usize = 1500;
/// Terminals that a writer would leave bare, though some could mean something else.
const BARE: &str = "a b c 0 1 e id num void nil null empty if ELSE + - * / ( ) [ ] { } , ; . : = \
    := <= < > ! ? # @ ^ % && 数";
/// Terminals that only quotes can hold.
const QUOTED: &str =
    r#"| || // -> ::= ε epsilon λ <> $ ' " \ /* (* ... [a-z] #x20 <x> %prec aSb S E' 「 ｘ \to"#;
const LETTERS: &str = "a b c x y 0 1 + * ( ) , #";
const NAMES: [[&str; 4]; 5] = [
    ["S", "A", "B", "C"],
    ["E", "E'", "T", "T'"],
    ["program", "stmt", "stmt_list", "expr"],
    ["式", "項", "因子", "文"],
    ["decl-list", "decl", "type-name", "var2"],
];

#[derive(Clone, Copy, PartialEq)]
enum Symbol {
    Name(&'static str),
    Terminal(&'static str),
}

type Rules = Vec<(&'static str, Vec<Vec<Symbol>>)>;

fn pick<Item: Copy>(random: &mut Rng, items: &[Item]) -> Item {
    items[random.usize(..items.len())]
}

/// Every name is used, and has an alternative that ends its recursion.
fn random_rules(random: &mut Rng, names: &[&'static str], terminals: &[&'static str]) -> Rules {
    let terminals = Vec::from_iter((0..5).map(|_| pick(random, terminals)));
    let names = &names[..random.usize(2..=4)];
    let mut rules = Rules::new();
    for (index, &name) in names.iter().enumerate() {
        let mut alternative = |names: &[&'static str], least: usize| {
            let length = random.usize(least..4);
            Vec::from_iter((0..length).map(|_| match random.bool() && !names.is_empty() {
                true => Symbol::Name(pick(random, names)),
                false => Symbol::Terminal(pick(random, &terminals)),
            }))
        };
        let mut first = alternative(&names[index + 1..], 1);
        first.extend(names.get(index + 1).map(|&next| Symbol::Name(next)));
        let others = [alternative(names, 1), alternative(names, 0)];
        let count = if index == 0 { 2 } else { random.usize(..=2) };
        rules.push((name, [first].into_iter().chain(others.into_iter().take(count)).collect()));
    }
    rules
}

fn in_quotes(text: &str, [open, close]: [&str; 2]) -> String {
    let [open, close] =
        if text.contains(close) || text.contains(open) { ["“", "”"] } else { [open, close] };
    format!("{open}{}{close}", text.replace('\\', "\\\\"))
}

/// The rules in a random style. `space` stands between symbols.
fn print(random: &mut Rng, rules: &Rules, space: &str) -> String {
    let arrow = pick(random, &["->", "→", "::=", ":", "=", ":=", "=>", ":==", "－＞", "&rarr;"]);
    let bar = pick(random, &["|", "|", "|", "｜", "⎪", "\n  |", "/"]);
    let empty = pick(random, &["ε", "", "epsilon", "λ", "%empty", "''", "eps", "empty", "e", "#"]);
    let end = pick(random, &["", "", "", " ;", " .", "\n  ;"]);
    let quotes = pick(random, &[["'", "'"], ["\"", "\""], ["「", "」"]]);
    let line_end = pick(random, &["\n", "\r\n", "\n\n"]);
    let heading = pick(random, &["", "", "// sums\n", "Grammar\n=======\n", "-- by hand\n"]);
    let (has_angles, has_quotes, has_numbers) =
        (random.u8(..4) == 0, random.u8(..3) == 0, random.u8(..5) == 0);
    // No writer leaves a terminal bare that is also the file's notation.
    let needs_quotes =
        |text: &str| QUOTED.split(' ').chain([arrow, bar, empty, end.trim()]).any(|it| it == text);
    let name = |name: &str| if has_angles { format!("<{name}>") } else { name.to_owned() };
    let symbol = |symbol: &Symbol| match *symbol {
        Symbol::Name(it) => name(it),
        Symbol::Terminal(it) if has_quotes || needs_quotes(it) => in_quotes(it, quotes),
        Symbol::Terminal(it) => it.to_owned(),
    };
    let alternative = |symbols: &Vec<Symbol>| match symbols.is_empty() {
        true => empty.to_owned(),
        false => Vec::from_iter(symbols.iter().map(symbol)).join(space),
    };
    let lines = rules.iter().enumerate().map(|(index, (lhs, alternatives))| {
        let number = if has_numbers { format!("({}) ", index + 1) } else { String::new() };
        let body = Vec::from_iter(alternatives.iter().map(alternative));
        format!("{number}{} {arrow} {}{end}{line_end}", name(lhs), body.join(&format!(" {bar} ")))
    });
    heading.to_owned() + &lines.collect::<String>()
}

/// Each rule, with a `'` before each terminal.
fn outline(rules: &Rules) -> Vec<String> {
    let symbol = |symbol: &Symbol| match symbol {
        Symbol::Name(name) => format!(" {name}"),
        Symbol::Terminal(text) => format!(" '{text}"),
    };
    let rule = |lhs: &str, rhs: &Vec<Symbol>| {
        format!("{lhs} ->{}", String::from_iter(rhs.iter().map(symbol)))
    };
    rules.iter().flat_map(|(lhs, all)| all.iter().map(move |rhs| rule(lhs, rhs))).collect()
}

fn outline_of(grammar: &Grammar) -> Vec<String> {
    let name = |it: mini_grammar::Symbol| grammar.name(it).trim_matches(['<', '>']);
    let symbol = |&symbol: &mini_grammar::Symbol| match symbol.terminal().map(|it| &grammar[it]) {
        Some(it) => format!(" '{}", it.literal.as_ref().or(it.identifier.as_ref()).unwrap()),
        None => format!(" {}", name(symbol)),
    };
    let rules = grammar.rules().skip(1).map(|rule| &grammar[rule]);
    rules
        .map(|it| {
            format!("{} ->{}", name(it.lhs.into()), String::from_iter(it.rhs.iter().map(symbol)))
        })
        .collect()
}

fn notation_of(text: &str) -> Notation {
    Notation::detect(Path::new("-"), text).unwrap_or_else(|error| panic!("{error}\n{text}"))
}

/// Checks that `text` is read as `rules` or with a guess, and tells whether there was none.
fn is_read_for_certain(text: &str, rules: &Rules) -> bool {
    let read = Grammar::read(text, notation_of(text));
    let remarks = read.as_ref().map_or_else(Vec::as_slice, Grammar::remarks);
    if remarks.iter().any(|remark| remark.guess) {
        // This ends only if each suggested edit settles its guess.
        let readings = Grammar::plausible_readings(text, notation_of(text), &Style::default(), &[]);
        assert!(readings.is_some() || remarks.len() > 2, "{text}");
        if let (Ok(taken), Some(readings)) = (&read, readings) {
            assert!(readings.iter().any(|it| outline_of(it) == outline_of(taken)), "{text}");
        }
        return false;
    }
    let grammar = read.unwrap_or_else(|errors| panic!("{errors:?}\n{text}"));
    assert_eq!(outline_of(&grammar), outline(rules), "{text}");
    true
}

#[test]
fn a_grammar_in_any_style_reads_back_the_same_or_with_a_guess() {
    let mut random = Rng::with_seed(1);
    let terminals = Vec::from_iter(BARE.split(' ').chain(QUOTED.split(' ').step_by(2)));
    let mut certain = 0;
    for _ in 0..CASES {
        let names = pick(&mut random, &NAMES);
        let rules = random_rules(&mut random, &names, &terminals);
        certain += usize::from(is_read_for_certain(&print(&mut random, &rules, " "), &rules));
    }
    assert!(certain > CASES / 2, "{certain}");
}

#[test]
fn a_grammar_without_spaces_reads_back_the_same_or_with_a_guess() {
    let mut random = Rng::with_seed(2);
    let terminals = Vec::from_iter(LETTERS.split(' '));
    let mut certain = 0;
    for _ in 0..CASES {
        let names = pick(&mut random, &NAMES[..2]);
        let rules = random_rules(&mut random, &names, &terminals);
        certain += usize::from(is_read_for_certain(&print(&mut random, &rules, ""), &rules));
    }
    assert!(certain > CASES / 3, "{certain}");
}

#[test]
fn what_is_written_reads_back_the_same_with_no_guess() {
    let mut random = Rng::with_seed(3);
    let awkward = Vec::from_iter(BARE.split(' ').chain(QUOTED.split(' ')));
    for case in 0..CASES {
        let names = pick(&mut random, &NAMES);
        let terminals = if case % 2 == 0 { &awkward } else { &Vec::from_iter(BARE.split(' ')) };
        let rules = random_rules(&mut random, &names, terminals);
        // A declared word is a terminal with that name, and a quoted one a terminal with that text.
        let is_word = |text: &str| {
            BARE.split(' ').any(|it| it == text) && text.chars().all(char::is_alphanumeric)
        };
        let mut text = format!(
            "%token {}\n",
            Vec::from_iter(terminals.iter().copied().filter(|it| is_word(it))).join(" ")
        );
        for (lhs, rhs) in rules.iter().flat_map(|(lhs, all)| all.iter().map(move |rhs| (lhs, rhs)))
        {
            let symbols = rhs.iter().map(|symbol| match *symbol {
                Symbol::Terminal(it) if !is_word(it) => in_quotes(it, ["\"", "\""]),
                Symbol::Name(it) | Symbol::Terminal(it) => it.to_owned(),
            });
            text += &format!("{lhs} -> {}\n", Vec::from_iter(symbols).join(" "));
        }
        let grammar =
            Grammar::read(&text, Notation::Bnf).unwrap_or_else(|it| panic!("{it:?}\n{text}"));
        assert_eq!(outline_of(&grammar), outline(&rules), "{text}");
        for target in [Target::Bnf, Target::Ebnf, Target::Yacc] {
            let written = write(&grammar, target).unwrap().text;
            assert_eq!(notation_of(&written), Notation::from(target), "{written}");
            let copy = Grammar::read(&written, target.into())
                .unwrap_or_else(|it| panic!("{it:?}\n{written}"));
            assert_eq!(copy.remarks(), [], "{written}");
            assert_eq!(shape(&copy), shape(&grammar), "{written}");
        }
    }
}

/// The rules with the names of their terminals. Nonterminals may be renamed, so they are numbers.
fn shape(grammar: &Grammar) -> Vec<Vec<Result<&str, usize>>> {
    let symbol = |&symbol: &mini_grammar::Symbol| match symbol.nonterminal() {
        Some(nonterminal) => Err(nonterminal.index()),
        None => Ok(grammar.name(symbol)),
    };
    grammar.rules().map(|rule| grammar[rule].rhs.iter().map(symbol).collect()).collect()
}
