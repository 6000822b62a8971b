//! Yacc's way: the grammar says where to go on, with rules such as `stat : error ';'`.

use super::{Fix, Site, Strategy, Trial};
use crate::TerminalId;

/// After an error, yacc reports no other until it has shifted this many tokens.
const QUIET_SHIFTS: usize = 3;

/// The strategy that pops the stack until `error` can be shifted, shifts it, and then drops tokens
/// until one can follow. It stops if no unfinished rule has `error`, or if the input ends first.
#[derive(Clone, Copy, Debug)]
pub struct ErrorToken;

impl Strategy for ErrorToken {
    fn recover(&mut self, site: &mut Site<'_>) -> Option<Fix> {
        let error = site.error_terminal()?;
        let (back, parser) = innermost_taker(site, error)?;
        let mut ahead = 0;
        while site.feed(parser, site.terminal_at(ahead)).is_none() {
            if site.terminal_at(ahead) == TerminalId::END {
                return None;
            }
            ahead += 1;
        }
        Some(Fix::skipping(back, ahead as usize, Some(error)))
    }

    fn is_echo(&self, site: &Site<'_>) -> bool {
        site.tokens_since_last_fix().is_some_and(|shifts| shifts < QUIET_SHIFTS)
    }
}

/// Looks at twice as many phrases each time, so that an error near the top of a deep stack is cheap.
fn innermost_taker(site: &mut Site<'_>, error: TerminalId) -> Option<(usize, Trial)> {
    let mut tried = 0;
    loop {
        let phrases: Vec<usize> = site.unfinished_phrases().skip(tried).take(tried + 8).collect();
        let taker = phrases
            .iter()
            .find_map(|&back| Some((back, site.feed(site.parser_before(back)?, error)?)));
        if taker.is_some() || phrases.is_empty() {
            return taker;
        }
        tried += phrases.len();
    }
}
