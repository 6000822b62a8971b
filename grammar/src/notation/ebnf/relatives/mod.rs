//! The relatives of EBNF: ANTLR 4, ABNF, the W3C's EBNF, Lark, LBNF and Python's PEG.
//!
//! They differ in how they spell rules, and in what else they hold. So each has a scanner that
//! gives the tokens of EBNF and the rules for the tokens of a text, and EBNF's parser does the rest.

mod abnf;
pub(in crate::notation) mod antlr;
mod by_character;
mod lark;
mod lbnf;
mod operands;
mod peg;
mod scanner;
mod w3c;

use mini_diagnostic::wording::quoted;

use super::token::{Kind, Token, name, rules};
use crate::notation::draft::{Draft, DraftSymbol, Purpose, Spelling};
use crate::notation::files::Files;
use crate::notation::token_patterns::PatternLine;
use crate::scanner::{Expression, Rule};
use crate::{Diagnostic, Notation};
use scanner::Scanner;

pub(in crate::notation) fn read(files: &Files<'_>, draft: &mut Draft) {
    let scanner = Scanner::new(&files.text, draft);
    match scanner.draft.notation {
        Notation::Antlr => antlr::read(scanner, files),
        Notation::Abnf => abnf::read(scanner),
        Notation::Lark => lark::read(scanner),
        Notation::Lbnf => lbnf::read(scanner),
        Notation::Peg => peg::read(scanner),
        _ => w3c::read(scanner),
    }
}

/// ANTLR, Lark and Python start a token's name with a capital.
fn is_token_name(name: &str) -> bool {
    name.trim_start_matches('_').starts_with(char::is_uppercase)
}

/// The steps that need all the rules.
impl<'text> Scanner<'text, '_> {
    /// Adds the rules to the draft. A name without rules gets a warning unless it `is_token`.
    fn parse(&mut self, is_token: impl Fn(&str) -> bool) {
        let (mut tokens, draft) = (std::mem::take(&mut self.tokens), &mut *self.draft);
        let lexical = match draft.purpose {
            Purpose::Analysis => super::lexical::extract(&mut tokens, self.classes.clone(), draft),
            Purpose::Text => Vec::new(),
        };
        super::parse(self.cursor.text, tokens, draft);
        draft.add_named_token_rules(lexical);
        let start = self.start.take();
        draft.start = start.map(|(name, span)| (draft.symbol(Spelling::Name(name), span), span));
        let (has_rules, mut undefined) = (draft.has_rules(), Vec::new());
        for (entry, _) in
            draft.symbols.iter_mut().zip(has_rules).filter(|(_, has_rules)| !has_rules)
        {
            let name = entry.spelling.text();
            let is_declared = |line: &PatternLine| {
                line.name.as_ref().is_some_and(|(own, _)| *own == entry.spelling)
            };
            let is_meant = entry.is_token
                || self.classes.contains_key(&entry.span.start())
                || is_token(name)
                || draft.pattern_lines.iter().any(is_declared);
            if !is_meant {
                let message =
                    format!("{} has no rules, so it is taken as a terminal", quoted(name));
                undefined.push(Diagnostic::warning("undefined-symbol", message).at(entry.span, ""));
            }
            entry.is_token = true;
        }
        draft.add_undefined(undefined);
    }

    /// Takes out the rules whose names are such.
    fn take_rules(&mut self, is_taken: impl Fn(&str) -> bool) -> Vec<Token<'text>> {
        let mut is_wanted = vec![false; self.tokens.len()];
        for rule in rules(&self.tokens).iter().filter(|rule| is_taken(rule.name)) {
            is_wanted[rule.first..][..rule.body.len() + 2].fill(true);
        }
        let mut is_wanted = is_wanted.into_iter();
        self.tokens.extract_if(.., |_| is_wanted.next() == Some(true)).collect()
    }

    /// Makes the rule called `start` the start rule, if there is one.
    fn start_at_start(&mut self) {
        let rule = rules(&self.tokens).into_iter().find(|rule| rule.name == "start");
        self.start = rule.map(|rule| (rule.name.to_owned(), rule.span));
    }

    /// Lets `literal` stand for the token `name`, if the rules use either.
    fn alias(&mut self, name: &str, literal: &Token<'_>) {
        let (name, draft) = (Spelling::Name(name.to_owned()), &mut *self.draft);
        if let Kind::Symbol(text) = &literal.kind
            && let Some(&token) = draft.by_spelling.get(&name)
        {
            let literal = draft.symbol(text.clone(), literal.span);
            draft.alias(token, literal);
        }
    }

    /// Gives one of the notation's own tokens its pattern, if the rules use it.
    fn add_built_in(&mut self, name: &str, rule: Rule) {
        let has_rules = self.draft.has_rules();
        let symbol = self.draft.by_spelling.get(&Spelling::Name(name.to_owned()));
        if let Some(&symbol) = symbol.filter(|&&symbol| !has_rules[symbol]) {
            self.draft.add_token_rule(
                Some(symbol),
                Rule { span: self.draft.symbols[symbol].span, ..rule },
            );
        }
    }

    /// Makes each character a token of its own. `other` gives the meaning of a symbol that is no class.
    fn spell_out(&mut self, other: impl Fn(&Spelling) -> Option<Expression>) {
        let meaning = |(symbol, entry): (usize, &DraftSymbol)| {
            let class = self.classes.get(&entry.span.start()).cloned();
            Some((symbol, class.unwrap_or_else(|| other(&entry.spelling))?.regular()?.clone()))
        };
        let terminals = self.draft.symbols.iter().enumerate().filter(|(_, entry)| entry.is_token);
        let meanings = Vec::from_iter(terminals.filter_map(meaning));
        by_character::spell_out(self.draft, &meanings);
    }

    /// The name of the rule that is being scanned.
    fn present_rule(&self) -> Option<&str> {
        let arrow = self.tokens.iter().rposition(|token| token.kind == Kind::Arrow)?;
        name(&self.tokens[arrow.checked_sub(1)?])
    }
}
