//! Lark: `?sum: product | sum "+" product -> add`

use super::scanner::Scanner;
use crate::Notation;
use crate::notation::Read;

pub(super) fn scan(scanner: &mut Scanner<'_>) -> Read<()> {
    scanner.run(element);
    scanner.take_lexer_rules(Notation::Lark);
    scanner.start_at_start();
    Ok(())
}

fn element(scanner: &mut Scanner<'_>) -> Read<()> {
    match scanner.cursor.peek().unwrap_or_default() {
        '"' => {
            scanner.literal('"')?;
            if scanner.cursor.eat("i") {
                let reading = "a literal with `i` is read in the case that it is written in";
                scanner.remarks.note(scanner.span(), reading, "write it so in a sentence");
            }
        }
        '/' => pattern(scanner)?,
        '%' => directive(scanner)?,
        '-' if scanner.cursor.eat("->") => {
            scanner.advance()?;
            scanner.word();
        }
        // These shape the tree, set a priority, or join lines.
        '?' if starts_line(scanner) => _ = scanner.cursor.bump(),
        '!' | '\\' => _ = scanner.cursor.eat_while(|next| "!?\\".contains(next)),
        '.' => _ = scanner.cursor.eat_while(|next| ".-".contains(next) || next.is_ascii_digit()),
        '~' => {
            scanner.cursor.bump();
            let operand = scanner.last_operand()?;
            let least = count(scanner)?;
            let most = if scanner.eat("..")? { count(scanner)? } else { least };
            scanner.repeat(&operand, least, Some(most))?;
        }
        '{' => {
            scanner.cursor.bump();
            return Err(scanner.error("Lark's templates are not supported; write each use out"));
        }
        _ => scanner.name_or_operator(":|()[]?*+")?,
    }
    Ok(())
}

fn count(scanner: &mut Scanner<'_>) -> Read<usize> {
    scanner.advance()?;
    scanner.count().ok_or_else(|| scanner.expected("a count"))
}

fn starts_line(scanner: &Scanner<'_>) -> bool {
    let before = scanner.cursor.text[..scanner.from].trim_end_matches([' ', '\t', '\u{feff}']);
    before.is_empty() || before.ends_with(['\n', '\r'])
}

/// A regular expression may have several lines.
fn pattern(scanner: &mut Scanner<'_>) -> Read<()> {
    scanner.cursor.bump();
    let opening = scanner.span();
    while !scanner.cursor.eat("/") {
        scanner.cursor.eat("\\");
        if scanner.cursor.bump().is_none() {
            return Err(scanner.error_at(opening, "this pattern is never closed"));
        }
    }
    scanner.cursor.eat_while(|flag| "imslux".contains(flag));
    scanner.push_opaque();
    Ok(())
}

fn directive(scanner: &mut Scanner<'_>) -> Read<()> {
    scanner.cursor.bump();
    match scanner.word() {
        "ignore" | "import" | "declare" => _ = scanner.cursor.eat_line(),
        // A second rule for a name adds alternatives anyway.
        "extend" => {}
        _ => return Err(scanner.error("this directive of Lark's is not supported")),
    }
    Ok(())
}
