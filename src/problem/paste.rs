//! Putting a pasted text, or a table of names, into the fields of a problem.

use super::text::{Form, ProblemText};
use crate::input::{Definition, Given, InputError, MAX_NAMES, Mistake, Pasted, definitions, split};

/// Why a pasted text does not give a problem.
#[derive(Clone, Debug, thiserror::Error)]
pub(crate) enum PasteError {
    #[error(transparent)]
    Unread(#[from] InputError),
    #[error("the text gives no traces and no matrices")]
    Nothing,
    #[error("{0} is given in the text and beside it")]
    Twice(String),
}

/// The traces or the matrices of a problem in a file.
pub(crate) enum Listed {
    Items(Vec<String>),
    Pasted(String),
}

impl Listed {
    /// The items joined into one text.
    pub(crate) fn joined(self) -> String {
        match self {
            Self::Items(items) => items.join(", "),
            Self::Pasted(text) => text,
        }
    }

    /// The items as separate texts. A pasted text counts as one item.
    pub(crate) fn items(self) -> Vec<String> {
        match self {
            Self::Items(items) => items,
            Self::Pasted(text) => vec![text],
        }
    }
}

impl PasteError {
    /// One line with the place in `text`, the cause and what to type instead.
    pub(crate) fn message(&self, text: &str) -> String {
        match self {
            Self::Unread(error) => error.located_in(text),
            _ => self.to_string(),
        }
    }
}

/// The text that defines these names.
pub(crate) fn names_text<'a>(pairs: impl IntoIterator<Item = (&'a str, &'a str)>) -> String {
    pairs
        .into_iter()
        .map(|(name, value)| format!("{name} = {value}"))
        .collect::<Vec<_>>()
        .join("; ")
}

impl ProblemText {
    /// The names and their values as they were typed. `None` if a name is repeated, or if
    /// [`names_text`] would not write the field exactly as it is.
    pub(crate) fn name_table(&self) -> Option<Vec<(&str, &str)>> {
        let defined = definitions(&self.names).ok()?;
        let table: Vec<_> = defined
            .into_iter()
            .map(|definition| (&self.names[definition.label], &self.names[definition.value]))
            .collect();
        let is_distinct =
            table.iter().map(|(name, _)| name).collect::<std::collections::HashSet<_>>().len()
                == table.len();
        (is_distinct && names_text(table.iter().copied()) == self.names).then_some(table)
    }

    /// Adds these definitions, in place of any others of the same names.
    pub(crate) fn define(&mut self, pairs: &[(String, String)]) {
        for (name, value) in pairs {
            let defined = definitions(&self.names).unwrap_or_default();
            if let Some(place) = defined.iter().position(|definition| definition.name == *name) {
                let Definition { label, value: old, .. } = &defined[place];
                let shares_value = |other: &&Definition| other.value == *old;
                if defined.iter().filter(shares_value).count() == 1 {
                    self.names.replace_range(old.clone(), value);
                    continue;
                }
                // In `a = b = 3` the name leaves the chain, so that the others keep their value.
                let next = defined.get(place + 1).filter(shares_value);
                let end = next.map_or(old.start, |next| next.label.start);
                self.names.replace_range(label.start..end, "");
            }
            if self.names.trim().is_empty() {
                self.names = format!("{name} = {value}");
            } else {
                self.names += &format!("; {name} = {value}");
            }
        }
    }

    /// Fills the fields that `pasted` gives, and keeps the others.
    pub(crate) fn fill(&mut self, pasted: Pasted) -> Result<(), PasteError> {
        if pasted.definitions.len() > MAX_NAMES {
            return Err(Mistake::TooManyNames.at(0..0).into());
        }
        match pasted.given {
            Given::Nothing => {}
            Given::Traces(traces) => (self.form, self.traces) = (Form::Traces, traces),
            Given::Matrices(matrices) => (self.form, self.matrices) = (Form::Matrices, matrices),
        }
        self.define(&pasted.definitions);
        for (exponent, text) in self.exponents.iter_mut().zip(pasted.exponents) {
            *exponent = text.unwrap_or(std::mem::take(exponent));
        }
        Ok(())
    }

    /// The problem that a line of `batch` or a session gives under the key for `form`.
    pub(crate) fn from_keys(
        form: Form,
        given: Listed,
        names: String,
        exponents: [Option<String>; 2],
    ) -> Result<Self, String> {
        let items = match given {
            Listed::Items(items) => items,
            Listed::Pasted(text) => {
                let problem = Self::from_text(&text, &names, exponents)
                    .map_err(|error| error.message(&text))?;
                let other = if form == Form::Traces { "matrices" } else { "traces" };
                return if problem.form == form {
                    Ok(problem)
                } else {
                    Err(format!("this text gives {other}"))
                };
            }
        };
        let exponents = exponents.map(|text| text.unwrap_or_else(|| "1".into()));
        let problem = Self { form, names, exponents, ..Self::default() };
        Ok(match form {
            Form::Traces => {
                Self { traces: items.try_into().map_err(|_| "expected a list of 3")?, ..problem }
            }
            Form::Matrices if items.is_empty() => {
                return Err("expected a list of one or more".into());
            }
            Form::Matrices => Self { matrices: items, ..problem },
        })
    }

    /// The whole problem in `text`, with the `names` and `exponents` that were given beside it.
    pub(crate) fn from_text(
        text: &str,
        names: &str,
        exponents: [Option<String>; 2],
    ) -> Result<Self, PasteError> {
        let mut pasted = split(text, names)?;
        if pasted.given == Given::Nothing {
            return Err(PasteError::Nothing);
        }
        let beside = definitions(names).unwrap_or_default();
        if let Some(twice) = beside
            .into_iter()
            .find(|definition| pasted.definitions.iter().any(|(name, _)| *name == definition.name))
        {
            return Err(PasteError::Twice(twice.name));
        }
        for ((exponent, beside), name) in pasted.exponents.iter_mut().zip(exponents).zip(["m", "n"])
        {
            if exponent.is_some() && beside.is_some() && *exponent != beside {
                return Err(PasteError::Twice(name.into()));
            }
            *exponent = exponent.take().or(beside);
        }
        let mut problem = Self { names: names.to_owned(), ..Self::default() };
        problem.fill(pasted).map(|()| problem)
    }
}
