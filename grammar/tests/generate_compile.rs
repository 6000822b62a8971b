//! Gives generated parsers to the Rust compiler, all in one crate, and runs the `check` in each epilogue.

use std::env::consts::EXE_SUFFIX;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use mini_grammar::generate::Generator;
use mini_grammar::{Method, Notation, lr};

const BY_LL_AND_LR: [&str; 5] = [
    include_str!("generated/values.y"),
    include_str!("generated/own_names.y"),
    include_str!("generated/odd_symbols.y"),
    include_str!("generated/no_tokens.y"),
    include_str!("generated/own_token_type.y"),
];
const BY_LR: &str = include_str!("generated/together.y");
const ODD_FILE_NAME: &str = "文法 */ \"{x}\"\n\r\u{202e}.y";

#[test]
fn parsers_compile_without_warnings_and_work() {
    for edition in ["2021", "2024"] {
        build_all_and_run("rustc", edition);
    }
}

#[test]
#[ignore = "needs clippy"]
fn parsers_satisfy_clippy() {
    build_all_and_run("clippy-driver", "2024");
}

#[test]
fn the_compiler_shows_the_grammar_line_of_a_mistake() {
    let text = "%token <i64> N\n%type <i64> e\n%%\ne : N { let two = 2;\n $1 * twoo }\n | '-' N { $$ = \"text\"; }\n | '+' { None? } ;";
    let source = Generator::default().generate("sum.y", text, Notation::Yacc).unwrap();
    let folder = tempfile::tempdir().unwrap();
    let messages = compile("rustc", "2024", &(source + "fn main() {}"), folder.path()).unwrap_err();
    for line in ["yy_1 * twoo // sum.y:5", "\"text\"; // sum.y:6", "None? // sum.y:7"] {
        assert!(messages.contains(line), "{messages}");
    }
}

#[test]
fn a_build_script_passes_warnings_to_cargo() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("g.y"), "\n%tokn X\n%%\ns : 'x' ;").unwrap();
    let main =
        r#"fn main() { mini_grammar::generate::Generator::default().build("g.y").unwrap() }"#;
    let mut script = Command::new(compile("rustc", "2024", main, folder.path()).unwrap());
    let run = script.current_dir(&folder).env("OUT_DIR", folder.path()).output().unwrap();
    let printed = String::from_utf8(run.stdout).unwrap();
    assert!(printed.contains("cargo::warning=g.y:2: the directive `%tokn`"), "{printed}");
    assert!(folder.path().join("g.y.rs").is_file());
}

fn build_all_and_run(compiler: &str, edition: &str) {
    let folder = tempfile::tempdir().unwrap();
    let lr_methods = [lr::Method::Slr, lr::Method::Lalr, lr::Method::Lr1].map(Method::Lr);
    let cases = BY_LL_AND_LR.iter().flat_map(|&text| [(text, Method::Ll1), (text, Method::LALR)]);
    let cases = cases.chain(lr_methods.map(|method| (BY_LR, method)));
    let (mut modules, mut calls) = (String::new(), String::new());
    for (number, (text, method)) in cases.enumerate() {
        let full = Generator::new(method);
        for (name, generator) in [("packed", full.clone().compressed()), ("full", full)] {
            let source = generator.generate(ODD_FILE_NAME, text, Notation::Yacc).unwrap();
            fs::write(folder.path().join(format!("{name}{number}.rs")), source).unwrap();
            calls += &format!("{name}{number}::check();\n");
        }
        modules += &format!(
            "mod full{number};\nmod packed{number} {{ include!(\"packed{number}.rs\"); }}\n"
        );
    }
    let main = format!("{modules}fn main() {{\n{calls}}}");
    let program = compile(compiler, edition, &main, folder.path())
        .unwrap_or_else(|messages| panic!("{messages}"));
    let run = Command::new(program).output().unwrap();
    assert!(run.status.success(), "{}", String::from_utf8_lossy(&run.stderr));
}

/// The program, or the compiler's messages.
fn compile(compiler: &str, edition: &str, main: &str, folder: &Path) -> Result<PathBuf, String> {
    let (source, program) = (folder.join("main.rs"), folder.join(format!("main{EXE_SUFFIX}")));
    fs::write(&source, main).unwrap();
    let library = newest_library();
    let output = Command::new(compiler)
        .args(["--edition", edition, "-D", "warnings"])
        .arg(format!("--extern=mini_grammar={}", library.display()))
        .arg(format!("-Ldependency={}", library.parent().unwrap().display()))
        .args([&source, Path::new("-o"), &program])
        .output()
        .unwrap();
    if output.status.success() {
        Ok(program)
    } else {
        Err(String::from_utf8_lossy(&output.stderr).into())
    }
}

/// Cargo has put this crate beside the test, perhaps with older builds of it.
fn newest_library() -> PathBuf {
    let entries = fs::read_dir(env::current_exe().unwrap().parent().unwrap()).unwrap().flatten();
    let libraries = entries.filter(|entry| {
        let name = entry.file_name().to_string_lossy().into_owned();
        name.starts_with("libmini_grammar-") && name.ends_with(".rlib")
    });
    libraries.max_by_key(|entry| entry.metadata().unwrap().modified().unwrap()).unwrap().path()
}
