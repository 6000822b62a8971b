//! Tells the lines of rules from what stands around them: headings, lists of symbols and prose.
//!
//! A line that may be a rule with a mistake in it is an error or a guess. It never goes in silence.

use mini_diagnostic::wording::quoted;
use mini_diagnostic::{Edit, Suggestion};

use super::Reader;
use super::heads::{Head, mentioned_names};
use super::layout::{Part, Role, Rule, is_terminator};
use super::token::{Kind, Token, is_among, span_of, spell};
use crate::Diagnostic;
use crate::notation::guess::Reading;
use crate::spelling::Arrow;

/// A line that starts with one of these lists the symbols of the grammar.
const LIST_NAMES: &str = "terminals nonterminals variables alphabet terminais \
    variaveis terminales inicial first follow";
const START_WORDS: &str = "start axiom inicial initial 開始 开始 старт начал";
/// A line with more words than this before its arrow is a sentence, not a rule with a bad left side.
const LONGEST_LEFT_SIDE: usize = 5;
const LONG_NAMES: &str =
    "write a name of several words as `<a long name>`, and start a comment with `//`";
const LINE_STARTS: &str =
    "write a rule as `A -> b C | d`; start a further alternative with `|`, and a comment with `//`";

impl Reader<'_> {
    /// What `part` is. `open` is the rule on the line above, if that was one.
    pub(super) fn role(&mut self, part: &Part, open: Option<&Rule>, next: Option<&Part>) -> Role {
        match (&part.head, open) {
            (Some(head), _) if self.heads.is_sure(head) => {
                let is_unused = head.arrow_kind == Arrow::Prose && !self.is_used(&head.name);
                let is_heading = part.body().is_empty() && next.is_some_and(|it| it.head.is_some());
                let is_remark = is_unused && open.is_none() && (is_heading || is_only_list(part));
                if is_remark { Role::Skipped } else { Role::Rule }
            }
            _ if self.follow_start(part) => Role::Skipped,
            (_, Some(rule)) if self.continues(rule, part) => Role::Continuation,
            (Some(head), _) => self.with_other_arrow(head, part, open),
            (None, _) => self.without_head(part, open).unwrap_or_else(|error| {
                self.errors.push(*error);
                Role::Broken
            }),
        }
    }

    fn continues(&mut self, rule: &Rule, part: &Part) -> bool {
        let is_indented = rule.indent < part.indent;
        let starts_with = |sign: Option<&str>| spell(&part.tokens, sign.unwrap_or_default());
        let is_end = matches!(&part.tokens[..], [only] if is_terminator(only))
            || starts_with(self.style.rule_end.as_deref()) == Some(part.tokens.len());
        let is_separated = starts_with(self.style.separator.as_deref().or(Some("/"))).is_some();
        if is_end || is_separated || self.is_alternative(part) {
            return !rule.is_closed;
        }
        if part.is_ruling()
            || self.has_ended(rule)
            || self.misplaced_arrow(part).is_some() && !is_indented
        {
            return false;
        }
        let wants_more = rule.body.last().is_none_or(Token::is_bar) && !part.follows_gap;
        if wants_more && !is_indented && self.starts_missing_rule(part) {
            let indent = [Edit::insert(part.span().start(), "    ")];
            let goes_on = Reading::edited("part of the rule above", "indent it", indent);
            self.guesses.add(part.span(), goes_on, self.as_rule_with_no_arrow(part));
        }
        match (part.follows_gap, is_indented) {
            _ if wants_more || is_indented && self.ends_rules => true,
            _ if part.head.is_some() => false,
            (true, _) => is_indented && self.mentions_name(&part.tokens) && !self.is_prose(part),
            (false, true) => true,
            (false, false) => {
                self.is_ebnf && !self.starts_missing_rule(part) && !self.is_prose(part)
            }
        }
    }

    /// A line such as `T: a` or `G = (N, T, P, S)` among rules with another arrow.
    fn with_other_arrow(&mut self, head: &Head, part: &Part, open: Option<&Rule>) -> Role {
        let (span, body, arrow) = (part.span(), part.body(), self.heads.main_arrow());
        let edit = [Edit::new(head.arrow_span, arrow)];
        let as_rule = Reading::edited("a rule", format!("write {}", quoted(arrow)), edit);
        let is_used = self.is_used(&head.name);
        let is_under = |rule: &Rule| rule.indent < part.indent && !self.has_ended(rule);
        if !is_used && !part.follows_gap && open.is_some_and(is_under) {
            self.guesses.add(head.arrow_span, Reading::terminal([head.arrow_span]), as_rule);
            return Role::Continuation;
        }
        let is_missing = is_used && !self.names.is_nonterminal(&head.name);
        if !is_missing && (is_list(part) || self.is_prose(part)) {
            return Role::Skipped;
        }
        let (as_remark, mentions_name) =
            (Reading::commented("a remark", span), self.mentions_name(body));
        if is_used
            || has_notation(body)
            || head.arrow.len() > 1
            || head.arrow == "=" && mentions_name
        {
            self.guesses.add(span, as_rule, as_remark);
            return Role::Rule;
        }
        if mentions_name || head.arrow != ":" {
            self.guesses.add(span, as_remark, as_rule);
        }
        Role::Skipped
    }

    fn without_head(&mut self, part: &Part, open: Option<&Rule>) -> Result<Role, Box<Diagnostic>> {
        let (span, tokens) = (part.span(), part.unnumbered());
        let error = |message: &str, span, help| {
            Box::new(Diagnostic::error("grammar-syntax", message).at(span, "").with_help(help))
        };
        if let Some(arrow) = self.misplaced_arrow(part) {
            let (left, name) = (&tokens[..arrow], &tokens[arrow - 1]);
            if left.iter().filter(|it| it.is_name()).count() <= LONGEST_LEFT_SIDE || !name.is_name()
            {
                return Err(error(
                    "the left side of a rule must be one name",
                    span_of(left),
                    LONG_NAMES,
                ));
            }
            let edit = [Edit::insert(name.span.start(), self.line_end)];
            let as_rule = Reading::edited("a rule after some words", "start a line with it", edit);
            self.guesses.add(span, Reading::commented("a remark", span), as_rule);
            return Ok(Role::Skipped);
        }
        // A row of a Markdown table also ends with a bar.
        if self.is_alternative(part) && !(tokens.len() > 1 && tokens[tokens.len() - 1].is_bar()) {
            let help = "put it directly under its rule, before any `;` that ends the rule";
            return Err(error("this alternative belongs to no rule", span, help));
        }
        if let [only] = tokens
            && self.names.is_nonterminal(only)
        {
            self.lone_names.push(only.clone());
        }
        let is_attached = open.is_some_and(|it| !self.has_ended(it)) && !part.follows_gap;
        let is_remark = part.is_ruling() || is_list(part) || self.is_prose(part);
        if !is_remark && self.may_be_rule(part) {
            let is_known = self.is_used(&tokens[0]) || self.names.is_nonterminal(&tokens[0]);
            if is_attached || is_known && (self.ends_rules || tokens.iter().any(Token::is_bar)) {
                let arrow = self.heads.main_arrow();
                let message =
                    format!("expected {} after {}", quoted(arrow), quoted(&tokens[0].text));
                let edit = Edit::insert(tokens[0].span.end(), format!(" {arrow} "));
                let insertion = Suggestion::guess("insert the arrow", vec![edit]);
                return Err(Box::new(
                    error(&message, tokens[1].span, LINE_STARTS).with_suggestion(insertion),
                ));
            }
            self.guesses.add(
                span,
                Reading::commented("a remark", span),
                self.as_rule_with_no_arrow(part),
            );
        } else if is_attached && !is_remark || self.names.count() == 0 {
            return Err(error("this line is not a rule", span, LINE_STARTS));
        }
        Ok(Role::Skipped)
    }

    /// Where a line with no head has the arrow of a rule, after its rule number.
    fn misplaced_arrow(&self, part: &Part) -> Option<usize> {
        let is_arrow = |it: &Token| self.heads.is_arrow(it) && !it.is(":");
        let arrow = part.unnumbered().iter().take_while(|it| !it.is_bar()).position(is_arrow)?;
        (part.head.is_none() && arrow > 0).then_some(arrow)
    }

    /// Whether `part` would be a rule with an arrow after its first word. A list of symbols would not.
    fn may_be_rule(&self, part: &Part) -> bool {
        let tokens @ [first, body @ ..] = part.unnumbered() else { return false };
        let lists_names = tokens.iter().all(|it| self.names.is_nonterminal(it) || it.is_any(", ;"));
        let is_like_rule =
            has_notation(body) || self.mentions_name(body) || self.names.is_nonterminal(first);
        first.is_name()
            && !body.is_empty()
            && !lists_names
            && (is_like_rule || self.starts_missing_rule(part))
    }

    /// Whether `part` starts with a name that the rules use and lack, and may go on as its rule.
    fn starts_missing_rule(&self, part: &Part) -> bool {
        let [first, body @ ..] = part.unnumbered() else { return false };
        // A list of terminals or a sample sentence has only terminals that the rules have too.
        let has_more = has_notation(body)
            || body
                .iter()
                .any(|it| it.is_name() && (self.names.is_nonterminal(it) || !self.is_used(it)));
        first.is_name() && self.is_used(first) && !self.names.is_settled(first) && has_more
    }

    fn as_rule_with_no_arrow(&self, part: &Part) -> Reading {
        let arrow = format!(" {} ", self.heads.main_arrow());
        let edit = Edit::insert(part.unnumbered()[0].span.end(), arrow);
        Reading::edited("a rule with no arrow", "write the arrow", [edit])
    }

    fn mentions_name(&self, tokens: &[Token]) -> bool {
        let is_joined = |it: &&Token| {
            it.kind != Kind::Word || !it.text.starts_with(char::is_uppercase) || it.text.len() < 4
        };
        tokens.iter().any(|it| self.names.is_nonterminal(it))
            || mentioned_names(tokens.iter().filter(is_joined))
                .iter()
                .any(|it| self.names.has_rules(it))
    }

    /// Whether `part` ends as a heading does, or is mostly words that the grammar does not have.
    fn is_prose(&self, part: &Part) -> bool {
        let is_foreign = |it: &&Token| {
            it.kind == Kind::Word
                && it.text.len() > 1
                && !self.is_used(it)
                && !self.names.is_nonterminal(it)
        };
        let foreign = part.tokens.iter().filter(is_foreign).count();
        let words = part.tokens.iter().filter(|it| it.is_name() && it.text.len() > 1).count();
        let is_sentence =
            part.tokens.last().is_some_and(|it| it.is_any(". ! ?")) && !self.ends_rules;
        part.tokens.last().is_some_and(|last| last.is_any("。 :"))
            || !has_notation(&part.tokens)
                && foreign >= 4 - usize::from(is_sentence)
                && foreign * 3 > words * 2
    }

    /// Follows a line such as `Start symbol: S`, and tells whether `part` is one.
    fn follow_start(&mut self, part: &Part) -> bool {
        let end = part.tokens.len() - usize::from(part.tokens.last().is_some_and(is_terminator));
        let [words @ .., name] = &part.tokens[..end] else { return false };
        let is_about_start = |it: &Token| {
            let word = it.text.to_lowercase();
            !self.is_used(it)
                && !self.names.is_nonterminal(it)
                && START_WORDS.split(' ').any(|it| word.contains(it))
        };
        let names_start = words.len() < 8
            && words.iter().all(|it| it.kind == Kind::Word || it.is_any(": = -"))
            && (part.indent == 0 || words.iter().any(|it| it.is(":")))
            && words.iter().any(is_about_start)
            && self.names.is_nonterminal(name);
        if names_start {
            self.named_start.get_or_insert_with(|| name.clone());
        }
        names_start
    }
}

fn has_notation(tokens: &[Token]) -> bool {
    tokens.iter().any(|it| it.is_bar() || it.kind == Kind::Quoted)
}

/// Whether `part` is like `Terminals: a b`, `FIRST(S) = {a}` or `G = (N, T, P, S)`.
fn is_list(part: &Part) -> bool {
    let is_set = |pair: &[Token]| pair[0].is_any("= :") && pair[1].is_any("( { <");
    is_named_list(part)
        || part.tokens.windows(2).take(5).any(is_set)
            && !has_notation(&part.tokens)
            && (has_set_name(part) || part.tokens.iter().any(|it| it.is(",")))
            && part.tokens.last().is_some_and(|it| it.is_any(") } > ,"))
}

/// Whether a line with the arrow of the rules is a list nonetheless. `program = { item }` is a rule.
fn is_only_list(part: &Part) -> bool {
    let commas = part.body().iter().filter(|it| it.is(",")).count();
    let is_set = part.body().first().is_some_and(|it| it.is("{"));
    is_named_list(part)
        || is_list(part) && has_set_name(part) && commas >= if is_set { 1 } else { 3 }
}

/// Whether `part` starts with a name such as `N`, `Vt` or `Σ`.
fn has_set_name(part: &Part) -> bool {
    part.tokens[0].text.chars().count() <= 2 && !part.tokens[0].is("S")
}

fn is_named_list(part: &Part) -> bool {
    let name = part.tokens[0].text.to_ascii_lowercase().replace(['-', '_'], "");
    is_among(&name, LIST_NAMES)
}
