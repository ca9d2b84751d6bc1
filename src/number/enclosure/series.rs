//! Cosines and their inverses, for any kind of enclosure.
//!
//! Everything comes from one entire function, g(u) = 2cosh √u − 2, which is 2cos θ − 2 at
//! u = −θ². Working with the distance from 2 keeps the relative accuracy of traces near 2. The
//! identity g(4u) = g(u)·(g(u) + 4) makes the argument small; then successive terms of either
//! series shrink by more than half, so the last term summed bounds the rest.

use super::contract::Enclosure;
use crate::number::integer::Angle;
use crate::number::meter::{Halt, Meter};

/// How many bits below 1 an argument is brought before its series is summed.
fn smallness(value: &impl Enclosure) -> i64 {
    i64::from(value.bits().isqrt() / 2)
}

/// The sum of the series that starts with `argument` and continues by the factors `argument · a/b`,
/// where `(a, b) = ratio(k)` for k = 1, 2, …, and b > |a|.
fn sum<E: Enclosure>(
    argument: &E,
    ratio: impl Fn(i64) -> (i64, i64),
    meter: &Meter,
) -> Result<E, Halt> {
    // The last term, over the first, is below 2 to this power.
    let mut last_size = 0;
    let mut count = 0;
    let size = argument.log2_bound().max(-i64::from(argument.bits()));
    if size > 0 {
        return Ok(argument.unbounded());
    }
    while last_size >= -i64::from(argument.bits()) {
        count += 1;
        let (a, b) = ratio(count);
        last_size += size - i64::from((b / a.abs()).ilog2());
    }
    meter.spend(2 * count as u64 * argument.work())?;
    // Horner's rule, on a fraction that is divided out only when its denominator has grown.
    let mut numerator = argument.integer(1);
    let mut denominator = 1i64;
    for (a, b) in (1..=count).rev().map(ratio) {
        if denominator.checked_mul(b).is_none_or(|product| product >> 53 > 0) {
            numerator = numerator.div(&argument.integer(std::mem::replace(&mut denominator, 1)));
        }
        denominator *= b;
        let product = numerator.mul(argument);
        let product = if a == 1 { product } else { product.mul(&argument.integer(a)) };
        numerator = product.add(&argument.integer(denominator));
    }
    Ok(numerator.div(&argument.integer(denominator)).widened(last_size).mul(argument))
}

/// g(u) = 2cosh √u − 2.
fn two_cosh_minus_two<E: Enclosure>(u: &E, meter: &Meter) -> Result<E, Halt> {
    if u.log2_bound() > 110 {
        return Ok(u.unbounded());
    }
    let halvings = ((u.log2_bound() + smallness(u) + 1) / 2).max(0);
    let small = u.shifted(-2 * halvings);
    let mut value = sum(&small, |k| (1, (2 * k + 1) * (2 * k + 2)), meter)?;
    let four = u.integer(4);
    for _ in 0..halvings {
        meter.spend(u.work())?;
        value = value.mul(&value.add(&four));
    }
    Ok(value)
}

/// The u > −π² with 2cosh √u = `trace`, for a trace above −2.
pub(crate) fn squared_argument<E: Enclosure>(trace: &E, meter: &Meter) -> Result<E, Halt> {
    let (two, four) = (trace.integer(2), trace.integer(4));
    let mut value = trace.sub(&two);
    let mut halvings = 0;
    while value.log2_bound() > -smallness(trace) {
        if halvings > 64 + smallness(trace) || !value.add(&four).is_positive() {
            return Ok(trace.unbounded());
        }
        meter.spend(8 * trace.work())?;
        let root = value.add(&four).sqrt();
        value = if value.log2_bound() > 2 { root.sub(&two) } else { value.div(&root.add(&two)) };
        halvings += 1;
    }
    let ratio = |k: i64| (-k * k, (2 * k + 1) * (2 * k + 2));
    Ok(sum(&value, ratio, meter)?.shifted(2 * halvings))
}

/// The θ in [0, π) with 2cos θ = `trace`, for −2 < trace ≤ 2.
pub(crate) fn half_trace_arccos<E: Enclosure>(trace: &E, meter: &Meter) -> Result<E, Halt> {
    Ok(squared_argument(trace, meter)?.neg().sqrt())
}

/// θ/π, for the θ in [0, π) with 2cos θ = `trace`.
pub(crate) fn half_turns<E: Enclosure>(trace: &E, meter: &Meter) -> Result<E, Halt> {
    Ok(half_trace_arccos(trace, meter)?.div(&trace.pi(meter)?))
}

fn two_cos<E: Enclosure>(theta: &E, meter: &Meter) -> Result<E, Halt> {
    Ok(two_cosh_minus_two(&theta.mul(theta).neg(), meter)?.add(&theta.integer(2)))
}

/// 2cos(pπ/q), at the precision of `like`. An angle and its supplement give opposite enclosures.
pub(crate) fn cosine<E: Enclosure>(angle: Angle, like: &E, meter: &Meter) -> Result<E, Halt> {
    if angle.is_obtuse() {
        return Ok(cosine(angle.supplement(), like, meter)?.neg());
    }
    two_cos(&like.pi(meter)?.mul(&like.constant(&angle.fraction())), meter)
}

/// 2cos((φ + ℓπ)/m) for x = 2cos φ and ℓ = `choice`; 2cosh(φ/m) for x = 2cosh φ and ℓ = 0.
pub(crate) fn root_trace<E: Enclosure>(
    x: &E,
    m: u64,
    choice: u64,
    meter: &Meter,
) -> Result<E, Halt> {
    let two = x.integer(2);
    let index = x.integer(m as i64);
    match (m, choice) {
        (2, 0) => Ok(two.add(x).sqrt()),
        (2, _) => Ok(two.sub(x).sqrt().neg()),
        (_, 0) => {
            Ok(two_cosh_minus_two(&squared_argument(x, meter)?.div(&index.mul(&index)), meter)?
                .add(&two))
        }
        _ => {
            let turns = x.pi(meter)?.mul(&x.integer(choice as i64));
            two_cos(&half_trace_arccos(x, meter)?.add(&turns).div(&index), meter)
        }
    }
}
