//! A rational base point near the convex core. It affects only the shape of the polygon, and the time.

use num_bigint::BigInt;
use num_integer::Integer;

use super::projective::{Arithmetic, Projective};
use crate::number::{Ball, Enclosure, FieldElement, Halt, Rational, precisions};

/// The most generators from which the centre is estimated.
const SAMPLE: usize = 24;
/// With more generators, or with more bits in one, no symmetric point is looked for.
const MAX_GENERATORS: usize = 64;
const MAX_BITS: u64 = 24;

/// The x and log₂ y at which the sum of the displacements is about least.
///
/// An element moves x + iy by an amount that grows with |Q(x + iy)|²/(y²·det), for the quadratic
/// Q(z) = cz² + (d − a)z − b. That is least near the mean vertex of the Q, at y⁴ = ΣQ(x)²/Σc².
fn centre(
    ring: Arithmetic<'_>,
    generators: &[Projective],
    bits: u32,
) -> Result<Option<(Ball, i64)>, Halt> {
    let ball = |element: &FieldElement| ring.field.ball(ring.context, element, bits);
    let mut quadratics = Vec::new();
    for matrix @ Projective([a, b, c, d]) in
        generators.iter().step_by(generators.len().div_ceil(SAMPLE))
    {
        let scale = -ball(&ring.determinant(matrix))?.log2_bound() / 2;
        quadratics.push(
            [ball(c)?, ball(&(d - a))?, ball(b)?].map(|coefficient| coefficient.shifted(scale)),
        );
    }
    let zero = Ball::of(&Rational::ZERO, bits);
    let sum = |term: &dyn Fn(&[Ball; 3]) -> Ball| {
        quadratics.iter().fold(zero.clone(), |total, quadratic| total.add(&term(quadratic)))
    };
    let weight = sum(&|[c, ..]| c.mul(c));
    if weight.sign().is_some_and(|sign| sign.is_eq()) {
        return Ok(Some((zero, 0)));
    }
    let x = sum(&|[c, slope, _]| c.mul(slope)).div(&weight).shifted(-1).neg();
    let height = sum(&|[c, slope, b]| c.mul(&x).add(slope).mul(&x).sub(b).pow(2)).div(&weight);
    Ok((height.accuracy() > 2).then(|| (x, height.log2_bound().div_euclid(4))))
}

/// The point x + iy, as a reader would write it.
pub(crate) fn point_text([x, y]: &[Rational; 2]) -> String {
    let sign = if x.is_negative() { "−" } else { "" };
    let real_part = if x.is_zero() { String::new() } else { format!("{sign}{} + ", x.abs()) };
    match y {
        Rational::Small(1, 1) => format!("{real_part}i"),
        _ if y.is_integer() => format!("{real_part}{y}i"),
        _ => format!("{real_part}({y})i"),
    }
}

/// A point near (`steps` + i)·2^`exponent`. Its odd fractions keep it off the special points, and
/// differ for each `attempt`.
fn odd_point(steps: &BigInt, exponent: i64, attempt: i64) -> [Rational; 2] {
    let unit = &Rational::power_of_two(exponent) * &Rational::Small(1, 13);
    [steps * 13 + 3 + attempt, (15 + 2 * attempt).into()]
        .map(|coordinate: BigInt| &Rational::from(coordinate) * &unit)
}

/// The point 2ᵏi just above the isometric circles, if the `generators` show a cusp at ∞. By Shimizu's
/// lemma those circles are no higher than the cusp is wide, and in Γ₀(N) no higher than 1/N.
fn high_in_cusp(
    ring: Arithmetic<'_>,
    generators: &[Projective],
) -> Result<Option<[Rational; 2]>, Halt> {
    let is_translation =
        |Projective([a, b, c, d]): &&Projective| c.is_zero() && a == d && !b.is_zero();
    let Some(Projective([a, b, ..])) = generators.iter().find(is_translation) else {
        return Ok(None);
    };
    let is_modular = |matrix: &Projective| {
        ring.field.degree() == 1 && ring.determinant(matrix) == (&Rational::ONE).into()
    };
    if generators.iter().all(is_modular) {
        let lower_left = generators.iter().map(|Projective([_, _, c, _])| ring.field.real(c));
        let level = lower_left.fold(BigInt::ZERO, |level, c| {
            c.as_rational().map_or(level.clone(), |c| level.gcd(&c.numerator()))
        });
        return Ok(Some([
            Rational::ZERO,
            Rational::new(4.into(), BigInt::from(1) << level.bits()),
        ]));
    }
    let mut height = Rational::ONE;
    let mut scaled = a.clone();
    // The signs differ while the cusp, whose width is |b/a|, is at least as wide as the point is high.
    while ring.sign(&(&scaled - b))? != ring.sign(&(&scaled + b))? {
        height = &height * &2.into();
        scaled = &scaled + &scaled;
    }
    Ok(Some([Rational::ZERO, height]))
}

/// A point at which the polygon looks as it does in the books: high in the cusp at ∞, or i if all
/// `generators` move it equally far.
pub(super) fn symmetric_point(
    ring: Arithmetic<'_>,
    generators: &[Projective],
) -> Result<Option<[Rational; 2]>, Halt> {
    if generators.len() > MAX_GENERATORS || generators.iter().any(|matrix| matrix.bits() > MAX_BITS)
    {
        return Ok(None);
    }
    if let Some(point) = high_in_cusp(ring, generators)? {
        return Ok(Some(point));
    }
    // The distance from i to its image grows with tr(MMᵀ)/det.
    let distance = |matrix: &Projective| {
        let [a, b, c, d] = matrix.0.clone();
        ring.squared_trace(&ring.times(matrix, &Projective::new([a, c, b, d]))?)
    };
    let first = distance(&generators[0])?;
    for other in &generators[1..] {
        if distance(other)? != first {
            return Ok(None);
        }
    }
    Ok(Some([Rational::ZERO, Rational::ONE]))
}

/// The `generators` without those that are far larger than most, if the rest do not commute. A huge power
/// of a parabolic would draw the base point deep into its cusp, far from all the others.
fn typical(ring: Arithmetic<'_>, generators: &[Projective]) -> Vec<Projective> {
    let mut sizes: Vec<_> = generators.iter().map(Projective::bits).collect();
    sizes.sort_unstable();
    let most_bits = sizes.get(sizes.len() / 2).map_or(0, |median| 4 * median + 32);
    let small: Vec<_> =
        generators.iter().filter(|matrix| matrix.bits() <= most_bits).cloned().collect();
    if small.iter().any(|matrix| !ring.commute(matrix, &small[0])) {
        small
    } else {
        generators.to_vec()
    }
}

/// The base points x + iy to try in turn, all near the [`centre`] of the typical generators.
pub(super) fn base_points(
    ring: Arithmetic<'_>,
    generators: &[Projective],
) -> Result<impl Iterator<Item = [Rational; 2]> + use<>, Halt> {
    let generators = &typical(ring, generators);
    let size =
        generators.iter().flat_map(|matrix| &matrix.0).map(FieldElement::bits).max().unwrap_or(0);
    let mut enough = precisions().take_while(|&bits| u64::from(bits) <= 512 + 16 * size);
    let found = enough.find_map(|bits| centre(ring, generators, bits).transpose()).transpose()?;
    let (steps, exponent) =
        found.map_or((BigInt::ZERO, 0), |(x, exponent)| (x.midpoint_in_units(exponent), exponent));
    Ok((0..).map(move |attempt| odd_point(&steps, exponent, attempt)))
}

/// A base point on the edge of the collar about the axis of a `short` hyperbolic E, which lies
/// where the group does, and not somewhere along the axis. `other` takes neither end of the axis to an end.
///
/// `other` takes an end of the axis to a limit point u. The point is the top of the geodesic from u
/// to E(u), and E moves it by about 1.
pub(super) fn beside_collar(
    ring: Arithmetic<'_>,
    short: &Projective,
    other: &Projective,
) -> Result<[Rational; 2], Halt> {
    for bits in precisions() {
        let ball = |element: &FieldElement| ring.field.ball(ring.context, element, bits);
        let apply = |Projective([a, b, c, d]): &Projective, [p, q]: &[Ball; 2]| {
            Ok::<_, Halt>([
                ball(a)?.mul(p).add(&ball(b)?.mul(q)),
                ball(c)?.mul(p).add(&ball(d)?.mul(q)),
            ])
        };
        let [a, b, c, d] = &short.0;
        let root = ball(&ring.discriminant(short))?.sqrt();
        let slope = ball(&(a - d))?;
        let end = match ring.sign(&(a - d))?.is_ge() {
            true => [slope.add(&root), ball(&(c + c))?],
            false => [ball(&(b + b))?, root.sub(&slope)],
        };
        let [p, q] = apply(other, &end)?;
        let scale = ball(&ring.determinant(short))?.sqrt();
        let [r, s] = apply(short, &[p.clone(), q.clone()])?.map(|part| part.div(&scale));
        let norm = q.mul(&q).add(&s.mul(&s));
        let x = p.mul(&q).add(&r.mul(&s)).div(&norm);
        let y = r.mul(&q).sub(&p.mul(&s)).div(&norm);
        let exponent = y.log2_bound() - 1;
        if y.accuracy() > 4 && x.log2_radius() < exponent - 4 {
            return Ok(odd_point(&x.midpoint_in_units(exponent), exponent, 0));
        }
    }
    Err(Halt::Precision)
}
