//! The lines `%token NAME /pattern/` and `%skip /pattern/`, which every notation may have.
//!
//! A pattern can hold any sign, so they are taken out before a reader sees the text.

use super::cursor::{Cursor, LINE_ENDS, unclosed};
use super::draft::{Draft, Spelling};
use super::{Notation, Read};
use crate::{Code, Directive, Span};

pub(super) struct PatternLine {
    directive: Span,
    /// There is none for `%skip`.
    name: Option<(Spelling, Span)>,
    value_type: Option<String>,
    pattern: Code,
}

/// `text` with blanks in the place of those lines, and the lines.
pub(super) fn take_out(text: &str, notation: Notation) -> Read<(String, Vec<PatternLine>)> {
    let (mut rest, mut lines, mut cursor) = (text.to_owned(), Vec::new(), Cursor::new(text));
    while cursor.peek().is_some() {
        cursor.eat_while(char::is_whitespace);
        if let Some(line) = pattern_line(cursor)? {
            // Yacc numbers its tokens in the order of their declarations, so those stay.
            let kept = line.name.as_ref().filter(|_| notation == Notation::Yacc);
            let gone = kept.map_or(line.directive.start(), |(_, name)| name.end())
                ..line.pattern.span.end() + 1;
            rest.replace_range(gone.clone(), &" ".repeat(gone.len()));
            lines.push(line);
        }
        cursor.eat_line();
    }
    Ok((rest, lines))
}

fn pattern_line(mut cursor: Cursor<'_>) -> Read<Option<PatternLine>> {
    let is_blank = |next: char| next.is_whitespace() && !LINE_ENDS.contains(&next);
    let start = cursor.position;
    let is_token = cursor.eat_in_any_case("%token");
    if !is_token && !cursor.eat_in_any_case("%skip") {
        return Ok(None);
    }
    let directive = cursor.since(start);
    let mut word = || {
        cursor.eat_while(is_blank);
        let start = cursor.position;
        if cursor.peek() == Some('<') {
            cursor.position += length_in_angles({ cursor }.eat_line());
        } else {
            cursor.eat_while(|next| next != '/' && !next.is_whitespace());
        }
        Some(cursor.since(start)).filter(|span| !span.range().is_empty())
    };
    let words = [word(), word()];
    let inside = |span: Span| cursor.text[span.range()].strip_prefix('<')?.strip_suffix('>');
    let (value_type, name) = match words {
        [Some(tag), Some(name)] if is_token && inside(tag).is_some() => {
            (inside(tag).map(String::from), Some(name))
        }
        [Some(name), None] if is_token => (None, Some(name)),
        [None, None] if !is_token => (None, None),
        _ => return Ok(None),
    };
    let spell = |span: Span| {
        inside(span).map_or(Spelling::Name(cursor.text[span.range()].to_owned()), |it| {
            Spelling::Angle(it.to_owned())
        })
    };
    let name = name.map(|span| (spell(span), span));
    cursor.eat_while(is_blank);
    let opener = cursor.position;
    if !cursor.eat("/") || cursor.rest().starts_with(['/', '*']) {
        return Ok(None);
    }
    let (line, mut is_escaped) = (cursor.eat_line(), false);
    let closes = |next: char| {
        let closes = next == '/' && !is_escaped;
        is_escaped = next == '\\' && !is_escaped;
        closes
    };
    match line.find(closes) {
        Some(length) => {
            let pattern = Code {
                text: line[..length].to_owned(),
                span: Span::new(0, length).shifted(opener + 1),
            };
            Ok(Some(PatternLine { directive, name, value_type, pattern }))
        }
        // In BNF, `%token id / *` lists three terminals.
        None if is_token && (line.is_empty() || line.starts_with(char::is_whitespace)) => Ok(None),
        None => Err(unclosed("pattern", Span::new(opener, opener + 1), "/")),
    }
}

/// The length of the `<...>` that `line` starts with. A type nests, as in `<Box<str>>`, but a name in
/// BNF need not balance.
fn length_in_angles(line: &str) -> usize {
    let mut depth = 0;
    let balanced = line.find(|next| {
        depth += i32::from(next == '<') - i32::from(next == '>');
        depth == 0
    });
    balanced.or(line.find('>')).map_or(line.len(), |at| at + 1)
}

impl Draft {
    /// Keeps the lines as the directives `pattern` and `skip`, before any that the reader has made.
    pub(super) fn add_pattern_lines(&mut self, lines: Vec<PatternLine>) {
        let mut directives = Vec::new();
        for PatternLine { directive, name, value_type, pattern } in lines {
            let mut arguments = vec![pattern];
            if let Some((spelling, span)) = name {
                arguments.insert(0, Code { text: spelling.text().to_owned(), span });
                let token = self.symbol(spelling, span);
                self.entry(token).is_token = true;
                self.entry(token).value_type = value_type.or(self.entry(token).value_type.take());
            }
            let name = if arguments.len() == 2 { "pattern" } else { "skip" };
            directives.push(Directive { name: name.to_owned(), arguments, span: directive });
        }
        self.directives.splice(0..0, directives);
    }
}
