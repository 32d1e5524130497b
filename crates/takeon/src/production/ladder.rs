//! The rates that a plant can climb through, and what it makes on the way.

use super::Plant;

/// A plant as the engines see it.
#[derive(Clone, Copy, Debug)]
pub(super) struct Ladder {
    pub stock: i64,
    pub first_rate: i64,
    pub gain: i64,
    pub cost: i64,
    max_rate: i64,
    /// The most upgrades that are both allowed and of any use. Below 2^31.
    pub steps: i64,
}

impl Ladder {
    /// For orders that add up to no more than `goods`.
    ///
    /// An upgrade from rate `r` pays back only after `r / gain` periods, in which the plant would have
    /// made `r² / gain`. Once that covers `goods`, no upgrade is needed; this keeps every sum small.
    pub fn new(plant: &Plant, goods: i64) -> Self {
        let (first_rate, max_rate) = (plant.rate, plant.max_rate.unwrap_or(i64::MAX));
        let gain = plant.upgrade_gain.min(max_rate - first_rate);
        let ample_rate = (i128::from(gain) * i128::from(goods)).isqrt() as i64 + 1;
        let room = max_rate.min(ample_rate) - first_rate;
        let steps = if gain > 0 && room > 0 { (room - 1) / gain + 1 } else { 0 };
        Self { stock: plant.stock, first_rate, gain, cost: plant.upgrade_cost, max_rate, steps }
    }

    /// The rate after `upgrades`, which is at most one more than `steps`.
    #[inline]
    pub fn rate(&self, upgrades: i64) -> i64 {
        (self.first_rate + self.gain * upgrades).min(self.max_rate)
    }

    /// How many of the first `upgrades` bring their whole gain. Only the last of all can bring less.
    pub fn whole(&self, upgrades: i64) -> i64 {
        upgrades - i64::from(self.first_rate + self.gain * upgrades > self.max_rate)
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
        // With its whole gain, upgrade number `n` helps if 2n <= span - first_rate / gain.
        let best = ((span - self.first_rate / self.gain) / 2).clamp(least, most);
        best - i64::from(best > least && self.output(best, span) <= self.output(best - 1, span))
    }

    /// Whether the plant could have `quantity` by `due`, with nothing else to deliver.
    pub fn can_make(&self, due: i64, quantity: i64) -> bool {
        due >= 0 && self.output(self.best_upgrades(0, self.steps, due), due) >= (quantity - self.stock).into()
    }
}
