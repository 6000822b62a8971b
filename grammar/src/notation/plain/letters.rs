//! Decides whether a run of small letters or digits is several terminals. In `S -> aSb | ab` it is,
//! and in `F -> (E) | id` it is not.

use rustc_hash::FxHashSet;

use super::layout::Rule;
use super::token::{Kind, Token};
use super::words::{Decision, is_common_word};

const LONGEST_SHORT_RUN: usize = 3;

/// What a file shows of how it writes letters, once its words are split at their names.
pub(super) struct Letters {
    /// The letters that are terminals by themselves.
    alone: FxHashSet<char>,
    /// Whether some words touch.
    is_joined: bool,
    /// Whether some symbols have spaces between them.
    is_spaced: bool,
    /// Whether the names are short, and a run touches one or the file has no operators.
    is_of_letters: bool,
}

impl Letters {
    pub(super) fn of(rules: &[Rule], is_spaced: bool, has_short_names: bool) -> Self {
        let tokens = || rules.iter().flat_map(|rule| &rule.body);
        let pairs = rules.iter().flat_map(|rule| rule.body.windows(2));
        let touching = pairs.filter(|it| it[1].touches_previous() && it.iter().all(Token::is_name));
        let has_joined_run =
            touching.clone().flatten().any(|it| is_run(&it.text) && !is_common_word(&it.text));
        Self {
            alone: tokens().filter_map(|token| token.text.parse().ok()).collect(),
            is_joined: touching.count() > 0,
            is_spaced,
            is_of_letters: has_short_names
                && (has_joined_run || tokens().all(|it| it.kind != Kind::Sign)),
        }
    }

    /// Whether each of `letters` is a terminal by itself, or one that exercises are made of.
    pub(super) fn are_usual(&self, letters: &str) -> bool {
        letters.chars().all(|it| self.alone.contains(&it) || "abcd01".contains(it))
    }

    /// `is_given` says that the user has declared that symbols run together.
    pub(super) fn decide(&self, word: &str, is_given: bool) -> Option<Decision> {
        let are_alone = word.chars().all(|letter| self.alone.contains(&letter));
        let (are_usual, is_short) =
            (self.are_usual(word), word.chars().count() <= LONGEST_SHORT_RUN);
        let is_number = word.starts_with(|first: char| first.is_ascii_digit());
        let doubt = |is_doubtful: bool| is_doubtful.then_some(Decision::ProbablyWhole);
        match (self.is_joined, self.is_spaced) {
            _ if !is_run(word) => None,
            _ if is_common_word(word) => doubt(self.is_joined && are_alone && !is_given),
            _ if is_given => Some(Decision::Split),
            (true, false) if are_usual => Some(Decision::Split),
            (true, _) if are_alone || is_short && self.is_of_letters => {
                Some(Decision::ProbablySplit)
            }
            (true, _) => doubt(true),
            (false, _) if are_alone && !is_number => Some(Decision::ProbablySplit),
            (false, false) if are_usual && self.is_of_letters => Some(Decision::ProbablySplit),
            (false, false) => doubt(is_short || are_usual),
            (false, true) => doubt(are_usual),
        }
    }
}

fn is_run(word: &str) -> bool {
    word.chars().all(|it| it.is_lowercase() || it.is_numeric())
}
