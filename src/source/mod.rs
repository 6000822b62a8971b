//! Texts to work on, and the one reader that makes them from files.

mod encoding;
mod guess;
mod map;
mod read;
mod rewrite;

use std::path::Path;

pub use encoding::encoding_named;
pub use map::{Place, SourceMap};

/// A program or a grammar as text.
#[derive(Debug)]
pub struct Source {
    /// What diagnostics call it.
    pub name: String,
    /// Its text, with no byte-order mark.
    pub text: String,
    origin: Option<rewrite::Origin>,
}

impl Source {
    pub fn new(name: impl Into<String>, text: impl Into<String>) -> Self {
        Self { name: name.into(), text: text.into(), origin: None }
    }

    /// The file that it was read from, if any.
    pub fn path(&self) -> Option<&Path> {
        self.origin.as_ref().map(|origin| origin.path.as_path())
    }
}

pub fn is_standard_input(path: &Path) -> bool {
    path.as_os_str() == "-"
}

/// Whether a file's ending is one that grammars have.
pub fn is_named_as_grammar(path: &Path) -> bool {
    let ending = path.extension().unwrap_or_default().to_ascii_lowercase();
    ["y", "yy", "ypp", "yacc", "cup", "bnf", "ebnf"].iter().any(|known| ending == *known)
}
