//! From the command line to a grammar, and from the grammar to its table.

use std::cell::{Cell, RefCell};
use std::path::PathBuf;

use clap::ValueEnum;
use mini_diagnostic::Diagnostic;
use mini_diagnostic::wording::counted;
use mini_frontends::grammars;
use mini_grammar::analysis::{self, Verdict};
use mini_grammar::lr::{self, Limits};
use mini_grammar::{Grammar, Method, Notation, ll, op};

use super::AnyTable;
use crate::console::Console;
use crate::source::{Source, SourceMap};
use crate::status::{Outcome, Status};

const RAISE_THE_LIMIT: &str = "raise the limit with `--max-states N`";

/// A grammar, the text that it came from, and the method to put it to.
pub struct Workbench {
    pub source: Source,
    pub grammar: Grammar,
    pub method: Method,
    pub max_states: usize,
}

/// The arguments of every `mini grammar` command.
#[derive(Debug, clap::Args)]
#[group(skip)]
pub struct Options {
    /// The grammar's file, or `-` for standard input [default: mini's own grammar]
    #[arg(value_name = "GRAMMAR")]
    file: Option<PathBuf>,
    /// The parsing method; `op` is operator precedence
    #[arg(short, long, value_enum, default_value_t, ignore_case = true)]
    method: MethodName,
    /// How the grammar is written [default: by the file's ending, or else its content]
    #[arg(long, value_enum, ignore_case = true, requires = "file")]
    notation: Option<NotationName>,
    /// Give up on an LR automaton that has more states than this
    #[arg(long, value_name = "N", default_value_t = Limits::DEFAULT_STATES)]
    max_states: usize,
}

#[derive(Clone, Copy, Debug, Default, ValueEnum)]
enum MethodName {
    #[default]
    #[value(aliases = ["lalr1", "lalr(1)"])]
    Lalr,
    #[value(aliases = ["slr1", "slr(1)"])]
    Slr,
    #[value(alias = "lr(0)")]
    Lr0,
    #[value(alias = "lr(1)")]
    Lr1,
    #[value(alias = "ll(1)")]
    Ll1,
    Op,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
enum NotationName {
    #[value(alias = "bison")]
    Yacc,
    Cup,
    Bnf,
    Ebnf,
}

impl Options {
    /// A yacc file, whatever its name, and an LR method.
    pub fn for_yacc(file: PathBuf, method: lr::Method, max_states: usize) -> Self {
        let mut names = MethodName::value_variants().iter().copied();
        let method =
            names.find(|&name| Method::from(name) == Method::Lr(method)).unwrap_or_default();
        Self { file: Some(file), method, notation: Some(NotationName::Yacc), max_states }
    }

    /// The same grammar with the LL(1) method, whichever was asked for.
    pub fn for_ll1(self) -> Self {
        Self { method: MethodName::Ll1, ..self }
    }
}

impl Options {
    /// Takes a `.min` file that stands in the grammar's place, which leaves mini's own grammar.
    pub fn take_program(&mut self) -> Option<PathBuf> {
        let is_program = |path: &mut PathBuf| path.extension().is_some_and(|it| it == "min");
        self.file.take_if(|path| self.notation.is_none() && is_program(path))
    }

    /// If these options choose one of mini's own two grammars, those that choose the other.
    pub fn other_own_grammar(&self) -> Option<Self> {
        let method = match self.method {
            MethodName::Ll1 => MethodName::Lalr,
            _ => MethodName::Ll1,
        };
        self.file.is_none().then_some(Self { file: None, method, ..*self })
    }
}

impl Workbench {
    /// Reads the grammar, and reports how it was read and which rules the tables leave out.
    pub fn open(options: &Options, console: &mut Console) -> Outcome<Self> {
        let bench = Self::open_without_lints(options, console)?;
        bench.report(&analysis::useless_symbols(&bench.grammar), console);
        Ok(bench)
    }

    /// Reads the grammar, and reports only how it was read.
    pub fn open_without_lints(options: &Options, console: &mut Console) -> Outcome<Self> {
        let method = Method::from(options.method);
        let (source, notation) = match &options.file {
            Some(path) => {
                let source = Source::read(path, console)?;
                let stated = options.notation.map(Notation::from);
                let notation = stated.unwrap_or_else(|| Notation::of_file(path, &source.text));
                (source, notation)
            }
            None if method == Method::Ll1 => {
                (Source::new("mini.ebnf", grammars::EBNF), Notation::Ebnf)
            }
            None => (Source::new("mini.y", grammars::YACC), Notation::Yacc),
        };
        let grammar = Grammar::read(&source.text, notation).map_err(|errors| {
            console.report(&errors, &SourceMap::of(&source));
            Status::Fault
        })?;
        console.report(grammar.remarks(), &SourceMap::of(&source));
        Ok(Self { source, grammar, method, max_states: options.max_states })
    }

    /// Shows diagnostics that point into the grammar's file.
    pub fn report(&self, diagnostics: &[Diagnostic], console: &mut Console) {
        console.report(diagnostics, &SourceMap::of(&self.source));
    }

    /// Builds the table of the chosen method. Conflicts are no obstacle.
    pub fn table(&self, console: &mut Console) -> Outcome<AnyTable> {
        match self.method {
            Method::Lr(method) => self.lr_table(method, console).map(AnyTable::Lr),
            Method::Ll1 => Ok(AnyTable::Ll(ll::Table::build(&self.grammar))),
            _ => match op::Table::build(&self.grammar) {
                Ok(table) => Ok(AnyTable::Op(Box::new(table))),
                Err(obstacle) => Err(console.fail(Status::Fault, *obstacle, &self.source)),
            },
        }
    }

    /// Builds an LR table, unless it is too large.
    pub fn lr_table(&self, method: lr::Method, console: &mut Console) -> Outcome<lr::Table> {
        let build = |limits: &Limits| lr::Table::build_within(&self.grammar, method, limits);
        self.within_limits(console, build).map_err(|too_large| {
            let help = match method {
                lr::Method::Lr1 => format!("{RAISE_THE_LIMIT}, or use `--method lalr`"),
                _ => RAISE_THE_LIMIT.to_owned(),
            };
            let message = format!("cannot build the {method} table: {too_large}");
            let error = Diagnostic::error("too-many-states", message).with_help(help);
            console.fail(Status::Fault, error, &self.source)
        })
    }

    /// What each method makes of the grammar.
    pub fn classify(&self, console: &mut Console) -> Vec<Verdict> {
        let verdicts =
            self.within_limits(console, |limits| analysis::classify(&self.grammar, limits));
        if let Some(open) = verdicts.iter().find(|verdict| verdict.fits.is_none()) {
            let message = format!("{} is undecided: {}", open.method, open.summary);
            let note = Diagnostic::note("too-many-states", message).with_help(RAISE_THE_LIMIT);
            self.report(&[note], console);
        }
        verdicts
    }

    fn within_limits<Built>(
        &self,
        console: &mut Console,
        build: impl FnOnce(&Limits) -> Built,
    ) -> Built {
        let (console, shown) = (RefCell::new(console), Cell::new(false));
        let progress = |states: usize| {
            shown.set(true);
            let text = format!("building the automaton: {}", counted(states, "state"));
            console.borrow_mut().show_progress(&text);
        };
        let mut limits = Limits::default();
        limits.states = self.max_states;
        limits.progress = Some(&progress);
        let built = build(&limits);
        if shown.get() {
            console.borrow_mut().show_progress("");
        }
        built
    }
}

/// A method as `--method` and JSON spell it.
pub fn method_name(method: Method) -> String {
    let name = MethodName::value_variants().iter().find(|&&name| Method::from(name) == method);
    let value = name.and_then(ValueEnum::to_possible_value);
    value.map_or_else(|| method.to_string(), |value| value.get_name().to_owned())
}

impl From<MethodName> for Method {
    fn from(name: MethodName) -> Self {
        match name {
            MethodName::Lalr => Self::LALR,
            MethodName::Slr => Self::Lr(lr::Method::Slr),
            MethodName::Lr0 => Self::Lr(lr::Method::Lr0),
            MethodName::Lr1 => Self::Lr(lr::Method::Lr1),
            MethodName::Ll1 => Self::Ll1,
            MethodName::Op => Self::OperatorPrecedence,
        }
    }
}

impl From<NotationName> for Notation {
    fn from(name: NotationName) -> Self {
        match name {
            NotationName::Yacc => Self::Yacc,
            NotationName::Cup => Self::Cup,
            NotationName::Bnf => Self::Bnf,
            NotationName::Ebnf => Self::Ebnf,
        }
    }
}
