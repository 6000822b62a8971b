//! A page of rules, grids and remarks, in each format that is drawn for people.

mod csv;
mod latex;
mod latex_text;
pub mod layout;
mod markdown;
mod text;

use mini_grammar::{Grammar, RuleId};

use self::layout::Measures;
use super::grid::Grid;
use crate::{Host, Outcome, size};

/// Draws a page in one format.
pub type Drawer = fn(&[Part], &mut dyn Host) -> Outcome;

pub use csv::draw as csv;
pub use latex::draw as latex;
pub use markdown::draw as markdown;
pub use text::{draw as text, paint_conflict};

/// Something on a page.
pub enum Part<'data> {
    /// The numbered rules that a table refers to.
    Rules(&'data Grammar),
    Grid(Grid<'data>),
    /// A sentence or two.
    Remark(String),
}

/// The rules as written, each with a remark if it is useless.
fn listed_rules(grammar: &Grammar) -> impl Iterator<Item = (RuleId, &'static str)> {
    grammar
        .rules()
        .skip(1)
        .map(|rule| (rule, if grammar[rule].useful { "" } else { "  (useless)" }))
}

/// What each part of a page needs. A page that is too large is refused.
fn measure(page: &[Part], host: &mut dyn Host) -> Outcome<Vec<Measures>> {
    let measure = |part: &Part| match part {
        Part::Grid(grid) => Measures::of(grid, host),
        Part::Rules(grammar) => size::check_rules(grammar, host).map(|()| Measures::default()),
        Part::Remark(_) => Ok(Measures::default()),
    };
    page.iter().map(measure).collect()
}
