//! A huge grammar gets its result, or a refusal that names a limit. `benches/huge` has the times.

mod common;

use std::ops::Range;

use common::{Run, mini_with_input};

fn run(command: &str, grammar: &str) -> Run {
    let words: Vec<&str> = command.split(' ').collect();
    mini_with_input(&[&["grammar", words[0], "-"], &words[1..]].concat(), grammar)
}

fn each(numbers: Range<usize>, text: impl Fn(usize) -> String) -> String {
    numbers.map(text).collect()
}

#[track_caller]
fn assert_refused(command: &str, grammar: &str, limit: &str) {
    let Run { status, stdout, stderr } = run(command, grammar);
    assert_eq!((status, stdout.len()), (Some(1), 0), "{command}");
    assert!(stderr.contains(&format!("the limit is {limit}")), "{command}: {stderr}");
}

#[test]
fn a_result_of_gigabytes_is_refused_before_any_of_it_is_written() {
    let long_rule = format!("S ->{}", " aaaaaaaaaaaaaaaaaaaa bbbbbbbbbbbbbbbbbbbb".repeat(4_000));
    assert_refused("states", &long_rule, "1,000,000,000 bytes");
    assert_refused("states --format=json", &long_rule, "1,000,000,000 bytes");
    assert_refused("diagram --kind=automaton", &long_rule, "500,000,000 bytes");
    let long_name =
        format!("{} -> x{}", "n".repeat(300_000), each(0..4_000, |it| format!(" | t{it}")));
    assert_refused("table --format=json", &long_name, "1,000,000,000 bytes");
    for command in ["generate", "conflicts", "report -o -"] {
        assert_refused(command, &long_name, "200,000,000 bytes");
    }
}

#[test]
fn many_conflicts_are_counted_but_not_all_explained() {
    let rows = each(0..1_000, |it| format!("A{it} -> T A{} | T\n", it + 1));
    let grammar = format!("{rows}A1000 -> x\nT -> t{}", each(1..600, |it| format!(" | t{it}")));
    assert!(run("check -m=ll1", &grammar).stdout.contains("600,000 conflicts"));
    assert_refused("conflicts -m=ll1 --all", &grammar, "1,000,000 moves");
}

#[test]
fn a_vast_tree_of_empty_rules_is_no_endless_loop() {
    let doubling = each(1..19, |it| format!("A{it} -> A{0} A{0}\n", it + 1));
    let grammar = format!("S -> A1 x\n{doubling}A19 -> ε");
    let by_default = run("parse --tokens=x --trees=0", &grammar);
    assert_eq!((by_default.status, &*by_default.stderr), (Some(0), ""));
    for method in ["lalr", "ll1"] {
        assert_refused(&format!("parse --tokens=x -m={method}"), &grammar, "200,000");
    }
}

#[test]
fn a_report_stays_small_whatever_is_long() {
    let name = "n".repeat(100_000);
    let long_name = format!("S -> {name}\n{name} -> x{}", each(0..100, |it| format!(" | t{it}")));
    let many_symbols = format!("S -> x | y{}", " a b c d e".repeat(3_000));
    for grammar in [long_name, many_symbols] {
        let run = run("report -o -", &grammar);
        assert_eq!(run.status, Some(0), "{}", run.stderr);
        assert!(run.stdout.len() < 3_500_000, "{} bytes", run.stdout.len());
    }
}

/// The command waits for a reader of its output file, so nothing here depends on the machine's speed.
#[test]
#[cfg(unix)]
fn a_terminal_shows_progress_until_the_result_comes() {
    use std::process::Command;
    let folder = tempfile::tempdir().unwrap();
    let pipe = folder.path().join("pipe");
    assert!(Command::new("mkfifo").arg(&pipe).status().unwrap().success());
    let mut command = Command::new(env!("CARGO_BIN_EXE_mini"));
    command.args(["grammar", "diagram", "-o"]).arg(&pipe);
    let mut session = rexpect::session::spawn_command(command, Some(60_000)).unwrap();
    session.exp_string("working (").unwrap();
    assert!(std::fs::read_to_string(&pipe).unwrap().contains("</svg>"));
    assert!(session.exp_eof().unwrap().ends_with("  \r"));
}
