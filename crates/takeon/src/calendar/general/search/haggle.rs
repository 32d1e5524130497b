//! Finds a good tariff without a linear programme, by subgradient steps.
//!
//! Each round lets every job buy its cheapest time, then raises the price where that asks for more than
//! there is and lowers it elsewhere. Steps are sized by what the jobs of that time pay, so a long book
//! takes no more rounds than a short one. A round costs one pass over the slots.

use super::grid::{Grid, Spot};
use super::problem::Problem;
use super::tariff::{Appraisal, Tariff};
use crate::limits::Budget;

const FIRST_STEP: f64 = 0.3;
const LAST_STEP: f64 = 0.002;
/// How much of the last direction is kept, which damps jobs that flock from one cheap time to another.
const MOMENTUM: f64 = 0.6;

/// The tightest appraisal met in this many rounds, or `None` if there was no time for one.
pub fn appraise(problem: &Problem, grid: &Grid, rounds: u32, budget: &Budget) -> Option<Appraisal> {
    let (leaders, pools) = (problem.leaders(), problem.pool_count());
    let typical = typical_rates(problem, grid);
    let mut rates = vec![0.0; grid.points.len() * pools];
    let mut directions = rates.clone();
    let mut best: Option<Appraisal> = None;
    for round in (0..rounds).take_while(|_| !budget.is_spent()) {
        let tariff = Tariff::new(problem, grid, &rates);
        let Some(appraisal) = Appraisal::new(problem, grid, &leaders, tariff, budget) else { break };
        let step = FIRST_STEP * (LAST_STEP / FIRST_STEP).powf(f64::from(round) / f64::from(rounds));
        for (index, demand) in demand(problem, grid, &leaders, &appraisal).into_iter().enumerate() {
            let excess = (demand / f64::from(problem.pools.capacity[index % pools]) - 1.0).min(2.0);
            directions[index] = MOMENTUM * directions[index] + (1.0 - MOMENTUM) * excess;
            rates[index] = (rates[index] + step * typical[index / pools] * directions[index]).max(0.0);
        }
        if best.as_ref().is_none_or(|best| appraisal.is_tighter_than(best)) {
            best = Some(appraisal);
        }
    }
    best
}

/// Sums of amounts spread over spans of the grid, in several lanes.
struct Tally<'a> {
    grid: &'a Grid,
    lanes: usize,
    changes: Vec<f64>,
}

impl<'a> Tally<'a> {
    fn new(grid: &'a Grid, lanes: usize) -> Self {
        Self { grid, lanes, changes: vec![0.0; (grid.points.len() + 1) * lanes] }
    }

    fn add(&mut self, lane: usize, (from, to): (Spot, Spot), amount: f64) {
        for (spot, amount) in [(from, amount), (to, -amount)] {
            let (index, fraction) = (spot.point * self.lanes + lane, self.grid.fraction(spot));
            self.changes[index] += amount * (1.0 - fraction);
            self.changes[index + self.lanes] += amount * fraction;
        }
    }

    /// By point, and then by lane.
    fn into_sums(mut self) -> Vec<f64> {
        self.changes.truncate(self.changes.len() - self.lanes);
        for index in self.lanes..self.changes.len() {
            self.changes[index] += self.changes[index - self.lanes];
        }
        self.changes
    }
}

/// What the jobs around each point pay, on average, for one unit from there to the next point.
fn typical_rates(problem: &Problem, grid: &Grid) -> Vec<f64> {
    let mean_price =
        problem.jobs.iter().map(|job| job.price.abs() as f64).sum::<f64>() / problem.jobs.len() as f64;
    let mut tally = Tally::new(grid, 2);
    for (index, job) in problem.jobs.iter().enumerate() {
        let price = if job.required { mean_price.max(1.0) } else { job.price as f64 };
        for slot in &grid.slots[grid.slots_of(index)] {
            let length = if grid.is_exact { f64::from(slot.to - slot.from) } else { job.length as f64 };
            tally.add(0, slot.ends(job), price / length);
            tally.add(1, slot.ends(job), f64::from(job.quantity));
        }
    }
    let width = |point: usize| match grid.points.get(point..point + 2) {
        Some(&[from, to]) if !grid.is_exact => (to - from) as f64,
        Some(_) => 1.0,
        None => 0.0,
    };
    let rate =
        |(point, sums): (usize, &[f64])| if sums[1] > 1e-6 { width(point) * sums[0] / sums[1] } else { 0.0 };
    tally.into_sums().chunks(2).enumerate().map(rate).collect()
}

/// How many units are bought, by point and then by pool.
fn demand(problem: &Problem, grid: &Grid, leaders: &[u32], appraisal: &Appraisal) -> Vec<f64> {
    let mut tally = Tally::new(grid, problem.pool_count());
    let mut has_bought = vec![false; leaders.len()];
    for (index, job) in problem.jobs.iter().enumerate() {
        let leader = leaders[index] as usize;
        let best = grid.slots_of(index).find(|&slot| appraisal.margins[slot] == appraisal.worths[leader]);
        if let Some(slot) = best.filter(|_| !has_bought[leader]).map(|slot| &grid.slots[slot]) {
            has_bought[leader] = true;
            let buy = |pool: u32, count: u32| tally.add(pool as usize, slot.ends(job), count.into());
            appraisal.tariff.cheapest(problem, grid, job, slot, buy);
        }
    }
    tally.into_sums()
}
