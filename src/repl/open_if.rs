//! An `if` at the end of an entry, which a later line may give an `else`.
//!
//! At a terminal the `if` runs at once. It is first given an `else` that only leaves a mark, so the
//! real one can later be run or skipped without a second look at the condition.

use std::mem;

use mini_ast::{Kind, Node, Span};

/// The global that holds the mark. No program can spell its name.
pub const MARK: &str = "<else is due>";

#[derive(Clone, Copy, PartialEq)]
pub enum OpenIf {
    None,
    /// Its `else` would be the last thing to run, so it can come later.
    Last,
    /// It is the body of a loop or of another `if`, which must not start without the `else`.
    Nested,
}

/// What an `else` after `statement` would belong to.
pub fn find(mut statement: &Node) -> OpenIf {
    let (mut found, mut is_nested) = (OpenIf::None, false);
    loop {
        statement = match &statement.kind {
            Kind::IfElse(parts) => &parts[2],
            Kind::If(_) if is_nested => return OpenIf::Nested,
            Kind::If(parts) => {
                (found, is_nested) = (OpenIf::Last, true);
                &parts[1]
            }
            Kind::While(parts) => {
                is_nested = true;
                &parts[1]
            }
            Kind::For(parts) => {
                is_nested = true;
                &parts[3]
            }
            _ => return found,
        };
    }
}

/// Gives the `if` at the end of a chain an `else` that sets [`MARK`] to `value`.
pub fn mark(statement: &mut Node, value: i64) {
    let mut next = Some(statement);
    while let Some(statement) = next.take() {
        let leaf = |kind| Node::new(kind, Span::point(statement.span.start()));
        let set = leaf(Kind::Assign(Box::new([leaf(Kind::name(MARK)), leaf(Kind::Int(value))])));
        if let Kind::If(parts) = &mut statement.kind {
            let [condition, then] =
                parts.each_mut().map(|part| mem::replace(part, Node::new(Kind::Empty, set.span)));
            statement.kind = Kind::IfElse(Box::new([condition, then, set]));
        } else if let Kind::IfElse(parts) = &mut statement.kind {
            next = Some(&mut parts[2]);
        }
    }
}
