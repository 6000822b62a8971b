//! What a lexicon says of text that is no token, and of the tokens that it has guessed.

use mini_diagnostic::wording::{quoted, series};

use super::{Lexicon, Source};
use crate::text::own_rules::compared;
use crate::text::{Token, TokenClass};
use crate::vocabulary::Comment;
use crate::{Diagnostic, Grammar, Span, TerminalId};

impl Lexicon {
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
    pub(in crate::text) fn missing_line(&self, rest: &str) -> String {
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
}
