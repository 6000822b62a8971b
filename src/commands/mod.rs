//! The commands. Each has a file with its `Args` and its `run`.

mod ast;
pub mod check;
mod compare;
mod compile;
mod completions;
mod fix;
mod fmt;
mod grammar;
mod man;
mod regex;
pub mod repl;
mod run;
mod tokens;
mod trace;

use std::path::PathBuf;

use crate::console::Console;
use crate::source::{self, Source};
use crate::status::{Failure, Outcome, Status};
use crate::wildcards;

#[derive(Debug, clap::Subcommand)]
pub enum Command {
    /// Run a program
    Run(run::Args),
    /// Try statements and expressions one at a time; `mini` alone does the same
    Repl(repl::Args),
    /// Report errors and warnings, and run nothing
    Check(check::Args),
    /// Parse with every parser, and show whether they agree
    Compare(compare::Args),
    /// List a program's tokens
    Tokens(tokens::Args),
    /// Print a program's syntax tree
    Ast(ast::Args),
    /// Show a parser's steps
    Trace(trace::Args),
    /// Lay out programs in one style
    Fmt(fmt::Args),
    /// Print a program with its syntax errors repaired
    Fix(fix::Args),
    /// Print the stack machine's code for a program
    Compile(compile::Args),
    /// Analyse any grammar: its sets, states, tables and parses
    Grammar(Box<grammar::Args>),
    /// Turn a regular expression into automata, match a text, or compare patterns
    Regex(regex::Args),
    /// Print a completion script for a shell
    Completions(completions::Args),
    /// Print the manual page
    Man(man::Args),
}

impl Command {
    pub fn run(self, console: &mut Console) -> Outcome {
        match self {
            Self::Run(args) => run::run(args, console),
            Self::Repl(args) => repl::run(args, console),
            Self::Check(args) => check::run(args, console),
            Self::Compare(args) => compare::run(args, console),
            Self::Tokens(args) => tokens::run(args, console),
            Self::Ast(args) => ast::run(args, console),
            Self::Trace(args) => trace::run(args, console),
            Self::Fmt(args) => fmt::run(args, console),
            Self::Fix(args) => fix::run(args, console),
            Self::Compile(args) => compile::run(args, console),
            Self::Grammar(args) => grammar::run(*args, console),
            Self::Regex(args) => regex::run(args, console),
            Self::Completions(args) => completions::run(args, console),
            Self::Man(args) => man::run(args, console),
        }
    }
}

/// The one program that a command works on.
#[derive(Debug, clap::Args)]
#[group(required = true, multiple = false)]
struct Input {
    /// The program's file, or `-` for standard input
    file: Option<PathBuf>,
    /// The program itself, in place of a file
    #[arg(short = 'e', long = "eval", value_name = "CODE", allow_hyphen_values = true)]
    code: Option<String>,
}

impl Input {
    fn read(self, console: &mut Console) -> Outcome<Source> {
        match self.file {
            Some(path) => source::read(&path, console),
            None => Ok(Source::new("<code>", self.code.unwrap_or_default())),
        }
    }
}

/// The files that a command works on, one after another.
#[derive(Debug, clap::Args)]
struct Files {
    /// The programs' files, or `-` for standard input
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
}

impl Files {
    /// Does `work` on every file, also after one has failed, and ends with the worst status.
    fn for_each(
        &self,
        console: &mut Console,
        mut work: impl FnMut(&Source, &mut Console) -> Outcome,
    ) -> Outcome {
        let mut worst = Status::Fine;
        for path in &wildcards::expand(self.files.iter().cloned()) {
            match source::read(path, console).and_then(|source| work(&source, console)) {
                Err(Failure::Reported(status)) => worst = worst.max(status),
                other => other?,
            }
        }
        if worst == Status::Fine { Ok(()) } else { Err(worst.into()) }
    }
}
