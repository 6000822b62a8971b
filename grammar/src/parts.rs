//! What a grammar is made of.

use crate::{NonterminalId, RuleId, Span, Symbol, TerminalId};

/// A token of the grammar.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Terminal {
    /// How it is shown: as the rules first write it, without quotes unless it would then collide.
    pub name: String,
    /// Its identifier, if it has one: `LE` in `%token LE "<="`.
    pub identifier: Option<String>,
    /// Its quoted text with escapes replaced, if it has one: `<=` in `%token LE "<="`.
    pub literal: Option<String>,
    /// Whether that text is in single quotes, which to yacc makes it another token.
    pub(crate) is_character: bool,
    /// Its declared precedence.
    pub precedence: Option<Precedence>,
    /// The type of its value: `i64` in `%token <i64> NUM`.
    pub value_type: Option<String>,
    /// Where it is first mentioned.
    pub span: Span,
}

/// A symbol that has rules.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Nonterminal {
    /// How it is shown.
    pub name: String,
    /// Whether it was written or made up while reading.
    pub origin: Origin,
    /// All its rules in file order, useless ones included.
    pub rules: Vec<RuleId>,
    /// Its right side as it was written, if that was in EBNF.
    pub pattern: Option<Pattern>,
    /// The type of its value.
    pub value_type: Option<String>,
    /// The left side of its first rule.
    pub span: Span,
}

/// Where a nonterminal comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Origin {
    /// It is in the file.
    Written,
    /// It is the added start symbol.
    Augmented,
    /// It stands for an EBNF group, option or repetition.
    Ebnf,
    /// It stands for an action in the middle of a rule.
    MidRuleAction,
    /// It stands for the choice among several start symbols.
    StartSymbols,
    /// It stands for `x?` in a yacc file.
    Option,
    /// It stands for `x*`, with or without a separator.
    OptionalList,
    /// It stands for `x+`, with or without a separator.
    List,
    /// It stands for all but the first item of such a list, [for LL(1)](crate::Grammar::for_method).
    ListTail,
}

/// One alternative of a nonterminal.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Rule {
    /// The left side.
    pub lhs: NonterminalId,
    /// The right side.
    pub rhs: Vec<Symbol>,
    /// The terminal named by `%prec`.
    pub prec: Option<TerminalId>,
    /// The precedence of the `%prec` terminal, or else of the last terminal.
    pub precedence: Option<Precedence>,
    /// The action at its end.
    pub action: Option<Code>,
    /// Whether some sentence needs it. Tables leave out the other rules.
    pub useful: bool,
    /// Where the right side is written.
    pub span: Span,
    /// Names given to symbols for use in actions, each with its `$n`.
    pub(crate) labels: Vec<(usize, String)>,
    /// EBNF `@markers`, each with the number of symbols before it and its own number.
    pub(crate) markers: Vec<(usize, usize)>,
    pub(crate) ranking: Ranking,
}

/// What ANTLR makes of an alternative, besides its place among the others.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Ranking {
    #[default]
    Plain,
    /// It has `<assoc=right>`.
    RightAssociative,
    /// It is written with a bracket or a repetition at its end, so its last symbol is no operand.
    Closed,
    /// It belongs to a lazy repetition, so the empty alternative is tried before it.
    Lazy,
}

/// How tightly an operator binds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Precedence {
    /// The number of its declaration line, from 1. A higher level binds more tightly.
    pub level: usize,
    /// How it groups with others of its level.
    pub associativity: Associativity,
}

/// How operators of one level group.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Associativity {
    /// `%left`
    Left,
    /// `%right`
    Right,
    /// `%nonassoc`: two in a row are a syntax error.
    Nonassoc,
    /// `%precedence`: two in a row stay a conflict.
    Unspecified,
}

/// Text in another language, such as an action, without its braces.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Code {
    /// The text.
    pub text: String,
    /// Where it is.
    pub span: Span,
}

/// A `%directive` that does not affect the tables, kept for whoever understands it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Directive {
    /// Its name without the `%`. A `%{ prologue %}` is called `code`.
    pub name: String,
    /// Its arguments without their quotes or braces.
    pub arguments: Vec<Code>,
    /// Where its name is.
    pub span: Span,
}

impl Directive {
    /// Whether it says what the tokens look like, which a transformed grammar keeps.
    pub(crate) fn describes_tokens(&self) -> bool {
        matches!(&*self.name, "pattern" | "skip" | "comment" | "ignore-case")
    }
}

/// The right side of an EBNF rule.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Pattern {
    /// One symbol.
    Symbol(Symbol),
    /// `a b c`, or nothing.
    Sequence(Vec<Pattern>),
    /// `a | b | c`
    Choice(Vec<Pattern>),
    /// `[ a ]` or `a?`
    Optional(Box<Pattern>),
    /// `{ a }` or `a*`
    ZeroOrMore(Box<Pattern>),
    /// `a+`
    OneOrMore(Box<Pattern>),
}

/// Where a file has the declarations that a cure may change or a lint may point at.
#[derive(Clone, Debug, Default)]
pub(crate) struct Places {
    /// Each precedence line, from its directive to its last symbol.
    pub(crate) levels: Vec<Span>,
    /// The numbers of `%expect` and `%expect-rr`.
    pub(crate) expectations: [Option<Span>; 2],
    /// The first `%%`, or CUP's `start with`.
    pub(crate) declarations_end: Option<usize>,
    /// The numbers of `%expect` and `%expect-rr` in a rule, by where that rule starts.
    pub(crate) rule_expectations: std::collections::BTreeMap<usize, [usize; 2]>,
    /// The tokens of mini's lexer that a yacc file uses without `%token`.
    pub(crate) undeclared_tokens: Vec<(String, Span)>,
}
