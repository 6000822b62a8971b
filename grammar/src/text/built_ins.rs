//! The built-in names, integers and strings, whose matches compete with those of the table.

use super::classes::CLASSES;
use super::{ClassScanner, TokenClass};
use crate::runtime::{Automaton, DeadEnds, Search};
use crate::scanner::{GrowingSearch, Origin, Rule, Specification};
use crate::{Span, TerminalId};

#[derive(Clone, Copy, Debug)]
pub(super) struct BuiltIns {
    pub(super) scanner: &'static dyn ClassScanner,
    /// The scanner's rule for each of [`CLASSES`] that the grammar uses.
    class_rules: [Option<usize>; 3],
    unknown_rule: usize,
    /// The rules before this one are those for literals.
    literal_count: usize,
}

/// The table's search, with the built-in classes if there are any.
pub(super) struct SearchWithClasses {
    pub(super) table: GrowingSearch,
    pub(super) built_ins: Option<BuiltIns>,
}

impl BuiltIns {
    /// Adds a rule for each class that has one of `terminals`. Those rules are in no mode.
    pub(super) fn add_to(
        specification: &mut Specification,
        literal_count: usize,
        terminals: [Option<TerminalId>; 3],
        scanner: &'static dyn ClassScanner,
    ) -> Self {
        let rules = &mut specification.rules;
        let mut add = |terminal| {
            let rule = Rule::new(None, Origin::Implied, Span::default()).returning(terminal);
            rules.push(Rule { modes: Vec::new(), ..rule });
            rules.len() - 1
        };
        let class_rules = terminals.map(|terminal| terminal.map(&mut add));
        Self { scanner, class_rules, unknown_rule: add(TerminalId::UNKNOWN), literal_count }
    }

    fn rule_of(&self, class: TokenClass) -> Option<usize> {
        self.class_rules[CLASSES.iter().position(|&it| it == class)?]
    }

    /// Whether a literal that ends at `end` would split a name: `end-if` does not start `end-iffy`.
    fn splits_name(&self, text: &str, start: usize, (rule, end): (usize, usize)) -> bool {
        let in_name = |character: char| character.is_alphanumeric() || character == '_';
        rule < self.literal_count
            && text[end..].starts_with(in_name)
            && text[start..end].starts_with(char::is_alphabetic)
            && text[start..end].ends_with(in_name)
            && self.rule_of(TokenClass::Name).is_some()
    }

    /// The winner of what the `table` has `matched` and of the classes.
    #[inline(never)]
    fn compete(
        &self,
        mut matched: Option<(usize, usize)>,
        table: &mut GrowingSearch,
        mode: (usize, &Automaton),
        (text, start): (&str, usize),
    ) -> (usize, usize) {
        while let Some((_, end)) = matched.filter(|&it| self.splits_name(text, start, it)) {
            let shorter = &text[..text.floor_char_boundary(end - 1)];
            matched = table.longest(mode, shorter, start, &mut DeadEnds::default());
        }
        self.longer(matched, text, start)
    }

    /// The longer of `matched` and a token of a class. Of two that are equal, `matched` wins.
    fn longer(&self, matched: Option<(usize, usize)>, text: &str, start: usize) -> (usize, usize) {
        let first = text[start..].chars().next().unwrap_or_default();
        let class = match first {
            '0'..='9' | '\'' => TokenClass::Integer,
            '"' => TokenClass::String,
            _ if first.is_ascii_punctuation() && first != '_' || first.is_whitespace() => {
                return matched.unwrap_or((self.unknown_rule, start + first.len_utf8()));
            }
            _ => TokenClass::Name,
        };
        let rule = self.rule_of(class);
        if let (Some(matched), None) = (matched, rule) {
            return matched;
        }
        match (self.scanner.scan(text, start), matched) {
            (Ok(end), Some(matched)) if end <= matched.1 => matched,
            (Ok(end), _) => (rule.unwrap_or(self.unknown_rule), end),
            (Err(end), _) => matched.unwrap_or((self.unknown_rule, end)),
        }
    }
}

impl Search for SearchWithClasses {
    #[inline(always)]
    fn longest(
        &mut self,
        mode: (usize, &Automaton),
        text: &str,
        start: usize,
        dead_ends: &mut DeadEnds,
    ) -> Option<(usize, usize)> {
        let matched = self.table.longest(mode, text, start, dead_ends);
        match &self.built_ins {
            Some(built_ins) => {
                Some(built_ins.compete(matched, &mut self.table, mode, (text, start)))
            }
            None => matched,
        }
    }
}
