//! `mini tokens`: one token a line, with its place, its kind and its text.

use mini_diagnostic::Lines;
use mini_diagnostic::wording::visible;
use mini_lexer::{Lexer, TokenKind, explain_invalid};

use super::{Input, check};
use crate::console::Console;
use crate::source::{Source, SourceMap};
use crate::status::{Outcome, Status};

const MOST_ERRORS: usize = 20;

#[derive(Debug, clap::Args)]
#[command(after_help = "Examples:
  mini tokens gcd.min
  mini tokens -e 'x = x--1;'")]
pub struct Args {
    #[command(flatten)]
    input: Input,
}

pub fn run(args: Args, console: &mut Console) -> Outcome {
    let source = args.input.read(console)?;
    show(&source, console)
}

/// Lists the tokens of `source`, then explains those that are invalid.
pub fn show(source: &Source, console: &mut Console) -> Outcome {
    list(&source.text, console)?;
    let mut invalid = Lexer::new(&source.text).filter(|token| token.kind == TokenKind::Invalid);
    let shown = invalid.by_ref().take(MOST_ERRORS);
    let errors: Vec<_> = shown.map(|token| explain_invalid(&source.text, token.span)).collect();
    let sources = SourceMap::of(source);
    console.report(&errors, &sources);
    check::report_omitted(invalid.count(), &sources, console);
    if errors.is_empty() { Ok(()) } else { Err(Status::Fault.into()) }
}

fn list(text: &str, console: &mut Console) -> Outcome {
    let lines = Lines::new(text);
    let mut lexer = Lexer::new(text);
    let (mut offset, mut line, mut column) = (0, 1, 1);
    loop {
        let token = lexer.next_token();
        let start = token.span.start();
        // Counting each column from the start of its line would be quadratic on a long one.
        if lines.line(start) == line {
            column += text[offset..start].chars().count();
        } else {
            (line, column) = lines.position(start);
        }
        offset = start;
        let (place, kind) = (format!("{line}:{column}"), token.kind.spelling());
        let row = format!("{place:<7} {kind:<8} {}", visible(token.text(text)));
        console.print(&format!("{}\n", row.trim_end_matches(' ')))?;
        if token.kind == TokenKind::Eof {
            return Ok(());
        }
    }
}
