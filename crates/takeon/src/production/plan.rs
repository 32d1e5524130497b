//! Which orders are filled, and when the plant upgrades.

use std::ops::Range;

use crate::Reason;

/// An accepted order leaving the stock.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "_python", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Delivery {
    /// The order's position in its book.
    pub order: usize,
    /// When it is due.
    pub period: i64,
    /// The plant's rate by then.
    pub rate: i64,
    /// The goods left once it has gone.
    pub stock: i128,
}

/// A verified plan, with a reason for each refusal and a bound on every other plan.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "_python", derive(serde::Serialize, serde::Deserialize))]
pub struct Plan {
    pub(super) reasons: Vec<Option<Reason>>,
    pub(super) upgrades: Vec<Range<i64>>,
    pub(super) deliveries: Vec<Delivery>,
    pub(super) total: i64,
    pub(super) bound: i64,
}

impl Plan {
    /// The sum of the accepted prices, less the cost of the upgrades.
    pub fn total(&self) -> i64 {
        self.total
    }

    /// No plan earns more than this.
    pub fn bound(&self) -> i64 {
        self.bound
    }

    /// Whether the plan is proven best.
    pub fn is_optimal(&self) -> bool {
        self.total == self.bound
    }

    /// Whether the order at this position is filled.
    ///
    /// # Panics
    /// If the book has no such position.
    pub fn is_accepted(&self, order: usize) -> bool {
        self.reasons[order].is_none()
    }

    /// Why the order at this position is declined, or `None` if it is accepted.
    ///
    /// # Panics
    /// If the book has no such position.
    pub fn reason(&self, order: usize) -> Option<Reason> {
        self.reasons[order]
    }

    /// The runs of periods spent upgrading: ascending, and none touches the next. The plant produces
    /// in every other period. No fewer upgrades would fill the accepted orders.
    pub fn upgrades(&self) -> &[Range<i64>] {
        &self.upgrades
    }

    /// How many periods are spent upgrading.
    pub fn upgrade_count(&self) -> i64 {
        self.upgrades.iter().map(|run| run.end - run.start).sum()
    }

    /// One for each accepted order, by due period and then by position.
    pub fn deliveries(&self) -> &[Delivery] {
        &self.deliveries
    }
}
