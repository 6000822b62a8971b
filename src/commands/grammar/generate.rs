//! `mini grammar generate`: a parser as Rust source.

use mini_workbench::grammar;

use crate::console::Console;
use crate::grammar_options::{LexerOption, Options};
use crate::output_file::Output;
use crate::status::Outcome;

#[derive(Debug, clap::Args)]
#[command(
    after_help = "The parser needs the crate `mini-grammar`. Its first lines say how to call it.

Examples:
  mini grammar generate calculator.y -o src/calculator.rs
  mini grammar generate json.ebnf --method ll1 -o src/json.rs
  mini grammar generate rules.y --lexer tokens.l -o src/parser.rs
  mini grammar generate written_for_c.y --no-actions --compress -o src/parser.rs"
)]
pub struct Args {
    #[command(flatten)]
    grammar: Options,
    #[command(flatten)]
    lexer: LexerOption,
    /// Pack the tables; the parser behaves the same
    #[arg(long)]
    compress: bool,
    /// Leave out the grammar's code and types, which then need not be Rust
    #[arg(long)]
    no_actions: bool,
    #[command(flatten)]
    output: Output,
}

pub fn run(args: Args, console: &mut Console) -> Outcome {
    let mut options = grammar::GenerateOptions::default();
    options.compress = args.compress;
    options.no_actions = args.no_actions;
    let input = args.lexer.add_to(args.grammar.read(console)?, console)?;
    let text = grammar::generate(input, options, console)?;
    args.output.write(&text, &[args.grammar.path(), args.lexer.path()], console)
}
