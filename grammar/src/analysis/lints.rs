//! Warnings about what is legal in a grammar but is probably a mistake, or rules out a method.

use mini_diagnostic::wording::{counted, quoted, series, shortened};

use super::{derivable, recursion};
use crate::{Diagnostic, Grammar, Method, NonterminalId, Origin, RuleId};

/// No more than this many of one kind are described.
const MOST_SHOWN: usize = 10;
/// The most characters in which a loop is shown.
const LONGEST: usize = 200;

/// Warnings about useless symbols and cycles, and about left recursion.
///
/// Left recursion is a warning for LL(1), and only a note for the methods that it does no harm.
pub fn lints(grammar: &Grammar, method: Method) -> Vec<Diagnostic> {
    let mut found = useless_symbols(grammar);
    let cycles = recursion::loops(&recursion::sole_children(grammar));
    found.extend(first_few(cycles.iter().map(|rules| cycle(grammar, rules)), "cycle"));
    let mut recursions = recursion::loops(&recursion::left_corners(grammar));
    // `x+` takes the form that suits the method.
    recursions.retain(|rules| {
        rules.iter().any(|&rule| grammar[grammar[rule].lhs].origin != Origin::List)
    });
    if method == Method::Ll1 {
        found.extend(first_few(
            recursions.iter().map(|rules| left_recursion(grammar, rules)),
            "left recursion",
        ));
    } else if !recursions.is_empty() {
        found.push(harmless_left_recursion(grammar, &recursions, method));
    }
    found
}

/// Warnings for the nonterminals whose rules every table leaves out.
pub fn useless_symbols(grammar: &Grammar) -> Vec<Diagnostic> {
    let productive = derivable::productive(grammar);
    let is_useless = |&nonterminal: &NonterminalId| {
        grammar[nonterminal].origin == Origin::Written
            && !grammar[nonterminal].rules.is_empty()
            && grammar.useful_rules_of(nonterminal).next().is_none()
    };
    let useless: Vec<NonterminalId> = grammar.nonterminals().filter(is_useless).collect();
    let describe = |&nonterminal: &NonterminalId| {
        let (name, span) = (quoted(grammar.name(nonterminal)), grammar[nonterminal].span);
        if productive[nonterminal.index()] {
            let start = quoted(grammar.name(grammar.start()));
            Diagnostic::warning(
                "unreachable-symbol",
                format!("{name} is unreachable from the start symbol {start}"),
            )
            .at(span, "its rules are left out")
            .with_help("use it in a rule that derives a sentence, or name it with `%start`")
        } else {
            Diagnostic::warning(
                "unproductive-symbol",
                format!("{name} is unproductive: it derives no string of terminals"),
            )
            .at(
                span,
                if grammar.is_in_automaton(grammar[nonterminal].rules[0]) {
                    "CUP keeps its rules in the table all the same"
                } else {
                    "its rules, and all that use it, are left out"
                },
            )
            .with_help("a recursive nonterminal needs an alternative that ends the recursion")
        }
    };
    first_few(useless.iter().map(describe), "useless symbol")
}

fn cycle(grammar: &Grammar, rules: &[RuleId]) -> Diagnostic {
    let message = format!(
        "{} derives itself, in the cycle {}",
        first_name(grammar, rules),
        path(grammar, rules)
    );
    with_rules(Diagnostic::warning("cycle", message), grammar, rules)
        .with_help("this gives a sentence endlessly many trees; remove one of these rules, or make its other symbols not nullable")
}

pub(super) fn left_recursion(grammar: &Grammar, rules: &[RuleId]) -> Diagnostic {
    let message =
        format!("{} is left-recursive: {}", first_name(grammar, rules), chain(grammar, rules));
    with_rules(Diagnostic::warning("left-recursion", message), grammar, rules)
        .with_help("a top-down parser would expand it for ever without taking a token")
}

fn harmless_left_recursion(
    grammar: &Grammar,
    recursions: &[Vec<RuleId>],
    method: Method,
) -> Diagnostic {
    const MOST_NAMED: usize = 4;
    let mut paths: Vec<String> =
        recursions.iter().take(MOST_NAMED).map(|rules| chain(grammar, rules)).collect();
    paths.extend(
        (recursions.len() > MOST_NAMED).then(|| format!("{} more", recursions.len() - MOST_NAMED)),
    );
    let message =
        format!("left recursion, which suits {method} but not LL(1): {}", series(&paths, "and"));
    Diagnostic::note("left-recursion", message)
}

fn first_name(grammar: &Grammar, rules: &[RuleId]) -> String {
    quoted(grammar.name(grammar[rules[0]].lhs))
}

/// The rules along a loop, as in `A -> B x, B -> A y`.
fn chain(grammar: &Grammar, rules: &[RuleId]) -> String {
    let rules: Vec<String> = rules.iter().map(|&rule| grammar.show_rule(rule)).collect();
    format!("`{}`", shortened(&rules.join(", "), LONGEST))
}

/// The left sides along a cycle, as in `A => B => A`.
fn path(grammar: &Grammar, rules: &[RuleId]) -> String {
    let names: Vec<&str> =
        rules.iter().chain(&rules[..1]).map(|&rule| grammar.name(grammar[rule].lhs)).collect();
    format!("`{}`", shortened(&names.join(" => "), LONGEST))
}

fn with_rules(diagnostic: Diagnostic, grammar: &Grammar, rules: &[RuleId]) -> Diagnostic {
    let label = |diagnostic: Diagnostic, &rule: &RuleId| {
        diagnostic.at(grammar[rule].span, quoted(&grammar.show_rule(rule)))
    };
    rules.iter().take(MOST_SHOWN).fold(diagnostic, label)
}

fn first_few(found: impl ExactSizeIterator<Item = Diagnostic>, noun: &str) -> Vec<Diagnostic> {
    let omitted = found.len().saturating_sub(MOST_SHOWN);
    let rest = Diagnostic::note(
        "omitted",
        format!("{} not shown", counted(omitted, &format!("more {noun}"))),
    );
    found.take(MOST_SHOWN).chain((omitted > 0).then_some(rest)).collect()
}
