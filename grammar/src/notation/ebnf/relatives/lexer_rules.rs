//! The capitalised rules of ANTLR and Lark, as token patterns.

use mini_diagnostic::wording::quoted;
use rustc_hash::FxHashSet;

use super::is_token_name;
use super::scanner::Scanner;
use crate::notation::cursor::Cursor;
use crate::notation::draft::Spelling;
use crate::notation::ebnf::characters::{self, escaped};
use crate::notation::ebnf::lexical::{self, Rules, directive, head, name};
use crate::notation::ebnf::token::{Kind, Token};
use crate::{Diagnostic, Notation, Span};

/// What the names in Lark's `common` match.
const LARK_COMMON: [(&str, &str); 17] = [
    ("DIGIT", "[0-9]"),
    ("HEXDIGIT", "[0-9a-fA-F]"),
    ("INT", "[0-9]+"),
    ("SIGNED_INT", "[+-]?[0-9]+"),
    ("DECIMAL", r"[0-9]+\.[0-9]*|\.[0-9]+"),
    ("FLOAT", r"[0-9]+[eE][+-]?[0-9]+|([0-9]+\.[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?"),
    ("NUMBER", r"([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?"),
    ("SIGNED_NUMBER", r"[+-]?([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?"),
    ("ESCAPED_STRING", r#""([^"\\\n]|\\.)*""#),
    ("LETTER", "[A-Za-z]"),
    ("WORD", "[A-Za-z]+"),
    ("CNAME", "[A-Za-z_][A-Za-z0-9_]*"),
    ("WS_INLINE", r"[ \t]+"),
    ("WS", r"[ \t\f\r\n]+"),
    ("NEWLINE", r"(\r?\n)+"),
    ("SH_COMMENT", r"#[^\n]*"),
    ("CPP_COMMENT", r"\/\/[^\n]*"),
];

impl Scanner<'_> {
    /// Takes out the rules for capitalised names, which leaves those names as terminals.
    pub(super) fn take_lexer_rules(&mut self, notation: Notation) {
        let (text, tokens) = (self.cursor.text, std::mem::take(&mut self.tokens));
        let mut file = Rules::new(text, notation, &tokens, &self.opaque);
        let (lexer, parser): (Vec<&[Token<'_>]>, Vec<_>) =
            file.rules.iter().partition(|it| is_token_name(head(it)));
        let used: FxHashSet<&str> =
            parser.iter().flat_map(|rule| &rule[2..]).filter_map(name).collect();
        let mut directives = Vec::new();
        let imports = lark_lines(text, "%import common", notation)
            .flat_map(|(line, span)| imported(line).map(move |it| (it, span)));
        let imports: Vec<_> = imports.collect();
        file.patterns
            .extend(imports.iter().map(|&((name, pattern), _)| (name, Some(pattern.to_owned()))));
        for rule in lexer {
            let (token, span) = (head(rule), rule[0].span);
            let literal = match &rule[2..] {
                [only] | [only, Token { kind: Kind::Terminator, .. }] => Some(only.clone()),
                _ => None,
            };
            let literal = literal.filter(|it| matches!(it.kind, Kind::Symbol(Spelling::Quoted(_))));
            let commands = text[span.to(rule[rule.len() - 1].span).range()]
                .rsplit_once("->")
                .map_or("", |it| it.1);
            let is_skipped = notation == Notation::Antlr
                && (commands.contains("skip") || commands.contains("channel"));
            if is_skipped || used.contains(token) && literal.is_none() {
                match file.pattern(token, 0) {
                    Some(pattern) => directives.push(directive(
                        Some(token).filter(|_| !is_skipped),
                        pattern,
                        span,
                    )),
                    None => self.remarks.add(unread(token, span)),
                }
            }
            self.literals.push((token.to_owned(), literal));
        }
        let imports = imports.into_iter().filter(|((name, _), _)| used.contains(name));
        directives.extend(
            imports.map(|((name, pattern), span)| directive(Some(name), pattern.to_owned(), span)),
        );
        for (line, span) in lark_lines(text, "%ignore", notation) {
            let literal =
                Cursor::new(line).eat_quoted(None).map(|it| it.chars().map(escaped).collect());
            match literal
                .or_else(|| characters::pattern(line, notation))
                .or_else(|| file.pattern(line, 0))
            {
                Some(pattern) => directives.push(directive(None, pattern, span)),
                None => self.remarks.add(unread(line, span)),
            }
        }
        lexical::note(&directives, &mut self.remarks);
        self.directives.extend(directives);
        let first = tokens
            .iter()
            .position(|token| token.kind == Kind::Arrow)
            .map_or(tokens.len(), |it| it.saturating_sub(1));
        self.tokens = [&tokens[..first]].into_iter().chain(parser).flatten().cloned().collect();
    }
}

fn unread(token: &str, span: Span) -> Diagnostic {
    let message =
        format!("the pattern of {} is not read, so a text cannot have this token", quoted(token));
    Diagnostic::warning("unread-pattern", message)
        .at(span, "")
        .with_help("give it a line `%token NAME /pattern/` or `%skip /pattern/`")
}

/// What follows `start` on the lines of a Lark file that begin with it.
fn lark_lines<'text>(
    text: &'text str,
    start: &'static str,
    notation: Notation,
) -> impl Iterator<Item = (&'text str, Span)> {
    let lines = text.lines().filter(move |_| notation == Notation::Lark);
    lines.filter_map(move |line| {
        let rest = line.trim_start().strip_prefix(start)?.split(" //").next()?.trim();
        let offset = rest.as_ptr().addr() - text.as_ptr().addr();
        Some((rest, Span::new(offset, offset + rest.len())))
    })
}

/// The names and patterns of `.NUMBER`, `.CNAME -> NAME` or `(WS, INT)`.
fn imported(list: &str) -> impl Iterator<Item = (&str, &'static str)> {
    list.trim_matches(['.', '(', ')', ' ']).split(',').filter_map(|item| {
        let (original, own) = item.split_once("->").unwrap_or((item, item));
        Some((own.trim(), LARK_COMMON.iter().find(|(name, _)| *name == original.trim())?.1))
    })
}
