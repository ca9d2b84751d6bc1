//! Numbers 2cos(pπ/q), which remember their angle, and the Chebyshev polynomials at any number.

use num_bigint::{BigInt, BigUint};
use num_traits::ToPrimitive;

use super::real::{EAGER_BITS, EAGER_DENOMINATOR_BITS, Operation, Real};
use crate::number::enclosure::{Kind, Rationals, chebyshev};
use crate::number::integer::{Angle, Rational};

impl Real {
    /// 2cos θ. The number remembers its angle.
    pub fn two_cos(angle: Angle) -> Self {
        Self::cosine(angle, None)
    }

    fn cosine(angle: Angle, source: Option<(Self, Angle)>) -> Self {
        match (angle.numerator(), angle.denominator()) {
            (p, 1) => (2 - 4 * p as i64).into(),
            (_, 2) => Self::ZERO,
            (p, 3) => (3 - 2 * p as i64).into(),
            _ => Self::lazy(Operation::Cosine(angle, source)),
        }
    }

    /// The θ with 2cos θ = self, if the number remembers one. `None` proves nothing.
    pub(crate) fn known_angle(&self) -> Option<Angle> {
        match (self.as_rational(), self.operation()) {
            (Some(&Rational::Small(n @ -2..=2, 1)), _) => {
                Some(Angle::OF_INTEGERS[(n + 2) as usize])
            }
            (_, Some(Operation::Cosine(angle, _))) => Some(*angle),
            _ => None,
        }
    }

    /// This number, which was proved to be 2cos(`angle`), as a number that remembers the angle.
    pub(crate) fn with_angle(&self, angle: Angle) -> Self {
        if self.known_angle().is_some() {
            self.clone()
        } else {
            Self::cosine(angle, Some((self.clone(), angle)))
        }
    }

    /// 2cos(`angle`), for an angle that is a multiple of this number's, up to a supplement.
    fn related_cosine(&self, angle: Angle) -> Self {
        match self.operation() {
            Some(Operation::Cosine(_, source)) => Self::cosine(angle, source.clone()),
            _ => Self::two_cos(angle),
        }
    }

    /// The Chebyshev polynomial S_k at this number: S_0 = 0, S_1 = 1, S_k = x·S_{k−1} − S_{k−2}.
    pub fn chebyshev_s(&self, k: impl Into<BigUint>) -> Self {
        let k = k.into();
        match self.known_angle() {
            Some(angle) if angle.denominator() == 1 => {
                let negate = angle.numerator() == 1 && !k.bit(0);
                return Self::from(BigInt::from(k)).negated_if(negate);
            }
            Some(angle) => {
                return self
                    .sine_ratio(angle, (k % (2 * angle.denominator())).to_u64().unwrap_or(0));
            }
            None => {}
        }
        self.plain_chebyshev_s(k)
    }

    /// S_k at this number, without using its angle.
    fn plain_chebyshev_s(&self, k: BigUint) -> Self {
        match k.to_u8() {
            Some(k @ (0 | 1)) => i64::from(k).into(),
            Some(2) => self.clone(),
            _ => self.chebyshev(Kind::S, k),
        }
    }

    /// S_k = sin kθ / sin θ at this 2cos θ, through the smallest index that its symmetries allow.
    fn sine_ratio(&self, angle: Angle, k: u64) -> Self {
        let is_odd = angle.numerator() % 2 == 1;
        let q = angle.denominator();
        if k >= q {
            return self.sine_ratio(angle, k - q).negated_if(is_odd);
        }
        if 2 * k > q {
            return self.sine_ratio(angle, q - k).negated_if(!is_odd);
        }
        // S_k(x)·S_j(C_k(x)) = S_jk(x), which is ±1 when j undoes k, as it does in a normalization.
        let undoing = (2..=(k / 16).min(64)).find_map(|j| {
            let product = u128::from(j) * u128::from(k) % u128::from(2 * q);
            [1, q - 1].contains(&(product as u64 % q)).then_some((j, product as u64))
        });
        match undoing {
            Some((j, product)) => {
                self.sine_ratio(angle, product)
                    * self.chebyshev_c(k).plain_chebyshev_s(j.into()).reciprocal()
            }
            None => self.plain_chebyshev_s(k.into()),
        }
    }

    /// C_k = x·S_k − 2·S_{k−1} at this number: the trace of the k-th power of a matrix of trace x.
    pub fn chebyshev_c(&self, k: impl Into<BigUint>) -> Self {
        let k = k.into();
        match (k.to_u8(), self.known_angle()) {
            (Some(0), _) => Self::TWO,
            (Some(1), _) => self.clone(),
            (_, Some(angle)) => {
                let k = (k % (2 * angle.denominator())).to_u64().unwrap_or(0);
                self.related_cosine(angle.times(k))
            }
            _ => self.chebyshev(Kind::C, k),
        }
    }

    fn chebyshev(&self, kind: Kind, k: BigUint) -> Self {
        let is_small = |x: &&Rational| {
            let k = k.to_u64().unwrap_or(u64::MAX);
            k.saturating_mul(x.bits()) <= EAGER_BITS
                && k.saturating_mul(x.denominator_bits()) <= EAGER_DENOMINATOR_BITS
        };
        match self.as_rational().filter(is_small).map(|x| chebyshev(&Rationals, kind, x, &k)) {
            Some(Ok(value)) => value.into(),
            _ => Self::lazy(Operation::Chebyshev(kind, self.clone(), k)),
        }
    }
}
