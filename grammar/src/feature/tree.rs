//! The concrete parse tree, as a feature, and a walk over it.
//!
//! The nodes lie in one array, so a tree of any height can be walked and dropped without recursion.

use std::ops::Range;

use super::{Feature, Step};
use crate::{RuleId, Symbol, TerminalId};

/// The feature that builds a [`Tree`], with any driver.
#[derive(Clone, Debug)]
pub struct TreeBuilder<Token> {
    tree: Tree<Token>,
    /// The finished nodes that have no parent yet.
    roots: Vec<usize>,
    /// For each rule that an LL parser is inside, the length of `roots` when it was expanded.
    starts: Vec<usize>,
    accepted: bool,
}

/// A parse tree with a leaf for each token and an inner node for each rule.
#[derive(Clone, Debug)]
pub struct Tree<Token> {
    /// Children come before their parents, so the root is last.
    nodes: Vec<Content<Token>>,
    children: Vec<usize>,
}

#[derive(Clone, Debug)]
enum Content<Token> {
    Leaf(TerminalId, Option<Token>),
    Inner(RuleId, Range<usize>),
}

/// A node of a [`Tree`].
#[derive(Debug)]
pub struct TreeNode<'tree, Token> {
    tree: &'tree Tree<Token>,
    index: usize,
}

/// Is called back as [`Tree::walk`] goes round a tree.
pub trait Walker<Token> {
    /// On the way into a node. Leaves get this call and [`leave`](Self::leave) too.
    fn enter(&mut self, _node: TreeNode<'_, Token>) {}
    /// Between two children of `node`, when `done` of them have been walked.
    fn between(&mut self, _node: TreeNode<'_, Token>, _done: usize) {}
    /// On the way out of a node.
    fn leave(&mut self, _node: TreeNode<'_, Token>) {}
}

impl<Token> TreeBuilder<Token> {
    /// Ready for one parse.
    pub fn new() -> Self {
        let tree = Tree { nodes: Vec::new(), children: Vec::new() };
        Self { tree, roots: Vec::new(), starts: Vec::new(), accepted: false }
    }

    /// The tree, if the input was accepted.
    pub fn finish(self) -> Option<Tree<Token>> {
        self.accepted.then_some(self.tree)
    }

    fn add(&mut self, content: Content<Token>) {
        self.roots.push(self.tree.nodes.len());
        self.tree.nodes.push(content);
    }

    fn add_parent(&mut self, rule: RuleId, first_child: usize) {
        let start = self.tree.children.len();
        self.tree.children.extend(self.roots.drain(first_child..));
        self.add(Content::Inner(rule, start..self.tree.children.len()));
    }
}

impl<Token> Default for TreeBuilder<Token> {
    fn default() -> Self {
        Self::new()
    }
}

impl<Token: Clone> Feature<Token> for TreeBuilder<Token> {
    fn after(&mut self, step: Step, token: Option<&Token>) {
        match step {
            Step::Shift { terminal, .. } | Step::Match(terminal) => {
                self.add(Content::Leaf(terminal, token.cloned()))
            }
            Step::Reduce { rule, length, .. } => self.add_parent(rule, self.roots.len() - length),
            Step::Unit(rule) => self.add_parent(rule, self.roots.len() - 1),
            Step::Expand(_) => self.starts.push(self.roots.len()),
            Step::Complete(rule) => {
                let start = self.starts.pop().unwrap_or(0);
                self.add_parent(rule, start);
            }
            Step::Accept => self.accepted = true,
            Step::Marker(_) | Step::Error => {}
        }
    }
}

impl<Token> Tree<Token> {
    /// The node of the start symbol.
    pub fn root(&self) -> TreeNode<'_, Token> {
        TreeNode { tree: self, index: self.nodes.len() - 1 }
    }

    /// Every node, each before its children.
    pub fn preorder(&self) -> impl Iterator<Item = TreeNode<'_, Token>> {
        let mut pending = vec![self.root()];
        std::iter::from_fn(move || {
            pending.pop().inspect(|node| pending.extend(node.children().rev()))
        })
    }

    /// Goes round the tree, depth first and from left to right.
    pub fn walk(&self, walker: &mut impl Walker<Token>) {
        walker.enter(self.root());
        let mut path = vec![(self.root(), 0)];
        while let Some((node, done)) = path.pop() {
            let Some(child) = node.child(done) else {
                walker.leave(node);
                continue;
            };
            if done > 0 {
                walker.between(node, done);
            }
            walker.enter(child);
            path.extend([(node, done + 1), (child, 0)]);
        }
    }
}

impl<'tree, Token> TreeNode<'tree, Token> {
    /// The rule of an inner node.
    pub fn rule(self) -> Option<RuleId> {
        match self.tree.nodes[self.index] {
            Content::Leaf(..) => None,
            Content::Inner(rule, _) => Some(rule),
        }
    }

    /// The token of a leaf. A leaf for the end of input has none.
    pub fn token(self) -> Option<&'tree Token> {
        match &self.tree.nodes[self.index] {
            Content::Leaf(_, token) => token.as_ref(),
            Content::Inner(..) => None,
        }
    }

    /// A leaf's terminal, or the left side of an inner node's rule.
    #[cfg(feature = "generator")]
    pub fn symbol(self, grammar: &crate::Grammar) -> Symbol {
        match self.tree.nodes[self.index] {
            Content::Leaf(terminal, _) => terminal.into(),
            Content::Inner(rule, _) => grammar[rule].lhs.into(),
        }
    }

    /// The children, from left to right.
    pub fn children(self) -> impl DoubleEndedIterator<Item = Self> + ExactSizeIterator {
        self.child_indices().iter().map(move |&index| Self { index, ..self })
    }

    /// The child at `position`, from 0.
    pub fn child(self, position: usize) -> Option<Self> {
        self.child_indices().get(position).map(|&index| Self { index, ..self })
    }

    fn child_indices(self) -> &'tree [usize] {
        match &self.tree.nodes[self.index] {
            Content::Leaf(..) => &[],
            Content::Inner(_, range) => &self.tree.children[range.clone()],
        }
    }
}

// Deriving these would require `Token` to be `Clone` and `Copy` too.
impl<Token> Clone for TreeNode<'_, Token> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<Token> Copy for TreeNode<'_, Token> {}
