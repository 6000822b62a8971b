//! The first place where two trees differ.

use crate::Node;

/// Two nodes that stand at the same position in their trees and are not alike.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Difference<'tree> {
    /// The node in the first tree.
    pub left: &'tree Node,
    /// The node in the second tree.
    pub right: &'tree Node,
    /// Whether the trees are the same but for their spans.
    pub only_spans: bool,
}

/// The first difference in preorder. One of shape or text is preferred to one of spans alone.
pub fn first_difference<'tree>(left: &'tree Node, right: &'tree Node) -> Option<Difference<'tree>> {
    let mut misplaced = None;
    for ((_, left), (_, right)) in left.preorder().zip(right.preorder()) {
        let alike = left.is_atom() == right.is_atom()
            && left.label() == right.label()
            && left.children().count() == right.children().count();
        if !alike {
            return Some(Difference { left, right, only_spans: false });
        }
        if left.span != right.span {
            misplaced.get_or_insert(Difference { left, right, only_spans: true });
        }
    }
    misplaced
}
