//! Decimals and formulas for people to read. Nothing here decides anything.

mod closed_form;
mod decimal;
mod formula;
mod scripts;
mod spelling;

pub(crate) use formula::Formula;
pub(crate) use scripts::{GREEK, greek_letter, greek_name, subscript, superscript, unscripted};
pub(crate) use spelling::{Style, spell, spell_polynomial};
