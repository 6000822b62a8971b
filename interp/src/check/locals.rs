//! The locals in scope, as a stack. A local's number is its position, so blocks that follow one
//! another share slots. A map finds the innermost local of a name in one step.

use std::mem;

use mini_ast::{Span, Text};
use rustc_hash::FxHashMap;

use crate::runtime::memory::slot_of_local;

#[derive(Default)]
pub(super) struct Locals {
    stack: Vec<Local>,
    innermost: FxHashMap<Text, u32>,
    /// Where the innermost block's locals start, or `None` outside all blocks.
    block_start: Option<usize>,
    frame_size: usize,
}

struct Local {
    name: Text,
    span: Span,
    /// The number of the outer local of the same name.
    hides: Option<u32>,
}

/// The block to go back to when an inner one closes.
pub(super) struct OuterBlock(Option<usize>);

impl Locals {
    pub(super) fn open_block(&mut self) -> OuterBlock {
        OuterBlock(self.block_start.replace(self.stack.len()))
    }

    pub(super) fn close_block(&mut self, outer: OuterBlock) {
        let start = mem::replace(&mut self.block_start, outer.0).unwrap_or(0);
        for local in self.stack.drain(start..).rev() {
            match local.hides {
                Some(outer) => self.innermost.insert(local.name, outer),
                None => self.innermost.remove(&local.name),
            };
        }
    }

    pub(super) fn at_top_level(&self) -> bool {
        self.block_start.is_none()
    }

    /// Adds a local to the innermost block, and gives its slot.
    pub(super) fn declare(&mut self, name: &Text, span: Span) -> u32 {
        let number = self.stack.len() as u32;
        let hides = self.innermost.insert(name.clone(), number);
        self.stack.push(Local { name: name.clone(), span, hides });
        self.frame_size = self.frame_size.max(self.stack.len());
        slot_of_local(number)
    }

    pub(super) fn slot(&self, name: &str) -> Option<u32> {
        self.innermost.get(name).copied().map(slot_of_local)
    }

    /// Where the innermost block has declared `name`, if it has.
    pub(super) fn in_this_block(&self, name: &str) -> Option<Span> {
        let number = *self.innermost.get(name)? as usize;
        (number >= self.block_start?).then(|| self.stack[number].span)
    }

    /// The most locals that have been in scope at once. The count then starts again.
    pub(super) fn take_frame_size(&mut self) -> usize {
        mem::take(&mut self.frame_size)
    }
}
