//! Decides whether brackets are terminals, as in BNF, or notation, as in EBNF.

use rustc_hash::FxHashSet;

use super::Reader;
use super::layout::Rule;
use super::token::{
    Kind, Token, bracket_pairs, has_unmatched_bracket, holds_choice, is_postfix, outer_pairs,
    span_of,
};
use crate::notation::guess::{BRACKETS, Doubt};

const GROUPS: Doubt = Doubt::new(BRACKETS, "groups", ("terminals", "no"), "a group of EBNF");
const NOTATION: Doubt =
    Doubt::new(BRACKETS, "notation", ("a terminal, as in BNF", "bnf"), "an operator of EBNF");
/// A bound on looking into brackets, which keeps reading linear where they nest.
const MOST_INSIDE: usize = 100;

impl Reader<'_> {
    /// Lecture notes write `( + term )*` in a grammar whose other brackets are terminals.
    pub(super) fn infer_groups(&mut self, rules: &[Rule]) -> bool {
        let repeated = rules.iter().flat_map(|Rule { body, .. }| {
            let pairs = groups(body).filter(|&(_, close)| is_postfix(body, close + 1));
            pairs.map(|(open, close)| &body[open..=close + 1])
        });
        let repeated = Vec::from_iter(repeated);
        let Some(first) = repeated.first() else { return false };
        // As terminals, the two brackets would be in different alternatives.
        if repeated.iter().any(|group| holds_choice(group, 0, group.len() - 2)) {
            self.note("`( )*` repeats, and other brackets are terminals");
            return true;
        }
        // `(R)*` may be a rule about regular expressions.
        let is_likely = repeated.iter().any(|group| group.len() > 4 || group[1].text.len() > 2);
        self.guesses.about_style(&GROUPS, span_of(first), "yes", is_likely);
        is_likely
    }

    /// Admits that the file may be in the other of BNF and EBNF.
    pub(super) fn doubt_notation(&mut self, rules: &[Rule]) {
        let evidence =
            if self.is_ebnf { self.sign_of_bnf(rules) } else { self.sign_of_ebnf(rules) };
        if let Some(token) = evidence {
            self.guesses.about_style(&NOTATION, token.span, "ebnf", self.is_ebnf);
        }
    }

    /// The first operator of a file that is read as EBNF only because it quotes some terminals.
    fn sign_of_bnf<'rule>(&self, rules: &'rule [Rule]) -> Option<&'rule Token> {
        let bodies = || rules.iter().map(|rule| &rule.body[..]);
        let is_telling = |it: &Token| it.kind == Kind::Quoted || it.is_bar() || it.is_any("+ -");
        let is_surely_ebnf = |body: &[Token]| {
            (1..body.len()).any(|at| is_postfix(body, at) || body[at].is(","))
                || outer_pairs(body)
                    .iter()
                    .any(|&(open, close)| body[open..close].iter().any(is_telling))
        };
        let is_doubtful = bodies().any(has_unmatched_bracket) || !bodies().any(is_surely_ebnf);
        let first = bodies().flatten().find(|it| it.is_any("( [ { ? * +"))?;
        (self.quotes_terminals && !self.quotes_brackets && is_doubtful).then_some(first)
    }

    /// A bracket or an operator that stands as it would in EBNF, in a file that is read as BNF.
    fn sign_of_ebnf<'rule>(&self, rules: &'rule [Rule]) -> Option<&'rule Token> {
        let is_list = |rule: &&Rule| {
            rule.body.iter().any(|it| rule.is_for(it))
                || self.alternatives(rule).iter().any(|it| self.is_empty_string(it.tokens))
        };
        let lists =
            FxHashSet::from_iter(rules.iter().filter(is_list).map(|it| &*it.head.name.text));
        rules.iter().find_map(|rule| {
            let (body, has_groups) = (&rule.body, self.style.groups == Some(true));
            let is_notation = |&(open, close): &(usize, usize)| match body[open].is("(") {
                true => !has_groups && holds_choice(body, open, close),
                false if has_groups || self.names.is_settled(&body[open]) => {
                    holds_choice(body, open, close)
                }
                false => self.may_be_notation(body, open, close, &lists),
            };
            let is_operator = |&at: &usize| {
                let operand = &body[at - 1];
                let is_operand =
                    !matches!(operand.kind, Kind::Sign | Kind::Bar) && !rule.is_for(operand);
                is_postfix(body, at) && is_operand && !self.names.is_settled(&body[at])
            };
            let bracket = bracket_pairs(body).into_iter().find(is_notation).map(|(open, _)| open);
            bracket.or_else(|| (1..body.len()).find(is_operator)).map(|at| &body[at])
        })
    }

    /// Whether `{ }` or `[ ]` may be EBNF's. `lists` are the names that are recursive or can be empty.
    fn may_be_notation(
        &self,
        body: &[Token],
        open: usize,
        close: usize,
        lists: &FxHashSet<&str>,
    ) -> bool {
        let inside @ [first, ..] = &body[open + 1..close.min(open + MOST_INSIDE)] else {
            return false;
        };
        let before = body[..open].last().filter(|it| it.is_name());
        let is_as_in_ebnf = holds_choice(body, open, close)
            || is_postfix(body, close + 1)
            || first.is_any(", ; + - * else")
            || before.is_some_and(|it| it.text == body[close - 1].text)
            || before.is_some() && !body[open].touches_previous() && first.touches_previous();
        // BNF would have a list between braces, and an array's name before `[`.
        let is_as_in_bnf = inside.iter().any(|it| lists.contains(&*it.text))
            || !lists.is_empty() && body[open].is("[") && before.is_some()
            || !inside.iter().any(|it| self.names.is_nonterminal(it));
        is_as_in_ebnf || !is_as_in_bnf || self.quotes_terminals || self.answers_reference
    }
}

/// The parentheses that are EBNF's in a file with groups: those that repeat or hold a choice.
pub(super) fn groups(body: &[Token]) -> impl Iterator<Item = (usize, usize)> {
    bracket_pairs(body).into_iter().filter(|&(open, close)| {
        body[open].is("(") && (is_postfix(body, close + 1) || holds_choice(body, open, close))
    })
}
