//! Colours a line by its tokens, so that a bracket in a string or a comment is no bracket.

use clap::builder::styling::{AnsiColor, Style};
use mini_lexer::{Lexer, Token, TokenKind};

pub const FAINT: Style = Style::new().dimmed();
const MATCHED: Style = Style::new().bold().underline();

/// `line` in colour, with the bracket at `cursor` and its partner marked.
pub fn paint(line: &str, cursor: Option<usize>) -> String {
    let command_end = match line.starts_with(':') {
        true => line.find(char::is_whitespace).unwrap_or(line.len()),
        false => 0,
    };
    if line.starts_with(":l") {
        return line.to_owned();
    }
    let tokens: Vec<_> = Lexer::starting_at(line, command_end).with_comments().collect();
    let pair = cursor.and_then(|cursor| pair_at(&tokens, cursor));
    let (mut painted, mut end) = (String::new(), 0);
    for token in tokens {
        let is_matched = pair.is_some_and(|pair| pair.contains(&token));
        let style = if is_matched { MATCHED } else { style(token, line) };
        painted += &line[end..token.span.start()];
        painted += &format!("{style}{}{style:#}", token.text(line));
        end = token.span.end();
    }
    painted + &line[end..]
}

fn style(token: Token, line: &str) -> Style {
    let color = match token.kind {
        TokenKind::Comment => return FAINT,
        TokenKind::Invalid if token.text(line).starts_with("/*") => return FAINT,
        TokenKind::Invalid if token.text(line).starts_with('"') => AnsiColor::Green,
        TokenKind::Invalid => AnsiColor::Red,
        TokenKind::String => AnsiColor::Green,
        TokenKind::Int => AnsiColor::Cyan,
        kind if kind.is_keyword() => AnsiColor::Magenta,
        _ => return Style::new(),
    };
    color.on_default()
}

/// The first pair of brackets to close that has one next to `cursor`.
fn pair_at(tokens: &[Token], cursor: usize) -> Option<[Token; 2]> {
    let touches = |token: Token| [token.span.start(), token.span.end()].contains(&cursor);
    let mut open = Vec::new();
    for &token in tokens {
        let wanted = match token.kind {
            TokenKind::LeftParen | TokenKind::LeftBracket | TokenKind::LeftBrace => {
                open.push(token);
                continue;
            }
            TokenKind::RightParen => TokenKind::LeftParen,
            TokenKind::RightBracket => TokenKind::LeftBracket,
            TokenKind::RightBrace => TokenKind::LeftBrace,
            _ => continue,
        };
        match open.pop() {
            Some(opener) if opener.kind == wanted && (touches(opener) || touches(token)) => {
                return Some([opener, token]);
            }
            _ => {}
        }
    }
    None
}
