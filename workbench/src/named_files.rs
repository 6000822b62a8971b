//! Reads a grammar together with the files that it names, as ANTLR's `import` and `tokenVocab` do.

use mini_diagnostic::Diagnostic;
use mini_grammar::{Grammar, NamedFile, Notation, Style};

use crate::{Host, Source, SourceMap};

/// The files besides a grammar's own that its spans may point into.
#[derive(Default)]
pub struct NamedFiles(pub Vec<Source>);

impl NamedFiles {
    /// If `lexer` is an ANTLR file and the grammar names a lexer, it is taken for that.
    pub fn read(
        &mut self,
        source: &Source,
        (notation, style): (Notation, &Style),
        lexer: &mut Option<Source>,
        host: &mut dyn Host,
    ) -> Result<Grammar, Vec<Diagnostic>> {
        Grammar::read_with_files(&source.text, notation, style, &mut |file| {
            let is_antlr =
                |it: &mut Source| Notation::of_file(it.name.as_ref(), &it.text) == Notation::Antlr;
            let given = lexer.take_if(|it| matches!(file, NamedFile::Lexer(_)) && is_antlr(it));
            let found =
                given.or_else(|| host.read_beside(source, &format!("{}.g4", file.name())))?;
            self.0.push(found);
            self.0.last().map(|found| found.text.clone())
        })
    }

    /// The map of `source` and these files. A diagnostic without a position is about `source`.
    pub fn map<'all>(&'all self, source: &'all Source) -> SourceMap<'all> {
        SourceMap::in_a_row([source].into_iter().chain(&self.0))
    }
}
