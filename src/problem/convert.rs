//! The same problem in the other form: matrices for traces, and traces for matrices.

use super::error::Error;
use super::text::{Form, ProblemText};
use crate::algebra::{Matrix, Triple};
use crate::number::{Context, Halt, Real};

#[derive(Clone, Debug, thiserror::Error)]
pub(crate) enum ConvertError {
    #[error("correct the input first")]
    Unread(#[from] Error),
    #[error("with τ = 2, pairs that are not conjugate have these traces")]
    NotDetermined,
    #[error("the numbers have no short exact form")]
    TooLong,
    #[error("traces are for two generators of positive determinant")]
    NoPair,
}

impl From<Halt> for ConvertError {
    fn from(_: Halt) -> Self {
        Self::TooLong
    }
}

fn are_equal(context: &Context, a: &Triple, b: &Triple) -> Result<bool, Halt> {
    a.entries()
        .into_iter()
        .zip(b.entries())
        .try_fold(true, |are_equal, (a, b)| Ok(are_equal && context.equal(a, b)?))
}

impl ProblemText {
    /// The same problem in the other form. `spell` writes a number as input.
    pub(crate) fn converted(
        &self,
        context: &Context,
        spell: impl Fn(&Real) -> Result<Option<String>, Halt>,
    ) -> Result<Self, ConvertError> {
        let mut other = Self { form: self.form.other(), ..self.clone() };
        let traces = |problem: &Self| {
            let alone = Self { elements: Vec::new(), overgroup: String::new(), ..problem.clone() };
            let base = alone.read(context)?.group.base(context).map_err(Error::from)?;
            Ok::<_, ConvertError>(base.ok_or(ConvertError::NoPair)?.generators().traces())
        };
        let triple = traces(self)?;
        // The text that the user typed in the other form is kept, if it has the same traces.
        if let Ok(kept) = traces(&other)
            && are_equal(context, &triple, &kept)?
        {
            return Ok(other);
        }
        let text = |number: &Real| spell(number)?.ok_or(ConvertError::TooLong);
        if other.form == Form::Traces {
            other.traces = [text(&triple.x)?, text(&triple.y)?, text(&triple.z)?];
            return Ok(other);
        }
        if context.equal(&triple.commutator_trace(), &Real::TWO)? {
            return Err(ConvertError::NotDetermined);
        }
        let pair = Matrix::rational_form(&triple)
            .map_or_else(|| Matrix::normal_form(context, &triple), Ok)?;
        other.clear(Form::Matrices);
        for (field, matrix) in other.matrices.iter_mut().zip(&pair) {
            let [a, b, c, d] = matrix.entries().each_ref().map(text);
            *field = format!("[{},{};{},{}]", a?, b?, c?, d?);
        }
        Ok(other)
    }
}
