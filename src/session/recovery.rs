//! Unsaved work, kept on disk until the app ends normally.
//!
//! Each running app holds a lock on `NAME.lock`, and keeps its work in `NAME.toml`. The system drops
//! the lock however the process ends, so work whose lock is free was left by a crash or a kill.

use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use super::document::Session;
use super::folders::Folders;
use super::store::{Overwrite, SaveError, read_text, temporary_prefix, write_atomically};

/// The first line of a journal names the file that the work belongs to, as a JSON string.
const FILE_COMMENT: &str = "# file: ";

/// A locked place for one app's work.
#[derive(Debug)]
pub(crate) struct Journal {
    work: PathBuf,
    _lock: File,
}

/// Work that no running app owns. It holds the journal's lock, so no other app is offered the work.
#[derive(Debug)]
pub(crate) struct Orphan {
    pub(crate) journal: Journal,
    pub(crate) session: Session,
    /// The session file that the work belongs to.
    pub(crate) file: Option<PathBuf>,
}

impl Journal {
    pub(crate) fn create(folder: &Path) -> io::Result<Self> {
        fs::create_dir_all(folder)?;
        let (lock, path) =
            tempfile::Builder::new().prefix("work-").suffix(".lock").tempfile_in(folder)?.keep()?;
        lock.lock()?;
        Ok(Self { work: path.with_extension("toml"), _lock: lock })
    }

    pub(crate) fn record(&self, session: &Session, file: Option<&Path>) -> Result<(), SaveError> {
        let file =
            file.and_then(|file| serde_json::to_string(&std::path::absolute(file).ok()?).ok());
        let comment = file
            .map(|file| format!("{FILE_COMMENT}{}\n", file.replace('\u{7f}', "\\u007f")))
            .unwrap_or_default();
        write_atomically(&self.work, &(comment + &session.to_toml()), Overwrite::Anything)
    }

    /// Deletes the journal's files. If that fails, the work is merely offered again.
    pub(crate) fn discard(self) {
        let prefix = temporary_prefix(&self.work);
        let files = self.work.parent().and_then(|folder| fs::read_dir(folder).ok());
        for file in files.into_iter().flatten().flatten() {
            if file.file_name().to_string_lossy().starts_with(&prefix) {
                fs::remove_file(file.path()).ok();
            }
        }
        if fs::remove_file(&self.work).is_ok() || !self.work.exists() {
            fs::remove_file(self.work.with_extension("lock")).ok();
        }
    }

    /// The work that was left behind, the latest first. A journal that cannot be read is skipped,
    /// and stays on disk.
    pub(crate) fn orphans(folder: &Path) -> Vec<Orphan> {
        let claim = |work: PathBuf| {
            let lock =
                File::options().append(true).create(true).open(work.with_extension("lock")).ok()?;
            lock.try_lock().ok()?;
            let text = read_text(&work).ok()?;
            let session = Session::from_toml(&text).ok()?;
            let file = text
                .lines()
                .next()?
                .strip_prefix(FILE_COMMENT)
                .and_then(|file| serde_json::from_str(file).ok());
            Some(Orphan { journal: Self { work, _lock: lock }, session, file })
        };
        let mut journals = Folders::list(folder, "toml");
        journals.sort_by_cached_key(|work| {
            std::cmp::Reverse(
                fs::metadata(work)
                    .and_then(|data| data.modified())
                    .unwrap_or(SystemTime::UNIX_EPOCH),
            )
        });
        journals.into_iter().filter_map(claim).collect()
    }
}
