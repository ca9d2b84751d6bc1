//! From a number's graph to an element, growing the tower as little as possible.

use std::sync::Arc;

use num_bigint::BigUint;
use num_integer::Integer;

use super::element::Element;
use super::guess::MAX_GUESS_DEGREE;
use super::levels::Tower;
use crate::number::enclosure::{Kind, Ring, chebyshev};
use crate::number::integer::{Angle, Rational, cosine_degree, inverse_mod, prime_factors};
use crate::number::lazy::{Node, Operation, Real};
use crate::number::meter::{Halt, MAX_EXTENSION_DEGREE, Meter};
use crate::number::polynomial::Polynomial;

/// The highest k for which C_k and S_k are expanded at an element without free levels.
const MAX_EXPANSION: u64 = 1 << 15;
/// The highest k for which C_k and S_k are expanded at an element that has a free level.
const MAX_FORMAL_EXPANSION: u64 = 64;

fn monic(polynomial: &Polynomial) -> Vec<Element> {
    let unit = Rational::from(polynomial.leading()).recip();
    polynomial.coefficients().iter().map(|c| Element::from(c.clone()).scaled(&unit)).collect()
}

/// C_m(t) − `value`.
fn root_trace_modulus(m: u64, value: &Element) -> Vec<Element> {
    let mut modulus = monic(&Polynomial::chebyshev_c(m));
    modulus[0] = modulus[0].sub(value);
    modulus
}

/// Denominators Q such that the fields of the 2cos(π/Q) hold every cosine with one of the `wanted`
/// denominators. Two denominators are merged when their fields overlap.
fn merged_denominators(mut wanted: Vec<u64>) -> Vec<u64> {
    wanted.sort_unstable_by(|a, b| b.cmp(a));
    let mut merged: Vec<u64> = Vec::new();
    for q in wanted {
        let joint = |other: u64| {
            let joint = other.checked_mul(q / q.gcd(&other))?;
            let separate = cosine_degree(q).saturating_mul(cosine_degree(other));
            (joint == other || cosine_degree(joint) < separate.min(MAX_EXTENSION_DEGREE))
                .then_some(joint)
        };
        match merged.iter().enumerate().find_map(|(i, &other)| Some((i, joint(other)?))) {
            Some((i, joint)) => merged[i] = joint,
            None => merged.push(q),
        }
    }
    merged
}

impl Tower {
    /// The normal form of `number`. It is valid until the next call, which may start a new tower.
    pub(crate) fn element(&mut self, number: &Real, meter: &Meter) -> Result<Element, Halt> {
        let nodes = self.new_nodes(number);
        let degree = self.degrees().fold(1, usize::saturating_mul);
        let is_large = degree > MAX_GUESS_DEGREE / 2 || self.degrees().count() < self.levels.len();
        let extends = |node: &&Arc<Node>| {
            node.operation.degree() > 1 && !matches!(node.operation, Operation::Cosine(..))
        };
        // Cosines are best adjoined first, and a large tower slows every later guess.
        if !self.new_cosines(&nodes).is_empty() || (is_large && nodes.iter().any(extends)) {
            *self = Self::default();
            for q in merged_denominators(self.new_cosines(&self.new_nodes(number))) {
                self.adjoin_cosine(q, meter)?;
            }
        }
        let element = self.embed(number, meter)?;
        self.field(meter).reduced(&element)
    }

    /// A tower for these numbers alone, and their normal forms in it.
    pub(crate) fn of(numbers: &[Real], meter: &Meter) -> Result<(Self, Vec<Element>), Halt> {
        let mut tower = Self::default();
        let nodes = Real::nodes_of(numbers, |_| false);
        for q in merged_denominators(tower.new_cosines(&nodes)) {
            tower.adjoin_cosine(q, meter)?;
        }
        tower.embed_nodes(nodes, meter)?;
        let elements: Vec<_> = numbers
            .iter()
            .map(|number| tower.field(meter).reduced(&tower.image(number)))
            .collect::<Result<_, _>>()?;
        let is_free = elements.iter().any(|element| tower.obstacle(element).is_some());
        if is_free { Err(Halt::FieldDegree) } else { Ok((tower, elements)) }
    }

    pub(crate) fn mul(&self, a: &Element, b: &Element, meter: &Meter) -> Result<Element, Halt> {
        self.field(meter).mul(a, b)
    }

    fn new_nodes<'a>(&self, number: &'a Real) -> Vec<&'a Arc<Node>> {
        number.nodes(|node| self.images.contains_key(&node.address()))
    }

    /// The denominators of the cosines that need a new level.
    fn new_cosines(&self, nodes: &[&Arc<Node>]) -> Vec<u64> {
        let denominators = nodes.iter().filter_map(|node| match node.operation {
            Operation::Cosine(angle, None) => Some(angle.denominator()),
            _ => None,
        });
        denominators
            .filter(|&q| {
                !self.cosines.iter().any(|(known, _)| known.denominator().is_multiple_of(q))
            })
            .collect()
    }

    fn embed(&mut self, number: &Real, meter: &Meter) -> Result<Element, Halt> {
        self.embed_nodes(self.new_nodes(number), meter)?;
        Ok(self.image(number))
    }

    fn embed_nodes(&mut self, nodes: Vec<&Arc<Node>>, meter: &Meter) -> Result<(), Halt> {
        for node in nodes {
            if !self.images.contains_key(&node.address()) {
                let value = Real::from_node(node);
                let twin = (node.operation.degree() > 1)
                    .then(|| self.adjoined.iter().find(|known| known.is_same(&value)).cloned());
                let element = match &twin {
                    Some(Some(known)) => self.image(known),
                    _ => self.evaluate(&node.operation, &value, meter)?,
                };
                self.adjoined.extend(matches!(twin, Some(None)).then(|| value.clone()));
                self.images.insert(node.address(), (value, element));
            }
        }
        Ok(())
    }

    /// The element of a rational, or of a node that was embedded.
    pub(super) fn image(&self, number: &Real) -> Element {
        match number.node() {
            Some(node) => self.images[&node.address()].1.clone(),
            None => number.as_rational().cloned().map_or(Element::ZERO, Element::Rational),
        }
    }

    fn evaluate(
        &mut self,
        operation: &Operation,
        value: &Real,
        meter: &Meter,
    ) -> Result<Element, Halt> {
        meter.spend(200)?;
        let field = self.field(meter);
        match operation {
            Operation::Add(a, b) => Ok(self.image(a).add(&self.image(b))),
            Operation::Sub(a, b) => Ok(self.image(a).sub(&self.image(b))),
            Operation::Mul(a, b) => field.mul(&self.image(a), &self.image(b)),
            Operation::Scale(factor, a) => {
                field.mul(&Element::Rational(factor.clone()), &self.image(a))
            }
            Operation::Term(a, _) => Ok(self.image(a)),
            Operation::Reciprocal(a) if self.obstacle(&self.image(a)).is_none() => {
                self.reciprocal(&self.image(a), meter)
            }
            Operation::Chebyshev(kind, x, k) if self.can_expand(&self.image(x), k) => {
                chebyshev(&field, *kind, &self.image(x), k)
            }
            Operation::Cosine(angle, source) => self.cosine(*angle, source.as_ref(), meter),
            Operation::PolynomialRoot(root) => {
                self.adjoin(value, monic(root.polynomial()), 1, meter)
            }
            Operation::Radical(a, degree) if *degree <= MAX_EXTENSION_DEGREE => {
                let mut modulus = vec![Element::ZERO; *degree as usize];
                modulus[0] = self.image(a).neg();
                modulus.push(Element::ONE);
                self.adjoin(value, modulus, 1, meter)
            }
            Operation::RootTrace { x, m, choice } => {
                let power = if choice % 2 == 1 { self.image(x).neg() } else { self.image(x) };
                self.adjoin_root_trace(value, *m, power, meter)
            }
            Operation::Radical(..) => Ok(self.push(value.clone(), Err(Halt::Degree))),
            Operation::Reciprocal(x) | Operation::Chebyshev(_, x, _) => {
                let halt = self.obstacle(&self.image(x)).unwrap_or(Halt::Expansion);
                Ok(self.push(value.clone(), Err(halt)))
            }
        }
    }

    fn can_expand(&self, x: &Element, k: &BigUint) -> bool {
        *k <= if self.obstacle(x).is_some() { MAX_FORMAL_EXPANSION } else { MAX_EXPANSION }.into()
    }

    /// The element of `root`, a simple root of `modulus`. It gets a new level unless it is found in
    /// the tower. Factors of the modulus with a degree below `least` are not looked for.
    fn adjoin(
        &mut self,
        root: &Real,
        modulus: Vec<Element>,
        least: usize,
        meter: &Meter,
    ) -> Result<Element, Halt> {
        let modulus =
            self.guess_factor(root, &modulus, least..modulus.len() - 1, meter)?.unwrap_or(modulus);
        Ok(if modulus.len() == 2 { modulus[0].neg() } else { self.push(root.clone(), Ok(modulus)) })
    }

    /// The element of `root`, where C_m(root) = `power`. Roots of prime order that the tower
    /// already holds are taken first, which makes m smaller.
    fn adjoin_root_trace(
        &mut self,
        root: &Real,
        mut m: u64,
        mut power: Element,
        meter: &Meter,
    ) -> Result<Element, Halt> {
        for prime in prime_factors(m).into_iter().filter(|&prime| prime <= MAX_EXTENSION_DEGREE) {
            while m.is_multiple_of(prime)
                && let Some(factor) = self.guess_factor(
                    &root.chebyshev_c(m / prime),
                    &root_trace_modulus(prime, &power),
                    1..2,
                    meter,
                )?
            {
                m /= prime;
                power = factor[0].neg();
            }
        }
        match m {
            1 => Ok(power),
            // With no root of prime order left to take, a long modulus hardly ever has a factor.
            ..=MAX_EXTENSION_DEGREE => self.adjoin(
                root,
                root_trace_modulus(m, &power),
                if m <= 12 { 2 } else { usize::MAX },
                meter,
            ),
            _ => Ok(self.push(root.clone(), Err(Halt::Degree))),
        }
    }

    fn adjoin_cosine(&mut self, q: u64, meter: &Meter) -> Result<(), Halt> {
        let angle = Angle::folded(1, q);
        let generator = Real::two_cos(angle);
        let element = if cosine_degree(q) > MAX_EXTENSION_DEGREE {
            self.push(generator, Err(Halt::Degree))
        } else {
            let modulus = monic(&Polynomial::of_cosine(q, meter)?);
            // The modulus is irreducible over ℚ.
            let least = if self.levels.is_empty() { usize::MAX } else { 1 };
            self.adjoin(&generator, modulus, least, meter)?
        };
        self.cosines.push((angle, element));
        Ok(())
    }

    /// 2cos(`angle`) as ±C_k of a cosine in the tower.
    fn cosine(
        &mut self,
        angle: Angle,
        source: Option<&(Real, Angle)>,
        meter: &Meter,
    ) -> Result<Element, Halt> {
        let multiples = self.cosines.iter().filter_map(|(known, element)| {
            let (p, q) = (known.numerator(), known.denominator());
            let target = q
                .is_multiple_of(angle.denominator())
                .then(|| angle.numerator() * (q / angle.denominator()))?;
            let k = (u128::from(target) * u128::from(inverse_mod(p, q)) % u128::from(q)) as u64;
            Some((k.min(q - k), *known, element))
        });
        match multiples.min_by_key(|multiple| multiple.0) {
            Some((k, known, element)) if self.can_expand(element, &k.into()) => {
                let multiple = chebyshev(&self.field(meter), Kind::C, element, &k.into())?;
                return Ok(if known.times(k) == angle { multiple } else { multiple.neg() });
            }
            Some((.., element)) => {
                let halt = self.obstacle(element).unwrap_or(Halt::Expansion);
                let variable = self.push(Real::two_cos(angle), Err(halt));
                self.cosines.push((angle, variable));
            }
            None => match source {
                Some((number, source_angle)) => {
                    let element = self.embed(number, meter)?;
                    self.cosines.push((*source_angle, element));
                }
                None => self.adjoin_cosine(angle.denominator(), meter)?,
            },
        }
        self.cosine(angle, None, meter)
    }
}
