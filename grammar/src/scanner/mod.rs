//! The one scanner. Every description of tokens becomes a [`Specification`], and is compiled here.
//!
//! ```text
//! literals, `%token` and `%skip` ─┐
//! lexical rules, ANTLR, ABNF ─────┼─ Specification ─ Nfa ─ Subsets ─ Lexer
//! flex, JFlex, grmtools, jison ───┘
//! ```
//!
//! The longest match wins, and the earlier rule on a tie. A [`Lexer`] is plain data, so commands run
//! the same one that the generator writes out.

pub(crate) mod expression;
mod nfa;
mod specification;
mod subsets;
mod utf8;

use std::sync::Arc;

use mini_diagnostic::wording::thousands;
use rustc_hash::FxHashSet;

use crate::runtime::{self, Automaton, Condition, DeadEnds, Lexer, Returned, Search};
use crate::{Diagnostic, Span, TerminalId};
pub(crate) use expression::Expression;
use nfa::Nfa;
pub(crate) use specification::{Origin, Rule, Specification};
use subsets::{MOST_BYTES, Subsets};

/// The table of a scanner that may grow later is built up to this size at first.
const FIRST_BYTES: usize = MOST_BYTES / 16;

/// A compiled [`Specification`].
#[derive(Clone, Debug)]
pub(crate) struct Scanner {
    /// It has a rule for each of the specification's, and then one that gives up on the text.
    lexer: Lexer,
    /// For each mode whose table is not complete, the construction that goes on as a text needs it.
    unfinished: Vec<Option<Subsets>>,
    /// The rules that can never match.
    pub(crate) warnings: Vec<Diagnostic>,
}

/// When the tables are built.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Tables {
    /// All at once. A specification that needs too large a table is an error.
    Complete,
    /// Large ones only as far as each text needs. With a recursive rule there is no end to them.
    OnDemand,
}

impl Scanner {
    pub(crate) fn compile(
        specification: &Specification,
        tables: Tables,
    ) -> Result<Self, Box<Diagnostic>> {
        let rules = &specification.rules;
        let nfa = Arc::new(Nfa::new(specification).map_err(too_large)?);
        let (mut conditions, mut unfinished) = (Vec::new(), Vec::new());
        for mode in 0..specification.mode_count() {
            let active = (0..rules.len()).filter(|&rule| rules[rule].modes.contains(&mode));
            let at_end = active.clone().find(|&rule| rules[rule].expression.is_none());
            let starts = Vec::from_iter(active.filter_map(|it| Some((it, nfa.wholes[it]?))));
            let mut subsets = Subsets::new(&nfa, &starts);
            let is_complete =
                subsets.fill(if tables == Tables::Complete { MOST_BYTES } else { FIRST_BYTES });
            if !is_complete && tables == Tables::Complete {
                return Err(too_large(rules[first_too_many(&nfa, &starts)].span));
            }
            conditions.push(Condition { automaton: subsets.automaton.clone(), at_end });
            unfinished.push((!is_complete).then_some(subsets));
        }
        let mut compiled: Vec<runtime::Rule> = (rules.iter().zip(&nfa.heads))
            .map(|(rule, &head)| compile_rule(rule, head, &nfa))
            .collect::<Result<_, _>>()?;
        let mut warnings = Vec::new();
        if unfinished.iter().any(Option::is_some) {
            let returned = Returned::Token(TerminalId::UNKNOWN);
            compiled.push(runtime::Rule { moves: Vec::new().into(), returned, head: None });
        } else if !specification.may_pass_over_rules {
            warnings = shadowed_rules(rules, &conditions);
        }
        let lexer = Lexer {
            conditions: conditions.into(),
            rules: compiled.into(),
            skips_unmatched: specification.skips_unmatched,
            characters: specification.characters.clone().into(),
        };
        Ok(Self { lexer, unfinished, warnings })
    }

    /// The rules and the tables, which a [`search`](Self::search) completes where they have gaps.
    pub(crate) fn lexer(&self) -> &Lexer {
        &self.lexer
    }

    pub(crate) fn is_complete(&self) -> bool {
        self.unfinished.iter().all(Option::is_none)
    }

    /// The search for the longest match in one text.
    pub(crate) fn search(&self) -> GrowingSearch {
        let giving_up = self.lexer.rules.len().saturating_sub(1);
        let unfinished = if self.is_complete() { Vec::new() } else { self.unfinished.clone() };
        GrowingSearch { unfinished, giving_up, has_given_up: false }
    }
}

/// Adds the rows that a text needs to the tables that are not complete.
pub(crate) struct GrowingSearch {
    unfinished: Vec<Option<Subsets>>,
    /// The rule that takes the rest of the text for an error.
    giving_up: usize,
    /// Whether a table has reached its limit.
    pub(crate) has_given_up: bool,
}

impl Search for GrowingSearch {
    #[inline(always)]
    fn longest(
        &mut self,
        (mode, automaton): (usize, &Automaton),
        text: &str,
        start: usize,
        dead_ends: &mut DeadEnds,
    ) -> Option<(usize, usize)> {
        let Some(Some(subsets)) = self.unfinished.get_mut(mode) else {
            return automaton.longest(text, start, dead_ends);
        };
        subsets.longest(text, start, dead_ends).unwrap_or_else(|_| {
            self.has_given_up = true;
            Some((self.giving_up, text.len()))
        })
    }
}

/// `head` is where the automaton of the rule without its trailing context starts.
fn compile_rule(
    rule: &Rule,
    head: Option<u32>,
    nfa: &Arc<Nfa>,
) -> Result<runtime::Rule, Box<Diagnostic>> {
    let mut compiled =
        runtime::Rule { moves: rule.moves.clone().into(), returned: rule.returned, head: None };
    if let Some((start, context)) = head.zip(rule.context.as_ref()) {
        let mut subsets = Subsets::new(nfa, &[(0, start)]);
        if !subsets.fill(MOST_BYTES) {
            return Err(too_large(rule.span));
        }
        compiled.head = Some((subsets.automaton, context.fewest_bytes().unwrap_or(0)));
    }
    Ok(compiled)
}

/// The first rule with which the table passes the limit.
fn first_too_many(nfa: &Arc<Nfa>, starts: &[(usize, u32)]) -> usize {
    let counts = Vec::from_iter(1..starts.len());
    starts[counts.partition_point(|&it| Subsets::new(nfa, &starts[..it]).fill(MOST_BYTES))].0
}

fn too_large(rule: Span) -> Box<Diagnostic> {
    let limit = thousands(MOST_BYTES);
    let message = format!("with this pattern, the scanner is over the limit of {limit} bytes");
    let help = "recursion, counted repetitions and large Unicode classes such as `\\w` cost most";
    Box::new(Diagnostic::error("pattern-too-large", message).at(rule, "").with_help(help))
}

/// A warning for each of the user's rules that wins on no text, in any mode.
fn shadowed_rules(rules: &[Rule], conditions: &[Condition]) -> Vec<Diagnostic> {
    let cells = conditions.iter().flat_map(|condition| condition.automaton.cells.iter());
    let winners: FxHashSet<u32> = cells.filter_map(|&(_, rule)| rule.checked_sub(1)).collect();
    let is_shadowed = |&(index, rule): &(u32, &Rule)| {
        rule.origin != Origin::Implied && rule.expression.is_some() && !winners.contains(&index)
    };
    let warning = |(_, rule): (u32, &Rule)| {
        Diagnostic::warning("shadowed-pattern", "this rule can never match")
            .at(rule.span, "")
            .with_help("whatever it matches, a literal or an earlier rule matches too; move it up")
    };
    (0..).zip(rules).filter(is_shadowed).map(warning).collect()
}
