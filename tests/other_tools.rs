//! Other tools' grammars: a text gets the real tool's verdict, or the result says that it is not exact.

mod common;

use std::fs;

use common::{Run, command, root};
use pretty_assertions::assert_eq;
use serde_json::{Value, json};

/// Runs `mini` in a folder that has `files`.
fn run(files: &[(&str, &str)], arguments: &str) -> Run {
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in files {
        fs::write(folder.path().join(name), text).unwrap();
    }
    let arguments = Vec::from_iter(arguments.split(' ').chain(["--error-format=json"]));
    let output = command(&arguments).current_dir(folder.path()).output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    Run { status: output.status.code(), stdout: text(output.stdout), stderr: text(output.stderr) }
}

fn parse(name: &str, grammar: &str, text: &str, options: &str) -> Value {
    let run = run(
        &[(name, grammar), ("in", text)],
        &format!("grammar parse {name} in --format=json{options}"),
    );
    serde_json::from_str(&run.stdout).expect(&run.stderr)
}

/// Whether it is accepted, and whether that is exact.
fn verdict(result: &Value) -> (bool, bool) {
    (result["accepted"] == true, result["exact"] != false)
}

fn codes(run: &Run) -> Vec<String> {
    run.diagnostics().iter().map(|it| it["code"].as_str().unwrap().to_owned()).collect()
}

/// The leaves, with brackets around each node that has several children.
fn grouped(tree: &Value) -> String {
    match tree["children"].as_array().map(Vec::as_slice) {
        None => tree["symbol"].as_str().unwrap().to_owned(),
        Some([only]) => grouped(only),
        Some(children) => format!("({})", String::from_iter(children.iter().map(grouped))),
    }
}

/// Each folder has a grammar, a text, and what the real tool or its documentation says of that.
#[test]
fn each_case_is_right_or_says_that_it_is_not_exact() {
    let folders = fs::read_dir(root().join("tests/other_tools")).unwrap();
    for folder in folders.map(|entry| entry.unwrap().path()) {
        let name = folder.file_name().unwrap().to_str().unwrap();
        let files =
            fs::read_dir(&folder).unwrap().map(|it| it.unwrap().file_name().into_string().unwrap());
        let grammar = files.into_iter().find(|it| it.to_lowercase().starts_with("g.")).unwrap();
        let mut mini = command(&["grammar", "parse", &grammar, "input.txt", "--format=json"]);
        mini.args(name.starts_with("w3c").then_some("--notation=w3c"));
        let result: Value =
            serde_json::from_slice(&mini.current_dir(&folder).output().unwrap().stdout)
                .expect(name);
        let (is_accepted, is_exact) = verdict(&result);
        let expected = fs::read_to_string(folder.join("expected.txt")).unwrap();
        assert!(is_accepted == (expected.trim() == "accepted") || !is_exact, "{name}");
        assert!(is_exact || !name.starts_with("antlr") && !name.starts_with("abnf"), "{name}");
        let is_out_of_reach = [
            "lark-contextual",
            "lark-keyword-as-name",
            "lark-regex-order",
            "peg-ordered-choice",
            "w3c-exception",
        ];
        assert_eq!(
            is_accepted != (expected.trim() == "accepted"),
            is_out_of_reach.contains(&name),
            "{name}"
        );
    }
}

#[test]
fn the_order_of_alternatives_gives_precedence() {
    let grammar = "grammar G; s : e EOF ; e : <assoc=right> e '^' e | '-' e | e '!' | e '*' e | e '-' e | 'n' ;";
    for (text, tree) in [
        ("n-n-n", "((n-n)-n)"),
        ("n*n-n*n", "((n*n)-(n*n))"),
        ("n^n^n", "(n^(n^n))"),
        ("-n!", "((-n)!)"),
        ("-n^n", "(-(n^n))"),
    ] {
        let result = parse("G.g4", grammar, text, "");
        assert_eq!((grouped(&result["tree"]).as_str(), verdict(&result)), (tree, (true, true)));
    }
    assert_eq!(verdict(&parse("G.g4", grammar, "n-n-n", " --method=lalr")), (true, false));
}

#[test]
fn an_approximation_comes_first_with_its_file_and_position() {
    let parser = "parser grammar P; options { tokenVocab = L; }\ns : A EOF ;\nunused : {p()}? A ;";
    let files = [("P.g4", parser), ("L.g4", "lexer grammar L;\nA : 'a' {q()}? ;"), ("in", "aa")];
    let run = run(&files, "grammar parse P.g4 in --format=json");
    let message = "the predicates of lexer rules are taken to be true";
    assert_eq!(
        serde_json::from_str::<Value>(&run.stdout).unwrap()["approximations"],
        json!([{"message": message, "file": "L.g4", "line": 2, "column": 9}])
    );
    assert_eq!(codes(&run), ["grammar-reading", "approximate-result", "syntax"]);
}

#[test]
fn some_approximations_matter_only_to_some_rejections() {
    for (name, grammar, text, expected) in [
        ("G.g4", "grammar G; s : 'a' 'b' ;", "ab", (true, true)),
        ("G.g4", "grammar G; s : 'a' 'b' ;", "aa", (false, true)),
        ("G.g4", "grammar G; s : 'a' 'b' ;", "abb", (false, false)),
        ("g.abnf", "s = 1*%x80-FF", "a", (false, true)),
        ("g.abnf", "s = 1*%x80-FF", "語", (false, false)),
        ("g.abnf", "s = \"a\" 0<prose>", "a", (true, true)),
        ("g.abnf", "s = \"a\" / <prose>", "b", (false, false)),
        ("g.abnf", "s = \"a\" / elsewhere", "b", (false, false)),
        ("g.abnf", "s = \"a\"\nt = elsewhere", "b", (false, true)),
    ] {
        assert_eq!(verdict(&parse(name, grammar, text, "")), expected, "{grammar} on {text}");
    }
}

#[test]
fn abnf_and_the_w3c_go_character_by_character() {
    let abnf = "s = %s\"Ab\" \"cd\" LWSP 2HEXDIG %d13.10";
    assert_eq!(verdict(&parse("g.abnf", abnf, "AbcD \r\n\tf0\r\n", "")), (true, true));
    assert_eq!(verdict(&parse("g.abnf", abnf, "abcdf0\r\n", "")), (false, true));
    assert_eq!(verdict(&parse("g.abnf", "s = 2DIGIT\nDIGIT =/ \"x\"", "1X", "")), (true, true));
    let run =
        run(&[("g.abnf", "s = CRLF"), ("in", "\n")], "grammar parse g.abnf in --recover stop");
    assert_eq!(
        run.diagnostics()[0]["message"],
        "expected a carriage return (CR), found a line feed (LF)"
    );
    let w3c = "c ::= '<' ((Char - '-') | '-' (Char - [>-]))* '>'\nChar ::= #x9 | [#x20-#x7E]";
    assert_eq!(verdict(&parse("g.ebnf", w3c, "<a -b>", " --notation=w3c")), (true, true));
    assert_eq!(verdict(&parse("g.ebnf", w3c, "<a--b>", " --notation=w3c")), (false, true));
    // Unless the notation is named, a file with no terminal for spaces leaves them to the scanner.
    let sum = "sum ::= n '+' n\nn ::= [0-9]+";
    assert_eq!(verdict(&parse("g.ebnf", sum, "1 + 2", "")), (true, false));
    assert_eq!(verdict(&parse("g.ebnf", sum, "1 + 2", " --notation=w3c")), (false, false));
}

#[test]
fn antlr_follows_its_lexer_commands() {
    let lexer = "lexer grammar L; tokens { S } Q : '\"' -> more, pushMode(IN) ; W : [a-z]+ ; H : ' ' -> channel(HIDDEN) ;\n\
        T : '<' -> skip, mode(TAG) ; mode IN ; E : '\"' -> type(S), popMode ; C : . -> more ;\n\
        mode TAG ; N : [0-9] ; BACK : -> skip, mode(DEFAULT_MODE) ;";
    let files =
        [("g.y", "%token W S N\n%%\ns : W S N ;"), ("lexer.g4", lexer), ("in", "a \"b c\" <12d")];
    let tokens: Vec<Value> = serde_json::from_str(
        &run(&files, "grammar tokens g.y in --lexer lexer.g4 --format=json").stdout,
    )
    .unwrap();
    let tokens = tokens
        .iter()
        .map(|it| format!("{}={}", it["terminal"].as_str().unwrap(), it["text"].as_str().unwrap()));
    assert_eq!(Vec::from_iter(tokens), ["W=a", "S=\"b c\"", "N=1", "N=2", "W=d"]);
}

#[test]
fn an_empty_match_counts_where_antlr_takes_it() {
    let parser = "parser grammar P; options { tokenVocab = L; } s : W END? NUMBER EOF ;";
    let lexer = "lexer grammar L; W : 'w' -> mode(AFTER) ; D : [0-9] -> more, mode(DIGITS) ;\n\
        mode AFTER ; END : (';' | EOF) -> mode(DEFAULT_MODE) ; OTHER : -> skip, mode(DEFAULT_MODE) ;\n\
        mode DIGITS ; MORE : [0-9] -> more ; NUMBER : -> mode(DEFAULT_MODE) ;";
    for (text, expected) in [("w12", "W NUMBER"), ("w;1w", "W END NUMBER W")] {
        let run = run(&[("P.g4", parser), ("L.g4", lexer), ("in", text)], "grammar tokens P.g4 in");
        let names = run.stdout.lines().map(|line| line.split_whitespace().nth(1).unwrap());
        assert_eq!(Vec::from_iter(names).join(" "), expected);
    }
}

#[test]
fn antlrs_finer_points_hold() {
    let any_case = "options { caseInsensitive = true; }";
    for (options, rules, text, is_accepted) in [
        (any_case, r"s : S EOF ; S : ~[\u0080-\uFFFF]+ ;", "ask", true),
        (any_case, r"s : U L EOF ; U : [\p{Lu}] ; L : [\p{Ll}] ;", "Aa", true),
        (any_case, "s : A EOF ; A : [0-Z]+ ;", "a", false),
        (any_case, "s : A 'é' EOF ; A : [a-c]+ ;", "aBÉ", true),
        ("", r"s : A EOF ; A : 'a' ; C : '#' .*? 'x' ; D : '#x' EOF -> skip ;", "a#x", true),
        ("", r"s : A '\uD83D\uDE01' EOF ; A : '\uD83D\uDE00' ;", "😀😁", true),
        (
            "",
            "s : public EOF ; public : 'a' ; A : 'a' -> channel(HIDDEN), type(B) ; B : 'b' ;",
            "a",
            true,
        ),
        ("", "s : A EOF ; A : 'a' ; H : '#' -> more, channel(HIDDEN) ; B : 'b' ;", "#ba", true),
    ] {
        let grammar = format!("grammar G; {options} {rules}");
        assert_eq!(verdict(&parse("G.g4", &grammar, text, "")), (is_accepted, true), "{rules}");
    }
    for (header, text, status) in [("grammar", "a", 0), ("parser grammar", "A", 1)] {
        let parser = format!(
            "{header} G; options {{ tokenVocab = L; caseInsensitive = true; }} s : A EOF ;"
        );
        let files = [("G.g4", &parser[..]), ("L.g4", "lexer grammar L; A : 'a' ;"), ("in", text)];
        assert_eq!(run(&files, "grammar parse G.g4 in").status, Some(status));
    }
}

#[test]
fn a_missing_lexer_is_named_and_can_be_given() {
    let parser = "parser grammar P; options { tokenVocab = L; } s : '+' . EOF ;";
    let files =
        [("P.g4", parser), ("other.g4", "lexer grammar M; PLUS : '+' ; X : 'x' ;"), ("in", "+x")];
    assert_eq!(codes(&run(&files, "grammar parse P.g4 in")), ["missing-lexer"]);
    assert_eq!(run(&files, "grammar parse P.g4 in --lexer other.g4").status, Some(0));
    assert_eq!(run(&files, "grammar check P.g4").status, Some(0));
}

#[test]
fn a_rule_replaces_an_imported_one_and_imports_may_form_a_circle() {
    let files = [
        ("A.g4", "grammar A; import B; s : t u EOF ; t : 'a' ;"),
        ("B.g4", "grammar B; import A; t : {p()}? 'b' ; u : 'c' ;"),
        ("in", "ac"),
    ];
    let run = run(&files, "grammar parse A.g4 in");
    assert_eq!((run.status, run.stderr.as_str()), (Some(0), ""));
    let alone = self::run(&files[..1], "grammar check A.g4 --start u");
    assert_eq!(codes(&alone), ["unknown-start", "grammar-reading"]);
}

#[test]
fn compare_does_not_rest_on_an_approximation() {
    for (ending, reference, answer, expected) in [
        ("g4", "grammar G; s : 'a' | {p}? 'b' ;", "grammar G; s : 'a' ;", "unknown"),
        ("g4", "grammar G; s : . ; A : 'a' ;", "grammar G; s : 'a' ;", "unknown"),
        ("g4", "grammar G; s : 'a' | 'b' ;", "grammar G; s : 'a' ;", "different"),
        ("gram", "s: 'a' | 'a' 'b'", "s: 'a'", "unknown"),
        ("abnf", "s = \"ab\"", "s = \"a\" \"B\"", "unknown"),
        ("abnf", "s = %s\"a\"", "s = \"a\"", "unknown"),
        ("abnf", "s = 1*DIGIT", "s = DIGIT [s]", "equal"),
        ("abnf", "s = 1*DIGIT", "s = *DIGIT", "different"),
        ("abnf", "s = 1*DIGIT", "s = DIGIT", "different"),
    ] {
        let [one, other] = ["a", "b"].map(|name| format!("{name}.{ending}"));
        let run = run(
            &[(&one, reference), (&other, answer)],
            &format!("grammar compare {one} {other} --format=json"),
        );
        assert_eq!(
            serde_json::from_str::<Value>(&run.stdout).unwrap()[0]["verdict"],
            expected,
            "{reference}"
        );
    }
}

#[test]
fn check_checks_patterns() {
    for (name, grammar, status, code) in [
        ("g.bnf", "%token T /a(/\ns -> T", 1, "bad-pattern"),
        ("g.y", "%token T /a*/\n%token U\n%%\ns : T U ;", 1, "empty-pattern"),
        ("g.y", "%token T /x/\n%token U\n%%\ns : T U 'x' ;", 0, "shadowed-pattern"),
        ("G.g4", "grammar G; s : W K EOF ; W : [a-z]+ ; K : 'if' ;", 0, "shadowed-pattern"),
        ("G.g4", "grammar G; s : W EOF ; W : LETTER+ ;", 1, "bad-lexer"),
    ] {
        let run = run(&[(name, grammar)], &format!("grammar check {name}"));
        assert!(
            run.status == Some(status) && codes(&run).contains(&code.to_owned()),
            "{grammar}: {run:?}"
        );
    }
}

#[test]
fn a_dialect_takes_its_tokens_from_a_scanner_file() {
    let grammar = "%token SAY NUM\n%%\ns : SAY NUM '+' NUM { (print (+ $2 $4)) } ;";
    let lexer = "%%\nsay|tell return SAY;\n[0-9]+ return NUM;\nplus return '+';\n";
    let run = run(
        &[("d.y", grammar), ("d.l", lexer), ("p", "tell 40 plus 2")],
        "run --grammar d.y --lexer d.l p",
    );
    assert_eq!((run.stdout.as_str(), run.stderr.as_str()), ("42\n", ""));
}

#[test]
fn the_lexers_of_jison_and_lbnf_are_read() {
    let jison = "%lex\n%%\n\\s+ /* skip */\n\\d+('.'\\d+)?\\b return 'N'\n\"+\" return '+'\n<<EOF>> return 'EOF'\n/lex\n%%\ns : N '+' N EOF ;";
    assert_eq!(verdict(&parse("g.jison", jison, "1.5 + 2", "")), (true, false));
    let lbnf = "P. S ::= Up Ident ; token Up upper (char - [\" \"])* ; comment \"--\" ;";
    assert_eq!(verdict(&parse("g.cf", lbnf, "A+b c' -- d", "")), (true, false));
    assert_eq!(
        run(&[("g.jison", "%%\ns : s PLUS N | N ;")], "grammar check g.jison").status,
        Some(0)
    );
}

#[test]
fn every_named_pattern_of_lark_and_lbnf_can_be_used() {
    let names = "DIGIT, HEXDIGIT, INT, SIGNED_INT, DECIMAL, FLOAT, SIGNED_FLOAT, NUMBER, SIGNED_NUMBER, \
        ESCAPED_STRING, LCASE_LETTER, UCASE_LETTER, LETTER, WORD, CNAME, WS_INLINE, WS, CR, LF, NEWLINE, \
        SH_COMMENT, CPP_COMMENT, C_COMMENT, SQL_COMMENT";
    let lark = format!("start: C_COMMENT SIGNED_FLOAT\n%import common ({names})");
    assert_eq!(parse("g.lark", &lark, "/* a */-1e3", "")["accepted"], true);
    let lbnf = "P. S ::= T ; token T digit letter upper lower char eps {\"!?\"} ;";
    assert_eq!(parse("g.cf", lbnf, "1éAb+!?", "")["accepted"], true);
}

#[test]
fn a_converted_grammar_keeps_its_tokens_or_says_that_it_does_not() {
    let antlr = "grammar G; s : W '/' EOF ; W : [a-z/]+ '\\n' ; C : '/*' .*? '*/' -> skip ;";
    let converted = run(&[("G.g4", antlr)], "grammar transform G.g4 --to yacc").stdout;
    assert_eq!(verdict(&parse("g.y", &converted, "a/b\n/* */ */", "")), (false, true));
    assert_eq!(verdict(&parse("g.y", &converted, "a/b\n/* *//", "")), (true, true));
    let converted =
        run(&[("g.lark", "start: \"x\"i")], "grammar transform g.lark --to yacc").stdout;
    assert_eq!(verdict(&parse("g.y", &converted, "X", "")), (true, true));
    let converted =
        run(&[("g.ebnf", "s ::= [a\" #] #x21")], "grammar transform g.ebnf --to yacc").stdout;
    assert_eq!(verdict(&parse("g.y", &converted, "\"!", "")), (true, true));
    let nested = "grammar G; s : B EOF ; B : '(' B? ')' ;";
    assert_eq!(
        codes(&run(&[("G.g4", nested)], "grammar transform G.g4 --to yacc")),
        ["tokens-differ", "lexer-rules-lost"]
    );
}
