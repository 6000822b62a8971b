//! The yacc notation described in itself. `grammars/yacc.y` gives a parser, with packed tables, that
//! reads yacc files and lists their rules. With no argument it reads its own grammar.
//!
//! `cargo run -p mini-examples --example yacc -- frontends/grammars/mini.y`

mod lexer;
mod parser {
    include!(concat!(env!("OUT_DIR"), "/yacc.y.rs"));
}

const OWN_GRAMMAR: &str = include_str!("../../grammars/yacc.y");

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let text =
        std::env::args_os().nth(1).map_or(Ok(OWN_GRAMMAR.into()), std::fs::read_to_string)?;
    for (name, alternatives) in rules(&text)? {
        println!("{alternatives:3} {name}");
    }
    Ok(())
}

/// Each rule's name, borrowed from `text`, with its number of alternatives.
fn rules(text: &str) -> Result<Vec<(&str, usize)>, String> {
    parser::parse(lexer::tokens(text)?).map_err(|error| error.to_string())
}

#[cfg(test)]
mod tests {
    use std::fs;
    use std::path::{Path, PathBuf};

    use mini_grammar::{Grammar, Notation, Origin};

    use super::rules;

    fn yacc_files(path: PathBuf) -> Vec<PathBuf> {
        match fs::read_dir(&path) {
            Ok(entries) => entries.flat_map(|entry| yacc_files(entry.unwrap().path())).collect(),
            Err(_) => Vec::from_iter(path.extension().is_some_and(|it| it == "y").then_some(path)),
        }
    }

    #[test]
    fn it_finds_as_many_rules_as_the_hand_written_reader() {
        let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
        for folder in ["programs", "frontends/grammars", "examples/grammars"] {
            let files = yacc_files(root.join(folder));
            assert!(!files.is_empty(), "{folder}");
            for file in files {
                let text = fs::read_to_string(&file).unwrap();
                let grammar = Grammar::read(&text, Notation::Yacc).unwrap();
                // The example reads bison's notation, which has no patterns and no lists.
                if grammar.directives().iter().any(|it| it.name == "pattern")
                    || grammar.nonterminals().any(|it| grammar[it].origin == Origin::List)
                {
                    continue;
                }
                let found = rules(&text).unwrap_or_else(|error| panic!("{file:?}: {error}"));
                let written = grammar
                    .rules()
                    .filter(|&rule| grammar[grammar[rule].lhs].origin == Origin::Written);
                assert_eq!(
                    found.iter().map(|(_, count)| count).sum::<usize>(),
                    written.count(),
                    "{file:?}"
                );
            }
        }
    }

    #[test]
    fn it_rejects_what_is_not_yacc() {
        let dialect = "%comment \"{\" \"}\"\n%ignore-case\n%%\na : b { (f \"}\" $1...) } | b : 'x'";
        assert_eq!(rules(dialect).unwrap(), [("a", 2), ("b", 1)]);
        for text in ["%%", "%% a b ;", "%% a : { ", "a : b ;", "%% a : %prec ;"] {
            assert!(rules(text).is_err(), "{text}");
        }
    }
}
