//! The relatives of EBNF: ANTLR 4, ABNF, the W3C's EBNF, Lark, LBNF and Python's PEG.
//!
//! They differ in how they spell rules, and in what else they hold. So each has a scanner that
//! gives the tokens of EBNF and leaves out the rest, and EBNF's parser does the remainder.

mod abnf;
mod antlr;
mod lark;
mod lbnf;
mod lexer_rules;
mod operands;
mod peg;
mod scanner;
mod w3c;

use mini_diagnostic::wording::quoted;
use rustc_hash::FxHashSet;

use super::token::{Kind, Token};
use crate::notation::draft::{Draft, Spelling};
use crate::{Diagnostic, Notation};
use scanner::Scanner;

pub(in crate::notation) fn read(text: &str, draft: &mut Draft) {
    let mut scanner = Scanner::new(text, draft.notation, draft.style.start.clone());
    let scanned = match draft.notation {
        Notation::Antlr => antlr::scan(&mut scanner),
        Notation::Abnf => abnf::scan(&mut scanner),
        Notation::Lark => lark::scan(&mut scanner),
        Notation::Lbnf => lbnf::scan(&mut scanner),
        Notation::Peg => peg::scan(&mut scanner),
        _ => w3c::scan(&mut scanner),
    };
    draft.syntax_errors.append(&mut scanner.errors);
    if draft.syntax_errors.is_empty() {
        draft.syntax_errors.extend(scanned.err().map(|error| *error));
    }
    draft.pattern_lines.append(&mut scanner.pattern_lines);
    let Scanner { mut tokens, mut remarks, literals, opaque, start, mut directives, .. } = scanner;
    directives.extend(super::lexical::extract(text, draft, &mut tokens, &opaque, &mut remarks));
    let is_declared = |name: &str| {
        directives.iter().any(|it| it.name == "pattern" && it.arguments[0].text == name)
    };
    super::parse(text, tokens, draft);
    draft.start = start.map(|(name, span)| (draft.symbol(Spelling::Name(name), span), span));

    let defined: FxHashSet<_> = draft.rules.iter().map(|rule| rule.lhs).collect();
    for (_, entry) in draft.symbols.iter_mut().enumerate().filter(|(it, _)| !defined.contains(it)) {
        let name = entry.spelling.text();
        let is_meant = entry.is_token
            || is_declared(name)
            || opaque.contains(&entry.span.start())
            || match draft.notation {
                Notation::Abnf => abnf::is_core_rule(name),
                Notation::Lbnf => lbnf::is_built_in(name),
                Notation::W3c => false,
                _ => is_token_name(name),
            }
            || literals.iter().any(|(token, _)| token == name);
        if !is_meant {
            let message = format!("{} has no rules, so it is taken as a terminal", quoted(name));
            remarks.add(Diagnostic::warning("undefined-symbol", message).at(entry.span, ""));
        }
        entry.is_token = true;
    }
    for (name, literal) in literals {
        if let Some(&token) = draft.by_spelling.get(&Spelling::Name(name))
            && let Some(Token { kind: Kind::Symbol(literal), span }) = literal
        {
            let literal = draft.symbol(literal, span);
            draft.alias(token, literal);
        }
    }
    draft.directives = directives;
    draft.diagnostics.append(&mut remarks.0);
}

/// ANTLR, Lark and Python start a token's name with a capital.
fn is_token_name(name: &str) -> bool {
    name.trim_start_matches('_').starts_with(char::is_uppercase)
}

/// The name that a token spells.
fn name<'token>(token: &'token Token<'_>) -> Option<&'token str> {
    match &token.kind {
        Kind::Symbol(Spelling::Name(name)) => Some(name),
        _ => None,
    }
}

/// The left sides, with their places among the tokens.
fn heads<'token>(tokens: &'token [Token<'_>]) -> Vec<(usize, &'token str)> {
    let pairs = tokens.windows(2).enumerate().filter(|(_, pair)| pair[1].kind == Kind::Arrow);
    pairs.filter_map(|(index, pair)| Some((index, name(&pair[0])?))).collect()
}

/// The steps that need all the rules.
impl Scanner<'_> {
    /// Makes the rule called `start` the start rule, if there is one.
    fn start_at_start(&mut self) {
        let head = heads(&self.tokens).into_iter().find(|&(_, name)| name == "start");
        self.start = head.map(|(index, name)| (name.to_owned(), self.tokens[index].span));
    }
}
