//! Two parabolics a = [1,1;0,1] and b = [1,0;q,1].
//!
//! In the coordinate z the letter a adds 1, and in 1/(qz) the letter b does. So an orbit of ∞ is a
//! sequence of fractions: add a whole number, invert, and so on. If it comes back to 0 by a word w, then
//! waw⁻¹ commutes with a or with b. Two sequences that meet, up to sign and a whole number, join to one
//! that does.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use foldhash::HashMap;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Signed;

use super::residue::is_nontrivial;
use super::search::Found;
use crate::algebra::Word;
use crate::number::{Context, Halt, Polynomial};

/// The searches in turn. Fewer branches reach deeper.
const SEARCHES: [Limits; 2] =
    [Limits { branches: 3, points: 600_000 }, Limits { branches: 2, points: 1_500_000 }];
/// The bound on the numerator and the denominator of a point.
const MAX_SIZE: i64 = 1 << 40;

/// The limits of one search through the orbit.
struct Limits {
    /// How many whole numbers are added to each point.
    branches: usize,
    /// How many points are kept.
    points: usize,
}

/// A point just after an inversion.
struct Node {
    fraction: [i64; 2],
    parent: u32,
    /// The whole number that was added to the parent.
    added: i64,
}

/// The whole numbers that lead from ∞ to a node, the last first.
fn exponents(nodes: &[Node], last: usize) -> impl Iterator<Item = i64> {
    let path = std::iter::successors(Some(last), |&node| Some(nodes[node].parent as usize));
    path.take_while(|&node| node > 0).map(|node| nodes[node].added)
}

/// The relator from a sequence that ends at 0. Its first exponent is one of b.
fn relator(exponents: &[i64]) -> Word {
    let letter = |place: usize| Word::generator(1 - place % 2);
    let w = Word::product(
        exponents
            .iter()
            .enumerate()
            .rev()
            .map(|(place, &exponent)| (letter(place), exponent.into())),
    );
    Word::commutator(
        &Word::spelled("waW", &[('w', &w), ('a', &Word::generator(0))]),
        &letter(exponents.len()),
    )
}

/// The exponents that lead to the node `first`, across to the node `second`, and back from that to 0.
fn joined(nodes: &[Node], first: usize, second: usize, sign: i64) -> Option<Vec<i64>> {
    let [x, y] = nodes[first].fraction;
    let [other, _] = nodes[second].fraction;
    let (step, rest) = (sign * other - x).div_rem(&y);
    if rest != 0 {
        return None;
    }
    let mut all: Vec<_> = exponents(nodes, first).collect();
    all.reverse();
    all.push(step);
    all.extend(exponents(nodes, second).map(|added| -sign * added));
    Some(all)
}

/// A word in a and b that may be a relator for q = r/s, or the number of points that were tried.
pub(crate) fn parabolic_relator(context: &Context, q: [i64; 2]) -> Result<Found, Halt> {
    let mut points = 0;
    for limits in SEARCHES {
        match search_orbit(context, q, limits)? {
            Found::Nothing(tried) => points = tried,
            found => return Ok(found),
        }
    }
    Ok(Found::Nothing(points))
}

/// Runs one of the [`SEARCHES`]. The points with the smallest denominators are tried first.
fn search_orbit(
    context: &Context,
    [r, s]: [i64; 2],
    Limits { branches, points }: Limits,
) -> Result<Found, Halt> {
    let mut nodes = vec![Node { fraction: [0, 1], parent: 0, added: 0 }];
    let mut met = HashMap::from_iter([([0, 1], 0u32)]);
    let mut queue = BinaryHeap::from([Reverse((0, 0))]);
    let reach = (2 * s).clamp(6, 60);
    let mut images = Vec::new();
    while let Some(Reverse((_, parent))) = queue.pop().filter(|_| nodes.len() < points) {
        context.spend(100 * reach as u64)?;
        let [x, y] = nodes[parent].fraction;
        let nearest = -(2 * x + y).div_euclid(2 * y);
        let common = y.gcd(&r);
        images.clear();
        // The first points are symmetric, so half of them will do.
        let least = if parent == 0 { 1 } else { nearest - reach };
        for added in (least..=nearest + reach).filter(|&added| added != 0 && x + added * y != 0) {
            // 1/(q·(x/y + added)), where a prime of s may cancel.
            let moved = x + added * y;
            let shared = (moved % s).gcd(&s);
            let image =
                [(s / shared).checked_mul(y / common), (r / common).checked_mul(moved / shared)];
            if let [Some(top), Some(bottom)] = image
                && top.abs().max(bottom.abs()) < MAX_SIZE
            {
                images.push((bottom.abs(), added, [top * bottom.signum(), bottom.abs()]));
            }
        }
        images.sort_unstable();
        for &(size, added, fraction @ [top, bottom]) in images.iter().take(branches) {
            let node = nodes.len();
            nodes.push(Node { fraction, parent: parent as u32, added });
            let residue = top.rem_euclid(bottom);
            let other =
                *met.entry([residue.min(bottom - residue), bottom]).or_insert(node as u32) as usize;
            let found = [1, -1]
                .into_iter()
                .filter(|&sign| other != node || sign < 0)
                .filter_map(|sign| joined(&nodes, node, other, sign))
                .map(|all| relator(&all))
                .find(is_nontrivial);
            if let Some(relator) = found {
                return Ok(Found::Relator(relator));
            }
            queue.extend((other == node).then_some(Reverse((size, node))));
        }
    }
    Ok(Found::Nothing(nodes.len()))
}

/// Whether a root of the `polynomial` has a size of at least 4, by Schur and Cohn. With such a q the
/// parabolics are free (Brenner; Lyndon and Ullman), and so they are with every conjugate of it.
pub(crate) fn has_large_conjugate(
    context: &Context,
    polynomial: &Polynomial,
) -> Result<bool, Halt> {
    let scaled = |(power, coefficient): (usize, &BigInt)| coefficient << (2 * power);
    let mut coefficients: Vec<_> =
        polynomial.coefficients().iter().enumerate().map(scaled).collect();
    while let [first, .., last] = &coefficients[..] {
        if first.abs() >= last.abs() {
            return Ok(true);
        }
        context.spend(coefficients.len() as u64 * (100 + (last.bits() / 16).pow(2)))?;
        let pairs = coefficients.iter().zip(coefficients.iter().rev()).skip(1);
        let next: Vec<_> =
            pairs.map(|(coefficient, mirrored)| last * coefficient - first * mirrored).collect();
        let content =
            next.iter().fold(BigInt::ZERO, |content, coefficient| content.gcd(coefficient));
        coefficients = next.iter().map(|coefficient| coefficient / &content).collect();
    }
    Ok(false)
}
