//! Operators from other languages, and comparisons in a row.

use mini_diagnostic::Diagnostic;
use mini_diagnostic::wording::quoted;
use mini_lexer::TokenKind::{
    And, Assign, Ident, Int, LeftParen, Minus, Plus, RightBracket, RightParen, Semicolon, Star,
};

use super::scene::Scene;
use crate::token_groups::{ARITHMETIC_OPERATORS, COMPARISONS, EQUALITIES, RELATIONS};

/// `i++`, `i--` and `++i`. In an expression both signs are taken, and the error comes after them.
pub(super) fn increment(scene: &Scene) -> Option<Diagnostic> {
    let is_doubled = |first: isize| {
        matches!(scene.kind(first), Plus | Minus)
            && scene.kind(first + 1) == scene.kind(first)
            && scene.touches_next(first)
    };
    let first = [0, -2].into_iter().find(|&first| is_doubled(first))?;
    let target = if first == 0 && scene.expects_statement() {
        let name = if scene.kind(3) == Semicolon { scene.text(2) } else { "i" };
        (scene.kind(2) == Ident).then_some(name)?
    } else {
        target_before(scene, first)?
    };
    let sign = scene.text(first);
    Some(
        Diagnostic::error("increment", format!("mini has no `{sign}{sign}`"))
            .at(scene.span(first).to(scene.span(first + 1)), "not an operator")
            .with_help(format!("write {}", quoted(&format!("{target} = {target} {sign} 1")))),
    )
}

/// `x += 1`
pub(super) fn compound_assignment(scene: &Scene) -> Option<Diagnostic> {
    let first = [0, -1].into_iter().find(|&first| {
        ARITHMETIC_OPERATORS.contains(scene.kind(first))
            && scene.kind(first + 1) == Assign
            && scene.touches_next(first)
    })?;
    let (target, operator) = (target_before(scene, first)?, scene.text(first));
    let value = match (scene.kind(first + 2), scene.kind(first + 3)) {
        (Int | Ident, Semicolon | RightParen) => scene.text(first + 2),
        _ => "(...)",
    };
    let rewritten = quoted(&format!("{target} = {target} {operator} {value}"));
    Some(
        Diagnostic::error("compound-assignment", format!("mini has no `{operator}=`"))
            .at(scene.span(first).to(scene.span(first + 1)), "not an operator")
            .with_help(format!("write {rewritten}")),
    )
}

/// The text of the variable or element that ends just before `offset`.
fn target_before<'source>(scene: &Scene<'source>, offset: isize) -> Option<&'source str> {
    let last = offset - 1;
    let name = scene.before_group(last, RightBracket).unwrap_or(last);
    (scene.kind(name) == Ident)
        .then(|| &scene.source[scene.span(name).to(scene.span(last)).range()])
}

/// `=<`, `===` and others that are read as two tokens.
pub(super) fn unknown_operator(scene: &Scene) -> Option<Diagnostic> {
    let help = match (scene.text(-1), scene.text(0), scene.touches_next(-1)) {
        ("=", "<", true) => "write `<=`",
        ("=", ">", true) => "write `>=`",
        ("==", "=", true) => "write `==`",
        ("!=", "=", true) | ("<", ">", true) => "write `!=`",
        ("<", "<", true) => "to shift left by `n` bits, multiply by `2 ** n`",
        (">", ">", true) => "to shift right by `n` bits, divide by `2 ** n`",
        ("<" | ">" | "=", "=", false) => "write the operator without a space inside it",
        _ => return None,
    };
    let span = scene.span(-1).to(scene.found.span);
    let message = format!("mini has no {}", quoted(&scene.source[span.range()]));
    Some(Diagnostic::error("unknown-operator", message).at(span, "not an operator").with_help(help))
}

/// `a and b`, `a or b` and `not a`
pub(super) fn word_operator(scene: &Scene) -> Option<Diagnostic> {
    let starts_operand = matches!(scene.found.kind, Ident | Int) && !scene.is_on_new_line();
    let (word, symbol) = match (scene.text(-1), scene.text(0)) {
        _ if !scene.expects(And) || scene.kind(1) == Assign => return None,
        (_, "and" | "AND") => (0, "&&"),
        (_, "or" | "OR") => (0, "||"),
        ("not" | "NOT", _) if starts_operand && scene.expects(LeftParen) => (-1, "!(...)"),
        _ => return None,
    };
    Some(
        Diagnostic::error("word-operator", format!("`{}` is not an operator", scene.text(word)))
            .at(scene.span(word), "read as a name")
            .with_help(format!("write `{symbol}`")),
    )
}

/// `1 < x < 5` and `a == b == c`: the one place where arithmetic may follow but a comparison not.
pub(super) fn chained_comparison(scene: &Scene) -> Option<Diagnostic> {
    let found = scene.found.kind;
    if !COMPARISONS.contains(found) || !scene.expects(Star) {
        return None;
    }
    let group = if RELATIONS.contains(found) { RELATIONS } else { EQUALITIES };
    let skip_operand = |&at: &isize| {
        let before = scene.before_group(at, RightParen).or(scene.before_group(at, RightBracket));
        Some(before.unwrap_or(at - 1))
    };
    let earlier = std::iter::successors(Some(-1), skip_operand)
        .take(scene.before.len())
        .find(|&at| group.contains(scene.kind(at)))?;
    let (first, second) = (scene.text(earlier), scene.text(0));
    Some(
        Diagnostic::error("chained-comparison", "comparisons cannot be chained")
            .at(scene.found.span, "a second comparison")
            .at(scene.span(earlier), "the first")
            .with_help(format!(
                "join two comparisons with `&&`: for `a {first} b {second} c`, \
                 write `a {first} b && b {second} c`"
            )),
    )
}
