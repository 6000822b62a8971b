//! The `%` lines of a BNF or EBNF file. Each ends with its line.

use mini_diagnostic::wording::nearest;

use super::lexer::Lexer;
use crate::notation::cursor::{Cursor, expected, is_space};
use crate::notation::draft::{Draft, Spelling, associativity};
use crate::notation::token_patterns::{self, PatternLine};
use crate::notation::{Read, style};
use crate::spelling::{is_word_character, primes};
use crate::{Code, Directive, Span};

const KNOWN: &str =
    "start token left right nonassoc precedence expect expect-rr comment ignore-case skip style";

pub(super) enum Declaration {
    Pattern(PatternLine),
    Other { name: String, span: Span, arguments: Vec<(Spelling, Span)> },
}

/// Whether the line at `cursor` is a declaration. Where `%` starts comments, few lines are.
pub(super) fn starts(mut cursor: Cursor<'_>, has_percent_comments: bool) -> bool {
    let name = if cursor.eat("%") { cursor.eat_while(is_word_character) } else { "" };
    match name.to_ascii_lowercase().as_str() {
        "style" | "token" => true,
        "empty" | "prec" => false,
        _ => !has_percent_comments && name.starts_with(|first: char| first.is_ascii_alphabetic()),
    }
}

impl Lexer<'_> {
    /// Takes a `%` line. A `%style` line holds from here on, and leaves no declaration.
    pub(super) fn declaration(&mut self) -> Option<Declaration> {
        let declaration = self.try_declaration().unwrap_or_else(|error| {
            self.errors.push(*error);
            None
        });
        self.cursor.eat_line();
        declaration
    }

    fn try_declaration(&mut self) -> Read<Option<Declaration>> {
        if let Some(line) =
            token_patterns::eat(&mut self.cursor, &|it| it.eat_quoted(self.style.quotes))?
        {
            if let Some((_, span)) = self.argument().filter(|(rest, _)| rest.text() != ";") {
                let error =
                    expected("the end of the line after the pattern", self.cursor.text, span);
                return Err(Box::new(error.with_help("within a pattern, write `\\/` for a slash")));
            }
            return Ok(Some(Declaration::Pattern(line)));
        }
        let start = self.cursor.position;
        let name = self.cursor.eat_while(|next| !next.is_whitespace())[1..].to_ascii_lowercase();
        let span = self.cursor.since(start);
        let arguments = Vec::from_iter(std::iter::from_fn(|| self.argument()));
        if name != "style" {
            return Ok(Some(Declaration::Other { name, span, arguments }));
        }
        for (_, span) in arguments {
            let setting = &self.cursor.text[span.range()];
            let no_setting = || expected("`key=value`, with no spaces", self.cursor.text, span);
            let (key, value) = setting.split_once('=').ok_or_else(no_setting)?;
            let mut inside = Cursor::new(value);
            let unquoted = inside.eat_quoted(None).filter(|_| key != "quotes");
            if let Err(wanted) = self.style.fill_in(key, unquoted.as_deref().unwrap_or(value)) {
                let mut error = expected(wanted, self.cursor.text, span);
                let near = nearest(key, style::KEYS.split(' '));
                error.help = near.map(|near| format!("did you mean `{near}`?"));
                return Err(error);
            }
        }
        Ok(None)
    }

    /// Takes `%prec` and its terminal, if they are next.
    pub(super) fn prec(&mut self) -> Option<Spelling> {
        let start = self.cursor;
        if !(self.cursor.eat_in_any_case("%prec")
            && self.cursor.peek().is_none_or(char::is_whitespace))
        {
            self.cursor = start;
            return None;
        }
        let directive = self.cursor.since(start.position);
        let terminal = self.argument().map(|(terminal, _)| terminal);
        if terminal.is_none() {
            self.errors.push(*expected("a terminal after it", start.text, directive));
        }
        terminal.or(Some(Spelling::Name(String::new())))
    }

    /// The next symbol on this line. Only whitespace ends one that is not quoted.
    fn argument(&mut self) -> Option<(Spelling, Span)> {
        self.cursor.eat_while(is_space);
        let start = self.cursor.position;
        if ["// ", "/* ", "# "].iter().any(|comment| self.cursor.rest().starts_with(comment)) {
            self.cursor.eat_line();
            return None;
        }
        let spelling = if let Some(text) = self.cursor.eat_quoted(self.style.quotes) {
            Spelling::Quoted(text)
        } else if let Some(name) = self.cursor.eat_angle_name() {
            Spelling::Angle(name)
        } else {
            let word = self.cursor.eat_while(|next| !next.is_whitespace());
            let plain = |it: char| primes(it).map_or(it.to_string(), String::from);
            Spelling::Name(word.chars().map(plain).collect())
        };
        (self.cursor.position > start).then(|| (spelling, self.cursor.since(start)))
    }
}

impl Declaration {
    /// The symbols that it declares as terminals.
    pub(super) fn terminals(&self) -> Vec<&Spelling> {
        match self {
            Self::Pattern(line) => line.name.iter().map(|(name, _)| name).collect(),
            Self::Other { name, arguments, .. } => {
                let declares = name == "token" || associativity(name).is_some();
                arguments.iter().filter(|_| declares).map(|(name, _)| name).collect()
            }
        }
    }

    pub(super) fn add_to(self, draft: &mut Draft, text: &str) -> Read<()> {
        let (name, span, arguments) = match self {
            Self::Other { name, span, arguments } => (name, span, arguments),
            Self::Pattern(line) => {
                draft.pattern_lines.push(line);
                return Ok(());
            }
        };
        let last = arguments.last().map_or(span, |&(_, span)| span);
        let number = || match arguments.as_slice() {
            [(only, _)] => only.text().parse().map_err(|_| expected("a number", text, last)),
            _ => Err(expected("one number", text, last)),
        };
        match (name.as_str(), associativity(&name)) {
            ("expect", _) => {
                (draft.expect, draft.places.expectations[0]) = (Some(number()?), Some(last));
            }
            ("expect-rr", _) => {
                (draft.expect_rr, draft.places.expectations[1]) = (Some(number()?), Some(last));
            }
            ("start", _) => match arguments.as_slice() {
                [(start, _)] => draft.start = Some((draft.symbol(start.clone(), last), last)),
                _ => return Err(expected("one start symbol", text, last)),
            },
            ("token", _) => {
                for (token, span) in arguments {
                    let token = draft.symbol(token, span);
                    draft.entry(token).is_token = true;
                }
            }
            (_, Some(associativity)) => {
                let precedence = draft.next_level(associativity, span);
                for (operator, span) in arguments {
                    let operator = draft.symbol(operator, span);
                    draft.set_precedence(operator, precedence, span);
                }
            }
            ("comment" | "ignore-case", _) => {
                let code = |(it, span): (Spelling, Span)| Code { text: it.text().to_owned(), span };
                let arguments = arguments.into_iter().map(code).collect();
                draft.directives.push(Directive { name, arguments, span });
            }
            _ => draft.unknown_directive(&name, span, KNOWN.split(' ')),
        }
        Ok(())
    }
}
