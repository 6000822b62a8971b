//! The report: everything about a grammar on one HTML page that needs nothing else.
//!
//! What is only read is written as HTML, by [`sections`]. What moves or can be very long (tables,
//! states and steps) goes in as JSON, by [`data`], and the scripts in `assets/` draw the part that
//! is looked at. Each part has a [`limits::Budget`], and the page says what did not fit.

mod data;
mod limits;
mod samples;
mod sections;
mod stepping;

use mini_diagnostic::wording::counted;
use mini_grammar::analysis::Verdict;
use mini_grammar::{Grammar, Method, lr};

use super::diagram::{automaton, railroad};
use super::html;
use super::{AnyTable, Sentence, Workbench};
use html::escape;
pub use samples::to_step_through;

const PAGE: &str = include_str!("assets/page.html");
const STYLES: [&str; 4] = [
    railroad::STYLE,
    automaton::STYLE,
    include_str!("assets/style.css"),
    include_str!("assets/stepper.css"),
];
const SCRIPTS: [&str; 8] = [
    include_str!("assets/elements.js"),
    include_str!("assets/tables.js"),
    include_str!("assets/states.js"),
    include_str!("assets/replay.js"),
    include_str!("assets/tree.js"),
    include_str!("assets/stepper.js"),
    include_str!("assets/report.js"),
    include_str!("assets/main.js"),
];

/// What a page shows.
pub struct Report<'a> {
    pub title: &'a str,
    /// One grammar, or mini's own two. The first is drawn as railroad diagrams.
    pub grammars: Vec<ClassifiedGrammar<'a>>,
    /// The chosen method comes first.
    pub parsers: Vec<Parser<'a>>,
    /// What is said about the input, above the stepper.
    pub notes: Vec<String>,
}

/// A grammar, and what each method makes of it.
pub struct ClassifiedGrammar<'a> {
    pub bench: &'a Workbench,
    pub verdicts: Vec<Verdict>,
}

/// A table, and the input to step through with it.
pub struct Parser<'a> {
    pub bench: &'a Workbench,
    pub table: AnyTable,
    pub sentence: Option<&'a Sentence>,
}

impl Report<'_> {
    /// The whole page.
    pub fn html(&self) -> String {
        html::fill(PAGE, |slot| match slot {
            "title" => escape(self.title),
            "summary" => escape(&self.summary()),
            "style" => STYLES.join("\n"),
            "script" => SCRIPTS.join("\n"),
            "data" => html::embed(&data::of(&self.parsers)),
            "grammar" => self.grammars.iter().map(sections::grammar).collect(),
            "notes" => self.notes.iter().map(|text| sections::note(text)).collect(),
            "sentences" => self.grammars.iter().take(1).map(sections::sentences).collect(),
            "railroad" => self.grammars.iter().take(1).map(sections::railroad).collect(),
            "methods" => self.grammars.iter().map(sections::methods).collect(),
            "sets" => self.grammars.iter().map(sections::sets).collect(),
            "automaton" => self.parsers.iter().map(sections::automaton).collect(),
            "conflicts" => sections::conflicts(&self.parsers),
            _ => unreachable!("page.html has no slot called {slot}"),
        })
    }

    /// The chosen parser in figures.
    fn summary(&self) -> String {
        let Some(parser) = self.parsers.first() else { return String::new() };
        let rules = counted(parser.grammar().rules().len() - 1, "rule");
        let mut figures = vec![parser.method().to_string(), rules];
        figures.extend(parser.table.state_count().map(|count| counted(count, "state")));
        figures.push(counted(parser.conflict_count(), "conflict"));
        figures.join(" · ")
    }
}

impl Parser<'_> {
    /// The method of its table.
    pub fn method(&self) -> Method {
        match &self.table {
            AnyTable::Lr(table) => Method::Lr(table.method()),
            AnyTable::Ll(_) => Method::Ll1,
            AnyTable::Op(_) => Method::OperatorPrecedence,
        }
    }

    fn grammar(&self) -> &Grammar {
        self.table.grammar(&self.bench.grammar)
    }

    fn lr_table(&self) -> Option<&lr::Table> {
        match &self.table {
            AnyTable::Lr(table) => Some(table),
            AnyTable::Ll(_) | AnyTable::Op(_) => None,
        }
    }

    fn conflict_count(&self) -> usize {
        self.table.conflict_counts(&self.bench.grammar).iter().map(|count| count.found).sum()
    }
}
