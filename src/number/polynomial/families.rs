//! The Chebyshev polynomials, and the minimal polynomials of cosines.

use num_bigint::BigInt;
use num_traits::One;

use super::dense::Polynomial;
use crate::number::integer::{prime_factors, totient};
use crate::number::meter::{Halt, Meter};

impl Polynomial {
    /// The monic polynomial of degree `n` whose coefficient of t^(n−2k) is the
    /// one before times −(n−2k+2)(n−2k+1) / (k·(`top` − k)).
    fn alternating(n: u64, top: u64) -> Self {
        let mut coefficients = vec![BigInt::ZERO; n as usize + 1];
        let mut current = BigInt::one();
        for k in 0..=n / 2 {
            if k > 0 {
                current = -current * ((n - 2 * k + 2) * (n - 2 * k + 1)) / (k * (top - k));
            }
            coefficients[(n - 2 * k) as usize] = current.clone();
        }
        Self(coefficients)
    }

    /// The Chebyshev polynomial C_n, for n ≥ 1.
    pub(crate) fn chebyshev_c(n: u64) -> Self {
        Self::alternating(n, n)
    }

    /// The Chebyshev polynomial S_n, for n ≥ 1.
    pub(crate) fn chebyshev_s(n: u64) -> Self {
        Self::alternating(n - 1, n)
    }

    /// The minimal polynomial of 2cos(π/q) for q ≥ 2: the cyclotomic polynomial of order 2q, which
    /// is symmetric, in t = z + 1/z.
    pub(crate) fn of_cosine(q: u64, meter: &Meter) -> Result<Self, Halt> {
        let half = totient(2 * q) as usize / 2;
        // The lower half of Π (1 − z^(2q/d))^μ(d), as a power series.
        let mut series = vec![0i64; half + 1];
        series[0] = 1;
        let primes = prime_factors(2 * q);
        for subset in 0..1u32 << primes.len() {
            let d: u64 = primes
                .iter()
                .enumerate()
                .filter(|(i, _)| subset >> i & 1 == 1)
                .map(|(_, p)| p)
                .product();
            let gap = (2 * q / d) as usize;
            if subset.count_ones().is_multiple_of(2) {
                (gap..=half)
                    .rev()
                    .for_each(|i| series[i] = series[i].wrapping_sub(series[i - gap]));
            } else {
                (gap..=half).for_each(|i| series[i] = series[i].wrapping_add(series[i - gap]));
            }
        }
        let mut sum = vec![BigInt::ZERO; half + 1];
        sum[0] = series[half].into();
        for k in (1..=half).filter(|k| series[half - k] != 0) {
            meter.spend(100 * k as u64)?;
            sum.iter_mut()
                .zip(Self::chebyshev_c(k as u64).0)
                .for_each(|(s, c)| *s += c * series[half - k]);
        }
        Ok(Self(sum))
    }
}
