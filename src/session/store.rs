//! Opening and saving files. A save is atomic, and never replaces what the user has not seen.

use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};

use super::document::Session;
use super::reader::FileError;
use crate::input::decode;

/// The largest file, in bytes.
const MAX_FILE: u64 = 16 << 20;

#[derive(Debug, thiserror::Error)]
pub(crate) enum OpenError {
    #[error(transparent)]
    Io(#[from] io::Error),
    #[error("past the limit of {} MiB for a file", MAX_FILE >> 20)]
    TooLarge,
    #[error(transparent)]
    Broken(#[from] FileError),
}

#[derive(Debug, thiserror::Error)]
pub(crate) enum SaveError {
    #[error(transparent)]
    Io(#[from] io::Error),
    #[error("it already exists")]
    Exists,
    #[error("it has changed on disk")]
    Changed,
    #[error("it could not be opened again: {0}")]
    Unreadable(OpenError),
}

/// A file, and what it held when it was last opened or saved.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Origin {
    pub(crate) path: PathBuf,
    bytes: Vec<u8>,
}

/// What a write may replace.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Overwrite<'a> {
    /// Only this file, and only as it was.
    Unchanged(Option<&'a Origin>),
    Anything,
}

fn read_bytes(path: &Path) -> Result<Vec<u8>, OpenError> {
    let mut bytes = Vec::new();
    File::open(path)?.take(MAX_FILE + 1).read_to_end(&mut bytes)?;
    if bytes.len() as u64 > MAX_FILE { Err(OpenError::TooLarge) } else { Ok(bytes) }
}

fn decoded(bytes: &[u8]) -> Result<String, FileError> {
    decode(bytes).map_err(|(line, bad)| FileError { line, cause: bad.to_string() })
}

pub(crate) fn read_text(path: &Path) -> Result<String, OpenError> {
    Ok(decoded(&read_bytes(path)?)?)
}

pub(crate) fn open(path: &Path) -> Result<(Session, Origin), OpenError> {
    let bytes = read_bytes(path)?;
    Ok((Session::from_toml(&decoded(&bytes)?)?, Origin { path: path.to_owned(), bytes }))
}

/// Writes a temporary file beside `path` and renames it, so that `path` is never half written.
pub(crate) fn write_atomically(
    path: &Path,
    text: &str,
    overwrite: Overwrite<'_>,
) -> Result<(), SaveError> {
    // Saving through a link replaces its target, not the link.
    let target = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
    let existing = fs::metadata(&target).ok();
    if let Some(existing) = &existing {
        if !existing.is_file() || existing.permissions().readonly() {
            let cause =
                if existing.is_file() { "it is read-only" } else { "it is not a plain file" };
            return Err(io::Error::other(cause).into());
        }
        if let Overwrite::Unchanged(origin) = overwrite {
            let origin = origin
                .filter(|origin| fs::canonicalize(&origin.path).is_ok_and(|known| known == target));
            if read_bytes(&target).ok().as_ref() != Some(&origin.ok_or(SaveError::Exists)?.bytes) {
                return Err(SaveError::Changed);
            }
        }
    }
    let folder =
        target.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    // The cause alone: the library's message would name the temporary file.
    let created =
        tempfile::Builder::new().prefix(".tracemin").make_in(folder, |path| File::create_new(path));
    let mut file = created.map_err(|error| io::Error::from(error.kind()))?;
    if let Some(existing) = existing {
        file.as_file().set_permissions(existing.permissions())?;
    }
    file.as_file_mut().write_all(text.as_bytes())?;
    file.as_file().sync_all()?;
    file.persist(&target).map_err(|failure| failure.error)?;
    Ok(())
}

impl Session {
    pub(crate) fn save(&self, path: &Path, overwrite: Overwrite<'_>) -> Result<Origin, SaveError> {
        let text = self.to_toml();
        if text.len() as u64 > MAX_FILE {
            return Err(SaveError::Unreadable(OpenError::TooLarge));
        }
        decoded(text.as_bytes()).map_err(|error| SaveError::Unreadable(error.into()))?;
        write_atomically(path, &text, overwrite)?;
        Ok(Origin { path: path.to_owned(), bytes: text.into_bytes() })
    }
}
