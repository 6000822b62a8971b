//! `mini fmt`: programs in the one style.

use mini_diagnostic::Diagnostic;

use super::Files;
use crate::console::Console;
use crate::source::{Source, is_standard_input};
use crate::status::{Outcome, Status};
use crate::syntax::Syntax;

#[derive(Debug, clap::Args)]
#[command(after_help = "Examples:
  mini fmt gcd.min
  mini fmt --write gcd.min
  mini fmt --check submissions/*.min")]
pub struct Args {
    #[command(flatten)]
    files: Files,
    /// Replace each file with its formatted text
    #[arg(short, long, conflicts_with = "check")]
    write: bool,
    /// List the files that would change, and exit with status 1 if there are any
    #[arg(long)]
    check: bool,
    #[command(flatten)]
    syntax: Syntax,
}

pub fn run(args: Args, console: &mut Console) -> Outcome {
    if args.write && args.files.files.iter().any(|path| is_standard_input(path)) {
        let error = Diagnostic::error("usage", "`--write` cannot replace standard input")
            .with_help("name a file, or leave out `--write` to print the result");
        return Err(console.fail(Status::Usage, error, &Source::new("<stdin>", "")));
    }
    args.files.for_each(console, |source, console| {
        args.syntax.tree(source, console)?;
        let text = mini_frontends::format(&source.text)
            .map_err(|error| console.fail(Status::Fault, error.explain(&source.text), source))?;
        if args.write {
            source.rewrite(&text, console)
        } else if !args.check {
            console.print(&text)
        } else if text != source.text {
            console.print(&format!("{}\n", source.name))?;
            Err(Status::Fault.into())
        } else {
            Ok(())
        }
    })
}
