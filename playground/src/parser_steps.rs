//! The steps of the chosen parsers, each with its place in the source.

use mini_diagnostic::Span;
use mini_diagnostic::wording::shortened;
use mini_frontends::{CallObserver, Frontend, Lalr, Ll1, RecursiveDescent, grammars};
use mini_grammar::feature::{Step, Trace, TraceRow};
use mini_grammar::runtime::Places;
use mini_grammar::{Grammar, Notation, lr};
use mini_lexer::{Lexer, Token};
use mini_workbench::program::Syntax;
use serde_json::{Value, json};

use crate::program::MOST_ROWS;
use crate::range;

/// How many symbols from the top of the stack a row shows.
const SHOWN_SYMBOLS: usize = 5;

/// A name and rows for each parser.
pub fn of(syntax: &Syntax, text: &str) -> Vec<Value> {
    if let Some(dialect) = &syntax.dialect {
        let tokens = Vec::from_iter(dialect.lexicon().tokens(text));
        let mut trace = Trace::lr(dialect.table());
        _ = lr::parse(dialect.table(), tokens.iter().copied(), &mut trace);
        let spans = tokens.iter().map(|&(_, span)| span).collect();
        return vec![
            json!({"parser": "lalr", "rows": rows(&trace, dialect.grammar(), spans, text)}),
        ];
    }
    let chosen =
        Syntax::parser_names().filter(|&name| syntax.parser == name || syntax.parser == "all");
    chosen.filter_map(|name| Some(json!({"parser": name, "rows": built_in(name, text)?}))).collect()
}

fn built_in(parser: &str, text: &str) -> Option<Vec<Value>> {
    let spans = || Lexer::new(text).map(|token| token.span).collect();
    if parser == Ll1.name() {
        let mut trace = Trace::ll(Ll1.tables());
        _ = Ll1.parse_observed(text, &mut trace);
        Some(rows(&trace, &Grammar::read(grammars::EBNF, Notation::Ebnf).ok()?, spans(), text))
    } else if parser == Lalr.name() {
        let mut trace = Trace::lr(Lalr.tables());
        _ = Lalr.parse_observed(text, &mut trace);
        Some(rows(&trace, &Grammar::read(grammars::YACC, Notation::Yacc).ok()?, spans(), text))
    } else {
        (parser == RecursiveDescent.name()).then(|| Calls::of(text))
    }
}

fn rows(trace: &Trace<'_>, grammar: &Grammar, tokens: Vec<Span>, text: &str) -> Vec<Value> {
    let mut places = Places::default();
    let row = |row: TraceRow<'_>| {
        let mut span = tokens.get(row.position()).copied().unwrap_or(Span::point(text.len()));
        let action = match row.step() {
            Step::Shift { .. } => {
                places.shift(span.range());
                taking("shift", span, text)
            }
            Step::Reduce { rule, length, .. } => {
                places.reduce(length);
                span = Span::new(places.below(0).start, places.below(0).end);
                format!("reduce {}", grammar.show_rule(rule))
            }
            Step::Expand(rule) => format!("expand {}", grammar.show_rule(rule)),
            Step::Match(_) => taking("match", span, text),
            Step::Accept => "accept".to_owned(),
            _ => "error".to_owned(),
        };
        let mut stack =
            Vec::from_iter(row.stack().take(SHOWN_SYMBOLS).map(|(it, _)| grammar.name(it)));
        stack.extend((row.depth() > SHOWN_SYMBOLS).then_some("…"));
        stack.reverse();
        json!({"text": action, "stack": stack.join(" "), "span": range(span)})
    };
    trace.rows().take(MOST_ROWS + 1).map(row).collect()
}

fn taking(verb: &str, span: Span, text: &str) -> String {
    format!("{verb} {}", shortened(&text[span.range()], 30))
}

/// The calls of recursive descent. A call's place is the text that it has taken.
struct Calls<'text> {
    text: &'text str,
    rows: Vec<(usize, String, Option<Span>)>,
    /// The row of each call in progress.
    open: Vec<usize>,
}

impl<'text> Calls<'text> {
    fn of(text: &'text str) -> Vec<Value> {
        let mut calls = Self { text, rows: Vec::new(), open: Vec::new() };
        let verdict = RecursiveDescent.parse_observed(text, &mut calls);
        let place = verdict.as_ref().err().and_then(|error| error.explain(text).span);
        calls.add(if verdict.is_ok() { "accept" } else { "error" }.to_owned(), place);
        let row = |(depth, text, span): (usize, String, Option<Span>)| json!({"text": "│ ".repeat(depth.min(60)) + &text, "span": span.map(range)});
        calls.rows.into_iter().map(row).collect()
    }

    fn add(&mut self, text: String, span: Option<Span>) {
        if self.rows.len() <= MOST_ROWS {
            self.rows.push((self.open.len(), text, span));
        }
    }
}

impl CallObserver for Calls<'_> {
    fn enter(&mut self, rule: &'static str) {
        let row = self.rows.len();
        self.add(rule.to_owned(), None);
        self.open.push(row);
    }

    fn leave(&mut self) {
        self.open.pop();
    }

    fn consume(&mut self, token: Token) {
        self.add(taking("match", token.span, self.text), Some(token.span));
        for &call in &self.open {
            if let Some((_, _, span)) = self.rows.get_mut(call) {
                *span = Some(span.unwrap_or(token.span).to(token.span));
            }
        }
    }
}
