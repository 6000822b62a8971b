//! The tree that ANTLR builds: at each choice, the first alternative with which the input can be parsed.
//!
//! This is recursive descent that backtracks, with its stacks on the heap. A *call* is one nonterminal
//! at one position. It remembers where it can end and by which first tree, so no call is worked out
//! twice, and the time is at most cubic.
//!
//! A left-recursive rule is read as ANTLR rewrites it, after Parr, Harwell and Fisher, "Adaptive LL(*)
//! Parsing" (2014). `e : e '*' e | e '+' e | N` is an `N`, and then a loop over the operators. An
//! earlier alternative has a higher level, and a call takes only the operators from its own level up.
//!
//! ```
//! use mini_grammar::{Grammar, Notation, ordered};
//!
//! let grammar = Grammar::read("grammar G; e : e '-' e | 'n' ;", Notation::Antlr).unwrap();
//! let tokens = ["n", "-", "n", "-", "n"].map(|name| grammar.terminal_named(name).unwrap());
//!
//! let tree = ordered::Parser::new(&grammar).parse(&tokens).unwrap().unwrap();
//! assert_eq!(tree.root().child(0).unwrap().children().len(), 3);
//! ```

mod plan;
mod search;

use crate::earley::TooMuchWork;
use crate::feature::Tree;
use crate::{Grammar, Lexeme};
use plan::Plan;
use search::Search;

/// A parser for one grammar. It cannot follow left recursion through other nonterminals, which ANTLR
/// refuses, and then finds fewer sentences than there are.
#[derive(Clone, Debug)]
pub struct Parser<'grammar> {
    plan: Plan<'grammar>,
}

impl<'grammar> Parser<'grammar> {
    /// Ready for any number of inputs.
    pub fn new(grammar: &'grammar Grammar) -> Self {
        Self { plan: Plan::new(grammar) }
    }

    /// The first tree of `tokens`, unless they are no sentence.
    pub fn parse<Token: Lexeme + Clone>(
        &self,
        tokens: &[Token],
    ) -> Result<Option<Tree<Token>>, TooMuchWork> {
        let terminals = Vec::from_iter(tokens.iter().map(Lexeme::terminal));
        let mut search = Search::new(&self.plan, &terminals);
        search.first_derivation()?.map(|root| search.tree(root, tokens)).transpose()
    }
}
