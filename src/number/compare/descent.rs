//! How long the recurrence t_{k+1} = x·t_k − t_{k−1} keeps falling towards a floor.
//!
//! Call k *good* if floor < t_k < t_{k−1}. For x ≥ 0, floor ≥ 0 and a good index 1, the good indices
//! begin with an unbroken stretch, and doubling cannot leap from it into a later one: for x ≥ 2 there
//! is none, and for x < 2 the stretch is at most a quarter of a period. The search uses
//! enclosures only and advances where they prove an index good, so it meets no tie.

use num_bigint::BigInt;

use super::context::Context;
use crate::number::enclosure::Enclosure;
use crate::number::lazy::Real;
use crate::number::meter::{Halt, Meter, precisions};

impl Context {
    /// A good index within three of the last one in the first stretch. An index k is good if
    /// `floor` < t_k < t_{k−1}, where t_0 = `first` and t_1 = `second`. The index 1 must be good.
    pub(crate) fn descent_length(
        &self,
        x: &Real,
        first: &Real,
        second: &Real,
        floor: &Real,
    ) -> Result<BigInt, Halt> {
        if x.is_same(&Real::TWO) {
            return self.linear_descent_length(first, second, floor);
        }
        if let Some(k) = search([x, first, second, floor].map(Real::machine), &self.meter)? {
            return Ok(k);
        }
        for bits in precisions() {
            let ball = |number: &Real| number.ball(bits, &self.meter);
            if let Some(k) =
                search([ball(x)?, ball(first)?, ball(second)?, ball(floor)?], &self.meter)?
            {
                return Ok(k);
            }
        }
        Err(Halt::Precision)
    }

    /// For x = 2 the terms fall by a constant, and k is good below (t_0 − floor)/(t_0 − t_1).
    fn linear_descent_length(
        &self,
        first: &Real,
        second: &Real,
        floor: &Real,
    ) -> Result<BigInt, Halt> {
        let end = (first - floor) * (first - second).reciprocal();
        let ball = self.refine_until(&end, |ball| {
            ball.log2_radius() < -8 && ball.log2_bound() <= ball.bits().into()
        })?;
        Ok((ball.bounds_in_units(-8).0 - 1) >> 8)
    }
}

/// The search of [`Context::descent_length`] at one precision. `None` if the enclosures are too
/// wide to find the end.
fn search<E: Enclosure>(
    [x, first, second, floor]: [E; 4],
    meter: &Meter,
) -> Result<Option<BigInt>, Halt> {
    let two = x.integer(2);
    let discriminant = x.sub(&two).mul(&x.add(&two));
    // A position is (t_k, d_k) with d_k = t_{k+1} − t_{k−1}; a leap of n is (C_n(x), S_n(x)).
    let leap = |(t, d): &(E, E), (c, s): &(E, E)| {
        let next = c.mul(t).add(&s.mul(d)).shifted(-1);
        (next, c.mul(d).add(&discriminant.mul(s).mul(t)).shifted(-1))
    };
    let margins = |(t, d): &(E, E)| [t.sub(&floor), x.sub(&two).mul(t).sub(d)];
    let is_good = |position: &(E, E)| margins(position).iter().all(E::is_positive);

    let start = (second.clone(), x.mul(&second).sub(&first.shifted(1)));
    let mut leaps = vec![(x.clone(), x.integer(1))];
    while let Some((c, s)) = leaps.last().filter(|last| is_good(&leap(&start, last))) {
        meter.spend(10 * x.work())?;
        leaps.push((c.mul(c).sub(&two), s.mul(c)));
    }
    let mut position = start;
    let mut k = BigInt::ZERO;
    for (bit, length) in leaps.iter().enumerate().rev().skip(1) {
        meter.spend(8 * x.work())?;
        let next = leap(&position, length);
        if is_good(&next) {
            position = next;
            k.set_bit(bit as u64, true);
        }
    }
    for _ in 0..3 {
        position = leap(&position, &leaps[0]);
        if margins(&position).iter().any(|margin| margin.neg().is_positive()) {
            return Ok(Some(k + 1));
        }
    }
    Ok(None)
}
