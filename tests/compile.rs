//! `mini compile` and `--engine`.

mod common;

use common::{command, mini, mini_with_input};
use mini_interp::Engine;
use pretty_assertions::assert_eq;

/// The listing of `program` without its comments, on one line.
fn code(program: &str) -> String {
    let run = mini(&["compile", "-e", program]);
    assert_eq!(run.status, Some(0), "{run:?}");
    let lines = run.stdout.lines().filter(|line| !line.is_empty() && !line.starts_with(';'));
    lines.map(str::trim).collect::<Vec<_>>().join("; ")
}

#[test]
fn operands_come_before_their_operator() {
    for program in ["print (5+x)-4*2;", "(5+x)-4*2"] {
        assert_eq!(
            code(program),
            "PUSHI 5; PUSH &x; ADD; PUSHI 4; PUSHI 2; MUL; SUB; PRINT _; HALT"
        );
    }
}

#[test]
fn a_jump_out_of_a_scope_frees_its_arrays() {
    assert_eq!(
        code("f(n) { var a[n]; while (n) { var b[1]; break; return 7; } }"),
        "HALT; f(n):; MARK; PUSH %0:n; ARRAY %1:a; L1:; PUSH %0:n; JZ L2; MARK; PUSHI 1; \
         ARRAY %2:b; FREE 1; JUMP L2; PUSHI 7; FREE 2; RET; FREE 1; POLL; JUMP L1; L2:; FREE 1; \
         PUSHI 0; RET"
    );
}

#[test]
fn a_source_line_is_quoted_once_and_stays_text() {
    let run = mini(&["compile", "-e", "do\r\n  print \"\x1b\\n\";\rwhile (1 +\n2);"]);
    let comments: Vec<_> = run.stdout.lines().filter(|line| line.starts_with(';')).collect();
    assert_eq!(comments, ["; 2: print \"␛\\n\";", "; 3: while (1 +", "; 4: 2);", "; 3, continued"]);
    assert!(!run.stdout.contains('\x1b'));
}

#[test]
fn the_listing_grows_no_faster_than_the_source() {
    let functions = (0..20_000).map(|number| format!("f{number}() {{}}")).collect::<String>();
    let deep = format!("print {}1;", "-".repeat(9_000));
    let loops = format!("{}break;", "while (x) ".repeat(9_000));
    for source in [format!("x = 1;{}", " ".repeat(94)).repeat(10_000), functions, deep, loops] {
        let run = mini_with_input(&["compile", "-"], &source);
        assert_eq!(run.status, Some(0), "{}", run.stderr);
        assert!(run.stdout.contains("HALT") && run.stdout.len() < 10 * source.len());
    }
}

#[test]
fn a_wrong_program_gives_no_code() {
    for (program, code) in [("f();", "unknown-function"), ("print 1 2;", "error[")] {
        let run = mini(&["compile", "-e", program]);
        assert!(run.status == Some(1) && run.stdout.is_empty() && run.stderr.contains(code));
    }
}

#[test]
fn the_repl_runs_on_every_engine() {
    let entries = "f() { return 1; }\ng() { return f() + 1; }\ng()\nf() { return 5; }\ng()\n";
    for engine in Engine::ALL {
        let run = mini_with_input(&["repl", "--engine", engine.name()], entries);
        assert_eq!((run.status, &*run.stdout), (Some(0), "2\n6\n"), "{engine:?}");
    }
    assert_eq!(mini(&["run", "-e", ";", "--engine", "jit"]).status, Some(2));
}

#[test]
fn a_timeout_stops_every_kind_of_loop_on_every_engine() {
    let programs = [
        "while (1);",
        "x = 0; while (x < 1) continue;",
        "do {} while (1);",
        "for (;;);",
        "for (var i = 0; i < 1; i = i * 1) { continue; }",
        "f(n) { return n && f(n - 1) + f(n - 1); } f(99);",
    ];
    for engine in Engine::ALL {
        let start = |program| {
            let arguments = ["run", "--timeout=0.2", "--engine", engine.name(), "-e", program];
            (program, command(&arguments).spawn().unwrap())
        };
        for (program, child) in programs.map(start) {
            let output = child.wait_with_output().unwrap();
            let errors = String::from_utf8_lossy(&output.stderr);
            assert_eq!(output.status.code(), Some(1), "{engine:?}: {program}");
            assert!(errors.contains("error[timeout]"), "{engine:?}: {errors}");
        }
    }
}
