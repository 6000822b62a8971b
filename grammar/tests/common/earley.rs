//! Two judges of what a sentence is, which use nothing of the library but a grammar's rules.
//!
//! One is the recogniser of Earley, "An Efficient Context-Free Parsing Algorithm" (1970). In place
//! of his special case for empty rules, each set is gone through until it stops growing. The other
//! builds every short sentence from the bottom up.

use std::collections::BTreeSet;

use mini_grammar::{Grammar, RuleId, Symbol, TerminalId};

/// A rule, the place of its dot, and the number of the set in which it started.
type Item = (RuleId, usize, usize);

/// Whether `tokens` is a sentence. Precedence declarations play no part.
pub fn accepts(grammar: &Grammar, tokens: &[TerminalId]) -> bool {
    chart(grammar, tokens).get(tokens.len()).is_some_and(is_complete)
}

/// The length of the longest prefix of `tokens` that some sentence starts with.
pub fn viable_length(grammar: &Grammar, tokens: &[TerminalId]) -> usize {
    chart(grammar, tokens).len() - 1
}

/// The terminals that can follow the longest viable prefix, in order, with `$` if it is a sentence.
pub fn continuations(grammar: &Grammar, tokens: &[TerminalId]) -> Vec<TerminalId> {
    let last = chart(grammar, tokens).pop().unwrap();
    let next = last.iter().filter_map(|&item| after_dot(grammar, item)?.terminal());
    let end = is_complete(&last).then_some(TerminalId::END);
    next.chain(end).collect::<BTreeSet<_>>().into_iter().collect()
}

/// Every sentence of at most `max_length` tokens, as the names of its terminals.
pub fn sentences(grammar: &Grammar, max_length: usize) -> BTreeSet<Vec<String>> {
    let mut derived = vec![BTreeSet::<Vec<TerminalId>>::new(); grammar.nonterminals().len()];
    let mut has_grown = true;
    while std::mem::take(&mut has_grown) {
        for rule in grammar.rules() {
            let mut strings = BTreeSet::from([Vec::new()]);
            for &symbol in &grammar[rule].rhs {
                let tails = match symbol {
                    Symbol::Terminal(terminal) => &BTreeSet::from([vec![terminal]]),
                    Symbol::Nonterminal(nonterminal) => &derived[nonterminal.index()],
                };
                strings = joined(&strings, tails, max_length);
            }
            for string in strings {
                has_grown |= derived[grammar[rule].lhs.index()].insert(string);
            }
        }
    }
    let spell = |string: &Vec<TerminalId>| {
        string.iter().map(|&terminal| grammar.name(terminal).to_owned()).collect()
    };
    derived[grammar.start().index()].iter().map(spell).collect()
}

type Strings = BTreeSet<Vec<TerminalId>>;

fn joined(heads: &Strings, tails: &Strings, max_length: usize) -> Strings {
    let pairs = heads.iter().flat_map(|head| tails.iter().map(move |tail| (head, tail)));
    let short = pairs.filter(|(head, tail)| head.len() + tail.len() <= max_length);
    short.map(|(head, tail)| [&head[..], &tail[..]].concat()).collect()
}

/// One set of items for each viable prefix of `tokens`, the empty one included.
fn chart(grammar: &Grammar, tokens: &[TerminalId]) -> Vec<BTreeSet<Item>> {
    let rules = productive_rules(grammar);
    let mut chart = vec![BTreeSet::from([(RuleId::AUGMENTED, 0, 0)])];
    loop {
        close_last_set(grammar, &rules, &mut chart);
        let Some(&token) = tokens.get(chart.len() - 1) else { return chart };
        let scanned: BTreeSet<Item> =
            moved_over(grammar, &chart[chart.len() - 1], token.into()).collect();
        if scanned.is_empty() {
            return chart;
        }
        chart.push(scanned);
    }
}

fn close_last_set(grammar: &Grammar, rules: &[RuleId], chart: &mut [BTreeSet<Item>]) {
    let here = chart.len() - 1;
    loop {
        let mut found: Vec<Item> = Vec::new();
        for &item @ (rule, _, origin) in &chart[here] {
            match after_dot(grammar, item) {
                Some(Symbol::Nonterminal(wanted)) => {
                    let own = grammar[wanted].rules.iter();
                    let usable = own.filter(|rule| rules.binary_search(rule).is_ok());
                    found.extend(usable.map(|&rule| (rule, 0, here)));
                }
                Some(Symbol::Terminal(_)) => {}
                None => found.extend(moved_over(grammar, &chart[origin], grammar[rule].lhs.into())),
            }
        }
        let size = chart[here].len();
        chart[here].extend(found);
        if chart[here].len() == size {
            return;
        }
    }
}

fn moved_over(
    grammar: &Grammar,
    items: &BTreeSet<Item>,
    symbol: Symbol,
) -> impl Iterator<Item = Item> {
    let waiting = items.iter().filter(move |&&item| after_dot(grammar, item) == Some(symbol));
    waiting.map(|&(rule, dot, origin)| (rule, dot + 1, origin))
}

/// With any other rule, a prefix could look viable and yet lead to no sentence.
fn productive_rules(grammar: &Grammar) -> Vec<RuleId> {
    let mut productive = vec![false; grammar.nonterminals().len()];
    let mut rules: Vec<RuleId> = Vec::new();
    loop {
        let ends = |&rule: &RuleId| {
            let mut inner = grammar[rule].rhs.iter().filter_map(|symbol| symbol.nonterminal());
            inner.all(|nonterminal| productive[nonterminal.index()])
        };
        let found: Vec<RuleId> = grammar.rules().filter(ends).collect();
        if found == rules {
            return rules;
        }
        found.iter().for_each(|&rule| productive[grammar[rule].lhs.index()] = true);
        rules = found;
    }
}

fn after_dot(grammar: &Grammar, (rule, dot, _): Item) -> Option<Symbol> {
    grammar[rule].rhs.get(dot).copied()
}

fn is_complete(items: &BTreeSet<Item>) -> bool {
    items.contains(&(RuleId::AUGMENTED, 1, 0))
}
