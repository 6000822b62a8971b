//! `mini grammar compare`: whether grammars have the same sentences as a reference.

use std::path::PathBuf;

use mini_grammar::Notation;
use mini_workbench::grammar::{self, GrammarInput};

use super::{TableFormat, read_all};
use crate::console::Console;
use crate::grammar_options::NotationName;
use crate::source;
use crate::status::Outcome;
use crate::style_options::StyleOptions;
use crate::wildcards;

#[derive(Debug, clap::Args)]
#[command(after_help = "A verdict is `equal` (proved), `different`, `unknown` or `unreadable`.
The status is 1 if any file is different or unreadable.

Examples:
  mini grammar compare before.bnf after.bnf
  mini grammar compare solution.bnf ann.bnf bob.bnf --format csv")]
pub struct Args {
    /// The grammar that has the right sentences, or `-` for standard input
    reference: PathBuf,
    /// The grammars to compare with it
    #[arg(value_name = "FILE", required = true)]
    files: Vec<PathBuf>,
    /// How all the grammars are written [default: by each file's ending, or else its content]
    #[arg(long, value_enum, ignore_case = true)]
    notation: Option<NotationName>,
    /// How to print the result
    #[arg(long, value_enum, default_value_t)]
    format: TableFormat,
    #[command(flatten)]
    style: StyleOptions,
}

pub fn run(args: Args, console: &mut Console) -> Outcome {
    let mut reference = GrammarInput::new(Some(source::read(&args.reference, console)?));
    reference.notation = args.notation.map(Notation::from);
    args.style.apply_to(&mut reference);
    let files = read_all(wildcards::expand(args.files).iter().map(PathBuf::as_path), console);
    grammar::compare(reference, files, args.format.into(), console)
}
