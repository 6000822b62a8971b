//! The tokens of a yacc file. Code in braces is one token, whatever its language.

use crate::parser::Token;

pub fn tokens(text: &str) -> Result<Vec<Token<'_>>, String> {
    let (mut words, mut rest) = (Vec::new(), text);
    while let Some(first) = rest.chars().next() {
        let is_epilogue = rest.starts_with("%%") && words.contains(&"%%");
        let length = if is_epilogue { Some(rest.len()) } else { length(rest) };
        let word;
        (word, rest) = rest.split_at(length.ok_or(format!("a `{first}` is never closed"))?);
        if !first.is_whitespace() && !word.starts_with("//") && !word.starts_with("/*") {
            words.push(if is_epilogue { EPILOGUE } else { word });
        }
    }
    (0..words.len()).map(|index| token(words[index], &words[index + 1..])).collect()
}

/// Stands for the second `%%` and all that follows it.
const EPILOGUE: &str = "%%...";

fn token<'text>(word: &'text str, following: &[&str]) -> Result<Token<'text>, String> {
    Ok(match word.as_bytes() {
        _ if word == EPILOGUE => Token::Epilogue,
        b"%%" => Token::Mark,
        b"%prec" => Token::Prec,
        b"%empty" => Token::Empty,
        b":" => Token::Colon,
        b";" => Token::Semicolon,
        b"|" => Token::Bar,
        [b'%', b'{', ..] => Token::Prologue,
        [b'%', ..] => Token::Directive,
        [b'{', ..] => Token::Code,
        [b'<', ..] => Token::Tag,
        [b'[', ..] => Token::Label,
        [b'"' | b'\'', ..] => Token::Literal,
        [b'0'..=b'9', ..] => Token::Number,
        _ if !word.starts_with(is_in_name) => return Err(format!("{word:?} is no token")),
        _ if following.iter().find(|next| !next.starts_with('[')) == Some(&":") => {
            Token::RuleName(word)
        }
        _ => Token::Name,
    })
}

/// The length of the token, comment or blank that `text` starts with, unless it is never closed.
fn length(text: &str) -> Option<usize> {
    let through = |close: &str| Some(text[1..].find(close)? + 1 + close.len());
    let name = |text: &str| text.find(|next| !is_in_name(next)).unwrap_or(text.len());
    match text.as_bytes() {
        [b'/', b'/', ..] => through("\n").or(Some(text.len())),
        [b'/', b'*', ..] => through("*/"),
        [b'%', b'{', ..] => through("%}"),
        [b'%', b'%', ..] => Some(2),
        [b'%', ..] => Some(1 + name(&text[1..])),
        [b'[', ..] => through("]"),
        [b'{', ..] => nested(text, b'{', b'}'),
        [b'<', ..] => nested(text, b'<', b'>'),
        [b'"' | b'\'', ..] => quoted(text.as_bytes()),
        _ => Some(name(text).max(text.chars().next()?.len_utf8())),
    }
}

/// Brackets in strings, characters and comments do not count. A lone `'` starts a Rust lifetime.
fn nested(text: &str, open: u8, close: u8) -> Option<usize> {
    let (mut at, mut depth) = (1, 1);
    while depth > 0 {
        let byte = *text.as_bytes().get(at)?;
        depth += i32::from(byte == open) - i32::from(byte == close);
        at += match text.as_bytes()[at..] {
            [b'"', ..] | [b'/', b'/' | b'*', ..] | [b'\'', b'\\', ..] | [b'\'', _, b'\'', ..] => {
                length(&text[at..])?
            }
            _ => 1,
        };
    }
    Some(at)
}

fn quoted(text: &[u8]) -> Option<usize> {
    let mut at = 1;
    while *text.get(at)? != text[0] {
        at += if text[at] == b'\\' { 2 } else { 1 };
    }
    Some(at + 1)
}

fn is_in_name(character: char) -> bool {
    character.is_alphanumeric() || "_.-".contains(character)
}
