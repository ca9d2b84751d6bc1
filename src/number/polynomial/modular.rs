//! Polynomials modulo a small odd prime, and their factors.

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::ToPrimitive;

use super::dense::Polynomial;
use crate::number::integer::inverse_mod;
use crate::number::meter::{Halt, Meter};

/// The coefficients, constant first, of a polynomial modulo a prime below 2²⁰.
#[derive(Clone, Debug)]
pub(crate) struct Residues {
    coefficients: Vec<u64>,
    prime: u64,
}

impl Residues {
    pub(crate) fn new(mut coefficients: Vec<u64>, prime: u64) -> Self {
        coefficients.iter_mut().for_each(|c| *c %= prime);
        while coefficients.last() == Some(&0) {
            coefficients.pop();
        }
        Self { coefficients, prime }
    }

    pub(crate) fn residue(n: &BigInt, prime: u64) -> u64 {
        n.mod_floor(&prime.into()).to_u64().unwrap_or(0)
    }

    pub(crate) fn of(polynomial: &Polynomial, prime: u64) -> Self {
        Self::new(polynomial.0.iter().map(|c| Self::residue(c, prime)).collect(), prime)
    }

    pub(super) fn lift(&self) -> Polynomial {
        Polynomial(self.coefficients.iter().map(|&c| c.into()).collect())
    }

    fn over_same_prime(&self, coefficients: Vec<u64>) -> Self {
        Self::new(coefficients, self.prime)
    }

    pub(crate) fn degree(&self) -> usize {
        self.coefficients.len().saturating_sub(1)
    }

    pub(crate) fn at(&self, point: u64) -> u64 {
        self.coefficients.iter().rev().fold(0, |value, c| (value * point + c) % self.prime)
    }

    fn leading_inverse(&self) -> u64 {
        self.coefficients.last().map_or(0, |&c| inverse_mod(c, self.prime))
    }

    pub(super) fn monic(&self) -> Self {
        self.mul(&self.over_same_prime(vec![self.leading_inverse()]))
    }

    /// self − t^power.
    fn minus_monomial(&self, power: usize) -> Self {
        let mut difference = self.coefficients.clone();
        difference.resize(difference.len().max(power + 1), 0);
        difference[power] += self.prime - 1;
        self.over_same_prime(difference)
    }

    pub(super) fn mul(&self, other: &Self) -> Self {
        let mut product = vec![0; self.coefficients.len() + other.coefficients.len()];
        for (i, a) in self.coefficients.iter().enumerate() {
            product[i..].iter_mut().zip(&other.coefficients).for_each(|(sum, b)| *sum += a * b);
        }
        self.over_same_prime(product)
    }

    /// Quotient and remainder by a `divisor` that is not zero.
    pub(super) fn div_rem(&self, divisor: &Self) -> (Self, Self) {
        let p = self.prime;
        let inverse = divisor.leading_inverse();
        let mut rest = self.coefficients.clone();
        let mut quotient = vec![0; rest.len().saturating_sub(divisor.degree())];
        for (shift, digit) in quotient.iter_mut().enumerate().rev() {
            *digit = rest[shift + divisor.degree()] % p * inverse % p;
            rest[shift..]
                .iter_mut()
                .zip(&divisor.coefficients)
                .for_each(|(r, d)| *r += (p - *digit) * d);
        }
        (self.over_same_prime(quotient), self.over_same_prime(rest))
    }

    fn gcd(&self, other: &Self) -> Self {
        let (mut a, mut b) = (self.clone(), other.clone());
        while !b.coefficients.is_empty() {
            let remainder = a.div_rem(&b).1;
            (a, b) = (b, remainder);
        }
        a.monic()
    }

    pub(super) fn pow_mod(
        &self,
        exponent: &BigUint,
        modulus: &Self,
        meter: &Meter,
    ) -> Result<Self, Halt> {
        (0..exponent.bits()).rev().try_fold(self.over_same_prime(vec![1]), |power, bit| {
            meter.spend(300 + 4 * (modulus.degree() as u64).pow(2))?;
            let square = power.mul(&power).div_rem(modulus).1;
            Ok(if exponent.bit(bit) { square.mul(self).div_rem(modulus).1 } else { square })
        })
    }

    /// A root of this monic polynomial, if it has one.
    pub(crate) fn root(&self, meter: &Meter) -> Result<Option<u64>, Halt> {
        let linear = if self.prime < 16 * self.degree() as u64 + 64 {
            self.clone()
        } else {
            let frobenius =
                self.over_same_prime(vec![0, 1]).pow_mod(&self.prime.into(), self, meter)?;
            self.gcd(&frobenius.minus_monomial(1))
        };
        if linear.degree() == 0 {
            return Ok(None);
        }
        meter.spend(8 * self.prime * linear.degree() as u64)?;
        Ok((0..self.prime).find(|&point| linear.at(point) == 0))
    }

    pub(crate) fn is_squarefree(&self) -> bool {
        let slopes = self.coefficients.iter().zip(0..).skip(1).map(|(c, power)| c * power);
        self.gcd(&self.over_same_prime(slopes.collect())).degree() == 0
    }

    /// For each d up to `limit` that occurs, the product of the irreducible factors of degree d.
    /// The polynomial must be squarefree and monic.
    pub(crate) fn factors_by_degree(
        &self,
        limit: usize,
        meter: &Meter,
    ) -> Result<Vec<(usize, Self)>, Halt> {
        let mut rest = self.clone();
        let mut frobenius = self.over_same_prime(vec![0, 1]);
        let mut groups = Vec::new();
        for degree in 1..=limit {
            if rest.degree() < 2 * degree {
                groups.extend((1..=limit).contains(&rest.degree()).then(|| (rest.degree(), rest)));
                break;
            }
            frobenius = frobenius.pow_mod(&self.prime.into(), &rest, meter)?;
            let group = rest.gcd(&frobenius.minus_monomial(1));
            if group.degree() > 0 {
                rest = rest.div_rem(&group).0;
                groups.push((degree, group));
            }
        }
        Ok(groups)
    }

    /// The factors of a product of distinct irreducibles of one `degree` (Cantor and Zassenhaus).
    pub(super) fn split(self, degree: usize, meter: &Meter) -> Result<Vec<Self>, Halt> {
        let half_order = BigUint::from(self.prime).pow(degree as u32) >> 1;
        let mut seed = 1u64;
        let mut random = || {
            seed = seed.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
            seed >> 33
        };
        let mut pending = vec![self];
        let mut factors = Vec::new();
        while let Some(product) = pending.pop() {
            if product.degree() == degree {
                factors.push(product);
                continue;
            }
            let trial = product.over_same_prime((0..product.degree()).map(|_| random()).collect());
            let part = product.gcd(&trial.pow_mod(&half_order, &product, meter)?.minus_monomial(0));
            pending.extend([product.div_rem(&part).0, part].into_iter().filter(|f| f.degree() > 0));
        }
        Ok(factors)
    }
}
