//! A feature that keeps the steps of a parse, as a textbook would count them.

use mini_grammar::feature::{Feature, Step};
use mini_grammar::{Grammar, TerminalId};
use serde_json::{Value, json};

use super::Token;

/// Records the moves of any driver. Steps that only serve to build a tree are left out.
#[derive(Default)]
pub struct StepRecorder {
    pub steps: Vec<RecordedStep>,
    tokens_taken: usize,
}

/// A step, and where in the input it was made.
pub struct RecordedStep {
    pub step: Step,
    /// How many tokens had been taken before it.
    pub position: usize,
    pub lookahead: TerminalId,
}

impl Feature<Token> for StepRecorder {
    const WANTS_COMPLETE: bool = false;

    fn before(&mut self, step: Step, token: Option<&Token>) {
        if matches!(step, Step::Unit(_) | Step::Complete(_) | Step::Marker(_)) {
            return;
        }
        let lookahead = token.map_or(TerminalId::END, |&(terminal, _)| terminal);
        self.steps.push(RecordedStep { step, position: self.tokens_taken, lookahead });
        if token.is_some() && matches!(step, Step::Shift { .. } | Step::Match(_)) {
            self.tokens_taken += 1;
        }
    }
}

impl RecordedStep {
    /// The move, as in `shift 5`. Operator precedence has no states, so it names the token.
    pub fn action(&self, grammar: &Grammar) -> String {
        match self.step {
            Step::Shift { state: Some(state), .. } => format!("shift {state}"),
            Step::Shift { terminal, .. } => format!("shift {}", grammar.name(terminal)),
            Step::Reduce { rule, .. } => format!("reduce {rule}"),
            Step::Expand(rule) => format!("expand {rule}"),
            Step::Match(terminal) => format!("match {}", grammar.name(terminal)),
            Step::Accept => "accept".to_owned(),
            _ => "error".to_owned(),
        }
    }

    pub fn json(&self, grammar: &Grammar) -> Value {
        json!({
            "action": self.action(grammar),
            "position": self.position,
            "lookahead": grammar.name(self.lookahead),
        })
    }
}
