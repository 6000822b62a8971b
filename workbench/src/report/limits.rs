//! How much of each part a page holds, so that it stays a few megabytes for any grammar.

/// The steps of one parser that are kept.
pub const STEPS: usize = 5_000;
/// The conflicts of the chosen method that are explained.
pub const CONFLICTS: usize = 100;
/// The conflicts of each other method that are explained.
pub const OTHER_CONFLICTS: usize = 10;
/// The sentences that are shown, the tokens that one may have, and the steps for finding them.
pub const SENTENCES: usize = 10;
pub const SENTENCE_TOKENS: usize = 200;
pub const SENTENCE_STEPS: usize = 5_000_000;
/// The characters of a sentence that are shown.
pub const SENTENCE_LENGTH: usize = 10_000;

pub const RULE_BYTES: usize = 600_000;
pub const SOURCE_BYTES: usize = 200_000;
pub const RAILROAD_BYTES: usize = 1_000_000;
pub const SET_BYTES: usize = 400_000;
pub const CONFLICT_BYTES: usize = 500_000;
pub const TABLE_BYTES: usize = 600_000;
pub const STATE_BYTES: usize = 1_000_000;
/// The filled cells in the rows that the kept steps read.
pub const VISITED_CELLS: usize = 400_000;
/// The characters of a name that the scripts get.
pub const NAME_LENGTH: usize = 200;

/// The bytes that a part may still take. The piece that uses them up is the last to be kept.
pub struct Budget(pub usize);

impl Budget {
    pub fn is_spent(&self) -> bool {
        self.0 == 0
    }

    pub fn spend(&mut self, bytes: usize) {
        self.0 = self.0.saturating_sub(bytes);
    }

    /// As many of `pieces` as fit. The others are never made. One that is larger than the whole
    /// budget ends the list.
    pub fn take(mut self, mut pieces: impl Iterator<Item = String>) -> Vec<String> {
        let (mut kept, whole) = (Vec::new(), self.0);
        while !self.is_spent()
            && let Some(piece) = pieces.next().filter(|piece| piece.len() <= whole)
        {
            self.spend(piece.len());
            kept.push(piece);
        }
        kept
    }
}
