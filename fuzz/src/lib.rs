//! What the fuzz targets do with an input. A panic, a hang or a broken assertion is a finding.

pub mod commands;
pub mod grammars;
pub mod programs;

use mini_grammar::Diagnostic;

/// A number by which the input itself picks among options.
fn choice(text: &str) -> usize {
    text.bytes().map(usize::from).sum()
}

/// Every place that a diagnostic names must be a stretch of whole characters of its text.
fn check_places<'a>(diagnostics: impl IntoIterator<Item = &'a Diagnostic>, text: &str) {
    for diagnostic in diagnostics {
        let labels = diagnostic.labels.iter().map(|label| label.span);
        let notes = diagnostic.notes.iter().filter_map(|note| note.span);
        for span in labels.chain(notes).chain(diagnostic.span) {
            assert!(text.get(span.range()).is_some(), "{diagnostic:?}");
        }
    }
}
