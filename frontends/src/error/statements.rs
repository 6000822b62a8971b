//! Statements with a piece missing, or in the shape that another language gives them.

use mini_diagnostic::Diagnostic;
use mini_lexer::TokenKind::*;

use super::plain;
use super::scene::Scene;
use crate::token_groups::{EXPRESSION_STARTS, INFIX_OPERATORS, STATEMENT_STARTS};

const FOR_HELP: &str = "the head of a `for` has three parts with `;` between them: \
                        `for (i = 0; i < n; i = i + 1)`";

/// A statement could end here, and what follows looks like the next one.
pub(super) fn missing_semicolon(scene: &Scene) -> Option<Diagnostic> {
    let starts_anew = match (scene.found.kind, scene.kind(1)) {
        (Eof | RightBrace | Else, _) | (Ident, Assign) | (Read, Ident) => true,
        (Ident, Semicolon | Comma) | (Read | LeftBrace, _) => false,
        (Ident, _) => scene.is_on_new_line(),
        (found, _) => STATEMENT_STARTS.contains(found),
    };
    (starts_anew && scene.expects(Semicolon) && !scene.expects_statement()).then(|| {
        Diagnostic::error("missing-semicolon", "a `;` is missing at the end of a statement")
            .at(scene.gap(), "add `;` here")
            .with_help("a statement ends with `;`, even at the end of a line or before `}`")
    })
}

/// `print "sum" x;`
pub(super) fn missing_comma(scene: &Scene) -> Option<Diagnostic> {
    let is_item = matches!(scene.found.kind, Ident | Int | String);
    let beside_string = scene.kind(-1) == String || scene.found.kind == String;
    let in_list = scene.expects(Comma) && scene.expects(Star);
    (is_item && beside_string && in_list && !scene.touches_next(-1)).then(|| {
        Diagnostic::error("missing-comma", "a `,` is missing between two items")
            .at(scene.gap(), "add `,` here")
            .with_help("separate the items with commas: `print \"sum\", x;`")
    })
}

/// `f(a, b,)` and `print a,;`
pub(super) fn trailing_comma(scene: &Scene) -> Option<Diagnostic> {
    let end = if scene.is_inside(Ident) { RightParen } else { Semicolon };
    (scene.kind(-1) == Comma && scene.found.kind == end).then(|| {
        Diagnostic::error("trailing-comma", "a list cannot end with `,`")
            .at(scene.span(-1), "nothing follows this")
            .with_help("remove the `,`, or add the item that is missing")
    })
}

/// `if x > 1` and `if (a) && (b)`
pub(super) fn missing_parentheses(scene: &Scene) -> Option<Diagnostic> {
    let keyword = match scene.found.kind {
        found if EXPRESSION_STARTS.contains(found) && !scene.expects_statement() => -1,
        found if INFIX_OPERATORS.contains(found) && !EXPRESSION_STARTS.contains(found) => {
            scene.before_group(-1, RightParen).filter(|&at| scene.kind(at) != For)?
        }
        _ => return None,
    };
    let text = scene.text(keyword);
    let help = match scene.kind(keyword) {
        If | While => format!("put the whole condition in parentheses: `{text} (x > 1)`"),
        For => FOR_HELP.to_owned(),
        _ => return None,
    };
    Some(plain::error("missing-parentheses", scene).with_help(help))
}

/// `for (i = 0, i < n, ...)` and `for (i in a)`
pub(super) fn for_head(scene: &Scene) -> Option<Diagnostic> {
    let is_misshapen = matches!(scene.found.kind, Comma | Semicolon | RightParen | Ident);
    let part_could_end = scene.expects(Semicolon) || scene.expects(RightParen);
    (scene.is_inside(For) && is_misshapen && part_could_end)
        .then(|| plain::error("for-head", scene).with_help(FOR_HELP))
}

/// `print("a", b);`, `print();` and `print;`
pub(super) fn print_form(scene: &Scene) -> Option<Diagnostic> {
    let is_empty = match scene.found.kind {
        Comma if scene.is_inside(Print) && scene.expects(RightParen) => false,
        RightParen if scene.is_inside(Print) && scene.kind(-1) == LeftParen => true,
        Semicolon if scene.kind(-1) == Print => true,
        _ => return None,
    };
    Some(if is_empty {
        Diagnostic::error("empty-print", "`print` needs something to print")
            .at(scene.found.span, "expected an expression")
            .with_help("for an empty line, write `println();`")
    } else {
        Diagnostic::error("print-parentheses", "`print` takes its items without parentheses")
            .at(scene.found.span, "a `,` cannot stand inside these parentheses")
            .at(scene.span(scene.innermost()?), "remove this and its `)`")
            .with_help("write `print \"sum\", x;`, or with a format `println(\"sum %d\", x);`")
    })
}

/// `read(x);`, `x = read();` and `read x, y;`
pub(super) fn read_form(scene: &Scene) -> Option<Diagnostic> {
    let help = match (scene.kind(-2), scene.kind(-1), scene.found.kind) {
        (_, Read, LeftParen) => "`read` takes no parentheses: write `read x;` or `x = read;`",
        (Read, Ident, Comma) => "each `read` fills one variable: write `read x; read y;`",
        _ => return None,
    };
    Some(plain::error("read-form", scene).with_help(help))
}

/// An `else` that follows no `if`, or has a condition.
pub(super) fn stray_else(scene: &Scene) -> Option<Diagnostic> {
    if scene.kind(-1) == Else && scene.found.kind == LeftParen {
        let help = "`else` has no condition of its own; write `else if (condition)`";
        return Some(plain::error("else-condition", scene).with_help(help));
    }
    if scene.found.kind != Else || !follows_statement(scene) {
        return None;
    }
    let error = Diagnostic::error("else-without-if", "this `else` has no `if`")
        .at(scene.found.span, "no `if` ends just before this");
    Some(match semicolon_that_ends_if(scene) {
        Some(semicolon) => {
            error.at(scene.span(semicolon), "this `;` ends the `if`").with_help("remove the `;`")
        }
        None => error.with_help(
            "an `if` governs one statement, and has one `else`; put several between `{` and `}`",
        ),
    })
}

/// The `;` in `if (x) { ... }; else` or in `if (x); { ... } else`.
fn semicolon_that_ends_if(scene: &Scene) -> Option<isize> {
    let (semicolon, head) = match scene.before_group(-1, RightBrace) {
        Some(before_block) => (before_block, scene.before_group(before_block - 1, RightParen)?),
        None => (-1, scene.head_of_block(-2)?),
    };
    (scene.kind(semicolon) == Semicolon && scene.kind(head) == If).then_some(semicolon)
}

/// `x + 1;`, `x == 1;` and `"hello";`
pub(super) fn bare_expression(scene: &Scene) -> Option<Diagnostic> {
    let found = scene.found.kind;
    let follows_target = scene.expects(Assign) && !scene.expects(Star) && !scene.expects(Semicolon);
    let is_bare = if follows_target || scene.follows_leading_call() {
        found == Semicolon || INFIX_OPERATORS.contains(found)
    } else {
        EXPRESSION_STARTS.contains(found) && follows_statement(scene)
    };
    let help = match found {
        Equal if follows_target => "`==` compares; to assign, write `=`",
        _ => "show the value with `print`, or store it with `name = ...`",
    };
    is_bare.then(|| {
        let mut error = plain::error("bare-expression", scene).with_help(help);
        error.message = "an expression alone is not a statement".to_owned();
        error
    })
}

/// Whether the error comes between statements, not where one is due as a body.
fn follows_statement(scene: &Scene) -> bool {
    scene.expects_statement() && matches!(scene.kind(-1), Semicolon | LeftBrace | RightBrace | Eof)
}
