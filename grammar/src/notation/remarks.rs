//! The notes and warnings that CUP's reader leaves on what it passes over.

use crate::Diagnostic;

/// Keeps at most five diagnostics with the same code, and drops repeated messages.
#[derive(Default)]
pub(super) struct Remarks(pub(super) Vec<Diagnostic>);

impl Remarks {
    pub(super) fn add(&mut self, remark: Diagnostic) {
        const MOST_OF_A_KIND: usize = 5;
        let is_new = self.0.iter().all(|earlier| earlier.message != remark.message);
        if is_new
            && self.0.iter().filter(|earlier| earlier.code == remark.code).count() < MOST_OF_A_KIND
        {
            self.0.push(remark);
        }
    }
}
