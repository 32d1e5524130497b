//! A price on each pool's time, and the bound that follows from it.
//!
//! Let every job buy its time at the tariff, with no limit on capacity. Then
//!
//! ```text
//! total of any plan = price of all capacity + Σ worth of each job or group − losses
//! ```
//!
//! where a job's *worth* is the most that it could keep after paying, and the *losses*, none of them
//! negative, are time left idle and worth not realised. This is the Lagrangian bound. It holds for any
//! tariff, however found, and is worked out here in whole numbers, so floating point cannot make it false.

use std::ops::Range;

use super::grid::{Grid, Slot, Spot};
use super::problem::{Job, Problem};
use crate::limits::Budget;

/// No tariff may price all capacity above this, which keeps every sum of losses within 64 bits.
const DEAREST: f64 = (1u64 << 59) as f64;

pub struct Tariff {
    /// Amounts are counted in this fraction of the smallest unit of money.
    pub scale: i64,
    pools: usize,
    /// For each point and pool, the price of one unit from the first point up to this one.
    running: Vec<i64>,
}

impl Tariff {
    /// From the price in money of one unit between each point and the next, by point and then by pool.
    /// Time is free if there are no `rates`, or if they are absurd.
    pub fn new(problem: &Problem, grid: &Grid, rates: &[f64]) -> Self {
        let money: i64 = problem.jobs.iter().map(|job| job.price.abs()).sum();
        let scale = 1 << (money | 1).leading_zeros().saturating_sub(9).min(24);
        let pools = problem.pool_count();
        let capacities = problem.pools.capacity.iter().cycle();
        let price: f64 =
            rates.iter().zip(capacities).map(|(rate, &units)| rate.max(0.0) * f64::from(units)).sum();
        let mut running = vec![0; grid.points.len() * pools];
        if price * scale as f64 <= DEAREST {
            for (index, rate) in rates.iter().enumerate().take(running.len() - pools) {
                running[index + pools] = running[index] + (rate.max(0.0) * scale as f64).round() as i64;
            }
        }
        Self { scale, pools, running }
    }

    /// The price of one unit of `pool` from the first point up to `spot`.
    #[inline]
    pub fn until(&self, grid: &Grid, pool: u32, spot: Spot) -> i64 {
        let index = spot.point * self.pools + pool as usize;
        if grid.is_exact || spot.time == grid.points[spot.point] {
            return self.running[index];
        }
        let (from, to) = (grid.points[spot.point], grid.points[spot.point + 1]);
        let rise = i128::from(self.running[index + self.pools] - self.running[index]);
        self.running[index] + (rise * i128::from(spot.time - from) / i128::from(to - from)) as i64
    }

    /// The price of one unit of `pool` from one point to another.
    #[inline]
    pub fn between(&self, pool: u32, points: Range<u32>) -> i64 {
        let until = |point: u32| self.running[point as usize * self.pools + pool as usize];
        until(points.end) - until(points.start)
    }

    /// The price of one unit of `pool` for one run.
    #[inline]
    pub fn cost(&self, grid: &Grid, pool: u32, job: &Job, slot: &Slot) -> i64 {
        let (from, to) = slot.ends(job);
        self.until(grid, pool, to) - self.until(grid, pool, from)
    }

    /// The least that `job` can pay in `slot`.
    #[inline]
    fn cheapest(&self, problem: &Problem, grid: &Grid, job: &Job, slot: &Slot) -> i64 {
        let offers = problem.menu(job).iter().map(|&pool| (self.cost(grid, pool, job, slot), pool));
        let pay = |(cost, _): (i64, u32), count: u32| cost * i64::from(count);
        if !problem.can_split(job) {
            return offers.min().map_or(0, |offer| pay(offer, job.quantity));
        }
        let mut offers: Vec<(i64, u32)> = offers.collect();
        offers.sort_unstable();
        let mut wanted = job.quantity - u32::from(job.anchor.is_some());
        let purchase = |offer: (i64, u32)| {
            let anchored = u32::from(job.anchor == Some(offer.1));
            let count = wanted.min(problem.capacity(offer.1) - anchored);
            wanted -= count;
            pay(offer, count + anchored)
        };
        offers.into_iter().map(purchase).sum()
    }
}

/// What a tariff says of every job. All amounts are in the tariff's scale.
pub struct Appraisal {
    pub tariff: Tariff,
    /// For each slot, the job's price less the least that it pays there.
    pub margins: Vec<i64>,
    /// For each [leader](Problem::leaders), the best margin of its jobs, or 0 if it may do better by declining.
    pub worths: Vec<i64>,
    /// The total of a plan with no losses.
    ideal: i128,
}

impl Appraisal {
    /// `None` if time runs out.
    pub fn new(
        problem: &Problem,
        grid: &Grid,
        leaders: &[u32],
        tariff: Tariff,
        budget: &Budget,
    ) -> Option<Self> {
        let mut margins = Vec::with_capacity(grid.slots.len());
        let mut worths: Vec<i64> =
            problem.jobs.iter().map(|job| if job.required { i64::MIN } else { 0 }).collect();
        for (index, job) in problem.jobs.iter().enumerate() {
            if index % 1024 == 1023 && budget.is_spent() {
                return None;
            }
            // Between two slots of a coarse grid, rounding may shave up to 2 from the cost of each unit.
            let rounding = if grid.is_exact || job.is_fixed() { 0 } else { 2 * i64::from(job.quantity) };
            let worth = &mut worths[leaders[index] as usize];
            for slot in &grid.slots[grid.slots_of(index)] {
                let margin = job.price * tariff.scale + rounding - tariff.cheapest(problem, grid, job, slot);
                margins.push(margin);
                *worth = margin.max(*worth);
            }
        }
        let all_time = &tariff.running[tariff.running.len() - tariff.pools..];
        let capacity =
            all_time.iter().zip(&problem.pools.capacity).map(|(&price, &units)| price * i64::from(units));
        let ideal = capacity.chain(worths.iter().copied()).map(i128::from).sum();
        Some(Self { tariff, margins, worths, ideal })
    }

    pub fn is_tighter_than(&self, other: &Self) -> bool {
        self.ideal < other.ideal
    }

    /// The most that a plan with at least this loss can earn.
    pub fn bound(&self, loss: i64) -> i64 {
        saturate((self.ideal - i128::from(loss)).div_euclid(self.tariff.scale.into()))
    }

    /// The most that a plan can lose and still earn `total`. Negative if no plan earns that much.
    pub fn allowance(&self, total: i64) -> i64 {
        saturate(self.ideal - i128::from(total) * i128::from(self.tariff.scale))
    }
}

fn saturate(amount: i128) -> i64 {
    amount.clamp(i64::MIN.into(), (i64::MAX - 1).into()) as i64
}
