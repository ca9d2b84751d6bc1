use super::discriminant::discriminant;
use super::{Condition, Invariants};
use crate::algebra::Triple;
use crate::algorithm::classify;
use crate::number::{Angle, Context, FieldName, Halt, NumberField, Rational, Real};
use crate::problem::ProblemText;
use crate::testing::{answer, assert_same_field, case_problem, json_cases, problem};

fn invariants(problem: &ProblemText) -> Invariants {
    Invariants::of_pair(&Context::default(), &answer(problem).classification).unwrap().unwrap()
}

#[test]
fn every_case_has_its_field_and_its_arithmeticity() {
    for case in json_cases([include_str!("../../tests/data/invariants.jsonl")]) {
        let found = invariants(&case_problem(&case));
        assert_eq!(found.is_arithmetic(), case["expect"]["arithmetic"].as_bool(), "{}", case["id"]);
        assert_same_field(found.field.as_ref().unwrap(), &case);
    }
}

#[test]
fn counting_conjugates_agrees_with_building_the_field() {
    let context = Context::default();
    for [p, q, r] in [
        [2, 3, 7],
        [2, 5, 7],
        [3, 4, 5],
        [4, 4, 5],
        [5, 5, 10],
        [3, 6, 9],
        [4, 6, 12],
        [2, 4, 6],
        [3, 8, 8],
    ] {
        let [x, y, z] = [p, q, r].map(|order| Real::two_cos(Angle::new(1, order).unwrap()));
        let found = classify(&context, &Triple::new(x.clone(), y.clone(), -&z), None).unwrap();
        let counted = Invariants::of_pair(&context, &found).unwrap().unwrap();
        let [a, b] = counted.algebra.clone().unwrap();
        let (field, elements) = NumberField::containing(
            &context,
            &[a, b, x.square(), y.square(), z.square(), x * y * z],
        )
        .unwrap();
        let mut built = Invariants::default();
        built.examine(&context, &field, [&elements[0], &elements[1]]).unwrap();
        assert_eq!(
            (built.places, built.name, built.discriminant),
            (counted.places, counted.name, counted.discriminant),
            "{p} {q} {r}"
        );
    }
}

#[test]
fn fields_are_named_and_failures_are_told() {
    let of = |text, m| invariants(&problem(text, m, "1"));
    assert_eq!(of("0 1 -2cos(pi/7)", "1").name, Some(FieldName::Cosine(7)));
    assert_eq!(of("0 2cos(pi/5) -2", "1").name, Some(FieldName::Quadratic(5.into())));
    assert_eq!(of("0 sqrt(2) -sqrt(3)", "1").discriminant, Some(6.into()));
    for (text, failures) in [
        ("0 2cos(pi/5) -2", &[Condition::Ramified][..]),
        ("3 3 -3", &[Condition::Cofinite]),
        ("3 3 3", &[]),
        ("1/2 3 -3", &[Condition::Discrete, Condition::Integral]),
        ("3 3 -2-2^(1/3)", &[Condition::Cofinite, Condition::TotallyReal]),
    ] {
        assert_eq!(of(text, "1").failures().collect::<Vec<_>>(), failures, "{text}");
    }
}

#[test]
fn past_the_limit_only_the_field_is_open() {
    for (text, m) in [("3 4 -10^9", "1000"), ("2cos(pi/499) 2cos(pi/503) -2cos(pi/509)", "1")] {
        let found = invariants(&problem(text, m, "1"));
        assert_eq!(
            (found.halt, found.is_arithmetic()),
            (Some(Halt::FieldDegree), Some(false)),
            "{text}"
        );
    }
}

#[test]
fn discriminants_of_known_algebras() {
    for (a, b, expected) in [
        (-1, 3, 6),
        (2, 5, 10),
        (-1, 7, 14),
        (-3, 5, 15),
        (-1, 21, 21),
        (-1, 2, 1),
        (-12, 45, 15),
        (-1, 1_000_003i64 * 1_000_039, 1_000_003i64 * 1_000_039),
    ] {
        let symbol = [&Rational::from(a), &Rational::new(b.into(), 49.into())];
        assert_eq!(discriminant(&Context::default(), symbol), Ok(Some(expected.into())), "{a} {b}");
    }
}
