//! The tokens of a yacc file. Code in braces is one token.

use super::flavour::{Flavour, unsupported};
use crate::notation::cursor::{Cursor, LINE_ENDS, unclosed};
use crate::notation::token_patterns::{self, PatternLine};
use crate::notation::{MOST_ERRORS, Read, code};
use crate::{Diagnostic, Span};

/// The short spellings of the first yacc.
const OLD_DIRECTIVES: [(&str, &str); 5] =
    [("%<", "left"), ("%>", "right"), ("%2", "nonassoc"), ("%0", "token"), ("%=", "prec")];

#[derive(Clone, Debug)]
pub(super) struct Token<'text> {
    pub(super) kind: Kind<'text>,
    pub(super) span: Span,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Kind<'text> {
    Name(&'text str),
    Character(String),
    String(String),
    Number(usize),
    /// `<type>`
    Tag(&'text str),
    /// `[name]`
    Label(&'text str),
    /// `%name`, with `-` for `_`
    Directive(String),
    /// What is between `{` and `}`.
    Code(Span),
    /// What is between `%{` and `%}`.
    Prologue(Span),
    /// What follows the second `%%`.
    Epilogue(Span),
    /// The first `%%`.
    Separator,
    /// `?`, `*` or `+`
    Suffix(char),
    /// The `%` before a list's separator.
    Percent,
    Colon,
    Bar,
    Semicolon,
    /// `%token NAME /pattern/` or `%skip /pattern/`
    Pattern(Box<PatternLine>),
    /// The rest of a line that has an error, which is reported already.
    Broken,
    End,
}

pub(super) struct Scanner<'text> {
    cursor: Cursor<'text>,
    pub(super) tokens: Vec<Token<'text>>,
    /// The file's flavour, with the first sign of it.
    pub(super) flavour: Option<(Flavour, Span)>,
    /// What is between jison's `%lex` and `/lex`.
    pub(super) lexer: Option<Span>,
    in_rules: bool,
}

pub(super) fn scan<'text>(
    text: &'text str,
    flavour: Option<(Flavour, Span)>,
    errors: &mut Vec<Diagnostic>,
) -> Scanner<'text> {
    let mut scanner = Scanner {
        cursor: Cursor::new(text),
        tokens: Vec::new(),
        flavour,
        lexer: None,
        in_rules: false,
    };
    while scanner.cursor.peek().is_some() && errors.len() < MOST_ERRORS {
        if let Err(error) = scanner.step() {
            scanner.cursor.skip_mistake(&error);
            scanner.tokens.push(Token { kind: Kind::Broken, span: error.span.unwrap_or_default() });
            errors.push(*error);
        }
    }
    let end = Span::point(scanner.tokens.last().map_or(0, |last| last.span.end()));
    scanner.tokens.push(Token { kind: Kind::End, span: end });
    scanner
}

impl Scanner<'_> {
    /// Takes the next token, or something that only another version of yacc has.
    fn step(&mut self) -> Read<()> {
        let Self { cursor, tokens, flavour, lexer, in_rules } = self;
        skip_filler(cursor)?;
        let start = cursor.position;
        let Some(first) = cursor.peek() else { return Ok(()) };
        let is_jison = matches!(flavour, Some((Flavour::Jison, _)));
        if *in_rules && !is_jison && is_after_left_side(tokens) && skip_result_type(cursor) {
            flavour.get_or_insert((Flavour::Grmtools, cursor.since(start)));
            return Ok(());
        }
        let mut kind = if is_jison && cursor.eat("->") {
            cursor.eat_line();
            Kind::Code(cursor.since(start + "->".len()))
        } else {
            token(cursor, first)?
        };
        let span = cursor.since(start);
        match &kind {
            Kind::Separator if *in_rules => {
                kind = Kind::Epilogue(Span::new(cursor.position, cursor.text.len()));
                cursor.position = cursor.text.len();
            }
            Kind::Prologue(code) if *in_rules && is_jison => kind = Kind::Code(*code),
            Kind::Directive(name) if !*in_rules => {
                if let Some(owner) = Flavour::of_directive(name) {
                    flavour.get_or_insert((owner, span));
                    skip_arguments(cursor, name, span)?;
                    if name == "lex" {
                        *lexer = Some(Span::new(span.end(), cursor.position - "/lex".len()));
                    }
                    return Ok(());
                }
                // Bison has braces here, and the others a bare name and type.
                let is_bare = || {
                    cursor.rest().trim_start_matches([' ', '\t']).starts_with(char::is_alphabetic)
                };
                if name == "parse-param" && is_bare() {
                    cursor.eat_line();
                }
            }
            _ => {}
        }
        *in_rules |= matches!(kind, Kind::Separator | Kind::Colon);
        tokens.push(Token { kind, span });
        Ok(())
    }
}

fn is_after_left_side(tokens: &[Token<'_>]) -> bool {
    let [.., before, name] = tokens else { return false };
    matches!((&before.kind, &name.kind), (Kind::Separator | Kind::Semicolon, Kind::Name(_)))
}

/// Skips grmtools' `-> Type` up to the rule's colon, and tells whether there was one.
fn skip_result_type(cursor: &mut Cursor<'_>) -> bool {
    let mut ahead = *cursor;
    if !ahead.eat("->") {
        return false;
    }
    loop {
        ahead.eat_while(|next| !matches!(next, ':' | '|' | '{'));
        if !ahead.eat("::") {
            break;
        }
    }
    // A type does not go on after a `;` that ends its line, as a rule with the wrong arrow would.
    let mut lines = ahead.text[cursor.position..ahead.position].lines();
    let found = ahead.peek() == Some(':') && !lines.any(|line| line.trim_end().ends_with(';'));
    if found {
        *cursor = ahead;
    }
    found
}

/// Skips what follows a directive of grmtools or jison.
fn skip_arguments(cursor: &mut Cursor<'_>, directive: &str, span: Span) -> Read<()> {
    match directive {
        "ebnf" => return Err(Box::new(unsupported("this is jison's EBNF", span))),
        "lex" => {
            let rest = cursor.rest();
            let starts_line =
                |&at: &usize| rest[..at].trim_end_matches([' ', '\t']).ends_with(LINE_ENDS);
            let end = rest.match_indices("/lex").map(|(at, _)| at).find(starts_line);
            let end = end.ok_or_else(|| cursor.unclosed("jison lexer", span, "/lex"))?;
            cursor.position += end + "/lex".len();
        }
        "grmtools" => {
            cursor.skip_blanks_and_comments()?;
            if cursor.eat("{") {
                braced_code(cursor)?;
            }
        }
        _ => _ = cursor.eat_line(),
    }
    Ok(())
}

/// Old yaccs allow `,` between symbols and `=` before an action or an option's value.
fn skip_filler(cursor: &mut Cursor<'_>) -> Read<()> {
    loop {
        cursor.skip_blanks_and_comments()?;
        if cursor.eat("#line ") {
            cursor.eat_line();
        } else if !cursor.eat(",") && !cursor.eat("=") {
            return Ok(());
        }
    }
}

fn token<'text>(cursor: &mut Cursor<'text>, first: char) -> Read<Kind<'text>> {
    let start = *cursor;
    if let Some(line) = token_patterns::eat(cursor, &eat_literal)? {
        return Ok(Kind::Pattern(Box::new(line)));
    }
    if cursor.eat("_(\"") {
        let translated = quoted_text(cursor, '"')?;
        cursor.eat(")");
        return Ok(Kind::String(translated));
    }
    if first.is_ascii_digit() {
        return number(cursor);
    }
    if first.is_alphabetic() || matches!(first, '_' | '.') {
        return Ok(Kind::Name(cursor.eat_while(continues_name)));
    }
    if let Some(label) = cursor.eat_enclosed("[", "]", "name in brackets")? {
        if label.contains(';') {
            let span = cursor.since(start.position);
            return Err(Box::new(unsupported("this is a trial action of btyacc", span)));
        }
        return Ok(Kind::Label(label.trim()));
    }
    if let Some((_, name)) = OLD_DIRECTIVES.iter().find(|(old, _)| cursor.eat(old)) {
        return Ok(Kind::Directive((*name).to_owned()));
    }
    cursor.bump();
    Ok(match first {
        ':' => Kind::Colon,
        '|' => Kind::Bar,
        ';' => Kind::Semicolon,
        '\'' => Kind::Character(quoted_text(cursor, '\'')?),
        '"' => Kind::String(quoted_text(cursor, '"')?),
        '<' => Kind::Tag(tag(cursor)?),
        '{' => Kind::Code(braced_code(cursor)?),
        '%' if cursor.eat("%") => Kind::Separator,
        '%' if cursor.eat("{") => Kind::Prologue(prologue(cursor)?),
        // A GLR predicate has the effect of an action on the table.
        '%' if cursor.eat("?") => {
            cursor.eat_while(char::is_whitespace);
            if !cursor.eat("{") {
                return Err(start.stray_character());
            }
            Kind::Code(braced_code(cursor)?)
        }
        '%' if cursor.peek().is_some_and(char::is_alphabetic) => {
            Kind::Directive(cursor.eat_while(continues_name).to_ascii_lowercase().replace('_', "-"))
        }
        '%' if cursor.rest().starts_with([' ', '\t', '\'', '"']) => Kind::Percent,
        '?' | '*' | '+' if is_suffix(&cursor.text[..start.position], cursor.rest()) => {
            Kind::Suffix(first)
        }
        _ => return Err(start.stray_character()),
    })
}

/// In `e + e` and `e+e` the sign is a token that has lost its quotes.
fn is_suffix(before: &str, after: &str) -> bool {
    before.ends_with(|last| continues_name(last) || "'\"?*+".contains(last))
        && !after.starts_with(continues_name)
}

fn continues_name(character: char) -> bool {
    character.is_alphanumeric() || matches!(character, '_' | '.' | '-')
}

fn number<'text>(cursor: &mut Cursor<'text>) -> Read<Kind<'text>> {
    let start = cursor.position;
    let radix = if cursor.eat("0x") || cursor.eat("0X") { 16 } else { 10 };
    let value = usize::from_str_radix(cursor.eat_while(|next| next.is_ascii_alphanumeric()), radix);
    let error =
        || Diagnostic::error("grammar-syntax", "this is neither a usable number nor a name");
    value.map(Kind::Number).map_err(|_| Box::new(error().at(cursor.since(start), "")))
}

/// The rest of a literal, with C's escapes replaced.
fn eat_literal(cursor: &mut Cursor<'_>) -> Option<String> {
    let mut ahead = *cursor;
    let quote = ahead.bump().filter(|quote| matches!(quote, '"' | '\''))?;
    quoted_text(&mut ahead, quote).ok().inspect(|_| *cursor = ahead)
}

fn quoted_text(cursor: &mut Cursor<'_>, quote: char) -> Read<String> {
    let opening = cursor.since(cursor.position - 1);
    let mut text = String::new();
    loop {
        match cursor.bump().filter(|next| !LINE_ENDS.contains(next)) {
            None => return Err(unclosed("literal", opening, &quote.to_string())),
            Some(close) if close == quote => return Ok(text),
            Some('\\') => text.extend(escape(cursor)),
            Some(character) => text.push(character),
        }
    }
}

fn escape(cursor: &mut Cursor<'_>) -> Option<char> {
    let (radix, most_digits) = match cursor.peek()? {
        '0'..='7' => (8, 3),
        _ if cursor.eat("x") => (16, 8),
        _ if cursor.eat("u") => (16, 4),
        _ if cursor.eat("U") => (16, 8),
        _ => {
            let letter = cursor.bump()?;
            let control = "abtnvfr".find(letter).map(|index| char::from(b'\x07' + index as u8));
            return control.or(Some(letter));
        }
    };
    let digits = cursor.rest().chars().take(most_digits).map_while(|digit| digit.to_digit(radix));
    let (count, code) =
        digits.fold((0, 0), |(count, code), digit| (count + 1, code * radix + digit));
    cursor.position += count;
    char::from_u32(code).or(Some(char::REPLACEMENT_CHARACTER))
}

/// The rest of a type, which may have angle brackets and arrows in it.
fn tag<'text>(cursor: &mut Cursor<'text>) -> Read<&'text str> {
    let start = cursor.position;
    let mut depth = 1;
    while depth > 0 {
        if cursor.eat("->") {
            continue;
        }
        match cursor.bump() {
            Some('<') => depth += 1,
            Some('>') => depth -= 1,
            Some(_) => {}
            None => {
                cursor.position = start;
                return Err(unclosed("type", Span::new(start - 1, start), ">"));
            }
        }
    }
    Ok(&cursor.text[start..cursor.position - 1])
}

fn braced_code(cursor: &mut Cursor<'_>) -> Read<Span> {
    let start = cursor.position;
    let opening = Span::new(start - 1, start);
    let rest = cursor.rest();
    let length = code::closing_brace(rest);
    if let Some(quote) = code::open_string(&rest[..length.unwrap_or(rest.len())], length.is_some())
    {
        return Err(cursor.unclosed("string", Span::new(start + quote, start + quote + 1), "\""));
    }
    let length = length.ok_or_else(|| cursor.unclosed("code", opening, "}"))?;
    cursor.position += length + "}".len();
    Ok(Span::new(start, start + length))
}

fn prologue(cursor: &mut Cursor<'_>) -> Read<Span> {
    let (start, rest) = (cursor.position, cursor.rest());
    let mut offsets = code::pieces(rest).map(|(offset, ..)| offset);
    let length = offsets.find(|&offset| rest[offset..].starts_with("%}"));
    let length =
        length.ok_or_else(|| cursor.unclosed("prologue", Span::new(start - 2, start), "%}"))?;
    cursor.position += length + "%}".len();
    Ok(Span::new(start, start + length))
}
