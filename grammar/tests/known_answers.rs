//! The tables that textbooks print, and small grammars that are easy to get wrong.

mod common;

use common::parser::{METHODS, Parser};
use common::{bnf, inputs, names, tokens};
use mini_grammar::analysis::{First, Follow, classify};
use mini_grammar::feature::Step;
use mini_grammar::lr::Method::{Lalr, Lr1, Slr};
use mini_grammar::lr::{Action, ItemSets};
use mini_grammar::{Grammar, Method, NonterminalId, Notation, StateId, Symbol, ll, lr};
use pretty_assertions::assert_eq;

const EXPRESSIONS: &str = "E -> E + T | T \n T -> T * F | F \n F -> ( E ) | id";

fn rules(text: &str) -> Grammar {
    common::yacc(&format!("%%\n{text}"))
}

fn nonterminal(grammar: &Grammar, name: &str) -> NonterminalId {
    grammar.nonterminals().find(|&nonterminal| grammar.name(nonterminal) == name).unwrap()
}

/// The numbers of states, shift/reduce conflicts and reduce/reduce conflicts.
fn counts(grammar: &Grammar, method: lr::Method) -> (usize, usize, usize) {
    let table = lr::Table::build(grammar, method).unwrap();
    (table.states().len(), table.shift_reduce_count(), table.reduce_reduce_count())
}

fn conflicts(grammar: &Grammar, method: lr::Method) -> (usize, usize) {
    let (_, shift_reduce, reduce_reduce) = counts(grammar, method);
    (shift_reduce, reduce_reduce)
}

fn steps(grammar: &Grammar, method: Method, input: &str) -> Vec<Step> {
    Parser::new(grammar, method).unwrap().steps(&tokens(grammar, input)).unwrap()
}

#[test]
fn the_table_for_expressions_is_the_textbooks() {
    let printed = [
        "s5 . . s4 . . 1 2 3",
        ". s6 . . . acc . . .",
        ". r2 s7 . r2 r2 . . .",
        ". r4 r4 . r4 r4 . . .",
        "s5 . . s4 . . 8 2 3",
        ". r6 r6 . r6 r6 . . .",
        "s5 . . s4 . . . 9 3",
        "s5 . . s4 . . . . 10",
        ". s6 . . s11 . . . .",
        ". r1 s7 . r1 r1 . . .",
        ". r3 r3 . r3 r3 . . .",
        ". r5 r5 . r5 r5 . . .",
    ];
    let grammar = bnf(EXPRESSIONS);
    for method in [Slr, Lalr] {
        let table = lr::Table::build(&grammar, method).unwrap();
        let row = |state: StateId| {
            let action = |terminal| match table.moves(state, terminal).collect::<Vec<_>>()[..] {
                [] => ".".to_owned(),
                [Action::Shift(next)] => format!("s{next}"),
                [Action::Reduce(rule)] => format!("r{rule}"),
                [Action::Accept] => "acc".to_owned(),
                _ => "conflict".to_owned(),
            };
            let goto = |name| {
                let wanted = Symbol::from(nonterminal(&grammar, name));
                let found = table.transitions(state).iter().find(|(symbol, _)| *symbol == wanted);
                found.map_or(".".to_owned(), |(_, next)| next.to_string())
            };
            let actions = tokens(&grammar, "id + * ( ) $").into_iter().map(action);
            actions.chain(["E", "T", "F"].map(goto)).collect::<Vec<_>>().join(" ")
        };
        assert_eq!(table.states().map(row).collect::<Vec<_>>(), printed);
    }
    assert_eq!(counts(&grammar, Lr1), (22, 0, 0));
    let verdicts = classify(&grammar, &lr::Limits::default());
    let fits: Vec<bool> = verdicts.iter().map(|verdict| verdict.fits.unwrap()).collect();
    assert_eq!(fits, [false, false, true, true, true, true]);
}

#[test]
fn the_trace_for_expressions_is_the_textbooks() {
    let show = |step: Step| match step {
        Step::Shift { state, .. } => format!("s{}", state.unwrap()),
        Step::Reduce { rule, .. } => format!("r{rule}"),
        other => format!("{other:?}"),
    };
    let steps = steps(&bnf(EXPRESSIONS), Method::LALR, "id * id + id");
    let trace: Vec<String> = steps.into_iter().map(show).collect();
    assert_eq!(trace.join(" "), "s5 r6 r4 s7 s5 r6 r3 r2 s6 s5 r6 r4 r1 Accept");
}

#[test]
fn a_state_lists_its_kernel_and_then_its_closure_in_file_order() {
    let grammar = bnf(EXPRESSIONS);
    let table = lr::Table::build(&grammar, Slr).unwrap();
    let items = |state: usize| {
        let items = ItemSets::new(&grammar, &table).of(StateId::new(state));
        items.iter().map(|entry| entry.item.show(&grammar)).collect::<Vec<_>>().join(", ")
    };
    assert_eq!(items(1), "E' -> E •, E -> E • + T");
    assert_eq!(items(6), "E -> E + • T, T -> • T * F, T -> • F, F -> • ( E ), F -> • id");
    assert_eq!(items(8), "F -> ( E • ), E -> E • + T");
}

#[test]
fn expressions_without_left_recursion_are_ll1() {
    let grammar = bnf("E -> T E'\nE' -> + T E' | ε\nT -> F T'\nT' -> * F T' | ε\nF -> i | ( E )");
    let table = ll::Table::build(&grammar);
    let filled = |row| grammar.terminals().flat_map(|column| table.rules(row, column)).count();
    assert_eq!(grammar.nonterminals().skip(1).map(filled).sum::<usize>(), 13);
    assert_eq!(table.conflicts(), []);
    let empty_on = |name: &str| {
        let row = nonterminal(&grammar, name);
        let is_empty =
            |&column: &_| table.rules(row, column).any(|rule| grammar[rule].rhs.is_empty());
        names(&grammar, grammar.terminals().filter(is_empty))
    };
    assert_eq!([empty_on("E'"), empty_on("T'")], ["$ )", "$ + )"]);

    let steps = steps(&grammar, Method::Ll1, "i * ( i + i )");
    let expansions = steps.iter().filter(|step| matches!(step, Step::Expand(_))).count();
    let matches = steps.iter().filter(|step| matches!(step, Step::Match(_))).count();
    assert_eq!((steps.len(), expansions, matches), (24, 16, 7));
}

#[test]
fn assignments_are_lalr_but_not_slr() {
    let grammar = bnf("S -> L = R | R \n L -> id | * R \n R -> L");
    let counts = [Slr, Lalr, Lr1].map(|method| counts(&grammar, method));
    assert_eq!(counts, [(10, 1, 0), (10, 0, 0), (14, 0, 0)]);
    assert_eq!(grammar.name(lr::Table::build(&grammar, Slr).unwrap().conflicts()[0].terminal), "=");
}

#[test]
fn declarations_give_the_order_of_stack_code() {
    let grammar = bnf("%left + -\n%left * /\nE -> E + E | E - E | E * E | E / E | ( E ) | i | n");
    let instruction = |step: Step| match step {
        Step::Reduce { rule, .. } => {
            Some(["", "ADD", "SUB", "MUL", "DIV", "", "PUSH", "PUSHI"][rule.index()])
        }
        _ => None,
    };
    for method in [Method::LALR, Method::OperatorPrecedence] {
        let steps = steps(&grammar, method, "( n + i ) - n * n");
        let code: Vec<&str> =
            steps.into_iter().filter_map(instruction).filter(|name| !name.is_empty()).collect();
        assert_eq!(code.join(" "), "PUSHI PUSH ADD PUSHI PUSHI MUL SUB");
    }
}

#[test]
fn first_and_follow_see_through_empty_rules() {
    let grammar = rules("s: l 'z'; l: l 'x' | ;");
    let (first, list) = (First::new(&grammar), nonterminal(&grammar, "l"));
    assert_eq!(names(&grammar, first.of(list).iter()), "x");
    assert!(first.is_nullable(list));

    let grammar = rules("s: 'i' s t | 'o'; t: 'e' s | ;");
    let follow = Follow::new(&grammar, &First::new(&grammar));
    for name in ["s", "t"] {
        assert_eq!(names(&grammar, follow.of(nonterminal(&grammar, name)).iter()), "$ e");
    }
}

#[test]
fn a_nullable_rule_is_predicted_by_what_follows() {
    let cell = |text: &str, row: &str, column: &str| {
        let grammar = rules(text);
        ll::Table::build(&grammar)
            .rules(nonterminal(&grammar, row), tokens(&grammar, column)[0])
            .count()
    };
    assert_eq!(cell("s: o; o: 'x' | ;", "s", "$"), 1);
    assert_eq!(cell("s: p 'x'; p: q | r; q: ; r: ;", "p", "x"), 2);
}

#[test]
fn conflicts_are_counted_as_bison_counts_them() {
    let crossed = "s: 'p' u 'x' | 'p' w 'y' | 'q' u 'y' | 'q' w 'x'; u: 'k'; w: 'k';";
    let palindromes = "s: 'a' s 'a' | 'b' s 'b' | ;";
    let cases = [
        ("s: 'i' s t | 'o'; t: 'e' s | ;", Lalr, (1, 0)),
        ("s: p 'x'; p: q | r; q: ; r: ;", Lalr, (0, 1)),
        ("s: 'p' u 'x' | 'p' 'k' 'y' | 'q' u 'y' | 'q' 'k' 'x'; u: w; w: 'k';", Lalr, (0, 0)),
        (crossed, Lalr, (0, 2)),
        (crossed, Lr1, (0, 0)),
        ("s: t; t: t | 'k';", Lalr, (0, 1)),
        ("l: i | i l; i: 'k' | ;", Lalr, (2, 1)),
        ("s: 'k' {} 'x' 'y' | 'k' 'x' 'z';", Lalr, (1, 0)),
        (palindromes, Lalr, (2, 0)),
        (palindromes, Lr1, (6, 0)),
        ("s: a | b | c; a: 'k'; b: 'k'; c: 'k';", Lalr, (0, 2)),
        ("s: 'k' | dead; dead: dead 'k' | dead 'k';", Lalr, (0, 0)),
    ];
    for (text, method, expected) in cases {
        assert_eq!(conflicts(&rules(text), method), expected, "{method}: {text}");
    }
}

#[test]
fn precedence_is_the_last_terminals_and_settles_only_shift_against_reduce() {
    let lalr = |text: &str| conflicts(&common::yacc(text), Lalr);
    assert_eq!(lalr("%left '+' \n%%\n e: e '+' 'm' e | 'n';"), (1, 0));
    assert_eq!(lalr("%left '+' \n%%\n e: e '+' 'm' e %prec '+' | 'n';"), (0, 0));
    assert_eq!(lalr("%left 'k' \n %left 'j' \n%%\n s: a | b; a: 'k'; b: 'k' %prec 'j';"), (0, 1));
}

#[test]
fn states_that_precedence_cuts_off_are_left_out() {
    let states = |declaration: &str| {
        counts(
            &common::yacc(&format!("{declaration} 'k' \n%%\n s: a 'k' | 'k' 'k' 'x'; a: 'k';")),
            Lalr,
        )
        .0
    };
    assert_eq!((states("%token"), states("%left")), (7, 5));
}

#[test]
fn one_declaration_settles_the_dangling_else_in_cup_but_not_in_yacc() {
    let cup =
        "terminal IF, ELSE, X; non terminal s; precedence left ELSE; s ::= IF s | IF s ELSE s | X;";
    let yacc = "%token IF X \n %left ELSE \n%%\n s: IF s | IF s ELSE s | X;";
    assert_eq!(conflicts(&Grammar::read(cup, Notation::Cup).unwrap(), Lalr), (0, 0));
    assert_eq!(conflicts(&common::yacc(yacc), Lalr), (1, 0));
}

#[test]
fn shift_beats_reduce_and_the_earlier_rule_beats_the_later() {
    let last_rules = |text: &str, method: Method, input: &str| {
        let grammar = rules(text);
        let tree = Parser::new(&grammar, method).unwrap().tree(&tokens(&grammar, input)).unwrap();
        tree.preorder().filter_map(|node| node.rule()).map(|rule| rule.index()).collect::<Vec<_>>()
    };
    assert_eq!(
        last_rules("s: 'i' s | 'i' s 'e' s | 'o';", Method::LALR, "i i o e o"),
        [1, 2, 3, 3]
    );
    assert_eq!(last_rules("s: b | a; a: 'k'; b: 'k';", Method::LALR, "k"), [2, 3]);
    assert_eq!(last_rules("s: b | a; a: 'k'; b: 'k';", Method::Ll1, "k"), [1, 4]);
}

#[test]
fn errors_come_at_the_right_token_and_expect_no_more_than_can_follow() {
    let cases = [
        ("%nonassoc '~' \n%%\n e: e '~' e | 'n';", "n ~ n ~ n", (3, "$"), &METHODS[1..]),
        ("%%\n s: w ';' | '(' w ')'; w: 'k';", "k", (1, ";"), &METHODS),
        ("%%\n s: w ';' | '(' w ')'; w: 'k';", "k )", (1, ";"), &METHODS),
    ];
    for (text, input, expected, methods) in cases {
        let grammar = common::yacc(text);
        for &method in methods {
            let error =
                Parser::new(&grammar, method).unwrap().steps(&tokens(&grammar, input)).unwrap_err();
            assert_eq!(
                (error.position, &*names(&grammar, error.expected)),
                expected,
                "{method}: {text}"
            );
        }
    }
}

#[test]
fn parsing_ends_on_cyclic_grammars() {
    for text in
        ["s: t; t: t | 'k';", "l: i | i l; i: 'k' | ;", "s: e s | 'k'; e: ;", "s: s s | 'k' | ;"]
    {
        let grammar = rules(text);
        for parser in METHODS.into_iter().filter_map(|method| Parser::new(&grammar, method)) {
            for input in inputs(&grammar, 4).into_iter().filter(|input| parser.tree(input).is_ok())
            {
                assert!(common::earley::accepts(&grammar, &input), "{text}");
            }
        }
    }
    let grammar = rules("e: e '+' 'n' | 'n';");
    let parser = Parser::new(&grammar, Method::Ll1).unwrap();
    assert!(parser.steps(&tokens(&grammar, "n")).unwrap_err().endless);
}
