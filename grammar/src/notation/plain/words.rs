//! Decides whether a word such as `aSb`, `ab` or `E-T` is one symbol or several.

use mini_diagnostic::Edit;
use rustc_hash::FxHashSet;

use super::Reader;
use super::layout::Rule;
use super::token::{Gap, Kind, Token};
use crate::Span;
use crate::notation::guess::Reading;
use crate::spelling;

/// Tokens that classroom grammars have, and that are not meant letter by letter.
const COMMON_WORDS: &str = "add and begin bool digit do else end eof false for id ident if in int \
    let letter not num number of or print read return then to true var while";
/// A longer word is one symbol, unless the file's symbols run together.
const LONGEST_SEARCHED: usize = 60;

/// What to do with a word that could be split.
#[derive(Clone, Copy, PartialEq)]
enum Decision {
    Split,
    ProbablySplit,
    ProbablyWhole,
}

/// Pieces of a word, each as its number of characters.
type Pieces = Vec<usize>;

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
        self.split(rules, |reader, word| reader.at_names(word, may_join, is_spaced));
        let letters = Letters::of(rules, is_spaced, may_join, self.style.joined.is_some());
        let is_joined = self.has_pair(rules, |pair| {
            pair[1].touches_previous() && pair.iter().any(|it| it.kind != Kind::Sign)
        });
        self.omits_spaces = is_joined && !is_spaced && !self.is_ebnf && self.style.joined.is_none();
        if may_join || self.omits_spaces {
            self.split(rules, |_, word| Some((vec![1; word.len()], letters.decide(word)?)));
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
                match is_open.then(|| decide(self, &token.text)).flatten() {
                    Some((lengths, decision)) if lengths.len() > 1 => {
                        let pieces = self.pieces(&token, &lengths);
                        if decision != Decision::Split {
                            let spaces =
                                pieces[1..].iter().map(|it| Edit::insert(it.span.start(), " "));
                            let several = Reading::edited(
                                "several symbols",
                                "put spaces between them",
                                spaces,
                            );
                            let one =
                                Reading::declared("one terminal", format!("%token {}", token.text));
                            self.guesses.weigh(
                                token.span,
                                one,
                                several,
                                decision == Decision::ProbablySplit,
                            );
                        }
                        rule.body.extend(if decision == Decision::ProbablyWhole {
                            vec![token]
                        } else {
                            pieces
                        });
                    }
                    _ => rule.body.push(token),
                }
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
    fn at_names(&self, word: &str, may_join: bool, is_spaced: bool) -> Option<(Pieces, Decision)> {
        if !may_join
            && (word.len() > LONGEST_SEARCHED
                || self.style.joined.is_some()
                || self.quotes_terminals)
        {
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
        let length = word.chars().count();
        let capitals = word.chars().filter(|it| it.is_uppercase()).count();
        let has_only_names = names == pieces.len();
        let is_shouted = capitals == length && length >= 4 && capitals >= names + 2;
        let is_capitalised = length > 2 && capitals == 1 && word.starts_with(char::is_uppercase);
        let decision = if may_join {
            match self.style.joined {
                _ if has_only_names => Decision::Split,
                Some(_) if is_common_word(word) => return None,
                Some(_) => Decision::Split,
                None if names == 0 && (capitals != 1 || is_spaced) => return None,
                None if names == 0 && !is_capitalised => Decision::ProbablySplit,
                None if names == 0 || is_common_word(word) || is_shouted => Decision::ProbablyWhole,
                None if is_spaced && is_capitalised && length > 3 => Decision::ProbablyWhole,
                None if is_spaced && is_capitalised => Decision::ProbablySplit,
                None => Decision::Split,
            }
        } else {
            let is_caseless =
                |it: char| it.is_alphabetic() && !it.is_lowercase() && !it.is_uppercase();
            let has_inner_capital = length <= 5
                && capitals > 0
                && capitals < length
                && !word.starts_with(char::is_uppercase);
            let has_short_name =
                word.matches(char::is_uppercase).any(|it| self.names.bare.contains(it));
            let is_doubtful = has_only_names
                || names > 0 && word.contains(is_caseless)
                || has_inner_capital && has_short_name;
            is_doubtful.then_some(Decision::ProbablyWhole)?
        };
        Some((pieces, decision))
    }
}

/// What tells whether a run of small letters or digits is several terminals. In `S -> aSb | ab` it
/// is, and in `F -> (E) | id` it is not.
struct Letters {
    /// The letters that are terminals by themselves.
    alone: FxHashSet<char>,
    /// Whether the user has said that symbols run together.
    is_given: bool,
    /// Whether some words touch.
    is_joined: bool,
    /// Whether some words have spaces between them.
    is_spaced: bool,
    /// Whether the names are short, and a run touches one or the file has no operators.
    is_of_letters: bool,
}

impl Letters {
    fn of(rules: &[Rule], is_spaced: bool, has_short_names: bool, is_given: bool) -> Self {
        let tokens = || rules.iter().flat_map(|rule| &rule.body);
        let touching = || {
            let pairs = rules.iter().flat_map(|rule| rule.body.windows(2));
            pairs.filter(|pair| pair[1].touches_previous() && pair.iter().all(Token::is_name))
        };
        Self {
            alone: tokens().filter_map(|token| token.text.parse().ok()).collect(),
            is_given,
            is_joined: touching().next().is_some(),
            is_spaced,
            is_of_letters: has_short_names
                && (touching().flatten().any(|token| is_run(&token.text))
                    || tokens().all(|it| it.kind != Kind::Sign)),
        }
    }

    fn decide(&self, word: &str) -> Option<Decision> {
        const LONGEST_SHORT_RUN: usize = 3;
        let are_alone = word.chars().all(|letter| self.alone.contains(&letter));
        let are_usual = word.chars().all(|it| self.alone.contains(&it) || "abcd01".contains(it));
        let is_short = word.len() <= LONGEST_SHORT_RUN;
        let is_number = word.starts_with(|first: char| first.is_ascii_digit());
        match (self.is_joined, self.is_spaced) {
            _ if !is_run(word) => None,
            _ if self.is_given => Some(Decision::Split),
            (true, false) if are_usual => Some(Decision::Split),
            (true, _) if are_alone || is_short && self.is_of_letters => {
                Some(Decision::ProbablySplit)
            }
            (false, _) if are_alone && !is_number => Some(Decision::ProbablySplit),
            (false, false) if are_usual => Some(Decision::ProbablySplit),
            (false, true) => are_usual.then_some(Decision::ProbablyWhole),
            (false, false) => is_short.then_some(Decision::ProbablyWhole),
            (true, _) => Some(Decision::ProbablyWhole),
        }
    }
}

/// The longest start of `word` that is `wanted`.
fn longest_prefix(word: &str, wanted: impl Fn(&str) -> bool) -> Option<&str> {
    let ends = word.char_indices().take(LONGEST_SEARCHED).map(|(at, it)| at + it.len_utf8());
    ends.map(|end| &word[..end]).filter(|prefix| wanted(prefix)).last()
}

fn is_run(word: &str) -> bool {
    word.bytes().all(|it| it.is_ascii_lowercase() || it.is_ascii_digit()) && !is_common_word(word)
}

pub(crate) fn is_common_word(word: &str) -> bool {
    COMMON_WORDS.split(' ').any(|common| common.eq_ignore_ascii_case(word))
}

/// Whether `name` is one capital letter, with at most digits and primes after it.
pub(crate) fn is_short_name(name: &str) -> bool {
    let mut letters = name.chars();
    letters.next().is_some_and(char::is_uppercase)
        && letters.all(|it| it.is_ascii_digit() || it == '\'')
}
