//! Rational powers and radicals, on their principal branches.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::ToPrimitive;

use super::complex::{Complex, bounded};
use crate::algebra::Root;
use crate::algorithm::{Recovery, recover_angle};
use crate::input::error::Mistake;
use crate::input::limits::MAX_BITS;
use crate::number::{Context, Rational, Real};

/// The limit on the work of finding out that an arccosine is a rational multiple of π. If it is
/// reached, the value is the same, and only slower to compare.
const RECOVERY_WORK: u64 = 20_000_000;

pub(super) fn within_limit(n: &BigInt) -> Result<u64, Mistake> {
    n.magnitude().to_u64().filter(|&n| n <= Root::MAX_EXPONENT).ok_or(Mistake::ExponentTooLarge)
}

/// A power of a positive number.
pub(super) fn of_positive(
    context: &Context,
    base: &Real,
    power: &Rational,
) -> Result<Real, Mistake> {
    let base = if power.is_negative() { base.reciprocal() } else { base.clone() };
    let root = base.radical(within_limit(&power.denominator())?);
    let count = within_limit(&power.numerator());
    if let Some(root) = root.as_rational().filter(|root| root.bits() > 1) {
        let count = count.ok().filter(|count| count * (root.bits() - 1) <= MAX_BITS);
        return bounded(root.pow(count.ok_or(Mistake::TooManyDigits)? as u32)).map(Real::from);
    }
    let result = root.pow(count?);
    match context.log2_size(&result)?.unsigned_abs() {
        size if size <= MAX_BITS + 2 => Ok(result),
        _ => Err(Mistake::TooManyDigits),
    }
}

/// e^(ikφ) for φ = arccos `cosine`, which must be in [−1, 1].
pub(super) fn of_arc(context: &Context, cosine: &Real, k: &Rational) -> Result<Complex, Mistake> {
    let x = cosine * Real::TWO;
    if context.sign(&x)?.is_lt() {
        let rest = of_arc(context, &-cosine, &-k)?;
        return Complex::polar(Real::ONE, k)?.times(&rest, context);
    }
    if context.equal(&x, &Real::TWO)? {
        return Ok(1.into());
    }
    if let Some(Some(Recovery::Rational(angle))) =
        context.attempt(RECOVERY_WORK, || recover_angle(context, &x))?
    {
        return Complex::polar(Real::ONE, &(&angle.fraction() * k));
    }
    let (p, q) = (within_limit(&k.numerator())?, within_limit(&k.denominator())?);
    let root = if q == 1 { x.clone() } else { x.root_trace(q, 0) };
    // sin(pφ/q) = sin φ·S_p/S_q at 2cos(φ/q), and S_q is not zero there since sin φ is not.
    let sine = (Real::ONE - cosine.square()).radical(2);
    let sine = sine * root.chebyshev_s(p) * root.chebyshev_s(q).reciprocal();
    Ok(Complex::new(root.chebyshev_c(p).half(), sine.negated_if(k.is_negative())))
}

/// A number that is not zero, by its size and its argument.
pub(super) struct PolarForm {
    pub(super) size: Real,
    /// The cosine of the argument.
    pub(super) cosine: Real,
    /// Whether the number is below the real axis, so that its argument is negative.
    pub(super) is_below: bool,
}

pub(super) fn polar_form(context: &Context, z: &Complex) -> Result<PolarForm, Mistake> {
    let norm = z.norm(context)?;
    if context.sign(&norm)?.is_eq() {
        return Err(Mistake::DivisionByZero);
    }
    let size = norm.radical(2);
    let cosine = z.re()? * size.reciprocal();
    Ok(PolarForm { size, cosine, is_below: context.sign(&z.im()?)?.is_lt() })
}

/// The principal value of a power of a number that is not real.
fn of_complex(context: &Context, z: &Complex, power: &Rational) -> Result<Complex, Mistake> {
    if let Some((size, theta)) = z.as_polar() {
        let is_negative = context.sign(size)?.is_lt();
        let turn =
            Rational::from(i64::from(is_negative) * if theta.is_negative() { 1 } else { -1 });
        let size = of_positive(context, &size.negated_if(is_negative), power)?;
        return Complex::polar(size, &(&(theta + &turn) * power));
    }
    // This also refuses a result of too many digits before it is multiplied out.
    let size = of_positive(context, &z.norm(context)?, &(power * &Rational::HALF))?;
    if !power.is_integer() {
        let PolarForm { cosine, is_below, .. } = polar_form(context, z)?;
        let k = if is_below { -power } else { power.clone() };
        return of_arc(context, &cosine, &k)?.times(&size.into(), context);
    }
    let base = if power.is_negative() { z.reciprocal(context)? } else { z.clone() };
    repeated(base, within_limit(&power.numerator())?, 1.into(), |a, b| a.times(b, context))
}

/// A power by squaring.
pub(super) fn repeated<T>(
    base: T,
    count: u64,
    one: T,
    times: impl Fn(&T, &T) -> Result<T, Mistake>,
) -> Result<T, Mistake> {
    (0..u64::BITS - count.leading_zeros()).rev().try_fold(one, |power, bit| {
        let square = times(&power, &power)?;
        if count >> bit & 1 == 1 { times(&square, &base) } else { Ok(square) }
    })
}

pub(super) fn power(
    context: &Context,
    base: &Complex,
    power: &Rational,
) -> Result<Complex, Mistake> {
    let Some(base) = base.to_real(context)? else { return of_complex(context, base, power) };
    match context.sign(&base)? {
        sign if sign.is_gt() => of_positive(context, &base, power).map(Complex::from),
        sign if sign.is_lt() => {
            // Systems print roots of unity as powers of −1, whose real root nobody means.
            if !power.is_integer() && power.denominator().is_odd() && !base.is_same(&(-1).into()) {
                return Err(Mistake::ambiguous(
                    "a fractional power of a negative number",
                    "write cbrt(-8) or -(8^(1/3)) for the real root",
                ));
            }
            Complex::polar(of_positive(context, &-base, power)?, power)
        }
        _ if power.is_zero() => Err(Mistake::ambiguous("0^0", "write 0 or 1")),
        _ if power.is_negative() => Err(Mistake::DivisionByZero),
        _ => Ok(0.into()),
    }
}

/// The real root of `radicand` if there is one, and otherwise its principal root.
pub(super) fn radical(
    context: &Context,
    radicand: &Complex,
    degree: u64,
) -> Result<Complex, Mistake> {
    let exponent = Rational::from(degree as i64).recip();
    let Some(value) = radicand.to_real(context)? else {
        return of_complex(context, radicand, &exponent);
    };
    match context.sign(&value)? {
        sign if sign.is_eq() => Ok(0.into()),
        sign if sign.is_lt() && degree.is_even() => {
            Complex::polar((-value).radical(degree), &exponent)
        }
        sign => Ok(value.negated_if(sign.is_lt()).radical(degree).negated_if(sign.is_lt()).into()),
    }
}

/// |z|.
pub(super) fn size(context: &Context, z: &Complex) -> Result<Real, Mistake> {
    Ok(match z.as_real() {
        Some(real) => context.abs(real)?,
        None => context.sqrt(&z.norm(context)?)?.unwrap_or(Real::ZERO),
    })
}
