//! Factors over ℚ by Zassenhaus' method. Trying products of modular factors can take exponential
//! time, so this is the last resort, for a tower that could not be proved a field.

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::Zero;

use super::dense::Polynomial;
use super::modular::Residues;
use crate::number::integer::{inverse_mod, primes_from};
use crate::number::meter::{Halt, Meter, product_work};

impl Polynomial {
    /// The product of the distinct irreducible factors of a primitive polynomial.
    pub(in crate::number) fn squarefree(&self, meter: &Meter) -> Result<Self, Halt> {
        let keeps_degree = |image: &Residues| image.degree() == self.degree();
        let mut images = primes_from(10_000).take(3).map(|p| Residues::of(self, p));
        if images.any(|image| keeps_degree(&image) && image.is_squarefree()) {
            return Ok(self.clone());
        }
        let (mut a, mut b) = (self.clone(), self.derivative().primitive());
        while !b.0.is_empty() {
            while a.0.len() >= b.0.len() {
                meter.spend(3 * a.0.len() as u64 * product_work(a.bits(), b.bits()))?;
                let top = a.leading();
                let shift = a.0.len() - b.0.len();
                a.0.iter_mut().for_each(|c| *c *= b.leading());
                a.0[shift..].iter_mut().zip(&b.0).for_each(|(c, d)| *c -= &top * d);
                a = Self::new(a.0);
            }
            (a, b) = (b, a.primitive());
        }
        Ok(self.exact_quotient(&a).unwrap_or_else(|| self.clone()))
    }

    /// The irreducible factors of a primitive squarefree polynomial.
    pub(crate) fn factors(&self, meter: &Meter) -> Result<Vec<Self>, Halt> {
        let (prime, modular) = self.fewest_modular_factors(meter)?;
        if modular.len() == 1 {
            return Ok(vec![self.clone()]);
        }
        let (mut lifted, modulus) = self.lift_factors(&modular, prime, meter)?;
        let mut rest = self.clone();
        let mut factors = Vec::new();
        let mut chosen = vec![0];
        while 2 * chosen.len() <= lifted.len() {
            meter.spend(chosen.len() as u64 * 4 * product_work(modulus.bits(), modulus.bits()))?;
            let parts: Vec<_> = chosen.iter().map(|&i| &lifted[i]).collect();
            if let Some((factor, cofactor)) = rest.divide_by_product(&parts, &modulus) {
                chosen.iter().rev().for_each(|&i| drop(lifted.remove(i)));
                chosen = (0..chosen.len()).collect();
                factors.push(factor);
                rest = cofactor;
            } else {
                next_subset(&mut chosen, lifted.len());
            }
        }
        factors.push(rest);
        Ok(factors)
    }

    /// A prime, and the monic irreducible factors modulo it. Of the few primes that are tried, it
    /// is the one with the fewest factors.
    fn fewest_modular_factors(&self, meter: &Meter) -> Result<(u64, Vec<Residues>), Halt> {
        let mut trials = Vec::new();
        for prime in primes_from(101) {
            meter.spend(1000)?;
            let image = Residues::of(self, prime).monic();
            if image.degree() == self.degree() && image.is_squarefree() {
                let groups = image.factors_by_degree(self.degree(), meter)?;
                let count: usize =
                    groups.iter().map(|(degree, group)| group.degree() / degree).sum();
                trials.push((count, prime, groups));
                if count == 1 || trials.len() == 6 {
                    break;
                }
            }
        }
        let (_, prime, groups) = trials.into_iter().min_by_key(|trial| trial.0).unwrap_or_default();
        let mut factors = Vec::new();
        for (degree, group) in groups {
            factors.extend(group.split(degree, meter)?);
        }
        Ok((prime, factors))
    }

    /// Lifts the modular factors by Hensel's method, a digit at a time, to a modulus past
    /// Mignotte's bound on a factor.
    fn lift_factors(
        &self,
        factors: &[Residues],
        prime: u64,
        meter: &Meter,
    ) -> Result<(Vec<Self>, BigInt), Halt> {
        let image = Residues::of(self, prime).monic();
        let unit = Residues::new(
            vec![inverse_mod(Residues::residue(&self.leading(), prime), prime)],
            prime,
        );
        let mut weights = Vec::new();
        for factor in factors {
            let inverting = BigUint::from(prime).pow(factor.degree() as u32) - 2u32;
            weights.push(image.div_rem(factor).0.pow_mod(&inverting, factor, meter)?.mul(&unit));
        }
        let mut lifted: Vec<_> = factors.iter().map(Residues::lift).collect();
        let mut modulus = BigInt::from(prime);
        while modulus.bits() < 2 * (self.bits() + self.degree() as u64) + 4 {
            let size = (self.0.len() * factors.len()) as u64 * modulus.bits();
            meter.spend(self.0.len() as u64 * product_work(size, modulus.bits()))?;
            let product = lifted
                .iter()
                .fold(Self(vec![self.leading()]), |product, factor| product.mul(factor));
            let error =
                Self::new(self.0.iter().zip(product.0).map(|(a, b)| (a - b) / &modulus).collect());
            let error = Residues::of(&error, prime);
            for ((target, factor), weight) in lifted.iter_mut().zip(factors).zip(&weights) {
                let digits = error.mul(weight).div_rem(factor).1.lift();
                target.0.iter_mut().zip(digits.0).for_each(|(c, digit)| *c += digit * &modulus);
            }
            modulus *= prime;
        }
        Ok((lifted, modulus))
    }

    /// The factor that is the product of `parts` modulo `modulus`, if any, and its cofactor.
    fn divide_by_product(&self, parts: &[&Self], modulus: &BigInt) -> Option<(Self, Self)> {
        let centred = |c: BigInt| (c + (modulus >> 1u32)).mod_floor(modulus) - (modulus >> 1u32);
        let constant = centred(
            parts.iter().fold(self.leading(), |product, part| product * &part.0[0] % modulus),
        );
        if !constant.is_zero() && !(self.leading() * &self.0[0]).is_multiple_of(&constant) {
            return None;
        }
        let product = parts.iter().fold(Self(vec![self.leading()]), |product, part| {
            Self::new(product.mul(part).0.into_iter().map(centred).collect())
        });
        let factor = product.primitive();
        self.exact_quotient(&factor).map(|cofactor| (factor, cofactor))
    }
}

/// Advances an ascending choice from `0..count` to the next choice of the same size. After the last
/// of those comes the first choice with one more member.
fn next_subset(chosen: &mut Vec<usize>, count: usize) {
    let size = chosen.len();
    match (0..size).rev().find(|&i| chosen[i] + size - i < count) {
        Some(i) => {
            let start = chosen[i] + 1;
            chosen[i..].iter_mut().zip(start..).for_each(|(slot, value)| *slot = value);
        }
        None => *chosen = (0..=size).collect(),
    }
}
