//! What each `@marker` of the grammar does.
//!
//! A top-down parser has no moment at which a whole rule lies on its stack. So matched tokens and
//! finished parts wait on stacks of their own, and a marker takes those that it needs.

use mini_ast::Node;
use mini_grammar::feature::{Feature, Step};
use mini_lexer::{Token, TokenKind};

use super::generated::{MARKERS, Marker};
use crate::builder::{Builder, List, Part};
use crate::terminals::NumberedToken;

pub(super) struct Assembly<'parse> {
    build: &'parse Builder<'parse>,
    tokens: Vec<Token>,
    parts: Vec<Part>,
    lists: Vec<List>,
    /// The parts of `for` heads, which may be left out.
    optional_parts: Vec<Option<Part>>,
}

impl Feature<NumberedToken> for Assembly<'_> {
    const WANTS_COMPLETE: bool = false;

    #[inline(always)]
    fn after(&mut self, step: Step, token: Option<&NumberedToken>) {
        match (step, token) {
            (Step::Match(_), Some(&(_, token))) if token.kind != TokenKind::Comma => {
                self.tokens.push(token)
            }
            (Step::Marker(number), _) => self.pass(MARKERS[number]),
            _ => {}
        }
    }
}

impl<'parse> Assembly<'parse> {
    pub(super) fn new(build: &'parse Builder<'parse>) -> Self {
        Self {
            build,
            tokens: Vec::new(),
            parts: Vec::new(),
            lists: Vec::new(),
            optional_parts: Vec::new(),
        }
    }

    pub(super) fn finish(mut self) -> Node {
        self.build.program(pop(&mut self.lists))
    }

    fn pass(&mut self, marker: Marker) {
        let Self { build, tokens, parts, lists, optional_parts } = self;
        let part = match marker {
            Marker::NewList => return lists.push(List::default()),
            Marker::Append => return lists.last_mut().expect(IN_STEP).push(pop(parts)),
            Marker::Given => return optional_parts.push(Some(pop(parts))),
            Marker::LeftOut => return optional_parts.push(None),
            Marker::Condition => return tokens.truncate(tokens.len() - 2),
            Marker::Leaf => build.leaf(pop(tokens)),
            Marker::Unary => build.unary(pop(tokens), pop(parts)),
            Marker::Read => build.read(pop(tokens), pop(parts)),
            Marker::Return => build.return_value(pop(tokens), pop(parts)),
            Marker::Print => build.print(pop(tokens), pop(lists)),
            Marker::Vars => build.vars(pop(tokens), pop(lists)),
            Marker::End => pop(parts).ended_by(pop(tokens)),
            Marker::Binary => {
                let [left, right] = last(parts);
                build.binary(left, pop(tokens), right)
            }
            Marker::Parentheses => {
                let [open, close] = last(tokens);
                pop(parts).between(open, close)
            }
            Marker::Index => {
                let [name, _, close] = last(tokens);
                build.index(name, pop(parts), close)
            }
            Marker::Array => {
                let [name, _, close] = last(tokens);
                build.array(name, pop(parts), close)
            }
            Marker::Call => {
                let [name, _, close] = last(tokens);
                build.call(name, pop(lists), close)
            }
            Marker::CallStat => {
                let [name, _, close, semicolon] = last(tokens);
                build.call(name, pop(lists), close).ended_by(semicolon)
            }
            Marker::Define => {
                let [name, _, _] = last(tokens);
                build.define(name, pop(lists), pop(parts))
            }
            Marker::Block => {
                let [open, close] = last(tokens);
                build.block(open, pop(lists), close)
            }
            Marker::If => {
                let [condition, then] = last(parts);
                build.if_then(pop(tokens), condition, then)
            }
            Marker::IfElse => {
                let ([keyword, _], [condition, then, otherwise]) = (last(tokens), last(parts));
                build.if_else(keyword, condition, then, otherwise)
            }
            Marker::While => {
                let [condition, body] = last(parts);
                build.while_loop(pop(tokens), condition, body)
            }
            Marker::Do => {
                let ([keyword, _, semicolon], [body, condition]) = (last(tokens), last(parts));
                build.do_loop(keyword, body, condition).ended_by(semicolon)
            }
            Marker::For => {
                let [keyword, _, _, _, _] = last(tokens);
                build.for_loop(keyword, last(optional_parts), pop(parts))
            }
        };
        parts.push(part);
    }
}

const IN_STEP: &str = "the grammar puts each marker after what it takes";

#[inline(always)]
fn pop<Item>(stack: &mut Vec<Item>) -> Item {
    stack.pop().expect(IN_STEP)
}

/// Takes the top `N` items, in the order in which they came.
#[inline(always)]
fn last<Item, const N: usize>(stack: &mut Vec<Item>) -> [Item; N] {
    let mut items: [Item; N] = std::array::from_fn(|_| pop(stack));
    items.reverse();
    items
}
