//! One node a line, with branches drawn to its children.

use std::fmt::Write;

use mini_diagnostic::wording::visible;

use crate::Node;

/// The tree drawn for a terminal.
pub fn outline(root: &Node) -> String {
    let mut outline = Outline::default();
    for (_, node) in root.preorder() {
        outline.add(&node.label(), node.children().count());
    }
    outline.finish()
}

/// Draws any tree whose nodes are given in preorder.
///
/// Past 40 levels a line states its depth instead, so that a tall tree gives linear output.
#[derive(Debug, Default)]
#[doc(hidden)]
pub struct Outline {
    text: String,
    /// For each ancestor of the next node, how many children are still to be drawn.
    children_to_come: Vec<usize>,
}

impl Outline {
    const DEEPEST_DRAWN: usize = 40;

    /// Adds the next node.
    pub fn add(&mut self, label: &str, children: usize) {
        while self.children_to_come.pop_if(|count| *count == 0).is_some() {}
        let depth = self.children_to_come.len();
        if let Some((siblings, ancestors)) = self.children_to_come.split_last_mut() {
            *siblings -= 1;
            for &count in ancestors.iter().take(Self::DEEPEST_DRAWN - 1) {
                self.text.push_str(if count > 0 { "│  " } else { "   " });
            }
            self.text.push_str(if *siblings > 0 { "├─ " } else { "└─ " });
        }
        if depth > Self::DEEPEST_DRAWN {
            let _ = write!(self.text, "[depth {depth}] ");
        }
        let _ = writeln!(self.text, "{}", visible(label));
        self.children_to_come.push(children);
    }

    /// The drawing.
    pub fn finish(self) -> String {
        self.text
    }
}
