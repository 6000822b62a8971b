//! The start of a rule in BNF or EBNF: an optional number, a name and an arrow.

use super::cursor::{Cursor, LINE_ENDS};
use super::draft::Spelling;
use super::plain::is_word_character;
use super::words::narrow;
use crate::Span;

/// All up to the arrow, as in `(1) E ->`.
pub(super) struct Head<'text> {
    pub(super) number: Option<usize>,
    pub(super) lhs: (Spelling, Span),
    pub(super) arrow: &'text str,
    pub(super) arrow_span: Span,
}

impl<'text> Cursor<'text> {
    /// The arrow may stand on the line after the name, as it often does in yacc.
    pub(super) fn eat_head(&mut self) -> Option<Head<'text>> {
        let number = self.eat_rule_number();
        let start = self.position;
        let lhs = match self.eat_angle_name() {
            Some(name) => Spelling::Angle(name),
            None if self.peek().is_some_and(is_word_character) => {
                Spelling::Name(narrow(self.eat_hyphenated_word()) + &self.eat_primes())
            }
            None => return None,
        };
        let lhs = (lhs, self.since(start));
        self.eat_while(char::is_whitespace);
        let start = self.position;
        let has_arrow = self.eat_arrow() || self.eat_weak_arrow();
        has_arrow.then(|| Head {
            number,
            lhs,
            arrow: &self.text[start..self.position],
            arrow_span: self.since(start),
        })
    }

    /// Takes `(1)`, `[1]`, `1.`, `1)`, `1:`, `r1:`, `①` or a bullet, and the blanks after it.
    pub(super) fn eat_rule_number(&mut self) -> Option<usize> {
        let is_blank = |next: char| next.is_whitespace() && !LINE_ENDS.contains(&next);
        let mut ahead = *self;
        if let Some(
            sign @ ('①'..='⑳' | '•' | '・' | '●' | '▪' | '■' | '◦' | '➢' | '\u{f0a7}' | '\u{f0b7}'),
        ) = ahead.bump()
        {
            ahead.eat_while(is_blank);
            *self = ahead;
            return (sign as usize).checked_sub('①' as usize - 1).filter(|&number| number <= 20);
        }
        ahead = *self;
        let in_brackets = ["(", "[", "（"].iter().any(|open| ahead.eat(open));
        let has_letter = ["r", "R", "p", "P"].iter().any(|letter| ahead.eat(letter));
        let number = narrow(ahead.eat_while(char::is_numeric)).parse().ok()?;
        let is_closed = [")", "]", "）", ".", ":", "．"].iter().any(|close| ahead.eat(close));
        let has_blank = !ahead.eat_while(is_blank).is_empty();
        // `r1: a b` is a rule for `r1`, and `r1: A -> b` is a rule for `A`.
        let before_rule = || {
            let mut rest = ahead;
            _ = rest.eat_angle_name().is_some() || !rest.eat_hyphenated_word().is_empty();
            rest.eat_primes();
            rest.eat_while(is_blank);
            rest.eat_arrow()
        };
        let is_number = if in_brackets {
            is_closed
        } else if has_letter {
            is_closed && before_rule()
        } else {
            is_closed || has_blank
        };
        is_number.then(|| {
            *self = ahead;
            number
        })
    }
}
