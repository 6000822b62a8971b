//! From a text to a grammar, and from the grammar to its table.

use std::cell::{Cell, RefCell};

use mini_diagnostic::Diagnostic;
use mini_diagnostic::wording::counted;
use mini_frontends::Lexicon;
use mini_grammar::analysis::{self, Verdict};
use mini_grammar::lr::{self, Limits};
use mini_grammar::{Grammar, Method, ll, op};

use crate::grammar_input::{GrammarInput, Loaded};
use crate::host::waiting_for;
use crate::named_files::NamedFiles;
use crate::{AnyTable, Failure, Host, Outcome, Source, SourceMap, Status};

const RAISE_THE_LIMIT: &str = "raise the limit with `--max-states N`";

/// A grammar, the text that it came from, and the chosen method.
pub struct Workbench {
    pub source: Source,
    pub grammar: Grammar,
    pub method: Method,
    pub is_method_chosen: bool,
    pub max_states: usize,
    /// The lexicon of the lexer's file, if one was given.
    pub(crate) lexer: Option<Lexicon>,
    /// The files that the grammar names, and last the lexer's file.
    files: NamedFiles,
}

impl Workbench {
    /// Reads the grammar, and reports how it was read and which rules the tables leave out.
    pub fn open(input: GrammarInput, host: &mut dyn Host) -> Outcome<Self> {
        let bench = Self::open_without_lints(input, host)?;
        bench.report_useless_symbols(host);
        Ok(bench)
    }

    /// Reads the grammar, and reports only how it was read.
    pub fn open_without_lints(input: GrammarInput, host: &mut dyn Host) -> Outcome<Self> {
        host.set_busy(true);
        Self::read(input, host, |_| true)
    }

    /// Like [`open`](Self::open), for a dialect, which is not written for bison.
    pub(crate) fn open_dialect(input: GrammarInput, host: &mut dyn Host) -> Outcome<Self> {
        // The host is not told to be busy, since a program runs next.
        let bench = Self::read(input, host, |remark| remark.code != "bison-refuses")?;
        bench.report_useless_symbols(host);
        Ok(bench)
    }

    /// Like [`open`](Self::open), with only some of the remarks from reading.
    pub(crate) fn open_showing(
        input: GrammarInput,
        host: &mut dyn Host,
        is_shown: fn(&Diagnostic) -> bool,
    ) -> Outcome<Self> {
        host.set_busy(true);
        let bench = Self::read(input, host, is_shown)?;
        bench.report_useless_symbols(host);
        Ok(bench)
    }

    /// Opens the grammar for a command that reads an input, which `read` gives once the grammar is
    /// known to have no error. For a text, that may be [another grammar](Grammar::for_text).
    pub(crate) fn open_with_input<H: Host, Input>(
        input: GrammarInput,
        read: impl FnOnce(&mut H) -> Outcome<Input>,
        is_text: fn(&Input) -> bool,
        host: &mut H,
    ) -> Outcome<(Self, Input)> {
        host.set_busy(true);
        let mut file = Loaded::read(input, host)?;
        // Unless a method is chosen, no table has the last word on an ANTLR grammar.
        let is_shown = match file.input.is_method_chosen {
            true => |_: &Diagnostic| true,
            false => |remark: &Diagnostic| remark.code != "order-of-alternatives",
        };
        let Some(for_text) = file.grammar.for_text().filter(|_| file.input.lexer.is_none()) else {
            let bench = Self::of_file(file, host, is_shown)?;
            return Ok((bench, waiting_for(read, host)?));
        };
        let input = waiting_for(read, host)?;
        if is_text(&input) {
            file.grammar = for_text.clone();
        }
        Ok((Self::of_file(file, host, is_shown)?, input))
    }

    fn read(
        input: GrammarInput,
        host: &mut dyn Host,
        is_shown: fn(&Diagnostic) -> bool,
    ) -> Outcome<Self> {
        Self::of_file(Loaded::read(input, host)?, host, is_shown)
    }

    fn of_file(
        Loaded { input, source, mut files, grammar }: Loaded,
        host: &mut dyn Host,
        is_shown: fn(&Diagnostic) -> bool,
    ) -> Outcome<Self> {
        let GrammarInput { method, is_method_chosen, max_states, lexer: lexer_file, .. } = input;
        let remarks =
            Vec::from_iter(grammar.notable_remarks().iter().filter(|it| is_shown(it)).cloned());
        host.report(&remarks, &files.map(&source));
        let method = match grammar.declared_method() {
            Some((declared, span)) if method == Method::LALR && !is_method_chosen => {
                if declared == lr::Method::MergedLr1 {
                    let message = "for IELR, mini builds canonical LR(1) and merges its states";
                    let help = "the parser decides as bison's does, but the counts may differ";
                    let note = Diagnostic::note("lr-type", message).at(span, "").with_help(help);
                    host.report(&[note], &SourceMap::of(&source));
                }
                Method::Lr(declared)
            }
            _ => method,
        };
        let grammar =
            if method == Method::Ll1 { grammar.for_method(method).into_owned() } else { grammar };
        let lexer = lexer_file.as_ref().map(|file| read_lexer(file, &grammar, host)).transpose()?;
        files.0.extend(lexer_file);
        Ok(Self { source, grammar, method, is_method_chosen, max_states, lexer, files })
    }

    /// The files that the grammar's spans point into.
    pub(crate) fn sources(&self) -> SourceMap<'_> {
        self.files.map(&self.source)
    }

    /// Where the lexer's file starts among the [`sources`](Self::sources).
    pub(crate) fn lexer_base(&self) -> usize {
        let before = self.files.0.iter().rev().skip(1).chain([&self.source]);
        before.map(|source| source.text.len() + 1).sum()
    }

    /// Reports the error in the grammar that ends the work.
    pub(crate) fn fail(&self, error: Diagnostic, host: &mut dyn Host) -> Failure {
        self.report(&[error], host);
        Status::Fault.into()
    }

    /// Warns of the rules that the tables leave out.
    pub(crate) fn report_useless_symbols(&self, host: &mut dyn Host) {
        self.report(&analysis::useless_symbols(&self.grammar), host);
    }

    /// Shows diagnostics that point into the grammar's file.
    pub fn report(&self, diagnostics: &[Diagnostic], host: &mut dyn Host) {
        host.report(diagnostics, &self.sources());
    }

    /// What cuts text into the grammar's terminals.
    pub fn lexicon(&self, host: &mut dyn Host) -> Outcome<Lexicon> {
        if let Some(lexicon) = &self.lexer {
            return Ok(lexicon.clone());
        }
        Lexicon::new(&self.grammar).map_err(|errors| {
            self.report(&errors, host);
            Status::Fault.into()
        })
    }

    /// Shows the warnings about the grammar's own patterns. Those about a lexer came as it was read.
    pub(crate) fn report_patterns(&self, lexicon: &Lexicon, host: &mut dyn Host) {
        if self.lexer.is_none() {
            self.report(lexicon.warnings(), host);
        }
    }

    /// Builds the table of the chosen method. It may have conflicts.
    pub fn table(&self, host: &mut dyn Host) -> Outcome<AnyTable> {
        match self.method {
            Method::Lr(method) => self.lr_table(method, host).map(AnyTable::Lr),
            Method::Ll1 => Ok(AnyTable::Ll(ll::Table::build(&self.grammar))),
            _ => match op::Table::build(&self.grammar) {
                Ok(table) => Ok(AnyTable::Op(Box::new(table))),
                Err(obstacle) => Err(self.fail(*obstacle, host)),
            },
        }
    }

    /// Builds an LR table, unless it is too large.
    pub fn lr_table(&self, method: lr::Method, host: &mut dyn Host) -> Outcome<lr::Table> {
        let build = |limits: &Limits| lr::Table::build_within(&self.grammar, method, limits);
        self.within_limits(host, build).map_err(|too_large| {
            let help = match method {
                lr::Method::Lr1 | lr::Method::MergedLr1 => {
                    format!("{RAISE_THE_LIMIT}, or use `--method lalr`")
                }
                _ => RAISE_THE_LIMIT.to_owned(),
            };
            let message = format!("cannot build the {method} table: {too_large}");
            let error = Diagnostic::error("too-many-states", message).with_help(help);
            host.fail(Status::Fault, error, &self.source)
        })
    }

    /// The LALR(1) table, unless it has too many states.
    pub(crate) fn lalr_table_if_small(&self, host: &mut dyn Host) -> Option<lr::Table> {
        let build =
            |limits: &Limits| lr::Table::build_within(&self.grammar, lr::Method::Lalr, limits);
        self.within_limits(host, build).ok()
    }

    /// What each method makes of the grammar.
    pub fn classify(&self, host: &mut dyn Host) -> Vec<Verdict> {
        let verdicts = self.within_limits(host, |limits| analysis::classify(&self.grammar, limits));
        if let Some(open) = verdicts.iter().find(|verdict| verdict.fits.is_none()) {
            let message = format!("{} is undecided: {}", open.method, open.summary);
            let note = Diagnostic::note("too-many-states", message).with_help(RAISE_THE_LIMIT);
            self.report(&[note], host);
        }
        self.report(
            &Vec::from_iter(verdicts.iter().filter_map(|it| it.lost_sentence.clone())),
            host,
        );
        verdicts
    }

    fn within_limits<Built>(
        &self,
        host: &mut dyn Host,
        build: impl FnOnce(&Limits) -> Built,
    ) -> Built {
        let (host, shown) = (RefCell::new(host), Cell::new(false));
        let progress = |states: usize| {
            shown.set(true);
            let text = format!("building the automaton: {}", counted(states, "state"));
            host.borrow_mut().show_progress(&text);
        };
        let mut limits = Limits::default();
        limits.states = self.max_states;
        limits.progress = Some(&progress);
        let built = build(&limits);
        if shown.get() {
            host.borrow_mut().show_progress("");
        }
        built
    }
}

fn read_lexer(file: &Source, grammar: &Grammar, host: &mut dyn Host) -> Outcome<Lexicon> {
    let lexicon = Lexicon::with_lexer(grammar, &file.text);
    let remarks = lexicon.as_ref().map_or_else(Vec::as_slice, |lexicon| lexicon.warnings());
    host.report(remarks, &SourceMap::of(file));
    lexicon.map_err(|_| Status::Fault.into())
}
