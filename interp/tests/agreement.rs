//! Random programs must do the same with every parser on every engine.

mod common;

use std::collections::BTreeMap;

use common::interpreter_on;
use common::programs::program_and_input;
use mini_frontends::{BUILT_IN, Frontend};
use mini_interp::{Engine, MemoryIo, Stop};

const PROGRAMS: u64 = 400;

/// All that a run leaves behind.
#[derive(Debug, PartialEq)]
struct Behaviour {
    output: String,
    /// The error's code, or `fine`.
    ending: &'static str,
    /// The whole diagnostic, with its places and the calls in progress.
    details: String,
    globals: String,
}

#[test]
fn every_parser_and_engine_does_the_same() {
    let mut endings = BTreeMap::<_, u64>::new();
    for seed in 0..PROGRAMS {
        let (source, input) = program_and_input(seed);
        let expected = run(BUILT_IN[0], Engine::Tree, &source, &input);
        for &frontend in BUILT_IN {
            for &engine in Engine::ALL {
                let (actual, parser) = (run(frontend, engine, &source, &input), frontend.name());
                assert_eq!(actual, expected, "seed {seed}, {parser}, {engine:?}:\n{source}");
            }
        }
        *endings.entry(expected.ending).or_default() += 1;
    }
    println!("{endings:?}");
    assert!(endings["fine"] > PROGRAMS / 5, "{endings:?}");
    assert!(endings.values().filter(|&&count| count >= 3).count() >= 12, "{endings:?}");
}

fn run(frontend: &dyn Frontend, engine: Engine, source: &str, input: &str) -> Behaviour {
    let (mut interpreter, mut io) = (interpreter_on(engine), MemoryIo::new(input));
    let checked = interpreter.check(frontend.parse(source).unwrap());
    let program = checked.program.unwrap_or_else(|| panic!("{:?}\n{source}", checked.diagnostics));
    let (ending, details) = match interpreter.run(program, &mut io) {
        Ok(()) => ("fine", String::new()),
        Err(Stop::Error(error)) => (error.code, format!("{error:?}")),
        Err(other) => panic!("{other:?}"),
    };
    let globals = format!("{:?}", interpreter.globals().collect::<Vec<_>>());
    Behaviour { output: io.output().to_owned(), ending, details, globals }
}
