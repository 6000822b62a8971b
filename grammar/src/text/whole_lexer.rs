//! A grammar's literals, patterns and comments as one [`Lexer`], which the generator can write out.

use std::collections::BTreeSet;

use mini_diagnostic::wording::quoted;

use super::lex::up_to::up_to;
use super::lexicon::{DEFAULT_COMMENTS, own_text};
use super::scanner::ScanRule;
use super::{TokenClass, classes, patterns};
use crate::runtime::{Condition, Lexer, Returned, Rule};
use crate::{Diagnostic, Grammar, Span, TerminalId};

/// The lexer that cuts text as the grammar's [`Lexicon`](super::Lexicon) does, and warnings. It has
/// no built-in classes, so each token needs a literal or a pattern.
pub(crate) fn whole_lexer(grammar: &Grammar) -> Result<(Lexer, Vec<Diagnostic>), Vec<Diagnostic>> {
    let declared = patterns::declared(grammar);
    let mut others = grammar.lexed_terminals();
    others.retain(|&it| declared.iter().all(|rule| rule.token != Some(it)));
    let eof = classes::last_eof(grammar, &others);
    others.retain(|&it| Some(it) != eof);

    let texts = literal_texts(grammar, &others).map_err(|error| vec![*error])?;
    let ignores_case = grammar.directives_named("ignore-case").next().is_some();
    let literal = |(&terminal, text)| patterns::literal(grammar, terminal, text, ignores_case);
    let mut rules: Vec<ScanRule> = others.iter().zip(texts.iter().copied()).map(literal).collect();
    rules.extend(comments(grammar, &texts, ignores_case).map_err(|error| vec![*error])?);
    let own = rules.len()..rules.len() + declared.len();
    rules.extend(declared);
    if grammar.directives_named("skip").next().is_none() {
        rules.push(ScanRule { pattern: r"\s".to_owned(), span: Span::default(), token: None });
    }

    let mut warnings = Vec::new();
    let automaton = patterns::scanner(grammar, &rules, own, &mut warnings)?;
    let rule = |token: Option<TerminalId>| Rule {
        moves: Vec::new().into(),
        returned: token.map_or(Returned::Nothing, Returned::Token),
        head: None,
    };
    let lexer = Lexer {
        conditions: vec![Condition { automaton, at_end: eof.map(|_| rules.len()) }].into(),
        rules: rules.iter().map(|it| it.token).chain(eof.map(Some)).map(rule).collect(),
        skips_unmatched: false,
        characters: Vec::new().into(),
    };
    Ok((lexer, warnings))
}

fn literal_texts<'all>(
    grammar: &'all Grammar,
    terminals: &[TerminalId],
) -> Result<Vec<&'all str>, Box<Diagnostic>> {
    let mut texts: Vec<&str> = Vec::new();
    for &terminal in terminals {
        let is_class = classes::declared(grammar, terminal, false).is_some()
            || grammar[terminal].literal.is_none()
                && [TokenClass::Name, TokenClass::Integer, TokenClass::String]
                    .into_iter()
                    .any(|class| classes::evident(grammar, class, &[terminal]).is_some());
        let fault = match own_text(grammar, terminal).filter(|text| !is_class && !text.is_empty()) {
            Some(text) if texts.contains(&text) => "has the text of another",
            Some(text) => {
                texts.push(text);
                continue;
            }
            None => "has neither a pattern nor a literal",
        };
        let message = format!("the token {} {fault}", quoted(grammar.name(terminal)));
        return Err(Box::new(
            Diagnostic::error("impossible-token", message).at(grammar[terminal].span, ""),
        ));
    }
    Ok(texts)
}

/// For each comment, a rule that skips it and one that refuses an opener which is never closed.
fn comments(
    grammar: &Grammar,
    literals: &[&str],
    ignores_case: bool,
) -> Result<Vec<ScanRule>, Box<Diagnostic>> {
    let mut comments: Vec<(&str, Option<&str>, Span)> = grammar
        .directives_named("comment")
        .map(|it| {
            let text = |index: usize| it.arguments.get(index).map(|code| code.text.as_str());
            (text(0).unwrap_or_default(), text(1), it.span)
        })
        .collect();
    if comments.is_empty() && grammar.directives_named("skip").next().is_none() {
        let usual = DEFAULT_COMMENTS.into_iter().filter(|(open, _)| !literals.contains(open));
        comments.extend(usual.map(|(open, close)| (open, close, Span::default())));
    }
    let fold = |text: &str| if ignores_case { text.to_lowercase() } else { text.to_owned() };
    let openers = comments.iter().map(|&(open, ..)| open);
    let fixed: Vec<String> = literals.iter().copied().chain(openers).map(fold).collect();
    let in_case = |pattern: &str| format!("(?{}:{pattern})", if ignores_case { "i" } else { "" });
    let spelled = |text: &str| in_case(&regex_syntax::escape(text));
    let mut rules = Vec::new();
    for (open, close, span) in comments {
        // The longest fixed text wins, however far a comment with a shorter opener would reach.
        let folded = fold(open);
        let mut longer = Vec::from_iter(fixed.iter().filter_map(|it| it.strip_prefix(&folded)));
        longer.sort_unstable();
        let rest = match (&longer[1..], close) {
            (["", ..], _) | ([_, ..], Some(_)) => None,
            (_, Some(close)) => up_to(&spelled(close)),
            (endings, None) => Some(in_case(&rest_of_line_unless(endings))),
        };
        let Some(rest) = rest.filter(|_| !open.is_empty()) else {
            let message =
                format!("comments that start with {} need a `%skip` pattern here", quoted(open));
            return Err(Box::new(Diagnostic::error("bad-comment", message).at(span, "")));
        };
        rules.push(ScanRule { pattern: spelled(open) + &rest, span, token: None });
        rules.push(ScanRule { pattern: spelled(open), span, token: Some(TerminalId::UNKNOWN) });
    }
    Ok(rules)
}

/// A pattern for the rest of a line, which stops short in any of `starts` that the rest begins with.
fn rest_of_line_unless(starts: &[&str]) -> String {
    let firsts: BTreeSet<char> = starts.iter().filter_map(|it| it.chars().next()).collect();
    let escaped = |first: char| format!(r"\x{{{:X}}}", u32::from(first));
    let excluded = String::from_iter(firsts.iter().copied().map(escaped));
    let mut pattern = format!(r"[^\r\n{excluded}][^\r\n]*");
    for first in firsts {
        let rests = Vec::from_iter(starts.iter().filter_map(|it| it.strip_prefix(first)));
        if !rests.contains(&"") {
            pattern += &format!("|{}{}", escaped(first), rest_of_line_unless(&rests));
        }
    }
    format!("(?:{pattern})?")
}
