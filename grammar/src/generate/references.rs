//! Finds the `$$`, `$1`, `$name` and their places, such as `@1`, in a Rust action. [`ActionScope`] says what each stands for.

use mini_diagnostic::wording::quoted;

use super::Input;
use crate::notation::code::{Piece, pieces};
use crate::{
    ActionScope, BadReference, Code, Diagnostic, Grammar, RuleId, Span, Symbol, TerminalSet,
};

/// One `$...` or `@...` in an action.
pub(super) struct Reference<'code> {
    /// Where it is in the grammar's text.
    pub(super) span: Span,
    pub(super) is_place: bool,
    /// What follows the sign.
    name: &'code str,
}

impl Reference<'_> {
    /// The `n` of `$n`, or 0 for `$$`.
    pub(super) fn position(&self, scope: &ActionScope<'_>) -> Result<usize, Box<Diagnostic>> {
        scope.position(self.name).map_err(|problem| {
            let sign = if self.is_place { '@' } else { '$' };
            let message = format!("{} {problem}", quoted(&format!("{sign}{}", self.name)));
            Box::new(Diagnostic::error("bad-reference", message).at(self.span, ""))
        })
    }
}

/// The references in `code`, in order.
pub(super) fn find<'code>(code: &'code Code, scope: &ActionScope<'_>) -> Vec<Reference<'code>> {
    let mut references = Vec::new();
    let mut pieces = pieces(&code.text).peekable();
    let mut before = [""; 3];
    while let Some((start, text, _)) = pieces.next() {
        let is_name = |&(_, next, piece): &(usize, &str, Piece)| {
            piece == Piece::Plain
                && next.starts_with(|first: char| first.is_alphanumeric() || "_$".contains(first))
                && (text == "$" || text == "@" && is_place(before, next, scope))
        };
        if let Some((offset, name, _)) = pieces.next_if(is_name) {
            let span = Span::new(start, offset + name.len()).shifted(code.span.start());
            references.push(Reference { span, is_place: text == "@", name });
        }
        if !text.trim().is_empty() {
            before = [before[1], before[2], text];
        }
    }
    references
}

/// Rust has its own uses for `@`: after a name it binds a pattern, and macros name their rules by it.
fn is_place(before: [&str; 3], name: &str, scope: &ActionScope<'_>) -> bool {
    const KEYWORDS: [&str; 7] = ["break", "if", "in", "match", "mut", "return", "while"];
    const PLAIN_MACROS: [&str; 5] = ["assert", "assert_eq", "assert_ne", "dbg", "vec"];
    let is_name = |word: &str| {
        word.ends_with(|last: char| last.is_alphanumeric() || last == '_')
            && !KEYWORDS.contains(&word)
    };
    let is_word = name.starts_with(|first: char| first.is_alphabetic() || first == '_');
    let opens_macro = matches!(before, [called, "!", "(" | "[" | "{"] if is_name(called) && !PLAIN_MACROS.contains(&called));
    let is_symbol = scope.position(name) != Err(BadReference::Unknown);
    name == "$" || !is_name(before[2]) && (!is_word || is_symbol && !opens_macro)
}

/// Whether any action reads a place.
pub(super) fn reads_places(grammar: &Grammar) -> bool {
    grammar.rules().any(|rule| {
        let reads = |code| find(code, &ActionScope::of(grammar, rule)).iter().any(|it| it.is_place);
        grammar[rule].action.as_ref().is_some_and(reads)
    })
}

/// Refuses the references of bison that have no meaning here.
pub(super) fn reject_unsupported(code: &Code) -> Result<(), Box<Diagnostic>> {
    let mut previous = "";
    for (start, text, _) in pieces(&code.text).filter(|(_, text, _)| !text.trim().is_empty()) {
        let (what, help) = match (text, code.text[start + text.len()..].chars().next()) {
            ("$", _) if matches!(previous, "$" | "@") => {
                previous = "$$";
                continue;
            }
            ("$", Some('<')) => {
                ("`$<type>`", "write `$1` or `$$`, and type a mid-rule action as in `<i64>{ ... }`")
            }
            ("$", Some('-')) => {
                ("a value from outside the rule", "pass it through a `%parse-param`")
            }
            ("$", Some('[')) => {
                ("`$[name]`", "label the symbol with a plain name, as in `if-part[test]`")
            }
            _ => {
                previous = text;
                continue;
            }
        };
        let span = Span::new(start, start + 2).shifted(code.span.start());
        let error = Diagnostic::error("bad-reference", format!("{what} is not supported"));
        return Err(Box::new(error.at(span, "").with_help(help)));
    }
    Ok(())
}

/// The terminals whose value some action reads, the default action `$$ = $1` included.
pub(super) fn terminals_read(grammar: &Grammar) -> TerminalSet {
    let read_in = |rule: RuleId| -> Vec<Symbol> {
        let Some(code) = &grammar[rule].action else {
            if let Some((item, _)) = super::lists::item(grammar, grammar[rule].lhs) {
                return vec![item];
            }
            let is_typed = grammar[grammar[rule].lhs].value_type.is_some();
            return grammar[rule].rhs.iter().copied().take(usize::from(is_typed)).collect();
        };
        let scope = ActionScope::of(grammar, rule);
        let positions = find(code, &scope)
            .into_iter()
            .filter(|it| !it.is_place)
            .filter_map(|reference| scope.position(reference.name).ok());
        positions.map(|position| scope.symbol_at(position)).collect()
    };
    TerminalSet::of(grammar, grammar.rules().flat_map(read_in).filter_map(Symbol::terminal))
}

/// `code` with each line's place in the grammar beside it, so that the compiler's messages show it.
pub(super) fn tag_lines(input: &Input<'_>, code: &str, span: Span, indent: usize) -> String {
    let code = code.replace("\r\n", "\n").replace('\r', "\n");
    let mut number = input.lines.line(span.start());
    let (mut tagged, mut line) = (String::new(), String::new());
    for text in pieces(&code).map(|(_, text, _)| text).chain(["\n"]) {
        if text != "\n" {
            line += text;
        } else if !line.trim().is_empty() {
            let kept = if tagged.is_empty() || indent > 0 { line.trim() } else { line.trim_end() };
            tagged += &format!("{:indent$}{kept} // {}:{number}\n", "", input.file_name);
        }
        number += text.matches('\n').count();
        if text == "\n" {
            line.clear();
        }
    }
    tagged
}
