//! Infers what ends a rule, and what separates its alternatives besides `|`.

use rustc_hash::FxHashMap;

use super::Reader;
use super::alternatives::{has_leading_bar, is_one_of, lines_under};
use super::layout::{Rule, is_terminator};
use super::token::{Gap, Kind, Token, span_of, spell};
use super::words::is_short_name;
use crate::notation::guess::{AMBIGUOUS, Doubt, INFERRED, Reading};

const RULE_END: Doubt =
    Doubt::new(AMBIGUOUS, "rule-end", ("a terminal", ""), "the end of the rule");
const SEPARATOR: Doubt =
    Doubt::new(INFERRED, "separator", ("a terminal", ""), "a separator of alternatives");
const LEADING_BAR: Doubt =
    Doubt::new(INFERRED, "leading-bar", ("the end of an empty alternative", "no"), "only layout");

impl Reader<'_> {
    /// A `;`, `.` or `,` is punctuation if it ends every rule, and may be if it ends most.
    pub(super) fn infer_rule_end(&mut self, rules: &[Rule]) -> Option<String> {
        let open = || rules.iter().filter(|rule| !rule.is_closed);
        let may_end = |it: &&Token| is_terminator(it) || !self.is_ebnf && it.is(",");
        let sign = open().find_map(|rule| rule.body.last().filter(may_end))?;
        let is_sign = |it: &Token| it.is(&sign.text) || self.is_ebnf && is_terminator(it);
        // A comma only stands between rules.
        let unended = open().filter(|rule| !rule.body.last().is_some_and(is_sign));
        let unended = unended
            .filter(|it| !(sign.is(",") && std::ptr::eq(*it, &rules[rules.len() - 1])))
            .count();
        let inner = || rules.iter().flat_map(|it| it.body.windows(2)).filter(|it| is_sign(&it[0]));
        let ends_most = unended * 2 < rules.len() && inner().next().is_none();
        // It is a terminal in files that leave their terminals bare, and are not written as yacc is.
        let may_be_terminal = !self.is_ebnf
            && (!self.quotes_terminals || inner().next().is_some())
            && (rules[0].head.arrow != ":" || sign.is(","));
        let is_terminal = self.names.is_settled(sign)
            || inner().any(|pair| pair[1].is_bar())
            || may_be_terminal && rules.len() == 1 && sign.is_any("; ,")
            || !self.quotes_terminals && unended > 0 && (!ends_most || rules.len() < 4);
        if is_terminal && !self.is_ebnf {
            return None;
        }
        // As a terminal, it would come twice in a row after such a rule.
        let ends_with_other = |rule: &Rule| {
            rule.body
                .iter()
                .rev()
                .nth(1)
                .is_some_and(|it| self.names.is_nonterminal(it) && !rule.is_for(it))
        };
        let is_sure = sign.is_any(". 。")
            || rules.len() > 3
            || sign.is(";") && rules.iter().any(ends_with_other);
        let ends_quoted = ends_most && self.quotes_terminals;
        if unended == 0 && (!may_be_terminal || is_sure && inner().next().is_none()) || ends_quoted
        {
            if !self.is_ebnf && rules[0].head.arrow != ":" {
                self.note("a symbol ends each rule");
            }
            return Some(sign.text.clone());
        }
        let is_likely = unended == 0 || self.is_ebnf;
        self.guesses.about_style(&RULE_END, sign.span, &sign.text, is_likely);
        is_likely.then(|| sign.text.clone())
    }

    /// With no `|` and one rule for each name, a grammar has no choices unless `/` or `||` makes them.
    pub(super) fn infer_separator(&mut self, rules: &[Rule]) -> Option<String> {
        let bars = rules.iter().flat_map(|rule| &rule.body).filter(|it| it.is_bar()).count();
        self.doubt_stray_bars(rules, bars);
        let sign = if bars == 0 { "/" } else { "||" };
        let uses = rules.iter().flat_map(|rule| {
            (0..rule.body.len()).filter_map(move |at| {
                Some((rule, &rule.body[at..][..spell(&rule.body[at..], sign)?]))
            })
        });
        let mut uses = Vec::from_iter(uses);
        let &(first_rule, first) = uses.first()?;
        if bars > 0 && (self.is_ebnf || bars != 2 * uses.len())
            || self.names.terminals.contains(sign)
        {
            return None;
        }
        uses.dedup_by_key(|(rule, _)| rule.head.name.span);
        let mut counts = FxHashMap::<&str, usize>::default();
        rules.iter().for_each(|rule| *counts.entry(&rule.head.name.text).or_default() += 1);
        // Without the choice, the only rule of a recursive name would never end.
        let needs_choice = |rule: &Rule| {
            let name = &rule.head.name.text;
            let is_self = |it: &Token| {
                rule.is_for(it)
                    || it.kind == Kind::Word && is_short_name(name) && it.text.contains(name)
            };
            counts[&**name] == 1
                && rule
                    .body
                    .iter()
                    .any(|it| is_self(it) || self.is_empty_string(std::slice::from_ref(it)))
        };
        if !self.is_ebnf && uses.iter().any(|(rule, _)| needs_choice(rule)) {
            self.note("a symbol other than `|` separates alternatives");
            return Some(sign.to_owned());
        }
        if counts.len() < rules.len() {
            return None;
        }
        // `day / month / year` is the one likely use as a terminal.
        let is_likely = uses.len() > 1
            || is_short_name(&first_rule.head.name.text)
            || first_rule
                .body
                .iter()
                .any(|it| it.kind != Kind::Sign && !self.names.is_nonterminal(it));
        self.guesses.about_style(&SEPARATOR, span_of(first), sign, is_likely);
        is_likely.then(|| sign.to_owned())
    }

    /// Where each alternative has a line of its own, a `|` within a line may be a terminal.
    fn doubt_stray_bars(&mut self, rules: &[Rule], bars: usize) {
        let has_own_lines = self.style.alternative_per_line == Some(true) && !self.quotes_terminals
            || bars <= 2 && rules.len() > self.names.count() + 8;
        for Rule { body, .. } in rules.iter().filter(|rule| has_own_lines && !is_one_of(rule)) {
            for (at, bar) in body.iter().enumerate() {
                if bar.is_bar() && bar.gap < Gap::Line && !self.is_in_operator(body, at) {
                    let separator =
                        Reading::styled("a separator of alternatives", "separator", "|");
                    self.guesses.add(bar.span, separator, Reading::terminal([bar.span]));
                }
            }
        }
    }

    /// Where most names stand alone on their lines, the lines under each are its alternatives.
    pub(super) fn has_alternative_per_line(&mut self, rules: &[Rule]) -> bool {
        let lists: Vec<&[Token]> = rules.iter().filter_map(lines_under).collect();
        let breaks =
            || lists.iter().flat_map(|it| it.windows(2)).filter(|it| it[1].gap == Gap::Line);
        let is_evident = !self.is_ebnf
            && lists.len() > 1
            && lists.len() * 2 > rules.len()
            && rules.iter().all(|rule| !rule.is_closed && !has_leading_bar(rule))
            && breaks().filter(|pair| pair.iter().any(Token::is_bar)).count() * 10
                < breaks().count();
        if is_evident {
            self.note("each line under a name is one alternative");
        }
        is_evident
    }

    /// A `|` at the start of the line under an arrow is layout, or follows an empty alternative.
    pub(super) fn infer_leading_bar(&mut self, rules: &[Rule]) -> bool {
        let led: Vec<&Rule> = rules.iter().filter(|rule| has_leading_bar(rule)).collect();
        let can_end = |rule: &&Rule| {
            rule.body[1..]
                .split(Token::is_bar)
                .any(|tokens| !tokens.iter().any(|it| rule.is_for(it)))
        };
        if led.is_empty() || !led.iter().all(can_end) {
            return false;
        }
        let is_likely = led.len() == rules.iter().filter_map(lines_under).count()
            && led.len() > (rules.len() / 2).max(1);
        if is_likely && led.len() > 2 {
            self.note("a `|` before the first alternative is only layout");
        } else {
            self.guesses.about_style(&LEADING_BAR, led[0].body[0].span, "yes", is_likely);
        }
        is_likely
    }
}
