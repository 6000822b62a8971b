//! Finds which of some names stand at the start of an input.

use rustc_hash::FxHashMap;

/// Names, each with a value.
#[derive(Clone, Debug)]
pub(super) struct Trie<Value> {
    /// From a node, by a character, to a node. The root is node 0.
    edges: FxHashMap<(usize, char), usize>,
    values: Vec<Option<Value>>,
}

impl<Value> Trie<Value> {
    pub(super) fn new() -> Self {
        Self { edges: FxHashMap::default(), values: vec![None] }
    }

    /// Adds a name, unless it has a value already.
    pub(super) fn insert(&mut self, name: &str, value: Value) {
        let mut node = 0;
        for character in name.chars() {
            node = *self.edges.entry((node, character)).or_insert_with(|| {
                self.values.push(None);
                self.values.len() - 1
            });
        }
        self.values[node].get_or_insert(value);
    }

    /// The length and the value of each name that `input` starts with, the shortest first.
    pub(super) fn prefixes(&self, input: &str) -> impl Iterator<Item = (usize, &Value)> {
        let mut node = 0;
        let path = input.char_indices().map_while(move |(offset, character)| {
            node = *self.edges.get(&(node, character))?;
            Some((offset + character.len_utf8(), node))
        });
        path.filter_map(|(end, node)| Some((end, self.values[node].as_ref()?)))
    }
}
