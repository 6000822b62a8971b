//! A parser's stack that can go back to how it was when the last token was taken.
//!
//! LALR, SLR and LL(1) parsers may make a few steps on a wrong token before they notice. The tokens
//! that could have come must be read off the stack as it was before those steps.
//!
//! A pop only lowers the height. The entry stays in its slot, and is saved if a push overwrites it.

#[derive(Clone, Debug)]
pub(crate) struct RewindStack<Element> {
    slots: Vec<Element>,
    height: usize,
    committed_height: usize,
    /// The committed slots that were written since, each with what it held.
    overwritten: Vec<(usize, Element)>,
}

impl<Element: Copy> RewindStack<Element> {
    pub(crate) fn new(slots: Vec<Element>) -> Self {
        Self { height: slots.len(), committed_height: slots.len(), slots, overwritten: Vec::new() }
    }

    #[inline]
    pub(crate) fn entries(&self) -> &[Element] {
        &self.slots[..self.height]
    }

    /// The top entry, which must be there.
    #[inline]
    pub(crate) fn top(&self) -> Element {
        self.slots[self.height - 1]
    }

    #[inline(always)]
    pub(crate) fn push(&mut self, entry: Element) {
        let height = self.height;
        match self.slots.get_mut(height) {
            Some(slot) => {
                let old = std::mem::replace(slot, entry);
                if height < self.committed_height {
                    self.overwritten.push((height, old));
                }
            }
            None => self.slots.push(entry),
        }
        self.height = height + 1;
    }

    #[inline]
    pub(crate) fn pop(&mut self) -> Option<Element> {
        self.height = self.height.checked_sub(1)?;
        Some(self.slots[self.height])
    }

    /// Pops `count` entries, which must be there.
    #[inline]
    pub(crate) fn discard(&mut self, count: usize) {
        self.height -= count;
    }

    /// Makes the present contents the ones that [`rewind`](Self::rewind) goes back to.
    #[inline]
    pub(crate) fn commit(&mut self) {
        self.committed_height = self.height;
        self.overwritten.clear();
    }

    /// A push and then a commit, for which nothing need be saved.
    #[inline(always)]
    pub(crate) fn push_and_commit(&mut self, entry: Element) {
        self.committed_height = 0;
        self.push(entry);
        self.commit();
    }

    pub(crate) fn rewind(&mut self) {
        for (height, entry) in self.overwritten.drain(..).rev() {
            self.slots[height] = entry;
        }
        self.height = self.committed_height;
    }
}
