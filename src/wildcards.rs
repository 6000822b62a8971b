//! `*` and `?` in lists of files, which the shells of Windows leave to the program.
//!
//! This comes after the arguments are parsed, so that code, tokens and patterns are never touched.

use std::path::{Component, Path, PathBuf};

use glob::MatchOptions;

/// On Windows, replaces each path by those that it matches. One that matches nothing stays, to be
/// reported as missing.
pub fn expand(paths: impl IntoIterator<Item = PathBuf>) -> Vec<PathBuf> {
    let expand = |path: PathBuf| {
        let found = if is_pattern(&path) { matches(&path) } else { Vec::new() };
        if found.is_empty() { vec![path] } else { found }
    };
    paths.into_iter().flat_map(expand).collect()
}

/// Elsewhere the shell has done the work, and a `*` that is left is part of a name.
pub fn is_pattern(path: &Path) -> bool {
    // The `?` of the prefix `\\?\` is no wildcard.
    let has_wildcard = |part: Component| match part {
        Component::Normal(name) => name.to_string_lossy().contains(['*', '?']),
        _ => false,
    };
    cfg!(windows) && path.components().any(has_wildcard)
}

fn matches(pattern: &Path) -> Vec<PathBuf> {
    // Brackets are ordinary characters to Windows.
    let pattern = pattern.to_string_lossy().replace('[', "[[]");
    let options = MatchOptions { case_sensitive: false, ..MatchOptions::new() };
    let found = glob::glob_with(&pattern, options).into_iter().flatten();
    // A folder that cannot be listed stays, so that its files are not left out in silence.
    found.map(|entry| entry.unwrap_or_else(|error| error.path().to_owned())).collect()
}
