//! Code that is allowed, but is probably not what its writer meant.

use mini_ast::{Call, Kind, Node, Span, Text, UnaryOp};
use mini_diagnostic::Diagnostic;
use mini_diagnostic::wording::quoted;

use super::{Checker, keywords};
use crate::help::HelpInMini;
use crate::runtime::memory::{number_in, slot_of_global};

/// Where a global is used.
pub(super) struct GlobalUse {
    /// The one function that mentions it, if nothing else does.
    only_in: Option<u32>,
    first_assignment: Option<Span>,
}

impl Checker<'_> {
    /// `if (x = 1)`. As in C, a second pair of parentheses says that it is meant.
    pub(super) fn warn_of_assignment(&mut self, condition: &Node) {
        if let Kind::Assign(parts) = &condition.kind
            && condition.span.start() == parts[0].span.start()
        {
            self.report.warning(condition.span, |span| {
                Diagnostic::warning("assignment-in-condition", "this condition is an assignment")
                    .at(span, "`=` changes the left side")
                    .with_help_using(
                        &["=="],
                        "to compare, write `==`; to assign, add a pair of parentheses",
                    )
            });
        }
    }

    /// `for (...; ...; ++i)`, which parses as two signs and so never ends.
    pub(super) fn warn_of_increment(&mut self, step: &Node) {
        if let Kind::Unary(sign @ (UnaryOp::Pos | UnaryOp::Neg), inner) = &step.kind
            && let Kind::Unary(second, operand) = &inner.kind
            && second == sign
            && matches!(operand.kind, Kind::Name { .. } | Kind::Index(_))
        {
            self.report.warning(step.span, |span| {
                let sign = sign.symbol();
                let (name, tokens): (&str, &[_]) = match &operand.kind {
                    Kind::Name { text, .. } => (text, &[]),
                    _ => ("a[i]", &["["]),
                };
                let help = format!("write {}", quoted(&format!("{name} = {name} {sign} 1")));
                Diagnostic::warning("increment", format!("mini has no `{sign}{sign}`"))
                    .at(span, "these are two signs, which change nothing")
                    .with_help_using(tokens, help)
            });
        }
    }

    /// `main(void) { ... }`, which has a parameter and so is never called.
    pub(super) fn warn_of_void(&mut self, head: &Call) {
        if let [Node { kind: Kind::Name { text, .. }, span, .. }] = &*head.arguments
            && text == "void"
        {
            self.report.warning(*span, |span| {
                Diagnostic::warning("type-name", "mini has no `void`")
                    .at(span, "this is a parameter named `void`")
                    .with_help("for a function without parameters, leave the parentheses empty")
            });
        }
    }

    /// `while (x); { ... }`
    pub(super) fn warn_of_stray_semicolons(&mut self, statements: &[Node]) {
        for [statement, next] in statements.array_windows() {
            if matches!(next.kind, Kind::Seq(_))
                && !is_semicolon(next)
                && let Some((keyword, body)) = last_body(statement)
                && is_semicolon(body)
            {
                self.report.warning(body.span, |span| {
                    let message = format!("this `;` is the whole body of the `{keyword}`");
                    Diagnostic::warning("empty-body", message)
                        .at(span, format!("the `{keyword}` ends here"))
                        .with_help_using(
                            &[";"],
                            "remove the `;` to make the block after it the body",
                        )
                });
            }
        }
    }

    /// `whlie (x) { ... }`
    pub(super) fn warn_of_misspelt_keywords(&mut self) {
        for ((_, name), signature) in self.symbols.function_names.iter().zip(&self.signatures) {
            if let Some(signature) = signature
                && let Some(span) = signature.name_span
                && signature.has_valid_head
                && !signature.is_called
                && let Some(keyword) = keywords::resembled_by(name)
            {
                self.report.warning(span, |span| {
                    let name = quoted(name);
                    let message = format!("this defines a function {name}, which is never called");
                    let warning = Diagnostic::warning("misspelt-keyword", message);
                    keywords::suggest(keyword, warning.at(span, "nearly a keyword"))
                });
            }
        }
    }

    /// The slot of a global, whose mention is recorded.
    pub(super) fn global(&mut self, name: &Text) -> u32 {
        let number = self.symbols.global_names.intern(name);
        let here = self.context.function;
        if let Some(position) = (number as usize).checked_sub(self.old_globals) {
            match self.new_globals.get_mut(position) {
                Some(global) => global.only_in = global.only_in.filter(|&it| Some(it) == here),
                None => self.new_globals.push(GlobalUse { only_in: here, first_assignment: None }),
            }
        }
        slot_of_global(number)
    }

    pub(super) fn global_assigned(&mut self, slot: u32, span: Span) {
        let position = (number_in(slot) as usize).checked_sub(self.old_globals);
        if let Some(global) = position.and_then(|position| self.new_globals.get_mut(position)) {
            global.first_assignment.get_or_insert(span);
        }
    }

    /// `f() { i = 0; ... }` where nothing else mentions `i`.
    pub(super) fn warn_of_missing_vars(&mut self) {
        for (number, global) in (self.old_globals as u32..).zip(&self.new_globals) {
            if let Some(function) = global.only_in
                && let Some(span) = global.first_assignment
                && self.signatures[function as usize].as_ref().is_some_and(|it| it.has_valid_head)
            {
                self.report.warning(span, |span| {
                    let name = quoted(self.symbols.global_names.name(number));
                    let function = quoted(self.symbols.function_names.name(function));
                    let message = format!("{name} is a global, but only {function} uses it");
                    Diagnostic::warning("missing-var", message)
                        .at(span, "all calls share this variable")
                        .with_help_using(
                            &["var"],
                            format!("declare {name} with `var` to make it a local"),
                        )
                });
            }
        }
    }
}

/// Whether `node` is a lone `;`, which differs from `{}` only in its length.
fn is_semicolon(node: &Node) -> bool {
    matches!(&node.kind, Kind::Seq(items) if items.is_empty()) && node.span.range().len() == 1
}

/// The innermost body with which `statement` ends, and the keyword that it belongs to.
fn last_body(statement: &Node) -> Option<(&'static str, &Node)> {
    std::iter::successors(statement.last_body(), |&(_, outer)| outer.last_body()).last()
}
