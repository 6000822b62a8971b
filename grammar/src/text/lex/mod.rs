//! A scanner's specification, read from a file for flex, JFlex, grmtools or ANTLR. No action is run.
//!
//! [`file`] finds the rules, [`pattern`] reads their patterns, and [`action`] works out what their
//! code does. ANTLR's lexer grammars have a reader already, beside that of its parser grammars.

mod action;
mod code;
mod file;
mod grmtools;
mod options;
mod pattern;
mod pattern_text;

use self::action::ActionReader;
use self::file::{File, Tool};
use crate::approximation::Scope;
use crate::notation::{is_antlr, read_antlr_lexer};
use crate::runtime::INITIAL;
use crate::scanner::{Origin, Rule, Specification, Tables};
use crate::{Approximation, Code, Diagnostic, Grammar, Span};

type Fallible<Value> = Result<Value, Box<Diagnostic>>;

pub(super) struct ScannerFile {
    pub(super) specification: Specification,
    pub(super) tables: Tables,
    pub(super) warnings: Vec<Diagnostic>,
    pub(super) approximations: Vec<Approximation>,
}

/// All diagnostics point into `text`.
pub(super) fn read(text: &str, grammar: &Grammar) -> Result<ScannerFile, Vec<Diagnostic>> {
    let (specification, tables, approximations) = if is_antlr(text) {
        let (specification, approximations) = read_antlr_lexer(text, grammar)?;
        (specification, Tables::OnDemand, approximations)
    } else {
        let mut doubts = Vec::new();
        let specification =
            read_lex(text, None, grammar, &mut doubts).map_err(|error| vec![*error])?;
        doubts.dedup_by(|one, other| one.span == other.span && one.message == other.message);
        let approximation = |warning| Approximation { warning, scope: Scope::Tokens };
        (specification, Tables::Complete, doubts.into_iter().map(approximation).collect())
    };
    let warnings = approximations.iter().map(|it| it.warning.clone()).collect();
    Ok(ScannerFile { specification, tables, warnings, approximations })
}

/// The scanner of the `%lex` section of a jison file. All diagnostics point into that file.
pub(super) fn read_jison(
    section: &Code,
    grammar: &Grammar,
) -> Result<ScannerFile, Vec<Diagnostic>> {
    let (text, mut warnings) = (" ".repeat(section.span.start()) + &section.text, Vec::new());
    let specification = read_lex(&text, Some(Tool::Jison), grammar, &mut warnings).map_err(|error| {
        vec![error.with_help("mini reads only a part of jison's patterns; `%token` and `%skip` lines replace them")]
    })?;
    Ok(ScannerFile {
        specification,
        tables: Tables::Complete,
        warnings,
        approximations: Vec::new(),
    })
}

fn read_lex(
    text: &str,
    tool: Option<Tool>,
    grammar: &Grammar,
    doubts: &mut Vec<Diagnostic>,
) -> Fallible<Specification> {
    let text = with_line_feeds(text);
    let file = File::read(&text, tool, grammar.notation())?;
    let reader = ActionReader::new(&file, grammar);
    let mut rules = Vec::new();
    for written in &file.rules {
        let action = reader.read(&written.action, doubts);
        let pattern = written.pattern.map(|it| pattern::read(&file, it, doubts)).transpose()?;
        let (expression, context) = pattern.unzip();
        rules.push(Rule {
            expression,
            context: context.flatten(),
            modes: modes(&file, written),
            moves: action.moves,
            returned: action.returned,
            origin: Origin::Rule,
            span: written.pattern.unwrap_or_default(),
        });
    }
    let rejects = |rule: &file::Rule| code::words(rule.action.text).any(|it| it.1 == "REJECT");
    Ok(Specification {
        rules,
        skips_unmatched: file.options.has_default_rule,
        characters: reader.characters,
        may_pass_over_rules: file.tool == Tool::Jison || file.rules.iter().any(rejects),
        ..Specification::default()
    })
}

/// `text` with a line feed for each carriage return that ends a line alone. No offset changes.
fn with_line_feeds(text: &str) -> String {
    Vec::from_iter(text.split("\r\n").map(|part| part.replace('\r', "\n"))).join("\r\n")
}

/// The start conditions in which `rule` is active.
fn modes(file: &File, rule: &file::Rule) -> Vec<usize> {
    let all = 0..file.conditions.len();
    let has_own_end = |mode: &usize| {
        file.rules.iter().any(|other| other.pattern.is_none() && other.conditions.contains(mode))
    };
    match rule.pattern {
        _ if !rule.conditions.is_empty() => rule.conditions.clone(),
        Some(_) => all.filter(|&mode| !file.conditions[mode].is_exclusive).collect(),
        None => all.filter(|mode| !has_own_end(mode)).collect(),
    }
}

fn error<Value>(message: impl Into<String>, span: Span) -> Fallible<Value> {
    Err(Box::new(Diagnostic::error("bad-lexer", message).at(span, "")))
}
