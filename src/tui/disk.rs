//! The effects that read and write files.

use std::fs;
use std::path::{Path, PathBuf};

use jiff::ZonedDateTime;

use super::action::{Action, Effect, Recovery, SessionFile, Source};
use super::settings::Settings;
use super::state::State;
use crate::session::{Folders, Journal, Orphan, Overwrite, Pane, Session, example, open};

pub(super) struct Disk {
    pub(super) folders: Folders,
    /// The settings as they were when last remembered, or else at the start.
    settings: Settings,
    /// Work from crashes that is still to be offered, the latest last.
    orphans: Vec<Orphan>,
    /// The journal of work that was just restored, for the app to go on with.
    pub(super) adopted: Option<Journal>,
}

impl Disk {
    pub(super) fn new(folders: Folders, settings: Settings) -> Self {
        let orphans = Journal::orphans(&folders.recovery).into_iter().rev().collect();
        Self { folders, settings, orphans, adopted: None }
    }

    /// The action that offers the next session that a crash left, if there is one.
    pub(super) fn offer(&self) -> Option<Action> {
        self.orphans.last().map(|orphan| Action::Found(Box::new(orphan.session.clone())))
    }

    /// Performs an effect on files, and returns what came of it.
    pub(super) fn perform(&mut self, effect: Effect, state: &State) -> Option<Action> {
        match effect {
            Effect::List => {
                let title = |path: &Path| {
                    open(path).map_or_else(
                        |error| format!("cannot be read: {error}"),
                        |(session, _)| session.title,
                    )
                };
                let modified =
                    |path: &Path| fs::metadata(path).and_then(|data| data.modified()).ok();
                let date = |path: &Path| {
                    modified(path)
                        .and_then(|time| ZonedDateTime::try_from(time).ok())
                        .map(|time| time.strftime("%Y-%m-%d %H:%M").to_string())
                };
                let mut files = Folders::list(&self.folders.sessions, "toml");
                files.sort_by_cached_key(|path| std::cmp::Reverse(modified(path)));
                let described = |path: PathBuf| SessionFile {
                    date: date(&path).unwrap_or_default(),
                    title: title(&path),
                    path,
                };
                Some(Action::Listed(files.into_iter().map(described).collect()))
            }
            Effect::Open(source) => Some(Action::Opened(Box::new(match source {
                Source::Blank => {
                    let mut session = Session::default();
                    session.view.pane = Pane::Input;
                    Ok((session, None))
                }
                Source::Example(name) => Ok((example(name)?, None)),
                Source::File(path) => open(&path)
                    .map(|(session, origin)| (session, Some(origin)))
                    .map_err(|error| format!("{}: {error}", path.display())),
            }))),
            Effect::Save { path, overwrite, then } => {
                let overwrite = if overwrite {
                    Overwrite::Anything
                } else {
                    Overwrite::Unchanged(state.origin.as_ref())
                };
                let prepared = if path.starts_with(&self.folders.sessions) {
                    fs::create_dir_all(&self.folders.sessions)
                } else {
                    Ok(())
                };
                let result = prepared
                    .map_err(Into::into)
                    .and_then(|()| state.session.save(&path, overwrite));
                if result.is_ok() {
                    self.folders.note_saved(&path);
                }
                Some(Action::Saved(path, result, then))
            }
            Effect::Recovery(recovery) => {
                let orphan = self.orphans.pop()?;
                match recovery {
                    Recovery::Restore => {
                        // The other orphans are released, and offered again at the next start.
                        let waiting = std::mem::take(&mut self.orphans).len();
                        self.adopted = Some(orphan.journal);
                        return Some(Action::Restored {
                            session: Box::new(orphan.session),
                            file: orphan.file,
                            waiting,
                        });
                    }
                    Recovery::Discard => orphan.journal.discard(),
                    Recovery::Later => {}
                }
                self.offer()
            }
            Effect::Settings => {
                let before = std::mem::replace(&mut self.settings, state.settings.clone());
                state.settings.remember(&before, &self.folders.config).err().map(|error| {
                    Action::Notice(format!("The settings are not remembered: {error}"))
                })
            }
            Effect::Clipboard(_) | Effect::Redraw | Effect::Suspend | Effect::Quit => None,
        }
    }
}
