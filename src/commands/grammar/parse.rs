//! `mini grammar parse`: runs a table on tokens, and gives the tree or the errors.

use std::path::PathBuf;

use mini_diagnostic::Diagnostic;
use mini_diagnostic::wording::{counted, series};
use mini_frontends::recovery::Problem;
use mini_grammar::feature::{Trace, TraceRow, Tree, TreeBuilder};
use mini_grammar::{Grammar, TerminalId};
use serde_json::json;

use super::TableFormat;
use crate::console::Console;
use crate::recover::{Recover, Strategy};
use crate::source::{Source, SourceMap};
use crate::status::{Outcome, Status};
use crate::workbench::trace::{Sheet, Traced};
use crate::workbench::{AnyTable, Options, Sentence, TableLanguage, Token, Workbench, json, tree};

#[derive(Debug, clap::Args)]
#[command(after_help = "Examples:
  mini grammar parse expr.bnf --tokens 'id * id + id'
  mini grammar parse expr.bnf --tokens 'id * id + id' --trace
  mini grammar parse expr.bnf --method op --tokens 'id + id' --format json
  mini grammar parse json.ebnf data.json
  mini grammar parse --input gcd.min")]
pub struct Args {
    #[command(flatten)]
    grammar: Options,
    #[command(flatten)]
    input: Input,
    /// Show the stack, the input and the action of each step, and the derivation
    #[arg(long)]
    trace: bool,
    /// How to print the result; markdown, latex and csv give the trace
    #[arg(long, value_enum, default_value_t)]
    format: TableFormat,
    #[command(flatten)]
    recover: Recover,
}

#[derive(Debug, clap::Args)]
#[group(required = true, multiple = false)]
struct Input {
    /// A file of text, which is cut into the grammar's literals, IDENT, INT and STRING
    #[arg(value_name = "FILE")]
    text: Option<PathBuf>,
    /// The same as FILE, also with mini's own grammar
    #[arg(long, value_name = "FILE")]
    input: Option<PathBuf>,
    /// The terminals to parse, with blanks between them
    #[arg(long, allow_hyphen_values = true)]
    tokens: Option<String>,
    /// A file of such terminals, or `-` for standard input
    #[arg(long, value_name = "FILE")]
    tokens_file: Option<PathBuf>,
}

pub fn run(args: Args, console: &mut Console) -> Outcome {
    let bench = Workbench::open(&args.grammar, console)?;
    let sentence = args.input.read(&bench, console)?;
    let table = bench.table(console)?;
    bench.report(undeclared_conflicts(&bench, &table).as_slice(), console);

    let grammar = table.grammar(&bench.grammar);
    let mut builder = TreeBuilder::new();
    let is_text = matches!(args.format, TableFormat::Text);
    let drawer = args.format.drawer().filter(|_| args.trace || !is_text);
    let mut trace = (args.trace || !is_text).then(|| table.trace());
    let mut features = (&mut builder, &mut trace);
    let result = table.parse(sentence.tokens.iter().copied(), &mut features);
    let tree = builder.finish();
    let rejection = result.err().map(|error| Rejection {
        position: error.position,
        found: error.found.map_or(TerminalId::END, |(terminal, _)| terminal),
        diagnostic: sentence.explain(&error, grammar),
    });
    if let Some((draw, trace)) = drawer.zip(trace.as_ref()) {
        let texts = sentence.tokens.iter().map(|token| sentence.text_of(token)).collect();
        let traced = Traced { trace, grammar, texts, relations: table.relations() };
        let sheet = match args.format {
            TableFormat::Text => Sheet::terminal(console),
            TableFormat::Csv => Sheet::SPREADSHEET,
            _ => Sheet::DOCUMENT,
        };
        draw(&traced.page(sheet), console)?;
    }
    let problems = match &rejection {
        Some(first) => report_errors(first, args.recover, &table, &bench, &sentence, console),
        None => Vec::new(),
    };
    match (args.format, &tree) {
        (TableFormat::Json, _) => {
            print_json(grammar, &tree, &trace, &rejection, &problems, console)?
        }
        (TableFormat::Text, Some(tree)) => {
            console.print(if args.trace { "\n" } else { "" })?;
            console.print(&tree::outline(grammar, tree, &sentence.source.text))?;
        }
        _ => {}
    }
    rejection.map_or(Ok(()), |_| Err(Status::Fault.into()))
}

/// Shows every error, and gives those that recovery met.
fn report_errors(
    first: &Rejection,
    recover: Recover,
    table: &AnyTable,
    bench: &Workbench,
    sentence: &Sentence,
    console: &mut Console,
) -> Vec<Problem> {
    let sources = SourceMap::of(&sentence.source);
    let note = |message| [Diagnostic::note("no-recovery", message)];
    let Some(language) = TableLanguage::new(table, &bench.grammar, sentence) else {
        console.report(std::slice::from_ref(&first.diagnostic), &sources);
        if !matches!(recover.strategy, Strategy::Repair | Strategy::Stop) {
            console
                .report(&note("an operator-precedence parser stops at its first error"), &sources);
        }
        return Vec::new();
    };
    let problems = recover.report(&language, &sentence.source, console).problems;
    if recover.strategy == Strategy::ErrorToken && bench.grammar.error_terminal().is_none() {
        console.report(&note("the grammar has no `error` rule, so the parser stopped"), &sources);
    }
    problems
}

impl Input {
    fn read(self, bench: &Workbench, console: &mut Console) -> Outcome<Sentence> {
        if let Some(path) = self.text.or(self.input) {
            return Sentence::of_text(Source::read(&path, console)?, bench, console);
        }
        let source = match self.tokens_file {
            Some(path) => Source::read(&path, console)?,
            None => Source::new("<tokens>", self.tokens.unwrap_or_default()),
        };
        Sentence::read(source, &bench.grammar, console)
    }
}

/// Where and why the tokens are no sentence.
struct Rejection {
    position: usize,
    found: TerminalId,
    diagnostic: Diagnostic,
}

/// A table that settles conflicts by default may reject a sentence, so the user should know.
fn undeclared_conflicts(bench: &Workbench, table: &AnyTable) -> Option<Diagnostic> {
    let tallies = table.tallies(&bench.grammar).into_iter();
    let undeclared = tallies.filter(|tally| tally.found > tally.declared.unwrap_or(0));
    let counts: Vec<String> = undeclared.map(|tally| counted(tally.found, tally.noun)).collect();
    let message = format!(
        "the {} table has {}, so this parser may reject some sentences",
        bench.method,
        series(&counts, "and")
    );
    (!counts.is_empty()).then(|| Diagnostic::note("conflicts", message))
}

fn print_json(
    grammar: &Grammar,
    tree: &Option<Tree<Token>>,
    trace: &Option<Trace<'_>>,
    rejection: &Option<Rejection>,
    problems: &[Problem],
    console: &mut Console,
) -> Outcome {
    let tree = tree.as_ref().map_or("null".to_owned(), |tree| tree::json(grammar, tree));
    console.print(&format!(r#"{{"accepted":{},"tree":{tree},"#, rejection.is_none()))?;
    if let Some(Rejection { position, found, diagnostic }) = rejection {
        let (found, expected) = (json!(grammar.name(*found)), json!(diagnostic.expected));
        console
            .print(&format!(r#""position":{position},"found":{found},"expected":{expected},"#))?;
        let errors = problems.iter().map(|problem| {
            let Problem { error, diagnostic, repair, .. } = problem;
            let found = grammar.name(error.found.unwrap_or(TerminalId::END));
            json!({"position": error.position, "found": found, "expected": diagnostic.expected, "repair": repair})
        });
        let first =
            json!([{"position": position, "found": found, "expected": expected, "repair": null}]);
        let errors = if problems.is_empty() { first } else { errors.collect() };
        console.print(&format!(r#""errors":{errors},"#))?;
    }
    console.print(r#""steps":"#)?;
    let step = |row: TraceRow<'_>| {
        let next = grammar.name(row.lookahead());
        json!({"action": row.action(next), "position": row.position(), "lookahead": next})
            .to_string()
    };
    json::print_array(trace.iter().flat_map(Trace::rows).map(step), console)?;
    console.print("}\n")
}
