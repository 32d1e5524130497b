//! Finds a good tariff without a linear programme.
//!
//! Each round lets every job buy time, then raises the price where that asks for more than there is and
//! lowers it elsewhere. Jobs that all bought their very cheapest time would flock from one pool to another for
//! ever. So each spreads itself over its choices, by a softmax that sharpens from round to round. That makes
//! the bound a smooth function of the prices, on which Nesterov's momentum works. Steps are sized by what
//! the jobs of that time pay, so a long book takes no more rounds than a short one.

use std::ops::Range;

use rayon::prelude::*;

use super::grid::{Grid, Spot};
use super::problem::{Job, Problem};
use super::tariff::{Appraisal, Tariff};
use crate::limits::Budget;

/// The share of a typical price by which two choices must differ for a job to tell them apart, at first.
const FIRST_BLUR: f64 = 0.15;
/// The same in the last round, times the number of rounds.
const LAST_BLUR: f64 = 0.2;
/// A step, as a multiple of the one that is safe with no momentum.
const STRIDE: f64 = 1.3;
/// A choice that is this many blurs worse than the best gets nothing.
const HOPELESS: f64 = 10.0;
/// A large problem gets fewer rounds, so as to weigh no more choices than this.
const MOST_WORK: usize = 1 << 28;
const MOST_SHARDS: usize = 8;

/// The appraisal after this many rounds, or `None` if there was no time for it.
pub fn appraise(problem: &Problem, grid: &Grid, rounds: u32, budget: &Budget) -> Option<Appraisal> {
    let rounds = (rounds as usize).min(MOST_WORK / grid.ways(problem)) as f64;
    let (leaders, pools) = (problem.leaders(), problem.pool_count());
    let typical = typical_rates(problem, grid);
    let market = Market::new(problem, grid, &leaders, &typical);
    let momentum = 1.0 - 1.0 / (5.0 + rounds / 12.0);
    let mut rates = vec![0.0; grid.points.len() * pools];
    let mut ahead = rates.clone();
    for round in (1..=rounds as u32).take_while(|_| !budget.is_spent()) {
        let blur = FIRST_BLUR * (LAST_BLUR / rounds / FIRST_BLUR).powf(f64::from(round) / rounds);
        for (index, demand) in market.demand(&ahead, blur).into_iter().enumerate() {
            let excess = (demand / f64::from(problem.pools.capacity[index % pools])).max(0.1).ln();
            let rate = (ahead[index] + STRIDE * blur * typical[index / pools] * excess).max(0.0);
            ahead[index] = (rate + momentum * (rate - rates[index])).max(0.0);
            rates[index] = rate;
        }
    }
    Appraisal::new(problem, grid, &leaders, Tariff::new(problem, grid, &rates), budget)
}

/// The jobs as buyers. Those of one group buy as one.
struct Market<'a> {
    problem: &'a Problem,
    grid: &'a Grid,
    /// A leader and one of its jobs, by leader.
    buyers: Vec<(u32, u32)>,
    /// The runs of buyers that threads share out. Their number is fixed, so that the sums round alike on any machine.
    shards: Vec<Range<usize>>,
    /// For each leader, what its time would cost at typical rates.
    stakes: Vec<f64>,
}

impl<'a> Market<'a> {
    fn new(problem: &'a Problem, grid: &'a Grid, leaders: &[u32], typical: &[f64]) -> Self {
        let (meter, mut stakes) =
            (Meter::new(grid, typical, 1), vec![f64::MIN_POSITIVE.sqrt(); leaders.len()]);
        for (index, job) in problem.jobs.iter().enumerate() {
            let stake = &mut stakes[leaders[index] as usize];
            for slot in &grid.slots[grid.slots_of(index)] {
                *stake = stake.max(meter.cost(0, slot.ends(job)) * f64::from(job.quantity));
            }
        }
        let mut buyers: Vec<(u32, u32)> = leaders.iter().copied().zip(0..).collect();
        buyers.sort_unstable();
        let count =
            (grid.ways(problem) / (10_000 + typical.len() * problem.pool_count())).clamp(1, MOST_SHARDS);
        let cut = |shard: usize| {
            buyers.partition_point(|&(leader, _)| (leader as usize) < shard * buyers.len() / count)
        };
        let shards = (0..count).map(|shard| cut(shard)..cut(shard + 1)).collect();
        Self { problem, grid, buyers, shards, stakes }
    }

    /// How many units are bought at these rates. Both go by point and then by pool.
    fn demand(&self, rates: &[f64], blur: f64) -> Vec<f64> {
        let meter = Meter::new(self.grid, rates, self.problem.pool_count());
        let buy = |shard: &Range<usize>| self.buy(&self.buyers[shard.clone()], &meter, blur);
        let mut demands: Vec<Vec<f64>> = match &self.shards[..] {
            [all] => return buy(all),
            shards => shards.par_iter().map(buy).collect(),
        };
        let mut sums = demands.pop().unwrap_or_default();
        demands.iter().for_each(|demand| sums.iter_mut().zip(demand).for_each(|(sum, units)| *sum += units));
        sums
    }

    /// A job that can split its units over pools is taken to split its choice instead.
    fn buy(&self, buyers: &[(u32, u32)], meter: &Meter, blur: f64) -> Vec<f64> {
        let Self { problem, grid, .. } = *self;
        let (mut tally, mut margins) = (Tally::new(grid, problem.pool_count()), Vec::new());
        let unanchored = |job: &Job| f64::from(job.quantity - u32::from(job.anchor.is_some()));
        let offers =
            |&(_, job): &(u32, u32)| (&problem.jobs[job as usize], &grid.slots[grid.slots_of(job as usize)]);
        for buyer in buyers.chunk_by(|a, b| a.0 == b.0) {
            let leader = buyer[0].0 as usize;
            let declining = if problem.jobs[leader].required { f64::NEG_INFINITY } else { 0.0 };
            let mut best = declining;
            margins.clear();
            for (job, slots) in buyer.iter().map(offers) {
                for span in slots.iter().map(|slot| slot.ends(job)) {
                    let price =
                        job.price as f64 - job.anchor.map_or(0.0, |pool| meter.cost(pool as usize, span));
                    for &pool in problem.menu(job) {
                        let margin = price - unanchored(job) * meter.cost(pool as usize, span);
                        best = best.max(margin);
                        margins.push(margin);
                    }
                }
            }
            let sharpness = 1.0 / (blur * self.stakes[leader]);
            let weight = |margin: f64| match (best - margin) * sharpness {
                0.0 => 1.0,
                HOPELESS.. => 0.0,
                blurs => (-blurs).exp(),
            };
            margins.iter_mut().for_each(|margin| *margin = weight(*margin));
            let share = 1.0 / (weight(declining) + margins.iter().sum::<f64>());
            let mut weights = margins.iter();
            for (job, slots) in buyer.iter().map(offers) {
                for span in slots.iter().map(|slot| slot.ends(job)) {
                    for (&pool, &weight) in problem.menu(job).iter().zip(weights.by_ref()) {
                        if weight > 0.0 {
                            tally.add(pool as usize, span, unanchored(job) * weight * share);
                            job.anchor.inspect(|&pool| tally.add(pool as usize, span, weight * share));
                        }
                    }
                }
            }
        }
        tally.into_sums()
    }
}

/// What one unit costs over any span of the grid, in several lanes.
struct Meter<'a> {
    grid: &'a Grid,
    lanes: usize,
    running: Vec<f64>,
}

impl<'a> Meter<'a> {
    fn new(grid: &'a Grid, rates: &[f64], lanes: usize) -> Self {
        let mut running = vec![0.0; rates.len() + lanes];
        for (index, rate) in rates.iter().enumerate() {
            running[index + lanes] = running[index] + rate;
        }
        Self { grid, lanes, running }
    }

    #[inline]
    fn cost(&self, lane: usize, (from, to): (Spot, Spot)) -> f64 {
        let until = |spot: Spot| {
            let index = spot.point * self.lanes + lane;
            let before = self.running[index];
            if self.grid.is_exact {
                before
            } else {
                before + (self.running[index + self.lanes] - before) * self.grid.fraction(spot)
            }
        };
        until(to) - until(from)
    }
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

    #[inline]
    fn add(&mut self, lane: usize, (from, to): (Spot, Spot), amount: f64) {
        if self.grid.is_exact {
            self.changes[from.point * self.lanes + lane] += amount;
            self.changes[to.point * self.lanes + lane] -= amount;
            return;
        }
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
