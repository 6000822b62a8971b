//! One interpreter across several programs, and its dealings with its caller.

mod common;

use std::io;
use std::sync::atomic::Ordering;

use common::{check, engines, failure, interpreter_on, output, program};
use mini_interp::{Global, Interpreter, Io, MemoryIo, Stop};

#[test]
fn globals_and_functions_outlast_an_error() {
    for engine in engines() {
        let mut interpreter = interpreter_on(engine);
        output(&mut interpreter, "var a[2]; a[1] = 7; f(p, q) { var local[9]; return p / q; }");
        failure(&mut interpreter, "x = 1; y = f(1, 0);");
        failure(&mut interpreter, "var a[100000001];");
        assert_eq!(output(&mut interpreter, "var b[1]; print f(a[1], x);"), "7\n");
        let globals: Vec<_> = interpreter.globals().collect();
        let (a, b) = (Global::Array(&[0, 7]), Global::Array(&[0]));
        assert_eq!(globals, [("a", a), ("x", Global::Int(1)), ("b", b)]);
        assert_eq!(interpreter.functions().collect::<Vec<_>>(), [("f", vec!["p", "q"])]);
    }
}

#[test]
fn a_refused_program_changes_nothing() {
    for engine in engines() {
        let mut interpreter = interpreter_on(engine);
        output(&mut interpreter, "f() { return 1; }");
        assert!(
            check(&mut interpreter, "f() { return 2; } g() {} x = 1; break;").program.is_none()
        );
        assert_eq!(output(&mut interpreter, "print f();"), "1\n");
        assert_eq!(check(&mut interpreter, "g();").diagnostics[0].code, "unknown-function");
    }
}

#[test]
fn old_calls_reach_a_redefined_function() {
    for engine in engines() {
        let mut interpreter = interpreter_on(engine);
        output(&mut interpreter, "f() { return 1; } g() { return f(); }");
        assert_eq!(output(&mut interpreter, "f() { return 2; } print g();"), "2\n");
        assert_eq!(failure(&mut interpreter, "f(x) {} g();").code, "wrong-argument-count");
    }
}

#[test]
fn each_main_is_called_once() {
    for engine in engines() {
        let mut interpreter = interpreter_on(engine);
        assert_eq!(output(&mut interpreter, "main() { print 1; }"), "1\n");
        assert_eq!(output(&mut interpreter, ""), "");
        assert_eq!(output(&mut interpreter, "main() { print 2; }"), "2\n");
    }
}

#[test]
fn an_entry_gives_the_value_of_its_last_call_and_leaves_main_alone() {
    for engine in engines() {
        let (mut interpreter, mut io) = (interpreter_on(engine), MemoryIo::new(""));
        for (source, value) in [
            ("main() { print 0; } f() { return 4; } f();", Some(4)),
            ("x = f();", None),
            ("println();", None),
            ("f(); g() {}", None),
        ] {
            let entry = program(&mut interpreter, source);
            assert_eq!(interpreter.run_entry(entry, &mut io).unwrap(), value, "{source}");
        }
        assert_eq!(io.output(), "\n");
    }
}

#[test]
fn the_flag_stops_every_loop_and_call() {
    for engine in engines() {
        for source in ["while (1);", "do continue; while (1);", "for (;;);", "f() { f(); } f();"] {
            let mut interpreter = interpreter_on(engine);
            let endless = program(&mut interpreter, &format!("x = 5; {source}"));
            interpreter.interrupt_flag().store(true, Ordering::Relaxed);
            let stop = interpreter.run(endless, &mut MemoryIo::new(""));
            assert!(
                matches!(stop, Err(Stop::Interrupted(place)) if place.span.is_some()),
                "{source}"
            );
            assert_eq!(output(&mut interpreter, "print x;"), "5\n");
        }
    }
}

#[test]
fn a_program_runs_only_where_it_was_checked() {
    let foreign = program(&mut Interpreter::new(), "x = 1;");
    let stop = Interpreter::new().run(foreign, &mut MemoryIo::new(""));
    assert!(matches!(stop, Err(Stop::Error(error)) if error.code == "foreign-program"));
}

/// Types its words and then Ctrl-C, at a screen that cannot be written to.
struct Terminal {
    words: Vec<&'static str>,
    prompts: Vec<String>,
}

impl Io for Terminal {
    fn write(&mut self, _: &str) -> io::Result<()> {
        Err(io::ErrorKind::BrokenPipe.into())
    }

    fn read_word(&mut self, name: Option<&str>) -> io::Result<Option<String>> {
        self.prompts.extend(name.map(String::from));
        Ok(Some(self.words.pop().ok_or(io::ErrorKind::Interrupted)?.into()))
    }

    fn ask_again(&mut self, _: &str) -> bool {
        true
    }
}

#[test]
fn a_terminal_may_ask_again_interrupt_and_fail() {
    for engine in engines() {
        let mut interpreter = interpreter_on(engine);
        let mut terminal = Terminal { words: vec!["7", "seven"], prompts: Vec::new() };
        let reading = program(&mut interpreter, "var a[1]; read a[0]; read x;");
        assert!(matches!(interpreter.run(reading, &mut terminal), Err(Stop::Interrupted(_))));
        assert_eq!(terminal.prompts, ["a[0]", "a[0]", "x"]);
        let writing = program(&mut interpreter, "print 1;");
        assert!(matches!(interpreter.run(writing, &mut terminal), Err(Stop::Io(_))));
        assert_eq!(output(&mut interpreter, "print a[0];"), "7\n");
    }
}
