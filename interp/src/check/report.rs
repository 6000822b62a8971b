//! Keeps the first few errors and warnings in source order, and counts the rest.
//!
//! A diagnostic is built only if it is going to be kept. Finding a near name looks at every name,
//! so building them all would take quadratic time on a file that is full of errors.

use mini_ast::Span;
use mini_diagnostic::Diagnostic;

/// How many errors are kept, and how many warnings.
const SHOWN: usize = 20;

#[derive(Default)]
pub(crate) struct Report {
    errors: Earliest,
    warnings: Earliest,
}

#[derive(Default)]
struct Earliest {
    kept: Vec<(usize, Diagnostic)>,
    found: usize,
}

impl Report {
    #[cold]
    #[inline(never)]
    pub(super) fn error(&mut self, span: Span, build: impl FnOnce(Span) -> Diagnostic) {
        self.errors.add(span, build);
    }

    #[cold]
    #[inline(never)]
    pub(super) fn warning(&mut self, span: Span, build: impl FnOnce(Span) -> Diagnostic) {
        self.warnings.add(span, build);
    }

    pub(super) fn has_errors(&self) -> bool {
        self.errors.found > 0
    }

    /// The diagnostics that were kept, and the number of the others.
    pub(crate) fn finish(self) -> (Vec<Diagnostic>, usize) {
        let mut kept = self.errors.kept;
        kept.extend(self.warnings.kept);
        kept.sort_by_key(|&(start, _)| start);
        let omitted = self.errors.found + self.warnings.found - kept.len();
        (kept.into_iter().map(|(_, diagnostic)| diagnostic).collect(), omitted)
    }
}

impl Earliest {
    fn add(&mut self, span: Span, build: impl FnOnce(Span) -> Diagnostic) {
        self.found += 1;
        let position = self.kept.partition_point(|&(start, _)| start <= span.start());
        if position < SHOWN {
            self.kept.insert(position, (span.start(), build(span)));
            self.kept.truncate(SHOWN);
        }
    }
}
