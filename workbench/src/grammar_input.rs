//! What a command is told of a grammar, and the grammar that is read from that.

use std::path::Path;

use mini_diagnostic::{Diagnostic, Severity};
use mini_frontends::grammars;
use mini_grammar::lr::Limits;
use mini_grammar::{Grammar, Method, Notation, Style};

use crate::named_files::NamedFiles;
use crate::{Host, Outcome, Source, Status};

/// A grammar's text, and what to build from it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct GrammarInput {
    /// The text. With none, it is mini's own grammar: the EBNF one for LL(1), else the yacc one.
    pub source: Option<Source>,
    /// How it is written. By default, the ending of its name decides, or else its content.
    pub notation: Option<Notation>,
    /// What is known of the style of BNF or EBNF. The rest is worked out.
    pub style: Style,
    /// The parsing method, by default LALR(1). Unless it is chosen, a file's `lr.type` replaces that.
    pub method: Method,
    /// Whether the user named the method. Its table then has the last word on a sentence.
    pub is_method_chosen: bool,
    /// An LR automaton with more states than this is given up.
    pub max_states: usize,
    /// A flex, JFlex, grmtools or ANTLR file that says how text is split into tokens.
    pub lexer: Option<Source>,
    /// Whether a guess about how the grammar is written is an error.
    pub is_strict: bool,
}

impl GrammarInput {
    /// `source`, with the defaults.
    pub fn new(source: Option<Source>) -> Self {
        Self {
            source,
            notation: None,
            style: Style::default(),
            method: Method::LALR,
            is_method_chosen: false,
            max_states: Limits::DEFAULT_STATES,
            lexer: None,
            is_strict: false,
        }
    }

    /// The notation and the style in which `source` is to be read.
    pub(crate) fn way_to_read(
        &self,
        source: &Source,
    ) -> Result<(Notation, Style), Vec<Diagnostic>> {
        let path = Path::new(&source.name);
        let detect = || Notation::detect(path, &source.text).map_err(|refusal| vec![*refusal]);
        let (notation, mut style) = (self.notation.map_or_else(detect, Ok)?, self.style.clone());
        // Many files that end in `.bnf` are EBNF, so only the other ending leaves no doubt.
        let has_ending = path.extension().is_some_and(|it| it.eq_ignore_ascii_case("ebnf"));
        if self.notation.is_some() || has_ending && notation == Notation::Ebnf {
            style.notation.get_or_insert(notation);
        }
        style.is_jison |= path.extension().is_some_and(|it| it.eq_ignore_ascii_case("jison"));
        Ok((notation, style))
    }

    /// Turns the guesses of a reading into errors, if that is asked for.
    pub(crate) fn refuse_guesses(&self, grammar: Grammar) -> Result<Grammar, Vec<Diagnostic>> {
        let guesses = grammar.remarks().iter().filter(|it| it.guess && self.is_strict);
        let mut errors = Vec::from_iter(guesses.cloned());
        errors.iter_mut().for_each(|error| error.severity = Severity::Error);
        if errors.is_empty() { Ok(grammar) } else { Err(errors) }
    }
}

/// A grammar that has been read, and of which nothing has been reported yet.
pub struct Loaded {
    pub input: GrammarInput,
    pub source: Source,
    pub files: NamedFiles,
    pub grammar: Grammar,
}

impl Loaded {
    pub fn read(mut input: GrammarInput, host: &mut dyn Host) -> Outcome<Self> {
        let source = match input.source.take() {
            Some(source) => source,
            None if input.method == Method::Ll1 => Source::new("mini.ebnf", grammars::EBNF),
            None => Source::new("mini.y", grammars::YACC),
        };
        let mut files = NamedFiles::default();
        let read = input.way_to_read(&source).and_then(|(notation, style)| {
            let grammar = files.read(&source, (notation, &style), &mut input.lexer, host)?;
            input.refuse_guesses(grammar)
        });
        let grammar = read.map_err(|errors| {
            host.report(&errors, &files.map(&source));
            Status::Fault
        })?;
        Ok(Self { input, source, files, grammar })
    }
}
