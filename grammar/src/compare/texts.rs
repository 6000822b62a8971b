//! Checks a witness between grammars whose terminals stand for characters, as those of ABNF do.
//!
//! There `"ab"` and `"a" "b"` are different sentences of terminals, and yet the same text.

use regex_syntax::hir::{Hir, HirKind};

use super::{Side, Witness};
use crate::earley::Parser;
use crate::scanner::Expression;
use crate::text::Lexicon;
use crate::{Grammar, TerminalId};

impl Witness {
    /// Whether it shows that the two grammars take different texts. That is in doubt only if either
    /// has [another grammar for texts](Grammar::for_text).
    pub fn holds_for_texts(&self, reference: &Grammar, other: &Grammar) -> bool {
        let (owner, other) = match self.side {
            Side::Reference => (reference, other),
            Side::Other => (other, reference),
        };
        if owner.for_text().is_none() && other.for_text().is_none() {
            return true;
        }
        let text: Option<String> = self.sentence.iter().map(|&it| sample(owner, it)).collect();
        text.is_some_and(|text| {
            (accepts(owner, &text), accepts(other, &text)) == (Some(true), Some(false))
        })
    }
}

fn accepts(grammar: &Grammar, text: &str) -> Option<bool> {
    let grammar = grammar.for_text()?;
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
