//! Turns the two grammar files into tables. A conflict that a file does not declare fails the build.

use mini_grammar::Method;
use mini_grammar::generate::{BuildError, Generator};

fn main() -> Result<(), BuildError> {
    Generator::new(Method::Ll1).build("grammars/mini.ebnf")?;
    Generator::new(Method::LALR).build("grammars/mini.y")
}
