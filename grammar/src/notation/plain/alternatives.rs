//! What separates the alternatives of a rule, and what ends it.

use mini_diagnostic::Edit;

use super::Reader;
use super::layout::{Rule, is_terminator};
use super::token::{Gap, Kind, Token, span_of, spell};
use super::words::is_short_name;
use crate::Span;
use crate::notation::guess::{AMBIGUOUS, Reading};
use crate::spelling::{self, Empty};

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
        let mut body = &rule.body
            [if is_one_of { 2 } else { 0 }..rule.body.len() - self.terminator_length(rule)];
        if has_leading_bar(rule)
            && self.style.leading_bar.or(self.style.alternative_per_line) == Some(true)
        {
            body = &body[1..];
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
    fn is_in_operator(&self, body: &[Token], at: usize) -> bool {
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

    /// A `;`, `.` or `,` is punctuation if it ends every rule, and may be if it ends most.
    pub(super) fn infer_rule_end(&mut self, rules: &[Rule]) -> String {
        let is_end = |token: &&Token| is_terminator(token) || !self.is_ebnf && token.is(",");
        let open = || rules.iter().filter(|rule| !rule.is_closed);
        let Some(first) = open().find_map(|rule| rule.body.last().filter(is_end)) else {
            return String::new();
        };
        let sign = first.text.clone();
        let is_sign = |token: &Token| token.is(&sign) || self.is_ebnf && is_terminator(token);
        let unended = open().filter(|rule| !rule.body.last().is_some_and(is_sign)).count();
        let is_last_unended =
            rules.last().is_some_and(|it| !it.is_closed && !it.body.last().is_some_and(is_sign));
        let ends_all = unended == usize::from(sign == "," && is_last_unended);
        let inner =
            || rules.iter().flat_map(|rule| rule.body.windows(2)).filter(|pair| is_sign(&pair[0]));
        let ends_most = unended * 2 < rules.len() && inner().next().is_none();
        let is_lone =
            rules.len() == 1 && sign != "." && rules[0].head.arrow != ":" && !self.quotes_terminals;
        let is_terminal = !self.is_ebnf
            && (self.names.terminals.contains(&sign)
                || inner().any(|pair| pair[1].is_bar())
                || is_lone
                || !ends_all && !self.quotes_terminals && (!ends_most || rules.len() < 4));
        if is_terminal {
            return String::new();
        }
        let is_likely = ends_all || self.is_ebnf || ends_most && self.quotes_terminals;
        let is_also_inside =
            inner().next().is_some() && !self.is_ebnf && rules[0].head.arrow != ":";
        let is_certain = ends_all && !is_also_inside || ends_most && self.quotes_terminals;
        if !is_certain || sign == "," && rules.len() < 4 {
            let (terminal, end) = (
                Reading::styled("a terminal", "rule-end", ""),
                Reading::styled("the end of the rule", "rule-end", &sign),
            );
            let (taken, other) = if is_likely { (end, terminal) } else { (terminal, end) };
            self.guesses.add(AMBIGUOUS, first.span, taken, other);
        } else if !self.is_ebnf && rules[0].head.arrow != ":" {
            self.note("a symbol ends each rule");
        }
        if is_likely { sign } else { String::new() }
    }

    /// With no `|` and one rule for each name, a grammar has no choices unless `/` or `||` makes them.
    pub(super) fn infer_separator(&mut self, rules: &[Rule]) -> String {
        let count = |sign: &str| {
            let in_rule = |rule: &Rule| {
                (0..rule.body.len()).filter(|&at| spell(&rule.body[at..], sign).is_some()).count()
            };
            rules.iter().map(in_rule).sum::<usize>()
        };
        let bars = rules.iter().flat_map(|rule| &rule.body).filter(|it| it.is_bar()).count();
        let repeated = rules.len().saturating_sub(self.names.bare.len() + self.names.angled.len());
        if matches!(bars, 1 | 2) && repeated > 8
            || self.style.alternative_per_line == Some(true) && !self.quotes_terminals
        {
            let bodies = rules
                .iter()
                .filter(|it| !is_one_of(it))
                .flat_map(|rule| rule.body.split(|it| it.kind == Kind::Quoted));
            let lone = bodies.flat_map(|body| {
                (0..body.len())
                    .filter(|&at| {
                        body[at].is_bar()
                            && body[at].gap < Gap::Line
                            && !self.is_in_operator(body, at)
                    })
                    .map(|at| body[at].span)
                    .collect::<Vec<Span>>()
            });
            for span in lone.collect::<Vec<Span>>() {
                let separator = Reading::styled("a separator of alternatives", "separator", "|");
                self.guesses.add(AMBIGUOUS, span, separator, Reading::terminal([span]));
            }
        }
        let sign = if bars == 0 { "/" } else { "||" };
        let place = |rule: &Rule| {
            (0..rule.body.len())
                .find_map(|at| Some(span_of(&rule.body[at..at + spell(&rule.body[at..], sign)?])))
        };
        let with_sign: Vec<&Rule> = rules.iter().filter(|rule| place(rule).is_some()).collect();
        if with_sign.is_empty()
            || repeated > 0
            || bars != 2 * count("||")
            || self.names.terminals.contains(sign)
            || self.is_ebnf && bars > 0
        {
            return String::new();
        }
        // Without the choice, a recursive rule would never end.
        let is_needed = |rule: &&Rule| {
            let name = &rule.head.name.text;
            let is_self = |it: &Token| {
                it.is_name() && (it.text == *name || is_short_name(name) && it.text.contains(name))
            };
            !self.is_ebnf
                && rule.body.iter().any(|it| {
                    is_self(it)
                        || it.kind == Kind::Empty
                        || spelling::empty(&it.text) >= Some(Empty::Alone)
                })
        };
        if with_sign.iter().any(is_needed) {
            self.note("a symbol other than `|` separates alternatives");
            return sign.to_owned();
        }
        let is_likely = with_sign.len() > 1
            || self.quotes_terminals
            || is_short_name(&with_sign[0].head.name.text)
            || with_sign[0].body.iter().any(|it| it.is_name() && !self.names.is_nonterminal(it));
        let terminal = Reading::styled("a terminal", "separator", "");
        let separator = Reading::styled("a separator of alternatives", "separator", sign);
        self.guesses.weigh(place(with_sign[0]).unwrap_or_default(), terminal, separator, is_likely);
        if is_likely { sign.to_owned() } else { String::new() }
    }

    /// Where most names stand alone on their lines, the lines under each are its alternatives.
    pub(super) fn infer_alternative_per_line(&mut self, rules: &[Rule]) -> Option<bool> {
        let lists: Vec<&[Token]> = rules.iter().filter_map(lines_under).collect();
        let line_starts = || {
            lists.iter().flat_map(|list| list.windows(2)).filter(|pair| pair[1].gap == Gap::Line)
        };
        let is_evident = !self.is_ebnf
            && lists.len() > 1
            && lists.len() * 2 > rules.len()
            && rules
                .iter()
                .all(|rule| !rule.is_closed && (!has_leading_bar(rule) || is_one_of(rule)))
            && line_starts().next().is_some()
            && line_starts().filter(|pair| pair.iter().any(Token::is_bar)).count() * 10
                < line_starts().count();
        if is_evident {
            self.note("each line under a name is one alternative");
        }
        is_evident.then_some(true)
    }

    /// A `|` at the start of the line under an arrow is layout, or follows an empty alternative.
    pub(super) fn infer_leading_bar(&mut self, rules: &[Rule]) -> bool {
        let led: Vec<&Rule> = rules.iter().filter(|rule| has_leading_bar(rule)).collect();
        let can_end = |rule: &&Rule| {
            let is_self = |token: &Token| token.is_name() && token.text == rule.head.name.text;
            rule.body[1..].split(Token::is_bar).any(|tokens| !tokens.iter().any(is_self))
        };
        if led.is_empty() || !led.iter().all(can_end) {
            return false;
        }
        let with_lines_under = rules.iter().filter_map(lines_under).count();
        let is_likely =
            led.len() == with_lines_under && led.len() > 1 && led.len() * 2 > rules.len();
        if is_likely && led.len() > 2 {
            self.note("a `|` before the first alternative is only layout");
        } else {
            let empty = Reading::styled("the end of an empty alternative", "leading-bar", "no");
            let layout = Reading::styled("only layout", "leading-bar", "yes");
            self.guesses.weigh(led[0].body[0].span, empty, layout, is_likely);
        }
        is_likely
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
                self.guesses.add(AMBIGUOUS, start, same, own);
            }
        }
    }
}

/// The right side of `rule`, if it starts on the line under the name.
fn lines_under(rule: &Rule) -> Option<&[Token]> {
    let body = &rule.body[if is_one_of(rule) { 2 } else { 0 }..];
    (body.first()?.gap == Gap::Line).then_some(body)
}

/// Language standards list tokens under the words `one of`.
fn is_one_of(rule: &Rule) -> bool {
    matches!(&rule.body[..], [one, of, next, ..] if one.is("one") && of.is("of") && next.gap == Gap::Line)
}

fn has_leading_bar(rule: &Rule) -> bool {
    rule.body.len() > 1 && rule.body[0].is_bar() && rule.body[0].gap == Gap::Line
}
