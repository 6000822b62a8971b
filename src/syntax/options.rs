//! The options that choose a syntax, and the loading of a user's grammar.

use std::path::PathBuf;

use clap::builder::PossibleValuesParser;
use mini_diagnostic::Diagnostic;
use mini_frontends::{BUILT_IN, Dialect};
use mini_grammar::Method;
use mini_grammar::lr::Limits;
use mini_workbench::grammar::GrammarInput;
use mini_workbench::program;

use super::Syntax;
use crate::console::Console;
use crate::grammar_options::methods;
use crate::source::{self, SourceMap, is_standard_input};
use crate::status::{Outcome, Status};

/// The options of every command that parses a program.
#[derive(Debug, clap::Args)]
#[group(skip)]
pub struct SyntaxOptions {
    /// Which parser to use; `all` uses each, and goes on only if they agree
    #[arg(long, value_name = "NAME", default_value = BUILT_IN[0].name())]
    #[arg(value_parser = PossibleValuesParser::new(Syntax::parser_names()))]
    #[arg(conflicts_with = "grammar")]
    parser: String,
    #[command(flatten)]
    dialect: DialectOptions,
}

/// The options that replace mini's syntax.
#[derive(Debug, clap::Args)]
#[group(skip)]
pub struct DialectOptions {
    /// Read programs in the syntax that this yacc file defines; `mini grammar new` starts one
    #[arg(long, value_name = "FILE")]
    grammar: Option<PathBuf>,
    /// Take the tokens of `--grammar` from this flex, JFlex, grmtools or ANTLR file; no action is run
    #[arg(long, value_name = "FILE", requires = "grammar")]
    lexer: Option<PathBuf>,
    /// How to build the table of `--grammar`; its actions need an LR method
    #[arg(long, default_value = Method::LALR.name(), ignore_case = true, requires = "grammar")]
    #[arg(value_parser = methods(|method| matches!(method, Method::Lr(_))))]
    method: Method,
    /// Give up on a `--grammar` whose automaton has more states than this
    #[arg(long, value_name = "N", default_value_t = Limits::DEFAULT_STATES, requires = "grammar")]
    max_states: usize,
    /// The start symbol of `--grammar` [default: the one that the file declares, or else its first]
    #[arg(long, value_name = "NAME", requires = "grammar")]
    start: Option<String>,
    /// Refuse a `--grammar` if mini would have to guess what it means
    #[arg(long, requires = "grammar")]
    strict: bool,
}

impl SyntaxOptions {
    /// The chosen syntax. If its grammar has mistakes, tells the user.
    pub fn load(&self, console: &mut Console) -> Outcome<Syntax> {
        Ok(Syntax::new(&self.parser, self.dialect.load(console)?))
    }

    /// Whether `--grammar` was given.
    pub fn has_grammar(&self) -> bool {
        self.dialect.grammar.is_some()
    }
}

impl DialectOptions {
    /// The dialect, if one was chosen. If its grammar has mistakes, tells the user.
    pub fn load(&self, console: &mut Console) -> Outcome<Option<Dialect>> {
        let Some(file) = &self.grammar else { return Ok(None) };
        let files = [("--grammar", &self.grammar), ("--lexer", &self.lexer)];
        if let Some((option, _)) =
            files.iter().find(|(_, it)| it.as_deref().is_some_and(is_standard_input))
        {
            let error = Diagnostic::error("usage", format!("`{option}` needs a file"))
                .with_help("standard input is kept for the program and what it reads");
            console.report(&[error], &SourceMap::default());
            return Err(Status::Usage.into());
        }
        let mut input = GrammarInput::new(Some(source::read(file, console)?));
        input.lexer = self.lexer.as_ref().map(|path| source::read(path, console)).transpose()?;
        input.method = self.method;
        input.max_states = self.max_states;
        input.style.start.clone_from(&self.start);
        input.is_strict = self.strict;
        program::dialect(input, console).map(Some)
    }
}
