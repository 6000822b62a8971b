//! Writes a grammar as BNF, EBNF or yacc.
//!
//! The text reads back as the same grammar with no guess. A terminal that could be read in another
//! way is quoted or declared.

mod bare;
mod declarations;
mod plain;
mod spelling;
mod yacc;

use mini_diagnostic::wording::quoted;

use crate::transform::remove_unproductive;
use crate::vocabulary::Additions;
use crate::{Diagnostic, Grammar, Notation, Rule, TerminalId};
use spelling::Spellings;

/// The notations that can be written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Target {
    /// Plain BNF.
    Bnf,
    /// EBNF, with the loops and options of a grammar that was read from EBNF.
    Ebnf,
    /// A file that bison accepts.
    Yacc,
}

/// The result of [`write()`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Written {
    /// The grammar, without actions and types.
    pub text: String,
    /// What the notation cannot express.
    pub remarks: Vec<Diagnostic>,
}

/// Writes `grammar` so that it reads back with the same language and the same terminals' names.
pub fn write(grammar: &Grammar, target: Target) -> Result<Written, Box<Diagnostic>> {
    // A nonterminal with no rules would read back as a terminal.
    let has_undefined = grammar.nonterminals.iter().any(|nonterminal| nonterminal.rules.is_empty());
    let pruned = has_undefined.then(|| remove_unproductive(grammar));
    let grammar = pruned.as_ref().unwrap_or(grammar);
    let spellings = Spellings::new(grammar, target)?;
    let text = match target {
        Target::Yacc => yacc::write(grammar, &spellings),
        _ => plain::write(grammar, &spellings, target),
    };
    Ok(Written { text, remarks: losses(grammar, target) })
}

impl From<Target> for Notation {
    fn from(target: Target) -> Self {
        match target {
            Target::Bnf => Self::Bnf,
            Target::Ebnf => Self::Ebnf,
            Target::Yacc => Self::Yacc,
        }
    }
}

fn losses(grammar: &Grammar, target: Target) -> Vec<Diagnostic> {
    let notation = Notation::from(target);
    let mut losses = Vec::new();
    let is_used =
        |&token: &TerminalId| grammar.rules.iter().any(|rule| rule.rhs.contains(&token.into()));
    let special = grammar.error_terminal.into_iter().chain([TerminalId::END]);
    for token in special.filter(|token| target != Target::Yacc && is_used(token)) {
        let name = quoted(spelling::name_of(grammar, token));
        let message = format!("in {notation}, {name} is an ordinary terminal");
        losses.push(Diagnostic::note("ordinary-terminal", message));
    }
    let vocabulary = &grammar.vocabulary;
    let skips_nothing = vocabulary.rules().iter().all(|rule| rule.terminal().is_some());
    let is_of_characters = grammar.notation == Notation::Abnf && !vocabulary.has_lines();
    if is_of_characters || vocabulary.additions != Additions::BuiltIns && skips_nothing {
        let message = format!(
            "in {notation}, a text is split by the longest match, and whitespace and comments are skipped"
        );
        losses.push(Diagnostic::note("tokens-differ", message));
    }
    let mut rules = vocabulary.rules().iter();
    if let Some(rule) = rules.find(|rule| declarations::pattern(grammar, rule).is_err()) {
        let message =
            format!("{notation} cannot say all that the lexer rules do, so some are left out");
        let help = "a `%token` line has no modes, commands or recursion; `--lexer` takes the original file";
        losses.push(
            Diagnostic::warning("lexer-rules-lost", message).at(rule.span, "").with_help(help),
        );
    }
    let has_precedence = grammar.terminals.iter().any(|terminal| terminal.precedence.is_some());
    let difference = if grammar.notation == Notation::Cup && has_precedence {
        Some("only CUP settles a conflict in which one side has no precedence")
    } else if target != Target::Yacc && !grammar.has_default_precedence() {
        Some("only yacc has `%no-default-prec`")
    } else {
        None
    };
    let message = format!("the precedence declarations may settle other conflicts in {notation}");
    losses.extend(
        difference.map(|why| Diagnostic::warning("precedence-lost", message).with_note(why)),
    );
    losses
}

/// The written rules in their order, with neighbours that share a left side together.
fn runs(grammar: &Grammar) -> impl Iterator<Item = &[Rule]> {
    grammar.rules[1..].chunk_by(|rule, next| rule.lhs == next.lhs)
}
