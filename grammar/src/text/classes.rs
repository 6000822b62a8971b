//! Which terminals stand for names, integers, strings and the end of the text.

use super::TokenClass;
use crate::{Directive, Grammar, Symbol, TerminalId};

/// What grammars call each class, in small letters and without `_`, `-` or blanks.
const USUAL_NAMES: [(TokenClass, &str); 3] = [
    (TokenClass::Name, "identifier ident id identificador identifiant 識別子 标识符 name"),
    (
        TokenClass::Integer,
        "intconst intliteral intlit integerliteral integerconstant intconstant number num numeral numero nombre 整数 数 integer",
    ),
    (TokenClass::String, "stringliteral stringconst stringconstant strconst stringlit 文字列"),
];

impl TokenClass {
    /// The class that `terminal` asks for: by its name, as `IDENT` does, or by a pattern and a type.
    pub fn declared_by(grammar: &Grammar, terminal: TerminalId) -> Option<Self> {
        let is_own = |it: &Directive| {
            it.name == "pattern"
                && it.arguments.first().map(|name| &name.text)
                    == grammar[terminal].identifier.as_ref()
        };
        declared(grammar, terminal, grammar.directives().iter().any(is_own))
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
pub(super) fn evident(
    grammar: &Grammar,
    class: TokenClass,
    candidates: &[TerminalId],
) -> Option<TerminalId> {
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
pub(super) fn last_eof(grammar: &Grammar, candidates: &[TerminalId]) -> Option<TerminalId> {
    let is_bare_eof = |&it: &TerminalId| {
        grammar[it].literal.is_none() && grammar[it].identifier.as_deref() == Some("EOF")
    };
    let eof = candidates.iter().copied().find(is_bare_eof)?;
    let is_only_last = grammar.rules().map(|rule| &grammar[rule]).all(|rule| {
        let first = rule.rhs.iter().position(|&symbol| symbol == Symbol::from(eof));
        first.is_none_or(|first| rule.lhs == grammar.start() && first + 1 == rule.rhs.len())
    });
    is_only_last.then_some(eof)
}
