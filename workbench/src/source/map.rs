//! From an offset in a span to a file, a line and a column.
//!
//! Several sources can share one range of offsets: each has a base, by which its trees and
//! diagnostics have been shifted. A source's lines are found only when a place in it is asked for.

use std::cell::OnceCell;
use std::fmt;

use mini_diagnostic::Lines;

use super::Source;

/// The sources that spans may point into.
#[derive(Debug, Default)]
pub struct SourceMap<'source> {
    sources: Vec<MappedSource<'source>>,
    /// The source that a diagnostic with no place is about.
    current: Option<&'source Source>,
}

#[derive(Debug)]
struct MappedSource<'source> {
    base: usize,
    source: &'source Source,
    lines: OnceCell<Lines<'source>>,
}

/// A point in one source. It displays as `FILE:LINE:COLUMN`.
#[derive(Clone, Copy, Debug)]
pub struct Place<'map> {
    pub source: &'map Source,
    pub lines: &'map Lines<'map>,
    /// Bytes from the start of this source, at a character boundary.
    pub offset: usize,
    pub line: usize,
    pub column: usize,
}

impl<'source> SourceMap<'source> {
    /// A map of sources with their bases. Each base must lie past the end of the source before,
    /// since a span may point just after the last character.
    pub fn new(sources: impl IntoIterator<Item = (usize, &'source Source)>) -> Self {
        let mapped = |(base, source)| MappedSource { base, source, lines: OnceCell::new() };
        let sources = Vec::from_iter(sources.into_iter().map(mapped));
        Self { current: sources.last().map(|last| last.source), sources }
    }

    /// A map in which each source starts one byte after the one before. The first is the main one.
    pub(crate) fn in_a_row(sources: impl Iterator<Item = &'source Source>) -> Self {
        let mut next = 0;
        let map = Self::new(sources.map(|source| {
            let base = next;
            next += source.text.len() + 1;
            (base, source)
        }));
        Self { current: map.sources.first().map(|first| first.source), ..map }
    }

    /// A map of one source.
    pub fn of(source: &'source Source) -> Self {
        Self::new([(0, source)])
    }

    /// Where `offset` is.
    pub(crate) fn place(&self, offset: usize) -> Option<Place<'_>> {
        let MappedSource { base, source, lines } =
            self.sources.iter().rfind(|it| it.base <= offset)?;
        let lines = lines.get_or_init(|| Lines::new(&source.text));
        let offset = source.text.floor_char_boundary(offset - base);
        let (line, column) = lines.position(offset);
        Some(Place { source, lines, offset, line, column })
    }

    /// The source that a diagnostic with no place is about.
    pub(crate) fn current(&self) -> Option<&Source> {
        self.current
    }
}

impl fmt::Display for Place<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}:{}:{}", self.source.name, self.line, self.column)
    }
}
