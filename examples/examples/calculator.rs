//! A calculator by actions: `grammars/calculator.y` computes while it parses, and builds no tree.
//!
//! `cargo run -p mini-examples --example calculator -- "2 * (3 + 4)"`

mod parser {
    include!(concat!(env!("OUT_DIR"), "/calculator.y.rs"));
}

use parser::Token;

fn main() -> Result<(), String> {
    let text = std::env::args().nth(1).unwrap_or("2 * (3 + 4)".to_owned());
    println!("{text} = {}", calculate(&text)?);
    Ok(())
}

fn calculate(text: &str) -> Result<f64, String> {
    parser::parse(tokens(text)?).map_err(|error| {
        let names: Vec<&str> =
            error.expected.iter().map(|terminal| parser::TERMINALS[terminal.index()]).collect();
        format!("{error}: expected one of {}", names.join(" "))
    })
}

/// The generator made the enum `Token`. Cutting text into tokens is up to us.
fn tokens(text: &str) -> Result<Vec<Token>, String> {
    let spaced = "+-*/^()"
        .chars()
        .fold(text.to_owned(), |text, sign| text.replace(sign, &format!(" {sign} ")));
    let token = |word| {
        Ok(match word {
            "+" => Token::Plus,
            "-" => Token::Minus,
            "*" => Token::Star,
            "/" => Token::Slash,
            "^" => Token::Caret,
            "(" => Token::LeftParen,
            ")" => Token::RightParen,
            _ => Token::Number(word.parse().map_err(|_| format!("`{word}` is not a number"))?),
        })
    };
    spaced.split_whitespace().map(token).collect()
}

#[test]
fn it_calculates() {
    assert_eq!(calculate("2 * (3 + 4) - 1 - 1"), Ok(12.0));
    assert_eq!(calculate("-2^3^2 / 0.5"), Ok(-1024.0));
    assert_eq!(
        calculate("1 + )").unwrap_err(),
        "syntax error at token 3: expected one of NUMBER - ("
    );
}
