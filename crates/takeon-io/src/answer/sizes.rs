//! A book with its capacity curve.

use takeon::Outcome;
use takeon::calendar::{Curve, Point};

use super::row::ids;
use super::{Money, Status};
use crate::read::Calendar;

/// All that `capacity` found.
#[derive(Debug)]
pub(crate) struct Sizes {
    pub input: Calendar,
    pub curve: Curve,
    /// The fewest units that earn the most after their cost.
    pub best_units: Option<u32>,
}

/// What one size of fleet earns.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Size {
    /// How many units.
    pub units: u32,
    /// How the solve for this size ended.
    pub status: Status,
    /// The best total found, if there is a plan.
    pub total: Option<Money>,
    /// No plan for this size earns more.
    pub bound: Option<Money>,
    /// What its last unit adds, if the size before it has a plan too.
    pub gain: Option<Money>,
    /// The total less the cost of the units, if a cost was given.
    pub net: Option<Money>,
    /// If it is too small for the commitments: those that cannot all hold.
    pub conflict: Vec<String>,
}

impl Sizes {
    pub fn new(input: Calendar, curve: Curve) -> Self {
        let best_units = curve.best_units(input.unit_cost.unwrap_or(0));
        Self { input, curve, best_units }
    }

    pub fn size(&self, units: u32) -> Size {
        let context = &self.input.context;
        let money = |units| Money::new(&context.money, units);
        let outcome = self.curve.at(units);
        let total = outcome.plan().map(|point| point.total);
        let before =
            if units == 1 { Some(0) } else { self.curve.at(units - 1).plan().map(|point| point.total) };
        let cost = self.input.unit_cost.and_then(|cost| cost.checked_mul(units.into()));
        Size {
            units,
            status: status_of(&outcome),
            total: total.map(money),
            bound: outcome.plan().map(|point| money(point.bound)),
            gain: total.zip(before).map(|(total, before)| money(total - before)),
            net: total.zip(cost).and_then(|(total, cost)| total.checked_sub(cost)).map(money),
            conflict: match &outcome {
                Outcome::Infeasible(conflict) => ids(context, &conflict.orders),
                _ => Vec::new(),
            },
        }
    }

    /// Every size, from one unit on.
    pub fn all(&self) -> impl Iterator<Item = Size> + '_ {
        (1..=self.curve.up_to()).map(|units| self.size(units))
    }

    /// The plan of the best size.
    pub fn best(&self) -> Option<Point> {
        self.curve.at(self.best_units?).into_plan()
    }

    /// Optimal only if every size is settled.
    pub fn status(&self) -> Status {
        let mut statuses = (1..=self.curve.up_to()).map(|units| status_of(&self.curve.at(units)));
        let settled = statuses.all(|status| matches!(status, Status::Optimal | Status::Infeasible));
        match (self.best_units, settled) {
            (Some(_), true) => Status::Optimal,
            (Some(_), false) => Status::Feasible,
            (None, true) => Status::Infeasible,
            (None, false) => Status::Unknown,
        }
    }
}

fn status_of(outcome: &Outcome<Point>) -> Status {
    match outcome {
        Outcome::Planned(point) => Status::of_plan(point.total, point.bound),
        Outcome::Infeasible(_) => Status::Infeasible,
        _ => Status::Unknown,
    }
}
