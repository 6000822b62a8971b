//! An error strategy of one's own: close the brackets that were left open, or else drop the token.
//! It works with any table. This one is LL(1), from `grammars/lists.y`.
//!
//! `cargo run -p mini-examples --example strategy -- "(a [b c) d"`

mod parser {
    include!(concat!(env!("OUT_DIR"), "/lists.y.rs"));
}

use mini_grammar::TerminalId;
use mini_grammar::recover::{Fix, Move, Site, Strategy};
use parser::{Token, terminal};

struct CloseBrackets;

impl Strategy for CloseBrackets {
    fn recover(&mut self, site: &mut Site<'_>) -> Option<Fix> {
        let rejected = site.terminal_at(0);
        // A trial is a copy of the parser. Feeding it changes nothing in the real parse.
        let mut trial = site.parser_before(0)?;
        let mut moves = Vec::new();
        while let Some((closer, after)) = [terminal::RIGHT_PAREN, terminal::RIGHT_BRACKET]
            .into_iter()
            .find_map(|closer| Some((closer, site.feed(trial, closer)?)))
        {
            moves.push(Move::Insert(closer));
            trial = after;
            if site.feed(trial, rejected).is_some() {
                return Some(Fix::new(0, moves));
            }
        }
        // At the end of input there is nothing to drop, and `None` gives up.
        (rejected != TerminalId::END).then(|| Fix::new(0, vec![Move::Delete]))
    }
}

fn main() {
    let text = std::env::args().nth(1).unwrap_or("(a [b c) d".to_owned());
    let (list, errors) = mend(&text);
    errors.iter().for_each(|error| eprintln!("{error}"));
    println!("{}", list.as_deref().unwrap_or("beyond repair"));
}

/// The list as the actions saw it, and the errors on the way.
fn mend(text: &str) -> (Option<String>, Vec<String>) {
    let tokens = text.chars().filter(|next| !next.is_whitespace()).map(|next| match next {
        '(' => Token::LeftParen,
        ')' => Token::RightParen,
        '[' => Token::LeftBracket,
        ']' => Token::RightBracket,
        atom => Token::Atom(atom),
    });
    let (list, report) = parser::parse_recovering(tokens, &mut CloseBrackets);
    (list, report.faults.iter().map(|fault| fault.error.to_string()).collect())
}

#[test]
fn brackets_are_closed_and_strays_dropped() {
    let errors = ["syntax error at token 6", "syntax error at token 7"].map(String::from);
    assert_eq!(mend("(a [b c) d"), (Some("(a [b c])".to_owned()), errors.to_vec()));
    assert_eq!(mend("[(a ([").0.unwrap(), "[(a ([]))]");
    assert_eq!(mend("(a ] b)").0.unwrap(), "(a b)");
    assert_eq!(mend("").0, None);
}
