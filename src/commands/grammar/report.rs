//! `mini grammar report`: one HTML page with everything about a grammar, and a parse to step through.

use std::path::PathBuf;

use mini_grammar::{Method, ll, lr};

use crate::console::Console;
use crate::output_file::Output;
use crate::source::Source;
use crate::status::Outcome;
use crate::workbench::report::{Parser, Report, Subject};
use crate::workbench::{AnyTable, Options, Sentence, Workbench};

/// What mini's own parsers step through if they are given nothing.
const SAMPLE: &str = "print 1 + 2 * 3;\n";

#[derive(Debug, clap::Args)]
#[command(
    after_help = "With no grammar the page shows mini's own parsers, and a `.min` file in the \
grammar's place is their input.

Examples:
  mini grammar report expr.bnf --tokens 'id + id * id' -o expr.html
  mini grammar report json.ebnf --input data.json -o json.html
  mini grammar report gcd.min -o gcd.html"
)]
pub struct Args {
    #[command(flatten)]
    grammar: Options,
    /// Terminals to step through, with blanks between them
    #[arg(long, allow_hyphen_values = true, conflicts_with = "input")]
    tokens: Option<String>,
    /// A file of text to step through, or `-` for standard input
    #[arg(long, value_name = "FILE")]
    input: Option<PathBuf>,
    #[command(flatten)]
    output: Output,
}

pub fn run(mut args: Args, console: &mut Console) -> Outcome {
    if args.tokens.is_none() && args.input.is_none() {
        args.input = args.grammar.take_program();
    }
    let mut benches = vec![Workbench::open(&args.grammar, console)?];
    let method = benches[0].method;
    if let Some(other) = args.grammar.other_own_grammar() {
        let place = usize::from(method == Method::Ll1);
        benches.insert(place, Workbench::open(&other, console)?);
    }
    let is_own = benches.len() > 1;
    let sentences = sentences(&args, &benches, is_own, console)?;
    let subject = |bench| Subject { bench, verdicts: Workbench::classify(bench, console) };
    let report = Report {
        title: if is_own { "mini" } else { file_name(&benches[0].source) },
        subjects: benches.iter().map(subject).collect(),
        parsers: parsers(method, &benches, &sentences, console)?,
    };
    let grammars = benches.iter().map(|bench| &bench.source);
    let inputs: Vec<&Source> = grammars.chain(sentences.iter().map(|it| &it.source)).collect();
    args.output.write(&report.html(), &inputs, console)
}

fn file_name(source: &Source) -> &str {
    source.path().and_then(|path| path.file_name()?.to_str()).unwrap_or(&source.name)
}

/// The input in the terminals of each grammar, if there is any.
fn sentences(
    args: &Args,
    benches: &[Workbench],
    is_own: bool,
    console: &mut Console,
) -> Outcome<Vec<Sentence>> {
    let source = match (&args.tokens, &args.input) {
        (Some(tokens), _) => Source::new("<tokens>", tokens),
        (None, Some(path)) => Source::read(path, console)?,
        (None, None) if is_own => Source::new("<sample>", SAMPLE),
        (None, None) => return Ok(Vec::new()),
    };
    let copies = (1..benches.len()).map(|_| Source::new(&source.name, &source.text));
    let sources: Vec<Source> = copies.collect();
    let read = |(source, bench): (Source, &Workbench)| match args.tokens {
        Some(_) => Sentence::read(source, &bench.grammar, console),
        None => Sentence::of_text(source, bench, console),
    };
    [source].into_iter().chain(sources).zip(benches).map(read).collect()
}

/// An LL(1) parser of the first grammar and an LR parser of the last, with the chosen `method` first.
fn parsers<'a>(
    method: Method,
    benches: &'a [Workbench],
    sentences: &'a [Sentence],
    console: &mut Console,
) -> Outcome<Vec<Parser<'a>>> {
    let (first, last) = (&benches[0], &benches[benches.len() - 1]);
    let lr_method = if let Method::Lr(method) = method { method } else { lr::Method::Lalr };
    let predictions = ll::Table::build(&first.grammar);
    let ll_applies = method == Method::Ll1 || !predictions.has_unexpected_conflicts(&first.grammar);
    let mut parsers = vec![
        Parser {
            bench: last,
            table: AnyTable::Lr(last.lr_table(lr_method, console)?),
            sentence: sentences.last(),
        },
        Parser {
            bench: first,
            table: AnyTable::Ll(predictions),
            sentence: sentences.first().filter(|_| ll_applies),
        },
    ];
    if method == Method::OperatorPrecedence {
        parsers.push(Parser { bench: last, table: last.table(console)?, sentence: None });
    }
    parsers.sort_by_key(|parser| parser.method() != method);
    Ok(parsers)
}
