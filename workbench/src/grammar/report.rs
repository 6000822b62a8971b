//! `mini grammar report`: one HTML page with everything about a grammar, and a parse to step through.

use mini_grammar::{Method, ll, lr};

use super::{GrammarInput, ParseInput};
use crate::exactness::Approximations;
use crate::report::{ClassifiedGrammar, Parser, Report, to_step_through};
use crate::verdict::Judge;
use crate::{AnyTable, Host, Outcome, Sentence, Source, Workbench, size};

/// What mini's own parsers step through if they are given nothing.
const SAMPLE: &str = "print 1 + 2 * 3;\n";
const CHOSEN: &str = "No input was given, so this is a short sentence of the grammar.";

/// One HTML page with everything about the grammar, and a parse of `text` to step through.
///
/// `text` is called only once the grammar has been read without error.
pub fn report<H: Host>(
    input: GrammarInput,
    text: impl FnOnce(&mut H) -> Outcome<Option<ParseInput>>,
    host: &mut H,
) -> Outcome<String> {
    let (method, is_own) = (input.method, input.source.is_none());
    let other = is_own.then(|| GrammarInput {
        method: if method == Method::Ll1 { Method::LALR } else { Method::Ll1 },
        ..input.clone()
    });
    let is_text = |text: &Option<ParseInput>| matches!(text, Some(ParseInput::Text(_)));
    let (bench, text) = Workbench::open_with_input(input, text, is_text, host)?;
    bench.report_useless_symbols(host);
    if is_text(&text) {
        Approximations::of_text(&bench).report(host);
    }
    let mut benches = vec![bench];
    if let Some(other) = other {
        // mini has two grammars, and the one for LL(1) comes first.
        benches.insert(usize::from(method == Method::Ll1), Workbench::open(other, host)?);
    }
    size::check_rule_text(&benches[0].grammar, host)?;
    let sample = || is_own.then(|| ParseInput::Text(Source::new("<sample>", SAMPLE)));
    let text = text.or_else(sample);
    let cut = |bench| Some(text.clone()?.cut(bench, host));
    let mut sentences: Vec<Sentence> = benches.iter().filter_map(cut).collect::<Outcome<_>>()?;
    let mut notes = Vec::new();
    let table = lr_table(method, &benches[benches.len() - 1], host)?;
    if text.is_none() {
        sentences.extend(to_step_through(&benches[0].grammar, &table));
        notes.extend(sentences.first().map(|_| CHOSEN.to_owned()));
    }
    if let Some(sentence) = sentences.last() {
        let verdict =
            Judge::new(&benches[benches.len() - 1], Some(&table)).verdict(&sentence.tokens);
        for note in verdict
            .into_iter()
            .flat_map(|verdict| verdict.notes)
            .filter(|_| matches!(method, Method::Lr(_)))
        {
            let facts = note.notes.iter().map(|fact| format!("; {}", fact.text));
            notes.push(format!("Note: {}{}.", note.message, facts.collect::<String>()));
        }
    }
    let classified =
        |bench| ClassifiedGrammar { bench, verdicts: Workbench::classify(bench, host) };
    let report = Report {
        title: if is_own { "mini" } else { file_name(&benches[0].source) },
        grammars: benches.iter().map(classified).collect(),
        parsers: parsers(method, table, &benches, &sentences, host)?,
        notes,
    };
    Ok(report.html())
}

fn file_name(source: &Source) -> &str {
    source.path.as_ref().and_then(|path| path.file_name()?.to_str()).unwrap_or(&source.name)
}

/// The table of `method` if that is an LR method, and else the LALR(1) table.
fn lr_table(method: Method, bench: &Workbench, host: &mut dyn Host) -> Outcome<AnyTable> {
    let method = if let Method::Lr(method) = method { method } else { lr::Method::Lalr };
    bench.lr_table(method, host).map(AnyTable::Lr)
}

/// An LL(1) parser of the first grammar and an LR parser of the last, with the chosen `method` first.
fn parsers<'a>(
    method: Method,
    lr_table: AnyTable,
    benches: &'a [Workbench],
    sentences: &'a [Sentence],
    host: &mut dyn Host,
) -> Outcome<Vec<Parser<'a>>> {
    let (first, last) = (&benches[0], &benches[benches.len() - 1]);
    let predictions = ll::Table::build(&first.grammar);
    let ll_applies = method == Method::Ll1 || !predictions.has_unexpected_conflicts(&first.grammar);
    let mut parsers = vec![
        Parser { bench: last, table: lr_table, sentence: sentences.last() },
        Parser {
            bench: first,
            table: AnyTable::Ll(predictions),
            sentence: sentences.first().filter(|_| ll_applies),
        },
    ];
    if method == Method::OperatorPrecedence {
        parsers.push(Parser { bench: last, table: last.table(host)?, sentence: None });
    }
    parsers.sort_by_key(|parser| parser.method() != method);
    Ok(parsers)
}
