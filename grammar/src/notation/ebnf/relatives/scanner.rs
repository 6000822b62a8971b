//! The steps that the scanners of EBNF's relatives share.

use mini_diagnostic::wording::quoted;
use rustc_hash::FxHashSet;

use crate::notation::cursor::{Cursor, LINE_ENDS, expected, unclosed};
use crate::notation::draft::{Repetition, Spelling};
use crate::notation::ebnf::token::{Kind, Token};
use crate::notation::remarks::Remarks;
use crate::notation::token_patterns::{self, PatternLine};
use crate::notation::{MOST_ERRORS, Read, code};
use crate::{Diagnostic, Directive, Notation, Span};

/// Takes the next thing from the text, and adds the tokens that it stands for, if any.
pub(super) type Step<'text> = fn(&mut Scanner<'text>) -> Read<()>;

pub(super) struct Scanner<'text> {
    pub(super) cursor: Cursor<'text>,
    pub(super) tokens: Vec<Token<'text>>,
    pub(super) remarks: Remarks,
    /// The names that lexer rules define, each with its literal if the rule is no more than one.
    pub(super) literals: Vec<(String, Option<Token<'text>>)>,
    /// The offsets of the terminals that stand for a set, such as `[a-z]`.
    pub(super) opaque: FxHashSet<usize>,
    pub(super) start: Option<(String, Span)>,
    /// The start symbol that the user has chosen.
    pub(super) chosen_start: Option<String>,
    pub(super) directives: Vec<Directive>,
    pub(super) pattern_lines: Vec<PatternLine>,
    pub(super) errors: Vec<Diagnostic>,
    /// The offset at which the present step began.
    pub(super) from: usize,
    notation: Notation,
    pub(super) open_brackets: isize,
    pub(super) open_operands: usize,
    pub(super) copied: usize,
}

impl<'text> Scanner<'text> {
    pub(super) fn new(text: &'text str, notation: Notation, chosen_start: Option<String>) -> Self {
        Self {
            cursor: Cursor::new(text),
            tokens: Vec::new(),
            remarks: Remarks::default(),
            literals: Vec::new(),
            opaque: FxHashSet::default(),
            start: None,
            chosen_start,
            directives: Vec::new(),
            pattern_lines: Vec::new(),
            errors: Vec::new(),
            from: 0,
            notation,
            open_brackets: 0,
            open_operands: 0,
            copied: 0,
        }
    }

    /// Takes steps to the end of the text. After an error, it goes on where the next rule may start.
    pub(super) fn run(&mut self, step: Step<'text>) {
        while self.cursor.peek().is_some() && self.errors.len() < MOST_ERRORS {
            let Err(error) = self.advance().and_then(|more| if more { step(self) } else { Ok(()) })
            else {
                continue;
            };
            self.cursor.skip_mistake(&error);
            // These end each rule with `;`, and have rules of many lines.
            while matches!(self.notation, Notation::Antlr | Notation::Lbnf)
                && !self.cursor.text[..self.cursor.position].trim_end_matches(' ').ends_with(';')
                && self.cursor.bump().is_some()
            {
                self.cursor.eat_line();
            }
            (self.open_brackets, self.open_operands) = (0, 0);
            self.push(Kind::Broken);
            self.errors.push(*error);
        }
        if self.cursor.peek().is_some() {
            self.push(Kind::Broken);
        }
    }

    /// Skips blanks and comments, and says whether any text is left.
    pub(super) fn advance(&mut self) -> Read<bool> {
        let (lines, block): (&[&str], _) = match self.notation {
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
            } else if let Some(line) = token_patterns::eat(&mut self.cursor, None)? {
                self.pattern_lines.push(line);
            } else {
                return Ok(self.cursor.peek().is_some());
            }
        }
    }

    pub(super) fn at(&self, wanted: &str) -> bool {
        self.cursor.rest().starts_with(wanted)
    }

    /// Takes `wanted` if it is the next thing after blanks and comments.
    pub(super) fn eat(&mut self, wanted: &str) -> Read<bool> {
        Ok(self.advance()? && self.cursor.eat(wanted))
    }

    pub(super) fn span(&self) -> Span {
        self.cursor.since(self.from)
    }

    pub(super) fn push(&mut self, kind: Kind<'text>) {
        self.open_brackets += isize::from(matches!(kind, Kind::Open(..)));
        self.open_brackets -= isize::from(matches!(kind, Kind::Close(_)));
        self.tokens.push(Token { kind, span: self.span() });
    }

    pub(super) fn push_name(&mut self, name: &str) {
        self.push(Kind::Symbol(Spelling::Name(name.to_owned())));
    }

    /// Makes one terminal of all the text since the step began.
    pub(super) fn push_opaque(&mut self) {
        self.opaque.insert(self.from);
        self.push_name(&self.cursor.text[self.span().range()]);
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
                return Err(self.error(format!("{sign} has no meaning here in {}", self.notation)));
            }
        };
        self.push(kind);
        Ok(())
    }

    /// Takes all from the next character to `close` on the same line, and gives what is between.
    pub(super) fn delimited(&mut self, close: char, noun: &str) -> Read<String> {
        let has_escapes = !matches!(self.notation, Notation::Abnf | Notation::W3c);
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
                self.push_opaque();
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
        let warning = Diagnostic::warning("grammar-reading", reading).at(self.span(), "");
        self.remarks.add(warning.with_help("the rules as read may accept more than the file does"));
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
        let help = format!("the file is read as {}; `--notation` chooses another", self.notation);
        Box::new(Diagnostic::error("grammar-syntax", message).at(span, "").with_help(help))
    }
}
