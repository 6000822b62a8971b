//! Reads one action as a tree template, such as `(if $2 (seq $4...))`.

use std::num::NonZeroUsize;

use mini_ast::{BinaryOp, Kind, Span};
use mini_diagnostic::Diagnostic;
use mini_diagnostic::wording::{counted, nearest, quoted};
use mini_grammar::{ActionScope, BadReference, Code};
use mini_lexer::{Lexer, TokenKind, explain_invalid, literal};

use super::shapes::{Head, Slot};

const DEEPEST: usize = 100;

#[derive(Debug)]
pub(super) struct Template {
    pub(super) form: Form,
    /// Where it is in the grammar's text.
    pub(super) span: Span,
}

#[derive(Debug)]
pub(super) enum Form {
    /// `$n` or `$name`
    Value(Reference),
    /// `$n...` or `$name...`
    Splice(Reference),
    /// An integer, a name or a string.
    Atom(Kind),
    Node(Head, Vec<Template>),
    /// `($2 $1 $3)`: an infix operator that is the text of a symbol. The list says which text is which.
    Operation(Reference, Vec<(String, Head)>, Vec<Template>),
}

/// A symbol of the rule's right side.
#[derive(Debug)]
pub(super) struct Reference {
    /// Counted from 0.
    pub(super) index: usize,
    /// What follows the `$`.
    pub(super) name: String,
}

impl Template {
    /// `$1`, which is what a rule with no action gives.
    pub(super) fn first_symbol(span: Span) -> Self {
        Self { form: Form::Value(Reference::at(0)), span }
    }

    /// For a rule of `x+` with `length` symbols: the items so far, if any, and the last symbol.
    pub(super) fn list(length: usize, span: Span) -> Self {
        let before = (length > 1).then(|| Form::Splice(Reference::at(0)));
        let forms = before.into_iter().chain([Form::Value(Reference::at(length - 1))]);
        Self { form: Form::Node(Head::List, forms.map(|form| Self { form, span }).collect()), span }
    }
}

impl Reference {
    fn at(index: usize) -> Self {
        Self { index, name: (index + 1).to_string() }
    }
}

pub(super) fn read(code: &Code, scope: ActionScope<'_>) -> Result<Template, Box<Diagnostic>> {
    let mut reader = Reader { code, scope, position: 0 };
    let template = reader.template(Slot::Anything, 0)?;
    reader.skip_blanks();
    if reader.rest().is_empty() {
        return Ok(template);
    }
    let start = reader.position;
    reader.position = code.text.trim_end().len();
    Err(reader.error("an action holds one template, but more follows".to_owned(), start))
}

pub(super) fn error(message: String, span: Span) -> Box<Diagnostic> {
    Box::new(Diagnostic::error("bad-template", message).at(span, ""))
}

struct Reader<'code> {
    code: &'code Code,
    scope: ActionScope<'code>,
    position: usize,
}

impl<'code> Reader<'code> {
    // template ::= "$" ( NUMBER | NAME ) [ "..." ] | INT | IDENT | STRING
    //            | "(" [ head | "$" NUMBER ] { template } ")"
    fn template(&mut self, slot: Slot, depth: usize) -> Result<Template, Box<Diagnostic>> {
        self.skip_blanks();
        let start = self.position;
        let form = match self.rest().chars().next() {
            None | Some(')') => {
                return Err(with_example(self.error("expected a tree template".to_owned(), start)));
            }
            Some('(') if depth == DEEPEST => {
                return Err(self.error(format!("a template may nest {DEEPEST} deep"), start));
            }
            Some('(') => self.node(slot, depth)?,
            Some('$') => self.reference()?,
            Some(_) => self.atom()?,
        };
        Ok(Template { form, span: self.since(start) })
    }

    fn node(&mut self, slot: Slot, depth: usize) -> Result<Form, Box<Diagnostic>> {
        let open = self.position;
        self.position += 1;
        let operator = self.operator(slot)?;
        let head = if operator.is_some() { Head::Binary(BinaryOp::Add) } else { self.head(slot)? };
        let mut children: Vec<Template> = Vec::new();
        loop {
            self.skip_blanks();
            if self.rest().starts_with(')') {
                self.position += 1;
                return Ok(match operator {
                    Some(symbol) => Form::Operation(symbol, Vec::new(), children),
                    None => Form::Node(head, children),
                });
            } else if self.rest().is_empty() {
                self.position = open + 1;
                return Err(self.error("this `(` is never closed".to_owned(), open));
            }
            children.push(self.template(head.slot(children.len()), depth + 1)?);
        }
    }

    /// Takes the `$2` of `($2 $1 $3)`.
    fn operator(&mut self, slot: Slot) -> Result<Option<Reference>, Box<Diagnostic>> {
        self.skip_blanks();
        let start = self.position;
        if slot != Slot::Parameters
            && self.rest().starts_with('$')
            && let Form::Value(symbol) = self.reference()?
        {
            return Ok(Some(symbol));
        }
        self.position = start;
        Ok(None)
    }

    /// Parameters, `()` and a list that starts with a splice have no head.
    fn head(&mut self, slot: Slot) -> Result<Head, Box<Diagnostic>> {
        self.skip_blanks();
        let start = self.position;
        let word = self.word();
        if word != "list"
            && (slot == Slot::Parameters
                || self.code.text[start..].starts_with(')')
                || word.starts_with('$') && word.ends_with("..."))
        {
            self.position = start;
            return Ok(Head::List);
        }
        Head::all().find(|&(name, _)| name == word).map(|(_, head)| head).ok_or_else(|| {
            let names = || Head::all().map(|(name, _)| name);
            let help = match nearest(word, names().filter(|_| word.len() > 2)) {
                Some(near) => format!("did you mean `{near}`?"),
                None => format!(
                    "a node starts with one of: {}",
                    names().collect::<Vec<&str>>().join(" ")
                ),
            };
            Box::new(
                self.error(format!("{} is not a node of mini's tree", quoted(word)), start)
                    .with_help(help),
            )
        })
    }

    fn reference(&mut self) -> Result<Form, Box<Diagnostic>> {
        let start = self.position;
        let word = self.word();
        let written = word.strip_suffix("...").unwrap_or(word);
        let name = match written[1..].parse::<NonZeroUsize>() {
            Ok(number) => number.to_string(),
            Err(_) if written[1..].starts_with(is_name_start) => written[1..].to_owned(),
            Err(_) => {
                let message =
                    format!("{} is neither `$n` nor `$n...`, with n from 1", quoted(word));
                return Err(with_example(self.error(message, start)));
            }
        };
        let problem = match self.scope.position(&name) {
            Ok(0) => "is the left side, whose value this template gives".to_owned(),
            Ok(position) => {
                let reference = Reference { index: position - 1, name };
                let form = if word == written { Form::Value } else { Form::Splice };
                return Ok(form(reference));
            }
            Err(BadReference::OutOfRange(count)) => {
                format!("is out of range: this rule has {}", counted(count, "symbol"))
            }
            Err(problem) => problem.to_string(),
        };
        Err(self.error(format!("{} {problem}", quoted(&format!("${name}"))), start))
    }

    fn atom(&mut self) -> Result<Form, Box<Diagnostic>> {
        let (start, text) = (self.position, self.code.text.as_str());
        let is_negative = self
            .rest()
            .strip_prefix('-')
            .is_some_and(|rest| rest.starts_with(|digit: char| digit.is_ascii_digit()));
        let token = Lexer::starting_at(text, start + usize::from(is_negative)).next_token();
        self.position = token.span.end().max(start);
        let kind = match token.kind {
            TokenKind::Int => Kind::Int(
                literal::integer(token.text(text)).unwrap_or(0) * if is_negative { -1 } else { 1 },
            ),
            TokenKind::String => {
                Kind::Str(literal::string(token.text(text)).unwrap_or_default().into())
            }
            kind if kind == TokenKind::Ident || kind.is_keyword() => Kind::name(token.text(text)),
            TokenKind::Invalid => {
                return Err(Box::new(
                    explain_invalid(text, token.span).shifted(self.code.span.start()),
                ));
            }
            _ => {
                return Err(with_example(self.error(
                    format!("{} cannot stand here", quoted(&text[start..self.position])),
                    start,
                )));
            }
        };
        Ok(Form::Atom(kind))
    }

    fn word(&mut self) -> &'code str {
        let word = self
            .rest()
            .split(|next: char| next.is_whitespace() || "()\"".contains(next))
            .next()
            .unwrap_or_default();
        self.position += word.len();
        word
    }

    /// Skips comments too.
    fn skip_blanks(&mut self) {
        let mut tokens = Lexer::starting_at(&self.code.text, self.position);
        self.position = tokens.next().map_or(self.code.text.len(), |token| token.span.start());
    }

    fn rest(&self) -> &'code str {
        &self.code.text[self.position..]
    }

    fn since(&self, start: usize) -> Span {
        Span::new(start, self.position).shifted(self.code.span.start())
    }

    fn error(&self, message: String, start: usize) -> Box<Diagnostic> {
        error(message, self.since(start))
    }
}

fn is_name_start(first: char) -> bool {
    first.is_alphabetic() || first == '_'
}

fn with_example(mut error: Box<Diagnostic>) -> Box<Diagnostic> {
    error.help = Some(
        "an action is a tree as `mini ast --format sexpr` prints it, as in `{ (+ $1 $3) }`"
            .to_owned(),
    );
    error
}
