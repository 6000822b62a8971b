//! Decides whether a word such as `aSb`, `ab` or `E-T` is one symbol or several.

use rustc_hash::FxHashSet;

use super::Reader;
use super::layout::Rule;
use super::letters::Letters;
use super::token::{Gap, Kind, Token, is_among};
use crate::Span;
use crate::notation::guess::{INFERRED, Reading};
use crate::spelling;

/// Tokens that classroom grammars have, and that are not meant letter by letter.
const COMMON_WORDS: &str = "add and begin bool digit do else end eof false for id ident if in int \
    let letter not num number of or print read return then to true var while";
/// A longer word is one symbol, unless the file's symbols run together.
pub(crate) const LONGEST_SEARCHED: usize = 60;

/// What to do with a word that could be split.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub(super) enum Decision {
    Split,
    ProbablySplit,
    ProbablyWhole,
    Whole,
}

/// Pieces of a word, each as its number of characters.
type Pieces = Vec<usize>;

/// A word that is split before and after each name in it.
struct Cut {
    pieces: Pieces,
    /// How many of those have rules.
    names: usize,
}

impl Reader<'_> {
    /// Splits the words that are several symbols: first at the names in them, and then into letters.
    pub(super) fn split_words(&mut self, rules: &mut [Rule]) {
        let short = self.names.bare.iter().filter(|name| is_short_name(name)).count();
        let has_short_names =
            self.names.angled.is_empty() && short * 10 >= self.names.bare.len() * 9;
        let may_join = self.style.joined.unwrap_or(has_short_names && !self.is_ebnf);
        let tokens = || rules.iter().flat_map(|rule| &rule.body);
        let is_spaced = self.has_pair(rules, |pair| matches!(pair[1].gap, Gap::Space | Gap::Wide));
        let alone: FxHashSet<String> = tokens().map(|token| token.text.clone()).collect();
        let has_hyphens = self.names.bare.iter().any(|name| name.contains('-'));

        if self.answers_reference {
            self.split(rules, |reader, word| {
                Some((reader.at_known_symbols(word)?, Decision::Split))
            });
        }
        self.split(rules, |reader, word| {
            reader.at_hyphens(word, may_join, &alone).filter(|_| !has_hyphens)
        });
        let letters = Letters::of(rules, is_spaced, may_join);
        self.split(rules, |reader, word| {
            let cut = reader.at_names(word, may_join)?;
            let decision = if may_join {
                reader.decide_joined(word, &cut, is_spaced, &letters)
            } else {
                reader.decide_apart(word, &cut)
            };
            Some((cut.pieces, decision?))
        });
        let (letters, is_given) =
            (Letters::of(rules, is_spaced, may_join), self.style.joined.is_some());
        let is_joined = self.has_pair(rules, |pair| {
            pair[1].touches_previous() && pair.iter().any(|it| it.kind != Kind::Sign)
        });
        self.omits_spaces = is_joined && !is_spaced && !self.is_ebnf && self.style.joined.is_none();
        if may_join || self.omits_spaces {
            self.split(rules, |_, word| {
                Some((vec![1; word.chars().count()], letters.decide(word, is_given)?))
            });
        }
    }

    /// Whether two neighbours in some alternative are as `wanted`.
    fn has_pair(&self, rules: &[Rule], wanted: impl Fn(&[Token]) -> bool) -> bool {
        let mut alternatives = rules.iter().flat_map(|rule| self.alternatives(rule));
        alternatives.any(|alternative| alternative.tokens.windows(2).any(&wanted))
    }

    fn split(
        &mut self,
        rules: &mut [Rule],
        decide: impl Fn(&Self, &str) -> Option<(Pieces, Decision)>,
    ) {
        for rule in rules {
            for token in std::mem::take(&mut rule.body) {
                let is_open = token.kind == Kind::Word
                    && token.text.chars().nth(1).is_some()
                    && !self.names.is_settled(&token)
                    && spelling::empty(&token.text).is_none()
                    && self.style.empty.as_ref() != Some(&token.text);
                let decided = if is_open { decide(self, &token.text) } else { None };
                let Some((lengths, decision)) = decided.filter(|(lengths, _)| lengths.len() > 1)
                else {
                    rule.body.push(token);
                    continue;
                };
                let pieces = self.pieces(&token, &lengths);
                let several = Reading::several(pieces[1..].iter().map(|it| it.span.start()));
                let (whole, is_split) =
                    (Reading::whole(&token.text), decision <= Decision::ProbablySplit);
                match decision {
                    Decision::Split => {}
                    Decision::Whole => self.note(super::WHOLE_WORDS),
                    _ => self.guesses.weigh(INFERRED, token.span, whole, several, is_split),
                }
                rule.body.extend(if is_split { pieces } else { vec![token] });
            }
        }
    }

    fn pieces(&self, word: &Token, lengths: &[usize]) -> Vec<Token> {
        let (mut letters, mut written) = (word.text.chars(), self.text[word.span.range()].chars());
        let (mut pieces, mut start, mut gap) = (Vec::new(), word.span.start(), word.gap);
        for &length in lengths {
            let text: String = letters.by_ref().take(length).collect();
            let end = start + written.by_ref().take(length).map(char::len_utf8).sum::<usize>();
            let kind = if text == "-" { Kind::Sign } else { Kind::Word };
            pieces.push(Token { kind, text, span: Span::new(start, end), gap });
            (start, gap) = (end, Gap::None);
        }
        pieces
    }

    /// An answer's word is several symbols if it is made of its own names and the reference's terminals.
    fn at_known_symbols(&self, word: &str) -> Option<Pieces> {
        let (mut pieces, mut rest) = (Vec::new(), word);
        while !rest.is_empty() {
            let is_known =
                |it: &str| self.names.bare.contains(it) || self.names.terminals.contains(it);
            let known =
                longest_prefix(rest, is_known).filter(|_| self.style.joined != Some(false))?;
            pieces.push(known.chars().count());
            rest = &rest[known.len()..];
        }
        Some(pieces)
    }

    /// `E-T` is three symbols, and `int-literal` may be one.
    fn at_hyphens(
        &self,
        word: &str,
        may_join: bool,
        alone: &FxHashSet<String>,
    ) -> Option<(Pieces, Decision)> {
        let is_symbol = |part: &str| {
            self.names.bare.contains(part)
                || alone.contains(part)
                || part.chars().count() == 1
                || may_join && (part.contains(char::is_uppercase) || is_common_word(part))
        };
        let pieces = word.split('-').flat_map(|part| [1, part.chars().count()]).skip(1).collect();
        match word.split('-').filter(|part| is_symbol(part)).count() {
            _ if self.is_ebnf || !self.names.angled.is_empty() && self.quotes_terminals => None,
            symbols if symbols == word.split('-').count() => Some((pieces, Decision::Split)),
            0 if !may_join => None,
            _ => Some((pieces, Decision::ProbablyWhole)),
        }
    }

    /// Each name is a symbol, and so is each run of other letters.
    fn at_names(&self, word: &str, may_join: bool) -> Option<Cut> {
        if !may_join && word.len() > LONGEST_SEARCHED {
            return None;
        }
        let (mut pieces, mut names, mut rest, mut in_run) = (Pieces::new(), 0, word, false);
        while let Some(first) = rest.chars().next() {
            let name = longest_prefix(rest, |it| {
                self.names.bare.contains(it) && !rest[it.len()..].starts_with('\'')
            });
            let is_symbol = name.is_some() || may_join && (first.is_uppercase() || first == 'ε');
            let piece = name.unwrap_or(&rest[..first.len_utf8()]);
            match pieces.last_mut() {
                Some(last) if first == '\'' || in_run && !is_symbol => *last += 1,
                _ => pieces.push(piece.chars().count()),
            }
            (rest, in_run, names) =
                (&rest[piece.len()..], !is_symbol, names + usize::from(name.is_some()));
        }
        Some(Cut { pieces, names })
    }

    /// For a grammar whose names are single capitals, where words are usually several symbols.
    fn decide_joined(
        &self,
        word: &str,
        cut: &Cut,
        is_spaced: bool,
        letters: &Letters,
    ) -> Option<Decision> {
        let (length, capitals) = (word.chars().count(), word.matches(char::is_uppercase).count());
        let is_shouted = !word.contains(char::is_lowercase) && capitals > cut.names;
        let rest = word.strip_prefix(char::is_uppercase).filter(|_| capitals == 1 && length > 2);
        Some(match rest {
            _ if cut.names == cut.pieces.len() => Decision::Split,
            _ if self.style.joined.is_some() => {
                (!is_common_word(word)).then_some(Decision::Split)?
            }
            _ if cut.names == 0 && (capitals != 1 || is_spaced) => return None,
            // To split `INT` would give nonterminals that have no rules.
            _ if is_shouted && is_spaced && !word.contains(|it: char| !it.is_alphabetic()) => {
                Decision::Whole
            }
            _ if is_common_word(word) && !is_spaced
                || is_shouted && capitals >= (cut.names + 2).max(4) =>
            {
                Decision::ProbablyWhole
            }
            // It has one capital, at its start, as `Skip` and `Sab` have.
            Some(rest)
                if is_spaced
                    && length > 3
                    && !letters.are_usual(rest)
                    && rest.chars().all(char::is_alphabetic) =>
            {
                Decision::Whole
            }
            Some(_) if cut.names == 0 || is_common_word(word) => Decision::ProbablyWhole,
            Some(_) if is_spaced => Decision::ProbablySplit,
            _ if cut.names == 0 => Decision::ProbablySplit,
            _ => Decision::Split,
        })
    }

    /// For any other grammar, where a word is one symbol even if it seems to hold a name.
    fn decide_apart(&self, word: &str, cut: &Cut) -> Option<Decision> {
        let is_caseless = |it: char| it.is_alphabetic() && !it.is_lowercase() && !it.is_uppercase();
        let has_inner_capital = word.chars().count() <= 5
            && !word.starts_with(char::is_uppercase)
            && word.matches(char::is_uppercase).any(|it| self.names.bare.contains(it));
        let is_doubtful = cut.names == cut.pieces.len()
            || cut.names > 0 && word.contains(is_caseless)
            || has_inner_capital;
        (is_doubtful && self.style.joined.is_none() && !self.quotes_terminals)
            .then_some(Decision::ProbablyWhole)
    }
}

/// The longest start of `word` that is `wanted`.
fn longest_prefix(word: &str, wanted: impl Fn(&str) -> bool) -> Option<&str> {
    let ends = word.char_indices().take(LONGEST_SEARCHED).map(|(at, it)| at + it.len_utf8());
    ends.map(|end| &word[..end]).filter(|prefix| wanted(prefix)).last()
}

pub(crate) fn is_common_word(word: &str) -> bool {
    is_among(&word.to_ascii_lowercase(), COMMON_WORDS)
}

/// Whether `name` is one capital letter, with at most digits and primes after it.
pub(crate) fn is_short_name(name: &str) -> bool {
    let mut letters = name.chars();
    letters.next().is_some_and(char::is_uppercase)
        && letters.all(|it| it.is_ascii_digit() || it == '\'')
}
