//! What can happen to the state, and what the state can ask of the world.

use std::path::PathBuf;

use crossterm::event::{KeyEvent, MouseEvent};

use super::jobs::{Job, Output};
use crate::report::Format;
use crate::session::{Origin, Pane, SaveError, Session, Tab};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Motion {
    Up,
    Down,
    Left,
    Right,
    PageUp,
    PageDown,
    Start,
    End,
}

/// What a key can stand for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Command {
    Move(Motion),
    Accept,
    Cancel,
    Resume,
    NextPane,
    PreviousPane,
    Show(Tab),
    Focus(Pane),
    SwitchForm,
    TakeSuggestion,
    Pin,
    PinAll,
    GoToRoot,
    Play,
    Step(Motion),
    Evidence,
    Label,
    Unpin,
    Replace,
    Reorder(Motion),
    SwitchAxes,
    ZoomIn,
    ZoomOut,
    ResetCamera,
    Undo,
    Redo,
    Save,
    SaveAs,
    Open,
    Export,
    Notes,
    Copy,
    Themes,
    ToggleMouse,
    ToggleAscii,
    Help,
    Redraw,
    Suspend,
    Quit,
}

/// A session to open.
#[derive(Clone, Debug, PartialEq)]
pub(super) enum Source {
    Blank,
    Example(&'static str),
    File(PathBuf),
}

/// What the user asked for that would drop the current work.
#[derive(Clone, Debug, PartialEq)]
pub(super) enum Leaving {
    Quit,
    Open(Source),
}

/// What becomes of work that was left by a crash.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Rescue {
    Restore,
    Discard,
    Later,
}

/// A choice that a menu, a question or a click stands for.
#[derive(Clone, Debug, PartialEq)]
pub(super) enum Choice {
    Command(Command),
    Field(usize),
    Root {
        side: usize,
        choice: u64,
    },
    Step(usize),
    Column(usize),
    Cell([u64; 2]),
    MenuItem(usize),
    Theme(usize),
    Clipboard(String),
    Dismiss,
    AskPath,
    /// Asks first if there is unsaved work.
    Leave(Leaving),
    SaveAndLeave(Leaving),
    LeaveUnsaved(Leaving),
    Overwrite(PathBuf, Option<Leaving>),
    ExportAs(Format),
    OverwriteExport(Format, PathBuf),
    Rescue(Rescue),
}

#[derive(Debug)]
pub(super) enum Action {
    Key(KeyEvent),
    Paste(String),
    Mouse(MouseEvent),
    /// The log that is playing advances.
    Tick,
    Computed(Job, Output),
    /// The saved sessions, each with its title or why it cannot be read.
    Listed(Vec<(PathBuf, String)>),
    Opened(Box<Result<(Session, Option<Origin>), String>>),
    Saved(PathBuf, Result<Origin, SaveError>, Option<Leaving>),
    /// Work from a crash is on offer.
    Found(Box<Session>),
    /// It was taken back, with the name of its file; that many other pieces of work are `waiting`.
    Restored {
        session: Box<Session>,
        file: Option<PathBuf>,
        waiting: usize,
    },
    Notice(String),
}

#[derive(Debug, PartialEq)]
pub(super) enum Effect {
    List,
    Open(Source),
    Save {
        path: PathBuf,
        overwrite: bool,
        then: Option<Leaving>,
    },
    Rescue(Rescue),
    Clipboard(String),
    /// The settings changed, and are to be applied and remembered.
    Settings,
    Redraw,
    Suspend,
    Quit,
}
