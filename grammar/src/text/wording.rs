//! A syntax error, in the words of its own grammar.

use std::cmp::Reverse;

use mini_diagnostic::wording::{expected_but_found, quoted, series, thousands};

use super::recovery::Spelling;
use super::{Lexicon, Token, TokenClass};
use crate::analysis::First;
use crate::input::Outcome;
use crate::{Diagnostic, Grammar, NonterminalId, Origin, Span, SyntaxError, TerminalId};

/// A nonterminal is named in place of the tokens that can start it if there are this many.
const SMALLEST_GROUP: usize = 4;
const MOST_NAMED_IN_TEXT: usize = 8;
const MOST_NAMED_TERMINALS: usize = 12;

/// Puts terminals and syntax errors into words.
#[derive(Clone, Copy, Debug)]
pub struct Wording<'grammar> {
    grammar: &'grammar Grammar,
    lexicon: Option<&'grammar Lexicon>,
}

impl<'grammar> Wording<'grammar> {
    /// For text that `lexicon` cuts or, without one, for a list of terminals' names.
    pub fn new(grammar: &'grammar Grammar, lexicon: Option<&'grammar Lexicon>) -> Self {
        Self { grammar, lexicon }
    }

    /// The error at `place` of `text`. Its `expected` has the terminals' names.
    pub fn explain(&self, error: &SyntaxError<Token>, place: Span, text: &str) -> Diagnostic {
        let terminal = error.found.map_or(TerminalId::END, |(terminal, _)| terminal);
        let found = match &text[place.range()] {
            _ if terminal == TerminalId::END || self.lexicon.is_none() => self.describe(terminal),
            written => self.describe_text(written),
        };
        let mut expected = error.expected.clone();
        expected.sort_by_key(|&terminal| terminal == TerminalId::END);
        let lexicon = self.lexicon.filter(|_| terminal == TerminalId::UNKNOWN);
        let malformed = lexicon.and_then(|lexicon| lexicon.explain_unknown(text, place));
        let mut diagnostic = if let Some(malformed) = malformed {
            malformed
        } else if error.over_limit {
            let limit = thousands(Outcome::MOST_EMPTY_STEPS);
            let message = format!("the parser needs too many steps for empty rules before {found}");
            Diagnostic::error("too-much-work", message)
                .at(place, format!("the limit is {limit} for one token"))
                .with_help("empty rules that use each other make a tree of exponential size")
        } else if error.endless {
            let message = format!("the parser would go on for ever without getting past {found}");
            Diagnostic::error("endless-parse", message).at(place, "stuck here").with_help(
                "left recursion or a cycle has won a conflict; `mini grammar check` names it",
            )
        } else if self.lexicon.is_some() {
            let wanted = self.grouped(&expected);
            let found = if wanted.contains(&found) { found + " as another token" } else { found };
            let message = expected_but_found(&wanted, &found);
            let mut error = Diagnostic::error("syntax", message).at(place, "");
            error.help = lexicon.map(|lexicon| lexicon.missing_line(&text[place.start()..]));
            error
        } else {
            let message = expected_but_found(&self.named(&expected, MOST_NAMED_TERMINALS), &found);
            Diagnostic::error("syntax", message).at(place, format!("token {}", error.position + 1))
        };
        diagnostic.span = Some(place);
        diagnostic.expected = expected.iter().map(|&it| self.grammar.name(it).to_owned()).collect();
        diagnostic
    }

    /// How a terminal is written in the input.
    pub fn spelling(&self, terminal: TerminalId) -> Spelling<'grammar> {
        let grammar = self.grammar;
        if Some(terminal) == grammar.error_terminal() {
            return Spelling::Fixed("");
        }
        let Some(lexicon) = self.lexicon.filter(|_| terminal != TerminalId::UNKNOWN) else {
            return Spelling::Fixed(grammar.name(terminal));
        };
        let text = lexicon.text_of(terminal).or(grammar[terminal].literal.as_deref());
        let text = text.unwrap_or(grammar.name(terminal));
        lexicon.class_of(terminal).map_or(Spelling::Fixed(text), Spelling::Class)
    }

    /// "`a`, `b` and `c`", cut short if there are many.
    pub fn list(&self, terminals: &[TerminalId], conjunction: &str) -> String {
        series(&self.named(terminals, MOST_NAMED_TERMINALS), conjunction)
    }

    fn named(&self, terminals: &[TerminalId], most: usize) -> Vec<String> {
        let names = terminals.iter().take(most).map(|&terminal| self.describe(terminal));
        let others = terminals.len().saturating_sub(most);
        names.chain((others > 0).then(|| format!("{others} more"))).collect()
    }

    /// The terminals in words, with one nonterminal in place of all that can start it.
    fn grouped(&self, expected: &[TerminalId]) -> Vec<String> {
        let (grammar, first) = (self.grammar, First::new(self.grammar));
        let is_expected = crate::TerminalSet::of(grammar, expected.iter().copied());
        let starts = |nonterminal: NonterminalId| {
            first.of(nonterminal).iter().filter(|&it| Some(it) != grammar.error_terminal())
        };
        let is_group = |&nonterminal: &NonterminalId| {
            grammar[nonterminal].origin == Origin::Written
                && starts(nonterminal).count() >= SMALLEST_GROUP
                && starts(nonterminal).all(|terminal| is_expected.contains(terminal))
        };
        // Of `expr`, `exprs` and `optional_expr`, the plainest name is the one to show.
        let group = grammar.nonterminals().filter(is_group).min_by_key(|&it| {
            (Reverse(starts(it).count()), first.is_nullable(it), grammar.name(it).len())
        });
        let mut others = expected.to_vec();
        others.retain(|&terminal| group.is_none_or(|group| !first.of(group).contains(terminal)));
        // In a long list, keywords say more than operators.
        let is_sign = |terminal: TerminalId| matches!(self.spelling(terminal), Spelling::Fixed(text) if !text.starts_with(char::is_alphabetic));
        let is_long = expected.len() > MOST_NAMED_IN_TEXT;
        others.sort_by_key(|&it| (it == TerminalId::END, is_long && is_sign(it)));
        let group = group.map(|group| format!("<{}>", grammar.name(group)));
        group.into_iter().chain(self.named(&others, MOST_NAMED_IN_TEXT)).collect()
    }

    fn describe(&self, terminal: TerminalId) -> String {
        match self.spelling(terminal) {
            _ if terminal == TerminalId::END && self.lexicon.is_none() => "the end of input".into(),
            _ if terminal == TerminalId::END => "the end of the input".to_owned(),
            Spelling::Class(TokenClass::Name) => "a name".to_owned(),
            Spelling::Class(TokenClass::Integer) => "a number".to_owned(),
            Spelling::Class(TokenClass::String) => "a string".to_owned(),
            Spelling::Fixed("") => quoted(self.grammar.name(terminal)),
            Spelling::Fixed(text) => self.describe_text(text),
        }
    }

    fn describe_text(&self, text: &str) -> String {
        let tells_line_ends_apart = self.lexicon.is_some_and(Lexicon::is_of_notation);
        match text {
            "\r" if tells_line_ends_apart => "a carriage return (CR)".to_owned(),
            "\n" if tells_line_ends_apart => "a line feed (LF)".to_owned(),
            "\n" | "\r\n" | "\r" => "the end of the line".to_owned(),
            text => quoted(text),
        }
    }
}
