//! Writes BNF and EBNF, with the arrows in one column.

use rustc_hash::FxHashSet;
use unicode_width::UnicodeWidthStr;

use super::spelling::Spellings;
use super::{Target, declarations, runs};
use crate::transform::with_helpers;
use crate::{Grammar, NonterminalId, Origin, Pattern, TerminalId};

/// A longer rule gets a line for each alternative.
const LINE_WIDTH: usize = 80;
/// A longer left side does not push the other arrows to the right.
const WIDEST_ALIGNED: usize = 24;
/// The rules alone could be taken for BNF, or for a relative of EBNF.
const EBNF_STYLE: &str = "%style notation=ebnf";

pub(super) fn write(grammar: &Grammar, spellings: &Spellings, target: Target) -> String {
    let is_ebnf = target == Target::Ebnf;
    let mut lines: Vec<String> = is_ebnf.then(|| EBNF_STYLE.to_owned()).into_iter().collect();
    lines.extend(tokens(grammar, spellings));
    lines.extend(declarations::lines(grammar, spellings, target));
    // A `%` line with `%%` in it would look like yacc.
    if !is_ebnf && lines.iter().any(|line| line.contains("%%")) {
        lines.insert(0, "%style notation=bnf".to_owned());
    }
    if !lines.is_empty() {
        lines.push(String::new());
    }
    let rules = productions(grammar, spellings, is_ebnf);
    let widths = rules.iter().map(|(lhs, _)| spellings.of(*lhs).width());
    let column = widths.filter(|&width| width <= WIDEST_ALIGNED).max().unwrap_or(0);
    let arrow = if is_ebnf { "::=" } else { "->" };
    for (lhs, alternatives) in rules {
        let name = spellings.of(lhs);
        let head = format!("{name}{} {arrow}", " ".repeat(column.saturating_sub(name.width())));
        let mut line = format!("{head} {}", alternatives.join(" | "));
        if line.width() > LINE_WIDTH {
            let bar = format!("\n{}| ", " ".repeat(column + arrow.len()));
            line = format!("{head} {}", alternatives.join(&bar));
        }
        lines.push(line);
    }
    lines.join("\n") + "\n"
}

/// Declares the words that could be misread, and what `%prec` names, unless a precedence does.
fn tokens(grammar: &Grammar, spellings: &Spellings) -> Option<String> {
    let named = grammar.rules.iter().filter_map(|rule| rule.prec).chain(spellings.declared.clone());
    let mut tokens: Vec<TerminalId> =
        named.filter(|&prec| grammar[prec].precedence.is_none()).collect();
    tokens.sort_unstable();
    tokens.dedup();
    let tokens: Vec<&str> = tokens.into_iter().map(|token| spellings.of(token)).collect();
    (!tokens.is_empty()).then(|| format!("%token {}", tokens.join(" ")))
}

fn productions(
    grammar: &Grammar,
    spellings: &Spellings,
    is_ebnf: bool,
) -> Vec<(NonterminalId, Vec<String>)> {
    let helpers_in_use: FxHashSet<NonterminalId> = (grammar.nonterminals())
        .filter(|&lhs| {
            is_ebnf && grammar[lhs].origin != Origin::Ebnf && pattern(grammar, lhs).is_none()
        })
        .flat_map(|lhs| with_helpers(grammar, lhs))
        .collect();
    let folded: FxHashSet<NonterminalId> = (grammar.nonterminals())
        .filter(|&lhs| is_ebnf && pattern(grammar, lhs).is_some())
        .flat_map(|lhs| with_helpers(grammar, lhs))
        .filter(|member| !helpers_in_use.contains(member))
        .collect();
    let mut done = FxHashSet::default();
    let mut productions = Vec::new();
    for run in runs(grammar) {
        let lhs = run[0].lhs;
        if !folded.contains(&lhs) {
            productions
                .push((lhs, run.iter().map(|rule| spellings.right_side(rule, "ε")).collect()));
        } else if let Some(pattern) = grammar[lhs].pattern.as_ref().filter(|_| done.insert(lhs)) {
            productions.push((lhs, alternatives(pattern, spellings)));
        }
    }
    productions
}

/// A pattern has no place for `%prec`, so a rule with one is written plainly.
fn pattern(grammar: &Grammar, lhs: NonterminalId) -> Option<&Pattern> {
    let pattern = grammar[lhs].pattern.as_ref()?;
    let mut rules =
        with_helpers(grammar, lhs).into_iter().flat_map(|member| &grammar[member].rules);
    rules.all(|&rule| grammar[rule].prec.is_none()).then_some(pattern)
}

fn alternatives(pattern: &Pattern, spellings: &Spellings) -> Vec<String> {
    match pattern {
        Pattern::Choice(choices) => {
            choices.iter().map(|choice| sequence(choice, spellings)).collect()
        }
        _ => vec![sequence(pattern, spellings)],
    }
}

fn sequence(pattern: &Pattern, spellings: &Spellings) -> String {
    let inside = |inner: &Pattern| alternatives(inner, spellings).join(" | ");
    match pattern {
        Pattern::Symbol(symbol) => spellings.of(*symbol).to_owned(),
        Pattern::Sequence(items) if items.is_empty() => "ε".to_owned(),
        Pattern::Sequence(items) => {
            items.iter().map(|item| sequence(item, spellings)).collect::<Vec<_>>().join(" ")
        }
        Pattern::Choice(_) => format!("( {} )", inside(pattern)),
        Pattern::Optional(inner) => format!("[ {} ]", inside(inner)),
        Pattern::ZeroOrMore(inner) => format!("{{ {} }}", inside(inner)),
        Pattern::OneOrMore(inner) if matches!(**inner, Pattern::Symbol(_)) => inside(inner) + "+",
        Pattern::OneOrMore(inner) => format!("( {} )+", inside(inner)),
    }
}
