//! Gives the edited input to a bare driver, so that features see one parse that goes straight on.

use super::{Report, Strategy, check_ll, check_lr};
use crate::feature::{Feature, Step, around};
use crate::{Lexeme, TerminalId, ll, lr};

/// As [`lr::parse`], but goes on after errors as `strategy` says. It reads all of `tokens` first.
///
/// `invent` makes each token that is inserted, from its terminal and the position that it is put
/// before. `feature` gets a [`Step::Error`] when the parse comes to the place of each error.
pub fn parse_lr<Token: Lexeme>(
    tables: &impl lr::Tables,
    tokens: impl IntoIterator<Item = Token>,
    feature: &mut impl Feature<Token>,
    strategy: &mut dyn Strategy,
    invent: impl FnMut(TerminalId, usize) -> Token,
) -> Report {
    let tokens: Vec<Token> = tokens.into_iter().collect();
    let report = check_lr(tables, &tokens, strategy);
    // If the driver stops, it does so at an error that the report has.
    _ = lr::parse(tables, edited(&report, tokens, invent), &mut Announcer::new(&report, feature));
    report
}

/// As [`parse_lr`], for an LL(1) table.
pub fn parse_ll<Token: Lexeme>(
    tables: &impl ll::Tables,
    tokens: impl IntoIterator<Item = Token>,
    feature: &mut impl Feature<Token>,
    strategy: &mut dyn Strategy,
    invent: impl FnMut(TerminalId, usize) -> Token,
) -> Report {
    let tokens: Vec<Token> = tokens.into_iter().collect();
    let report = check_ll(tables, &tokens, strategy);
    _ = ll::parse(tables, edited(&report, tokens, invent), &mut Announcer::new(&report, feature));
    report
}

fn edited<Token>(
    report: &Report,
    tokens: Vec<Token>,
    mut invent: impl FnMut(TerminalId, usize) -> Token,
) -> impl Iterator<Item = Token> {
    let mut originals = tokens.into_iter().enumerate();
    report.input.iter().filter_map(move |piece| match piece.is_inserted {
        true => Some(invent(piece.terminal, piece.position)),
        false => {
            originals.find(|&(position, _)| position == piece.position).map(|(_, token)| token)
        }
    })
}

/// Passes every step on, and adds the errors that the driver is spared.
struct Announcer<'feature, Inner> {
    inner: &'feature mut Inner,
    /// For each error still to come, how many tokens of the edited input are before it. The next is last.
    errors: Vec<usize>,
    taken: usize,
}

impl<'feature, Inner> Announcer<'feature, Inner> {
    fn new(report: &Report, inner: &'feature mut Inner) -> Self {
        let recovered = report.faults.iter().rev().filter(|fault| !fault.edits.is_empty());
        let errors = recovered.map(|fault| {
            report.input.partition_point(|piece| piece.position < fault.error.position)
        });
        Self { inner, errors: errors.collect(), taken: 0 }
    }
}

impl<Token, Inner: Feature<Token>> Feature<Token> for Announcer<'_, Inner> {
    const WANTS_COMPLETE: bool = Inner::WANTS_COMPLETE;

    fn before(&mut self, step: Step, token: Option<&Token>) {
        while self.errors.pop_if(|before| *before <= self.taken).is_some() {
            around(self.inner, Step::Error, token, || {});
        }
        self.inner.before(step, token);
    }

    fn after(&mut self, step: Step, token: Option<&Token>) {
        self.taken += usize::from(matches!(step, Step::Shift { .. } | Step::Match(_)));
        self.inner.after(step, token);
    }
}
