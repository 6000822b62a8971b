//! Panic mode: skip tokens and pop the stack until the two fit together again.

use rustc_hash::FxHashMap;

use super::{Fix, Site, Strategy, Trial};
use crate::TerminalId;

/// A token is safe if the parser takes it and this many in all.
const TOKENS_TO_CONFIRM: isize = 3;
/// For each token, only this many of the unfinished phrases that take it are tried.
const MOST_PHRASES: usize = 8;

/// The strategy that skips to the first safe token, and gives up the phrases that are in its way.
#[derive(Clone, Copy, Debug)]
pub struct Panic;

impl Strategy for Panic {
    fn recover(&mut self, site: &mut Site<'_>) -> Option<Fix> {
        let phrases: Vec<usize> = site.unfinished_phrases().collect();
        let mut takers: FxHashMap<TerminalId, Vec<(usize, Trial)>> = FxHashMap::default();
        let mut ahead = 0;
        loop {
            let terminal = site.terminal_at(ahead);
            let takers = takers
                .entry(terminal)
                .or_insert_with(|| phrases_that_take(site, &phrases, terminal));
            let limit = ahead + TOKENS_TO_CONFIRM;
            let is_safe = |&&(_, parser): &&(usize, Trial)| {
                terminal == TerminalId::END || site.reach(parser, ahead + 1, limit) == limit
            };
            if let Some(&(back, _)) = takers.iter().find(is_safe) {
                return Some(Fix::skipping(back, ahead as usize, None));
            } else if terminal == TerminalId::END {
                return None;
            }
            ahead += 1;
        }
    }
}

/// How far back each such phrase is, and the parser once it has taken `terminal` there.
fn phrases_that_take(
    site: &mut Site<'_>,
    phrases: &[usize],
    terminal: TerminalId,
) -> Vec<(usize, Trial)> {
    // On a deep stack each try can take many reductions, so after these only the outermost are tried.
    const STEPS: usize = 50_000;
    let budget = site.steps() + STEPS;
    let try_phrase = |(index, &back): (usize, &usize)| {
        let parser = site
            .parser_before(back)
            .filter(|_| site.steps() < budget || index + MOST_PHRASES >= phrases.len())?;
        Some((back, site.feed(parser, terminal)?))
    };
    phrases.iter().enumerate().filter_map(try_phrase).take(MOST_PHRASES).collect()
}
