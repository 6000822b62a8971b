//! The guesses about single symbols, which depend on their neighbours and not on the file's style.

use mini_diagnostic::Edit;

use super::Reader;
use crate::notation::draft::{Repetition, Spelling};
use crate::notation::ebnf::token::{Kind, Token};
use crate::notation::guess::Reading;
use crate::spelling::{self, Arrow, Empty, is_word_character};

impl Reader<'_> {
    /// Admits what else the elements of one rule could mean.
    pub(super) fn doubt_elements(&mut self, rule: &[Token<'_>]) {
        for at in 2..rule.len() {
            if let Some((taken, other)) = self.readings(rule, at) {
                self.guesses.add(rule[at].span, taken, other);
            }
        }
    }

    /// The reading that is taken of the element at `at`, and another, if one is plausible.
    fn readings(&self, rule: &[Token<'_>], at: usize) -> Option<(Reading, Reading)> {
        let (before, element, after) = (&rule[at - 1], &rule[at], rule.get(at + 1));
        let (span, terminal) = (element.span, Reading::terminal([element.span]));
        let touches_before = before.span.end() == span.start();
        let touches_after = after.is_some_and(|it| it.span.start() == span.end());
        match &element.kind {
            Kind::Symbol(Spelling::Name(name))
                if !self.names.terminals.contains(name)
                    && !self.names.bare.contains(name)
                    && !self.classes.contains(&span.start()) =>
            {
                let other = self.other_than_terminal(name, rule, at);
                let cuts = Vec::from_iter(
                    self.text[span.range()].char_indices().skip(1).map(|it| span.start() + it.0),
                );
                let is_run = self.omits_spaces
                    && !cuts.is_empty()
                    && !name.starts_with(is_word_character)
                    && !["<=", ">=", "==", "!=", ":=", "&&", "||"].contains(&name.as_str());
                other
                    .map(|it| (terminal, it))
                    .or_else(|| is_run.then(|| (Reading::whole(name), Reading::several(cuts))))
            }
            Kind::Empty if &self.text[span.range()] == "<>" => {
                let is_comparison =
                    |it: &Token<'_>| matches!(bare(it), Some("<" | ">" | "<=" | ">=" | "="));
                let mut nearby = rule[at.saturating_sub(4)..].iter().take(8);
                let empty =
                    Reading::edited("the empty string", "write `ε`", [Edit::new(span, " ε ")]);
                (before.kind.ends_operand() || nearby.any(is_comparison))
                    .then_some((empty, terminal))
            }
            Kind::Postfix(_)
                if self.is_ebnf
                    && (!self.quotes_terminals
                        || bare(before).is_some_and(|it| it.parse::<u32>().is_ok())) =>
            {
                let is_infix = matches!(after?.kind, Kind::Symbol(_) | Kind::Open(..))
                    && (!touches_before || touches_after);
                let respaced = Edit::new(
                    crate::Span::new(before.span.end(), span.end()),
                    format!("{} ", &self.text[span.range()]),
                );
                let operator =
                    Reading::edited("an operator of EBNF", "put a space only after it", [respaced]);
                is_infix.then_some((operator, terminal))
            }
            Kind::Close(')') if self.is_ebnf => {
                let is_plain =
                    |it: &&Token<'_>| matches!(it.kind, Kind::Symbol(_) | Kind::Postfix(_));
                let inside = rule[..at].iter().rev().take_while(is_plain).count();
                let open = &rule[at - inside - 1];
                let is_needless = open.kind == Kind::Open(')', Repetition::Once)
                    && !after.is_some_and(|it| matches!(it.kind, Kind::Postfix(_)));
                // Where parentheses are quoted, bare ones only surprise in a call such as `list(x)`.
                let is_call = rule[..at - inside - 1]
                    .last()
                    .is_some_and(|it| bare(it).is_some() && it.span.end() == open.span.start());
                let (spans, is_needless) =
                    ([open.span, span], is_needless && (!self.quotes_brackets || is_call));
                is_needless.then(|| {
                    (Reading::deleted("the end of a group", spans), Reading::terminal(spans))
                })
            }
            _ => None,
        }
    }

    /// What else a bare terminal may be.
    fn other_than_terminal(&self, name: &str, rule: &[Token<'_>], at: usize) -> Option<Reading> {
        let (before, span) = (&rule[at - 1], rule[at].span);
        let is_sign = !name.starts_with(is_word_character);
        let is_arrow = spelling::arrow(name) == Some(Arrow::Sure)
            && (name == self.heads.main_arrow()
                || spelling::arrow(self.heads.main_arrow()) < Some(Arrow::Sure));
        // As in `<if> ::= if ...` or `<stmt> ::= print <print>`.
        let is_keyword = [&rule[0]]
            .into_iter()
            .chain(rule[at..].iter().take(4))
            .any(|it| matches!(&it.kind, Kind::Symbol(Spelling::Angle(it)) if it == name));
        Some(match name {
            _ if self.names.angled.contains(name) && (self.quotes_terminals || !is_keyword) => {
                Reading::edited(
                    "the nonterminal of that name",
                    "put it in angle brackets",
                    [Edit::new(span, format!("<{name}>"))],
                )
            }
            _ if is_arrow && before.kind == Kind::Arrow => {
                Reading::deleted("a second arrow", [span])
            }
            _ if is_arrow && matches!(&before.kind, Kind::Symbol(it) if !it.is_literal()) => {
                Reading::edited(
                    "the arrow of another rule",
                    "start a line with that rule",
                    [Edit::insert(before.span.start(), self.line_end)],
                )
            }
            "||" if before.span.end() == span.start() && before.kind.ends_operand() => {
                Reading::edited(
                    "two bars around an empty alternative",
                    "write `| ε |`",
                    [Edit::new(span, " | ε | ")],
                )
            }
            "..." | ".." | "…" => self
                .range(rule, at)
                .unwrap_or_else(|| Reading::deleted("a sign that something is left out", [span])),
            "-" if let Some(range) = self.range(rule, at) => range,
            "-" if self.is_ebnf
                && self.quotes_terminals
                && before.kind.ends_operand()
                && matches!(rule.get(at + 1)?.kind, Kind::Symbol(_)) =>
            {
                Reading::deleted(
                    "an exception, which mini cannot express",
                    [span.to(rule[at + 1].span)],
                )
            }
            "(" | "["
                if let [_, word, close, rest @ ..] = &rule[at..]
                    && matches!(before.kind, Kind::Arrow | Kind::Bar)
                    && (word.kind == Kind::Empty
                        || bare(word)
                            .filter(|it| {
                                !self.names.terminals.contains(*it) && !self.names.has_rules(it)
                            })
                            .and_then(spelling::empty)
                            >= Some(Empty::Probably))
                    && matches!(bare(close), Some(")" | "]"))
                    && rest.first().is_none_or(|it| it.kind == Kind::Bar) =>
            {
                Reading::edited(
                    "part of a word for the empty string",
                    "write `ε`",
                    [Edit::new(span.to(close.span), "ε")],
                )
            }
            _ if is_sign && self.is_ebnf && (self.quotes_terminals || name == "?") => {
                Reading::deleted("notation that mini does not have", [span])
            }
            _ => return None,
        })
    }

    /// The reading of `0 | ... | 9`, `a..z` or `a-z` as a range, where that is all of an alternative.
    fn range(&self, rule: &[Token<'_>], at: usize) -> Option<Reading> {
        let reach =
            if rule[at - 1].kind == Kind::Bar && bare(&rule[at]) != Some("-") { 2 } else { 1 };
        let (from, to) = (rule.get(at.checked_sub(reach)?)?, rule.get(at + reach)?);
        let (first, last) = (bare(from)?.parse::<char>().ok()?, bare(to)?.parse::<char>().ok()?);
        let classes = [char::is_ascii_lowercase, char::is_ascii_uppercase, char::is_ascii_digit];
        let is_whole = matches!(rule[at - reach - 1].kind, Kind::Bar | Kind::Arrow)
            && rule.get(at + reach + 1).is_none_or(|it| it.kind == Kind::Bar);
        let is_range = is_whole
            && (first as u32 + 2 < last as u32)
            && classes.iter().any(|class| class(&first) && class(&last))
            && !self.names.has_rules(&last.to_string());
        let members =
            Vec::from_iter((first..=last).map(|it| {
                if it.is_ascii_uppercase() { format!("\"{it}\"") } else { it.to_string() }
            }));
        let edit = Edit::new(from.span.to(to.span), members.join(" | "));
        is_range.then(|| {
            Reading::edited("a range of characters", "write out every alternative", [edit])
        })
    }

    /// Where a comma stands between every two symbols, as in `S -> a,S,b`, it may be no terminal.
    pub(super) fn doubt_commas_in_bnf(&mut self, elements: &[Token<'_>]) {
        let is_comma = |element: &Token<'_>| bare(element) == Some(",");
        let sequences =
            elements.split(|it| !matches!(it.kind, Kind::Symbol(_))).filter(|it| it.len() > 1);
        let alternates = |symbols: &[Token<'_>]| {
            (0..symbols.len()).all(|at| is_comma(&symbols[at]) == (at % 2 == 1))
        };
        if self.omits_spaces
            && !self.names.terminals.contains(",")
            && sequences.clone().all(alternates)
        {
            let commas =
                Vec::from_iter(sequences.flatten().filter(|it| is_comma(it)).map(|it| it.span));
            if commas.len() > 1 {
                let separators =
                    Reading::deleted("only a separator of symbols", commas.iter().copied());
                self.guesses.add(commas[0], Reading::whole(","), separators);
            }
        }
    }

    /// ISO 14977 has commas between symbols. Elsewhere a comma may be a terminal.
    pub(super) fn settle_commas(&mut self, elements: &mut Vec<Token<'_>>, has_iso_arrow: bool) {
        let omits_commas = elements.windows(2).any(|pair| {
            pair[0].kind.ends_operand() && matches!(pair[1].kind, Kind::Symbol(_) | Kind::Open(..))
        });
        let is_declared = self.names.terminals.contains(",") && !self.quotes_terminals;
        let separates = (has_iso_arrow || !omits_commas) && !is_declared;
        let is_certain = is_declared || has_iso_arrow && (!omits_commas || self.quotes_terminals);
        for comma in elements.iter_mut().filter(|element| element.kind == Kind::Comma) {
            if !is_certain {
                let (terminal, separator) = (
                    Reading::terminal([comma.span]),
                    Reading::deleted("only a separator of symbols", [comma.span]),
                );
                let (taken, other) =
                    if separates { (separator, terminal) } else { (terminal, separator) };
                self.guesses.add(comma.span, taken, other);
            }
            if !separates {
                comma.kind = Kind::Symbol(Spelling::Name(",".to_owned()));
            }
        }
        elements.retain(|element| element.kind != Kind::Comma);
    }
}

fn bare<'element>(element: &'element Token<'_>) -> Option<&'element str> {
    match &element.kind {
        Kind::Symbol(Spelling::Name(name)) => Some(name),
        _ => None,
    }
}
