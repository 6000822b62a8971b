//! Automata that read one character of a set, byte by byte. All sets share their equal parts.

use std::ops::RangeInclusive;

use regex_syntax::hir::ClassUnicode;
use regex_syntax::utf8::{Utf8Range, Utf8Sequence, Utf8Sequences};
use rustc_hash::FxHashMap;

/// The node that is reached when the character is complete.
pub(super) const DONE: u32 = 0;

type Edges = Vec<(RangeInclusive<u8>, u32)>;

#[derive(Debug)]
pub(super) struct Decoders {
    pub(super) nodes: Vec<Edges>,
    by_edges: FxHashMap<Edges, u32>,
    by_set: FxHashMap<Vec<(char, char)>, u32>,
}

impl Decoders {
    pub(super) fn new() -> Self {
        Self { nodes: vec![Vec::new()], by_edges: Default::default(), by_set: Default::default() }
    }

    /// The node that reads a character of `set`.
    pub(super) fn of_set(&mut self, set: &ClassUnicode) -> u32 {
        let ranges = Vec::from_iter(set.iter().map(|range| (range.start(), range.end())));
        if let Some(&known) = self.by_set.get(&ranges) {
            return known;
        }
        let encodings = ranges.iter().flat_map(|&(first, last)| Utf8Sequences::new(first, last));
        let encodings = Vec::from_iter(encodings);
        let node = self.of_encodings(&Vec::from_iter(encodings.iter().map(Utf8Sequence::as_slice)));
        self.by_set.insert(ranges, node);
        node
    }

    /// The encodings are sorted, and any two of them start with the same range or with disjoint ones.
    fn of_encodings(&mut self, encodings: &[&[Utf8Range]]) -> u32 {
        if let [[]] = encodings {
            return DONE;
        }
        let edge = |group: &[&[Utf8Range]]| {
            let rests = Vec::from_iter(group.iter().map(|encoding| &encoding[1..]));
            (group[0][0].start..=group[0][0].end, self.of_encodings(&rests))
        };
        let edges: Edges = encodings.chunk_by(|one, other| one[0] == other[0]).map(edge).collect();
        *self.by_edges.entry(edges).or_insert_with_key(|edges| {
            self.nodes.push(edges.clone());
            self.nodes.len() as u32 - 1
        })
    }
}
