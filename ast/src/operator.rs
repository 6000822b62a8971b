//! Prefix and infix operators.

/// A prefix operator.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum UnaryOp {
    /// `-`
    Neg,
    /// `+`
    Pos,
    /// `!`
    Not,
}

/// An infix operator other than `=`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[expect(missing_docs, reason = "`symbol` gives each one's spelling")]
pub enum BinaryOp {
    Or,
    And,
    Equal,
    NotEqual,
    Less,
    LessEqual,
    Greater,
    GreaterEqual,
    Add,
    Sub,
    Mul,
    Div,
    Rem,
    Pow,
}

impl UnaryOp {
    /// Every prefix operator.
    pub const ALL: &'static [Self] = &[Self::Neg, Self::Pos, Self::Not];

    /// The operator as it is written in source.
    pub const fn symbol(self) -> &'static str {
        match self {
            Self::Neg => "-",
            Self::Pos => "+",
            Self::Not => "!",
        }
    }

    /// The operator as it is written in a tree, where it must differ from the infix ones.
    pub const fn head(self) -> &'static str {
        match self {
            Self::Neg => "neg",
            Self::Pos => "pos",
            Self::Not => "!",
        }
    }
}

impl BinaryOp {
    /// Every infix operator, loosest first.
    #[rustfmt::skip]
    pub const ALL: &'static [Self] = &[
        Self::Or, Self::And, Self::Equal, Self::NotEqual, Self::Less, Self::LessEqual, Self::Greater,
        Self::GreaterEqual, Self::Add, Self::Sub, Self::Mul, Self::Div, Self::Rem, Self::Pow,
    ];

    /// The operator as it is written, in source and in a tree.
    pub const fn symbol(self) -> &'static str {
        match self {
            Self::Or => "||",
            Self::And => "&&",
            Self::Equal => "==",
            Self::NotEqual => "!=",
            Self::Less => "<",
            Self::LessEqual => "<=",
            Self::Greater => ">",
            Self::GreaterEqual => ">=",
            Self::Add => "+",
            Self::Sub => "-",
            Self::Mul => "*",
            Self::Div => "/",
            Self::Rem => "%",
            Self::Pow => "**",
        }
    }
}
