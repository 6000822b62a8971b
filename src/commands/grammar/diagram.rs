//! `mini grammar diagram`: railroad diagrams as SVG, or the LR automaton as DOT.

use clap::ValueEnum;
use mini_diagnostic::Diagnostic;
use mini_grammar::Method;

use crate::console::Console;
use crate::output_file::Output;
use crate::status::{Outcome, Status};
use crate::workbench::diagram::{dot, railroad};
use crate::workbench::{Options, Workbench};

#[derive(Debug, clap::Args)]
#[command(after_help = "Examples:
  mini grammar diagram json.ebnf -o json.svg
  mini grammar diagram expr.bnf --kind automaton --method lr0 -o expr.dot
  dot -Tsvg expr.dot -o expr.svg")]
pub struct Args {
    #[command(flatten)]
    grammar: Options,
    /// What to draw
    #[arg(long, value_enum, default_value_t, ignore_case = true)]
    kind: Kind,
    #[command(flatten)]
    output: Output,
}

#[derive(Clone, Copy, Debug, Default, ValueEnum)]
enum Kind {
    /// The rules, as SVG
    #[default]
    Railroad,
    /// The LR states and their transitions, as DOT for Graphviz
    Automaton,
}

pub fn run(args: Args, console: &mut Console) -> Outcome {
    let (bench, text) = match args.kind {
        Kind::Railroad => {
            // Every rule is drawn and no table is built. LL(1) selects mini's EBNF file.
            let bench = Workbench::open_without_lints(&args.grammar.for_ll1(), console)?;
            let text = railroad::document(&bench.grammar);
            (bench, text)
        }
        Kind::Automaton => {
            let bench = Workbench::open(&args.grammar, console)?;
            let Method::Lr(method) = bench.method else {
                return Err(console.fail(Status::Usage, no_automaton(bench.method), &bench.source));
            };
            let text = dot::automaton(&bench.grammar, &bench.lr_table(method, console)?);
            (bench, text)
        }
    };
    args.output.write(&text, &[&bench.source], console)
}

fn no_automaton(method: Method) -> Diagnostic {
    Diagnostic::error("no-states", format!("an {method} parser has no automaton to draw")).with_help(
        "choose `--method lr0`, `slr`, `lalr` or `lr1`, or draw the rules with `--kind railroad`",
    )
}
