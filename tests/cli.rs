//! The command line: statuses, streams, formats and diagnostics.

mod common;

use std::io::{BufRead, BufReader, Read, Write};

use common::{Run, command, mini, mini_with_input, parsers};
use pretty_assertions::assert_eq;
use serde_json::{Value, json};

const JSON: &str = "--error-format=json";

fn output(run: Run) -> String {
    assert_eq!((run.status, run.stderr.as_str()), (Some(0), ""));
    run.stdout
}

#[test]
fn a_program_comes_from_a_file_an_argument_or_standard_input() {
    assert_eq!(output(mini_with_input(&["run", "programs/gcd.min"], "60 18")), "6\n");
    assert_eq!(output(mini(&["run", "-e", "print 2;"])), "2\n");
    assert_eq!(output(mini_with_input(&["run", "-"], "\u{feff}print 3;")), "3\n");
}

#[test]
fn code_may_start_with_a_minus() {
    let run = mini(&["run", "-e", "-1", JSON]);
    assert_eq!((run.status, &run.diagnostics()[0]["file"]), (Some(1), &json!("<code>")));
}

#[test]
fn input_may_have_any_blanks_and_a_byte_order_mark() {
    for input in ["\u{feff}60\r\n18\r\n", "\n\n 60\u{3000}18", "60\r18"] {
        assert_eq!(output(mini_with_input(&["run", "programs/gcd.min"], input)), "6\n");
    }
}

#[test]
fn statuses_tell_faults_from_wrong_usage() {
    let cases: [(&[&str], i32); 11] = [
        (&["--help"], 0),
        (&["run", "-e", "if (x = 1) print x;"], 0),
        (&["run", "-e", "print ;"], 1),
        (&["run", "-e", "f();"], 1),
        (&["run", "-e", "print 1 / 0;"], 1),
        (&["tokens", "-e", "@"], 1),
        (&["run"], 2),
        (&["run", "programs/gcd.min", "-e", ";"], 2),
        (&["run", "-e", ";", "--parser=none"], 2),
        (&["check"], 2),
        (&["ast", "missing.min"], 2),
    ];
    for (arguments, status) in cases {
        assert_eq!(mini(arguments).status, Some(status), "{arguments:?}");
    }
}

#[test]
fn check_goes_through_all_files_and_runs_none() {
    assert_eq!(output(mini_with_input(&["check", "-"], "print 1 / 0;")), "");
    let run = mini_with_input(&["check", "missing.min", "programs/gcd.min", "-", JSON], "f();");
    let files: Value = run.diagnostics().iter().map(|object| object["file"].clone()).collect();
    assert_eq!((run.status, files), (Some(2), json!(["missing.min", "<stdin>"])));
}

#[test]
fn an_unreadable_file_says_why() {
    let too_large = vec![b' '; (64 << 20) + 1];
    let cases: [(&str, &[u8], &str); 4] = [
        ("missing.min", b"", "no such file"),
        ("programs", b"", "a folder"),
        ("-", b"x;\n\xff", "line 2 is not UTF-8"),
        ("-", &too_large, "64 MiB"),
    ];
    for (file, input, cause) in cases {
        let run = mini_with_input(&["check", file, JSON], input);
        assert_eq!(run.status, Some(2));
        assert!(run.diagnostics()[0]["message"].as_str().unwrap().contains(cause), "{run:?}");
    }
}

#[test]
fn json_gives_the_first_token_that_cannot_continue() {
    for parser in parsers() {
        let run = mini(&["run", "-e", "x = 0;\r合計 = 1; while\n\n", "--parser", parser, JSON]);
        let [error] = &run.diagnostics()[..] else { panic!("{run:?}") };
        let fields = ["severity", "file", "line", "column", "expected"].map(|name| &error[name]);
        assert_eq!(json!(fields), json!(["error", "<code>", 2, 14, ["("]]));
    }
}

#[test]
fn wrong_usage_is_json_too() {
    let run = mini(&["run", "--bogus", "--error-format", "json"]);
    assert_eq!((run.status, &run.diagnostics()[0]["code"]), (Some(2), &json!("usage")));
}

#[test]
fn a_run_time_error_is_drawn_after_the_output() {
    let run = mini(&["run", "-e", "f(n) { return 1 / n; }\nprint 7;\nf(0);"]);
    assert_eq!(run.stdout, "7\n");
    assert!(run.stderr.starts_with("error[division-by-zero]: "), "{}", run.stderr);
    for part in ["[<code>:1:", " 1 │ f(n) { return 1 / n; }\n", " at <code>:3:1\n"] {
        assert!(run.stderr.contains(part), "{part} is not in\n{}", run.stderr);
    }
}

#[test]
fn diagnostics_stay_short_on_a_long_line() {
    let run = mini_with_input(&["check", "-"], format!("{}f();", " ".repeat(1 << 20)));
    assert!(run.stderr.contains("[<stdin>:1:1048577]") && run.stderr.len() < 1000, "{run:?}");
}

#[test]
fn control_characters_are_not_repeated_raw() {
    let program = "f(\"\x1b[2J\u{9b}\u{202e}\");";
    let commands: [&[&str]; 5] = [
        &["run", "-e", program],
        &["tokens", "-e", program],
        &["check", program],
        &["check", program, JSON],
        &[program],
    ];
    for arguments in commands {
        let run = mini(arguments);
        let text = run.stdout + &run.stderr;
        assert!(text.contains("f") && !text.contains(['\x1b', '\u{9b}', '\u{202e}']), "{text:?}");
    }
}

#[test]
fn a_pipe_gets_colour_only_on_request() {
    for (option, colored) in [("auto", false), ("never", false), ("always", true)] {
        let run = mini(&["run", "-e", "f();", "--color", option]);
        assert_eq!(run.stderr.contains('\x1b'), colored, "{option}");
    }
}

#[test]
fn tokens_are_listed_with_their_places() {
    let expected = "\
1:1     IDENT    合計
1:4     =        =
2:2     INT      12
2:4     EOF
";
    assert_eq!(output(mini(&["tokens", "-e", "合計 = // sum\n 12"])), expected);
}

#[test]
fn every_parser_gives_the_tree_in_every_format() {
    for parser in parsers() {
        let ast = |format| {
            output(mini(&["ast", "-e", "f(1-2-x);", "--format", format, "--parser", parser]))
        };
        assert!(ast("sexpr").ends_with("f (- (- 1 2) x)))\n"));
        assert_eq!(ast("parens"), "f(((1 - 2) - x));\n");
        assert_eq!(ast("source"), "f(1 - 2 - x);\n");
        assert!(ast("tree").ends_with("└─ x\n"));
        assert!(ast("dot").starts_with("digraph"));
        let tree: Value = serde_json::from_str(&ast("json")).unwrap();
        assert_eq!(tree["children"][0]["name"], "f");
    }
}

#[test]
fn compare_has_a_row_for_each_parser() {
    let count = mini_frontends::BUILT_IN.len();
    let accepted = output(mini_with_input(&["compare", "-"], "x = 1;"));
    assert_eq!(accepted.matches("accepts  4 nodes").count(), count, "{accepted}");
    let rejected = mini_with_input(&["compare", "-"], "x = ;");
    assert_eq!(rejected.status, Some(1));
    assert_eq!(rejected.stdout.matches("rejects  at 1:5").count(), count);
}

#[test]
fn a_closed_pipe_ends_the_command_quietly() {
    let mut child = command(&["run", "-e", "while (1) print 1;"]).spawn().unwrap();
    child.stdout.take().unwrap().read_exact(&mut [0; 2]).unwrap();
    let ended = child.wait_with_output().unwrap();
    assert_eq!((ended.status.code(), ended.stderr), (Some(0), vec![]));
}

#[test]
fn output_is_flushed_before_waiting_for_input() {
    let mut child = command(&["run", "-e", "print 1; read x; print x;"]).spawn().unwrap();
    let mut lines = BufReader::new(child.stdout.take().unwrap()).lines();
    assert_eq!(lines.next().unwrap().unwrap(), "1");
    child.stdin.take().unwrap().write_all(b"2").unwrap();
    assert_eq!(lines.next().unwrap().unwrap(), "2");
    assert!(child.wait().unwrap().success());
}

#[cfg(target_os = "linux")]
#[test]
fn a_failed_write_is_an_error() {
    for arguments in [&["run", "-e", "print 1;"][..], &["run", "-e", "for (;;) print 1;"], &["-h"]]
    {
        let full = std::fs::File::options().write(true).open("/dev/full").unwrap();
        let ended = command(arguments).stdout(full).output().unwrap();
        assert_eq!(ended.status.code(), Some(2));
        assert!(ended.stderr.starts_with(b"error[write-failed]"));
    }
}
