//! The options that choose a syntax, and the loading of a user's grammar.

use std::path::PathBuf;

use clap::builder::PossibleValuesParser;
use mini_diagnostic::Diagnostic;
use mini_diagnostic::wording::counted;
use mini_frontends::{BUILT_IN, Dialect};
use mini_grammar::lr::{self, Limits};

use super::Syntax;
use crate::console::Console;
use crate::source::{SourceMap, is_standard_input};
use crate::status::{Outcome, Status};
use crate::workbench::{self, AnyTable, Workbench, conflicts};

const MOST_EXPLAINED: usize = 5;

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
    /// How to build the table of `--grammar`; its actions need an LR method
    #[arg(long, value_enum, default_value_t, ignore_case = true, requires = "grammar")]
    method: LrMethod,
    /// Give up on a `--grammar` whose automaton has more states than this
    #[arg(long, value_name = "N", default_value_t = Limits::DEFAULT_STATES, requires = "grammar")]
    max_states: usize,
}

#[derive(Clone, Copy, Debug, Default, clap::ValueEnum)]
enum LrMethod {
    #[default]
    #[value(aliases = ["lalr1", "lalr(1)"])]
    Lalr,
    #[value(aliases = ["slr1", "slr(1)"])]
    Slr,
    #[value(alias = "lr(0)")]
    Lr0,
    #[value(alias = "lr(1)")]
    Lr1,
}

impl SyntaxOptions {
    /// The chosen syntax. If its grammar has mistakes, tells the user.
    pub fn load(&self, console: &mut Console) -> Outcome<Syntax> {
        Ok(Syntax { parser: self.parser.clone(), dialect: self.dialect.load(console)? })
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
        if is_standard_input(file) {
            let error = Diagnostic::error("usage", "`--grammar` needs a file")
                .with_help("standard input is kept for the program and what it reads");
            console.report(&[error], &SourceMap::default());
            return Err(Status::Usage.into());
        }
        let method = match self.method {
            LrMethod::Lalr => lr::Method::Lalr,
            LrMethod::Slr => lr::Method::Slr,
            LrMethod::Lr0 => lr::Method::Lr0,
            LrMethod::Lr1 => lr::Method::Lr1,
        };
        let options = workbench::Options::for_yacc(file.clone(), method, self.max_states);
        let bench = Workbench::open(&options, console)?;
        let table = bench.lr_table(method, console)?;
        if table.has_unexpected_conflicts(&bench.grammar) {
            bench.report(&explain_conflicts(&bench, table), console);
            return Err(Status::Fault.into());
        }
        let source = &bench.source;
        Dialect::new(&source.name, &source.text, bench.grammar.clone(), table).map(Some).map_err(
            |errors| {
                bench.report(&errors, console);
                Status::Fault.into()
            },
        )
    }
}

fn explain_conflicts(bench: &Workbench, table: lr::Table) -> Vec<Diagnostic> {
    let table = AnyTable::Lr(table);
    let conflicts = conflicts::of(bench, &table);
    let omitted = conflicts.len().saturating_sub(MOST_EXPLAINED);
    let mut errors: Vec<_> = conflicts.take(MOST_EXPLAINED).map(|it| it.diagnostic()).collect();
    // The last of these counts the conflicts against `%expect`.
    errors.extend(table.unexpected_conflicts(&bench.grammar).pop());
    if omitted > 0 {
        let message = format!("{} not shown", counted(omitted, "more conflict"));
        let help = "`mini grammar conflicts` explains them all";
        errors.push(Diagnostic::note("omitted", message).with_help(help));
    }
    errors
}
