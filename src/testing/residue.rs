//! Matrices over a number field, modulo a large prime. Their entries do not grow, so a word of any
//! length is multiplied out at once, and a false equation between words holds with a chance of 2⁻⁶¹.

use std::sync::Arc;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Signed;

use crate::algebra::GroupElement;
use crate::number::{FieldElement, NumberField, inverse_mod, product_mod};

const PRIME: u64 = (1 << 61) - 1;

/// The coordinates of a field element, modulo the prime.
type Number = Vec<u64>;

/// A matrix up to a scalar.
#[derive(Clone, Debug)]
pub(crate) struct Residue {
    /// The field's monic polynomial, without its leading term.
    modulus: Arc<[u64]>,
    entries: [Number; 4],
}

fn reduced(n: &BigInt) -> u64 {
    n.mod_floor(&PRIME.into()).try_into().unwrap()
}

fn negated(number: &Number) -> Number {
    number.iter().map(|coordinate| (PRIME - coordinate) % PRIME).collect()
}

impl Residue {
    pub(crate) fn new(field: &NumberField, entries: &[FieldElement; 4]) -> Self {
        let degree = field.degree();
        let coordinate = |entry: &FieldElement, index| {
            let value = entry.coordinate(index);
            product_mod(
                reduced(&value.numerator()),
                inverse_mod(reduced(&value.denominator()), PRIME),
                PRIME,
            )
        };
        Self {
            modulus: field.polynomial().coefficients()[..degree].iter().map(reduced).collect(),
            entries: entries
                .each_ref()
                .map(|entry| (0..degree).map(|index| coordinate(entry, index)).collect()),
        }
    }

    /// The sum of the products of the two pairs, reduced by the field's polynomial.
    fn dot(&self, pairs: [(&Number, &Number); 2]) -> Number {
        let degree = self.modulus.len();
        let mut sum = vec![0; 2 * degree - 1];
        let add = |target: &mut u64, a, b| *target = (*target + product_mod(a, b, PRIME)) % PRIME;
        for (left, right) in pairs {
            for (i, &a) in left.iter().enumerate() {
                right.iter().enumerate().for_each(|(j, &b)| add(&mut sum[i + j], a, b));
            }
        }
        while sum.len() > degree {
            let top = PRIME - sum.pop().unwrap();
            let shift = sum.len() - degree;
            self.modulus.iter().enumerate().for_each(|(i, &c)| add(&mut sum[shift + i], top, c));
        }
        sum
    }

    /// Whether the two matrices are equal up to a scalar that is not zero.
    pub(crate) fn is_same(&self, other: &Self) -> bool {
        let [a, b, c, d] = self.times(&other.inverse()).entries;
        let is_zero = |number: &Number| number.iter().all(|coordinate| *coordinate == 0);
        is_zero(&b) && is_zero(&c) && a == d && !is_zero(&a)
    }
}

impl GroupElement for Residue {
    fn times(&self, other: &Self) -> Self {
        let [a, b, c, d] = &self.entries;
        let [e, f, g, h] = &other.entries;
        let sums = [[(a, e), (b, g)], [(a, f), (b, h)], [(c, e), (d, g)], [(c, f), (d, h)]];
        Self { modulus: Arc::clone(&self.modulus), entries: sums.map(|pairs| self.dot(pairs)) }
    }

    fn power(&self, exponent: &BigInt) -> Self {
        let with = |entries| Self { modulus: Arc::clone(&self.modulus), entries };
        let [a, b, c, d] = &self.entries;
        let base = if exponent.is_negative() {
            with([d.clone(), negated(b), negated(c), a.clone()])
        } else {
            self.clone()
        };
        let constant =
            |value| (0..a.len()).map(|index| if index == 0 { value } else { 0 }).collect();
        let Some(top) = exponent.bits().checked_sub(1) else {
            return with([1, 0, 0, 1].map(constant));
        };
        (0..top).rev().fold(base.clone(), |power, bit| {
            let square = power.times(&power);
            if exponent.magnitude().bit(bit) { square.times(&base) } else { square }
        })
    }
}
