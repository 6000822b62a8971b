//! Turns each grammar into Rust source in `OUT_DIR`, where an example includes it.

use mini_grammar::Method;
use mini_grammar::generate::{BuildError, Generator};

fn main() -> Result<(), BuildError> {
    Generator::default().build("grammars/calculator.y")?;
    Generator::default().build("grammars/infix.y")?;
    Generator::default().build("grammars/json.y")?;
    Generator::default().build("grammars/with_logos.y")?;
    Generator::new(Method::Ll1).build("grammars/lists.y")?;
    Generator::default().compressed().build("grammars/yacc.y")
}
