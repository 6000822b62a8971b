//! As much of C, C++ and Java as it takes to read an action: words, brackets, macros and functions.

use rustc_hash::FxHashMap;

use crate::notation::code::pieces;

/// The most words that an action may grow to by its macros.
const MOST_WORDS: usize = 5000;
const MOST_EXPANSIONS: usize = 200;

/// The words of `code` with their offsets: names, numbers, quoted texts and single signs.
pub(super) fn words(code: &str) -> impl Iterator<Item = (usize, &str)> {
    let words = pieces(code).map(|(offset, word, _)| (offset, word));
    words.filter(|(_, word)| !skip_comments(word).is_empty())
}

/// `text` without the blanks and comments at its start.
pub(super) fn skip_comments(mut text: &str) -> &str {
    loop {
        text = text.trim_start();
        let close = match text.as_bytes() {
            [b'/', b'*', ..] => "*/",
            [b'/', b'/', ..] => "\n",
            _ => return text,
        };
        text = text[2..].split_once(close).map_or("", |(_, rest)| rest);
    }
}

/// The name or number that `text` starts with, which may be empty.
pub(super) fn name_at(text: &str) -> &str {
    &text[..text.find(|it: char| !it.is_alphanumeric() && it != '_').unwrap_or(text.len())]
}

/// The value of a word such as `'+'` or `'\n'`.
pub(super) fn character(word: &str) -> Option<char> {
    match word.strip_prefix('\'')?.strip_suffix('\'')? {
        r"\n" => Some('\n'),
        r"\t" => Some('\t'),
        r"\r" => Some('\r'),
        r"\0" => Some('\0'),
        inner => inner.strip_prefix('\\').unwrap_or(inner).parse().ok(),
    }
}

/// The words inside the bracket that `words` starts with, and those after it.
pub(super) fn bracketed<Word: AsRef<str>>(words: &[Word]) -> (&[Word], &[Word]) {
    let mut depth = 0_isize;
    let close = words.iter().position(|word| {
        depth += nesting(word.as_ref());
        depth <= 0
    });
    let close = close.unwrap_or(words.len());
    (words.get(1..close).unwrap_or_default(), words.get(close + 1..).unwrap_or_default())
}

/// The parts of `words` between the `separator`s that are in no bracket.
pub(super) fn split<'all, Word: AsRef<str>>(
    words: &'all [Word],
    separator: &'static str,
) -> impl Iterator<Item = &'all [Word]> {
    let mut depth = 0;
    words.split(move |word| {
        depth += nesting(word.as_ref());
        depth <= 0 && word.as_ref() == separator
    })
}

fn nesting(word: &str) -> isize {
    isize::from(matches!(word, "(" | "[" | "{")) - isize::from(matches!(word, ")" | "]" | "}"))
}

/// The macros and functions that actions may use.
#[derive(Default)]
pub(super) struct Helpers<'code> {
    macros: FxHashMap<&'code str, Macro<'code>>,
    pub(super) functions: FxHashMap<&'code str, Vec<&'code str>>,
}

struct Macro<'code> {
    parameters: Option<Vec<&'code str>>,
    body: Vec<&'code str>,
}

impl<'code> Helpers<'code> {
    /// Adds what `code` defines.
    pub(super) fn add(&mut self, code: &'code str) {
        let (mut plain, mut directive_end) = (Vec::new(), 0);
        for (offset, word) in words(code) {
            if offset >= directive_end && word == "#" {
                let mut lines = code[offset..].split_inclusive('\n');
                directive_end = offset;
                while lines.next().is_some_and(|line| {
                    directive_end += line.len();
                    line.trim_end().ends_with('\\')
                }) {}
                self.add_macro(&code[offset + 1..directive_end]);
            } else if offset >= directive_end {
                plain.push(word);
            }
        }
        let mut rest = plain.as_slice();
        while let [name, after @ ..] = rest {
            rest = after;
            if after.first() == Some(&"(") {
                rest = bracketed(after).1;
                while let [word, after @ ..] = rest
                    && (*word == "." || *word == "," || !name_at(word).is_empty())
                    && after.first() != Some(&"(")
                {
                    rest = after;
                }
                if rest.first() == Some(&"{") {
                    let (body, after) = bracketed(rest);
                    self.functions.insert(name, body.to_vec());
                    rest = after;
                }
            }
        }
    }

    fn add_macro(&mut self, directive: &'code str) {
        let Some(rest) = directive.trim_start().strip_prefix("define") else { return };
        let (name, rest) = rest.trim_start().split_at(name_at(rest.trim_start()).len());
        let all: Vec<&str> = words(rest).map(|(_, word)| word).filter(|&it| it != "\\").collect();
        let (parameters, body) = match rest.starts_with('(').then(|| bracketed(&all)) {
            Some((list, body)) => (Some(list.iter().step_by(2).copied().collect()), body.to_vec()),
            None => (None, all),
        };
        self.macros.insert(name, Macro { parameters, body });
    }

    /// The words of `code` with its macros replaced, except for the names to `keep`.
    ///
    /// It gives `None` if that grows too long.
    pub(super) fn expand(&self, code: &[&str], keep: impl Fn(&str) -> bool) -> Option<Vec<String>> {
        let mut words: Vec<String> = code.iter().map(|&word| word.to_owned()).collect();
        let (mut index, mut expansions) = (0, 0);
        while let Some(word) = words.get(index) {
            let is_call = words.get(index + 1).is_some_and(|it| it == "(");
            let found = self.macros.get(word.as_str());
            let Some(found) =
                found.filter(|it| !keep(word) && (is_call || it.parameters.is_none()))
            else {
                index += 1;
                continue;
            };
            let (list, after) = match found.parameters {
                Some(_) => bracketed(&words[index + 1..]),
                None => (&[][..], &words[index + 1..]),
            };
            let (body, end) = (found.applied_to(list)?, words.len() - after.len());
            words.splice(index..end, body);
            expansions += 1;
            if expansions > MOST_EXPANSIONS {
                return None;
            }
        }
        (words.len() <= MOST_WORDS).then_some(words)
    }
}

impl Macro<'_> {
    fn applied_to(&self, list: &[String]) -> Option<Vec<String>> {
        let arguments: Vec<&[String]> = split(list, ",").collect();
        let (mut result, mut hashes) = (Vec::<String>::new(), 0);
        for &word in &self.body {
            if word == "#" {
                hashes += 1;
                continue;
            }
            let index = self.parameters.iter().flatten().position(|&it| it == word);
            let own = [word.to_owned()];
            let words = index.and_then(|it| arguments.get(it).copied()).unwrap_or(&own);
            match (std::mem::take(&mut hashes), result.last_mut()) {
                (1, _) => result.push("\"\"".to_owned()),
                (2, Some(last)) => last.push_str(&words.concat()),
                _ => result.extend_from_slice(words),
            }
            if result.iter().map(String::len).sum::<usize>() > MOST_WORDS {
                return None;
            }
        }
        Some(result)
    }
}
