//! `mini repl`, which is also what `mini` alone does.

use crate::console::Console;
use crate::engine::EngineChoice;
use crate::status::Outcome;
use crate::syntax::Syntax;

#[derive(Debug, Default, clap::Args)]
#[command(after_help = "Examples:
  mini
  mini repl --parser lalr
  echo '2 ** 10' | mini repl")]
pub struct Args {
    #[command(flatten)]
    syntax: Syntax,
    #[command(flatten)]
    choice: EngineChoice,
}

pub fn run(args: Args, console: &mut Console) -> Outcome {
    crate::repl::run(args.syntax, args.choice.engine, console)
}
