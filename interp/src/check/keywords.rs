//! Guesses which keyword a function's name was meant to be. `whlie (x) { ... }` parses as a
//! definition and `pritn(x);` as a call, so these slips get past the parser.

use mini_diagnostic::wording::nearest;

const KEYWORDS: [&str; 11] =
    ["while", "if", "for", "print", "read", "return", "else", "do", "var", "break", "continue"];

/// How other languages spell `else if`.
const ELSE_IF: [&str; 3] = ["elif", "elsif", "elseif"];

pub(super) fn resembled_by(name: &str) -> Option<&'static str> {
    let lowercase = name.to_lowercase();
    if ELSE_IF.contains(&lowercase.as_str()) {
        return Some("else if");
    }
    if name == "not" {
        return Some("!");
    }
    // Too many honest names, such as `foo` and `bar`, are one letter away from a short keyword.
    let same_letters = |keyword: &str| {
        keyword.chars().all(|letter| lowercase.contains(letter))
            && lowercase.chars().all(|letter| keyword.contains(letter))
    };
    nearest(name, KEYWORDS.into_iter().filter(|keyword| keyword.len() > 3 || same_letters(keyword)))
}

pub(super) fn help(name: &str) -> Option<String> {
    resembled_by(name).map(|keyword| format!("did you mean `{keyword}`?"))
}
