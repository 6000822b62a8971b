//! Conflicts explained: a sentence for each choice, a proof of ambiguity where one can be found,
//! and what would cure it.
//!
//! ```
//! use mini_grammar::explain::{self, Cause};
//! use mini_grammar::{Grammar, Notation, lr};
//!
//! let grammar = Grammar::read("E -> E + E | n", Notation::Bnf).unwrap();
//! let table = lr::Table::build(&grammar, lr::Method::Lalr).unwrap();
//! let conflict = explain::lr(&grammar, &table).next().unwrap();
//! assert_eq!(conflict.cause, Some(Cause::OperatorPrecedence));
//! assert_eq!(conflict.choices[0].example.as_ref().unwrap().show(&grammar), "n + n • + n");
//! assert!(conflict.ambiguity.is_some());
//! ```

mod advice;
mod ambiguity;
mod cause;
mod context;
mod examples;
pub(crate) mod kernels;
mod lookahead;
mod partial_derivation;
mod reverse_automaton;
pub(crate) mod shape;
mod shortest;
mod stacks;
mod stronger;

use std::fmt;

use crate::feature::Tree;
use crate::lr::Item;
use crate::{Grammar, NonterminalId, RuleId, StateId, TerminalId, ll, lr};
pub use cause::Cause;
use examples::ExampleFinder;

/// One conflict, explained.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Explanation {
    /// The row of the table.
    pub row: Row,
    /// The column.
    pub terminal: TerminalId,
    /// What kind of moves collide.
    pub kind: Kind,
    /// The moves in the cell. The parser takes the first.
    pub choices: Vec<Choice>,
    /// One sentence with two trees, if the bounded search found one. `None` proves nothing.
    pub ambiguity: Option<Ambiguity>,
    /// The well-known pattern that it is a case of.
    pub cause: Option<Cause>,
    /// What might cure it, a sentence each, the best first. This advice is not tested.
    pub cures: Vec<String>,
}

/// A row of a parsing table.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Row {
    /// Of an LR table.
    State(StateId),
    /// Of an LL(1) table.
    Nonterminal(NonterminalId),
}

/// What kind of moves collide.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Kind {
    /// A shift and at least one reduction.
    ShiftReduce,
    /// Only reductions.
    ReduceReduce,
    /// Two rules can start with the token.
    FirstFirst,
    /// A rule can be empty, and the token can follow it.
    FirstFollow,
}

/// One of the moves in a conflict.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Choice {
    /// The move.
    pub action: Decision,
    /// The rule that asks for it, with the dot at the point of decision.
    pub item: Item,
    /// A short sentence in which this move is right. There is none if a weak method offers a move
    /// that no sentence needs, or if the shortest sentence is huge.
    pub example: Option<Example>,
    /// Whether a limit on work kept an example from being looked for.
    pub is_skipped: bool,
}

/// What a parser may do at a point of decision.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Decision {
    /// Take the token.
    Shift,
    /// Reduce by the item's rule.
    Reduce,
    /// Accept the input.
    Accept,
    /// Expand by the item's rule.
    Expand,
}

/// A whole sentence of the grammar.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Example {
    /// Its tokens.
    pub sentence: Vec<TerminalId>,
    /// How many of them come before the decision.
    pub point: usize,
    /// Its tree, in which the decision goes this way.
    pub tree: Tree<TerminalId>,
}

/// Two choices that have the same example.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Ambiguity {
    /// Their positions in [`Explanation::choices`].
    pub choices: [usize; 2],
    /// The parts of their trees that differ. Both have the same root symbol and the same tokens.
    pub trees: [Tree<TerminalId>; 2],
}

/// Explains the conflicts of `table`, which must have been built from `grammar`, one at a time.
pub fn lr<'input>(
    grammar: &'input Grammar,
    table: &'input lr::Table,
) -> impl ExactSizeIterator<Item = Explanation> + 'input {
    lr_among(grammar, table, table.conflicts().iter())
}

/// The same for only some of the conflicts of `table`.
pub fn lr_among<'input>(
    grammar: &'input Grammar,
    table: &'input lr::Table,
    conflicts: impl ExactSizeIterator<Item = &'input lr::Conflict> + 'input,
) -> impl ExactSizeIterator<Item = Explanation> + 'input {
    let mut tools = None;
    let mut last_state: Option<(StateId, Vec<lr::StateItem>)> = None;
    conflicts.map(move |conflict| {
        let (finder, item_sets, stronger, adviser) = tools.get_or_insert_with(|| {
            (
                ExampleFinder::new(grammar, Some(&table.automaton)),
                lr::ItemSets::new(grammar, table),
                stronger::Tables::new(grammar),
                advice::Adviser::new(grammar),
            )
        });
        let shifts = |item: &Item| item.next_symbol(grammar) == Some(conflict.terminal.into());
        last_state.take_if(|(state, _)| *state != conflict.state);
        let (_, items) =
            last_state.get_or_insert_with(|| (conflict.state, item_sets.of(conflict.state)));
        let items = items.iter().map(|entry| entry.item);
        let shift = match items.filter(shifts).collect::<Vec<Item>>() {
            items if items.is_empty() => (Decision::Accept, vec![Item::new(RuleId::AUGMENTED, 1)]),
            items => (Decision::Shift, items),
        };
        let reductions = conflict
            .rules
            .iter()
            .map(|&rule| (Decision::Reduce, vec![Item::new(rule, grammar[rule].rhs.len())]));
        let moves: Vec<(Decision, Vec<Item>)> =
            conflict.shifts.then_some(shift).into_iter().chain(reductions).collect();
        let state = table.rows[conflict.state.index()].origin;
        let (choices, ambiguity) = finder.choices(state, conflict.terminal, &moves);
        let kind = if conflict.shifts { Kind::ShiftReduce } else { Kind::ReduceReduce };
        let mut explanation = Explanation::new(
            Row::State(conflict.state),
            conflict.terminal,
            kind,
            choices,
            ambiguity,
        );
        let curing_method = explanation
            .ambiguity
            .is_none()
            .then(|| stronger.first_without(table, conflict))
            .flatten();
        explanation.cause = match curing_method {
            Some(_) if table.method() == lr::Method::Lalr => Some(Cause::MergedStates),
            Some(_) => Some(Cause::CoarseLookahead),
            None => cause::in_the_rules(grammar, table, conflict, &explanation, finder),
        };
        explanation.cures = adviser.for_lr(&explanation, curing_method);
        explanation
    })
}

/// Explains the conflicts of an LL(1) `table`, which must have been built from `grammar`.
pub fn ll<'input>(
    grammar: &'input Grammar,
    table: &'input ll::Table,
) -> impl ExactSizeIterator<Item = Explanation> + 'input {
    let mut tools = None;
    table.each_conflict().map(move |conflict| {
        let (finder, adviser) = tools.get_or_insert_with(|| {
            (ExampleFinder::new(grammar, None), advice::TopDown::new(grammar))
        });
        let moves: Vec<(Decision, Vec<Item>)> = conflict
            .rules
            .iter()
            .map(|&rule| (Decision::Expand, vec![Item::new(rule, 0)]))
            .collect();
        let (choices, ambiguity) = finder.choices(0, conflict.terminal, &moves);
        let mut explanation = Explanation::new(
            Row::Nonterminal(conflict.nonterminal),
            conflict.terminal,
            adviser.kind(&conflict),
            choices,
            ambiguity,
        );
        adviser.advise(&mut explanation);
        explanation
    })
}

impl Explanation {
    fn new(
        row: Row,
        terminal: TerminalId,
        kind: Kind,
        choices: Vec<Choice>,
        ambiguity: Option<Ambiguity>,
    ) -> Self {
        Self { row, terminal, kind, choices, ambiguity, cause: None, cures: Vec::new() }
    }

    /// The choices that have two trees, or else the first two.
    fn two_choices(&self) -> (&Choice, &Choice) {
        let [first, second] = self.ambiguity.as_ref().map_or([0, 1], |ambiguity| ambiguity.choices);
        (&self.choices[first], &self.choices[second])
    }
}

impl Example {
    /// The sentence with `•` at the point of decision.
    pub fn show(&self, grammar: &Grammar) -> String {
        let mut words: Vec<&str> =
            self.sentence.iter().map(|&terminal| grammar.name(terminal)).collect();
        words.insert(self.point, "•");
        words.join(" ")
    }
}

impl fmt::Display for Kind {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(match self {
            Self::ShiftReduce => "shift/reduce",
            Self::ReduceReduce => "reduce/reduce",
            Self::FirstFirst => "first/first",
            Self::FirstFollow => "first/follow",
        })
    }
}
