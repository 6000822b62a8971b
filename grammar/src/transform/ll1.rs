//! Looks for an LL(1) grammar. None may exist, and that is undecidable, so the search is bounded.
//!
//! Left recursion is removed and the rules are factored. Then each nonterminal that still has a
//! conflict gets a few rounds of three steps:
//!
//! 1. Substitute the nonterminals that hide a common prefix: with `M -> p q`, `K -> p | M` becomes
//!    `K -> p | p q`.
//! 2. Left-factor.
//! 3. Fold: a new nonterminal with the alternatives that another had before step 1 is that one.
//!
//! The rounds are kept only if the table then has fewer conflicts.

use std::collections::BTreeSet;

use mini_diagnostic::wording::{counted, quoted, series, shortened};
use rustc_hash::{FxHashMap, FxHashSet};

use super::edit::{Alternative, Edit, TooLarge};
use super::{left_factoring, left_recursion};
use crate::analysis::First;
use crate::ll::{Conflict, Table};
use crate::{Diagnostic, Grammar, NonterminalId, RuleId, Symbol, TerminalId, TerminalSet};

/// The rounds that one nonterminal gets.
const MOST_ROUNDS: usize = 8;
/// How many symbols its rounds may add to the grammar.
const MOST_GROWTH: usize = 2_000;
/// The steps of the whole search. A round costs one for each symbol of the grammar.
const MOST_STEPS: usize = 2_000_000;
/// The search does not start on a table with more conflicts than this.
const MOST_CONFLICTS: usize = 100_000;

pub(super) fn make(grammar: &Grammar) -> Result<Grammar, TooLarge> {
    if Table::build(grammar).each_conflict().len() == 0 {
        return Ok(grammar.clone());
    }
    let mut best = left_factoring::factor(&left_recursion::remove(grammar)?, true)?;
    let (mut steps, mut given_up) = (0, FxHashSet::default());
    while steps < MOST_STEPS {
        let Some(open) = conflicts(&best) else { break };
        let mut rows = open.iter().map(|conflict| best.name(conflict.nonterminal));
        let Some(row) = rows.find(|&row| !given_up.contains(row)) else { break };
        match improve(&best, &open, row, &mut steps) {
            Some(better) => best = better,
            None => _ = given_up.insert(row.to_owned()),
        }
    }
    Ok(best)
}

/// A grammar with fewer conflicts than the `open` ones, by work on those of `row`.
fn improve(before: &Grammar, open: &[Conflict], row: &str, steps: &mut usize) -> Option<Grammar> {
    let cells = open.iter().map(|conflict| (before.name(conflict.nonterminal), conflict.terminal));
    let others: FxHashSet<(&str, TerminalId)> = cells.filter(|cell| cell.0 != row).collect();
    let (mut grammar, mut left) = (before.clone(), open.to_vec());
    let mut definitions = Definitions::default();
    for _ in 0..MOST_ROUNDS {
        left.retain(|it| !others.contains(&(grammar.name(it.nonterminal), it.terminal)));
        *steps += size(&grammar) * (1 + left.len() / 8);
        let places = hiding_places(&grammar, &left);
        places.keys().for_each(|&rule| definitions.record(&grammar, grammar[rule].lhs));
        grammar = substitute(&grammar, &places).ok()?;
        if places.is_empty() || size(&grammar) > size(before) + MOST_GROWTH {
            return None;
        }
        definitions.forget_removed(&grammar);
        grammar = definitions.fold(&left_factoring::factor(&grammar, true).ok()?);
        definitions.forget_removed(&grammar);
        left = conflicts(&grammar)?;
        if left.len() < open.len() {
            return Some(grammar);
        }
    }
    None
}

/// The rules to rewrite, each with the position of the nonterminal to substitute.
fn hiding_places(grammar: &Grammar, conflicts: &[Conflict]) -> FxHashMap<RuleId, usize> {
    let first = First::new(grammar);
    let can_start = |symbols: &[Symbol], terminal: TerminalId| {
        let mut set = TerminalSet::empty(grammar);
        first.add_sequence(symbols, &mut set);
        set.contains(terminal)
    };
    let mut places = FxHashMap::default();
    for &Conflict { nonterminal, terminal, ref rules } in conflicts {
        let starting = rules.iter().filter(|&&rule| can_start(&grammar[rule].rhs, terminal));
        let heads: Vec<(RuleId, Symbol)> = starting.map(|&it| (it, grammar[it].rhs[0])).collect();
        if heads.len() > 1 {
            // A head that another one starts with waits, so that it can be factored out whole.
            let inner = heads.iter().flat_map(|&(_, head)| left_corners(grammar, head));
            let inner: FxHashSet<Symbol> = inner.collect();
            let outer =
                heads.iter().filter(|(_, it)| it.terminal().is_none() && !inner.contains(it));
            places.extend(outer.map(|&(rule, _)| (rule, 0)));
            continue;
        }
        // The terminal follows an empty alternative, so the choice moves to where it is written.
        let enders = ending_with(grammar, &first, nonterminal);
        for rule in grammar.rules().skip(1).filter(|&rule| grammar[rule].useful) {
            let rhs = &grammar[rule].rhs;
            let is_followed =
                |&at: &usize| enders.contains(&rhs[at]) && can_start(&rhs[at + 1..], terminal);
            places.extend((0..rhs.len()).find(is_followed).map(|at| (rule, at)));
        }
    }
    places
}

/// The symbols that come first in what `symbol` derives in one step or more.
fn left_corners(grammar: &Grammar, symbol: Symbol) -> FxHashSet<Symbol> {
    let (mut found, mut pending) = (FxHashSet::default(), Vec::from_iter(symbol.nonterminal()));
    while let Some(lhs) = pending.pop() {
        let heads = grammar.useful_rules_of(lhs).filter_map(|rule| grammar[rule].rhs.first());
        pending.extend(heads.filter(|&&it| found.insert(it)).filter_map(|it| it.nonterminal()));
    }
    found
}

/// `last`, and the nonterminals that can end with it within [`MOST_ROUNDS`] substitutions.
fn ending_with(grammar: &Grammar, first: &First, last: NonterminalId) -> FxHashSet<Symbol> {
    let mut found = FxHashSet::from_iter([last.into()]);
    for _ in 0..MOST_ROUNDS {
        for rule in &grammar.rules {
            let nullable = rule.rhs.iter().rev().take_while(|&&it| first.is_nullable(it)).count();
            if rule.rhs.iter().rev().take(nullable + 1).any(|it| found.contains(it)) {
                found.insert(rule.lhs.into());
            }
        }
    }
    found
}

/// Replaces `A -> α B γ` by `A -> α δ γ` for each `B -> δ`.
fn substitute(grammar: &Grammar, places: &FxHashMap<RuleId, usize>) -> Result<Grammar, TooLarge> {
    let mut edit = Edit::of(grammar);
    for lhs in grammar.nonterminals() {
        for (rule, old) in grammar[lhs].rules.iter().zip(std::mem::take(&mut edit[lhs])) {
            let place = places.get(rule).and_then(|&at| Some((at, old.symbols[at].nonterminal()?)));
            let Some((at, inner)) = place else {
                edit[lhs].push(old);
                continue;
            };
            for body in grammar.useful_rules_of(inner).map(|rule| &grammar[rule].rhs) {
                let symbols = [&old.symbols[..at], body, &old.symbols[at + 1..]].concat();
                let new = edit.made(lhs, Alternative { symbols, prec: old.prec })?;
                edit[lhs].push(new);
            }
        }
    }
    Ok(edit.finish())
}

/// The alternatives that nonterminals once had. They go by name, since each edit renumbers.
#[derive(Default)]
struct Definitions(FxHashMap<BTreeSet<Vec<String>>, String>);

impl Definitions {
    fn alternatives(grammar: &Grammar, lhs: NonterminalId) -> BTreeSet<Vec<String>> {
        let names = |rhs: &[Symbol]| rhs.iter().map(|&it| grammar.name(it).to_owned()).collect();
        grammar[lhs].rules.iter().map(|&rule| names(&grammar[rule].rhs)).collect()
    }

    fn record(&mut self, grammar: &Grammar, lhs: NonterminalId) {
        self.0.entry(Self::alternatives(grammar, lhs)).or_insert(grammar.name(lhs).to_owned());
    }

    /// The name of a removed nonterminal may be given to a new one.
    fn forget_removed(&mut self, grammar: &Grammar) {
        let terminals = grammar.terminals().map(|it| grammar.name(it));
        let names: FxHashSet<&str> =
            grammar.nonterminals().skip(1).map(|it| grammar.name(it)).chain(terminals).collect();
        self.0.retain(|alternatives, lhs| {
            alternatives.iter().flatten().chain([&*lhs]).all(|it| names.contains(it.as_str()))
        });
    }

    fn fold(&self, grammar: &Grammar) -> Grammar {
        let written = || grammar.nonterminals().skip(1);
        let ids: FxHashMap<&str, NonterminalId> =
            written().map(|id| (grammar.name(id), id)).collect();
        let earlier = |new: NonterminalId| {
            let name = self.0.get(&Self::alternatives(grammar, new))?;
            Some((new.into(), ids[name.as_str()].into()))
        };
        let same: FxHashMap<Symbol, Symbol> = written().filter_map(earlier).collect();
        let mut edit = Edit::of(grammar);
        for lhs in written() {
            // Factoring puts a new nonterminal last, behind a prefix.
            let factored = edit[lhs].iter_mut().filter(|it| it.symbols.len() > 1);
            for last in factored.filter_map(|it| it.symbols.last_mut()) {
                *last = same.get(last).copied().unwrap_or(*last);
            }
        }
        edit.finish()
    }
}

/// There is no list if it would be too long to work on.
fn conflicts(grammar: &Grammar) -> Option<Vec<Conflict>> {
    let table = Table::build(grammar);
    (table.each_conflict().len() <= MOST_CONFLICTS).then(|| table.each_conflict().collect())
}

fn size(grammar: &Grammar) -> usize {
    grammar.rules.iter().map(|rule| 1 + rule.rhs.len()).sum()
}

pub(super) fn conflicts_left(grammar: &Grammar) -> Option<Diagnostic> {
    const MOST_LISTED: usize = 10;
    let table = Table::build(grammar);
    let (count, left) =
        (table.each_conflict().len(), Vec::from_iter(table.each_conflict().take(MOST_LISTED)));
    let span = grammar[left.first()?.nonterminal].span;
    let message = format!("the result is not LL(1): its table has {}", counted(count, "conflict"));
    let describe = |conflict: &Conflict| {
        let show = |&rule: &RuleId| format!("`{}`", shortened(&grammar.show_rule(rule), 60));
        let rules: Vec<String> = conflict.rules.iter().map(show).collect();
        format!("{} predicts {}", quoted(grammar.name(conflict.terminal)), series(&rules, "and"))
    };
    let more = (count > MOST_LISTED).then(|| format!("and {} more", count - MOST_LISTED));
    let help = "the search is bounded, so an LL(1) grammar may still exist; \
        `mini grammar conflicts --method ll1` on the result explains each conflict";
    let warning = Diagnostic::warning("conflicts-left", message).at(span, "").with_help(help);
    Some(left.iter().map(describe).chain(more).fold(warning, Diagnostic::with_note))
}
