//! The EBNF of the W3C's XML specification: `[4] Name ::= [a-z] (Char - '-')*`

use rustc_hash::FxHashSet;

use super::scanner::Scanner;
use super::{heads, name};
use crate::notation::Read;
use crate::notation::ebnf::token::Kind;
use crate::spelling::is_word_character;

pub(super) fn scan(scanner: &mut Scanner<'_>) -> Read<()> {
    scanner.run(element);
    // Other styles write an option in square brackets, and it must not pass for a class.
    let defined: FxHashSet<&str> = heads(&scanner.tokens).into_iter().map(|it| it.1).collect();
    let is_option = |class: &str| {
        let mut words = class.split(|next: char| !next.is_alphanumeric() && next != '_');
        words.any(|word| word.len() > 1 && defined.contains(word))
            || ['\'', '"'].iter().any(|&quote| class.matches(quote).count() > 1)
    };
    let mut names = scanner.tokens.iter().filter_map(|token| Some((name(token)?, token.span)));
    match names.find(|(name, _)| name.starts_with('[') && is_option(name)) {
        Some((_, span)) => {
            Err(scanner
                .error_at(span, "square brackets hold characters; for an option, write `( )?`"))
        }
        None => Ok(()),
    }
}

fn element(scanner: &mut Scanner<'_>) -> Read<()> {
    match scanner.cursor.peek().unwrap_or_default() {
        quote @ ('"' | '\'') => scanner.literal(quote)?,
        '[' => {
            let inside = scanner.delimited(']', "class")?.trim().to_lowercase();
            let is_constraint = inside.starts_with("wfc:") || inside.starts_with("vc:");
            let mut ahead = scanner.cursor;
            let is_number = inside.starts_with(|first: char| first.is_ascii_digit())
                && inside.chars().all(char::is_alphanumeric)
                && !ahead
                    .eat_while(|next| next.is_alphanumeric() || "_ \t\u{a0}".contains(next))
                    .is_empty()
                && ahead.eat("::=");
            if !is_constraint && !is_number {
                scanner.push_opaque();
            }
        }
        '#' if scanner.cursor.eat("#x") => {
            scanner.cursor.eat_while(|next| next.is_ascii_hexdigit());
            scanner.push_opaque();
        }
        // Some files head their lexical rules so.
        '@' if scanner.cursor.eat("@terminals") => {}
        '@' if scanner.cursor.eat("@pass") => scanner.push_name("@pass"),
        ':' if scanner.cursor.eat("::=") => scanner.push(Kind::Arrow),
        '-' => {
            scanner.cursor.bump();
            scanner.operand(element)?;
            scanner.cursor.eat_while(|next| "?*+".contains(next));
            scanner.widened("exceptions are dropped: `A - B` is read as `A`");
        }
        first if first.is_alphabetic() => {
            scanner.word();
            while scanner
                .cursor
                .rest()
                .strip_prefix('-')
                .is_some_and(|it| it.starts_with(is_word_character))
            {
                scanner.cursor.bump();
                scanner.cursor.eat_while(is_word_character);
            }
            scanner.push_name(&scanner.cursor.text[scanner.span().range()]);
        }
        _ => scanner.name_or_operator("|()?*+")?,
    }
    Ok(())
}
