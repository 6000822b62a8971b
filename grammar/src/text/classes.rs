//! Which terminals stand for names, integers, strings and the end of the text.

use std::fmt;
use std::panic::RefUnwindSafe;

use crate::vocabulary::Additions;
use crate::{Diagnostic, Grammar, Span, Symbol, TerminalId};

pub(super) const CLASSES: [TokenClass; 3] =
    [TokenClass::Name, TokenClass::Integer, TokenClass::String];

/// What grammars call each class, in small letters and without `_`, `-` or blanks.
const USUAL_NAMES: [(TokenClass, &str); 3] = [
    (TokenClass::Name, "identifier ident id identificador identifiant 識別子 标识符 name"),
    (
        TokenClass::Integer,
        "intconst intliteral intlit integerliteral integerconstant intconstant number num numeral numero nombre 整数 数 integer",
    ),
    (TokenClass::String, "stringliteral stringconst stringconstant strconst stringlit 文字列"),
];

/// A kind of token whose text varies.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum TokenClass {
    /// `IDENT`
    Name,
    /// `INT`
    Integer,
    /// `STRING`
    String,
}

impl TokenClass {
    /// The name by which a grammar asks for this class.
    pub const fn terminal_name(self) -> &'static str {
        match self {
            Self::Name => "IDENT",
            Self::Integer => "INT",
            Self::String => "STRING",
        }
    }

    /// The class that `terminal` asks for: by its name, as `IDENT` does, or by a pattern and a type.
    pub fn declared_by(grammar: &Grammar, terminal: TerminalId) -> Option<Self> {
        let mut rules = grammar.vocabulary.rules().iter();
        let is_typed = grammar[terminal].value_type.is_some();
        declared(grammar, terminal, is_typed && rules.any(|it| it.terminal() == Some(terminal)))
    }
}

/// Says what names, integers and strings look like.
pub trait ClassScanner: fmt::Debug + Sync + RefUnwindSafe {
    /// The offset past any preamble of `text`, such as a `#!` line.
    fn start_of(&self, text: &str) -> usize;

    /// Where the token at `start` ends, as an error if it is malformed. It must end after `start`.
    fn scan(&self, text: &str, start: usize) -> Result<usize, usize>;

    /// What is wrong with the token at `span`, if it is malformed.
    fn explain_malformed(&self, text: &str, span: Span) -> Option<Diagnostic>;
}

/// The terminals of one grammar that have a class.
#[derive(Clone, Debug, Default)]
pub(super) struct Classes {
    pub(super) by_terminal: Vec<Option<TokenClass>>,
    /// The terminal that the class scanner supplies for each of [`CLASSES`].
    pub(super) supplied: [Option<TerminalId>; 3],
    /// The terminals that were given a class only for their names.
    pub(super) guessed: Vec<TerminalId>,
    /// The terminal that the end of the text gives.
    pub(super) eof: Option<TerminalId>,
    /// In a generated parser, a text cannot end with that terminal's name instead.
    pub(super) is_for_generator: bool,
}

impl Classes {
    pub(super) fn new(grammar: &Grammar) -> Self {
        if grammar.vocabulary.additions != Additions::BuiltIns {
            return Self::default();
        }
        let with_rules = grammar.vocabulary.terminals();
        let class = |it: TerminalId| declared(grammar, it, with_rules.contains(&it));
        let supplied = |wanted| {
            grammar.terminals().find(|&it| class(it) == Some(wanted) && !with_rules.contains(&it))
        };
        let mut bare = grammar.terminals_without_rules();
        bare.retain(|&it| grammar[it].literal.is_none() && class(it).is_none());
        let mut classes = Self {
            by_terminal: grammar.terminals().map(class).collect(),
            supplied: CLASSES.map(supplied),
            guessed: Vec::new(),
            eof: last_eof(grammar, &bare),
            is_for_generator: false,
        };
        // A class that no terminal asks for goes to the one that is evidently meant.
        for (index, class) in CLASSES.into_iter().enumerate() {
            if !classes.by_terminal.contains(&Some(class))
                && let Some(terminal) = evident(grammar, class, &bare)
            {
                classes.supplied[index] = Some(terminal);
                classes.by_terminal[terminal.index()] = Some(class);
                classes.guessed.push(terminal);
            }
        }
        classes
    }

    pub(super) fn of(&self, terminal: TerminalId) -> Option<TokenClass> {
        *self.by_terminal.get(terminal.index())?
    }

    pub(super) fn is_declared(&self, terminal: TerminalId) -> bool {
        self.of(terminal).is_some() && !self.guessed.contains(&terminal)
    }

    pub(super) fn has_names(&self) -> bool {
        self.supplied[0].is_some()
    }
}

/// The class that a terminal asks for: by its name, as `IDENT` does, or by a type such as `<name>`.
pub(super) fn declared(
    grammar: &Grammar,
    terminal: TerminalId,
    has_pattern: bool,
) -> Option<TokenClass> {
    let terminal = &grammar[terminal];
    match (terminal.identifier.as_deref(), terminal.value_type.as_deref().filter(|_| has_pattern)) {
        (_, Some("name")) | (Some("IDENT"), _) => Some(TokenClass::Name),
        (_, Some("integer")) | (Some("INT"), _) => Some(TokenClass::Integer),
        (_, Some("string")) | (Some("STRING"), _) => Some(TokenClass::String),
        _ => None,
    }
}

/// The one among `candidates` whose name says most plainly that it stands for `class`.
fn evident(grammar: &Grammar, class: TokenClass, candidates: &[TerminalId]) -> Option<TerminalId> {
    let (_, usual) = USUAL_NAMES.iter().find(|(own, _)| *own == class)?;
    let rank = |&terminal: &TerminalId| {
        let name = grammar[terminal].identifier.as_deref()?.to_lowercase();
        let name =
            ["t_", "tk_", "tok_"].iter().find_map(|it| name.strip_prefix(it)).unwrap_or(&name);
        let name = name.replace(['_', '-', ' '], "");
        Some((usual.split(' ').position(|known| known == name)?, terminal))
    };
    candidates.iter().filter_map(rank).min().map(|(_, terminal)| terminal)
}

/// Whether the name of `terminal` may stand for a class or for the end of the text.
pub(crate) fn is_class_name(grammar: &Grammar, terminal: TerminalId) -> bool {
    declared(grammar, terminal, false).is_some()
        || grammar.name(terminal) == "EOF"
        || USUAL_NAMES.iter().any(|&(class, _)| evident(grammar, class, &[terminal]).is_some())
}

/// The terminal `EOF` among `candidates`, if it stands only at the ends of the start symbol's rules.
fn last_eof(grammar: &Grammar, candidates: &[TerminalId]) -> Option<TerminalId> {
    let eof = *candidates.iter().find(|&&it| grammar[it].identifier.as_deref() == Some("EOF"))?;
    let is_only_last = grammar.rules().map(|rule| &grammar[rule]).all(|rule| {
        let first = rule.rhs.iter().position(|&symbol| symbol == Symbol::from(eof));
        first.is_none_or(|first| rule.lhs == grammar.start() && first + 1 == rule.rhs.len())
    });
    is_only_last.then_some(eof)
}
