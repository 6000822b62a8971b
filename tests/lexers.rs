//! `--lexer`: the scanners in `tests/lexers`, by themselves and against flex and JFlex.

mod common;

use std::fs;
use std::path::Path;
use std::process::Command;

use common::{Run, mini_with_input, root};
use mini_frontends::Lexicon;
use mini_grammar::{Grammar, Notation, TerminalId};
use pretty_assertions::assert_eq;

const GRAMMAR: &str = include_str!("lexers/idioms.y");
const FLEX: &str = include_str!("lexers/idioms.l");
const JFLEX: &str = include_str!("lexers/idioms.flex");
const NAMES: &str = "IF ELSE NAME NUMBER REAL TEXT LE RANGE LABEL HASH CALL LAST";

fn grammar() -> Grammar {
    Grammar::read(GRAMMAR, Notation::Yacc).unwrap()
}

/// The names of the tokens, up to the first error, which is `!`.
fn cut(grammar: &Grammar, lexicon: &Lexicon, text: &str) -> String {
    let mut names = String::new();
    for (terminal, _) in lexicon.tokens(text) {
        if terminal == TerminalId::UNKNOWN {
            return names + "!";
        }
        names += &format!("{} ", grammar.name(terminal));
    }
    names
}

fn tokens(grammar: &Grammar, lexer: &str, text: &str) -> String {
    let lexicon = Lexicon::with_lexer(grammar, lexer).unwrap();
    assert!(lexicon.warnings().is_empty(), "{:?}", lexicon.warnings());
    cut(grammar, &lexicon, text)
}

#[test]
fn flex_and_jflex_files_give_their_tokens() {
    let text = "#x If otherwise f (1..2.5) /* if **/ @a b <= \"a\\\"\" // c\n% (* d *) end\n;!";
    let expected = "HASH IF ELSE CALL ( NUMBER RANGE REAL ) LABEL NAME LE TEXT LAST ; !";
    for lexer in [FLEX, JFLEX] {
        assert_eq!(tokens(&grammar(), lexer, text), expected);
        assert_eq!(tokens(&grammar(), &lexer.replace('\n', "\r\n"), text), expected);
        assert_eq!(tokens(&grammar(), &lexer.replace('\n', "\r"), text), expected);
    }
}

#[test]
fn text_is_passed_over_where_no_rule_can_match() {
    for (lexer, expected) in [
        ("%x S\n%%\n<S>a return IF;\n", ""),
        ("%x S\n%%\na { BEGIN(S); return IF; }\n", "IF "),
        ("%%\n^a return IF;\n", "IF IF "),
    ] {
        assert_eq!(tokens(&grammar(), lexer, "aa\na"), expected);
    }
}

#[test]
fn a_grmtools_file_gives_its_tokens() {
    let lexer = "%x C\n%%\n[0-9]+ \"NUMBER\"\n\\+ '+'\n/\\*.*?\\*/ ;\n<INITIAL,C>\\{ <+C>;\n<C>\\} <-C>;\n<C>. ;\n[ ]+ ;\n";
    assert_eq!(tokens(&grammar(), lexer, "1 /* 2 */ + {{3}4} /**/ 5 x"), "NUMBER + NUMBER !");
}

#[test]
fn options_change_what_a_rule_matches() {
    for (options, pattern, text, expected) in [
        ("caseless", "a", "A", "IF "),
        ("caseless caseful", "a", "A", ""),
        ("nocase-sensitive", "a", "A", "IF "),
        ("nodefault", "a", "b", "!"),
        ("nodefault default", "a", "b", ""),
        ("nodefault", "ab{2}", "abb", "IF "),
        ("nodefault posix-compat", "ab{2}", "abab", "IF "),
        ("nodefault lex-compat", "x|a(b|cd{2})e{2}f", "xabeacdcdef", "IF IF "),
    ] {
        let lexer = format!("%option {options}\n%%\n{pattern} return IF;\n");
        assert_eq!(tokens(&grammar(), &lexer, text), expected, "{lexer}");
    }
    for (flags, pattern, text, expected) in [
        ("", "a.b", "a\nb", "IF "),
        ("!dot_matches_new_line", "a.b", "a\nb", "!"),
        ("!multi_line, !dot_matches_new_line", "^a\\s", "a\na\n", "IF !"),
        ("!dot_matches_new_line", "^a\\s", "a\na\n", "IF IF "),
        ("case_insensitive, ignore_whitespace", "a b", "AB", "IF "),
    ] {
        let lexer = format!("%grmtools{{{flags}}}\n%%\n{pattern} \"IF\"\n");
        assert_eq!(tokens(&grammar(), &lexer, text), expected, "{lexer}");
    }
}

#[test]
fn jflex_may_write_a_code_in_braces() {
    let lexer = "%%\n%cup\n%%\n\\u{41}[\\u{1F600}-\\u{1F602}] { return new Symbol(sym.IF); }";
    assert_eq!(tokens(&grammar(), lexer, "A😁u"), "IF !");
}

#[test]
fn a_rule_that_can_never_match_gets_a_warning() {
    for (rules, shadowed) in [
        ("[a-z]+ return NAME;\nif return IF;", vec!["if"]),
        ("if return IF;\n[a-z]+ return NAME;", vec![]),
        ("a ;\nb ;\n[ab] ;\n[a-c] ;", vec!["[ab]"]),
        ("<INITIAL>[a-z]+ BEGIN(S);\nif return IF;", vec![]),
        ("^a ;\na ;\n<<EOF>> return 0;", vec![]),
        ("[a-z]+ REJECT;\nif return IF;", vec![]),
    ] {
        let lexer = format!("%s S\n%%\n{rules}\n");
        let lexicon = Lexicon::with_lexer(&grammar(), &lexer).unwrap();
        let warnings = lexicon.warnings().iter().filter(|it| it.code == "shadowed-pattern");
        assert_eq!(Vec::from_iter(warnings.map(|it| &lexer[it.span.unwrap().range()])), shadowed);
    }
}

#[test]
fn names_are_found_behind_prefixes_and_constructors() {
    let bison = "%define api.token.prefix {T_}\n%token A B\n%%\ns : A B ;";
    let bison = Grammar::read(bison, Notation::Yacc).unwrap();
    let lexer =
        "%%\na return yy::parser::make_A(loc);\nb return token::T_B;\n<<EOF>> return T_YYEOF;";
    assert_eq!(tokens(&bison, lexer, "a b"), "A B ");
    let cup = Grammar::read("terminal A, B; non terminal s; s ::= A B;", Notation::Cup).unwrap();
    let lexer =
        "%%\n%cup\n%%\na { return new Symbol(sym.A, 1); }\nb { return f.newSymbol(\"A\", B); }";
    assert_eq!(tokens(&cup, lexer, "ab "), "A B !");
}

#[test]
fn an_unclear_action_gets_a_warning_at_its_place() {
    for action in [
        "return lookup(yytext);",
        "{ if (is_type(yytext)) return LABEL; else return NAME; }",
        "{ if (--depth == 0) BEGIN(INITIAL); }",
        "BEGIN(saved);",
        "REJECT;",
        "{ while (input() != stop); }",
        "EMIT(NAME);",
    ] {
        let lexer = format!("%%\nx {action}\n");
        let lexicon = Lexicon::with_lexer(&grammar(), &lexer).unwrap();
        let places = lexicon.warnings().iter().map(|it| &lexer[it.span.unwrap().range()]);
        assert_eq!(Vec::from_iter(places), [action]);
    }
}

#[test]
fn a_bad_file_is_refused_with_the_cause() {
    for (lexer, cause) in [
        ("x", "no `%%`"),
        ("%%\n{d} ;", "`d` is not defined"),
        ("d {d}\n%%\n{d} ;", "uses itself"),
        ("%%\n<S>x ;", "`S` is not declared"),
        ("%%\n[a ;", "not closed"),
        ("%%\nx { return IF;", "never closed"),
        ("%%\n%cup\n%%\n!a { }", "`!`"),
        ("%%\n%cup\n%%\n\\u{41 42} { }", "one character"),
    ] {
        let errors = Lexicon::with_lexer(&grammar(), lexer).unwrap_err();
        assert!(errors[0].message.contains(cause), "{lexer}: {errors:?}");
    }
}

#[test]
fn a_rule_that_puts_all_back_does_not_hang() {
    assert_eq!(tokens(&grammar(), "%%\nx yyless(0);", "x"), "!");
}

#[test]
fn damaged_files_give_places_inside_them() {
    let (grammar, mut random) = (grammar(), fastrand::Rng::with_seed(1));
    // Without the Unicode classes, which are slow to build.
    let jflex = JFLEX.replace("[:jletter:] [:jletterdigit:]", "[a-z]").replace("[:digit:]", "1");
    for lexer in [FLEX, &jflex].repeat(40) {
        let mut lexer = lexer.to_owned();
        let start = random.usize(..lexer.len());
        let end = lexer.len().min(start + random.choice([0, 1, 9, 9999]).unwrap());
        lexer.replace_range(
            start..end,
            random.choice(["é", "\\", "{", "\"", "(", "[", ""]).unwrap(),
        );
        let remarks = Lexicon::with_lexer(&grammar, &lexer).map(|lexicon| {
            assert!(lexicon.tokens("if é \"a").count() <= 8);
            lexicon.warnings().to_vec()
        });
        for remark in remarks.unwrap_or_else(|errors| errors) {
            assert!(lexer.get(remark.span.unwrap().range()).is_some(), "{lexer}");
        }
    }
}

#[test]
fn each_command_that_reads_text_takes_a_lexer() {
    let run = |command: &[&str], text: &str| -> Run {
        let files = ["tests/lexers/idioms.y", "--lexer", "tests/lexers/idioms.l"];
        mini_with_input(&[&["grammar", command[0]], &files[..], &command[1..]].concat(), text)
    };
    for command in [&["tokens", "-"][..], &["parse", "-"], &["report", "--input", "-"]] {
        let done = run(command, "if \"piece by piece\"");
        assert_eq!((done.status, done.stderr.as_str()), (Some(0), ""));
        assert!(done.stdout.contains("piece by piece"), "{command:?}");
    }
    let refused = run(&["parse", "-"], "if !");
    assert!(refused.status == Some(1) && refused.stderr.contains("the lexer"), "{refused:?}");
}

/// Writes random texts to `folder`, as the files `0`, `1` and so on.
fn write_texts(folder: &Path) -> Vec<String> {
    let pieces = "if,IF,else,Otherwise,end,x,Ab_1,#a,#,1,23,.,..,<,=,<=,@,\",\"s\",\\,(*,*),/*,*/,*,//,+,-,(,),;, , ,\n,\n,%,?,!";
    let (pieces, mut random) = (Vec::from_iter(pieces.split(',')), fastrand::Rng::with_seed(7));
    let mut text = || String::from_iter((0..12).map(|_| pieces[random.usize(..pieces.len())]));
    let texts = Vec::from_iter((0..500).map(|_| text()));
    for (index, text) in texts.iter().enumerate() {
        fs::write(folder.join(index.to_string()), text).unwrap();
    }
    texts
}

/// Compares mini with `script`, which prints the numbers of each text's tokens on a line.
fn assert_agrees(folder: &Path, lexer: &str, script: &str) {
    let texts = write_texts(folder);
    fs::copy(root().join("tests/lexers").join(lexer), folder.join(lexer)).unwrap();
    let output = Command::new("sh").args(["-ec", script]).current_dir(folder).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let name = |word: &str| match word.parse::<u8>() {
        Ok(number @ 200..) => format!("{} ", NAMES.split(' ').nth((number - 200).into()).unwrap()),
        Ok(character) => format!("{} ", char::from(character)),
        Err(_) => word.to_owned(),
    };
    let (grammar, lines) = (grammar(), String::from_utf8(output.stdout).unwrap());
    let lexer = fs::read_to_string(folder.join(lexer)).unwrap();
    let lexicon = Lexicon::with_lexer(&grammar, &lexer).unwrap();
    assert_eq!(lines.lines().count(), texts.len());
    for (text, line) in texts.iter().zip(lines.lines()) {
        let expected = String::from_iter(line.split_whitespace().map(name));
        assert_eq!(cut(&grammar, &lexicon, text), expected, "{text:?}");
    }
}

fn numbered_names() -> String {
    let names = NAMES.split(' ').zip(200..).map(|(name, number)| format!("{name} = {number}"));
    Vec::from_iter(names).join(", ")
}

#[test]
#[ignore = "needs flex and gcc"]
fn flex_gives_the_same_tokens() {
    let folder = tempfile::tempdir().unwrap();
    let header = format!("enum {{ {} }};\n#define ECHO\n", numbered_names());
    let main = r#"#include "lex.yy.c"
        int main(void) { for (int token; (token = yylex());) printf("%d ", token); }"#;
    fs::write(folder.path().join("names.h"), header).unwrap();
    fs::write(folder.path().join("main.c"), main).unwrap();
    let script = "flex idioms.l; gcc -w main.c
        for n in $(seq 0 499); do ./a.out <$n || printf !; echo; done";
    assert_agrees(folder.path(), "idioms.l", script);
}

#[test]
#[ignore = "needs jflex and a JDK"]
fn jflex_gives_the_same_tokens() {
    let folder = tempfile::tempdir().unwrap();
    let main = r#"class Main { public static void main(String[] none) throws Exception {
        for (int n = 0; n < 500; n++, System.out.println()) {
            try (var reader = new java.io.FileReader("" + n)) {
                Idioms lexer = new Idioms(reader);
                for (int token; (token = lexer.yylex()) != 0;) System.out.print(token + " ");
            } catch (Error error) { System.out.print("!"); }
        } } }"#;
    let main = format!("{main} interface sym {{ int EOF = 0, {}; }}", numbered_names());
    fs::write(folder.path().join("Main.java"), main).unwrap();
    assert_agrees(
        folder.path(),
        "idioms.flex",
        "jflex -q idioms.flex >&2; javac *.java; java Main",
    );
}
