//! The filled cells of a row, for whoever writes a table: asking for each cell of a large, sparse
//! one takes too long.

use crate::{Grammar, NonterminalId, StateId, TerminalSet, ll, lr};

impl lr::Table {
    /// The terminals on which `state` may have a move. It has none on any other.
    #[doc(hidden)]
    pub fn filled_columns(&self, grammar: &Grammar, state: StateId) -> TerminalSet {
        let shifted = self.transitions(state).iter().map_while(|(symbol, _)| symbol.terminal());
        let mut columns = TerminalSet::of(grammar, shifted.chain([crate::TerminalId::END]));
        self.rows[state.index()].reductions.iter().for_each(|(_, on)| columns.add_all(on));
        columns
    }
}

impl ll::Table {
    /// The terminals on which `nonterminal` has a rule.
    #[doc(hidden)]
    pub fn filled_columns(&self, grammar: &Grammar, nonterminal: NonterminalId) -> TerminalSet {
        let mut columns = TerminalSet::empty(grammar);
        self.rows[nonterminal.index()].iter().for_each(|(_, on)| columns.add_all(on));
        columns
    }
}
