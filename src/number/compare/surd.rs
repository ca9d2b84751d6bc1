//! A tie A + B√c = 0, without a field that holds √c: it holds exactly if A² = B²c and the signs of A
//! and B are opposite. Each of those comparisons has one square root less.

use std::collections::HashMap;

use num_traits::ToPrimitive;

use super::context::Context;
use crate::number::enclosure::Kind;
use crate::number::lazy::{Operation, Real};
use crate::number::meter::Halt;

/// The highest Chebyshev polynomial that is multiplied out. It affects only whether this method
/// applies.
const MAX_STEPS: u64 = 64;

/// A + B√c, as A and B.
type Surd = [Real; 2];

fn product([a, b]: &Surd, [p, q]: &Surd, radicand: &Real) -> Surd {
    [a * p + b * q * radicand, a * q + b * p]
}

impl Context {
    fn surd_reciprocal(&self, [a, b]: &Surd, radicand: &Real) -> Result<Surd, Halt> {
        // The norm vanishes if √c = A/B, and then the number is 2A.
        Ok(match self.divide(&Real::ONE, &(a.square() - b.square() * radicand))? {
            Some(scale) => [a * &scale, -(b * scale)],
            None => [a.reciprocal().half(), Real::ZERO],
        })
    }

    /// Whether the number is zero, by taking out its outermost square root. `None` if it has none,
    /// or if that lies under an operation that does not keep the form A + B√c.
    pub(super) fn vanishes_by_squaring(&self, number: &Real) -> Result<Option<bool>, Halt> {
        let nodes = number.nodes(|_| false);
        let outermost = nodes.iter().rev().find_map(|node| match &node.operation {
            Operation::Radical(radicand, 2) => Some((node, radicand)),
            _ => None,
        });
        let Some((root, radicand)) = outermost else { return Ok(None) };
        let mut surds: HashMap<usize, Surd> = HashMap::new();
        for node in &nodes {
            self.spend(1000)?;
            let known = |operand: &Real| operand.node().and_then(|node| surds.get(&node.address()));
            let of =
                |operand: &Real| known(operand).cloned().unwrap_or([operand.clone(), Real::ZERO]);
            let surd = match &node.operation {
                _ if node.is_same(root) => [Real::ZERO, Real::ONE],
                operation if operation.operands().all(|operand| known(operand).is_none()) => {
                    continue;
                }
                Operation::Add(x, y) => [0, 1].map(|part| &of(x)[part] + &of(y)[part]),
                Operation::Sub(x, y) => [0, 1].map(|part| &of(x)[part] - &of(y)[part]),
                Operation::Mul(x, y) => product(&of(x), &of(y), radicand),
                Operation::Scale(factor, x) => of(x).map(|part| part * Real::from(factor.clone())),
                Operation::Term(x, _) => of(x),
                Operation::Reciprocal(x) => self.surd_reciprocal(&of(x), radicand)?,
                Operation::Chebyshev(kind, x, k) => {
                    let Some(k) = k.to_u64().filter(|k| *k <= MAX_STEPS) else { return Ok(None) };
                    let whole = |n: i64| [Real::from(n), Real::ZERO];
                    let first =
                        if *kind == Kind::C { [whole(2), of(x)] } else { [whole(0), whole(1)] };
                    let step = |[before, last]: [Surd; 2], _| {
                        let [a, b] = product(&of(x), &last, radicand);
                        [last, [a - &before[0], b - &before[1]]]
                    };
                    let [_, last] = (1..k).fold(first, step);
                    last
                }
                _ => return Ok(None),
            };
            surds.insert(node.address(), surd);
        }
        let surd = number.node().and_then(|node| surds.get(&node.address()));
        let Some([a, b]) = surd else { return Ok(None) };
        let are_balanced = self.equal(&a.square(), &(b.square() * radicand))?;
        Ok(Some(are_balanced && (self.sign(a)?.is_eq() || self.sign(a)? != self.sign(b)?)))
    }
}
