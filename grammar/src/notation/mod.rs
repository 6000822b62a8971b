//! The ways in which a grammar can be written.
//!
//! Each reader only knows its own syntax. It fills in a [`Draft`](draft::Draft), which then sorts
//! the symbols into terminals and nonterminals, names them and checks them in one way for all.

mod checks;
pub(crate) mod code;
mod cup;
mod cursor;
mod detect;
mod draft;
mod ebnf;
mod files;
mod finish;
mod guess;
mod marks;
mod naming;
mod plain;
mod quotes;
mod readings;
mod remarks;
mod style;
mod token_patterns;
mod tokens;
mod unsupported;
mod yacc;

use std::fmt;

use crate::{Diagnostic, Grammar};
use draft::{Draft, Purpose};
pub(crate) use ebnf::relatives::antlr::read_lexer as read_antlr_lexer;
use files::Files;
pub use files::NamedFile;
pub(crate) use marks::is_antlr;
pub(crate) use naming::RESERVED;
pub(crate) use plain::{LONGEST_SEARCHED, is_common_word, is_short_name};
pub(crate) use quotes::LONGEST_QUOTED;
pub use style::Style;

/// Reading reports no more syntax errors than this.
const MOST_ERRORS: usize = 20;

/// A way to write a grammar.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Notation {
    /// yacc and bison.
    Yacc,
    /// The Java generator CUP.
    Cup,
    /// Rules as on a blackboard, in which every bracket is a terminal.
    Bnf,
    /// BNF with groups, options and repetitions.
    Ebnf,
    /// ANTLR 4.
    Antlr,
    /// The ABNF of RFC 5234.
    Abnf,
    /// The EBNF of the W3C, in which square brackets hold characters.
    W3c,
    /// The Python library Lark.
    Lark,
    /// The labelled BNF of the BNF Converter.
    Lbnf,
    /// The PEG style of Python's grammar, with ordered choice read as plain choice.
    Peg,
}

/// A step of a reader, which ends at a syntax error. The reader then goes on at the next rule.
type Read<Output> = Result<Output, Box<Diagnostic>>;

impl Notation {
    /// Whether mini reads only the rules of such a file, which has no way to declare precedence.
    pub(crate) fn is_relative_of_ebnf(self) -> bool {
        !matches!(self, Self::Yacc | Self::Cup | Self::Bnf | Self::Ebnf)
    }

    /// `known` are terminals that a BNF or EBNF text is expected to have.
    pub(crate) fn read(
        self,
        text: &str,
        style: &Style,
        known: &[&str],
    ) -> Result<Grammar, Vec<Diagnostic>> {
        self.read_files(&Files::alone(text, self), style, known)
    }

    fn read_files(
        self,
        files: &Files<'_>,
        style: &Style,
        known: &[&str],
    ) -> Result<Grammar, Vec<Diagnostic>> {
        let draft = self.draft(files, style, known, Purpose::Analysis)?;
        let differs_for_text = draft.differs_for_text;
        let mut grammar = draft.finish()?;
        if differs_for_text {
            match self.draft(files, style, known, Purpose::Text).and_then(Draft::finish) {
                Ok(for_text) => grammar.for_text = Some(Box::new(for_text)),
                Err(errors) => grammar.vocabulary.errors = errors,
            }
        }
        Ok(grammar)
    }

    fn draft(
        self,
        files: &Files<'_>,
        style: &Style,
        known: &[&str],
        purpose: Purpose,
    ) -> Result<Draft, Vec<Diagnostic>> {
        let (text, mut draft) = (&*files.text, Draft::new(self, style.clone()));
        draft.purpose = purpose;
        match self {
            Self::Yacc => yacc::read(text, &mut draft),
            Self::Cup => cup::read(text, &mut draft),
            Self::Bnf | Self::Ebnf => plain::read(text, known, &mut draft),
            Self::Antlr | Self::Abnf | Self::W3c | Self::Lark | Self::Lbnf | Self::Peg => {
                ebnf::relatives::read(files, &mut draft);
            }
        }
        let mut errors = std::mem::take(&mut draft.syntax_errors);
        if errors.is_empty() {
            draft.add_pattern_lines();
            return Ok(draft);
        }
        errors.sort_by_key(|error| error.span);
        errors.truncate(MOST_ERRORS);
        errors[0] = self.with_likely_notation(errors[0].clone(), text);
        // Brackets that do not match may be terminals.
        errors.extend(
            draft
                .diagnostics
                .into_iter()
                .filter(|it| it.code == guess::BRACKETS && draft.notation == Self::Ebnf),
        );
        Err(errors)
    }
}

impl fmt::Display for Notation {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(match self {
            Self::Yacc => "yacc",
            Self::Cup => "CUP",
            Self::Bnf => "BNF",
            Self::Ebnf => "EBNF",
            Self::Antlr => "ANTLR",
            Self::Abnf => "ABNF",
            Self::W3c => "W3C EBNF",
            Self::Lark => "Lark",
            Self::Lbnf => "LBNF",
            Self::Peg => "Python's PEG",
        })
    }
}
