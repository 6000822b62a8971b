//! What Tab offers: commands, their arguments, keywords and names.

use mini_lexer::TokenKind;
use rustyline::completion::{FilenameCompleter, Pair};

use crate::repl::commands;
use crate::repl::session::BUILT_IN_FUNCTIONS;
use crate::syntax::Syntax;

/// Where the word at the end of `typed` starts, and what it could become.
pub fn complete(
    typed: &str,
    names: &[String],
    dialect_keywords: Option<&[String]>,
) -> rustyline::Result<(usize, Vec<Pair>)> {
    let pair = |word: &str| Pair { display: word.into(), replacement: word.into() };
    if typed.rsplit('\n').next().unwrap_or_default().trim().is_empty() {
        return Ok((typed.len(), vec![pair("    ")]));
    }
    let mut start = typed.trim_end_matches(|it: char| it.is_alphanumeric() || it == '_').len();
    let mut words: Vec<&str> = match typed[..start].trim() {
        ":" => {
            start = typed.find(':').unwrap_or_default();
            commands::names().collect::<Vec<_>>()
        }
        ":parser" => Syntax::parser_names().collect::<Vec<_>>(),
        before if before.starts_with(":l") => {
            return FilenameCompleter::new().complete_path(typed, typed.len());
        }
        _ => {
            let keywords = TokenKind::all().filter(|it| it.is_keyword()).map(TokenKind::spelling);
            let mut words: Vec<&str> = match dialect_keywords {
                Some(keywords) => keywords.iter().map(String::as_str).collect(),
                None => keywords.collect(),
            };
            words.extend(BUILT_IN_FUNCTIONS);
            words.extend(names.iter().map(String::as_str));
            words
        }
    };
    words.retain(|word| word.starts_with(&typed[start..]));
    words.sort_unstable();
    words.dedup();
    Ok((start, words.into_iter().map(pair).collect()))
}
