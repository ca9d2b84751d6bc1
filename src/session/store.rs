//! Opening and saving files. A save is atomic, and never replaces what the user has not seen.

use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};

use super::census;
use super::document::Session;
use super::reader::FileError;
use crate::input::decode;

/// The size of the largest file that is read, in bytes.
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
    /// Only the file of this origin, and only if it has not changed since.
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

/// The path that `path` leads to through its symbolic links, whether or not a file is there yet.
fn link_target(path: &Path) -> io::Result<PathBuf> {
    let mut target = path.to_owned();
    // Linux, too, follows at most 40 links.
    for _ in 0..40 {
        let Ok(next) = fs::read_link(&target) else {
            return Ok(fs::canonicalize(&target).unwrap_or(target));
        };
        target = target.parent().unwrap_or(Path::new("")).join(next);
    }
    Err(io::Error::other("its links go round in a circle"))
}

/// Gives `file` the owner and group of the file that it is to replace, and returns whether that worked.
#[cfg(unix)]
fn adopt_owner(file: &File, existing: &fs::Metadata) -> bool {
    use std::os::unix::fs::{MetadataExt, fchown};
    let owner = |data: &fs::Metadata| (data.uid(), data.gid());
    file.metadata().is_ok_and(|created| owner(&created) == owner(existing))
        || fchown(file, Some(existing.uid()), Some(existing.gid())).is_ok()
}

#[cfg(not(unix))]
fn adopt_owner(_: &File, _: &fs::Metadata) -> bool {
    true
}

/// The prefix of the temporary file's name in a save to `path`. A kill can leave that file behind.
pub(super) fn temporary_prefix(path: &Path) -> String {
    let stem = path.file_stem().unwrap_or_default().to_string_lossy();
    format!(".tracemin-{}-", stem.chars().take(30).collect::<String>())
}

/// Writes a temporary file beside `path` and renames it, so that `path` is never half written.
pub(crate) fn write_atomically(
    path: &Path,
    text: &str,
    overwrite: Overwrite<'_>,
) -> Result<(), SaveError> {
    // Saving through a link replaces its target, not the link.
    let target = link_target(path)?;
    let existing = fs::metadata(&target).ok();
    if let Some(existing) = &existing {
        if !existing.is_file() || existing.permissions().readonly() {
            let cause =
                if existing.is_file() { "it is read-only" } else { "it is not a plain file" };
            return Err(io::Error::other(cause).into());
        }
        if let Overwrite::Unchanged(origin) = overwrite {
            let origin = origin
                .filter(|origin| fs::canonicalize(&origin.path).is_ok_and(|known| known == target))
                .ok_or(SaveError::Exists)?;
            if !read_bytes(&target).is_ok_and(|bytes| bytes == origin.bytes) {
                return Err(SaveError::Changed);
            }
        }
    }
    let folder =
        target.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    let created = tempfile::Builder::new()
        .prefix(&temporary_prefix(&target))
        .make_in(folder, |path| File::create_new(path));
    // Keep only the kind of the error, since its message would name the temporary file.
    let mut file = created.map_err(|error| io::Error::from(error.kind()))?;
    let keeps_owner =
        existing.as_ref().is_none_or(|existing| adopt_owner(file.as_file(), existing));
    if let Some(existing) = existing {
        file.as_file().set_permissions(existing.permissions())?;
    }
    file.as_file_mut().write_all(text.as_bytes())?;
    file.as_file().sync_all()?;
    if !keeps_owner {
        // Another user's file stays theirs only if it is written in place. The temporary copy is
        // complete by now, and is kept if the write fails.
        let written = File::create(&target).and_then(|mut original| {
            original.write_all(text.as_bytes()).and_then(|()| original.sync_all())
        });
        return written.map_err(|error| {
            let copy =
                file.keep().map(|(_, copy)| format!("; the whole text is in {}", copy.display()));
            io::Error::other(format!("{error}{}", copy.unwrap_or_default())).into()
        });
    }
    file.persist(&target).map_err(|failure| failure.error)?;
    // The rename reaches the disk only when the folder is synced, which not every system can do.
    File::open(folder).and_then(|folder| folder.sync_all()).ok();
    Ok(())
}

impl Session {
    /// Writes the session to `path`, unless its text is too long to be opened again.
    pub(crate) fn save(&self, path: &Path, overwrite: Overwrite<'_>) -> Result<Origin, SaveError> {
        let text = self.to_toml();
        if text.len() as u64 > MAX_FILE {
            return Err(SaveError::Unreadable(OpenError::TooLarge));
        }
        decoded(text.as_bytes())
            .and_then(|text| census::check(&text))
            .map_err(|error| SaveError::Unreadable(error.into()))?;
        write_atomically(path, &text, overwrite)?;
        Ok(Origin { path: path.to_owned(), bytes: text.into_bytes() })
    }
}
