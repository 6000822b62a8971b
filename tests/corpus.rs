//! Runs every program of `tests/corpus` and `programs` with every parser and engine.
//!
//! Each parser runs it on one engine. Then `--parser all`, which insists that the trees and their
//! spans are equal, runs it on each engine, and so stands for the remaining pairs.
//!
//! A program says in its comments what should happen:
//!
//! - `// input: 60 18` is a line of its standard input.
//! - `// output: 6` is a line of its output.
//! - `// error: CODE` and `// warning: CODE` stand on the line at which that diagnostic points.

mod common;

use std::fs;
use std::path::{Path, PathBuf};

use common::{files_in, files_under, mini_with_input, parsers};
use mini_interp::Engine;
use pretty_assertions::Comparison;

#[test]
fn the_corpus_does_what_its_comments_say() {
    check_all(&files_under("tests/corpus", "min"));
}

#[test]
fn the_examples_do_what_their_comments_say() {
    check_all(&files_in("programs", "min"));
}

/// All that a run shows.
#[derive(Debug, PartialEq)]
struct Behaviour {
    status: Option<i32>,
    output: String,
    /// The line, the severity and the code of each, sorted.
    diagnostics: Vec<(u64, String, String)>,
}

fn check_all(paths: &[PathBuf]) {
    assert!(!paths.is_empty());
    let failures: Vec<_> = paths.iter().filter_map(|path| check(path).err()).collect();
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}

fn check(path: &Path) -> Result<(), String> {
    let text = fs::read_to_string(path).unwrap();
    let (expected, input) = (expected(&text), lines_after(&text, "input"));
    let engines = || Engine::ALL.iter().map(|engine| engine.name());
    let pairs = parsers().into_iter().zip(engines()).chain(engines().map(|engine| ("all", engine)));
    let mut first_errors = None;
    for (parser, engine) in pairs {
        let name = format!("{} with {parser} on {engine}", path.display());
        let (actual, errors) = actual(path, parser, engine, &input);
        if actual != expected {
            let difference = Comparison::new(&expected, &actual);
            return Err(format!("{name}, expected first: {difference}"));
        }
        // How many calls fit on the stack is the one thing that may differ.
        let first = first_errors.get_or_insert_with(|| errors.clone());
        if *first != errors && !errors.contains("too-many-calls") {
            return Err(format!("{name} words it differently:\n{first}{errors}"));
        }
    }
    Ok(())
}

fn expected(text: &str) -> Behaviour {
    let of_severity = |severity: &'static str| {
        comments(text, severity).map(move |(line, code)| (line, severity.into(), code.into()))
    };
    let mut diagnostics: Vec<_> = of_severity("error").collect();
    let status = Some(i32::from(!diagnostics.is_empty()));
    diagnostics.extend(of_severity("warning"));
    diagnostics.sort();
    Behaviour { status, output: lines_after(text, "output"), diagnostics }
}

/// What a run shows, and its diagnostics in full.
fn actual(path: &Path, parser: &str, engine: &str, input: &str) -> (Behaviour, String) {
    let path = path.to_str().unwrap();
    let arguments = ["run", path, "--parser", parser, "--engine", engine, "--error-format=json"];
    let run = mini_with_input(&arguments, input);
    let summary = |object: serde_json::Value| {
        let field = |name: &str| object[name].as_str().unwrap().to_owned();
        (object["line"].as_u64().unwrap_or(0), field("severity"), field("code"))
    };
    let mut diagnostics: Vec<_> = run.diagnostics().into_iter().map(summary).collect();
    diagnostics.sort();
    (Behaviour { status: run.status, output: run.stdout, diagnostics }, run.stderr)
}

fn lines_after(text: &str, key: &str) -> String {
    comments(text, key).map(|(_, line)| format!("{line}\n")).collect()
}

/// What follows each `// KEY:` in `text`, with the number of its line.
fn comments<'text>(text: &'text str, key: &str) -> impl Iterator<Item = (u64, &'text str)> {
    let marker = format!("// {key}:");
    (1..).zip(text.lines()).filter_map(move |(number, line)| {
        let (_, rest) = line.split_once(&marker)?;
        Some((number, rest.strip_prefix(' ').unwrap_or(rest)))
    })
}
