//! What the page shows of a program before it runs: tokens, tree, parser's steps and stack code.

use mini_ast::{Kind, Node};
use mini_diagnostic::Span;
use mini_grammar::TerminalId;
use mini_grammar::text::TokenClass;
use mini_interp::{Engine, Interpreter, Program};
use mini_lexer::{Lexer, TokenKind};
use mini_workbench::grammar::GrammarInput;
use mini_workbench::program::{self, Syntax};
use mini_workbench::{Host, Outcome, Source, SourceMap, Status, Strategy};
use serde_json::{Value, json};

use crate::{Page, Request, parser_steps, range};

/// A list has one more than this if it goes on.
pub const MOST_ROWS: usize = 3_000;

pub fn syntax(request: &Request, page: &mut Page) -> Outcome<Syntax> {
    let input = request.has("dialect").then(|| GrammarInput::new(Some(request.source("dialect"))));
    let dialect = input.map(|input| program::dialect(input, page)).transpose()?;
    Ok(Syntax::new(request.text("parser"), dialect))
}

/// Checks `tree` for a run on `engine`.
pub fn check(
    tree: Node,
    syntax: &Syntax,
    source: &Source,
    engine: Engine,
    page: &mut Page,
) -> Outcome<(Interpreter, Program)> {
    let mut interpreter = Interpreter::new();
    interpreter.set_engine(engine);
    interpreter.set_shows_variables(true);
    let program = syntax.report_check(interpreter.check(tree), &SourceMap::of(source), page)?;
    Ok((interpreter, program))
}

pub fn inspect(request: &Request, page: &mut Page) -> Outcome<Value> {
    let (syntax, source) = (syntax(request, page)?, request.source("program"));
    let tree = syntax.tree_or_all_errors(&source, Strategy::Repair, page).ok();
    let nodes =
        tree.as_ref().map(|tree| Vec::from_iter(tree.preorder().take(MOST_ROWS + 1).map(node)));
    let checked = tree.and_then(|tree| check(tree, &syntax, &source, Engine::Stack, page).ok());
    let code = checked.map(|(interpreter, program)| {
        let lines =
            interpreter.listing_lines(&program, &source.text).into_iter().take(MOST_ROWS + 1);
        let row = |(text, instruction): (String, Option<(usize, Span)>)| {
            let (address, span) = instruction.unzip();
            json!({"text": text, "address": address, "span": span.map(range)})
        };
        Vec::from_iter(lines.map(row))
    });
    let (tokens, steps) = (tokens(&syntax, &source.text), parser_steps::of(&syntax, &source.text));
    Ok(json!({"tokens": tokens, "nodes": nodes, "steps": steps, "code": code}))
}

fn node((depth, node): (usize, &Node)) -> Value {
    let kind = match node.kind {
        Kind::Int(_) | Kind::Str(_) | Kind::Name { .. } => "terminal",
        Kind::Empty => "empty",
        _ => "nonterminal",
    };
    json!({"depth": depth, "label": node.label(), "kind": kind, "span": range(node.span)})
}

/// Each token's kind, its colour and its place.
fn tokens(syntax: &Syntax, text: &str) -> Vec<Value> {
    const MOST_COLOURED: usize = 30_000;
    let token = |kind: &str, class: Option<TokenClass>, is_valid: bool, span: Span| {
        let colour = match class {
            Some(TokenClass::Integer) => "number",
            Some(TokenClass::String) => "string",
            None if is_valid && text[span.range()].starts_with(char::is_alphabetic) => "keyword",
            _ => "plain",
        };
        json!({"kind": kind, "colour": colour, "span": range(span)})
    };
    let Some(dialect) = &syntax.dialect else {
        let own = Lexer::new(text).take(MOST_COLOURED).map(|it| {
            let class = match it.kind {
                TokenKind::Int => Some(TokenClass::Integer),
                TokenKind::String => Some(TokenClass::String),
                kind => (kind == TokenKind::Ident).then_some(TokenClass::Name),
            };
            token(it.kind.spelling(), class, it.kind != TokenKind::Invalid, it.span)
        });
        return own.collect();
    };
    let lexicon: &mini_grammar::text::Lexicon = dialect.lexicon();
    let of_dialect = lexicon.tokens(text).take(MOST_COLOURED).map(|(terminal, span)| {
        let is_valid = terminal != TerminalId::UNKNOWN;
        let kind =
            if is_valid { dialect.spelling(terminal) } else { TokenKind::Invalid.spelling() };
        token(kind, lexicon.class_of(terminal), is_valid, span)
    });
    of_dialect.collect()
}

pub fn format(request: &Request, page: &mut Page) -> Outcome<Value> {
    let source = request.source("program");
    mini_frontends::format(&source.text).map(Value::from).map_err(|error| {
        page.report(&[error.explain(&source.text)], &SourceMap::of(&source));
        Status::Fault.into()
    })
}
