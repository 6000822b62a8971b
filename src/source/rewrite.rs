//! Replaces a file's text and nothing else about it.
//!
//! The new bytes go to a temporary file beside the old one, which is then renamed over it. So the
//! file is whole, old or new, whenever the work is cut short.

use std::fs::{self, File};
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};

use mini_diagnostic::Diagnostic;
use tempfile::NamedTempFile;

use super::Source;
use super::encoding::{self, Form};
use crate::console::Console;
use crate::status::{Outcome, Status};

/// The file that a source was read from.
#[derive(Debug)]
pub(super) struct Origin {
    pub path: PathBuf,
    pub form: Form,
}

impl Source {
    /// Makes `new_text` the content of this source's file, with the same encoding, byte-order mark
    /// and permissions. If that cannot be done, leaves the file alone and tells the user why.
    pub fn rewrite(&self, new_text: &str, console: &mut Console) -> Outcome {
        let outcome = match &self.origin {
            Some(_) if new_text == self.text => Ok(()),
            Some(origin) => origin.replace(&self.text, new_text),
            None => Err(io::Error::other("it is not a file")),
        };
        outcome.map_err(|error| {
            let cause = match error.kind() {
                ErrorKind::PermissionDenied => "it or its folder is read-only".to_owned(),
                _ => error.to_string(),
            };
            let message = format!("cannot write `{}`: {cause}", self.name);
            console.fail(Status::Usage, Diagnostic::error("unwritable-file", message), self)
        })
    }
}

impl Origin {
    fn replace(&self, old_text: &str, new_text: &str) -> io::Result<()> {
        // Renaming over a symbolic link would replace the link.
        let path = fs::canonicalize(&self.path)?;
        let metadata = fs::metadata(&path)?;
        if !metadata.is_file() {
            return Err(io::Error::other("it is not an ordinary file"));
        }
        // Renaming asks only for the folder's permission, so ask for the file's.
        if metadata.permissions().readonly() {
            return Err(ErrorKind::PermissionDenied.into());
        }
        File::options().write(true).open(&path)?;
        let bytes = self.new_bytes(&fs::read(&path)?, old_text, new_text)?;

        let mut file = NamedTempFile::new_in(path.parent().unwrap_or(Path::new(".")))?;
        file.write_all(&bytes)?;
        // Only some users may give a file away; for the others it becomes their own.
        #[cfg(unix)]
        {
            use std::os::unix::fs::{MetadataExt, fchown};
            let _ = fchown(&file, None, Some(metadata.gid()));
            let _ = fchown(&file, Some(metadata.uid()), None);
        }
        file.as_file().set_permissions(metadata.permissions())?;
        file.as_file().sync_all()?;
        file.persist(&path)?;
        Ok(())
    }

    fn new_bytes(&self, old_bytes: &[u8], old_text: &str, new_text: &str) -> io::Result<Vec<u8>> {
        let encoding = self.form.encoding;
        let name = encoding.name();
        if !encoding::decode(old_bytes.to_vec(), Some(encoding))
            .is_ok_and(|now| now.text == old_text)
        {
            return Err(io::Error::other("it has changed since it was read"));
        }
        // Some characters have two codes in Shift_JIS, and only one of them would be written.
        if self.form.encode(old_text).as_deref() != Some(old_bytes) {
            let cause = format!("saving it as {name} would alter characters; convert it to UTF-8");
            return Err(io::Error::other(cause));
        }
        self.form.encode(new_text).ok_or_else(|| {
            io::Error::other(format!("{name} cannot hold the new text; convert it to UTF-8"))
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::console::capture::capture;

    fn rewrite(path: &Path, new_text: &str) -> (Status, String) {
        capture(|console| Source::read(path, console)?.rewrite(new_text, console))
    }

    #[test]
    fn the_form_is_kept_or_the_file_is_left_alone() {
        type Case = (&'static [u8], &'static str, Result<&'static [u8], &'static str>);
        let cases: [Case; 7] = [
            (b"\xef\xbb\xbfx", "é", Ok(b"\xef\xbb\xbf\xc3\xa9")),
            (b"\xff\xfex\0", "あ", Ok(b"\xff\xfe\x42\x30")),
            (b"\0x\0;", "y;", Ok(b"\0y\0;")),
            (b"\x82\xa0\x1a", "い", Ok(b"\x82\xa2\x1a")),
            (b"\x82\xa0", "é", Err("cannot hold")),
            (b"\x82\xa0", "¥", Err("cannot hold")),
            (b"\x82\xa0\x82\xa0\x87\x90", "x", Err("would alter")),
        ];
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("a.min");
        for (old, new_text, expected) in cases {
            fs::write(&path, old).unwrap();
            let (status, said) = rewrite(&path, new_text);
            assert_eq!(fs::read(&path).unwrap(), expected.unwrap_or(old), "{said}");
            assert_eq!(status == Status::Fine, expected.is_ok(), "{said}");
            assert!(said.contains(expected.err().unwrap_or_default()), "{said}");
            assert_eq!(fs::read_dir(&folder).unwrap().count(), 1);
        }
    }

    #[cfg(unix)]
    #[test]
    fn links_and_permissions_are_respected() {
        use std::os::unix::fs::{PermissionsExt, symlink};
        let folder = tempfile::tempdir().unwrap();
        let (file, link) = (folder.path().join("file"), folder.path().join("link"));
        fs::write(&file, "old").unwrap();
        symlink(&file, &link).unwrap();
        for (mode, text, status) in [(0o750, "new", Status::Fine), (0o444, "no", Status::Usage)] {
            fs::set_permissions(&file, PermissionsExt::from_mode(mode)).unwrap();
            assert_eq!(rewrite(&link, text).0, status);
            assert_eq!(fs::read_to_string(&file).unwrap(), "new");
            assert_eq!(fs::metadata(&file).unwrap().permissions().mode() & 0o777, mode);
            assert!(link.is_symlink());
        }
    }
}
