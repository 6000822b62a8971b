//! Counts how a file uses quotes and bare symbols, which tells BNF from EBNF.

use super::heads::Heads;
use super::lexer::Line;
use super::token::{
    Kind, Token, bracket_pairs, has_unmatched_bracket, holds_choice, is_postfix, spell,
};
use crate::spelling::{self, Arrow, Empty};

#[derive(Default)]
pub(super) struct Census {
    /// The quoted terminals, but for those that need quotes in any file, such as `"|"`.
    quoted: usize,
    /// The bare brackets, `?`, `*` and `+` that stand where EBNF would have them.
    operators: usize,
    /// The other bare symbols, which must be terminals.
    signs: usize,
    /// Whether there is a group such as `(PLUS term)*` or `{ a | b }`.
    has_sure_group: bool,
    /// Whether some brackets do not match, or would group nothing, as in `( expr )`.
    has_terminal_brackets: bool,
}

impl Census {
    pub(super) fn of(lines: &[Line], heads: &Heads) -> Self {
        let (mut census, mut bodies) = (Self::default(), Vec::<Vec<Token>>::new());
        let mut in_rule = false;
        for Line { tokens, indent, .. } in lines {
            let head = heads.at(tokens);
            let goes_on = tokens.first().is_some_and(|it| it.is_bar() || it.arrow().is_some());
            in_rule = head.is_some() || in_rule && (*indent > 0 || goes_on);
            bodies.extend(head.is_some().then(Vec::new));
            let start = head.map_or(usize::from(goes_on && !tokens[0].is_bar()), |it| it.length);
            let is_comment =
                |&at: &usize| spell(&tokens[at..], "//").is_some() || tokens[at].is("#");
            let end = (start..tokens.len()).find(is_comment).unwrap_or(tokens.len());
            if let Some(body) = bodies.last_mut().filter(|_| in_rule) {
                body.extend_from_slice(&tokens[start..end]);
            }
        }
        bodies.iter().for_each(|body| census.add(body));
        census
    }

    fn add(&mut self, body: &[Token]) {
        for (at, token) in body.iter().enumerate() {
            let follows_operand = at > 0 && (token.touches_previous() || body[at - 1].is(")"));
            let is_in_name = token.is("<") && body.get(at + 1).is_some_and(Token::is_name);
            if token.kind == Kind::Quoted {
                self.quoted += usize::from(!needs_quotes(&token.text));
            } else if token.is("?") || token.is_any("* +") && follows_operand {
                self.operators += 1;
            } else if token.is_any("* + / < ! & %") && !is_in_name
                || token.is_any("= - >") && !token.touches_previous()
            {
                self.signs += 1;
            }
        }
        self.has_terminal_brackets |= has_unmatched_bracket(body);
        for (open, close) in bracket_pairs(body) {
            let (is_round, has_choice) = (body[open].is("("), holds_choice(body, open, close));
            let repeats = is_postfix(body, close + 1);
            self.operators += usize::from(!is_round || has_choice);
            self.has_sure_group |= if is_round {
                repeats && close > open + 2 && body[close + 1].is("*")
            } else {
                has_choice
            };
            self.has_terminal_brackets |= is_round && !repeats && !has_choice;
        }
    }

    /// Whether the file quotes its terminals, so that a bare symbol is probably notation.
    pub(super) fn quotes_terminals(&self) -> bool {
        self.quoted >= self.signs.max(1)
    }

    /// Whether the file leaves bare only what EBNF would, and has quoted terminals or a sure group.
    pub(super) fn looks_like_ebnf(&self) -> bool {
        self.operators > 0 && self.signs * 10 < self.quoted
            || self.has_sure_group && self.signs == 0 && !self.has_terminal_brackets
    }
}

/// Whether a terminal would be taken for notation without its quotes.
fn needs_quotes(text: &str) -> bool {
    spelling::is_bar(text)
        || spelling::arrow(text) == Some(Arrow::Sure)
        || spelling::empty(text) >= Some(Empty::Alone)
        || ["'", "\"", "//", "#", "...", "..", "…"].contains(&text)
}
