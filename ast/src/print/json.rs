//! `{"kind":"+","span":[0,5],"children":[...]}`

use std::fmt::Write;

use serde_json::Value;

use crate::{Kind, Node, with_stack};

/// The tree as JSON on one line.
///
/// Each node has a `kind` and a `span` of UTF-8 byte offsets. An `int` or a `string` has a `value`;
/// a `name`, a `call` or a `define` has a `name`; every inner node has `children`.
pub fn json(node: &Node) -> String {
    let mut text = String::new();
    write_node(node, &mut text);
    text
}

// Only leaves go through `Value`, which recurses without a stack check.
fn write_node(node: &Node, text: &mut String) {
    let _ = match &node.kind {
        Kind::Int(value) => write!(text, r#"{{"kind":"int","value":{value}"#),
        Kind::Str(value) => write!(text, r#"{{"kind":"string","value":{}"#, Value::from(&**value)),
        Kind::Name { text: name, .. } => {
            write!(text, r#"{{"kind":"name","name":{}"#, Value::from(&**name))
        }
        Kind::Empty => write!(text, r#"{{"kind":"empty""#),
        _ => write!(text, r#"{{"kind":"{}""#, node.head()),
    };
    if let Some(name) = node.function_name() {
        let _ = write!(text, r#","name":{}"#, Value::from(name));
    }
    let _ = write!(text, r#","span":[{},{}]"#, node.span.start(), node.span.end());
    if !node.is_atom() {
        text.push_str(r#","children":["#);
        for (index, child) in node.children().enumerate() {
            text.push_str(if index > 0 { "," } else { "" });
            with_stack(|| write_node(child, text));
        }
        text.push(']');
    }
    text.push('}');
}
