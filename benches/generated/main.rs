//! Counts the values in a JSON file: `json-parsers lalrpop|logos|scanner FILE`.

use logos::Logos;

lalrpop_util::lalrpop_mod!(json);

mod over_logos {
    include!(concat!(env!("OUT_DIR"), "/logos.y.rs"));
}

mod with_scanner {
    include!(concat!(env!("OUT_DIR"), "/json.y.rs"));
}

#[derive(Clone, Debug, Logos)]
#[logos(skip r"[ \t\r\n]+")]
pub enum Token {
    #[regex(r#""([^"\\\x00-\x1f]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#)]
    String,
    #[regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?")]
    Number,
    #[regex("true|false|null")]
    Word,
    #[token("{")]
    LeftBrace,
    #[token("}")]
    RightBrace,
    #[token("[")]
    LeftBracket,
    #[token("]")]
    RightBracket,
    #[token(",")]
    Comma,
    #[token(":")]
    Colon,
}

fn main() {
    let arguments: Vec<String> = std::env::args().collect();
    let text = std::fs::read_to_string(&arguments[2]).expect("the file is UTF-8");
    let tokens = Token::lexer(&text).spanned();
    let count = match arguments[1].as_str() {
        "lalrpop" => {
            let triples = tokens.map(|(token, at)| Ok((at.start, token?, at.end)));
            json::ValueParser::new().parse(triples).ok()
        }
        "logos" => over_logos::parse_tokens(tokens).ok(),
        _ => with_scanner::parse_text(&text).ok(),
    };
    println!("{}", count.expect("the file is JSON"));
}
