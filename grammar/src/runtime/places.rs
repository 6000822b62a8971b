//! The places of the symbols on a parser's stack, for `@1` and `@$`.

use std::ops::Range;

#[derive(Debug, Default)]
pub struct Places(Vec<Range<usize>>);

impl Places {
    #[inline]
    pub fn shift(&mut self, place: Range<usize>) {
        self.0.push(place);
    }

    /// The place of the symbol that has `depth` others above it.
    #[inline]
    pub fn below(&self, depth: usize) -> Range<usize> {
        self.0[self.0.len() - 1 - depth].clone()
    }

    /// From the first to the last byte of the top `length` symbols. If they have no text, it is the
    /// empty place after the symbol before them.
    #[inline]
    pub fn of_top(&self, length: usize) -> Range<usize> {
        let mut filled = self.0[self.0.len() - length..].iter().filter(|place| !place.is_empty());
        let Some(first) = filled.next() else {
            let end = self.0.last().map_or(0, |last| last.end);
            return end..end;
        };
        first.start..filled.next_back().unwrap_or(first).end
    }

    #[inline]
    pub fn reduce(&mut self, length: usize) {
        let whole = self.of_top(length);
        self.0.truncate(self.0.len() - length);
        self.0.push(whole);
    }
}
