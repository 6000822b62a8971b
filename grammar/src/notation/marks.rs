//! Tells EBNF's relatives by what only each of them writes.

use super::cursor::LINE_ENDS;
use super::draft::Draft;
use super::files::Files;
use super::{Notation, Style, ebnf};

/// The relative of EBNF that `text` is written in, if any.
pub(super) fn relative(text: &str) -> Option<Notation> {
    // A token's pattern is alike in every notation.
    let is_own = |line: &&str| !line.starts_with("%token") && !line.starts_with("%skip");
    let lines =
        || text.trim_start_matches('\u{feff}').split(LINE_ENDS).map(str::trim).filter(is_own);
    if is_antlr(text) {
        return Some(Notation::Antlr);
    }
    if lines().any(|line| line.starts_with("%import common")) {
        return Some(Notation::Lark);
    }
    // A weaker mark counts only if the whole file can be read in that notation.
    let fits = |notation, is_mark: fn(&str) -> bool| {
        let reads = || {
            let mut draft = Draft::new(notation, Style::default());
            ebnf::relatives::read(&Files::alone(text, notation), &mut draft);
            draft.syntax_errors.is_empty()
        };
        (lines().any(is_mark) && reads()).then_some(notation)
    };
    fits(Notation::Lbnf, is_labelled_rule)
        .or_else(|| fits(Notation::Lark, has_lark_mark))
        .or_else(|| fits(Notation::Peg, has_peg_mark))
        .or_else(|| fits(Notation::W3c, has_character_class))
        .or_else(|| {
            let is_plain_bnf = text.contains("\" | ")
                || lines().any(|line| line.starts_with('<') && line.contains("> ="));
            if is_plain_bnf { None } else { fits(Notation::Abnf, has_abnf_mark) }
        })
}

fn is_name(text: &str) -> bool {
    text.starts_with(|first: char| first.is_alphabetic() || first == '_')
        && text.chars().all(|next| next.is_alphanumeric() || next == '_')
}

pub(crate) fn is_antlr(text: &str) -> bool {
    text.trim_start_matches('\u{feff}').split(LINE_ENDS).any(is_antlr_header)
}

/// `grammar Name;`
fn is_antlr_header(line: &str) -> bool {
    let words = line.split_once(';').map_or("", |(header, _)| header).split_whitespace();
    let words: Vec<&str> = words.take(4).collect();
    matches!(words[..], ["grammar", name] | ["parser" | "lexer", "grammar", name] if is_name(name))
}

/// `Label. Category ::= ... ;`
fn is_labelled_rule(line: &str) -> bool {
    let head = line.split_once("::=").and_then(|(head, _)| head.split_once('.'));
    line.contains(';')
        && head.is_some_and(|(label, lhs)| is_name(label.trim()) && is_name(lhs.trim()))
}

/// `?name:`, `%ignore` or `NAME: /pattern/`
fn has_lark_mark(line: &str) -> bool {
    line.starts_with("%ignore ")
        || line.split_once(':').is_some_and(|(name, body)| {
            let pattern = body.trim().strip_prefix('/').and_then(|rest| rest.strip_suffix('/'));
            name.strip_prefix('?').is_some_and(|name| is_name(name.trim()))
                || is_name(name.trim()) && pattern.is_some_and(|it| it.contains(['[', '\\']))
        })
}

/// `name[type]:`, `&'x'`, `!'x'` or `','.item+`
fn has_peg_mark(line: &str) -> bool {
    let typed = line
        .split_once("]:")
        .or_else(|| line.split_once("] (memo):"))
        .and_then(|(head, _)| head.split_once('['));
    typed.is_some_and(|(name, _)| is_name(name))
        || line.split_whitespace().any(|word| {
            word.starts_with("&'") || word.starts_with("!'") || word.starts_with("','.")
        })
}

/// `[a-z]`, `[0-9]`, `[^x]` or `#x20`
fn has_character_class(line: &str) -> bool {
    ["[a-z", "[A-Z", "[0-9", "[1-9", "[^", "#x"].iter().any(|mark| line.contains(mark))
}

/// `=/`, `%x41`, `*(`, `1*DIGIT` or `"a" / "b"`
fn has_abnf_mark(line: &str) -> bool {
    line.contains("\" / \"")
        || line.split_whitespace().any(|word| {
            word == "=/"
                || word.starts_with("%x")
                || word.starts_with("1*") && word.len() > 2
                || word.starts_with("*(")
        })
}
