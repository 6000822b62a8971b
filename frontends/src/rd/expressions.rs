//! The rules for expressions, one for each level of precedence, loosest first.

use mini_ast::with_stack;
use mini_lexer::TokenKind::*;
use mini_lexer::{Token, TokenSet};

use super::CallObserver;
use super::cursor::{Parsed, Parser};
use crate::builder::{List, Part};
use crate::token_groups::*;

impl<Observer: CallObserver> Parser<'_, Observer> {
    // expr ::= or [ "=" expr ]
    pub(super) fn expr(&mut self) -> Parsed<Part> {
        with_stack(|| self.at_most_once("expr", Self::or, TokenSet::of(&[Assign]), Self::expr))
    }

    // or ::= and { "||" and }
    fn or(&mut self) -> Parsed<Part> {
        self.left_to_right("or", Self::and, TokenSet::of(&[Or]))
    }

    // and ::= equality { "&&" equality }
    fn and(&mut self) -> Parsed<Part> {
        self.left_to_right("and", Self::equality, TokenSet::of(&[And]))
    }

    // equality ::= relation [ ( "==" | "!=" ) relation ]
    fn equality(&mut self) -> Parsed<Part> {
        self.at_most_once("equality", Self::relation, EQUALITIES, Self::relation)
    }

    // relation ::= sum [ ( "<" | "<=" | ">" | ">=" ) sum ]
    fn relation(&mut self) -> Parsed<Part> {
        self.at_most_once("relation", Self::sum, RELATIONS, Self::sum)
    }

    // sum ::= term { ( "+" | "-" ) term }
    fn sum(&mut self) -> Parsed<Part> {
        self.left_to_right("sum", Self::term, SUM_OPERATORS)
    }

    // term ::= unary { ( "*" | "/" | "%" ) unary }
    fn term(&mut self) -> Parsed<Part> {
        self.left_to_right("term", Self::unary, PRODUCT_OPERATORS)
    }

    // unary ::= ( "-" | "+" | "!" ) unary | power
    fn unary(&mut self) -> Parsed<Part> {
        self.rule("unary", |parser| match parser.accept_any(PREFIX_OPERATORS) {
            Some(operator) => Ok(parser.build.unary(operator, with_stack(|| parser.unary())?)),
            None => parser.power(),
        })
    }

    // power ::= primary [ "**" unary ]
    fn power(&mut self) -> Parsed<Part> {
        let exponent = |parser: &mut Self| with_stack(|| parser.unary());
        self.at_most_once("power", Self::primary, TokenSet::of(&[Power]), exponent)
    }

    // primary ::= INT | STRING | "read" | "(" expr ")" | IDENT ( "(" arguments ")" | subscript )
    fn primary(&mut self) -> Parsed<Part> {
        const STARTS: TokenSet = EXPRESSION_STARTS.without(PREFIX_OPERATORS);
        self.rule("primary", |parser| {
            parser.choose(STARTS)?;
            let first = parser.take();
            Ok(match first.kind {
                LeftParen => parser.expr()?.between(first, parser.expect(RightParen)?),
                Ident if parser.accept(LeftParen).is_some() => {
                    parser.build.call(first, parser.arguments()?, parser.expect(RightParen)?)
                }
                Ident => parser.subscript(first)?,
                _ => parser.build.leaf(first),
            })
        })
    }

    // subscript ::= [ "[" expr "]" ]
    pub(super) fn subscript(&mut self, name: Token) -> Parsed<Part> {
        self.rule("subscript", |parser| {
            Ok(match parser.accept(LeftBracket) {
                Some(_) => parser.build.index(name, parser.expr()?, parser.expect(RightBracket)?),
                None => parser.build.leaf(name),
            })
        })
    }

    // arguments ::= [ list ]
    pub(super) fn arguments(&mut self) -> Parsed<List> {
        self.rule("arguments", |parser| {
            if parser.at(EXPRESSION_STARTS) { parser.list() } else { Ok(List::default()) }
        })
    }

    // list ::= expr { "," expr }
    pub(super) fn list(&mut self) -> Parsed<List> {
        self.rule("list", |parser| parser.comma_separated(Self::expr))
    }

    /// `item { "," item }`
    pub(super) fn comma_separated(
        &mut self,
        item: impl Fn(&mut Self) -> Parsed<Part>,
    ) -> Parsed<List> {
        let mut items = List::of(item(self)?);
        while self.accept(Comma).is_some() {
            items.push(item(self)?);
        }
        Ok(items)
    }

    /// `operand { operator operand }`. What is built so far becomes the next left operand, so the
    /// tree leans left although the rule has no left recursion.
    #[inline(always)]
    fn left_to_right(
        &mut self,
        name: &'static str,
        operand: impl Fn(&mut Self) -> Parsed<Part>,
        operators: TokenSet,
    ) -> Parsed<Part> {
        self.rule(name, |parser| {
            let mut left = operand(parser)?;
            while let Some(operator) = parser.accept_any(operators) {
                left = parser.build.binary(left, operator, operand(parser)?);
            }
            Ok(left)
        })
    }

    /// `left [ operator right ]`. It groups to the right if `right` leads back to this rule, and
    /// otherwise does not chain at all.
    #[inline(always)]
    fn at_most_once(
        &mut self,
        name: &'static str,
        left: impl Fn(&mut Self) -> Parsed<Part>,
        operators: TokenSet,
        right: impl Fn(&mut Self) -> Parsed<Part>,
    ) -> Parsed<Part> {
        self.rule(name, |parser| {
            let left = left(parser)?;
            Ok(match parser.accept_any(operators) {
                Some(operator) => parser.build.binary(left, operator, right(parser)?),
                None => left,
            })
        })
    }
}
