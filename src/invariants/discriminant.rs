//! The primes at which a quaternion algebra over ℚ ramifies.

use num_bigint::BigInt;

use crate::number::{Context, Halt, Rational, power_mod, product_mod};

/// The product of the ramified primes, for the indefinite algebra with this Hilbert symbol. `None`
/// if an entry is too hard to factor.
pub(super) fn discriminant(
    context: &Context,
    symbol: [&Rational; 2],
) -> Result<Option<BigInt>, Halt> {
    let (Some(first), Some(second)) =
        (context.primes_to_odd_powers(symbol[0])?, context.primes_to_odd_powers(symbol[1])?)
    else {
        return Ok(None);
    };
    // Up to squares, an entry is its sign times those primes. This is its part prime to p, modulo p.
    let unit = |primes: &[u64], entry: &Rational, p: u64| {
        let sign = if entry.is_negative() { p - 1 } else { 1 };
        primes
            .iter()
            .filter(|&&prime| prime != p)
            .fold(sign, |product, prime| product_mod(product, *prime, p))
    };
    let ramifies = |&p: &u64| {
        let (u, v) = (unit(&first, symbol[0], p), unit(&second, symbol[1], p));
        let tame = match (first.contains(&p), second.contains(&p)) {
            (true, true) => p - product_mod(u, v, p),
            (true, false) => v,
            _ => u,
        };
        power_mod(tame, p / 2, p) != 1
    };
    let candidates = first.iter().chain(second.iter().filter(|prime| !first.contains(prime)));
    let odd: Vec<u64> = candidates.copied().filter(|&p| p > 2).filter(ramifies).collect();
    // The ramified places are even in number, and the real one is not among them.
    Ok(Some(odd.iter().copied().map(BigInt::from).product::<BigInt>() << (odd.len() % 2)))
}
