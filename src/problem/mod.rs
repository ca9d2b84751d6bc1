//! From typed fields to a [`Group`](crate::Group) and its questions, with the places of errors.

mod cell;
mod convert;
mod error;
mod family;
mod list;
mod matrices;
mod nudge;
mod overgroup;
mod paste;
mod read;
mod rounded;
mod solve;
mod survey;
mod text;

pub use error::{Error, FieldError};

pub(crate) use cell::{Cell, Mark, Tally};
pub(crate) use convert::ConvertError;
pub(crate) use family::Family;
pub(crate) use list::{ListProgress, ListRow};
pub(crate) use paste::{Listed, PasteError, names_text};
pub(crate) use read::{Reading, Readings};
pub(crate) use solve::{ElementReply, Item, Problem, Reached, Signs, Solved, Wanted};
pub(crate) use survey::{Overview, Survey, Surveys};
pub(crate) use text::{Field, Form, ProblemText};
