//! The rules of a yacc file.

use super::Reader;
use super::declarations::starts_declaration;
use super::flavour::Flavour;
use super::scanner::Kind;
use crate::notation::Read;
use crate::notation::draft::{DraftRule, Spelling};
use crate::{Code, Diagnostic, Span};

/// An action, which is at the end of its rule unless something follows it.
struct PendingAction {
    code: Code,
    value_type: Option<String>,
}

/// The shift/reduce and reduce/reduce conflicts that a rule declares.
type Expectations = Option<[usize; 2]>;

impl Reader<'_> {
    // rule ::= NAME [ LABEL ] ":" alternative { { ";" } "|" alternative }
    pub(super) fn rule(&mut self) -> Read<()> {
        let lhs_span = self.take();
        let lhs =
            self.draft.symbol(Spelling::Name(self.text[lhs_span.range()].to_owned()), lhs_span);
        if &self.text[lhs_span.range()] == "error" {
            self.bison_refuses("rules for `error`, which is its own token", lhs_span, "rename it");
        }
        let labels: Vec<(usize, String)> =
            self.label().map(|label| (0, label)).into_iter().collect();
        loop {
            let rule = DraftRule { lhs, lhs_span, labels: labels.clone(), ..DraftRule::default() };
            self.alternative(rule)?;
            while self.peek(0).kind == Kind::Semicolon {
                self.next += 1;
            }
            if self.peek(0).kind != Kind::Bar {
                return Ok(());
            }
        }
    }

    // alternative ::= { ( symbol | [ TAG ] CODE ) [ LABEL ] | "%prec" symbol | "%empty" | ... }
    fn alternative(&mut self, mut rule: DraftRule) -> Read<()> {
        let opener = self.take();
        let mut written: Option<Span> = None;
        let mut pending: Option<PendingAction> = None;
        let mut declared_empty: Option<Span> = None;
        let mut expected: Expectations = None;
        loop {
            if self.at_empty_literal_of_jison() {
                self.next += 1;
            } else if let Some((symbol, span)) = self.operand()? {
                self.add_mid_rule_action(pending.take(), &mut rule, &mut expected);
                rule.rhs.push(symbol);
                rule.labels.extend(self.label().map(|label| (rule.rhs.len(), label)));
                written = Some(written.map_or(span, |written| written.to(span)));
            } else if let Some(action) = self.action()? {
                self.add_mid_rule_action(pending.replace(action), &mut rule, &mut expected);
                rule.labels.extend(self.label().map(|label| (rule.rhs.len() + 1, label)));
            } else if !self.rule_directive(&mut rule, &mut declared_empty, &mut expected)? {
                break;
            }
        }
        if let Some(span) = declared_empty.filter(|_| !rule.rhs.is_empty()) {
            let error =
                Diagnostic::error("grammar-syntax", "`%empty` stands in a rule that is not empty");
            return Err(Box::new(error.at(span, "")));
        }
        rule.action = pending.map(|action| action.code);
        rule.span = written.or(declared_empty).unwrap_or(opener);
        self.expect_in_rule(rule.span, expected);
        self.draft.rules.push(rule);
        Ok(())
    }

    /// As in bison, a `%expect` so far goes with the action's empty rule.
    fn add_mid_rule_action(
        &mut self,
        action: Option<PendingAction>,
        rule: &mut DraftRule,
        expected: &mut Expectations,
    ) {
        let Some(action) = action else { return };
        self.expect_in_rule(action.code.span, expected.take());
        rule.rhs.push(self.draft.mid_rule_action(action.code, action.value_type));
    }

    fn expect_in_rule(&mut self, rule: Span, expected: Expectations) {
        self.draft.places.rule_expectations.extend(expected.map(|counts| (rule.start(), counts)));
    }

    fn at_empty_literal_of_jison(&self) -> bool {
        matches!(self.flavour, Some((Flavour::Jison, _)))
            && matches!(&self.peek(0).kind, Kind::Character(text) | Kind::String(text) if text.is_empty())
    }

    fn action(&mut self) -> Read<Option<PendingAction>> {
        let value_type = self.tag();
        match self.peek(0).kind {
            Kind::Code(code) => {
                self.next += 1;
                Ok(Some(PendingAction { code: self.code(code), value_type }))
            }
            _ if value_type.is_some() => Err(self.expected("an action after the type")),
            _ => Ok(None),
        }
    }

    /// Takes a directive that belongs to the rule, and tells whether there was one.
    fn rule_directive(
        &mut self,
        rule: &mut DraftRule,
        declared_empty: &mut Option<Span>,
        expected: &mut Expectations,
    ) -> Read<bool> {
        let Kind::Directive(name) = self.peek(0).kind.clone() else { return Ok(false) };
        if starts_declaration(&name) {
            return Ok(false);
        }
        let span = self.take();
        match name.as_str() {
            "prec" => {
                let (token, _) =
                    self.symbol().ok_or_else(|| self.expected("a token after `%prec`"))?;
                if rule.prec.replace(token).is_some() {
                    self.bison_refuses("a second `%prec` in a rule", span, "mini takes the last");
                }
            }
            "empty" => *declared_empty = Some(span),
            "expect" => expected.get_or_insert_default()[0] = self.count()?,
            "expect-rr" => expected.get_or_insert_default()[1] = self.count()?,
            // These steer a GLR parser.
            "dprec" => _ = self.count()?,
            "merge" => _ = self.tag(),
            _ => self.unknown_directive(&name, span),
        }
        Ok(true)
    }

    fn label(&mut self) -> Option<String> {
        let Kind::Label(label) = self.peek(0).kind else { return None };
        self.next += 1;
        Some(label.to_owned())
    }
}
