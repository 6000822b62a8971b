//! A rule with a dot in it.

use crate::{Grammar, RuleId, Symbol};

/// A rule, and how much of its right side has been seen.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Item {
    rule: RuleId,
    dot: u32,
}

impl Item {
    pub(crate) fn new(rule: RuleId, dot: usize) -> Self {
        Self { rule, dot: dot as u32 }
    }

    /// The rule.
    pub fn rule(self) -> RuleId {
        self.rule
    }

    /// The number of symbols before the dot.
    pub fn dot(self) -> usize {
        self.dot as usize
    }

    /// The symbols after the dot.
    pub fn rest(self, grammar: &Grammar) -> &[Symbol] {
        &grammar[self.rule].rhs[self.dot()..]
    }

    pub(crate) fn next_symbol(self, grammar: &Grammar) -> Option<Symbol> {
        self.rest(grammar).first().copied()
    }

    pub(crate) fn advanced(self) -> Self {
        Self { dot: self.dot + 1, ..self }
    }

    /// The item as in `E -> E • + T`.
    pub fn show(self, grammar: &Grammar) -> String {
        let rule = &grammar[self.rule];
        let mut words: Vec<&str> = rule.rhs.iter().map(|&symbol| grammar.name(symbol)).collect();
        words.insert(self.dot(), "•");
        format!("{} -> {}", grammar.name(rule.lhs), words.join(" "))
    }
}
