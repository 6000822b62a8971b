//! Writes a file so that it is whole, old or new, whenever the work is cut short.
//!
//! The bytes go to a temporary file in the same folder, which is then renamed into place.

use std::fs::{self, File, Metadata};
use std::io::{self, ErrorKind, Write};
use std::path::Path;

use tempfile::NamedTempFile;

/// Makes a file where there is none. Anything that has its name is left alone, and is an error.
pub fn create(path: &Path, bytes: &[u8]) -> io::Result<()> {
    if fs::symlink_metadata(path).is_ok() {
        return Err(ErrorKind::AlreadyExists.into());
    }
    // Opened in the ordinary way, so that it is not private as temporary files are.
    let file = tempfile::Builder::new().make_in(folder_of(path), |path| File::create_new(path))?;
    fill(file.as_file(), bytes, None)?;
    file.persist_noclobber(path)?;
    Ok(())
}

/// Replaces the content of an ordinary file, and keeps its permissions and, if allowed, its owner.
pub fn replace(path: &Path, bytes: &[u8]) -> io::Result<()> {
    // Renaming over a symbolic link would replace the link.
    let path = fs::canonicalize(path)?;
    let old = fs::metadata(&path)?;
    // Renaming asks only for the folder's permission, so ask for the file's.
    if old.permissions().readonly() {
        return Err(ErrorKind::PermissionDenied.into());
    }
    File::options().write(true).open(&path)?;
    let file = NamedTempFile::new_in(folder_of(&path))?;
    fill(file.as_file(), bytes, Some(&old))?;
    file.persist(path)?;
    Ok(())
}

fn fill(mut file: &File, bytes: &[u8], old: Option<&Metadata>) -> io::Result<()> {
    // Under `ulimit -f` this signal would end the process, and leave the temporary file behind.
    #[cfg(unix)]
    {
        static CATCH: std::sync::Once = std::sync::Once::new();
        CATCH.call_once(|| {
            let _ = signal_hook::flag::register(
                signal_hook::consts::SIGXFSZ,
                std::sync::Arc::default(),
            );
        });
    }
    file.write_all(bytes)?;
    if let Some(old) = old {
        // Only some users may give a file away; for the others it becomes their own.
        #[cfg(unix)]
        {
            use std::os::unix::fs::{MetadataExt, fchown};
            let _ = fchown(file, None, Some(old.gid()));
            let _ = fchown(file, Some(old.uid()), None);
        }
        file.set_permissions(old.permissions())?;
    }
    file.sync_all()
}

fn folder_of(path: &Path) -> &Path {
    path.parent().unwrap_or(Path::new("."))
}
