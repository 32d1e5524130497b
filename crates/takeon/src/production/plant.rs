//! The plant that makes the goods.

use super::MAX_GOODS;
use crate::{Error, MAX_MONEY};

/// A plant that spends each period either producing or upgrading.
///
/// ```
/// use takeon::production::Plant;
///
/// let plant = Plant::new().with_rate(100).with_upgrade_gain(30).with_max_rate(175);
/// assert_eq!([0, 1, 2].map(|upgrades| plant.rate_after(upgrades)), [100, 130, 160]);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Plant {
    /// The goods that it makes in a period, before any upgrade.
    pub rate: i64,
    /// The goods that it has at the start.
    pub stock: i64,
    /// How much an upgrade raises the rate. Zero turns upgrades off.
    pub upgrade_gain: i64,
    /// What an upgrade costs, in the smallest unit of money.
    pub upgrade_cost: i64,
    /// The rate never rises past this.
    pub max_rate: Option<i64>,
}

impl Default for Plant {
    fn default() -> Self {
        Self { rate: 1, stock: 0, upgrade_gain: 1, upgrade_cost: 0, max_rate: None }
    }
}

impl Plant {
    /// A plant with no stock that makes 1 a period, and 1 more after each free upgrade.
    pub fn new() -> Self {
        Self::default()
    }

    /// Makes this many goods a period at first.
    #[must_use]
    pub fn with_rate(self, rate: i64) -> Self {
        Self { rate, ..self }
    }

    /// Begins with this many goods.
    #[must_use]
    pub fn with_stock(self, stock: i64) -> Self {
        Self { stock, ..self }
    }

    /// Makes this many more a period after each upgrade. Zero turns upgrades off.
    #[must_use]
    pub fn with_upgrade_gain(self, upgrade_gain: i64) -> Self {
        Self { upgrade_gain, ..self }
    }

    /// Pays this for each upgrade.
    #[must_use]
    pub fn with_upgrade_cost(self, upgrade_cost: i64) -> Self {
        Self { upgrade_cost, ..self }
    }

    /// Never makes more than this a period.
    ///
    /// An upgrade always brings its whole gain, so one that would pass this limit cannot be made.
    #[must_use]
    pub fn with_max_rate(self, max_rate: i64) -> Self {
        Self { max_rate: Some(max_rate), ..self }
    }

    /// The rate after this many upgrades, or `i64::MAX` if it is more than that.
    pub fn rate_after(&self, upgrades: i64) -> i64 {
        self.rate.saturating_add(self.upgrade_gain.saturating_mul(upgrades))
    }

    pub(super) fn validate(&self) -> Result<(), Error> {
        let refuse = |option, cause| Err(Error::InvalidOption { option, cause });
        for (option, value, most) in [
            ("rate", self.rate, MAX_GOODS),
            ("stock", self.stock, MAX_GOODS),
            ("upgrade-gain", self.upgrade_gain, MAX_GOODS),
            ("upgrade-cost", self.upgrade_cost, MAX_MONEY),
            ("max-rate", self.max_rate.unwrap_or(0), i64::MAX),
        ] {
            if value < 0 {
                return refuse(option, "cannot be negative");
            } else if value > most {
                return refuse(option, "is too large to compute exactly");
            }
        }
        match self.max_rate {
            Some(max_rate) if max_rate < self.rate => refuse("max-rate", "is below the starting rate"),
            _ => Ok(()),
        }
    }
}
