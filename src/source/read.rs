//! From a path to a source, or to a message that says what is in the way.

use std::fs::File;
use std::io::{self, ErrorKind, Read};
use std::path::Path;

use mini_diagnostic::{Diagnostic, Lines, Span};

use super::encoding::{self, Decoded, Undecodable};
use super::rewrite::Origin;
use super::{Source, is_standard_input};
use crate::console::Console;
use crate::source::SourceMap;
use crate::status::{Outcome, Status};

/// The most bytes in a source. It keeps offsets within 32 bits, and ends an endless stream.
const SIZE_LIMIT: u64 = 64 << 20;

impl Source {
    /// Reads a file, or standard input for `-`. If it cannot be read, tells the user why.
    pub fn read(path: &Path, console: &mut Console) -> Outcome<Self> {
        let name = if is_standard_input(path) { "<stdin>".into() } else { path.to_string_lossy() };
        let bytes = whole_file(path, &name)
            .map_err(|error| console.fail(Status::Usage, *error, &Self::new(&*name, "")))?;
        let Decoded { text, form, is_guess } = encoding::decode(bytes, console.options().encoding)
            .map_err(|fault| {
                let (diagnostic, text) = explain(fault, &name);
                console.fail(Status::Usage, diagnostic, &Self::new(&*name, text))
            })?;
        let origin = (!is_standard_input(path)).then(|| Origin { path: path.into(), form });
        let source = Self { name: name.into(), text, origin };
        if is_guess {
            let message = format!("reading `{}` as {}", source.name, form.encoding.name());
            let note = Diagnostic::note("guessed-encoding", message).with_help(
                "this is a guess; to settle it, pass `--encoding NAME` or save as UTF-8",
            );
            console.report(&[note], &SourceMap::of(&source));
        }
        Ok(source)
    }
}

fn whole_file(path: &Path, name: &str) -> Result<Vec<u8>, Box<Diagnostic>> {
    let refusal = |code, cause: &str| refusal(code, name, cause);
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

/// The diagnostic for `fault`, and the text that it points into.
fn explain(fault: Undecodable, name: &str) -> (Diagnostic, String) {
    match fault {
        Undecodable::Binary => {
            let error = refusal("binary-file", name, "it is a binary file, not text");
            (error.with_help("save the source as plain text"), String::new())
        }
        Undecodable::Utf32 => {
            let error = refusal("bad-encoding", name, "UTF-32 is not supported");
            (error.with_help("save the file as UTF-8"), String::new())
        }
        Undecodable::Malformed { encoding, before, byte } => {
            let end = before.len();
            let line = Lines::new(&before).line(end);
            let cause = format!("line {line} is not {} text", encoding.name());
            let text = before + "\u{fffd}";
            let error = refusal("bad-encoding", name, &cause)
                .at(Span::new(end, text.len()), format!("the byte 0x{byte:02X} is out of place"))
                .with_help("retype this character, or name the file's encoding with `--encoding`");
            (error, text)
        }
    }
}

fn refusal(code: &'static str, name: &str, cause: &str) -> Diagnostic {
    Diagnostic::error(code, format!("cannot read `{name}`: {cause}"))
}
