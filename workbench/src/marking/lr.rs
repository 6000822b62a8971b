//! The mistakes in an LR table, each explained by the items of its state.

use mini_diagnostic::wording::{quoted, series};
use mini_grammar::analysis::{First, Follow};
use mini_grammar::lr::{self, Action, ItemSets, StateItem};
use mini_grammar::{Grammar, RuleId, StateId, Symbol, TerminalId};

use super::answer::Answer;
use super::matching::{Matching, TrueRow};
use super::spelling::Entry;
use super::{Mistake, MistakeKind, braced, changes};
use crate::names_in;

pub fn mistakes(grammar: &Grammar, table: &lr::Table, answer: &Answer) -> Vec<Mistake> {
    let truth: Vec<TrueRow> = table.states().map(|it| true_row(grammar, table, it)).collect();
    let matching = Matching::find(&truth, answer);
    let mut item_sets = ItemSets::new(grammar, table);
    let items = table.states().map(|state| item_sets.of(state)).collect();
    let follow = Follow::new(grammar, &First::new(grammar));
    let reasons = Reasons { grammar, method: table.method(), follow, items, matching: &matching };
    let mut mistakes = Vec::new();
    for (state, truth) in truth.iter().enumerate() {
        let number = matching.numbers[state];
        let Some(row) = number.and_then(|number| answer.rows.get(&number)) else {
            if !truth.is_empty() {
                let reason = format!("no row stands for the state of {}", reasons.kernel(state));
                mistakes.push(Mistake::missing_row(number.map(|it| it.to_string()), reason));
            }
            continue;
        };
        for column in matching.wrong_columns(truth, row) {
            let expected = truth.get(&column).map_or(&[][..], Vec::as_slice);
            let found = row.entries(column).unwrap_or_default();
            let names: Vec<_> = expected.iter().map(|&it| reasons.name(it, column)).collect();
            let why = reasons.of_cell(state, column, expected, found);
            mistakes.push(Mistake::cell(grammar, row, column, names.join("/"), why));
        }
    }
    for (number, row) in &answer.rows {
        let is_filled = !matching.wrong_columns(&TrueRow::new(), row).is_empty();
        if is_filled && !matching.states.contains_key(number) {
            let (method, count) = (table.method(), truth.len());
            let reason =
                format!("the {method} automaton has {count} states, and none is left for it");
            mistakes.push(Mistake {
                kind: MistakeKind::SpareRow,
                row: Some(row.label.text.clone()),
                span: Some(row.label.span),
                reasons: vec![reason],
            });
        }
    }
    mistakes
}

pub fn is_right(grammar: &Grammar, table: &lr::Table, answer: &Answer) -> bool {
    let truth: Vec<TrueRow> = table.states().map(|it| true_row(grammar, table, it)).collect();
    Matching::is_exact(&truth, answer)
}

fn true_row(grammar: &Grammar, table: &lr::Table, state: StateId) -> TrueRow {
    let entry = |action| match action {
        Action::Shift(target) => Entry::Transition(target.index()),
        Action::Reduce(rule) => Entry::Rule(rule),
        Action::Accept => Entry::Accept,
    };
    let filled = table.filled_columns(grammar, state);
    let actions = filled.iter().map(|terminal| {
        (Symbol::from(terminal), table.moves(state, terminal).map(entry).collect::<Vec<_>>())
    });
    let gotos = table.transitions(state).iter().filter(|(on, _)| on.nonterminal().is_some());
    let gotos = gotos.map(|&(on, target)| (on, vec![Entry::Transition(target.index())]));
    actions.filter(|(_, entries)| !entries.is_empty()).chain(gotos).collect()
}

struct Reasons<'tables> {
    grammar: &'tables Grammar,
    method: lr::Method,
    follow: Follow,
    /// By state.
    items: Vec<Vec<StateItem>>,
    matching: &'tables Matching,
}

impl Reasons<'_> {
    fn of_cell(
        &self,
        state: usize,
        on: Symbol,
        expected: &[Entry],
        found: &[Entry],
    ) -> Vec<String> {
        // The user's transitions in the automaton's numbering. One to no state equals no true one.
        let state_of = |number| self.matching.states.get(&number).copied();
        let translated = found.iter().map(|&entry| match entry {
            Entry::Transition(number) => Entry::Transition(state_of(number).unwrap_or(usize::MAX)),
            _ => entry,
        });
        let (spare, missing) = changes(expected, &translated.collect::<Vec<_>>());
        let moves_on = expected.iter().any(|entry| matches!(entry, Entry::Transition(_)));
        let against = spare.iter().map(|&entry| match entry {
            Entry::Transition(usize::MAX) if moves_on => {
                "its target stands for no state".to_owned()
            }
            Entry::Transition(other) if moves_on => {
                format!("{} is the state of {}", self.number(other), self.kernel(other))
            }
            _ => self.against(state, on, entry),
        });
        let mut reasons: Vec<String> = against.collect();
        reasons.extend(missing.iter().map(|&entry| self.in_favour(state, on, entry)));
        if expected.len() > 1 && !missing.is_empty() {
            reasons.push("the cell is a conflict, so it has every one of its moves".to_owned());
        }
        reasons
    }

    /// Why the true table has `entry`.
    fn in_favour(&self, state: usize, on: Symbol, entry: Entry) -> String {
        let symbol = quoted(self.grammar.name(on));
        match entry {
            Entry::Accept => format!("the state has {}, so it accepts", self.accepting_item()),
            Entry::Transition(target) => format!(
                "on {symbol} the dot moves on to {}, which is state {}",
                self.kernel(target),
                self.number(target)
            ),
            Entry::Rule(rule) => self.lookahead(state, on, rule).1,
        }
    }

    /// Why the true table lacks `entry`.
    fn against(&self, state: usize, on: Symbol, entry: Entry) -> String {
        let (symbol, kernel) = (quoted(self.grammar.name(on)), self.kernel(state));
        let before = |it: &&StateItem| it.item.rest(self.grammar).first() == Some(&on);
        match (entry, self.items[state].iter().find(before)) {
            (Entry::Accept, _) => {
                format!("only the state of {} accepts, and only on `$`", self.accepting_item())
            }
            (Entry::Transition(_), Some(item)) => {
                format!("{} could shift {symbol}, but precedence rules that out", self.show(item))
            }
            (Entry::Transition(_), None) => {
                format!("in the state of {kernel}, no item has the dot before {symbol}")
            }
            (Entry::Rule(RuleId::AUGMENTED), _) => {
                "rule 0 is never reduced: `acc` stands for it, and the others count from 1".into()
            }
            (Entry::Rule(_), _) if on.terminal().is_none() => "a GOTO cell has only a state".into(),
            (Entry::Rule(rule), _) => match self.lookahead(state, on, rule) {
                (true, reason) => format!("{reason}, but precedence rules the reduction out"),
                (false, reason) => reason,
            },
        }
    }

    /// Whether the method reduces by `rule` before precedence is applied, and why.
    fn lookahead(&self, state: usize, on: Symbol, rule: RuleId) -> (bool, String) {
        let grammar = self.grammar;
        let finished = |it: &&StateItem| it.item.rule() == rule && it.item.rest(grammar).is_empty();
        let Some(item) = self.items[state].iter().find(finished) else {
            let (text, kernel) = (quoted(&grammar.show_rule(rule)), self.kernel(state));
            let reason =
                format!("rule {rule} is {text}, which the state of {kernel} does not finish");
            return (false, reason);
        };
        let (shown, lhs) = (self.show(item), grammar[rule].lhs);
        let (set, name) = match (&item.lookaheads, self.method) {
            (Some(set), _) => (set, "its lookaheads".to_owned()),
            (None, lr::Method::Slr) => {
                (self.follow.of(lhs), format!("FOLLOW({}) =", grammar.name(lhs)))
            }
            _ => {
                return (
                    true,
                    format!("the state has {shown}, and LR(0) reduces on every terminal"),
                );
            }
        };
        let holds = set.contains(on.terminal().unwrap_or(TerminalId::END));
        let (symbol, verb) = (quoted(grammar.name(on)), if holds { "is" } else { "is not" });
        let set = braced(&names_in(grammar, set));
        (holds, format!("the state has {shown}, and {symbol} {verb} in {name} {set}"))
    }

    /// An entry of the true table, in the user's numbering.
    fn name(&self, entry: Entry, column: Symbol) -> String {
        match (entry, column) {
            (Entry::Accept, _) => "acc".to_owned(),
            (Entry::Rule(rule), _) => format!("r{rule}"),
            (Entry::Transition(state), Symbol::Terminal(_)) => format!("s{}", self.number(state)),
            (Entry::Transition(state), Symbol::Nonterminal(_)) => self.number(state),
        }
    }

    fn number(&self, state: usize) -> String {
        self.matching.numbers[state].map_or("?".to_owned(), |number| number.to_string())
    }

    fn kernel(&self, state: usize) -> String {
        let show = |item: &StateItem| match &item.lookaheads {
            // Only lookaheads tell some LR(1) states apart.
            Some(set) if matches!(self.method, lr::Method::Lr1 | lr::Method::MergedLr1) => {
                format!("{} {}", self.show(item), braced(&names_in(self.grammar, set)))
            }
            _ => self.show(item),
        };
        let kernel = self.items[state].iter().filter(|item| item.in_kernel);
        series(&kernel.map(show).collect::<Vec<_>>(), "and")
    }

    fn accepting_item(&self) -> String {
        format!("`{} •`", self.grammar.show_rule(RuleId::AUGMENTED))
    }

    fn show(&self, item: &StateItem) -> String {
        format!("`{}`", item.item.show(self.grammar))
    }
}
