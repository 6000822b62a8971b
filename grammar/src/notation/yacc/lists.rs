//! Lists and options, which bison lacks. Each becomes a nonterminal that is named as it is written:
//!
//! ```text
//! x?        -> ε | x
//! x*        -> ε | x+
//! x+        -> x | x+ x
//! x+ % ','  -> x | x+%, ',' x
//! ```
//!
//! [`Grammar::for_method`] turns the recursion round for LL(1).

use std::borrow::Cow;

use super::Reader;
use super::scanner::Kind;
use crate::notation::Read;
use crate::notation::draft::{DraftRule, Spelling, SymbolRef};
use crate::{Diagnostic, Grammar, Method, Nonterminal, NonterminalId, Origin, Rule, RuleId, Span};

/// An item, `?`, `*` or `+`, and a separator.
pub(super) type Shorthand = (SymbolRef, char, Option<SymbolRef>);

impl Reader<'_> {
    // operand ::= symbol [ "?" | ( "*" | "+" ) [ "%" symbol ] ]
    pub(super) fn operand(&mut self) -> Read<Option<(SymbolRef, Span)>> {
        let Some((item, start)) = self.symbol() else { return Ok(None) };
        let Kind::Suffix(suffix) = self.peek(0).kind else { return Ok(Some((item, start))) };
        let mut span = start.to(self.take());
        let mut separator = None;
        if suffix != '?' && self.peek(0).kind == Kind::Percent {
            self.next += 1;
            let (symbol, end) =
                self.symbol().ok_or_else(|| self.expected("a separator after `%`"))?;
            (separator, span) = (Some(self.draft.symbols[symbol].same_as), start.to(end));
        }
        if matches!(self.peek(0).kind, Kind::Suffix(_) | Kind::Percent) {
            let error =
                Diagnostic::error("grammar-syntax", "this cannot follow a list or an option");
            let help =
                "write `x?`, `x*`, `x+`, `x* % ','` or `x+ % ','`; anything more needs a rule";
            return Err(Box::new(error.at(self.peek(0).span, "").with_help(help)));
        }
        let item = self.draft.symbols[item].same_as;
        Ok(Some((self.shorthand((item, suffix, separator), span), span)))
    }

    fn shorthand(&mut self, shorthand: Shorthand, span: Span) -> SymbolRef {
        if let Some(&known) = self.shorthands.get(&shorthand) {
            return known;
        }
        let (item, suffix, separator) = shorthand;
        let text = |symbol: SymbolRef| match &self.draft.symbols[symbol].spelling {
            Spelling::Name(name) => name.clone(),
            literal => literal.to_string(),
        };
        let name = format!(
            "{}{suffix}{}",
            text(item),
            separator.map_or(String::new(), |it| format!("%{}", text(it)))
        );
        let origin = match suffix {
            '?' => Origin::Option,
            '*' => Origin::OptionalList,
            _ => Origin::List,
        };
        let lhs = self.draft.add_symbol(Spelling::Name(name), origin, span);
        self.shorthands.insert(shorthand, lhs);
        let bodies = match suffix {
            '?' => [vec![], vec![item]],
            '*' => [vec![], vec![self.shorthand((item, '+', separator), span)]],
            _ => [vec![item], [lhs].into_iter().chain(separator).chain([item]).collect()],
        };
        let rule = |rhs| DraftRule::new(lhs, rhs, span);
        self.shorthand_rules.extend(bodies.map(rule));
        lhs
    }
}

impl Grammar {
    /// This grammar with the lists of a yacc file, such as `x+`, in the form that suits `method`.
    ///
    /// They are read as left-recursive. For LL(1), `x+ -> x x+'` and `x+' -> x x+' | ε`.
    pub fn for_method(&self, method: Method) -> Cow<'_, Self> {
        let is_to_turn = |list: &NonterminalId| {
            method == Method::Ll1
                && self[*list].origin == Origin::List
                && self[*list].rules.len() == 2
        };
        let mut grammar = Cow::Borrowed(self);
        for list in self.nonterminals().filter(is_to_turn) {
            let Self { nonterminals, rules, .. } = grammar.to_mut();
            let (tail, end) = (NonterminalId::new(nonterminals.len()), RuleId::new(rules.len()));
            let (first, more) = (self[list].rules[0], self[list].rules[1]);
            nonterminals[list.index()].rules = vec![first];
            nonterminals.push(Nonterminal {
                name: format!("{}'", self[list].name),
                origin: Origin::ListTail,
                rules: vec![more, end],
                ..self[list].clone()
            });
            rules[first.index()].rhs.push(tail.into());
            rules[more.index()].lhs = tail;
            rules[more.index()].rhs = [&self[more].rhs[1..], &[tail.into()]].concat();
            rules.push(Rule { lhs: tail, rhs: Vec::new(), precedence: None, ..self[more].clone() });
        }
        grammar
    }
}
