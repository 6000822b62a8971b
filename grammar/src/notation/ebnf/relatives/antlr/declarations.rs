//! The top level of ANTLR's files: headers, options, modes, and each rule up to its colon.

use rustc_hash::FxHashMap;

use super::super::is_token_name;
use super::super::scanner::Scanner;
use super::lexer_rule::LexerRule;
use super::parser_rule::{self, TokenSet};
use crate::approximation::Scope;
use crate::notation::Read;
use crate::notation::cursor::Cursor;
use crate::notation::draft::{Draft, Spelling};
use crate::notation::ebnf::token::{Kind, Token};
use crate::notation::files::NamedFile;
use crate::runtime::INITIAL;
use crate::scanner::expression::Case;
use crate::{Notation, Span, Style};

/// What all the files of a grammar declare, besides the parser rules.
#[derive(Default)]
pub(super) struct Declarations<'text> {
    pub(super) lexer_rules: Vec<LexerRule<'text>>,
    pub(super) token_sets: Vec<TokenSet>,
    /// The modes after the default one.
    pub(super) modes: Vec<&'text str>,
    /// The names in `tokens { }`.
    pub(super) token_names: Vec<&'text str>,
    pub(super) ignores_case: bool,
    /// Whether the first file is a `parser grammar`, whose literals must come from its lexer.
    pub(super) is_parser_only: bool,
    /// Whether the first file has `tokenVocab`.
    has_vocabulary: bool,
    /// The file whose options hold for the lexer, once that is known.
    lexer_file: Option<usize>,
    named_files: Vec<(NamedFile, Span)>,
    /// The file that defines each rule. A later one, which is imported, cannot replace it.
    owners: FxHashMap<&'text str, usize>,
    /// How many files have been started.
    file: usize,
    mode: usize,
    is_fragment: bool,
}

/// The files that the text from `start` on names, in the order in which their rules count.
pub(in crate::notation) fn named_files(text: &str, start: usize) -> Vec<(NamedFile, Span)> {
    let mut draft = Draft::new(Notation::Antlr, Style::default());
    let (mut scanner, mut file) = (Scanner::new(text, &mut draft), Declarations::default());
    scanner.cursor.position = scanner.cursor.position.max(start);
    file.start_file();
    // An error is reported when the file is read in full.
    while !file.are_named_files_known()
        && scanner.advance().is_ok_and(|has_more| has_more)
        && file.declaration(&mut scanner).is_ok()
    {}
    let needs_lexer = file.is_parser_only || file.has_vocabulary && file.lexer_rules.is_empty();
    let (mut named, mut lexers): (Vec<_>, Vec<_>) =
        file.named_files.into_iter().partition(|(it, _)| matches!(it, NamedFile::Import(_)));
    named.extend(lexers.pop().filter(|_| needs_lexer));
    named
}

impl<'text> Declarations<'text> {
    pub(super) fn start_file(&mut self) {
        (self.file, self.mode) = (self.file + 1, INITIAL);
    }

    /// They are all named before the first rule. But in a combined grammar, `tokenVocab` names the
    /// lexer only if there is no lexer rule.
    fn are_named_files_known(&self) -> bool {
        let may_need_lexer =
            self.has_vocabulary && !self.is_parser_only && self.lexer_rules.is_empty();
        !self.owners.is_empty() && !may_need_lexer
    }

    /// Takes one thing at the top level of a file.
    pub(super) fn declaration(&mut self, scanner: &mut Scanner<'text, '_>) -> Read<()> {
        if scanner.at("@") {
            let name = scanner.cursor.eat_while(|next| next != '{');
            if name.trim_end().ends_with("members") {
                target_code(scanner, None);
            }
            return scanner.skip_action().map(drop);
        }
        let (word, span) = (scanner.word(), scanner.span());
        match word {
            "" => return Err(scanner.expected("a rule's name")),
            "public" | "private" | "protected" if is_before_name(scanner) => {}
            "lexer" if self.has_vocabulary || self.is_parser_only => {
                if self.lexer_file.is_none() && self.lexer_rules.is_empty() {
                    (self.lexer_file, self.ignores_case) = (Some(self.file), false);
                }
            }
            "lexer" => {}
            "parser" => self.is_parser_only |= self.file == 1,
            "fragment" => self.is_fragment = true,
            "grammar" => {
                // Without `tokenVocab`, the lexer has the usual name, or else `--lexer` gives it.
                let (name, span) = name(scanner)?;
                let lexer = format!("{}Lexer", name.trim_end_matches("Parser"));
                self.named_files.push((NamedFile::Lexer(lexer), span));
                end_of_declaration(scanner)?;
            }
            "import" => self.imports(scanner)?,
            "mode" => {
                let mode = name(scanner)?.0;
                self.modes.extend(self.mode_named(mode).is_none().then_some(mode));
                self.mode = self.mode_named(mode).unwrap_or(INITIAL);
                end_of_declaration(scanner)?;
            }
            "catch" | "finally" => {
                target_code(scanner, None);
                scanner.advance()?;
                scanner.skip_arguments()?;
                scanner.skip_action()?;
            }
            "options" if scanner.eat("{")? => self.grammar_options(scanner)?,
            "tokens" | "channels" if scanner.eat("{")? => {
                while !scanner.eat("}")? {
                    let name = name(scanner)?.0;
                    self.token_names.extend((word == "tokens").then_some(name));
                    _ = scanner.eat(",")? || scanner.eat(";")?;
                }
            }
            _ => self.rule(scanner, word, span)?,
        }
        Ok(())
    }

    pub(super) fn mode_named(&self, name: &str) -> Option<usize> {
        let declared = self.modes.iter().position(|&mode| mode == name).map(|index| index + 1);
        let numbered = name.parse().ok().filter(|&number| number <= self.modes.len());
        declared.or(numbered).or((name == "DEFAULT_MODE").then_some(INITIAL))
    }

    fn imports(&mut self, scanner: &mut Scanner<'text, '_>) -> Read<()> {
        loop {
            let first = name(scanner)?;
            let (name, span) = if scanner.eat("=")? { name(scanner)? } else { first };
            self.named_files.push((NamedFile::Import(name.to_owned()), span));
            if !scanner.eat(",")? {
                return end_of_declaration(scanner);
            }
        }
    }

    fn grammar_options(&mut self, scanner: &mut Scanner<'text, '_>) -> Read<()> {
        for (key, value, span) in options(scanner)? {
            match key {
                "tokenVocab" if self.file == 1 => {
                    self.has_vocabulary = true;
                    self.named_files.push((NamedFile::Lexer(value.to_owned()), span));
                }
                "caseInsensitive" if self.lexer_file.unwrap_or(1) == self.file => {
                    self.ignores_case = value == "true";
                }
                "superClass" => {
                    let help = "its methods may change the tokens, or report errors";
                    scanner.approximate_at(
                        span,
                        Scope::Tokens,
                        "the code of `superClass` is not run",
                        help,
                    );
                }
                _ => {}
            }
        }
        Ok(())
    }

    /// Takes all of a rule after its name.
    fn rule(&mut self, scanner: &mut Scanner<'text, '_>, name: &'text str, span: Span) -> Read<()> {
        let (first, approximations) = (scanner.tokens.len(), scanner.draft.approximations.len());
        let is_fragment = std::mem::take(&mut self.is_fragment);
        let is_replaced = *self.owners.entry(name).or_insert(self.file) != self.file;
        scanner.tokens.push(Token { kind: Kind::Symbol(Spelling::Name(name.to_owned())), span });
        let own_case = head(scanner, name)?;
        let case = Case::ignored_if(own_case.unwrap_or(self.ignores_case));
        scanner.push(Kind::Arrow);
        if is_token_name(name) {
            let mut rule = LexerRule::new(name, span, (!is_fragment).then_some(self.mode));
            rule.has_options = own_case.is_some();
            body(scanner, |scanner| rule.element(scanner, case))?;
            rule.tokens = scanner.tokens.split_off(first);
            self.lexer_rules.extend((!is_replaced).then_some(rule));
        } else {
            body(scanner, |scanner| parser_rule::element(scanner, &mut self.token_sets))?;
        }
        if is_replaced {
            scanner.tokens.truncate(first);
            scanner.draft.approximations.truncate(approximations);
        }
        Ok(())
    }
}

/// Takes what stands between a rule's name and its colon, and gives its `caseInsensitive`.
fn head(scanner: &mut Scanner<'_, '_>, rule: &str) -> Read<Option<bool>> {
    let mut ignores_case = None;
    while !scanner.eat(":")? {
        let before: Cursor<'_> = scanner.cursor;
        if scanner.at("[") {
            scanner.skip_arguments()?;
            continue;
        }
        match (scanner.cursor.eat("@"), scanner.word()) {
            (true, _) => {
                target_code(scanner, Some(rule));
                scanner.skip_action()?;
            }
            (_, "throws") => _ = scanner.cursor.eat_while(|next| !":@[".contains(next)),
            (_, "returns" | "locals") => {}
            (_, "options") if scanner.eat("{")? => {
                let option = options(scanner)?.into_iter().find(|it| it.0 == "caseInsensitive");
                ignores_case = option.map(|(_, value, _)| value == "true");
            }
            _ => {
                scanner.cursor = before;
                return Err(scanner.expected("`:` after a rule's name"));
            }
        }
    }
    Ok(ignores_case)
}

fn body<'text, 'draft>(
    scanner: &mut Scanner<'text, 'draft>,
    mut element: impl FnMut(&mut Scanner<'text, 'draft>) -> Read<()>,
) -> Read<()> {
    while !scanner.eat(";")? {
        let last = scanner.tokens.last().map(|token| &token.kind);
        // A group may start with options and a colon.
        if matches!(last, Some(Kind::Open(..))) && scanner.skip_group_options()? {
            continue;
        } else if scanner.cursor.peek().is_none() || scanner.at(":") {
            return Err(scanner.expected("`;` at the end of the rule"));
        }
        element(scanner)?;
    }
    scanner.push(Kind::Terminator);
    Ok(())
}

impl Scanner<'_, '_> {
    fn skip_group_options(&mut self) -> Read<bool> {
        let before = self.cursor;
        if self.word() == "options" && self.eat("{")? {
            return options(self).map(|_| true);
        }
        self.cursor = before;
        self.from = before.position;
        Ok(self.cursor.eat(":"))
    }
}

/// Takes `key = value;` up to the closing brace. It gives each key and value, and where the value is.
fn options<'text>(scanner: &mut Scanner<'text, '_>) -> Read<Vec<(&'text str, &'text str, Span)>> {
    let mut options = Vec::new();
    while !scanner.eat("}")? {
        let key = name(scanner)?.0;
        if !scanner.eat("=")? {
            return Err(scanner.expected("`=` after an option's name"));
        }
        scanner.skip_action()?;
        let value = scanner.cursor.eat_while(|next| !next.is_whitespace() && !";}".contains(next));
        options.push((key, value.trim_matches('\''), scanner.span()));
        scanner.eat(";")?;
    }
    Ok(options)
}

pub(super) fn name<'text>(scanner: &mut Scanner<'text, '_>) -> Read<(&'text str, Span)> {
    scanner.advance()?;
    match scanner.word() {
        "" => Err(scanner.expected("a name")),
        name => Ok((name, scanner.span())),
    }
}

fn is_before_name(scanner: &Scanner<'_, '_>) -> bool {
    scanner.cursor.rest().trim_start().starts_with(char::is_alphabetic)
}

fn end_of_declaration(scanner: &mut Scanner<'_, '_>) -> Read<()> {
    if scanner.eat(";")? { Ok(()) } else { Err(scanner.expected("`;`")) }
}

/// Records that the code here is not run. It matters only if the `rule` that has it does.
pub(super) fn target_code(scanner: &mut Scanner<'_, '_>, rule: Option<&str>) {
    let help = "it may change the tokens, or report errors";
    let message = "code in the target language is not run";
    let approximation =
        crate::Approximation::new(Scope::Tokens, scanner.first_line(), message, help);
    scanner.draft.approximations.push((rule.map(String::from), approximation));
}
