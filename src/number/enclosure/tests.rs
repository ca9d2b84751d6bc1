use proptest::prelude::*;

use super::ball::Ball;
use super::contract::Enclosure;
use super::interval::Interval;
use super::machine::Machine;
use super::series;
use crate::number::integer::{Angle, Rational};
use crate::number::meter::{Cancel, Meter};
use crate::testing::{rational, seeded};

fn meter() -> Meter {
    Meter::new(Cancel::default())
}

/// The ends of a bounded ball, exactly but for a rounding far below its radius.
fn ends(ball: &Ball) -> Option<(Rational, Rational)> {
    (ball.log2_bound() < 1 << 20).then(|| {
        let exponent = (ball.log2_radius() - 40).max(-5000);
        let (low, high) = ball.bounds_in_units(exponent);
        let unit = Rational::power_of_two(exponent);
        (&Rational::from(low) * &unit, &Rational::from(high) * &unit)
    })
}

fn contains(ball: &Ball, value: &Rational) -> bool {
    ends(ball).is_none_or(|(low, high)| low <= *value && *value <= high)
}

/// A chain of operations on enclosures of the operands, with the exact value after each.
fn chain<E: Enclosure>(
    like: &E,
    start: &Rational,
    operations: &[(u8, Rational)],
) -> Vec<(E, Rational)> {
    let mut results = vec![(like.constant(start), start.clone())];
    for (operation, operand) in operations {
        let (ball, value) = results.last().unwrap();
        let other = like.constant(operand);
        results.push(match operation {
            0 => (ball.add(&other), value + operand),
            1 => (ball.sub(&other).add(&other), value.clone()),
            2 => (ball.mul(&other), value * operand),
            3 if !operand.is_zero() => (ball.div(&other), value * &operand.recip()),
            4 if !value.is_zero() => (other.div(ball), operand * &value.recip()),
            5 => (ball.mul(ball).sqrt(), value.abs()),
            _ => (ball.shifted(-1).neg(), value * &Rational::Small(-1, 2)),
        });
    }
    results
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn an_enclosure_contains_the_value(start in rational(), operations in prop::collection::vec((0..7u8, rational()), 1..5), bits in 20..300u32) {
        let machine = chain(&Machine::ZERO, &start, &operations).into_iter().map(|(machine, value)| (machine.sign(), Ball::from_machine(machine), value));
        let balls = chain(&Ball::of(&Rational::ZERO, bits), &start, &operations).into_iter().map(|(ball, value)| (ball.sign(), ball, value));
        for (sign, ball, value) in machine.chain(balls) {
            prop_assert!(contains(&ball, &value), "{ball:?} misses {value}");
            prop_assert!(contains(&Ball::from_machine(ball.to_machine()), &value));
            prop_assert!(sign.is_none_or(|sign| sign == value.cmp(&Rational::ZERO)));
        }
    }

    /// A sign that is claimed next to the exact value shows an interval that misses it.
    #[test]
    fn an_interval_contains_the_value(start in rational(), operations in prop::collection::vec((0..7u8, rational()), 1..5), factors in [rational(), rational()]) {
        for (interval, value) in chain(&Interval::from(Machine::ZERO), &start, &operations) {
            let [a, b] = factors.each_ref().map(|factor| interval.constant(factor));
            let sum = Interval::dot([&interval, &a, &b], &[a, b, interval]);
            let exact = &(&(&value * &factors[0]) + &(&factors[0] * &factors[1])) + &(&factors[1] * &value);
            prop_assert!(interval.sub(&interval.constant(&value)).sign().is_none());
            prop_assert!(sum.sub(&sum.constant(&exact)).sign().is_none());
        }
    }

    #[test]
    fn a_root_encloses_the_number_that_was_raised(value in rational(), degree in 2..40u32, bits in 128..600u32) {
        prop_assume!(!value.is_zero());
        let root = Ball::of(&value.abs().pow(degree), bits).root(degree.into(), &meter()).unwrap();
        prop_assert!(contains(&root, &value.abs()) && root.accuracy() > i64::from(bits) - 20);
    }

    /// The trace of a power is an exact rational, so its root trace must enclose the start.
    #[test]
    fn series_undo_chebyshev_polynomials(numerator in 0..4000i64, m in 2..25u64) {
        let r = Rational::new(numerator.into(), 997.into());
        let power = crate::number::Real::from(r.clone()).chebyshev_c(m);
        let x = power.as_rational().unwrap();
        let turns = (numerator as f64 / 1994.0).min(1.0).acos() * m as f64 / std::f64::consts::PI;
        let choice = turns as u64;
        let x = if choice % 2 == 1 { -x } else { x.clone() };
        prop_assume!(!x.is_negative() && x != 2.into());
        let machine = Ball::from_machine(series::root_trace(&Machine::of(&x), m, choice, &meter()).unwrap());
        let ball = series::root_trace(&Ball::of(&x, 400), m, choice, &meter()).unwrap();
        prop_assert!(contains(&machine, &r) && contains(&ball, &r));
        prop_assert!(machine.log2_radius() < -70 && ball.log2_radius() < -340);
    }

    #[test]
    fn cosines_agree_at_every_precision(p in 0..1000i128, q in 1..1000u64) {
        let angle = Angle::new(p, q).unwrap();
        let fine = series::cosine(angle, &Ball::of(&Rational::ZERO, 700), &meter()).unwrap();
        let machine = Ball::from_machine(series::cosine(angle, &Machine::ZERO, &meter()).unwrap());
        let (low, high) = ends(&fine).unwrap();
        prop_assert!(contains(&machine, &low) && contains(&machine, &high) && fine.log2_radius() < -640);
        prop_assert!((fine.to_f64() - 2.0 * (p as f64 / q as f64 * std::f64::consts::PI).cos()).abs() < 1e-11);
    }
}

#[test]
fn pi_has_its_known_digits() {
    let digits: num_bigint::BigInt =
        "314159265358979323846264338327950288419716939937510582097494".parse().unwrap();
    let pi = Rational::new(digits, num_bigint::BigInt::from(10).pow(59));
    let machine = Ball::from_machine(Machine::ZERO.pi(&meter()).unwrap());
    let ball = Ball::of(&Rational::ZERO, 180).pi(&meter()).unwrap();
    assert!(contains(&machine, &pi) && machine.accuracy() > 90);
    assert!(contains(&ball, &pi) && ball.accuracy() > 160);
}

#[test]
fn overflow_decides_nothing() {
    let huge = Machine::of(&Rational::from(10).pow(200));
    let overflowed = huge.mul(&huge);
    for result in [
        overflowed,
        overflowed.sub(&overflowed),
        huge.div(&overflowed),
        overflowed.sqrt(),
        overflowed.mul(&Machine::ZERO),
    ] {
        assert_eq!(result.sign(), None);
    }
}
