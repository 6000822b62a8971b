//! Targets that go through a whole command. A form feed parts an input that stands for two files.

use std::io::{self, Write};

use mini_grammar::regex::{self, Limit, Plus, Regex};
use mini_grammar::{Diagnostic, Method};
use mini_workbench::grammar::{self, GenerateOptions, GrammarInput};
use mini_workbench::regex::{AutomatonFormat, Pattern};
use mini_workbench::{Format, Host, Source, SourceMap, TableFormat, diagnostics, encoding_named};

use crate::{check_places, choice};

/// Draws every diagnostic, and keeps nothing.
struct Discard(io::Sink);

impl Host for Discard {
    fn output(&mut self) -> &mut dyn Write {
        &mut self.0
    }

    fn report(&mut self, found: &[Diagnostic], sources: &SourceMap) {
        for diagnostic in found.iter().take(3) {
            diagnostics::text(diagnostic, sources, false);
            diagnostics::json(diagnostic, sources);
        }
    }
}

fn host() -> Discard {
    Discard(io::sink())
}

fn input(name: &str, text: &str) -> GrammarInput {
    let mut input = GrammarInput::new(Some(Source::new(name, text)));
    input.max_states = 500;
    input
}

fn parts(text: &str) -> (&str, &str) {
    text.split_once('\x0c').unwrap_or((text, ""))
}

pub fn lexer(text: &str) {
    let (lexer, sample) = parts(text);
    let mut input = input("g.y", include_str!("../../tests/lexers/idioms.y"));
    input.lexer = Some(Source::new("g.l", lexer));
    _ = grammar::tokens(input, |_| Ok(Source::new("text", sample)), Format::Text, &mut host());
}

pub fn generator(text: &str) {
    let ((rules, lexer), choice) = (parts(text), choice(text));
    let mut input = input("g", rules);
    input.lexer = (!lexer.is_empty()).then(|| Source::new("g.l", lexer));
    if choice & 3 == 0 {
        input.method = Method::Ll1;
    }
    let mut options = GenerateOptions::default();
    options.compress = choice & 4 != 0;
    options.no_actions = choice & 24 == 0;
    _ = grammar::generate(input, options, &mut host());
}

pub fn table(text: &str) {
    let format = if text.len().is_multiple_of(2) { Format::Text } else { Format::Json };
    for method in [Method::LALR, Method::Ll1] {
        let mut input = input("g.bnf", include_str!("../seeds/table.bnf"));
        input.method = method;
        _ = grammar::table_against(input, &Source::new("answer", text), format, &mut host());
    }
}

pub fn regex(text: &str) {
    let ((written, sample), choice) = (parts(text), choice(text));
    let (plus, limit) = (if choice & 3 == 0 { Plus::Union } else { Plus::Repeat }, Limit(200));
    let parsed = match Regex::parse(written, plus) {
        Ok((parsed, notes)) => {
            check_places(&notes, written);
            parsed
        }
        Err(error) => return check_places([&*error], written),
    };
    if let Ok(nfa) = regex::thompson(&parsed, limit)
        && let Ok(subsets) = regex::subsets(&nfa, limit)
        && let Ok(minimal) = regex::minimize(&subsets.dfa, limit)
    {
        let difference = regex::shortest_difference(&subsets.dfa, &minimal.dfa, limit);
        assert!(!matches!(difference, Ok(Some(_))), "minimising changed the language");
    }
    let mut pattern = Pattern::new(Source::new("pattern", written));
    (pattern.plus, pattern.limit) = (plus, limit);
    _ = match choice / 4 % 4 {
        0 => mini_workbench::regex::nfa(&pattern, AutomatonFormat::Svg, &mut host()),
        1 => mini_workbench::regex::minimal_dfa(&pattern, AutomatonFormat::Dot, &mut host()),
        _ => mini_workbench::regex::match_text(&pattern, sample, TableFormat::Text, &mut host()),
    };
}

pub fn encoding(bytes: &[u8]) {
    let names = ["utf8", "utf16", "utf16be", "sjis", "eucjp", "gbk", "latin1", "iso-2022-jp"];
    let named = encoding_named(names[bytes.len() % names.len()]).unwrap();
    for chosen in [None, Some(named)] {
        // `--write` may refuse a file, but must not change one whose text is the same.
        if let Ok(source) = Source::decode("file", bytes.to_vec(), chosen, &mut host())
            && let Ok(written) = source.encode(bytes, &source.text)
        {
            assert_eq!(written, bytes);
        }
    }
}
