//! The grammar files that the table-driven parsers are made from.

/// Mini's grammar in EBNF, which gives the table of [`Ll1`](crate::Ll1).
pub const EBNF: &str = include_str!("../grammars/mini.ebnf");

/// Mini's grammar for yacc, which gives the table of [`Lalr`](crate::Lalr).
pub const YACC: &str = include_str!("../grammars/mini.y");
