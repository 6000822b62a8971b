//! Pictures of a grammar and of its LR automaton.
//!
//! ```text
//! Grammar ─ track ─ railroad                     SVG
//! Table ─── card ─┬─ dot                         DOT
//!                 └─ layers ─ automaton          SVG
//! ```

#[allow(dead_code)]
pub mod automaton;
mod card;
pub mod dot;
mod layers;
#[allow(dead_code)]
pub mod railroad;
mod track;

use ::railroad::svg::encode_minimal;
use mini_diagnostic::wording::visible;

/// `text` as it must stand in XML, between tags or between double quotes.
fn escaped(text: &str) -> String {
    encode_minimal(&visible(text)).into_owned()
}
