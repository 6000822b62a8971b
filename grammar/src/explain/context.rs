//! The shortest way from a point of decision up to the root of a tree, with the right next token.
//!
//! This is the lookahead-sensitive path of Isradisaikul and Myers, "Finding Counterexamples from
//! Parsing Conflicts" (2015), searched backwards by A*. A node remembers only whether the token is
//! still owed, where theirs carries a set of lookaheads.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::FxHashSet;

use super::roads::Roads;
use super::shortest::{Shortest, Size, Starting, TOKEN};
use crate::lr::Item;
use crate::{NonterminalId, TerminalId};

const MOST_STEPS: usize = 400_000;

/// One level of a tree on the way up.
#[derive(Clone, Copy)]
pub(super) struct Level {
    /// The dot is before the level below, or at the point of decision.
    pub(super) item: Item,
    /// Which symbol of the rule starts with the conflict's token, if it comes on this level.
    pub(super) token_at: Option<usize>,
}

/// What the input before the point must lead through.
#[derive(Clone, Copy)]
pub(super) enum Terrain<'search> {
    /// Anything: an LL(1) table has no states.
    Open,
    /// Any path of an automaton. A place is a state.
    Automaton(&'search Roads<'search>),
    /// One path. A place is an index into it.
    Stack(&'search Roads<'search>, &'search [usize]),
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Node {
    place: usize,
    /// The left side of the rule that the search is in, and how far back that rule starts.
    lhs: NonterminalId,
    symbols_back: usize,
    owes_token: bool,
}

pub(super) struct Search<'search> {
    shortest: &'search Shortest<'search>,
    starting: &'search Starting,
    terrain: Terrain<'search>,
    /// Each node that was reached: its cost, the entry before it, and the level that led here.
    entries: Vec<(Node, Size, Option<usize>, Option<Level>)>,
    frontier: BinaryHeap<(Reverse<Size>, usize)>,
}

impl<'search> Search<'search> {
    pub(super) fn new(
        shortest: &'search Shortest<'search>,
        starting: &'search Starting,
        terrain: Terrain<'search>,
    ) -> Self {
        Self { shortest, starting, terrain, entries: Vec::new(), frontier: BinaryHeap::new() }
    }

    /// The levels from one of `items`, which stand at `place`, up to the root.
    pub(super) fn above_items(mut self, place: usize, items: &[Item]) -> Option<Vec<Level>> {
        // Of equal entries the latest is tried first, and the first item is the one to prefer.
        items.iter().rev().for_each(|&item| self.climb(None, (place, 0, true), item, item));
        self.run()
    }

    /// The levels above a `nonterminal` that starts at one of `places`.
    pub(super) fn above_nonterminal(
        mut self,
        places: &[usize],
        lhs: NonterminalId,
        owes_token: bool,
    ) -> Option<Vec<Level>> {
        places.iter().for_each(|&place| {
            self.reach(Node { place, lhs, symbols_back: 0, owes_token }, 0, None, None)
        });
        self.run()
    }

    fn run(mut self) -> Option<Vec<Level>> {
        let mut done: FxHashSet<Node> = FxHashSet::default();
        while let Some((_, index)) = self.frontier.pop().filter(|_| self.entries.len() < MOST_STEPS)
        {
            let (node, cost, ..) = self.entries[index];
            if !done.insert(node) {
                continue;
            } else if node.symbols_back > 0 {
                self.step_back(index);
            } else if node.lhs != NonterminalId::AUGMENTED {
                let (shortest, terrain) = (self.shortest, self.terrain);
                for &parent in shortest.uses[node.lhs.index()]
                    .iter()
                    .filter(|&&parent| terrain.holds(shortest, node.place, parent))
                {
                    self.climb(
                        Some(index),
                        (node.place, cost, node.owes_token),
                        parent,
                        parent.advanced(),
                    );
                }
            } else if !node.owes_token || self.starting.terminal == TerminalId::END {
                let trail = std::iter::successors(Some(index), |&index| self.entries[index].2);
                let mut levels: Vec<Level> =
                    trail.filter_map(|index| self.entries[index].3).collect();
                levels.reverse();
                return Some(levels);
            }
        }
        None
    }

    /// Enters the rule of `item`. What follows the dot of `rest` gives the token, or else vanishes.
    fn climb(
        &mut self,
        from: Option<usize>,
        (place, cost, owes_token): (usize, Size, bool),
        item: Item,
        rest: Item,
    ) {
        let (symbols_back, cost) = match self.terrain {
            Terrain::Open => (0, cost.saturating_add(self.shortest.before(item) + 1)),
            _ => (item.dot(), cost.saturating_add(1)),
        };
        let node =
            Node { place, lhs: self.shortest.grammar[item.rule()].lhs, symbols_back, owes_token };
        let plain = self.shortest.after(rest);
        if !owes_token || plain < TOKEN {
            self.reach(
                node,
                cost.saturating_add(plain),
                from,
                Some(Level { item, token_at: None }),
            );
        }
        if owes_token && let Some((size, position)) = self.starting.after(self.shortest, rest) {
            let level = Level { item, token_at: Some(position) };
            self.reach(
                Node { owes_token: false, ..node },
                cost.saturating_add(size),
                from,
                Some(level),
            );
        }
    }

    fn step_back(&mut self, index: usize) {
        let (node, cost, ..) = self.entries[index];
        let (roads, state, places) = match self.terrain {
            Terrain::Open => return,
            Terrain::Automaton(roads) => {
                (roads, node.place, roads.predecessors[node.place].as_slice())
            }
            Terrain::Stack(roads, stack) => {
                (roads, stack[node.place], &[node.place.saturating_sub(1)][..])
            }
        };
        let cost = cost
            .saturating_add(roads.entered_on[state].map_or(0, |symbol| self.shortest.of(symbol)));
        for &place in places {
            self.reach(
                Node { place, symbols_back: node.symbols_back - 1, ..node },
                cost,
                Some(index),
                None,
            );
        }
    }

    fn reach(&mut self, node: Node, cost: Size, from: Option<usize>, level: Option<Level>) {
        let still_to_go = match self.terrain {
            Terrain::Automaton(roads) => roads.distances[node.place],
            Terrain::Open | Terrain::Stack(..) => 0,
        };
        self.frontier.push((Reverse(cost.saturating_add(still_to_go)), self.entries.len()));
        self.entries.push((node, cost, from, level));
    }
}

impl Terrain<'_> {
    fn holds(self, shortest: &Shortest<'_>, place: usize, item: Item) -> bool {
        match self {
            Self::Open => true,
            Self::Automaton(roads) => roads.holds(shortest.grammar, place, item),
            Self::Stack(roads, stack) => roads.holds(shortest.grammar, stack[place], item),
        }
    }
}
