//! A parser's stack that can go back to how it was when the last token was taken.
//!
//! LALR, SLR and LL(1) parsers may make a few steps on a wrong token before they notice. The tokens
//! that could have come must be read off the stack as it was before those steps.

#[derive(Clone, Debug)]
pub(crate) struct RewindStack<Entry> {
    entries: Vec<Entry>,
    /// How many entries at the bottom have not been popped since the last commit.
    untouched: usize,
    /// The committed entries that were popped since, topmost first.
    popped: Vec<Entry>,
}

impl<Entry: Copy> RewindStack<Entry> {
    pub(crate) fn new(entries: Vec<Entry>) -> Self {
        Self { untouched: entries.len(), entries, popped: Vec::new() }
    }

    #[inline]
    pub(crate) fn entries(&self) -> &[Entry] {
        &self.entries
    }

    #[inline]
    pub(crate) fn push(&mut self, entry: Entry) {
        self.entries.push(entry);
    }

    #[inline]
    pub(crate) fn pop(&mut self) -> Option<Entry> {
        let entry = self.entries.pop()?;
        if self.entries.len() < self.untouched {
            self.untouched -= 1;
            self.popped.push(entry);
        }
        Some(entry)
    }

    /// Makes the present contents the ones that [`rewind`](Self::rewind) goes back to.
    #[inline]
    pub(crate) fn commit(&mut self) {
        self.untouched = self.entries.len();
        self.popped.clear();
    }

    pub(crate) fn rewind(&mut self) {
        self.entries.truncate(self.untouched);
        self.entries.extend(self.popped.iter().rev());
        self.commit();
    }
}
