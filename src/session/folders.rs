//! Where the user's files are kept.

use std::ffi::OsStr;
use std::path::{Path, PathBuf};

#[derive(Clone, Debug)]
pub(crate) struct Folders {
    pub(crate) sessions: PathBuf,
    pub(crate) recovery: PathBuf,
    pub(crate) config: PathBuf,
    /// A file with the path of the session that was saved last.
    last_saved_note: PathBuf,
}

impl Folders {
    /// The folders under `TRACEMIN_HOME` if that is set, and else the platform's. For a user
    /// without a home folder, they are under `.tracemin` in the working directory.
    pub(crate) fn of_user() -> Self {
        if let Some(home) = std::env::var_os("TRACEMIN_HOME").filter(|home| !home.is_empty()) {
            return Self::under(Path::new(&home));
        }
        match directories::ProjectDirs::from("", "", "tracemin") {
            Some(folders) => {
                Self { config: folders.config_dir().to_owned(), ..Self::under(folders.data_dir()) }
            }
            None => Self::under(Path::new(".tracemin")),
        }
    }

    pub(crate) fn under(home: &Path) -> Self {
        Self {
            sessions: home.join("sessions"),
            recovery: home.join("recovery"),
            config: home.join("config"),
            last_saved_note: home.join("last-saved"),
        }
    }

    /// The session that was saved last, if it is still there.
    pub(crate) fn last_saved(&self) -> Option<PathBuf> {
        Some(PathBuf::from(std::fs::read_to_string(&self.last_saved_note).ok()?))
            .filter(|path| path.is_file())
    }

    /// Remembers the session to reopen. If that fails, the next start opens on an example.
    pub(crate) fn note_saved(&self, path: &Path) {
        let note = &self.last_saved_note;
        if let Ok(absolute) = std::path::absolute(path)
            && let Some(text) = absolute.to_str()
            && let Some(folder) = note.parent()
        {
            std::fs::create_dir_all(folder).and_then(|()| std::fs::write(note, text)).ok();
        }
    }

    /// The file of the saved session with this name. A dot in the name is kept: `run.2` is
    /// `run.2.toml`.
    pub(crate) fn session(&self, name: &OsStr) -> PathBuf {
        let mut file = name.to_owned();
        if Path::new(name).extension().is_none_or(|ending| !ending.eq_ignore_ascii_case("toml")) {
            file.push(".toml");
        }
        self.sessions.join(file)
    }

    /// The files in `folder` with this extension, sorted by name.
    pub(crate) fn list(folder: &Path, extension: &str) -> Vec<PathBuf> {
        let entries =
            std::fs::read_dir(folder).into_iter().flatten().flatten().map(|entry| entry.path());
        let mut files: Vec<_> = entries
            .filter(|path| {
                path.extension().is_some_and(|ending| ending.eq_ignore_ascii_case(extension))
                    && path.is_file()
            })
            .collect();
        files.sort();
        files
    }
}
