//! Generates the release's test parsers with the release's generator, and a test that runs them.

use std::{env, fs};

use released::generate::Generator;
use released::{Method, Notation};

fn main() {
    let folder = env::var("OUT_DIR").unwrap();
    let mut all = String::new();
    for entry in fs::read_dir("../grammar/tests/generated").unwrap() {
        let path = entry.unwrap().path();
        let name = path.file_stem().unwrap().to_str().unwrap();
        let text = fs::read_to_string(&path).unwrap();
        for (kind, generator) in [
            ("lalr", Generator::default()),
            ("packed_lalr", Generator::default().compressed()),
            ("ll1", Generator::new(Method::Ll1)),
            ("packed_ll1", Generator::new(Method::Ll1).compressed()),
        ] {
            // That grammar is not LL(1).
            if name == "together" && kind.ends_with("ll1") {
                continue;
            }
            let module = format!("{name}_{kind}");
            let source = generator.generate("g.y", &text, Notation::Yacc).unwrap();
            fs::write(format!("{folder}/{module}.rs"), source).unwrap();
            all += &format!("mod {module};\n#[test]\nfn {module}() {{ {module}::check() }}\n");
        }
    }
    fs::write(format!("{folder}/all.rs"), all).unwrap();
}
