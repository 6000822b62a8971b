//! ANTLR 4: `sum : left=term ('+' term)* # Add ;`
//!
//! `declarations` goes through the files, and hands each rule to `parser_rule` or `lexer_rule`. The
//! parser rules become those of the grammar, and `tokens` gives the scanner the others.

mod characters;
mod declarations;
mod lexer_rule;
mod parser_rule;
mod tokens;

use mini_diagnostic::wording::quoted;
use rustc_hash::FxHashMap;

use super::is_token_name;
use super::scanner::Scanner;
use crate::approximation::Scope;
use crate::notation::cursor::Cursor;
use crate::notation::draft::{Draft, Spelling};
use crate::notation::ebnf::token::{Kind, Token, WrittenRule, name, rules};
use crate::notation::files::{Files, NamedFile};
use crate::runtime::Returned;
use crate::scanner::Specification;
use crate::{Approximation, Diagnostic, Grammar, Notation, Span, Style, TerminalId};
use declarations::Declarations;
pub(in crate::notation) use declarations::named_files;

const END_OF_INPUT: &str = "EOF";

pub(super) fn read(mut scanner: Scanner<'_, '_>, files: &Files<'_>) {
    let file = scan(&mut scanner, files);
    if !scanner.draft.syntax_errors.is_empty() {
        return scanner.parse(is_token_name);
    }
    if scanner.tokens.is_empty() && !file.lexer_rules.is_empty() {
        let message = "this ANTLR grammar has only lexer rules; give the file with the parser's";
        let error = scanner.error_at(Span::point(0), message);
        return scanner.draft.syntax_errors.push(*error);
    }
    choose_start(&mut scanner);
    note_precedence(&mut scanner);
    scanner.parse(is_token_name);
    if let Some(&end) = scanner.draft.by_spelling.get(&Spelling::Name(END_OF_INPUT.into())) {
        scanner.draft.symbols[end].is_end_of_input = true;
    }
    tokens::add(&mut scanner, &file);
}

/// The scanner that the lexer rules of `text` give for the terminals of any `grammar`.
pub(crate) fn read_lexer(
    text: &str,
    grammar: &Grammar,
) -> Result<(Specification, Vec<Approximation>), Vec<Diagnostic>> {
    let mut draft = Draft::new(Notation::Antlr, Style::default());
    let mut scanner = Scanner::new(text, &mut draft);
    let mut files = Files::alone(text, Notation::Antlr);
    for (_, span) in files.missing.drain(..) {
        let message = "in a lexer for another grammar, the files that it names are not read";
        scanner.approximate_at(
            span,
            Scope::Tokens,
            message,
            "copy their lexer rules into this file",
        );
    }
    let file = scan(&mut scanner, &files);
    let (rules, subroutines) = tokens::rules(&mut scanner, &file);
    let errors = [draft.syntax_errors, draft.vocabulary.errors].concat();
    if !errors.is_empty() {
        return Err(errors);
    }
    let with_terminal = |(token, mut rule): (Option<&str>, crate::scanner::Rule)| {
        if let Some(token) = token {
            let literal =
                file.lexer_rules.iter().find(|it| it.name == token).and_then(|it| it.text());
            let is_meant = |&it: &TerminalId| match &grammar[it].identifier {
                Some(identifier) => identifier == token,
                None => literal.is_some() && grammar[it].literal.as_deref() == literal,
            };
            rule.returned =
                Returned::Token(grammar.terminals().find(is_meant).unwrap_or(TerminalId::UNKNOWN));
        }
        rule
    };
    let rules = rules.into_iter().map(with_terminal).collect();
    let mut approximations = Vec::from_iter(draft.approximations.into_iter().map(|(_, it)| it));
    approximations.dedup_by(|one, other| one.warning.message == other.warning.message);
    Ok((Specification { rules, subroutines, ..draft.vocabulary.specification }, approximations))
}

fn scan<'text>(scanner: &mut Scanner<'text, '_>, files: &Files<'_>) -> Declarations<'text> {
    let (mut file, text) = (Declarations::default(), scanner.cursor.text);
    for part in &files.parts {
        scanner.cursor = Cursor { text: &text[..part.end], position: part.start };
        scanner.cursor.eat("\u{feff}");
        file.start_file();
        scanner.run(|scanner| file.declaration(scanner));
    }
    for (missing, span) in &files.missing {
        let path = quoted(&format!("{}.g4", missing.name()));
        if let NamedFile::Import(_) = missing {
            let message =
                format!("the imported file {path} is not found, so its rules are missing");
            let approximation =
                Approximation::new(Scope::Rules, *span, message, "put it beside this file");
            scanner.draft.approximations.push((None, approximation));
        } else {
            let message = format!("a text needs the lexer grammar {path}, which is not found");
            let error = Diagnostic::error("missing-lexer", message).at(*span, "");
            let help = "put it beside this file, or name it with `--lexer`";
            scanner.draft.vocabulary.errors.push(error.with_help(help));
        }
    }
    file
}

/// Unless the user chooses one, the start rule is the first with `EOF` that no other rule uses, or
/// else the very first. Every table adds the end of input to it, so a last `EOF` is dropped.
fn choose_start(scanner: &mut Scanner<'_, '_>) {
    let rules = rules(&scanner.tokens);
    let mut users = FxHashMap::<&str, Vec<&str>>::default();
    for rule in &rules {
        rule.body
            .iter()
            .filter_map(name)
            .for_each(|used| users.entry(used).or_default().push(rule.name));
    }
    let users_of = |name: &str| users.get(name).map_or(&[][..], Vec::as_slice);
    let has_end = |rule: &WrittenRule| rule.body.iter().any(|it| name(it) == Some(END_OF_INPUT));
    let is_start = |rule: &&WrittenRule| match &scanner.draft.style.start {
        Some(chosen) => chosen == rule.name,
        None => has_end(rule) && users_of(rule.name).iter().all(|&user| user == rule.name),
    };
    let Some(start) = rules.iter().find(is_start).or(rules.first()) else { return };
    let last_end = |(first, alternative): (usize, &[Token<'_>])| {
        (name(alternative.last()?)? == END_OF_INPUT).then(|| first + alternative.len() - 1)
    };
    let last_ends = Vec::from_iter(start.alternatives().into_iter().map(last_end));
    if !last_ends.iter().all(Option::is_some) {
        let message =
            "the start rule may end without `EOF`, and ANTLR then ignores the rest of the input";
        let help = "mini reads the whole input; to make ANTLR do so, end the rule with `EOF`";
        let approximation = Approximation::new(Scope::Remainder, start.span, message, help);
        scanner.draft.approximations.push((None, approximation));
    }
    let is_used = !users_of(start.name).is_empty();
    scanner.start = Some((start.name.to_owned(), start.span));
    for last in last_ends.into_iter().flatten().filter(|_| !is_used) {
        scanner.tokens[last].kind = Kind::Empty;
    }
}

/// ANTLR ranks the alternatives of a rule such as `e : e '*' e | e '+' e` by their order.
fn note_precedence(scanner: &mut Scanner<'_, '_>) {
    let is_ranked = |rule: &&WrittenRule| {
        let is_own = |token: Option<&Token<'_>>| token.and_then(name) == Some(rule.name);
        let alternatives = rule.alternatives();
        alternatives.iter().any(|(_, it)| is_own(it.first()))
            && alternatives.iter().any(|(_, it)| is_own(it.last()))
    };
    if let Some(rule) = rules(&scanner.tokens).iter().find(is_ranked) {
        let message = "a table does not take precedence from the order of alternatives, so this rule may have conflicts";
        let help = "`mini grammar parse` without `--method` follows that order, as ANTLR does";
        let note = Diagnostic::note("order-of-alternatives", message).at(rule.span, "");
        scanner.draft.diagnostics.push(note.with_help(help));
    }
}
