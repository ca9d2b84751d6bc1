use std::cmp::Ordering;
use std::sync::Arc;

use num_bigint::BigInt;
use proptest::prelude::*;

use crate::number::compare::Context;
use crate::number::enclosure::Enclosure;
use crate::number::integer::{Angle, Rational};
use crate::number::lazy::{Real, Sequence, term};
use crate::number::meter::{Cancel, Halt};
use crate::testing::{number, number_text, seeded};

fn compare(a: &str, b: &str) -> Result<Ordering, Halt> {
    Context::default().compare(&number(a), &number(b))
}

/// The plain recurrence, one step at a time.
fn stepped(x: &Real, first: Real, second: Real, k: u64) -> Real {
    (0..k).fold((first, second), |(a, b), _| (b.clone(), x * b - a)).0
}

/// The zero test of the tower alone.
fn vanishes(number: &Real) -> bool {
    let context = Context::default();
    context.tower.borrow_mut().vanishes(number, &context.meter).unwrap()
}

const HIDDEN_IDENTITIES: [(&str, &str); 9] = [
    ("sqrt(2)+sqrt(3)", "sqrt(5+2sqrt(6))"),
    ("cbrt(20+14sqrt(2))+cbrt(20-14sqrt(2))", "4"),
    ("tan(pi/7)tan(2pi/7)tan(3pi/7)", "sqrt(7)"),
    ("cbrt(cbrt(2)-1)", "cbrt(1/9)-cbrt(2/9)+cbrt(4/9)"),
    (
        "16cos(2pi/17)",
        "-1+sqrt(17)+sqrt(34-2sqrt(17))+2sqrt(17+3sqrt(17)-sqrt(34-2sqrt(17))-2sqrt(34+2sqrt(17)))",
    ),
    ("root(t^3+t^2-2t-1,-2,-1)", "-2cos(pi/7)"),
    ("root((t^2-2)(t^3-5)^2,1,3/2)", "sqrt(2)"),
    ("root(t^3-3t-1,1,2)+root(t^3-3t-1,-1,0)", "-root(t^3-3t-1,-2,-1)"),
    ("cos(pi/15)-cos(4pi/15)", "cos(2pi/5)"),
];

#[test]
fn ties_are_proved_and_near_misses_are_separated() {
    for (a, b) in HIDDEN_IDENTITIES {
        assert_eq!(compare(a, b), Ok(Ordering::Equal), "{a} = {b}");
        assert!(vanishes(&(number(a) - number(b))), "{a} = {b}");
        for digits in [25, 70, 400] {
            assert_eq!(compare(a, &format!("{b}+1/10^{digits}")), Ok(Ordering::Less), "{a}");
            assert!(!vanishes(&(number(a) - number(&format!("{b}-1/10^{digits}")))), "{a}");
        }
    }
}

#[test]
fn a_reducible_modulus_is_split_when_no_guess_is_made() {
    // Degree 70 is past what a guess spans, so √2 gets a level although it is a power of the first.
    let (first, second) = (number("2^(1/70)"), number("sqrt(sqrt(2)^2)"));
    assert!(vanishes(&(first.pow(35) - &second)));
    assert!(!vanishes(&(first.pow(35) + &second)));
    assert!(vanishes(&((first.pow(35) + &second).reciprocal() * Real::from(4) - second)));
}

#[test]
fn the_separation_bound_settles_ties_past_the_largest_field() {
    assert_eq!(compare("(2^(1/2000))^2000", "2"), Ok(Ordering::Equal));
}

#[test]
fn a_tie_past_every_limit_is_left_open() {
    assert_eq!(compare("(2^(1/999983))^999983", "2"), Err(Halt::Degree));
}

#[test]
fn ties_among_cosines_of_any_order_are_proved() {
    for (a, b) in [
        ("2cos(pi/100003)*cos(pi/999983)", "cos(pi/100003+pi/999983)+cos(pi/100003-pi/999983)"),
        ("cos(pi/10007)+cos(pi/10007+2pi/3)", "-cos(pi/10007+4pi/3)"),
        ("tan(2pi/5003)", "2tan(pi/5003)/(1-tan(pi/5003)^2)"),
        (
            "1/(2+cos(pi/4099)+sqrt((2+cos(pi/4099))^2-1))",
            "2+cos(pi/4099)-sqrt((2+cos(pi/4099))^2-1)",
        ),
    ] {
        assert_eq!(compare(a, b), Ok(Ordering::Equal), "{a} = {b}");
        assert_eq!(compare(a, &format!("{b}+1/10^200")), Ok(Ordering::Less), "{a}");
    }
}

#[test]
fn a_tiny_number_and_a_repeated_one_need_no_field() {
    assert_eq!(compare("2+(2^(1/2000)-1)^1000", "2"), Ok(Ordering::Greater));
    assert_eq!(
        compare("(1+2^(1/999983))^2", "2*2^(1/999983)+1+2^(1/999983)*2^(1/999983)"),
        Ok(Ordering::Equal)
    );
}

#[test]
fn a_cancelled_context_stops() {
    let cancel = Cancel::default();
    cancel.cancel();
    assert_eq!(
        Context::new(cancel).compare(&number("sqrt(2)*sqrt(3)"), &number("sqrt(6)")),
        Err(Halt::Cancelled)
    );
}

#[test]
fn work_does_not_depend_on_an_earlier_problem() {
    let work = |digits: u32| {
        let context = Context::default();
        let near = format!("2cos(pi/7)+1/10^{digits}");
        assert!(context.less(&number("2cos(pi/7)"), &number(&near)).unwrap());
        context.meter.left()
    };
    let first = work(1500);
    work(3000);
    assert_eq!(work(1500), first);
}

#[test]
fn decimals_are_rounded_correctly() {
    for (text, digits) in [
        ("sqrt(3)", "1.7320508075688772935"),
        ("-2/3", "-0.66666666666666666667"),
        ("sqrt(2)^2", "2.0"),
        ("sqrt(8)-2sqrt(2)", "0.0"),
        ("1-1/10^25", "1.0"),
        ("1-1/10^20", "0.99999999999999999999"),
        ("10^19+1", "10000000000000000001.0"),
        ("10^30*sqrt(2)", "1.4142135623730950488e+30"),
        ("1/10^5000/7", "1.4285714285714285714e-5001"),
        ("1/8000", "0.000125"),
        ("3.00000000000000000005+10^-100", "3.0000000000000000001"),
        ("3.00000000000000000005-10^-100", "3.0"),
        ("-3.00000000000000000005*sqrt(2)^2/2", "-3.0000000000000000001"),
        ("9.99999999999999999995*10^50-1", "9.9999999999999999999e+50"),
        ("9.99999999999999999995*10^50", "1.0e+51"),
        ("sqrt(10^60+1)-10^30", "5.0e-31"),
    ] {
        assert_eq!(Context::default().decimal(&number(text), 20).unwrap(), digits, "{text}");
    }
}

#[test]
fn minimal_polynomials() {
    for (text, coefficients) in [
        ("1-sqrt(3)/2", &[1, -8, 4][..]),
        ("sqrt(2)+sqrt(3)", &[1, 0, -10, 0, 1]),
        ("2cos(pi/7)^2", &[-1, 12, -20, 8]),
        ("root((t^2-2)(t^2-3),3/2,2)", &[-3, 0, 1]),
        ("sqrt(3+2sqrt(2))-sqrt(2)", &[-1, 1]),
    ] {
        let minimal = Context::default().minimal_polynomial(&number(text)).unwrap().unwrap();
        assert_eq!(
            minimal.coefficients(),
            coefficients.iter().map(|&c| BigInt::from(c)).collect::<Vec<_>>(),
            "{text}"
        );
    }
}

#[test]
fn a_deep_number_is_refined_and_dropped_without_recursion() {
    let root = number("sqrt(2)");
    let deep = (0..100_000).fold(root.clone(), |sum, _| sum + &root);
    assert_eq!(
        Context::default().compare(&deep, &(&root * Real::from(100_001))),
        Ok(Ordering::Equal)
    );
    drop(deep);
    assert_eq!(Arc::strong_count(root.node().unwrap()), 1);
}

proptest! {
    #![proptest_config(seeded(80))]

    #[test]
    fn field_identities_hold(a in number_text(), b in number_text()) {
        let context = Context::default();
        let a = number(&a);
        let b = number(&b);
        prop_assert!(context.equal(&((&a + &b) * (&a - &b)), &(a.square() - b.square())).unwrap());
        if let Some(quotient) = context.divide(&a, &b).unwrap() {
            prop_assert!(context.equal(&(quotient * b), &a).unwrap());
        }
    }

    /// Machine enclosures, the separation bound and the tower are three independent judges.
    #[test]
    fn shortcuts_agree_with_the_tower(a in number_text(), b in number_text()) {
        let context = Context::default();
        let difference = number(&a) - number(&b);
        let is_zero = vanishes(&difference);
        prop_assert_eq!(context.sign(&difference).unwrap().is_eq(), is_zero);
        if let (false, Some(bits)) = (is_zero, difference.separation_bits()) {
            prop_assert!(context.log2_size(&difference).unwrap() > -bits);
        }
    }

    /// Sums over cosets of roots of unity vanish, and others seldom do.
    #[test]
    fn sparse_sums_of_cosines_agree_with_the_tower(
        q in prop::sample::select(&[45u64, 60, 63, 105][..]),
        parts in prop::collection::vec((0..210i128, prop::sample::select(&[1u64, 2, 3, 5, 7][..]), -2..3i64), 1..5),
    ) {
        let coset = |&(start, size, weight): &(i128, u64, i64)| {
            let size = if (2 * q).is_multiple_of(size) { size } else { 3 };
            (0..size).map(move |k| Real::two_cos(Angle::new(start + i128::from(2 * q / size * k), q).unwrap()) * Real::from(weight))
        };
        let sum = parts.iter().flat_map(coset).fold(Real::ZERO, |sum, term| sum + term);
        let sparse = sum.vanishes_sparsely(2 * u128::from(q), &Context::default().meter);
        prop_assert_eq!(sparse, Ok(Some(vanishes(&sum))));
    }

    /// Powers of a unit are the smallest numbers for their size, so they come close to the bound.
    #[test]
    fn the_separation_bound_is_below_tiny_units(n in 1..40i64, m in 1..5u64, k in 1..60u64) {
        let context = Context::default();
        let unit = (number(&format!("sqrt({n}^2+1)")) - Real::from(n)).pow(k);
        let near_two = (Real::TWO + &unit).root_trace(m + 1, 0) - Real::TWO;
        for tiny in [unit.radical(m), near_two, (Real::TWO + &unit).chebyshev_s(m + 2) - Real::from(m as i64 + 2)] {
            prop_assert!(context.log2_size(&tiny).unwrap() > -tiny.separation_bits().unwrap());
        }
    }

    #[test]
    fn chebyshev_by_doubling_is_the_recurrence(x in number_text(), k in 0..14u64) {
        let context = Context::default();
        let x = number(&x);
        prop_assert!(context.equal(&x.chebyshev_s(k), &stepped(&x, Real::ZERO, Real::ONE, k)).unwrap());
        prop_assert!(context.equal(&x.chebyshev_c(k), &stepped(&x, Real::TWO, x.clone(), k)).unwrap());
    }

    #[test]
    fn remembered_angles_give_the_plain_values(p in 0..400i128, q in 1..200u64, j in 1..5u64, k in 0..500u64) {
        let context = Context::default();
        let x = Real::two_cos(Angle::new(p, q).unwrap());
        let forgetful = &x + Real::ONE - Real::ONE;
        // The second index is undone by j, as in a normalization.
        for k in [k, (q + 1) / j] {
            for difference in [x.chebyshev_s(k) - forgetful.chebyshev_s(k), x.chebyshev_c(k) - forgetful.chebyshev_c(k)] {
                prop_assert!(difference.ball(512, &context.meter).unwrap().log2_bound() < -300);
            }
        }
    }

    #[test]
    fn a_root_trace_solves_its_equation(p in 0..40i64, q in 1..9i64, m in 2..7u64, choice in 0..7u64, is_power in any::<bool>()) {
        let context = Context::default();
        let start = Real::from(Rational::new(p.into(), q.into()));
        let x = context.abs(&if is_power { start.chebyshev_c(m) } else { start }).unwrap();
        prop_assume!(!x.is_same(&Real::TWO));
        let choice = if context.less(&x, &Real::TWO).unwrap() { choice % m } else { 0 };
        let root = x.root_trace(m, choice);
        let lazy = (&x + number("sqrt(2)") - number("sqrt(2)")).root_trace(m, choice);
        prop_assert!(vanishes(&(root.chebyshev_c(m) - x.negated_if(choice % 2 == 1))));
        prop_assert!(context.equal(&root, &lazy).unwrap());
    }

    #[test]
    fn a_descent_ends_where_stepping_ends(offset in -40..40i64, start in 50..4000i64, fall in 1..9i64) {
        let context = Context::default();
        let x = Real::from(Rational::new((2_000_000 + offset * 25).into(), 1_000_000.into()));
        let (first, second) = (Real::from(start + fall), Real::from(start));
        let float = |number: &Real| context.estimate(number).unwrap().to_show();
        let mut previous = float(&first);
        let mut current = float(&second);
        let mut last_good = 0;
        while float(&x) < current && current < previous {
            (previous, current, last_good) = (current, float(&x) * current - previous, last_good + 1);
        }
        let found = context.descent_length(&x, &first, &second, &x).unwrap();
        prop_assert!(found <= last_good.into() && found >= (last_good - 3).into(), "{found} for {last_good}");
    }

    #[test]
    fn tagged_terms_are_the_plain_terms(x in 0..6i64, y in -3..4i64, z in -3..4i64, m in 13..18u64, i in -20..40i64, strides in 0..3i64, offset in 0..2i64) {
        prop_assume!(x != 2);
        let context = Context::default();
        let [x, y, z] = [x, y, z].map(Real::from);
        let r = x.root_trace(m, 0);
        let plain = (&z + r.chebyshev_s(m - 1) * &y) * r.chebyshev_s(m).reciprocal();
        let sequence = || Sequence { x: r.clone(), stride: m, stride_x: x.clone(), origin: y.clone(), at_stride: z.clone() };
        let tagged = Sequence::tag_first(plain.clone(), &r, m, sequence);
        let indices = [i, strides * m as i64 - i + offset].map(BigInt::from);
        let [[a, b], [c, d]] = [&tagged, &plain].map(|second| indices.each_ref().map(|k| term(&r, &y, second, k)));
        prop_assert!(vanishes(&(&a - &c)) && vanishes(&(&b - &d)));
        prop_assert_eq!(context.equal(&a, &b).unwrap(), vanishes(&(&c - &d)));
        prop_assert_eq!(context.equal(&a, &-b).unwrap(), vanishes(&(c + d)));
    }
}

#[test]
fn decimals_are_right_at_every_size() {
    let context = Context::default();
    for exponent in (25..700).step_by(7).chain([5000, 29_000]) {
        for sign in ['+', '-'] {
            let text = format!("-9.8765432109876543210987e{sign}{exponent}");
            let expected = format!("-9.8765432109876543211e{sign}{exponent}");
            assert_eq!(context.decimal(&number(&text), 20).unwrap(), expected);
            let nearly_ten = number(&format!("9.999999999999999999999e{sign}{exponent}"));
            let above = if sign == '+' { exponent + 1 } else { exponent - 1 };
            assert_eq!(context.decimal(&nearly_ten, 20).unwrap(), format!("1.0e{sign}{above}"));
        }
    }
}
