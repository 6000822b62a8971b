//! Which terminals BNF and EBNF can write without quotes, so that no reader has to guess.
//!
//! Each test here is stricter than it need be: a needless quote or `%token` does no harm.

use rustc_hash::{FxHashMap, FxHashSet};

use super::runs;
use super::spelling::name_of;
use crate::notation::{LONGEST_SEARCHED, is_common_word, is_short_name};
use crate::spelling::{self, Arrow, Empty, is_word_character, narrow};
use crate::{Grammar, Rule, Symbol, TerminalId};

pub(super) struct Bare<'grammar> {
    grammar: &'grammar Grammar,
    /// The nonterminals, as they are written.
    names: FxHashSet<&'grammar str>,
    has_short_names: bool,
    /// How often each symbol is a whole alternative.
    alone: FxHashMap<Symbol, usize>,
    /// The signs that are a whole alternative where no other sign is.
    odd_signs: FxHashSet<Symbol>,
    /// The terminals that end the last alternative of a rule.
    last: FxHashSet<Symbol>,
    has_choice: bool,
}

/// Whether `text` is one word, which is read with that spelling.
pub(super) fn is_word(text: &str) -> bool {
    !text.is_empty()
        && text.chars().all(is_word_character)
        && narrow(text) == text
        && spelling::empty(text) != Some(Empty::Always)
}

/// The one alternative of several that is a lone sign, if there is just one.
fn only_sign(grammar: &Grammar, run: &[Rule]) -> Option<Symbol> {
    let lone = run.iter().filter(|rule| rule.rhs.len() == 1).map(|rule| rule.rhs[0]);
    let mut signs = lone.filter(|&it| !grammar.name(it).starts_with(is_word_character));
    signs.next().filter(|&first| run.len() > 1 && signs.all(|it| it == first))
}

impl<'grammar> Bare<'grammar> {
    pub(super) fn new(grammar: &'grammar Grammar, nonterminals: &'grammar [String]) -> Self {
        let mut alone = FxHashMap::default();
        for rule in grammar.rules.iter().filter(|rule| rule.rhs.len() == 1) {
            *alone.entry(rule.rhs[0]).or_default() += 1;
        }
        let short = nonterminals.iter().filter(|name| is_short_name(name)).count();
        Self {
            grammar,
            names: nonterminals[1..].iter().map(String::as_str).collect(),
            has_short_names: short * 2 >= nonterminals.len() - 1,
            alone,
            odd_signs: runs(grammar).filter_map(|run| only_sign(grammar, run)).collect(),
            last: runs(grammar).filter_map(|run| run.last()?.rhs.last().copied()).collect(),
            has_choice: runs(grammar).any(|run| run.len() > 1),
        }
    }

    /// Whether BNF can only read this operator or punctuation as a terminal.
    pub(super) fn is_plain_sign(&self, id: TerminalId) -> bool {
        let name = name_of(self.grammar, id);
        let has_angle_names = || self.names.iter().any(|name| name.starts_with('<'));
        match name {
            _ if self.odd_signs.contains(&id.into()) => false,
            "(" | ")" => self.grammar.rules.iter().all(|rule| self.is_balanced(rule)),
            ";" | "," | "." => !self.last.contains(&id.into()),
            "/" => self.has_choice,
            "<" => !has_angle_names(),
            "-" => !self.grammar.rules.iter().any(|rule| self.is_range(rule, id)),
            _ => {
                name.chars().all(|sign| "+-*<>=!&^~%:?@".contains(sign))
                    && name.len() <= 2
                    && !matches!(name, "--" | "<>")
                    && spelling::arrow(name) != Some(Arrow::Sure)
                    && !self.may_be_empty(id)
            }
        }
    }

    fn is_balanced(&self, rule: &Rule) -> bool {
        let step = |depth: usize, &symbol: &Symbol| match self.grammar.name(symbol) {
            "(" => Some(depth + 1),
            ")" => depth.checked_sub(1),
            _ => Some(depth),
        };
        rule.rhs.iter().try_fold(0, step) == Some(0)
    }

    /// Whether `rule` is like `a - z`.
    fn is_range(&self, rule: &Rule, hyphen: TerminalId) -> bool {
        let is_letter = |symbol: Symbol| self.grammar.name(symbol).len() == 1;
        matches!(rule.rhs[..], [first, middle, last @ Symbol::Terminal(_)]
            if middle == hyphen.into() && is_letter(first) && is_letter(last) && first != last)
    }

    /// Whether a word could be taken for the empty string, a nonterminal or several symbols.
    pub(super) fn needs_declaration(&self, id: TerminalId) -> bool {
        let word = name_of(self.grammar, id);
        let is_capitalised = word.starts_with(char::is_uppercase)
            && (word.contains(char::is_lowercase) || word.chars().count() == 1);
        let may_be_letters = self.has_short_names
            && word.chars().count() > 1
            && !(is_common_word(word) && word.starts_with(char::is_lowercase));
        self.may_be_empty(id)
            || spelling::empty(word) >= Some(Empty::Probably)
            || is_capitalised
            || may_be_letters
            || self.may_hide_names(word)
    }

    fn may_be_empty(&self, id: TerminalId) -> bool {
        let (name, uses) = (name_of(self.grammar, id), self.alone.get(&id.into()).copied());
        let is_word = name.chars().count() > 2 && name.starts_with(is_word_character);
        uses.is_some_and(|uses| spelling::empty(name).is_some() || is_word && uses > 1)
    }

    fn may_hide_names(&self, word: &str) -> bool {
        if word.len() > LONGEST_SEARCHED {
            return true;
        }
        let cuts = || word.char_indices().map(|(at, _)| at).chain([word.len()]);
        let has_name_from =
            |start| cuts().any(|end| end > start && self.names.contains(&word[start..end]));
        if self.has_short_names || !word.bytes().all(|it| it.is_ascii_lowercase()) {
            cuts().any(has_name_from)
        } else {
            has_name_from(0) && cuts().any(|start| self.names.contains(&word[start..]))
        }
    }
}
