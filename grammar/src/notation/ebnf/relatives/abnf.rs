//! ABNF, of RFC 5234 and RFC 7405: `list = item *( "," item ) / %x2A`

use rustc_hash::FxHashMap;

use super::scanner::Scanner;
use super::{heads, name};
use crate::notation::Read;
use crate::notation::draft::Spelling;
use crate::notation::ebnf::token::Kind;

const CORE_RULES: &str =
    "ALPHA BIT CHAR CR CRLF CTL DIGIT DQUOTE HEXDIG HTAB LF LWSP OCTET SP VCHAR WSP";

pub(super) fn is_core_rule(name: &str) -> bool {
    CORE_RULES.split(' ').any(|core| core.eq_ignore_ascii_case(name))
}

pub(super) fn scan(scanner: &mut Scanner<'_>) -> Read<()> {
    scanner.run(element);
    // Case does not matter in a name, so each is spelled as its first rule spells it.
    let mut spellings = FxHashMap::default();
    let defined = heads(&scanner.tokens).into_iter().map(|(_, name)| name);
    for name in defined.chain(scanner.tokens.iter().filter_map(name)) {
        spellings.entry(name.to_lowercase()).or_insert_with(|| name.to_owned());
    }
    for token in &mut scanner.tokens {
        if let Kind::Symbol(Spelling::Name(name)) = &mut token.kind {
            name.clone_from(&spellings[&name.to_lowercase()]);
        }
    }
    if let Some(first) = scanner.tokens.first() {
        scanner.remarks.note(
            first.span,
            "ABNF describes characters, but each string and core rule is read as one token",
            "in a sentence, write a string in the same case, and a core rule such as `DIGIT` by its name",
        );
    }
    Ok(())
}

fn element(scanner: &mut Scanner<'_>) -> Read<()> {
    let is_name_part = |next: char| next.is_alphanumeric() || "-_".contains(next);
    match scanner.cursor.peek().unwrap_or_default() {
        '0'..='9' | '*' => {
            let least = scanner.count();
            let most = if scanner.cursor.eat("*") { scanner.count() } else { least };
            let operand = scanner.operand(element)?;
            scanner.repeat(&operand, least.unwrap_or(0), most)?;
        }
        '"' => scanner.literal('"')?,
        '%' if ["%s\"", "%i\""].iter().any(|prefix| scanner.at(prefix)) => {
            scanner.cursor.position += "%s".len();
            scanner.literal('"')?;
        }
        '%' if ["%x", "%d", "%b"].iter().any(|base| scanner.cursor.eat_in_any_case(base)) => {
            scanner.cursor.eat_while(|next| next.is_ascii_hexdigit() || "-.".contains(next));
            scanner.push_opaque();
        }
        '<' => {
            scanner.delimited('>', "description")?;
            scanner.push_opaque();
        }
        '=' if scanner.cursor.eat("=/") => scanner.push(Kind::Arrow),
        first if first.is_alphabetic() => {
            let name = scanner.cursor.eat_while(is_name_part);
            scanner.push_name(name);
        }
        _ => scanner.name_or_operator("=/|()[]")?,
    }
    Ok(())
}
