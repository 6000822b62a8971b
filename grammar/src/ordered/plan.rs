//! The order in which ANTLR tries the rules of each nonterminal, and the levels of its operators.

use crate::analysis::{First, Follow};
use crate::parts::Ranking;
use crate::{Grammar, NonterminalId, Origin, RuleId, Symbol, TerminalId};

#[derive(Clone, Debug)]
pub(super) struct Plan<'grammar> {
    pub(super) grammar: &'grammar Grammar,
    /// For each nonterminal, the rules with which it can start.
    pub(super) primaries: Vec<Vec<RuleId>>,
    /// For each nonterminal, its left-recursive rules.
    pub(super) operators: Vec<Vec<RuleId>>,
    /// For each rule, its own level, and that of the call for its last symbol.
    pub(super) levels: Vec<(u32, u32)>,
    first: First,
    follow: Follow,
}

impl<'grammar> Plan<'grammar> {
    pub(super) fn new(grammar: &'grammar Grammar) -> Self {
        let (first, levels) = (First::new(grammar), vec![(0, 0); grammar.rules().len()]);
        let follow = Follow::new(grammar, &first);
        let mut plan =
            Self { grammar, primaries: Vec::new(), operators: Vec::new(), levels, first, follow };
        grammar.nonterminals().for_each(|nonterminal| plan.add(nonterminal));
        plan
    }

    fn add(&mut self, nonterminal: NonterminalId) {
        let (grammar, own) = (self.grammar, Symbol::from(nonterminal));
        let is_written = grammar[nonterminal].origin == Origin::Written;
        let has_operand = |rule: RuleId| {
            let rule = &grammar[rule];
            rule.rhs.len() > 1 && rule.rhs.last() == Some(&own) && rule.ranking != Ranking::Closed
        };
        let is_operator = |rule: &RuleId| is_written && grammar[*rule].rhs.first() == Some(&own);
        let (mut operators, mut primaries): (Vec<RuleId>, Vec<RuleId>) =
            grammar.useful_rules_of(nonterminal).partition(is_operator);
        // ANTLR tries binary operators before those that only follow their operand.
        operators.sort_by_key(|&rule| !has_operand(rule));
        primaries.sort_by_key(|&rule| grammar[rule].ranking == Ranking::Lazy);
        if !operators.is_empty() {
            for (level, &rule) in (1..).zip(grammar[nonterminal].rules.iter().rev()) {
                let groups_left =
                    is_operator(&rule) && grammar[rule].ranking != Ranking::RightAssociative;
                let operand = if has_operand(rule) { level + u32::from(groups_left) } else { 0 };
                self.levels[rule.index()] = (level, operand);
            }
        }
        self.primaries.push(primaries);
        self.operators.push(operators);
    }

    /// Whether `next` can be the next token when the symbols of `rule` from `dot` on are still to come.
    pub(super) fn may_go_on(&self, rule: RuleId, dot: usize, next: TerminalId) -> bool {
        for &symbol in &self.grammar[rule].rhs[dot..] {
            match symbol {
                Symbol::Terminal(terminal) => return terminal == next,
                Symbol::Nonterminal(inner) if self.first.of(inner).contains(next) => return true,
                _ if !self.first.is_nullable(symbol) => return false,
                _ => {}
            }
        }
        self.may_follow(self.grammar[rule].lhs, next)
    }

    pub(super) fn may_follow(&self, nonterminal: NonterminalId, next: TerminalId) -> bool {
        self.follow.of(nonterminal).contains(next)
    }
}
