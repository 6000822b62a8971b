//! `mini grammar generate`: a parser as Rust source.

use mini_grammar::Method;
use mini_grammar::generate::Generator;

use crate::console::Console;
use crate::output_file::Output;
use crate::status::{Outcome, Status};
use crate::workbench::{Options, Workbench};

#[derive(Debug, clap::Args)]
#[command(
    after_help = "The parser needs the crate `mini-grammar`. Its first lines say how to call it.

Examples:
  mini grammar generate calculator.y -o src/calculator.rs
  mini grammar generate json.ebnf --method ll1 -o src/json.rs
  mini grammar generate written_for_c.y --no-actions --compress -o src/parser.rs"
)]
pub struct Args {
    #[command(flatten)]
    grammar: Options,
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
    let bench = Workbench::open(&args.grammar, console)?;
    let mut generator = Generator::new(bench.method);
    generator.compress = args.compress;
    generator.actions = !args.no_actions;
    generator.max_states = bench.max_states;
    let generated = generator.generate_from(&bench.grammar, &bench.source.name, &bench.source.text);
    let text = generated.map_err(|mut errors| {
        for error in errors.iter_mut().filter(|error| error.code == "too-many-states") {
            error.help = Some("raise the limit with `--max-states N`".to_owned());
        }
        bench.report(&errors, console);
        if bench.method == Method::OperatorPrecedence { Status::Usage } else { Status::Fault }
    })?;
    args.output.write(&text, &[&bench.source], console)
}
