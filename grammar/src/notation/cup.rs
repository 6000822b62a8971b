//! CUP, the LALR generator for Java: declarations that end with `;`, then rules with `::=`.

use mini_diagnostic::wording::quoted;
use rustc_hash::FxHashSet;

use super::cursor::{Cursor, expected};
use super::draft::{Draft, DraftRule, Spelling, SymbolRef, associativity};
use super::remarks::Remarks;
use super::{MOST_ERRORS, Read, token_patterns};
use crate::{Code, Diagnostic, Origin, Span};

pub(super) fn read(text: &str, draft: &mut Draft) {
    let mut reader = Reader { text, tokens: scan(text, draft), next: 0, draft };
    let broken = Vec::from_iter(reader.draft.syntax_errors.iter().filter_map(|error| error.span));
    while !reader.peek(0).is_empty() {
        let start = reader.next;
        let part = if reader.peek(1) == "::=" { reader.rule() } else { reader.declaration() };
        if let Err(error) = part {
            reader.skip_part(start);
            // The scanner's error is the cause, if it is in the same part.
            let skipped = reader.tokens[start].start()..=reader.span(0).start();
            if !broken.iter().any(|span| skipped.contains(&span.start())) {
                reader.draft.syntax_errors.push(*error);
            }
        }
    }
    drop_undeclared_rules(draft);
}

/// CUP drops a rule whose left side is not declared. One that another rule needs is kept.
fn drop_undeclared_rules(draft: &mut Draft) {
    let Draft { symbols, rules, diagnostics, start, .. } = draft;
    let is_undeclared = |rule: &DraftRule| {
        let lhs = &symbols[rule.lhs];
        lhs.origin == Origin::Written && !lhs.is_nonterminal && !lhs.is_token
    };
    if rules.iter().all(is_undeclared) {
        return;
    }
    let uses = rules.iter().flat_map(|rule| rule.rhs.iter().copied().filter(|&it| it != rule.lhs));
    let used: FxHashSet<SymbolRef> = uses.chain(start.map(|it| it.0)).collect();
    let mut warnings = Remarks::default();
    rules.retain(|rule| {
        if is_undeclared(rule) {
            let message = format!(
                "{} is not declared, so CUP drops its rules",
                quoted(symbols[rule.lhs].spelling.text())
            );
            let warning =
                Diagnostic::warning("undeclared-nonterminal", message).at(rule.lhs_span, "");
            warnings.add(warning.with_help("declare it with `non terminal`"));
        }
        !is_undeclared(rule) || used.contains(&rule.lhs)
    });
    diagnostics.extend(warnings.0);
}

/// A token is known by its text: a word, `{: code :}`, `::=`, `%prec` or one sign. The last is empty.
fn scan(text: &str, draft: &mut Draft) -> Vec<Span> {
    let (mut cursor, mut tokens) = (Cursor::new(text), Vec::<Span>::new());
    while cursor.peek().is_some() && draft.syntax_errors.len() < MOST_ERRORS {
        match token(&mut cursor, draft) {
            Ok(token) => tokens.extend(token),
            Err(error) => {
                cursor.skip_mistake(&error);
                // It stays as a token that the parser cannot take.
                tokens.extend(error.span);
                draft.syntax_errors.push(*error);
            }
        }
    }
    tokens.push(Span::point(tokens.last().map_or(0, |last| last.end())));
    tokens
}

fn token(cursor: &mut Cursor<'_>, draft: &mut Draft) -> Read<Option<Span>> {
    cursor.skip_blanks_and_comments()?;
    let start = *cursor;
    let Some(first) = cursor.peek() else { return Ok(None) };
    if let Some(line) = token_patterns::eat(cursor, &|it| it.eat_quoted(None))? {
        draft.pattern_lines.push(line);
        return Ok(None);
    }
    // Like CUP itself, this takes the first `:}` as the end of the code, even in a string.
    let is_token = cursor.eat_enclosed("{:", ":}", "code")?.is_some()
        || ["::=", "%prec"].iter().any(|sign| cursor.eat(sign))
        || !cursor.eat_while(is_word_character).is_empty()
        || ";,.:|*<>?[]&".contains(first) && cursor.bump().is_some();
    if is_token {
        return Ok(Some(cursor.since(start.position)));
    }
    if !"{}()@#\\".contains(first) {
        let mut error = start.stray_character();
        let help = "in CUP every token has a name, declared with `terminal`";
        error.help = error.help.and(Some(help.to_owned()));
        return Err(error);
    }
    cursor.bump();
    let message = format!("CUP ignores this `{first}`");
    if draft.diagnostics.iter().all(|earlier| earlier.message != message) {
        let warning =
            Diagnostic::warning("stray-character", message).at(cursor.since(start.position), "");
        draft.diagnostics.push(warning.with_help("delete it; code stands between `{:` and `:}`"));
    }
    Ok(None)
}

fn is_word_character(character: char) -> bool {
    character.is_alphanumeric() || matches!(character, '_' | '$')
}

struct Reader<'input> {
    text: &'input str,
    tokens: Vec<Span>,
    next: usize,
    draft: &'input mut Draft,
}

impl<'input> Reader<'input> {
    /// Skips what is left of the declaration or rule that starts at `start`.
    fn skip_part(&mut self, start: usize) {
        self.next = self.next.max(start + 1);
        while !self.peek(0).is_empty() && self.peek(1) != "::=" && !self.eat(";") {
            self.next += 1;
        }
    }

    fn declaration(&mut self) -> Read<()> {
        match (self.peek(0), self.peek(1)) {
            (";", _) => self.next += 1,
            ("package" | "import" | "class", _) => self.next += self.length_before_semicolon()?,
            ("action" | "parser", "code") | ("init" | "scan", "with") => {
                self.next += 2;
                self.code().ok_or_else(|| self.expected("code in `{:` and `:}`"))?;
            }
            ("terminal", _) => self.symbols(1, true)?,
            ("nonterminal", _) => self.symbols(1, false)?,
            ("non", "terminal") => self.symbols(2, false)?,
            ("precedence", _) => self.precedence()?,
            ("start", "with") => {
                self.draft.places.declarations_end = Some(self.span(0).start());
                self.next += 2;
                self.draft.start = Some(self.symbol()?);
                self.expect(";")?;
            }
            _ => return Err(self.expected("a declaration, or a rule with `::=`")),
        }
        Ok(())
    }

    // symbols ::= ( "terminal" | "non" "terminal" ) [ type ] name { "," name } ";"
    //
    // A generic type has commas of its own, so the names are counted from the end.
    fn symbols(&mut self, keywords: usize, are_tokens: bool) -> Read<()> {
        self.next += keywords;
        let mut type_length = self.length_before_semicolon()?.saturating_sub(1);
        while type_length >= 2 && self.peek(type_length - 1) == "," {
            type_length -= 2;
        }
        let mut type_tokens = 0..type_length;
        if let Some(ahead) = type_tokens.find(|&ahead| {
            self.is_name(ahead)
                && self.is_name(ahead + 1)
                && ahead + 1 < type_length
                && !self.is_wildcard_bound(ahead)
        }) {
            self.next += ahead + 2;
            return Err(self.expected("`,` or `;`"));
        }
        let written = (type_length > 0).then(|| self.span(0).to(self.span(type_length - 1)));
        let value_type = written.map(|span| self.text[span.range()].to_owned());
        self.next += type_length;
        self.names(|draft, symbol, _| {
            draft.entry(symbol).is_token |= are_tokens;
            draft.entry(symbol).is_nonterminal |= !are_tokens;
            draft.entry(symbol).value_type.clone_from(&value_type);
        })
    }

    fn is_wildcard_bound(&self, ahead: usize) -> bool {
        [ahead, ahead + 1].iter().any(|&ahead| matches!(self.peek(ahead), "extends" | "super"))
    }

    // precedence ::= "precedence" ( "left" | "right" | "nonassoc" ) name { "," name } ";"
    fn precedence(&mut self) -> Read<()> {
        let directive = self.span(0);
        self.next += 1;
        let grouping = associativity(self.peek(0))
            .ok_or_else(|| self.expected("`left`, `right` or `nonassoc`"))?;
        self.next += 1;
        let precedence = self.draft.next_level(grouping, directive);
        self.names(|draft, symbol, span| {
            if !draft.entry(symbol).is_nonterminal {
                return draft.set_precedence(symbol, precedence, span);
            }
            let message = format!(
                "{} is a nonterminal, so its precedence has no effect",
                draft.quote(symbol)
            );
            draft.diagnostics.push(Diagnostic::warning("bad-prec", message).at(span, ""));
        })
    }

    fn names(&mut self, mut declare: impl FnMut(&mut Draft, SymbolRef, Span)) -> Read<()> {
        loop {
            let (symbol, span) = self.symbol()?;
            declare(self.draft, symbol, span);
            if !self.eat(",") {
                return self.expect(";");
            }
        }
    }

    // rule ::= name "::=" alternative { "|" alternative } ";"
    fn rule(&mut self) -> Read<()> {
        let (lhs, lhs_span) = self.symbol()?;
        loop {
            self.alternative(DraftRule {
                lhs,
                lhs_span,
                span: self.span(0),
                ..DraftRule::default()
            })?;
            if self.peek(0) != "|" {
                return self.expect(";");
            }
        }
    }

    // alternative ::= { name [ ":" label ] | CODE | "%prec" name }
    fn alternative(&mut self, mut rule: DraftRule) -> Read<()> {
        self.next += 1;
        let mut written: Option<Span> = None;
        loop {
            if self.eat("%prec") {
                rule.prec = Some(self.symbol()?.0);
            } else if let Some(code) = self.code() {
                // Unlike yacc, CUP joins actions that follow each other.
                rule.action.get_or_insert(code);
            } else if self.is_name(0) && self.peek(1) != "::=" {
                rule.rhs.extend(
                    rule.action.take().map(|action| self.draft.mid_rule_action(action, None)),
                );
                let (symbol, span) = self.symbol()?;
                rule.rhs.push(symbol);
                written = Some(written.map_or(span, |written| written.to(span)));
                if self.eat(":") {
                    rule.labels.push((rule.rhs.len(), self.name("a label")?.to_owned()));
                }
            } else {
                self.draft.rules.push(DraftRule { span: written.unwrap_or(rule.span), ..rule });
                return Ok(());
            }
        }
    }

    fn symbol(&mut self) -> Read<(SymbolRef, Span)> {
        let (span, name) = (self.span(0), self.name("a symbol's name")?);
        let symbol = self.draft.symbol(Spelling::Name(name.to_owned()), span);
        self.draft.entry(symbol).is_end_of_input |= name == "EOF";
        self.draft.entry(symbol).is_token |= name == "EOF";
        Ok((symbol, span))
    }

    fn name(&mut self, wanted: &str) -> Read<&'input str> {
        let name =
            Some(self.peek(0)).filter(|_| self.is_name(0)).ok_or_else(|| self.expected(wanted))?;
        self.next += 1;
        Ok(name)
    }

    fn code(&mut self) -> Option<Code> {
        let text = self.peek(0).strip_prefix("{:")?.strip_suffix(":}")?;
        let span = Span::new(0, text.len()).shifted(self.span(0).start() + "{:".len());
        self.next += 1;
        Some(Code { text: text.to_owned(), span })
    }

    fn length_before_semicolon(&self) -> Read<usize> {
        let stop = (0..).find(|&ahead| matches!(self.peek(ahead), ";" | "::=" | "")).unwrap_or(0);
        if self.peek(stop) == ";" {
            Ok(stop)
        } else {
            Err(expected("`;`", self.text, self.span(stop.saturating_sub(1))))
        }
    }

    fn is_name(&self, ahead: usize) -> bool {
        self.peek(ahead).starts_with(is_word_character)
    }

    fn eat(&mut self, token: &str) -> bool {
        let found = self.peek(0) == token;
        self.next += usize::from(found);
        found
    }

    fn expect(&mut self, token: &str) -> Read<()> {
        if self.eat(token) { Ok(()) } else { Err(self.expected(&format!("`{token}`"))) }
    }

    fn expected(&self, wanted: &str) -> Box<Diagnostic> {
        expected(wanted, self.text, self.span(0))
    }

    fn span(&self, ahead: usize) -> Span {
        self.tokens[(self.next + ahead).min(self.tokens.len() - 1)]
    }

    fn peek(&self, ahead: usize) -> &'input str {
        &self.text[self.span(ahead).range()]
    }
}
