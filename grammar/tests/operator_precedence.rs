//! Floyd's relations, the precedence functions, and how declarations group operators.

mod common;

use common::parser::Parser;
use common::{bnf, names, tokens};
use mini_grammar::feature::{TreeNode, Walker};
use mini_grammar::{Grammar, Method, TerminalId, op};
use pretty_assertions::assert_eq;

/// Writes the input with brackets round each node of several children.
struct Brackets<'grammar>(&'grammar Grammar, String);

impl Walker<TerminalId> for Brackets<'_> {
    fn enter(&mut self, node: TreeNode<'_, TerminalId>) {
        self.1.extend((node.children().len() > 1).then_some('['));
        self.1.extend(node.token().map(|&token| self.0.name(token)));
    }

    fn between(&mut self, _: TreeNode<'_, TerminalId>, _: usize) {
        self.1.push(' ');
    }

    fn leave(&mut self, node: TreeNode<'_, TerminalId>) {
        self.1.extend((node.children().len() > 1).then_some(']'));
    }
}

/// Checks that operator precedence and LALR both group the input so, or stop so.
fn check(text: &str, input: &str, expected: &str) {
    let grammar = bnf(text);
    for method in [Method::OperatorPrecedence, Method::LALR] {
        let mut brackets = Brackets(&grammar, String::new());
        match Parser::new(&grammar, method).unwrap().tree(&tokens(&grammar, input)) {
            Ok(tree) => tree.walk(&mut brackets),
            Err(error) => {
                brackets.1 = format!("{}: {}", error.position, names(&grammar, error.expected))
            }
        }
        assert_eq!(brackets.1, expected, "{method}: {input} in {text}");
    }
}

fn conflicts(text: &str) -> Vec<String> {
    let table = op::Table::build(&bnf(text)).unwrap();
    table.conflicts().iter().map(|cell| names(table.grammar(), [cell.left, cell.right])).collect()
}

#[test]
fn the_relations_for_expressions_are_the_textbooks() {
    let grammar = bnf("E -> E + T | T \n T -> T * F | F \n F -> ( E ) | id");
    let table = op::Table::build(&grammar).unwrap();
    let terminals = tokens(&grammar, "+ * ( ) id $");
    let row = |&left: &TerminalId| {
        let cell =
            |&right| table.relations(left, right).map(|sign| sign.to_string()).collect::<String>();
        terminals.iter().map(|right| format!("{:1}", cell(right))).collect::<String>()
    };
    let rows: Vec<String> = terminals.iter().map(row).collect();
    assert_eq!(rows, ["><<><>", ">><><>", "<<<=< ", ">> > >", ">> > >", "<<< < "]);
}

#[test]
fn the_precedence_functions_are_the_dragon_books() {
    let grammar = bnf("%left +\n%left *\nE -> E + E | E * E | id");
    let functions = op::Table::build(&grammar).unwrap().functions().unwrap();
    let values =
        tokens(&grammar, "+ * id $").into_iter().map(|sign| (functions.f(sign), functions.g(sign)));
    assert_eq!(values.collect::<Vec<_>>(), [(2, 1), (4, 3), (4, 5), (0, 0)]);
}

#[test]
fn relations_that_go_round_in_a_circle_have_no_functions() {
    // f(a) = g(c) = f(b) = g(d), and yet a > d.
    let table = op::Table::build(&bnf("S -> a c | b c | b d | A d \n A -> a")).unwrap();
    assert_eq!((table.conflicts(), table.functions()), (&[][..], None));
}

#[test]
fn unary_minus_is_told_from_binary_by_the_token_before() {
    let tight = "%left -\n%left *\n%right NEG\nE -> E - E | E * E | - E %prec NEG | ( E ) | n";
    let loose = "%left -\n%left *\nE -> E - E | E * E | - E | ( E ) | n";
    let layered = "E -> E - T | T \n T -> T * F | F \n F -> - F | ( E ) | n";
    check(tight, "- n * n", "[[- n] * n]");
    check(layered, "- n * n", "[[- n] * n]");
    check(loose, "- n * n", "[- [n * n]]");
    for text in [tight, loose, layered] {
        assert_eq!(conflicts(text), [""; 0], "{text}");
        check(text, "- n - - - n", "[[- n] - [- [- n]]]");
        check(text, "( - n ) - n * - n", "[[( [- n] )] - [n * [- n]]]");
        check(text, "n - * n", "2: - ( n");
    }
}

#[test]
fn a_prefix_operator_after_a_tighter_one_keeps_its_own_precedence() {
    let text = "%left &\n%right !\n%left =\nE -> E & E | ! E | E = E | n";
    check(text, "n = ! n = n & n", "[[n = [! [n = n]]] & n]");
}

#[test]
fn associativity_decides_between_equals() {
    let grammar = |directive: &str| format!("{directive} ~\n%left +\nE -> E ~ E | E + E | n");
    check(&grammar("%left"), "n ~ n ~ n", "[[n ~ n] ~ n]");
    check(&grammar("%right"), "n ~ n ~ n", "[n ~ [n ~ n]]");
    check(&grammar("%nonassoc"), "n ~ n + n", "[n ~ [n + n]]");
    check(&grammar("%nonassoc"), "n ~ n + n ~ n", "5: $ +");
    assert_eq!(conflicts(&grammar("%precedence")), ["~ ~"]);
}

#[test]
fn else_goes_with_the_nearest_if() {
    let open = "S -> if c then S | if c then S else S | x";
    let settled = format!("%nonassoc then\n%nonassoc else\n{open}");
    assert_eq!((conflicts(open), conflicts(&settled)), (vec!["then else".to_owned()], vec![]));
    for text in [open, &settled] {
        check(text, "if c then if c then x else x", "[if c then [if c then x else x]]");
        check(
            text,
            "if c then if c then x else x else x",
            "[if c then [if c then x else x] else x]",
        );
    }
}

#[test]
fn a_conflict_names_a_rule_for_each_relation() {
    let grammar = bnf("E -> n | E + E");
    let (table, plus) = (op::Table::build(&grammar).unwrap(), tokens(&grammar, "+")[0]);
    let reasons = table.reasons(plus, plus).into_iter().map(|(sign, rule)| format!("{sign}{rule}"));
    assert_eq!(reasons.collect::<Vec<_>>(), ["<2", ">2"]);
}

#[test]
fn what_is_no_operator_grammar_is_told_why() {
    let reason = |text: &str| op::Table::build(&bnf(text)).unwrap_err().message;
    assert!(reason("S -> a S | ε").ends_with("rule 2, `S -> ε`, is empty"));
    assert!(reason("E -> E A E | n \n A -> +").ends_with("side by side, `E` and `A`"));
}
