//! The REPL with piped input.

mod common;

use common::{Run, mini_with_input, parsers};
use pretty_assertions::assert_eq;

/// The output of a session in which nothing goes wrong, which must be the same for every parser.
#[track_caller]
fn assert_prints(input: &str, output: &str) {
    for parser in parsers() {
        let run = mini_with_input(&["repl", "--parser", parser], input);
        assert_eq!(run, Run { status: Some(0), stdout: output.into(), stderr: String::new() });
    }
}

/// The output, and the code and place of each diagnostic, of a session in which something fails.
fn faults(input: impl AsRef<[u8]>) -> (String, Vec<String>) {
    let run = mini_with_input(&["--error-format=json"], input);
    assert_eq!(run.status, Some(1));
    let brief = |it: &serde_json::Value| {
        format!("{} {}:{}:{}", it["code"], it["file"], it["line"], it["column"]).replace('"', "")
    };
    (run.stdout.clone(), run.diagnostics().iter().map(brief).collect())
}

#[test]
fn expressions_echo_and_statements_do_not() {
    assert_prints("1 + 2\nx = 4\nx;\n-x // minus\nx = 1; x + 1\n(x)", "3\n4\n-4\n2\n1\n");
    assert_prints("println(\"a\")\nprintf(\"b\\n\");\nprint 1, 2\n", "a\nb\n1 2\n");
    assert_prints("var a[3]; a[1] = 7; a\na[1]\nlen(a)\n", "[0, 7, 0]\n7\n3\n");
}

#[test]
fn functions_persist_and_can_be_redefined() {
    assert_prints("f(x) { return x; }\ng() { return f(3); }\nf(x) { return -x; } g()\n", "-3\n");
    assert_prints(
        "x = 2\nf(x)\n{ return 1; }\nf(x)\nf(x) // head\n\n{\nreturn 5;\n}\nf(x)",
        "1\n5\n",
    );
}

#[test]
fn unfinished_entries_go_on() {
    assert_prints("1 +\n2\nprint (3\n* 4)\n/* a\n} */ 5\n", "3\n12\n5\n");
    assert_prints("i = 0\nwhile (i < 3)\ni = i + 1\ndo\ni = i + 1;\nwhile (i < 9)\ni\n", "9\n");
    assert_prints("for (i = 0;\ni < 2;\ni = i + 1)\nprint i\n", "0\n1\n");
}

#[test]
fn else_may_be_on_a_later_line() {
    assert_prints(
        "if (0) print 1 // no\n\n// so\nelse if (1) {\nprint 2;\n}\nelse\nprint 3\n4",
        "2\n4\n",
    );
    assert_prints("for (i = 0; i < 2; i = i + 1) if (i) print 1;\nelse print 0;\n", "0\n1\n");
}

#[test]
fn read_takes_words_from_the_same_stream() {
    assert_prints("read a; read b\n3\n4 a * b\nif (1) read c\n5\nc\nread + 1\n8\n", "12\n5\n9\n");
}

#[test]
fn errors_point_at_what_was_typed_and_lose_nothing() {
    let (output, faults) = faults(
        "x = 5\nf(n) {\n  return 1 / n;\n}\nx; \nf(0)\nx = 6; x + y\n1 + * 2\n(1 +\n2;\nx\n1 +",
    );
    assert_eq!(output, "5\n6\n");
    let places: Vec<_> = faults.iter().map(|it| it.split_once(' ').unwrap().1).collect();
    assert!(places[0].starts_with("<entry 2>:2:"), "{places:?}");
    assert_eq!(places[1..], ["<entry 5>:1:12", "<entry 6>:1:5", "<entry 7>:2:2", "<entry 9>:1:4"]);
}

#[test]
fn a_slip_does_not_swallow_the_session() {
    for slip in
        ["print (1;", "f() { print \"a; }", "f() {\nx = (;\nprint 1;\n}", "}", "x++", "else ;"]
    {
        let (output, faults) = faults(format!("{slip}\n7\n"));
        assert_eq!((&*output, faults.len()), ("7\n", 1), "{slip}");
    }
}

#[test]
fn lines_may_have_a_bom_any_line_end_and_bad_bytes() {
    let (output, faults) = faults(b"\xef\xbb\xbf:parser\r\n1\r2 // \xff\r\n\xff\r\n3");
    assert_eq!(output, "rd\n1\n2\n3\n");
    assert_eq!(faults, ["unknown-character <entry 3>:1:1"]);
}

#[test]
fn commands_show_and_change_the_session() {
    assert_prints("x = 1\nf(a, b) {}\n:vars\n:reset\n:vars\n:q\n1", "x = 1\nf(a, b)\n");
    assert_prints(":parser ll1\n:parser\n:load programs/gcd.min\n60 18\n", "ll1\n6\n");
    let run = mini_with_input(&[], "1 + 2\n:ast\n:tokens x\n:compare\n:help\n");
    for part in ["└─ 2", "1:1     IDENT    x", "the parsers agree", ":load FILE"] {
        assert!(run.stdout.contains(part), "{part} is not in {run:?}");
    }
    assert_eq!(faults(":nope\n:parser x\n:load\n:load nowhere.min\n:ast\n:vars x\n").1.len(), 6);
}

#[test]
fn long_entries_are_not_parsed_again_for_each_line() {
    let lines = |line: &str| line.repeat(50_000);
    for input in [
        format!("x = 0\n{{\n{}}}\nx", lines("x = x + 1;\n")),
        format!("x = 0\n{}; x", lines("; x = x + 1; if (0)\n")),
        format!("/*\n{}*/ 50000", lines("text\n")),
        format!("if (0) ;\n{}else print 50000", lines("\n")),
    ] {
        assert_eq!(mini_with_input(&[], input).stdout, "50000\n");
    }
    assert_eq!(faults(format!("{{\n{}", lines("x = 1;\n"))).1.len(), 1);
}
