//! Numbers for the kernels of states, by which a conflict is found again in another table.

use rustc_hash::FxHashMap;

use crate::StateId;
use crate::lr::{Item, Table};

/// Gives one number to kernels that have the same items, whatever their lookaheads.
#[derive(Default)]
pub(crate) struct Kernels(FxHashMap<Vec<Item>, usize>);

impl Kernels {
    pub(crate) fn of_state(&mut self, table: &Table, state: StateId) -> usize {
        let state = &table.automaton.states[table.rows[state.index()].origin];
        let mut kernel: Vec<Item> = state.kernel.iter().map(|&(item, _)| item).collect();
        kernel.sort_unstable();
        let next = self.0.len();
        *self.0.entry(kernel).or_insert(next)
    }

    /// The number for each conflict of `table`, in order.
    pub(crate) fn of_conflicts(&mut self, table: &Table) -> Vec<usize> {
        let by_state = table.conflicts().chunk_by(|left, right| left.state == right.state);
        by_state.flat_map(|all| vec![self.of_state(table, all[0].state); all.len()]).collect()
    }
}
