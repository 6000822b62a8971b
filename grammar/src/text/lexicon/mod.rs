//! A grammar's scanner.

mod explain;

use mini_diagnostic::Severity;
use mini_diagnostic::wording::quoted;

use super::built_ins::{BuiltIns, SearchWithClasses};
use super::classes::{CLASSES, Classes, declared};
use super::own_rules::OwnRules;
use super::{ClassScanner, Token, TokenClass, lex};
use crate::runtime::Lexer;
use crate::scanner::expression::Case;
use crate::scanner::{Origin, Scanner, Specification, Tables};
use crate::vocabulary::{Additions, Comment};
use crate::{Approximation, Diagnostic, Grammar, Span, TerminalId};

/// Splits text into the terminals of one grammar.
#[derive(Clone, Debug)]
pub struct Lexicon {
    scanner: Scanner,
    source: Source,
    built_ins: Option<BuiltIns>,
    classes: Classes,
    /// For each terminal, the first fixed text that a rule gives it.
    texts: Vec<Option<String>>,
    comments: Vec<Comment>,
    case: Case,
    warnings: Vec<Diagnostic>,
    approximations: Vec<Approximation>,
}

/// Where the tokens come from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Source {
    /// The grammar, with mini's own whitespace.
    GrammarWithWhitespace,
    /// The grammar, whose `%skip` lines say what is skipped.
    Grammar,
    /// The grammar, in a notation that defines every token.
    Notation,
    ScannerFile,
}

impl Lexicon {
    /// The lexicon of `grammar`, or errors for the tokens that no text could produce.
    ///
    /// It follows `%comment` and `%ignore-case`. In BNF and EBNF a bare terminal is its own text.
    /// For a grammar of another tool, pass [`Grammar::for_text`] if there is one.
    pub fn new(
        grammar: &Grammar,
        scanner: &'static dyn ClassScanner,
    ) -> Result<Self, Vec<Diagnostic>> {
        let (vocabulary, classes) = (&grammar.vocabulary, Classes::new(grammar));
        // With `%token` lines, the user has taken over from jison's lexer.
        if let Some(section) = vocabulary.jison_lexer.as_ref().filter(|_| !vocabulary.has_lines()) {
            return Self::of_file(grammar, lex::read_jison(section, grammar)?, Source::Notation);
        }
        let OwnRules { mut specification, literal_count, comments } =
            OwnRules::new(grammar, &classes)?;
        let source = match vocabulary.additions {
            Additions::Nothing => Source::Notation,
            _ if vocabulary.skips_whitespace() => Source::GrammarWithWhitespace,
            _ => Source::Grammar,
        };
        let has_built_ins =
            source == Source::GrammarWithWhitespace || classes.supplied != [None; 3];
        let built_ins = has_built_ins.then(|| {
            BuiltIns::add_to(&mut specification, literal_count, classes.supplied, scanner)
        });
        let mut lexicon = Self::compile(grammar, &specification, vocabulary.tables(), source)?;
        lexicon.warnings.splice(0..0, vocabulary.warnings.clone());
        Ok(Self { built_ins, classes, comments, case: vocabulary.case, ..lexicon })
    }

    /// The lexicon that `lexer` defines for `grammar`. It is a file for flex, JFlex, grmtools or ANTLR.
    ///
    /// No action is run. The errors, the [warnings](Self::warnings) and the
    /// [approximations](Self::approximations) point into `lexer`.
    pub fn with_lexer(
        grammar: &Grammar,
        lexer: &str,
        _scanner: &'static dyn ClassScanner,
    ) -> Result<Self, Vec<Diagnostic>> {
        Self::of_scanner_file(grammar, lexer)
    }

    /// The errors and warnings about the patterns and lexical rules of `grammar`. A token that has
    /// neither is no mistake here, since a scanner file may give it.
    pub fn check(grammar: &Grammar) -> Vec<Diagnostic> {
        let grammar = grammar.for_text().unwrap_or(grammar);
        let vocabulary = &grammar.vocabulary;
        let mut remarks = [&vocabulary.errors[..], &vocabulary.warnings].concat();
        // The rules can be checked without the lexer.
        remarks
            .iter_mut()
            .filter(|it| it.code == "missing-lexer")
            .for_each(|it| it.severity = Severity::Warning);
        if vocabulary.errors.is_empty() && !vocabulary.rules().is_empty() {
            let rules =
                OwnRules::with_possible_literals(grammar, &Classes::new(grammar), &mut Vec::new());
            match Scanner::compile(&rules.specification, vocabulary.tables()) {
                Ok(scanner) => remarks.extend(scanner.warnings),
                Err(error) => remarks.push(*error),
            }
        }
        remarks
    }

    pub(crate) fn of_scanner_file(grammar: &Grammar, text: &str) -> Result<Self, Vec<Diagnostic>> {
        Self::of_file(grammar, lex::read(text, grammar)?, Source::ScannerFile)
    }

    fn of_file(
        grammar: &Grammar,
        file: lex::ScannerFile,
        source: Source,
    ) -> Result<Self, Vec<Diagnostic>> {
        let mut lexicon = Self::compile(grammar, &file.specification, file.tables, source)?;
        lexicon.warnings.splice(0..0, file.warnings);
        // A class that the grammar does not ask for goes to what the scanner makes of a sample.
        let mut by_terminal =
            Vec::from_iter(grammar.terminals().map(|it| declared(grammar, it, true)));
        for (class, sample) in CLASSES.into_iter().zip(["xyz", "42", "\"xyz\""]) {
            if let [(terminal, _)] = Vec::from_iter(lexicon.tokens(sample))[..]
                && let Some(own @ None) = by_terminal.get_mut(terminal.index())
            {
                *own = Some(class);
            }
        }
        lexicon.classes.by_terminal = by_terminal;
        Ok(Self { approximations: file.approximations, ..lexicon })
    }

    /// The lexicon for a generated parser, which has no built-in classes.
    pub(crate) fn without_classes(grammar: &Grammar) -> Result<Self, Vec<Diagnostic>> {
        let classes = Classes { is_for_generator: true, ..Classes::new(grammar) };
        if let Some(&terminal) = classes.supplied.iter().flatten().next() {
            let name = quoted(grammar.name(terminal));
            let message = format!("the token {name} has neither a pattern nor a literal");
            let error = Diagnostic::error("impossible-token", message);
            return Err(vec![error.at(grammar[terminal].span, "")]);
        }
        let rules = OwnRules::new(grammar, &classes)?;
        Self::compile(grammar, &rules.specification, Tables::Complete, Source::Grammar)
    }

    fn compile(
        grammar: &Grammar,
        specification: &Specification,
        tables: Tables,
        source: Source,
    ) -> Result<Self, Vec<Diagnostic>> {
        let mut scanner = Scanner::compile(specification, tables).map_err(|error| vec![*error])?;
        let mut texts = vec![None; grammar.terminals().len()];
        for rule in specification.rules.iter().filter(|it| it.origin == Origin::Rule) {
            if let Some(text @ None) = rule.terminal().and_then(|it| texts.get_mut(it.index()))
                && rule.moves.is_empty()
            {
                *text = rule.expression.as_ref().and_then(|it| it.fixed_text()).map(String::from);
            }
        }
        Ok(Self {
            warnings: std::mem::take(&mut scanner.warnings),
            scanner,
            source,
            built_ins: None,
            classes: Classes::default(),
            texts,
            comments: Vec::new(),
            case: Case::Exact,
            approximations: Vec::new(),
        })
    }

    /// The scanner as data, unless its tables are too large to be complete.
    pub(crate) fn complete_lexer(&self) -> Option<&Lexer> {
        self.scanner.is_complete().then(|| self.scanner.lexer())
    }

    pub(super) fn is_of_notation(&self) -> bool {
        self.source == Source::Notation
    }

    pub(crate) fn is_of_scanner_file(&self) -> bool {
        self.source == Source::ScannerFile
    }

    /// The fixed text that a lexer's rule gives to `terminal`.
    pub(super) fn text_of(&self, terminal: TerminalId) -> Option<&str> {
        self.texts.get(terminal.index())?.as_deref()
    }

    /// Warnings about the patterns. They point into the file that has them.
    pub fn warnings(&self) -> &[Diagnostic] {
        &self.warnings
    }

    /// What mini cannot follow in a scanner file. Each is also among the [warnings](Self::warnings).
    pub fn approximations(&self) -> &[Approximation] {
        &self.approximations
    }

    /// The tokens of `text`. What is no token of the grammar is [`TerminalId::UNKNOWN`].
    pub fn tokens<'input>(&'input self, text: &'input str) -> impl Iterator<Item = Token> + 'input {
        let start = match self.built_ins {
            Some(it) if self.source == Source::GrammarWithWhitespace => it.scanner.start_of(text),
            _ => 0,
        };
        let lexer = self.scanner.lexer();
        let needs_more =
            self.built_ins.is_some() || self.classes.eof.is_some() || !self.scanner.is_complete();
        // The search by the table alone is faster, so it is used wherever it will do.
        let mut by_table = (!needs_more).then(|| lexer.tokens(text));
        let search = SearchWithClasses { table: self.scanner.search(), built_ins: self.built_ins };
        // The end of the text gives no second `EOF` after one that is spelled out.
        let mut has_eof = false;
        let mut in_full = lexer.tokens_by(search, text, start).filter(move |(terminal, range)| {
            Some(*terminal) != self.classes.eof
                || !std::mem::replace(&mut has_eof, true)
                || !range.is_empty()
        });
        std::iter::from_fn(move || {
            let (terminal, range) = match &mut by_table {
                Some(tokens) => tokens.next(),
                None => in_full.next(),
            }?;
            Some((terminal, Span::from(range)))
        })
    }

    /// The class of `terminal`, if it stands for names, integers or strings.
    pub fn class_of(&self, terminal: TerminalId) -> Option<TokenClass> {
        self.classes.of(terminal)
    }

    /// Whether keywords and names may be written in any case.
    pub fn ignores_case(&self) -> bool {
        self.case == Case::Ignored
    }
}
