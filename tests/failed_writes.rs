//! A file that mini writes is whole or absent, even if the disk takes only a part of it.

#![cfg(unix)]

use std::fs;
use std::os::unix::fs::symlink;
use std::path::Path;
use std::process::Command;

const WRITERS: [&str; 4] =
    ["grammar new", "grammar diagram -o", "grammar report -o", "grammar generate --no-actions -o"];

/// Runs `mini` in `folder`, where no file may grow past `blocks`. Gives its status and errors.
fn run(arguments: &str, folder: &Path, blocks: &str) -> (Option<i32>, String) {
    let script = format!("ulimit -f {blocks}; exec \"$0\" {arguments}");
    let mut shell = Command::new("sh");
    shell.args(["-c", &script, env!("CARGO_BIN_EXE_mini")]).current_dir(folder);
    let output = shell.output().unwrap();
    (output.status.code(), String::from_utf8(output.stderr).unwrap())
}

#[track_caller]
fn assert_fails_and_adds_no_file(arguments: &str, folder: &Path) {
    let before = fs::read_dir(folder).unwrap().count();
    let (status, errors) = run(arguments, folder, "1");
    assert!(status == Some(2) && errors.contains("unwritable-file"), "{arguments}: {errors}");
    assert_eq!(fs::read_dir(folder).unwrap().count(), before, "{arguments}");
}

#[test]
fn a_failed_write_leaves_no_new_file() {
    let folder = tempfile::tempdir().unwrap();
    for writer in WRITERS {
        assert_fails_and_adds_no_file(&format!("{writer} new"), folder.path());
    }
}

#[test]
fn a_failed_write_leaves_the_old_file() {
    let folder = tempfile::tempdir().unwrap();
    let (path, text) = (folder.path().join("old"), "x=1;".repeat(1000));
    fs::write(&path, &text).unwrap();
    for writer in WRITERS[1..].iter().chain(&["fmt --write"]) {
        assert_fails_and_adds_no_file(&format!("{writer} old"), folder.path());
        assert_eq!(fs::read_to_string(&path).unwrap(), text);
    }
}

#[test]
fn a_link_to_a_missing_file_is_written_through_whole_or_not_at_all() {
    let folder = tempfile::tempdir().unwrap();
    let inner = folder.path().join("inner");
    fs::create_dir(&inner).unwrap();
    symlink("target", inner.join("link")).unwrap();
    assert_fails_and_adds_no_file("grammar diagram -o link", &inner);
    assert!(run("grammar new link", &inner, "unlimited").1.contains("file-exists"));
    assert_eq!(run("grammar diagram -o inner/link", folder.path(), "unlimited").0, Some(0));
    assert!(fs::read_to_string(inner.join("target")).unwrap().contains("</svg>"));
    assert!(inner.join("link").is_symlink());
}
