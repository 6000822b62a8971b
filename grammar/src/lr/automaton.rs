//! The canonical collection of LR(0) or LR(1) item sets.
//!
//! States are numbered as textbooks do: breadth first, and within a state in the order in which
//! symbols first follow the dot. A state is known by its kernel. An LR(1) item carries the number
//! of its set of lookaheads; in the LR(0) automaton that number is always 0.

use std::fmt;
use std::sync::Arc;

use mini_diagnostic::wording::thousands;
use rustc_hash::FxHashMap;

use super::Item;
use super::closure::Closure;
use crate::analysis::First;
use crate::{Diagnostic, Grammar, RuleId, StateId, Symbol, TerminalId, TerminalSet};

/// An item, and an index into [`Automaton::lookahead_sets`].
pub(crate) type LookaheadItem = (Item, u32);

/// Sorted by symbol. They are most of a large table, so its rows share them with the automaton.
pub(crate) type Transitions = Arc<[(Symbol, StateId)]>;

#[derive(Clone, Debug)]
pub(crate) struct Automaton {
    pub(crate) states: Vec<State>,
    pub(crate) lookahead_sets: Vec<TerminalSet>,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct State {
    pub(crate) kernel: Box<[LookaheadItem]>,
    pub(crate) transitions: Transitions,
    /// The items with the dot at the end, sorted by rule.
    pub(crate) finished: Vec<LookaheadItem>,
}

/// When to give up on an automaton, whose size can be exponential in the grammar's.
#[derive(Clone, Copy)]
#[non_exhaustive]
pub struct Limits<'watcher> {
    /// The most states.
    pub states: usize,
    /// Called now and then with the number of states so far.
    pub progress: Option<&'watcher dyn Fn(usize)>,
}

impl Limits<'_> {
    /// The default for [`states`](Self::states).
    pub const DEFAULT_STATES: usize = 100_000;
    /// Large states use up the limit sooner: this many items count as one state.
    const ITEMS_PER_STATE: usize = 200;
}

impl Default for Limits<'_> {
    fn default() -> Self {
        Self { states: Self::DEFAULT_STATES, progress: None }
    }
}

/// The automaton outgrew its [`Limits`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct TooLarge {
    /// The limit on states that was in force.
    pub limit: usize,
    /// The limit on items, if it was that one which ran out.
    item_limit: Option<usize>,
}

impl fmt::Display for TooLarge {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (limit, unit) = self.item_limit.map_or((self.limit, "state"), |items| (items, "item"));
        let plural = if limit == 1 { "" } else { "s" };
        write!(formatter, "the automaton is over the limit of {} {unit}{plural}", thousands(limit))
    }
}

impl std::error::Error for TooLarge {}

impl From<TooLarge> for Diagnostic {
    fn from(too_large: TooLarge) -> Self {
        Self::error("too-many-states", too_large.to_string())
    }
}

impl State {
    pub(crate) fn successor(&self, symbol: Symbol) -> Option<StateId> {
        successor(&self.transitions, symbol)
    }
}

/// Where sorted `transitions` lead on `symbol`.
#[inline]
pub(crate) fn successor(transitions: &[(Symbol, StateId)], symbol: Symbol) -> Option<StateId> {
    // The same order as that of symbols, in one comparison.
    let key = |symbol: Symbol| match symbol {
        Symbol::Terminal(terminal) => terminal.index() as u64,
        Symbol::Nonterminal(other) => 1 << 32 | other.index() as u64,
    };
    let index = transitions.binary_search_by_key(&key(symbol), |&(on, _)| key(on)).ok()?;
    Some(transitions[index].1)
}

impl Automaton {
    /// The LR(1) automaton if FIRST sets are given, and otherwise the LR(0) automaton.
    pub(crate) fn build(
        grammar: &Grammar,
        first: Option<&First>,
        limits: &Limits<'_>,
    ) -> Result<Self, TooLarge> {
        let mut found = Collection::default();
        let at_end = found.number_of_set(TerminalSet::of(grammar, [TerminalId::END]));
        found.state_with(&[(Item::new(RuleId::AUGMENTED, 0), at_end)]);

        let mut closure = Closure::new(grammar);
        let mut successors = Successors::new(grammar);
        let most_items =
            limits.states.max(Limits::DEFAULT_STATES).saturating_mul(Limits::ITEMS_PER_STATE);
        let mut items_left = most_items;
        // With very many terminals it is the lookahead sets that fill the memory.
        let weight = 1 + grammar.terminals.len() / 1024;
        let mut current = 0;
        while current < found.states.len() {
            let entries = found.close(current, &mut closure, first);
            let mut finished = successors.sort(grammar, &entries);
            finished.sort_unstable();
            let mut transitions = successors.drain(grammar, &mut found);
            // Runs of symbols are in order already, which the stable sort makes use of.
            transitions.sort_by_key(|&(symbol, _)| grammar.number_of(symbol));
            found.states[current].transitions = transitions.into();
            found.states[current].finished = finished;

            items_left = items_left.saturating_sub(entries.len() * weight);
            if found.states.len() > limits.states || items_left == 0 {
                let item_limit = (items_left == 0).then_some(most_items);
                return Err(TooLarge { limit: limits.states, item_limit });
            }
            current += 1;
            if let Some(progress) = limits.progress.filter(|_| current % 2000 == 0) {
                progress(found.states.len());
            }
        }
        Ok(Self { states: found.states, lookahead_sets: found.lookahead_sets })
    }
}

/// The states and lookahead sets found so far, each numbered once.
#[derive(Default)]
struct Collection {
    states: Vec<State>,
    state_numbers: FxHashMap<Box<[LookaheadItem]>, StateId>,
    lookahead_sets: Vec<TerminalSet>,
    set_numbers: FxHashMap<TerminalSet, u32>,
    sorted_kernel: Vec<LookaheadItem>,
}

impl Collection {
    fn state_with(&mut self, kernel: &[LookaheadItem]) -> StateId {
        // A kernel keeps its order for numbering and display, but is the same state in any order.
        self.sorted_kernel.clear();
        self.sorted_kernel.extend(kernel);
        self.sorted_kernel.sort_unstable();
        if let Some(&known) = self.state_numbers.get(self.sorted_kernel.as_slice()) {
            return known;
        }
        let new = StateId::new(self.states.len());
        self.state_numbers.insert(self.sorted_kernel.as_slice().into(), new);
        self.states.push(State { kernel: kernel.into(), ..State::default() });
        new
    }

    fn number_of_set(&mut self, set: TerminalSet) -> u32 {
        *self.set_numbers.entry(set).or_insert_with_key(|set| {
            self.lookahead_sets.push(set.clone());
            self.lookahead_sets.len() as u32 - 1
        })
    }

    /// All the entries of a state, its kernel first.
    fn close(
        &mut self,
        state: usize,
        closure: &mut Closure<'_>,
        first: Option<&First>,
    ) -> Vec<LookaheadItem> {
        let mut entries = self.states[state].kernel.to_vec();
        closure.close(entries.iter().map(|&(item, _)| item));
        let added = &closure.items[entries.len()..];
        let Some(first) = first else {
            entries.extend(added.iter().map(|&item| (item, 0)));
            return entries;
        };
        let of_kernel: Vec<&TerminalSet> =
            entries.iter().map(|&(_, set)| &self.lookahead_sets[set as usize]).collect();
        let sets = closure.lookaheads(first, &of_kernel);
        let numbers: Vec<u32> = sets.into_iter().map(|set| self.number_of_set(set)).collect();
        entries.extend(added.iter().map(|&item| (item, numbers[closure.group_of(item)])));
        entries
    }
}

/// GOTO for all symbols at once: a bucket of advanced items for each symbol.
struct Successors {
    kernels: Vec<Vec<LookaheadItem>>,
    /// Where each symbol led last time. Most lead there again, which spares a look-up.
    last_targets: Vec<StateId>,
    symbols_in_order: Vec<Symbol>,
}

impl Successors {
    fn new(grammar: &Grammar) -> Self {
        let kernels = vec![Vec::new(); grammar.terminals.len() + grammar.nonterminals.len()];
        let last_targets = vec![StateId::START; kernels.len()];
        Self { kernels, last_targets, symbols_in_order: Vec::new() }
    }

    /// Puts each entry in the bucket of the symbol after its dot, and returns those that have none.
    fn sort(&mut self, grammar: &Grammar, entries: &[LookaheadItem]) -> Vec<LookaheadItem> {
        let mut finished = Vec::new();
        for &(item, lookaheads) in entries {
            let Some(symbol) = item.next_symbol(grammar) else {
                finished.push((item, lookaheads));
                continue;
            };
            let bucket = grammar.number_of(symbol);
            if self.kernels[bucket].is_empty() {
                self.symbols_in_order.push(symbol);
            }
            self.kernels[bucket].push((item.advanced(), lookaheads));
        }
        finished
    }

    /// Empties the buckets, and gives the state that each is the kernel of.
    fn drain(&mut self, grammar: &Grammar, found: &mut Collection) -> Vec<(Symbol, StateId)> {
        let mut transitions = Vec::with_capacity(self.symbols_in_order.len());
        for &symbol in &self.symbols_in_order {
            let bucket = grammar.number_of(symbol);
            let (kernel, target) = (&mut self.kernels[bucket], &mut self.last_targets[bucket]);
            if *found.states[target.index()].kernel != **kernel {
                *target = found.state_with(kernel);
            }
            kernel.clear();
            transitions.push((symbol, *target));
        }
        self.symbols_in_order.clear();
        transitions
    }
}

impl fmt::Debug for Limits<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Limits").field("states", &self.states).finish_non_exhaustive()
    }
}
