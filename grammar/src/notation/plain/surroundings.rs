//! Tells the lines of rules from what stands around them: headings, lists of symbols and prose.
//!
//! A line that may be a rule with a mistake in it is an error or a guess. It never goes in silence.

use mini_diagnostic::wording::quoted;
use mini_diagnostic::{Edit, Suggestion};

use super::Reader;
use super::heads::{Head, numbering};
use super::layout::{Context, Part, Role, Rule, is_terminator};
use super::token::{Kind, Token, span_of};
use crate::Diagnostic;
use crate::notation::guess::{AMBIGUOUS, Reading};
use crate::spelling::Arrow;

/// A line that starts with one of these and `:` lists the symbols of the grammar.
const PART_NAMES: &str = "terminals nonterminals non-terminals variables alphabet terminais variaveis terminales inicial";
const START_WORDS: &str = "start axiom inicial initial 開始 开始 старт начал";
/// A line with more words than this before its arrow is a sentence, not a rule with a bad left side.
const LONGEST_LEFT_SIDE: usize = 5;

impl Reader<'_> {
    /// What `part` is. `open` is the rule on the line above, if that was one.
    pub(super) fn role(
        &mut self,
        part: &Part,
        open: Option<&Rule>,
        next: Option<&Part>,
        context: &Context,
    ) -> Role {
        if self.names_start(part, context) {
            return Role::Skipped;
        }
        match (&part.head, open) {
            (Some(head), _) if context.heads.is_main(&head.arrow) => {
                let is_unused =
                    head.arrow_kind == Arrow::Prose && !context.used.contains(&head.name.text);
                let is_heading = part.body().is_empty() && next.is_some_and(|it| it.head.is_some());
                let is_remark = is_unused && open.is_none() && (is_heading || names_a_part(head));
                if is_remark { Role::Skipped } else { Role::Rule }
            }
            (Some(head), _) if head.arrow_kind == Arrow::Sure => Role::Rule,
            (_, Some(rule)) if self.continues(rule, part, context) => Role::Continuation,
            (Some(head), _) => self.with_other_arrow(head, part, open, context),
            (None, _) => self.without_head(part, open, context),
        }
    }

    fn continues(&mut self, rule: &Rule, part: &Part, context: &Context) -> bool {
        let is_end = matches!(&part.tokens[..], [only] if is_terminator(only));
        if is_end || part.head.is_none() && part.further_alternative(&context.heads).is_some() {
            return !rule.is_closed;
        }
        if part.is_ruling()
            || rule.has_ended(context)
            || self.misplaced_arrow(part, context).is_some() && !rule.is_left_of(part)
        {
            return false;
        }
        if rule.wants_more(part, context) {
            if !rule.is_left_of(part) && self.lacks_rules(part, context) {
                let as_continuation = Edit::insert(part.tokens[0].span.start(), "    ");
                let as_continuation =
                    Reading::edited("part of the rule above", "indent it", [as_continuation]);
                self.guesses.add(
                    AMBIGUOUS,
                    span_of(&part.tokens),
                    as_continuation,
                    as_rule(part, context),
                );
            }
            return true;
        }
        if part.head.is_some() {
            return false;
        }
        let mentions_name = part.tokens.iter().any(|token| self.names.is_nonterminal(token));
        if part.follows_gap {
            return rule.is_left_of(part) && mentions_name && !is_prose(part);
        }
        rule.is_left_of(part) || self.is_ebnf && !self.lacks_rules(part, context) && !is_prose(part)
    }

    /// A line such as `T: a` or `G = (N, T, P, S)` among rules with another arrow.
    fn with_other_arrow(
        &mut self,
        head: &Head,
        part: &Part,
        open: Option<&Rule>,
        context: &Context,
    ) -> Role {
        let (span, body) = (span_of(&part.tokens), part.body());
        let arrow = context.heads.arrow.as_deref().unwrap_or_default();
        let as_rule = Reading::edited(
            "a rule",
            format!("write {}", quoted(arrow)),
            [Edit::new(head.arrow_span, arrow)],
        );
        let is_used = context.used.contains(&head.name.text);
        if !is_used
            && open.is_some_and(|it| it.is_left_of(part) && !it.has_ended(context))
            && !part.follows_gap
        {
            let as_part = Reading::terminal([head.arrow_span]);
            self.guesses.add(AMBIGUOUS, head.arrow_span, as_part, as_rule);
            return Role::Continuation;
        }
        let is_list = body.first().is_none_or(|it| it.is_any("( { <"))
            && body.last().is_none_or(|it| it.is_any(") } > ; ."))
            && !body.iter().any(|it| it.is_bar() || it.kind == Kind::Quoted);
        let has_notation = body.iter().any(|it| it.is_bar() || it.kind == Kind::Quoted);
        let is_rule = !is_list
            && !names_a_part(head)
            && !is_prose(part)
            && (is_used || has_notation || head.arrow.len() > 1);
        let as_remark = Reading::commented("a remark", span);
        if is_rule {
            self.guesses.add(AMBIGUOUS, span, as_rule, as_remark);
        } else if !is_list
            && !names_a_part(head)
            && !is_prose(part)
            && (head.arrow != ":" || self.is_mixed(body))
        {
            self.guesses.add(AMBIGUOUS, span, as_remark, as_rule);
        }
        if is_rule { Role::Rule } else { Role::Skipped }
    }

    fn without_head(&mut self, part: &Part, open: Option<&Rule>, context: &Context) -> Role {
        let (span, tokens) = (span_of(&part.tokens), &part.tokens[numbering(&part.tokens).0..]);
        let has_bar = tokens.iter().any(Token::is_bar);
        let is_table_row =
            tokens.len() > 1 && tokens[0].is_bar() && tokens[tokens.len() - 1].is_bar();
        let is_attached = open.is_some_and(|it| !it.has_ended(context)) && !part.follows_gap;
        let may_be_rule = !is_prose(part)
            && tokens.len() > 1
            && (self.lacks_rules(part, context)
                || self.names.is_nonterminal(&tokens[0]) && (has_bar || self.is_mixed(tokens))
                || tokens[0].is_name()
                    && (has_bar
                        || tokens[0].kind == Kind::Angle
                            && !self.names.is_nonterminal(&tokens[0])));
        let is_in_grammar = tokens
            .first()
            .is_some_and(|it| self.names.is_nonterminal(it) || context.used.contains(&it.text));
        let error = if let Some(arrow) = self.misplaced_arrow(part, context) {
            if tokens[..arrow].iter().filter(|it| it.is_name()).count() > LONGEST_LEFT_SIDE
                && tokens[arrow - 1].is_name()
            {
                let line_break = Edit::insert(tokens[arrow - 1].span.start(), self.line_end);
                let as_rule = Reading::edited(
                    "a rule after some words",
                    "start a line with the rule",
                    [line_break],
                );
                self.guesses.add(AMBIGUOUS, span, Reading::commented("a remark", span), as_rule);
                return Role::Skipped;
            }
            Diagnostic::error("grammar-syntax", "the left side of a rule must be one name")
                .at(span_of(&tokens[..arrow]), "")
                .with_help("write a name of several words as `<a long name>`, and start a comment with `//`")
        } else if part.further_alternative(&context.heads).is_some() && !is_table_row {
            Diagnostic::error("grammar-syntax", "this alternative belongs to no rule")
                .at(span, "")
                .with_help("put it directly under its rule, before any `;` that ends the rule")
        } else if may_be_rule && (is_attached || is_in_grammar && (has_bar || context.ends_rules)) {
            let arrow = context.heads.arrow.as_deref().unwrap_or("->");
            let message = format!("expected {} after {}", quoted(arrow), quoted(&tokens[0].text));
            let edit = Edit::insert(tokens[0].span.end(), format!(" {arrow}"));
            Diagnostic::error("grammar-syntax", message)
                .at(tokens[1].span, "")
                .with_help("if the line is no rule, start it with `//`, or with `|` if it is an alternative")
                .with_suggestion(Suggestion::guess("insert the arrow", vec![edit]))
        } else if self.names.bare.is_empty() && self.names.angled.is_empty()
            || is_attached && !is_prose(part) && !part.is_ruling()
        {
            Diagnostic::error("grammar-syntax", "this line is not a rule")
                .at(span, "expected one name and an arrow")
                .with_help("write a rule as `A -> b C | d`; start a further alternative with `|`, and a comment with `//`")
        } else {
            if may_be_rule {
                self.guesses.add(
                    AMBIGUOUS,
                    span,
                    Reading::commented("a remark", span),
                    as_rule(part, context),
                );
            }
            return Role::Skipped;
        };
        self.errors.push(error);
        Role::Broken
    }

    /// Where a line with no head has the arrow of a rule, after its rule number.
    fn misplaced_arrow(&self, part: &Part, context: &Context) -> Option<usize> {
        let tokens = &part.tokens[numbering(&part.tokens).0..];
        let is_arrow = |it: &Token| {
            it.arrow().is_some() && context.heads.is_main(&it.text) && !it.is(":")
                || it.arrow() == Some(Arrow::Sure)
        };
        let arrow = tokens.iter().take_while(|it| !it.is_bar()).position(is_arrow)?;
        (part.head.is_none() && arrow > 0).then_some(arrow)
    }

    /// Whether `part` starts with a name that the rules use and lack, and may go on as its rule.
    fn lacks_rules(&self, part: &Part, context: &Context) -> bool {
        let [first, body @ ..] = &part.tokens[numbering(&part.tokens).0..] else { return false };
        // A list of terminals or a sample sentence has only what the rules have too.
        let is_new = |it: &Token| {
            it.kind == Kind::Quoted || it.is_name() && !context.used.contains(&it.text)
        };
        first.is_name()
            && context.used.contains(&first.text)
            && !self.names.is_settled(first)
            && body.iter().any(|it| is_new(it) || self.names.is_nonterminal(it) || it.is_bar())
    }

    /// Whether `tokens` have a nonterminal and something else, which a list of symbols has not.
    fn is_mixed(&self, tokens: &[Token]) -> bool {
        tokens.iter().any(|it| self.names.is_nonterminal(it))
            && tokens.iter().any(|it| !self.names.is_nonterminal(it) && !it.is_any(", ; '"))
    }

    /// Follows a line such as `Start symbol: S`.
    fn names_start(&mut self, part: &Part, context: &Context) -> bool {
        let [words @ .., name] = &part.tokens[..] else { return false };
        let is_about_start = |token: &Token| {
            let word = token.text.to_lowercase();
            !self.names.is_nonterminal(token) && START_WORDS.split(' ').any(|it| word.contains(it))
        };
        let names_start = part
            .head
            .as_ref()
            .is_none_or(|it| !context.heads.is_main(&it.arrow) && it.arrow_kind != Arrow::Sure)
            && words.len() < 8
            && words.iter().all(|it| {
                it.kind == Kind::Word && !context.used.contains(&it.text) || it.is_any(": = -")
            })
            && (part.indent == 0 || words.iter().any(|it| it.is(":")))
            && words.iter().any(is_about_start)
            && self.names.is_nonterminal(name);
        if names_start {
            self.named_start.get_or_insert_with(|| name.clone());
        }
        names_start
    }
}

fn as_rule(part: &Part, context: &Context) -> Reading {
    let name = &part.tokens[numbering(&part.tokens).0];
    let arrow = context.heads.arrow.as_deref().unwrap_or("->");
    let edit = Edit::insert(name.span.end(), format!(" {arrow} "));
    Reading::edited("a rule with no arrow", "write the arrow", [edit])
}

fn names_a_part(head: &Head) -> bool {
    PART_NAMES.split(' ').any(|known| known.eq_ignore_ascii_case(&head.name.text))
}

fn is_prose(part: &Part) -> bool {
    let words = part.tokens.iter().filter(|it| it.kind == Kind::Word && it.text.len() > 1).count();
    let others =
        part.tokens.iter().filter(|it| it.kind != Kind::Word && !it.is_any(", . : !")).count();
    part.tokens.last().is_some_and(|last| {
        last.is_any("。 :") || last.is_any(". !") && words > 3 && others * 4 <= words
    })
}
