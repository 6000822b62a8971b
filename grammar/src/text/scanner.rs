//! A scanner as lex makes one: all rules in one automaton, the longest match, and the earlier rule on a tie.
//!
//! `regex-automata` builds it, and it is then copied into the plain table that generated code has too.

use mini_diagnostic::wording::thousands;
use regex_automata::dfa::{Automaton as _, StartKind, dense};
use regex_automata::nfa::thompson;
use regex_automata::util::primitives::StateID;
use regex_automata::util::start;
use regex_automata::{Anchored, MatchKind};
use regex_syntax::hir::Hir;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::runtime::Automaton;
use crate::{Diagnostic, Span, TerminalId};

/// The most bytes that the automaton of one start condition may take.
const MOST_BYTES: usize = 16 << 20;

/// A pattern, and what a match of it means.
#[derive(Clone, Debug)]
pub(crate) struct ScanRule {
    /// In the syntax of the `regex` crate.
    pub(crate) pattern: String,
    /// Where the user wrote it.
    pub(crate) span: Span,
    /// The token, or `None` to skip the text.
    pub(crate) token: Option<TerminalId>,
}

/// The automaton of `rules`. It tells of a match by the `number` of the rule's index.
pub(crate) fn automaton(
    rules: &[ScanRule],
    number: impl Fn(usize) -> usize,
) -> Result<Automaton, Vec<Diagnostic>> {
    let (mut patterns, mut errors) = (Vec::new(), Vec::new());
    for rule in rules {
        parse(rule).map(|it| patterns.push(it)).unwrap_or_else(|error| errors.push(*error));
    }
    if !errors.is_empty() {
        return Err(errors);
    }
    let dfa = build(&patterns).ok_or_else(|| vec![too_large(rules, &patterns)])?;
    Ok(tabulate(&dfa, number))
}

/// The rules that win on some text.
pub(crate) fn winners(automaton: &Automaton) -> FxHashSet<usize> {
    automaton.cells.iter().filter_map(|&(_, rule)| (rule as usize).checked_sub(1)).collect()
}

/// `dfa` tells of a match one byte late, by the state that it enters. The table has that in the cell
/// which leads there, so states with the same moves become one, and those with none are dead.
fn tabulate(dfa: &dense::DFA<Vec<u32>>, number: impl Fn(usize) -> usize) -> Automaton {
    let classes = dfa.byte_classes();
    let bytes: Vec<Option<u8>> = classes.representatives(..).map(|unit| unit.as_u8()).collect();
    let moves = |state: StateID| -> Vec<StateID> {
        let next = |byte| dfa.next_state(state, byte);
        bytes.iter().map(|byte| byte.map_or_else(|| dfa.next_eoi_state(state), next)).collect()
    };
    let winner = |state: StateID| {
        let matches = if dfa.is_match_state(state) { dfa.match_len(state) } else { 0 };
        let first = (0..matches).map(|index| dfa.match_pattern(state, index).as_usize()).min();
        first.map_or(0, |index| number(index) as u32 + 1)
    };
    let dead = vec![StateID::ZERO; bytes.len()];
    let mut rows: Vec<Vec<StateID>> = vec![dead.clone()];
    let mut by_moves = FxHashMap::from_iter([(dead, 0)]);
    let mut by_state: FxHashMap<StateID, u32> = FxHashMap::default();
    let mut row_of = |state: StateID, rows: &mut Vec<Vec<StateID>>| {
        *by_state.entry(state).or_insert_with(|| {
            *by_moves.entry(moves(state)).or_insert_with_key(|moves| {
                rows.push(moves.clone());
                ((rows.len() - 1) * bytes.len()) as u32
            })
        })
    };
    let start = |&before: &Option<u8>| {
        let config = start::Config::new().anchored(Anchored::Yes).look_behind(before);
        row_of(dfa.start_state(&config).unwrap_or(StateID::ZERO), &mut rows)
    };
    let mut starts: Vec<u32> = bytes.iter().map(start).collect();
    if starts.iter().all(|&state| state == starts[0]) {
        starts.truncate(1);
    }
    let mut cells: Vec<(u32, u32)> = Vec::new();
    while let Some(row) = rows.get(cells.len() / bytes.len()).cloned() {
        cells.extend(row.into_iter().map(|next| (row_of(next, &mut rows), winner(next))));
    }
    Automaton {
        columns: std::array::from_fn(|byte| classes.get(byte as u8)),
        edge: bytes.len() - 1,
        starts: starts.into(),
        cells: cells.into(),
    }
}

fn parse(rule: &ScanRule) -> Result<Hir, Box<Diagnostic>> {
    let error =
        |message: String, span| Box::new(Diagnostic::error("bad-pattern", message).at(span, ""));
    let pattern = regex_syntax::parse(&rule.pattern).map_err(|fault| {
        let (reason, at) = match &fault {
            regex_syntax::Error::Parse(fault) => (fault.kind().to_string(), Some(fault.span())),
            regex_syntax::Error::Translate(fault) => (fault.kind().to_string(), Some(fault.span())),
            _ => (fault.to_string(), None),
        };
        // A pattern that was translated from another notation has other offsets than its source.
        let at = at.filter(|_| rule.span.range().len() == rule.pattern.len());
        let span = at.map_or(rule.span, |at| {
            Span::new(at.start.offset, at.end.offset).shifted(rule.span.start())
        });
        error(format!("this pattern is malformed: {reason}"), span)
    })?;
    if pattern.properties().look_set().contains_word_unicode() {
        let mut error =
            error("a pattern cannot ask for a Unicode word boundary".to_owned(), rule.span);
        error.help =
            Some("the longest match makes `\\b` needless; `(?-u:\\b)` goes by ASCII".to_owned());
        return Err(error);
    }
    Ok(pattern)
}

/// Whether `pattern` is well formed and matches the empty string.
pub(crate) fn matches_empty(pattern: &str) -> bool {
    regex_syntax::parse(pattern).is_ok_and(|pattern| pattern.properties().minimum_len() == Some(0))
}

fn build(patterns: &[Hir]) -> Option<dense::DFA<Vec<u32>>> {
    let limits = thompson::Config::new()
        .nfa_size_limit(Some(MOST_BYTES / 4))
        .which_captures(thompson::WhichCaptures::None);
    let nfa = thompson::Compiler::new().configure(limits).build_many_from_hir(patterns).ok()?;
    let config = dense::Config::new()
        .match_kind(MatchKind::All)
        .start_kind(StartKind::Anchored)
        .accelerate(false);
    let config = config.dfa_size_limit(Some(MOST_BYTES)).determinize_size_limit(Some(MOST_BYTES));
    dense::Builder::new().configure(config).build_from_nfa(&nfa).ok()
}

/// Blames the first rule with which the automaton passes the limit.
fn too_large(rules: &[ScanRule], patterns: &[Hir]) -> Diagnostic {
    let counts: Vec<usize> = (1..rules.len()).collect();
    let first = counts.partition_point(|&count| build(&patterns[..count]).is_some());
    let message = format!(
        "with this pattern, the scanner is over the limit of {} bytes",
        thousands(MOST_BYTES)
    );
    Diagnostic::error("pattern-too-large", message)
        .at(rules[first].span, "")
        .with_help("counted repetitions and large Unicode classes such as `\\w` cost most")
}
