//! The transforms work on plain rules. An EBNF rule that they left alone gets its loops back here.

use rustc_hash::{FxHashMap, FxHashSet};

use super::names;
use crate::{Grammar, NonterminalId, Origin, Pattern, Symbol};

pub(super) fn restore(original: &Grammar, result: &mut Grammar) {
    let by_name: FxHashMap<&str, NonterminalId> =
        result.nonterminals().map(|id| (result.name(id), id)).collect();
    let new_id = |old: NonterminalId| by_name.get(original.name(old)).copied();
    let is_unchanged = |old: NonterminalId| {
        let before = original[old].rules.iter().map(|&rule| names(original, &original[rule]));
        new_id(old).is_some_and(|new| {
            before.eq(result[new].rules.iter().map(|&rule| names(result, &result[rule])))
        })
    };
    let restored = |old: NonterminalId| {
        let pattern = original[old].pattern.as_ref()?;
        with_helpers(original, old).into_iter().all(is_unchanged).then_some(())?;
        Some((new_id(old)?, renumbered(pattern, &new_id)?))
    };
    let patterns: Vec<(NonterminalId, Pattern)> =
        original.nonterminals().filter_map(restored).collect();
    for (new, pattern) in patterns {
        result.nonterminals[new.index()].pattern = Some(pattern);
    }
}

/// `lhs` and the nonterminals that stand for its groups, options and repetitions.
pub(crate) fn with_helpers(grammar: &Grammar, lhs: NonterminalId) -> Vec<NonterminalId> {
    let (mut family, mut seen, mut next) = (vec![lhs], FxHashSet::from_iter([lhs]), 0);
    while let Some(&member) = family.get(next) {
        let symbols = grammar[member].rules.iter().flat_map(|&rule| &grammar[rule].rhs);
        let used = symbols.filter_map(|symbol| symbol.nonterminal());
        family
            .extend(used.filter(|&used| grammar[used].origin == Origin::Ebnf && seen.insert(used)));
        next += 1;
    }
    family
}

fn renumbered(
    pattern: &Pattern,
    new_id: &impl Fn(NonterminalId) -> Option<NonterminalId>,
) -> Option<Pattern> {
    let all = |parts: &[Pattern]| {
        parts.iter().map(|part| renumbered(part, new_id)).collect::<Option<_>>()
    };
    let boxed = |inner: &Pattern| renumbered(inner, new_id).map(Box::new);
    Some(match pattern {
        Pattern::Symbol(Symbol::Nonterminal(old)) => Pattern::Symbol(new_id(*old)?.into()),
        Pattern::Symbol(terminal) => Pattern::Symbol(*terminal),
        Pattern::Sequence(parts) => Pattern::Sequence(all(parts)?),
        Pattern::Choice(parts) => Pattern::Choice(all(parts)?),
        Pattern::Optional(inner) => Pattern::Optional(boxed(inner)?),
        Pattern::ZeroOrMore(inner) => Pattern::ZeroOrMore(boxed(inner)?),
        Pattern::OneOrMore(inner) => Pattern::OneOrMore(boxed(inner)?),
    })
}
