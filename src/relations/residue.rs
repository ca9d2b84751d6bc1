//! Matrices modulo two primes of 20 bits.

use num_bigint::BigInt;
use num_traits::Signed;

use crate::algebra::{GroupElement, Letter, Word};
use crate::number::{Halt, inverse_mod, power_mod};
use crate::polygon::{Arithmetic, Projective};

/// A matrix up to a scalar, modulo each of two primes.
#[derive(Clone, Copy, Debug)]
pub(super) struct Residue {
    entries: [[u32; 4]; 2],
    primes: [u32; 2],
}

impl Residue {
    fn identity(primes: [u32; 2]) -> Self {
        Self { entries: [[1, 0, 0, 1]; 2], primes }
    }

    /// The `matrices` modulo primes at which all are invertible.
    pub(super) fn of_all(ring: Arithmetic<'_>, matrices: &[Projective]) -> Result<Vec<Self>, Halt> {
        let mut places = Vec::new();
        let mut start = 1_000_000;
        while places.len() < 2 {
            let place = ring.field.place_from(ring.context, start)?;
            start = place.prime + 1;
            // Modulo such a prime a square root is a power.
            if place.prime % 4 == 3
                && matrices.iter().all(|matrix| place.residue(&ring.determinant(matrix)) != 0)
            {
                places.push(place);
            }
        }
        let reduced = |matrix: &Projective| Self {
            entries: [0, 1]
                .map(|which| matrix.0.each_ref().map(|entry| places[which].residue(entry) as u32)),
            primes: [0, 1].map(|which| places[which].prime as u32),
        };
        Ok(matrices.iter().map(reduced).collect())
    }

    /// The entries modulo each prime, with that prime.
    fn parts(&self) -> [([u64; 4], u64); 2] {
        [0, 1].map(|which| (self.entries[which].map(u64::from), self.primes[which].into()))
    }

    pub(super) fn is_identity(&self) -> bool {
        self.entries.iter().all(|&[a, b, c, d]| b == 0 && c == 0 && a == d)
    }

    /// Whether tr²/det is 0, 1, 2 or 3, as for a rotation of order 2, 3, 4 or 6.
    pub(super) fn has_small_order(&self) -> bool {
        let has_square = |square: u64| {
            self.parts().iter().all(|&([a, b, c, d], p)| {
                ((a + d) * (a + d) + square * (b * c + (p - a) * d)).is_multiple_of(p)
            })
        };
        (0..4).any(has_square)
    }

    /// A key that is the same for matrices that commute, other than the identity.
    pub(super) fn axis(&self) -> [u64; 2] {
        self.parts().map(|([a, b, c, d], p)| {
            let traceless = [c, (a + p - d) % p, b];
            let scale = traceless
                .iter()
                .find(|entry| **entry != 0)
                .map_or(0, |&pivot| inverse_mod(pivot, p));
            traceless.iter().fold(0, |key, entry| key << 21 | (entry * scale % p))
        })
    }

    /// Keys for the fixed points. Matrices that share a fixed point in their field share a key.
    pub(super) fn fixed_points(&self) -> Vec<[u64; 2]> {
        let points = |([a, b, c, d], p): ([u64; 4], u64)| {
            let slope = (a + p - d) % p;
            let discriminant = (slope * slope + 4 * b * c) % p;
            let root = power_mod(discriminant, (p + 1) / 4, p);
            let over = |top: u64, bottom: u64| {
                if bottom == 0 { p } else { top * inverse_mod(bottom, p) % p }
            };
            (root * root % p == discriminant).then(|| match c {
                0 => [p, over(p - b, slope)],
                _ => [root, p - root].map(|root| over(slope + root, 2 * c % p)),
            })
        };
        let [first, second] = self.parts();
        let both = points(first).and_then(|first| Some((first, points(second)?)));
        both.iter()
            .flat_map(|(first, second)| first.iter().flat_map(move |&x| second.map(|y| [x, y])))
            .collect()
    }
}

impl GroupElement for Residue {
    fn times(&self, other: &Self) -> Self {
        let entries = [0, 1].map(|which| {
            let (([a, b, c, d], p), ([e, f, g, h], _)) =
                (self.parts()[which], other.parts()[which]);
            [a * e + b * g, a * f + b * h, c * e + d * g, c * f + d * h]
                .map(|entry| (entry % p) as u32)
        });
        Self { entries, ..*self }
    }

    fn power(&self, exponent: &BigInt) -> Self {
        let inverse = |([a, b, c, d], p): ([u64; 4], u64)| {
            [d, (p - b) % p, (p - c) % p, a].map(|entry| entry as u32)
        };
        let base = if exponent.is_negative() {
            Self { entries: self.parts().map(inverse), ..*self }
        } else {
            *self
        };
        (0..exponent.bits()).rev().fold(Self::identity(self.primes), |power, bit| {
            let square = power.times(&power);
            if exponent.magnitude().bit(bit) { square.times(&base) } else { square }
        })
    }
}

/// Whether putting fixed matrices for its letters shows that a word is not 1 in the free group. `false`
/// proves nothing.
pub(crate) fn is_nontrivial(word: &Word) -> bool {
    const PRIMES: [u32; 2] = [1_000_003, 1_000_039];
    let value = |letter: Letter| {
        let entries = PRIMES.map(|prime| {
            let prime = u64::from(prime);
            let [a, b] =
                [3, 5].map(|base| power_mod(base, 1000 + 77 * letter.place() as u64, prime));
            [a, b, 1, (1 + b) * inverse_mod(a, prime) % prime].map(|entry| entry as u32)
        });
        Residue { entries, primes: PRIMES }
    };
    !word.evaluate(value, &Residue::identity(PRIMES)).is_identity()
}
