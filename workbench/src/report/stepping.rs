//! Runs the real parser and writes down its steps, for the page to replay.

use std::collections::BTreeSet;

use mini_diagnostic::Diagnostic;
use mini_diagnostic::wording::{shortened, visible};
use mini_grammar::feature::Step;
use mini_grammar::{Grammar, RuleId, StateId};
use serde_json::{Value, json};

use super::Parser;
use super::data::{name, short};
use super::limits::{self, Budget};
use crate::grid::Grid;
use crate::symbols::used_nonterminals;
use crate::{Sentence, Token};

/// The tokens that are kept beyond the last one that a kept step looks at.
const TOKENS_AHEAD: usize = 100;
/// The characters of a token's text that are shown.
const TOKEN_LENGTH: usize = 24;

/// The first steps of a parse, and how the whole parse ended.
pub struct Recording<'a> {
    sentence: &'a Sentence,
    /// Each with the number of tokens taken before it.
    steps: Vec<(Step, usize)>,
    step_count: usize,
    error: Option<Diagnostic>,
}

impl<'a> Recording<'a> {
    pub fn of(parser: &Parser, sentence: &'a Sentence) -> Self {
        let mut trace = parser.table.trace();
        let result = parser.table.parse(sentence.tokens.iter().copied(), &mut trace);
        let error = result.err().map(|error| sentence.explain(&error, parser.grammar()));
        let steps =
            trace.rows().take(limits::STEPS).map(|row| (row.step(), row.position())).collect();
        Self { sentence, steps, step_count: trace.rows().count(), error }
    }

    /// The rows of `grid` that the steps read. The steps are cut short where those grow too large.
    pub fn visit_rows(&mut self, grammar: &Grammar, grid: &Grid) -> BTreeSet<usize> {
        let nonterminals = used_nonterminals(grammar);
        let row_of = |symbol| nonterminals.binary_search(&symbol).ok();
        let (mut visited, mut budget) =
            (BTreeSet::from([StateId::START.index()]), Budget(limits::VISITED_CELLS));
        self.steps.retain(|&(step, _)| {
            if budget.is_spent() {
                return false;
            }
            let rows = match step {
                Step::Shift { state, .. } | Step::Reduce { state, .. } => {
                    Vec::from_iter(state.map(StateId::index))
                }
                Step::Expand(rule) => {
                    let pushed = grammar[rule].rhs.iter().filter_map(|it| it.nonterminal());
                    [grammar[rule].lhs].into_iter().chain(pushed).filter_map(row_of).collect()
                }
                _ => Vec::new(),
            };
            for row in rows.into_iter().filter(|&row| visited.insert(row)) {
                budget.spend((grid.row)(row).cells.len());
                if budget.is_spent() {
                    break;
                }
            }
            true
        });
        visited
    }

    /// The rules that the steps use, and one of each nonterminal in those, by which it is known as one.
    pub fn rules(&self, grammar: &Grammar) -> BTreeSet<RuleId> {
        let used = self.steps.iter().filter_map(|&(step, _)| match step {
            Step::Reduce { rule, .. } | Step::Expand(rule) => Some(rule),
            _ => None,
        });
        let used: BTreeSet<RuleId> = used.chain([RuleId::AUGMENTED]).collect();
        let inner =
            used.iter().flat_map(|&rule| &grammar[rule].rhs).filter_map(|it| it.nonterminal());
        inner.filter_map(|it| grammar[it].rules.first()).chain(&used).copied().collect()
    }

    pub fn json(&self, grammar: &Grammar) -> Value {
        let (steps, tokens) = (&self.steps, &self.sentence.tokens);
        let reach = steps.last().map_or(0, |&(_, position)| position) + TOKENS_AHEAD;
        let token = |token: &Token| {
            let text = shortened(self.sentence.text_of(token), TOKEN_LENGTH);
            json!({"symbol": name(grammar, token.0), "text": visible(&text)})
        };
        let error = self.error.as_ref().map(|error| {
            let expected: Value = error.expected.iter().map(|name| short(name)).collect();
            json!({"message": visible(&error.message), "expected": expected})
        });
        json!({
            "tokens": tokens.iter().take(reach).map(token).collect::<Value>(),
            "tokenCount": tokens.len(),
            "steps": steps.iter().map(step).collect::<Value>(),
            "stepCount": self.step_count,
            "error": error,
        })
    }
}

fn step(&(step, position): &(Step, usize)) -> Value {
    let (kind, rule, state) = match step {
        Step::Shift { state, .. } => ("shift", None, state),
        Step::Reduce { rule, state, .. } => ("reduce", Some(rule), state),
        Step::Expand(rule) => ("expand", Some(rule), None),
        Step::Match(_) => ("match", None, None),
        Step::Accept => ("accept", None, None),
        _ => ("error", None, None),
    };
    let (rule, state) = (rule.map(|rule| rule.index()), state.map(StateId::index));
    json!({"kind": kind, "position": position, "rule": rule, "state": state})
}
