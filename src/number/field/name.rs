//! The usual name of a field, and the polynomial of numbers that are known to be conjugate.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Zero};

use super::number_field::NumberField;
use crate::number::compare::Context;
use crate::number::enclosure::{Ball, Enclosure};
use crate::number::integer::{Angle, Rational, primes_from, primes_of_odd_multiplicity, totient};
use crate::number::lazy::Real;
use crate::number::meter::{Halt, precisions};
use crate::number::polynomial::{Polynomial, Residues};

/// The highest degree at which a field is compared with the fields of cosines. Past it, a field
/// only goes without a name.
const MAX_NAMED_DEGREE: usize = 64;
/// The work that one comparison of two fields may take, or one factorization of an integer.
const NAMING_WORK: u64 = 200_000_000;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum FieldName {
    Rationals,
    /// ℚ(√d), for a squarefree d.
    Quadratic(BigInt),
    /// ℚ(cos 2π/n), for the least n.
    Cosine(u64),
}

impl Context {
    /// The primes that divide the rational an odd number of times, unless factoring takes too long.
    pub(crate) fn primes_to_odd_powers(&self, value: &Rational) -> Result<Option<Vec<u64>>, Halt> {
        self.attempt(NAMING_WORK, || {
            primes_of_odd_multiplicity(&(&*value.numerator() * &*value.denominator()), &self.meter)
        })
    }

    /// The prime factors of a positive number that a short search finds.
    pub(crate) fn some_prime_factors(&self, number: &BigInt) -> Result<Vec<u64>, Halt> {
        let mut rest = number.clone();
        let mut primes = Vec::new();
        for prime in primes_from(2).take_while(|prime| *prime < 2000) {
            primes.extend((&rest % prime).is_zero().then_some(prime));
            while (&rest % prime).is_zero() {
                self.spend(50 + rest.bits() / 64)?;
                rest /= prime;
            }
        }
        // Each pass finds the primes with an odd exponent, and leaves a square.
        while rest > 1.into()
            && let Some(odd) = self.primes_to_odd_powers(&rest.clone().into())?
        {
            rest = odd.iter().fold(rest, |rest, prime| rest / prime).sqrt();
            primes.extend(odd);
        }
        Ok(primes)
    }

    /// Whether the field is ℚ(cos 2π/n), given that the two have the same degree. `false` proves
    /// nothing.
    pub(crate) fn is_cosine_field(&self, field: &NumberField, n: u64) -> Result<bool, Halt> {
        let polynomial = field.polynomial();
        let generator = field.generator();
        // In ℚ(cos 2π/n) exactly the primes ±1 modulo n split, which rules out most other fields.
        let splits = |prime: u64| [1, n - 1].contains(&(prime % n));
        for prime in primes_from(n + 1)
            .filter(|&prime| splits(prime))
            .take(4)
            .chain(primes_from(n + 1).take(12))
        {
            let image = Residues::of(polynomial, prime);
            if image.is_squarefree() && image.root(&self.meter)?.is_some() != splits(prime) {
                return Ok(false);
            }
        }
        let generators = [generator.clone(), Real::two_cos(Angle::folded(2, n))];
        let joint = self.attempt(NAMING_WORK, || NumberField::containing(self, &generators))?;
        Ok(joint.is_some_and(|(joint, _)| joint.degree() == field.degree()))
    }

    /// The name of the field of this monic `polynomial`, if it has one, and a small polynomial that
    /// defines the field.
    pub(crate) fn name_field(
        &self,
        polynomial: &Polynomial,
        is_cosine_field: impl Fn(u64) -> Result<bool, Halt>,
    ) -> Result<(Option<FieldName>, Polynomial), Halt> {
        let degree = polynomial.degree();
        let one = BigInt::one();
        if degree == 1 {
            return Ok((Some(FieldName::Rationals), Polynomial::new(vec![BigInt::ZERO, one])));
        }
        if let [c, b, _] = polynomial.coefficients()
            && let Some(primes) = self.primes_to_odd_powers(&(b * b - c * 4u32).into())?
        {
            let d: BigInt = primes.into_iter().map(BigInt::from).product();
            let lower =
                if (&d % 4u32).is_one() { [(&one - &d) / 4, -&one] } else { [-&d, BigInt::ZERO] };
            return Ok((
                Some(FieldName::Quadratic(d)),
                Polynomial::new([&lower[..], &[one]].concat()),
            ));
        }
        let last = if (3..=MAX_NAMED_DEGREE).contains(&degree) { 10 * degree as u64 } else { 0 };
        for n in (7..=last).filter(|n| n % 4 != 2 && totient(*n) == 2 * degree as u64) {
            if is_cosine_field(n)? {
                let q = if n.is_even() { n / 2 } else { n };
                return Ok((Some(FieldName::Cosine(n)), Polynomial::of_cosine(q, &self.meter)?));
            }
        }
        // Moving the mean of the roots to 0 shrinks the coefficients.
        let mean = (BigInt::from(degree) - &polynomial.coefficients()[degree - 1] * 2u32)
            .div_floor(&(2 * degree).into());
        if mean.is_zero() {
            return Ok((None, polynomial.clone()));
        }
        Ok((None, Polynomial::from_rationals(&polynomial.around(&mean.into(), &self.meter)?)))
    }

    /// The monic polynomial with these `roots`, which must be all the conjugates of an algebraic
    /// integer.
    pub(crate) fn polynomial_of_conjugates(&self, roots: &[Real]) -> Result<Polynomial, Halt> {
        let size: i64 =
            roots.iter().map(|root| root.machine().log2_bound().clamp(0, 1000) + 1).sum();
        for bits in precisions().filter(|&bits| i64::from(bits) > size) {
            let mut product = vec![Ball::of(&Rational::ONE, bits)];
            for root in roots {
                let root = root.ball(bits, &self.meter)?;
                self.meter.spend(product.len() as u64 * root.work())?;
                product.insert(0, root.integer(0));
                (1..product.len())
                    .for_each(|k| product[k - 1] = product[k - 1].sub(&product[k].mul(&root)));
            }
            if product.iter().all(|coefficient| coefficient.log2_radius() < -2) {
                return Ok(Polynomial::new(
                    product.iter().map(|coefficient| coefficient.nearest_integer()).collect(),
                ));
            }
        }
        Err(Halt::Precision)
    }
}
