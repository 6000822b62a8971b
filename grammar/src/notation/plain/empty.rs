//! Decides whether a lone word such as `e`, `nil` or `#` stands for the empty string.

use std::collections::BTreeMap;

use super::Reader;
use super::layout::Rule;
use super::token::{Kind, Token};
use super::words::{LONGEST_SEARCHED, is_short_name};
use crate::notation::guess::{Doubt, INFERRED};
use crate::spelling::{self, Empty};

/// In a rule with more alternatives, only the usual words may be the empty string.
const MOST_ALTERNATIVES: usize = 100;

const EMPTY: Doubt = Doubt::new(INFERRED, "empty", ("a terminal", ""), "the empty string");

/// A left side, with the alternatives of all its rules.
type Nonterminal<'rule> = (&'rule str, Vec<&'rule [Token]>);

/// A word that is a whole alternative somewhere.
struct Candidate<'rule> {
    token: &'rule Token,
    kind: Empty,
    /// Whether it also stands beside other symbols, where it is a terminal.
    has_company: bool,
    /// Each name that has it as an alternative, with its other alternatives.
    uses: Vec<Nonterminal<'rule>>,
}

impl Reader<'_> {
    /// How surely `token` is the empty string, unless it is known to be a symbol.
    pub(super) fn emptiness(&self, token: &Token) -> Option<Empty> {
        match token.kind {
            Kind::Empty => Some(Empty::Always),
            Kind::Word | Kind::Sign | Kind::Angle if !self.names.is_settled(token) => {
                let kind = spelling::empty(&token.text)?;
                // A name in angle brackets that says "empty" is no keyword.
                Some(if token.kind == Kind::Angle && kind >= Empty::Probably {
                    Empty::Alone
                } else {
                    kind
                })
            }
            _ => None,
        }
    }

    /// The file's own word for the empty string, or none.
    pub(super) fn infer_empty(&mut self, rules: &[Rule]) -> Option<String> {
        let mut nonterminals: BTreeMap<&str, Vec<&[Token]>> = BTreeMap::new();
        for rule in rules {
            let alternatives = self.alternatives(rule).into_iter().map(|it| it.tokens);
            nonterminals.entry(&rule.head.name.text).or_default().extend(alternatives);
        }
        let is_empty = |tokens: &&[Token]| matches!(tokens, [only] if self.emptiness(only) >= Some(Empty::Alone));
        let has_other_word = nonterminals.values().flatten().any(is_empty);
        let is_terminal =
            |text: &str| rules.iter().flat_map(|rule| &rule.body).any(|it| it.is(text));
        let has_evidence = |it: &Candidate<'_>| {
            it.uses.len() > 2
                || it.uses.iter().any(|it| is_tail(it) || ends_plain_list(it, &nonterminals))
        };
        let candidates = self.candidates(&nonterminals).into_iter().filter(|it| {
            // After `a b c d`, an `e` is just the next letter.
            let is_letter = it.token.is("e") && is_terminal("d") && is_terminal("f");
            let is_free = it.kind == Empty::Probably || !has_other_word;
            is_free && !is_letter && it.is_plausible(self) && (!it.has_company || has_evidence(it))
        });
        let best = candidates.max_by_key(|it| (!it.has_company, it.kind, it.uses.len()))?;
        let (word, has_evidence) = (&self.text[best.token.span.range()], has_evidence(&best));
        let is_likely = match best.kind {
            _ if best.has_company => false,
            Empty::Probably => !has_other_word && !best.is_among_its_like(self),
            Empty::Possibly if best.token.is("e") => {
                let is_early_letter = |it: &Token| {
                    it.is_any("a b c d e") || it.is_bar() || self.names.is_nonterminal(it)
                };
                let has_only_letters =
                    rules.iter().flat_map(|rule| &rule.body).all(is_early_letter);
                has_evidence
                    && !is_terminal("d")
                    && (!has_only_letters || best.uses.iter().any(is_tail))
            }
            Empty::Possibly => has_evidence,
            _ => false,
        };
        self.guesses.about_style(&EMPTY, best.token.span, word, is_likely);
        is_likely.then(|| word.to_owned())
    }

    fn candidates<'rule>(
        &self,
        nonterminals: &BTreeMap<&'rule str, Vec<&'rule [Token]>>,
    ) -> Vec<Candidate<'rule>> {
        let mut found: BTreeMap<&str, Candidate<'rule>> = BTreeMap::new();
        for (&name, alternatives) in nonterminals {
            for (tokens, token) in
                alternatives.iter().flat_map(|&it| it.iter().map(move |token| (it, token)))
            {
                // No table has the word for nothing in every language.
                let is_word = token.kind == Kind::Word && token.text.chars().count() > 2;
                let is_other =
                    (is_word || token.kind == Kind::Sign) && !self.names.is_settled(token);
                let kind = self.emptiness(token).or(is_other.then_some(Empty::Unlisted));
                let Some(kind) = kind.filter(|&it| it < Empty::Alone) else { continue };
                let new = Candidate { token, kind, has_company: false, uses: Vec::new() };
                let candidate = found.entry(&token.text).or_insert(new);
                if tokens.len() > 1 {
                    // The `!` of `!=` is part of another terminal.
                    candidate.has_company |= token.kind != Kind::Sign
                        || tokens.len() > LONGEST_SEARCHED
                        || !tokens.windows(2).any(|pair| {
                            pair[1].touches_previous()
                                && pair.iter().all(|it| it.kind == Kind::Sign)
                                && pair.iter().any(|it| it.span == token.span)
                        });
                } else if kind == Empty::Unlisted && alternatives.len() > MOST_ALTERNATIVES {
                    // It is one of a long list of terminals, and each use keeps a copy of that list.
                } else if candidate.uses.last().is_none_or(|it| it.0 != name) {
                    let others = alternatives
                        .iter()
                        .filter(|it| !matches!(it, [only] if only.text == token.text));
                    candidate.token =
                        if candidate.uses.is_empty() { token } else { candidate.token };
                    candidate.uses.push((name, others.copied().collect()));
                }
            }
        }
        found.into_values().filter(|candidate| !candidate.uses.is_empty()).collect()
    }
}

impl Candidate<'_> {
    /// A terminal is certain in `value -> true | false | null`, and in `params -> void | list`.
    fn is_plausible(&self, reader: &Reader<'_>) -> bool {
        match self.kind {
            Empty::Unlisted if self.token.kind == Kind::Sign => {
                let ends_list = |it| is_tail(it) || ends_plain_list(it, &BTreeMap::new());
                !self.has_company
                    && !self.is_among_its_like(reader)
                    && (reader.quotes_terminals || self.uses.iter().any(ends_list))
            }
            Empty::Unlisted => {
                let lists = self.uses.iter().filter(|it| ends_plain_list(it, &BTreeMap::new()));
                !self.has_company && lists.count() >= if self.uses.len() > 2 { 1 } else { 2 }
            }
            Empty::Seldom => self.uses.iter().any(|it| ends_plain_list(it, &BTreeMap::new())),
            // `not -> !` names a terminal, but two names for one, or a mere letter, would be odd.
            Empty::Possibly if self.uses.iter().all(|(_, others)| others.is_empty()) => {
                self.uses.len() > 1 || is_short_name(self.uses[0].0)
            }
            Empty::Possibly => self.token.is_any("e E # $ @") || !self.is_among_its_like(reader),
            _ => true,
        }
    }

    /// Whether it stands among other lone terminals: a word among words, or a symbol among symbols.
    fn is_among_its_like(&self, reader: &Reader<'_>) -> bool {
        let is_word = |token: &Token| token.text.starts_with(char::is_alphanumeric);
        let is_like = |tokens: &&&[Token]| {
            let is_terminal =
                |it: &Token| !reader.names.is_nonterminal(it) && is_word(it) == is_word(self.token);
            tokens.first().is_some_and(is_terminal)
                && tokens[1..].iter().all(|it| it.kind == Kind::Sign && it.touches_previous())
        };
        let least = if is_word(self.token) { 2 } else { 1 };
        self.uses
            .iter()
            .all(|(_, others)| others.is_empty() || others.iter().filter(is_like).count() >= least)
    }
}

/// Whether the name is one that textbooks give to an optional rest, such as `E'`.
fn is_tail((name, others): &Nonterminal<'_>) -> bool {
    let name = name.to_lowercase();
    !others.is_empty()
        && (name.ends_with('\'') || ["tail", "rest", "opt"].iter().any(|it| name.contains(it)))
}

/// Whether all other alternatives add items to a list, as in `items -> item items | nil`.
fn ends_plain_list(
    (name, others): &Nonterminal<'_>,
    nonterminals: &BTreeMap<&str, Vec<&[Token]>>,
) -> bool {
    let is_self = |token: &Token| token.is_name() && token.text == *name;
    let adds_item = |tokens: &&[Token]| match tokens {
        [items @ .., last] if is_self(last) => !items.is_empty() && !items.iter().any(is_self),
        [first, items @ .., last] if is_self(first) => {
            last.kind != Kind::Sign && !items.iter().any(is_self)
        }
        // The list may go on by way of another name.
        [_, .., last] => nonterminals.get(&*last.text).is_some_and(|rest| {
            rest.len() < 100 && rest.iter().all(|it| it.last().is_some_and(is_self))
        }),
        _ => false,
    };
    !others.is_empty() && others.iter().all(adds_item)
}
