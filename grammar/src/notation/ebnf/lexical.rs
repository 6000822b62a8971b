//! Turns the rules that describe characters into tokens with patterns.
//!
//! ANTLR and Lark mark such a rule by a capital. Elsewhere it is one that is built only from
//! literals and single characters, where a single character is a range, a class, or a rule that
//! chooses among those. So `count = digit { digit }` is a token, and `sum = count "+" count` is not.

use mini_diagnostic::wording::{quoted, series};
use rustc_hash::{FxHashMap, FxHashSet};

use super::characters::{self, escaped};
use super::token::{Kind, Token};
use crate::notation::draft::{Draft, Repetition, Spelling};
use crate::notation::remarks::Remarks;
use crate::{Code, Directive, Notation, Span};

const DEEPEST: usize = 100;
const LONGEST_PATTERN: usize = 50_000;
const MOST_LISTED: usize = 12;

/// The rules of a file, as its scanner gave them.
pub(super) struct Rules<'a, 'text> {
    text: &'text str,
    notation: Notation,
    /// The offsets of the symbols that are sets of characters.
    classes: &'a FxHashSet<usize>,
    /// Each with its name and its arrow.
    pub(super) rules: Vec<&'a [Token<'text>]>,
    by_name: FxHashMap<&'a str, Vec<usize>>,
    /// The patterns that are worked out, or known from elsewhere.
    pub(super) patterns: FxHashMap<&'a str, Option<String>>,
}

impl<'a, 'text> Rules<'a, 'text> {
    pub(super) fn new(
        text: &'text str,
        notation: Notation,
        tokens: &'a [Token<'text>],
        classes: &'a FxHashSet<usize>,
    ) -> Self {
        let mut starts: Vec<usize> = (1..tokens.len())
            .filter(|&it| tokens[it].kind == Kind::Arrow && name(&tokens[it - 1]).is_some())
            .map(|it| it - 1)
            .collect();
        starts.push(
            tokens.len() - usize::from(tokens.last().is_some_and(|last| last.kind == Kind::End)),
        );
        let rules: Vec<_> =
            starts.array_windows().map(|&[start, end]| &tokens[start..end]).collect();
        let mut by_name: FxHashMap<&str, Vec<usize>> = FxHashMap::default();
        (0..)
            .zip(&rules)
            .for_each(|(index, rule)| by_name.entry(head(rule)).or_default().push(index));
        Self { text, notation, classes, rules, by_name, patterns: FxHashMap::default() }
    }

    /// The pattern of the rules for `name`, unless they are recursive or use what has none.
    pub(super) fn pattern(&mut self, name: &'a str, depth: usize) -> Option<String> {
        if let Some(known) = self.patterns.get(name) {
            return known.clone();
        }
        self.patterns.insert(name, None);
        let rules = self.by_name.get(name).filter(|_| depth < DEEPEST)?.clone();
        let choices: Option<Vec<String>> =
            rules.into_iter().map(|it| self.sequence(&self.rules[it][2..], depth)).collect();
        let pattern = choices.map(|it| it.join("|")).filter(|it| it.len() < LONGEST_PATTERN);
        self.patterns.insert(name, pattern.clone());
        pattern
    }

    /// EBNF and patterns differ only in their signs, so this goes token by token.
    fn sequence(&mut self, tokens: &'a [Token<'text>], depth: usize) -> Option<String> {
        let (mut pattern, mut closers) = (String::new(), Vec::new());
        let mut rest = tokens;
        while let [token, after @ ..] = rest {
            rest = after;
            match &token.kind {
                Kind::Open(_, repetition) => {
                    closers.push(sign(*repetition));
                    pattern += "(?:";
                }
                Kind::Close(_) => pattern.extend([")", closers.pop()?]),
                Kind::Bar => pattern.push('|'),
                Kind::Postfix(repetition) => pattern += sign(*repetition),
                Kind::Symbol(_) if self.is_class(token) && name(token) == Some("~") => {
                    let length = if matches!(rest.first()?.kind, Kind::Open(..)) {
                        rest.iter().position(|it| matches!(it.kind, Kind::Close(_)))? + 1
                    } else {
                        1
                    };
                    let members =
                        rest[..length].iter().filter(|it| matches!(it.kind, Kind::Symbol(_)));
                    pattern += &format!(
                        "[^{}]",
                        members.map(|it| self.symbol(it, depth)).collect::<Option<String>>()?
                    );
                    rest = &rest[length..];
                }
                Kind::Symbol(_) if self.is_class(token) && name(token) == Some(".") => {
                    let (any, length) = self.any_character(rest)?;
                    (pattern, rest) = (pattern + &any, &rest[length..]);
                }
                Kind::Symbol(_) => pattern += &format!("(?:{})", self.symbol(token, depth)?),
                _ => {}
            }
        }
        Some(pattern)
    }

    /// ANTLR's `.`, and how many of the `rest` it takes along. In `.*? '*/'` it stops at the first `*/`.
    fn any_character(&self, rest: &[Token<'text>]) -> Option<(String, usize)> {
        let is_lazy = |token: &Token<'_>| {
            matches!(token.kind, Kind::Postfix(_)) && self.text[token.span.end()..].starts_with('?')
        };
        let Some(at) = rest.iter().position(is_lazy) else { return Some(("(?s:.)".to_owned(), 0)) };
        let closer = rest[at..].iter().find_map(|token| match &token.kind {
            Kind::Symbol(Spelling::Quoted(text)) if text != "\r" => Some(text),
            _ => None,
        });
        match &closer?.chars().map(escaped).collect::<Vec<String>>()[..] {
            [only] => Some((format!("[^{only}]"), 0)),
            [first, last] if at == 0 && first != last => {
                Some((format!("(?:[^{first}]|{first}+[^{first}{last}])*{first}*"), 1))
            }
            _ => None,
        }
    }

    fn symbol(&mut self, token: &'a Token<'text>, depth: usize) -> Option<String> {
        match &token.kind {
            _ if self.is_class(token) => characters::pattern(name(token)?, self.notation),
            Kind::Symbol(Spelling::Quoted(text)) => Some(text.chars().map(escaped).collect()),
            _ => self.pattern(name(token)?, depth + 1),
        }
    }

    fn is_class(&self, token: &Token<'_>) -> bool {
        matches!(token.kind, Kind::Symbol(_)) && self.classes.contains(&token.span.start())
    }

    /// Whether the rules for `name` hold only literals and the `singles`, and at least one of those.
    fn is_built_from(&self, name: &str, singles: &FxHashSet<&str>) -> bool {
        let symbols =
            || self.bodies(name).flatten().filter(|it| matches!(it.kind, Kind::Symbol(_)));
        let is_single = |token: &Token<'_>| {
            self.is_class(token) || self::name(token).is_some_and(|it| singles.contains(it))
        };
        symbols().any(is_single) && symbols().all(|it| is_single(it) || self::name(it).is_none())
    }

    /// The rules that stand for one character.
    fn singles(&self) -> FxHashSet<&'a str> {
        let is_choice = |name: &&str| {
            self.bodies(name)
                .flat_map(|body| body.split(|it| matches!(it.kind, Kind::Bar | Kind::Terminator)))
                .all(|part| match part {
                    [Token { kind: Kind::Symbol(Spelling::Quoted(text)), .. }] => {
                        text.chars().count() == 1
                    }
                    // A pattern between slashes is a whole token, not one character.
                    [only] => !name_starts(only, '/'),
                    _ => part.is_empty(),
                })
        };
        let choices: Vec<&str> = self.by_name.keys().copied().filter(is_choice).collect();
        let is_letter = |it: &Token<'_>| matches!(&it.kind, Kind::Symbol(Spelling::Quoted(text)) if text.chars().all(char::is_alphanumeric));
        let mut singles: FxHashSet<&str> = choices
            .iter()
            .copied()
            .filter(|it| self.bodies(it).flatten().filter(|it| is_letter(it)).count() >= 8)
            .collect();
        for _ in 0..DEEPEST {
            let found: Vec<&str> = choices
                .iter()
                .copied()
                .filter(|it| !singles.contains(it) && self.is_built_from(it, &singles))
                .collect();
            if found.is_empty() {
                break;
            }
            singles.extend(found);
        }
        singles
    }

    fn bodies(&self, name: &str) -> impl Iterator<Item = &'a [Token<'text>]> {
        self.by_name[name].iter().map(|&rule| &self.rules[rule][2..])
    }
}

/// Takes the lexical rules out of `tokens`, and gives a pattern for each token that the others use.
pub(super) fn extract<'text>(
    text: &'text str,
    draft: &Draft,
    tokens: &mut Vec<Token<'text>>,
    classes: &FxHashSet<usize>,
    remarks: &mut Remarks,
) -> Vec<Directive> {
    if classes.is_empty() {
        return Vec::new();
    }
    let notation = if draft.notation == Notation::Bnf { Notation::Ebnf } else { draft.notation };
    let mut file = Rules::new(text, notation, tokens, classes);
    let (singles, rules) = (file.singles(), file.rules.clone());
    let mut lexical: FxHashMap<&str, (String, Span)> = FxHashMap::default();
    // ABNF has no tokens, and the capitalised rules of ANTLR and Lark are out already.
    for rule in rules.iter().filter(|it| {
        head(it) != draft.style.start.as_deref().unwrap_or(head(rules[0]))
            && matches!(notation, Notation::Ebnf | Notation::W3c)
    }) {
        // BNF has no repetitions, so only a rule for one character or one pattern is a token there.
        let may_be_built = draft.notation != Notation::Bnf || rule.len() <= 4;
        if !lexical.contains_key(head(rule))
            && (singles.contains(head(rule))
                || may_be_built && file.is_built_from(head(rule), &singles))
        {
            let pattern = file.pattern(head(rule), 0).filter(|it| !crate::text::matches_empty(it));
            lexical.extend(pattern.map(|pattern| (head(rule), (pattern, rule[0].span))));
        }
    }
    let (dropped, kept): (Vec<&[Token<'_>]>, Vec<_>) =
        rules.iter().partition(|rule| lexical.contains_key(head(rule)));
    let (mut directives, mut seen) = (Vec::new(), FxHashSet::default());
    for token in kept.iter().flat_map(|rule| &rule[2..]) {
        let Some(name) = name(token).filter(|&name| seen.insert(name)) else { continue };
        let own = file
            .is_class(token)
            .then(|| Some((characters::pattern(name, notation)?, token.span)))
            .flatten();
        directives.extend(
            own.or_else(|| lexical.get(name).cloned())
                .map(|(pattern, span)| directive(Some(name), pattern, span)),
        );
    }
    directives.sort_by_key(|directive| directive.span);
    note(&directives, remarks);
    let gone: FxHashSet<Span> =
        dropped.iter().flat_map(|rule| rule.iter().map(|token| token.span)).collect();
    tokens.retain(|token| token.kind == Kind::End || !gone.contains(&token.span));
    directives
}

/// What `%token NAME /pattern/` gives or, with no name, `%skip`.
pub(super) fn directive(name: Option<&str>, pattern: String, span: Span) -> Directive {
    let arguments =
        name.map(String::from).into_iter().chain([pattern]).map(|text| Code { text, span });
    Directive {
        name: if name.is_some() { "pattern" } else { "skip" }.to_owned(),
        arguments: arguments.collect(),
        span,
    }
}

/// Lists the tokens that `directives` declare.
pub(super) fn note(directives: &[Directive], remarks: &mut Remarks) {
    let tokens: Vec<&Directive> = directives.iter().filter(|it| it.name == "pattern").collect();
    let mut names: Vec<String> =
        tokens.iter().take(MOST_LISTED).map(|it| quoted(&it.arguments[0].text)).collect();
    names.extend(
        (tokens.len() > MOST_LISTED).then(|| format!("{} more", tokens.len() - MOST_LISTED)),
    );
    if let Some(first) = tokens.first() {
        let reading =
            format!("what describes characters is read as tokens: {}", series(&names, "and"));
        remarks.note(
            first.span,
            reading,
            "a table has each as one terminal, and in a text the longest match wins",
        );
    }
}

fn sign(repetition: Repetition) -> &'static str {
    match repetition {
        Repetition::Once => "",
        Repetition::Optional => "?",
        Repetition::ZeroOrMore => "*",
        Repetition::OneOrMore => "+",
    }
}

fn name_starts(token: &Token<'_>, first: char) -> bool {
    name(token).is_some_and(|name| name.starts_with(first))
}

pub(super) fn head<'a>(rule: &'a [Token<'_>]) -> &'a str {
    name(&rule[0]).unwrap_or_default()
}

pub(super) fn name<'a>(token: &'a Token<'_>) -> Option<&'a str> {
    match &token.kind {
        Kind::Symbol(Spelling::Name(name) | Spelling::Angle(name)) => Some(name),
        _ => None,
    }
}
