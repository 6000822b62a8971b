//! A table's conflicts in words, ready to be printed or put on a page.

use std::collections::BTreeSet;

use mini_diagnostic::wording::visible;
use mini_diagnostic::{Diagnostic, Span};
use mini_grammar::explain::{self, Cause, Choice, Decision, Explanation, Row};
use mini_grammar::{Grammar, RuleId, StateId, TerminalId, op};
use serde_json::{Value, json};

use super::{AnyTable, Workbench, tree_difference};
use crate::cures::Cures;
use crate::draw::layout::{padded, side_by_side, width};
use crate::ll_cures::TransformCures;
use crate::{Host, Outcome, size};

/// One conflict, explained.
pub struct Conflict {
    /// Such as "shift/reduce conflict on `else` in state 7".
    pub title: String,
    /// The LR state that has it.
    pub state: Option<StateId>,
    pub options: Vec<Alternative>,
    /// If the grammar is shown to be ambiguous, two moves with the tree that each leads to.
    pub trees: Option<[(String, String); 2]>,
    pub cause: Option<String>,
    /// What to do, each with a label that says whether it was tested.
    pub cures: Vec<(String, String)>,
    pub json: Value,
}

/// One of the moves in conflict.
pub struct Alternative {
    /// Such as "reduce 2".
    pub action: String,
    /// The rule, with `•` at the point of decision.
    pub item: String,
    /// Such as "rule 2 at calc.y:12:5".
    pub place: String,
    /// A sentence with `•` at the point of decision, or why there is none.
    pub example: Option<String>,
    /// Where the rule is written.
    span: Span,
}

const UNTESTED: &str = "untested advice";

/// How many cells of `table` have a conflict.
pub fn count(table: &AnyTable) -> usize {
    match table {
        AnyTable::Lr(table) => table.conflicts().len(),
        AnyTable::Ll(table) => table.each_conflict().len(),
        AnyTable::Op(table) => table.conflicts().len(),
    }
}

/// Refuses to explain every conflict of `table` if there are too many moves in them.
pub fn check_size(table: &AnyTable, host: &mut dyn Host) -> Outcome {
    let moves: Box<dyn Iterator<Item = usize>> = match table {
        AnyTable::Lr(table) => {
            Box::new(table.conflicts().iter().map(|it| it.rules.len() + usize::from(it.shifts)))
        }
        AnyTable::Ll(table) => Box::new(table.each_conflict().map(|it| it.rules.len())),
        AnyTable::Op(table) => Box::new(table.conflicts().iter().map(|_| 2)),
    };
    let mut total = 0;
    for count in moves {
        total += count;
        size::check(total, size::MOST_MOVES, "moves in conflict", host)?;
    }
    Ok(())
}

/// The conflicts at `indices`, which rise, with their tested cures in the place of mere advice.
pub fn with_cures<'bench>(
    bench: &'bench Workbench,
    table: &'bench AnyTable,
    cures: &'bench Cures,
    indices: Vec<usize>,
) -> impl Iterator<Item = Conflict> + 'bench {
    of(bench, table, indices.clone()).zip(indices).map(move |(mut conflict, index)| {
        let tested: Vec<(String, String)> = cures
            .removing(index)
            .map(|(number, cure)| (format!("cure {number}"), cure.description.clone()))
            .collect();
        conflict.cures.retain(|(label, _)| tested.is_empty() || label != UNTESTED);
        conflict.cures.extend(tested);
        let sentence = |(label, text): &(String, String)| {
            if label == UNTESTED { format!("{label}: {text}") } else { text.clone() }
        };
        conflict.json["cures"] = conflict.cures.iter().map(sentence).collect();
        conflict.json["tested_cures"] = cures.json(index);
        if let Some(reason) = cures
            .why_none(index)
            .filter(|_| conflict.cures.iter().all(|(label, _)| label == UNTESTED))
        {
            conflict.cures.insert(0, ("note".to_owned(), reason.to_owned()));
        }
        conflict
    })
}

/// Each conflict is explained only when the iterator reaches it. For a table that is not LR,
/// `indices` must be the first ones.
fn of<'bench>(
    bench: &'bench Workbench,
    table: &'bench AnyTable,
    indices: Vec<usize>,
) -> Box<dyn Iterator<Item = Conflict> + 'bench> {
    let grammar = table.grammar(&bench.grammar);
    let writer = Writer { grammar, sources: bench.sources() };
    match table {
        AnyTable::Lr(table) => {
            let chosen = indices.into_iter().map(|index| &table.conflicts()[index]);
            Box::new(
                explain::lr_among(grammar, table, chosen)
                    .map(move |conflict| writer.explained(conflict)),
            )
        }
        AnyTable::Ll(table) => {
            let transforms = TransformCures::new(grammar, table.each_conflict().len());
            Box::new(explain::ll(grammar, table).map(move |explanation| {
                let cure = transforms.cure(&explanation);
                let mut conflict = writer.explained(explanation);
                // The first advice says how to rewrite the rules, which the transform has done.
                if let (Some(cure), Some(first)) = (cure, conflict.cures.first_mut()) {
                    *first = ("cure".to_owned(), cure);
                }
                conflict
            }))
        }
        AnyTable::Op(table) => {
            Box::new(table.conflicts().iter().map(move |&cell| writer.of_relations(table, cell)))
        }
    }
}

struct Writer<'bench> {
    grammar: &'bench Grammar,
    sources: crate::SourceMap<'bench>,
}

impl Writer<'_> {
    fn explained(&self, conflict: Explanation) -> Conflict {
        let row = match conflict.row {
            Row::State(state) => format!("in state {state}"),
            Row::Nonterminal(nonterminal) => format!("for `{}`", self.grammar.name(nonterminal)),
            _ => "in the table".to_owned(),
        };
        let trees = conflict.ambiguity.as_ref().map(|ambiguity| {
            let [left, right] = tree_difference::outlines(self.grammar, &ambiguity.trees);
            let [one, other] = ambiguity.choices.map(|choice| action(&conflict.choices[choice]));
            [(one, left), (other, right)]
        });
        let missing = |choice: &Choice| match conflict.cause {
            _ if choice.is_skipped => "not looked for: the limit on examples was reached",
            Some(Cause::CoarseLookahead) => "no sentence needs this move here",
            _ => "no short sentence needs this move",
        };
        let option = |choice: &Choice| Alternative {
            action: action(choice),
            item: choice.item.show(self.grammar),
            place: self.place(choice.item.rule()),
            span: self.grammar[choice.item.rule()].span,
            example: Some(
                choice
                    .example
                    .as_ref()
                    .map_or(format!("({})", missing(choice)), |example| example.show(self.grammar)),
            ),
        };
        Conflict {
            title: format!(
                "{} conflict on `{}` {row}",
                conflict.kind,
                self.grammar.name(conflict.terminal)
            ),
            state: if let Row::State(state) = conflict.row { Some(state) } else { None },
            options: conflict.choices.iter().map(option).collect(),
            trees,
            cause: conflict.cause.map(|cause| cause.to_string()),
            json: self.json(&conflict),
            cures: labelled(conflict),
        }
    }

    fn json(&self, conflict: &Explanation) -> Value {
        let sentence = |choice: &Choice| Some(self.names(&choice.example.as_ref()?.sentence));
        let mut order: Vec<usize> = (0..conflict.choices.len()).collect();
        order.sort_by_key(|index| {
            !conflict.ambiguity.as_ref().is_some_and(|ambiguity| ambiguity.choices.contains(index))
        });
        let choices = conflict.choices.iter().map(|choice| {
            json!({
                "action": action(choice),
                "rule": choice.item.rule().index(),
                "dot": choice.item.dot(),
                "example": sentence(choice),
                "point": choice.example.as_ref().map(|example| example.point),
            })
        });
        let (state, nonterminal) = match conflict.row {
            Row::State(state) => (Some(state.index()), None),
            Row::Nonterminal(nonterminal) => (None, Some(self.grammar.name(nonterminal))),
            _ => (None, None),
        };
        json!({
            "state": state,
            "nonterminal": nonterminal,
            "token": self.grammar.name(conflict.terminal),
            "kind": conflict.kind.to_string(),
            "rules": numbers(conflict.choices.iter().map(|choice| choice.item.rule())),
            "ambiguous": conflict.ambiguity.is_some(),
            "examples": order.iter().filter_map(|&index| sentence(&conflict.choices[index])).collect::<Vec<_>>(),
            "choices": choices.collect::<Vec<Value>>(),
            "cause": conflict.cause.map(|cause| cause.to_string()),
        })
    }

    fn of_relations(&self, table: &op::Table, cell: op::Conflict) -> Conflict {
        let op::Conflict { left, right, .. } = cell;
        let reasons = table.reasons(left, right);
        let (on_stack, in_input) = (table.describe(left), table.describe(right));
        let has_prefix = [left, right].iter().any(|&it| table.written_sign(it).is_some());
        let (left, right) = (self.grammar.name(left), self.grammar.name(right));
        let option = |&(relation, rule): &(op::Relation, RuleId)| Alternative {
            action: format!("{left} {relation} {right}"),
            item: self.grammar.show_rule(rule),
            place: self.place(rule),
            span: self.grammar[rule].span,
            example: None,
        };
        let cures =
            vec![match reasons.iter().any(|&(relation, _)| relation == op::Relation::Takes) {
                true if has_prefix => {
                    "give both a precedence; a prefix sign takes that of its rule's `%prec`"
                        .to_owned()
                }
                true if left == right => {
                    format!("say how `{left}` groups, with `%left` or `%right`")
                }
                true => {
                    format!("give `{left}` and `{right}` a precedence with `%left` or `%right`")
                }
                false => "use an LR method, whose states tell the two apart".to_owned(),
            }];
        Conflict {
            title: format!("conflict between {on_stack} on the stack and {in_input} in the input"),
            state: None,
            options: reasons.iter().map(option).collect(),
            trees: None,
            cause: None,
            json: json!({
                "state": null,
                "terminal": left,
                "token": right,
                "kind": reasons.iter().map(|(relation, _)| relation.to_string()).collect::<String>(),
                "rules": numbers(reasons.iter().map(|&(_, rule)| rule)),
                "ambiguous": false,
                "examples": [],
            }),
            cures: cures.into_iter().map(|text| (UNTESTED.to_owned(), text)).collect(),
        }
    }

    fn place(&self, rule: RuleId) -> String {
        match self.sources.place(self.grammar[rule].span.start()) {
            _ if rule == RuleId::AUGMENTED => "the added start rule".to_owned(),
            Some(place) => format!("rule {rule} at {place}"),
            None => format!("rule {rule}"),
        }
    }

    fn names(&self, terminals: &[TerminalId]) -> Vec<&str> {
        terminals.iter().map(|&terminal| self.grammar.name(terminal)).collect()
    }
}

/// The advice to use a stronger method comes first, and rests on that method's table.
fn labelled(conflict: Explanation) -> Vec<(String, String)> {
    let is_method = matches!(conflict.cause, Some(Cause::MergedStates | Cause::CoarseLookahead));
    let label = |index: usize| if is_method && index == 0 { "cure" } else { UNTESTED };
    (0..).zip(conflict.cures).map(|(index, text)| (label(index).to_owned(), text)).collect()
}

fn action(choice: &Choice) -> String {
    match choice.action {
        Decision::Shift => "shift".to_owned(),
        Decision::Reduce => format!("reduce {}", choice.item.rule()),
        Decision::Expand => format!("expand {}", choice.item.rule()),
        _ => "accept".to_owned(),
    }
}

/// The numbers of the written rules among `rules`, sorted, each once.
fn numbers(rules: impl Iterator<Item = RuleId>) -> Vec<usize> {
    let numbers: BTreeSet<usize> = rules.map(RuleId::index).collect();
    numbers.into_iter().filter(|&number| number > 0).collect()
}

impl Conflict {
    /// The explanation as an error in the grammar.
    pub fn diagnostic(&self) -> Diagnostic {
        let mut error = Diagnostic::error("conflict", &self.title);
        // The last move is a reduction, whose rule is the one to change.
        if let Some(option) = self.options.last() {
            error = error.at(option.span, "");
        }
        for option in &self.options {
            let example = option.example.as_ref().map(|example| format!(", as in {example}"));
            let (action, item) = (&option.action, &option.item);
            error = error.with_note(format!("{action} by {item}{}", example.unwrap_or_default()));
        }
        if self.trees.is_some() {
            error = error.with_note("the grammar is ambiguous: one sentence has two trees");
        }
        error = self.cause.iter().fold(error, Diagnostic::with_note);
        let cures: Vec<String> =
            self.cures.iter().map(|(label, text)| format!("{label}: {text}")).collect();
        error.help = (!cures.is_empty()).then(|| cures.join("; "));
        error
    }

    /// The explanation for a terminal.
    pub fn text(&self) -> String {
        let width = self.options.iter().map(|option| width(&option.action)).max().unwrap_or(0);
        let mut lines = vec![self.title.clone()];
        for option in &self.options {
            lines.push(format!(
                "  {}  {}   ({})",
                padded(&option.action, width),
                option.item,
                option.place
            ));
            lines.extend(
                option.example.iter().map(|example| format!("  {:width$}  example: {example}", "")),
            );
        }
        if let Some(trees) = &self.trees {
            lines.push("  The grammar is ambiguous: one sentence has two trees.".to_owned());
            let trees = trees.each_ref().map(|(action, tree)| format!("with {action}:\n{tree}"));
            lines.extend(side_by_side(&trees, 96).into_iter().map(|line| format!("    {line}")));
        }
        lines.extend(self.cause.iter().map(|cause| format!("  cause: {cause}")));
        lines.extend(self.cures.iter().map(|(label, text)| format!("  {label}: {text}")));
        lines.iter().map(|line| format!("{}\n", visible(line.trim_end()))).collect()
    }
}
