//! Splits a rule into its alternatives, in the file's style.

use mini_diagnostic::Edit;

use super::Reader;
use super::layout::{Rule, is_terminator};
use super::token::{Gap, Token, spell};
use crate::Span;
use crate::notation::guess::Reading;

/// The tokens between two bars. In EBNF, those may be bars inside brackets.
pub(super) struct Alternative<'rule> {
    /// The arrow or bar before it.
    pub(super) opener: Span,
    pub(super) tokens: &'rule [Token],
}

impl Reader<'_> {
    /// The alternatives of `rule`, in the style as far as it is known.
    pub(super) fn alternatives<'rule>(&self, rule: &'rule Rule) -> Vec<Alternative<'rule>> {
        let per_line = self.style.alternative_per_line == Some(true) && lines_under(rule).is_some();
        let is_one_of = per_line && is_one_of(rule);
        let mut body = &rule.body[..rule.body.len() - self.terminator_length(rule)];
        if is_one_of {
            body = body.get(2..).unwrap_or_default();
        }
        if has_leading_bar(rule)
            && self.style.leading_bar.or(self.style.alternative_per_line) == Some(true)
        {
            body = body.get(1..).unwrap_or_default();
        }
        let separator = self.style.separator.as_deref().unwrap_or_default();
        let (mut alternatives, mut opener, mut start, mut at) =
            (Vec::new(), rule.head.arrow_span, 0, 0);
        while let Some(token) = body.get(at) {
            let starts_next = per_line
                && at > start
                && (token.gap == Gap::Line || is_one_of && token.gap > Gap::None);
            let length = match spell(&body[at..], separator) {
                Some(length) => length,
                None if token.is_bar() && !(is_one_of || self.is_in_operator(body, at)) => 1,
                None if starts_next => 0,
                None => {
                    at += 1;
                    continue;
                }
            };
            alternatives.push(Alternative { opener, tokens: &body[start..at] });
            (opener, start, at) = (token.span, at + length, at + length);
        }
        alternatives.push(Alternative { opener, tokens: &body[start..] });
        alternatives
    }

    /// Whether the bar at `at` is part of `||`, `|=` or `|>`, which are terminals in BNF.
    pub(super) fn is_in_operator(&self, body: &[Token], at: usize) -> bool {
        let is_pair = |at: usize| spell(&body[at..], "||").is_some();
        let stands_apart = !body[at].touches_previous()
            && body.get(at + 2).is_none_or(|it| !it.touches_previous());
        !self.is_ebnf
            && (is_pair(at)
                || at > 0 && is_pair(at - 1)
                || stands_apart && ["|=", "|>"].iter().any(|it| spell(&body[at..], it) == Some(2)))
    }

    fn terminator_length(&self, rule: &Rule) -> usize {
        let end = self.style.rule_end.as_deref().unwrap_or_default();
        let is_spelled =
            |&length: &usize| spell(&rule.body[rule.body.len() - length..], end) == Some(length);
        // Rules that `,` separates end with `.`, and EBNF has several terminators.
        let is_other = rule.body.last().is_some_and(|last| {
            end == "," && last.is(".") || self.is_ebnf && !end.is_empty() && is_terminator(last)
        });
        match (1..=end.len().min(rule.body.len())).find(is_spelled) {
            _ if rule.is_closed => 0,
            length => length.unwrap_or(usize::from(is_other)),
        }
    }

    /// A line with no `|` goes on with the alternative above, unless the writer left the `|` out.
    pub(super) fn doubt_lines_without_bars(&mut self, rules: &[Rule]) {
        let has_rule_end = self.style.rule_end.as_ref().is_some_and(|end| !end.is_empty());
        if self.style.alternative_per_line == Some(false)
            || self.is_ebnf && (has_rule_end || self.quotes_terminals)
        {
            return;
        }
        for alternative in rules.iter().flat_map(|rule| self.alternatives(rule)).collect::<Vec<_>>()
        {
            let is_doubtful = |pair: &&[Token]| {
                let is_in_brackets =
                    self.is_ebnf && (pair[0].is_any("( [ {") || pair[1].is_any(") ] }"));
                pair[1].gap == Gap::Line && !is_in_brackets
            };
            for pair in alternative.tokens.windows(2).filter(is_doubtful) {
                let start = pair[1].span;
                let same =
                    Reading::styled("part of the alternative above", "alternative-per-line", "no");
                let own = Reading::edited(
                    "the start of another",
                    "write `|` before it",
                    [Edit::insert(start.start(), "| ")],
                );
                self.guesses.add(start, same, own);
            }
        }
    }
}

/// The right side of `rule`, if it starts on the line under the name.
pub(super) fn lines_under(rule: &Rule) -> Option<&[Token]> {
    let body = &rule.body[if is_one_of(rule) { 2 } else { 0 }..];
    (body.first()?.gap == Gap::Line).then_some(body)
}

/// Language standards list tokens under the words `one of`.
pub(super) fn is_one_of(rule: &Rule) -> bool {
    matches!(&rule.body[..], [one, of, next, ..] if one.is("one") && of.is("of") && next.gap == Gap::Line)
}

pub(super) fn has_leading_bar(rule: &Rule) -> bool {
    rule.body.len() > 1 && rule.body[0].is_bar() && rule.body[0].gap == Gap::Line
}
