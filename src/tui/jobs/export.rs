//! Writing what is on the screen to a file.

use std::path::PathBuf;

use super::shared::Shared;
use crate::number::{Cancel, Halt};
use crate::problem::{Item, Wanted};
use crate::report::{Export, Format, TableFormat, Verbosity};
use crate::session::{Overwrite, SaveError, Session, write_atomically};

/// What to export, and as what.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::tui) enum ExportKind {
    /// The problem being edited. Its picture is drawn at the selected step and in the current view.
    Problem(Format),
    /// The problems in the rows of the comparison, as they are sorted and filtered.
    Rows(Format),
    /// The problem being edited and all pins.
    Session(Format),
    /// The table of the view.
    Table(TableFormat),
}

#[derive(Debug)]
pub(in crate::tui) enum Content {
    /// The problems of a session, with the entry of the log that the picture of the first problem
    /// shows.
    Problems(Box<Session>, Option<usize>, Format),
    Text(String),
}

#[derive(Clone, Debug, PartialEq)]
pub(in crate::tui) struct ExportRequest {
    pub(in crate::tui) content: Shared<Content>,
    pub(in crate::tui) kind: ExportKind,
    pub(in crate::tui) path: PathBuf,
    pub(in crate::tui) overwrite: bool,
}

impl ExportKind {
    pub(in crate::tui) fn extension(self) -> &'static str {
        match self {
            Self::Problem(format) | Self::Rows(format) | Self::Session(format) => {
                format.extension()
            }
            Self::Table(format) => format.extension(),
        }
    }
}

impl ExportRequest {
    pub(super) fn write(&self, cancel: &Cancel) -> Result<(), SaveError> {
        let text = match &*self.content {
            Content::Text(text) => Ok(text.clone()),
            Content::Problems(session, stage, format) => {
                let export = Export::new(
                    Item::all(
                        session.labelled(),
                        Wanted {
                            cosets: false,
                            relations: false,
                            steps: true,
                            invariants: *format != Format::Svg,
                            indices: true,
                        },
                        cancel,
                    ),
                    *format,
                    Verbosity::Steps,
                    cancel,
                );
                export.titled(&session.title, &session.notes, session.view.focus(*stage)).render()
            }
        };
        let text = text
            .and_then(|text| if cancel.is_cancelled() { Err(Halt::Cancelled) } else { Ok(text) });
        let overwrite =
            if self.overwrite { Overwrite::Anything } else { Overwrite::Unchanged(None) };
        write_atomically(&self.path, &text.map_err(std::io::Error::other)?, overwrite)
    }
}
