//! A parse tree as text. Neither form recurses, and both grow linearly with the tree.

use mini_ast::print::Outline;
use mini_grammar::Grammar;
use mini_grammar::feature::{Tree, TreeNode, Walker};
use serde_json::Value;

use super::Token;

/// Whether two trees of one input apply the same rules.
pub fn is_same(one: &Tree<Token>, other: &Tree<Token>) -> bool {
    one.preorder().map(TreeNode::rule).eq(other.preorder().map(TreeNode::rule))
}

/// One node a line. An empty rule gets the leaf `ε`.
/// A token's part of `text` follows its terminal, where the two differ.
pub fn outline(grammar: &Grammar, tree: &Tree<Token>, text: &str) -> String {
    let mut outline = Outline::default();
    for node in tree.preorder() {
        let children = node.children().len();
        let is_empty_rule = children == 0 && node.rule().is_some();
        let name = grammar.name(node.symbol(grammar));
        let label = match node.token().and_then(|(_, span)| text.get(span.range())) {
            Some(written) if written != name => &format!("{name} {written}"),
            _ => name,
        };
        outline.add(label, children + usize::from(is_empty_rule));
        if is_empty_rule {
            outline.add("ε", 0);
        }
    }
    outline.finish()
}

/// `{"symbol":"F","rule":6,"children":[{"symbol":"id"}]}`
pub fn json(grammar: &Grammar, tree: &Tree<Token>) -> String {
    let mut writer = JsonWriter { grammar, text: String::new() };
    tree.walk(&mut writer);
    writer.text
}

struct JsonWriter<'grammar> {
    grammar: &'grammar Grammar,
    text: String,
}

impl Walker<Token> for JsonWriter<'_> {
    fn enter(&mut self, node: TreeNode<'_, Token>) {
        let symbol = Value::from(self.grammar.name(node.symbol(self.grammar)));
        self.text += &format!(r#"{{"symbol":{symbol}"#);
        if let Some(rule) = node.rule() {
            self.text += &format!(r#","rule":{rule},"children":["#);
        }
    }

    fn between(&mut self, _: TreeNode<'_, Token>, _: usize) {
        self.text.push(',');
    }

    fn leave(&mut self, node: TreeNode<'_, Token>) {
        self.text += if node.rule().is_some() { "]}" } else { "}" };
    }
}
