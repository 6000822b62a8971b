//! The semantic actions of the LL(1) parser: what each `@marker` of `mini.ebnf` does.
//!
//! The parser's own stack holds what is still to be read, so the values of what has been read go on
//! a second one, the semantic stack. Matching a token pushes it. A marker pops one value for each
//! symbol of the phrase that it ends, and pushes the node that it builds from them:
//!
//! ```text
//! read so far    semantic stack
//! 10 - 3         10  "-"  3
//! @binary        (10 - 3)
//! - 2            (10 - 3)  "-"  2
//! @binary        ((10 - 3) - 2)
//! ```
//!
//! Above each case is its phrase, and the pattern below names the same symbols in the same order.

use mini_ast::Node;
use mini_grammar::feature::{Feature, Step};
use mini_lexer::TokenKind;

use super::generated::{MARKERS, Marker};
use super::values::{Value, ValueStack};
use crate::builder::{Builder, List};
use crate::terminals::NumberedToken;

pub(super) struct Actions<'parse> {
    build: &'parse Builder<'parse>,
    stack: ValueStack,
}

impl Feature<NumberedToken> for Actions<'_> {
    const WANTS_COMPLETE: bool = false;

    #[inline(always)]
    fn after(&mut self, step: Step, token: Option<&NumberedToken>) {
        match (step, token) {
            // A comma is not kept, so that `@append` finds the list right below each item.
            (Step::Match(_), Some(&(_, token))) if token.kind != TokenKind::Comma => {
                self.stack.push(Value::Token(token))
            }
            (Step::Marker(number), _) => self.run(MARKERS[number]),
            _ => {}
        }
    }
}

impl<'parse> Actions<'parse> {
    pub(super) fn new(build: &'parse Builder<'parse>) -> Self {
        Self { build, stack: ValueStack::default() }
    }

    // program ::= @new_list { stat @append }
    pub(super) fn program(mut self) -> Node {
        self.build.program(self.stack.pop().list())
    }

    #[inline(always)]
    fn run(&mut self, marker: Marker) {
        let Self { build, stack } = self;
        let part = match marker {
            // Lists and options. Each comes to one value, however much it matches.

            // @new_list { item @append }
            Marker::NewList => return stack.push(Value::List(List::default())),
            Marker::Append => {
                let item = stack.pop().part();
                return stack.top_list().push(item);
            }
            // ( expr @given | @left_out )
            Marker::Given => {
                let given = stack.pop().part();
                return stack.push(Value::Optional(Some(given)));
            }
            Marker::LeftOut => return stack.push(Value::Optional(None)),

            // Statements.

            // "{" { stat } "}" @block
            Marker::Block => {
                let [open, statements, close] = stack.take();
                build.block(open.token(), statements.list(), close.token())
            }
            // simple_stat ";" @end, and the same after an assignment
            Marker::End => {
                let [statement, semicolon] = stack.take();
                statement.part().ended_by(semicolon.token())
            }
            // IDENT "(" arguments ")" ";" @call_stat
            Marker::CallStat => {
                let [name, _open, arguments, close, semicolon] = stack.take();
                let call = build.call(name.token(), arguments.list(), close.token());
                call.ended_by(semicolon.token())
            }
            // IDENT "(" arguments ")" block @define
            Marker::Define => {
                let [name, _open, parameters, _close, body] = stack.take();
                build.define(name.token(), parameters.list(), body.part())
            }
            // "if" condition stat @if
            Marker::If => {
                let [keyword, condition, then] = stack.take();
                build.if_then(keyword.token(), condition.part(), then.part())
            }
            // "if" condition stat "else" stat @if_else
            Marker::IfElse => {
                let [keyword, condition, then, _else, otherwise] = stack.take();
                build.if_else(keyword.token(), condition.part(), then.part(), otherwise.part())
            }
            // "while" condition stat @while
            Marker::While => {
                let [keyword, condition, body] = stack.take();
                build.while_loop(keyword.token(), condition.part(), body.part())
            }
            // "do" stat "while" condition ";" @do
            Marker::Do => {
                let [keyword, body, _while, condition, semicolon] = stack.take();
                let do_loop = build.do_loop(keyword.token(), body.part(), condition.part());
                do_loop.ended_by(semicolon.token())
            }
            // "for" "(" [ vars | expr ] ";" [ expr ] ";" [ expr ] ")" stat @for
            Marker::For => {
                let [keyword, _open, start, _semi1, condition, _semi2, step, _close, body] =
                    stack.take();
                let head = [start.optional(), condition.optional(), step.optional()];
                build.for_loop(keyword.token(), head, body.part())
            }
            // "(" expr ")" @condition
            Marker::Condition => {
                let [_open, condition, _close] = stack.take();
                condition.part()
            }
            // "read" IDENT subscript @read, where `subscript` has made one value of both
            Marker::Read => {
                let [keyword, target] = stack.take();
                build.read(keyword.token(), target.part())
            }
            // "print" list @print
            Marker::Print => {
                let [keyword, items] = stack.take();
                build.print(keyword.token(), items.list())
            }
            // "return" expr @return
            Marker::Return => {
                let [keyword, value] = stack.take();
                build.return_value(keyword.token(), value.part())
            }
            // "var" decl { "," decl } @vars
            Marker::Vars => {
                let [keyword, declarations] = stack.take();
                build.vars(keyword.token(), declarations.list())
            }
            // IDENT "[" expr "]" @array
            Marker::Array => {
                let [name, _open, size, close] = stack.take();
                build.array(name.token(), size.part(), close.token())
            }

            // Expressions.

            // term "-" term @binary, and so for every infix operator and for "="
            Marker::Binary => {
                let [left, operator, right] = stack.take();
                build.binary(left.part(), operator.token(), right.part())
            }
            // ( "-" | "+" | "!" ) unary @unary
            Marker::Unary => {
                let [operator, operand] = stack.take();
                build.unary(operator.token(), operand.part())
            }
            // "(" expr ")" @parentheses
            Marker::Parentheses => {
                let [open, inner, close] = stack.take();
                inner.part().between(open.token(), close.token())
            }
            // IDENT "(" arguments ")" @call
            Marker::Call => {
                let [name, _open, arguments, close] = stack.take();
                build.call(name.token(), arguments.list(), close.token())
            }
            // IDENT "[" expr "]" @index
            Marker::Index => {
                let [name, _open, index, close] = stack.take();
                build.index(name.token(), index.part(), close.token())
            }
            // INT @leaf, and so for every node of one token, such as a name or "break"
            Marker::Leaf => build.leaf(stack.pop().token()),
        };
        stack.push(Value::Part(part));
    }
}
