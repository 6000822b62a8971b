//! The `$$`, `$1` and `$name` in an action, and what each stands for.

use mini_diagnostic::wording::{counted, quoted};

use super::Input;
use crate::notation::code::{Piece, pieces};
use crate::{Code, Diagnostic, Grammar, Origin, Rule, RuleId, Span, Symbol, TerminalSet};

/// One `$...` in an action.
pub(super) struct Reference<'code> {
    /// Where it is in the grammar's text.
    pub(super) span: Span,
    /// What follows the `$`.
    name: &'code str,
}

/// The symbols that an action can refer to: those of its rule that come before it.
pub(super) struct Scope<'grammar> {
    pub(super) symbols: &'grammar [Symbol],
    labels: &'grammar [(usize, String)],
    grammar: &'grammar Grammar,
    own: &'grammar Rule,
}

impl<'grammar> Scope<'grammar> {
    pub(super) fn of(grammar: &'grammar Grammar, rule: RuleId) -> Self {
        let own = &grammar[rule];
        // The rule of a mid-rule action comes shortly before the rule that it stands in.
        let host = grammar.rules[rule.index()..]
            .iter()
            .find(|host| grammar[host.lhs].origin != Origin::MidRuleAction);
        let host = host.unwrap_or(own);
        let in_middle = grammar[own.lhs].origin == Origin::MidRuleAction;
        let length = host.rhs.iter().position(|&symbol| in_middle && symbol == own.lhs.into());
        Self {
            symbols: &host.rhs[..length.unwrap_or(host.rhs.len())],
            labels: &host.labels,
            grammar,
            own,
        }
    }

    /// The `n` of `$n`, or 0 for `$$`.
    pub(super) fn position(&self, reference: &Reference<'_>) -> Result<usize, Box<Diagnostic>> {
        let name = reference.name;
        let error = |problem: String| {
            let message = format!("{} {problem}", quoted(&format!("${name}")));
            Box::new(Diagnostic::error("bad-reference", message).at(reference.span, ""))
        };
        if name == "$" {
            return Ok(0);
        }
        if name.bytes().all(|byte| byte.is_ascii_digit()) {
            let in_range =
                name.parse().ok().filter(|number| (1..=self.symbols.len()).contains(number));
            let count = counted(self.symbols.len(), "symbol");
            return in_range
                .ok_or_else(|| error(format!("is out of range: this action follows {count}")));
        }
        let mut matches =
            (0..=self.symbols.len()).filter(|&position| self.name_at(position) == name);
        match (matches.next(), matches.next()) {
            (Some(only), None) => Ok(only),
            (None, _) => Err(error("names no symbol of this rule".to_owned())),
            _ => Err(error("could mean several symbols; label one, as in `expr[left]`".to_owned())),
        }
    }

    pub(super) fn symbol_at(&self, position: usize) -> Symbol {
        position.checked_sub(1).map_or(self.own.lhs.into(), |index| self.symbols[index])
    }

    fn name_at(&self, position: usize) -> &str {
        let label = self.labels.iter().find(|(labelled, _)| *labelled == position);
        label.map_or(self.grammar.name(self.symbol_at(position)), |(_, label)| label)
    }
}

/// The references in `code`, in order.
pub(super) fn find(code: &Code) -> Vec<Reference<'_>> {
    let mut references = Vec::new();
    let mut pieces = pieces(&code.text).peekable();
    while let Some((start, text, _)) = pieces.next() {
        let is_name = |&(_, next, piece): &(usize, &str, Piece)| {
            piece == Piece::Plain
                && next.starts_with(|first: char| first.is_alphanumeric() || "_$".contains(first))
        };
        if text == "$"
            && let Some((offset, name, _)) = pieces.next_if(is_name)
        {
            let span = Span::new(start, offset + name.len()).shifted(code.span.start());
            references.push(Reference { span, name });
        }
    }
    references
}

/// Refuses the references of bison that have no meaning here.
pub(super) fn reject_unsupported(code: &Code) -> Result<(), Box<Diagnostic>> {
    let mut previous = "";
    for (start, text, _) in pieces(&code.text).filter(|(_, text, _)| !text.trim().is_empty()) {
        let (what, help) = match (text, code.text[start + text.len()..].chars().next()) {
            ("$", _) if previous == "$" => {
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
            // After a name, `@` binds a Rust pattern.
            ("@", Some('$' | '0'..='9')) if !previous.ends_with(char::is_alphanumeric) => {
                ("a location such as `@1`", "keep the place in the token's value")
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
            let is_typed = grammar[grammar[rule].lhs].value_type.is_some();
            return grammar[rule].rhs.iter().copied().take(usize::from(is_typed)).collect();
        };
        let scope = Scope::of(grammar, rule);
        let positions =
            find(code).into_iter().filter_map(|reference| scope.position(&reference).ok());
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
