//! The `%` lines that all three notations share.

use std::collections::BTreeMap;

use super::Target;
use super::spelling::{Spellings, escaped, in_quotes};
use crate::runtime::INITIAL;
use crate::scanner::expression::Case;
use crate::scanner::{Origin, Rule};
use crate::vocabulary::Comment;
use crate::{Associativity, Grammar, TerminalId};

/// What describes the tokens, precedence from the lowest level up, `%expect`, and then `%start` if
/// the reader would not infer it.
pub(super) fn lines(grammar: &Grammar, spellings: &Spellings, target: Target) -> Vec<String> {
    let mut levels: BTreeMap<usize, String> = BTreeMap::new();
    for terminal in grammar.terminals() {
        let Some(precedence) = grammar[terminal].precedence else { continue };
        let directive = match precedence.associativity {
            Associativity::Left => "%left",
            Associativity::Right => "%right",
            Associativity::Nonassoc => "%nonassoc",
            Associativity::Unspecified => "%precedence",
        };
        let line = levels.entry(precedence.level).or_insert_with(|| directive.to_owned());
        line.extend([" ", spellings.of(terminal)]);
    }
    let quote = |text: &String| match target {
        Target::Yacc => Some(format!("\"{}\"", escaped(text, '"'))),
        _ => in_quotes(text),
    };
    let vocabulary = &grammar.vocabulary;
    let pattern_line = |rule: &Rule| match (pattern(grammar, rule).ok()??, rule.terminal()) {
        (pattern, Some(token)) => Some(format!("%token {} /{pattern}/", spellings.of(token))),
        (pattern, None) => Some(format!("%skip /{pattern}/")),
    };
    let comment_line = |comment: &Comment| {
        let signs = [&comment.opener].into_iter().chain(&comment.closer).map(quote);
        Some(format!("%comment {}", signs.collect::<Option<Vec<String>>>()?.join(" ")))
    };
    let mut lines = Vec::from_iter(vocabulary.rules().iter().filter_map(pattern_line));
    lines.extend(vocabulary.comments.iter().filter_map(comment_line));
    lines.extend((vocabulary.case == Case::Ignored).then(|| "%ignore-case".to_owned()));
    lines.extend(levels.into_values());
    lines.extend(grammar.expect.map(|count| format!("%expect {count}")));
    lines.extend(grammar.expect_rr.map(|count| format!("%expect-rr {count}")));
    if grammar.rules[1].lhs != grammar.start || looks_augmented(grammar) {
        lines.push(format!("%start {}", spellings.of(grammar.start)));
    }
    lines
}

/// A rule of the scanner that no `%token` or `%skip` line can say.
pub(super) struct Unwritable;

/// The pattern of the line for `rule`, unless it needs no line.
pub(super) fn pattern(grammar: &Grammar, rule: &Rule) -> Result<Option<String>, Unwritable> {
    let (expression, literal) = match (&rule.origin, rule.terminal()) {
        (Origin::Line(written), _) => return Ok(Some(written.clone())),
        (_, Some(TerminalId::UNKNOWN)) if rule.moves.is_empty() => return Ok(None),
        _ if rule.modes != [INITIAL] || !rule.moves.is_empty() => return Err(Unwritable),
        (_, token) => (
            rule.expression.as_ref().ok_or(Unwritable)?,
            token.and_then(|it| grammar[it].literal.as_deref()),
        ),
    };
    if literal.is_some() && expression.fixed_text() == literal {
        return Ok(None);
    }
    let regular = expression.regular().filter(|_| !expression.matches_empty()).ok_or(Unwritable)?;
    let on_one_line = |character: char| match character {
        '/' => r"\/".to_owned(),
        ' '..='~' => character.to_string(),
        _ if character.is_alphanumeric() => character.to_string(),
        '\n' | '\r' | '\t' => character.escape_default().to_string(),
        _ => format!(r"\x{{{:X}}}", u32::from(character)),
    };
    Ok(Some(regular.to_string().chars().map(on_one_line).collect()))
}

/// Without `%start`, the BNF reader would drop a first rule `S' -> S`.
fn looks_augmented(grammar: &Grammar) -> bool {
    let start = &grammar[grammar.start];
    start.rules.len() == 1 && grammar.rules[1].rhs.len() == 1 && start.name.ends_with('\'')
}
