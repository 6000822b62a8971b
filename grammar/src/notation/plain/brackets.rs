//! Decides whether brackets are terminals, as in BNF, or notation, as in EBNF.

use rustc_hash::FxHashSet;

use super::Reader;
use super::heads::Heads;
use super::layout::Rule;
use super::lexer::Line;
use super::token::{Kind, Token, bracket_pairs, span_of, spell};
use crate::notation::guess::{BRACKETS, Reading};
use crate::spelling;

/// How a file's right sides use quotes and bare symbols.
#[derive(Default)]
struct Census {
    /// The quoted terminals, but for those that need quotes in any file, such as `"|"`.
    quoted: usize,
    /// The bare `{`, `[`, `?`, `*` and `+` that stand where EBNF would have them.
    operators: usize,
    /// The other bare symbols, which must be terminals.
    signs: usize,
    repeats_group: bool,
    /// Whether some bare `{` or `[` has its partner, and how many more open than close.
    has_pair: bool,
    unclosed: isize,
}

impl Census {
    fn of<'a>(bodies: impl Iterator<Item = &'a [Token]>) -> Self {
        let mut census = Self::default();
        for body in bodies {
            let pairs = bracket_pairs(body);
            let brackets = |signs| body.iter().filter(|token| token.is_any(signs)).count() as isize;
            census.unclosed += brackets("[ {") - brackets("] }");
            for (at, token) in body.iter().enumerate() {
                let follows_bracket = at > 0 && body[at - 1].is(")");
                let is_postfix =
                    token.is_any("* +") && (token.touches_previous() && at > 0 || follows_bracket);
                let is_in_name =
                    token.is("<") && body.get(at + 1).is_some_and(|it| it.kind == Kind::Word);
                if token.kind == Kind::Quoted {
                    census.quoted += usize::from(!needs_quotes(&token.text));
                } else if token.is_any("{ [ ?") || is_postfix {
                    census.operators += 1;
                } else if token.is_any("* + / < ! & %") && !is_in_name
                    || token.is_any("= - >") && !token.touches_previous()
                {
                    census.signs += 1;
                }
            }
            census.has_pair |= pairs.iter().any(|&(open, _)| !body[open].is("("));
            census.repeats_group |= pairs.into_iter().any(|(open, close)| {
                close > open + 2 && repeated_group(body, open, close) && body[close + 1].is("*")
            });
        }
        census
    }

    fn of_lines(lines: &[Line], heads: &Heads) -> Self {
        let mut in_rule = false;
        Self::of(lines.iter().filter_map(|line| {
            let head = heads.at(&line.tokens);
            let starts_alternative =
                line.tokens.first().is_some_and(|it| it.is_bar() || it.arrow().is_some());
            in_rule = head.is_some() || in_rule && (line.indent > 0 || starts_alternative);
            let body =
                &line.tokens[head.map_or(usize::from(starts_alternative), |head| head.length)..];
            let is_comment = |&at: &usize| spell(&body[at..], "//").is_some() || body[at].is("#");
            in_rule.then(|| &body[..(0..body.len()).find(is_comment).unwrap_or(body.len())])
        }))
    }
}

/// Whether a terminal would be taken for notation without its quotes.
fn needs_quotes(text: &str) -> bool {
    spelling::is_bar(text)
        || spelling::arrow(text) == Some(spelling::Arrow::Sure)
        || spelling::empty(text) >= Some(spelling::Empty::Alone)
        || ["'", "\"", "//", "#", "...", "..", "…"].contains(&text)
}

/// Whether the file quotes its terminals, so that a bare symbol is probably notation.
pub(super) fn quotes_terminals(lines: &[Line], heads: &Heads) -> bool {
    let census = Census::of_lines(lines, heads);
    census.quoted >= census.signs.max(1)
}

/// A file is taken for EBNF if it leaves bare only what EBNF would, and either quotes its terminals
/// or repeats a group, as in `(PLUS term)*`.
pub(super) fn are_notation(lines: &[Line], heads: &Heads) -> bool {
    let census = Census::of_lines(lines, heads);
    (census.has_pair || census.unclosed == 0)
        && census.operators > 0
        && census.signs * 10 < census.quoted
        || census.repeats_group && census.signs == 0
}

/// Whether the brackets at `open` and `close` are `( )` with `*`, `+` or `?` after them and nothing
/// that the symbol could be an operator for.
pub(super) fn repeated_group(tokens: &[Token], open: usize, close: usize) -> bool {
    tokens[open].is("(") && is_postfix(tokens, close + 1)
}

fn is_postfix(tokens: &[Token], at: usize) -> bool {
    tokens.get(at).is_some_and(|it| it.is_any("* + ?") && it.touches_previous())
        && tokens
            .get(at + 1)
            .is_none_or(|it| !it.touches_previous() || it.is_bar() || it.is_any(") ] } ; ."))
}

impl Reader<'_> {
    /// Lecture notes write `( + term )*` in a grammar whose other brackets are terminals.
    pub(super) fn infer_groups(&mut self, rules: &[Rule]) -> bool {
        let groups = rules.iter().flat_map(|rule| {
            let pairs = bracket_pairs(&rule.body).into_iter();
            let pairs = pairs.filter(|&(open, close)| repeated_group(&rule.body, open, close));
            pairs.map(|(open, close)| &rule.body[open..=close + 1])
        });
        let groups = Vec::from_iter(groups);
        // As terminals, the two brackets would be in different alternatives.
        if groups.iter().any(|group| group.iter().any(Token::is_bar)) {
            self.note("`( )*` repeats, and other brackets are terminals");
            return true;
        }
        let Some(first) = groups.first() else { return false };
        let is_likely = groups.iter().any(|group| group.len() > 4 || group[1].text.len() > 2);
        let terminals = Reading::styled("terminals", "groups", "no");
        let group = Reading::styled("a group of EBNF", "groups", "yes");
        let (taken, other) = if is_likely { (group, terminals) } else { (terminals, group) };
        self.guesses.add(BRACKETS, span_of(first), taken, other);
        is_likely
    }

    /// Admits that the file may be in the other of BNF and EBNF.
    pub(super) fn doubt_notation(&mut self, rules: &[Rule]) {
        let bnf = Reading::styled("a terminal, as in BNF", "notation", "bnf");
        let ebnf = Reading::styled("an operator of EBNF", "notation", "ebnf");
        if self.is_ebnf {
            let first = rules.iter().flat_map(|rule| &rule.body).find(|it| it.is_any("[ { ? * +"));
            let brackets =
                |rule: &Rule| rule.body.iter().filter(|it| it.is_any("( ) [ ] { }")).count();
            let is_unmatched = |rule: &Rule| brackets(rule) > 2 * bracket_pairs(&rule.body).len();
            let is_doubtful =
                !self.quotes_brackets && (rules.iter().any(is_unmatched) || !is_surely_ebnf(rules));
            if let Some(first) = first.filter(|_| self.quotes_terminals && is_doubtful) {
                self.guesses.add(BRACKETS, first.span, ebnf, bnf);
            }
        } else if let Some(first) = self.first_sign_of_ebnf(rules) {
            self.guesses.add(BRACKETS, first.span, bnf, ebnf);
        }
    }

    /// A bracket or an operator that stands as it would in EBNF, in a file that is read as BNF.
    fn first_sign_of_ebnf<'rule>(&self, rules: &'rule [Rule]) -> Option<&'rule Token> {
        let is_self =
            |rule: &Rule, token: &Token| token.is_name() && token.text == rule.head.name.text;
        let is_list = |rule: &&Rule| {
            rule.body.iter().any(|it| is_self(rule, it))
                || self.alternatives(rule).iter().any(|it| self.is_empty_string(it.tokens))
        };
        let lists: FxHashSet<&str> =
            rules.iter().filter(is_list).map(|it| &*it.head.name.text).collect();
        let has_groups = self.style.groups == Some(true);
        rules.iter().find_map(|rule| {
            let body = &rule.body;
            let is_doubtful = |&(open, close): &(usize, usize)| {
                let inside = &body[open + 1..close.min(open + 100)];
                let [first, ..] = inside else { return false };
                let is_repeated = open > 0
                    && body[open - 1].is_name()
                    && body[open - 1].text == body[close - 1].text;
                let has_name = inside.iter().any(|it| self.names.is_nonterminal(it));
                let has_list = inside.iter().any(|it| lists.contains(&*it.text));
                let is_terminal = self.names.terminals.contains(&body[open].text);
                inside.iter().any(Token::is_bar)
                    || !is_terminal
                        && !has_groups
                        && !body[open].is("(")
                        && (self.quotes_terminals
                            || is_repeated
                            || first.is_any(", ; + - * else")
                            || is_postfix(body, close + 1)
                            || has_name
                                && (lists.is_empty()
                                    || !has_list
                                        && (body[open].is("{")
                                            || open == 0
                                            || !body[open - 1].is_name())))
            };
            let is_operator = |&at: &usize| {
                let operand = &body[at - 1];
                (self.names.is_nonterminal(operand)
                    && !is_self(rule, operand)
                    && operand.text.len() > 1
                    || operand.kind == Kind::Quoted
                    || operand.kind == Kind::Class)
                    && is_postfix(body, at)
                    && !self.names.terminals.contains(&body[at].text)
            };
            let bracket = bracket_pairs(body)
                .into_iter()
                .filter(|&(open, close)| !(has_groups && repeated_group(body, open, close)))
                .find(is_doubtful);
            bracket
                .map(|(open, _)| open)
                .or_else(|| (1..body.len()).find(is_operator))
                .map(|at| &body[at])
        })
    }
}

/// Whether an operator touches its operand, or a bare bracket holds what a terminal one would not.
fn is_surely_ebnf(rules: &[Rule]) -> bool {
    rules.iter().map(|rule| &rule.body).any(|body| {
        let is_telling = |it: &Token| it.kind == Kind::Quoted || it.is_bar() || it.is_any("+ - ,");
        (1..body.len()).any(|at| is_postfix(body, at))
            || outer_pairs(body)
                .into_iter()
                .any(|(open, close)| body[open..close].iter().any(is_telling))
    })
}

/// The pairs of brackets that no other pair holds, in the order of the text.
pub(super) fn outer_pairs(tokens: &[Token]) -> Vec<(usize, usize)> {
    let mut pairs = bracket_pairs(tokens);
    pairs.sort_unstable();
    pairs.dedup_by(|inner, outer| inner.0 < outer.1);
    pairs
}
