//! ABNF, of RFC 5234 and RFC 7405: `list = item *( "," item ) / %x2A`

use mini_diagnostic::wording::quoted;
use rustc_hash::{FxHashMap, FxHashSet};

use super::scanner::Scanner;
use crate::approximation::Scope;
use crate::notation::Read;
use crate::notation::draft::{Purpose, Spelling};
use crate::notation::ebnf::token::{Kind, Token, name, rules};
use crate::scanner::expression::{Case, range, set_of};
use crate::scanner::{Expression, Origin, Rule};
use crate::{Approximation, Diagnostic};

const CORE_RULES: [(&str, &str); 16] = [
    ("ALPHA", "[A-Za-z]"),
    ("BIT", "[01]"),
    ("CHAR", r"[\x01-\x7F]"),
    ("CR", r"\r"),
    ("CRLF", r"\r\n"),
    ("CTL", r"[\x00-\x1F\x7F]"),
    ("DIGIT", "[0-9]"),
    ("DQUOTE", "\""),
    ("HEXDIG", "[0-9A-Fa-f]"),
    ("HTAB", r"\t"),
    ("LF", r"\n"),
    ("LWSP", r"(?:[ \t]|\r\n[ \t])*"),
    ("OCTET", r"[\x00-\xFF]"),
    ("SP", " "),
    ("VCHAR", "[!-~]"),
    ("WSP", r"[ \t]"),
];

fn core_rule(name: &str) -> Option<&'static str> {
    CORE_RULES.iter().find(|(core, _)| core.eq_ignore_ascii_case(name)).map(|&(_, pattern)| pattern)
}

pub(super) fn read(mut scanner: Scanner<'_, '_>) {
    scanner.run(element);
    unify_names(&mut scanner);
    note_descriptions(&mut scanner);
    extend_core_rules(&mut scanner);
    let Some(first) = scanner.tokens.first().map(|token| token.span) else { return };
    scanner.parse(|name| core_rule(name).is_some());
    if scanner.draft.purpose == Purpose::Text {
        scanner.spell_out(|spelling| match spelling {
            Spelling::Quoted(text) => {
                let letter = |it: char| Case::ignored_if(it.is_ascii()).apply(set_of([it])).into();
                Some(Expression::sequence(text.chars().map(letter).collect()))
            }
            other => core_rule(other.text()).map(Expression::built_in),
        });
        return note_bytes(&mut scanner);
    }
    let reading = "ABNF describes characters, but here each string and core rule is one terminal";
    let help = "`mini grammar parse` reads a text character by character, unless there is a `%token` or `%skip` line";
    scanner.approximate_at(first, Scope::Tokens, reading, help);
    if scanner.draft.pattern_lines.is_empty() {
        scanner.draft.differs_for_text = true;
        for (name, pattern) in CORE_RULES {
            scanner.add_built_in(
                name,
                Rule::new(Expression::built_in(pattern), Origin::Implied, first),
            );
        }
        let note = Diagnostic::note("grammar-reading", reading).at(first, "");
        scanner
            .draft
            .diagnostics
            .push(note.with_help("in `--tokens`, write a core rule by its name"));
    }
}

/// Gives a core rule that the file only adds to, by `=/`, its own alternative as well.
fn extend_core_rules(scanner: &mut Scanner<'_, '_>) {
    let (mut seen, mut added) = (FxHashSet::default(), Vec::new());
    for rule in rules(&scanner.tokens).iter().filter(|rule| seen.insert(rule.name)) {
        let span = scanner.tokens[rule.first + 1].span;
        if let Some(pattern) =
            core_rule(rule.name).filter(|_| &scanner.cursor.text[span.range()] == "=/")
        {
            scanner.classes.insert(span.start(), Some(Expression::built_in(pattern)));
            let core =
                Token { kind: Kind::Symbol(Spelling::Name(format!("core-{}", rule.name))), span };
            added.extend(scanner.tokens[rule.first..][..2].iter().cloned().chain([core]));
        }
    }
    scanner.tokens.append(&mut added);
}

/// Case does not matter in a name, so each is spelled as its first rule spells it.
fn unify_names(scanner: &mut Scanner<'_, '_>) {
    let mut spellings = FxHashMap::default();
    let defined = rules(&scanner.tokens).into_iter().map(|rule| rule.name);
    for name in defined.chain(scanner.tokens.iter().filter_map(name)) {
        spellings.entry(name.to_lowercase()).or_insert_with(|| name.to_owned());
    }
    for token in &mut scanner.tokens {
        // Case does matter in `%s"a"`.
        if let Kind::Symbol(Spelling::Name(name)) = &mut token.kind
            && !name.contains('"')
        {
            name.clone_from(&spellings[&name.to_lowercase()]);
        }
    }
}

fn note_descriptions(scanner: &mut Scanner<'_, '_>) {
    for token in &scanner.tokens {
        if let Some(name) = name(token).filter(|name| name.starts_with('<')) {
            let message = format!("the description {} matches no text", quoted(name));
            let approximation =
                Approximation::new(Scope::Tokens, token.span, message, "write it as rules");
            scanner.draft.approximations.push((Some(name.to_owned()), approximation));
        }
    }
}

/// A grammar whose values end between `%x80` and `%xFF` may be about the bytes of UTF-8.
fn note_bytes(scanner: &mut Scanner<'_, '_>) {
    let last_character = |(_, rule): &(_, Rule)| {
        Some((rule.expression.as_ref()?.to_set()?.ranges().last()?.end(), rule.span))
    };
    if let Some(('\u{80}'..='\u{FF}', span)) =
        scanner.draft.token_rules.iter().filter_map(last_character).max()
    {
        let message = "values above `%x7F` are taken for characters, but may be meant as bytes";
        let help = "to parse the bytes of a text, read it with `--encoding latin1`";
        scanner.approximate_at(span, Scope::RejectionAt(|it| !it.is_ascii()), message, help);
    }
}

/// What `41`, `41-5A` or `0D.0A` matches.
fn values(digits: &str, radix: u32) -> Option<Expression> {
    let code = |digits| u32::from_str_radix(digits, radix).ok();
    if let Some((first, last)) = digits.split_once('-') {
        return (code(first)? <= code(last)?).then_some(range(code(first)?, code(last)?).into());
    }
    let sets = digits.split('.').map(|digits| code(digits).map(|code| range(code, code).into()));
    sets.collect::<Option<_>>().map(Expression::sequence)
}

fn element(scanner: &mut Scanner<'_, '_>) -> Read<()> {
    let is_name_part = |next: char| next.is_alphanumeric() || "-_".contains(next);
    match scanner.cursor.peek().unwrap_or_default() {
        '0'..='9' | '*' => {
            let least = scanner.count();
            let most = if scanner.cursor.eat("*") { scanner.count() } else { least };
            let operand = scanner.operand(element)?;
            scanner.repeat(&operand, least.unwrap_or(0), most)?;
        }
        '"' => scanner.literal('"')?,
        '%' if scanner.draft.purpose == Purpose::Text && scanner.at_in_any_case("%s\"") => {
            scanner.cursor.position += "%s".len();
            let text = scanner.delimited('"', "literal")?;
            scanner.push_class(Some(Expression::text(&text, Case::Exact)));
        }
        '%' if scanner.at_in_any_case("%s\"") || scanner.at_in_any_case("%i\"") => {
            scanner.cursor.position += "%s".len();
            scanner.literal('"')?;
        }
        '%' if let Some((_, radix)) = [("%x", 16), ("%d", 10), ("%b", 2)]
            .into_iter()
            .find(|(base, _)| scanner.cursor.eat_in_any_case(base)) =>
        {
            let digits =
                scanner.cursor.eat_while(|next| next.is_ascii_hexdigit() || "-.".contains(next));
            let message = "expected values such as `%x41`, `%x41-5A` or `%d13.10`";
            let values = values(digits, radix).ok_or_else(|| scanner.error(message))?;
            scanner.push_class(Some(values));
        }
        '<' => {
            scanner.delimited('>', "description")?;
            scanner.push_class(None);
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
