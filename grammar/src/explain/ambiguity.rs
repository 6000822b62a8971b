//! Looks for one sentence with two trees, in which a conflict goes one way and the other.
//!
//! Two trees grow outwards from the point of decision. Each side *owes* the symbols that its rules
//! still have to the right of the point. The search cancels equal symbols, expands unequal ones,
//! and lets a side that owes nothing climb into a parent rule. It succeeds when both owe nothing
//! and have the same root over the same input.
//!
//! The idea is the unifying counterexample of Isradisaikul and Myers (2015). Their search branches
//! on every state that could lie below on the stack. This one branches on rules only, and keeps the
//! set of possible states for each stack. Ambiguity is undecidable, so it stops after a budget.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, VecDeque};
use std::rc::Rc;

use rustc_hash::FxHashSet;

use super::context::{self, Terrain};
use super::roads::Roads;
use super::shortest::{Shortest, Starting, TOKEN};
use super::sketch::Sketch;
use super::stacks::{StackId, Stacks};
use super::{Ambiguity, Example};
use crate::analysis::First;
use crate::lr::Item;
use crate::{NonterminalId, RuleId, Symbol};

/// A side that owes more symbols than this is given up.
const MOST_OWED: usize = 48;

/// A choice's position in the conflict, and one of its items.
pub(super) type Seed = (usize, Item);

#[derive(Clone, PartialEq, Eq, Hash)]
struct Side {
    root: NonterminalId,
    /// How many symbols of the stack are under the root.
    depth: usize,
    owed: Vec<Symbol>,
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct Pair {
    sides: [Side; 2],
    stack: StackId,
    /// Whether the conflict's token has yet to be cancelled.
    owes_token: bool,
}

#[derive(Clone, Copy)]
enum Growth {
    Start([Seed; 2]),
    Cancel,
    Vanish(usize),
    Expand(usize, RuleId),
    Climb(usize, Item),
    /// Top-down, both trees must be the same above the decision.
    ClimbBoth(Item),
}

struct Entry {
    pair: Rc<Pair>,
    cost: usize,
    from: usize,
    growth: Growth,
}

pub(super) struct Search<'search> {
    shortest: &'search Shortest<'search>,
    first: &'search First,
    starting: &'search Starting,
    roads: Option<&'search Roads<'search>>,
    stacks: Stacks<'search>,
    entries: Vec<Entry>,
    seen: FxHashSet<Rc<Pair>>,
    frontier: BinaryHeap<Reverse<(usize, usize)>>,
    /// The growths tried so far.
    pub(super) steps: usize,
}

impl<'search> Search<'search> {
    pub(super) fn new(
        shortest: &'search Shortest<'search>,
        first: &'search First,
        starting: &'search Starting,
        roads: Option<&'search Roads<'search>>,
        state: usize,
    ) -> Self {
        let (entries, seen, frontier) = Default::default();
        Self {
            shortest,
            first,
            starting,
            roads,
            stacks: Stacks::new(roads, state),
            entries,
            seen,
            frontier,
            steps: 0,
        }
    }

    /// Adds two choices to be told apart.
    pub(super) fn seed(&mut self, seeds: [Seed; 2]) {
        let grammar = self.shortest.grammar;
        let side = |(_, item): Seed| Side {
            root: grammar[item.rule()].lhs,
            depth: item.dot(),
            owed: item.rest(grammar).to_vec(),
        };
        let stack = seeds
            .iter()
            .try_fold(Stacks::EMPTY, |stack, &(_, item)| self.stacks.with(grammar, stack, 0, item));
        if let Some(stack) = stack {
            let cost = self.length(self.stacks.symbols(stack));
            self.add(
                Pair { sides: seeds.map(side), stack, owes_token: true },
                cost,
                usize::MAX,
                Growth::Start(seeds),
            );
        }
    }

    /// The ambiguity and its two examples, if one is found within `budget` steps.
    pub(super) fn run(&mut self, budget: usize) -> Option<(Ambiguity, [(Item, Example); 2])> {
        while let Some(Reverse((_, index))) = self.frontier.pop().filter(|_| self.steps < budget) {
            let pair = Rc::clone(&self.entries[index].pair);
            let [left, right] = &pair.sides;
            if left == right && left.owed.is_empty() {
                if let Some(found) = self.witness(index) {
                    return Some(found);
                }
            } else {
                self.growths(&pair).into_iter().for_each(|growth| self.grow(index, growth));
            }
        }
        None
    }

    fn growths(&self, pair: &Pair) -> Vec<Growth> {
        let heads = [0, 1].map(|side| pair.sides[side].owed.first().copied());
        let can_vanish =
            |&side: &usize| heads[side].is_some_and(|head| self.shortest.can_vanish(head));
        let mut growths: Vec<Growth> =
            [0, 1].into_iter().filter(can_vanish).map(Growth::Vanish).collect();
        if let [Some(left), Some(right)] = heads {
            growths.extend(
                (left == right && (!pair.owes_token || self.starting.of(left).is_some()))
                    .then_some(Growth::Cancel),
            );
            for (side, head) in [(0, left), (1, right)] {
                let rules = head
                    .nonterminal()
                    .into_iter()
                    .flat_map(|head| self.shortest.grammar.useful_rules_of(head));
                let wanted = if pair.owes_token {
                    self.starting.terminal.into()
                } else {
                    pair.sides[1 - side].owed[0]
                };
                let may_fit = |&rule: &RuleId| {
                    self.shortest.grammar[rule]
                        .rhs
                        .first()
                        .is_none_or(|&first| self.may_start_alike(first, wanted))
                };
                growths.extend(rules.filter(may_fit).map(|rule| Growth::Expand(side, rule)));
            }
        } else if self.roads.is_none() {
            growths.extend(
                self.shortest.uses[pair.sides[0].root.index()]
                    .iter()
                    .map(|&item| Growth::ClimbBoth(item)),
            );
        } else {
            // If neither owes anything, the one that starts later has to catch up.
            let must_climb = |&side: &usize| {
                heads[side].is_none()
                    && (heads[1 - side].is_some()
                        || pair.sides[side].depth <= pair.sides[1 - side].depth)
            };
            for side in [0, 1].into_iter().filter(must_climb) {
                growths.extend(
                    self.shortest.uses[pair.sides[side].root.index()]
                        .iter()
                        .map(|&item| Growth::Climb(side, item)),
                );
            }
        }
        growths
    }

    fn grow(&mut self, from: usize, growth: Growth) {
        self.steps += 1;
        let grammar = self.shortest.grammar;
        let (old, mut cost) = (Rc::clone(&self.entries[from].pair), self.entries[from].cost + 1);
        let stack = match growth {
            Growth::Climb(side, item) => {
                self.stacks.with(grammar, old.stack, old.sides[side].depth, item)
            }
            _ => Some(old.stack),
        };
        let Some(stack) = stack else { return };
        cost += self.length(&self.stacks.symbols(stack)[self.stacks.symbols(old.stack).len()..]);
        let mut pair = Pair { stack, ..Pair::clone(&old) };
        let climb = |side: &mut Side, item: Item| {
            side.root = grammar[item.rule()].lhs;
            side.depth += item.dot();
            side.owed.extend(item.advanced().rest(grammar).iter().take(MOST_OWED + 1));
        };
        match growth {
            Growth::Start(_) => {}
            Growth::Cancel => {
                cost += self.length(&old.sides[0].owed[..1]);
                pair.sides.iter_mut().for_each(|side| _ = side.owed.remove(0));
                pair.owes_token = false;
            }
            Growth::Vanish(side) => _ = pair.sides[side].owed.remove(0),
            Growth::Expand(side, rule) => {
                // Equal symbols nearly always are to be cancelled.
                cost += if old.sides[0].owed[0] == old.sides[1].owed[0] { 4 } else { 0 };
                pair.sides[side]
                    .owed
                    .splice(..1, grammar[rule].rhs.iter().copied().take(MOST_OWED + 1));
            }
            Growth::Climb(side, item) => climb(&mut pair.sides[side], item),
            Growth::ClimbBoth(item) => {
                cost += self.length(
                    &grammar[item.rule()].rhs[item.dot().saturating_sub(MOST_OWED)..item.dot()],
                );
                pair.sides.iter_mut().for_each(|side| climb(side, item));
                pair.sides.iter_mut().for_each(|side| side.depth = 0);
            }
        }
        self.add(pair, cost, from, growth);
    }

    fn add(&mut self, pair: Pair, cost: usize, from: usize, growth: Growth) {
        if self.may_agree(&pair) && !self.seen.contains(&pair) {
            let still_owed = self.length(&pair.sides[0].owed).max(self.length(&pair.sides[1].owed));
            let pair = Rc::new(pair);
            self.seen.insert(Rc::clone(&pair));
            self.frontier.push(Reverse((cost + still_owed, self.entries.len())));
            self.entries.push(Entry { pair, cost, from, growth });
        }
    }

    /// Whether both sides can go on with the same token, and with the conflict's if that is owed.
    fn may_agree(&self, pair: &Pair) -> bool {
        let token = Symbol::Terminal(self.starting.terminal);
        let heads = pair.sides.each_ref().map(|side| side.owed.first().copied());
        pair.sides.iter().all(|side| side.owed.len() <= MOST_OWED)
            && match heads {
                _ if pair.owes_token => {
                    heads.into_iter().flatten().all(|head| self.may_start_alike(head, token))
                }
                [Some(left), Some(right)] => self.may_start_alike(left, right),
                _ => true,
            }
    }

    fn may_start_alike(&self, left: Symbol, right: Symbol) -> bool {
        let first = self.first;
        first.is_nullable(left)
            || first.is_nullable(right)
            || match (left, right) {
                (Symbol::Terminal(left), Symbol::Terminal(right)) => left == right,
                (Symbol::Terminal(token), Symbol::Nonterminal(other))
                | (Symbol::Nonterminal(other), Symbol::Terminal(token)) => {
                    first.of(other).contains(token)
                }
                (Symbol::Nonterminal(left), Symbol::Nonterminal(right)) => {
                    first.of(left).common(first.of(right)).next().is_some()
                }
            }
    }

    /// What some symbols add to the cost. A token weighs as much as two growths.
    fn length(&self, symbols: &[Symbol]) -> usize {
        const LONGEST_THAT_MATTERS: u64 = 4;
        symbols
            .iter()
            .map(|&symbol| {
                2 * (self.shortest.of(symbol) / TOKEN).min(LONGEST_THAT_MATTERS) as usize
            })
            .sum()
    }

    /// Draws both trees by going through the growths again, and puts them in a whole sentence.
    fn witness(&mut self, index: usize) -> Option<(Ambiguity, [(Item, Example); 2])> {
        const STEPS_FOR_A_CONTEXT: usize = 500;
        self.steps += STEPS_FOR_A_CONTEXT;
        let Pair { sides: [Side { root, .. }, _], stack, owes_token } = *self.entries[index].pair;
        let terrain = self.roads.map_or(Terrain::Open, Terrain::Automaton);
        let places = self.stacks.states_predicting(stack, root);
        let levels = context::Search::new(self.shortest, self.starting, terrain)
            .above_nonterminal(&places, root, owes_token)?;

        let mut trail: Vec<&Entry> =
            std::iter::successors(self.entries.get(index), |entry| self.entries.get(entry.from))
                .collect();
        trail.reverse();
        let Growth::Start(seeds) = trail[0].growth else { return None };
        let [left, right] = [0, 1].map(|side| self.redraw(side, seeds[side].1, &trail));
        let ambiguity = Ambiguity {
            choices: seeds.map(|(choice, _)| choice),
            trees: [left.tree()?.0, right.tree()?.0],
        };
        let examples = [
            (seeds[0].1, left.finish(self.starting, &levels)?),
            (seeds[1].1, right.finish(self.starting, &levels)?),
        ];
        Some((ambiguity, examples))
    }

    fn redraw(&self, own: usize, item: Item, trail: &[&Entry]) -> Sketch<'search> {
        let (mut sketch, owed) = Sketch::new(self.shortest, item);
        let mut owed: VecDeque<usize> = owed.collect();
        for (before, entry) in trail.iter().zip(&trail[1..]) {
            match entry.growth {
                Growth::Cancel if before.pair.owes_token => owed
                    .pop_front()
                    .into_iter()
                    .for_each(|node| sketch.start_with(node, self.starting)),
                Growth::Cancel => _ = owed.pop_front(),
                Growth::Vanish(side) if side == own => _ = owed.pop_front(),
                Growth::Expand(side, rule) if side == own => {
                    let children = owed.pop_front().map_or(0..0, |node| sketch.expand(node, rule));
                    children.rev().for_each(|child| owed.push_front(child));
                }
                Growth::Climb(side, item) if side == own => owed.extend(sketch.climb(item)),
                Growth::ClimbBoth(item) => owed.extend(sketch.climb(item)),
                Growth::Start(_) | Growth::Vanish(_) | Growth::Expand(..) | Growth::Climb(..) => {}
            }
        }
        sketch
    }
}
