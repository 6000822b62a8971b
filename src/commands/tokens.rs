//! `mini tokens`: one token a line, with its place, its kind and its text.

use mini_diagnostic::wording::{quoted, visible};
use mini_diagnostic::{Diagnostic, Lines, Span};
use mini_frontends::Dialect;
use mini_grammar::TerminalId;
use mini_lexer::{Lexer, TokenKind, explain_invalid};

use super::{Input, check};
use crate::console::Console;
use crate::source::{Source, SourceMap};
use crate::status::{Outcome, Status};
use crate::syntax::DialectOptions;
use crate::workbench::draw::layout::padded;

const MOST_ERRORS: usize = 20;

#[derive(Debug, clap::Args)]
#[command(after_help = "Examples:
  mini tokens gcd.min
  mini tokens -e 'x = x--1;'")]
pub struct Args {
    #[command(flatten)]
    input: Input,
    #[command(flatten)]
    dialect: DialectOptions,
}

pub fn run(args: Args, console: &mut Console) -> Outcome {
    let dialect = args.dialect.load(console)?;
    show(dialect.as_ref(), &args.input.read(console)?, console)
}

/// Lists the tokens of `source`, then explains those that are invalid.
pub fn show(dialect: Option<&Dialect>, source: &Source, console: &mut Console) -> Outcome {
    let text = &source.text;
    list(text, tokens(dialect, text), console)?;
    let explain = |(_, span): (_, Span)| match dialect {
        None => explain_invalid(text, span),
        Some(dialect) => dialect.lexicon().explain_unknown(text, span).unwrap_or_else(|| {
            let message = format!("{} is no token of the grammar", quoted(&text[span.range()]));
            Diagnostic::error("unknown-token", message).at(span, "")
        }),
    };
    let mut invalid = tokens(dialect, text).filter(|(kind, _)| kind.is_none());
    let errors: Vec<_> = invalid.by_ref().take(MOST_ERRORS).map(explain).collect();
    let sources = SourceMap::of(source);
    console.report(&errors, &sources);
    check::report_omitted(invalid.count(), &sources, console);
    if errors.is_empty() { Ok(()) } else { Err(Status::Fault.into()) }
}

/// Each token's kind, unless it is invalid, and its place.
type Tokens<'text> = Box<dyn Iterator<Item = (Option<&'text str>, Span)> + 'text>;

fn tokens<'text>(dialect: Option<&'text Dialect>, text: &'text str) -> Tokens<'text> {
    match dialect {
        Some(dialect) => Box::new(dialect.lexicon().tokens(text).map(|(terminal, span)| {
            ((terminal != TerminalId::UNKNOWN).then(|| dialect.spelling(terminal)), span)
        })),
        None => Box::new(Lexer::new(text).map(|token| {
            ((token.kind != TokenKind::Invalid).then(|| token.kind.spelling()), token.span)
        })),
    }
}

fn list(text: &str, mut tokens: Tokens, console: &mut Console) -> Outcome {
    let lines = Lines::new(text);
    let (mut offset, mut end, mut line, mut column) = (0, 0, 1, 1);
    loop {
        let token = tokens.next();
        let (kind, span) = token.unwrap_or((Some(TokenKind::Eof.spelling()), Span::point(end)));
        let start = span.start();
        // Counting each column from the start of its line would be quadratic on a long one.
        if lines.line(start) == line {
            column += text[offset..start].chars().count();
        } else {
            (line, column) = lines.position(start);
        }
        (offset, end) = (start, span.end());
        let show =
            |text: &str| visible(&text.replace('\n', "\\n").replace('\r', "\\r")).to_string();
        let kind = show(kind.unwrap_or(TokenKind::Invalid.spelling()));
        let place = format!("{line}:{column}");
        let row = format!("{place:<7} {} {}", padded(&kind, 8), show(&text[span.range()]));
        console.print(&format!("{}\n", row.trim_end_matches(' ')))?;
        if token.is_none() {
            return Ok(());
        }
    }
}
