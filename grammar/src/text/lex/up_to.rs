//! JFlex's `~r`: everything up to and including the first match of `r`.
//!
//! The `regex` crate has no such operator. So this builds the automaton that searches for the words
//! of `r`, as Aho and Corasick do, and turns it into a pattern by eliminating its states.

use std::collections::{BTreeMap, BTreeSet};

use regex_syntax::hir::literal::Extractor;

use super::pattern::escaped;

/// The pattern can grow exponentially with the states.
const MOST_STATES: usize = 7;

/// The pattern for `~pattern`, if `pattern` matches only a few short words.
pub(in crate::text) fn up_to(pattern: &str) -> Option<String> {
    let literals = Extractor::new().extract(&regex_syntax::parse(pattern).ok()?);
    let words = literals.literals().filter(|_| literals.is_exact())?.iter();
    let words: Vec<&str> =
        words.map(|it| str::from_utf8(it.as_bytes()).ok()).collect::<Option<_>>()?;
    // A state is the part of a word that has just been read. The first is the empty one.
    let prefixes = words.iter().flat_map(|word| word.char_indices().map(|(end, _)| &word[..end]));
    let states = Vec::from_iter(prefixes.collect::<BTreeSet<&str>>());
    if states.is_empty() || states.len() > MOST_STATES || words.contains(&"") {
        return None;
    }
    let alphabet: BTreeSet<char> = words.iter().flat_map(|word| word.chars()).collect();
    let others = format!("[^{}]", String::from_iter(alphabet.iter().map(|&it| escaped(it))));
    let accepting = states.len();
    let mut edges = Edges::new();
    for (from, state) in states.iter().enumerate() {
        add(&mut edges, from, 0, &others);
        for &character in &alphabet {
            let read = format!("{state}{character}");
            let longest = (0..accepting).filter(|&it| read.ends_with(states[it]));
            let longest = longest.max_by_key(|&it| states[it].len())?;
            let to = if words.iter().any(|it| read.ends_with(it)) { accepting } else { longest };
            add(&mut edges, from, to, &escaped(character));
        }
    }
    for state in (1..accepting).rev() {
        let repeat = edges.remove(&(state, state)).map_or(String::new(), |it| format!("(?:{it})*"));
        let entering: Vec<_> = edges.extract_if(.., |&(_, to), _| to == state).collect();
        let leaving: Vec<_> = edges.extract_if(.., |&(from, _), _| from == state).collect();
        for ((from, _), before) in &entering {
            for ((_, to), after) in &leaving {
                add(&mut edges, *from, *to, &format!("(?:{before}){repeat}(?:{after})"));
            }
        }
    }
    Some(format!("(?-i:(?:{})*(?:{}))", edges.get(&(0, 0))?, edges.get(&(0, accepting))?))
}

type Edges = BTreeMap<(usize, usize), String>;

fn add(edges: &mut Edges, from: usize, to: usize, pattern: &str) {
    let known = edges.entry((from, to)).or_default();
    known.push_str(if known.is_empty() { "" } else { "|" });
    known.push_str(pattern);
}
