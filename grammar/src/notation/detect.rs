//! Tells a file's notation from its name, or else from its content.

use std::path::Path;

use super::cursor::LINE_ENDS;
use super::{Notation, Style, marks, plain, unsupported};
use crate::Diagnostic;

impl Notation {
    /// As [`of_file`](Self::of_file), but a notation that is known and not read is an error.
    pub fn detect(path: &Path, text: &str) -> Result<Self, Box<Diagnostic>> {
        let notation = Self::of_file(path, text);
        let ending = path.extension().unwrap_or_default().to_ascii_lowercase();
        let Some(refusal) = unsupported::refusal(&ending.to_string_lossy(), text) else {
            return Ok(notation);
        };
        // BNF and EBNF take almost any text, so that they read a file proves nothing.
        let is_certain = match notation {
            Self::Bnf | Self::Ebnf => plain::survey(text).0.is_some(),
            _ => notation.read(text, &Style::default(), &[]).is_ok(),
        };
        if is_certain { Ok(notation) } else { Err(Box::new(refusal)) }
    }

    /// Replaces the help of a syntax error if the whole file seems to be in another notation.
    pub(super) fn with_likely_notation(self, error: Diagnostic, text: &str) -> Diagnostic {
        let help = match marks::relative(text) {
            Some(other) if other == self => None,
            Some(other) => Some(format!("this looks like {other}; `--notation` chooses that")),
            None => unsupported::refusal("", text).map(|refusal| refusal.message),
        };
        match help {
            Some(help) => error.with_help(format!("the file is read as {self}, but {help}")),
            None => error,
        }
    }

    /// The notation of a file: by its ending if that is known, or else by `text`. The default is BNF.
    pub fn of_file(path: &Path, text: &str) -> Self {
        let ending = path.extension().unwrap_or_default().to_ascii_lowercase();
        let lines = || text.split(LINE_ENDS).map(str::trim);
        let starts_with_any =
            |line: &str, starts: &[&str]| starts.iter().any(|start| line.starts_with(start));
        match ending.to_str().unwrap_or_default() {
            "y" | "yy" | "ypp" | "yacc" | "jison" => Self::Yacc,
            "cup" => Self::Cup,
            "g4" => Self::Antlr,
            "abnf" => Self::Abnf,
            "lark" => Self::Lark,
            "cf" | "lbnf" => Self::Lbnf,
            "gram" => Self::Peg,
            _ if text.contains("%style")
                && let (Some(declared), _) = plain::survey(text) =>
            {
                declared
            }
            // Its comments may start with `%%`.
            "tex" if plain::survey(text).1 => Self::Ebnf,
            "tex" => Self::Bnf,
            "ebnf" => marks::relative(text).unwrap_or(Self::Ebnf),
            _ if lines().any(|line| {
                starts_with_any(line, &["%%", "%{", "%union"])
                    || line.starts_with('%') && line.contains("%%")
            }) =>
            {
                Self::Yacc
            }
            _ if lines().any(declares_cup_nonterminals) => Self::Cup,
            other => marks::relative(text).unwrap_or_else(|| {
                let mixes_brackets = other != "bnf"
                    && lines().any(quotes_a_bracket)
                    && lines().any(has_bare_repetition);
                if mixes_brackets || plain::survey(text).1 { Self::Ebnf } else { Self::Bnf }
            }),
        }
    }
}

fn declares_cup_nonterminals(line: &str) -> bool {
    let mut words = line.split_whitespace().skip_while(|&word| word == "non");
    line.starts_with("non")
        && matches!(words.next(), Some("terminal" | "nonterminal"))
        && words.next().is_some_and(|name| name.starts_with(char::is_alphabetic))
}

fn quotes_a_bracket(line: &str) -> bool {
    ["'('", "\"(\"", "'{'", "\"{\"", "'['", "\"[\""].iter().any(|quoted| line.contains(quoted))
}

/// If a file quotes some brackets, its bare brackets are probably EBNF's.
fn has_bare_repetition(line: &str) -> bool {
    line.split_whitespace()
        .any(|word| word.starts_with(['{', '[']) || word.ends_with(")*") || word.ends_with(")+"))
}
