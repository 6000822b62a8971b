//! Checks a draft's size, and that its symbols are declared and used consistently.

use mini_diagnostic::wording::{nearest, quoted, thousands};

use super::draft::{Draft, DraftRule, Spelling, SymbolRef};
use crate::{Diagnostic, Notation, Origin, Span};

const MOST_TERMINALS: usize = 10_000;
const MOST_RULES: usize = 100_000;
/// Past this many, undefined symbols are not reported one by one.
const MOST_REPORTS: usize = 20;
/// Tokens that need no declaration: yacc's own, and those of the mini lexer.
const PREDEFINED: [&str; 4] = ["error", "YYEOF", "YYUNDEF", "YYerror"];
const LEXER_TOKENS: [&str; 3] = ["IDENT", "INT", "STRING"];

impl Draft {
    pub(super) fn is_too_large(&self) -> bool {
        self.rules.len() > MOST_RULES
    }

    pub(super) fn check_size(&mut self) {
        if let Some(rule) = self.rules.get(MOST_RULES) {
            let message =
                format!("the grammar is over the limit of {} rules", thousands(MOST_RULES));
            self.diagnostics
                .push(Diagnostic::error("grammar-too-large", message).at(rule.span, ""));
        }
    }

    pub(super) fn check_symbols(&mut self, has_rules: &[bool]) {
        let mut is_used = vec![false; self.symbols.len()];
        self.rules.iter().flat_map(|rule| &rule.rhs).for_each(|&symbol| is_used[symbol] = true);
        if self.notation == Notation::Yacc {
            // To bison, `%prec` declares its token.
            self.rules.iter().filter_map(|rule| rule.prec).for_each(|prec| is_used[prec] = false);
        }
        let mut reports = Vec::new();
        let mut terminals = 0;
        for (symbol, entry) in
            self.symbols.iter().enumerate().filter(|&(symbol, entry)| entry.same_as == symbol)
        {
            terminals += usize::from(!has_rules[symbol]);
            if terminals > MOST_TERMINALS {
                let message = format!(
                    "the grammar is over the limit of {} terminals",
                    thousands(MOST_TERMINALS)
                );
                reports.push(Diagnostic::error("grammar-too-large", message).at(entry.span, ""));
                break;
            }
            match (has_rules[symbol], entry.is_token || entry.is_end_of_input) {
                _ if reports.len() >= MOST_REPORTS && reports.iter().any(Diagnostic::is_error) => {}
                (true, true) => reports.push(self.token_with_rules(symbol)),
                (false, false) if is_used[symbol] && reports.len() < MOST_REPORTS => {
                    reports.extend(self.undefined(symbol, has_rules));
                    let name = entry.spelling.text();
                    if self.notation == Notation::Yacc && LEXER_TOKENS.contains(&name) {
                        self.places.undeclared_tokens.push((name.to_owned(), entry.span));
                    }
                }
                _ => {}
            }
        }
        self.diagnostics.extend(reports);
    }

    pub(super) fn check_prec(&mut self, has_rules: &[bool]) {
        let check = |rule: &DraftRule| {
            let prec = self.symbols[rule.prec?].same_as;
            let report = if has_rules[prec] || self.symbols[prec].is_nonterminal {
                Diagnostic::error("bad-prec", "`%prec` must name a token, not a nonterminal")
            } else if !self.symbols[prec].is_token {
                let message = format!("{} has no precedence to give", self.quote(prec));
                Diagnostic::warning("bad-prec", message).with_help("declare its precedence")
            } else {
                return None;
            };
            Some(report.at(rule.span, ""))
        };
        let mut reports: Vec<Diagnostic> = self.rules.iter().filter_map(check).collect();
        reports.sort_by_key(|report| !report.is_error());
        self.diagnostics.extend(reports.into_iter().take(MOST_REPORTS));
    }

    fn token_with_rules(&self, symbol: SymbolRef) -> Diagnostic {
        let message = format!("{} is a token, so it cannot have rules", self.quote(symbol));
        let rules = self.rules.iter().filter(|rule| rule.lhs == symbol).take(1);
        rules
            .fold(Diagnostic::error("token-with-rules", message), |error, rule| {
                error.at(rule.lhs_span, "a rule for it")
            })
            .with_note_at(self.symbols[symbol].span, "it is first mentioned")
    }

    /// Yacc and CUP want every token declared. Elsewhere only a likely slip gets a warning.
    fn undefined(&self, symbol: SymbolRef, has_rules: &[bool]) -> Option<Diagnostic> {
        let entry = &self.symbols[symbol];
        let name = entry.spelling.text();
        let message = format!("{} has no rules", self.quote(symbol));
        let (report, advice) = match self.notation {
            _ if entry.is_nonterminal => {
                let message = format!("{message}, so the rules that use it are left out");
                return Some(Diagnostic::warning("undefined-symbol", message).at(entry.span, ""));
            }
            _ if PREDEFINED.contains(&name) || LEXER_TOKENS.contains(&name) => return None,
            Notation::Yacc | Notation::Cup => (
                Diagnostic::error(
                    "undefined-symbol",
                    format!("{message} and is not declared as a token"),
                ),
                if self.notation == Notation::Cup {
                    "declare it with `terminal`"
                } else {
                    "declare it with `%token`"
                },
            ),
            _ if self.looks_like_nonterminal(symbol) => (
                Diagnostic::warning(
                    "undefined-symbol",
                    format!("{message}, so it is taken as a terminal"),
                ),
                "quote it",
            ),
            _ => return None,
        };
        let defined = self
            .symbols
            .iter()
            .zip(has_rules)
            .filter(|(other, has_rules)| **has_rules || other.is_token);
        let help = match nearest(name, defined.map(|(other, _)| other.spelling.text())) {
            Some(near) if name.chars().count() > 2 => format!("did you mean {}?", quoted(near)),
            _ => format!("give it a rule, or {advice} if it is a token"),
        };
        Some(report.at(entry.span, "").with_help(help))
    }

    /// Whether a symbol with no rules is spelled in a style that only the left sides have.
    fn looks_like_nonterminal(&self, symbol: SymbolRef) -> bool {
        let is_capitalised =
            |text: &str| text.starts_with(char::is_uppercase) && text.contains(char::is_lowercase);
        let first_lhs =
            self.rules.first().map_or("", |rule| self.symbols[rule.lhs].spelling.text());
        match &self.symbols[symbol].spelling {
            Spelling::Angle(_) => true,
            Spelling::Name(name) if is_one_capital(first_lhs) => is_one_capital(name),
            Spelling::Name(name) => is_capitalised(first_lhs) && is_capitalised(name),
            _ => false,
        }
    }

    pub(super) fn start(&mut self, has_rules: &[bool]) -> Option<SymbolRef> {
        let mut left_sides = self.rules.iter().map(|rule| rule.lhs);
        let first = left_sides.find(|&lhs| self.symbols[lhs].origin == Origin::Written);
        let error = match (self.start, first) {
            (_, Some(_)) if let Some(name) = &self.style.start => {
                let text = |rule: &DraftRule| self.symbols[rule.lhs].spelling.text();
                let bare =
                    name.strip_prefix('<').and_then(|it| it.strip_suffix('>')).unwrap_or(name);
                if let Some(rule) = self.rules.iter().find(|rule| text(rule) == bare) {
                    return Some(rule.lhs);
                }
                let message = format!("the start symbol {} has no rules", quoted(name));
                let mut error = Diagnostic::error("unknown-start", message);
                let near = nearest(bare, self.rules.iter().map(text));
                error.help = near.map(|near| format!("did you mean {}?", quoted(near)));
                error
            }
            (_, None) => {
                Diagnostic::error("no-rules", "the grammar has no rules").at(Span::point(0), "")
            }
            (None, first) => return first,
            (Some((start, _)), _) if has_rules[self.symbols[start].same_as] => {
                return Some(self.symbols[start].same_as);
            }
            (Some((start, span)), _) => {
                let message = format!("the start symbol {} has no rules", self.quote(start));
                Diagnostic::error("undefined-symbol", message).at(span, "")
            }
        };
        self.diagnostics.push(error);
        None
    }
}

/// Whether `name` is one capital letter, with or without primes.
fn is_one_capital(name: &str) -> bool {
    let mut letters = name.trim_end_matches('\'').chars();
    letters.next().is_some_and(char::is_uppercase) && letters.next().is_none()
}
