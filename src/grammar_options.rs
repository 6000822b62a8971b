//! The arguments that choose a grammar and a method.

use std::path::{Path, PathBuf};

use clap::ValueEnum;
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use mini_grammar::lr::Limits;
use mini_grammar::{Diagnostic, Method, Notation};
use mini_workbench::grammar::GrammarInput;

use crate::console::Console;
use crate::source::{self, Source, SourceMap};
use crate::status::{Outcome, Status};
use crate::style_options::StyleOptions;
use crate::wildcards;

const EARLEY: &str = "earley";

/// The arguments of every `mini grammar` command.
#[derive(Debug, clap::Args)]
#[group(skip)]
pub struct Options {
    /// The grammar's file, or `-` for standard input [default: mini's own grammar]
    #[arg(value_name = "GRAMMAR")]
    file: Option<PathBuf>,
    /// The parsing method; `op` is operator precedence, and `earley` is for `parse` [default: lalr]
    #[arg(short, long, ignore_case = true, value_parser = method_names())]
    method: Option<String>,
    /// How the grammar is written [default: by the file's ending, or else its content]
    #[arg(long, value_enum, ignore_case = true, requires = "file")]
    notation: Option<NotationName>,
    /// Give up on an LR automaton that has more states than this
    #[arg(long, value_name = "N", default_value_t = Limits::DEFAULT_STATES)]
    max_states: usize,
    #[command(flatten)]
    style: StyleOptions,
}

/// The option of the `mini grammar` commands that read text.
#[derive(Debug, clap::Args)]
#[group(skip)]
pub struct LexerOption {
    /// Split text into tokens as this flex, JFlex, grmtools or ANTLR file does; no action is run
    #[arg(long, value_name = "FILE", requires = "file")]
    lexer: Option<PathBuf>,
}

impl LexerOption {
    /// `input` with the lexer's file, if one is named.
    pub fn add_to(&self, mut input: GrammarInput, console: &mut Console) -> Outcome<GrammarInput> {
        input.lexer = self.path().map(|path| source::read(path, console)).transpose()?;
        Ok(input)
    }

    pub fn path(&self) -> Option<&Path> {
        self.lexer.as_deref()
    }
}

#[derive(Clone, Copy, Debug, ValueEnum)]
pub(crate) enum NotationName {
    #[value(alias = "bison")]
    Yacc,
    Cup,
    Bnf,
    Ebnf,
    Antlr,
    Abnf,
    W3c,
    Lark,
    Lbnf,
    Peg,
}

impl Options {
    /// Reads the grammar's file, if one is named.
    pub fn read(&self, console: &mut Console) -> Outcome<GrammarInput> {
        let source = self.path().map(|path| source::read(path, console)).transpose()?;
        self.input(source, console)
    }

    /// These options, for the grammar in `source`.
    pub fn input(&self, source: Option<Source>, console: &mut Console) -> Outcome<GrammarInput> {
        let mut input = GrammarInput::new(source);
        input.notation = self.notation.map(Notation::from);
        input.is_method_chosen = self.method.is_some();
        if let Some(name) = &self.method {
            input.method = Method::named(name).ok_or_else(|| {
                let error = Diagnostic::error("usage", "the Earley parser has no table")
                    .with_help("`--method earley` is for `mini grammar parse`");
                console.report(&[error], &SourceMap::default());
                Status::Usage
            })?;
        }
        self.style.apply_to(&mut input);
        input.max_states = self.max_states;
        Ok(input)
    }

    /// Takes `--method earley`, which names no table.
    pub fn take_earley(&mut self) -> bool {
        self.method.take_if(|name| name.eq_ignore_ascii_case(EARLEY)).is_some()
    }

    pub fn path(&self) -> Option<&Path> {
        self.file.as_deref()
    }

    /// Expands the list of this grammar and `more`, and keeps the first file of the result.
    pub fn expand_wildcards(&mut self, more: &mut Vec<PathBuf>) {
        let mut paths =
            wildcards::expand(self.file.take().into_iter().chain(more.drain(..))).into_iter();
        self.file = paths.next();
        more.extend(paths);
    }

    /// Takes a `.min` file that stands in the grammar's place, which leaves mini's own grammar.
    pub fn take_program(&mut self) -> Option<PathBuf> {
        let is_program = |path: &mut PathBuf| path.extension().is_some_and(|it| it == "min");
        self.file.take_if(|path| self.notation.is_none() && is_program(path))
    }
}

/// The values of a `--method` that takes the methods which are `allowed`.
pub fn methods(allowed: fn(&Method) -> bool) -> impl TypedValueParser<Value = Method> {
    PossibleValuesParser::new(Method::ALL.iter().copied().filter(allowed).map(value))
        .try_map(|name| Method::named(&name).ok_or("there is no such method"))
}

fn method_names() -> PossibleValuesParser {
    PossibleValuesParser::new(Method::ALL.iter().copied().map(value).chain([EARLEY.into()]))
}

fn value(method: Method) -> PossibleValue {
    PossibleValue::new(method.name()).aliases(method.aliases())
}

impl From<NotationName> for Notation {
    fn from(name: NotationName) -> Self {
        match name {
            NotationName::Yacc => Self::Yacc,
            NotationName::Cup => Self::Cup,
            NotationName::Bnf => Self::Bnf,
            NotationName::Ebnf => Self::Ebnf,
            NotationName::Antlr => Self::Antlr,
            NotationName::Abnf => Self::Abnf,
            NotationName::W3c => Self::W3c,
            NotationName::Lark => Self::Lark,
            NotationName::Lbnf => Self::Lbnf,
            NotationName::Peg => Self::Peg,
        }
    }
}
