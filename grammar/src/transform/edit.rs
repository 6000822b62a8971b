//! A grammar while it is being rewritten: a list of alternatives for each nonterminal.

use std::ops::{Index, IndexMut};

use rustc_hash::{FxHashMap, FxHashSet};

use crate::analysis::derivable;
use crate::{Grammar, Nonterminal, NonterminalId, Origin, Rule, RuleId, Span, Symbol, TerminalId};

/// How much one step may add.
pub(super) const MOST_RULES: usize = 100_000;
pub(super) const MOST_SYMBOLS: usize = 2_000_000;

/// A step went over a limit at the nonterminal that is written here.
pub(super) struct TooLarge(pub(super) Span);

/// Index it with a nonterminal for its alternatives. Nonterminals keep their ids until `finish`.
pub(super) struct Edit<'source> {
    source: &'source Grammar,
    definitions: Vec<Definition>,
    taken_names: FxHashSet<String>,
    names_tried: FxHashMap<String, usize>,
    rules_made: usize,
    symbols_made: usize,
}

struct Definition {
    name: String,
    /// The nonterminal of the original grammar that this one is, or was made for.
    owner: NonterminalId,
    nullable: bool,
    alternatives: Vec<Alternative>,
}

#[derive(Clone, Default)]
pub(super) struct Alternative {
    pub(super) symbols: Vec<Symbol>,
    pub(super) prec: Option<TerminalId>,
}

impl Alternative {
    pub(super) fn of(symbol: impl Into<Symbol>) -> Self {
        Self { symbols: vec![symbol.into()], prec: None }
    }

    pub(super) fn first_nonterminal(&self) -> Option<NonterminalId> {
        self.symbols.first()?.nonterminal()
    }

    pub(super) fn after(&self, count: usize) -> Self {
        Self { symbols: self.symbols[count..].to_vec(), prec: self.prec }
    }

    pub(super) fn then(&self, rest: &Self) -> Self {
        Self { symbols: [&self.symbols[..], &rest.symbols].concat(), prec: rest.prec.or(self.prec) }
    }
}

impl<'source> Edit<'source> {
    pub(super) fn of(source: &'source Grammar) -> Self {
        let alternative = |&rule: &RuleId| Alternative {
            symbols: source[rule].rhs.clone(),
            prec: source[rule].prec,
        };
        let definition = |(owner, nullable): (NonterminalId, bool)| Definition {
            name: source[owner].name.clone(),
            owner,
            nullable,
            alternatives: source[owner].rules.iter().map(alternative).collect(),
        };
        let terminals = source.terminals.iter().map(|terminal| terminal.name.clone());
        let nonterminals = source.nonterminals[1..].iter().map(|written| written.name.clone());
        Self {
            source,
            definitions: source
                .nonterminals()
                .zip(derivable::nullable(source))
                .map(definition)
                .collect(),
            taken_names: terminals.chain(nonterminals).collect(),
            names_tried: FxHashMap::default(),
            rules_made: 0,
            symbols_made: 0,
        }
    }

    /// A new nonterminal with no alternatives yet, named after `parent`.
    pub(super) fn add(&mut self, parent: NonterminalId, nullable: bool) -> NonterminalId {
        let owner = self.definitions[parent.index()].owner;
        let name = self.fresh_name(owner);
        self.definitions.push(Definition { name, owner, nullable, alternatives: Vec::new() });
        NonterminalId::new(self.definitions.len() - 1)
    }

    /// A new nonterminal such as `A_1`, with primes if that name is taken.
    pub(super) fn add_numbered(&mut self, owner: NonterminalId, number: usize) -> NonterminalId {
        let mut name = format!("{}_{number}", self.name(owner));
        while !self.taken_names.insert(name.clone()) {
            name.push('\'');
        }
        let nullable = self.is_nullable(owner);
        self.definitions.push(Definition { name, owner, nullable, alternatives: Vec::new() });
        NonterminalId::new(self.definitions.len() - 1)
    }

    pub(super) fn name(&self, nonterminal: NonterminalId) -> &str {
        &self.definitions[nonterminal.index()].name
    }

    /// `A'`, `A''`, `A'''`, and then `A_4`, since more primes are hard to count.
    fn fresh_name(&mut self, owner: NonterminalId) -> String {
        let stem = self.source[owner].name.trim_end_matches('\'');
        let tried = self.names_tried.entry(stem.to_owned()).or_default();
        loop {
            *tried += 1;
            let suffix = if *tried <= 3 { "'".repeat(*tried) } else { format!("_{tried}") };
            if self.taken_names.insert(format!("{stem}{suffix}")) {
                return format!("{stem}{suffix}");
            }
        }
    }

    pub(super) fn is_nullable(&self, symbol: impl Into<Symbol>) -> bool {
        symbol.into().nonterminal().is_some_and(|inner| self.definitions[inner.index()].nullable)
    }

    pub(super) fn derives_empty(&self, symbols: &[Symbol]) -> bool {
        symbols.iter().all(|&symbol| self.is_nullable(symbol))
    }

    /// Counts a new alternative of `lhs` against the limits.
    pub(super) fn made(
        &mut self,
        lhs: NonterminalId,
        new: Alternative,
    ) -> Result<Alternative, TooLarge> {
        self.rules_made += 1;
        self.symbols_made += new.symbols.len();
        if self.rules_made > MOST_RULES || self.symbols_made > MOST_SYMBOLS {
            return Err(TooLarge(self.source[self.definitions[lhs.index()].owner].span));
        }
        Ok(new)
    }

    pub(super) fn remove_duplicates(&mut self, lhs: NonterminalId) {
        let mut seen = FxHashSet::default();
        self[lhs].retain(|alternative| seen.insert(alternative.symbols.clone()));
    }

    /// The new grammar, without the nonterminals that the edit has left unused.
    pub(super) fn finish(self) -> Grammar {
        let order = self.kept_nonterminals();
        let mut ids = vec![NonterminalId::AUGMENTED; self.definitions.len()];
        order.iter().enumerate().for_each(|(new, &old)| ids[old] = NonterminalId::new(new));
        let renumbered =
            |&symbol: &Symbol| symbol.nonterminal().map_or(symbol, |old| ids[old.index()].into());
        let (mut nonterminals, mut rules) = (Vec::new(), Vec::new());
        for old in order {
            let Definition { name, owner, alternatives, .. } = &self.definitions[old];
            let (first, span) = (rules.len(), self.source[*owner].span);
            for Alternative { symbols, prec } in alternatives {
                rules.push(plain_rule(
                    ids[old],
                    symbols.iter().map(renumbered).collect(),
                    *prec,
                    span,
                ));
            }
            nonterminals.push(Nonterminal {
                name: name.clone(),
                origin: if owner.index() == old {
                    self.source[*owner].origin
                } else {
                    Origin::Written
                },
                rules: (first..rules.len()).map(RuleId::new).collect(),
                pattern: None,
                value_type: None,
                span,
            });
        }
        while self.taken_names.contains(&nonterminals[0].name) {
            nonterminals[0].name.push('\'');
        }
        assemble(self.source, nonterminals, rules)
    }

    /// The nonterminals to keep: those that the start symbol reaches, and those that were
    /// unreachable before the edit too. A new nonterminal follows the one that it was made for,
    /// unless it is the start symbol.
    fn kept_nonterminals(&self) -> Vec<usize> {
        let was_useless = |&old: &NonterminalId| {
            self.source.useful_rules_of(old).next().is_none() && !self[old].is_empty()
        };
        let mut pending = vec![NonterminalId::AUGMENTED];
        pending.extend(self.source.nonterminals().filter(was_useless));
        let mut reached = vec![false; self.definitions.len()];
        while let Some(next) = pending.pop() {
            if !std::mem::replace(&mut reached[next.index()], true) {
                let symbols = self[next].iter().flat_map(|alternative| &alternative.symbols);
                pending.extend(symbols.filter_map(|symbol| symbol.nonterminal()));
            }
        }
        let start = self[NonterminalId::AUGMENTED][0].first_nonterminal().map(NonterminalId::index);
        let mut order: Vec<usize> = (0..reached.len()).filter(|&index| reached[index]).collect();
        order.sort_by_key(|&index| (self.definitions[index].owner, Some(index) != start));
        order
    }
}

fn plain_rule(lhs: NonterminalId, rhs: Vec<Symbol>, prec: Option<TerminalId>, span: Span) -> Rule {
    let (labels, markers) = (Vec::new(), Vec::new());
    let ranking = Default::default();
    Rule {
        lhs,
        rhs,
        prec,
        precedence: None,
        action: None,
        useful: true,
        span,
        labels,
        markers,
        ranking,
    }
}

fn assemble(source: &Grammar, nonterminals: Vec<Nonterminal>, mut rules: Vec<Rule>) -> Grammar {
    let by_default = source.has_default_precedence();
    for rule in &mut rules {
        let decisive = rule.prec.or(rule.last_terminal().filter(|_| by_default));
        rule.precedence = decisive.and_then(|terminal| source[terminal].precedence);
    }
    let mut grammar = Grammar {
        keeps_unreachable_states: false,
        places: Default::default(),
        style: Default::default(),
        notation: source.notation,
        terminals: source.terminals.clone(),
        start: rules[0].rhs[0].nonterminal().unwrap_or(NonterminalId::AUGMENTED),
        nonterminals,
        rules,
        error_terminal: source.error_terminal,
        expect: None,
        expect_rr: None,
        directives: source.directives.iter().filter(|it| it.describes_tokens()).cloned().collect(),
        vocabulary: source.vocabulary.clone(),
        approximations: source.approximations.clone(),
        for_text: None,
        marker_names: Vec::new(),
        remarks: Vec::new(),
        notable_remarks: 0,
    };
    let useful = derivable::useful_rules(&grammar);
    grammar.rules.iter_mut().zip(useful).for_each(|(rule, useful)| rule.useful = useful);
    grammar
}

impl Grammar {
    /// False if `%no-default-prec` keeps some rule from taking its last terminal's precedence.
    pub(crate) fn has_default_precedence(&self) -> bool {
        let mut unranked =
            self.rules.iter().filter(|rule| rule.prec.is_none() && rule.precedence.is_none());
        unranked.all(|rule| rule.last_terminal().is_none_or(|last| self[last].precedence.is_none()))
    }
}

impl Rule {
    fn last_terminal(&self) -> Option<TerminalId> {
        self.rhs.iter().rev().find_map(|symbol| symbol.terminal())
    }
}

impl Index<NonterminalId> for Edit<'_> {
    type Output = Vec<Alternative>;

    fn index(&self, lhs: NonterminalId) -> &Self::Output {
        &self.definitions[lhs.index()].alternatives
    }
}

impl IndexMut<NonterminalId> for Edit<'_> {
    fn index_mut(&mut self, lhs: NonterminalId) -> &mut Self::Output {
        &mut self.definitions[lhs.index()].alternatives
    }
}
