//! What mini writes for other programs is given to those programs.

mod common;

use std::fs;
use std::process::Command;

use common::{files_in, mini, mini_with_input};

const EXPR: &str = "programs/grammars/expr.bnf";
const JAPANESE: &str = "programs/grammars/japanese.bnf";

/// Runs `program` on `text` in a file called `name`. It must succeed, and gives both its streams.
fn read_with(program: &str, options: &[&str], name: &str, text: &str) -> (String, String) {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join(name), text).unwrap();
    let output = Command::new(program).args(options).arg(name).current_dir(&folder).output();
    let output = output.unwrap_or_else(|error| panic!("cannot run {program}: {error}"));
    let [stdout, stderr] =
        [output.stdout, output.stderr].map(|it| String::from_utf8_lossy(&it).into_owned());
    assert!(output.status.success(), "{program}: {stdout}{stderr}");
    (stdout, stderr)
}

fn compile(engine: &str, document: &str) {
    let options = ["-interaction=nonstopmode", "-halt-on-error"];
    let document = document.replace(r"\begin{document}", r"\tracinglostchars=3 \begin{document}");
    let (log, _) = read_with(engine, &options, "table.tex", &document);
    assert!(log.contains("Output written") && !log.contains("Missing character"), "{log}");
}

/// What a command writes, which must succeed.
fn written(arguments: &[&str], input: &str) -> String {
    let run = mini_with_input(arguments, input);
    assert_eq!(run.status, Some(0), "{}", run.stderr);
    run.stdout
}

/// A grammar with a terminal for each of `characters`.
fn grammar_of(characters: impl Iterator<Item = char>) -> String {
    let quoted = |it: char| format!("\"{}{it}\"", if "\"\\".contains(it) { "\\" } else { "" });
    format!("%%\ns: {};", Vec::from_iter(characters.map(quoted)).join(" | "))
}

#[test]
#[ignore = "needs pdflatex"]
fn pdflatex_compiles_every_sign_that_it_is_said_to() {
    let letters =
        ('α'..='ω').chain('Α'..='Ρ').chain('Σ'..='Ω').chain('₀'..='₎').chain("ᵢₙ²ⁿℕ".chars());
    let latin = ('À'..='ž').filter(|&it| !"ÐðÞþĄąĐđĘęĦħĮįĸĿŀŉŊŋŦŧŲų".contains(it));
    let signs =
        ('!'..='¿').chain('‐'..='‧').chain('←'..='⌋').chain('⟦'..='⟺').chain("″␣😀".chars());
    let signs = signs.filter(|it| !it.is_alphanumeric() && !it.is_control());
    let grammar = grammar_of(letters.chain(latin).chain(signs));
    compile("pdflatex", &written(&["grammar", "table", "-", "-m=ll1", "--format=latex"], &grammar));
}

#[test]
#[ignore = "needs pdflatex"]
fn pdflatex_compiles_each_kind_of_table() {
    let grammar = "S₁ -> S₁ ∧ α | ¬ β | α";
    let commands: [&[&str]; 7] = [
        &["grammar", "table", "-"],
        &["grammar", "table", "-", "--method=op"],
        &["grammar", "sets", "-"],
        &["grammar", "classify", "-"],
        &["grammar", "parse", "-", "--tokens=α ∧ α"],
        &["grammar", "parse", "-", "--tokens=α ∧ α", "--method=earley"],
        &["regex", "dfa", "(α|β)*[^α]", "--minimize"],
    ];
    for command in commands {
        compile("pdflatex", &written(&[command, &["--format=latex"]].concat(), grammar));
    }
}

#[test]
#[ignore = "needs lualatex and uplatex"]
fn japanese_compiles_with_the_engine_that_is_named() {
    let grammar = "式 -> 式 ＋ α₁ | '「' かな カナ '」' | ①";
    let document = written(&["grammar", "table", "-", "--format=latex"], grammar);
    compile("lualatex", &document);
    compile("uplatex", &document);
}

#[test]
fn only_a_document_that_needs_another_engine_names_it() {
    let japanese = mini(&["grammar", "sets", JAPANESE, "--format=latex"]);
    assert!(japanese.stdout.contains("luatexja") && japanese.stderr.contains("`lualatex`"));
    let greek = mini_with_input(&["grammar", "table", "-", "--format=latex"], "S₁ -> α ∧ é");
    assert!(greek.stdout.contains(r"S${}_{1}$ & $\to$ & $\alpha$ $\wedge$ é"), "{}", greek.stdout);
    assert!(!greek.stdout.contains("luatexja") && greek.stderr.is_empty());
}

#[test]
fn csv_beyond_ascii_has_a_byte_order_mark_and_is_read_back() {
    let csv = |grammar| written(&["grammar", "table", grammar, "--format=csv"], "");
    assert!(csv(EXPR).starts_with("State,") && csv(JAPANESE).starts_with("\u{feff}State,"));
    written(&["grammar", "table", JAPANESE, "--against=-"], &csv(JAPANESE));
}

#[test]
#[ignore = "needs Graphviz"]
fn graphviz_draws_every_graph() {
    let automaton =
        |grammar: &str| written(&["grammar", "diagram", "-", "--kind=automaton"], grammar);
    let mut graphs =
        vec![automaton(&grammar_of(('!'..='/').chain('['..='`').chain("<>式".chars())))];
    for piece in ["w", "式", "&", "\\\\"] {
        let long = piece.repeat(20_000);
        let program = format!("print \"{long}\"; print \"{long}\";");
        graphs.push(written(&["ast", "-", "--format=dot"], &program));
        graphs.push(automaton(&format!("%%\ns: \"{long}\" s | \"{long}x\";")));
    }
    let class = format!("[{}]*\"", String::from_iter(('一'..'龥').step_by(3)));
    graphs.extend(["nfa", "dfa"].map(|kind| written(&["regex", kind, &class, "--format=dot"], "")));
    for path in files_in("programs", "min").iter().take(3) {
        graphs.push(written(&["ast", path.to_str().unwrap(), "--format=dot"], ""));
    }
    for graph in graphs {
        let (svg, warnings) = read_with("dot", &["-Tsvg"], "graph.dot", &graph);
        assert!(svg.contains("</svg>") && warnings.is_empty(), "{warnings}");
    }
}

#[test]
#[ignore = "needs groff"]
fn groff_sets_the_manual_page_without_a_warning() {
    // `man` also tells groff that the page is in UTF-8.
    let options = ["-man", "-Kutf8", "-Tutf8", "-ww", "-P-cbou"];
    let (page, warnings) = read_with("groff", &options, "mini.1", &written(&["man"], ""));
    assert_eq!(warnings, "");
    assert!(page.contains("SYNOPSIS") && page.contains('ε'), "{page}");
}
