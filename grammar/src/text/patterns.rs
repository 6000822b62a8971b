//! A grammar's `%token NAME /pattern/` and `%skip` lines, with its literals, as the rules of a scanner.

use mini_diagnostic::wording::quoted;

use super::scanner::{self, ScanRule, matches_empty};
use crate::runtime::Automaton;
use crate::{Diagnostic, Grammar, TerminalId};

/// The rules that the grammar declares, in its order.
pub(super) fn declared(grammar: &Grammar) -> Vec<ScanRule> {
    let rules = grammar.directives().iter().filter_map(|directive| {
        let (token, pattern) = match (directive.name.as_str(), &directive.arguments[..]) {
            ("pattern", [name, pattern]) => {
                let is_named =
                    |&it: &TerminalId| grammar[it].identifier.as_ref() == Some(&name.text);
                (
                    Some(
                        grammar.terminals().find(is_named).or(grammar.terminal_named(&name.text))?,
                    ),
                    pattern,
                )
            }
            ("skip", [pattern]) => (None, pattern),
            _ => return None,
        };
        Some(ScanRule { pattern: pattern.text.clone(), span: pattern.span, token })
    });
    rules.collect()
}

/// The rule for a fixed text. Any line end spells `\n`.
pub(super) fn literal(
    grammar: &Grammar,
    token: TerminalId,
    text: &str,
    ignores_case: bool,
) -> ScanRule {
    let pattern = regex_syntax::escape(text).replace('\n', r"(?:\r\n|\r|\n)");
    let pattern = if ignores_case { format!("(?i){pattern}") } else { pattern };
    ScanRule { pattern, span: grammar[token].span, token: Some(token) }
}

/// The scanner of `rules`, of which those in `declared` are the user's own patterns.
pub(super) fn scanner(
    grammar: &Grammar,
    rules: &[ScanRule],
    declared: std::ops::Range<usize>,
    warnings: &mut Vec<Diagnostic>,
) -> Result<Automaton, Vec<Diagnostic>> {
    let own = || rules.iter().enumerate().take(declared.end).skip(declared.start);
    let empty = own().filter(|(_, rule)| matches_empty(&rule.pattern)).map(|(_, rule)| {
        Diagnostic::error("empty-pattern", "this pattern matches the empty string")
            .at(rule.span, "")
            .with_help("a token has at least one character; `+` may be meant in place of `*`")
    });
    let errors: Vec<Diagnostic> = empty.collect();
    if !errors.is_empty() {
        return Err(errors);
    }
    let scanner = scanner::automaton(rules, |index| index)?;
    let winners = scanner::winners(&scanner);
    warnings.extend(own().filter(|(index, _)| !winners.contains(index)).map(|(_, rule)| {
        let name = rule.token.map_or("`%skip`".to_owned(), |token| quoted(grammar.name(token)));
        Diagnostic::warning("shadowed-pattern", format!("the pattern of {name} can never win"))
            .at(rule.span, "")
            .with_help(
                "whatever it matches, a literal or an earlier pattern matches too; move it up",
            )
    }));
    Ok(scanner)
}
