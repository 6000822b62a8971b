//! `mini ast`: the tree as parsed, before any name is checked.

use mini_ast::print;

use super::Input;
use crate::console::Console;
use crate::status::Outcome;
use crate::syntax::SyntaxOptions;

#[derive(Debug, clap::Args)]
#[command(after_help = "Examples:
  mini ast gcd.min
  mini ast -e 'x = 1 - 2 * y;' --format parens
  mini ast gcd.min --format dot | dot -Tsvg > tree.svg")]
pub struct Args {
    #[command(flatten)]
    input: Input,
    /// How to print the tree
    #[arg(long, value_enum, default_value_t)]
    format: Format,
    #[command(flatten)]
    syntax: SyntaxOptions,
}

#[derive(Clone, Copy, Debug, Default, clap::ValueEnum)]
enum Format {
    /// One node a line, with branches
    #[default]
    Tree,
    /// An S-expression
    Sexpr,
    /// Source with every operation in parentheses
    Parens,
    /// JSON, with spans
    Json,
    /// A graph for Graphviz
    Dot,
    /// Source with only the parentheses that it needs
    Source,
}

pub fn run(args: Args, console: &mut Console) -> Outcome {
    let syntax = args.syntax.load(console)?;
    let source = args.input.read(console)?;
    let tree = syntax.tree(&source, console)?;
    let mut text = match args.format {
        Format::Tree => print::outline(&tree),
        Format::Sexpr => print::sexpr(&tree),
        Format::Parens => print::parens(&tree),
        Format::Json => print::json(&tree),
        Format::Dot => print::dot(&tree),
        Format::Source => print::source(&tree),
    };
    if !text.is_empty() && !text.ends_with('\n') {
        text.push('\n');
    }
    console.print(&text)
}
