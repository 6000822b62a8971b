//! The transition table of either kind of automaton, from which each format is made.

use std::collections::BTreeMap;

use mini_grammar::regex::{CharSet, Dfa, Nfa};
use serde_json::{Map, Value, json};

use super::braced;
use crate::diagram::finite;
use crate::grid::{Cell, Grid, Row, Shape};
use crate::{Host, Outcome, json};

pub struct Table {
    /// The label of each column. `None` is ε.
    labels: Vec<Option<CharSet>>,
    states: Vec<State>,
    is_deterministic: bool,
    origins: Option<Origins>,
}

struct State {
    name: String,
    accepts: bool,
    /// Each as its column and its target, from left to right.
    moves: Vec<(usize, usize)>,
}

impl State {
    /// The targets in each filled column.
    fn cells(&self) -> impl Iterator<Item = (usize, Vec<usize>)> {
        let cells = self.moves.chunk_by(|left, right| left.0 == right.0);
        cells.map(|moves| (moves[0].0, moves.iter().map(|&(_, target)| target).collect()))
    }
}

/// The states of an earlier automaton that each state stands for.
pub struct Origins {
    pub header: &'static str,
    pub json_field: &'static str,
    pub name: fn(usize) -> String,
    pub sets: Vec<Vec<usize>>,
}

impl Table {
    pub fn of_nfa(nfa: &Nfa) -> Self {
        let mut labels: Vec<_> = nfa.moves.iter().flatten().map(|(it, _)| it.clone()).collect();
        labels.sort();
        labels.dedup();
        let state = |number: usize| {
            let moves = nfa.moves[number].iter();
            let mut moves = Vec::from_iter(
                moves.map(|(label, target)| (labels.partition_point(|it| it < label), *target)),
            );
            moves.sort_by_key(|&(column, _)| column);
            State { name: number.to_string(), accepts: number == nfa.accepting, moves }
        };
        let states = (0..nfa.moves.len()).map(state).collect();
        Self { labels, states, is_deterministic: false, origins: None }
    }

    pub fn of_dfa(dfa: &Dfa, name: fn(usize) -> String, origins: Origins) -> Self {
        let states = dfa.states.iter().enumerate().map(|(number, state)| {
            let moves = (0..).zip(&state.moves).filter_map(|(column, it)| Some((column, (*it)?)));
            State { name: name(number), accepts: state.accepts, moves: moves.collect() }
        });
        let labels = dfa.alphabet.iter().cloned().map(Some).collect();
        Self { labels, states: states.collect(), is_deterministic: true, origins: Some(origins) }
    }

    /// The start is marked `>`, and an accepting state `*`.
    pub fn grid(&self, title: &str) -> Grid<'_> {
        let row = |&number: &usize| {
            let state @ State { name, accepts, .. } = &self.states[number];
            let cell = |(column, targets): (usize, Vec<usize>)| match targets[..] {
                [target] if self.is_deterministic => (column, self.states[target].name.clone()),
                _ => (column, braced(targets)),
            };
            let origin = self.origins.iter().map(|origins| {
                (
                    self.labels.len(),
                    braced(origins.sets[number].iter().map(|&it| (origins.name)(it))),
                )
            });
            let cells = state.cells().map(cell).chain(origin);
            let (start, star) =
                (if number == 0 { ">" } else { "" }, if *accepts { "*" } else { "" });
            let cells = cells.filter_map(|(column, text)| Cell::of(column, [text])).collect();
            Row { label: format!("{start}{star}{name}"), cells }
        };
        let numbers = (0..self.states.len()).collect();
        let mut grid = Grid::new(title, Shape::Matrix, "State", [], numbers, row);
        grid.headers.extend(self.labels.iter().map(|it| spelling(it.as_ref())));
        grid.headers.extend(self.origins.iter().map(|it| it.header.to_owned()));
        grid.divider = self.origins.as_ref().map(|_| self.labels.len());
        grid
    }

    /// Prints the automaton as JSON, a state at a time, and any `rounds` of its minimisation.
    pub fn print_json(
        &self,
        rounds: Option<&mut dyn Iterator<Item = String>>,
        host: &mut dyn Host,
    ) -> Outcome {
        let key = |label: &Option<CharSet>| match label.as_ref().and_then(CharSet::single) {
            Some(character) if character != 'ε' => character.to_string(),
            _ => spelling(label.as_ref()),
        };
        let state = |(number, state): (usize, &State)| {
            let moves = state.cells().map(|(it, targets)| (key(&self.labels[it]), json!(targets)));
            let mut state = json!({ "moves": moves.collect::<Map<_, _>>() });
            if let Some(origins) = &self.origins {
                state[origins.json_field] = json!(origins.sets[number]);
            }
            state.to_string()
        };
        let accepting: Value =
            (0..self.states.len()).filter(|&it| self.states[it].accepts).collect();
        host.print(&format!(r#"{{"start":0,"accepting":{accepting},"states":"#))?;
        json::print_array(self.states.iter().enumerate().map(state), host)?;
        if let Some(rounds) = rounds {
            host.print(r#","rounds":"#)?;
            json::print_array(rounds, host)?;
        }
        host.print("}\n")
    }

    /// The states for a picture, where all moves from one state to another are one edge.
    pub fn graph(&self) -> Vec<finite::State> {
        let state = |state: &State| {
            let mut labels: BTreeMap<usize, Vec<&CharSet>> = BTreeMap::new();
            for &(column, target) in &state.moves {
                labels.entry(target).or_default().extend(&self.labels[column]);
            }
            let edge = |(target, sets): (usize, Vec<&CharSet>)| {
                let union = (!sets.is_empty()).then(|| CharSet::union(sets));
                (spelling(union.as_ref()), target)
            };
            let edges = labels.into_iter().map(edge).collect();
            finite::State { name: state.name.clone(), accepts: state.accepts, edges }
        };
        self.states.iter().map(state).collect()
    }
}

fn spelling(label: Option<&CharSet>) -> String {
    label.map_or_else(|| "ε".to_owned(), CharSet::to_string)
}
