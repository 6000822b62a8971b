//! Finds the cheapest insertions and deletions that let the parse go on, after CPCT+ in Diekmann
//! and Tratt, "Don't Panic! Better, Fewer, Syntax Errors for LR Parsers" (ECOOP 2020).
//!
//! It is Dijkstra's algorithm over parsers: inserting or deleting a token costs, keeping one is
//! free, and a path has arrived when three tokens in a row were kept. It departs from the paper in
//! four ways. The budget is in steps and ties have a fixed order, so the result is the same on every
//! run. Edits may start a few tokens before the error. Replacing a token is cheaper than two edits.
//! And if the cheapest repairs soon meet another error, slightly dearer ones get their chance.

use std::fmt;

use rustc_hash::FxHashSet;

use super::{Edit, Fix, Move, Panic, Site, Strategy, Trial};
use crate::TerminalId;

const EDIT_COST: usize = 2;
/// The cost of an insertion in the place of a token just deleted.
const REPLACEMENT_SURCHARGE: usize = 1;
/// How much dearer than the cheapest a repair may be, if it parses further.
const LEEWAY: usize = 2;
const TOKENS_TO_CONFIRM: isize = 3;
const FURTHEST_BACK: usize = 4;
/// Only repairs up to this cost start before the error.
const DEAREST_FROM_BEHIND: usize = 2 * EDIT_COST;
/// Repairs that parse this many tokens past the error count as equally good.
const HORIZON: isize = 500;
const STEPS: usize = 200_000;
/// The further steps in which an edit that has begun may try the rest of the terminals.
const MOST_OVERRUN: usize = 2_000_000;

/// Ranks equally good repairs. The lowest number wins.
type Preference<'preference> = Box<dyn Fn(&[Edit]) -> u32 + 'preference>;

/// The strategy that makes the smallest edit with which the parse goes furthest, and otherwise panics.
pub struct Repair<'preference> {
    preference: Preference<'preference>,
}

impl<'preference> Repair<'preference> {
    /// Among equally good repairs it takes the one nearest the error, then an insertion before a
    /// deletion, then the terminal that the grammar mentions first.
    pub fn new() -> Self {
        Self::preferring(|_| 0)
    }

    /// Among equally good repairs it first takes those to which `rank` gives the lowest number.
    pub fn preferring(rank: impl Fn(&[Edit]) -> u32 + 'preference) -> Self {
        Self { preference: Box::new(rank) }
    }

    /// Up to `count` repairs, the best first.
    pub fn best(&self, site: &mut Site<'_>, count: usize) -> Vec<Fix> {
        let mut search = Search::new(site);
        let mut ranked: Vec<(isize, Fix)> = Vec::new();
        let mut dearest = usize::MAX;
        while let Some((cost, mut arrivals)) = search.next_level(site, dearest) {
            if !arrivals.is_empty() {
                dearest = dearest.min(cost + LEEWAY);
            }
            arrivals.sort_by_cached_key(|arrival| {
                ((self.preference)(&site.edits(&arrival.fix)), arrival.fix.back)
            });
            for Arrival { fix, parser, offset } in arrivals {
                let reach = parser.map_or(HORIZON, |parser| site.reach(parser, offset, HORIZON));
                let place = ranked.partition_point(|&(other, _)| other >= reach);
                ranked.insert(place, (reach, fix));
                ranked.truncate(count);
                let cannot_improve = ranked.len() == count
                    && ranked.last().is_none_or(|&(worst, _)| worst == HORIZON);
                if cannot_improve || site.steps() > search.budget {
                    dearest = 0;
                    break;
                }
            }
        }
        ranked.into_iter().map(|(_, fix)| fix).collect()
    }
}

impl Default for Repair<'_> {
    fn default() -> Self {
        Self::new()
    }
}

impl Strategy for Repair<'_> {
    fn recover(&mut self, site: &mut Site<'_>) -> Option<Fix> {
        self.best(site, 1).pop().or_else(|| Panic.recover(site))
    }
}

/// A parser somewhere in the input, and the way there.
#[derive(Clone, Copy)]
struct Node {
    parser: Trial,
    offset: isize,
    back: usize,
    /// The node before, and the move from there.
    way: Option<(usize, Move)>,
}

/// A repair, and where it has come to. One that has led to acceptance has no parser.
struct Arrival {
    fix: Fix,
    parser: Option<Trial>,
    offset: isize,
}

struct Search {
    nodes: Vec<Node>,
    /// For each cost, the nodes from which an edit leads to it, and whether that edit replaces.
    levels: Vec<Vec<(usize, bool)>>,
    cost: usize,
    seen: FxHashSet<(u64, isize, bool)>,
    arrivals: Vec<Arrival>,
    budget: usize,
}

impl Search {
    fn new(site: &Site<'_>) -> Self {
        let mut search = Self {
            nodes: Vec::new(),
            levels: Vec::new(),
            cost: 0,
            seen: FxHashSet::default(),
            arrivals: Vec::new(),
            budget: site.steps() + STEPS,
        };
        let furthest =
            site.tokens_since_last_fix().map_or(FURTHEST_BACK, |tokens| tokens.min(FURTHEST_BACK));
        for (back, parser) in
            (0..=furthest).map_while(|back| Some((back, site.parser_before(back)?)))
        {
            search.nodes.push(Node { parser, offset: -(back as isize), back, way: None });
            search.schedule(back, EDIT_COST, false);
        }
        search
    }

    /// Makes all edits that lead to the next cost, and gives the repairs among them.
    fn next_level(&mut self, site: &mut Site<'_>, dearest: usize) -> Option<(usize, Vec<Arrival>)> {
        self.cost += 1;
        let level = self
            .levels
            .get_mut(self.cost)
            .filter(|_| self.cost <= dearest && site.steps() < self.budget)?;
        // Half of the budget is kept for ranking what was found.
        for (from, replaces) in std::mem::take(level) {
            if site.steps() + STEPS / 2 < self.budget {
                self.edit(site, from, replaces);
            }
        }
        Some((self.cost, std::mem::take(&mut self.arrivals)))
    }

    fn edit(&mut self, site: &mut Site<'_>, from: usize, replaces: bool) {
        let node = self.nodes[from];
        let last_move = node.way.map(|(_, step)| step);
        // Inserting after deleting is a replacement, and the other order would give the same again.
        for terminal in site.terminals().filter(|_| replaces == (last_move == Some(Move::Delete))) {
            // One terminal can take thousands of steps, and there can be thousands of them.
            if site.steps() > self.budget + MOST_OVERRUN {
                break;
            }
            if let Some(parser) = site.feed(node.parser, terminal) {
                self.follow(
                    site,
                    Node { parser, way: Some((from, Move::Insert(terminal))), ..node },
                );
            }
        }
        let may_delete =
            !replaces && (!matches!(last_move, Some(Move::Insert(_))) || self.is_replacement(from));
        if may_delete && site.terminal_at(node.offset) != TerminalId::END {
            self.follow(
                site,
                Node { offset: node.offset + 1, way: Some((from, Move::Delete)), ..node },
            );
        }
    }

    fn is_replacement(&self, node: usize) -> bool {
        self.nodes[node]
            .way
            .and_then(|(from, _)| self.nodes[from].way)
            .is_some_and(|(_, step)| step == Move::Delete)
    }

    /// Keeps tokens after an edit. If they confirm it, it is a repair; if not, more edits may follow.
    fn follow(&mut self, site: &mut Site<'_>, mut node: Node) {
        let (edited, goal) = (self.nodes.len(), node.offset.max(0) + TOKENS_TO_CONFIRM);
        let parser = loop {
            self.nodes.push(node);
            let terminal = site.terminal_at(node.offset);
            if node.offset >= goal {
                break Some(node.parser);
            }
            match site.feed(node.parser, terminal) {
                None => {
                    return (edited..self.nodes.len()).for_each(|index| self.schedule_edits(index));
                }
                Some(_) if terminal == TerminalId::END => break None,
                Some(parser) => {
                    node = Node {
                        parser,
                        offset: node.offset + 1,
                        way: Some((self.nodes.len() - 1, Move::Keep)),
                        ..node
                    }
                }
            }
        };
        let ways = std::iter::successors(self.nodes[edited].way, |&(from, _)| self.nodes[from].way);
        let mut moves: Vec<Move> = ways.map(|(_, step)| step).collect();
        moves.reverse();
        self.arrivals.push(Arrival {
            fix: Fix::new(node.back, moves),
            parser,
            offset: node.offset,
        });
        // A deletion that works for now may still be half of a better replacement.
        if self.nodes[edited].way.is_some_and(|(_, step)| step == Move::Delete) {
            self.schedule(edited, self.cost + REPLACEMENT_SURCHARGE, true);
        }
    }

    fn schedule_edits(&mut self, index: usize) {
        let Node { parser, offset, way, .. } = self.nodes[index];
        let has_deleted = way.is_some_and(|(_, step)| step == Move::Delete);
        if self.seen.insert((parser.fingerprint, offset, has_deleted)) {
            self.schedule(index, self.cost + EDIT_COST, false);
            if has_deleted {
                self.schedule(index, self.cost + REPLACEMENT_SURCHARGE, true);
            }
        }
    }

    fn schedule(&mut self, node: usize, cost: usize, replaces: bool) {
        if self.nodes[node].back == 0 || cost <= DEAREST_FROM_BEHIND {
            self.levels.resize_with(self.levels.len().max(cost + 1), Vec::new);
            self.levels[cost].push((node, replaces));
        }
    }
}

impl fmt::Debug for Repair<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Repair").finish_non_exhaustive()
    }
}
