//! Cures for the conflicts of an LR table, as edits to the user's own file, each tried out first.
//!
//! Conflicts are sorted into families, and each family proposes candidates. A candidate is applied,
//! the result is read, and its table is built. It becomes a [`Cure`] only if its conflicts are gone,
//! the total has fallen, and a search finds no sentence that it loses by accident.
//!
//! ```
//! use mini_diagnostic::Edit;
//! use mini_grammar::{Grammar, Notation, cure, lr};
//!
//! let text = "%%\ne : e '+' e | e '*' e | 'n' ;";
//! let grammar = Grammar::read(text, Notation::Yacc).unwrap();
//! let table = lr::Table::build(&grammar, lr::Method::Lalr).unwrap();
//! let cure = &cure::find(text, &grammar, &table).cures[0];
//! assert!(Edit::apply(&cure.edits, text).starts_with("%left '+'\n%left '*'\n%%"));
//! assert_eq!(cure.remaining, 0);
//! ```

mod candidates;
mod declarations;
mod losses;
mod operators;
mod rewrite;
mod trial;

use mini_diagnostic::Edit;

use crate::{Grammar, TerminalId, explain, lr};
use trial::Trials;

/// Candidates are tried until their tables have this many states in all.
pub const MAX_STATES_BUILT: usize = 100_000;
/// Nor are more than this many tried.
pub const MAX_CANDIDATES: usize = 200;
/// Nor are any tried once the tables have this many conflicts in all, or the texts this many bytes.
const MAX_CONFLICTS: usize = 300_000;
const MAX_BYTES_READ: usize = 20_000_000;
/// So many conflicts of a family are explained, for their causes and their example sentences.
const EXPLAINED_PER_FAMILY: usize = 5;

/// What [`find`] has found.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Cures {
    /// The cures that passed, in an order that depends only on the file and the method.
    pub cures: Vec<Cure>,
    /// The conflicts for which a limit stopped the search, by their places in the table's list.
    pub untried: Vec<usize>,
}

/// A tested change to a grammar's file.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Cure {
    /// What it does, in words.
    pub description: String,
    /// The change.
    pub edits: Vec<Edit>,
    /// The conflicts that it removes, by their places in the table's list.
    pub removes: Vec<usize>,
    /// How many cells of the new table have a conflict.
    pub remaining: usize,
    /// A sentence that it rules out on purpose, as `%nonassoc` does.
    pub loses: Option<Vec<TerminalId>>,
    /// For a cure by precedence, some sentences with parentheses that show how they now group.
    pub groupings: Vec<String>,
}

/// A grammar with its text and its table.
#[derive(Clone, Copy)]
struct File<'a> {
    text: &'a str,
    grammar: &'a Grammar,
    table: &'a lr::Table,
}

/// A change that has yet to be tried.
struct Candidate {
    description: String,
    edits: Vec<Edit>,
    kind: Change,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Change {
    /// The rules stay, and every sentence must too.
    Precedence,
    /// The rules stay, and some sentences are meant to go.
    Nonassociative,
    /// The rules change, and must derive the same sentences.
    Rules,
}

/// The cures for `table`, which was built from `grammar`, which was read from `text`.
pub fn find(text: &str, grammar: &Grammar, table: &lr::Table) -> Cures {
    let (file, mut found) = (File { text, grammar, table }, Cures::default());
    if table.conflicts().len() > MAX_CONFLICTS {
        found.untried.extend(0..table.conflicts().len());
        return found;
    }
    let families = candidates::families(file);
    let spread = |conflicts: &[usize]| {
        conflicts.iter().copied().step_by(conflicts.len().div_ceil(EXPLAINED_PER_FAMILY)).collect()
    };
    let samples: Vec<Vec<usize>> = families.iter().map(|it| spread(&it.conflicts)).collect();
    let sampled = samples.concat();
    let mut explanations =
        explain::lr_among(grammar, table, sampled.iter().map(|&it| &table.conflicts()[it]));
    let mut trials = Trials::new(file);
    for (family, sample) in families.iter().zip(samples) {
        if trials.is_spent() {
            found.untried.extend(&family.conflicts);
            continue;
        }
        let explained: Vec<_> = explanations.by_ref().take(sample.len()).collect();
        for candidate in candidates::for_family(file, family, &explained) {
            if found.cures.iter().all(|cure| cure.edits != candidate.edits) {
                found.cures.extend(trials.run(candidate, &family.conflicts, &explained));
            }
        }
    }
    found.untried.sort_unstable();
    found
}
