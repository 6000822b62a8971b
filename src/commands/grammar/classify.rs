//! `mini grammar classify`: which methods take a grammar without conflict.

use std::path::PathBuf;

use mini_workbench::grammar;

use super::{TableFormat, read_all};
use crate::console::Console;
use crate::grammar_options::Options;
use crate::status::Outcome;

#[derive(Debug, clap::Args)]
#[command(after_help = "Examples:
  mini grammar classify expr.bnf
  mini grammar classify ann.bnf bob.bnf --format csv
  mini grammar classify parser.y --format json")]
pub struct Args {
    #[command(flatten)]
    grammar: Options,
    /// More grammars; a bad one does not stop the rest
    more: Vec<PathBuf>,
    /// How to print the result
    #[arg(long, value_enum, default_value_t)]
    format: TableFormat,
}

pub fn run(mut args: Args, console: &mut Console) -> Outcome {
    args.grammar.expand_wildcards(&mut args.more);
    if args.more.is_empty() {
        return grammar::classify(args.grammar.read(console)?, args.format.into(), console);
    }
    let settings = args.grammar.input(None, console)?;
    let paths = args.grammar.path().into_iter().chain(args.more.iter().map(PathBuf::as_path));
    let files = read_all(paths, console);
    grammar::classify_files(files, &settings, args.format.into(), console)
}
