//! Runs a table over the terminals, and calls the strategy at each error.

use super::cactus::{Branch, Cactus, Recogniser};
use super::{Fault, Fix, Move, Piece, Report, Site, Strategy, Trial};
use crate::input::{Expected, Outcome};
use crate::{Lexeme, StateId, SyntaxError, TerminalId, ll, lr};

/// A strategy that gets no further in this many tries is stopped.
const MOST_TRIES: usize = 8;

/// Finds the errors in `tokens` with an LR table, going on as `strategy` says.
pub fn check_lr(
    tables: &impl lr::Tables,
    tokens: &[impl Lexeme],
    strategy: &mut dyn Strategy,
) -> Report {
    let (mut cactus, start) =
        Cactus::new(StateId::START, |stack: &mut Branch<'_, StateId>, terminal| {
            let outcome = lr::probe::feed(tables, stack, terminal)?;
            if outcome == Outcome::Taken && terminal != TerminalId::END {
                stack.count_token();
            }
            Ok(outcome)
        });
    Run::new(&mut cactus, start, tokens, tables.terminal_count(), tables.error_terminal())
        .finish(strategy)
}

/// Finds the errors in `tokens` with an LL(1) table, going on as `strategy` says.
pub fn check_ll(
    tables: &impl ll::Tables,
    tokens: &[impl Lexeme],
    strategy: &mut dyn Strategy,
) -> Report {
    let bottom = ll::Entry::Nonterminal(tables.start());
    let (mut cactus, start) = Cactus::new(bottom, |stack: &mut Branch<'_, ll::Entry>, terminal| {
        ll::probe::feed(tables, stack, terminal)
    });
    Run::new(&mut cactus, start, tokens, tables.terminal_count(), tables.error_terminal())
        .finish(strategy)
}

struct Run<'run> {
    recogniser: &'run mut dyn Recogniser,
    stack: Trial,
    taken: Vec<(Piece, Trial)>,
    to_come: Vec<Piece>,
    input_length: usize,
    terminal_count: usize,
    error_terminal: Option<TerminalId>,
    /// How long `taken` is once the moves of the last fix are through.
    end_of_last_fix: Option<usize>,
    faults: Vec<Fault>,
}

impl<'run> Run<'run> {
    fn new(
        recogniser: &'run mut dyn Recogniser,
        stack: Trial,
        tokens: &[impl Lexeme],
        terminal_count: usize,
        error_terminal: Option<TerminalId>,
    ) -> Self {
        let piece = |(position, token): (usize, &_)| Piece {
            terminal: Lexeme::terminal(token),
            position,
            is_inserted: false,
        };
        Self {
            recogniser,
            stack,
            taken: Vec::with_capacity(tokens.len()),
            to_come: tokens.iter().enumerate().rev().map(piece).collect(),
            input_length: tokens.len(),
            terminal_count,
            error_terminal,
            end_of_last_fix: None,
            faults: Vec::new(),
        }
    }

    fn finish(mut self, strategy: &mut dyn Strategy) -> Report {
        let (mut furthest, mut tries) = (None, 0);
        let accepted = loop {
            let Some(error) = self.next_error() else { break true };
            let is_new = Some(error.position) > furthest;
            (furthest, tries) =
                if is_new { (Some(error.position), 1) } else { (furthest, tries + 1) };
            if tries > MOST_TRIES || !self.consult(strategy, &error, is_new) {
                break false;
            }
        };
        let input = self
            .taken
            .iter()
            .map(|&(piece, _)| piece)
            .chain(self.to_come.into_iter().rev())
            .collect();
        Report { faults: self.faults, input, accepted }
    }

    /// Takes tokens until the input is accepted or one is rejected.
    fn next_error(&mut self) -> Option<SyntaxError<TerminalId>> {
        loop {
            let next = self.to_come.last().copied();
            let terminal = next.map_or(TerminalId::END, |piece| piece.terminal);
            let (outcome, after) = self.recogniser.feed(self.stack, terminal, self.taken.len());
            match (outcome, next) {
                (Outcome::Accepted, _) => return None,
                (Outcome::Taken, Some(piece)) => {
                    self.to_come.pop();
                    self.taken.push((piece, std::mem::replace(&mut self.stack, after)));
                }
                _ => {
                    let position = next.map_or(self.input_length, |piece| piece.position);
                    let found = next.map(|piece| piece.terminal);
                    return Some(SyntaxError::new(position, found, self.expected(), outcome));
                }
            }
        }
    }

    fn expected(&mut self) -> Expected {
        let size = self.recogniser.size();
        Expected::among(self.terminal_count, self.error_terminal, |terminal| {
            let fed = self.recogniser.try_feed(self.stack, terminal, self.taken.len());
            self.recogniser.truncate(size);
            fed.map(|(outcome, _)| outcome)
        })
    }

    /// Records the error and what `strategy` does about it. Tells whether to go on.
    fn consult(
        &mut self,
        strategy: &mut dyn Strategy,
        error: &SyntaxError<TerminalId>,
        is_new: bool,
    ) -> bool {
        let size = self.recogniser.size();
        let mut site = Site {
            recogniser: self.recogniser,
            taken: &self.taken,
            to_come: &self.to_come,
            stack: self.stack,
            input_length: self.input_length,
            error,
            terminal_count: self.terminal_count,
            error_terminal: self.error_terminal,
            since_last_fix: self.end_of_last_fix.map(|end| self.taken.len().saturating_sub(end)),
            feeds: 0,
        };
        if self.faults.is_empty() || is_new && !strategy.is_echo(&site) {
            let (edits, repair_clause) = Default::default();
            self.faults.push(Fault { error: error.clone(), edits, skips: false, repair_clause });
        }
        let (Some(fix), Some(fault)) = (strategy.recover(&mut site), self.faults.last_mut()) else {
            return false;
        };
        fault.edits.extend(site.edits(&fix));
        fault.skips |= fix.skips;
        self.recogniser.truncate(size);
        self.apply(&fix);
        true
    }

    fn apply(&mut self, fix: &Fix) {
        for (piece, before) in self.taken.drain(self.taken.len().saturating_sub(fix.back)..).rev() {
            self.to_come.push(piece);
            self.stack = before;
        }
        let mut edited: Vec<Piece> = Vec::new();
        for &step in &fix.moves {
            let position = self.to_come.last().map_or(self.input_length, |next| next.position);
            match step {
                Move::Insert(TerminalId::END) => {}
                Move::Insert(terminal) => {
                    edited.push(Piece { terminal, position, is_inserted: true })
                }
                Move::Delete => _ = self.to_come.pop(),
                Move::Keep => edited.extend(self.to_come.pop()),
            }
        }
        self.end_of_last_fix = Some(self.taken.len() + edited.len());
        self.to_come.extend(edited.into_iter().rev());
    }
}
