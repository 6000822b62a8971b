//! Texts to work on, and the one reader that makes them from files.

mod map;
mod read;

use std::path::Path;

use crate::console::Console;
use crate::status::{Outcome, Status};

pub use map::{Place, SourceMap};

/// A program or a grammar as text.
#[derive(Debug)]
pub struct Source {
    /// What diagnostics call it.
    pub name: String,
    /// Its text, with no byte-order mark.
    pub text: String,
}

impl Source {
    pub fn new(name: impl Into<String>, text: impl Into<String>) -> Self {
        Self { name: name.into(), text: text.into() }
    }

    /// Reads a file, or standard input for `-`. If it cannot be read, tells the user why.
    pub fn read(path: &Path, console: &mut Console) -> Outcome<Self> {
        let name = if is_standard_input(path) { "<stdin>".into() } else { path.to_string_lossy() };
        match read::text(path, &name) {
            Ok(text) => Ok(Self::new(name, text)),
            Err(diagnostic) => Err(console.fail(Status::Usage, *diagnostic, &Self::new(name, ""))),
        }
    }
}

fn is_standard_input(path: &Path) -> bool {
    path.as_os_str() == "-"
}
