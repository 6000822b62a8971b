//! `mini grammar tokens`: a text as the terminals of a grammar.

use mini_diagnostic::Lines;
use mini_diagnostic::wording::visible;
use mini_grammar::TerminalId;
use serde_json::json;

use super::GrammarInput;
use crate::draw::layout::{padded, width};
use crate::exactness::Approximations;
use crate::{
    Format, Host, Outcome, Sentence, Source, SourceMap, Status, Strategy, Workbench, json,
};

/// Writes the tokens of a text. Anything that is no token is reported, and makes it fail.
///
/// `text` is called only once the grammar has been read without error.
pub fn tokens<H: Host>(
    input: GrammarInput,
    text: impl FnOnce(&mut H) -> Outcome<Source>,
    format: Format,
    host: &mut H,
) -> Outcome {
    let (bench, text) = Workbench::open_with_input(input, text, |_| true, host)?;
    let sentence = Sentence::of_text(text, &bench, host)?;
    Approximations::of_text(&bench).report(host);
    let (host, grammar, text): (&mut dyn Host, _, _) =
        (host, &bench.grammar, &sentence.source.text);
    let lines = Lines::new(text);
    let known = || sentence.tokens.iter().filter(|token| token.0 != TerminalId::UNKNOWN);
    let mut last = (0, (1, 1));
    // A column is counted on from the token before, since a line may be megabytes long.
    let rows = known().map(|&(terminal, span)| {
        let (start, (line, column)) = last;
        let between = &text[start..span.start()];
        let place = match start == 0 || between.contains(['\n', '\r']) {
            true => lines.position(span.start()),
            false => (line, column + between.chars().count()),
        };
        last = (span.start(), place);
        (grammar.name(terminal), &text[span.range()], place)
    });
    if format == Format::Json {
        let object = |(terminal, text, (line, column))| {
            json!({"terminal": terminal, "text": text, "line": line, "column": column}).to_string()
        };
        json::print_array(rows.map(object), host)?;
        host.print("\n")?;
    } else {
        let columns = known().map(|token| width(grammar.name(token.0))).max().unwrap_or(0);
        for (terminal, text, (line, column)) in rows {
            let place = format!("{line}:{column}");
            host.print(&format!(
                "{place:<7} {}  {}\n",
                padded(&visible(terminal), columns),
                visible(text)
            ))?;
        }
    }
    let unknown = sentence.tokens.iter().filter(|token| token.0 == TerminalId::UNKNOWN);
    let errors: Vec<_> = unknown
        .take(Strategy::MOST_REPORTED)
        .filter_map(|token| Some(sentence.lexicon.as_ref()?.describe_unknown(text, token.1)))
        .collect();
    host.report(&errors, &SourceMap::of(&sentence.source));
    if errors.is_empty() { Ok(()) } else { Err(Status::Fault.into()) }
}
