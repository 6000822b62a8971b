//! `mini fmt` on files.

mod common;

use std::fs;

use common::{files_in, mini, mini_with_input};
use tempfile::TempDir;

fn file(folder: &TempDir, name: &str, bytes: impl AsRef<[u8]>) -> String {
    let path = folder.path().join(name);
    fs::write(&path, bytes).unwrap();
    path.to_str().unwrap().into()
}

#[test]
fn the_examples_are_formatted() {
    for path in files_in("programs", "min") {
        let run = mini(&["fmt", "--check", path.to_str().unwrap()]);
        assert_eq!((run.status, &*run.stdout), (Some(0), ""));
    }
}

#[test]
fn printing_and_checking_change_no_file() {
    let folder = TempDir::new().unwrap();
    let (tidy, untidy) = (file(&folder, "a.min", "x = 1;\r\n"), file(&folder, "b.min", "x=2;"));
    let run = mini(&["fmt", &tidy, &untidy]);
    assert_eq!((run.status, &*run.stdout), (Some(0), "x = 1;\r\nx = 2;\n"));
    let run = mini(&["fmt", "--check", &untidy, &tidy]);
    assert_eq!((run.status, run.stdout), (Some(1), format!("{untidy}\n")));
    assert_eq!(fs::read(&untidy).unwrap(), b"x=2;");
}

#[test]
fn writing_keeps_the_encoding_and_the_line_ends() {
    let folder = TempDir::new().unwrap();
    let cases: [(&[u8], &[u8]); 3] = [
        (b"\xef\xbb\xbfx=1;\ry=2;", b"\xef\xbb\xbfx = 1;\ry = 2;\r"),
        (b"\xff\xfe;\0;\0\r\0\n\0", b"\xff\xfe;\0\r\0\n\0;\0\r\0\n\0"),
        (b"x=1;//\x82\xa0\x82\xa2\r\n", b"x = 1; //\x82\xa0\x82\xa2\r\n"),
    ];
    for (old, new) in cases {
        let path = file(&folder, "a.min", old);
        let run = mini(&["fmt", "--write", &path]);
        assert_eq!((run.status, &*run.stdout), (Some(0), ""));
        assert_eq!(fs::read(&path).unwrap(), new);
    }
}

#[test]
fn writing_passes_over_broken_and_formatted_files() {
    let folder = TempDir::new().unwrap();
    let broken = file(&folder, "a.min", "x=;");
    let (tidy, untidy) = (file(&folder, "b.min", "x = 1;\n"), file(&folder, "c.min", "x=1;"));
    let long_ago = std::time::UNIX_EPOCH + std::time::Duration::from_secs(1 << 30);
    fs::File::options().write(true).open(&tidy).unwrap().set_modified(long_ago).unwrap();
    let run = mini(&["fmt", "--write", &broken, &tidy, &untidy]);
    assert!(run.status == Some(1) && run.stderr.contains("a.min"), "{run:?}");
    assert_eq!(fs::read(&broken).unwrap(), b"x=;");
    assert_eq!(fs::metadata(&tidy).unwrap().modified().unwrap(), long_ago);
    assert_eq!(fs::read(&untidy).unwrap(), b"x = 1;\n");
}

#[test]
fn standard_input_is_printed_but_not_written() {
    assert_eq!(mini_with_input(&["fmt", "-"], "x=1;").stdout, "x = 1;\n");
    let run = mini_with_input(&["fmt", "--write", "-"], "x = 1;\n");
    assert!(run.status == Some(2) && run.stderr.contains("standard input"), "{run:?}");
    assert_eq!(mini(&["fmt", "--write", "--check", "a.min"]).status, Some(2));
}
