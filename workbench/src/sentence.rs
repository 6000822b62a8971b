//! Tokens to parse, from a list of terminals or from real text.

use mini_diagnostic::{Diagnostic, Span};
use mini_frontends::Lexicon;
pub use mini_grammar::text::Token;
use mini_grammar::text::{TerminalNames, Wording};
use mini_grammar::{Grammar, SyntaxError};

use super::Workbench;
use crate::{Host, Outcome, Source, SourceMap, Status};

/// Tokens to parse, and the text that they came from.
pub struct Sentence {
    pub source: Source,
    pub tokens: Vec<Token>,
    /// What cut the text, unless it is a list of terminals.
    pub lexicon: Option<Lexicon>,
}

impl Sentence {
    /// Reads the terminals of `grammar` that `source` names.
    pub fn read(source: Source, grammar: &Grammar, host: &mut dyn Host) -> Outcome<Self> {
        match TerminalNames::new(grammar).scan(&source.text) {
            Ok((tokens, note)) => {
                host.report(note.as_slice(), &SourceMap::of(&source));
                Ok(Self { source, tokens, lexicon: None })
            }
            Err(error) => Err(host.fail(Status::Fault, *error, &source)),
        }
    }

    /// Cuts real text into the grammar's tokens. It may hold
    /// unknown tokens, which no parser gets past.
    pub fn of_text(source: Source, bench: &Workbench, host: &mut dyn Host) -> Outcome<Self> {
        let lexicon = bench.lexicon(host)?;
        bench.report_patterns(&lexicon, host);
        let tokens: Vec<Token> = lexicon.tokens(&source.text).collect();
        if let Some(error) = tokens.last().and_then(|last| lexicon.over_limit(&source.text, last)) {
            return Err(host.fail(Status::Fault, error, &source));
        }
        let note = lexicon.note_on_guesses(&bench.grammar, &source.text, &tokens);
        host.report(note.as_slice(), &SourceMap::of(&source));
        Ok(Self { source, tokens, lexicon: Some(lexicon) })
    }

    /// A token as it is written.
    pub fn text_of(&self, (_, span): &Token) -> &str {
        &self.source.text[span.range()]
    }

    /// A parser's error as a diagnostic that points into the sentence.
    pub fn explain(&self, error: &SyntaxError<Token>, grammar: &Grammar) -> Diagnostic {
        let end = Span::point(self.tokens.last().map_or(0, |(_, span)| span.end()));
        let place = error.found.map_or(end, |(_, span)| span);
        self.wording(grammar).explain(error, place, &self.source.text)
    }

    pub fn wording<'both>(&'both self, grammar: &'both Grammar) -> Wording<'both> {
        Wording::new(grammar, self.lexicon.as_deref())
    }
}
