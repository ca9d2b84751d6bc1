//! How far an isometry moves: the angle of a rotation, the length of a translation.

use super::Describer;
use crate::algebra::{Isometry, Root};
use crate::algorithm::{Recovery, recover_angle};
use crate::number::{Halt, Rational, Real};
use crate::report::notation::times_pi;

/// A rotation, for a list of roots.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Rotation {
    pub(crate) angle: String,
    pub(crate) order: String,
}

/// The value with three digits after the point, or with more if it is small, so that its first
/// digits show.
fn rounded(value: f64) -> String {
    if value >= 0.1 {
        format!("{value:.3}")
    } else if value >= 1e-4 {
        format!("{value:.5}")
    } else {
        format!("{value:.2e}")
    }
}

impl Describer<'_> {
    /// The translation length 2·arccosh(|trace|/2) of a hyperbolic, for a trace of any size.
    pub(super) fn length(&self, trace: &Real) -> Result<String, Halt> {
        let digits = self.context.decimal(&(self.context.abs(trace)? - Real::TWO), 15)?;
        let (mantissa, exponent) = digits.split_once('e').unwrap_or((&digits, "0"));
        let mantissa: f64 = mantissa.parse().unwrap_or(0.0);
        let exponent: i32 = exponent.parse().unwrap_or(0);
        Ok(match exponent {
            ..-200 => format!(
                "{:.2}e{}",
                2.0 * (mantissa * 10f64.powi(exponent.rem_euclid(2))).sqrt(),
                exponent.div_euclid(2)
            ),
            201.. => rounded(2.0 * (mantissa.ln() + f64::from(exponent) * std::f64::consts::LN_10)),
            _ => rounded(4.0 * ((mantissa * 10f64.powi(exponent)).sqrt() / 2.0).asinh()),
        })
    }

    /// The angle and the order of a `root` of an elliptic with this `trace`. The angle is measured in
    /// the direction in which the elliptic turns by at most π.
    pub(crate) fn rotation(&self, trace: &Real, root: Root) -> Result<Rotation, Halt> {
        let size = self.context.abs(trace)?;
        let m = root.numerator();
        let choice = root.choice();
        Ok(match recover_angle(self.context, &size)? {
            Some(Recovery::Rational(angle)) => {
                let turns = &(&angle.fraction() + &(choice as i64).into())
                    * &Rational::from(m as i64).recip();
                Rotation {
                    angle: times_pi(&(&turns + &turns)),
                    order: turns.denominator().to_string(),
                }
            }
            _ => {
                let half_angle = 2.0
                    * (self.context.estimate(&(Real::TWO - size))?.to_show().sqrt() / 2.0).asin();
                let degrees = (2.0 * half_angle.to_degrees() + 360.0 * choice as f64) / m as f64;
                Rotation {
                    angle: if degrees >= 1.0 {
                        format!("≈{degrees:.1}°")
                    } else {
                        format!("≈{}°", rounded(degrees))
                    },
                    order: "∞".into(),
                }
            }
        })
    }

    /// Descriptions of an element with this trace, from the longest to the shortest. Each gives its
    /// type, how far it moves, or both.
    pub(crate) fn motion(&self, trace: &Real) -> Result<Vec<String>, Halt> {
        let isometry = Isometry::of(self.context, trace)?;
        let mut forms = match isometry {
            Isometry::Parabolic => Vec::new(),
            Isometry::Hyperbolic => {
                let length = format!("length {}", self.length(trace)?);
                vec![format!("hyperbolic, {length}"), length]
            }
            Isometry::Elliptic => {
                let Rotation { angle, order } = self.rotation(trace, Root::IDENTITY)?;
                let angle_and_order = format!("angle {angle}, order {order}");
                vec![
                    format!("elliptic, {angle_and_order}"),
                    angle_and_order,
                    format!("angle {angle}"),
                ]
            }
        };
        forms.push(isometry.to_string());
        Ok(forms)
    }
}
