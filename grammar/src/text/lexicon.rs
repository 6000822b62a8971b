//! A grammar's scanner, with what it takes to explain the text that is no token.

use mini_diagnostic::Severity;
use mini_diagnostic::wording::{quoted, series};

use super::built_ins::{BuiltIns, SearchWithClasses};
use super::classes::{CLASSES, Classes, declared};
use super::own_rules::{OwnRules, compared};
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
        let OwnRules { mut specification, comments } = OwnRules::new(grammar, &classes)?;
        let source = match vocabulary.additions {
            Additions::Nothing => Source::Notation,
            _ if vocabulary.skips_whitespace() => Source::GrammarWithWhitespace,
            _ => Source::Grammar,
        };
        let has_built_ins =
            source == Source::GrammarWithWhitespace || classes.supplied != [None; 3];
        let built_ins =
            has_built_ins.then(|| BuiltIns::add_to(&mut specification, classes.supplied, scanner));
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

    /// A note on the terminals among `tokens` that are taken for a class only because of their names.
    pub fn note_on_guesses(
        &self,
        grammar: &Grammar,
        text: &str,
        tokens: &[Token],
    ) -> Option<Diagnostic> {
        let reading = |&terminal: &TerminalId| {
            let name = grammar.name(terminal);
            tokens.iter().find(|(own, span)| *own == terminal && &text[span.range()] != name)?;
            let class = match self.class_of(terminal)? {
                TokenClass::Name => "any name",
                TokenClass::Integer => "any integer",
                TokenClass::String => "any text in double quotes",
            };
            Some(format!("{} to be {class}", quoted(name)))
        };
        let readings: Vec<String> = self.classes.guessed.iter().filter_map(reading).collect();
        let name = grammar.name(*self.classes.guessed.first().filter(|_| !readings.is_empty())?);
        let note = Diagnostic::note(
            "guessed-token",
            format!("going by the name, mini takes {}", series(&readings, "and")),
        );
        Some(note.with_help(format!(
            "to say what a token looks like, add a line such as {}",
            quoted(&format!("%token {name} /[a-z]+/"))
        )))
    }

    /// The tokens of `text`. What is no token of the grammar is [`TerminalId::UNKNOWN`].
    pub fn tokens<'input>(&'input self, text: &'input str) -> impl Iterator<Item = Token> + 'input {
        let start = match self.built_ins {
            Some(it) if self.source == Source::GrammarWithWhitespace => it.scanner.start_of(text),
            _ => 0,
        };
        let search = SearchWithClasses { table: self.scanner.search(), built_ins: self.built_ins };
        let tokens = self.scanner.lexer().tokens_by(search, text, start);
        // The end of the text gives no second `EOF` after one that is spelled out.
        let mut has_eof = false;
        tokens.map(|(terminal, range)| (terminal, Span::from(range))).filter(move |token| {
            Some(token.0) != self.classes.eof
                || !std::mem::replace(&mut has_eof, true)
                || token.1.start() < text.len()
        })
    }

    /// The error for a text that takes the scanner's table past its limit. The text may be valid.
    pub fn over_limit(&self, text: &str, last: &Token) -> Option<Diagnostic> {
        if last.0 != TerminalId::UNKNOWN || self.scanner.is_complete() {
            return None;
        }
        let mut tokens = self.scanner.lexer().tokens_by(self.scanner.search(), text, 0);
        tokens.by_ref().for_each(drop);
        tokens.search.has_given_up.then(|| {
            Diagnostic::error("too-much-work", "the scanner has reached the limit of its table")
                .at(Span::point(last.1.start()), "in the token that starts here")
                .with_help("a recursive token needs more of the table for each level that it nests")
        })
    }

    /// The error for an unknown token, with the line that the grammar may lack.
    pub fn describe_unknown(&self, text: &str, span: Span) -> Diagnostic {
        self.explain_unknown(text, span).unwrap_or_else(|| {
            let message = format!("{} is no token of this grammar", quoted(&text[span.range()]));
            Diagnostic::error("unknown-token", message)
                .at(span, "")
                .with_help(self.missing_line(&text[span.start()..]))
        })
    }

    /// The advice for text that starts with `rest` and is no token.
    pub(super) fn missing_line(&self, rest: &str) -> String {
        if self.source == Source::Notation && matches!(rest, "\n" | "\r\n") {
            return "the text ends with a line break, for which the grammar has no token"
                .to_owned();
        } else if self.source == Source::Notation {
            return "the grammar has no token for this text, or does not use it in any rule"
                .to_owned();
        } else if self.source == Source::ScannerFile {
            return "the lexer has no rule for it, takes it for an error, or returns a token that the grammar lacks".to_owned();
        }
        let opener = ["#", "--", "//", ";", "%"]
            .into_iter()
            .find(|it| rest.strip_prefix(it).is_some_and(|it| it.starts_with(' ')));
        let line = match (opener, rest.chars().next().unwrap_or_default()) {
            (Some(opener), _) => return format!("if it starts a comment, add `%comment \"{opener}\"` to the grammar"),
            (_, blank) if blank.is_whitespace() => return "to skip it, add `%skip /\\s+/` to the grammar".to_owned(),
            (_, '0'..='9' | '.') => r"%token NUMBER /[0-9]+(\.[0-9]+)?/".to_owned(),
            (_, quote @ ('"' | '\'')) => format!("%token TEXT /{quote}[^{quote}]*{quote}/"),
            (_, letter) if letter.is_alphabetic() || letter == '_' => "%token NAME /[A-Za-z_][A-Za-z0-9_]*/".to_owned(),
            _ => return "if it is a token, quote it in a rule; if it starts a comment, declare it with `%comment`".to_owned(),
        };
        format!("if it is a token, the grammar needs a line such as `{line}`")
    }

    /// Says what is wrong with an unknown token, if it is malformed and not merely out of place.
    pub fn explain_unknown(&self, text: &str, span: Span) -> Option<Diagnostic> {
        if self.source == Source::ScannerFile && span.start() == text.len() {
            let message = "the lexer takes the end of the input for an error here";
            return Some(Diagnostic::error("unknown-token", message).at(span, ""));
        }
        if let Some((opener, Comment { closer: Some(close), .. })) =
            self.comment_at(&text[span.start()..])
        {
            let error = Diagnostic::error("unclosed-comment", "this comment is never closed");
            let opener = Span::new(span.start(), span.start() + opener.len());
            return Some(
                error
                    .at(opener, "opened here")
                    .with_help(format!("end the comment with {}", quoted(close))),
            );
        }
        let mut error = self.built_ins?.scanner.explain_malformed(text, span)?;
        if error.help.is_none() {
            error.help = Some(self.missing_line(&text[span.start()..]));
        }
        Some(error)
    }

    /// The start of `text`, if that opens a comment.
    pub fn comment_opener<'text>(&self, text: &'text str) -> Option<&'text str> {
        self.comment_at(text).map(|(opener, _)| opener)
    }

    /// The comment that `text` starts with, and its opener as it is written there.
    fn comment_at<'own, 'text>(
        &'own self,
        text: &'text str,
    ) -> Option<(&'text str, &'own Comment)> {
        let opened = |comment: &'own Comment| {
            let opener = &comment.opener;
            let written = text.get(..opener.len())?;
            (compared(written, self.case) == compared(opener, self.case))
                .then_some((written, comment))
        };
        let (opener, comment) =
            self.comments.iter().filter_map(opened).max_by_key(|it| it.0.len())?;
        // A longer literal may start in the same way.
        let is_token =
            |(terminal, span): Token| terminal != TerminalId::UNKNOWN && span.start() == 0;
        (!self.tokens(text).next().is_some_and(is_token)).then_some((opener, comment))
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
