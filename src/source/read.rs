//! From a path to bytes, and from bytes to text.

use std::fs::File;
use std::io::{self, ErrorKind, Read};
use std::path::Path;

use mini_diagnostic::{Diagnostic, Lines};

/// The most bytes in a source. It keeps offsets within 32 bits, and ends an endless stream.
const SIZE_LIMIT: u64 = 64 << 20;

/// The text of the file at `path`, which messages call `name`.
pub(super) fn text(path: &Path, name: &str) -> Result<String, Box<Diagnostic>> {
    let refusal =
        |code, cause: &str| Diagnostic::error(code, format!("cannot read `{name}`: {cause}"));
    let bytes = bytes(path).map_err(|error| match error.kind() {
        // Systems differ in the error they give for a folder.
        _ if path.is_dir() => {
            refusal("unreadable-file", "it is a folder").with_help("name a file inside it")
        }
        ErrorKind::NotFound => refusal("unreadable-file", "there is no such file"),
        ErrorKind::PermissionDenied => refusal("unreadable-file", "permission is denied"),
        _ => refusal("unreadable-file", &error.to_string()),
    })?;
    if bytes.len() as u64 > SIZE_LIMIT {
        let cause = format!("it is larger than the limit of {} MiB", SIZE_LIMIT >> 20);
        return Err(refusal("file-too-large", &cause).into());
    }
    decode(bytes).map_err(|line| {
        refusal("bad-encoding", &format!("line {line} is not UTF-8 text"))
            .with_help("save the file as UTF-8")
            .into()
    })
}

/// The file's bytes, up to one past the limit.
fn bytes(path: &Path) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    if super::is_standard_input(path) {
        io::stdin().take(SIZE_LIMIT + 1).read_to_end(&mut bytes)?;
    } else {
        let file = File::open(path)?;
        bytes.reserve(file.metadata().map_or(0, |data| data.len().min(SIZE_LIMIT)) as usize + 1);
        file.take(SIZE_LIMIT + 1).read_to_end(&mut bytes)?;
    }
    Ok(bytes)
}

/// The text without its byte-order mark, or the number of the first line that is not UTF-8.
fn decode(mut bytes: Vec<u8>) -> Result<String, usize> {
    const BYTE_ORDER_MARK: &[u8] = "\u{feff}".as_bytes();
    if bytes.starts_with(BYTE_ORDER_MARK) {
        bytes.drain(..BYTE_ORDER_MARK.len());
    }
    String::from_utf8(bytes).map_err(|error| {
        let valid = String::from_utf8_lossy(&error.as_bytes()[..error.utf8_error().valid_up_to()]);
        Lines::new(&valid).line(valid.len())
    })
}
