//! What rules are made of in BNF, EBNF and its relatives, however each of them spells it.

use crate::Span;
use crate::notation::draft::{Repetition, Spelling};

#[derive(Clone)]
pub(in crate::notation) struct Token<'text> {
    pub(in crate::notation) kind: Kind<'text>,
    pub(in crate::notation) span: Span,
}

#[derive(Clone, PartialEq, Eq)]
pub(in crate::notation) enum Kind<'text> {
    Symbol(Spelling),
    Marker(&'text str),
    /// `%prec` with its symbol.
    Prec(Spelling),
    Empty,
    Arrow,
    /// A comma after an operand.
    Comma,
    Bar,
    /// A bracket, with the one that closes it and what it means.
    Open(char, Repetition),
    Close(char),
    Postfix(Repetition),
    Terminator,
    /// The rest of a rule that has an error, which is reported already.
    Broken,
    End,
}

impl Kind<'_> {
    pub(in crate::notation) fn ends_operand(&self) -> bool {
        matches!(self, Self::Symbol(_) | Self::Close(_) | Self::Postfix(_))
    }
}
