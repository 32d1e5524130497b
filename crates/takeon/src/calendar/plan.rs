//! Which orders run, when, and on which units.

use crate::{Error, Reason};

pub(super) const FOREIGN_PLAN: Error =
    Error::InvalidOption { option: "plan", cause: "was not made for this book and fleet" };

/// One accepted order of a [`Schedule`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Placement<'a> {
    /// The order's position in its book.
    pub order: usize,
    /// When it starts.
    pub start: i64,
    /// The units that it runs on.
    pub units: &'a [u32],
}

/// Accepted orders with their starts and units. Nothing is known of it until it is [verified](super::verify).
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "_python", derive(serde::Serialize, serde::Deserialize))]
pub struct Schedule {
    orders: Vec<u32>,
    starts: Vec<i64>,
    /// Where each placement's units end in `units`.
    unit_ends: Vec<usize>,
    units: Vec<u32>,
}

impl Schedule {
    /// A schedule that accepts nothing.
    pub fn new() -> Self {
        Self::default()
    }

    pub(crate) fn with_capacity(placements: usize) -> Self {
        Self {
            orders: Vec::with_capacity(placements),
            starts: Vec::with_capacity(placements),
            unit_ends: Vec::with_capacity(placements),
            units: Vec::with_capacity(placements),
        }
    }

    /// The orders one after another on unit 0.
    pub(crate) fn on_one_unit(orders: Vec<u32>, start_of: impl Fn(usize) -> i64) -> Self {
        Self {
            starts: orders.iter().map(|&order| start_of(order as usize)).collect(),
            unit_ends: (1..orders.len() + 1).collect(),
            units: vec![0; orders.len()],
            orders,
        }
    }

    /// Accepts the order at position `order`.
    #[inline(always)]
    pub fn place(&mut self, order: usize, start: i64, units: &[u32]) {
        self.orders.push(u32::try_from(order).unwrap_or(u32::MAX));
        self.starts.push(start);
        match *units {
            [unit] => self.units.push(unit),
            _ => self.units.extend_from_slice(units),
        }
        self.unit_ends.push(self.units.len());
    }

    /// Every placement, in the order that they were made.
    pub fn placements(&self) -> impl ExactSizeIterator<Item = Placement<'_>> {
        (0..self.orders.len()).map(|index| self.placement(index))
    }

    #[inline(always)]
    pub(crate) fn placement(&self, index: usize) -> Placement<'_> {
        let first = index.checked_sub(1).map_or(0, |previous| self.unit_ends[previous]);
        let units = &self.units[first..self.unit_ends[index]];
        Placement { order: self.orders[index] as usize, start: self.starts[index], units }
    }
}

/// What a plan does with one order.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Decision<'a> {
    /// It runs.
    Accepted(Placement<'a>),
    /// It does not.
    Declined(Reason),
}

/// The reasons that a calendar plan can give. An order's verdict is an index into these, or else
/// their number plus the index of its placement.
const REASONS: [Reason; 5] =
    [Reason::Outbid, Reason::NoUnit, Reason::Alternative, Reason::Excluded, Reason::Unprofitable];

/// A verified schedule, with a reason for each refusal and a bound on every other plan.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "_python", derive(serde::Serialize, serde::Deserialize))]
pub struct Plan {
    schedule: Schedule,
    verdicts: Vec<u32>,
    total: i64,
    bound: i64,
    /// The flow's proof, kept so that explanations need no second solve.
    pub(super) time_prices: Vec<(i64, i64)>,
}

impl Plan {
    /// Every order outside `schedule` is outbid until it is [given another reason](Self::decline).
    pub(crate) fn new(orders: usize, schedule: Schedule, total: i64, bound: i64) -> Self {
        let mut verdicts = vec![0; orders];
        for (index, &order) in schedule.orders.iter().enumerate() {
            verdicts[order as usize] = (REASONS.len() + index) as u32;
        }
        Self { schedule, verdicts, total, bound, time_prices: Vec::new() }
    }

    /// Gives a declined order its reason, and leaves an accepted one alone.
    pub(crate) fn decline(&mut self, order: usize, reason: Reason) {
        if !self.is_accepted(order) {
            self.verdicts[order] = REASONS.iter().position(|&known| known == reason).unwrap_or(0) as u32;
        }
    }

    /// The sum of the accepted prices.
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

    /// The accepted orders.
    pub fn schedule(&self) -> &Schedule {
        &self.schedule
    }

    /// Whether the order at this position runs.
    ///
    /// # Panics
    /// If the book has no such position.
    #[inline]
    pub fn is_accepted(&self, order: usize) -> bool {
        self.verdicts[order] as usize >= REASONS.len()
    }

    /// What happens to the order at this position.
    ///
    /// # Panics
    /// If the book has no such position.
    #[inline]
    pub fn decision(&self, order: usize) -> Decision<'_> {
        let verdict = self.verdicts[order] as usize;
        match REASONS.get(verdict) {
            Some(&reason) => Decision::Declined(reason),
            None => Decision::Accepted(self.schedule.placement(verdict - REASONS.len())),
        }
    }

    pub(crate) fn len(&self) -> usize {
        self.verdicts.len()
    }
}
