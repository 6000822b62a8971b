//! The commands on a grammar.

use mini_grammar::transform::Steps;
use mini_grammar::write::Target;
use mini_grammar::{Method, Notation};
use mini_workbench::grammar::{self, GrammarFile, GrammarInput, ParseInput, ParseOptions};
use mini_workbench::{Format, Outcome, Source, TableFormat};
use serde_json::{Value, json};

use crate::{Page, Request};

const MOST_TREES: usize = 12;

fn input(request: &Request) -> GrammarInput {
    // The file's ending may tell the notation.
    let name = if request.text("name").is_empty() { "grammar" } else { request.text("name") };
    let mut input = GrammarInput::new(Some(Source::new(name, request.text("grammar"))));
    input.notation = match request.text("notation") {
        "yacc" => Some(Notation::Yacc),
        "cup" => Some(Notation::Cup),
        "bnf" => Some(Notation::Bnf),
        "ebnf" => Some(Notation::Ebnf),
        "antlr" => Some(Notation::Antlr),
        "abnf" => Some(Notation::Abnf),
        "w3c" => Some(Notation::W3c),
        "lark" => Some(Notation::Lark),
        "lbnf" => Some(Notation::Lbnf),
        "peg" => Some(Notation::Peg),
        _ => None,
    };
    input.method = Method::named(request.text("method")).unwrap_or(input.method);
    input
}

fn sentence(request: &Request) -> ParseInput {
    match request.text("sentenceKind") {
        "text" => ParseInput::Text(request.source("sentence")),
        _ => ParseInput::Terminals(request.source("sentence")),
    }
}

/// How the grammar was read, and its report. A sentence that cannot be read is left out.
pub fn report(request: &Request, page: &mut Page) -> Outcome<Value> {
    let summary = page.text_of(|page| grammar::check(input(request), Format::Text, page))?;
    let given = (!request.text("sentence").trim().is_empty()).then(|| sentence(request));
    let html = grammar::report(input(request), |_| Ok(given), page)
        .or_else(|_| grammar::report(input(request), |_| Ok(None), page))?;
    Ok(json!({"summary": summary, "html": html}))
}

/// The JSON of `grammar parse`, as text, since a tree can be too deep for `serde_json`.
pub fn trees(request: &Request, page: &mut Page) -> Outcome<Value> {
    let mut options = ParseOptions::default();
    (options.format, options.by_rules, options.trees) = (TableFormat::Json, true, Some(MOST_TREES));
    let parse =
        |page: &mut Page| grammar::parse(input(request), |_| Ok(sentence(request)), options, page);
    page.text_of(parse).map(Value::from)
}

pub fn cure(request: &Request, page: &mut Page) -> Outcome<Value> {
    Ok(grammar::apply_cure(input(request), request.number("number"), page)?.1.into())
}

pub fn transform(request: &Request, page: &mut Page) -> Outcome<Value> {
    let mut steps = Steps::default();
    match request.text("transform") {
        "precedence-levels" => steps.precedence_levels = true,
        "remove-useless" => steps.remove_useless = true,
        "remove-left-recursion" => steps.remove_left_recursion = true,
        "remove-empty" => steps.remove_empty = true,
        "left-factor" => steps.left_factor = true,
        "make-ll1" => steps.make_ll1 = true,
        _ => {}
    }
    let target = match request.text("transform") {
        "to-ebnf" => Target::Ebnf,
        "to-yacc" => Target::Yacc,
        _ => Target::Bnf,
    };
    page.text_of(|page| grammar::transform(input(request), steps, target, page)).map(Value::from)
}

pub fn compare(request: &Request, page: &mut Page) -> Outcome<Value> {
    let other = vec![GrammarFile::Read(request.source("second"))];
    page.text_of(|page| grammar::compare(input(request), other, TableFormat::Text, page))
        .map(Value::from)
}

pub fn table(request: &Request, page: &mut Page) -> Outcome<Value> {
    let format =
        if request.text("format") == "latex" { TableFormat::Latex } else { TableFormat::Markdown };
    let command = if request.has("sets") { grammar::sets } else { grammar::table };
    page.text_of(|page| command(input(request), format, page)).map(Value::from)
}
