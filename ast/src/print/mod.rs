//! A tree as text, in each of the formats of `mini ast`.

mod dot;
mod json;
mod outline;
mod sexpr;
mod source;
mod writable;

pub use dot::dot;
pub use json::json;
pub use outline::{Outline, outline};
pub use sexpr::sexpr;
pub use source::{parens, source};

/// `text` as a mini string literal.
pub(crate) fn string_literal(text: &str) -> String {
    let mut literal = String::from('"');
    for character in text.chars() {
        match character {
            '\n' => literal.push_str("\\n"),
            '\t' => literal.push_str("\\t"),
            '\r' => literal.push_str("\\r"),
            '\0' => literal.push_str("\\0"),
            '\\' | '"' => literal.extend(['\\', character]),
            _ => literal.push(character),
        }
    }
    literal + "\""
}
