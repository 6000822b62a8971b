//! Tells whether two grammars have the same sentences.
//!
//! No algorithm can always tell. So this one searches for a [`Witness`], tries some kinds of
//! [`Proof`], and may end with neither. Budgets are in steps, so every run agrees.
//!
//! A sentence is a string of terminals that the rules derive, and terminals match by spelling.
//! Rules with yacc's `error` are left out, and so is a string at which the LALR parser meets a
//! `%nonassoc` error. Other precedence is taken to choose among trees, and is ignored.
//!
//! ```
//! use mini_grammar::compare::{Verdict, compare};
//! use mini_grammar::{Grammar, Notation};
//!
//! let read = |text| Grammar::read(text, Notation::Bnf).unwrap();
//! let comparison = compare(&read("S -> S S | ( S ) | ε"), &read("B -> ( B ) B | ε"));
//! assert!(matches!(comparison.verdict, Verdict::Equal(_)));
//! ```

mod alphabet;
mod automata;
mod greibach;
mod induction;
mod language;
mod renaming;
mod rules;
mod samples;
mod search;
mod texts;

use crate::transform::{self, Steps};
use crate::{Grammar, Symbol, TerminalId};
use alphabet::Alphabet;
use greibach::Greibach;
use language::{Language, Nonassoc};
use rules::{Budget, Rules};
use search::{Found, Search};

/// The result of [`compare`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Comparison {
    /// What is known.
    pub verdict: Verdict,
    /// The grammars agree on all strings up to this length. With `None`, not even on the empty one.
    pub checked_length: Option<usize>,
    /// On how many longer sentences they were seen to agree.
    pub sampled: usize,
    /// Whether `%nonassoc` takes sentences from either, which stands in the way of most proofs.
    pub has_nonassoc_errors: bool,
}

/// Whether two grammars have the same sentences.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Verdict {
    /// They do.
    Equal(Proof),
    /// They do not.
    Different(Witness),
    /// No difference was found, and no proof.
    Unknown,
}

/// How two grammars were shown to be equal.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Proof {
    /// They have the same useful rules, but for names, order and repeats.
    SameRules,
    /// They do after the same transforms.
    SameSimplifiedRules,
    /// Their automata accept the same strings.
    Automata,
    /// Each includes the other, by induction on the length of a sentence.
    Induction,
}

/// A sentence that only one grammar has.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Witness {
    /// The grammar that has it.
    pub side: Side,
    /// It is in that grammar's terminals.
    pub sentence: Vec<TerminalId>,
    /// Whether it is known that there is no shorter one.
    pub is_shortest: bool,
}

/// One of the two grammars.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    /// The first.
    Reference,
    /// The second.
    Other,
}

impl Side {
    const BOTH: [Self; 2] = [Self::Reference, Self::Other];

    fn opposite(self) -> Self {
        Self::BOTH[1 - self as usize]
    }
}

/// Compares the sentences of two grammars.
pub fn compare(reference: &Grammar, other: &Grammar) -> Comparison {
    Pair::new([reference, other], Language::of(other)).compare()
}

/// Compares with a grammar that derives nothing, which [`Grammar::read`] does not give.
pub fn compare_with_nothing(reference: &Grammar) -> Comparison {
    Pair::new([reference, reference], Language::empty(reference)).compare()
}

struct Pair<'a> {
    written: [&'a Grammar; 2],
    languages: [Language<'a>; 2],
    alphabet: Alphabet,
}

impl<'a> Pair<'a> {
    fn new(written: [&'a Grammar; 2], other: Language<'a>) -> Self {
        let alphabet = Alphabet::of(written[0], written[1]);
        Self { written, languages: [Language::of(written[0]), other], alphabet }
    }

    fn compare(&self) -> Comparison {
        let mut search = Search::new(self);
        let verdict = self.decide(&mut search);
        let Search { checked_length, sampled, .. } = search;
        Comparison {
            verdict,
            checked_length,
            sampled,
            has_nonassoc_errors: !self.is_context_free(),
        }
    }

    /// The cheap steps come first.
    fn decide(&self, search: &mut Search) -> Verdict {
        if let Some(found) = search.enumerate() {
            return self.different(found, search);
        }
        if self.has_same_rules(self.grammars()) && (self.is_context_free() || self.has_same_table())
        {
            return Verdict::Equal(Proof::SameRules);
        }
        let can_prove = self.is_context_free() && self.sides_with_sentences().count() == 2;
        let greibach = can_prove.then(|| self.greibach(self.grammars())).flatten();
        let answer = greibach.as_ref().and_then(automata::compare);
        if let Some(automata::Answer::Witness(sentence)) = &answer
            && let Some(side) = search.only_side(sentence, &mut Budget(usize::MAX))
        {
            search.checked_length = sentence.len().checked_sub(1);
            return self.different((side, sentence.clone()), search);
        }
        // The proofs below rely on the transforms, so this also checks a transform's own result.
        if let Some(found) = search.try_covering() {
            return self.different(found, search);
        }
        if matches!(answer, Some(automata::Answer::Equal)) {
            Verdict::Equal(Proof::Automata)
        } else if can_prove && self.has_same_simplified_rules() {
            Verdict::Equal(Proof::SameSimplifiedRules)
        } else if can_prove && self.is_equal_by_induction(greibach) {
            Verdict::Equal(Proof::Induction)
        } else {
            search.try_random().map_or(Verdict::Unknown, |found| self.different(found, search))
        }
    }

    fn different(&self, (side, shared): Found, search: &Search) -> Verdict {
        let is_shortest = shared.len().checked_sub(1) == search.checked_length;
        let witness = |sentence| Verdict::Different(Witness { side, sentence, is_shortest });
        self.alphabet.own(side, &shared).map_or(Verdict::Unknown, witness)
    }

    fn merged_rules(&self, grammars: [&Grammar; 2]) -> Rules {
        let mut rules = Rules::of(grammars, &self.alphabet);
        rules.merge_equal_nonterminals();
        rules
    }

    fn has_same_rules(&self, grammars: [&Grammar; 2]) -> bool {
        let [reference, other] = self.merged_rules(grammars).starts;
        reference == other
    }

    fn has_same_simplified_rules(&self) -> bool {
        (1..8).any(|chosen| {
            let steps = Steps {
                remove_left_recursion: chosen & 1 != 0,
                remove_empty: chosen & 2 != 0,
                left_factor: chosen & 4 != 0,
                ..Steps::default()
            };
            transformed(self.grammars(), steps).is_some_and(|[reference, other]| {
                let [as_written, other_as_written] = self.grammars();
                [[&reference, &other], [&reference, other_as_written], [as_written, &other]]
                    .into_iter()
                    .any(|grammars| self.has_same_rules(grammars))
            })
        })
    }

    /// Languages are equal if their mirror images are, and some proofs go better from the right.
    fn is_equal_by_induction(&self, forwards: Option<Greibach>) -> bool {
        let mut mirrored = self.grammars().map(Grammar::clone);
        mirrored.iter_mut().flat_map(|it| &mut it.rules).for_each(|rule| rule.rhs.reverse());
        let backwards = self.greibach(mirrored.each_ref());
        induction::proves_equal(&Vec::from_iter(forwards.into_iter().chain(backwards)))
    }

    fn greibach(&self, grammars: [&Grammar; 2]) -> Option<Greibach> {
        let steps = Steps { remove_left_recursion: true, ..Steps::default() };
        Greibach::of(self.merged_rules(transformed(grammars, steps)?.each_ref()))
    }

    /// Whether the rules come in the same order and with the same precedence.
    fn has_same_table(&self) -> bool {
        let [reference, other] = Side::BOTH.map(|side| {
            let grammar = self.written[side as usize];
            let ranked = move |&symbol: &Symbol| match symbol {
                Symbol::Terminal(it) => {
                    (self.alphabet.shared(side, it).into(), grammar[it].precedence)
                }
                Symbol::Nonterminal(_) => (symbol, None),
            };
            let rules = grammar.rules.iter();
            rules.map(move |it| (it.lhs, it.precedence, Vec::from_iter(it.rhs.iter().map(ranked))))
        });
        reference.eq(other)
    }

    /// Whether the rules alone say what the sentences are.
    fn is_context_free(&self) -> bool {
        self.languages.iter().all(|language| matches!(language.nonassoc, Nonassoc::Harmless))
    }

    fn sides_with_sentences(&self) -> impl Iterator<Item = Side> {
        Side::BOTH.into_iter().filter(|&side| !self.language(side).is_empty())
    }

    fn language(&self, side: Side) -> &Language<'a> {
        &self.languages[side as usize]
    }

    fn grammars(&self) -> [&Grammar; 2] {
        self.languages.each_ref().map(|language| &*language.grammar)
    }
}

fn transformed([reference, other]: [&Grammar; 2], steps: Steps) -> Option<[Grammar; 2]> {
    let apply = |grammar| Some(transform::apply(grammar, steps).ok()?.grammar);
    Some([apply(reference)?, apply(other)?])
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Notation;

    /// In `compare` the search would catch most false claims before a proof was tried.
    #[test]
    fn no_proof_is_found_for_grammars_that_differ() {
        let mut random = fastrand::Rng::with_seed(1);
        let mut rule = |lhs: &str| {
            let rhs =
                (0..random.usize(..4)).map(|_| ["'a' ", "'b' ", "s ", "t "][random.usize(..4)]);
            format!("{lhs} : {};\n", String::from_iter(rhs))
        };
        let (mut proved, mut refuted) = (0, 0);
        for _ in 0..100 {
            let text = format!("%%\n{}", ["s", "s", "s", "t", "t"].map(&mut rule).concat());
            let texts = [text.clone() + &rule("t"), text];
            let [Ok(larger), Ok(smaller)] =
                texts.each_ref().map(|it| Grammar::read(it, Notation::Yacc))
            else {
                continue;
            };
            let pair = Pair::new([&larger, &smaller], Language::of(&smaller));
            let Some(greibach) = pair.greibach(pair.grammars()) else { continue };
            let has_proof = pair.has_same_rules(pair.grammars())
                || matches!(automata::compare(&greibach), Some(automata::Answer::Equal))
                || pair.is_equal_by_induction(Some(greibach));
            let differs = Search::new(&pair).enumerate().is_some();
            assert!(!(has_proof && differs), "{texts:?}");
            proved += usize::from(has_proof);
            refuted += usize::from(differs);
        }
        assert!(proved > 10 && refuted > 10, "{proved} proved, {refuted} refuted");
    }
}
