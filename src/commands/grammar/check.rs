//! `mini grammar check`: lints, sizes and conflicts.

use std::path::PathBuf;

use mini_workbench::grammar;

use super::{Format, read_all};
use crate::console::Console;
use crate::grammar_options::Options;
use crate::status::Outcome;

#[derive(Debug, clap::Args)]
#[command(after_help = "Examples:
  mini grammar check parser.y
  mini grammar check expr.bnf --method ll1
  mini grammar check parser.cup --format json")]
pub struct Args {
    #[command(flatten)]
    grammar: Options,
    /// More grammars; a bad one does not stop the rest
    more: Vec<PathBuf>,
    /// How to print the result
    #[arg(long, value_enum, default_value_t)]
    format: Format,
}

pub fn run(mut args: Args, console: &mut Console) -> Outcome {
    args.grammar.expand_wildcards(&mut args.more);
    if args.more.is_empty() {
        return grammar::check(args.grammar.read(console)?, args.format.into(), console);
    }
    let settings = args.grammar.input(None, console)?;
    let paths = args.grammar.path().into_iter().chain(args.more.iter().map(PathBuf::as_path));
    let files = read_all(paths, console);
    grammar::check_files(files, &settings, args.format.into(), console)
}
