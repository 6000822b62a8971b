//! The elements and commands of ANTLR's lexer rules.

use regex_syntax::hir::{Hir, Look};

use super::super::scanner::Scanner;
use super::declarations::{name, target_code};
use super::parser_rule::{element_options, shared_element};
use super::{END_OF_INPUT, characters};
use crate::Span;
use crate::approximation::Scope;
use crate::notation::Read;
use crate::notation::draft::Spelling;
use crate::notation::ebnf::expressions::Expressions;
use crate::notation::ebnf::token::{self, Kind, Token};
use crate::scanner::Expression;
use crate::scanner::expression::{Case, complement};

pub(super) struct LexerRule<'text> {
    pub(super) name: &'text str,
    pub(super) span: Span,
    /// A fragment is in no mode.
    pub(super) mode: Option<usize>,
    /// The whole rule, from its name on.
    pub(super) tokens: Vec<Token<'text>>,
    pub(super) commands: Vec<Command<'text>>,
    pub(super) has_options: bool,
}

/// `skip`, `pushMode(INSIDE)` or the like.
pub(super) struct Command<'text> {
    pub(super) name: &'text str,
    pub(super) argument: &'text str,
    pub(super) span: Span,
}

impl<'text> LexerRule<'text> {
    pub(super) fn new(name: &'text str, span: Span, mode: Option<usize>) -> Self {
        Self { name, span, mode, tokens: Vec::new(), commands: Vec::new(), has_options: false }
    }

    /// Its literal, if it is no more than one. A parser rule may then write that for the token.
    pub(super) fn literal(&self) -> Option<&Token<'text>> {
        // ANTLR knows such a rule by a few patterns, and this is all that they allow.
        let arguments = self.commands.iter().filter(|it| !it.argument.is_empty()).count();
        match &self.tokens[..] {
            _ if self.has_options || self.commands.len() > 2 || arguments > 1 => None,
            [_, _, only @ Token { kind: Kind::Symbol(Spelling::Quoted(_)), .. }, _] => {
                self.mode.and(Some(only))
            }
            _ => None,
        }
    }

    pub(super) fn text(&self) -> Option<&str> {
        let Kind::Symbol(literal) = &self.literal()?.kind else { return None };
        Some(literal.text())
    }

    pub(super) fn element(&mut self, scanner: &mut Scanner<'text, '_>, case: Case) -> Read<()> {
        if scanner.at("'") {
            literal_or_range(scanner, case)?;
        } else if scanner.at("[") {
            let set = characters::set(scanner, case)?;
            scanner.push_class(Some(set.into()));
        } else if scanner.cursor.eat(".") {
            scanner.push_class(Some(Expression::any_character()));
        } else if scanner.cursor.eat("~") {
            let operand = scanner.operand(|scanner| self.element(scanner, case))?;
            let class = |it: &Token<'_>| scanner.classes.remove_entry(&it.span.start());
            let mut members = Expressions::new(&[], operand.iter().filter_map(class).collect());
            let Some(set) = members.of_tokens(&operand).and_then(|it| it.to_set()) else {
                return Err(scanner.error("only single characters, ranges and sets can follow `~`"));
            };
            scanner.push_class(Some(complement(set).into()));
        } else if scanner.cursor.eat("->") {
            self.commands(scanner)?;
        } else if scanner.at("<") {
            element_options(scanner)?;
        } else if scanner.skip_action()? {
            code(scanner);
        } else {
            shared_element(scanner)?;
            if scanner.tokens.pop_if(|last| token::name(last) == Some(END_OF_INPUT)).is_some() {
                scanner.push_class(Some(Expression::Regular(Hir::look(Look::End))));
            }
        }
        Ok(())
    }

    fn commands(&mut self, scanner: &mut Scanner<'text, '_>) -> Read<()> {
        loop {
            let ((command, span), mut argument) = (name(scanner)?, "");
            if scanner.eat("(")? {
                argument = name(scanner)?.0;
                if !scanner.eat(")")? {
                    return Err(scanner.expected("`)`"));
                }
            }
            self.commands.push(Command { name: command, argument, span });
            if !scanner.eat(",")? {
                return Ok(());
            }
        }
    }
}

fn literal_or_range(scanner: &mut Scanner<'_, '_>, case: Case) -> Read<()> {
    let (start, codes) = (scanner.from, characters::literal(scanner)?);
    let before = scanner.cursor;
    if scanner.eat("..")? && scanner.advance()? && scanner.at("'") {
        let last = characters::literal(scanner)?;
        scanner.from = start;
        let (&[first], &[last]) = (&codes[..], &last[..]) else {
            return Err(scanner.error("each end of a range must be one character"));
        };
        scanner.push_class(Some(characters::range_in(case, first, last).into()));
        return Ok(());
    }
    (scanner.cursor, scanner.from) = (before, start);
    scanner.classes.insert(start, Some(characters::text_in(case, codes.iter().copied())));
    let text = String::from_iter(codes.into_iter().filter_map(char::from_u32));
    scanner.push(Kind::Symbol(Spelling::Quoted(text)));
    Ok(())
}

/// Deals with the action or predicate that has just been passed.
fn code(scanner: &mut Scanner<'_, '_>) {
    let inside = scanner.written().trim_matches(['{', '}', ' ']);
    if !scanner.cursor.eat("?") {
        return target_code(scanner, None);
    }
    scanner.draft.vocabulary.specification.may_pass_over_rules = true;
    match inside {
        "true" => {}
        "false" => scanner.push_class(Some(Expression::choice(Vec::new()))),
        _ => {
            let message = "the predicates of lexer rules are taken to be true";
            let help = "where one is false, ANTLR takes another token";
            scanner.approximate_at(scanner.first_line(), Scope::Tokens, message, help);
        }
    }
}
