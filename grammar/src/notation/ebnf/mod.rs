//! The parser of rules for BNF, EBNF and its relatives. BNF is the case with no operators.
//!
//! An `@marker` may stand wherever a symbol can; it matches nothing, and an LL(1) parser reports
//! passing it.

pub(super) mod characters;
mod expressions;
mod lexical;
mod lower;
pub(super) mod relatives;
pub(super) mod token;

use rustc_hash::{FxHashMap, FxHashSet};

use super::Read;
use super::cursor::{expected, unclosed};
use super::draft::{Alternative, Draft, DraftPattern, Repetition, SymbolRef};
use crate::parts::Ranking;
use crate::{Diagnostic, Notation, Span};
use token::{Kind, Token};

const DEEPEST_NESTING: usize = 100;

/// Adds the rules to the draft. Those that describe characters become tokens; `classes` has the
/// offsets of the sets of characters.
pub(super) fn read<'text>(
    text: &'text str,
    mut tokens: Vec<Token<'text>>,
    classes: &FxHashSet<usize>,
    draft: &mut Draft,
) {
    let class = |token: &Token<'_>| {
        let name = token::name(token).filter(|_| classes.contains(&token.span.start()))?;
        Some((token.span.start(), characters::expression(name, Notation::Ebnf)))
    };
    let classes = tokens.iter().filter_map(class).collect();
    let lexical = lexical::extract(&mut tokens, classes, draft);
    parse(text, tokens, draft);
    draft.add_named_token_rules(lexical);
}

/// After an error, it goes on at the next rule.
fn parse(text: &str, mut tokens: Vec<Token<'_>>, draft: &mut Draft) {
    tokens.push(Token { kind: Kind::End, span: Span::point(text.trim_end().len()) });
    let mut reader =
        Reader { text, tokens, next: 0, depth: 0, draft, markers: FxHashMap::default() };
    let mut lowering = lower::Lowering::default();
    let mut patterns: FxHashMap<SymbolRef, usize> = FxHashMap::default();
    while reader.peek(0).kind != Kind::End {
        let start = reader.next;
        let (lhs, span, alternatives) = match reader.rule() {
            Ok(rule) => rule,
            Err(error) => {
                reader.recover(start, *error);
                continue;
            }
        };
        lowering.add_rule(reader.draft, lhs, span, &alternatives);
        let index = *patterns.entry(lhs).or_insert(reader.draft.patterns.len());
        match reader.draft.patterns.get_mut(index) {
            Some((_, earlier)) => earlier.extend(alternatives),
            None => reader.draft.patterns.push((lhs, alternatives)),
        }
    }
}

struct Reader<'input> {
    text: &'input str,
    /// The last one is `End`.
    tokens: Vec<Token<'input>>,
    next: usize,
    depth: usize,
    draft: &'input mut Draft,
    markers: FxHashMap<&'input str, usize>,
}

impl<'input> Reader<'input> {
    /// Skips the rule that starts at `start`, and reports `error` unless the scanner has found one there.
    fn recover(&mut self, start: usize, error: Diagnostic) {
        (self.next, self.depth) = (self.next.max(start + 1), 0);
        while !self.at_rule() && self.peek(0).kind != Kind::End {
            self.next += 1;
        }
        if self.tokens[start..self.next].iter().all(|token| token.kind != Kind::Broken) {
            self.draft.syntax_errors.push(error);
        }
    }

    // rule ::= symbol ARROW alternatives [ TERMINATOR ]
    fn rule(&mut self) -> Read<(SymbolRef, Span, Vec<Alternative>)> {
        let Token { kind: Kind::Symbol(name), span } = self.peek(0).clone() else {
            return Err(self.unexpected("a rule's name"));
        };
        self.next += 1;
        if self.peek(0).kind != Kind::Arrow {
            let arrow = match self.draft.notation {
                Notation::Abnf => "=",
                Notation::Antlr | Notation::Lark | Notation::Peg => ":",
                _ => "::=",
            };
            let wanted = format!("`{arrow}` after a rule's name");
            return Err(expected(&wanted, self.text, self.peek(0).span));
        }
        let lhs = self.draft.symbol(name, span);
        let alternatives = self.alternatives()?;
        if let Kind::Close(close) = self.peek(0).kind {
            let error =
                Diagnostic::error("grammar-syntax", format!("this `{close}` closes no bracket"));
            return Err(Box::new(
                error.at(self.peek(0).span, "").with_help("if it is a terminal, put it in quotes"),
            ));
        }
        self.next += usize::from(self.peek(0).kind == Kind::Terminator);
        Ok((lhs, span, alternatives))
    }

    // alternatives ::= sequence { "|" sequence }
    fn alternatives(&mut self) -> Read<Vec<Alternative>> {
        let mut alternatives = vec![self.sequence()?];
        while self.peek(0).kind == Kind::Bar {
            alternatives.push(self.sequence()?);
        }
        Ok(alternatives)
    }

    // sequence ::= { primary { "*" | "+" | "?" } } [ "%prec" symbol ]
    //
    // It starts by passing the arrow, bar or bracket before it.
    fn sequence(&mut self) -> Read<Alternative> {
        let mut sequence = Alternative::new(Vec::new(), self.take().span);
        let mut written: Option<Span> = None;
        while !self.at_rule() {
            if let Kind::Prec(name) = self.peek(0).kind.clone() {
                let span = self.take().span;
                sequence.prec = Some(self.draft.symbol(name, span));
                continue;
            } else if let Kind::Rank(ranking) = self.peek(0).kind {
                (sequence.ranking, self.next) = (ranking, self.next + 1);
                continue;
            }
            let start = self.peek(0).span;
            let Some(item) = self.primary()? else { break };
            sequence.items.push(self.repeated(item, start));
            written = Some(self.since(written.unwrap_or(start)));
        }
        if self.depth == 0 && matches!(sequence.items.last(), Some(DraftPattern::Group(..))) {
            sequence.ranking = Ranking::Closed;
        }
        sequence.span = written.unwrap_or(sequence.span);
        Ok(sequence)
    }

    // primary ::= symbol | MARKER | EMPTY | "(" alternatives ")" | "[" alternatives "]" | "{" alternatives "}"
    fn primary(&mut self) -> Read<Option<DraftPattern>> {
        let Token { kind, span } = self.peek(0).clone();
        let item = match kind {
            Kind::Open(close, repetition) => return self.group(span, close, repetition).map(Some),
            Kind::Symbol(spelling) => DraftPattern::Symbol(self.draft.symbol(spelling, span), span),
            Kind::Empty => single(Vec::new(), span, Repetition::Once),
            Kind::Marker(name) => {
                DraftPattern::Marker(*self.markers.entry(name).or_insert_with(|| {
                    self.draft.marker_names.push(name.to_owned());
                    self.draft.marker_names.len() - 1
                }))
            }
            _ => return Ok(None),
        };
        self.next += 1;
        Ok(Some(item))
    }

    fn group(&mut self, opening: Span, close: char, repetition: Repetition) -> Read<DraftPattern> {
        self.depth += 1;
        if self.depth > DEEPEST_NESTING {
            let message = format!("brackets are nested more than {DEEPEST_NESTING} deep");
            return Err(Box::new(Diagnostic::error("grammar-too-large", message).at(opening, "")));
        }
        let alternatives = self.alternatives()?;
        self.depth -= 1;
        match self.peek(0).kind {
            Kind::Close(found) if found == close => self.next += 1,
            Kind::Arrow | Kind::Terminator
                if self.peek(1).kind != Kind::End && !self.at_rule_after(1) =>
            {
                return Err(self.unexpected(&format!("`{close}`")));
            }
            _ => return Err(unclosed("bracket", opening, &close.to_string())),
        }
        Ok(DraftPattern::Group(alternatives, repetition))
    }

    /// Applies the postfix operators that follow. Two different ones, as in `a+?`, are equivalent
    /// to `*`.
    fn repeated(&mut self, item: DraftPattern, start: Span) -> DraftPattern {
        let mut combined: Option<Repetition> = None;
        while let Kind::Postfix(repetition) = self.peek(0).kind {
            self.next += 1;
            let differs = combined.is_some_and(|earlier| earlier != repetition);
            combined = Some(if differs { Repetition::ZeroOrMore } else { repetition });
        }
        let mut item = match (item, combined) {
            (item, None) => item,
            (DraftPattern::Group(alternatives, Repetition::Once), Some(repetition)) => {
                DraftPattern::Group(alternatives, repetition)
            }
            (item @ DraftPattern::Symbol(_, span), Some(repetition)) => {
                single(vec![item], span, repetition)
            }
            (item, Some(repetition)) => single(vec![item], self.since(start), repetition),
        };
        if let (Kind::Lazy, DraftPattern::Group(alternatives, _)) = (&self.peek(0).kind, &mut item)
        {
            alternatives.iter_mut().for_each(|alternative| alternative.ranking = Ranking::Lazy);
            self.next += 1;
        }
        item
    }

    fn at_rule(&self) -> bool {
        self.at_rule_after(0)
    }

    fn at_rule_after(&self, ahead: usize) -> bool {
        matches!(&self.peek(ahead).kind, Kind::Symbol(name) if !name.is_literal())
            && self.peek(ahead + 1).kind == Kind::Arrow
    }

    fn unexpected(&self, wanted: &str) -> Box<Diagnostic> {
        let error = expected(wanted, self.text, self.peek(0).span);
        if self.draft.notation != Notation::Ebnf {
            return error;
        }
        Box::new(
            error.with_help(
                "in EBNF, brackets and punctuation are notation; put a terminal in quotes",
            ),
        )
    }

    fn peek(&self, ahead: usize) -> &Token<'input> {
        &self.tokens[(self.next + ahead).min(self.tokens.len() - 1)]
    }

    fn take(&mut self) -> &Token<'input> {
        self.next += 1;
        &self.tokens[self.next - 1]
    }

    fn since(&self, start: Span) -> Span {
        start.to(self.tokens[self.next - 1].span)
    }
}

fn single(items: Vec<DraftPattern>, span: Span, repetition: Repetition) -> DraftPattern {
    DraftPattern::Group(vec![Alternative::new(items, span)], repetition)
}
