//! The operators that EBNF lacks, such as counts, are rewritten on the tokens of their operands.

use super::scanner::Scanner;
use crate::Diagnostic;
use crate::notation::Read;
use crate::notation::draft::Repetition;
use crate::notation::ebnf::DEEPEST_NESTING;
use crate::notation::ebnf::token::{Kind, Token, start_of_last_operand};

/// A count such as ABNF's `4DIGIT` is written out, so counts within counts multiply.
const MOST_TOKENS: usize = 1_000_000;
const LARGEST_COUNT: usize = 64;

impl<'text> Scanner<'text, '_> {
    /// Scans the symbol or group after a prefix operator, and gives its tokens without adding them.
    pub(super) fn operand(
        &mut self,
        mut step: impl FnMut(&mut Self) -> Read<()>,
    ) -> Read<Vec<Token<'text>>> {
        let (operator, first, level) = (self.span(), self.tokens.len(), self.open_brackets);
        self.open_operands += 1;
        if self.open_operands > DEEPEST_NESTING {
            return Err(
                self.too_large(format!("operators are nested more than {DEEPEST_NESTING} deep"))
            );
        }
        while (self.tokens.len() == first || self.open_brackets > level) && self.advance()? {
            step(self)?;
        }
        self.open_operands -= 1;
        self.from = operator.start();
        let operand = self.tokens.split_off(first.min(self.tokens.len()));
        match operand.first().map(|token| &token.kind) {
            Some(Kind::Symbol(_) | Kind::Open(..) | Kind::Empty) if self.open_brackets == level => {
                Ok(operand)
            }
            _ => Err(self.error_at(operator, "a symbol or a closed group must follow this")),
        }
    }

    /// Takes back the symbol or group before a postfix operator.
    pub(super) fn last_operand(&mut self) -> Read<Vec<Token<'text>>> {
        match start_of_last_operand(&self.tokens) {
            Some(first) => Ok(self.tokens.split_off(first)),
            None => Err(self.error("a symbol or a group must come before this")),
        }
    }

    /// Takes the `B` of `A - B`, after the `-`.
    pub(super) fn exception(&mut self, step: fn(&mut Self) -> Read<()>) -> Read<()> {
        self.push(Kind::Except);
        let operand = self.operand(step)?;
        self.tokens.extend(operand);
        while matches!(self.cursor.peek(), Some('?' | '*' | '+')) {
            self.name_or_operator("?*+")?;
        }
        self.push(Kind::Close(')'));
        Ok(())
    }

    /// Adds a copy of `operand`.
    pub(super) fn copy(&mut self, operand: &[Token<'text>]) -> Read<()> {
        self.copied += operand.len();
        if self.copied > MOST_TOKENS {
            return Err(self.too_large("the repetitions are too large to write out".to_owned()));
        }
        self.tokens.extend_from_slice(operand);
        Ok(())
    }

    /// Adds `operand` from `least` to `most` times: one to three `a` are `( a [ a [ a ] ] )`.
    pub(super) fn repeat(
        &mut self,
        operand: &[Token<'text>],
        mut least: usize,
        mut most: Option<usize>,
    ) -> Read<()> {
        if most.is_some_and(|most| most < least) {
            return Err(self.error("the lower count is above the upper one"));
        }
        if most.unwrap_or(least) > LARGEST_COUNT {
            self.widened(format!("a count above {LARGEST_COUNT} is read as having no limit"));
            (least, most) = (least.min(LARGEST_COUNT), None);
        }
        self.push(Kind::Open(')', Repetition::Once));
        (0..least).try_for_each(|_| self.copy(operand))?;
        let (optional, repetition) =
            most.map_or((1, Repetition::ZeroOrMore), |most| (most - least, Repetition::Optional));
        for _ in 0..optional {
            self.push(Kind::Open(')', repetition));
            self.copy(operand)?;
        }
        (0..=optional).for_each(|_| self.push(Kind::Close(')')));
        Ok(())
    }

    pub(super) fn count(&mut self) -> Option<usize> {
        let digits = self.cursor.eat_while(|next| next.is_ascii_digit());
        (!digits.is_empty()).then(|| digits.parse().unwrap_or(usize::MAX))
    }

    fn too_large(&self, message: String) -> Box<Diagnostic> {
        Box::new(Diagnostic::error("grammar-too-large", message).at(self.span(), ""))
    }
}
