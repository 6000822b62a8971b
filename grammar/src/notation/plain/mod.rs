//! BNF and EBNF, as people type them from a blackboard or paste them from a slide.
//!
//! There is no standard, but each writer keeps to one style. Reading has four steps:
//!
//! 1. `lexer` splits the text into lines of tokens, once.
//! 2. `layout` finds the rules among those lines.
//! 3. [`Reader::infer_style`] works out each part of the [`Style`] that the user has not given.
//! 4. `symbols` gives each token its meaning in that style, and [`ebnf::parse`] builds the rules.
//!
//! Each decision on the way is certain, a [guess](super::guess) or an error.

mod actions;
mod alternatives;
mod blocks;
mod brackets;
mod census;
mod comments;
mod conventions;
mod declarations;
mod doubts;
mod empty;
mod heads;
mod latex;
mod layout;
mod letters;
mod lexer;
mod names;
mod separators;
mod surroundings;
mod symbols;
mod token;
mod words;

use mini_diagnostic::wording::line_end;
use rustc_hash::FxHashSet;

use super::draft::Draft;
use super::ebnf::{self, token::Kind};
use super::guess::{AMBIGUOUS, Guesses, INFERRED};
use super::{Notation, Style};
use crate::spelling::narrow;
use crate::{Diagnostic, Span};
use heads::Heads;
use layout::Rule;
use lexer::Lexer;
use names::Names;
use token::Token;
pub(crate) use words::{LONGEST_SEARCHED, is_common_word, is_short_name};

/// The note that a word such as `ELSE` holds a name and is not split. Its released code is another
/// than that of the other notes.
const WHOLE_WORDS: &str = "a word that holds a name is one terminal";

struct Reader<'text> {
    text: &'text str,
    line_end: &'static str,
    /// What was given, and what has been inferred so far.
    style: Style,
    is_ebnf: bool,
    heads: Heads,
    /// Whether most lines of rules end with `;` or `.`.
    ends_rules: bool,
    names: Names,
    /// Whether the terminals among `names` include those of a grammar that this one is compared with.
    answers_reference: bool,
    quotes_terminals: bool,
    quotes_brackets: bool,
    /// Whether some symbols touch, and none have a space between them.
    omits_spaces: bool,
    /// Whether names have spaces in them, as in ISO 14977.
    has_long_names: bool,
    /// The symbol of a line such as `Start symbol: S`.
    named_start: Option<Token>,
    /// The nonterminals that have a line to themselves among the headings.
    lone_names: Vec<Token>,
    /// The offsets of the symbols that are sets of characters.
    classes: FxHashSet<usize>,
    guesses: Guesses<'text>,
    errors: Vec<Diagnostic>,
    /// The ways in which the file certainly departs from the plain style.
    notes: Vec<&'static str>,
}

/// What the content of a file says of its notation: what `%style` declares, and whether its
/// brackets look like EBNF's.
pub(super) fn survey(text: &str) -> (Option<Notation>, bool) {
    let mut lexer = Lexer::new(text, Notation::Bnf, Style::default());
    let lines = lexer.lines();
    let heads = Heads::of(&lines, lexer.style.arrow.clone(), true);
    (lexer.style.notation, census::Census::of(&lines, &heads).looks_like_ebnf())
}

/// Reads `text` into `draft`. `known` are terminals that it is expected to have.
pub(super) fn read(text: &str, known: &[&str], draft: &mut Draft) {
    let mut lexer = Lexer::new(text, draft.notation, draft.style.clone());
    let mut lines = lexer.lines();
    draft.notation = if lexer.is_ebnf() { Notation::Ebnf } else { Notation::Bnf };
    let mut reader = Reader::new(text, lexer, known);
    reader.heads = Heads::of(&lines, reader.style.arrow.clone(), reader.is_ebnf);
    reader.keep_blocks(&mut lines);
    for declaration in lines.iter_mut().filter_map(|line| line.declaration.take()) {
        let terminals = declaration.terminals().into_iter().filter(|it| !it.is_literal());
        reader.names.terminals.extend(terminals.map(|it| it.text().to_owned()));
        reader.errors.extend(declaration.add_to(draft, text).err().map(|error| *error));
    }
    lines.retain(|line| !line.tokens.is_empty());
    let mut rules = reader.rules(lines);
    reader.infer_style(&mut rules);
    reader.parse(&rules, draft);
    draft.diagnostics.extend(reader.check_numbers(&rules));
    reader.report(draft);
}

impl<'text> Reader<'text> {
    fn new(text: &'text str, mut lexer: Lexer<'_>, known: &[&str]) -> Self {
        // Tokens have ASCII for full-width forms, so what they are compared with must too.
        let Style { arrow, separator, rule_end, comment, action, .. } = &mut lexer.style;
        for sign in [arrow, separator, rule_end, comment, action].into_iter().flatten() {
            *sign = narrow(sign);
        }
        let terminals = known.iter().map(|&it| it.to_owned()).collect();
        Self {
            text,
            line_end: line_end(text),
            is_ebnf: lexer.is_ebnf(),
            style: lexer.style,
            heads: Heads::default(),
            ends_rules: false,
            names: Names { terminals, ..Names::default() },
            answers_reference: !known.is_empty(),
            quotes_terminals: false,
            quotes_brackets: false,
            omits_spaces: false,
            has_long_names: false,
            named_start: None,
            lone_names: Vec::new(),
            classes: FxHashSet::default(),
            guesses: Guesses::new(text),
            errors: lexer.errors,
            notes: Vec::new(),
        }
    }

    /// Each part is inferred with the help of those before it.
    fn infer_style(&mut self, rules: &mut [Rule]) {
        let mut tokens = rules.iter().flat_map(|rule| &rule.body);
        self.quotes_brackets =
            tokens.any(|it| it.kind == token::Kind::Quoted && it.text.ends_with(['(', '[', '{']));
        self.has_long_names = self.names.bare.iter().any(|name| name.contains(' '));
        self.style.rule_end = self.style.rule_end.take().or_else(|| self.infer_rule_end(rules));
        if self.style.alternative_per_line.is_none() && self.has_alternative_per_line(rules) {
            self.style.alternative_per_line = Some(true);
        }
        if self.style.leading_bar.is_none() && self.style.alternative_per_line != Some(true) {
            self.style.leading_bar = Some(self.infer_leading_bar(rules));
        }
        self.style.separator = self.style.separator.take().or_else(|| self.infer_separator(rules));
        self.style.action = self.style.action.take().or_else(|| self.infer_action(rules));
        self.drop_actions(rules);
        if self.style.groups.is_none() && !self.is_ebnf {
            self.style.groups = Some(self.style.notation.is_none() && self.infer_groups(rules));
        }
        self.split_words(rules);
        self.style.empty = self.style.empty.take().or_else(|| self.infer_empty(rules));
        if self.style.notation.is_none() {
            self.doubt_notation(rules);
        }
        self.doubt_lines_without_bars(rules);
    }

    fn parse(&mut self, rules: &[Rule], draft: &mut Draft) {
        let mut elements = Vec::new();
        for rule in rules {
            match self.elements(rule) {
                Ok(of_rule) => {
                    self.doubt_elements(&of_rule);
                    elements.push(of_rule);
                }
                Err(error) => self.errors.push(*error),
            }
        }
        if !self.is_ebnf {
            self.drop_augmentation(
                &mut elements,
                rules.first().and_then(|it| it.head.number),
                draft,
            );
        }
        let ended = elements.into_iter().flat_map(|mut rule| {
            let end = Span::point(rule[rule.len() - 1].span.end());
            rule.push(ebnf::token::Token { kind: Kind::Terminator, span: end });
            rule
        });
        let mut elements = Vec::from_iter(ended);
        self.doubt_commas_in_bnf(&elements);
        self.settle_commas(&mut elements, rules.first().is_some_and(|it| it.head.arrow == "="));
        let keeps_patterns = self.is_ebnf || self.style.groups == Some(true);
        ebnf::read(self.text, elements, &self.classes, draft);
        if !keeps_patterns {
            draft.patterns.clear();
        }
        if self.style.alternative_per_line == Some(true) {
            conventions::add_optional_symbols(draft);
        }
        self.settle_start(rules, draft);
    }

    fn note(&mut self, departure: &'static str) {
        if !self.notes.contains(&departure) {
            self.notes.push(departure);
        }
    }

    fn report(mut self, draft: &mut Draft) {
        draft.syntax_errors.append(&mut self.errors);
        if self.guesses.is_empty() && !self.notes.is_empty() {
            let message = format!("in this file, {}", self.notes.join("; "));
            let code = if self.notes == [WHOLE_WORDS] { AMBIGUOUS } else { INFERRED };
            draft.style_note = Some(Diagnostic::note(code, message));
        }
        draft.diagnostics.splice(0..0, self.guesses.into_warnings());
    }
}
