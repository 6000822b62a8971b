//! The standard traits, written by hand because the derived ones overflow the stack on a tall tree.

use std::fmt;

use crate::{Node, first_difference, print};

/// Runs one level of a recursion over a tree, on a fresh piece of stack if this one is nearly full.
#[inline]
pub fn with_stack<Output>(level: impl FnOnce() -> Output) -> Output {
    // A level may call the lexer, whose frame alone takes over 200 KiB in unoptimised code.
    const RED_ZONE: usize = if cfg!(debug_assertions) { 512 << 10 } else { 128 << 10 };
    const NEW_PIECE: usize = 4 << 20;
    stacker::maybe_grow(RED_ZONE, NEW_PIECE, level)
}

impl Drop for Node {
    #[inline]
    fn drop(&mut self) {
        if !self.is_atom() {
            drop_children(self);
        }
    }
}

#[inline(never)]
fn drop_children(node: &mut Node) {
    with_stack(|| drop(node.take_kind()));
}

impl Clone for Node {
    fn clone(&self) -> Self {
        with_stack(|| Self::new(self.kind.clone(), self.span))
    }
}

/// Equal trees have the same shape, text and spans.
impl PartialEq for Node {
    fn eq(&self, other: &Self) -> bool {
        first_difference(self, other).is_none()
    }
}

impl Eq for Node {}

impl fmt::Debug for Node {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{} at {:?}", print::sexpr(self), self.span)
    }
}
