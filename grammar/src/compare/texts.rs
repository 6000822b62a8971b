//! Checks a verdict on grammars whose terminals stand for characters, as those of ABNF do.
//!
//! There `"ab"` and `"a" "b"` are different sentences and yet the same text, while `"a"` and `%s"a"`
//! are the same sentence and yet different texts.

use regex_syntax::hir::{Hir, HirKind};

use super::{Side, Verdict, compare};
use crate::earley::Parser;
use crate::scanner::Expression;
use crate::text::Lexicon;
use crate::{Grammar, TerminalId};

impl Verdict {
    /// Whether it is also true of the texts that the two grammars take. That is in doubt only if
    /// either has [another grammar for texts](Grammar::for_text).
    pub fn holds_for_texts(&self, reference: &Grammar, other: &Grammar) -> bool {
        match (self, reference.for_text(), other.for_text()) {
            (Self::Unknown, ..) | (_, None, None) => true,
            (Self::Equal(_), Some(reference), Some(other)) => {
                meanings(reference) == meanings(other)
                    && matches!(compare(reference, other).verdict, Self::Equal(_))
            }
            (Self::Different(witness), Some(of_reference), Some(of_other)) => {
                let is_of_reference = witness.side == Side::Reference;
                let owner = if is_of_reference { reference } else { other };
                let text: Option<String> =
                    witness.sentence.iter().map(|&it| sample(owner, it)).collect();
                text.is_some_and(|text| {
                    accepts(of_reference, &text) == Some(is_of_reference)
                        && accepts(of_other, &text) == Some(!is_of_reference)
                })
            }
            _ => false,
        }
    }
}

/// The name of each terminal, and the characters that it stands for.
fn meanings(grammar: &Grammar) -> Vec<Option<(&str, &Hir)>> {
    let rules = grammar.vocabulary.rules().iter();
    rules
        .map(|it| Some((grammar.name(it.terminal()?), it.expression.as_ref()?.regular()?)))
        .collect()
}

fn accepts(grammar: &Grammar, text: &str) -> Option<bool> {
    let lexicon = Lexicon::without_classes(grammar).ok()?;
    let tokens = Vec::from_iter(lexicon.tokens(text).map(|(terminal, _)| terminal));
    Some(Parser::new(grammar).parse(&tokens).ok()?.is_accepted())
}

/// One text of `terminal`.
fn sample(grammar: &Grammar, terminal: TerminalId) -> Option<String> {
    match grammar.vocabulary.rules().iter().find(|rule| rule.terminal() == Some(terminal)) {
        Some(rule) => short_match(rule.expression.as_ref()?.regular()?),
        None => grammar[terminal].literal.clone(),
    }
}

fn short_match(regular: &Hir) -> Option<String> {
    match regular.kind() {
        HirKind::Literal(text) => String::from_utf8(text.0.to_vec()).ok(),
        HirKind::Class(_) => {
            Some(Expression::Regular(regular.clone()).to_set()?.iter().next()?.start().into())
        }
        HirKind::Repetition(repetition) if repetition.min == 0 => Some(String::new()),
        HirKind::Alternation(parts) => short_match(&parts[0]),
        kind => kind.subs().iter().map(short_match).collect(),
    }
}
