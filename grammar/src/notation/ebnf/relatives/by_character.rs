//! The grammar for a text in ABNF or the W3C's EBNF, where each character is one token.
//!
//! The sets of such a file overlap, as `%x30-39` and `%x31-39` do, but a token has one terminal. So
//! the terminals are the largest sets that no set of the file splits, here `0` and `[1-9]`. Each set
//! or string of the file that is more than one terminal becomes a nonterminal.

use std::collections::BTreeMap;

use regex_syntax::hir::{ClassUnicode, Hir, HirKind};
use rustc_hash::FxHashMap;

use crate::notation::draft::{Draft, DraftRule, Spelling, SymbolRef};
use crate::scanner::expression::{range, set_of};
use crate::scanner::{self, Expression, Rule};
use crate::vocabulary::Additions;
use crate::{Origin, Span};

/// A terminal's name lists no more ranges than this.
const MOST_RANGES_NAMED: usize = 6;

type Ranges = Vec<(char, char)>;

/// Replaces each of the `meanings`' symbols by the characters that it stands for.
pub(super) fn spell_out(draft: &mut Draft, meanings: &[(SymbolRef, Hir)]) {
    let mut sets = BTreeMap::new();
    for (symbol, meaning) in meanings {
        collect_sets(meaning, draft.symbols[*symbol].span, &mut sets);
    }
    let (terminals, written_rules) = (add_terminals(draft, &sets), draft.rules.len());
    let mut speller = Speller { draft, terminals, choices: FxHashMap::default() };
    let mut replacements = FxHashMap::default();
    for (symbol, meaning) in meanings {
        speller.draft.symbols[*symbol].is_token = false;
        match &speller.alternatives(meaning, *symbol)[..] {
            [only] if only.len() == 1 => _ = replacements.insert(*symbol, only[0]),
            [] => speller.draft.symbols[*symbol].is_token = true,
            alternatives => speller.add_rules(*symbol, alternatives),
        }
    }
    for symbol in draft.rules[..written_rules].iter_mut().flat_map(|rule| &mut rule.rhs) {
        *symbol = *replacements.get(symbol).unwrap_or(symbol);
    }
    // These are the rules as they are written, with the symbols that are gone now.
    draft.patterns.clear();
    draft.vocabulary.additions = Additions::Nothing;
}

/// The sets that `meaning` is a sequence of, if it is a class or a literal.
fn sets_of(meaning: &Hir) -> Vec<Ranges> {
    let whole = Expression::Regular(meaning.clone());
    let sets = match whole.fixed_text() {
        Some(text) => text.chars().map(|it| set_of([it])).collect(),
        None => Vec::from_iter(whole.to_set()),
    };
    sets.iter().map(|set| set.iter().map(|it| (it.start(), it.end())).collect()).collect()
}

fn collect_sets(meaning: &Hir, span: Span, sets: &mut BTreeMap<Ranges, Span>) {
    match meaning.kind().subs() {
        [] => sets_of(meaning).into_iter().for_each(|set| _ = sets.entry(set).or_insert(span)),
        parts => parts.iter().for_each(|part| collect_sets(part, span, sets)),
    }
}

/// Adds a terminal for the characters that are in just the same `sets`. It gives those of each set.
fn add_terminals(
    draft: &mut Draft,
    sets: &BTreeMap<Ranges, Span>,
) -> FxHashMap<Ranges, Vec<SymbolRef>> {
    let sets = Vec::from_iter(sets);
    let codes = |&(first, last): &(char, char)| [u32::from(first), u32::from(last) + 1];
    let mut bounds = Vec::from_iter(sets.iter().flat_map(|(set, _)| set.iter().flat_map(codes)));
    bounds.sort_unstable();
    bounds.dedup();
    // For the characters from each bound to the next, the sets that have them.
    let mut owners = vec![Vec::new(); bounds.len()];
    for (index, (set, _)) in sets.iter().enumerate() {
        for ends in set.iter().map(codes) {
            let [first, end] = ends.map(|code| bounds.partition_point(|&bound| bound < code));
            owners[first..end].iter_mut().for_each(|owners| owners.push(index));
        }
    }
    let mut parts: FxHashMap<&[usize], ClassUnicode> = FxHashMap::default();
    for (ends, owners) in bounds.windows(2).zip(&owners).filter(|(_, it)| !it.is_empty()) {
        parts.entry(owners).or_insert_with(ClassUnicode::empty).union(&range(ends[0], ends[1] - 1));
    }
    let mut parts = Vec::from_iter(parts);
    parts.sort_by_key(|(_, part)| part.iter().next().map(|first| first.start()));
    let mut terminals: FxHashMap<Ranges, Vec<SymbolRef>> = FxHashMap::default();
    for (owners, part) in parts {
        let span = *sets[owners[0]].1;
        let terminal = draft.add_symbol(spelling(&part), Origin::Written, span);
        draft.add_token_rule(
            Some(terminal),
            Rule::new(Expression::from(part), scanner::Origin::Implied, span),
        );
        owners
            .iter()
            .for_each(|&set| terminals.entry(sets[set].0.clone()).or_default().push(terminal));
    }
    terminals
}

/// `a`, or else a class such as `[Aa]` or `[#x80-#x10FFFF]`.
fn spelling(set: &ClassUnicode) -> Spelling {
    let shown = |character: char| match character.is_ascii_graphic() {
        true => character.to_string(),
        false => format!("#x{:X}", u32::from(character)),
    };
    let ranges = set.iter().take(MOST_RANGES_NAMED).map(|range| match range.len() {
        1 => shown(range.start()),
        _ => format!("{}-{}", shown(range.start()), shown(range.end())),
    });
    let more = if set.ranges().len() > MOST_RANGES_NAMED { "…" } else { "" };
    match set.ranges() {
        [only]
            if only.len() == 1 && (only.start().is_ascii() || only.start().is_alphanumeric()) =>
        {
            Spelling::Quoted(only.start().to_string())
        }
        _ => Spelling::Name(format!("[{}{more}]", String::from_iter(ranges))),
    }
}

struct Speller<'draft> {
    draft: &'draft mut Draft,
    terminals: FxHashMap<Ranges, Vec<SymbolRef>>,
    /// The nonterminal for each set within a string that has several terminals.
    choices: FxHashMap<Ranges, SymbolRef>,
}

impl Speller<'_> {
    /// The right sides for `meaning`, which is all or part of what `owner` stands for.
    fn alternatives(&mut self, meaning: &Hir, owner: SymbolRef) -> Vec<Vec<SymbolRef>> {
        match (meaning.kind(), &sets_of(meaning)[..]) {
            (HirKind::Alternation(parts), _) => {
                parts.iter().flat_map(|part| self.alternatives(part, owner)).collect()
            }
            (_, [set]) => self.terminals_of(set),
            _ => vec![self.sequence(meaning, owner)],
        }
    }

    fn sequence(&mut self, meaning: &Hir, owner: SymbolRef) -> Vec<SymbolRef> {
        match meaning.kind() {
            HirKind::Concat(parts) => {
                parts.iter().flat_map(|it| self.sequence(it, owner)).collect()
            }
            // Only the core rule `LWSP` has a repetition, and that is a `*`.
            HirKind::Repetition(repetition) => {
                let name = format!("{}_1", self.draft.symbols[owner].spelling.text());
                let list = self.helper(Spelling::Name(name), owner);
                let mut alternatives = self.alternatives(&repetition.sub, owner);
                alternatives.iter_mut().for_each(|alternative| alternative.push(list));
                alternatives.push(Vec::new());
                self.add_rules(list, &alternatives);
                vec![list]
            }
            _ => sets_of(meaning).into_iter().map(|set| self.symbol_of(set, owner)).collect(),
        }
    }

    fn symbol_of(&mut self, set: Ranges, owner: SymbolRef) -> SymbolRef {
        let alternatives = self.terminals_of(&set);
        if let [only] = &alternatives[..] {
            return only[0];
        } else if let Some(&known) = self.choices.get(&set) {
            return known;
        }
        let letters = set.iter().flat_map(|&(first, last)| first..=last);
        let choice = self.helper(spelling(&set_of(letters)), owner);
        self.add_rules(choice, &alternatives);
        self.choices.insert(set, choice);
        choice
    }

    fn terminals_of(&self, set: &Ranges) -> Vec<Vec<SymbolRef>> {
        self.terminals.get(set).into_iter().flatten().map(|&terminal| vec![terminal]).collect()
    }

    fn helper(&mut self, spelling: Spelling, owner: SymbolRef) -> SymbolRef {
        self.draft.add_symbol(spelling, Origin::Ebnf, self.draft.symbols[owner].span)
    }

    fn add_rules(&mut self, lhs: SymbolRef, alternatives: &[Vec<SymbolRef>]) {
        let span = self.draft.symbols[lhs].span;
        self.draft
            .rules
            .extend(alternatives.iter().map(|rhs| DraftRule::new(lhs, rhs.clone(), span)));
    }
}
