//! Isometries of the disc, in floats.

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use super::geometry::{Point, Vector};
use super::projection::{Frame, Traceless};
use crate::algebra::{GroupElement, Matrix, Triple, Word};
use crate::number::{Context, Halt, Real};
use crate::polygon::DiscMatrix;

/// The isometry z ↦ (αz + β)/(β̄z + ᾱ), with |α|² − |β|² = 1.
#[derive(Clone, Copy, Debug)]
pub(super) struct Motion {
    alpha: Point,
    beta: Point,
}

const I: Point = Point::new(0.0, 1.0);

impl Motion {
    pub(super) const IDENTITY: Self =
        Self { alpha: Point::new(1.0, 0.0), beta: Point::new(0.0, 0.0) };

    fn new(half_trace: f64, vector: Vector) -> Self {
        Self { alpha: Point::new(half_trace, vector.time), beta: vector.space * I.conjugate() }
    }

    pub(super) fn of_matrix(context: &Context, matrix: &Matrix) -> Result<Self, Halt> {
        let [a, b, c, d] = matrix.entries().each_ref().map(|entry| float(context, entry));
        Ok(Self::in_frame([a?, b?, c?, d?], &Frame::CAYLEY))
    }

    /// The motion of a matrix of determinant 1 that acts on the half-plane, where the `frame` places
    /// the disc.
    pub(super) fn in_frame([a, b, c, d]: [f64; 4], frame: &Frame) -> Self {
        let Point { x, y } = frame.origin;
        let [a, b, c, d] = [a - c * x, (b + x * (a - d - c * x)) / y, c * y, d + c * x];
        let alpha = Point::new(a + d, b - c) * 0.5;
        let beta = Point::new(a - d, -b - c) * 0.5 / frame.turn;
        if frame.is_mirrored {
            Self { alpha: alpha.conjugate(), beta: beta.conjugate() }
        } else {
            Self { alpha, beta }
        }
    }

    pub(super) fn of_disc([a, b, c, d]: DiscMatrix) -> Self {
        Self { alpha: Point::new(a, b), beta: Point::new(c, d) }
    }

    /// The motion of a word in U and V.
    pub(super) fn of_word(word: &Word, pair: [Self; 2]) -> Self {
        word.evaluate(|letter| pair[letter.place()], &Self::IDENTITY)
    }

    /// A pair with this triple and τ ≠ 2, centred where its axes cross or come closest.
    pub(super) fn pair(context: &Context, triple: &Triple) -> Result<[Self; 2], Halt> {
        let Triple { x, y, z } = triple;
        let float = |number: Real| float(context, &number);
        // The Gram matrix of the two vectors; its determinant is (2 − τ)/4.
        let square = |trace: &Real| float(trace.half().square() - Real::ONE);
        let [uu, vv] = [square(x)?, square(y)?];
        let uv = float((z - (x * y).half()).half())?;
        let excess = float(triple.commutator_trace() - Real::TWO)?;
        let [u, v] = if excess < 0.0 {
            let flat = |space| Vector { time: 0.0, space };
            [
                flat(Point::new(uu.sqrt(), 0.0)),
                flat(Point::new(uv, (-excess).sqrt() / 2.0) * uu.sqrt().recip()),
            ]
        } else {
            // In the coordinates x ± t along the common perpendicular, then boosted to balance.
            let product = uv + (excess.sqrt() / 2.0).copysign(uv);
            let [u, v] = [(1.0, uu), (vv / product, product)];
            let weight = |square: f64| square.abs().sqrt().clamp(0.3, 1e150).recip();
            let reach = |a: f64, b: f64| (a * weight(uu)).hypot(b * weight(vv));
            let boost = (reach(u.1, v.1) / reach(u.0, v.0)).sqrt();
            [u, v].map(|(plus, minus)| {
                let (plus, minus) = (plus * boost, minus / boost);
                Vector { time: (plus - minus) / 2.0, space: Point::new(0.0, (plus + minus) / 2.0) }
            })
        };
        Ok([Self::new(float(x.half())?, u), Self::new(float(y.half())?, v)])
    }

    /// The cosh of half the distance by which the motion moves the centre of the disc.
    pub(super) fn size(self) -> f64 {
        self.alpha.norm()
    }

    /// The traceless part: the fixed point, or the pole of the axis.
    pub(super) fn vector(self) -> Vector {
        Vector { time: self.alpha.y, space: self.beta * I }
    }

    /// The traceless part of the motion's matrix for the half-plane.
    pub(super) fn traceless(self) -> Traceless {
        [self.beta.x, self.alpha.y - self.beta.y, -self.alpha.y - self.beta.y]
    }

    pub(super) fn apply(self, z: Point) -> Point {
        (self.alpha * z + self.beta) / (self.beta.conjugate() * z + self.alpha.conjugate())
    }

    /// The image of a vector of the hyperboloid model.
    pub(super) fn carry(self, vector: Vector) -> Vector {
        self.times(&Self::new(0.0, vector)).times(&self.inverse()).vector()
    }

    /// A key that, up to rounding, is the same for equal isometries, whatever the sign of the
    /// matrix.
    pub(super) fn key(self) -> [i64; 4] {
        let square = self.alpha * self.alpha;
        let mixed = self.alpha * self.beta;
        [square.x, square.y, mixed.x, mixed.y]
            .map(|value| (value.asinh() * 1e6 + 0.37).floor() as i64)
    }
}

impl GroupElement for Motion {
    fn times(&self, other: &Self) -> Self {
        Self {
            alpha: self.alpha * other.alpha + self.beta * other.beta.conjugate(),
            beta: self.alpha * other.beta + self.beta * other.alpha.conjugate(),
        }
    }

    fn inverse(&self) -> Self {
        Self { alpha: self.alpha.conjugate(), beta: self.beta * -1.0 }
    }

    fn power(&self, exponent: &BigInt) -> Self {
        let k = exponent.to_f64().unwrap_or(f64::NAN);
        if k.abs() == 1.0 {
            return if k > 0.0 { *self } else { self.inverse() };
        }
        let vector = self.vector().scaled(1f64.copysign(self.alpha.x));
        let length = vector.square().abs().sqrt();
        let (half_trace, scale) = match vector.square() {
            0.0 => (1.0, k),
            ..0.0 => {
                let angle = k * length.atan2(self.alpha.x.abs());
                (angle.cos(), angle.sin() / length)
            }
            _ => ((k * length.asinh()).cosh(), (k * length.asinh()).sinh() / length),
        };
        Self::new(half_trace, vector.scaled(scale))
    }
}

/// The number as a float for the picture.
pub(super) fn float(context: &Context, number: &Real) -> Result<f64, Halt> {
    Ok(context.estimate(number)?.to_show())
}
