//! The rules for programs and statements.

use mini_ast::{Node, with_stack};
use mini_lexer::TokenKind::*;
use mini_lexer::TokenSet;

use super::CallObserver;
use super::cursor::{Parsed, Parser};
use crate::builder::{List, Part};
use crate::token_groups::{EXPRESSION_STARTS, STATEMENT_STARTS};

impl<Observer: CallObserver> Parser<'_, Observer> {
    // program ::= { stat }
    pub(super) fn program(&mut self) -> Parsed<Node> {
        self.rule("program", |parser| {
            let statements = parser.stats()?;
            parser.choose(TokenSet::of(&[Eof]))?;
            Ok(parser.build.program(statements))
        })
    }

    // block ::= "{" { stat } "}"
    fn block(&mut self) -> Parsed<Part> {
        self.rule("block", |parser| {
            let open = parser.expect(LeftBrace)?;
            let statements = parser.stats()?;
            Ok(parser.build.block(open, statements, parser.expect(RightBrace)?))
        })
    }

    fn stats(&mut self) -> Parsed<List> {
        let mut statements = List::default();
        while self.at(STATEMENT_STARTS) {
            statements.push(self.stat()?);
        }
        Ok(statements)
    }

    // stat ::= named_stat | if_stat | while_stat | do_stat | for_stat | block | simple_stat ";" | ";"
    fn stat(&mut self) -> Parsed<Part> {
        with_stack(|| {
            self.rule("stat", |parser| match parser.choose(STATEMENT_STARTS)? {
                Ident => parser.named_stat(),
                If => parser.if_stat(),
                While => parser.while_stat(),
                Do => parser.do_stat(),
                For => parser.for_stat(),
                LeftBrace => parser.block(),
                Semicolon => Ok(parser.build.leaf(parser.take())),
                _ => Ok(parser.simple_stat()?.ended_by(parser.expect(Semicolon)?)),
            })
        })
    }

    // named_stat ::= IDENT ( "(" arguments ")" ( ";" | block ) | subscript "=" expr ";" )
    fn named_stat(&mut self) -> Parsed<Part> {
        self.rule("named_stat", |parser| {
            let name = parser.expect(Ident)?;
            if parser.accept(LeftParen).is_some() {
                let arguments = parser.arguments()?;
                let close = parser.expect(RightParen)?;
                return Ok(match parser.accept(Semicolon) {
                    Some(semicolon) => {
                        parser.build.call(name, arguments, close).ended_by(semicolon)
                    }
                    None => parser.build.define(name, arguments, parser.block()?),
                });
            }
            let target = parser.subscript(name)?;
            let assignment = parser.build.binary(target, parser.expect(Assign)?, parser.expr()?);
            Ok(assignment.ended_by(parser.expect(Semicolon)?))
        })
    }

    // if_stat ::= "if" condition stat [ "else" stat ]
    fn if_stat(&mut self) -> Parsed<Part> {
        self.rule("if_stat", |parser| {
            let keyword = parser.expect(If)?;
            let condition = parser.condition()?;
            let then = parser.stat()?;
            // The innermost call asks first, which is why `else` belongs to the nearest `if`.
            Ok(match parser.accept(Else) {
                Some(_) => parser.build.if_else(keyword, condition, then, parser.stat()?),
                None => parser.build.if_then(keyword, condition, then),
            })
        })
    }

    // while_stat ::= "while" condition stat
    fn while_stat(&mut self) -> Parsed<Part> {
        self.rule("while_stat", |parser| {
            Ok(parser.build.while_loop(parser.expect(While)?, parser.condition()?, parser.stat()?))
        })
    }

    // do_stat ::= "do" stat "while" condition ";"
    fn do_stat(&mut self) -> Parsed<Part> {
        self.rule("do_stat", |parser| {
            let keyword = parser.expect(Do)?;
            let body = parser.stat()?;
            parser.expect(While)?;
            let condition = parser.condition()?;
            let semicolon = parser.expect(Semicolon)?;
            Ok(parser.build.do_loop(keyword, body, condition).ended_by(semicolon))
        })
    }

    // for_stat ::= "for" "(" [ vars | expr ] ";" [ expr ] ";" [ expr ] ")" stat
    fn for_stat(&mut self) -> Parsed<Part> {
        self.rule("for_stat", |parser| {
            let keyword = parser.expect(For)?;
            parser.expect(LeftParen)?;
            let declares = parser.at(TokenSet::of(&[Var]));
            let start = if declares { Some(parser.vars()?) } else { parser.optional_expr()? };
            parser.expect(Semicolon)?;
            let condition = parser.optional_expr()?;
            parser.expect(Semicolon)?;
            let step = parser.optional_expr()?;
            parser.expect(RightParen)?;
            Ok(parser.build.for_loop(keyword, [start, condition, step], parser.stat()?))
        })
    }

    // condition ::= "(" expr ")"
    fn condition(&mut self) -> Parsed<Part> {
        self.rule("condition", |parser| {
            parser.expect(LeftParen)?;
            let condition = parser.expr()?;
            parser.expect(RightParen)?;
            Ok(condition)
        })
    }

    // simple_stat ::= "read" IDENT subscript | "print" list | vars
    //               | "return" [ expr ] | "break" | "continue"
    fn simple_stat(&mut self) -> Parsed<Part> {
        const STARTS: TokenSet = TokenSet::of(&[Read, Print, Var, Return, Break, Continue]);
        self.rule("simple_stat", |parser| match parser.choose(STARTS)? {
            Read => {
                let keyword = parser.take();
                let name = parser.expect(Ident)?;
                Ok(parser.build.read(keyword, parser.subscript(name)?))
            }
            Print => Ok(parser.build.print(parser.take(), parser.list()?)),
            Var => parser.vars(),
            Return => {
                let keyword = parser.take();
                Ok(match parser.optional_expr()? {
                    Some(value) => parser.build.return_value(keyword, value),
                    None => parser.build.leaf(keyword),
                })
            }
            _ => Ok(parser.build.leaf(parser.take())),
        })
    }

    // vars ::= "var" decl { "," decl }
    fn vars(&mut self) -> Parsed<Part> {
        self.rule("vars", |parser| {
            Ok(parser.build.vars(parser.expect(Var)?, parser.comma_separated(Self::decl)?))
        })
    }

    // decl ::= IDENT [ "=" expr | "[" expr "]" ]
    fn decl(&mut self) -> Parsed<Part> {
        self.rule("decl", |parser| {
            let name = parser.expect(Ident)?;
            Ok(if let Some(assign) = parser.accept(Assign) {
                parser.build.binary(parser.build.leaf(name), assign, parser.expr()?)
            } else if parser.accept(LeftBracket).is_some() {
                parser.build.array(name, parser.expr()?, parser.expect(RightBracket)?)
            } else {
                parser.build.leaf(name)
            })
        })
    }

    fn optional_expr(&mut self) -> Parsed<Option<Part>> {
        self.at(EXPRESSION_STARTS).then(|| self.expr()).transpose()
    }
}
