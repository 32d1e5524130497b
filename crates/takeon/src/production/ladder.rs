//! The rates that a plant can climb through, and what it makes on the way.

use super::Plant;

/// A plant as the engines see it.
#[derive(Clone, Copy, Debug)]
pub(super) struct Ladder {
    pub stock: i64,
    pub first_rate: i64,
    pub gain: i64,
    pub cost: i64,
    /// The most upgrades that are both allowed and of any use. Below 2^31.
    pub steps: i64,
}

impl Ladder {
    /// For orders that add up to no more than `goods`.
    ///
    /// An upgrade from rate `r` pays back only after `r / gain` periods, in which the plant would have
    /// made `r² / gain`. Once that covers `goods`, no upgrade is needed; this keeps every sum small.
    pub fn new(plant: &Plant, goods: i64) -> Self {
        let (first_rate, gain) = (plant.rate, plant.upgrade_gain);
        let ample_rate = (i128::from(gain) * i128::from(goods)).isqrt() as i64 + 1;
        let steps = if gain > 0 && ample_rate > first_rate {
            let allowed = (plant.max_rate.unwrap_or(i64::MAX) - first_rate) / gain;
            allowed.min((ample_rate - first_rate - 1) / gain + 1)
        } else {
            0
        };
        Self { stock: plant.stock, first_rate, gain, cost: plant.upgrade_cost, steps }
    }

    /// The rate after `upgrades`, which is at most one more than `steps`.
    #[inline]
    pub fn rate(&self, upgrades: i64) -> i64 {
        self.first_rate + self.gain * upgrades
    }

    /// What the plant makes in `span` periods, at the rate that `upgrades` reach, if it must first
    /// spend that many of the periods upgrading. Concave in `upgrades`.
    #[inline]
    pub fn output(&self, upgrades: i64, span: i64) -> i128 {
        i128::from(self.rate(upgrades)) * i128::from(span - upgrades)
    }

    /// The fewest upgrades in `least..=most` that make the greatest [`output`](Self::output).
    #[inline]
    pub fn best_upgrades(&self, least: i64, most: i64, span: i64) -> i64 {
        if least == most {
            return least;
        }
        // Upgrade number `n` helps if 2n <= span - first_rate / gain.
        let best = ((span - self.first_rate / self.gain) / 2).clamp(least, most);
        best - i64::from(best > least && self.output(best, span) <= self.output(best - 1, span))
    }

    /// Whether the plant could have `quantity` by `due`, with nothing else to deliver.
    pub fn can_make(&self, due: i64, quantity: i64) -> bool {
        due >= 0 && self.output(self.best_upgrades(0, self.steps, due), due) >= (quantity - self.stock).into()
    }
}
