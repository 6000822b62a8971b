//! The transforms that cure conflicts of an LL(1) table. One is named only after it has been run.

use std::cell::OnceCell;
use std::collections::HashSet;

use mini_diagnostic::Span;
use mini_diagnostic::wording::counted;
use mini_grammar::explain::{Cause, Explanation, Row};
use mini_grammar::transform::{self, Steps};
use mini_grammar::{Grammar, TerminalId, ll};

/// A cell by its column and the place of its nonterminal. A nonterminal that a transform adds has
/// the place of the one it was made for, so a conflict that only moves there is the same.
type Cell = (Span, TerminalId);

/// A result with more conflicts than this is no cure.
const MOST_CONFLICTS: usize = 300_000;

/// `--make-ll1` takes seconds on more rules than this, which is too long for a hint.
const MOST_RULES_SEARCHED: usize = 10_000;

/// Runs each transform at most once, when a conflict first asks for it.
pub struct TransformCures<'grammar> {
    grammar: &'grammar Grammar,
    conflict_count: usize,
    remove_left_recursion: Trial,
    left_factor: Trial,
    make_ll1: Trial,
}

struct Trial {
    flag: &'static str,
    steps: Steps,
    /// The conflicts of the result and their number, or `None` if that is too large.
    conflicts: OnceCell<Option<(HashSet<Cell>, usize)>>,
}

impl<'grammar> TransformCures<'grammar> {
    pub fn new(grammar: &'grammar Grammar, conflict_count: usize) -> Self {
        Self {
            grammar,
            conflict_count,
            remove_left_recursion: Trial::new("--remove-left-recursion", |steps| {
                steps.remove_left_recursion = true;
            }),
            left_factor: Trial::new("--left-factor", |steps| steps.left_factor = true),
            make_ll1: Trial::new("--make-ll1", |steps| steps.make_ll1 = true),
        }
    }

    /// A transform that removes `conflict` and lowers the total. The simple one wins a tie.
    pub fn cure(&self, conflict: &Explanation) -> Option<String> {
        let Row::Nonterminal(row) = conflict.row else { return None };
        let cell = (self.grammar[row].span, conflict.terminal);
        let result = |trial: &Trial| {
            let (cells, left) = trial.conflicts(self.grammar)?;
            let helps = *left < self.conflict_count && !cells.contains(&cell);
            helps.then_some((trial.flag, *left))
        };
        let simple = match conflict.cause {
            Some(Cause::LeftRecursion) => result(&self.remove_left_recursion),
            Some(Cause::CommonPrefix) => result(&self.left_factor),
            _ => None,
        };
        let (flag, left) = match simple {
            Some((_, 0)) => simple,
            _ => simple.into_iter().chain(result(&self.make_ll1)).min_by_key(|&(_, left)| left),
        }?;
        let left = match left {
            0 => "no conflict".to_owned(),
            _ => format!("{} in place of {}", counted(left, "conflict"), self.conflict_count),
        };
        Some(format!("`mini grammar transform {flag}` removes it, and leaves {left}"))
    }
}

impl Trial {
    fn new(flag: &'static str, choose: fn(&mut Steps)) -> Self {
        let mut steps = Steps::default();
        choose(&mut steps);
        Self { flag, steps, conflicts: OnceCell::new() }
    }

    fn conflicts(&self, grammar: &Grammar) -> Option<&(HashSet<Cell>, usize)> {
        let run = || {
            if self.steps.make_ll1 && grammar.rules().len() > MOST_RULES_SEARCHED {
                return None;
            }
            let result = transform::apply(grammar, self.steps).ok()?.grammar;
            let cell = |it: ll::Conflict| (result[it.nonterminal].span, it.terminal);
            let table = ll::Table::build(&result);
            let count = table.each_conflict().len();
            (count <= MOST_CONFLICTS).then(|| (table.each_conflict().map(cell).collect(), count))
        };
        self.conflicts.get_or_init(run).as_ref()
    }
}
