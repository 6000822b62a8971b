//! A grammar's text together with those of the files that it names, in one range of offsets.

use std::borrow::Cow;
use std::ops::Range;

use super::ebnf::relatives::antlr;
use crate::{Diagnostic, Grammar, Notation, Span, Style};

const MOST_FILES: usize = 100;

/// A file that an ANTLR grammar needs. Its name is that of its grammar, without `.g4`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum NamedFile {
    /// The lexer grammar of a parser grammar, which `tokenVocab` names.
    Lexer(String),
    /// A grammar that is imported.
    Import(String),
}

pub(super) struct Files<'text> {
    /// All the texts, with a line feed between two.
    pub(super) text: Cow<'text, str>,
    /// The grammar's own comes first, and each file is followed by those that it imports.
    pub(super) parts: Vec<Range<usize>>,
    /// The files that were not found, each with the position of its name.
    pub(super) missing: Vec<(NamedFile, Span)>,
}

impl NamedFile {
    /// The grammar's name.
    pub fn name(&self) -> &str {
        let (Self::Lexer(name) | Self::Import(name)) = self;
        name
    }
}

impl Grammar {
    /// As [`read_in`](Self::read_in), where `find` gives the text of each file that the grammar names.
    ///
    /// Spans count on through those texts, in the order in which they were found. Each text starts
    /// one byte after the end of the one before.
    pub fn read_with_files(
        text: &str,
        notation: Notation,
        style: &Style,
        find: &mut dyn FnMut(&NamedFile) -> Option<String>,
    ) -> Result<Self, Vec<Diagnostic>> {
        notation.read_files(&Files::gather(text, notation, find), style, &[])
    }
}

impl<'text> Files<'text> {
    /// `text`, with none of the files that it names.
    pub(super) fn alone(text: &'text str, notation: Notation) -> Self {
        Self::gather(text, notation, &mut |_| None)
    }

    fn gather(
        text: &'text str,
        notation: Notation,
        find: &mut dyn FnMut(&NamedFile) -> Option<String>,
    ) -> Self {
        let mut files = Self { text: text.into(), parts: Vec::new(), missing: Vec::new() };
        let (mut pending, mut seen) = (files.add_part(0, notation), Vec::new());
        while let Some((file, span)) = pending.pop() {
            if seen.contains(&file) {
                continue;
            }
            seen.push(file.clone());
            match (seen.len() <= MOST_FILES).then(|| find(&file)).flatten() {
                Some(found) => {
                    let start = files.text.len() + 1;
                    files.text.to_mut().extend(["\n", &found]);
                    // As in ANTLR, only the first file's `tokenVocab` counts.
                    let named = files.add_part(start, notation).into_iter();
                    pending.extend(named.filter(|(file, _)| matches!(file, NamedFile::Import(_))));
                }
                None => files.missing.push((file, span)),
            }
        }
        files
    }

    /// Makes a part of the text from `start` on. It gives the files that this names, the first one last.
    fn add_part(&mut self, start: usize, notation: Notation) -> Vec<(NamedFile, Span)> {
        self.parts.push(start..self.text.len());
        let mut named = match notation {
            Notation::Antlr => antlr::named_files(&self.text, start),
            _ => Vec::new(),
        };
        named.truncate(MOST_FILES + 1);
        named.reverse();
        named
    }
}
