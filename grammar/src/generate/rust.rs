//! Small pieces of Rust syntax.

use std::fmt::Display;

use mini_diagnostic::wording::visible;
use rustc_hash::FxHashSet;

/// A grammar's text, safe on one line of a comment.
pub(super) fn comment(text: &str) -> String {
    visible(text).into_owned()
}

/// `a, b, c`
pub(super) fn list(items: impl IntoIterator<Item = impl Display>) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<String>>().join(", ")
}

/// `items`, one level deeper.
pub(super) fn indented(items: &str) -> String {
    items
        .lines()
        .map(|line| if line.is_empty() { "\n".into() } else { format!("    {line}\n") })
        .collect()
}

/// What stands between a function's result and its body.
pub(super) fn where_clause(bounds: impl IntoIterator<Item = String>, indent: &str) -> String {
    let lines: String = bounds.into_iter().map(|bound| format!("{indent}    {bound},\n")).collect();
    if lines.is_empty() { " ".to_owned() } else { format!("\n{indent}where\n{lines}{indent}") }
}

/// The smallest signed type that holds `largest`, its negative and one more value.
pub(super) fn integer_type(largest: usize) -> &'static str {
    match largest {
        0..0x80 => "i8",
        0x80..0x8000 => "i16",
        _ => "i32",
    }
}

/// A type in which every reference has a lifetime, and every lifetime but `'static` is `'a`.
pub(super) fn with_lifetimes(written: &str) -> String {
    let words: Vec<&str> = written.split_whitespace().collect();
    let marked = words.join(" ").replace("& ", "&").replace('&', "&'a ").replace("&'a '", "&'");
    let renamed = marked.split('\'').enumerate().map(|(index, part)| {
        let rest = part.trim_start_matches(unicode_ident::is_xid_continue);
        let is_kept = index == 0 || part[..part.len() - rest.len()] == *"static";
        if is_kept { part.to_owned() } else { format!("a{rest}") }
    });
    renamed.collect::<Vec<String>>().join("'")
}

/// A different constant for each variant: `LessEqual` is `LESS_EQUAL`.
pub(super) fn constants(variants: Vec<String>) -> impl Iterator<Item = String> {
    variants.into_iter().map(|variant| {
        let mut constant = String::new();
        for character in variant.chars() {
            if character.is_ascii_uppercase() && !constant.is_empty() {
                constant.push('_');
            }
            constant.push(character.to_ascii_uppercase());
        }
        constant
    })
}

/// A different enum variant for each name: `end_of_line` is `EndOfLine` and `<=` is `LessEqual`.
pub(super) fn variants<'name>(names: impl Iterator<Item = &'name str>) -> Vec<String> {
    let mut taken: FxHashSet<String> = ["Self".to_owned()].into_iter().collect();
    let variant = |(number, name): (usize, &str)| {
        let mut variant = camel_case(name);
        if !variant.starts_with(|first: char| first.is_alphabetic()) {
            variant.insert_str(0, "Symbol");
        }
        while !taken.insert(variant.clone()) {
            variant += &(number + 1).to_string();
        }
        variant
    };
    names.enumerate().map(variant).collect()
}

pub(super) fn camel_case(name: &str) -> String {
    const SIGNS: &str = "+Plus -Minus *Star /Slash %Percent ^Caret =Equal <Less >Greater !Bang &And |Bar \
        ~Tilde ?Question :Colon ;Semicolon ,Comma .Dot @At #Hash $Dollar (LeftParen )RightParen \
        [LeftBracket ]RightBracket {LeftBrace }RightBrace 'Quote \"DoubleQuote \\Backslash \nNewline \tTab";
    let is_word = name.contains(char::is_alphanumeric);
    let shouts = !name.contains(char::is_lowercase);
    let mut camel = String::new();
    let mut starts_word = true;
    for character in name.chars() {
        let is_letter = unicode_ident::is_xid_continue(character) && character.is_alphanumeric();
        // The compiler warns of a lone Greek or Cyrillic letter, and of full-width and half-width forms.
        let is_confusable = character >= '\u{f900}'
            || ('\u{80}'..'\u{3040}').contains(&character) && name.len() == character.len_utf8();
        match character {
            _ if is_letter && is_confusable => camel += &format!("U{:x}", u32::from(character)),
            _ if is_letter && camel.is_empty() && !unicode_ident::is_xid_start(character) => {
                camel = format!("Symbol{character}");
            }
            _ if is_letter && starts_word => camel.push(character.to_ascii_uppercase()),
            _ if is_letter => {
                camel.push(if shouts { character.to_ascii_lowercase() } else { character })
            }
            '_' | '-' | '.' if is_word => {}
            _ => camel.extend(SIGNS.split(' ').find_map(|sign| sign.strip_prefix(character))),
        }
        starts_word = !is_letter;
    }
    camel
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn any_names_become_different_variants() {
        let names = ["END_OF_LINE", "<=", "self", "x", "X", "合計", "→", "1st", "\n"];
        let expected = [
            "EndOfLine",
            "LessEqual",
            "Self3",
            "X",
            "X5",
            "合計",
            "Symbol",
            "Symbol1st",
            "Newline",
        ];
        assert_eq!(variants(names.into_iter()), expected);
    }

    #[test]
    fn references_get_a_lifetime() {
        assert_eq!(with_lifetimes("&mut Vec<& str>"), "&'a mut Vec<&'a str>");
        assert_eq!(with_lifetimes("&'static  Cow<'_, str>"), "&'static Cow<'a, str>");
    }
}
