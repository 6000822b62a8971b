//! Warnings that only the grammar as a whole gives grounds for.

use mini_diagnostic::wording::quoted;
use rustc_hash::FxHashSet;

use super::layout::RuleText;
use super::{Production, Remarks};
use crate::notation::draft::Spelling;
use crate::{Diagnostic, Span};

/// `G = (N, T, P, S)` above the rules has the shape of a rule, but not their arrow.
pub(super) fn check_arrows(rules: &[RuleText<'_>], text: &str, remarks: &mut Remarks) {
    let Some(rule) = rules.iter().find(|rule| matches!(rule.head.arrow, "=" | "＝")) else {
        return;
    };
    let is_stronger = |other: &RuleText<'_>| !matches!(other.head.arrow, "=" | "＝");
    if rules.iter().any(is_stronger) || text.contains('→') {
        let reading = format!("this is read as a rule for {}", quoted(rule.head.lhs.0.text()));
        let otherwise = "if it is none, delete it or start its line with `//`";
        remarks.ambiguous(rule.head.lhs.1.to(rule.head.arrow_span), reading, otherwise);
    }
}

/// Where terminals are quoted, a bare bracket or a bare name is probably not meant as one.
pub(super) fn check_bare_symbols(productions: &[Production], remarks: &mut Remarks) {
    let alternatives = || productions.iter().flat_map(|production| &production.alternatives);
    let uses_quotes = alternatives()
        .flat_map(|alternative| &alternative.symbols)
        .any(|(symbol, _)| symbol.is_literal() && !matches!(symbol.text(), "|" | "'" | "\""));
    let defined: FxHashSet<&Spelling> =
        productions.iter().map(|production| &production.lhs.0).collect();
    for symbols in alternatives().map(|alternative| &alternative.symbols) {
        for (index, (symbol, span)) in symbols.iter().enumerate() {
            let Spelling::Name(name) = symbol else { continue };
            let next = symbols.get(index + 1).map_or("", |(next, _)| next.text());
            let opens_with_link = matches!(next, "," | ";" | "+" | "-" | "*" | "else");
            if matches!(name.as_str(), "{" | "[") && (uses_quotes || opens_with_link) {
                looks_like_ebnf(name, *span, remarks);
            } else if uses_quotes
                && !defined.contains(symbol)
                && defined.contains(&Spelling::Angle(name.clone()))
            {
                let reading = format!("{} is read as a terminal", quoted(name));
                remarks.ambiguous(
                    *span,
                    reading,
                    "if it is one, quote it; if not, put it in angle brackets",
                );
            }
        }
    }
}

pub(super) fn looks_like_ebnf(sign: &str, span: Span, remarks: &mut Remarks) {
    let message = format!("in plain BNF, `{sign}` is a terminal, as every bracket is");
    let help = "if this is EBNF, end the file's name with `.ebnf` or choose the notation `ebnf`";
    remarks.add(Diagnostic::note("looks-like-ebnf", message).at(span, "").with_help(help));
}
