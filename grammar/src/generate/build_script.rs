//! The generator as a Cargo build script calls it.

use std::path::{Path, PathBuf};
use std::{env, fmt, fs};

use mini_diagnostic::Lines;

use super::Generator;
use crate::{Diagnostic, Notation};

/// Why a build script could not make its parser. `Debug` prints it for people, as `main` does.
pub struct BuildError(String);

impl Generator {
    /// Generates a parser from the UTF-8 file `grammar` into Cargo's `OUT_DIR`.
    ///
    /// The parser of `calc.y` is called `calc.y.rs`. The notation follows the file's ending.
    pub fn build(&self, grammar: impl AsRef<Path>) -> Result<(), BuildError> {
        let path = grammar.as_ref();
        // This line is for Cargo, not for the user.
        println!("cargo::rerun-if-changed={}", path.display());
        let failed =
            |path: &Path, error: std::io::Error| BuildError(format!("{}: {error}", path.display()));
        let text = fs::read_to_string(path).map_err(|error| failed(path, error))?;
        let name = path.to_string_lossy();
        let source = self.generate(&name, &text, Notation::of_file(path, &text));
        let source = source.map_err(|errors| BuildError(describe(&errors, &name, &text)))?;
        let folder = env::var_os("OUT_DIR")
            .ok_or_else(|| BuildError("OUT_DIR is not set: call this from build.rs".to_owned()))?;
        let output = PathBuf::from(folder)
            .join(path.file_name().unwrap_or_default())
            .with_added_extension("rs");
        fs::write(&output, source).map_err(|error| failed(&output, error))
    }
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
