//! Writes a yacc file. Bison's names are ASCII, so any other is kept in a comment.

use super::spelling::{Spellings, escaped, is_yacc_name};
use super::{Target, declarations, runs};
use crate::text::classes::is_class_name;
use crate::{Grammar, Notation, TerminalId};

const LINE_WIDTH: usize = 80;

pub(super) fn write(grammar: &Grammar, spellings: &Spellings) -> String {
    let mut lines = tokens(grammar, spellings);
    lines.extend(declarations::lines(grammar, spellings, Target::Yacc));
    lines.extend((!grammar.has_default_precedence()).then(|| "%no-default-prec".to_owned()));
    // Bison counts `%expect-rr` only in a GLR parser.
    let is_glr = grammar.directives.iter().any(|directive| directive.name == "glr-parser");
    lines.extend(is_glr.then(|| "%glr-parser".to_owned()));
    lines.push("%%".to_owned());
    for run in runs(grammar) {
        let (lhs, name) = (spellings.of(run[0].lhs), grammar.name(run[0].lhs));
        let comment = if name.is_ascii() { String::new() } else { format!("  // {name}") };
        let alternatives: Vec<String> =
            run.iter().map(|rule| spellings.right_side(rule, "%empty")).collect();
        lines.push(format!("\n{lhs}{comment}\n    : {}\n    ;", alternatives.join("\n    | ")));
    }
    lines.join("\n") + "\n"
}

/// The `%token` lines: plain names share lines, and a token with an alias has its own.
fn tokens(grammar: &Grammar, spellings: &Spellings) -> Vec<String> {
    let (mut shared, mut own): (Vec<String>, Vec<String>) = (Vec::new(), Vec::new());
    let with_patterns = grammar.vocabulary.terminals();
    // A bare word of BNF is its own text, which matters where the grammar says how to scan a text.
    let spells_words = matches!(grammar.notation, Notation::Bnf | Notation::Ebnf)
        && !grammar.vocabulary.is_empty();
    for id in grammar.terminals().filter(|&id| Some(id) != grammar.error_terminal) {
        let (terminal, spelling) = (&grammar[id], spellings.of(id));
        let identifier = terminal.identifier.as_deref().filter(|name| is_yacc_name(name));
        let alias = terminal
            .literal
            .as_deref()
            .filter(|_| grammar.notation == Notation::Yacc && !terminal.is_character);
        let is_own_text =
            |_: &&str| spells_words && !with_patterns.contains(&id) && !is_class_name(grammar, id);
        let alias = alias.or(identifier.filter(|it| *it == spelling).filter(is_own_text));
        let is_bare_prec = || {
            terminal.precedence.is_none() && grammar.rules.iter().any(|rule| rule.prec == Some(id))
        };
        match (identifier, alias) {
            (None, None) if id == TerminalId::END => {}
            _ if id == TerminalId::END => own.push(format!("%token {spelling} 0")),
            (Some(name), Some(alias)) => {
                own.push(format!("%token {name} \"{}\"", escaped(alias, '"')))
            }
            _ if !is_yacc_name(spelling) && (spelling.starts_with('"') || !is_bare_prec()) => {}
            _ => match shared.last_mut().filter(|line| line.len() + spelling.len() < LINE_WIDTH) {
                Some(line) => line.extend([" ", spelling]),
                None => shared.push(format!("%token {spelling}")),
            },
        }
    }
    [shared, own].concat()
}
