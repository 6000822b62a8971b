//! Finds where each rule starts and ends, among the lines of a file.

use rustc_hash::FxHashSet;

use super::Reader;
use super::heads::{Head, Heads, mentioned_names, name_at, numbering};
use super::lexer::Line;
use super::token::{Gap, Kind, Token};
use crate::spelling::Arrow;

pub(super) struct Rule {
    pub(super) head: Head,
    /// The tokens after the arrow, from all its lines.
    pub(super) body: Vec<Token>,
    /// Whether it is known to have ended, by a `;` on a line of its own or by another rule on its line.
    pub(super) is_closed: bool,
    indent: usize,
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

/// What is known of the whole file when a line is judged.
pub(super) struct Context {
    pub(super) heads: Heads,
    /// What the right sides mention.
    pub(super) used: FxHashSet<String>,
    /// Whether most rules end with `;` or `.`.
    pub(super) ends_rules: bool,
}

impl Part {
    pub(super) fn body(&self) -> &[Token] {
        &self.tokens[self.head.as_ref().map_or(0, |head| head.length)..]
    }

    /// A line such as `-----` or `=====`.
    pub(super) fn is_ruling(&self) -> bool {
        is_ruling(&self.tokens)
    }

    /// The tokens from a first bar or arrow on, which may have a rule number before it.
    pub(super) fn further_alternative(&self, heads: &Heads) -> Option<&[Token]> {
        let rest = &self.tokens[numbering(&self.tokens).0..];
        let first = rest.first()?;
        let is_arrow =
            first.arrow().is_some_and(|it| it == Arrow::Sure || heads.is_main(&first.text));
        (first.is_bar() || is_arrow && !self.is_ruling()).then_some(rest)
    }
}

impl Rule {
    pub(super) fn has_ended(&self, context: &Context) -> bool {
        self.is_closed || context.ends_rules && self.body.last().is_some_and(is_terminator)
    }

    /// Whether the next line has to go on with it.
    pub(super) fn wants_more(&self, next: &Part, context: &Context) -> bool {
        let is_open = self.body.last().is_none_or(Token::is_bar) && !next.follows_gap;
        !self.has_ended(context) && (is_open || context.ends_rules && next.indent > self.indent)
    }

    pub(super) fn is_left_of(&self, part: &Part) -> bool {
        self.indent < part.indent
    }
}

impl Reader<'_> {
    /// The rules among `lines`, which hold no declarations.
    pub(super) fn rules(&mut self, mut lines: Vec<Line>, mut heads: Heads) -> Vec<Rule> {
        let comment_signs = self.drop_comment_lines(&mut lines, &heads);
        join_names_to_arrows(&mut lines);
        heads.choose_arrow(&lines);
        let is_unusual = |arrow: &str| {
            crate::spelling::arrow(arrow) <= Some(Arrow::Rare) || arrow.starts_with('&')
        };
        if self.style.arrow.is_none() && heads.arrow.as_deref().is_some_and(is_unusual) {
            self.note("the arrow is an unusual one");
        }
        let is_sure = |head: &Head| head.arrow_kind == Arrow::Sure || heads.is_main(&head.arrow);
        for head in lines.iter().filter_map(|line| heads.at(&line.tokens)).filter(is_sure) {
            self.names.define(&head.name);
            if self.text[head.name.span.range()].ends_with('"') {
                self.note("`\"` after a name is two primes");
            }
        }
        self.quotes_terminals = super::brackets::quotes_terminals(&lines, &heads);
        let mut parts = Vec::new();
        for mut line in lines {
            let body = heads.at(&line.tokens).map_or(0, |head| head.length);
            self.cut_comment(&mut line.tokens, body, &comment_signs);
            self.split_line(line, &heads, &mut parts);
        }
        for part in &mut parts {
            let body = part.tokens.split_off(part.head.as_ref().map_or(0, |head| head.length));
            part.tokens.extend(self.join_angle_names(&body));
        }
        let in_rules = parts.iter().filter(|part| match &part.head {
            Some(head) => is_sure(head),
            None => part.indent > 0 || part.further_alternative(&heads).is_some(),
        });
        let used = mentioned_names(in_rules.flat_map(Part::body));
        let ended =
            parts.iter().filter(|it| it.is_closed || it.tokens.last().is_some_and(is_terminator));
        let ends_rules = ended.count() * 2
            > parts.iter().filter_map(|it| it.head.as_ref()).filter(|it| is_sure(it)).count();
        self.gather(parts, &Context { heads, used, ends_rules })
    }

    fn gather(&mut self, parts: Vec<Part>, context: &Context) -> Vec<Rule> {
        let (mut rules, mut last_role) = (Vec::<Rule>::new(), Role::Skipped);
        for (index, part) in parts.iter().enumerate() {
            let is_open = matches!(last_role, Role::Rule | Role::Continuation);
            let open = rules.last_mut().filter(|_| is_open);
            let further = part.further_alternative(&context.heads).filter(|_| part.head.is_none());
            let role = match (&last_role, further) {
                (Role::Broken, Some(_)) => Role::Broken,
                _ => self.role(part, open.as_deref(), parts.get(index + 1), context),
            };
            match (&role, &part.head, open) {
                (Role::Rule, Some(head), _) => {
                    self.names.define(&head.name);
                    let (head, body) = (head.clone(), part.body().to_vec());
                    rules.push(Rule { head, body, is_closed: part.is_closed, indent: part.indent });
                }
                (Role::Continuation, _, Some(rule)) => {
                    let is_end = matches!(&part.tokens[..], [only] if is_terminator(only))
                        && (rule.head.arrow == ":"
                            || rule.body.last().is_some_and(|it| !it.is_bar()));
                    rule.is_closed = part.is_closed || is_end;
                    let start = rule.body.len();
                    rule.body.extend_from_slice(if is_end {
                        &[]
                    } else {
                        further.unwrap_or(&part.tokens)
                    });
                    if let Some(first) = rule.body.get_mut(start) {
                        // A line with an arrow that is taken for a terminal has had its guess.
                        first.gap = if part.head.is_some() { Gap::Space } else { Gap::Line };
                        first.kind = if further.is_some() { Kind::Bar } else { first.kind.clone() };
                    }
                }
                (Role::Skipped, ..) => self.note("some lines are no rules, and are skipped"),
                _ => {}
            }
            last_role = role;
        }
        rules
    }

    /// Adds a part for each rule on `line`.
    fn split_line(&mut self, line: Line, heads: &Heads, parts: &mut Vec<Part>) {
        let Line { tokens, indent, mut follows_gap, .. } = line;
        let mut rest = &tokens[..];
        while !rest.is_empty() {
            let head = heads.at(rest);
            let body = head.as_ref().map_or(0, |head| head.length);
            if head.as_ref().is_some_and(|head| head.has_label) {
                self.note("a label or a bullet stands before a rule");
            }
            let next = (body.max(1)..rest.len()).find_map(|at| self.next_rule(rest, at, heads));
            let (end, start) = next.unwrap_or((rest.len(), rest.len()));
            let (tokens, is_closed) = (rest[..end].to_vec(), next.is_some());
            head.iter()
                .filter(|it| heads.is_main(&it.arrow))
                .for_each(|it| self.names.define(&it.name));
            parts.push(Part { head, tokens, indent, follows_gap, is_closed });
            (rest, follows_gap) = (&rest[start..], false);
        }
    }

    /// Where one rule ends and the next starts, if that is at `at`. The next has the file's arrow,
    /// and is set off by a number, a `;`, a `,` or a wide gap.
    fn next_rule(&mut self, tokens: &[Token], at: usize, heads: &Heads) -> Option<(usize, usize)> {
        let token = &tokens[at];
        let is_separator = token.is_any(if self.is_ebnf { "; . 。" } else { "; , 、" });
        let is_numbered =
            token.gap > Gap::None && !token.is_name() && numbering(&tokens[at..]).1.is_some();
        if !is_separator && !is_numbered && token.gap < Gap::Wide {
            return None;
        }
        let start = at + usize::from(is_separator);
        let head = heads
            .at(&tokens[start..])
            .filter(|it| heads.is_main(&it.arrow) && !it.arrow.is_empty())?;
        let is_usual =
            is_numbered || is_separator && (self.is_ebnf || head.arrow == ":" && token.is(";"));
        let looks_defined =
            head.name.kind == Kind::Angle || head.name.text.starts_with(char::is_uppercase);
        let is_clear = match head.arrow_kind {
            Arrow::Sure => {
                is_separator || !tokens[at - 1].is_bar() && tokens[at - 1].arrow().is_none()
            }
            _ => is_separator && looks_defined,
        };
        if is_clear && !is_usual {
            self.note("a line has several rules");
        }
        (is_usual || is_clear).then_some((at, start))
    }
}

/// The arrow may stand on the line after the name, as it often does in yacc.
fn join_names_to_arrows(lines: &mut Vec<Line>) {
    lines.dedup_by(|next, line| {
        let name = &line.tokens[numbering(&line.tokens).0..];
        let joins = name_at(name).is_some_and(|(_, length)| length == name.len())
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
