//! Rewrites what a dialect's tree may hold, but mini's syntax cannot say, into what means the same.
//!
//! | Tree | Written as |
//! |---|---|
//! | the name `print` | `print_`, with as many `_` as make it new |
//! | the statement `(+ a b)` | `if (a + b) {}` |
//! | the integer `-1` | `(neg 1)` |

use std::borrow::Cow;
use std::collections::{HashMap, HashSet};

use crate::{BinaryOp, KEYWORDS, Kind, Node, Span, Text, UnaryOp};

/// `program`, or an equivalent of it that a parser could have built.
pub(super) fn writable(program: &Node) -> Cow<'_, Node> {
    let new_names = new_names(program);
    let is_odd = |(_, node): (usize, &Node)| {
        matches!(node.kind, Kind::Int(..0))
            || node.children().enumerate().any(|(position, child)| {
                holds_statement(&node.kind, position) && is_bare_expression(child)
            })
    };
    if new_names.is_empty() && !is_bare_expression(program) && !program.preorder().any(is_odd) {
        return Cow::Borrowed(program);
    }
    let mut program = program.clone();
    let mut pending = vec![(true, &mut program)];
    while let Some((is_statement, node)) = pending.pop() {
        if is_statement && is_bare_expression(node) {
            let parts = [node.take_kind(), Kind::Seq(Box::new([]))];
            node.kind = Kind::If(Box::new(parts.map(unplaced)));
        }
        match &mut node.kind {
            Kind::Int(value @ ..0) => node.kind = negative(*value),
            Kind::Name { text, .. } => rename(text, &new_names),
            Kind::Call(call) => rename(&mut call.name, &new_names),
            Kind::Define(define) => rename(&mut define.head.name, &new_names),
            _ => {}
        }
        let positions = 0..node.children().count();
        let roles: Vec<bool> = positions.map(|at| holds_statement(&node.kind, at)).collect();
        pending.extend(roles.into_iter().zip(node.children_mut()));
    }
    Cow::Owned(program)
}

/// A new name for each keyword that the program uses as a name.
fn new_names(program: &Node) -> HashMap<&'static str, Text> {
    let names = program.preorder().filter_map(|(_, node)| match &node.kind {
        Kind::Name { text, .. } => Some(text.as_str()),
        _ => node.function_name(),
    });
    let names: HashSet<&str> = names.collect();
    let with_new_name = |keyword: &'static str| {
        let mut name = keyword.to_owned();
        while names.contains(name.as_str()) {
            name.push('_');
        }
        (keyword, name.into())
    };
    KEYWORDS.iter().copied().filter(|keyword| names.contains(keyword)).map(with_new_name).collect()
}

fn rename(name: &mut Text, new_names: &HashMap<&'static str, Text>) {
    if let Some(new) = new_names.get(name.as_str()) {
        *name = new.clone();
    }
}

fn holds_statement(parent: &Kind, position: usize) -> bool {
    match parent {
        Kind::Seq(_) => true,
        Kind::If(_) | Kind::IfElse(_) | Kind::While(_) => position > 0,
        Kind::Do(_) => position == 0,
        Kind::For(_) => position == 3,
        _ => false,
    }
}

/// Whether it is an expression that mini does not take as a statement.
fn is_bare_expression(node: &Node) -> bool {
    match &node.kind {
        Kind::Assign(parts) => !matches!(parts[0].kind, Kind::Name { .. } | Kind::Index(_)),
        Kind::Int(_) | Kind::Str(_) | Kind::Name { .. } | Kind::Read(None) => true,
        Kind::Unary(..) | Kind::Binary(..) | Kind::Index(_) => true,
        _ => false,
    }
}

fn negative(value: i64) -> Kind {
    match value.checked_neg() {
        Some(size) => Kind::Unary(UnaryOp::Neg, Box::new(unplaced(Kind::Int(size)))),
        None => {
            let parts = [negative(value + 1), Kind::Int(1)];
            Kind::Binary(BinaryOp::Sub, Box::new(parts.map(unplaced)))
        }
    }
}

fn unplaced(kind: Kind) -> Node {
    Node::new(kind, Span::default())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_smallest_integer_is_written_as_a_difference() {
        let print = unplaced(Kind::Print(Box::new([unplaced(Kind::Int(i64::MIN))])));
        assert_eq!(crate::print::source(&print), "print -9223372036854775807 - 1;\n");
    }
}
