//! Finds the examples for the conflicts of one table, which share a budget of steps.

use std::cell::Cell;

use rustc_hash::FxHashMap;

use super::context::{self, Level, SearchSpace};
use super::lookahead::Simulation;
use super::partial_derivation::PartialDerivation;
use super::reverse_automaton::ReverseAutomaton;
use super::shortest::{Shortest, Starting};
use super::{Ambiguity, Choice, Decision, ambiguity};
use crate::analysis::First;
use crate::lr::automaton::Automaton;
use crate::lr::{self, Conflict, Item};
use crate::{Grammar, Symbol, TerminalId};

/// The steps that the search for an ambiguity may take on one conflict.
const STEPS_FOR_ONE: usize = 25_000;
/// After this many steps on one table, each further conflict gets only a few.
const STEPS_FOR_ALL: usize = 2_000_000;
const A_FEW_STEPS: usize = 2_000;
/// Only this many choices of a conflict are tried against each other, with as many items each.
const MOST_COMPARED: usize = 6;
/// Only this many choices of a conflict get an example.
const MOST_EXAMPLES: usize = 20;
/// No examples are looked for after this many conflicts of a table, or this many steps on examples.
const MOST_CONFLICTS: usize = 1_000;
const STEPS_FOR_EXAMPLES: usize = 10_000_000;
/// After this many steps on one table, no more lookahead is simulated.
const STEPS_FOR_LOOKAHEAD: usize = 5_000_000;

pub(super) struct ExampleFinder<'table> {
    shortest: Shortest<'table>,
    first: First,
    /// An LL(1) table has none.
    reverse: Option<ReverseAutomaton<'table>>,
    starting: FxHashMap<TerminalId, Starting>,
    is_unambiguous: bool,
    conflicts: usize,
    ambiguity_steps: usize,
    example_steps: Cell<usize>,
    lookahead_steps: usize,
}

impl<'table> ExampleFinder<'table> {
    pub(super) fn new(grammar: &'table Grammar, automaton: Option<&'table Automaton>) -> Self {
        let shortest = Shortest::new(grammar);
        let reverse = automaton.map(|automaton| ReverseAutomaton::new(automaton, &shortest));
        Self {
            shortest,
            first: First::new(grammar),
            reverse,
            starting: FxHashMap::default(),
            is_unambiguous: automaton.is_none() && is_plainly_lalr(grammar),
            conflicts: 0,
            ambiguity_steps: 0,
            example_steps: Cell::new(0),
            lookahead_steps: 0,
        }
    }

    pub(super) fn can_start(&self, symbol: Symbol, token: TerminalId) -> bool {
        symbol.nonterminal().is_some_and(|it| self.first.of(it).contains(token))
    }

    /// How many tokens of lookahead are proved to settle a conflict in `state`.
    pub(super) fn tokens_needed(&mut self, state: usize, conflict: &Conflict) -> Option<usize> {
        let reverse =
            self.reverse.as_ref().filter(|_| self.lookahead_steps < STEPS_FOR_LOOKAHEAD)?;
        let mut simulation = Simulation::new(self.shortest.grammar, reverse);
        let tokens = simulation.tokens_needed(state, conflict);
        self.lookahead_steps += simulation.steps;
        tokens
    }

    /// Each of `moves` comes with the items in `state` that ask for it.
    pub(super) fn choices(
        &mut self,
        state: usize,
        terminal: TerminalId,
        moves: &[(Decision, Vec<Item>)],
    ) -> (Vec<Choice>, Option<Ambiguity>) {
        self.conflicts += 1;
        let has_budget =
            self.conflicts <= MOST_CONFLICTS && self.example_steps.get() < STEPS_FOR_EXAMPLES;
        let (searched, skipped) =
            moves.split_at(if has_budget { moves.len().min(MOST_EXAMPLES) } else { 0 });
        let (mut choices, ambiguity) =
            if has_budget { self.search(state, terminal, searched) } else { (Vec::new(), None) };
        choices.extend(skipped.iter().map(|(action, items)| Choice {
            action: *action,
            item: items[0],
            example: None,
            is_skipped: true,
        }));
        (choices, ambiguity)
    }

    fn search(
        &mut self,
        state: usize,
        terminal: TerminalId,
        moves: &[(Decision, Vec<Item>)],
    ) -> (Vec<Choice>, Option<Ambiguity>) {
        const MOST_KEPT: usize = 600;
        if self.starting.len() > MOST_KEPT {
            self.starting.clear();
        }
        self.starting.entry(terminal).or_insert_with(|| self.shortest.starting_with(terminal));
        let starting = &self.starting[&terminal];
        let choice =
            |((action, items), levels): (&(Decision, Vec<Item>), Option<Vec<Level>>)| Choice {
                is_skipped: false,
                action: *action,
                item: levels.as_ref().map_or(items[0], |levels| levels[0].item),
                example: levels.and_then(|levels| {
                    PartialDerivation::example(&self.shortest, starting, &levels)
                }),
            };
        let mut choices: Vec<Choice> =
            moves.iter().zip(self.contexts(state, starting, moves)).map(choice).collect();
        let examples = choices.iter().filter_map(|choice| choice.example.as_ref());
        let nodes: usize = examples.map(|example| example.tree.preorder().count()).sum();
        self.example_steps.update(|steps| steps + nodes);

        if self.is_unambiguous {
            return (choices, None);
        }
        let mut search = ambiguity::Search::new(
            &self.shortest,
            &self.first,
            starting,
            self.reverse.as_ref(),
            state,
            &self.example_steps,
        );
        let possible = (0..moves.len())
            .filter(|&choice| choices[choice].example.is_some())
            .take(MOST_COMPARED);
        let seeds: Vec<ambiguity::Seed> = possible
            .flat_map(|choice| {
                moves[choice].1.iter().take(MOST_COMPARED).map(move |&item| (choice, item))
            })
            .collect();
        for &left in &seeds {
            seeds
                .iter()
                .filter(|right| left.0 < right.0)
                .for_each(|&right| search.seed([left, right]));
        }
        let found = search.run(if self.ambiguity_steps < STEPS_FOR_ALL {
            STEPS_FOR_ONE
        } else {
            A_FEW_STEPS
        });
        self.ambiguity_steps += search.steps;
        let Some((ambiguity, examples)) = found else { return (choices, None) };
        for (choice, (item, example)) in ambiguity.choices.into_iter().zip(examples) {
            (choices[choice].item, choices[choice].example) = (item, Some(example));
        }
        (choices, Some(ambiguity))
    }

    /// Examples are easiest to compare if they are the same up to the point. A reduction needs a
    /// special context and a shift fits any, so the last choice picks the stack for the others.
    fn contexts(
        &self,
        state: usize,
        starting: &Starting,
        moves: &[(Decision, Vec<Item>)],
    ) -> Vec<Option<Vec<Level>>> {
        let search = |space: SearchSpace<'_>, place: usize, items: &[Item]| {
            context::Search::new(&self.shortest, starting, space, &self.example_steps)
                .above_items(place, items)
        };
        let Some(reverse) = &self.reverse else {
            return moves
                .iter()
                .map(|(_, items)| search(SearchSpace::Unconstrained, 0, items))
                .collect();
        };
        let mut shared: Option<Vec<usize>> = None;
        let mut contexts = vec![None; moves.len()];
        for (context, (_, items)) in contexts.iter_mut().zip(moves).rev() {
            let on_shared = shared.as_ref().and_then(|stack| {
                search(SearchSpace::Stack(reverse, stack), stack.len() - 1, items)
            });
            *context = on_shared.or_else(|| search(SearchSpace::Automaton(reverse), state, items));
            if let (None, Some(levels)) = (&shared, context) {
                let before_dot = |level: &Level| {
                    &self.shortest.grammar[level.item.rule()].rhs[..level.item.dot()]
                };
                shared =
                    Some(reverse.stack_after(levels.iter().rev().flat_map(before_dot).copied()));
            }
        }
        contexts
    }
}

/// An LALR(1) table with no conflict, not even one that precedence settles, proves that no sentence has two trees.
fn is_plainly_lalr(grammar: &Grammar) -> bool {
    let limits = lr::Limits { states: 1_000, progress: None };
    grammar.rules.iter().all(|rule| rule.precedence.is_none())
        && grammar.terminals.iter().all(|terminal| terminal.precedence.is_none())
        && lr::Table::build_within(grammar, lr::Method::Lalr, &limits)
            .is_ok_and(|it| it.conflicts().is_empty())
}
