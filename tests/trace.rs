//! Traces equal the textbook's, fit the terminal, and grow linearly.

mod common;

use common::{Run, command, mini, mini_with_input};
use pretty_assertions::assert_eq;
use unicode_width::UnicodeWidthStr;

fn trace(grammar: &str, method: &str, tokens: &str) -> Run {
    let grammar = format!("programs/grammars/{grammar}");
    mini(&["grammar", "parse", &grammar, "--method", method, "--tokens", tokens, "--trace"])
}

/// The rows of the table at `index` in the output, each without its label.
fn rows(run: &Run, index: usize) -> Vec<&str> {
    let table = run.stdout.split("\n\n").nth(index).unwrap();
    table.lines().skip(2).map(|line| line.split_once(" | ").unwrap().1).collect()
}

/// The steps, with single blanks.
fn steps(run: &Run) -> Vec<String> {
    rows(run, 0).iter().map(|row| row.split_whitespace().collect::<Vec<_>>().join(" ")).collect()
}

/// The word after `action` in each step that has it.
fn operands(run: &Run, action: &str) -> Vec<String> {
    let operand = |step: &String| Some(step.split_once(action)?.1.split(' ').nth(1)?.to_owned());
    steps(run).iter().filter_map(operand).collect()
}

#[test]
fn the_lr_trace_is_the_textbooks() {
    let expected = [
        "0 id * id + id $ shift 5",
        "0 id 5 * id + id $ reduce 6 F -> id",
        "0 F 3 * id + id $ reduce 4 T -> F",
        "0 T 2 * id + id $ shift 7",
        "0 T 2 * 7 id + id $ shift 5",
        "0 T 2 * 7 id 5 + id $ reduce 6 F -> id",
        "0 T 2 * 7 F 10 + id $ reduce 3 T -> T * F",
        "0 T 2 + id $ reduce 2 E -> T",
        "0 E 1 + id $ shift 6",
        "0 E 1 + 6 id $ shift 5",
        "0 E 1 + 6 id 5 $ reduce 6 F -> id",
        "0 E 1 + 6 F 3 $ reduce 4 T -> F",
        "0 E 1 + 6 T 9 $ reduce 1 E -> E + T",
        "0 E 1 $ accept",
    ];
    for method in ["slr", "lalr"] {
        assert_eq!(steps(&trace("expr.bnf", method, "id * id + id")), expected);
    }
}

#[test]
fn every_bottom_up_method_gives_the_rightmost_derivation() {
    let expected = "E => E + T => E + F => E + id => T + id => T * F + id => T * id + id \
                    => F * id + id => id * id + id";
    for method in ["lr0", "slr", "lalr", "lr1", "op"] {
        let run = trace("expr.bnf", method, "id * id + id");
        assert_eq!(rows(&run, 1).join(" "), expected, "{method}");
    }
}

#[test]
fn the_ll1_trace_is_the_textbooks() {
    let run = trace("expr_ll1.bnf", "ll1", "i * ( i + i )");
    let steps = steps(&run);
    assert_eq!((steps.len(), operands(&run, "expand").len()), (24, 16));
    assert_eq!(operands(&run, "match").join(" "), "i * ( i + i )");
    assert_eq!(steps[0], "$ E i * ( i + i ) $ expand 1 E -> T E'");
    assert_eq!(steps[5], "$ E' T' F * * ( i + i ) $ match *");
    assert_eq!(steps[23], "$ $ accept");
    let forms = rows(&run, 1);
    assert_eq!(forms[..4], ["E", "=> T E'", "=> F T' E'", "=> i T' E'"]);
    assert_eq!(forms[16..], ["=> i * ( i + i )"]);
}

#[test]
fn lalr_and_operator_precedence_reduce_in_the_order_of_the_stack_code() {
    for method in ["lalr", "op"] {
        let run = trace("ambiguous.bnf", method, "( n + i ) - n * n");
        assert_eq!(operands(&run, "reduce").join(" "), "7 6 1 5 7 7 3 2", "{method}");
    }
}

#[test]
fn operator_precedence_shows_its_relations_and_unary_signs() {
    let grammar = "E -> E - T | T\nT -> - T | ( E ) | n";
    let arguments = ["grammar", "parse", "-", "-m", "op", "--trace", "--tokens", "( n - - n )"];
    let steps = steps(&mini_with_input(&arguments, grammar));
    assert_eq!(steps[2], "$ ( n - - n ) $ n > - reduce 5 T -> n, as E");
    assert_eq!(steps[4], "$ ( E - - n ) $ - < u- shift u-");
    assert_eq!(steps[9], "$ ( E ) $ ( = ) shift )");
}

#[test]
fn a_rejected_input_shows_its_steps_and_then_the_error() {
    let tables = ["lalr", "op"].map(|method| trace("expr.bnf", method, "id + )"));
    let own = ["rd", "ll1", "lalr"].map(|name| mini(&["trace", "-e", "x = @;", "--parser", name]));
    for run in tables.iter().chain(&own).chain([&trace("expr_ll1.bnf", "ll1", "i + )")]) {
        assert_eq!(run.status, Some(1));
        assert!(run.stdout.ends_with("error\n") && run.stdout.lines().count() > 4, "{run:?}");
        assert!(!run.stderr.is_empty());
    }
}

#[test]
fn a_trace_comes_in_every_format_of_a_table() {
    let first_rows = [
        ("csv", "1,0,id $,shift 5\n"),
        ("markdown", "| 1 | 0 | id \\$ | shift 5 |\n"),
        ("latex", "1 & 0 & id \\$ & shift 5 \\\\\n"),
    ];
    for (format, row) in first_rows {
        let grammar = "programs/grammars/expr.bnf";
        let run = mini(&["grammar", "parse", grammar, "--tokens", "id", "--format", format]);
        assert!(run.stdout.contains(row), "{}", run.stdout);
        assert_eq!(run.stdout.contains("rightmost derivation"), format != "csv");
        assert!(format != "csv" || run.stdout.ends_with("accept\n"));
    }
}

#[test]
fn each_of_minis_parsers_shows_the_real_tokens() {
    let run = mini(&["trace", "-e", "total = 42;", "--parser", "all"]);
    assert_eq!(run.status, Some(0));
    let parts: Vec<&str> = run.stdout.split("== ").skip(1).collect();
    assert!(parts[0].starts_with("rd ==\nprogram\n│ stat\n"), "{}", parts[0]);
    assert!(parts[0].contains("│ match INT 42\n") && parts[0].ends_with("\naccept\n\n"));
    for (part, derivation) in parts[1..].iter().zip(["leftmost", "rightmost"]) {
        for wanted in ["total = 42 ; $", derivation, "=> IDENT = INT ;\n", "─ IDENT total\n"] {
            assert!(part.contains(wanted), "{wanted} is not in\n{part}");
        }
    }
}

#[test]
fn the_repl_traces_with_its_parser() {
    let run = mini_with_input(&["repl"], ":parser lalr\n:trace 1 + 2\n");
    assert_eq!(run, mini(&["trace", "-e", "print 1 + 2;", "--parser", "lalr"]));
}

#[test]
fn japanese_is_aligned_and_fits_the_terminal() {
    let tokens = format!("{}数{}", "( 数 + ".repeat(20), " )".repeat(20));
    for (columns, method) in [(60, "lalr"), (80, "op"), (120, "lalr")] {
        let grammar = "programs/grammars/japanese.bnf";
        let mut mini = command(&["grammar", "parse", grammar, "--trace", "-m", method]);
        let output = mini.args(["--tokens", &tokens]).env("COLUMNS", columns.to_string()).output();
        let text = String::from_utf8(output.unwrap().stdout).unwrap();
        let tables: Vec<&str> = text.split("\n\n").take(2).collect();
        assert!(tables.join("\n").lines().all(|line| line.width() <= columns), "{text}");
        let starts = ["action", "shift", "reduce", "accept"];
        let start = |line: &str| starts.iter().find_map(|it| Some(line.split_once(it)?.0.width()));
        let places: Vec<_> =
            tables[0].lines().filter(|it| !it.starts_with('-')).map(start).collect();
        assert!(places.len() > 100 && places.iter().all(|place| *place == places[0]), "{text}");
    }
}

/// No line is long, and each token accounts for a bounded number of them.
fn assert_linear(run: &Run, most_lines: usize) {
    assert_eq!((run.status, &*run.stderr), (Some(0), ""));
    assert!(run.stdout.lines().count() <= most_lines);
    assert!(run.stdout.lines().all(|line| line.len() < 300));
}

#[test]
fn deep_nesting_gives_linear_output() {
    let program = format!("{}{}", "{".repeat(9_000), "}".repeat(9_000));
    assert_linear(&mini_with_input(&["trace", "-", "--parser", "all"], program), 9_000 * 50);
}

#[test]
fn a_long_input_gives_linear_output() {
    let grammar = "programs/grammars/ambiguous.bnf";
    let arguments = ["grammar", "parse", grammar, "--trace", "--tokens-file", "-"];
    assert_linear(&mini_with_input(&arguments, "i + ".repeat(50_000) + "i"), 100_000 * 6);
}
