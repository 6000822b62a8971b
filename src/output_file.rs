//! `-o FILE`: where a command puts the document that it makes.
//!
//! An ordinary file is written beside its place and then renamed into it, so it is whole, old or
//! new, whenever the work is cut short. A device or a pipe is written directly.

use std::fs::{self, File};
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};

use mini_diagnostic::Diagnostic;

use crate::console::Console;
use crate::source::Source;
use crate::status::{Outcome, Status};

/// The option that names the file for a command's result.
#[derive(Debug, clap::Args)]
#[group(skip)]
pub struct Output {
    /// The file to write, or `-` for standard output [default: standard output]
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

impl Output {
    /// Writes `text` where the user asked, unless that is the file of one of the `inputs`.
    pub fn write(&self, text: &str, inputs: &[&Source], console: &mut Console) -> Outcome {
        let Some(path) = self.output.as_deref().filter(|path| path.as_os_str() != "-") else {
            return console.print(text);
        };
        let name = path.display().to_string();
        let cannot_write =
            |code, cause: &str| Diagnostic::error(code, format!("cannot write `{name}`: {cause}"));
        let error = if inputs.iter().any(|input| is_file_of(input, path)) {
            cannot_write("output-is-input", "it is an input of this command")
                .with_help("give `-o` another name")
        } else {
            match save(path, text) {
                Ok(()) => return Ok(()),
                Err(error) => match error.kind() {
                    ErrorKind::BrokenPipe => return Ok(()),
                    _ => cannot_write("unwritable-file", &cause(&error)),
                },
            }
        };
        Err(console.fail(Status::Usage, error, &Source::new(name, "")))
    }
}

fn cause(error: &io::Error) -> String {
    match error.kind() {
        ErrorKind::NotFound => "its folder does not exist".to_owned(),
        ErrorKind::IsADirectory => "it is a folder".to_owned(),
        ErrorKind::PermissionDenied => "it or its folder is read-only".to_owned(),
        _ => error.to_string(),
    }
}

/// A second hard link counts as another file: renaming over it leaves the first as it was.
fn is_file_of(input: &Source, output: &Path) -> bool {
    // Where the system has this link, it leads to the file in `< FILE`.
    let input = input.path().unwrap_or(Path::new("/dev/stdin"));
    let both = (fs::canonicalize(input), fs::canonicalize(output));
    matches!(both, (Ok(input), Ok(output)) if input == output && input.is_file())
}

fn save(path: &Path, text: &str) -> io::Result<()> {
    match fs::metadata(path) {
        Ok(old) if old.is_dir() => Err(ErrorKind::IsADirectory.into()),
        Ok(old) if old.is_file() => {
            // Renaming asks only for the folder's permission, so ask for the file's.
            if old.permissions().readonly() {
                return Err(ErrorKind::PermissionDenied.into());
            }
            File::options().write(true).open(path)?;
            // Renaming over a symbolic link would replace the link.
            replace(&fs::canonicalize(path)?, text, Some(old.permissions()))
        }
        // Windows has no metadata for `NUL`, but does not call it missing.
        Err(error) if error.kind() == ErrorKind::NotFound && !path.is_symlink() => {
            replace(path, text, None)
        }
        _ => fs::write(path, text),
    }
}

fn replace(path: &Path, text: &str, permissions: Option<fs::Permissions>) -> io::Result<()> {
    // Opened in the ordinary way, so that a new file is not private as temporary files are.
    let folder = path.parent().unwrap_or(Path::new("."));
    let mut file = tempfile::Builder::new().make_in(folder, |path| File::create_new(path))?;
    if let Some(permissions) = permissions {
        file.as_file().set_permissions(permissions)?;
    }
    file.write_all(text.as_bytes())?;
    file.as_file().sync_all()?;
    file.persist(path)?;
    Ok(())
}
