//! The elements of ANTLR's parser rules.

use super::super::scanner::Scanner;
use super::characters;
use super::declarations::target_code;
use crate::notation::Read;
use crate::notation::draft::{Purpose, Spelling};
use crate::notation::ebnf::token::{Kind, name};
use crate::parts::Ranking;

/// `~(A | 'b')`, or `.`, which leaves out nothing.
pub(super) struct TokenSet {
    /// As it is written, which is also the name of its symbol.
    pub(super) name: String,
    pub(super) left_out: Vec<Spelling>,
    pub(super) span: crate::Span,
}

pub(super) fn element(scanner: &mut Scanner<'_, '_>, sets: &mut Vec<TokenSet>) -> Read<()> {
    if scanner.at("'") {
        let text = String::from_iter(characters::literal(scanner)?.into_iter().map(lossy));
        if scanner.at("..") {
            return Err(scanner.error("only a lexer rule can have a range"));
        }
        scanner.push(if text.is_empty() {
            Kind::Empty
        } else {
            Kind::Symbol(Spelling::Quoted(text))
        });
    } else if scanner.at("{") {
        let rule = scanner.present_rule().map(String::from);
        scanner.skip_action()?;
        if scanner.cursor.eat("?") {
            scanner.widened("predicates are dropped");
        } else {
            target_code(scanner, rule.as_deref());
        }
    } else if scanner.cursor.eat("#") {
        scanner.advance()?;
        scanner.word();
    } else if scanner.at("[") {
        scanner.skip_arguments()?;
    } else if scanner.at("<") {
        let starts =
            matches!(scanner.tokens.last().map(|it| &it.kind), Some(Kind::Arrow | Kind::Bar));
        for option in element_options(scanner)?.split(',') {
            if option == "assoc=right" && starts {
                scanner.push(Kind::Rank(Ranking::RightAssociative));
            } else if option.starts_with("p=") {
                scanner.approximate_rule(
                    "the option `p` is left out",
                    "the order of alternatives decides",
                );
            }
        }
    } else if scanner.at("~") || scanner.at(".") {
        let is_complement = scanner.cursor.bump() == Some('~');
        let operand = match is_complement {
            true => scanner.operand(|scanner| element(scanner, sets))?,
            false => Vec::new(),
        };
        let symbol = |kind| if let Kind::Symbol(symbol) = kind { Some(symbol) } else { None };
        let left_out = operand.into_iter().filter_map(|token| symbol(token.kind)).collect();
        sets.push(TokenSet { name: scanner.written().to_owned(), left_out, span: scanner.span() });
        if scanner.draft.purpose == Purpose::Analysis {
            let help = "in a text, it matches any token that it does not leave out";
            scanner.approximate_rule("each `~` and `.` is one terminal here", help);
        }
        scanner.push_class(None);
    } else {
        shared_element(scanner)?;
    }
    Ok(())
}

/// Takes a name, a label or an operator, which lexer rules write in the same way.
pub(super) fn shared_element(scanner: &mut Scanner<'_, '_>) -> Read<()> {
    let follows_postfix =
        matches!(scanner.tokens.last().map(|it| &it.kind), Some(Kind::Postfix(_)));
    if scanner.cursor.eat("+=") || scanner.cursor.eat("=") {
        // The name before it was a label.
        if scanner.tokens.pop_if(|label| name(label).is_some()).is_none() {
            return Err(scanner.error("a label must come before this"));
        }
    } else if follows_postfix && scanner.cursor.eat("?") {
        scanner.push(Kind::Lazy);
    } else {
        scanner.name_or_operator("|()?*+")?;
    }
    Ok(())
}

/// Takes `<assoc = right>` or the like, and gives what is inside without whitespace.
pub(super) fn element_options(scanner: &mut Scanner<'_, '_>) -> Read<String> {
    let inside = scanner.cursor.eat_enclosed("<", ">", "option")?;
    Ok(inside.unwrap_or_default().split_whitespace().collect())
}

fn lossy(code: u32) -> char {
    char::from_u32(code).unwrap_or(char::REPLACEMENT_CHARACTER)
}
