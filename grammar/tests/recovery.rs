//! The strategies for going on after a syntax error.

mod common;

use common::{earley, names, random_grammars, tokens, yacc};
use fastrand::Rng;
use mini_grammar::feature::{Feature, Step, TreeBuilder};
use mini_grammar::recover::*;
use mini_grammar::{Grammar, TerminalId, ll, lr};
use pretty_assertions::assert_eq;

const STATEMENTS: &str = "%left '+' %%
    l: | l s;
    s: 'x' '=' e ';' | '{' l '}' | 'p' '(' e ')' ';' | error ';';
    e: e '+' e | '(' e ')' | 'n';";

fn table(grammar: &Grammar) -> lr::Table {
    lr::Table::build(grammar, lr::Method::Lalr).unwrap()
}

/// The positions of the errors, and the edited input if it is a sentence.
fn outcome(rules: &str, input: &str, strategy: &mut dyn Strategy) -> (Vec<usize>, Option<String>) {
    let grammar = yacc(rules);
    let report = check_lr(&table(&grammar), &tokens(&grammar, input), strategy);
    let edited = names(&grammar, report.input.iter().map(|piece| piece.terminal));
    (
        report.faults.iter().map(|fault| fault.error.position).collect(),
        report.accepted.then_some(edited),
    )
}

fn mended(errors: &[usize], sentence: &str) -> (Vec<usize>, Option<String>) {
    (errors.to_vec(), Some(sentence.to_owned()))
}

#[test]
fn each_strategy_goes_on_in_its_own_way() {
    let input = "x = n + ; x = n ; p ( n ; x = n ;";
    assert_eq!(outcome(STATEMENTS, input, &mut Stop), (vec![4], None));
    assert_eq!(outcome(STATEMENTS, input, &mut Panic), mended(&[4, 12], "x = n ; x = n ; x = n ;"));
    assert_eq!(
        outcome(STATEMENTS, input, &mut ErrorToken),
        mended(&[4, 12], "error ; x = n ; error ; x = n ;")
    );
    assert_eq!(
        outcome(STATEMENTS, input, &mut Repair::new()),
        mended(&[4, 12], "x = n + n ; x = n ; p ( n ) ; x = n ;")
    );
    assert_eq!(outcome(STATEMENTS, input, &mut AtMost::new(1, Panic)), (vec![4, 12], None));
}

#[test]
fn the_error_token_is_quiet_for_three_shifts() {
    assert_eq!(outcome(STATEMENTS, "= ; x ; x = n ;", &mut ErrorToken).0, [0]);
    assert_eq!(outcome(STATEMENTS, "= ; x = ; x = n ;", &mut ErrorToken).0, [0, 4]);
    assert_eq!(
        outcome(STATEMENTS, "{ x = n ; } p ) ;", &mut ErrorToken),
        mended(&[7], "{ x = n ; } error ;")
    );
    assert_eq!(
        outcome("s: '{' l '}'; l: | l 'k' ';' | l error;", "{ k", &mut ErrorToken),
        (vec![2], None)
    );
}

#[test]
fn a_repair_reaches_back_and_prefers_what_parses_furthest() {
    let repaired = |input| outcome(STATEMENTS, input, &mut Repair::new());
    assert_eq!(repaired("x = n ; ( n + n ) ;"), mended(&[4], "x = n ; p ( n + n ) ;"));
    assert_eq!(repaired("x = n ; + n ;"), mended(&[4], "x = n + n ;"));
    assert_eq!(
        repaired("x = n ; ) x = n ; x = n ; }"),
        mended(&[4], "x = n ; { x = n ; x = n ; }")
    );
    assert_eq!(repaired("{ { x = ( n"), mended(&[6], "{ { x = ( n ) ; } }"));
}

#[test]
fn a_repair_out_of_reach_falls_back_on_panic() {
    let grammar = yacc(STATEMENTS);
    let input = format!("x = n ; {} x = n ;", ") = ".repeat(200));
    let report = check_lr(&table(&grammar), &tokens(&grammar, &input), &mut Repair::new());
    assert!(report.accepted && report.faults.len() == 1 && report.faults[0].skips);
}

#[test]
fn the_user_chooses_among_repairs() {
    let mut offered = Vec::new();
    let mut ask = Ask::new(Repair::new(), |_: &_, options: &[Vec<Edit>]| {
        offered = options.to_vec();
        Answer::Repair(1)
    });
    assert_eq!(outcome(STATEMENTS, "x = n + ;", &mut ask), mended(&[4], "x = n ;"));
    drop(ask);
    assert!(
        matches!(offered[0][..], [Edit::Insert { before: 4, .. }])
            && offered[1] == [Edit::Delete(3)]
    );
}

#[test]
fn a_strategy_that_gets_nowhere_is_stopped() {
    struct Stubborn(Fix);
    impl Strategy for Stubborn {
        fn recover(&mut self, _: &mut Site<'_>) -> Option<Fix> {
            Some(self.0.clone())
        }
    }
    for fix in [Fix::default(), Fix::new(99, vec![Move::Insert(TerminalId::new(2)), Move::Keep])] {
        assert_eq!(outcome(STATEMENTS, "x = ;", &mut Stubborn(fix)), (vec![2], None));
    }
}

#[test]
fn features_see_the_mended_input_and_each_error() {
    struct Errors(Vec<usize>, usize);
    impl Feature<TerminalId> for Errors {
        fn after(&mut self, step: Step, _: Option<&TerminalId>) {
            self.1 += usize::from(matches!(step, Step::Shift { .. }));
            self.0.extend((step == Step::Error).then_some(self.1));
        }
    }
    let grammar = yacc(STATEMENTS);
    let mut features = (TreeBuilder::new(), Errors(Vec::new(), 0));
    parse_lr(
        &table(&grammar),
        tokens(&grammar, "x = ; x = n n ;"),
        &mut features,
        &mut Repair::new(),
        |terminal, _| terminal,
    );
    let tree = features.0.finish().unwrap();
    assert_eq!(
        names(&grammar, tree.preorder().filter_map(|node| node.token().copied())),
        "x = n ; x = n + n ;"
    );
    assert_eq!(features.1.0, [2, 7]);
}

#[test]
fn every_strategy_ends_and_what_it_accepts_is_a_sentence() {
    let mut random = Rng::with_seed(3);
    let mut repaired = 0;
    for (text, _) in random_grammars(11, true).take(60) {
        let grammar = yacc(&text.replace("'d'", "error"));
        let (bottom_up, top_down) = (table(&grammar), ll::Table::build(&grammar));
        let terminals =
            grammar.terminals().skip(1).chain([TerminalId::UNKNOWN]).collect::<Vec<_>>();
        let input: Vec<_> =
            (0..random.usize(..8)).map(|_| *random.choice(&terminals).unwrap()).collect();
        for strategy in
            [&mut Stop as &mut dyn Strategy, &mut Panic, &mut ErrorToken, &mut Repair::new()]
        {
            let (mut lr_tree, mut ll_tree) = (TreeBuilder::new(), TreeBuilder::new());
            let by_lr =
                parse_lr(&bottom_up, input.clone(), &mut lr_tree, strategy, |terminal, _| terminal);
            let by_ll =
                parse_ll(&top_down, input.clone(), &mut ll_tree, strategy, |terminal, _| terminal);
            assert_eq!(
                by_lr.faults.first().map(|fault| &fault.error),
                lr::parse(&bottom_up, input.clone(), &mut ()).err().as_ref()
            );
            assert_eq!(
                by_ll.faults.first().map(|fault| &fault.error),
                ll::parse(&top_down, input.clone(), &mut ()).err().as_ref()
            );
            for (report, tree) in [(by_lr, lr_tree), (by_ll, ll_tree)] {
                let edited: Vec<_> = report.input.iter().map(|piece| piece.terminal).collect();
                assert_eq!(tree.finish().is_some(), report.accepted, "{text}");
                assert!(!report.accepted || earley::accepts(&grammar, &edited), "{text}");
                repaired += usize::from(report.accepted && !report.faults.is_empty());
            }
        }
    }
    assert!(repaired > 100, "{repaired}");
}

#[test]
fn deep_stacks_and_long_runs_of_errors_are_no_trouble() {
    let deep = format!("x = {} ;", "( ".repeat(20_000));
    let noisy = "= ; x = n ; ".repeat(2_000);
    for strategy in [&mut Panic as &mut dyn Strategy, &mut ErrorToken, &mut Repair::new()] {
        assert_eq!(outcome(STATEMENTS, &deep, strategy).0, [20_002]);
        assert_eq!(outcome(STATEMENTS, &noisy, &mut AtMost::new(100, strategy)).0.len(), 101);
    }
}
