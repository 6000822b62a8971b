//! `mini grammar transform`, as a user runs it.

mod common;

use common::{mini, mini_with_input};

#[test]
fn the_expression_grammar_becomes_ll1_in_every_notation() {
    for notation in ["bnf", "ebnf", "yacc"] {
        let file = "programs/grammars/expr.bnf";
        let run =
            mini(&["grammar", "transform", file, "--remove-left-recursion", "--to", notation]);
        assert_eq!((run.status, run.stderr.as_str()), (Some(0), ""));
        let check = mini_with_input(&["grammar", "check", "-", "--method", "ll1"], &run.stdout);
        assert_eq!((check.status, check.stderr.as_str()), (Some(0), ""));
        assert!(check.stdout.contains("8 rules, 5 terminals, 5 nonterminals"), "{}", check.stdout);
    }
}

#[test]
fn what_is_lost_is_reported() {
    let arguments = ["grammar", "transform", "-", "--left-factor", "--error-format", "json"];
    let run = mini_with_input(&arguments, "%left '+' '*'\n%%\ne: e '+' e {} | e '*' e | error;");
    let codes: Vec<_> = run.diagnostics().iter().map(|remark| remark["code"].clone()).collect();
    assert_eq!(codes, ["precedence-lost", "ordinary-terminal", "actions-dropped"]);
    assert_eq!(run.stdout, "%left + *\n\ne  -> e e' | error\ne' -> + e | * e\n");
}
