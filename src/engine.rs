//! The `--engine` option.

use clap::builder::{PossibleValuesParser, TypedValueParser};
use mini_interp::Engine;

/// The option of every command that runs a program.
#[derive(Clone, Copy, Debug, Default, clap::Args)]
pub struct EngineChoice {
    /// How to run it: walk the tree, call closures (the fastest), or use the stack machine
    #[arg(long, value_name = "NAME", value_parser = engines())]
    #[arg(default_value = Engine::default().name())]
    pub engine: Engine,
}

fn engines() -> impl TypedValueParser<Value = Engine> {
    PossibleValuesParser::new(Engine::ALL.iter().map(|engine| engine.name())).map(|name| {
        Engine::ALL.iter().copied().find(|engine| engine.name() == name).unwrap_or_default()
    })
}
