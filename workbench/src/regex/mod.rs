//! `mini regex`: the automata of a regular expression, a match, and a comparison.

mod automata;
mod compare;
mod matching;
mod table;

use mini_diagnostic::Diagnostic;
use mini_diagnostic::wording::thousands;
use mini_grammar::regex::{self, Limit, Nfa, Plus, Regex, Subsets, TooLarge};

use crate::{Host, Outcome, Source, SourceMap, Status, TableFormat};
pub use automata::{dfa, minimal_dfa, nfa};
pub use compare::compare;
pub use matching::match_text;

/// A regular expression, and how to take it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Pattern {
    /// Its text.
    pub source: Source,
    /// What `+` means in it.
    pub plus: Plus,
    /// How large its automata may be.
    pub limit: Limit,
}

/// The formats of an automaton.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum AutomatonFormat {
    /// Its table.
    Table(TableFormat),
    /// A graph for Graphviz.
    Dot,
    /// A picture.
    Svg,
}

impl Pattern {
    /// A pattern in which `+` repeats, with the default limit.
    pub fn new(source: Source) -> Self {
        Self { source, plus: Plus::Repeat, limit: Limit::DEFAULT }
    }

    fn nfa(&self, host: &mut dyn Host) -> Outcome<Nfa> {
        host.set_busy(true);
        let (regex, notes) = Regex::parse(&self.source.text, self.plus)
            .map_err(|error| host.fail(Status::Fault, *error, &self.source))?;
        host.report(&notes, &SourceMap::of(&self.source));
        self.within_limit("the NFA", regex::thompson(&regex, self.limit), host)
    }

    fn subsets(&self, host: &mut dyn Host) -> Outcome<Subsets> {
        let nfa = self.nfa(host)?;
        self.within_limit("the DFA", regex::subsets(&nfa, self.limit), host)
    }

    fn within_limit<Value>(
        &self,
        subject: &str,
        result: Result<Value, TooLarge>,
        host: &mut dyn Host,
    ) -> Outcome<Value> {
        result.map_err(|too_large| {
            let message = match too_large {
                TooLarge::States(most) => {
                    format!("{subject} needs more than {} states", thousands(most))
                }
                TooLarge::Steps(most) => {
                    format!("{subject} needs more than {} steps", thousands(most))
                }
            };
            let error = Diagnostic::error("too-many-states", message)
                .with_help("raise the limit with `--max-states`");
            host.fail(Status::Fault, error, &self.source)
        })
    }
}

/// The name of a state of the subset construction: A to Z, then AA. NFA states have the numbers.
fn letters(state: usize) -> String {
    let last = char::from(b'A' + (state % 26) as u8);
    if state < 26 { last.into() } else { format!("{}{last}", letters(state / 26 - 1)) }
}

fn braced(members: impl IntoIterator<Item = impl ToString>) -> String {
    let members: Vec<String> = members.into_iter().map(|it| it.to_string()).collect();
    format!("{{{}}}", members.join(", "))
}

/// `text` in double quotes, with escapes for what cannot be seen.
fn string(text: &str) -> String {
    if text.is_empty() { "the empty string".to_owned() } else { format!("{text:?}") }
}
