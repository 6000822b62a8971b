//! From what a draft says of its tokens, and of what was left out, to the grammar's typed values.

use regex_syntax::ParserBuilder;
use rustc_hash::FxHashSet;

use super::draft::{Draft, Spelling, SymbolRef};
use super::token_patterns::PatternLine;
use crate::approximation::Scope;
use crate::runtime::Returned;
use crate::scanner::expression::Case;
use crate::scanner::{Expression, Origin, Rule};
use crate::vocabulary::{Comment, Vocabulary};
use crate::{Approximation, Code, Diagnostic, Directive, Symbol, TerminalId};

/// No more names without rules than this get a warning.
const MOST_UNDEFINED: usize = 5;

impl Draft {
    /// Adds a rule for the scanner. If it has a `token`, it returns that.
    pub(super) fn add_token_rule(&mut self, token: Option<SymbolRef>, rule: Rule) {
        self.token_rules.push((token, rule));
    }

    /// The same for tokens that are known by their names. One that the rules do not use is left out.
    pub(super) fn add_named_token_rules(&mut self, rules: Vec<(String, Rule)>) {
        for (name, rule) in rules {
            let spellings = [Spelling::Name(name.clone()), Spelling::Angle(name)];
            let symbols =
                Vec::from_iter(spellings.iter().filter_map(|it| self.by_spelling.get(it)));
            symbols.iter().for_each(|&&symbol| self.symbols[symbol].is_token = true);
            self.token_rules.extend(symbols.first().map(|&&symbol| (Some(symbol), rule)));
        }
    }

    /// Gives the `%token` and `%skip` lines their rules, before any that the reader has made.
    pub(super) fn add_pattern_lines(&mut self) {
        let (mut directives, mut rules) = (Vec::new(), Vec::new());
        for line in std::mem::take(&mut self.pattern_lines) {
            let PatternLine { directive, name, value_type, pattern } = line;
            let mut arguments = Vec::new();
            let token = name.map(|(spelling, span)| {
                arguments.push(Code { text: spelling.text().to_owned(), span });
                // In yacc, the rules may have the token in single quotes.
                let character = Spelling::Character(spelling.text().to_owned());
                let is_character =
                    spelling.is_literal() && self.by_spelling.contains_key(&character);
                let token = self.symbol(if is_character { character } else { spelling }, span);
                self.entry(token).is_token = true;
                self.entry(token).value_type = value_type.or(self.entry(token).value_type.take());
                token
            });
            let expression = line_expression(&pattern).unwrap_or_else(|error| {
                self.vocabulary.errors.push(*error);
                Expression::choice(Vec::new())
            });
            rules.push((
                token,
                Rule::new(expression, Origin::Line(pattern.text.clone()), pattern.span),
            ));
            // The scanner does not need these, but `Grammar::directives` lists them.
            let name = if token.is_some() { "pattern" } else { "skip" }.to_owned();
            arguments.push(pattern);
            directives.push(Directive { name, arguments, span: directive });
        }
        self.directives.splice(0..0, directives);
        self.token_rules.splice(0..0, rules);
    }

    /// `ids` has the symbol that each of the draft's has become.
    pub(super) fn take_vocabulary(&mut self, ids: &[Symbol]) -> Vocabulary {
        let mut vocabulary = std::mem::take(&mut self.vocabulary);
        for (token, mut rule) in self.token_rules.drain(..) {
            if let Some(token) = token {
                rule.returned =
                    Returned::Token(ids[token].terminal().unwrap_or(TerminalId::UNKNOWN));
            }
            vocabulary.specification.rules.push(rule);
        }
        for directive in &self.directives {
            match directive.name.as_str() {
                "comment" => add_comment(&mut vocabulary, directive),
                "ignore-case" => vocabulary.case = Case::Ignored,
                _ => {}
            }
        }
        vocabulary
    }

    /// Warns of names without rules. In another tool's file, each may be defined somewhere else.
    pub(super) fn add_undefined(&mut self, warnings: Vec<Diagnostic>) {
        for warning in warnings.into_iter().take(MOST_UNDEFINED) {
            let name = self.symbols.iter().find(|it| Some(it.span) == warning.span);
            let name = name.map(|entry| entry.spelling.text().to_owned());
            self.approximations.push((name, Approximation { warning, scope: Scope::Rules }));
        }
    }

    /// The first approximation of each kind that can matter from `start` on. The first of each kind
    /// that changes any rule is also a remark.
    pub(super) fn take_approximations(&mut self, start: SymbolRef) -> Vec<Approximation> {
        let reachable = self.reachable_from(start);
        let is_reached = |name: String| {
            self.by_spelling.get(&Spelling::Name(name)).is_none_or(|&symbol| reachable[symbol])
        };
        let (mut kept, mut kept_kinds, mut remarked) =
            (Vec::new(), FxHashSet::default(), FxHashSet::default());
        for (owner, approximation) in std::mem::take(&mut self.approximations) {
            let warning = &approximation.warning;
            if matches!(approximation.scope, Scope::Rules)
                && remarked.insert(warning.message.clone())
            {
                self.diagnostics.push(warning.clone());
            }
            if owner.is_none_or(is_reached) && kept_kinds.insert(warning.message.clone()) {
                kept.push(approximation);
            }
        }
        kept
    }

    fn reachable_from(&self, start: SymbolRef) -> Vec<bool> {
        let mut successors = vec![Vec::new(); self.symbols.len()];
        self.rules.iter().for_each(|rule| successors[rule.lhs].extend(&rule.rhs));
        let (mut reachable, mut pending) = (vec![false; self.symbols.len()], vec![start]);
        while let Some(symbol) = pending.pop() {
            reachable[symbol] = true;
            pending.append(&mut successors[symbol]);
        }
        reachable
    }
}

fn line_expression(pattern: &Code) -> Result<Expression, Box<Diagnostic>> {
    let expression = Expression::parse(&pattern.text, pattern.span, &ParserBuilder::new())?;
    if !expression.matches_empty() {
        return Ok(expression);
    }
    let error = Diagnostic::error("empty-pattern", "this pattern matches the empty string");
    let help = "a token has at least one character; `+` may be meant in place of `*`";
    Err(Box::new(error.at(pattern.span, "").with_help(help)))
}

fn add_comment(vocabulary: &mut Vocabulary, directive: &Directive) {
    let texts = Vec::from_iter(directive.arguments.iter().map(|argument| argument.text.clone()));
    if matches!(texts.len(), 1 | 2)
        && texts.iter().all(|text| !text.is_empty())
        && vocabulary.comments.iter().all(|earlier| earlier.opener != texts[0])
    {
        let (opener, closer) = (texts[0].clone(), texts.get(1).cloned());
        return vocabulary.comments.push(Comment { opener, closer, span: directive.span });
    }
    let message =
        "`%comment` takes a new opening text and, if it does not end with its line, a closing one";
    let error = Diagnostic::error("bad-comment", message).at(directive.span, "");
    vocabulary.errors.push(error.with_help("write `%comment \"#\"` or `%comment \"{\" \"}\"`"));
}
