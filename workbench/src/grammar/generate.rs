//! `mini grammar generate`: a parser as Rust source.

use mini_grammar::Method;
use mini_grammar::generate::Generator;

use super::GrammarInput;
use crate::{Host, Outcome, Status, Workbench, size};

/// How [`generate`] writes a parser.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct GenerateOptions {
    /// Pack the tables.
    pub compress: bool,
    /// Leave out the grammar's code and types.
    pub no_actions: bool,
}

/// A parser in Rust.
pub fn generate(
    input: GrammarInput,
    options: GenerateOptions,
    host: &mut dyn Host,
) -> Outcome<String> {
    let bench = Workbench::open_showing(input, host, Generator::heeds)?;
    size::check_rule_text(&bench.grammar, host)?;
    let mut generator = Generator::new(bench.method);
    generator.compress = options.compress;
    generator.actions = !options.no_actions;
    generator.max_states = bench.max_states;
    let generated = generator.generate_with(
        &bench.grammar,
        &bench.source.name,
        &bench.source.text,
        bench.lexer.as_deref(),
    );
    let (text, warnings) = generated.map_err(|mut errors| {
        for error in errors.iter_mut().filter(|error| error.code == "too-many-states") {
            error.help = Some("raise the limit with `--max-states N`".to_owned());
        }
        bench.report(&errors, host);
        if bench.method == Method::OperatorPrecedence { Status::Usage } else { Status::Fault }
    })?;
    bench.report(&warnings, host);
    Ok(text)
}
