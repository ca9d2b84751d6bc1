//! From matrices as written to real ones. Complex matrices that keep the unit disc are conjugated
//! by the Cayley map z ↦ (z − i)/(z + i), all together: a real matrix among them acts on the disc too.

use super::error::Mistake;
use super::evaluate::{Complex, matrix_product};
use crate::algebra::{Matrix, determinant};
use crate::number::{Context, Rational, Real};

/// A matrix as it was written, row by row.
#[derive(Clone, Debug)]
pub(crate) struct Written(pub(super) [Complex; 4]);

pub(crate) struct Realized {
    pub(crate) entries: Vec<[Real; 4]>,
    pub(crate) is_from_disc: bool,
}

impl Written {
    /// A real matrix, as it is written in the model that the generators were given in.
    pub(crate) fn of(
        context: &Context,
        matrix: &Matrix,
        is_from_disc: bool,
    ) -> Result<Self, Mistake> {
        let real = matrix.entries().clone().map(Complex::from);
        if !is_from_disc {
            return Ok(Self(real));
        }
        let [cayley, inverse] = cayley_map();
        Ok(Self(matrix_product(&cayley, &matrix_product(&real, &inverse, context)?, context)?))
    }

    /// The real entries of this matrix, which is written in the same model as the generators.
    pub(crate) fn beside(
        &self,
        context: &Context,
        is_from_disc: bool,
    ) -> Result<[Real; 4], Mistake> {
        let found = match is_from_disc {
            true => from_disc(context, &self.0)?,
            false => if_real(context, &self.0)?
                .map_or_else(|| real_multiple(context, &self.0), |real| Ok(Some(real)))?,
        };
        found.ok_or(Mistake::MixedModels)
    }
}

/// The matrix with these real entries, unless it is singular.
pub(crate) fn invertible(context: &Context, entries: [Real; 4]) -> Result<Matrix, Mistake> {
    Matrix::new(context, entries)?.ok_or(Mistake::Singular)
}

fn parts(
    matrix: &[Complex; 4],
    part: fn(&Complex) -> Result<Real, Mistake>,
) -> Result<[Real; 4], Mistake> {
    let [a, b, c, d] = matrix.each_ref().map(part);
    Ok([a?, b?, c?, d?])
}

/// The index of an entry that is not zero.
fn pivot(context: &Context, entries: &[Real; 4]) -> Result<Option<usize>, Mistake> {
    for (index, entry) in entries.iter().enumerate() {
        if context.sign(entry)?.is_ne() {
            return Ok(Some(index));
        }
    }
    Ok(None)
}

fn if_real(context: &Context, matrix: &[Complex; 4]) -> Result<Option<[Real; 4]>, Mistake> {
    let is_real = matrix.iter().all(|entry| entry.as_real().is_some())
        || pivot(context, &parts(matrix, Complex::im)?)?.is_none();
    is_real.then(|| parts(matrix, Complex::re)).transpose()
}

/// A real matrix of which `matrix` is a multiple, if its real and imaginary parts are proportional.
fn real_multiple(context: &Context, matrix: &[Complex; 4]) -> Result<Option<[Real; 4]>, Mistake> {
    let (re, im) = (parts(matrix, Complex::re)?, parts(matrix, Complex::im)?);
    let Some(pivot) = pivot(context, &re)? else { return Ok(Some(im)) };
    for index in (0..4).filter(|&index| index != pivot) {
        if !context.equal(&(&im[index] * &re[pivot]), &(&im[pivot] * &re[index]))? {
            return Ok(None);
        }
    }
    Ok(Some(re))
}

/// The Cayley map and its inverse.
fn cayley_map() -> [[Complex; 4]; 2] {
    let half = Real::from(Rational::HALF);
    let half_i = Complex::new(Real::ZERO, half.clone());
    let half = Complex::from(half);
    let cayley = [1.into(), Complex::i().negated(), 1.into(), Complex::i()];
    let inverse = [half.clone(), half, half_i.clone(), half_i.negated()];
    [cayley, inverse]
}

/// The conjugate of `matrix` that acts on the upper half-plane, if `matrix` maps the disc to itself.
fn from_disc(context: &Context, matrix: &[Complex; 4]) -> Result<Option<[Real; 4]>, Mistake> {
    let [cayley, inverse] = cayley_map();
    let conjugated = matrix_product(&inverse, &matrix_product(matrix, &cayley, context)?, context)?;
    let Some(real) = real_multiple(context, &conjugated)? else { return Ok(None) };
    Ok(context.sign(&determinant(&real))?.is_ge().then_some(real))
}

/// The real matrices for the whole list, or the index of a matrix that has no real form, and why.
pub(crate) fn realize(
    context: &Context,
    matrices: &[Written],
) -> Result<Realized, (usize, Mistake)> {
    type Conversion = fn(&Context, &[Complex; 4]) -> Result<Option<[Real; 4]>, Mistake>;
    let converted = |convert: Conversion| {
        let conversions = matrices
            .iter()
            .zip(0..)
            .map(|(matrix, index)| convert(context, &matrix.0).map_err(|mistake| (index, mistake)));
        conversions.collect::<Result<Vec<_>, _>>()
    };
    let mut misfits = Vec::new();
    for (convert, is_from_disc) in
        [(if_real as Conversion, false), (from_disc, true), (real_multiple, false)]
    {
        let found = converted(convert)?;
        if found.iter().all(Option::is_some) {
            return Ok(Realized { entries: found.into_iter().flatten().collect(), is_from_disc });
        }
        misfits.push(found.iter().map(Option::is_none).collect::<Vec<_>>());
    }
    let (off_disc, off_plane) = (&misfits[1], &misfits[2]);
    Err(match (0..matrices.len()).find(|&index| off_disc[index] && off_plane[index]) {
        Some(index) => (index, Mistake::NoModel),
        None => (off_disc.iter().position(|&is_off| is_off).unwrap_or(0), Mistake::MixedModels),
    })
}
