//! Every node seen alike, as a head and a row of children, for code that treats all kinds the same.

use std::borrow::Cow;
use std::slice;

use crate::{Kind, Node, print};

impl Node {
    /// The body with which this statement ends, and the keyword that it belongs to.
    #[doc(hidden)]
    pub fn last_body(&self) -> Option<(&'static str, &Node)> {
        match &self.kind {
            Kind::If(parts) => Some(("if", &parts[1])),
            Kind::IfElse(parts) => Some(("else", &parts[2])),
            Kind::While(parts) => Some(("while", &parts[1])),
            Kind::For(parts) => Some(("for", &parts[3])),
            _ => None,
        }
    }

    /// The word or operator that names the node in an S-expression; for a leaf, its text.
    pub fn head(&self) -> Cow<'_, str> {
        Cow::Borrowed(match &self.kind {
            Kind::Int(value) => return value.to_string().into(),
            Kind::Str(text) => return print::string_literal(text).into(),
            Kind::Name { text, .. } => text,
            Kind::Unary(operator, _) => operator.head(),
            Kind::Binary(operator, _) => operator.symbol(),
            Kind::Assign(_) => "=",
            Kind::Index(_) => "index",
            Kind::Call(_) => "call",
            Kind::Read(_) => "read",
            Kind::Print(_) => "print",
            Kind::If(_) | Kind::IfElse(_) => "if",
            Kind::While(_) => "while",
            Kind::Do(_) => "do",
            Kind::For(_) => "for",
            Kind::Empty => "()",
            Kind::Var(_) => "var",
            Kind::Array(_) => "array",
            Kind::Return(_) => "return",
            Kind::Break => "break",
            Kind::Continue => "continue",
            Kind::Seq(_) => "seq",
            Kind::Define(_) => "define",
        })
    }

    /// The name of the function that this node calls or defines.
    pub fn function_name(&self) -> Option<&str> {
        match &self.kind {
            Kind::Call(call) => Some(&call.name),
            Kind::Define(define) => Some(&define.head.name),
            _ => None,
        }
    }

    /// The head, and after it the function's name if there is one.
    #[doc(hidden)]
    pub fn label(&self) -> Cow<'_, str> {
        match self.function_name() {
            Some(name) => format!("{} {name}", self.head()).into(),
            None => self.head(),
        }
    }

    /// Whether the node is printed without parentheses of its own.
    #[inline]
    pub(crate) fn is_atom(&self) -> bool {
        matches!(self.kind, Kind::Int(_) | Kind::Str(_) | Kind::Name { .. } | Kind::Empty)
    }

    /// The children, in source order.
    pub fn children(&self) -> impl DoubleEndedIterator<Item = &Node> + Clone {
        let (row, last): (&[Node], Option<&Node>) = match &self.kind {
            Kind::Int(_) | Kind::Str(_) | Kind::Name { .. } => (&[], None),
            Kind::Empty | Kind::Break | Kind::Continue => (&[], None),
            Kind::Unary(_, operand) => (slice::from_ref(operand), None),
            Kind::Read(operand) | Kind::Return(operand) => (&[], operand.as_deref()),
            Kind::Binary(_, pair)
            | Kind::Assign(pair)
            | Kind::Index(pair)
            | Kind::Array(pair)
            | Kind::If(pair)
            | Kind::While(pair)
            | Kind::Do(pair) => (&pair[..], None),
            Kind::IfElse(parts) => (&parts[..], None),
            Kind::For(parts) => (&parts[..], None),
            Kind::Print(items) | Kind::Var(items) | Kind::Seq(items) => (items, None),
            Kind::Call(call) => (&call.arguments, None),
            Kind::Define(define) => (&define.head.arguments, Some(&define.body)),
        };
        row.iter().chain(last)
    }

    /// The children, in source order, for changing.
    pub fn children_mut(&mut self) -> impl Iterator<Item = &mut Node> {
        let (row, last): (&mut [Node], Option<&mut Node>) = match &mut self.kind {
            Kind::Int(_) | Kind::Str(_) | Kind::Name { .. } => (&mut [], None),
            Kind::Empty | Kind::Break | Kind::Continue => (&mut [], None),
            Kind::Unary(_, operand) => (slice::from_mut(operand), None),
            Kind::Read(operand) | Kind::Return(operand) => (&mut [], operand.as_deref_mut()),
            Kind::Binary(_, pair)
            | Kind::Assign(pair)
            | Kind::Index(pair)
            | Kind::Array(pair)
            | Kind::If(pair)
            | Kind::While(pair)
            | Kind::Do(pair) => (&mut pair[..], None),
            Kind::IfElse(parts) => (&mut parts[..], None),
            Kind::For(parts) => (&mut parts[..], None),
            Kind::Print(items) | Kind::Var(items) | Kind::Seq(items) => (items, None),
            Kind::Call(call) => (&mut call.arguments, None),
            Kind::Define(define) => (&mut define.head.arguments, Some(&mut define.body)),
        };
        row.iter_mut().chain(last)
    }

    /// This node and all below it, parents first, each with its distance from this node.
    pub fn preorder(&self) -> impl Iterator<Item = (usize, &Node)> {
        let mut pending = vec![(0, self)];
        std::iter::from_fn(move || {
            let (depth, node) = pending.pop()?;
            pending.extend(node.children().rev().map(|child| (depth + 1, child)));
            Some((depth, node))
        })
    }

    /// Moves every span, as if the source had `distance` more bytes in front.
    pub fn shift(&mut self, distance: usize) {
        let mut pending = vec![self];
        while let Some(node) = pending.pop() {
            node.span = node.span.shifted(distance);
            match &mut node.kind {
                Kind::Call(call) => call.name_span = call.name_span.shifted(distance),
                Kind::Define(define) => {
                    define.head.name_span = define.head.name_span.shifted(distance);
                }
                _ => {}
            }
            pending.extend(node.children_mut());
        }
    }
}
