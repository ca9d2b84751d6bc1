//! A bounded search for the group elements that show most in a view.

use std::collections::{BinaryHeap, HashSet};

use super::motion::Motion;
use crate::algebra::GroupElement;
use crate::number::Cancel;

/// Up to `count` products of `steps`. The search starts at the identity, and always goes on from the
/// most prominent product that it has met. `prominence` takes a product and its number of steps, and
/// gives `None` if the product is worth neither showing nor extending.
pub(super) fn most_prominent(
    steps: &[Motion],
    count: usize,
    cancel: &Cancel,
    prominence: impl Fn(Motion, u32) -> Option<f64>,
) -> Vec<Motion> {
    let mut met = vec![(Motion::IDENTITY, 0)];
    let mut seen = HashSet::from([Motion::IDENTITY.key()]);
    // The bits of positive floats order like their values.
    let mut queue = BinaryHeap::from([(0u64, 0)]);
    let mut found = Vec::new();
    while let Some((_, index)) =
        queue.pop().filter(|_| found.len() < count && !cancel.is_cancelled())
    {
        let (motion, length) = met[index];
        found.push(motion);
        for next in
            steps.iter().map(|step| motion.times(step)).filter(|next| seen.insert(next.key()))
        {
            if let Some(priority) = prominence(next, length + 1).filter(|priority| *priority > 0.0)
            {
                queue.push((priority.to_bits(), met.len()));
                met.push((next, length + 1));
            }
        }
    }
    found
}
