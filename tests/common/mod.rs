//! Runs the built `mini` from the project's root, as a user would.

#![allow(dead_code, reason = "each test file uses only some of these")]

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::{fs, thread};

use serde_json::Value;

/// What a finished command left behind.
#[derive(Debug, PartialEq)]
pub struct Run {
    /// The exit status, or `None` after a signal.
    pub status: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

impl Run {
    /// The diagnostics of a run with `--error-format json`.
    pub fn diagnostics(&self) -> Vec<Value> {
        let parse =
            |line| serde_json::from_str(line).unwrap_or_else(|_| panic!("not JSON: {line}"));
        self.stderr.lines().map(parse).collect()
    }
}

/// Runs `mini` with no input.
pub fn mini(arguments: &[&str]) -> Run {
    mini_with_input(arguments, "")
}

/// Runs `mini` with `input` on its standard input.
pub fn mini_with_input(arguments: &[&str], input: impl AsRef<[u8]>) -> Run {
    let mut child = command(arguments).spawn().unwrap();
    let (mut stdin, input) = (child.stdin.take().unwrap(), input.as_ref());
    let output = thread::scope(|scope| {
        // The command may end without reading it all.
        scope.spawn(move || stdin.write_all(input));
        child.wait_with_output().unwrap()
    });
    Run {
        status: output.status.code(),
        stdout: String::from_utf8(output.stdout).unwrap(),
        stderr: String::from_utf8(output.stderr).unwrap(),
    }
}

/// `mini` ready to start, with all three streams piped.
pub fn command(arguments: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_mini"));
    command.args(arguments).current_dir(root()).env_remove("NO_COLOR").env("TERM", "xterm");
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command
}

/// Every value of `--parser`.
pub fn parsers() -> Vec<&'static str> {
    mini_frontends::BUILT_IN.iter().map(|frontend| frontend.name()).chain(["all"]).collect()
}

/// The project's root.
pub fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR"))
}

/// The files that end in `extension`, directly in `folder` of the project, in order.
pub fn files_in(folder: impl AsRef<Path>, extension: &str) -> Vec<PathBuf> {
    entries(folder)
        .into_iter()
        .filter(|path| path.extension() == Some(extension.as_ref()))
        .collect()
}

/// The same as [`files_in`], with the folders inside it too.
pub fn files_under(folder: impl AsRef<Path>, extension: &str) -> Vec<PathBuf> {
    let inner = entries(&folder).into_iter().filter(|path| path.is_dir());
    let inner = inner.flat_map(|path| files_under(path, extension));
    files_in(folder, extension).into_iter().chain(inner).collect()
}

fn entries(folder: impl AsRef<Path>) -> Vec<PathBuf> {
    let entries = fs::read_dir(root().join(folder)).unwrap();
    let mut paths: Vec<_> = entries.map(|entry| entry.unwrap().path()).collect();
    paths.sort();
    paths
}
