//! Where a word ends. In `aSb` that depends on which names have rules.

use mini_diagnostic::wording::ascii_twin;
use rustc_hash::FxHashSet;

use crate::notation::draft::Spelling;
use crate::notation::plain::is_one_capital;

/// Tokens that classroom grammars write in capitals, and that are not meant letter by letter.
const COMMON_WORDS: &str = "and begin bool do else end eof false for id ident if in int let not num \
    number of or print read return then to true var while";

/// The left sides of a grammar.
pub(super) struct Vocabulary {
    names: FxHashSet<String>,
    pub(super) has_angle_names: bool,
    /// Whether every left side is one capital letter, with or without primes.
    pub(super) splits_words: bool,
}

impl Vocabulary {
    pub(super) fn of<'rules>(left_sides: impl Iterator<Item = &'rules Spelling> + Clone) -> Self {
        let is_angle = |lhs: &&Spelling| matches!(lhs, Spelling::Angle(_));
        let has_angle_names = left_sides.clone().any(|lhs| is_angle(&lhs));
        let names: FxHashSet<String> =
            left_sides.filter(|lhs| !is_angle(lhs)).map(|lhs| lhs.text().to_owned()).collect();
        let splits_words = !has_angle_names && names.iter().all(|name| is_one_capital(name));
        Self { names, has_angle_names, splits_words }
    }

    pub(super) fn defines(&self, name: &str) -> bool {
        self.names.contains(name)
    }

    /// Whether `word` is to be cut before and after each capital letter.
    pub(super) fn splits(&self, word: &str) -> bool {
        let capitals = word.chars().filter(|letter| letter.is_uppercase());
        let strangers = capitals.filter(|&letter| !self.defines_letter(letter)).count();
        let is_common = COMMON_WORDS.split(' ').any(|common| common.eq_ignore_ascii_case(word));
        let is_all_defined = word.chars().all(|letter| self.defines_letter(letter));
        let is_shouted =
            strangers >= 2 && word.chars().count() >= 4 && !word.contains(char::is_lowercase);
        self.splits_words
            && self.may_hide_names(word)
            && (is_all_defined || !is_common && !is_shouted)
    }

    /// Whether some letter of a word of several is a left side.
    pub(super) fn may_hide_names(&self, word: &str) -> bool {
        word.chars().nth(1).is_some()
            && !self.defines(word)
            && word.chars().any(|letter| self.defines_letter(letter))
    }

    fn defines_letter(&self, letter: char) -> bool {
        letter.is_uppercase()
            && ["", "'", "''"].iter().any(|primes| self.defines(&format!("{letter}{primes}")))
    }
}

/// `text` with ASCII in place of full-width forms, and of the minus and star that PDF files have.
pub(super) fn narrow(text: &str) -> String {
    let narrow = |character: char| match character {
        '！'..='～' | '−' | '–' | '∗' => ascii_twin(character).unwrap_or(character),
        _ => character,
    };
    text.chars().map(narrow).collect()
}
