//! `mini grammar new`: mini's syntax as a grammar for `--grammar`, to be changed.

use std::io::ErrorKind;
use std::path::PathBuf;

use mini_diagnostic::Diagnostic;

use crate::console::Console;
use crate::source::Source;
use crate::status::{Outcome, Status};
use crate::{atomic_file, output_file};

const MINI: &str = include_str!("../../../programs/dialects/mini.y");

#[derive(Debug, clap::Args)]
#[command(after_help = "Examples:
  mini grammar new my.y
  mini run --grammar my.y gcd.min")]
pub struct Args {
    /// The file to create, or `-` for standard output [default: standard output]
    file: Option<PathBuf>,
}

pub fn run(args: Args, console: &mut Console) -> Outcome {
    let Some(path) = args.file.filter(|path| path.as_os_str() != "-") else {
        return console.print(MINI);
    };
    atomic_file::create(&path, MINI.as_bytes()).map_err(|error| {
        let name = path.display().to_string();
        let error = match error.kind() {
            ErrorKind::AlreadyExists => {
                Diagnostic::error("file-exists", format!("`{name}` exists already"))
                    .with_help("choose another name, or delete it first")
            }
            _ => Diagnostic::error(
                "unwritable-file",
                format!("cannot write `{name}`: {}", output_file::cause(&error)),
            ),
        };
        console.fail(Status::Usage, error, &Source::new(name, ""))
    })
}
