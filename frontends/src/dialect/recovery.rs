//! A dialect as a [`Language`], so that its syntax errors are repaired in its own tokens.

use mini_diagnostic::{Diagnostic, Span};
use mini_grammar::recover::{Report, Strategy, check_lr};
use mini_grammar::{SyntaxError, TerminalId};

use super::{Dialect, Token};
use crate::recovery::{Advice, Language, Spelling};

impl Language for Dialect {
    fn tokens<'text>(&'text self, text: &'text str) -> Box<dyn Iterator<Item = Token> + 'text> {
        Box::new(self.lexicon.tokens(text))
    }

    fn check(&self, tokens: &[Token], strategy: &mut dyn Strategy) -> Report {
        check_lr(&self.table, tokens, strategy)
    }

    fn spelling(&self, terminal: TerminalId) -> Spelling<'_> {
        match self.lexicon.class_of(terminal) {
            Some(kind) => Spelling::Class(kind),
            None if Some(terminal) == self.grammar.error_terminal() => Spelling::Fixed(""),
            None => Spelling::Fixed(Dialect::spelling(self, terminal)),
        }
    }

    fn explain(&self, error: &SyntaxError<Token>, _place: Span, text: &str) -> Diagnostic {
        Dialect::explain(self, error, text)
    }

    fn advise(&self, explanation: &Diagnostic, _text: &str) -> Advice {
        // A malformed token holds text that the author wants, so deleting it is no repair.
        match explanation.code {
            "syntax" | "unknown-character" | "endless-parse" => Advice::Search,
            _ => Advice::Leave,
        }
    }
}
