//! All the grammars that a text may mean, found by settling each guess in both ways.

use mini_diagnostic::Edit;

use crate::{Diagnostic, Grammar, Notation, Style};

/// A text with more readings than this is too open to list them.
const MOST_READINGS: usize = 32;

impl Grammar {
    /// Reads a grammar that is meant to have the same `terminals` as another. They decide whether
    /// a word of BNF is one symbol, several, or the empty string.
    pub fn read_with_terminals(
        text: &str,
        notation: Notation,
        style: &Style,
        terminals: &[&str],
    ) -> Result<Self, Vec<Diagnostic>> {
        notation.read(text, style, terminals)
    }

    /// Each grammar that `text` plausibly means, with no guess left in it, or `None` if there are
    /// too many. A reading that has errors is left out.
    pub fn plausible_readings(
        text: &str,
        notation: Notation,
        style: &Style,
        terminals: &[&str],
    ) -> Option<Vec<Self>> {
        let (mut readings, mut pending) = (Vec::new(), vec![text.to_owned()]);
        // Each reading but the first comes from one guess.
        for _ in 0..2 * MOST_READINGS {
            let Some(text) = pending.pop() else { return Some(readings) };
            let read = notation.read(&text, style, terminals);
            let remarks = read.as_ref().map_or_else(Vec::as_slice, Self::remarks);
            match remarks.iter().find(|remark| remark.guess) {
                Some(guess) => {
                    let settled = guess.suggestions.iter().rev();
                    pending.extend(settled.map(|it| Edit::apply(&it.edits, &text)));
                }
                None => readings.extend(read.ok()),
            }
        }
        None
    }
}
