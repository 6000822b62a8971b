//! Phrases that messages are built from.

use std::borrow::Cow;

/// The most characters of a user's text that a message repeats.
const LONGEST_QUOTE: usize = 60;
/// The most characters in a line of a graph. Graphviz reads no string over 16 kB, and lays out no
/// edge over 65,535 points, which two wide nodes side by side would need.
pub const LONGEST_DOT_LABEL: usize = 1_000;

/// A user's text in backticks, shortened and safe to show on a terminal.
pub fn quoted(text: &str) -> String {
    format!("`{}`", visible(&shortened(text, LONGEST_QUOTE)))
}

/// At most `length` characters of `text`, and an ellipsis if there were more.
pub fn shortened(text: &str, length: usize) -> Cow<'_, str> {
    match text.char_indices().nth(length) {
        Some((cut, _)) => format!("{}…", &text[..cut]).into(),
        None => text.into(),
    }
}

/// `text` with a picture in place of each character that would steer a terminal or spoil XML.
pub fn visible(text: &str) -> Cow<'_, str> {
    // Without an early exit, the first test takes many bytes at a time.
    let is_plain = text.bytes().fold(true, |all, byte| all & matches!(byte, b' '..=b'~'));
    if is_plain || text.chars().all(|character| picture(character) == character) {
        text.into()
    } else {
        text.chars().map(picture).collect::<String>().into()
    }
}

fn picture(character: char) -> char {
    const CONTROL_PICTURES: u32 = 0x2400;
    match character {
        '\0'..='\x1f' => char::from_u32(CONTROL_PICTURES + character as u32).unwrap_or('?'),
        '\x7f'..='\u{9f}' | '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => '\u{fffd}',
        '\u{fffe}' | '\u{ffff}' => '\u{fffd}',
        _ => character,
    }
}

/// `text` as it must stand between double quotes for Graphviz to draw it. A long one is shortened.
pub fn dot_label(text: &str) -> String {
    let text = shortened(text, LONGEST_DOT_LABEL);
    visible(&text).replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;")
}

/// "a, b or c", where `conjunction` is the last joining word.
pub fn series(items: &[String], conjunction: &str) -> String {
    match items {
        [] => String::new(),
        [only] => only.clone(),
        [most @ .., last] => format!("{} {conjunction} {last}", most.join(", ")),
    }
}

/// The message of a plain syntax error.
pub fn expected_but_found(expected: &[String], found: &str) -> String {
    match expected {
        [] => format!("found {found}, but this table takes nothing here"),
        _ => format!("expected {}, found {found}", series(expected, "or")),
    }
}

/// How the first line of `text` ends.
pub fn line_end(text: &str) -> &'static str {
    match text.find(['\n', '\r']).map(|at| &text[at..]) {
        Some(rest) if rest.starts_with("\r\n") => "\r\n",
        Some(rest) if rest.starts_with('\r') => "\r",
        _ => "\n",
    }
}

/// "1 rule" or "1,024 rules".
pub fn counted(count: usize, noun: &str) -> String {
    format!("{} {noun}{}", thousands(count), if count == 1 { "" } else { "s" })
}

/// A number with a comma between groups of three digits.
pub fn thousands(number: usize) -> String {
    match number {
        0..1000 => number.to_string(),
        _ => format!("{},{:03}", thousands(number / 1000), number % 1000),
    }
}

/// The candidate that `word` is most likely a misspelling of, if any is close. Ties go to the first.
pub fn nearest<'a>(word: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let length = word.chars().count();
    // The distance takes quadratic time, and nobody misspells a name this long by hand.
    if length > LONGEST_QUOTE {
        return None;
    }
    let tolerance = length / 3;
    let lowercase = word.to_lowercase();
    candidates
        .into_iter()
        .filter(|&candidate| candidate != word && candidate.len().abs_diff(word.len()) <= length)
        .map(|candidate| (strsim::osa_distance(&lowercase, &candidate.to_lowercase()), candidate))
        .filter(|&(distance, _)| distance <= tolerance.max(usize::from(length > 1)))
        .min_by_key(|&(distance, _)| distance)
        .map(|(_, candidate)| candidate)
}

/// The ASCII character that an input method, a word processor or a PDF turned into `character`.
pub fn ascii_twin(character: char) -> Option<char> {
    const FULL_WIDTH_OFFSET: u32 = 0xfee0;
    match character {
        '！'..='～' => char::from_u32(character as u32 - FULL_WIDTH_OFFSET),
        '“' | '”' | '„' | '″' | '〝' | '〟' => Some('"'),
        '‘' | '’' | '‚' | '′' | '´' => Some('\''),
        '−' | '‐' | '‑' | '‒' | '–' | '—' | '―' | 'ー' | 'ｰ' => Some('-'),
        '×' | '∗' => Some('*'),
        '÷' | '∕' | '⁄' | '・' => Some('/'),
        '、' | '､' => Some(','),
        '。' | '｡' => Some('.'),
        '「' | '【' => Some('['),
        '」' | '】' => Some(']'),
        '〈' | '⟨' => Some('<'),
        '〉' | '⟩' => Some('>'),
        '∣' | '│' => Some('|'),
        '¥' | '￥' => Some('\\'),
        '\u{37e}' => Some(';'),
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn quotes_are_short_and_harmless() {
        assert_eq!(quoted("\x1b[31m"), "`␛[31m`");
        assert_eq!(quoted(&"あ".repeat(999)).chars().count(), LONGEST_QUOTE + 3);
    }

    #[test]
    fn only_close_names_are_suggested() {
        assert_eq!(nearest("whlie", ["if", "while"]), Some("while"));
        assert_eq!(nearest("N", ["m", "n"]), Some("n"));
        assert_eq!(nearest("x", ["y"]), None);
        assert_eq!(nearest("total", ["count"]), None);
    }

    #[test]
    fn numbers_are_grouped() {
        assert_eq!(counted(100_000_001, "call"), "100,000,001 calls");
        assert_eq!(counted(1, "call"), "1 call");
    }
}
