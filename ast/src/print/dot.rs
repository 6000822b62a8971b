//! A graph for Graphviz.

use std::fmt::Write;

use mini_diagnostic::wording::dot_label;

use crate::Node;

/// The tree in the DOT language.
pub fn dot(root: &Node) -> String {
    let mut text = String::from("digraph ast {\n  ordering=out;\n  node [fontname=monospace];\n");
    let mut ancestors: Vec<usize> = Vec::new();
    for (number, (depth, node)) in root.preorder().enumerate() {
        let shape = if node.is_atom() { "box" } else { "ellipse" };
        let _ =
            writeln!(text, "  n{number} [shape={shape}, label=\"{}\"];", dot_label(&node.label()));
        ancestors.truncate(depth);
        if let Some(parent) = ancestors.last() {
            let _ = writeln!(text, "  n{parent} -> n{number};");
        }
        ancestors.push(number);
    }
    text + "}\n"
}
