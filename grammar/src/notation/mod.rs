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
mod unsupported;
mod yacc;

use std::fmt;

use crate::{Diagnostic, Grammar};
use draft::Draft;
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
    /// The parser rules of ANTLR 4.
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
        let mut draft = Draft::new(self, style.clone());
        match self {
            Self::Yacc => yacc::read(text, &mut draft),
            Self::Cup => cup::read(text, &mut draft),
            Self::Bnf | Self::Ebnf => plain::read(text, known, &mut draft),
            Self::Antlr | Self::Abnf | Self::W3c | Self::Lark | Self::Lbnf | Self::Peg => {
                ebnf::relatives::read(text, &mut draft);
            }
        }
        let mut errors = std::mem::take(&mut draft.syntax_errors);
        if errors.is_empty() {
            draft.add_pattern_lines();
            return draft.finish();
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
