//! LBNF, the labelled BNF of the BNF Converter: `EAdd. Exp ::= Exp "+" Exp1 ;`

use super::scanner::Scanner;
use crate::approximation::Scope;
use crate::notation::Read;
use crate::notation::draft::Spelling;
use crate::notation::ebnf::expressions::Expressions;
use crate::notation::ebnf::token::{Kind, Token, name, rules};
use crate::scanner::expression::{Case, set_of};
use crate::scanner::{Expression, Origin, Rule};
use crate::vocabulary::Additions;
use crate::{Code, Directive, Span};

const MOST_LEVELS: usize = 100;

const BUILT_IN: [(&str, &str); 5] = [
    ("Integer", "[0-9]+"),
    ("Double", r"[0-9]+\.[0-9]+(e-?[0-9]+)?"),
    ("Char", r"'([^'\\]|\\['\\tnrf])'"),
    ("String", r#""([^"\\]|\\["\\tnrf])*""#),
    ("Ident", r"[A-Za-zÀ-ÖØ-öø-ÿ][A-Za-zÀ-ÖØ-öø-ÿ0-9_']*"),
];

/// The words for sets of characters in the pattern of a `token`.
const SETS: [(&str, &str); 6] = [
    ("digit", "[0-9]"),
    ("letter", "[A-Za-zÀ-ÖØ-öø-ÿ]"),
    ("upper", "[A-ZÀ-ÖØ-Þ]"),
    ("lower", "[a-zß-öø-ÿ]"),
    ("char", "(?s:.)"),
    ("eps", ""),
];

pub(super) fn read(mut scanner: Scanner<'_, '_>) {
    let mut lexical = Vec::new();
    scanner.run(|scanner| definition(scanner, &mut lexical));
    let Some(first) = scanner.tokens.first().cloned() else { return };
    // Without `entrypoints`, it is the first rule's category at its lowest level.
    let lowest =
        name(&first).unwrap_or_default().trim_end_matches(|last: char| last.is_ascii_digit());
    if scanner.start.is_none() && rules(&scanner.tokens).iter().any(|rule| rule.name == lowest) {
        scanner.start = Some((lowest.to_owned(), first.span));
    }
    let (tokens, classes) = (rules(&lexical), std::mem::take(&mut scanner.classes));
    let built_in = BUILT_IN.iter().map(|(name, _)| *name);
    scanner
        .parse(|name| built_in.clone().chain(tokens.iter().map(|it| it.name)).any(|it| it == name));
    let message = "the scanner and the parser are only roughly those that the BNF Converter writes";
    let help = "its back ends differ in the characters that they take, and settle each conflict in one way";
    scanner.approximate_at(first.span, Scope::Tokens, message, help);

    let mut expressions = Expressions::new(&lexical, classes);
    for token in tokens {
        match expressions.of_rule(token.name) {
            Some(it) => scanner.add_built_in(token.name, Rule::new(it, Origin::Rule, token.span)),
            None => {
                let help = "`-` is followed only between two sets of characters";
                scanner.approximate_at(
                    token.span,
                    Scope::Tokens,
                    "the pattern of this token is not read",
                    help,
                );
            }
        }
    }
    let rule = |pattern| Rule::new(Expression::built_in(pattern), Origin::Implied, Span::default());
    BUILT_IN.into_iter().for_each(|(name, pattern)| scanner.add_built_in(name, rule(pattern)));
    scanner.draft.add_token_rule(None, rule(r"\s"));
    scanner.draft.vocabulary.additions = Additions::Literals;
}

/// Takes one part of a token's pattern.
fn pattern_element(scanner: &mut Scanner<'_, '_>) -> Read<()> {
    let start = scanner.from;
    let meaning = match scanner.cursor.peek().unwrap_or_default() {
        '\'' => Expression::text(&scanner.delimited('\'', "literal")?, Case::Exact),
        opener @ ('[' | '{') => {
            scanner.cursor.bump();
            let text = string(scanner)?;
            _ = scanner.eat("]")? || scanner.eat("}")?;
            if opener == '[' {
                set_of(text.chars()).into()
            } else {
                Expression::text(&text, Case::Exact)
            }
        }
        '-' if scanner.cursor.eat("-") => return scanner.exception(pattern_element),
        _ if let Some((_, set)) = SETS.iter().find(|(word, _)| scanner.cursor.eat(word)) => {
            Expression::built_in(set)
        }
        _ => return scanner.name_or_operator("|()?*+"),
    };
    scanner.from = start;
    scanner.push_class(Some(meaning));
    Ok(())
}

/// The rules for tokens go to `lexical`.
fn definition<'text>(
    scanner: &mut Scanner<'text, '_>,
    lexical: &mut Vec<Token<'text>>,
) -> Read<()> {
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
            let (name, first) = (category(scanner)?, scanner.tokens.len());
            scanner.push_name(&name);
            scanner.push(Kind::Arrow);
            let mut pattern = || {
                while scanner.advance()? && !scanner.at(";") {
                    pattern_element(scanner)?;
                }
                Ok(())
            };
            let read: Read<()> = pattern();
            lexical.extend(scanner.tokens.drain(first..));
            read?;
        }
        "entrypoints" => {
            let first = (category(scanner)?, scanner.span());
            scanner.start.get_or_insert(first);
        }
        "layout" => {
            let help = "in a text, write the braces and semicolons";
            scanner.approximate_at(scanner.span(), Scope::Tokens, "layout is not read", help);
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

fn rule(scanner: &mut Scanner<'_, '_>) -> Read<()> {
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
fn category(scanner: &mut Scanner<'_, '_>) -> Read<String> {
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

fn string(scanner: &mut Scanner<'_, '_>) -> Read<String> {
    scanner.advance()?;
    if scanner.at("\"") {
        scanner.delimited('"', "literal")
    } else {
        Err(scanner.expected("a string"))
    }
}

/// `separator C ","` is `[C] ::= | C | C "," [C]`, and `terminator C ";"` is `[C] ::= | C ";" [C]`.
fn list(scanner: &mut Scanner<'_, '_>, separates: bool) -> Read<()> {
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
fn coercions(scanner: &mut Scanner<'_, '_>) -> Read<()> {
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
fn comment(scanner: &mut Scanner<'_, '_>) -> Read<()> {
    let (span, mut arguments) = (scanner.span(), Vec::new());
    while scanner.advance()? && scanner.at("\"") {
        arguments.push(Code { text: string(scanner)?, span: scanner.span() });
    }
    scanner.draft.directives.push(Directive { name: "comment".to_owned(), arguments, span });
    Ok(())
}

fn named(name: String) -> Kind<'static> {
    Kind::Symbol(Spelling::Name(name))
}

fn quoted(text: &str) -> Kind<'static> {
    Kind::Symbol(Spelling::Quoted(text.to_owned()))
}
