//! A problem as it was typed, and how it reads.

use std::str::FromStr;

use num_traits::ToPrimitive;

use super::error::{InputError, Mistake};
use super::evaluate::parse_number;
use super::matrix::read_matrix;
use super::rounded::suggestion;
use crate::algorithm::{Generators, Matrix, Root, Side, Triple};
use crate::number::{Context, Real};

/// Whether A and B are given by traces or as matrices.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) enum Form {
    #[default]
    Traces,
    Matrices,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Field {
    /// tr A, tr B or tr AB.
    Trace(usize),
    Matrix(Side),
    Exponent(Side),
}

/// The texts of both forms are kept, so that switching between them loses nothing.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct ProblemText {
    pub(crate) form: Form,
    pub(crate) traces: [String; 3],
    pub(crate) matrices: [String; 2],
    pub(crate) exponents: [String; 2],
    pub(crate) choices: [u64; 2],
}

#[derive(Clone, Debug)]
pub(crate) struct FieldError {
    pub(crate) field: Field,
    pub(crate) error: InputError,
}

/// Something about the input that is worth telling, and is no error.
#[derive(Clone, Debug)]
pub(crate) enum Remark {
    /// The matrix had this determinant, and was scaled.
    Scaled(Side, Real),
    /// The decimal in this field looks like the value that this text spells.
    Rounded(Field, String),
}

/// The value of one field.
#[derive(Clone, Debug)]
pub(crate) enum Reading {
    Trace(Real),
    /// With its determinant before scaling, if that was not 1.
    Matrix(Matrix, Option<Real>),
    Exponent(Root),
}

impl Field {
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Trace(i) => ["tr A", "tr B", "tr AB"][i],
            Self::Matrix(side) => ["A", "B"][side as usize],
            Self::Exponent(side) => ["m", "n"][side as usize],
        }
    }
}

impl Form {
    pub(crate) fn fields(self) -> &'static [Field] {
        use {Field::*, Side::*};
        match self {
            Self::Traces => &[Trace(0), Trace(1), Trace(2), Exponent(A), Exponent(B)],
            Self::Matrices => &[Matrix(A), Matrix(B), Exponent(A), Exponent(B)],
        }
    }
}

impl Default for ProblemText {
    fn default() -> Self {
        let exponents = ["1".into(), "1".into()];
        Self {
            form: Form::Traces,
            traces: Default::default(),
            matrices: Default::default(),
            exponents,
            choices: [0; 2],
        }
    }
}

/// Reads m or n: any spelling of a positive rational.
pub(crate) fn parse_exponent(context: &Context, text: &str) -> Result<Root, InputError> {
    if let Some(root) = text.parse().ok().and_then(|whole| Root::new(whole, 1)) {
        return Ok(root);
    }
    if text.contains("..") {
        return Err(Mistake::NotAnExponent.at(0..text.len()));
    }
    let value = parse_number(context, text)?;
    let value = value.as_rational().filter(|value| !value.is_negative() && !value.is_zero());
    let value = value.ok_or_else(|| Mistake::NotAnExponent.at(0..text.len()))?;
    let root = value
        .numerator()
        .to_u64()
        .zip(value.denominator().to_u64())
        .and_then(|(p, q)| Root::new(p, q));
    root.ok_or_else(|| Mistake::ExponentTooLarge.at(0..text.len()))
}

/// A count or a root choice in a file. Programs that have only floats write 3 as 3.0.
pub(crate) fn parse_whole<T: FromStr>(text: &str) -> Option<T> {
    let text = text.trim();
    text.strip_suffix(".0").unwrap_or(text).parse().ok()
}

impl ProblemText {
    pub(crate) fn without_choices(&self) -> Self {
        Self { choices: [0; 2], ..self.clone() }
    }

    pub(crate) fn text(&self, field: Field) -> &str {
        match field {
            Field::Trace(i) => &self.traces[i],
            Field::Matrix(side) => &self.matrices[side as usize],
            Field::Exponent(side) => &self.exponents[side as usize],
        }
    }

    pub(crate) fn text_mut(&mut self, field: Field) -> &mut String {
        match field {
            Field::Trace(i) => &mut self.traces[i],
            Field::Matrix(side) => &mut self.matrices[side as usize],
            Field::Exponent(side) => &mut self.exponents[side as usize],
        }
    }

    pub(crate) fn read_field(
        &self,
        context: &Context,
        field: Field,
    ) -> Result<Reading, FieldError> {
        let text = self.text(field);
        let reading = match field {
            Field::Trace(_) => parse_number(context, text).map(Reading::Trace),
            Field::Matrix(_) => read_matrix(context, text)
                .map(|(matrix, determinant)| Reading::Matrix(matrix, determinant)),
            Field::Exponent(_) => parse_exponent(context, text).map(Reading::Exponent),
        };
        reading.map_err(|error| FieldError { field, error })
    }

    /// The problem, and the remarks on it.
    pub(crate) fn read(
        &self,
        context: &Context,
    ) -> Result<(Generators, [Root; 2], Vec<Remark>), FieldError> {
        self.assemble(self.form.fields().iter().map(|&field| self.read_field(context, field)))
    }

    /// The same from the `readings` of the form's fields.
    pub(crate) fn assemble(
        &self,
        readings: impl Iterator<Item = Result<Reading, FieldError>>,
    ) -> Result<(Generators, [Root; 2], Vec<Remark>), FieldError> {
        let (mut traces, mut matrices) = ([Real::ZERO; 3], Vec::new());
        let (mut roots, mut remarks) = ([Root::IDENTITY; 2], Vec::new());
        for (&field, reading) in self.form.fields().iter().zip(readings) {
            match (field, reading?) {
                (Field::Trace(i), Reading::Trace(value)) => {
                    traces[i] = value;
                    remarks.extend(
                        suggestion(&self.traces[i]).map(|text| Remark::Rounded(field, text)),
                    );
                }
                (Field::Matrix(side), Reading::Matrix(matrix, determinant)) => {
                    matrices.push(matrix);
                    remarks
                        .extend(determinant.map(|determinant| Remark::Scaled(side, determinant)));
                }
                (Field::Exponent(side), Reading::Exponent(root)) => {
                    roots[side as usize] = root.with_choice(self.choices[side as usize])
                }
                _ => {}
            }
        }
        let [x, y, z] = traces;
        let generators = matrices
            .into_boxed_slice()
            .try_into()
            .map_or(Generators::Traces(Triple { x, y, z }), Generators::Matrices);
        Ok((generators, roots, remarks))
    }
}
