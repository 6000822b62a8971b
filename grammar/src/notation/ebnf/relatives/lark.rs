//! Lark: `?sum: product | sum "+" product -> add`

use mini_diagnostic::wording::quoted;
use regex_syntax::ParserBuilder;

use super::is_token_name;
use super::scanner::Scanner;
use crate::approximation::Scope;
use crate::notation::Read;
use crate::notation::draft::Spelling;
use crate::notation::ebnf::expressions::Expressions;
use crate::notation::ebnf::token::{Kind, Token, rules};
use crate::scanner::expression::Case;
use crate::scanner::{Expression, Origin, Rule};
use crate::vocabulary::Additions;

/// The name of the rule that a `%ignore` line is read as.
const IGNORED: &str = "%ignore";

/// What the names in Lark's `common` match.
const COMMON: [(&str, &str); 24] = [
    ("DIGIT", "[0-9]"),
    ("HEXDIGIT", "[0-9a-fA-F]"),
    ("INT", "[0-9]+"),
    ("SIGNED_INT", "[+-]?[0-9]+"),
    ("DECIMAL", r"[0-9]+\.[0-9]*|\.[0-9]+"),
    ("FLOAT", r"[0-9]+[eE][+-]?[0-9]+|([0-9]+\.[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?"),
    ("SIGNED_FLOAT", r"[+-]?([0-9]+[eE][+-]?[0-9]+|([0-9]+\.[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?)"),
    ("NUMBER", r"([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?"),
    ("SIGNED_NUMBER", r"[+-]?([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?"),
    ("ESCAPED_STRING", r#""([^"\\\n]|\\.)*""#),
    ("LCASE_LETTER", "[a-z]"),
    ("UCASE_LETTER", "[A-Z]"),
    ("LETTER", "[A-Za-z]"),
    ("WORD", "[A-Za-z]+"),
    ("CNAME", "[A-Za-z_][A-Za-z0-9_]*"),
    ("WS_INLINE", r"[ \t]+"),
    ("WS", r"[ \t\f\r\n]+"),
    ("CR", r"\r"),
    ("LF", r"\n"),
    ("NEWLINE", r"(\r?\n)+"),
    ("SH_COMMENT", r"#[^\n]*"),
    ("CPP_COMMENT", r"//[^\n]*"),
    ("C_COMMENT", r"/\*(?s:.)*?\*/"),
    ("SQL_COMMENT", r"--[^\n]*"),
];

pub(super) fn read(mut scanner: Scanner<'_, '_>) {
    scanner.run(element);
    let lexical = scanner.take_rules(|name| name == IGNORED || is_token_name(name));
    scanner.start_at_start();
    let Some(first) = scanner.tokens.first().map(|token| token.span) else { return };
    let mut classes = scanner.classes.clone();
    scanner.parse(is_token_name);
    let message = "each token is the longest match, and priorities are left out";
    let help = "Lark chooses among the tokens that the parser expects, and a pattern takes its first alternative that fits";
    scanner.approximate_at(first, Scope::Tokens, message, help);
    scanner.draft.vocabulary.additions = Additions::Literals;

    // A literal with `i` comes before the patterns, as the other literals do.
    let symbols = scanner.draft.symbols.iter().enumerate();
    let in_any_case =
        symbols.filter(|(_, it)| it.spelling.is_literal()).filter_map(|(symbol, entry)| {
            let text = classes.remove(&entry.span.start())?;
            Some((Some(symbol), Rule::new(text, Origin::Implied, entry.span)))
        });
    let in_any_case = Vec::from_iter(in_any_case);
    scanner.draft.token_rules.splice(0..0, in_any_case);

    let mut expressions = Expressions::new(&lexical, classes);
    for rule in rules(&lexical) {
        let symbol = scanner.draft.by_spelling.get(&Spelling::Name(rule.name.to_owned())).copied();
        if let [literal @ Token { kind: Kind::Symbol(Spelling::Quoted(_)), span }] = rule.body
            && !expressions.classes.contains_key(&span.start())
            && rule.name != IGNORED
        {
            scanner.alias(rule.name, literal);
        } else if symbol.is_some() || rule.name == IGNORED {
            match expressions.of_tokens(rule.body) {
                Some(it) => {
                    scanner.draft.add_token_rule(symbol, Rule::new(it, Origin::Rule, rule.span))
                }
                None => {
                    let message = format!(
                        "the pattern of {} is not read, so no text has it",
                        quoted(rule.name)
                    );
                    let help = "give it a line `%token NAME /pattern/` or `%skip /pattern/`";
                    scanner.approximate_at(rule.span, Scope::Tokens, message, help);
                }
            }
        }
    }
    scanner.draft.vocabulary.specification.subroutines = expressions.subroutines();
    // Lark tells two tokens with the same text apart by what the parser expects.
    scanner.draft.vocabulary.specification.may_pass_over_rules = true;
}

fn element(scanner: &mut Scanner<'_, '_>) -> Read<()> {
    match scanner.cursor.peek().unwrap_or_default() {
        '"' => {
            scanner.literal('"')?;
            if scanner.cursor.eat("i")
                && let Some(Token { kind: Kind::Symbol(text), span }) = scanner.tokens.last()
            {
                scanner
                    .classes
                    .insert(span.start(), Some(Expression::text(text.text(), Case::Ignored)));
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

fn count(scanner: &mut Scanner<'_, '_>) -> Read<usize> {
    scanner.advance()?;
    scanner.count().ok_or_else(|| scanner.expected("a count"))
}

fn starts_line(scanner: &Scanner<'_, '_>) -> bool {
    let before = scanner.cursor.text[..scanner.from].trim_end_matches([' ', '\t', '\u{feff}']);
    before.is_empty() || before.ends_with(['\n', '\r'])
}

/// A regular expression may have several lines.
fn pattern(scanner: &mut Scanner<'_, '_>) -> Read<()> {
    scanner.cursor.bump();
    let opening = scanner.span();
    while !scanner.cursor.eat("/") {
        scanner.cursor.eat("\\");
        if scanner.cursor.bump().is_none() {
            return Err(scanner.error_at(opening, "this pattern is never closed"));
        }
    }
    let pattern = from_python(&scanner.written()[1..scanner.written().len() - 1]);
    let (letters, mut flags) =
        (scanner.cursor.eat_while(|flag| "imslux".contains(flag)), ParserBuilder::new());
    flags.case_insensitive(letters.contains('i')).multi_line(letters.contains('m'));
    flags.dot_matches_new_line(letters.contains('s')).ignore_whitespace(letters.contains('x'));
    let expression = Expression::parse(&pattern, opening, &flags).ok();
    if expression.is_none() {
        let help = "mini's patterns have no lookaround and no back references";
        scanner.approximate_at(
            scanner.first_line(),
            Scope::Tokens,
            "this pattern is not read",
            help,
        );
    }
    scanner.push_class(expression);
    Ok(())
}

/// Escapes what is text to Python, but an operator to the `regex` crate.
fn from_python(pattern: &str) -> String {
    let (mut result, mut class_start, mut characters) = (String::new(), None, pattern.chars());
    while let Some(character) = characters.next() {
        let is_count = || {
            let after =
                characters.as_str().trim_start_matches(|it: char| it.is_ascii_digit() || it == ',');
            after.starts_with('}') && after.len() < characters.as_str().len()
        };
        match (character, class_start) {
            ('\\', _) => match characters.next() {
                Some(angle @ ('<' | '>')) => result.push(angle),
                Some('b') if class_start.is_none() => result += r"(?-u:\b)",
                escaped => result.extend([character].into_iter().chain(escaped)),
            },
            ('[', None) => {
                result.push(character);
                class_start = Some(result.len());
            }
            (']', Some(start)) if !matches!(&result[start..], "" | "^") => {
                result.push(character);
                class_start = None;
            }
            ('[' | ']' | '&' | '~', Some(_)) => result.extend(['\\', character]),
            ('{', None) if !is_count() => result += r"\{",
            _ => result.push(character),
        }
    }
    result
}

fn directive(scanner: &mut Scanner<'_, '_>) -> Read<()> {
    scanner.cursor.bump();
    match scanner.word() {
        "ignore" => {
            scanner.push_name(IGNORED);
            scanner.push(Kind::Arrow);
        }
        "import" => import(scanner),
        "declare" => {
            let help = "a program adds them after the lexer, as for indentation";
            scanner.approximate_at(
                scanner.span(),
                Scope::Tokens,
                "no text has the tokens of `%declare`",
                help,
            );
            scanner.cursor.eat_line();
        }
        // A second rule for a name adds alternatives anyway.
        "extend" => {}
        _ => return Err(scanner.error("this directive of Lark's is not supported")),
    }
    Ok(())
}

/// Makes a rule of each name in `common.NUMBER`, `common.CNAME -> NAME` or `common (WS, INT)`.
fn import(scanner: &mut Scanner<'_, '_>) {
    let (line, span) = (scanner.cursor.eat_line(), scanner.span());
    let line = line.split(['/', '#']).next().unwrap_or(line).trim();
    let list = line.strip_prefix("common").unwrap_or_default().trim_matches(['.', '(', ')', ' ']);
    for (index, item) in list.split(',').enumerate() {
        let (original, own) = item.split_once("->").unwrap_or((item, item));
        let Some((_, pattern)) = COMMON.iter().find(|(name, _)| *name == original.trim()) else {
            let message = "imports are not followed, except for the usual names of `common`";
            scanner.approximate_at(
                span,
                Scope::Tokens,
                message,
                "copy what is imported into this file",
            );
            continue;
        };
        scanner.from = span.start();
        scanner.push_name(own.trim());
        scanner.push(Kind::Arrow);
        // Each class needs an offset of its own.
        scanner.from = scanner.cursor.text.floor_char_boundary(span.start() + 1 + index);
        scanner.push_class(Some(Expression::built_in(pattern)));
    }
}
