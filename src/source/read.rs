//! From a path to a source, or to a message that says what is in the way.

use std::fs::File;
use std::io::{self, ErrorKind, Read};
use std::path::Path;

use mini_diagnostic::Diagnostic;

use super::{Source, is_standard_input};
use crate::console::Console;
use crate::status::{Outcome, Status};
use crate::wildcards;

/// The most bytes in a source. It keeps offsets within 32 bits, and ends an endless stream.
const SIZE_LIMIT: u64 = 64 << 20;

/// Reads a file, or standard input for `-`. If it cannot be read, tells the user why.
pub fn read(path: &Path, console: &mut Console) -> Outcome<Source> {
    let name = if is_standard_input(path) { "<stdin>".into() } else { path.to_string_lossy() };
    let bytes = whole_file(path, &name)
        .map_err(|error| console.fail(Status::Usage, *error, &Source::new(&*name, "")))?;
    let mut source = Source::decode(&name, bytes, console.options().encoding, console)?;
    source.path = (!is_standard_input(path)).then(|| path.into());
    Ok(source)
}

fn whole_file(path: &Path, name: &str) -> Result<Vec<u8>, Box<Diagnostic>> {
    let refusal =
        |code, cause: &str| Diagnostic::error(code, format!("cannot read `{name}`: {cause}"));
    let bytes = bytes(path).map_err(|error| match error.kind() {
        // Systems differ in the error they give for a folder.
        _ if path.is_dir() => {
            refusal("unreadable-file", "it is a folder").with_help("name a file inside it")
        }
        _ if wildcards::is_pattern(path) => refusal("unreadable-file", "there is no such file")
            .with_help("`*` and `?` match names only where a command takes several files"),
        ErrorKind::NotFound => refusal("unreadable-file", "there is no such file"),
        ErrorKind::PermissionDenied => refusal("unreadable-file", "permission is denied"),
        _ => refusal("unreadable-file", &error.to_string()),
    })?;
    if bytes.len() as u64 > SIZE_LIMIT {
        let cause = format!("it is larger than the limit of {} MiB", SIZE_LIMIT >> 20);
        return Err(refusal("file-too-large", &cause).into());
    }
    Ok(bytes)
}

/// The file's bytes, up to one past the limit.
fn bytes(path: &Path) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    if is_standard_input(path) {
        io::stdin().take(SIZE_LIMIT + 1).read_to_end(&mut bytes)?;
    } else {
        let file = File::open(path)?;
        bytes.reserve(file.metadata().map_or(0, |data| data.len().min(SIZE_LIMIT)) as usize + 1);
        file.take(SIZE_LIMIT + 1).read_to_end(&mut bytes)?;
    }
    Ok(bytes)
}
