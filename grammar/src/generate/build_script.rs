//! The generator as a Cargo build script calls it.

use std::path::{Path, PathBuf};
use std::{env, fmt, fs};

use mini_diagnostic::Lines;
use mini_diagnostic::wording::visible;

use super::Generator;
use crate::text::Lexicon;
use crate::{Diagnostic, Grammar, Notation};

/// Why a build script could not make its parser. `Debug` prints it for people, as `main` does.
pub struct BuildError(String);

impl Generator {
    /// Generates a parser from the UTF-8 file `grammar` into Cargo's `OUT_DIR`.
    ///
    /// The parser of `calc.y` is called `calc.y.rs`. The notation follows the file's ending.
    /// Cargo shows the warnings that came up while reading.
    pub fn build(&self, grammar: impl AsRef<Path>) -> Result<(), BuildError> {
        self.build_from(grammar.as_ref(), None)
    }

    /// As [`build`](Self::build), with the scanner of the flex, JFlex or grmtools file `lexer`.
    pub fn build_with_lexer(
        &self,
        grammar: impl AsRef<Path>,
        lexer: impl AsRef<Path>,
    ) -> Result<(), BuildError> {
        self.build_from(grammar.as_ref(), Some(lexer.as_ref()))
    }

    fn build_from(&self, path: &Path, lexer: Option<&Path>) -> Result<(), BuildError> {
        let file = File::read(path)?;
        let refused = |errors: Vec<Diagnostic>| file.refuse(&errors);
        let notation = Notation::detect(path, &file.text).map_err(|error| refused(vec![*error]))?;
        let grammar = Grammar::read(&file.text, notation).map_err(refused)?;
        file.warn(grammar.notable_remarks());
        let read_lexer = |path: &Path| {
            let file = File::read(path)?;
            let lexicon =
                Lexicon::of_scanner_file(&grammar, &file.text).map_err(|it| file.refuse(&it))?;
            file.warn(lexicon.warnings());
            Ok(lexicon)
        };
        let lexer = lexer.map(read_lexer).transpose()?;
        let (source, warnings) = self
            .generate_with(&grammar, &file.name, &file.text, lexer.as_ref())
            .map_err(refused)?;
        file.warn(&warnings);
        let folder = env::var_os("OUT_DIR")
            .ok_or_else(|| BuildError("OUT_DIR is not set: call this from build.rs".to_owned()))?;
        let output = PathBuf::from(folder)
            .join(path.file_name().unwrap_or_default())
            .with_added_extension("rs");
        fs::write(&output, source).map_err(|error| failed(&output, error))
    }
}

struct File {
    name: String,
    text: String,
}

/// What a build script prints is for Cargo, one instruction to a line.
impl File {
    fn read(path: &Path) -> Result<Self, BuildError> {
        let name = visible(&path.to_string_lossy()).into_owned();
        println!("cargo::rerun-if-changed={name}");
        Ok(Self { name, text: fs::read_to_string(path).map_err(|error| failed(path, error))? })
    }

    fn warn(&self, remarks: &[Diagnostic]) {
        let lines = Lines::new(&self.text);
        for remark in remarks.iter().filter(|remark| Generator::heeds(remark)) {
            let line = remark.span.map_or(1, |span| lines.line(span.start()));
            println!("cargo::warning={}:{line}: {}", self.name, visible(&remark.message));
        }
    }

    fn refuse(&self, errors: &[Diagnostic]) -> BuildError {
        BuildError(describe(errors, &self.name, &self.text))
    }
}

fn failed(path: &Path, error: std::io::Error) -> BuildError {
    BuildError(format!("{}: {error}", path.display()))
}

fn describe(diagnostics: &[Diagnostic], file_name: &str, text: &str) -> String {
    let lines = Lines::new(text);
    let mut report = vec![format!("no parser can be generated from {file_name}")];
    for diagnostic in diagnostics {
        report.push(diagnostic.to_string());
        for label in &diagnostic.labels {
            let (line, column) = lines.position(label.span.start());
            report.push(format!("  {file_name}:{line}:{column}: {}", label.text));
        }
        report.extend(
            diagnostic
                .notes
                .iter()
                .filter(|note| note.span.is_none())
                .map(|note| format!("  {}", note.text)),
        );
        report.extend(diagnostic.help.iter().map(|help| format!("  help: {help}")));
    }
    report.join("\n")
}

impl fmt::Display for BuildError {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.0)
    }
}

impl fmt::Debug for BuildError {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, formatter)
    }
}

impl std::error::Error for BuildError {}
