//! The things that mini drops from another tool's file, or follows only roughly.

use crate::{Diagnostic, Span};

/// Something because of which a verdict or a tree may differ from that of the file's own tool.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Approximation {
    /// A warning that names the feature and its position.
    pub warning: Diagnostic,
    pub(crate) scope: Scope,
}

/// The results that an approximation can affect.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Scope {
    /// All, since the rules are not those of the file.
    Rules,
    /// Those for a text, but not those for a list of terminals.
    Tokens,
    /// A rejection, if the input starts with a sentence.
    Remainder,
    /// The rejection of a text at such a character.
    RejectionAt(fn(char) -> bool),
}

/// How a parse has gone, as far as an approximation depends on that.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Circumstances {
    /// Whether the input is a text, and not a list of terminals.
    pub is_text: bool,
    /// The first character of the token at which a text is rejected.
    pub rejected_at: Option<char>,
    /// Whether the input is rejected, although it starts with a sentence.
    pub has_remainder: bool,
}

impl Approximation {
    pub(crate) fn new(scope: Scope, span: Span, message: impl Into<String>, help: &str) -> Self {
        let warning = Diagnostic::warning("grammar-reading", message).at(span, "").with_help(help);
        Self { warning, scope }
    }

    /// Whether it can affect such a result. With the default, that is whether it changes the rules.
    pub fn affects(&self, circumstances: Circumstances) -> bool {
        match self.scope {
            Scope::Rules => true,
            Scope::Tokens => circumstances.is_text,
            Scope::Remainder => circumstances.has_remainder,
            Scope::RejectionAt(is_meant) => circumstances.rejected_at.is_some_and(is_meant),
        }
    }
}
