//! The names that a file defines or declares, and the names in angle brackets among its tokens.

use mini_diagnostic::Edit;
use rustc_hash::FxHashSet;

use super::Reader;
use super::heads::name_at;
use super::token::{Kind, Token};
use crate::notation::guess::{INFERRED, Reading};

#[derive(Default)]
pub(super) struct Names {
    /// The left sides that are written bare.
    pub(super) bare: FxHashSet<String>,
    /// The left sides that are written in angle brackets.
    pub(super) angled: FxHashSet<String>,
    /// What the right sides mention.
    pub(super) used: FxHashSet<String>,
    /// What is known to be a terminal, from a declaration or from the grammar that this one answers.
    pub(super) terminals: FxHashSet<String>,
}

impl Names {
    pub(super) fn define(&mut self, name: &Token) {
        let names = if name.kind == Kind::Angle { &mut self.angled } else { &mut self.bare };
        names.insert(name.text.clone());
    }

    pub(super) fn count(&self) -> usize {
        self.bare.len() + self.angled.len()
    }

    pub(super) fn has_rules(&self, text: &str) -> bool {
        self.bare.contains(text) || self.angled.contains(text)
    }

    pub(super) fn is_nonterminal(&self, token: &Token) -> bool {
        match token.kind {
            Kind::Word => self.bare.contains(&token.text),
            Kind::Angle => self.has_rules(&token.text),
            _ => false,
        }
    }

    /// Whether `token` is a word that has no rules.
    pub(super) fn is_other_word(&self, token: &Token) -> bool {
        token.kind == Kind::Word && !self.has_rules(&token.text)
    }

    /// Whether nothing is left to decide about `token`.
    pub(super) fn is_settled(&self, token: &Token) -> bool {
        self.is_nonterminal(token) || self.terminals.contains(&token.text)
    }

    /// Whether `tokens` are one nonterminal.
    pub(super) fn is_one_name(&self, tokens: &[Token]) -> bool {
        name_at(tokens)
            .is_some_and(|(name, length)| length == tokens.len() && self.is_nonterminal(&name))
    }
}

impl Reader<'_> {
    /// `tokens`, with one token for each name in angle brackets.
    pub(super) fn join_angle_names(&mut self, tokens: &[Token]) -> Vec<Token> {
        let (mut joined, mut at) = (Vec::new(), 0);
        while at < tokens.len() {
            let (token, length) = match name_at(&tokens[at..]) {
                Some((name, length))
                    if length == 1 || self.is_angle_name(&name, tokens, at, length) =>
                {
                    (name, length)
                }
                _ => (tokens[at].clone(), 1),
            };
            joined.push(token);
            at += length;
        }
        joined
    }

    /// Where no left side has angle brackets, `id<T>` is four symbols, and only a lone `<id>` is one.
    fn is_angle_name(&mut self, name: &Token, tokens: &[Token], at: usize, length: usize) -> bool {
        if self.names.angled.contains(&name.text) {
            return true;
        }
        let (inside, close) = (&tokens[at + 1..at + length - 1], &tokens[at + length - 1]);
        // LaTeX needs a space after `\langle`.
        let is_tight = close.touches_previous() && inside[0].touches_previous()
            || close.span.range().len() > 3;
        let is_plain = inside[0].kind == Kind::Word
            && inside.iter().all(|it| it.kind == Kind::Word || it.is_any("- . / '"));
        // Some writers have angle brackets around terminals too, as in `<+>`.
        let is_plain = is_plain
            || !self.names.angled.is_empty() && matches!(inside, [only] if only.kind == Kind::Sign);
        if !is_tight || !is_plain || self.is_ebnf || !self.names.angled.is_empty() {
            return is_tight && is_plain;
        }
        let stands_alone = (at == 0 || !name.touches_previous() || tokens[at - 1].is_any("| >"))
            && tokens.get(at + length).is_none_or(|it| !it.touches_previous() || it.is_any("| <"));
        if !stands_alone || !self.names.has_rules(&name.text) {
            return stands_alone;
        }
        let [open, close] = [tokens[at].span, close.span];
        let spaces = [open.end(), close.start()].map(|at| Edit::insert(at, " "));
        let terminals =
            Reading::edited("a name between two terminals", "put spaces around the name", spaces);
        let bare = [open, close].map(|span| Edit::new(span, " "));
        let one_name = Reading::edited("one nonterminal", "delete the angle brackets", bare);
        let is_name = name.text.chars().count() > 1;
        self.guesses.weigh(INFERRED, name.span, terminals, one_name, is_name);
        is_name
    }
}
