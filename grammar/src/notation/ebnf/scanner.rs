//! The tokens of an EBNF file. Its `%` lines go straight into the draft.

use crate::Span;
use crate::notation::cursor::{Cursor, LINE_ENDS, expected, unclosed};
use crate::notation::draft::{Draft, Repetition, Spelling};
use crate::notation::plain::{is_word_character, means_empty};
use crate::notation::{Read, header};

#[derive(Clone)]
pub(super) struct Token<'text> {
    pub(super) kind: Kind<'text>,
    pub(super) span: Span,
}

#[derive(Clone, PartialEq, Eq)]
pub(super) enum Kind<'text> {
    Symbol(Spelling),
    Marker(&'text str),
    /// `%prec` with its symbol.
    Prec(Spelling),
    Empty,
    Arrow,
    Bar,
    /// A bracket, with the one that closes it and what it means.
    Open(char, Repetition),
    Close(char),
    Postfix(Repetition),
    Terminator,
    End,
}

pub(super) fn scan<'text>(text: &'text str, draft: &mut Draft) -> Read<Vec<Token<'text>>> {
    let mut cursor = Cursor::new(text);
    let mut tokens: Vec<Token<'_>> = Vec::new();
    loop {
        let end_of_last = cursor.position;
        skip_filler(&mut cursor)?;
        let start = cursor.position;
        if cursor.peek().is_none() {
            tokens.push(Token { kind: Kind::End, span: Span::point(end_of_last) });
            return Ok(tokens);
        }
        if header::at_declaration(&cursor) {
            header::declaration(&mut cursor, draft)?;
            continue;
        }
        let after_operand = matches!(
            tokens.last().map(|last| &last.kind),
            Some(Kind::Symbol(_) | Kind::Close(_) | Kind::Postfix(_))
        );
        // ISO's comma only separates.
        if after_operand && cursor.eat(",") {
            continue;
        }
        let kind = match at_weak_arrow(cursor, &tokens) && cursor.eat_weak_arrow() {
            true => Kind::Arrow,
            false => token(&mut cursor, after_operand)?,
        };
        tokens.push(Token { kind, span: cursor.since(start) });
    }
}

/// `=` and `:` define a name that is first in its line or its rule. Elsewhere they are terminals.
fn at_weak_arrow(cursor: Cursor<'_>, tokens: &[Token<'_>]) -> bool {
    !{ cursor }.eat_arrow()
        && match tokens {
            [] => false,
            [_] => true,
            [.., before, name] => {
                let between = &cursor.text[before.span.end()..name.span.start()];
                before.kind == Kind::Terminator || between.contains(LINE_ENDS)
            }
        }
        && matches!(tokens.last(), Some(Token { kind: Kind::Symbol(name), .. }) if !name.is_literal())
}

fn skip_filler(cursor: &mut Cursor<'_>) -> Read<()> {
    loop {
        cursor.skip_blanks_and_comments()?;
        // `(* | /)` and `(*|/)` are a choice of operators, not a comment.
        let after_star = cursor.rest().strip_prefix("(*").map(|rest| rest.trim_start_matches(' '));
        if after_star.is_some_and(|rest| !rest.starts_with('|')) {
            cursor.eat_enclosed("(*", "*)", "comment")?;
        } else if cursor.eat("# ") {
            cursor.eat_line();
        } else {
            return Ok(());
        }
    }
}

fn token<'text>(cursor: &mut Cursor<'text>, after_operand: bool) -> Read<Kind<'text>> {
    let start = cursor.position;
    if cursor.eat_arrow() {
        return Ok(Kind::Arrow);
    }
    if cursor.eat_bar() {
        return Ok(Kind::Bar);
    }
    if cursor.eat("%empty") || cursor.eat("<>") {
        return Ok(Kind::Empty);
    }
    if cursor.eat("%prec") {
        let missing =
            |cursor: &Cursor<'_>| expected("a terminal after it", cursor.text, cursor.since(start));
        return header::argument(cursor)
            .map(|(name, _)| Kind::Prec(name))
            .ok_or_else(|| missing(cursor));
    }
    if let Some(text) = cursor.eat_quoted() {
        return Ok(if text.is_empty() {
            Kind::Empty
        } else {
            Kind::Symbol(Spelling::Quoted(text))
        });
    }
    if let Some(name) = cursor.eat_angle_name() {
        return Ok(Kind::Symbol(Spelling::Angle(name)));
    }
    if cursor.peek().is_some_and(is_word_character) {
        let name = cursor.eat_hyphenated_word().to_owned() + &cursor.eat_primes();
        return Ok(if means_empty(&name) {
            Kind::Empty
        } else {
            Kind::Symbol(Spelling::Name(name))
        });
    }
    punctuation(cursor, after_operand)
}

fn punctuation<'text>(cursor: &mut Cursor<'text>, after_operand: bool) -> Read<Kind<'text>> {
    let start = *cursor;
    Ok(match cursor.bump().unwrap_or_default() {
        '(' | '（' => Kind::Open(')', Repetition::Once),
        '[' | '［' => Kind::Open(']', Repetition::Optional),
        '{' | '｛' => Kind::Open('}', Repetition::ZeroOrMore),
        ')' | '）' => Kind::Close(')'),
        ']' | '］' => Kind::Close(']'),
        '}' | '｝' => Kind::Close('}'),
        '*' | '∗' if after_operand => Kind::Postfix(Repetition::ZeroOrMore),
        '+' if after_operand => Kind::Postfix(Repetition::OneOrMore),
        '?' if after_operand => Kind::Postfix(Repetition::Optional),
        ';' | '.' if !cursor.rest().starts_with('.') => Kind::Terminator,
        '@' if cursor.peek().is_some_and(is_word_character) => {
            Kind::Marker(cursor.eat_while(is_word_character))
        }
        quote @ ('"' | '\'') => {
            return Err(unclosed("literal", cursor.since(start.position), &quote.to_string()));
        }
        // Ranges and exceptions have no meaning for tokens, and must not pass for terminals.
        '.' | '…' => return Err(start.stray_character()),
        sign if sign.is_control() => return Err(start.stray_character()),
        _ => {
            cursor.eat_while(|next| "=<>&!".contains(next));
            Kind::Symbol(Spelling::Name(cursor.text[start.position..cursor.position].to_owned()))
        }
    })
}
