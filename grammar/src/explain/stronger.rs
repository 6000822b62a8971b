//! Whether a stronger LR method has a conflict too. Its table is built when first asked for.

use rustc_hash::FxHashSet;

use super::kernels::Kernels;
use crate::lr::{Conflict, Limits, Method, Table};
use crate::{Grammar, TerminalId};

const WEAKEST_FIRST: [Method; 4] = [Method::Lr0, Method::Slr, Method::Lalr, Method::Lr1];

/// What identifies a conflict across methods: its state's kernel without lookaheads, and its token.
type Cell = (usize, TerminalId);

pub(super) struct Tables<'grammar> {
    grammar: &'grammar Grammar,
    kernels: Kernels,
    /// For each method that was tried, its conflicts, or `None` if its automaton is too large.
    conflicts: [Option<Option<FxHashSet<Cell>>>; 4],
}

impl<'grammar> Tables<'grammar> {
    pub(super) fn new(grammar: &'grammar Grammar) -> Self {
        Self { grammar, kernels: Kernels::default(), conflicts: Default::default() }
    }

    /// The weakest method that is known not to have this conflict of `table`.
    pub(super) fn first_without(&mut self, table: &Table, conflict: &Conflict) -> Option<Method> {
        let (grammar, kernels) = (self.grammar, &mut self.kernels);
        let mut stronger = WEAKEST_FIRST
            .into_iter()
            .zip(&mut self.conflicts)
            .skip_while(|(method, _)| *method != table.method())
            .skip(1);
        stronger.find_map(|(method, conflicts)| {
            // Merging states never makes a shift/reduce conflict.
            if method == Method::Lr1 && conflict.shifts {
                return None;
            }
            let conflicts = conflicts.get_or_insert_with(|| {
                let table = Table::build_within(grammar, method, &Limits::default()).ok()?;
                let tokens = table.conflicts().iter().map(|conflict| conflict.terminal);
                Some(kernels.of_conflicts(&table).into_iter().zip(tokens).collect())
            });
            let wanted = (kernels.of_state(table, conflict.state), conflict.terminal);
            (!conflicts.as_ref()?.contains(&wanted)).then_some(method)
        })
    }
}
