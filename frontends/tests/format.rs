//! The formatter's style by example, and its promises on random programs.

mod common;

use common::random_program;
use fastrand::Rng;
use mini_ast::print;
use mini_frontends::{FormatError, Frontend, RecursiveDescent, format};
use mini_lexer::{Lexer, TokenKind};
use pretty_assertions::assert_eq;

fn assert_formats(cases: &[(&str, &str)]) {
    for &(source, expected) in cases {
        assert_eq!(format(source).unwrap(), expected);
        assert_eq!(format(expected).unwrap(), expected);
    }
}

#[test]
fn statements_have_one_style() {
    assert_formats(&[
        (" \n\n", ""),
        ("f(a,b)\n{return(a);}", "f(a, b) {\n    return (a);\n}\n"),
        (
            "if(a){x=1;}\nelse\nif(b){}else{;}",
            "if (a) {\n    x = 1;\n} else if (b) {} else {\n    ;\n}\n",
        ),
        ("if(a)if(b)f();else g();", "if (a)\n    if (b) f();\n    else g();\n"),
        (
            "for(;;);do{}\nwhile(1);do f();while(0);",
            "for (;;);\ndo {} while (1);\ndo f(); while (0);\n",
        ),
        ("var a [ 010 ],c='\\n';", "var a[010], c = '\\n';\n"),
        ("print--x,x--1,read-1,!-a**+b;", "print - -x, x - -1, read - 1, !-a ** +b;\n"),
        ("\n\nf();\n\n\n{\n\ng();\n\n}\n\n", "f();\n\n{\n    g();\n}\n"),
    ]);
}

#[test]
fn only_a_long_statement_keeps_its_line_breaks() {
    let name = "n".repeat(60);
    assert_formats(&[
        ("x = 1\n+ 2;", "x = 1 + 2;\n"),
        (&format!("x={name}\n+2\n;"), &format!("x = {name}\n    + 2;\n")),
        (&format!("if({name})\nf();"), &format!("if ({name})\n    f();\n")),
    ]);
}

#[test]
fn comments_stay_where_they_were() {
    assert_formats(&[
        ("#!/bin/mini", "#!/bin/mini\n"),
        ("\u{feff}#!mini\n\n\n  // a  \nf();", "\u{feff}#!mini\n\n// a\nf();\n"),
        ("x=a/ /*c*/b;//d", "x = a / /*c*/ b; //d\n"),
        ("f( /*a*/1/*b*/ );/*c*/g();", "f(/*a*/ 1 /*b*/); /*c*/\ng();\n"),
        ("{//a\n/*b*/f();\n//c\n}", "{ //a\n    /*b*/ f();\n    //c\n}\n"),
        ("f(){/*a*/}g(){\n/*b*/}", "f() { /*a*/ }\ng() {\n    /*b*/\n}\n"),
        ("if(a)//b\nf();//c\nelse{}", "if (a) //b\n    f(); //c\nelse {}\n"),
        ("print 1,//a\n2;", "print 1, //a\n    2;\n"),
        ("f();\r\n/* a\n  b */\rg();", "f();\r\n/* a\r\n  b */\r\ng();\r\n"),
    ]);
}

#[test]
fn a_text_that_does_not_parse_is_refused() {
    assert!(matches!(format("x = ;"), Err(FormatError::Syntax(_))));
}

#[test]
fn a_printed_tree_is_already_formatted() {
    for seed in 0..500 {
        let tree = random_program(&mut Rng::with_seed(seed));
        for source in [print::source(&tree), print::parens(&tree)] {
            assert_eq!(format(&source).unwrap(), source);
        }
    }
}

/// A random program with comments and blank space in random gaps.
fn untidy_program(random: &mut Rng) -> String {
    const FILLERS: [&str; 8] =
        ["\n", "\n\n\n", "\t", "\u{3000}", "// a\n", "//\n", "/* b */", "/* c\n\n  d */"];
    let (source, rarity) = (print::source(&random_program(random)), random.u8(2..12));
    let mut text = String::new();
    for word in Lexer::new(&source).map(|token| token.text(&source)).chain([""]) {
        while random.u8(..rarity) == 0 {
            text += random.choice(FILLERS).unwrap();
        }
        text.extend([word, " "]);
    }
    text
}

/// The tokens and comments, each comment with whether it follows something on its line.
fn content(source: &str) -> Vec<(&str, bool)> {
    let tokens = Lexer::new(source).with_comments().map(|token| {
        let line = source[..token.span.start()].rsplit('\n').next().unwrap();
        (token.text(source), token.kind == TokenKind::Comment && !line.trim().is_empty())
    });
    tokens.collect()
}

#[test]
fn only_blank_space_changes_and_only_once() {
    let tree = |source: &str| print::sexpr(&RecursiveDescent.parse(source).unwrap());
    for seed in 0..1000 {
        let source = untidy_program(&mut Rng::with_seed(seed));
        let text = format(&source).unwrap();
        assert_eq!(content(&text), content(&source), "seed {seed}");
        assert_eq!(tree(&text), tree(&source), "seed {seed}");
        assert_eq!(format(&text).unwrap(), text, "seed {seed}");
        assert!(!text.contains("\n\n\n") && !text.contains(" \n"), "seed {seed}");
        let line_end = ["\r\n", "\r"][seed as usize % 2];
        if source.contains('\n') {
            let other = format(&source.replace('\n', line_end)).unwrap();
            assert_eq!(other, text.replace('\n', line_end), "seed {seed}");
        }
    }
}

#[test]
fn deep_programs_are_indented_twenty_levels_at_most() {
    let nest = |open: &str, core: &str, close: &str| open.repeat(9000) + core + &close.repeat(9000);
    for (source, widest) in [
        (nest("{", "", "}"), 80),
        (nest("while (1) ", ";", ""), 80),
        (nest("do ", ";", "while (1);"), 80),
        (nest("if (1) {} else ", ";", ""), 0),
        (format!("x = {};", nest("(", "1", ")")), 0),
        (format!("x = {};", nest("-", "1", "")), 0),
        (format!("x = {};", nest("", "1", "+ // a\n1")), 4),
    ] {
        let text = format(&source).unwrap();
        let indents = text.lines().map(|line| line.len() - line.trim_start().len());
        assert_eq!(indents.max(), Some(widest));
        assert!(format(&text).unwrap() == text);
        let printed = print::source(&RecursiveDescent.parse(&source).unwrap());
        assert!(format(&printed).unwrap() == printed);
    }
}
