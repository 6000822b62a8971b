//! The tokens of any grammar: its literals, its patterns, and the classes `IDENT`, `INT` and `STRING`.
//!
//! At each place the longest match wins. On a tie, a comment's opener or a literal comes first, then
//! a pattern, then a class. So a literal that is shaped like a name is a keyword.

use std::fmt;
use std::panic::RefUnwindSafe;
use std::sync::Arc;

use mini_diagnostic::wording::{quoted, series};

use super::lex::LexerFile;
use super::scanner::ScanRule;
use super::trie::Trie;
use super::{Token, classes, patterns};
use crate::runtime::{Automaton, DeadEnds, end_of_word};
use crate::{Diagnostic, Directive, Grammar, Notation, Span, TerminalId};

const CLASSES: [TokenClass; 3] = [TokenClass::Name, TokenClass::Integer, TokenClass::String];
pub(super) const DEFAULT_COMMENTS: [(&str, Option<&str>); 2] = [("//", None), ("/*", Some("*/"))];
const MOST_ERRORS: usize = 20;

/// A kind of token whose text varies.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum TokenClass {
    /// `IDENT`
    Name,
    /// `INT`
    Integer,
    /// `STRING`
    String,
}

impl TokenClass {
    /// The name by which a grammar asks for this class.
    pub const fn terminal_name(self) -> &'static str {
        match self {
            Self::Name => "IDENT",
            Self::Integer => "INT",
            Self::String => "STRING",
        }
    }
}

/// Says what names, integers and strings look like.
pub trait ClassScanner: fmt::Debug + Sync + RefUnwindSafe {
    /// The offset past any preamble of `text`, such as a `#!` line.
    fn start_of(&self, text: &str) -> usize;

    /// Where the token at `start` ends, as an error if it is malformed. It must end after `start`.
    fn scan(&self, text: &str, start: usize) -> Result<usize, usize>;

    /// What is wrong with the token at `span`, if it is malformed.
    fn explain_malformed(&self, text: &str, span: Span) -> Option<Diagnostic>;
}

/// Cuts text into the terminals of one grammar.
#[derive(Clone, Debug)]
pub struct Lexicon {
    fixed: Trie<Meaning>,
    /// The terminal that the class scanner supplies for each of [`CLASSES`].
    classes: [Option<TerminalId>; 3],
    scanner: &'static dyn ClassScanner,
    /// The class of each terminal that has one.
    class_of: Vec<Option<TokenClass>>,
    /// The terminals that were given a class only for their names.
    guessed: Vec<TerminalId>,
    /// The terminal that the end of the text gives, unless the text spells it out.
    eof: Option<TerminalId>,
    /// If the grammar has patterns, a scanner for them and the literals, with the token of each rule.
    patterns: Option<(Automaton, Vec<Option<TerminalId>>)>,
    /// The scanner of a flex, JFlex or grmtools file. It replaces all of the above.
    pub(crate) lexer: Option<Arc<LexerFile>>,
    skips_blanks: bool,
    /// Whether there is anything besides the patterns and literals.
    has_built_ins: bool,
    warnings: Vec<Diagnostic>,
}

#[derive(Clone, Debug)]
enum Meaning {
    Literal(TerminalId),
    /// It opens a comment, which ends with this text or else with its line.
    Comment(Option<String>),
}

impl Lexicon {
    /// The lexicon of `grammar`, or errors for the tokens that no text could produce.
    ///
    /// It follows `%comment` and `%ignore-case`. In BNF and EBNF a bare terminal is its own text.
    pub fn new(
        grammar: &Grammar,
        scanner: &'static dyn ClassScanner,
    ) -> Result<Self, Vec<Diagnostic>> {
        let declared = patterns::declared(grammar);
        let has_pattern = |terminal| declared.iter().any(|rule| rule.token == Some(terminal));
        let mut others = grammar.lexed_terminals();
        others.retain(|&it| !has_pattern(it));
        let class_of: Vec<_> =
            grammar.terminals().map(|it| classes::declared(grammar, it, has_pattern(it))).collect();
        let supplied = |class| {
            grammar.terminals().find(|&it| class_of[it.index()] == Some(class) && !has_pattern(it))
        };
        let mut lexicon = Self {
            fixed: Trie::new(grammar.directives_named("ignore-case").next().is_some()),
            classes: CLASSES.map(supplied),
            scanner,
            class_of,
            guessed: Vec::new(),
            eof: classes::last_eof(grammar, &others),
            patterns: None,
            lexer: None,
            skips_blanks: grammar.directives_named("skip").next().is_none(),
            has_built_ins: true,
            warnings: Vec::new(),
        };
        others.retain(|&it| lexicon.class_of(it).is_none());
        lexicon.guess_classes(grammar, &others);
        let mut errors: Vec<Diagnostic> = grammar
            .directives_named("comment")
            .filter_map(|directive| lexicon.add_comment(directive))
            .collect();
        errors.extend(others.iter().filter_map(|&terminal| lexicon.add_literal(grammar, terminal)));
        let has_comments = grammar.directives_named("comment").next().is_some();
        for (open, close) in
            DEFAULT_COMMENTS.iter().filter(|_| !has_comments && lexicon.skips_blanks)
        {
            lexicon.fixed.insert(open, Meaning::Comment(close.map(String::from)));
        }
        if !declared.is_empty() && errors.is_empty() {
            lexicon.has_built_ins =
                lexicon.skips_blanks || has_comments || lexicon.classes != [None; 3];
            lexicon.add_patterns(grammar, &others, declared)?;
        }
        errors.truncate(MOST_ERRORS);
        if errors.is_empty() { Ok(lexicon) } else { Err(errors) }
    }

    /// The lexicon that the flex, JFlex or grmtools file `lexer` defines for `grammar`.
    ///
    /// No action is run. The errors and the [warnings](Self::warnings) point into `lexer`.
    pub fn with_lexer(
        grammar: &Grammar,
        lexer: &str,
        scanner: &'static dyn ClassScanner,
    ) -> Result<Self, Vec<Diagnostic>> {
        let (lexer, warnings) = LexerFile::read(lexer, grammar)?;
        // So that an error can say "expected a name", see what the scanner makes of one.
        let mut class_of = vec![None; grammar.terminals().len()];
        for (class, sample) in CLASSES.into_iter().zip(["xyz", "42", "\"xyz\""]) {
            if let [(terminal, _)] = Vec::from_iter(lexer.lexer.tokens(sample))[..]
                && let Some(own @ None) = class_of.get_mut(terminal.index())
            {
                *own = Some(class);
            }
        }
        Ok(Self {
            fixed: Trie::new(false),
            classes: [None; 3],
            scanner,
            class_of,
            guessed: Vec::new(),
            eof: None,
            patterns: None,
            lexer: Some(Arc::new(lexer)),
            skips_blanks: false,
            has_built_ins: false,
            warnings,
        })
    }

    /// The fixed text that a lexer's file gives to `terminal`.
    pub(super) fn text_of(&self, terminal: TerminalId) -> Option<&str> {
        self.lexer.as_ref()?.text_of(terminal)
    }

    /// Warnings about the patterns. They point into the file that has them.
    pub fn warnings(&self) -> &[Diagnostic] {
        &self.warnings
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
        let readings: Vec<String> = self.guessed.iter().filter_map(reading).collect();
        let name = grammar.name(*self.guessed.first().filter(|_| !readings.is_empty())?);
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
        let preamble = self.scanner.start_of(text);
        let has_mark = text.starts_with('\u{feff}');
        let mut position = if self.skips_blanks {
            preamble
        } else {
            usize::from(has_mark) * '\u{feff}'.len_utf8()
        };
        let mut dead_ends = DeadEnds::default();
        let mut eof = self.eof;
        let mut from_lexer = self.lexer.as_ref().map(|file| file.lexer.tokens(text));
        std::iter::from_fn(move || {
            if let Some(tokens) = &mut from_lexer {
                return tokens.next().map(|(terminal, at)| (terminal, Span::new(at.start, at.end)));
            }
            while position < text.len() {
                let (start, (terminal, end)) =
                    (position, self.longest_at(text, position, &mut dead_ends));
                position = end;
                if let Some(terminal) = terminal {
                    eof = eof.filter(|&it| it != terminal);
                    return Some((terminal, Span::new(start, end)));
                }
            }
            Some((eof.take()?, Span::new(text.len(), text.len())))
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
        if self.lexer.is_some() {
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
        if self.lexer.is_some() && span.start() == text.len() {
            let message = "the lexer takes the end of the input for an error here";
            return Some(Diagnostic::error("unknown-token", message).at(span, ""));
        }
        if let Some((length, Meaning::Comment(Some(close)))) = self.fixed_at(&text[span.start()..])
        {
            let error = Diagnostic::error("unclosed-comment", "this comment is never closed");
            let opener = Span::new(span.start(), span.start() + length);
            return Some(
                error
                    .at(opener, "opened here")
                    .with_help(format!("end the comment with {}", quoted(close))),
            );
        }
        let mut error =
            self.scanner.explain_malformed(text, span).filter(|_| self.has_built_ins)?;
        if error.help.is_none() {
            error.help = Some(self.missing_line(&text[span.start()..]));
        }
        Some(error)
    }

    /// The start of `text`, if that opens a comment.
    pub fn comment_opener<'text>(&self, text: &'text str) -> Option<&'text str> {
        let (length, meaning) = self.fixed_at(text)?;
        matches!(meaning, Meaning::Comment(_)).then(|| &text[..length])
    }

    /// The class of `terminal`, if it stands for names, integers or strings.
    pub fn class_of(&self, terminal: TerminalId) -> Option<TokenClass> {
        *self.class_of.get(terminal.index())?
    }

    /// Whether keywords and names may be written in any case.
    pub fn ignores_case(&self) -> bool {
        self.fixed.ignores_case()
    }

    /// The token at `start`, or `None` for what is skipped, and where it ends.
    #[inline]
    fn longest_at(
        &self,
        text: &str,
        start: usize,
        dead_ends: &mut DeadEnds,
    ) -> (Option<TerminalId>, usize) {
        let Some((scanner, tokens)) = &self.patterns else {
            return self.piece_at(text, start, true);
        };
        let matched =
            scanner.longest(text, start, dead_ends).map(|(rule, end)| (tokens[rule], end));
        match (matched, self.has_built_ins) {
            (Some(matched), false) => matched,
            (None, false) => (Some(TerminalId::UNKNOWN), end_of_word(text, start)),
            (matched, true) => {
                let (terminal, end) = self.piece_at(text, start, matched.is_none());
                let is_longer = |own_end| {
                    end > own_end
                        && (terminal != Some(TerminalId::UNKNOWN)
                            || self.comment_opener(&text[start..]).is_some())
                };
                matched.filter(|&(_, own_end)| !is_longer(own_end)).unwrap_or((terminal, end))
            }
        }
    }

    /// The same without the patterns. A word of no class is read to its end only if `may_be_unknown`.
    fn piece_at(
        &self,
        text: &str,
        start: usize,
        may_be_unknown: bool,
    ) -> (Option<TerminalId>, usize) {
        let rest = &text[start..];
        let first = rest.chars().next().unwrap_or_default();
        let fixed = self.fixed_at(rest);
        let class = self.classes[match first {
            '0'..='9' | '\'' => 1,
            '"' => 2,
            _ => 0,
        }];
        let may_be_class = matches!(first, '"' | '\'' | '_')
            || !first.is_ascii_punctuation() && !first.is_whitespace();
        let token = (may_be_class && (class.is_some() || may_be_unknown && fixed.is_none()))
            .then(|| self.scanner.scan(text, start));
        match (fixed, token) {
            (Some((length, meaning)), token)
                if token.and_then(Result::ok).is_none_or(|end| end <= start + length) =>
            {
                match meaning {
                    Meaning::Literal(terminal) => (Some(*terminal), start + length),
                    Meaning::Comment(close) => {
                        self.comment_from(text, start + length, close.as_deref())
                    }
                }
            }
            (_, Some(Ok(end))) => (class.or(Some(TerminalId::UNKNOWN)), end),
            (_, Some(Err(end))) => (Some(TerminalId::UNKNOWN), end),
            _ => (
                (!first.is_whitespace() || !self.skips_blanks).then_some(TerminalId::UNKNOWN),
                start + first.len_utf8(),
            ),
        }
    }

    fn comment_from(
        &self,
        text: &str,
        start: usize,
        close: Option<&str>,
    ) -> (Option<TerminalId>, usize) {
        let rest = &text[start..];
        let Some(close) = close else {
            return (None, start + rest.find(['\n', '\r']).unwrap_or(rest.len()));
        };
        let end = rest.char_indices().find_map(|(offset, _)| {
            Some(start + offset + self.fixed.length_of(close, &rest[offset..])?)
        });
        end.map_or((Some(TerminalId::UNKNOWN), text.len()), |end| (None, end))
    }

    /// The longest fixed text that `rest` starts with. `end-if` does not start `end-iffy`.
    fn fixed_at(&self, rest: &str) -> Option<(usize, &Meaning)> {
        let in_name = |character: char| character.is_alphanumeric() || character == '_';
        let cuts_name = |length: usize| {
            self.classes[0].is_some()
                && rest.starts_with(char::is_alphabetic)
                && rest[..length].ends_with(in_name)
                && rest[length..].starts_with(in_name)
        };
        self.fixed.prefixes(rest).filter(|&(length, _)| !cuts_name(length)).last()
    }

    /// Gives each class that no terminal asks for to the terminal that is evidently meant, if any.
    fn guess_classes(&mut self, grammar: &Grammar, others: &[TerminalId]) {
        let bare: Vec<TerminalId> =
            others.iter().copied().filter(|&it| grammar[it].literal.is_none()).collect();
        for (index, class) in CLASSES.into_iter().enumerate() {
            if !self.class_of.contains(&Some(class))
                && let Some(terminal) = classes::evident(grammar, class, &bare)
            {
                (self.classes[index], self.class_of[terminal.index()]) =
                    (Some(terminal), Some(class));
                self.guessed.push(terminal);
            }
        }
    }

    fn add_patterns(
        &mut self,
        grammar: &Grammar,
        others: &[TerminalId],
        declared: Vec<ScanRule>,
    ) -> Result<(), Vec<Diagnostic>> {
        let literal = |&it: &TerminalId| {
            Some(patterns::literal(grammar, it, own_text(grammar, it)?, self.ignores_case()))
        };
        let mut rules: Vec<ScanRule> = others.iter().filter_map(literal).collect();
        let first_declared = rules.len();
        rules.extend(declared);
        let scanner =
            patterns::scanner(grammar, &rules, first_declared..rules.len(), &mut self.warnings)?;
        self.patterns = Some((scanner, rules.iter().map(|rule| rule.token).collect()));
        Ok(())
    }

    fn add_comment(&mut self, directive: &Directive) -> Option<Diagnostic> {
        let texts: Vec<&str> =
            directive.arguments.iter().map(|argument| argument.text.as_str()).collect();
        let is_fine = matches!(texts.len(), 1 | 2) && texts.iter().all(|text| !text.is_empty());
        let is_added = is_fine
            && self
                .fixed
                .insert(texts[0], Meaning::Comment(texts.get(1).map(|&close| close.to_owned())))
                .is_none();
        (!is_added).then(|| {
            Diagnostic::error("bad-comment", "`%comment` takes a new opening text and, if it does not end with its line, a closing one")
                .at(directive.span, "")
                .with_help("write `%comment \"#\"` or `%comment \"{\" \"}\"`")
        })
    }

    fn add_literal(&mut self, grammar: &Grammar, id: TerminalId) -> Option<Diagnostic> {
        let terminal = &grammar[id];
        let reason = match own_text(grammar, id) {
            None if self.guessed.contains(&id) || self.eof == Some(id) => return None,
            None => format!(
                "give it a text or a pattern, as in `%token {0} \"text\"` or `%token {0} /[a-z]+/`",
                terminal.name
            ),
            Some("") => "it is empty".to_owned(),
            Some(text)
                if self.skips_blanks
                    && text.starts_with(|first: char| first.is_whitespace() && first != '\n') =>
            {
                "blank space between tokens is skipped".to_owned()
            }
            Some(text) => match self.fixed.insert(text, Meaning::Literal(id))? {
                Meaning::Comment(_) => "its text opens a comment".to_owned(),
                Meaning::Literal(other) => format!(
                    "{} has the same text; spell both in one way",
                    quoted(grammar.name(*other))
                ),
            },
        };
        let message = format!("the lexer cannot produce the token {}", quoted(&terminal.name));
        Some(Diagnostic::error("impossible-token", message).at(terminal.span, "").with_help(reason))
    }
}

/// The fixed text of a terminal. Outside yacc and CUP, a bare terminal is its own text.
pub(super) fn own_text(grammar: &Grammar, terminal: TerminalId) -> Option<&str> {
    let is_own_text = !matches!(grammar.notation(), Notation::Yacc | Notation::Cup);
    grammar[terminal]
        .literal
        .as_deref()
        .or(grammar[terminal].identifier.as_deref().filter(|_| is_own_text))
}
