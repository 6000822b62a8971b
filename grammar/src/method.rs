//! The parsing methods that a grammar can be put to.

use std::fmt;

use crate::lr;

/// A parsing method.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    /// Top-down with one token of lookahead.
    Ll1,
    /// One of the LR family.
    Lr(lr::Method),
    /// Floyd's operator precedence.
    OperatorPrecedence,
}

impl Method {
    /// LALR(1), the method of yacc.
    pub const LALR: Self = Self::Lr(lr::Method::Lalr);
}

impl fmt::Display for Method {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Ll1 => formatter.pad("LL(1)"),
            Self::Lr(method) => method.fmt(formatter),
            Self::OperatorPrecedence => formatter.pad("operator precedence"),
        }
    }
}
