//! `(+ 1 (* 2 x))`

use crate::{Kind, Node, with_stack};

/// The tree as an S-expression on one line.
pub fn sexpr(node: &Node) -> String {
    let mut text = String::new();
    write_node(node, &mut text);
    text
}

fn write_node(node: &Node, text: &mut String) {
    if node.is_atom() {
        return text.push_str(&node.head());
    }
    text.push('(');
    text.push_str(&node.label());
    with_stack(|| match &node.kind {
        Kind::Define(define) => {
            text.push_str(" (");
            for (index, parameter) in define.head.arguments.iter().enumerate() {
                text.push_str(if index > 0 { " " } else { "" });
                write_node(parameter, text);
            }
            text.push_str(") ");
            write_node(&define.body, text);
        }
        _ => node.children().for_each(|child| {
            text.push(' ');
            write_node(child, text);
        }),
    });
    text.push(')');
}
