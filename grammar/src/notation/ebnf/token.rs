//! What rules are made of in BNF, EBNF and its relatives, however each of them spells it.

use crate::Span;
use crate::notation::draft::{Repetition, Spelling};
use crate::parts::Ranking;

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
    /// The `?` after a postfix operator that makes it prefer the shorter match.
    Lazy,
    /// The `-` of `A - B`. A closing bracket follows the `B`.
    Except,
    /// It stands first in an alternative.
    Rank(Ranking),
    Terminator,
    /// The rest of a rule that has an error, which is reported already.
    Broken,
    End,
}

impl Kind<'_> {
    pub(in crate::notation) fn ends_operand(&self) -> bool {
        matches!(self, Self::Symbol(_) | Self::Close(_) | Self::Postfix(_))
    }

    /// By how much it changes the number of open brackets.
    pub(super) fn nesting(&self) -> isize {
        match self {
            Self::Open(..) | Self::Except => 1,
            Self::Close(_) => -1,
            _ => 0,
        }
    }
}

/// One rule among the tokens of a file.
pub(super) struct WrittenRule<'all, 'text> {
    pub(super) name: &'all str,
    pub(super) span: Span,
    /// The index of its name among the tokens.
    pub(super) first: usize,
    /// All that follows its arrow.
    pub(super) body: &'all [Token<'text>],
}

impl<'all, 'text> WrittenRule<'all, 'text> {
    /// The tokens of each alternative without its rank, and the index of the first of them.
    pub(super) fn alternatives(&self) -> Vec<(usize, &'all [Token<'text>])> {
        let (mut depth, mut next) = (0, self.first + 2);
        let is_boundary = |token: &Token<'_>| {
            depth += token.kind.nesting();
            depth == 0 && matches!(token.kind, Kind::Bar | Kind::Terminator)
        };
        let body = self.body.split_last().filter(|(last, _)| last.kind == Kind::Terminator);
        let alternatives = body.map_or(self.body, |(_, body)| body).split(is_boundary);
        let without_rank = |tokens: &'all [Token<'text>]| {
            let ranks = tokens.iter().take_while(|it| matches!(it.kind, Kind::Rank(_))).count();
            let first = next + ranks;
            next += tokens.len() + 1;
            (first, &tokens[ranks..])
        };
        alternatives.map(without_rank).collect()
    }
}

pub(super) fn rules<'all, 'text>(tokens: &'all [Token<'text>]) -> Vec<WrittenRule<'all, 'text>> {
    let starts_rule =
        |&it: &usize| tokens[it + 1].kind == Kind::Arrow && name(&tokens[it]).is_some();
    let mut starts = Vec::from_iter((0..tokens.len().saturating_sub(1)).filter(starts_rule));
    starts.push(tokens.len());
    let rule = |&[first, end]: &[usize; 2]| {
        let (name, span) = (name(&tokens[first]).unwrap_or_default(), tokens[first].span);
        WrittenRule { name, span, first, body: &tokens[first + 2..end] }
    };
    starts.array_windows().map(rule).collect()
}

/// The name that a token spells.
pub(super) fn name<'token>(token: &'token Token<'_>) -> Option<&'token str> {
    match &token.kind {
        Kind::Symbol(Spelling::Name(name) | Spelling::Angle(name)) => Some(name),
        _ => None,
    }
}

/// Where the symbol or the group starts that `tokens` end with.
pub(super) fn start_of_last_operand(tokens: &[Token<'_>]) -> Option<usize> {
    let mut depth = 0;
    let first = tokens.iter().rposition(|token| {
        depth -= token.kind.nesting();
        depth <= 0
    })?;
    (depth == 0 && matches!(tokens[first].kind, Kind::Symbol(_) | Kind::Open(..))).then_some(first)
}
