//! Which symbols have a value, and where it is kept.
//!
//! Yacc keeps one stack of a union type. Here each type has a stack of its own, so a value needs
//! no tag, and the compiler checks every action.

use super::{lists, references, rust};
use crate::{Grammar, Symbol};

pub(super) struct Values {
    /// The Rust type of each stack.
    pub(super) types: Vec<String>,
    /// The type that `%define api.token.type` gives all tokens, in place of a generated enum.
    pub(super) token_type: Option<String>,
    /// The user's own enum of tokens, from `%define api.token.enum`.
    pub(super) token_enum: Option<String>,
    /// What an action may fail with, from `%define api.error.type`.
    pub(super) error_type: Option<String>,
    pub(super) reads_places: bool,
    /// The names and types from `%parse-param`.
    pub(super) parameters: Vec<(String, String)>,
    of_terminals: Vec<Option<usize>>,
    of_nonterminals: Vec<Option<usize>>,
}

impl Values {
    pub(super) fn new(grammar: &Grammar) -> Self {
        let mut types: Vec<String> = Vec::new();
        let mut stack_for = |written: &str| stack_among(&mut types, written);
        let mut of_nonterminals: Vec<Option<usize>> = grammar
            .nonterminals
            .iter()
            .map(|symbol| symbol.value_type.as_deref().map(&mut stack_for))
            .collect();
        let defined = |variable: &str| grammar.definition(variable).map(|(value, _)| value);
        let token_type = defined("api.token.type");
        let is_read = references::terminals_read(grammar);
        let of_terminals = grammar.terminals().map(|terminal| {
            // With a token type of the user's own, a token's value is kept only if some action
            // reads it.
            let written = match token_type {
                Some(_) => token_type.filter(|_| is_read.contains(terminal)),
                None => grammar[terminal].value_type.as_deref(),
            };
            written.filter(|_| terminal.index() > 0).map(&mut stack_for)
        });
        let of_terminals: Vec<Option<usize>> = of_terminals.collect();
        for nonterminal in grammar.nonterminals() {
            if let Some((item, container)) = lists::item(grammar, nonterminal) {
                let stack = match item {
                    Symbol::Terminal(terminal) => of_terminals[terminal.index()],
                    Symbol::Nonterminal(inner) => of_nonterminals[inner.index()],
                };
                let full = format!("{container}<{}>", stack.map_or("()", |it| &types[it]));
                // The user may have another `Option`, yet `all : x* ;` must share the stack of `Vec<X>`.
                let short = full.splitn(3, "::").last();
                let declared = types.iter().position(|known| Some(known.as_str()) == short);
                of_nonterminals[nonterminal.index()] =
                    declared.or_else(|| Some(stack_among(&mut types, &full)));
            }
        }
        Self {
            types,
            token_type: token_type.map(rust::with_lifetimes),
            token_enum: defined("api.token.enum").map(rust::with_lifetimes),
            error_type: defined("api.error.type").map(rust::with_lifetimes),
            reads_places: references::reads_places(grammar),
            parameters: parameters(grammar),
            of_terminals,
            of_nonterminals,
        }
    }

    /// Whether each symbol's place is kept. An action's error has that of its rule.
    pub(super) fn keeps_places(&self) -> bool {
        self.reads_places || self.error_type.is_some()
    }

    pub(super) fn failure(&self) -> &str {
        self.error_type.as_deref().unwrap_or("std::convert::Infallible")
    }

    /// The types of the tokens' values, some perhaps several times.
    pub(super) fn token_types(&self) -> impl Iterator<Item = &str> {
        let stacks = self.of_terminals.iter().flatten();
        stacks.map(|&stack| &self.types[stack]).chain(&self.token_type).map(String::as_str)
    }

    pub(super) fn type_of(&self, symbol: impl Into<Symbol>) -> Option<&str> {
        Some(&self.types[self.stack_of(symbol)?])
    }

    /// The number of the stack that holds the values of `symbol`, if it has any.
    pub(super) fn stack_of(&self, symbol: impl Into<Symbol>) -> Option<usize> {
        match symbol.into() {
            Symbol::Terminal(terminal) => self.of_terminals[terminal.index()],
            Symbol::Nonterminal(nonterminal) => self.of_nonterminals[nonterminal.index()],
        }
    }
}

/// The number of the stack for a type, which is added if it is new.
fn stack_among(types: &mut Vec<String>, written: &str) -> usize {
    let wanted = rust::with_lifetimes(written);
    types.iter().position(|known| *known == wanted).unwrap_or_else(|| {
        types.push(wanted);
        types.len() - 1
    })
}

fn parameters(grammar: &Grammar) -> Vec<(String, String)> {
    let directives =
        grammar.directives().iter().filter(|directive| directive.name == "parse-param");
    let declarations = directives.flat_map(|directive| &directive.arguments);
    let parts = declarations.filter_map(|code| code.text.split_once(':'));
    // A `&mut` has a lifetime of its own, so that the caller gets it back while the values live on.
    let with_lifetimes = |written: &str| match written.trim().strip_prefix("&mut ") {
        Some(target) => format!("&'p mut {}", rust::with_lifetimes(target)),
        None => rust::with_lifetimes(written),
    };
    parts.map(|(name, written)| (name.trim().to_owned(), with_lifetimes(written))).collect()
}
