//! A family of part-made plans.
//!
//! The plans of a label have taken the same orders. They differ only in when their latest run of
//! upgrades stopped, so thousands of rates cost one label. A new run starts only from a plan whose next
//! upgrade would have left a delivery short: otherwise that upgrade could have come sooner, for more stock.
//!
//! Invariant: each plan has made all its deliveries, and so would the plan with one more upgrade,
//! unless that upgrade is yet to come.

use super::trail::START;
use crate::production::ladder::Ladder;

/// The plans that have made from `least` to `most` upgrades.
#[derive(Clone, Copy, Debug)]
pub struct Label {
    /// The prices of the orders taken.
    pub revenue: i64,
    /// The stock when the latest run began, less all deliveries since.
    pub held: i64,
    /// The periods of production before the latest run.
    pub worked: i64,
    /// None of the plans can end with more.
    pub bound: i64,
    /// The bound from the prices alone, before the losses ahead.
    pub height: i64,
    pub least: i32,
    pub most: i32,
    /// Its latest entry in the [`Trail`](super::trail::Trail).
    pub trail: u32,
    /// Whether it has just gone against what the prices advise.
    pub strayed: bool,
}

impl Label {
    /// The one plan that there is before the first period.
    pub fn opening(stock: i64, bound: i64) -> Self {
        Self {
            revenue: 0,
            held: stock,
            worked: 0,
            bound,
            height: bound,
            least: 0,
            most: 0,
            trail: START,
            strayed: false,
        }
    }

    #[inline]
    pub fn stock(&self, ladder: &Ladder, upgrades: i64, now: i64) -> i128 {
        i128::from(self.held) + ladder.output(upgrades, now - self.worked)
    }

    /// Whether its last plan has upgraded right up to `now`, and may go on.
    #[inline]
    pub fn is_upgrading(&self, now: i64) -> bool {
        i64::from(self.most) == now - self.worked
    }

    #[inline]
    pub fn with_upgrades(self, least: i64, most: i64) -> Self {
        Self { least: least as i32, most: most as i32, ..self }
    }
}
