//! Finds where each rule starts and ends, among the lines of a file.

use super::Reader;
use super::census::Census;
use super::heads::{Head, mentioned_names, name_at, numbering};
use super::lexer::Line;
use super::token::{Gap, Kind, Token, span_of};
use crate::Span;
use crate::spelling::Arrow;

pub(super) struct Rule {
    pub(super) head: Head,
    /// The tokens after the arrow, from all its lines.
    pub(super) body: Vec<Token>,
    /// Whether it is known to have ended, by a `;` on a line of its own or by another rule on its line.
    pub(super) is_closed: bool,
    pub(super) indent: usize,
}

/// A line, or the part of one that holds one rule.
pub(super) struct Part {
    pub(super) head: Option<Head>,
    /// Those of the head too.
    pub(super) tokens: Vec<Token>,
    pub(super) indent: usize,
    pub(super) follows_gap: bool,
    is_closed: bool,
}

/// What a part is.
pub(super) enum Role {
    Rule,
    Continuation,
    /// A heading, a list of symbols, prose and the like.
    Skipped,
    /// It has an error, which is reported.
    Broken,
}

impl Part {
    pub(super) fn body(&self) -> &[Token] {
        &self.tokens[self.head.as_ref().map_or(0, |head| head.length)..]
    }

    /// A line such as `-----` or `=====`.
    pub(super) fn is_ruling(&self) -> bool {
        is_ruling(&self.tokens)
    }

    /// The tokens after any rule number.
    pub(super) fn unnumbered(&self) -> &[Token] {
        &self.tokens[numbering(&self.tokens).0..]
    }

    pub(super) fn span(&self) -> Span {
        span_of(&self.tokens)
    }
}

impl Rule {
    /// Whether `token` is its left side.
    pub(super) fn is_for(&self, token: &Token) -> bool {
        token.is_name() && token.text == self.head.name.text
    }

    /// Adds the tokens of a further line. `is_alternative` says that they start with a bar or an arrow.
    fn extend(&mut self, part: &Part, is_alternative: bool) {
        let is_end = matches!(&part.tokens[..], [only] if is_terminator(only))
            && (self.head.arrow == ":" || self.body.last().is_some_and(|it| !it.is_bar()));
        self.is_closed = part.is_closed || is_end;
        let tokens = if is_alternative { part.unnumbered() } else { &part.tokens };
        if let Some((first, others)) = tokens.split_first().filter(|_| !is_end) {
            // A line with an arrow that is taken for a terminal has had its guess.
            let gap = if part.head.is_some() { Gap::Space } else { Gap::Line };
            let kind = if is_alternative { Kind::Bar } else { first.kind.clone() };
            self.body.push(Token { gap, kind, ..first.clone() });
            self.body.extend_from_slice(others);
        }
    }
}

impl Reader<'_> {
    /// The rules among `lines`, which hold no declarations.
    pub(super) fn rules(&mut self, mut lines: Vec<Line>) -> Vec<Rule> {
        let comment_signs = self.drop_comment_lines(&mut lines);
        self.open_rule_set(&mut lines);
        join_names_to_arrows(&mut lines);
        self.heads.choose_arrow(&lines);
        for line in &lines {
            if let Some(head) = self.heads.at(&line.tokens).filter(|it| self.heads.is_sure(it)) {
                self.define(&head);
            }
        }
        self.quotes_terminals = Census::of(&lines, &self.heads).quotes_terminals();
        let mut parts = Vec::new();
        for mut line in lines {
            self.cut_comment(&mut line.tokens, &comment_signs);
            self.split_line(line, &mut parts);
        }
        for part in &mut parts {
            let body = part.tokens.split_off(part.head.as_ref().map_or(0, |head| head.length));
            part.tokens.extend(self.join_angle_names(&body));
        }
        let is_rule = |part: &&Part| part.head.as_ref().is_some_and(|it| self.heads.is_sure(it));
        let goes_on =
            |part: &&Part| part.head.is_none() && part.indent > 0 || self.is_alternative(part);
        let used = mentioned_names(
            parts.iter().filter(|it| is_rule(it) || goes_on(it)).flat_map(Part::body),
        );
        let ended =
            parts.iter().filter(|it| it.is_closed || it.tokens.last().is_some_and(is_terminator));
        self.ends_rules = ended.count() * 2 > parts.iter().filter(is_rule).count();
        self.names.used = used;
        let rules = self.gather(&parts);
        // Some lines with the file's arrow have turned out to be headings.
        (self.names.bare, self.names.angled) = Default::default();
        rules.iter().for_each(|rule| self.names.define(&rule.head.name));
        rules
    }

    fn define(&mut self, head: &Head) {
        self.names.define(&head.name);
        let is_unusual =
            head.arrow_kind == Arrow::Rare || head.arrow.is_empty() || head.arrow.starts_with('&');
        if is_unusual && self.style.arrow.is_none()
            || head.has_label
            || self.text[head.name.span.range()].ends_with('"')
        {
            self.note("rules have unusual arrows, primes or labels");
        }
    }

    fn gather(&mut self, parts: &[Part]) -> Vec<Rule> {
        let (mut rules, mut role) = (Vec::<Rule>::new(), Role::Skipped);
        for (index, part) in parts.iter().enumerate() {
            let open = rules.last_mut().filter(|_| matches!(role, Role::Rule | Role::Continuation));
            let is_alternative = self.is_alternative(part);
            if !(is_alternative && matches!(role, Role::Broken)) {
                role = self.role(part, open.as_deref(), parts.get(index + 1));
            }
            match (&role, &part.head, open) {
                (Role::Rule, Some(head), _) => {
                    let (head, body) = (head.clone(), part.body().to_vec());
                    rules.push(Rule { head, body, is_closed: part.is_closed, indent: part.indent });
                }
                (Role::Continuation, _, Some(rule)) => rule.extend(part, is_alternative),
                _ => self.note("some lines are no rules, and are skipped"),
            }
        }
        rules
    }

    /// Whether `part` starts with a bar, or with an arrow that has no left side.
    pub(super) fn is_alternative(&self, part: &Part) -> bool {
        let starts =
            |first: &Token| first.is_bar() || self.heads.is_arrow(first) && !part.is_ruling();
        part.head.is_none() && part.unnumbered().first().is_some_and(starts)
    }

    pub(super) fn has_ended(&self, rule: &Rule) -> bool {
        rule.is_closed || self.ends_rules && rule.body.last().is_some_and(is_terminator)
    }

    pub(super) fn is_used(&self, token: &Token) -> bool {
        self.names.used.contains(&token.text)
    }

    /// Adds a part for each rule on `line`.
    fn split_line(&mut self, line: Line, parts: &mut Vec<Part>) {
        let Line { tokens, indent, mut follows_gap, .. } = line;
        let mut rest = &tokens[..];
        while !rest.is_empty() {
            let head = self.heads.at(rest);
            let body = head.as_ref().map_or(1, |head| head.length);
            let next = (body..rest.len()).find_map(|at| self.next_rule(rest, at));
            let (end, start) = next.unwrap_or((rest.len(), rest.len()));
            let (tokens, is_closed) = (rest[..end].to_vec(), next.is_some());
            parts.push(Part { head, tokens, indent, follows_gap, is_closed });
            (rest, follows_gap) = (&rest[start..], false);
        }
    }

    /// Where one rule ends and the next starts, if that is at `at`. The next has the file's arrow,
    /// and is set off by a number, a `;`, a `,` or a wide gap.
    fn next_rule(&mut self, tokens: &[Token], at: usize) -> Option<(usize, usize)> {
        let (before, token) = (&tokens[at - 1], &tokens[at]);
        let is_separator = token.is_any(if self.is_ebnf { "; . 。" } else { "; , 、" });
        let is_numbered =
            token.gap > Gap::None && !token.is_name() && numbering(&tokens[at..]).1.is_some();
        if !is_separator && !is_numbered && token.gap < Gap::Wide {
            return None;
        }
        let start = at + usize::from(is_separator);
        let head =
            self.heads.at(&tokens[start..]).filter(|it| it.arrow == self.heads.main_arrow())?;
        let is_usual =
            is_numbered || is_separator && (self.is_ebnf || head.arrow == ":" && token.is(";"));
        let is_clear = match head.arrow_kind {
            Arrow::Sure => is_separator || !before.is_bar() && before.arrow().is_none(),
            _ => {
                is_separator
                    && (head.name.kind == Kind::Angle
                        || head.name.text.starts_with(char::is_uppercase))
            }
        };
        if !is_usual {
            is_clear.then(|| self.note("a line has several rules"))?;
        }
        self.define(&head);
        Some((at, start))
    }
}

/// The arrow may stand on the line after the name, as it often does in yacc.
fn join_names_to_arrows(lines: &mut Vec<Line>) {
    lines.dedup_by(|next, line| {
        let name = &line.tokens[numbering(&line.tokens).0..];
        let is_long_name = name.iter().all(|it| it.kind == Kind::Word) && next.tokens[0].is("=");
        let joins = (is_long_name || name_at(name).is_some_and(|(_, length)| length == name.len()))
            && next.tokens[0].arrow() > Some(Arrow::Rare)
            && !is_ruling(&next.tokens);
        if joins {
            line.tokens.append(&mut next.tokens);
        }
        joins
    });
}

fn is_ruling(tokens: &[Token]) -> bool {
    tokens.iter().map(|token| token.text.len()).sum::<usize>() > 3
        && tokens
            .iter()
            .all(|it| it.kind != Kind::Quoted && it.text.chars().all(|it| "-=*_~#".contains(it)))
}

pub(super) fn is_terminator(token: &Token) -> bool {
    token.is_any("; . 。")
}
