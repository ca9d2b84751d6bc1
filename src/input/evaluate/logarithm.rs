//! π, logarithms and inverse cosines. They are transcendental, and may stand only where an
//! exponential or a cosine undoes them: as rational multiples in its argument.

use std::ops::Range;

use super::complex::Complex;
use super::power::{PolarForm, of_arc, of_positive, polar_form};
use crate::input::error::{InputError, Mistake};
use crate::input::expression::Function;
use crate::number::{Context, Rational, Real};

/// The most logarithms in one argument.
const MAX_TERMS: usize = 64;

#[derive(Clone, Debug)]
enum Term {
    /// The arccosine of a number in [−1, 1].
    Arc(Real),
    /// The logarithm of a positive number.
    Log(Real),
}

/// An algebraic number plus algebraic multiples of π and of other logarithms.
#[derive(Clone, Debug)]
pub(in crate::input) struct Logarithm {
    constant: Complex,
    pi: Complex,
    terms: Vec<(Complex, Term)>,
    /// Where the first transcendental part was written.
    pub(super) origin: Range<usize>,
}

/// The value of a number that has to be rational. Fails with `otherwise` if it is not.
pub(super) fn rational(
    context: &Context,
    number: &Complex,
    otherwise: Mistake,
) -> Result<Rational, Mistake> {
    let Some(real) = number.to_real(context)? else { return Err(otherwise) };
    match real.as_rational() {
        Some(value) => Ok(value.clone()),
        None => context.rational_value(&real)?.ok_or(otherwise),
    }
}

impl Logarithm {
    pub(super) fn of_number(constant: Complex, origin: &Range<usize>) -> Self {
        Self { constant, pi: 0.into(), terms: Vec::new(), origin: origin.clone() }
    }

    pub(super) fn pi(multiple: Rational, origin: &Range<usize>) -> Self {
        Self { pi: Real::from(multiple).into(), ..Self::of_number(0.into(), origin) }
    }

    fn with(mut self, coefficient: Complex, term: Term) -> Self {
        self.terms.push((coefficient, term));
        self
    }

    /// The mistake of using this transcendental value as a number.
    pub(super) fn misuse(&self) -> InputError {
        if self.terms.is_empty() { Mistake::BarePi } else { Mistake::Transcendental }
            .at(self.origin.clone())
    }

    pub(super) fn plus(mut self, other: Self) -> Result<Self, Mistake> {
        self.terms.extend(other.terms);
        if self.terms.len() > MAX_TERMS {
            return Err(Mistake::Expected(
                "at most 64 logarithms and inverse cosines in one angle",
            ));
        }
        Ok(Self {
            constant: self.constant.plus(&other.constant)?,
            pi: self.pi.plus(&other.pi)?,
            ..self
        })
    }

    pub(super) fn times(self, factor: &Complex, context: &Context) -> Result<Self, Mistake> {
        let terms = self
            .terms
            .into_iter()
            .map(|(coefficient, term)| Ok((coefficient.times(factor, context)?, term)));
        Ok(Self {
            constant: self.constant.times(factor, context)?,
            pi: self.pi.times(factor, context)?,
            terms: terms.collect::<Result<_, Mistake>>()?,
            origin: self.origin,
        })
    }

    /// The principal value of an inverse function.
    pub(super) fn inverse(
        context: &Context,
        function: Function,
        z: &Complex,
        origin: &Range<usize>,
    ) -> Result<Self, Mistake> {
        let zero = Self::pi(Rational::ZERO, origin);
        let sign = |is_negative: bool| Complex::from(if is_negative { -1 } else { 1 });
        if let Function::Log | Function::Arg = function {
            let PolarForm { size, cosine, is_below } = polar_form(context, z)?;
            if function == Function::Arg {
                return Ok(zero.with(sign(is_below), Term::Arc(cosine)));
            }
            if let Some(x) = z.as_real().filter(|_| !is_below)
                && context.sign(x)?.is_gt()
            {
                return Ok(zero.with(1.into(), Term::Log(x.clone())));
            }
            let turn = sign(is_below).times(&Complex::i(), context)?;
            return Ok(zero.with(1.into(), Term::Log(size)).with(turn, Term::Arc(cosine)));
        }
        // Outside their real domains, systems choose different branches.
        let x = z.to_real(context)?.ok_or(Mistake::OutsideDomain)?;
        let size = context.compare(&context.abs(&x)?, &Real::ONE)?;
        let hypotenuse = || (Real::ONE + x.square()).radical(2);
        Ok(match function {
            Function::Acos if size.is_le() => zero.with(1.into(), Term::Arc(x)),
            Function::Asin if size.is_le() => {
                Self::pi(Rational::HALF, origin).with(sign(true), Term::Arc(x))
            }
            Function::Atan => {
                zero.with(sign(context.sign(&x)?.is_lt()), Term::Arc(hypotenuse().reciprocal()))
            }
            Function::Asinh => zero.with(1.into(), Term::Log(hypotenuse() + &x)),
            Function::Acosh if size.is_ge() && context.sign(&x)?.is_gt() => {
                let gap = context.sqrt(&(x.square() - Real::ONE))?.unwrap_or(Real::ZERO);
                zero.with(1.into(), Term::Log(x + gap))
            }
            Function::Atanh if size.is_lt() => {
                let ratio = (Real::ONE + &x) * (Real::ONE - &x).reciprocal();
                zero.with(Real::from(Rational::HALF).into(), Term::Log(ratio))
            }
            _ => return Err(Mistake::OutsideDomain),
        })
    }

    /// The size and the direction of e^(iθ), where θ is this value. Fails with `otherwise` if
    /// e^(iθ) is transcendental.
    fn rotation(&self, context: &Context, otherwise: &Mistake) -> Result<(Real, Complex), Mistake> {
        let rational = |number: &Complex| rational(context, number, otherwise.clone());
        if !rational(&self.constant)?.is_zero() {
            return Err(otherwise.clone());
        }
        let mut size = Real::ONE;
        let mut direction = Complex::polar(Real::ONE, &rational(&self.pi)?)?;
        for (coefficient, term) in &self.terms {
            match term {
                Term::Arc(cosine) => {
                    direction = direction
                        .times(&of_arc(context, cosine, &rational(coefficient)?)?, context)?
                }
                Term::Log(base) => {
                    let power = rational(&coefficient.times(&Complex::i(), context)?)?;
                    size = size * of_positive(context, base, &power)?;
                }
            }
        }
        Ok((size, direction))
    }

    /// Applies the exponential, or a circular or hyperbolic function, to this value.
    pub(super) fn apply(self, context: &Context, function: Function) -> Result<Complex, Mistake> {
        use Function::*;
        let is_hyperbolic = matches!(function, Exp | Cosh | Sinh | Tanh);
        // cosh t = cos(−it), and sinh t = i·sin(−it).
        let (size, direction) = match is_hyperbolic {
            true => self
                .times(&Complex::i().negated(), context)?
                .rotation(context, &Mistake::Transcendental)?,
            false => self.rotation(context, &Mistake::NotAnAngle)?,
        };
        if function == Exp {
            return direction.times(&size.into(), context);
        }
        let (even, odd) = ((&size + size.reciprocal()).half(), (&size - size.reciprocal()).half());
        let sine_if = |is_needed: bool| if is_needed { direction.im() } else { Ok(Real::ZERO) };
        let cosine = || {
            Ok::<_, Mistake>(Complex::new(
                &even * direction.re()?,
                &odd * sine_if(!odd.is_same(&Real::ZERO))?,
            ))
        };
        let sine = || {
            let (along, across) = (&even * direction.im()?, &odd * direction.re()?);
            Ok::<_, Mistake>(if is_hyperbolic {
                Complex::new(across, along)
            } else {
                Complex::new(along, -across)
            })
        };
        match function {
            Cos | Cosh => cosine(),
            Sin | Sinh => sine(),
            Sec => cosine()?.reciprocal(context),
            Csc => sine()?.reciprocal(context),
            Cot => cosine()?.times(&sine()?.reciprocal(context)?, context),
            _ => sine()?.times(&cosine()?.reciprocal(context)?, context),
        }
    }
}
