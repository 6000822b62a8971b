//! The LALR(1) parser. `build.rs` generates its table and its actions from `grammars/mini.y`.

mod generated {
    include!(concat!(env!("OUT_DIR"), "/mini.y.rs"));
}

use mini_ast::Node;

use crate::builder::Builder;
use crate::terminals::Terminals;
use crate::{Frontend, ParseError};

/// The generated LALR(1) parser.
#[derive(Clone, Copy, Debug)]
pub struct Lalr;

impl Frontend for Lalr {
    fn name(&self) -> &str {
        "lalr"
    }

    fn parse(&self, source: &str) -> Result<Node, ParseError> {
        Builder::lend(source, |build| {
            let mut tokens = Terminals::new(&generated::TERMINALS, build);
            let result = generated::parse(&mut tokens, build);
            let result = result.map(|statements| build.program(statements));
            result.map_err(|error| tokens.translate(&error))
        })
    }
}
