//! Programs that are too deep, too large or too slow end in a short diagnostic.

mod common;

use std::io::Read;

use common::{Run, command, mini, mini_with_input, parsers};

fn nested(depth: usize) -> [String; 5] {
    [
        format!("print {}1{};", "(".repeat(depth), ")".repeat(depth)),
        format!("{}print 1;{}", "{".repeat(depth), "}".repeat(depth)),
        format!("print {}1;", "!".repeat(depth)),
        format!("print 1{};", "+0".repeat(depth)),
        format!("{}print 1;", "if (0) ; else ".repeat(depth)),
    ]
}

#[track_caller]
fn assert_short_error(run: &Run, code: &str) {
    assert!(run.stderr.len() < 10_000, "{} bytes", run.stderr.len());
    assert!(run.status == Some(1) && run.stderr.contains(code), "{run:?}");
}

#[test]
fn deep_programs_run_and_print() {
    for program in nested(9_000) {
        assert_eq!(mini_with_input(&["run", "-", "--parser=all"], &program).stdout, "1\n");
        for format in ["tree", "sexpr", "parens", "source", "json", "dot"] {
            let run = mini_with_input(&["ast", "-", "--format", format], &program);
            assert_eq!((run.status, &*run.stderr), (Some(0), ""), "{format}");
        }
    }
}

#[test]
fn deeper_programs_are_refused() {
    for program in nested(20_000) {
        for parser in parsers() {
            let run = mini_with_input(&["check", "-", "--parser", parser], &program);
            assert_short_error(&run, "10,000");
        }
    }
}

#[test]
fn endless_recursion_through_deep_code_is_stopped() {
    let program = format!("f() {{ return {}f(); }} f();", "-".repeat(9_000));
    assert_short_error(&mini_with_input(&["run", "-"], program), "too-many-calls");
}

#[test]
fn diagnostics_stay_short() {
    let long_line = format!("{}print 1 / 0;", "/* padding */".repeat(80_000));
    assert_short_error(&mini_with_input(&["run", "-"], long_line), "division-by-zero");
    assert_short_error(&mini_with_input(&["check", "-"], "break;\n".repeat(9_999)), "break");
    let run = mini_with_input(&["run", "-e", "read x;"], "1".repeat(2 << 20));
    assert_short_error(&run, "a word is longer");
}

#[test]
fn a_timeout_tells_where_the_program_was() {
    for code in ["print 7;\nwhile (1) {}", "print 7;\nread x;"] {
        let arguments = ["run", "--timeout=0.1", "--error-format=json", "-e", code];
        let mut child = command(&arguments).spawn().unwrap();
        let _open_input = child.stdin.take();
        let output = child.wait_with_output().unwrap();
        let error: serde_json::Value = serde_json::from_slice(&output.stderr).unwrap();
        assert_eq!((output.status.code(), &*output.stdout), (Some(1), &b"7\n"[..]));
        assert_eq!((&error["code"], &error["line"]), (&"timeout".into(), &2.into()));
    }
}

#[test]
fn a_timeout_ends_a_program_whose_output_is_not_read() {
    let mut child = command(&["run", "--timeout=0.1", "-e", "while (1) printf(\"%9999d\", 1);"])
        .spawn()
        .unwrap();
    assert_eq!(child.wait().unwrap().code(), Some(1));
    let mut errors = String::new();
    child.stderr.unwrap().read_to_string(&mut errors).unwrap();
    assert!(errors.starts_with("error[timeout]"), "{errors}");
}

#[test]
fn a_timeout_is_a_positive_number() {
    for value in ["0", "-1", "nan", "inf", "5s", ""] {
        assert_eq!(mini(&["run", "-e", ";", "--timeout", value]).status, Some(2), "{value}");
    }
    for value in ["600", "1e300"] {
        let run = mini_with_input(&["run", "programs/gcd.min", "--timeout", value], "60 18");
        assert_eq!((run.status, &*run.stdout), (Some(0), "6\n"));
    }
}

#[cfg(target_os = "linux")]
#[test]
fn little_memory_ends_in_a_diagnostic() {
    for (code, cause) in
        [("var a[99999999];", "out-of-memory"), ("f() { f(); } f();", "too-many-calls")]
    {
        let script = r#"ulimit -v 400000 && exec "$0" run -e "$1""#;
        let mut shell = std::process::Command::new("sh");
        let output = shell.args(["-c", script, env!("CARGO_BIN_EXE_mini"), code]).output().unwrap();
        let errors = String::from_utf8_lossy(&output.stderr);
        assert!(output.status.code() == Some(1) && errors.contains(cause), "{errors}");
    }
}
