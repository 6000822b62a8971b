//! The scanner's rules for a grammar without a scanner file: its literals, comments and patterns.
//!
//! On a tie, a literal comes before a pattern, and that before a comment. So a literal that is shaped like a name is a keyword.

use mini_diagnostic::wording::quoted;
use rustc_hash::FxHashMap;

use super::classes::Classes;
use crate::runtime::Move;
use crate::scanner::expression::{Case, Count, complement, set_of};
use crate::scanner::{Expression, Origin, Rule, Specification};
use crate::vocabulary::{Additions, Comment};
use crate::{Diagnostic, Grammar, Notation, Span, TerminalId};

const DEFAULT_COMMENTS: [(&str, Option<&str>); 2] = [("//", None), ("/*", Some("*/"))];
const MOST_ERRORS: usize = 20;

pub(super) struct OwnRules {
    pub(super) specification: Specification,
    /// The rules for literals come first.
    pub(super) literal_count: usize,
    /// The grammar's, or else the default ones.
    pub(super) comments: Vec<Comment>,
}

impl OwnRules {
    /// The terminals of `classes` get no rule. The errors are for tokens that no text could produce.
    pub(super) fn new(grammar: &Grammar, classes: &Classes) -> Result<Self, Vec<Diagnostic>> {
        let mut errors = grammar.vocabulary.errors.clone();
        let rules = Self::with_possible_literals(grammar, classes, &mut errors);
        errors.truncate(MOST_ERRORS);
        if errors.is_empty() { Ok(rules) } else { Err(errors) }
    }

    pub(super) fn with_possible_literals(
        grammar: &Grammar,
        classes: &Classes,
        errors: &mut Vec<Diagnostic>,
    ) -> Self {
        let (vocabulary, literals) = (&grammar.vocabulary, literals(grammar, classes, errors));
        let mut comments = vocabulary.comments.clone();
        if comments.is_empty() && vocabulary.skips_whitespace() {
            let is_free = |(opener, _): &(&str, _)| literals.iter().all(|it| it.1 != *opener);
            comments.extend(DEFAULT_COMMENTS.into_iter().filter(is_free).map(
                |(opener, closer)| Comment {
                    opener: opener.into(),
                    closer: closer.map(Into::into),
                    span: Span::default(),
                },
            ));
        }

        let literal_rule = |&(terminal, text): &(TerminalId, &str)| {
            Rule::new(spelled(text, vocabulary.case), Origin::Implied, grammar[terminal].span)
                .returning(terminal)
        };
        let mut rules = Vec::from_iter(literals.iter().map(literal_rule));
        rules.extend_from_slice(vocabulary.rules());
        let openers = comments.iter().map(|comment| comment.opener.as_str());
        let fixed = Vec::from_iter(literals.iter().map(|&(_, text)| text).chain(openers));
        for comment in &comments {
            rules.extend(comment_rules(comment, &fixed, vocabulary.case, classes));
        }
        let implied = |expression| Rule::new(expression, Origin::Implied, Span::default());
        if vocabulary.skips_whitespace() {
            rules.push(implied(Some(Expression::built_in(r"\s"))));
        }
        rules.extend(classes.eof.map(|eof| implied(None).returning(eof)));
        Self {
            specification: Specification { rules, ..vocabulary.specification.clone() },
            literal_count: literals.len(),
            comments,
        }
    }
}

/// The terminals that stand for their own text, each with that text.
fn literals<'all>(
    grammar: &'all Grammar,
    classes: &Classes,
    errors: &mut Vec<Diagnostic>,
) -> Vec<(TerminalId, &'all str)> {
    let vocabulary = &grammar.vocabulary;
    let (mut literals, mut owners) = (Vec::new(), FxHashMap::default());
    let skips_whitespace = vocabulary.skips_whitespace();
    let is_open =
        |&it: &TerminalId| vocabulary.additions != Additions::Nothing && !classes.is_declared(it);
    for terminal in grammar.terminals_without_rules().into_iter().filter(is_open) {
        let name = grammar.name(terminal);
        let reason = match own_text(grammar, terminal) {
            _ if classes.eof == Some(terminal) && classes.is_for_generator => continue,
            None if classes.of(terminal).is_some() || classes.eof == Some(terminal) => continue,
            // The notation has said why a text cannot have it.
            None if vocabulary.additions == Additions::Literals => continue,
            None => format!(
                "give it a text or a pattern, as in `%token {name} \"text\"` or `%token {name} /[a-z]+/`"
            ),
            Some("") => "it is empty".to_owned(),
            Some(text)
                if skips_whitespace
                    && text.starts_with(|first: char| first.is_whitespace() && first != '\n') =>
            {
                "whitespace between tokens is skipped".to_owned()
            }
            Some(text) => {
                let key = compared(text, vocabulary.case);
                let opens = |it: &Comment| compared(&it.opener, vocabulary.case) == key;
                if vocabulary.comments.iter().any(opens) {
                    "its text opens a comment".to_owned()
                } else if let Some(other) = owners.insert(key, terminal) {
                    format!(
                        "{} has the same text; spell both in one way",
                        quoted(grammar.name(other))
                    )
                } else {
                    literals.push((terminal, text));
                    continue;
                }
            }
        };
        let message = format!("the lexer cannot produce the token {}", quoted(name));
        let error = Diagnostic::error("impossible-token", message);
        errors.push(error.at(grammar[terminal].span, "").with_help(reason));
    }
    literals
}

/// The fixed text of a terminal. In BNF and EBNF, a bare terminal is its own text.
fn own_text(grammar: &Grammar, terminal: TerminalId) -> Option<&str> {
    let is_own_text = grammar.vocabulary.additions == Additions::BuiltIns
        && !matches!(grammar.notation(), Notation::Yacc | Notation::Cup);
    let terminal = &grammar[terminal];
    terminal.literal.as_deref().or(if is_own_text { terminal.identifier.as_deref() } else { None })
}

/// The form in which two fixed texts are equal if they match the same input.
pub(super) fn compared(text: &str, case: Case) -> String {
    if case == Case::Ignored { text.to_lowercase() } else { text.to_owned() }
}

/// A fixed text, in which any line end spells `\n`.
fn spelled(text: &str, case: Case) -> Expression {
    let mut parts = Vec::new();
    for line in text.split('\n') {
        parts.extend((!parts.is_empty()).then(|| Expression::built_in(r"\r\n|\r|\n")));
        parts.push(Expression::text(line, case));
    }
    Expression::sequence(parts)
}

/// A rule that skips the comment, and one that refuses it if it is never closed.
fn comment_rules(comment: &Comment, fixed: &[&str], case: Case, classes: &Classes) -> Vec<Rule> {
    // A longer fixed text or name wins over the opener, however far the comment would reach.
    let opener = compared(&comment.opener, case);
    let rest = |text: &&str| {
        let text = compared(text, case);
        Some(spelled(text.strip_prefix(&opener).filter(|rest| !rest.is_empty())?, case))
    };
    let mut longer = Vec::from_iter(fixed.iter().filter_map(rest));
    if classes.has_names() && opener.chars().all(char::is_alphanumeric) {
        longer.push(Expression::built_in(r"\w"));
    }
    let rule = |body: Expression| {
        let body = body.unless(Expression::choice(longer.clone()));
        let whole = Expression::sequence(vec![spelled(&comment.opener, case), body]);
        Rule::new(whole, Origin::Implied, comment.span)
    };
    let Some(closer) = &comment.closer else {
        return vec![rule(Expression::from(complement(set_of(['\r', '\n']))).repeat(Count::ANY))];
    };
    let opener = Rule::new(spelled(&comment.opener, case), Origin::Implied, comment.span);
    // A command reports one error for the rest of the text, and a generated parser names the opener.
    let moves = Vec::from_iter((!classes.is_for_generator).then_some(Move::ReadToEnd));
    let unclosed = Rule { moves, ..opener.returning(TerminalId::UNKNOWN) };
    vec![rule(Expression::UpTo(Box::new(spelled(closer, case)))), unclosed]
}
