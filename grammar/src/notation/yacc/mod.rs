//! yacc and bison: declarations, `%%`, rules, and perhaps `%%` and code that is kept unread.

mod declarations;
mod flavour;
mod lists;
mod rules;
mod scanner;

use mini_diagnostic::wording::counted;
use rustc_hash::FxHashMap;

use super::Read;
use super::cursor;
use super::draft::{Draft, DraftRule, Spelling, SymbolRef};
use crate::{Code, Diagnostic, Directive, Origin, Span};
use flavour::Flavour;
use scanner::{Kind, Scanner, Token};

pub(super) fn read(text: &str, draft: &mut Draft) {
    let known = draft.style.is_jison.then_some((Flavour::Jison, Span::point(0)));
    let Scanner { tokens, flavour, lexer, .. } =
        scanner::scan(text, known, &mut draft.syntax_errors);
    draft.vocabulary.jison_lexer =
        lexer.map(|span| Code { text: text[span.range()].to_owned(), span });
    let (starts, strings, shorthands, shorthand_rules) = Default::default();
    let mut reader = Reader {
        text,
        tokens,
        next: 0,
        flavour,
        starts,
        strings,
        shorthands,
        shorthand_rules,
        draft,
    };
    reader.file();
    reader.draft.rules.append(&mut reader.shorthand_rules);
    if reader.draft.syntax_errors.is_empty() && reader.draft.style.start.is_none() {
        let error = reader.join_start_symbols().err();
        reader.draft.syntax_errors.extend(error.map(|error| *error));
    }
    reader.finish_flavour();
    fold_repeats(&mut draft.diagnostics);
    if !draft.syntax_errors.is_empty()
        && let Some(refusal) = flavour::racc(text)
    {
        draft.syntax_errors = vec![*refusal];
    }
}

/// Keeps the first of the diagnostics that have one message, and counts the others in it.
fn fold_repeats(diagnostics: &mut Vec<Diagnostic>) {
    let mut counts: FxHashMap<String, usize> = FxHashMap::default();
    diagnostics.retain(|diagnostic| {
        let count = counts.entry(diagnostic.message.clone()).or_default();
        *count += 1;
        *count == 1
    });
    for diagnostic in diagnostics {
        if let count @ 2.. = counts[&diagnostic.message] {
            diagnostic.message += &format!(" (here and in {})", counted(count - 1, "more place"));
        }
    }
}

struct Reader<'input> {
    text: &'input str,
    /// The last one is `End`.
    tokens: Vec<Token<'input>>,
    next: usize,
    flavour: Option<(Flavour, Span)>,
    /// All that `%start` names.
    starts: Vec<(SymbolRef, Span)>,
    /// The strings, by how they are written.
    strings: FxHashMap<&'input str, SymbolRef>,
    shorthands: FxHashMap<lists::Shorthand, SymbolRef>,
    /// The rules of those, which come after all that are written.
    shorthand_rules: Vec<DraftRule>,
    draft: &'input mut Draft,
}

impl<'input> Reader<'input> {
    // file ::= { declaration | rule | "%%" | ";" } [ epilogue ]
    //
    // Bison lets declarations stand among the rules, and people leave out the first `%%`.
    fn file(&mut self) {
        while self.peek(0).kind != Kind::End {
            let start = self.next;
            if let Err(error) = self.part() {
                self.recover(start, *error);
            }
        }
    }

    fn part(&mut self) -> Read<()> {
        let Token { kind, span } = self.peek(0).clone();
        match kind {
            _ if self.at_rule() => self.rule()?,
            Kind::Directive(name) => self.declaration(&name)?,
            Kind::Pattern(line) => self.token_pattern(*line),
            Kind::Prologue(code) => self.keep_code("code", code),
            Kind::Epilogue(code) => self.keep_code("epilogue", code),
            Kind::Separator => {
                if self.draft.rules.is_empty() {
                    self.draft.places.declarations_end.get_or_insert(span.start());
                }
                self.next += 1;
            }
            Kind::Semicolon => self.next += 1,
            Kind::Name(_) => {
                return Err(cursor::expected(
                    "`:` after a rule's name",
                    self.text,
                    self.peek(1).span,
                ));
            }
            _ => return Err(cursor::expected("a rule or a `%` declaration", self.text, span)),
        }
        Ok(())
    }

    /// Skips to the next rule or declaration, and reports `error` unless the scanner has found its cause.
    fn recover(&mut self, start: usize, error: Diagnostic) {
        self.next = self.next.max(start + 1).min(self.tokens.len() - 1);
        let mut is_explained =
            self.tokens[start..=self.next].iter().any(|it| it.kind == Kind::Broken);
        loop {
            match &self.peek(0).kind {
                _ if self.at_rule() => break,
                Kind::Directive(name) if declarations::starts_declaration(name) => break,
                Kind::Separator | Kind::Epilogue(_) | Kind::End => break,
                // A name at the start of a line may be the next rule's, even if its `:` is missing.
                Kind::Name(_)
                    if self.text[..self.peek(0).span.start()].ends_with(cursor::LINE_ENDS) =>
                {
                    break;
                }
                kind => is_explained |= *kind == Kind::Broken,
            }
            self.next += 1;
        }
        if !is_explained {
            self.draft.syntax_errors.push(error);
        }
    }

    fn keep_code(&mut self, name: &str, code: Span) {
        let span = self.take();
        let arguments = vec![self.code(code)];
        self.draft.directives.push(Directive { name: name.to_owned(), arguments, span });
    }

    /// A rule needs no `;`, so the next one is known by its `name :` or `name[label] :`.
    fn at_rule(&self) -> bool {
        let kinds = [0, 1, 2].map(|ahead| &self.peek(ahead).kind);
        matches!(
            kinds,
            [Kind::Name(_), Kind::Colon, _] | [Kind::Name(_), Kind::Label(_), Kind::Colon]
        )
    }

    /// Takes the next token if it is a symbol.
    fn symbol(&mut self) -> Option<(SymbolRef, Span)> {
        let spelling = match &self.peek(0).kind {
            _ if self.at_rule() => return None,
            Kind::Name("YYerror") => Spelling::Name("error".to_owned()),
            Kind::Name(name) => Spelling::Name((*name).to_owned()),
            Kind::Character(text) | Kind::String(text) if self.flavour.is_some() => {
                Spelling::Quoted(text.clone())
            }
            Kind::Character(text) => self.character(text.clone()),
            Kind::String(text) => return Some(self.string(text.clone())),
            _ => return None,
        };
        let is_end = matches!(&spelling, Spelling::Name(name) if name == "YYEOF");
        let span = self.take();
        let symbol = self.draft.symbol(spelling, span);
        self.draft.entry(symbol).is_end_of_input |= is_end;
        Some((symbol, span))
    }

    fn character(&mut self, text: String) -> Spelling {
        let span = self.peek(0).span;
        let is_escape = self.text[span.range()].starts_with("'\\") && text.chars().count() == 1;
        if text.len() != 1 && !is_escape {
            let fault = "single quotes around anything but one ASCII character";
            self.bison_refuses(fault, span, "use double quotes");
        }
        Spelling::Character(text)
    }

    /// Bison knows a string by how it is written, so `"\x41"` is not the token `"A"`.
    fn string(&mut self, text: String) -> (SymbolRef, Span) {
        let span = self.take();
        let written = self.text[span.range()].trim_start_matches("_(").trim_end_matches(')');
        let spelling = Spelling::Quoted(text);
        let symbol = self.strings.entry(written).or_insert_with(|| {
            if self.draft.by_spelling.contains_key(&spelling) {
                self.draft.add_symbol(spelling, Origin::Written, span)
            } else {
                self.draft.symbol(spelling, span)
            }
        });
        (*symbol, span)
    }

    fn bison_refuses(&mut self, fault: &str, span: Span, help: &str) {
        if self.flavour.is_none() {
            let warning = Diagnostic::warning("bison-refuses", format!("bison refuses {fault}"));
            self.draft.diagnostics.push(warning.at(span, "").with_help(help));
        }
    }

    fn number(&mut self) -> Option<usize> {
        let Kind::Number(number) = self.peek(0).kind else { return None };
        self.next += 1;
        Some(number)
    }

    fn tag(&mut self) -> Option<String> {
        let Kind::Tag(tag) = self.peek(0).kind else { return None };
        self.next += 1;
        Some(tag.trim().to_owned())
    }

    fn code(&self, span: Span) -> Code {
        Code { text: self.text[span.range()].to_owned(), span }
    }

    fn peek(&self, ahead: usize) -> &Token<'input> {
        &self.tokens[(self.next + ahead).min(self.tokens.len() - 1)]
    }

    fn take(&mut self) -> Span {
        let span = self.peek(0).span;
        self.next += 1;
        span
    }

    fn expected(&self, wanted: &str) -> Box<Diagnostic> {
        cursor::expected(wanted, self.text, self.peek(0).span)
    }
}
