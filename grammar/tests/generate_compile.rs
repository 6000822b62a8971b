//! Gives generated parsers to the Rust compiler, all in one crate, and runs the `check` in each epilogue.

mod common;

use std::env::consts::EXE_SUFFIX;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use mini_grammar::generate::Generator;
use mini_grammar::text::Lexicon;
use mini_grammar::{Grammar, Method, Notation, lr};

const BY_LL_AND_LR: [&str; 10] = [
    include_str!("generated/shapes.y"),
    include_str!("generated/scanner.y"),
    include_str!("generated/error_places.y"),
    include_str!("generated/text.y"),
    include_str!("generated/own_lexer.y"),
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
fn an_ambiguous_place_is_reported_before_the_compiler_sees_it() {
    let text = "%%\ne : '-' e { drop(@e); } | 'x' ;";
    let errors = Generator::default().generate("e.y", text, Notation::Yacc).unwrap_err();
    assert!(errors[0].message.starts_with("`@e` could mean several"), "{errors:?}");
}

#[test]
fn the_users_code_is_linted() {
    let text = "%%\ns : 'x' { let idle = 1; \"1\".parse::<u8>(); } ;";
    let source = Generator::default().generate("s.y", text, Notation::Yacc).unwrap();
    let folder = tempfile::tempdir().unwrap();
    let messages = compile("rustc", "2024", &(source + "fn main() {}"), folder.path()).unwrap_err();
    assert!(messages.contains("unused `Result`") && messages.contains("`idle`"), "{messages}");
}

/// Neither the names that the user has beside an `include!`, nor types that no scanner could make,
/// are in the way of a parser that is only given tokens.
#[test]
fn what_is_not_called_asks_nothing() {
    let text = "%token <Odd> A \"a\"\n%token <&[u8]> B \"b\"\n%token <&'static str> C \"c\"\n%%\ns : A B C | %empty ;";
    let source = Generator::default().generate("s.y", text, Notation::Yacc).unwrap();
    let own = "#[derive(Clone, Debug)] pub struct Odd;
        impl std::str::FromStr for Odd { type Err = (); fn from_str(_: &str) -> Result<Self, ()> { Err(()) } }
        pub fn parse_text() { parse_tokens() }
        fn parse_tokens() { parse([]).unwrap() }";
    let main = format!("mod parser {{ {source} {own} }} fn main() {{ parser::parse_text() }}");
    let folder = tempfile::tempdir().unwrap();
    compile("rustc", "2021", &main, folder.path()).unwrap_or_else(|it| panic!("{it}"));
}

/// The generated code cuts random texts as the same lexer does in memory.
#[test]
fn a_lexer_file_becomes_the_same_scanner() {
    let lexer = "%x C\n%%\n^a return A;\nab/c return B;\n(ab)+d return D;\n[a-d] return yytext[0];\n\"<\" BEGIN(C);\n<C>\">\" BEGIN(INITIAL);\n<C>.|\\n ;\n[ \\n]+ ;\n";
    let text = "%token A B D\n%type <String> s t\n%%\ns : t* { $1.concat() } ;\nt : u { format!(\"{:?}\", @1) } ;\nu : A | B | D | 'a' | 'b' | 'c' | 'd' ;";
    let grammar = Grammar::read(text, Notation::Yacc).unwrap();
    let mut random = fastrand::Rng::with_seed(1);
    let mut main = String::new();
    for (number, lexer) in [lexer, &lexer.replace('^', "")].into_iter().enumerate() {
        let lexicon = Lexicon::with_lexer(&grammar, lexer, &common::NoClasses).unwrap();
        let (source, _) =
            Generator::default().generate_with(&grammar, "s.y", text, Some(&lexicon)).unwrap();
        let mut case = || {
            let pieces = ["a", "ab", "c", "d", " ", "\n", "<", ">", "é", &"ab".repeat(50)];
            let text = String::from_iter((0..12).map(|_| pieces[random.usize(..pieces.len())]));
            let places =
                String::from_iter(lexicon.tokens(&text).map(|(_, at)| format!("{:?}", at.range())));
            format!("({text:?}, {places:?}),")
        };
        let cases = String::from_iter((0..100).map(|_| case()));
        main += &format!(
            "mod m{number} {{ {source} pub fn check() {{ for (text, places) in [{cases}] {{ assert_eq!(parse_text(text).unwrap(), places); }} }} }}\n"
        );
    }
    let folder = tempfile::tempdir().unwrap();
    let program =
        compile("rustc", "2024", &(main + "fn main() { m0::check(); m1::check() }"), folder.path());
    let run =
        Command::new(program.unwrap_or_else(|messages| panic!("{messages}"))).output().unwrap();
    assert!(run.status.success(), "{}", String::from_utf8_lossy(&run.stderr));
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
        // Some generated code is only for builds without these.
        .arg(format!("-Cdebug-assertions={}", edition == "2024"))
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
    // A build with fewer features lies there too, and is much smaller.
    let libraries =
        Vec::from_iter(libraries.map(|entry| (entry.metadata().unwrap(), entry.path())));
    let largest = libraries.iter().map(|(metadata, _)| metadata.len()).max().unwrap();
    let whole = libraries.into_iter().filter(|(metadata, _)| metadata.len() > largest / 4);
    whole.max_by_key(|(metadata, _)| metadata.modified().unwrap()).unwrap().1
}
