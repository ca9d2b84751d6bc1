//! The list of discrete roots, against sweeps that know of no depth and no bound.

use std::collections::BTreeMap;
use std::sync::Arc;

use proptest::prelude::*;

use crate::algebra::{Root, Side};
use crate::algorithm::signature::Signature;
use crate::algorithm::{Base, Failure, Frontier, Generators, Refusal, Region, discrete_roots};
use crate::number::{Cancel, Context, Halt};
use crate::testing::{seeded, triple};

fn pair(text: &str) -> Generators {
    Generators::Traces(triple(text))
}

fn base(text: &str) -> Arc<Base> {
    Base::new(&Context::default(), pair(text), [Root::IDENTITY; 2]).unwrap()
}

fn signature(base: &Arc<Base>, roots: [Root; 2]) -> Option<Signature> {
    base.solve(&Context::default(), roots, None)
        .unwrap()
        .classification
        .verdict
        .signature()
        .cloned()
}

/// Each root up to this exponent, with its depth as the order of its angle gives it.
fn all_roots(base: &Base, side: Side, last: u64) -> Vec<(Root, u64)> {
    let exponents = (1..=last).map(|m| Root::new(m, 1).unwrap());
    let roots = exponents
        .flat_map(|root| (0..base.root_count(side, root)).map(move |l| root.with_choice(l)));
    let depth = |root: Root| {
        base.family(side).rotation().map_or(root.numerator(), |angle| {
            let trace = base.power_trace(side).root_trace(root.numerator(), root.choice());
            trace.known_angle().unwrap().denominator() / angle.denominator()
        })
    };
    roots.map(|root| (root, depth(root))).collect()
}

fn fuchsian_pair() -> impl Strategy<Value = String> {
    let end = || prop::sample::select(&["0", "1", "sqrt(2)", "2cos(pi/5)", "2", "5/2", "3"][..]);
    let others = [
        "3 3 3",
        "3 4 6",
        "7 7 18",
        "1+2sqrt(2) 1+sqrt(2) 2+sqrt(2)",
        "2cos(2pi/7) 2cos(2pi/7) -2cos(4pi/7)",
        "3 2 11",
    ];
    prop_oneof![
        4 => (end(), end(), end()).prop_map(|(x, y, z)| format!("{x} {y} -{z}")),
        1 => prop::sample::select(others.to_vec()).prop_map(str::to_owned),
    ]
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn a_sweep_past_the_frontier_finds_exactly_the_list(text in fuchsian_pair()) {
        let cancel = Cancel::default();
        let list = discrete_roots(pair(&text), &cancel);
        if list.is_err() {
            let answer = crate::algorithm::solve(&Context::default(), pair(&text), [Root::IDENTITY; 2], None);
            let is_fuchsian = answer.is_ok_and(|answer| answer.classification.verdict.signature().is_some());
            prop_assert!(!is_fuchsian, "only a pair that is not Fuchsian has no list");
            return Ok(());
        }
        let list: BTreeMap<_, _> = list.unwrap().map(Result::unwrap).map(|answer| {
            (answer.roots.map(Root::numerator), answer.classification.verdict.signature().cloned().unwrap())
        }).collect();
        let base = base(&text);
        let frontier = Frontier::new(&base).unwrap();
        let [first, second] = Side::BOTH.map(|side| all_roots(&base, side, frontier.last(&cancel, Region::Allowed, side, 1) + 3));
        let mut swept = BTreeMap::new();
        for (&(r, d), &(s, e)) in first.iter().flat_map(|r| second.iter().map(move |s| (r, s))) {
            let found = signature(&base, [r, s]);
            prop_assert_eq!(found.as_ref(), list.get(&[d, e]), "{} at {:?}", &text, [r, s]);
            if frontier.holds(&Context::default(), Region::Free, [d, e]) {
                prop_assert!(found.as_ref().is_some_and(|signature| signature.funnels > 0), "{} at {:?}", &text, [r, s]);
            }
            swept.extend(found.map(|found| ([d, e], found)));
        }
        prop_assert_eq!(swept, list);
    }
}

#[test]
fn the_classes_of_an_exponent_count_its_choices_by_depth() {
    for trace in ["0", "1", "2cos(2pi/5)", "2cos(5pi/12)", "3"] {
        let base = base(&format!("{trace} 2 -9"));
        let roots = all_roots(&base, Side::A, 60);
        for same in roots.chunk_by(|a, b| a.0.numerator() == b.0.numerator()) {
            let classes = base.family(Side::A).classes(same[0].0);
            assert_eq!(classes.iter().map(|class| class.count).sum::<u64>(), same.len() as u64);
            for class in classes {
                let depth = base.family(Side::A).depth(class.first);
                let members: Vec<_> =
                    same.iter().filter(|(_, root_depth)| *root_depth == depth).collect();
                assert_eq!((members[0].0, members.len() as u64), (class.first, class.count));
                let least = roots.iter().find(|(_, root_depth)| *root_depth == depth).unwrap().0;
                assert_eq!(base.family(Side::A).least_root(depth), least);
            }
        }
    }
}

#[test]
fn pairs_without_a_list_say_why() {
    let list = |text| discrete_roots(pair(text), &Cancel::default()).map(Iterator::count);
    assert_eq!(list("2 2 1/2"), Ok(0));
    assert_eq!(list("0 0 3"), Err(Refusal::NoListOfElementary.into()));
    assert_eq!(list("2 2 -10^30"), Err(Halt::Order.into()));
}

#[test]
fn a_cancelled_list_ends_with_an_error() {
    let cancel = Cancel::default();
    let mut list = discrete_roots(pair("2 2 -10^12"), &cancel).unwrap();
    assert!(list.next().unwrap().is_ok());
    cancel.cancel();
    assert_eq!(list.next().unwrap().unwrap_err().1, Failure::Halted(Halt::Cancelled));
    assert!(list.next().is_none());
}
