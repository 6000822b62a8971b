//! Splits a BNF or EBNF file into lines of tokens. Nothing later looks at its characters again.
//!
//! Only what has one meaning is decided here. Whether `//` starts a comment, or `aSb` is one symbol,
//! depends on the whole file.

use super::declarations::{self, Declaration};
use super::latex;
use super::token::{Gap, Kind, Token};
use crate::notation::cursor::{Cursor, LINE_ENDS, is_space, unclosed};
use crate::notation::ebnf::characters;
use crate::notation::{Notation, Style};
use crate::spelling::{self, Arrow, is_word_character, narrow, narrow_character};
use crate::{Diagnostic, Span};

/// No arrow has more characters.
const LONGEST_ARROW: usize = 6;

#[derive(Default)]
pub(super) struct Line {
    pub(super) tokens: Vec<Token>,
    pub(super) declaration: Option<Declaration>,
    pub(super) indent: usize,
    /// Whether an empty line stands above it.
    pub(super) follows_gap: bool,
    /// Whether it opens or closes a code block of Markdown, or an environment of LaTeX.
    pub(super) is_fence: bool,
}

pub(super) struct Lexer<'text> {
    pub(super) cursor: Cursor<'text>,
    /// What the options and the `%style` lines so far have said.
    pub(super) style: Style,
    pub(super) errors: Vec<Diagnostic>,
    notation: Notation,
    /// In a LaTeX file, how many commands such as `\texttt{` are open.
    latex: Option<usize>,
    /// The offset of the last `*)`, and whether comments may still nest. These keep reading linear.
    last_closer: Option<usize>,
    comments_nest: bool,
    /// The offsets of Markdown's fences.
    fences: Vec<usize>,
}

impl<'text> Lexer<'text> {
    pub(super) fn new(text: &'text str, notation: Notation, style: Style) -> Self {
        Self {
            cursor: Cursor::new(text),
            style,
            errors: Vec::new(),
            notation,
            latex: latex::is_latex(text).then_some(0),
            last_closer: text.rfind("*)"),
            comments_nest: true,
            fences: text.match_indices("\n```").map(|(at, _)| at).collect(),
        }
    }

    pub(super) fn is_ebnf(&self) -> bool {
        self.style.notation.unwrap_or(self.notation) == Notation::Ebnf
    }

    /// The lines that hold anything.
    pub(super) fn lines(&mut self) -> Vec<Line> {
        let (mut lines, mut follows_gap) = (Vec::new(), false);
        while self.cursor.peek().is_some() {
            let indent = self.cursor.eat_while(is_space).chars().count();
            let mut line = Line { indent, follows_gap, ..Line::default() };
            let rest = self.cursor.rest();
            let is_blank = rest.starts_with(LINE_ENDS);
            if rest.starts_with("```") || rest.starts_with("~~~") || latex::is_fence(self.cursor) {
                line.is_fence = true;
                self.cursor.eat_line();
            } else if declarations::starts(
                self.cursor,
                self.latex.is_some() || self.style.comment.as_deref() == Some("%"),
            ) {
                line.declaration = self.declaration();
            } else {
                line.tokens = self.tokens();
            }
            _ = self.cursor.eat("\r\n") || self.cursor.eat("\n") || self.cursor.eat("\r");
            if line.is_fence || line.declaration.is_some() || !line.tokens.is_empty() {
                follows_gap = line.is_fence;
                lines.push(line);
            }
            follows_gap |= is_blank;
        }
        lines
    }

    fn tokens(&mut self) -> Vec<Token> {
        let (mut tokens, mut gap) = (Vec::<Token>::new(), Gap::Line);
        // After what may start a comment, a `/*` must not swallow the next lines.
        let mut may_be_comment = false;
        loop {
            gap = gap.max(match self.cursor.eat_while(is_space) {
                "" => Gap::None,
                " " => Gap::Space,
                _ => Gap::Wide,
            });
            let start = self.cursor.position;
            if self.cursor.peek().is_none_or(|next| LINE_ENDS.contains(&next)) {
                return tokens;
            }
            let markup =
                self.latex.as_mut().and_then(|open| latex::skip_markup(&mut self.cursor, open));
            if markup.is_some() || !may_be_comment && self.skip_block_comment(gap) {
                if self.cursor.text[start..self.cursor.position].contains(LINE_ENDS)
                    && !tokens.is_empty()
                {
                    return tokens;
                }
                gap = gap.max(markup.unwrap_or(Gap::Space));
                continue;
            }
            may_be_comment |= self.may_start_comment(gap);
            let (kind, text) = self.token(tokens.last(), gap);
            tokens.push(Token { kind, text, span: self.cursor.since(start), gap });
            gap = Gap::None;
        }
    }

    fn may_start_comment(&self, gap: Gap) -> bool {
        let at = |sign: &str| !sign.is_empty() && self.cursor.rest().starts_with(sign);
        gap > Gap::None && (at("//") || at("# ") || at("-- "))
            || gap == Gap::Line && ["#", ";", "%", "--"].into_iter().any(at)
            || self.style.comment.as_deref().is_some_and(at)
    }

    /// Passes `/* */` or `(* *)`. In BNF, where these may be terminals, whitespace must set them off.
    fn skip_block_comment(&mut self, gap: Gap) -> bool {
        let (start, is_ebnf) = (self.cursor.position, self.is_ebnf());
        // In a Markdown file, a comment stays within its block.
        let fence = self.fences.get(self.fences.partition_point(|&at| at <= start));
        let rest = &self.cursor.text[start..fence.map_or(self.cursor.text.len(), |&at| at)];
        let (length, closer) = if rest.starts_with("/*") && (is_ebnf || gap > Gap::None) {
            (rest[2..].find("*/").map(|at| at + 4), "*/")
        } else if let Some(inside) = rest.strip_prefix("(*") {
            let is_closed = self.last_closer > Some(start + 1) && inside.contains("*)");
            let stands_apart = gap > Gap::None && inside.starts_with(char::is_whitespace);
            // `(* | /)` is a choice of operators.
            let is_choice = inside.trim_start_matches(' ').starts_with(spelling::is_bar_character);
            if is_choice || !(is_ebnf || is_closed && (stands_apart || gap == Gap::Line)) {
                return false;
            }
            (is_closed.then(|| self.nested_length(inside) + 2), "*)")
        } else {
            return false;
        };
        if length.is_none() && !self.fences.is_empty() {
            return false;
        } else if length.is_none() {
            self.errors.push(*unclosed("comment", Span::new(start, start + 2), closer));
        }
        self.cursor.position += length.unwrap_or(rest.len());
        true
    }

    /// The length up to the `*)` that ends a comment: the matching one, or else the first.
    fn nested_length(&mut self, inside: &str) -> usize {
        let (mut cursor, mut depth) = (Cursor { text: inside, position: 0 }, 1);
        while self.comments_nest && depth > 0 {
            if cursor.eat("*)") {
                depth -= 1;
            } else if cursor.eat("(*") {
                depth += 1;
            } else {
                self.comments_nest = cursor.bump().is_some();
            }
        }
        if depth == 0 { cursor.position } else { inside.find("*)").map_or(0, |at| at + 2) }
    }

    fn token(&mut self, previous: Option<&Token>, gap: Gap) -> (Kind, String) {
        let start = self.cursor;
        let written = |cursor: Cursor<'_>| cursor.text[start.position..cursor.position].to_owned();
        let follows_arrow = previous.is_some_and(|it| it.arrow() > Some(Arrow::Rare));
        // In BNF, `#xA` may be three symbols.
        let may_be_class = (self.is_ebnf() || self.cursor.peek() != Some('#'))
            && !self.at_given_quote(self.cursor);
        if may_be_class && characters::eat_class(&mut self.cursor)
            || follows_arrow && characters::eat_pattern(&mut self.cursor)
        {
            (Kind::Class, written(self.cursor))
        } else if let Some(text) = self.quoted() {
            (if text.is_empty() { Kind::Empty } else { Kind::Quoted }, text)
        } else if let Some(arrow) = eat_arrow(&mut self.cursor) {
            (Kind::Sign, arrow)
        } else if let Some(terminal) = self.prec() {
            (Kind::Prec(terminal), written(self.cursor))
        } else if ["%empty", "<>", "\u{f065}"].iter().any(|it| self.cursor.eat_in_any_case(it)) {
            (Kind::Empty, written(self.cursor))
        } else if let Some(token) = latex::backslashed(&mut self.cursor, self.latex.is_some(), gap)
        {
            token
        } else if self.cursor.peek().is_some_and(is_word_character) {
            (Kind::Word, self.word())
        } else {
            let sign = String::from_iter(self.cursor.bump().map(narrow_character));
            (if spelling::is_bar(&sign) { Kind::Bar } else { Kind::Sign }, sign)
        }
    }

    /// In `'id | 'num'`, the first quote is never closed.
    fn quoted(&mut self) -> Option<String> {
        let mut ahead = self.cursor;
        let text = ahead.eat_quoted(self.style.quotes)?;
        let runs_on = text.ends_with(" | ") && ahead.peek().is_some_and(|it| !it.is_whitespace());
        (!runs_on).then(|| {
            self.cursor = ahead;
            text
        })
    }

    fn at_given_quote(&self, cursor: Cursor<'_>) -> bool {
        self.style.quotes.is_some_and(|[open, _]| cursor.peek() == Some(open))
    }

    fn word(&mut self) -> String {
        let start = self.cursor.position;
        // The `ー` of `ー>` is a letter.
        let is_letter = |cursor: Cursor<'_>| {
            cursor.peek().is_some_and(is_word_character)
                && !(cursor.rest().starts_with('ー') && eat_arrow(&mut { cursor }).is_some())
        };
        loop {
            let mut ahead = self.cursor;
            ahead.eat("-");
            if !is_letter(ahead) || ahead.position > start && self.at_given_quote(ahead) {
                break;
            }
            ahead.bump();
            self.cursor = ahead;
        }
        let mut word = narrow(&self.cursor.text[start..self.cursor.position]);
        let is_in_angles = self.cursor.text[..start].ends_with('<');
        while is_in_angles || !self.opens_quote() {
            let double = word.ends_with(char::is_uppercase) && self.cursor.peek() == Some('"');
            let Some(primes) =
                self.cursor.peek().and_then(spelling::primes).or(double.then_some("''"))
            else {
                break;
            };
            word += primes;
            self.cursor.bump();
        }
        word
    }

    /// Whether the quote after a word is no prime. In `E'+'T` it is none, and in `E'+T'` it is one.
    fn opens_quote(&self) -> bool {
        let mut inside = self.cursor;
        let is_double = inside.bump() == Some('"');
        let Some(text) = { self.cursor }.eat_quoted(None) else { return false };
        let is_one_symbol = text.chars().all(|it| it.is_alphanumeric() && !it.is_uppercase())
            || !text.contains(|it: char| it.is_alphanumeric() || it.is_whitespace());
        let is_head = eat_arrow(&mut inside).is_some_and(|arrow| arrow.chars().count() > 1);
        !text.trim_matches('\'').is_empty()
            && !is_head
            && (is_one_symbol || is_double && !text.contains(' '))
    }
}

/// Takes the longest arrow that is next, and gives it with ASCII for full-width forms.
fn eat_arrow(cursor: &mut Cursor<'_>) -> Option<String> {
    if cursor.peek().is_none_or(|next| next.is_ascii_alphanumeric() || next == '\\') {
        return None;
    }
    let (mut ahead, mut next, mut longest) = (*cursor, String::new(), None);
    while next.chars().count() < LONGEST_ARROW
        && let Some(character) = ahead.bump().filter(|it| !it.is_whitespace())
    {
        next.push(narrow_character(character));
        let stands_apart = ahead.peek().is_none_or(char::is_whitespace);
        if spelling::arrow(&next).is_some_and(|kind| kind > Arrow::Rare || stands_apart) {
            longest = Some((ahead, next.clone()));
        }
    }
    let (after, arrow) = longest?;
    *cursor = after;
    Some(arrow)
}
