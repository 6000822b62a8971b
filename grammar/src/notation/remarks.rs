//! The notes and warnings that a reader leaves on what it drops or approximates.

use crate::{Diagnostic, Span};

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

    pub(super) fn note(
        &mut self,
        span: Span,
        reading: impl Into<String>,
        otherwise: impl Into<String>,
    ) {
        self.add(Diagnostic::note("grammar-reading", reading).at(span, "").with_help(otherwise));
    }
}
