//! A capacity curve, for the view.

use serde::Serialize;
use takeon::Outcome;

use super::columns::Whole;
use crate::answer::Sizes;

/// The most sizes that are shown after the curve has gone flat.
const FLAT_SIZES: usize = 100;

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct Curve {
    points: Vec<Point>,
    up_to: u32,
    unit_cost: Option<Whole>,
    best_units: Option<u32>,
}

#[derive(PartialEq, Serialize)]
#[serde(rename_all = "lowercase")]
enum Point {
    Infeasible,
    Unknown,
    /// The total and its bound.
    #[serde(untagged)]
    Planned(Whole, Whole),
}

impl Curve {
    pub fn of(sizes: &Sizes) -> Self {
        let up_to = sizes.curve.up_to();
        let point = |units| match sizes.curve.at(units) {
            Outcome::Planned(point) => Point::Planned(Whole(point.total), Whole(point.bound)),
            Outcome::Infeasible(_) => Point::Infeasible,
            _ => Point::Unknown,
        };
        let mut points: Vec<Point> = (1..=up_to).map(point).collect();
        let changing = points.iter().rposition(|point| Some(point) != points.last()).unwrap_or(0);
        points.truncate(changing.max(sizes.best_units.unwrap_or(0) as usize) + FLAT_SIZES);
        Self { points, up_to, unit_cost: sizes.input.unit_cost.map(Whole), best_units: sizes.best_units }
    }
}
