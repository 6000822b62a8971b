//! Turns the rules of BNF and EBNF that describe characters into tokens.
//!
//! Such a rule is built only from literals and single characters, where a single character is a
//! range, a class, or a rule that chooses among those. So `count = digit { digit }` is a token, and
//! `sum = count "+" count` is not.

use mini_diagnostic::wording::{quoted, series};
use rustc_hash::{FxHashMap, FxHashSet};

use super::DEEPEST_NESTING;
use super::expressions::{Classes, Expressions};
use super::token::{Kind, Token, WrittenRule, name, rules};
use crate::notation::draft::{Draft, Spelling};
use crate::scanner::{Expression, Origin, Rule};
use crate::{Diagnostic, Notation, Span};

const MOST_LISTED: usize = 12;

/// Takes the lexical rules out of `tokens`, and gives the scanner's rule for each token that the
/// others use, with its name.
pub(super) fn extract(
    tokens: &mut Vec<Token<'_>>,
    classes: Classes,
    draft: &mut Draft,
) -> Vec<(String, Rule)> {
    if classes.is_empty() {
        return Vec::new();
    }
    let (rules, mut file) = (rules(tokens), Expressions::new(tokens, classes));
    let singles = singles(&rules, &file);
    let start = draft.style.start.as_deref().or(rules.first().map(|rule| rule.name));
    let mut lexical: FxHashMap<&str, (Expression, Span)> = FxHashMap::default();
    // ABNF has no tokens, and the other relatives mark theirs.
    let has_tokens = matches!(draft.notation, Notation::Bnf | Notation::Ebnf | Notation::W3c);
    for rule in rules.iter().filter(|rule| has_tokens && Some(rule.name) != start) {
        // BNF has no repetitions, so only a rule for one character or one pattern is a token there.
        let may_be_built = draft.notation != Notation::Bnf || rule.body.len() <= 2;
        if !lexical.contains_key(rule.name)
            && (singles.contains(rule.name)
                || may_be_built && is_built_from(rule.name, &singles, &file))
            && let Some(expression) = file.of_rule(rule.name)
            && expression.regular().is_some()
            && !expression.matches_empty()
        {
            lexical.insert(rule.name, (expression, rule.span));
        }
    }
    let (dropped, kept): (Vec<&WrittenRule>, Vec<_>) =
        rules.iter().partition(|rule| lexical.contains_key(rule.name));
    let (mut extracted, mut seen) = (Vec::new(), FxHashSet::default());
    for token in kept.iter().flat_map(|rule| rule.body) {
        let Some(name) = name(token).filter(|&name| seen.insert(name)) else { continue };
        let own = file.classes.get(&token.span.start()).cloned().flatten();
        if let Some((expression, span)) = own.map(|it| (it, token.span)).or(lexical.remove(name)) {
            extracted.push((name.to_owned(), Rule::new(expression, Origin::Rule, span)));
        }
    }
    extracted.sort_by_key(|(_, rule)| rule.span);
    draft.diagnostics.extend(note(&extracted));
    let mut is_dropped = vec![false; tokens.len()];
    dropped.iter().for_each(|rule| is_dropped[rule.first..][..rule.body.len() + 2].fill(true));
    let mut is_dropped = is_dropped.into_iter();
    tokens.retain(|_| is_dropped.next() == Some(false));
    extracted
}

/// Whether the rules for `rule` hold only literals and the `singles`, and at least one of those.
fn is_built_from(rule: &str, singles: &FxHashSet<&str>, file: &Expressions<'_, '_>) -> bool {
    let tokens = file.bodies(rule).iter().copied().flatten();
    let symbols = tokens.filter(|token| matches!(token.kind, Kind::Symbol(_)));
    let is_single = |token: &Token<'_>| {
        file.classes.contains_key(&token.span.start())
            || name(token).is_some_and(|it| singles.contains(it))
    };
    symbols.clone().any(is_single) && symbols.clone().all(|it| is_single(it) || name(it).is_none())
}

/// The rules that stand for one character.
fn singles<'all>(
    rules: &[WrittenRule<'all, '_>],
    file: &Expressions<'_, '_>,
) -> FxHashSet<&'all str> {
    let is_one = |alternative: &[Token<'_>]| match alternative {
        [Token { kind: Kind::Symbol(Spelling::Quoted(text)), .. }] => text.chars().count() == 1,
        // A pattern between slashes is a whole token, not one character.
        [only] => !name(only).is_some_and(|name| name.starts_with('/')),
        _ => alternative.is_empty(),
    };
    let is_choice = |name: &&str| {
        let is_boundary = |it: &Token<'_>| matches!(it.kind, Kind::Bar | Kind::Terminator);
        file.bodies(name).iter().flat_map(|body| body.split(is_boundary)).all(is_one)
    };
    let is_letter = |token: &&Token<'_>| match &token.kind {
        Kind::Symbol(Spelling::Quoted(text)) => text.chars().all(char::is_alphanumeric),
        _ => false,
    };
    let lists_letters =
        |name: &&str| file.bodies(name).iter().copied().flatten().filter(is_letter).count() >= 8;
    let names = FxHashSet::from_iter(rules.iter().map(|rule| rule.name));
    let choices = Vec::from_iter(names.into_iter().filter(is_choice));
    let mut singles: FxHashSet<&str> = choices.iter().copied().filter(lists_letters).collect();
    for _ in 0..DEEPEST_NESTING {
        let is_new = |it: &&str| !singles.contains(it) && is_built_from(it, &singles, file);
        let found = Vec::from_iter(choices.iter().copied().filter(is_new));
        if found.is_empty() {
            break;
        }
        singles.extend(found);
    }
    singles
}

/// Lists the tokens.
fn note(tokens: &[(String, Rule)]) -> Option<Diagnostic> {
    let mut names = Vec::from_iter(tokens.iter().take(MOST_LISTED).map(|(name, _)| quoted(name)));
    let others = tokens.len() - names.len();
    names.extend((others > 0).then(|| format!("{others} more")));
    let reading = format!("what describes characters is read as tokens: {}", series(&names, "and"));
    let help = "a table has each as one terminal, and in a text the longest match wins";
    Some(
        Diagnostic::note("grammar-reading", reading).at(tokens.first()?.1.span, "").with_help(help),
    )
}
