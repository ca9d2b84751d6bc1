//! From the command line's wishes to a running app.

use std::io::{self, IsTerminal};

use crate::session::{Folders, Origin, Session, examples};
use crate::tui::disk::Disk;
use crate::tui::popup::Popup;
use crate::tui::settings::Settings;
use crate::tui::state::State;
use crate::tui::theme::{MONOCHROME, Theme};

pub(crate) struct Launch {
    /// Without one, the app opens on the first example.
    pub(crate) session: Option<(Session, Option<Origin>)>,
    pub(crate) theme: Option<String>,
    pub(crate) ascii: bool,
}

#[derive(Debug, thiserror::Error)]
pub(crate) enum LaunchError {
    #[error(
        "the app needs a terminal; without one, use `tracemin check 0 2 1 -m 3`, or see `tracemin --help`"
    )]
    NoTerminal,
    #[error("no theme {name:?}; the themes are {known}")]
    UnknownTheme { name: String, known: String },
    #[error(transparent)]
    Terminal(#[from] io::Error),
}

impl Launch {
    pub(crate) fn run(self) -> Result<(), LaunchError> {
        let folders = Folders::of_user();
        let (themes, mut complaints) = Theme::all(&folders.config);
        if let Some(name) =
            self.theme.clone().filter(|name| themes.iter().all(|theme| theme.name != *name))
        {
            let names: Vec<_> = themes.iter().map(|theme| theme.name.as_str()).collect();
            complaints.insert(0, names.join(", "));
            return Err(LaunchError::UnknownTheme { name, known: complaints.join("; ") });
        }
        if !io::stdin().is_terminal()
            || !io::stdout().is_terminal()
            || std::env::var_os("TERM").is_some_and(|name| name == "dumb")
        {
            return Err(LaunchError::NoTerminal);
        }

        let mut settings = Settings::load(&folders.config).unwrap_or_else(|error| {
            complaints.push(format!("{}: {error}", Settings::path(&folders.config).display()));
            Settings::default()
        });
        let no_colour = std::env::var_os("NO_COLOR").is_some_and(|value| !value.is_empty());
        settings.theme =
            self.theme.or(no_colour.then(|| MONOCHROME.into())).unwrap_or(settings.theme);
        settings.ascii |= self.ascii;

        let (session, origin) =
            self.session.unwrap_or_else(|| (examples().next().unwrap_or_default().1, None));
        let mut state =
            State::new(session, origin, folders.sessions.clone(), settings.clone(), themes);
        if !complaints.is_empty() {
            state.popup = Some(Popup::message("Not loaded", complaints.join("\n")));
        }
        Ok(super::run(state, Disk::new(folders, settings))?)
    }
}
