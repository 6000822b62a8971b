//! ANTLR 4: `sum : left=term ('+' term)* # Add ;`

use rustc_hash::FxHashMap;

use super::scanner::{Scanner, Step};
use super::{heads, is_token_name, name};
use crate::notation::Read;
use crate::notation::draft::Spelling;
use crate::notation::ebnf::token::{Kind, Token};
use crate::{Notation, Span};

pub(super) fn scan(scanner: &mut Scanner<'_>) -> Read<()> {
    scanner.run(declaration);
    if !scanner.errors.is_empty() {
        return Ok(());
    }
    scanner.take_lexer_rules(Notation::Antlr);
    if scanner.tokens.is_empty() && !scanner.literals.is_empty() {
        let message = "this ANTLR grammar has only lexer rules; give the file with the parser's";
        return Err(scanner.error_at(Span::point(0), message));
    }
    drop_end_of_input(scanner);
    note_precedence(scanner);
    Ok(())
}

/// Takes one thing at the top level of the file.
fn declaration(scanner: &mut Scanner<'_>) -> Read<()> {
    if scanner.at("@") {
        scanner.cursor.eat_while(|next| next != '{');
        return scanner.skip_action().map(drop);
    }
    let (word, span) = (scanner.word(), scanner.span());
    match word {
        "" => return Err(scanner.expected("a rule's name")),
        "lexer" | "parser" | "fragment" | "public" | "private" | "protected" => {}
        "grammar" | "mode" | "import" => {
            if word == "import" {
                let help = "copy their parser rules into this file";
                scanner.remarks.note(span, "imported grammars are not read", help);
            }
            scanner.cursor.eat_enclosed("", ";", "declaration")?;
        }
        "catch" | "finally" => {
            scanner.advance()?;
            scanner.skip_arguments()?;
            scanner.skip_action()?;
        }
        "options" | "tokens" | "channels" if scanner.skip_action()? => {}
        _ => {
            scanner
                .tokens
                .push(Token { kind: Kind::Symbol(Spelling::Name(word.to_owned())), span });
            rule(scanner, if is_token_name(word) { lexer_element } else { element })?;
        }
    }
    Ok(())
}

/// Takes all of a rule after its name.
fn rule<'text>(scanner: &mut Scanner<'text>, step: Step<'text>) -> Read<()> {
    while !scanner.eat(":")? {
        let mut ahead = scanner.cursor;
        let is_action = ahead.eat("@");
        let word = ahead.eat_while(char::is_alphanumeric);
        if scanner.at("[") {
            scanner.skip_arguments()?;
        } else if word == "throws" {
            scanner.cursor.eat_while(|next| !":@[".contains(next));
        } else if is_action || ["returns", "locals", "options"].contains(&word) {
            scanner.cursor = ahead;
            scanner.skip_action()?;
        } else {
            return Err(scanner.expected("`:` after a rule's name"));
        }
    }
    scanner.push(Kind::Arrow);
    while !scanner.eat(";")? {
        if scanner.cursor.peek().is_none() || scanner.at(":") {
            return Err(scanner.expected("`;` at the end of the rule"));
        }
        step(scanner)?;
    }
    scanner.push(Kind::Terminator);
    Ok(())
}

fn lexer_element(scanner: &mut Scanner<'_>) -> Read<()> {
    if scanner.at("[") {
        scanner.delimited(']', "class")?;
        scanner.push_opaque();
    } else if scanner.cursor.eat("->") {
        scanner.cursor.eat_while(|next| !";|".contains(next));
    } else if scanner.cursor.eat("~") {
        scanner.push_opaque();
    } else if scanner.skip_action()? {
        scanner.cursor.eat("?");
    } else {
        element(scanner)?;
    }
    Ok(())
}

fn element(scanner: &mut Scanner<'_>) -> Read<()> {
    if scanner.at("'") {
        scanner.literal('\'')?;
    } else if scanner.skip_action()? {
        if scanner.cursor.eat("?") {
            scanner.widened("predicates are dropped");
        }
    } else if scanner.cursor.eat("#") {
        scanner.advance()?;
        scanner.word();
    } else if scanner.cursor.eat("+=") || scanner.cursor.eat("=") {
        // The name before it was a label.
        if scanner.tokens.pop_if(|label| name(label).is_some()).is_none() {
            return Err(scanner.error("a label must come before this"));
        }
    } else if scanner.at("[") {
        scanner.skip_arguments()?;
    } else if scanner.at("<") {
        scanner.cursor.eat_enclosed("<", ">", "option")?;
    } else if scanner.cursor.eat("~") {
        scanner.operand(element)?;
        scanner.push_opaque();
    } else if scanner.cursor.eat(".") {
        scanner.push_opaque();
    } else if scanner.at("?")
        && scanner.tokens.last().is_some_and(|last| matches!(last.kind, Kind::Postfix(_)))
    {
        // `+?` prefers the shorter match, but allows the same ones as `+`.
        scanner.cursor.bump();
    } else {
        scanner.name_or_operator("|()?*+")?;
    }
    Ok(())
}

/// Unless the user chooses one, the start rule is the first with a last `EOF` that no rule uses, or else the very first.
/// Every table adds the end of input to it.
fn drop_end_of_input(scanner: &mut Scanner<'_>) {
    let tokens = &scanner.tokens;
    let heads = heads(tokens);
    let mut last_eofs = vec![Vec::new(); heads.len()];
    let mut mentions = FxHashMap::<&str, usize>::default();
    let mut depth = 0;
    for (index, pair) in tokens.windows(2).enumerate() {
        depth += isize::from(matches!(pair[0].kind, Kind::Open(..)));
        depth -= isize::from(matches!(pair[0].kind, Kind::Close(_)));
        let Some(name) = name(&pair[0]) else { continue };
        *mentions.entry(name).or_default() += 1;
        if name == "EOF" && depth == 0 && matches!(pair[1].kind, Kind::Bar | Kind::Terminator) {
            last_eofs[heads.partition_point(|head| head.0 <= index) - 1].push(index);
        }
    }
    let mut rules = heads.iter().zip(last_eofs);
    let start = rules.find(|((_, name), eofs)| match &scanner.chosen_start {
        Some(chosen) => chosen == name,
        None => !eofs.is_empty() && mentions[name] == 1,
    });
    if let Some((&(head, name), eofs)) = start {
        scanner.start = Some((name.to_owned(), tokens[head].span));
        eofs.into_iter().for_each(|eof| scanner.tokens[eof].kind = Kind::Empty);
    }
    if let Some(other) = scanner.tokens.iter().find(|token| name(token) == Some("EOF")) {
        let help = "`EOF` is the end of input only where it ends the start rule";
        scanner.remarks.note(other.span, "this `EOF` is read as an ordinary terminal", help);
    }
}

/// ANTLR ranks the alternatives of a rule such as `e : e '*' e | e '+' e` by their order.
fn note_precedence(scanner: &mut Scanner<'_>) {
    let is_boundary =
        |token: &Token<'_>| matches!(token.kind, Kind::Arrow | Kind::Bar | Kind::Terminator);
    let mut rules = scanner.tokens.split_inclusive(|token| token.kind == Kind::Terminator);
    let ranked = rules.find(|rule| {
        let is_lhs = |token: &Token<'_>| token.kind == rule[0].kind;
        rule.windows(2).any(|pair| is_boundary(&pair[0]) && is_lhs(&pair[1]))
            && rule[1..].windows(2).any(|pair| is_lhs(&pair[0]) && is_boundary(&pair[1]))
    });
    if let Some(rule) = ranked {
        scanner.remarks.note(
            rule[0].span,
            "the order of alternatives is not read as precedence, so this rule may have conflicts",
            "to declare precedence, convert the file with `mini grammar transform --to yacc`",
        );
    }
}
