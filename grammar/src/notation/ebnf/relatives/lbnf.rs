//! LBNF, the labelled BNF of the BNF Converter: `EAdd. Exp ::= Exp "+" Exp1 ;`

use super::scanner::Scanner;
use crate::notation::Read;
use crate::notation::draft::Spelling;
use crate::notation::ebnf::token::{Kind, Token};
use crate::{Code, Directive};

const MOST_LEVELS: usize = 100;

pub(super) fn is_built_in(name: &str) -> bool {
    ["Integer", "Double", "Char", "String", "Ident"].contains(&name)
}

pub(super) fn scan(scanner: &mut Scanner<'_>) -> Read<()> {
    scanner.run(definition);
    // Without `entrypoints`, it is the first rule's category at its lowest level.
    if scanner.start.is_none()
        && let Some(first) = scanner.tokens.first()
        && let Some(name) = super::name(first)
    {
        let lowest = name.trim_end_matches(|last: char| last.is_ascii_digit());
        let has_rules = super::heads(&scanner.tokens).iter().any(|head| head.1 == lowest);
        scanner.start = has_rules.then(|| (lowest.to_owned(), first.span));
    }
    Ok(())
}

fn definition(scanner: &mut Scanner<'_>) -> Read<()> {
    if scanner.cursor.eat(";") {
        return Ok(());
    }
    match scanner.word() {
        "rules" => rule(scanner)?,
        "separator" => list(scanner, true)?,
        "terminator" => list(scanner, false)?,
        "coercions" => coercions(scanner)?,
        "comment" => comment(scanner)?,
        "position" => return Ok(()),
        "token" => {
            let name = category(scanner)?;
            let reading = "the patterns of tokens are not read";
            scanner.remarks.note(scanner.span(), reading, "in a sentence, write the token's name");
            scanner.literals.push((name, None));
        }
        "entrypoints" => {
            let first = (category(scanner)?, scanner.span());
            scanner.start.get_or_insert(first);
        }
        "layout" => {
            let help = "in a sentence, write the braces and semicolons";
            scanner.remarks.note(scanner.span(), "layout is not read", help);
        }
        "internal" | "define" => {}
        "delimiters" => return Err(scanner.error("LBNF's `delimiters` is not supported")),
        _ => {
            scanner.cursor.eat_while(|next| "[]():".contains(next) || next.is_whitespace());
            if !scanner.eat(".")? {
                return Err(scanner.expected("a label and a `.` before the rule"));
            }
            rule(scanner)?;
        }
    }
    while scanner.advance()? && !scanner.at(";") {
        match scanner.cursor.peek() {
            Some(quote @ ('"' | '\'')) => _ = scanner.delimited(quote, "literal")?,
            _ if scanner.word().is_empty() => _ = scanner.cursor.bump(),
            _ => _ = scanner.cursor.eat_while(|next| next == '\''),
        }
    }
    Ok(())
}

fn rule(scanner: &mut Scanner<'_>) -> Read<()> {
    let lhs = category(scanner)?;
    scanner.push_name(&lhs);
    if !scanner.eat("::=")? {
        return Err(scanner.expected("`::=`"));
    }
    scanner.push(Kind::Arrow);
    while scanner.advance()? && !scanner.at(";") {
        if scanner.at("\"") {
            scanner.literal('"')?;
        } else if scanner.cursor.eat("|") {
            scanner.push(Kind::Bar);
        } else {
            let name = category(scanner)?;
            scanner.push_name(&name);
        }
    }
    Ok(())
}

/// A name, or a list such as `[Exp]`. `Exp0` is `Exp`.
fn category(scanner: &mut Scanner<'_>) -> Read<String> {
    scanner.advance()?;
    let depth = scanner.cursor.eat_while(|next| "[ ".contains(next)).matches('[').count();
    let name = scanner.cursor.eat_while(|next| next.is_alphanumeric() || "_'".contains(next));
    let closes = |_| {
        scanner.cursor.eat_while(|next| next == ' ');
        scanner.cursor.eat("]")
    };
    if name.is_empty() || !(0..depth).all(closes) {
        return Err(scanner.expected("a category, a string or `;`"));
    }
    let stem = name.strip_suffix('0').filter(|stem| stem.ends_with(char::is_alphabetic));
    Ok(format!("{}{}{}", "[".repeat(depth), stem.unwrap_or(name), "]".repeat(depth)))
}

fn string(scanner: &mut Scanner<'_>) -> Read<String> {
    scanner.advance()?;
    if scanner.at("\"") {
        scanner.delimited('"', "literal")
    } else {
        Err(scanner.expected("a string"))
    }
}

/// `separator C ","` is `[C] ::= | C | C "," [C]`, and `terminator C ";"` is `[C] ::= | C ";" [C]`.
fn list(scanner: &mut Scanner<'_>, separates: bool) -> Read<()> {
    let may_be_empty = !scanner.eat("nonempty")?;
    let (item, span) = (category(scanner)?, scanner.span());
    let sign = string(scanner)?;
    let separates = separates && !sign.is_empty();
    let sign = if sign.is_empty() { Kind::Empty } else { quoted(&sign) };
    let sign = Token { kind: sign, span: scanner.span() };
    let [list, item] = [format!("[{item}]"), item].map(|name| Token { kind: named(name), span });
    let mut add = |rhs: &[&Token<'static>]| {
        scanner.tokens.extend([list.clone(), Token { kind: Kind::Arrow, span }]);
        scanner.tokens.extend(rhs.iter().copied().cloned());
    };
    if may_be_empty {
        add(&[]);
    }
    if separates {
        add(&[&item]);
    } else if !may_be_empty {
        add(&[&item, &sign]);
    }
    add(&[&item, &sign, &list]);
    Ok(())
}

/// `coercions E 2` is `E ::= E1`, `E1 ::= E2` and `E2 ::= "(" E ")"`.
fn coercions(scanner: &mut Scanner<'_>) -> Read<()> {
    let (name, span) = (category(scanner)?, scanner.span());
    scanner.advance()?;
    let Some(highest) = scanner.count().filter(|&highest| highest <= MOST_LEVELS) else {
        return Err(scanner.error(format!("expected a number of levels, up to {MOST_LEVELS}")));
    };
    let level = |level| named(if level == 0 { name.clone() } else { format!("{name}{level}") });
    let chain = (0..highest).flat_map(|lower| [level(lower), Kind::Arrow, level(lower + 1)]);
    let brackets = [level(highest), Kind::Arrow, quoted("("), level(0), quoted(")")];
    let tokens: Vec<_> = chain.chain(brackets).map(|kind| Token { kind, span }).collect();
    scanner.copy(&tokens)
}

/// It means what `%comment` does.
fn comment(scanner: &mut Scanner<'_>) -> Read<()> {
    let (span, mut arguments) = (scanner.span(), Vec::new());
    while scanner.advance()? && scanner.at("\"") {
        arguments.push(Code { text: string(scanner)?, span: scanner.span() });
    }
    scanner.directives.push(Directive { name: "comment".to_owned(), arguments, span });
    Ok(())
}

fn named(name: String) -> Kind<'static> {
    Kind::Symbol(Spelling::Name(name))
}

fn quoted(text: &str) -> Kind<'static> {
    Kind::Symbol(Spelling::Quoted(text.to_owned()))
}
