//! The PEG style of Python's own grammar: `sum[expr_ty]: a=sum '+' b=term { add(a, b) } | term`

use super::name;
use super::scanner::Scanner;
use crate::notation::Read;
use crate::notation::ebnf::token::Kind;

pub(super) fn scan(scanner: &mut Scanner<'_>) -> Read<()> {
    scanner.run(element);
    scanner.start_at_start();
    if let Some(bar) = scanner.tokens.iter().find(|token| token.kind == Kind::Bar) {
        scanner.remarks.note(
            bar.span,
            "ordered choice is read as plain choice",
            "a PEG takes the first alternative that fits, so these rules may accept more, and have conflicts",
        );
    }
    Ok(())
}

fn element(scanner: &mut Scanner<'_>) -> Read<()> {
    let last = scanner.tokens.last();
    let after_arrow =
        last.is_some_and(|last| last.kind == Kind::Arrow && is_next_to(scanner, last.span.end()));
    let touches_name =
        last.is_some_and(|last| name(last).is_some() && last.span.end() == scanner.from);
    match scanner.cursor.peek().unwrap_or_default() {
        quote @ ('"' | '\'') => scanner.literal(quote)?,
        '{' => _ = scanner.skip_action()?,
        '@' => setting(scanner)?,
        '[' if touches_name => scanner.skip_arguments()?,
        '|' if after_arrow => _ = scanner.cursor.bump(),
        '(' if scanner.cursor.eat("(memo)") => {}
        // `&&e` is `e`, with an error of its own if it is missing.
        '&' if scanner.cursor.eat("&&") => {}
        '&' | '!' => {
            scanner.cursor.bump();
            scanner.operand(element)?;
            scanner.widened("predicates are dropped");
        }
        '~' => {
            scanner.cursor.bump();
            scanner.widened("cuts are dropped");
        }
        // The end of input, which every table adds.
        '$' => _ = scanner.cursor.bump(),
        '=' => {
            scanner.cursor.bump();
            if scanner.tokens.pop_if(|label| name(label).is_some()).is_none() {
                return Err(scanner.error("a label must come before this"));
            }
        }
        '.' => separated_list(scanner)?,
        _ => scanner.name_or_operator(":|()[]?*+")?,
    }
    Ok(())
}

/// Whether only blanks and comments lie between `offset` and the present step.
fn is_next_to(scanner: &Scanner<'_>, offset: usize) -> bool {
    let mut between = scanner.cursor.text[offset..scanner.from].lines().map(str::trim);
    between.all(|line| line.is_empty() || line.starts_with('#'))
}

/// `s.e+` is `e (s e)*`.
fn separated_list(scanner: &mut Scanner<'_>) -> Read<()> {
    scanner.cursor.bump();
    let mut tail = scanner.last_operand()?;
    let item = scanner.operand(element)?;
    if !scanner.eat("+")? {
        return Err(scanner.expected("`+` after a separated list"));
    }
    scanner.copy(&item)?;
    tail.extend(item);
    scanner.repeat(&tail, 0, None)
}

/// Passes a setting such as `@class Parser`, whose value may be a long string.
fn setting(scanner: &mut Scanner<'_>) -> Read<()> {
    scanner.cursor.bump();
    scanner.word();
    scanner.cursor.eat_while(|next| next == ' ');
    for quotes in ["'''", "\"\"\""] {
        scanner.cursor.eat_enclosed(quotes, quotes, "string")?;
    }
    scanner.cursor.eat_line();
    Ok(())
}
