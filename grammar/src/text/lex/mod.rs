//! A scanner read from a flex, JFlex or grmtools file. No action is run.
//!
//! [`file`] finds the rules, [`pattern`] translates their patterns, [`action`] works out what
//! their code does, and a [`Lexer`] cuts a text by them.

mod action;
mod code;
mod file;
mod grmtools;
mod options;
mod pattern;
pub(super) mod up_to;

use regex_syntax::hir::HirKind;
use rustc_hash::FxHashSet;

use self::action::ActionReader;
use self::file::Specification;
use super::scanner::{ScanRule, automaton, winners};
use crate::runtime::{Condition, INITIAL, Lexer, Returned, Rule};
use crate::{Diagnostic, Grammar, Span, TerminalId};

type Fallible<Value> = Result<Value, Box<Diagnostic>>;

#[derive(Debug)]
pub(crate) struct LexerFile {
    pub(crate) lexer: Lexer,
    /// For each terminal, the first fixed text that is cut into it.
    texts: Vec<Option<String>>,
}

impl LexerFile {
    /// The scanner that `text` specifies, and warnings. All diagnostics point into `text`.
    pub(crate) fn read(
        text: &str,
        grammar: &Grammar,
    ) -> Result<(Self, Vec<Diagnostic>), Vec<Diagnostic>> {
        let text = with_line_feeds(text);
        let file = Specification::read(&text, grammar.notation()).map_err(|error| vec![*error])?;
        let reader = ActionReader::new(&file, grammar);
        let (mut rules, mut patterns, mut warnings) = (Vec::new(), Vec::new(), Vec::new());
        let mut texts = vec![None; grammar.terminals().len()];
        for rule in &file.rules {
            let action = reader.read(&rule.action, &mut warnings);
            let mut head = None;
            let mut whole = None;
            if let Some(written) = rule.pattern {
                let pattern =
                    pattern::translate(&file, written, &mut warnings).map_err(|it| vec![*it])?;
                let scan_rule = |pattern| ScanRule { pattern, span: written, token: None };
                if let Returned::Token(terminal) = action.returned
                    && let Some(text @ None) = texts.get_mut(terminal.index())
                    && action.moves.is_empty()
                {
                    *text = fixed_text(&pattern.head);
                }
                if let Some(tail) = &pattern.tail {
                    let scanner = automaton(&[scan_rule(pattern.head_alone())], |only| only)?;
                    let tail = regex_syntax::parse(tail).ok();
                    let shortest = tail.and_then(|it| it.properties().minimum_len());
                    head = Some((scanner, shortest.unwrap_or(0)));
                }
                whole = Some(scan_rule(pattern.whole()));
            }
            patterns.push(whole);
            rules.push(Rule { moves: action.moves.into(), returned: action.returned, head });
        }
        let conditions: Vec<Condition> = (0..file.conditions.len())
            .map(|number| condition(&file, number, &patterns))
            .collect::<Result<_, _>>()?;
        warnings.extend(shadowed_rules(&file, &conditions));
        warnings.dedup_by(|one, other| one.span == other.span && one.message == other.message);
        let lexer = Lexer {
            conditions: conditions.into(),
            rules: rules.into(),
            skips_unmatched: file.options.has_default_rule,
            characters: reader.characters.into(),
        };
        Ok((Self { lexer, texts }, warnings))
    }

    /// A fixed text that is cut into `terminal`, if a rule has one.
    pub(super) fn text_of(&self, terminal: TerminalId) -> Option<&str> {
        self.texts.get(terminal.index())?.as_deref()
    }
}

/// `text` with a line feed for each carriage return that ends a line alone. No offset changes.
fn with_line_feeds(text: &str) -> String {
    Vec::from_iter(text.split("\r\n").map(|part| part.replace('\r', "\n"))).join("\r\n")
}

/// A warning for each rule that wins on no text, in any start condition.
fn shadowed_rules(file: &Specification, conditions: &[Condition]) -> Vec<Diagnostic> {
    // After `REJECT`, flex goes on to the rules that have lost.
    let rejects = |rule: &file::Rule| code::words(rule.action.text).any(|it| it.1 == "REJECT");
    if file.rules.iter().any(rejects) {
        return Vec::new();
    }
    let winners: FxHashSet<usize> =
        conditions.iter().flat_map(|it| winners(&it.automaton)).collect();
    let losers = file.rules.iter().enumerate().filter(|(index, _)| !winners.contains(index));
    let warning = |span| {
        Diagnostic::warning("shadowed-pattern", "this rule can never match")
            .at(span, "")
            .with_help("whatever it matches, an earlier rule matches too; move it up")
    };
    losers.filter_map(|(_, rule)| rule.pattern).map(warning).collect()
}

fn condition(
    file: &Specification,
    condition: usize,
    patterns: &[Option<ScanRule>],
) -> Result<Condition, Vec<Diagnostic>> {
    let is_inclusive = !file.conditions[condition].is_exclusive;
    let all = || file.rules.iter().enumerate();
    let (rules, active): (Vec<usize>, Vec<ScanRule>) = all()
        .filter(|(_, rule)| {
            rule.conditions.contains(&condition) || rule.conditions.is_empty() && is_inclusive
        })
        .filter_map(|(index, _)| Some((index, patterns[index].clone()?)))
        .unzip();
    // A bare `<<EOF>>` serves every condition that has none of its own.
    let ends = || all().filter(|(_, rule)| rule.pattern.is_none());
    let own = ends().find(|(_, rule)| rule.conditions.contains(&condition));
    let at_end = own.or_else(|| ends().find(|(_, rule)| rule.conditions.is_empty()));
    let automaton = automaton(&active, |index| rules[index])?;
    Ok(Condition { automaton, at_end: at_end.map(|(index, _)| index) })
}

fn fixed_text(pattern: &str) -> Option<String> {
    match regex_syntax::parse(pattern).ok()?.into_kind() {
        HirKind::Literal(literal) => String::from_utf8(literal.0.into_vec()).ok(),
        _ => None,
    }
}

fn error<Value>(message: impl Into<String>, span: Span) -> Fallible<Value> {
    Err(Box::new(Diagnostic::error("bad-lexer", message).at(span, "")))
}
