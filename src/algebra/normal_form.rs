//! Matrices that realize a triple.

use super::matrix::Matrix;
use super::triple::Triple;
use crate::number::{Context, Halt, Real};

/// The largest first entry that is tried for a rational pair. It affects only how neat the pair is.
const RATIONAL_SEARCH: i64 = 300;

/// The square of the `gap` that gives [`Matrix::partner`] the determinant 1.
fn squared_gap(x: &Real, y: &Real, z: &Real, a: &Real) -> Real {
    (z - x * a).half().square() + a * (y - a) - Real::ONE
}

impl Matrix {
    /// A pair with this triple and small rational entries, if a short search finds one.
    pub(crate) fn rational_form(Triple { x, y, z }: &Triple) -> Option<[Self; 2]> {
        (0..=RATIONAL_SEARCH).flat_map(|size| [size, -size]).map(Real::from).find_map(|a| {
            let square = squared_gap(x, y, z, &a).as_rational()?.clone();
            let gap = Real::from(Some(square).filter(|square| !square.is_negative())?.root(2)?);
            Some([Self::companion(x), Self::partner(x, y, z, a, gap)])
        })
    }

    fn companion(trace: &Real) -> Self {
        Self::unimodular([trace.clone(), (-1).into(), Real::ONE, Real::ZERO])
    }

    /// The matrix with first entry `a` that, paired with the companion matrix of x, has the triple
    /// (x, y, z). Its corners add up to twice `gap`, which the determinant fixes.
    fn partner(x: &Real, y: &Real, z: &Real, a: Real, gap: Real) -> Self {
        let mean = (z - x * &a).half();
        Self::unimodular([a.clone(), &gap + &mean, gap - mean, y - a])
    }

    /// A real pair with this triple. Such a pair must exist, and τ must not be 2.
    pub(crate) fn normal_form(context: &Context, triple: &Triple) -> Result<[Self; 2], Halt> {
        let Triple { x, y, z } = triple;
        let companion = Self::companion(x);
        // The eigenvalues of a matrix with this trace, if they are real.
        let eigenvalues = |trace: &Real| {
            let gap = context.sqrt(&(trace.square() - Real::from(4)))?;
            Ok(gap.map(|gap| ((trace + &gap).half(), (trace - gap).half())))
        };
        if let Some((large, small)) = eigenvalues(z)? {
            return Ok([companion, Self::unimodular([Real::ZERO, large, -small, y.clone()])]);
        }
        if let Some((large, small)) = eigenvalues(y)? {
            let corner = x * &large - z;
            return Ok([companion, Self::unimodular([large, Real::ZERO, corner, small])]);
        }
        if eigenvalues(x)?.is_some() {
            let [second, first] =
                Self::normal_form(context, &Triple::new(y.clone(), x.clone(), z.clone()))?;
            return Ok([first, second]);
        }
        // Three elliptics. The first entry a must leave the corners real; a small integer is the
        // neatest, and the last choice always does, with (τ − 2)/(4 − x²) under the root.
        for a in [1, -1, 2, -2, 3, -3].map(Real::from) {
            if let Some(gap) = context.sqrt(&squared_gap(x, y, z, &a))? {
                return Ok([companion, Self::partner(x, y, z, a, gap)]);
            }
        }
        let scale = (Real::from(4) - x.square()).reciprocal();
        let a = (Real::TWO * y - x * z) * &scale;
        let gap = (triple.commutator_excess() * scale).radical(2);
        Ok([companion, Self::partner(x, y, z, a, gap)])
    }
}
