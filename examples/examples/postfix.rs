//! Infix to postfix by a walk over the parse tree. `grammars/infix.y` has no actions: the tree is a
//! feature that is attached from outside.
//!
//! `cargo run -p mini-examples --example postfix -- "(a + b) * c"`

mod parser {
    include!(concat!(env!("OUT_DIR"), "/infix.y.rs"));
}

use mini_grammar::feature::{TreeBuilder, TreeNode, Walker};
use mini_grammar::{SyntaxError, TerminalId, lr};
use parser::{rule, terminal};

type Token = (TerminalId, char);

fn main() -> Result<(), String> {
    let text = std::env::args().nth(1).unwrap_or("(a + b) * c".to_owned());
    println!("{}", postfix(&text).map_err(|error| error.to_string())?);
    Ok(())
}

fn postfix(text: &str) -> Result<String, SyntaxError<Token>> {
    let tokens = text.chars().filter(|character| !character.is_whitespace()).map(token);
    let mut builder = TreeBuilder::new();
    lr::parse(&parser::Tables, tokens, &mut builder)?;

    let mut output = Postfix(Vec::new());
    builder.finish().expect("the input was accepted").walk(&mut output);
    Ok(output.0.join(" "))
}

struct Postfix(Vec<String>);

impl Walker<Token> for Postfix {
    /// On the way out of a node its operands have been written. Doing this in `enter` gives prefix.
    fn leave(&mut self, node: TreeNode<'_, Token>) {
        let leaf = match node.rule() {
            None | Some(rule::EXPR_IS_LEFT_PAREN_EXPR_RIGHT_PAREN) => None,
            Some(rule::EXPR_IS_OPERAND) => node.child(0),
            Some(_) => node.child(1),
        };
        self.0.extend(leaf.and_then(TreeNode::token).map(|(_, character)| character.to_string()));
    }
}

fn token(character: char) -> Token {
    let terminal = match character {
        '+' => terminal::PLUS,
        '-' => terminal::MINUS,
        '*' => terminal::STAR,
        '/' => terminal::SLASH,
        '(' => terminal::LEFT_PAREN,
        ')' => terminal::RIGHT_PAREN,
        _ if character.is_alphanumeric() => terminal::OPERAND,
        _ => TerminalId::UNKNOWN,
    };
    (terminal, character)
}

#[test]
fn operators_follow_their_operands() {
    assert_eq!(postfix("(a + b) * c").unwrap(), "a b + c *");
    assert_eq!(postfix("a - b - c / 2").unwrap(), "a b - c 2 / -");
    assert_eq!(postfix("a ? b").unwrap_err().position, 1);
}
