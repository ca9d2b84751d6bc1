//! The depth of a root R of A: the index of ⟨A⟩ in ⟨R⟩. ⟨R,S⟩ depends on the two depths alone.
//!
//! For an A of order k and trace 2cos(pπ/k), the root (m, ℓ) has the angle (p + kℓ)π/km. Since
//! p + kℓ is prime to k, its depth is m/gcd(m, p + kℓ). Any other root has the depth m.

use num_integer::Integer;

use super::roots::{Coaxial, recognize, root_count};
use crate::algebra::{Isometry, Matrix, Root};
use crate::number::{Angle, Context, Halt, Real, inverse_mod, prime_factors};

/// The roots of a generator A whose exponents have the same denominator q.
#[derive(Clone, Debug)]
pub(crate) struct RootFamily {
    pub(super) isometry: Isometry,
    /// The trace of ±A^q, which is not negative.
    pub(crate) trace: Real,
    pub(super) denominator: u64,
}

/// The roots that have the same exponent and the same depth.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct DepthClass {
    /// The root with the least choice.
    pub(crate) first: Root,
    pub(crate) count: u64,
}

/// gcd(`modulus`, p + kℓ).
fn common_factor(angle: Angle, choice: u64, modulus: u64) -> u64 {
    let turn = u128::from(angle.numerator()) + u128::from(angle.denominator()) * u128::from(choice);
    turn.gcd(&modulus.into()) as u64
}

fn divisors(n: u64) -> Vec<u64> {
    let mut divisors = vec![1];
    for prime in prime_factors(n) {
        let powers = std::iter::successors(Some(1), |power: &u64| power.checked_mul(prime));
        let powers = powers.take_while(|power| n.is_multiple_of(*power));
        divisors =
            powers.flat_map(|power| divisors.iter().map(move |divisor| divisor * power)).collect();
    }
    divisors
}

impl RootFamily {
    /// The family for a generator of which no root is taken.
    pub(crate) const NONE: Self =
        Self { isometry: Isometry::Parabolic, trace: Real::TWO, denominator: 1 };

    pub(crate) fn of(context: &Context, matrix: &Matrix, denominator: u64) -> Result<Self, Halt> {
        let (isometry, trace) = recognize(context, &matrix.trace())?;
        Ok(Self {
            isometry,
            trace: Coaxial::power(context, &trace, denominator)?.trace,
            denominator,
        })
    }

    /// The number of choices ℓ.
    pub(crate) fn count(&self, root: Root) -> u64 {
        root_count(self.isometry, root.numerator())
    }

    /// The angle pπ/k of a generator of finite order k.
    pub(crate) fn rotation(&self) -> Option<Angle> {
        let is_elliptic = self.isometry == Isometry::Elliptic;
        self.trace.known_angle().filter(|_| is_elliptic)
    }

    pub(crate) fn depth(&self, root: Root) -> u64 {
        let m = root.numerator();
        self.rotation().map_or(m, |angle| m / common_factor(angle, root.choice(), m))
    }

    /// The least exponent and choice that have this depth.
    pub(crate) fn least_root(&self, depth: u64) -> Root {
        let choice = self
            .rotation()
            .and_then(|angle| (0..depth).find(|&choice| common_factor(angle, choice, depth) == 1));
        Root::unreduced(depth, self.denominator).with_choice(choice.unwrap_or(0))
    }

    /// All roots with the exponent of `root`, grouped by their depth.
    pub(crate) fn classes(&self, root: Root) -> Vec<DepthClass> {
        let Some(angle) = self.rotation() else {
            return vec![DepthClass { first: root.with_choice(0), count: self.count(root) }];
        };
        let m = root.numerator();
        let p = angle.numerator();
        let k = angle.denominator();
        let class = |common: u64| {
            // The ℓ with common | p + kℓ step by `common`, and the quotients then step by k.
            let depth = m / common;
            let start = (common - p % common) * inverse_mod(k, common) % common;
            let mut choices = (0..depth).map(|step| start + step * common);
            let first = choices.find(|&choice| common_factor(angle, choice, m) == common)?;
            let primes = prime_factors(depth).into_iter().filter(|prime| !k.is_multiple_of(*prime));
            let count = primes.fold(depth, |count, prime| count / prime * (prime - 1));
            Some(DepthClass { first: root.with_choice(first), count })
        };
        let mut classes: Vec<_> = divisors(m)
            .into_iter()
            .filter(|common| common.gcd(&k) == 1)
            .filter_map(class)
            .collect();
        classes.sort_by_key(|class| class.first.choice());
        classes
    }
}
