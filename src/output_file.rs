//! `-o FILE`: where a command puts the document that it makes.
//!
//! An ordinary file is replaced atomically. A device or a pipe is written directly.

use std::fs::{self, File};
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};

use mini_diagnostic::Diagnostic;

use crate::atomic_file;
use crate::console::Console;
use crate::source::{Source, is_standard_input};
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
    /// Writes `text` where the user asked, unless that is one of the `inputs`.
    pub fn write(&self, text: &str, inputs: &[Option<&Path>], console: &mut Console) -> Outcome {
        let Some(path) = self.output.as_deref().filter(|path| path.as_os_str() != "-") else {
            return console.print(text);
        };
        let name = path.display().to_string();
        let cannot_write =
            |code, cause: &str| Diagnostic::error(code, format!("cannot write `{name}`: {cause}"));
        let error = if inputs.iter().flatten().any(|input| is_same_file(input, path)) {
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

/// Why a file cannot be written, in the user's terms.
pub fn cause(error: &io::Error) -> String {
    match error.kind() {
        ErrorKind::NotFound => "its folder does not exist".to_owned(),
        ErrorKind::IsADirectory => "it is a folder".to_owned(),
        ErrorKind::PermissionDenied => "it or its folder is read-only".to_owned(),
        _ => error.to_string(),
    }
}

/// A second hard link counts as another file: renaming over it leaves the first as it was.
fn is_same_file(input: &Path, output: &Path) -> bool {
    // Where the system has this link, it leads to the file in `< FILE`.
    let input = if is_standard_input(input) { Path::new("/dev/stdin") } else { input };
    let both = (fs::canonicalize(input), fs::canonicalize(output));
    matches!(both, (Ok(input), Ok(output)) if input == output && input.is_file())
}

/// Such as `NUL`, whose metadata cannot be trusted. Its full path is `\\.\NUL`, with no file name.
fn is_windows_device(path: &Path) -> bool {
    let is_device =
        |full: PathBuf| full.file_name().is_none() && full.to_string_lossy().starts_with(r"\\.\");
    cfg!(windows) && std::path::absolute(path).is_ok_and(is_device)
}

fn save(path: &Path, text: &str) -> io::Result<()> {
    // A device need not take being truncated.
    let write_directly = || File::options().write(true).open(path)?.write_all(text.as_bytes());
    match fs::metadata(path) {
        _ if is_windows_device(path) => write_directly(),
        Ok(old) if old.is_dir() => Err(ErrorKind::IsADirectory.into()),
        Ok(old) if old.is_file() => atomic_file::replace(path, text.as_bytes()),
        Err(error) if error.kind() == ErrorKind::NotFound => match fs::read_link(path) {
            // A loop of links is another kind of error, so this ends.
            Ok(target) => save(&path.with_file_name("").join(target), text),
            Err(_) => atomic_file::create(path, text.as_bytes()),
        },
        _ => write_directly(),
    }
}
