//! `mini grammar generate`. What it writes is compiled and run by the tests of `mini-grammar`.

mod common;

use std::fs;

use common::{Run, mini, mini_with_input};

fn generate(grammar: &str, options: &[&str]) -> Run {
    let fixed = ["grammar", "generate", "-", "--notation", "yacc", "--error-format", "json"];
    mini_with_input(&[&fixed, options].concat(), grammar)
}

#[test]
fn every_method_but_operator_precedence_gives_a_parser() {
    let names = [
        ("lr0", "LR(0)"),
        ("slr", "SLR(1)"),
        ("lalr", "LALR(1)"),
        ("lr1", "LR(1)"),
        ("ll1", "LL(1)"),
    ];
    for (method, name) in names {
        let run = generate("%% s : '(' s ')' | 'x' ;", &["--method", method]);
        assert!(
            run.stdout.starts_with(&format!("// A parser by {name}, generated from <stdin>.")),
            "{run:?}"
        );
    }
    assert_eq!(generate("%% s : 'x' ;", &["--method", "op"]).status, Some(2));
}

#[test]
fn packed_tables_are_shorter() {
    let [full, packed] = [&[][..], &["--compress"]].map(|option| {
        mini(&[&["grammar", "generate", "--method", "lr1"], option].concat()).stdout.len()
    });
    assert!(0 < packed && packed < full * 2 / 3, "{packed} of {full}");
}

#[test]
fn a_refused_grammar_leaves_the_old_file() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("parser.rs");
    let output = ["-o", file.to_str().unwrap()];
    fs::write(&file, "old").unwrap();
    let in_c = "%union { int n; } %token <n> N %% s : N { free($1); } ;";
    assert_eq!(generate(in_c, &output).diagnostics()[0]["code"], "not-rust");
    assert_eq!(generate("%% e : e '+' e | 'n' ;", &output).status, Some(1));
    assert_eq!(fs::read_to_string(&file).unwrap(), "old");

    assert_eq!(generate(in_c, &[output[0], output[1], "--no-actions"]).status, Some(0));
    assert!(fs::read_to_string(&file).unwrap().contains("pub fn parse"));
}

#[test]
fn warnings_and_the_limit_on_states_are_reported() {
    let run = generate("%tokn X\n%% s : 'a' 'b' 'c' ;", &["--max-states", "2"]);
    let codes: Vec<_> = run.diagnostics().iter().map(|it| it["code"].clone()).collect();
    assert_eq!(codes, ["unknown-directive", "too-many-states"]);
    assert_eq!((run.status, run.stdout.as_str()), (Some(1), ""));
}

#[test]
fn lists_work_outside_the_generator_too() {
    let folder = tempfile::tempdir().unwrap();
    let path = |name: &str| folder.path().join(name).to_str().unwrap().to_owned();
    std::fs::write(path("d.y"), "%%\nall : line* ;\nline : 'p' INT+ % ',' ';' { (print $2...) } ;")
        .unwrap();
    std::fs::write(path("d.txt"), "p 1, 2; p 3;").unwrap();
    let run = |arguments: &[&str]| {
        String::from_utf8(common::command(arguments).output().unwrap().stdout).unwrap()
    };
    assert_eq!(run(&["run", "--grammar", &path("d.y"), &path("d.txt")]), "1 2\n3\n");
    assert!(run(&["grammar", "check", "--method", "ll1", &path("d.y")]).contains("0 conflicts"));
    assert!(
        run(&["grammar", "transform", "--remove-left-recursion", &path("d.y")])
            .contains("INT_list")
    );
}
