//! Gives each token of a rule its meaning in the file's style: a symbol, an operator or nothing.

use rustc_hash::FxHashMap;

use super::Reader;
use super::brackets::groups;
use super::layout::Rule;
use super::token::{Gap, Kind, Token, is_postfix, span_of, spell, text_of};
use crate::notation::Read;
use crate::notation::cursor::{Cursor, unclosed};
use crate::notation::draft::{Repetition, Spelling};
use crate::notation::ebnf::token::{Kind as Meaning, Token as Element};
use crate::spelling::{Empty, QUOTES};
use crate::{Diagnostic, Span};

/// These stay whole even where they touch their operands.
const OPERATORS: &str = "... .. <= >= == != && || ** ++ << >> ::";

impl<'text> Reader<'text> {
    /// The elements of `rule` for the parser, or its first error.
    pub(super) fn elements(&mut self, rule: &Rule) -> Read<Vec<Element<'text>>> {
        let name =
            Element { kind: Meaning::Symbol(rule.head.name.spelling()), span: rule.head.name.span };
        let mut elements = vec![name];
        let groups = self.groups(&rule.body);
        for (index, alternative) in self.alternatives(rule).into_iter().enumerate() {
            let kind = if index == 0 { Meaning::Arrow } else { Meaning::Bar };
            elements.push(Element { kind, span: alternative.opener });
            let tokens = alternative.tokens;
            if !tokens.is_empty() && self.is_empty_string(tokens) {
                if self.emptiness(&tokens[0]) == Some(Empty::Alone) {
                    self.note("a word stands for the empty string");
                }
                elements.push(Element { kind: Meaning::Empty, span: span_of(tokens) });
                continue;
            }
            let mut at = 0;
            while at < tokens.len() {
                let last = &elements[elements.len() - 1].kind;
                let (kind, length) = match groups.get(&tokens[at].span) {
                    Some(kind) => (kind.clone(), 1),
                    None => self.element(tokens, at, last.ends_operand())?,
                };
                let span = span_of(&tokens[at..at + length]);
                let is_bare =
                    |it: &Element<'_>| matches!(it.kind, Meaning::Symbol(Spelling::Name(_)));
                elements.push(Element { kind, span });
                if let [.., before, last] = &elements[..]
                    && !self.is_ebnf
                    && is_bare(before)
                    && is_bare(last)
                    && before.span.end() == last.span.start()
                {
                    self.note("symbols run together");
                }
                at += length;
            }
        }
        Ok(elements)
    }

    /// Whether a whole alternative is the empty string.
    pub(super) fn is_empty_string(&self, tokens: &[Token]) -> bool {
        let is_given = |word: &String| {
            *word == self.text[span_of(tokens).range()] || spell(tokens, word) == Some(tokens.len())
        };
        match tokens {
            [] => true,
            [only] if self.emptiness(only) >= Some(Empty::Alone) => true,
            _ => self.style.empty.as_ref().is_some_and(is_given),
        }
    }

    /// In BNF with groups, the meaning of each token of `( )*` by its span.
    fn groups(&self, body: &[Token]) -> FxHashMap<Span, Meaning<'text>> {
        let has_groups = self.style.groups == Some(true) && !self.is_ebnf;
        let pairs = has_groups.then(|| groups(body)).into_iter().flatten();
        let places = |(open, close)| {
            [Some(open), Some(close), is_postfix(body, close + 1).then_some(close + 1)]
        };
        let tokens = pairs.flat_map(places).flatten().map(|at| &body[at]);
        tokens.filter_map(|token| Some((token.span, operator(token, true)?))).collect()
    }

    /// What starts at `at`, and how many tokens it has.
    fn element(
        &mut self,
        tokens: &[Token],
        at: usize,
        follows_operand: bool,
    ) -> Read<(Meaning<'text>, usize)> {
        let (token, rest) = (&tokens[at], &tokens[at..]);
        let is_given_empty = self.is_ebnf && !follows_operand && self.is_empty_string(&rest[..1]);
        let meaning = match &token.kind {
            Kind::Prec(terminal) => Meaning::Prec(terminal.clone()),
            _ if is_given_empty
                || self.emptiness(token) == Some(Empty::Always) && token.kind != Kind::Angle =>
            {
                Meaning::Empty
            }
            Kind::Word if self.has_long_names => {
                let words = rest.iter().enumerate().take_while(|(index, it)| {
                    it.kind == Kind::Word && (*index == 0 || it.gap < Gap::Line)
                });
                let length = words.count();
                return Ok((Meaning::Symbol(Spelling::Name(text_of(&rest[..length]))), length));
            }
            Kind::Class => {
                self.classes.insert(token.span.start());
                Meaning::Symbol(token.spelling())
            }
            Kind::Sign | Kind::Bar => return self.sign(tokens, at, follows_operand),
            _ => Meaning::Symbol(token.spelling()),
        };
        Ok((meaning, 1))
    }

    fn sign(
        &mut self,
        tokens: &[Token],
        at: usize,
        follows_operand: bool,
    ) -> Read<(Meaning<'text>, usize)> {
        let (token, rest) = (&tokens[at], &tokens[at..]);
        self.check_character(token)?;
        if let Some(letter) =
            token.text.strip_prefix('\\').filter(|it| matches!(*it, "n" | "t" | "r"))
        {
            let control = letter.replace('n', "\n").replace('t', "\t").replace('r', "\r");
            return Ok((Meaning::Symbol(Spelling::Quoted(control)), 1));
        }
        if self.is_ebnf {
            match rest {
                _ if let Some(operator) = operator(token, follows_operand) => {
                    return Ok((operator, 1));
                }
                [_, name, ..]
                    if token.is("@") && name.kind == Kind::Word && name.touches_previous() =>
                {
                    return Ok((Meaning::Marker(&self.text[name.span.range()]), 2));
                }
                _ if token.is("…") || spell(rest, "..").is_some() => {
                    return Err(loose_dots(token.span));
                }
                _ => {}
            }
        }
        // Punctuation between spaces, such as `<=`, is one terminal.
        let joins = |it: &&Token| {
            it.touches_previous()
                && !it.is_any("( ) [ ] { }")
                && self.check_character(it).is_ok()
                && if self.is_ebnf {
                    it.is_any("= < > & !")
                } else {
                    matches!(it.kind, Kind::Sign | Kind::Bar) && it.text.len() < 4
                }
        };
        let starts_run =
            self.is_ebnf || (at == 0 || !token.touches_previous()) && !token.is_any("( ) [ ] { }");
        let run = if starts_run { 1 + rest[1..].iter().take_while(joins).count() } else { 0 };
        let length =
            if run > 0 && (self.is_ebnf || rest.get(run).is_none_or(|it| !it.touches_previous())) {
                run
            } else {
                OPERATORS.split(' ').find_map(|operator| spell(rest, operator)).unwrap_or(1)
            };
        Ok((Meaning::Symbol(Spelling::Name(text_of(&rest[..length]))), length))
    }

    /// An open quote or an invisible character must not become a terminal unnoticed.
    fn check_character(&self, token: &Token) -> Read<()> {
        let cursor = Cursor { text: self.text, position: token.span.start() };
        let Some(first) = cursor.peek().filter(|_| token.kind == Kind::Sign) else { return Ok(()) };
        if let Some((_, closers)) = QUOTES.iter().find(|(open, _)| *open == first && first != '`') {
            return Err(unclosed("literal", token.span, &closers[0].to_string()));
        }
        let is_invisible = first.is_control()
            || matches!(first, '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{feff}');
        if is_invisible { Err(cursor.stray_character()) } else { Ok(()) }
    }
}

/// What `token` means in EBNF, unless it is a terminal.
fn operator<'text>(token: &Token, follows_operand: bool) -> Option<Meaning<'text>> {
    Some(match token.text.parse().ok()? {
        '(' => Meaning::Open(')', Repetition::Once),
        '[' => Meaning::Open(']', Repetition::Optional),
        '{' => Meaning::Open('}', Repetition::ZeroOrMore),
        close @ (')' | ']' | '}') => Meaning::Close(close),
        '*' if follows_operand => Meaning::Postfix(Repetition::ZeroOrMore),
        '+' if follows_operand => Meaning::Postfix(Repetition::OneOrMore),
        '?' if follows_operand => Meaning::Postfix(Repetition::Optional),
        ',' if follows_operand => Meaning::Comma,
        _ => return None,
    })
}

fn loose_dots(span: Span) -> Box<Diagnostic> {
    let error = Diagnostic::error("grammar-syntax", "these dots are not in a range of characters");
    let help =
        "write a range between two quoted characters, as in `\"a\" ... \"z\"`, or as `[a-z]`";
    Box::new(error.at(span, "").with_help(help))
}
