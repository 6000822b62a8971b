//! The operator-precedence driver.
//!
//! The relations alone decide every move. But the textbook's parser takes all nonterminals for one,
//! and so accepts some input that is no sentence. Here each terminal on the stack also carries the
//! rules that it may belong to, and the parse stops when none is left.
//!
//! Which of several rules with the same shape a handle stands for may show only later. So the moves
//! are recorded, their rules are chosen from the root down, and then the feature is told.

use std::cell::OnceCell;
use std::collections::VecDeque;

use rustc_hash::FxHashMap;

use super::{Relation, Table};
use crate::feature::{Feature, Step, around};
use crate::input::{Outcome, terminal_of};
use crate::lr::Item;
use crate::lr::closure::Closure;
use crate::{Grammar, Lexeme, NonterminalId, RuleId, Symbol, SyntaxError, TerminalId};

/// A terminal on the stack.
struct StackTerminal {
    terminal: TerminalId,
    /// Whether it was shifted on `<`.
    starts_handle: bool,
    /// The rules that it may belong to, with the dot just after it.
    items: Vec<Item>,
    /// The rules that can start just after it, once they have been asked for.
    started: OnceCell<Vec<Item>>,
}

/// The rules that a reduced handle may stand for.
type Phrase = Vec<RuleId>;

/// The moves that the parser makes on one token.
struct Advance {
    reductions: Vec<Phrase>,
    /// The height of the stack after them.
    height: usize,
    /// The entry to shift, or `None` to accept.
    shift: Option<StackTerminal>,
}

/// Parses `tokens` up to the first error, and tells `feature` of each step.
pub fn parse<Token: Lexeme>(
    table: &Table,
    tokens: impl IntoIterator<Item = Token>,
    feature: &mut impl Feature<Token>,
) -> Result<(), SyntaxError<Token>> {
    let bottom = StackTerminal {
        terminal: TerminalId::END,
        starts_handle: true,
        items: vec![Item::new(RuleId::AUGMENTED, 0)],
        started: OnceCell::new(),
    };
    let mut parser =
        Parser { table, grammar: table.grammar(), stack: vec![bottom], previous: TerminalId::END };
    let mut record: Vec<(Vec<Phrase>, Option<Token>)> = Vec::new();
    for token in tokens.into_iter().map(Some).chain([None]) {
        let terminal = terminal_of(token.as_ref());
        let Some(Advance { reductions, height, shift }) = parser.advance(terminal) else {
            report_moves(table.grammar(), &record, false, feature);
            around(feature, Step::Error, token.as_ref(), || {});
            return Err(SyntaxError::new(
                record.len(),
                token,
                parser.expected(),
                Outcome::Rejected,
            ));
        };
        record.push((reductions, token));
        let Some(entry) = shift else { break };
        parser.stack.truncate(height);
        parser.stack.push(entry);
        parser.previous = terminal;
    }
    report_moves(table.grammar(), &record, true, feature);
    Ok(())
}

struct Parser<'table> {
    table: &'table Table,
    grammar: &'table Grammar,
    stack: Vec<StackTerminal>,
    previous: TerminalId,
}

impl Parser<'_> {
    /// Works out the moves for a token without making them. `None` is a syntax error.
    fn advance(&self, token: TerminalId) -> Option<Advance> {
        let next = self.table.operator(self.previous, token);
        let (mut reductions, mut height) = (Vec::<Phrase>::new(), self.stack.len());
        loop {
            let top = &self.stack[height - 1];
            let holds = |relation: Relation| self.table.holds(top.terminal, relation, next);
            let over_phrase = |item: Item| self.pass_phrase(item, reductions.last());
            let continued: Vec<Item> = top.items.iter().copied().filter_map(over_phrase).collect();
            if next == TerminalId::END && height == 1 {
                let is_sentence = !reductions.is_empty() && !continued.is_empty();
                return is_sentence.then_some(Advance { reductions, height, shift: None });
            }
            let shifted = |starts_handle: bool, items: &[Item]| {
                let items =
                    items.iter().filter(|item| item.next_symbol(self.grammar) == Some(next.into()));
                let items: Vec<Item> = items.map(|item| item.advanced()).collect();
                (!items.is_empty()).then_some(StackTerminal {
                    terminal: next,
                    starts_handle,
                    items,
                    started: OnceCell::new(),
                })
            };
            let starting = || {
                let place = usize::from(!reductions.is_empty());
                let has_next =
                    |item: &Item| item.rest(self.grammar).get(place) == Some(&next.into());
                let started = self.started_after(top).iter().copied().filter(has_next);
                shifted(true, &started.filter_map(over_phrase).collect::<Vec<Item>>())
            };
            let shift = holds(Relation::Equal).then(|| shifted(false, &continued)).flatten();
            let shift = shift.or_else(|| holds(Relation::Yields).then(starting)?);
            if shift.is_some() {
                return Some(Advance { reductions, height, shift });
            }
            let finished = continued.iter().filter(|item| item.rest(self.grammar).is_empty());
            let phrase: Phrase = finished.map(|item| item.rule()).collect();
            if !holds(Relation::Takes) || phrase.is_empty() {
                return None;
            }
            reductions.push(phrase);
            height = self.stack[..height].iter().rposition(|entry| entry.starts_handle)?;
        }
    }

    /// Moves the dot over the phrase on top of the stack, if there is one.
    fn pass_phrase(&self, item: Item, phrase: Option<&Phrase>) -> Option<Item> {
        let Some(phrase) = phrase else { return Some(item) };
        let wanted = item.next_symbol(self.grammar)?.nonterminal()?;
        unit_path(self.grammar, wanted, phrase).map(|_| item.advanced())
    }

    fn started_after<'entry>(&self, entry: &'entry StackTerminal) -> &'entry [Item] {
        entry.started.get_or_init(|| {
            let mut closure = Closure::new(self.grammar);
            closure.close(entry.items.iter().copied());
            let has_terminal = |item: &&Item| {
                item.rest(self.grammar).iter().any(|symbol| symbol.terminal().is_some())
            };
            closure.items[entry.items.len()..].iter().filter(has_terminal).copied().collect()
        })
    }

    fn expected(&self) -> Vec<TerminalId> {
        let written = self
            .grammar
            .terminals()
            .take(self.grammar.terminals().len() - self.table.prefixes.len());
        written
            .filter(|&terminal| {
                Some(terminal) != self.grammar.error_terminal() && self.advance(terminal).is_some()
            })
            .collect()
    }
}

/// One of the phrase's rules, followed by the rules `A -> B` that lead up from it to `wanted`.
fn unit_path(grammar: &Grammar, wanted: NonterminalId, phrase: &Phrase) -> Option<Vec<RuleId>> {
    let mut reached_by: FxHashMap<NonterminalId, Option<RuleId>> =
        [(wanted, None)].into_iter().collect();
    let mut queue = VecDeque::from([wanted]);
    while let Some(nonterminal) = queue.pop_front() {
        if let Some(&rule) = phrase.iter().find(|&&rule| grammar[rule].lhs == nonterminal) {
            return Some(
                std::iter::successors(Some(rule), |&rule| reached_by[&grammar[rule].lhs]).collect(),
            );
        }
        for rule in grammar.useful_rules_of(nonterminal) {
            if let [Symbol::Nonterminal(child)] = grammar[rule].rhs[..] {
                reached_by.entry(child).or_insert_with(|| {
                    queue.push_back(child);
                    Some(rule)
                });
            }
        }
    }
    None
}

/// Tells `feature` of the recorded moves. Read backwards, the reductions are a rightmost derivation.
fn report_moves<Token: Lexeme>(
    grammar: &Grammar,
    record: &[(Vec<Phrase>, Option<Token>)],
    accepted: bool,
    feature: &mut impl Feature<Token>,
) {
    let mut wanted: Vec<NonterminalId> = accepted.then_some(grammar.start()).into_iter().collect();
    let mut chosen: Vec<Vec<RuleId>> = Vec::new();
    for phrase in record.iter().flat_map(|(reductions, _)| reductions).rev() {
        let path = wanted
            .pop()
            .and_then(|wanted| unit_path(grammar, wanted, phrase))
            .unwrap_or(vec![phrase[0]]);
        wanted.extend(grammar[path[0]].rhs.iter().filter_map(|symbol| symbol.nonterminal()));
        chosen.push(path);
    }
    for (reductions, token) in record {
        let mut report_moves = |step: Step| around(feature, step, token.as_ref(), || {});
        for path in reductions.iter().filter_map(|_| chosen.pop()) {
            report_moves(Step::Reduce {
                rule: path[0],
                length: grammar[path[0]].rhs.len(),
                state: None,
            });
            path[1..].iter().for_each(|&rule| report_moves(Step::Unit(rule)));
        }
        report_moves(match terminal_of(token.as_ref()) {
            TerminalId::END => Step::Accept,
            terminal => Step::Shift { terminal, state: None },
        });
    }
}
