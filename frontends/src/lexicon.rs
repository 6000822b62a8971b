//! The tokens of any grammar that is made of quoted literals, `IDENT`, `INT` and `STRING`.
//!
//! At each place the longest of a comment's opener, a literal and a token of the mini lexer wins,
//! and on a tie they win in that order. So a literal that is shaped like a name is a keyword.

use std::collections::HashMap;

use mini_diagnostic::wording::quoted;
use mini_diagnostic::{Diagnostic, Span};
use mini_grammar::{Directive, Grammar, Notation, TerminalId};
use mini_lexer::{Lexer, Token, TokenKind, explain_invalid};

/// The terminals that the mini lexer supplies.
const CLASSES: [TokenKind; 3] = [TokenKind::Ident, TokenKind::Int, TokenKind::String];
const MINI_COMMENTS: [(&str, Option<&str>); 2] = [("//", None), ("/*", Some("*/"))];
const MOST_ERRORS: usize = 20;

/// Cuts text into the terminals of one grammar.
#[derive(Clone, Debug)]
pub struct Lexicon {
    /// The fixed texts that start with each character, longest first.
    fixed: HashMap<char, Vec<(String, Meaning)>>,
    /// The terminal of each of [`CLASSES`].
    classes: [Option<TerminalId>; 3],
    ignores_case: bool,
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
    pub fn new(grammar: &Grammar) -> Result<Self, Vec<Diagnostic>> {
        let directives = |name: &'static str| {
            grammar.directives().iter().filter(move |directive| directive.name == name)
        };
        let is_class = |kind: TokenKind, terminal: TerminalId| {
            grammar[terminal].identifier.as_deref() == Some(kind.spelling())
        };
        let mut lexicon = Self {
            fixed: HashMap::new(),
            classes: CLASSES
                .map(|kind| grammar.terminals().find(|&terminal| is_class(kind, terminal))),
            ignores_case: directives("ignore-case").next().is_some(),
        };
        let mut errors: Vec<Diagnostic> =
            directives("comment").filter_map(|directive| lexicon.add_comment(directive)).collect();
        errors.extend(
            grammar
                .used_terminals()
                .iter()
                .filter(|&terminal| Some(terminal) != grammar.error_terminal())
                .filter_map(|terminal| lexicon.add_literal(grammar, terminal)),
        );
        for (open, close) in MINI_COMMENTS.iter().filter(|_| directives("comment").next().is_none())
        {
            lexicon.add(open, Meaning::Comment(close.map(String::from)));
        }
        lexicon
            .fixed
            .values_mut()
            .for_each(|texts| texts.sort_by_key(|(text, _)| std::cmp::Reverse(text.len())));
        errors.truncate(MOST_ERRORS);
        if errors.is_empty() { Ok(lexicon) } else { Err(errors) }
    }

    /// The tokens of `text`. What is no token of the grammar is [`TerminalId::UNKNOWN`].
    pub fn tokens<'input>(
        &'input self,
        text: &'input str,
    ) -> impl Iterator<Item = (TerminalId, Span)> + 'input {
        let mut position = Lexer::start_of(text);
        std::iter::from_fn(move || {
            while position < text.len() {
                let (start, (terminal, end)) = (position, self.piece_at(text, position));
                position = end;
                if let Some(terminal) = terminal {
                    return Some((terminal, Span::new(start, end)));
                }
            }
            None
        })
    }

    /// Says what is wrong with an unknown token, if it is malformed and not merely out of place.
    pub fn explain_unknown(&self, text: &str, span: Span) -> Option<Diagnostic> {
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
        let token = Lexer::starting_at(text, span.start()).next_token();
        let mut error = (token.kind == TokenKind::Invalid && token.span == span)
            .then(|| explain_invalid(text, span))?;
        // That help is about mini's own operators.
        error.help.take_if(|_| error.code == "unknown-character");
        Some(error)
    }

    /// The start of `text`, if that opens a comment.
    pub(crate) fn comment_opener<'text>(&self, text: &'text str) -> Option<&'text str> {
        let (length, meaning) = self.fixed_at(text)?;
        matches!(meaning, Meaning::Comment(_)).then(|| &text[..length])
    }

    /// Which token of the mini lexer `terminal` is, if it is `IDENT`, `INT` or `STRING`.
    pub fn class_of(&self, terminal: TerminalId) -> Option<TokenKind> {
        self.classes.iter().position(|&class| class == Some(terminal)).map(|index| CLASSES[index])
    }

    /// Whether keywords and names may be written in any case.
    pub(crate) fn ignores_case(&self) -> bool {
        self.ignores_case
    }

    /// The token at `start`, or `None` for a blank or a comment, and where it ends.
    fn piece_at(&self, text: &str, start: usize) -> (Option<TerminalId>, usize) {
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
        let token = (may_be_class && (class.is_some() || fixed.is_none()))
            .then(|| Lexer::starting_at(text, start).next_token());
        let is_valid = |token: &Token| token.kind != TokenKind::Invalid;
        match (fixed, token) {
            (Some((length, meaning)), token)
                if token
                    .filter(is_valid)
                    .is_none_or(|token| token.span.end() <= start + length) =>
            {
                match meaning {
                    Meaning::Literal(terminal) => (Some(*terminal), start + length),
                    Meaning::Comment(close) => {
                        self.comment_from(text, start + length, close.as_deref())
                    }
                }
            }
            (_, Some(token)) => {
                (class.filter(|_| is_valid(&token)).or(Some(TerminalId::UNKNOWN)), token.span.end())
            }
            _ => {
                ((!first.is_whitespace()).then_some(TerminalId::UNKNOWN), start + first.len_utf8())
            }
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
        let end = rest
            .char_indices()
            .find_map(|(offset, _)| Some(start + offset + self.length_of(close, &rest[offset..])?));
        end.map_or((Some(TerminalId::UNKNOWN), text.len()), |end| (None, end))
    }

    /// The longest fixed text that `rest` starts with. `end-if` does not start `end-iffy`.
    fn fixed_at(&self, rest: &str) -> Option<(usize, &Meaning)> {
        let in_name = |character: char| character.is_alphanumeric() || character == '_';
        let candidates = self.fixed.get(&self.fold(rest.chars().next()?))?;
        candidates.iter().find_map(|(text, meaning)| {
            let length = self.length_of(text, rest)?;
            let cuts_name = self.classes[0].is_some()
                && text.starts_with(char::is_alphabetic)
                && text.ends_with(in_name)
                && rest[length..].starts_with(in_name);
            (!cuts_name).then_some((length, meaning))
        })
    }

    /// How many bytes of `rest` spell `wanted`. Any line end spells `\n`.
    fn length_of(&self, wanted: &str, rest: &str) -> Option<usize> {
        wanted.chars().try_fold(0, |length, wanted| {
            let found = rest[length..]
                .chars()
                .next()
                .filter(|&found| self.fold(found) == self.fold(wanted))?;
            Some(length + if rest[length..].starts_with("\r\n") { 2 } else { found.len_utf8() })
        })
    }

    fn fold(&self, character: char) -> char {
        match character {
            '\r' => '\n',
            _ if self.ignores_case => character.to_lowercase().next().unwrap_or(character),
            _ => character,
        }
    }

    fn add_comment(&mut self, directive: &Directive) -> Option<Diagnostic> {
        let texts: Vec<&str> =
            directive.arguments.iter().map(|argument| argument.text.as_str()).collect();
        let is_fine = matches!(texts.len(), 1 | 2) && texts.iter().all(|text| !text.is_empty());
        let is_added = is_fine
            && self
                .add(texts[0], Meaning::Comment(texts.get(1).map(|&close| close.to_owned())))
                .is_none();
        (!is_added).then(|| {
            Diagnostic::error("bad-comment", "`%comment` takes a new opening text and, if it does not end with its line, a closing one")
                .at(directive.span, "")
                .with_help("write `%comment \"#\"` or `%comment \"{\" \"}\"`")
        })
    }

    fn add_literal(&mut self, grammar: &Grammar, id: TerminalId) -> Option<Diagnostic> {
        let terminal = Some(&grammar[id]).filter(|_| self.class_of(id).is_none())?;
        let is_own_text = matches!(grammar.notation(), Notation::Bnf | Notation::Ebnf);
        let reason = match terminal
            .literal
            .as_deref()
            .or(terminal.identifier.as_deref().filter(|_| is_own_text))
        {
            None => format!(
                "only `IDENT`, `INT`, `STRING` and quoted literals have a text; give it one, as in `%token {} \"text\"`",
                terminal.name
            ),
            Some("") => "it is empty".to_owned(),
            Some(text)
                if text.starts_with(|first: char| first.is_whitespace() && first != '\n') =>
            {
                "blank space between tokens is skipped".to_owned()
            }
            Some(text) => match self.add(text, Meaning::Literal(id))? {
                Meaning::Comment(_) => "its text opens a comment".to_owned(),
                Meaning::Literal(other) => format!(
                    "{} has the same text; spell both in one way",
                    quoted(grammar.name(other))
                ),
            },
        };
        let message = format!("the lexer cannot produce the token {}", quoted(&terminal.name));
        Some(Diagnostic::error("impossible-token", message).at(terminal.span, "").with_help(reason))
    }

    /// Adds a fixed text, unless it has a meaning already, which is then returned.
    fn add(&mut self, text: &str, meaning: Meaning) -> Option<Meaning> {
        let folded: String = text.chars().map(|character| self.fold(character)).collect();
        let texts = self.fixed.entry(folded.chars().next()?).or_default();
        let earlier =
            texts.iter().find(|(known, _)| *known == folded).map(|(_, earlier)| earlier.clone());
        texts.extend(earlier.is_none().then_some((folded, meaning)));
        earlier
    }
}
