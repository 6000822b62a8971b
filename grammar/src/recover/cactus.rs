//! Every stack that a parser has had or might have, kept at once.
//!
//! Each entry points to the one below it and is never changed, so a whole stack is one number.
//! That makes it free to go back a few tokens, and to try many continuations side by side.

use std::hash::{BuildHasher, Hash};

use rustc_hash::FxBuildHasher;

use super::Trial;
use crate::TerminalId;
use crate::input::{Outcome, OverLimit};
use crate::stack::Stack;

/// A table of either kind, run on a cactus of its own kind of entries.
pub(super) trait Recogniser {
    /// The stack after `terminal`, which has `position` tokens before it.
    fn try_feed(
        &mut self,
        stack: Trial,
        terminal: TerminalId,
        position: usize,
    ) -> Result<(Outcome, Trial), OverLimit>;
    /// The same, for a caller that need not know why the parser was stopped.
    fn feed(&mut self, stack: Trial, terminal: TerminalId, position: usize) -> (Outcome, Trial) {
        self.try_feed(stack, terminal, position).unwrap_or((Outcome::Endless, stack))
    }
    /// The stack without its top, and how many tokens had been taken when that top was pushed.
    fn below(&self, stack: Trial) -> Option<(Trial, usize)>;
    /// How many entries there are, which is also a measure of the work done.
    fn size(&self) -> usize;
    /// Forgets the entries that were made since the size was `size`.
    fn truncate(&mut self, size: usize);
}

pub(super) struct Cactus<Entry, Feed> {
    nodes: Vec<Node<Entry>>,
    feed: Feed,
}

struct Node<Entry> {
    entry: Entry,
    below: Trial,
    height: u32,
    position: u32,
}

/// A [`Stack`] that grows the cactus.
pub(super) struct Branch<'cactus, Entry> {
    nodes: &'cactus mut Vec<Node<Entry>>,
    top: Trial,
    position: u32,
}

impl<Entry: Copy + Hash, Feed: Fn(&mut Branch<'_, Entry>, TerminalId) -> Result<Outcome, OverLimit>>
    Cactus<Entry, Feed>
{
    /// A cactus, and its first stack, which holds `bottom`.
    pub(super) fn new(bottom: Entry, feed: Feed) -> (Self, Trial) {
        let mut nodes = Vec::with_capacity(1024);
        let mut branch = Branch { nodes: &mut nodes, top: Trial::EMPTY, position: 0 };
        branch.push(bottom);
        let start = branch.top;
        (Self { nodes, feed }, start)
    }
}

impl<Entry, Feed: Fn(&mut Branch<'_, Entry>, TerminalId) -> Result<Outcome, OverLimit>> Recogniser
    for Cactus<Entry, Feed>
{
    fn try_feed(
        &mut self,
        stack: Trial,
        terminal: TerminalId,
        position: usize,
    ) -> Result<(Outcome, Trial), OverLimit> {
        let mut branch = Branch { nodes: &mut self.nodes, top: stack, position: position as u32 };
        // A bison grammar may name the end of input in its rules.
        for _ in 0..Outcome::SUSPICIOUS_STEPS {
            match (self.feed)(&mut branch, terminal)? {
                Outcome::Taken if terminal == TerminalId::END => {}
                outcome => return Ok((outcome, branch.top)),
            }
        }
        Ok((Outcome::Endless, stack))
    }

    fn below(&self, stack: Trial) -> Option<(Trial, usize)> {
        self.nodes.get(stack.node as usize).map(|node| (node.below, node.position as usize))
    }

    fn size(&self) -> usize {
        self.nodes.len()
    }

    fn truncate(&mut self, size: usize) {
        self.nodes.truncate(size);
    }
}

impl<Entry> Branch<'_, Entry> {
    /// Notes that the top entry stands for the token just taken, and so ends after it.
    pub(super) fn count_token(&mut self) {
        if let Some(node) = self.nodes.last_mut() {
            node.position += 1;
        }
    }
}

impl<Entry: Copy + Hash> Stack<Entry> for Branch<'_, Entry> {
    fn height(&self) -> usize {
        self.nodes.get(self.top.node as usize).map_or(0, |node| node.height as usize)
    }

    fn top(&self) -> Option<Entry> {
        self.nodes.get(self.top.node as usize).map(|node| node.entry)
    }

    fn push(&mut self, entry: Entry) {
        let node = Node {
            entry,
            below: self.top,
            height: self.height() as u32 + 1,
            position: self.position,
        };
        let fingerprint = FxBuildHasher.hash_one((self.top.fingerprint, entry));
        self.top = Trial { node: self.nodes.len() as u32, fingerprint };
        self.nodes.push(node);
    }

    fn pop(&mut self) -> Option<Entry> {
        let node = self.nodes.get(self.top.node as usize)?;
        self.top = node.below;
        Some(node.entry)
    }
}
