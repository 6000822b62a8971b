//! Each decision of the BNF and EBNF reader is certain, a guess with two readings, or an error.

use std::path::Path;

use mini_grammar::{Diagnostic, Grammar, Notation, Style};
use pretty_assertions::assert_eq;

fn notation(text: &str) -> Notation {
    Notation::of_file(Path::new("pasted.txt"), text)
}

fn rules(grammar: &Grammar) -> String {
    Vec::from_iter(grammar.rules().skip(1).map(|rule| grammar.show_rule(rule))).join(" ¦ ")
}

/// Each error, as its line and its message.
fn errors(text: &str, notation: Notation) -> Vec<(usize, String)> {
    let line = |error: &Diagnostic| text[..error.span.unwrap().start()].matches('\n').count() + 1;
    let errors = Grammar::read(text, notation).unwrap_err();
    errors.iter().filter(|it| it.is_error()).map(|it| (line(it), it.message.clone())).collect()
}

#[test]
fn what_is_certain_gets_no_remark() {
    let cases = [
        ("E→E+T|T\nT→(E)|id", "E -> E + T ¦ E -> T ¦ T -> ( E ) ¦ T -> id"),
        ("S -> AB\nA -> ab | ac\nB -> b", "S -> A B ¦ A -> a b ¦ A -> a c ¦ B -> b"),
        ("type -> void | type *", "type -> void ¦ type -> type *"),
        ("t -> void | t [ ]", "t -> void ¦ t -> t [ ]"),
        ("S -> a S | ε | e", "S -> a S ¦ S -> ε ¦ S -> e"),
        ("S → X ⎪ y\nX → k", "S -> X ¦ S -> y ¦ X -> k"),
        ("line -> num \\n", "line -> num \\n"),
        ("<t> ::= '(not \\' )'", "t -> (not ' )"),
        ("<文> ::= <甲、乙> a\n<甲、乙> ::= b", "文 -> 甲、乙 a ¦ 甲、乙 -> b"),
        ("< sum > ::= < sum > + n | n", "sum -> sum + n ¦ sum -> n"),
        ("(* a\n  (* *) b\n*)\ns ::= \"x\"", "s -> x"),
        ("<s> ::= \"1\"   ; radix 10\n  | \"0x\"   ; radix 16", "s -> 1 ¦ s -> 0x"),
        ("<a> ::= \"x\" <b> ;\n<b> ::= <c>\n<c> ::= \"w\" @ ;", "a -> x b ¦ b -> c ¦ c -> w @"),
        ("E -> E + n { E.val = E.val + 1 } | n", "E -> E + n ¦ E -> n"),
        ("S A\na b\nS -> aA\nA -> b", "S -> a A ¦ A -> b"),
        ("G = (N, T, P, S)\nP = { S → aA, A → b }", "S -> a A ¦ A -> b"),
        ("E -> E EQ T | T\nT -> INT | True", "E -> E EQ T ¦ E -> T ¦ T -> INT ¦ T -> True"),
        ("S → aSb ・・・①\nS → ε ・・・②\nShow that the grammar is LL(1)", "S -> a S b ¦ S -> ε"),
        ("S → aS | ε。", "S -> a S ¦ S -> ε"),
        ("E -> E1 + n { E.val = E1.val } | n", "E -> E + n ¦ E -> n"),
        ("type ::= int | type -> type", "type -> int ¦ type -> type -> type"),
        ("%token N /[0-9]+/\ns ::= N \"+\"?", "s -> N s_1 ¦ s_1 -> + ¦ s_1 -> ε"),
        ("See src/*.c\n```\ns ::= \"a\"+\n```\nand /*.h", "s -> a s_1 ¦ s_1 -> a s_1 ¦ s_1 -> ε"),
        ("S \\to a A \\\\ A \\to b", "S -> a A ¦ A -> b"),
        ("%style rule-end=！ separator=／\nS -> a S\n／ b\n！", "S -> a S ¦ S -> b"),
        ("%style comment=* quotes=[]\nS -> [a-z] x[b]\n* S -> c", "S -> a-z x b"),
        ("%style rule-end=|| separator= leading-bar=yes\nS ->\n||", "S -> ε"),
        ("𝑆 → 𝑎𝑆𝑏 | 𝑎𝑏", "𝑆 -> 𝑎 𝑆 𝑏 ¦ 𝑆 -> 𝑎 𝑏"),
        ("%style notation=ebnf\nmy rule\n  = 'x', '\\\"' ;", "my rule -> x \""),
        ("START = E\nNON_TERMINALS = E , T\nT -> n\nE -> T", "T -> n ¦ E -> T"),
        ("variables: S\nS: aS\nS: b", "S -> a S ¦ S -> b"),
        ("pair = (a, b)\na = x\nb = y", "pair -> ( a , b ) ¦ a -> x ¦ b -> y"),
        ("N = {S, A}\nS = aA\nA = b", "S -> a A ¦ A -> b"),
        ("S -> aS/b", "S -> a S ¦ S -> b"),
        (
            "sum ::= p ( + p | - p )*\np ::= n | ( sum )",
            "sum -> p sum_1 ¦ sum_1 -> + p sum_1 ¦ sum_1 -> - p sum_1 ¦ sum_1 -> ε ¦ p -> n ¦ p -> ( sum )",
        ),
        ("%style empty=e joined=yes\nS -> abS | e", "S -> a b S ¦ S -> ε"),
        ("%style empty= notation=bnf\nL -> [ x ] L | nil", "L -> [ x ] L ¦ L -> nil"),
        ("%style notation=ebnf\nL = a [ b ]", "L -> a L_1 ¦ L_1 -> b ¦ L_1 -> ε"),
    ];
    let read = |text| {
        let grammar = Grammar::read(text, notation(text)).unwrap();
        (rules(&grammar), grammar.notable_remarks().to_vec())
    };
    assert_eq!(cases.map(|it| read(it.0)), cases.map(|it| (it.1.to_owned(), Vec::new())));
}

#[test]
fn a_guess_is_one_warning_with_an_edit_for_each_reading() {
    let cases = [
        ("P -> a P a | #", "P -> a P a ¦ P -> #", "P -> a P a ¦ P -> ε"),
        ("s -> nil | pair ( s )", "s -> nil ¦ s -> pair ( s )", "s -> ε ¦ s -> pair ( s )"),
        ("l -> item l | nil", "l -> item l ¦ l -> ε", "l -> item l ¦ l -> nil"),
        ("A -> a A | e", "A -> a A ¦ A -> e", "A -> a A ¦ A -> ε"),
        ("S -> 0 S 1 | 01", "S -> 0 S 1 ¦ S -> 01", "S -> 0 S 1 ¦ S -> 0 1"),
        ("A -> ab | ac", "A -> a b ¦ A -> a c", "A -> ab ¦ A -> ac"),
        (
            "date -> day / day\nday -> n",
            "date -> day / day ¦ day -> n",
            "date -> day ¦ date -> day ¦ day -> n",
        ),
        ("op -> * | // | %", "op -> * ¦ op -> // ¦ op -> %", "op -> * ¦ op -> ε"),
        ("S -> a { print 1 }", "S -> a", "S -> a { print 1 }"),
        ("L = a { a } b.", "L -> a { a } b", "L -> a L_1 b ¦ L_1 -> a L_1 ¦ L_1 -> ε"),
        ("r -> [ c ]\nc -> 'x'", "r -> c ¦ r -> ε ¦ c -> x", "r -> [ c ] ¦ c -> x"),
        ("s ::=\n | a\n | b", "s -> ε ¦ s -> a ¦ s -> b", "s -> a ¦ s -> b"),
        ("S -> a b\n     c", "S -> a b c", "S -> a b ¦ S -> c"),
        ("s ::= g x\ng = y | z", "s -> g x ¦ g -> y ¦ g -> z", "s -> g x"),
        ("s -> item x\n\nitem y z", "s -> item x", "s -> item x ¦ item -> y z"),
        ("d -> 0 | ... | 3", "d -> 0 ¦ d -> ... ¦ d -> 3", "d -> 0 ¦ d -> 1 ¦ d -> 2 ¦ d -> 3"),
        ("S:AB\nA:#\nB:#", "S -> A B ¦ A -> # ¦ B -> #", "S -> A B ¦ A -> ε ¦ B -> ε"),
        (
            "S -> aS'\nS' -> eS | e",
            "S -> a S' ¦ S' -> e S ¦ S' -> e",
            "S -> a S' ¦ S' -> e S ¦ S' -> ε",
        ),
        ("S->a,S,b|c", "S -> a , S , b ¦ S -> c", "S -> a S b ¦ S -> c"),
        ("E\nT -> n\nE -> T", "T -> n ¦ E -> T", "T -> n ¦ E -> T"),
        (
            "a -> x a | nix\nb -> y b | nix",
            "a -> x a ¦ a -> nix ¦ b -> y b ¦ b -> nix",
            "a -> x a ¦ a -> ε ¦ b -> y b ¦ b -> ε",
        ),
        ("B' -> && B' | &", "B' -> && B' ¦ B' -> ε", "B' -> && B' ¦ B' -> &"),
        (
            "s ::= '(' f(x)+ g(y)",
            "s -> ( f x s_1 g y ¦ s_1 -> x s_1 ¦ s_1 -> ε",
            "s -> ( f x s_1 g ( y ) ¦ s_1 -> x s_1 ¦ s_1 -> ε",
        ),
        ("E' -> + E' | `", "E' -> + E' ¦ E' -> `", "E' -> + E' ¦ E' -> ε"),
        ("n -> 'old' | 'new' | /", "n -> old ¦ n -> new ¦ n -> /", "n -> old ¦ n -> new ¦ n -> ε"),
        ("s = {i}\ni = 'x'", "s -> s_1 ¦ s_1 -> i s_1 ¦ s_1 -> ε ¦ i -> x", "s -> { i } ¦ i -> x"),
        ("all = ( i )\ni ::= j\nj ::= k", "all -> ( i ) ¦ i -> j ¦ j -> k", "i -> j ¦ j -> k"),
        ("S -> a T\nT -> e", "S -> a T ¦ T -> e", "S -> a T ¦ T -> ε"),
        ("S A b\nA -> a", "A -> a", "S -> A b ¦ A -> a"),
        ("S -> a*", "S -> a *", "S -> S_1 ¦ S_1 -> a S_1 ¦ S_1 -> ε"),
        ("s -> x ;\ns -> s y ;", "s -> x ¦ s -> s y", "s -> x ; ¦ s -> s y ;"),
        ("S -> a S | (empty)", "S -> a S ¦ S -> ( empty )", "S -> a S ¦ S -> ε"),
        ("S -> iSd | id", "S -> i S d ¦ S -> id", "S -> i S d ¦ S -> i d"),
        ("s -> a   -- a remark", "s -> a -- a remark", "s -> a"),
    ];
    let read = |text| {
        let grammar = Grammar::read(text, notation(text)).unwrap();
        let remarks = grammar.notable_remarks().iter().map(|it| (it.guess, it.suggestions.len()));
        let readings = Grammar::plausible_readings(text, notation(text), &Style::default(), &[]);
        (
            rules(&grammar),
            Vec::from_iter(remarks),
            Vec::from_iter(readings.unwrap().iter().map(rules)),
        )
    };
    let right = |(_, taken, other): (&str, &str, &str)| {
        (taken.to_owned(), vec![(true, 2)], vec![taken.to_owned(), other.to_owned()])
    };
    assert_eq!(cases.map(|it| read(it.0)), cases.map(right));
}

#[test]
fn an_option_wins_over_the_style_line() {
    let mut style = Style::default();
    style.empty = Some(String::new());
    let grammar = Grammar::read_in("%style empty=e\nS -> a S | e", Notation::Bnf, &style).unwrap();
    assert_eq!(rules(&grammar), "S -> a S ¦ S -> e");
}

#[test]
fn known_terminals_settle_words() {
    let read = |text, terminals| {
        let grammar =
            Grammar::read_with_terminals(text, Notation::Bnf, &Style::default(), terminals);
        rules(&grammar.unwrap())
    };
    assert_eq!(read("s -> xyzzy | id s", &["x", "y", "z", "id"]), "s -> x y z z y ¦ s -> id s");
    assert_eq!(read("l -> a l | nil", &["a", "nil"]), "l -> a l ¦ l -> nil");
}

#[test]
fn a_rule_with_no_arrow_is_an_error_on_its_line() {
    let expected = |line, name| vec![(line, format!("expected `->` after `{name}`"))];
    assert_eq!(errors("E E + T | T\nT -> ( E ) | id", Notation::Bnf), expected(1, "E"));
    let text = "sum -> term { '+' term }\nterm atom { '*' atom }\natom -> 'n'";
    assert_eq!(errors(text, Notation::Ebnf), expected(2, "term"));
}

#[test]
fn every_reader_reports_the_later_errors_too() {
    for (notation, text, lines) in [
        (Notation::Bnf, "S -> 'a\nA -> b\nB C -> d\n  | e\n%style emty=e", vec![1, 3, 5]),
        (Notation::Ebnf, "s ::= ( a\nt ::= b\nu ::= c ]\nv ::= \"d", vec![1, 3, 4]),
        (
            Notation::Yacc,
            "%expect x\n%%\ns: 'a;\nt 'b' | 'c';\nu: 'd';\nv: u + u;\nw: %prec ;",
            vec![1, 3, 4, 6, 7],
        ),
        (Notation::Yacc, "%%\ns: 'a';\nt 'b';\nu 'c';\nv: { f(;\nw: 'x';", vec![3, 4, 5]),
        (Notation::Yacc, "%%\ns -> 'a' t ;\nt : 'b ;\nu 'c' ;", vec![2, 3, 4]),
        (Notation::Cup, "terminal A B C;\ns ::= '+';\nt ::= A: ;\nu ::= A;", vec![1, 2, 3]),
        (Notation::Antlr, "s : A ^ B ;\nt : A ;\nu A ;\n", vec![1, 3]),
        (Notation::Abnf, "a = \"x\nb = c\nd = ( e\nf = g }", vec![1, 3, 4]),
        (Notation::Lark, "a: b{c}\nd: e\nf: \"g", vec![1, 3]),
    ] {
        assert_eq!(Vec::from_iter(errors(text, notation).iter().map(|it| it.0)), lines, "{text}");
    }
}

#[test]
fn a_pattern_is_part_of_the_syntax() {
    let patterns = |text: &str, notation| {
        let grammar = Grammar::read(text, notation).unwrap();
        let written =
            mini_grammar::write::write(&grammar, mini_grammar::write::Target::Bnf).unwrap();
        let pattern = |line: &str| Some(line.split_once(" /")?.1.trim_end_matches('/').to_owned());
        Vec::from_iter(
            written.text.lines().filter(|it| it.starts_with("%token")).filter_map(pattern),
        )
    };
    assert!(patterns("%token NUM\n%token '/'\n%%\nr : NUM '/' NUM ;", Notation::Yacc).is_empty());
    let commented = "/*\n%token N /[a-z]+/\n*/\n%token N /[0-9]+/\n";
    for (rules, notation) in [
        ("%%\ns : N ;", Notation::Yacc),
        ("s ::= N ;", Notation::Cup),
        ("s -> N", Notation::Bnf),
        ("s : N ;", Notation::Antlr),
    ] {
        assert_eq!(patterns(&format!("{commented}{rules}"), notation), ["[0-9]+"], "{notation}");
    }
    assert_eq!(patterns("s -> IF ID\nIF -> /if/\nID -> /[a-z]+/", Notation::Bnf).len(), 2);
    assert_eq!(patterns("s ::= \"x\" [A-z]", Notation::Ebnf), ["[A-z]"]);
    assert_eq!(patterns("pair = name \"=\" name ;\nname = /[a-z]+/ ;", Notation::Ebnf).len(), 1);
}

#[test]
fn the_start_symbol_can_be_chosen_in_any_notation() {
    let mut style = Style::default();
    style.start = Some("t".to_owned());
    for (text, notation) in [
        ("%start s\n%%\ns: t 'a'; t: 'b';", Notation::Yacc),
        ("terminal A; s ::= t; t ::= A;", Notation::Cup),
        ("<s> ::= <t> a\n<t> ::= b", Notation::Bnf),
        ("s ::= t 'a'\nt ::= [0-9]+", Notation::Ebnf),
        ("s : A EOF ; t : B EOF ;", Notation::Antlr),
    ] {
        let grammar = Grammar::read_in(text, notation, &style).unwrap();
        assert_eq!(grammar.name(grammar.start()), "t", "{notation}");
    }
    let errors = Grammar::read_in("s -> t", Notation::Bnf, &style).unwrap_err();
    assert_eq!(errors[0].code, "unknown-start");
}
