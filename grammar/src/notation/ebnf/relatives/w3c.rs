//! The EBNF of the W3C's XML specification: `[4] Name ::= [a-z] (Char - '-')*`

use rustc_hash::FxHashSet;

use super::scanner::Scanner;
use crate::approximation::Scope;
use crate::notation::Read;
use crate::notation::draft::{Purpose, Spelling};
use crate::notation::ebnf::expressions::Expressions;
use crate::notation::ebnf::token::{Kind, Token, name, rules, start_of_last_operand};
use crate::scanner::expression::{Case, alphabet};
use crate::scanner::{Expression, Rule};
use crate::spelling::is_word_character;
use crate::{Notation, Span};

pub(super) fn read(mut scanner: Scanner<'_, '_>) {
    scanner.run(element);
    if scanner.draft.syntax_errors.is_empty() {
        let error = find_option(&scanner).map(|span| {
            scanner.error_at(span, "square brackets hold characters; for an option, write `( )?`")
        });
        scanner.draft.syntax_errors.extend(error.map(|error| *error));
    }
    resolve_exceptions(&mut scanner);
    let Some(first) = scanner.tokens.first().map(|token| token.span) else { return };
    scanner.parse(|_| false);
    if scanner.draft.purpose == Purpose::Text {
        scanner.spell_out(|it| it.is_literal().then(|| Expression::text(it.text(), Case::Exact)));
        let message = "no whitespace is skipped, but a specification may say in prose that it is";
        let help = "to skip it between tokens, add the line `%skip /\\s+/`";
        return scanner.approximate_at(
            first,
            Scope::RejectionAt(char::is_whitespace),
            message,
            help,
        );
    }
    scanner.draft.differs_for_text = is_about_characters(&scanner);
    if scanner.draft.pattern_lines.is_empty() {
        let message =
            "the text is split into tokens by the longest match, and whitespace is skipped";
        let help =
            "with `--notation w3c`, a file without `@terminals` is read character by character";
        scanner.approximate_at(first, Scope::Tokens, message, help);
    }
}

/// Many files look like the W3C's, and leave it to a scanner to skip whitespace. One does not if
/// the user says so, or if it has a terminal for spaces.
fn is_about_characters(scanner: &Scanner<'_, '_>) -> bool {
    let draft = &*scanner.draft;
    let is_space = |(_, rule): &(_, Rule)| {
        let characters = rule.expression.as_ref().and_then(Expression::regular).map(alphabet);
        characters.is_some_and(|set| set.ranges().last().is_some_and(|last| last.end() == ' '))
    };
    draft.pattern_lines.is_empty()
        && !["@terminals", "@pass"].iter().any(|heading| scanner.cursor.text.contains(heading))
        && (draft.style.notation == Some(Notation::W3c)
            || draft.by_spelling.contains_key(&Spelling::Quoted(" ".to_owned()))
            || draft.token_rules.iter().any(is_space))
}

/// Other styles write an option in square brackets, and it must not pass for a class.
fn find_option(scanner: &Scanner<'_, '_>) -> Option<Span> {
    let defined = FxHashSet::from_iter(rules(&scanner.tokens).into_iter().map(|rule| rule.name));
    let is_option = |class: &str| {
        let mut words = class.split(|next: char| !next.is_alphanumeric() && next != '_');
        words.any(|word| word.len() > 1 && defined.contains(word))
            || ['\'', '"'].iter().any(|&quote| class.matches(quote).count() > 1)
    };
    let is_wrong =
        |token: &&Token<'_>| name(token).is_some_and(|it| it.starts_with('[') && is_option(it));
    scanner.tokens.iter().find(is_wrong).map(|token| token.span)
}

/// For a text, `A - B` becomes one class if both sides are sets. Any other exception is dropped.
fn resolve_exceptions(scanner: &mut Scanner<'_, '_>) {
    let tokens = std::mem::take(&mut scanner.tokens);
    let mut sets = Expressions::new(&tokens, scanner.classes.clone());
    let (mut rest, end) = (&tokens[..], scanner.cursor.position);
    while let [first, after @ ..] = rest {
        if first.kind != Kind::Except {
            scanner.tokens.push(first.clone());
            rest = after;
            continue;
        }
        let mut depth = 0;
        let close = rest.iter().position(|token| {
            depth += token.kind.nesting();
            depth == 0 || token.kind == Kind::Broken
        });
        let exception;
        (exception, rest) = rest.split_at(close.map_or(rest.len(), |close| close + 1));
        let span = first.span.to(exception[exception.len() - 1].span);
        (scanner.from, scanner.cursor.position) = (span.start(), span.end());
        let left = start_of_last_operand(&scanner.tokens)
            .filter(|_| scanner.draft.purpose == Purpose::Text);
        match left.and_then(|left| {
            Some((left, sets.of_tokens(&[&scanner.tokens[left..], exception].concat())?))
        }) {
            Some((left, set)) => {
                let name =
                    scanner.cursor.text[scanner.tokens[left].span.start()..span.end()].to_owned();
                scanner.tokens.truncate(left);
                // The offset of the `-` is that of no other class.
                sets.classes.insert(span.start(), Some(set.clone()));
                scanner.classes.insert(span.start(), Some(set));
                scanner.push_name(&name);
            }
            None => scanner.widened("exceptions are dropped: `A - B` is read as `A`"),
        }
    }
    scanner.cursor.position = end;
}

fn element(scanner: &mut Scanner<'_, '_>) -> Read<()> {
    match scanner.cursor.peek().unwrap_or_default() {
        quote @ ('"' | '\'') => scanner.literal(quote)?,
        '[' => {
            let inside = scanner.delimited(']', "class")?.trim().to_lowercase();
            let is_constraint = inside.starts_with("wfc:") || inside.starts_with("vc:");
            let mut ahead = scanner.cursor;
            let is_number = inside.starts_with(|first: char| first.is_ascii_digit())
                && inside.chars().all(char::is_alphanumeric)
                && !ahead
                    .eat_while(|next| next.is_alphanumeric() || "_ \t\u{a0}".contains(next))
                    .is_empty()
                && ahead.eat("::=");
            if !is_constraint && !is_number {
                scanner.push_characters();
            }
        }
        '#' if scanner.cursor.eat("#x") => {
            scanner.cursor.eat_while(|next| next.is_ascii_hexdigit());
            scanner.push_characters();
        }
        // Some files head their lexical rules so.
        '@' if scanner.cursor.eat("@terminals") => {}
        '@' if scanner.cursor.eat("@pass") => scanner.push_name("@pass"),
        ':' if scanner.cursor.eat("::=") => scanner.push(Kind::Arrow),
        '-' => {
            scanner.cursor.bump();
            scanner.exception(element)?;
        }
        first if first.is_alphabetic() => {
            scanner.word();
            while scanner
                .cursor
                .rest()
                .strip_prefix('-')
                .is_some_and(|it| it.starts_with(is_word_character))
            {
                scanner.cursor.bump();
                scanner.cursor.eat_while(is_word_character);
            }
            scanner.push_name(scanner.written());
        }
        _ => scanner.name_or_operator("|()?*+")?,
    }
    Ok(())
}
