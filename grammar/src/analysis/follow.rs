//! FOLLOW: the terminals that can come right after a nonterminal.

use super::{First, digraph};
use crate::{Grammar, NonterminalId, Symbol, TerminalId, TerminalSet};

/// The FOLLOW set of each nonterminal.
#[derive(Clone, Debug)]
pub struct Follow {
    sets: Vec<TerminalSet>,
}

impl Follow {
    /// Computes them. Useless rules add nothing.
    pub fn new(grammar: &Grammar, first: &First) -> Self {
        let mut sets = vec![TerminalSet::empty(grammar); grammar.nonterminals.len()];
        let mut can_end = vec![Vec::new(); sets.len()];
        sets[NonterminalId::AUGMENTED.index()].insert(TerminalId::END);
        for rule in grammar.rules.iter().filter(|rule| rule.useful) {
            // Going right to left, these describe the part of the rule after the symbol at hand.
            let mut first_of_rest = TerminalSet::empty(grammar);
            let mut rest_is_nullable = true;
            for &symbol in rule.rhs.iter().rev() {
                if let Symbol::Nonterminal(inner) = symbol {
                    sets[inner.index()].add_all(&first_of_rest);
                    if rest_is_nullable {
                        can_end[inner.index()].push(rule.lhs.index());
                    }
                }
                if !first.is_nullable(symbol) {
                    first_of_rest = TerminalSet::empty(grammar);
                    rest_is_nullable = false;
                }
                first.add_sequence(&[symbol], &mut first_of_rest);
            }
        }
        digraph::propagate(&mut sets, &can_end);
        Self { sets }
    }

    /// FOLLOW of `nonterminal`, with `$` if it can end a sentence.
    pub fn of(&self, nonterminal: NonterminalId) -> &TerminalSet {
        &self.sets[nonterminal.index()]
    }
}
