//! The `%` declarations of a yacc file.

use mini_diagnostic::wording::quoted;
use rustc_hash::FxHashSet;

use super::Reader;
use super::scanner::Kind;
use crate::notation::Read;
use crate::notation::draft::{Draft, DraftRule, Spelling, SymbolRef, associativity};
use crate::notation::token_patterns::PatternLine;
use crate::{Code, Diagnostic, Directive, Origin, Precedence, Span, lr};

/// The directives that shape the grammar.
const STRUCTURAL: &str = "token type nterm left right nonassoc precedence start expect expect-rr";
/// The directives of bison, Berkeley yacc and mini that do not.
const HARMLESS: &str = "code comment debug define defines destructor error-verbose file-prefix \
    fixed-output-files glr-parser header ident ignore-case initial-action language lex-param \
    locations name-prefix no-lines nondeterministic-parser output param parse-param printer \
    pure-parser require skeleton token-table union verbose yacc";

/// Whether the directive `name` cannot belong to a rule.
pub(super) fn starts_declaration(name: &str) -> bool {
    let names = ["token", "type", "nterm", "start", "code", "union", "destructor", "printer"];
    associativity(name).is_some() || names.contains(&name)
}

impl Reader<'_> {
    /// Yacc numbers its tokens in the order of their declarations, so the name counts from here.
    pub(super) fn token_pattern(&mut self, line: PatternLine) {
        self.next += 1;
        if let Some((name @ Spelling::Name(_), span)) = &line.name {
            self.draft.symbol(name.clone(), *span);
        }
        self.draft.pattern_lines.push(line);
    }

    pub(super) fn declaration(&mut self, name: &str) -> Read<()> {
        let span = self.take();
        if let Some(associativity) = associativity(name) {
            let precedence = self.draft.next_level(associativity, span);
            self.symbol_list(|reader, symbol, span| reader.operator(symbol, precedence, span));
            return Ok(());
        }
        match name {
            "token" | "term" => self.symbol_list(|reader, symbol, _| reader.token(symbol)),
            "type" => self.symbol_list(|_, _, _| {}),
            "nterm" => self
                .symbol_list(|reader, symbol, _| reader.draft.entry(symbol).is_nonterminal = true),
            "start" => self.start()?,
            "expect" => {
                self.draft.places.expectations[0] = Some(self.peek(0).span);
                self.draft.expect = Some(self.count()?);
            }
            "expect-rr" => {
                self.draft.places.expectations[1] = Some(self.peek(0).span);
                self.draft.expect_rr = Some(self.count()?);
            }
            "default-prec" | "no-default-prec" => {
                self.draft.default_precedence = name == "default-prec"
            }
            _ => self.other_directive(name, span),
        }
        Ok(())
    }

    // symbol_list ::= { TAG | symbol ... }
    fn symbol_list(&mut self, mut declare: impl FnMut(&mut Self, SymbolRef, Span)) {
        let mut value_type: Option<String> = None;
        loop {
            if let Some(tag) = self.tag() {
                value_type = Some(tag);
                continue;
            }
            let Some((symbol, span)) = self.symbol() else { return };
            if let Some(value_type) = value_type.clone()
                && self.draft.entry(symbol).value_type.replace(value_type).is_some()
            {
                self.bison_refuses("a second type for a symbol", span, "mini takes the last");
            }
            declare(self, symbol, span);
        }
    }

    // token ::= symbol [ NUMBER ] [ STRING ]
    fn token(&mut self, token: SymbolRef) {
        self.draft.entry(token).is_token = true;
        self.draft.entry(token).is_end_of_input |= self.number() == Some(0);
        // In `%token "a" "b"` the second is a token of its own.
        let is_string = self.text[self.tokens[self.next - 1].span.range()].starts_with('"');
        if !is_string
            && self.flavour.is_none()
            && matches!(self.peek(0).kind, Kind::String(_))
            && let Some((alias, _)) = self.symbol()
        {
            self.draft.alias(token, alias);
        }
    }

    // operator ::= symbol [ NUMBER ]
    fn operator(&mut self, token: SymbolRef, precedence: Precedence, span: Span) {
        self.draft.set_precedence(token, precedence, span);
        self.draft.entry(token).is_end_of_input |= self.number() == Some(0);
    }

    fn start(&mut self) -> Read<()> {
        let first = self.symbol().ok_or_else(|| self.expected("the start symbol"))?;
        let others: Vec<(SymbolRef, Span)> = std::iter::from_fn(|| self.symbol()).collect();
        self.draft.start.get_or_insert(first);
        self.starts.push(first);
        self.starts.extend(others);
        Ok(())
    }

    /// Like bison, joins several start symbols under a new one, where a first token selects among
    /// them. Here the first of them needs no such token.
    pub(super) fn join_start_symbols(&mut self) -> Read<()> {
        let (mut starts, mut seen) = (std::mem::take(&mut self.starts), FxHashSet::default());
        starts.retain(|&(start, _)| seen.insert(start));
        let [(first, _), (second, place), ..] = starts[..] else { return Ok(()) };
        let has_rules = self.draft.has_rules();
        let selector = |draft: &Draft, start: SymbolRef| {
            format!("YY_PARSE_{}", draft.symbols[start].spelling.text())
        };
        let made_up = |draft: &mut Draft, name: String| {
            draft.add_symbol(Spelling::Name(name), Origin::StartSymbols, place)
        };
        let lhs = made_up(self.draft, "YY_START".to_owned());
        for (start, span) in starts {
            if !has_rules[start] {
                let message = format!("the start symbol {} has no rules", self.draft.quote(start));
                return Err(Box::new(Diagnostic::error("undefined-symbol", message).at(span, "")));
            }
            let mut rhs = vec![start];
            if start != first {
                let name = selector(self.draft, start);
                rhs.insert(0, made_up(self.draft, name));
                self.draft.entry(rhs[0]).is_token = true;
            }
            self.draft.rules.push(DraftRule {
                lhs,
                lhs_span: span,
                rhs,
                span,
                ..DraftRule::default()
            });
        }
        self.draft.start = Some((lhs, place));
        let message = format!(
            "one table serves all the start symbols: begin a sentence of {} with the token {}",
            self.draft.quote(second),
            quoted(&selector(self.draft, second))
        );
        self.draft.diagnostics.push(Diagnostic::note("several-starts", message).at(place, ""));
        Ok(())
    }

    pub(super) fn count(&mut self) -> Read<usize> {
        self.number().ok_or_else(|| self.expected("a number"))
    }

    fn other_directive(&mut self, name: &str, span: Span) {
        let arguments: Vec<Code> = std::iter::from_fn(|| self.argument()).collect();
        if !HARMLESS.split(' ').any(|known| known == name) {
            self.unknown_directive(name, span);
        }
        if let [variable, value] = arguments.as_slice()
            && variable.text == "lr.type"
            && lr::Method::of_lr_type(value.text.trim()).is_none()
        {
            let help = "write `lalr`, `ielr` or `canonical-lr`";
            self.bison_refuses("this value of `lr.type`", value.span, help);
        }
        self.draft.directives.push(Directive { name: name.to_owned(), arguments, span });
    }

    pub(super) fn unknown_directive(&mut self, name: &str, span: Span) {
        let known = STRUCTURAL.split(' ').chain(HARMLESS.split(' ')).chain(["prec", "empty"]);
        self.draft.unknown_directive(name, span, known);
    }

    fn argument(&mut self) -> Option<Code> {
        let token = self.peek(0);
        let argument = match &token.kind {
            _ if self.at_rule() => return None,
            Kind::Code(code) => self.code(*code),
            Kind::String(text) | Kind::Character(text) => {
                Code { text: text.clone(), span: token.span }
            }
            Kind::Name(_) | Kind::Number(_) | Kind::Tag(_) => self.code(token.span),
            _ => return None,
        };
        self.next += 1;
        Some(argument)
    }
}
