//! Integer relations by LLL. The result is a guess, so the reduction may run in floats.
//!
//! The rows of an integer matrix B are kept reduced together with their residuals B·v, scaled by
//! 2^s. Raising s a few bits at a time keeps the lattice so well conditioned that `f64` suffices.

use num_bigint::BigInt;
use num_traits::{ToPrimitive, Zero};

use crate::number::enclosure::{Ball, Enclosure};
use crate::number::meter::{Halt, MAX_PRECISION, Meter};

const BITS_PER_ROUND: u64 = 24;
/// A residual this many bits smaller than chance would make it is taken for a relation.
const EVIDENCE: u64 = 48;

/// Integers of up to about `height` bits that seem to combine some numbers to zero. `values`
/// encloses those numbers at a given precision. None of them may be zero.
pub(super) fn find_relation(
    values: impl Fn(u32) -> Result<Vec<Ball>, Halt>,
    height: u64,
    meter: &Meter,
) -> Result<Option<Vec<BigInt>>, Halt> {
    let sizes: Vec<i64> = values(256)?.iter().map(Ball::log2_bound).collect();
    let top = sizes.iter().copied().max().unwrap_or(0);
    let spread = sizes.iter().map(|size| (top - size) as u64).max().unwrap_or(0);
    let n = sizes.len();
    // Each row ends in its residual, in units of 2^−precision of the largest value.
    let mut rows: Vec<Vec<BigInt>> =
        (0..n).map(|i| (0..=n).map(|j| u8::from(i == j).into()).collect()).collect();
    let mut precision = 0;
    let mut scale = 0;
    while scale < (n as u64 * height).saturating_add(spread) {
        scale += BITS_PER_ROUND;
        let needed = scale + spread + 2 * EVIDENCE;
        if needed > precision {
            precision = (2 * needed).min(MAX_PRECISION.into()).max(needed);
            let balls = values(u32::try_from(precision + 64).map_err(|_| Halt::Precision)?)?;
            let fixed: Vec<_> =
                balls.iter().map(|ball| ball.midpoint_in_units(top - precision as i64)).collect();
            for row in &mut rows {
                row[n] = row.iter().zip(&fixed).map(|(c, value)| c * value).sum();
            }
        }
        let size = |row: &[BigInt]| row[..n].iter().map(BigInt::bits).max().unwrap_or(0);
        let largest = rows.iter().map(|row| size(row)).max().unwrap_or(0);
        meter
            .spend((n as u64).pow(3) * (40 + largest / 32) + (n as u64).pow(2) * precision / 32)?;
        let common = largest.saturating_sub(200);
        let floats = rows.iter().map(|row| {
            let shifts = std::iter::repeat_n(common, n).chain([common + precision - scale]);
            row.iter().zip(shifts).map(|(entry, shift)| shifted_float(entry, shift)).collect()
        });
        let Some(transform) = reduce(triangular(floats.collect())) else { return Ok(None) };
        rows = transform.iter().map(|weights| combination(weights, &rows)).collect();
        let is_relation =
            |row: &&Vec<BigInt>| row[n].bits() + scale + spread + EVIDENCE < precision + size(row);
        if let Some(row) = rows.iter().find(is_relation) {
            return Ok(Some(row[..n].to_vec()));
        }
    }
    Ok(None)
}

/// n / 2^shift.
fn shifted_float(n: &BigInt, shift: u64) -> f64 {
    let dropped = n.bits().saturating_sub(62);
    let leading = if dropped == 0 { n.to_i64() } else { (n >> dropped).to_i64() };
    leading.unwrap_or(0) as f64
        * 2f64.powi((dropped as i64 - shift as i64).clamp(-1100, 1100) as i32)
}

fn combination(weights: &[f64], rows: &[Vec<BigInt>]) -> Vec<BigInt> {
    let mut sum = vec![BigInt::ZERO; rows[0].len()];
    for (weight, row) in weights.iter().zip(rows).filter(|(weight, _)| !weight.is_zero()) {
        sum.iter_mut().zip(row).for_each(|(total, entry)| *total += entry * *weight as i64);
    }
    sum
}

/// The rows in the orthonormal basis that Gram–Schmidt makes of them: a lower triangular matrix.
fn triangular(mut rows: Vec<Vec<f64>>) -> Vec<Vec<f64>> {
    let n = rows.len();
    let dot = |a: &[f64], b: &[f64]| a.iter().zip(b).map(|(a, b)| a * b).sum::<f64>();
    let mut lower = vec![vec![0.0; n]; n];
    for i in 0..n {
        let (done, rest) = rows.split_at_mut(i + 1);
        lower[i][i] = dot(&done[i], &done[i]).sqrt();
        let length = lower[i][i];
        done[i].iter_mut().for_each(|entry| *entry /= length);
        for (row, coordinates) in rest.iter_mut().zip(&mut lower[i + 1..]) {
            coordinates[i] = dot(row, &done[i]);
            subtract(row, coordinates[i], &done[i]);
        }
    }
    lower
}

fn subtract(target: &mut [f64], factor: f64, source: &[f64]) {
    target.iter_mut().zip(source).for_each(|(t, s)| *t -= factor * s);
}

/// The unimodular matrix that LLL-reduces the rows of `lower`. `None` if the floats break down.
fn reduce(mut lower: Vec<Vec<f64>>) -> Option<Vec<Vec<f64>>> {
    let n = lower.len();
    let mut transform: Vec<Vec<f64>> =
        (0..n).map(|i| (0..n).map(|j| f64::from(u8::from(i == j))).collect()).collect();
    let mut k = 1;
    for _ in 0..500 * n * n {
        if k >= n {
            break;
        }
        for j in (0..k).rev() {
            let factor = (lower[k][j] / lower[j][j]).round();
            if factor != 0.0 {
                for matrix in [&mut lower, &mut transform] {
                    let (before, from) = matrix.split_at_mut(k);
                    subtract(&mut from[0], factor, &before[j]);
                }
            }
        }
        let length = (lower[k][k - 1].powi(2) + lower[k][k].powi(2)).sqrt();
        if length >= 0.95 * lower[k - 1][k - 1].abs() {
            k += 1;
            continue;
        }
        // Swap the two rows, and rotate two columns to make the matrix triangular again.
        let (cos, sin) = (lower[k][k - 1] / length, lower[k][k] / length);
        lower.swap(k - 1, k);
        transform.swap(k - 1, k);
        for row in &mut lower[k - 1..] {
            (row[k - 1], row[k]) =
                (cos * row[k - 1] + sin * row[k], cos * row[k] - sin * row[k - 1]);
        }
        k = (k - 1).max(1);
    }
    (k >= n && transform.iter().flatten().all(|entry| entry.abs() < 1e15)).then_some(transform)
}
