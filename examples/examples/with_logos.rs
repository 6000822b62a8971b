//! A parser over a logos lexer, with places, an action that fails and two start symbols.

use logos::Logos;

mod parser {
    include!(concat!(env!("OUT_DIR"), "/with_logos.y.rs"));
}

/// Each variant is named as the generator would name the grammar's token.
#[derive(Clone, Debug, Logos)]
#[logos(skip r"\s+")]
enum Token {
    #[regex("[0-9]+", |lexer| lexer.slice().parse().ok())]
    Number(i64),
    #[token("-")]
    Minus,
    #[token("/")]
    Slash,
    #[token("(")]
    LeftParen,
    #[token(")")]
    RightParen,
    #[token(";")]
    Semicolon,
}

fn evaluate(text: &str) -> String {
    match parser::parse_tokens(Token::lexer(text).spanned()) {
        Ok(values) => format!("{values:?}"),
        Err(error) => error.in_text(text).to_string(),
    }
}

fn main() {
    let text = std::env::args().nth(1).unwrap_or_else(|| "8 / (6 - 2); 1 / (2 - 2)".to_owned());
    println!("{}", evaluate(&text));
}

#[test]
fn each_kind_of_error_has_its_place() {
    assert_eq!(evaluate("8 / (6 - 2); 7"), "[2, 7]");
    assert_eq!(evaluate("1;\n 1 / (2 - 2); ; ;"), "2:2: cannot divide by bytes 8..15");
    assert_eq!(evaluate("1 @ junk"), "1:3: `@` is not a valid token");
    assert_eq!(evaluate("(1 2"), "1:4: expected `-`, `/` or `)`, found `2`");
    assert_eq!(parser::parse_tokens_from_expr(Token::lexer("5 - 1").spanned()).unwrap(), 4);
}
