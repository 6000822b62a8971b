//! A dialect's syntax error, in the words of its own grammar.

use mini_ast::Span;
use mini_diagnostic::Diagnostic;
use mini_diagnostic::wording::{quoted, series};
use mini_grammar::analysis::First;
use mini_grammar::{NonterminalId, Origin, SyntaxError, TerminalId};

use super::{Dialect, DialectError, Token};

/// A nonterminal is named in place of the tokens that can start it if there are this many.
const SMALLEST_GROUP: usize = 4;
const MOST_NAMED: usize = 8;

impl Dialect {
    /// Any error of [`parse`](Self::parse) in words. It points into `source`.
    pub fn diagnose(&self, error: DialectError, source: &str) -> Box<Diagnostic> {
        match error {
            DialectError::Syntax(error) => Box::new(self.explain(&error, source)),
            DialectError::Tree(diagnostic) => diagnostic,
        }
    }

    /// A syntax error in words. It points into `source`.
    pub fn explain(&self, error: &SyntaxError<Token>, source: &str) -> Diagnostic {
        let end =
            || Span::point(self.lexicon.tokens(source).last().map_or(0, |(_, span)| span.end()));
        let (terminal, span) = error.found.unwrap_or_else(|| (TerminalId::END, end()));
        let found = match &source[span.range()] {
            "" => self.describe(TerminalId::END),
            "\n" | "\r\n" | "\r" => "the end of the line".to_owned(),
            text => quoted(text),
        };
        let malformed = (terminal == TerminalId::UNKNOWN)
            .then(|| self.lexicon.explain_unknown(source, span))
            .flatten();
        let mut diagnostic = malformed.unwrap_or_else(|| match self.grouped(&error.expected) {
            _ if error.endless => Diagnostic::error(
                "endless-parse",
                format!("the parser would go on for ever at {found}"),
            )
            .at(span, ""),
            wanted if wanted.is_empty() => {
                Diagnostic::error("syntax", format!("{found} cannot come here")).at(span, "")
            }
            wanted => Diagnostic::error(
                "syntax",
                format!("expected {}, found {found}", series(&wanted, "or")),
            )
            .at(span, ""),
        });
        diagnostic.span = Some(span);
        diagnostic.expected =
            error.expected.iter().map(|&terminal| self.spelling(terminal).to_owned()).collect();
        diagnostic
    }

    /// A terminal as it is written in a program, or else as `IDENT`, `INT`, `STRING` or `EOF`.
    pub fn spelling(&self, terminal: TerminalId) -> &str {
        match self.lexicon.class_of(terminal) {
            Some(class) => class.spelling(),
            None if terminal == TerminalId::END => "EOF",
            None if terminal == TerminalId::UNKNOWN => self.grammar.name(terminal),
            None => {
                self.grammar[terminal].literal.as_deref().unwrap_or(self.grammar.name(terminal))
            }
        }
    }

    fn grouped(&self, expected: &[TerminalId]) -> Vec<String> {
        let (grammar, first) = (&self.grammar, First::new(&self.grammar));
        let starts = |nonterminal: NonterminalId| {
            first
                .of(nonterminal)
                .iter()
                .filter(|&terminal| Some(terminal) != grammar.error_terminal())
        };
        let is_group = |&nonterminal: &NonterminalId| {
            grammar[nonterminal].origin == Origin::Written
                && starts(nonterminal).count() >= SMALLEST_GROUP
                && starts(nonterminal).all(|terminal| expected.binary_search(&terminal).is_ok())
        };
        // Of `expr`, `exprs` and `optional_expr`, the plainest name is the one to show.
        let group = grammar.nonterminals().filter(is_group).min_by_key(|&nonterminal| {
            (
                std::cmp::Reverse(starts(nonterminal).count()),
                first.is_nullable(nonterminal),
                grammar.name(nonterminal).len(),
            )
        });
        let mut others: Vec<TerminalId> = expected
            .iter()
            .copied()
            .filter(|&terminal| group.is_none_or(|group| !first.of(group).contains(terminal)))
            .collect();
        // In a long list, keywords say more than operators.
        let is_word =
            |terminal: TerminalId| self.spelling(terminal).starts_with(char::is_alphabetic);
        others.sort_by_key(|&terminal| {
            (terminal == TerminalId::END, !is_word(terminal) && expected.len() > MOST_NAMED)
        });
        let mut names: Vec<String> =
            group.map(|group| format!("<{}>", grammar.name(group))).into_iter().collect();
        names.extend(others.iter().take(MOST_NAMED).map(|&terminal| self.describe(terminal)));
        names.extend(
            (others.len() > MOST_NAMED).then(|| format!("{} more", others.len() - MOST_NAMED)),
        );
        names
    }

    fn describe(&self, terminal: TerminalId) -> String {
        match self.spelling(terminal) {
            _ if terminal == TerminalId::END => "the end of the input".to_owned(),
            "IDENT" => "a name".to_owned(),
            "INT" => "a number".to_owned(),
            "STRING" => "a string".to_owned(),
            "\n" => "the end of the line".to_owned(),
            text => quoted(text),
        }
    }
}
