//! Checks a parsing table that someone filled in against the true one.
//!
//! ```text
//! text ─ fields ─ answer ─┬─ matching ─ lr ─┬─ Mistake ─ verdict
//!        spelling ──┘     └──────────── ll ─┘
//! ```

mod answer;
mod fields;
mod ll;
mod lr;
mod matching;
mod spelling;
mod verdict;

use mini_diagnostic::{Diagnostic, Span};
use mini_grammar::{Grammar, Method, Symbol};

use crate::{AnyTable, Format, Host, Outcome, Source, Status, Workbench, size};
use answer::{Answer, Kind, Row};
use spelling::{Entry, Spellings};
use verdict::Verdict;

/// An answer with `n` rows is not compared with an automaton of more than `n` times this many
/// states, in the search for another method.
const MOST_STATES_PER_ROW: usize = 4;

struct Mistake {
    kind: MistakeKind,
    /// The row's label as the user wrote it, or would.
    row: Option<String>,
    span: Option<Span>,
    reasons: Vec<String>,
}

enum MistakeKind {
    Cell { column: String, found: String, expected: String },
    MissingRow,
    SpareRow,
}

/// Reports what is wrong with the table in `file`, and fails unless nothing is.
pub fn mark(bench: &Workbench, file: &Source, format: Format, host: &mut dyn Host) -> Outcome {
    // mini's own CSV can come back as text, with its byte-order mark still there.
    let unmarked = file.text.strip_prefix('\u{feff}').map(|text| Source::new(&file.name, text));
    let (grammar, file) = (&bench.grammar, unmarked.as_ref().unwrap_or(file));
    let (kind, other_kind) = match bench.method {
        Method::Lr(_) => (Kind::Lr, Kind::Ll),
        Method::Ll1 => (Kind::Ll, Kind::Lr),
        _ => {
            let error = Diagnostic::error("usage", "`--against` checks only LR and LL(1) tables");
            return Err(host.fail(Status::Usage, error, file));
        }
    };
    size::check_rule_text(grammar, host)?;
    let spellings = Spellings::new(grammar);
    let read = |kind| Answer::read(&file.text, kind, &spellings);
    let mut verdict = Verdict::new(bench.method);
    if let Some(answer) = read(kind) {
        let table = bench.table(host)?;
        check_size(grammar, &table, host)?;
        verdict.mistakes = match table {
            AnyTable::Lr(table) => lr::mistakes(grammar, &table, &answer),
            AnyTable::Ll(table) => ll::mistakes(grammar, &table, &answer),
            AnyTable::Op(_) => unreachable!("the method was refused above"),
        };
        verdict.mistakes.sort_by_key(|it| it.span.map_or(usize::MAX, Span::start));
        if !verdict.mistakes.is_empty() {
            verdict.right_for = methods_that_fit(bench, kind, &answer);
        }
        verdict.unreadable = answer.unreadable;
    } else {
        let other = read(other_kind);
        let help = match (&other, other_kind) {
            (Some(_), Kind::Ll) => "it looks like an LL(1) table, which needs `--method ll1`",
            (Some(_), Kind::Lr) => "it looks like an LR table, which needs an LR `--method`",
            (None, _) => {
                "a table is CSV, Markdown or mini's own text: the grammar's symbols head its \
                 columns, and each row starts with its state or nonterminal"
            }
        };
        let message = format!("found no {} table for this grammar in {}", bench.method, file.name);
        verdict.unreadable.push(Diagnostic::error("unreadable-table", message).with_help(help));
        verdict.right_for = other.map_or(vec![], |it| methods_that_fit(bench, other_kind, &it));
    }
    verdict.show(file, format, host)
}

/// The whole table is held, and so is each item with its lookaheads and its text.
fn check_size(grammar: &Grammar, table: &AnyTable, host: &mut dyn Host) -> Outcome {
    size::check_table(grammar, table, size::MOST_MARKED_CELLS, host)?;
    let AnyTable::Lr(table) = table else { return Ok(()) };
    let markup =
        size::Markup { item: 50 + grammar.terminals().len() / 8, lookahead: 0, transition: 0 };
    size::check_states(grammar, table, markup, size::MOST_DOCUMENT_BYTES, host)
}

/// The methods, other than the chosen one, whose table `answer` is.
fn methods_that_fit(bench: &Workbench, kind: Kind, answer: &Answer) -> Vec<Method> {
    let grammar = &bench.grammar;
    let mut limits = mini_grammar::lr::Limits::default();
    limits.states = bench.max_states.min(answer.rows.len() * MOST_STATES_PER_ROW);
    let fits = |method: &Method| match (*method, kind) {
        (Method::Lr(method), Kind::Lr) => {
            mini_grammar::lr::Table::build_within(grammar, method, &limits)
                .is_ok_and(|table| lr::is_right(grammar, &table, answer))
        }
        (Method::Ll1, Kind::Ll) => {
            ll::mistakes(grammar, &mini_grammar::ll::Table::build(grammar), answer).is_empty()
        }
        _ => false,
    };
    let others = Method::ALL.iter().copied().filter(|&method| method != bench.method);
    others.filter(|method| answer.unreadable.is_empty() && fits(method)).collect()
}

impl Mistake {
    fn cell(grammar: &Grammar, row: &Row, on: Symbol, expected: String, why: Vec<String>) -> Self {
        let field = row.cells.get(&on).map(|cell| &cell.field);
        let found = field.map(|field| field.text.clone()).unwrap_or_default();
        Self {
            kind: MistakeKind::Cell { column: grammar.name(on).to_owned(), found, expected },
            row: Some(row.label.text.clone()),
            span: Some(field.unwrap_or(&row.label).span),
            reasons: why,
        }
    }

    fn missing_row(row: Option<String>, reason: String) -> Self {
        Self { kind: MistakeKind::MissingRow, row, span: None, reasons: vec![reason] }
    }
}

/// The entries that are `found` and not `expected`, and those that are only `expected`.
fn changes(expected: &[Entry], found: &[Entry]) -> (Vec<Entry>, Vec<Entry>) {
    let without = |all: &[Entry], others: &[Entry]| {
        all.iter().copied().filter(|entry| !others.contains(entry)).collect()
    };
    (without(found, expected), without(expected, found))
}

fn braced(names: &[&str]) -> String {
    // Each wrong cell of a row may repeat the set.
    const MOST_NAMED: usize = 200;
    let end: &[&str] = if names.len() > MOST_NAMED { &["…", "}"] } else { &["}"] };
    [&["{"], &names[..names.len().min(MOST_NAMED)], end].concat().join(" ")
}
