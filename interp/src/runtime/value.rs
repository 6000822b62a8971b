//! What a variable holds, as the run keeps it and as others see it.

use mini_diagnostic::wording::{shortened, thousands};

/// What a variable holds.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Value {
    Unset,
    Int(i64),
    Array(Array),
}

/// A stretch of the heap: its start and its length in one word, so that a value is two.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Array(u64);

/// The value of a variable or an operand.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ValueRef<'memory> {
    /// An integer.
    Int(i64),
    /// The elements of an array.
    Array(&'memory [i64]),
}

impl Array {
    pub(super) fn new(start: usize, len: usize) -> Self {
        Self((start as u64) << 32 | len as u64)
    }

    #[inline(always)]
    pub(super) fn start(self) -> usize {
        (self.0 >> 32) as usize
    }

    #[inline(always)]
    pub(super) fn len(self) -> usize {
        self.0 as u32 as usize
    }
}

impl ValueRef<'_> {
    /// The value for a person. An array shows no more than `most_elements`, and then its length.
    pub fn abridged(self, most_elements: usize) -> String {
        let elements = match self {
            Self::Int(value) => return value.to_string(),
            Self::Array(elements) => elements,
        };
        let first: Vec<_> = elements.iter().take(most_elements).map(i64::to_string).collect();
        if elements.len() > most_elements {
            format!("[{}, ...] ({} elements)", first.join(", "), thousands(elements.len()))
        } else {
            format!("[{}]", first.join(", "))
        }
    }
}

/// How many elements of an array are shown in a trace or an error.
pub(crate) const SHOWN_ELEMENTS: usize = 6;

/// `n = 3, a = [1, 2]`, short enough for one line.
pub(crate) fn listed(variables: &[(&str, ValueRef<'_>)]) -> String {
    const SHOWN_VARIABLES: usize = 8;
    let mut parts: Vec<_> = (variables.iter().take(SHOWN_VARIABLES))
        .map(|(name, value)| {
            format!("{} = {}", shortened(name, 30), value.abridged(SHOWN_ELEMENTS))
        })
        .collect();
    if variables.len() > SHOWN_VARIABLES {
        parts.push(format!("and {} more", thousands(variables.len() - SHOWN_VARIABLES)));
    }
    parts.join(", ")
}
