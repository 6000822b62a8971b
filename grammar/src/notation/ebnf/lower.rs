//! Rewrites EBNF as plain rules, with a new nonterminal `H` for each group that needs one:
//!
//! ```text
//! ( a | b )    H -> a | b
//! [ a ]        H -> a | ε
//! { a }        H -> a H | ε
//! a+           a { a }
//! ```
//!
//! Repetition is right-recursive so that LL(1) can take it, and `ε` comes last so that an option
//! is taken rather than skipped. The helpers of `expr` are `expr_1`, `expr_2` and so on.

use std::collections::VecDeque;

use rustc_hash::FxHashMap;

use crate::notation::draft::{
    Alternative, Draft, DraftPattern, DraftRule, Repetition, Spelling, SymbolRef,
};
use crate::{Origin, Span};

#[derive(Default)]
pub(super) struct Lowering {
    /// How many helpers each written nonterminal has.
    helper_counts: FxHashMap<SymbolRef, usize>,
    /// The nonterminal whose rule is being rewritten.
    owner: SymbolRef,
    pending: VecDeque<Helper>,
}

struct Helper {
    lhs: SymbolRef,
    span: Span,
    alternatives: Vec<Alternative>,
    repetition: Repetition,
}

impl Lowering {
    /// Adds the rules for `lhs`, and after them those of its helpers.
    pub(super) fn add_rule(
        &mut self,
        draft: &mut Draft,
        lhs: SymbolRef,
        span: Span,
        alternatives: &[Alternative],
    ) {
        self.owner = lhs;
        let (alternatives, repetition) = match alternatives {
            [Alternative { items, prec: None, .. }] => match items.as_slice() {
                [
                    DraftPattern::Group(
                        inner,
                        repetition @ (Repetition::Once | Repetition::Optional),
                    ),
                ] => (inner.as_slice(), *repetition),
                _ => (alternatives, Repetition::Once),
            },
            _ => (alternatives, Repetition::Once),
        };
        self.pending.push_back(Helper {
            lhs,
            span,
            alternatives: alternatives.to_vec(),
            repetition,
        });
        while let Some(Helper { lhs, span, alternatives, repetition }) = self.pending.pop_front() {
            let empty = || DraftRule::new(lhs, Vec::new(), span);
            for alternative in alternatives {
                let Alternative { items, prec, ranking, span } = alternative;
                let mut rule = DraftRule { prec, ranking, span, ..empty() };
                self.append(draft, items, &mut rule);
                rule.rhs.extend((repetition == Repetition::ZeroOrMore).then_some(lhs));
                draft.rules.push(rule);
            }
            draft.rules.extend((repetition != Repetition::Once).then(empty));
        }
    }

    fn append(&mut self, draft: &mut Draft, items: Vec<DraftPattern>, rule: &mut DraftRule) {
        for item in items {
            match item {
                DraftPattern::Symbol(symbol, _) => rule.rhs.push(symbol),
                DraftPattern::Marker(marker) => rule.markers.push((rule.rhs.len(), marker)),
                DraftPattern::Group(mut only, Repetition::Once) if only.len() == 1 => {
                    self.append(draft, only.remove(0).items, rule);
                }
                DraftPattern::Group(alternatives, Repetition::OneOrMore) => {
                    let once = self.small_enough_to_repeat(draft, alternatives);
                    self.append(draft, once.items.clone(), rule);
                    rule.rhs.push(self.helper(draft, vec![once], Repetition::ZeroOrMore));
                }
                DraftPattern::Group(alternatives, repetition) => {
                    rule.rhs.push(self.helper(draft, alternatives, repetition));
                }
            }
        }
    }

    /// Copying nested groups would double the grammar at each level, so those get a name first.
    fn small_enough_to_repeat(
        &mut self,
        draft: &mut Draft,
        mut alternatives: Vec<Alternative>,
    ) -> Alternative {
        let is_group = |item: &DraftPattern| matches!(item, DraftPattern::Group(..));
        if alternatives.len() == 1 && !alternatives[0].items.iter().any(is_group) {
            return alternatives.remove(0);
        }
        let ranking = alternatives.first().map(|first| first.ranking).unwrap_or_default();
        let named = self.helper(draft, alternatives, Repetition::Once);
        let span = draft.symbols[named].span;
        Alternative { ranking, ..Alternative::new(vec![DraftPattern::Symbol(named, span)], span) }
    }

    fn helper(
        &mut self,
        draft: &mut Draft,
        alternatives: Vec<Alternative>,
        repetition: Repetition,
    ) -> SymbolRef {
        let count = self.helper_counts.entry(self.owner).or_default();
        *count += 1;
        let name = format!("{}_{count}", draft.symbols[self.owner].spelling.text());
        let span = alternatives
            .iter()
            .map(|alternative| alternative.span)
            .reduce(Span::to)
            .unwrap_or_default();
        let lhs = draft.add_symbol(Spelling::Name(name), Origin::Ebnf, span);
        self.pending.push_back(Helper { lhs, span, alternatives, repetition });
        lhs
    }
}
