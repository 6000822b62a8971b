//! The steps that the scanners of EBNF's relatives share.

use mini_diagnostic::wording::quoted;

use crate::approximation::Scope;
use crate::notation::cursor::{Cursor, LINE_ENDS, expected, unclosed};
use crate::notation::draft::{Draft, Repetition, Spelling};
use crate::notation::ebnf::characters;
use crate::notation::ebnf::expressions::Classes;
use crate::notation::ebnf::token::{Kind, Token};
use crate::notation::{MOST_ERRORS, Read, code, token_patterns};
use crate::scanner::Expression;
use crate::{Approximation, Diagnostic, Notation, Span};

pub(super) struct Scanner<'text, 'draft> {
    pub(super) cursor: Cursor<'text>,
    pub(super) draft: &'draft mut Draft,
    pub(super) tokens: Vec<Token<'text>>,
    pub(super) classes: Classes,
    pub(super) start: Option<(String, Span)>,
    /// The offset at which the present step began.
    pub(super) from: usize,
    pub(super) open_brackets: isize,
    pub(super) open_operands: usize,
    pub(super) copied: usize,
}

impl<'text, 'draft> Scanner<'text, 'draft> {
    pub(super) fn new(text: &'text str, draft: &'draft mut Draft) -> Self {
        Self {
            cursor: Cursor::new(text),
            draft,
            tokens: Vec::new(),
            classes: Classes::default(),
            start: None,
            from: 0,
            open_brackets: 0,
            open_operands: 0,
            copied: 0,
        }
    }

    /// Takes steps to the end of the text. Each takes the next thing, and adds the tokens for it.
    /// After an error, it goes on where the next rule may start.
    pub(super) fn run(&mut self, mut step: impl FnMut(&mut Self) -> Read<()>) {
        while self.cursor.peek().is_some() && self.draft.syntax_errors.len() < MOST_ERRORS {
            let Err(error) = self.advance().and_then(|more| if more { step(self) } else { Ok(()) })
            else {
                continue;
            };
            self.cursor.skip_mistake(&error);
            // These end each rule with `;`, and have rules of many lines.
            while matches!(self.draft.notation, Notation::Antlr | Notation::Lbnf)
                && !self.cursor.text[..self.cursor.position].trim_end_matches(' ').ends_with(';')
                && self.cursor.bump().is_some()
            {
                self.cursor.eat_line();
            }
            (self.open_brackets, self.open_operands) = (0, 0);
            self.push(Kind::Broken);
            self.draft.syntax_errors.push(*error);
        }
        if self.cursor.peek().is_some() {
            self.push(Kind::Broken);
        }
    }

    /// Skips blanks and comments, and says whether any text is left.
    pub(super) fn advance(&mut self) -> Read<bool> {
        let (lines, block): (&[&str], _) = match self.draft.notation {
            Notation::Abnf => (&[";"], None),
            Notation::Lark => (&["//", "#"], None),
            Notation::Lbnf => (&["--"], Some(("{-", "-}"))),
            Notation::Peg => (&["#"], None),
            _ => (&["//"], Some(("/*", "*/"))),
        };
        loop {
            self.cursor.eat_while(char::is_whitespace);
            self.from = self.cursor.position;
            if lines.iter().any(|sign| self.cursor.eat(sign)) {
                self.cursor.eat_line();
            } else if let Some((open, close)) = block.filter(|block| self.at(block.0)) {
                self.cursor.eat_enclosed(open, close, "comment")?;
            } else if let Some(line) =
                token_patterns::eat(&mut self.cursor, &|it| it.eat_quoted(None))?
            {
                self.draft.pattern_lines.push(line);
            } else {
                return Ok(self.cursor.peek().is_some());
            }
        }
    }

    pub(super) fn at(&self, wanted: &str) -> bool {
        self.cursor.rest().starts_with(wanted)
    }

    pub(super) fn at_in_any_case(&self, wanted: &str) -> bool {
        { self.cursor }.eat_in_any_case(wanted)
    }

    /// Takes `wanted` if it is the next thing after blanks and comments.
    pub(super) fn eat(&mut self, wanted: &str) -> Read<bool> {
        Ok(self.advance()? && self.cursor.eat(wanted))
    }

    pub(super) fn span(&self) -> Span {
        self.cursor.since(self.from)
    }

    pub(super) fn push(&mut self, kind: Kind<'text>) {
        self.open_brackets += kind.nesting();
        self.tokens.push(Token { kind, span: self.span() });
    }

    pub(super) fn push_name(&mut self, name: &str) {
        self.push(Kind::Symbol(Spelling::Name(name.to_owned())));
    }

    /// The text since the step began.
    pub(super) fn written(&self) -> &'text str {
        &self.cursor.text[self.span().range()]
    }

    /// The first line of that.
    pub(super) fn first_line(&self) -> Span {
        let length = self.written().find(LINE_ENDS).unwrap_or(self.written().len());
        Span::new(self.from, self.from + length)
    }

    /// Makes one symbol of all the text since the step began, which matches `meaning`.
    pub(super) fn push_class(&mut self, meaning: Option<Expression>) {
        self.classes.insert(self.from, meaning);
        self.push_name(self.written());
    }

    /// The same for a spelling that several notations share, such as `[a-z]`.
    pub(super) fn push_characters(&mut self) {
        let meaning = characters::expression(self.written(), self.draft.notation);
        if meaning.is_none() {
            let help = "a range must go upwards, and a code be hexadecimal";
            self.approximate_at(
                self.span(),
                Scope::Tokens,
                "this set of characters is not read",
                help,
            );
        }
        self.push_class(meaning);
    }

    pub(super) fn word(&mut self) -> &'text str {
        self.cursor.eat_while(|next| next.is_alphanumeric() || next == '_')
    }

    /// Takes the name or the operator that is next. Only the operators in `signs` are allowed.
    pub(super) fn name_or_operator(&mut self, signs: &str) -> Read<()> {
        let word = self.word();
        if !word.is_empty() {
            self.push_name(word);
            return Ok(());
        }
        let kind = match self.cursor.bump().filter(|&sign| signs.contains(sign)) {
            Some(':' | '=') => Kind::Arrow,
            Some('|' | '/') => Kind::Bar,
            Some(';') => Kind::Terminator,
            Some('(') => Kind::Open(')', Repetition::Once),
            Some('[') => Kind::Open(']', Repetition::Optional),
            Some(close @ (')' | ']')) => Kind::Close(close),
            Some('?') => Kind::Postfix(Repetition::Optional),
            Some('*') => Kind::Postfix(Repetition::ZeroOrMore),
            Some('+') => Kind::Postfix(Repetition::OneOrMore),
            _ => {
                let sign = quoted(&self.cursor.text[self.span().range()]);
                return Err(
                    self.error(format!("{sign} has no meaning here in {}", self.draft.notation))
                );
            }
        };
        self.push(kind);
        Ok(())
    }

    /// Takes all from the next character to `close` on the same line, and gives what is between.
    pub(super) fn delimited(&mut self, close: char, noun: &str) -> Read<String> {
        let has_escapes = !matches!(self.draft.notation, Notation::Abnf | Notation::W3c);
        let start = self.cursor.position;
        self.cursor.bump();
        let (opening, mut text) = (self.cursor.since(start), String::new());
        loop {
            match self.cursor.bump().filter(|next| !LINE_ENDS.contains(next)) {
                None => return Err(unclosed(noun, opening, &close.to_string())),
                Some('\\') if has_escapes => text.extend(self.escape()),
                Some(next) if next == close => return Ok(text),
                Some(next) => text.push(next),
            }
        }
    }

    fn escape(&mut self) -> Option<char> {
        let digits = self.cursor.rest().strip_prefix('u').and_then(|rest| rest.get(..4));
        let code = digits.and_then(|digits| u32::from_str_radix(digits, 16).ok());
        if let Some(character) = code.and_then(char::from_u32) {
            self.cursor.position += "u0000".len();
            return Some(character);
        }
        match self.cursor.peek()? {
            'n' => self.cursor.bump().and(Some('\n')),
            'r' => self.cursor.bump().and(Some('\r')),
            't' => self.cursor.bump().and(Some('\t')),
            'f' => self.cursor.bump().and(Some('\x0C')),
            '\\' | '\'' | '"' | '/' | ']' => self.cursor.bump(),
            _ => Some('\\'),
        }
    }

    /// Takes a literal in `quote`s, or a range between two, as in `'a'..'z'`.
    pub(super) fn literal(&mut self, quote: char) -> Read<()> {
        let text = self.delimited(quote, "literal")?;
        let after_dots = self.cursor.rest().trim_start_matches(' ').strip_prefix("..");
        match after_dots.map(|rest| rest.trim_start_matches(' ')) {
            Some(rest) if rest.starts_with(quote) => {
                self.cursor.position = self.cursor.text.len() - rest.len();
                self.delimited(quote, "literal")?;
                self.push_characters();
            }
            _ if text.is_empty() => self.push(Kind::Empty),
            _ => self.push(Kind::Symbol(Spelling::Quoted(text))),
        }
        Ok(())
    }

    /// Passes code in braces, if it is next.
    pub(super) fn skip_action(&mut self) -> Read<bool> {
        if !self.eat("{")? {
            return Ok(false);
        }
        let length = code::closing_brace(self.cursor.rest());
        let opening = self.span();
        let length = length.ok_or_else(|| self.cursor.unclosed("action", opening, "}"))?;
        self.cursor.position += length + 1;
        Ok(true)
    }

    /// Passes types or arguments in square brackets, which may nest, if they are next.
    pub(super) fn skip_arguments(&mut self) -> Read<()> {
        let start = self.cursor.position;
        let mut depth = usize::from(self.cursor.eat("["));
        let opening = self.cursor.since(start);
        while depth > 0 {
            match self.cursor.bump().ok_or_else(|| unclosed("bracket", opening, "]"))? {
                '[' => depth += 1,
                ']' => depth -= 1,
                _ => {}
            }
        }
        Ok(())
    }

    /// Warns that something is left out which restricts the language.
    pub(super) fn widened(&mut self, reading: impl Into<String>) {
        self.approximate_rule(reading, "the rules as read may accept more than the file does");
    }

    /// Warns that the present rule is not read as it is meant.
    pub(super) fn approximate_rule(&mut self, reading: impl Into<String>, help: &str) {
        let approximation = Approximation::new(Scope::Rules, self.first_line(), reading, help);
        self.draft.approximations.push((self.present_rule().map(String::from), approximation));
    }

    /// Records something that is left out, and that belongs to no one rule.
    pub(super) fn approximate_at(
        &mut self,
        span: Span,
        scope: Scope,
        reading: impl Into<String>,
        help: &str,
    ) {
        self.draft.approximations.push((None, Approximation::new(scope, span, reading, help)));
    }

    /// The error for what is next, where the notation asks for `wanted`.
    pub(super) fn expected(&self, wanted: &str) -> Box<Diagnostic> {
        let mut ahead = self.cursor;
        ahead.eat_while(|next| !next.is_whitespace());
        expected(wanted, ahead.text, ahead.since(self.cursor.position))
    }

    pub(super) fn error(&self, message: impl Into<String>) -> Box<Diagnostic> {
        self.error_at(self.span(), message)
    }

    pub(super) fn error_at(&self, span: Span, message: impl Into<String>) -> Box<Diagnostic> {
        let help =
            format!("the file is read as {}; `--notation` chooses another", self.draft.notation);
        Box::new(Diagnostic::error("grammar-syntax", message).at(span, "").with_help(help))
    }
}
