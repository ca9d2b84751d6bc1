//! Saving, opening and leaving. Whatever would lose work asks first.

use std::path::{Path, PathBuf};

use crate::session::{Origin, SaveError, Session, examples};
use crate::tui::action::{Choice, Effect, Leaving, Recovery, SessionFile, Source};
use crate::tui::popup::{MenuItem, Popup, Purpose};
use crate::tui::state::{History, State};

fn stem(path: &Path) -> String {
    path.file_stem().unwrap_or_default().to_string_lossy().into_owned()
}

/// The question after a write was refused, or the message after it failed.
pub(super) fn refusal(path: &Path, error: &SaveError, overwrite: Choice) -> Popup {
    match error {
        SaveError::Exists | SaveError::Changed => Popup::Question {
            title: "Overwrite?",
            text: format!("{}: {error}.", path.display()),
            answers: vec![
                ('n', "keep the file", Choice::Dismiss),
                ('y', "overwrite it", overwrite),
            ],
        },
        _ => Popup::message(
            "Not saved",
            format!(
                "{}: {error}. Your work is still here, and any old file is as it was.",
                path.display()
            ),
        ),
    }
}

impl State {
    pub(super) fn choose_about_files(&mut self, choice: Choice) -> Option<Effect> {
        match choice {
            Choice::Leave(leaving) if self.is_dirty() => {
                let answers = vec![
                    ('s', "save", Choice::SaveAndLeave(leaving.clone())),
                    ('d', "discard", Choice::LeaveUnsaved(leaving)),
                    ('c', "cancel", Choice::Dismiss),
                ];
                self.popup = Some(Popup::Question {
                    title: "Unsaved work",
                    text: "This session has changes that are not saved.".into(),
                    answers,
                });
            }
            Choice::Leave(Leaving::Quit) | Choice::LeaveUnsaved(Leaving::Quit) => {
                return Some(Effect::Quit);
            }
            Choice::Leave(Leaving::Open(source)) | Choice::LeaveUnsaved(Leaving::Open(source)) => {
                return Some(Effect::Open(source));
            }
            Choice::SaveAndLeave(leaving) => return self.save(Some(leaving)),
            Choice::Overwrite(path, then) => {
                return Some(Effect::Save { path, overwrite: true, then });
            }
            Choice::Recovery(recovery) => return Some(Effect::Recovery(recovery)),
            Choice::AskPath => {
                self.popup = Some(Popup::Prompt { purpose: Purpose::Open, text: String::new() })
            }
            Choice::ExportAs(kind) => {
                self.popup = Some(Popup::Prompt {
                    purpose: Purpose::Export(kind),
                    text: format!("{}.{}", self.short_name(), kind.extension()),
                });
            }
            Choice::OverwriteExport(kind, path) => self.start_export(kind, path, true),
            _ => {}
        }
        None
    }

    /// A name for the session's files: the stem of its file name, or a name made from its title.
    fn short_name(&self) -> String {
        let words: Vec<_> = self
            .session
            .title
            .split(|c: char| !c.is_alphanumeric())
            .filter(|word| !word.is_empty())
            .take(6)
            .collect();
        let from_title =
            if words.is_empty() { "session".into() } else { words.join("-").to_lowercase() };
        self.file_name.as_deref().map_or(from_title, stem)
    }

    pub(super) fn save(&mut self, then: Option<Leaving>) -> Option<Effect> {
        let Some(origin) = &self.origin else {
            self.ask_name(then);
            return None;
        };
        Some(Effect::Save { path: origin.path.clone(), overwrite: false, then })
    }

    pub(super) fn ask_name(&mut self, then: Option<Leaving>) {
        // With other exponents or names, it is no longer the example's problem.
        let current = self.problem().without_choices();
        if self.example.as_ref().is_some_and(|example| {
            example.entries().all(|entry| {
                (&entry.problem.exponents, &entry.problem.names)
                    != (&current.exponents, &current.names)
            })
        }) {
            self.detach_from_example();
        }
        let elsewhere =
            self.file_name.as_ref().filter(|path| path.parent() != Some(&self.folders.sessions));
        let text = elsewhere.map_or_else(
            || self.short_name(),
            |path| Path::new(".").join(path).display().to_string(),
        );
        self.popup = Some(Popup::Prompt { purpose: Purpose::SaveAs(then), text });
    }

    pub(super) fn saved(
        &mut self,
        path: PathBuf,
        result: Result<Origin, SaveError>,
        then: Option<Leaving>,
    ) -> Option<Effect> {
        match result {
            Ok(origin) => {
                self.example = None;
                self.status = Some(format!("Saved {}", path.display()));
                self.saved = Some(self.session.clone());
                self.origin = Some(origin);
                self.file_name = Some(path);
                self.choose_about_files(Choice::Leave(then?))
            }
            Err(error) => {
                self.popup = Some(refusal(&path, &error, Choice::Overwrite(path.clone(), then)));
                None
            }
        }
    }

    pub(super) fn offer_sessions(&mut self, files: Vec<SessionFile>) {
        let open = |source| Choice::Leave(Leaving::Open(source));
        let mut items: Vec<_> = files
            .into_iter()
            .map(|SessionFile { path, date, title }| {
                MenuItem::new(stem(&path), format!("{date}  {title}"), open(Source::File(path)))
            })
            .collect();
        items.extend(examples().map(|(name, session)| {
            MenuItem::new(
                name,
                format!("{:16}  {}", "example", session.title),
                open(Source::Example(name)),
            )
        }));
        items.extend([
            MenuItem::new("another file…", "", Choice::AskPath),
            MenuItem::new("a new session", "", open(Source::Blank)),
        ]);
        self.popup = Some(Popup::menu("Open", items));
    }

    fn replace_session(&mut self, session: Session) {
        self.problem_changed();
        self.marks.clear();
        self.session = session;
        self.history = History::default();
        self.choices_may_reset = false;
    }

    pub(super) fn opened(&mut self, result: Result<(Session, Option<Origin>), String>) {
        match result {
            Ok((session, origin)) => {
                self.status = (!session.notes.is_empty())
                    .then(|| "This session has notes: t shows them.".into());
                self.file_name = origin.as_ref().map(|origin| origin.path.clone());
                self.example = Self::as_example(&session, origin.as_ref());
                self.saved = Some(session.clone());
                self.origin = origin;
                self.replace_session(session);
            }
            Err(message) => self.popup = Some(Popup::message("Not opened", message)),
        }
    }

    pub(super) fn offer_recovery(&mut self, session: &Session) {
        let problem = &session.current.problem;
        let fields = problem
            .fields()
            .into_iter()
            .filter(|&field| !problem.text(field).is_empty())
            .take(8)
            .map(|field| {
                format!(
                    "{} = {}",
                    problem.name_of(field),
                    problem.text(field).chars().take(30).collect::<String>()
                )
            });
        let title: String = session.title.chars().take(60).collect();
        let text = format!(
            "tracemin ended with unsaved work.\n\n{title}\n{}; {} pinned",
            fields.collect::<Vec<_>>().join(", "),
            session.pins.len()
        );
        let answers = [
            ('r', "restore", Recovery::Restore),
            ('d', "discard", Recovery::Discard),
            ('l', "later", Recovery::Later),
        ];
        self.popup = Some(Popup::Question {
            title: "Recover",
            text,
            answers: answers
                .map(|(key, words, recovery)| (key, words, Choice::Recovery(recovery)))
                .into(),
        });
    }

    pub(super) fn restored(&mut self, session: Session, file: Option<PathBuf>, waiting: usize) {
        self.status = (waiting > 0).then(|| {
            format!("Restored. The next start offers the other unsaved work ({waiting}).")
        });
        self.saved = None;
        self.origin = None;
        self.example = None;
        self.file_name = file;
        self.replace_session(session);
    }
}
