//! The columns of the integer programme, and the rows that tie them to jobs.
//!
//! A way to run that loses more than the allowance gets no column, and a job that would lose more by being
//! declined must run. Jobs that differ only in price form a *bundle*: its columns count how many of them
//! run each way, and the best paid are the ones that do.

use std::cmp::Reverse;
use std::ops::Range;

use foldhash::HashMap;

use super::super::grid::Grid;
use super::super::problem::{Job, Problem, Share};
use super::super::tariff::Appraisal;
use crate::limits::Budget;

/// A larger programme would not be solved in any useful time, and could fill the memory.
const MOST_COLUMNS: usize = 600_000;
/// How far from a whole number HiGHS may leave a value that is meant to be one.
const FUZZ: f64 = 1e-4;

/// Units of one pool between two points of the grid.
#[derive(Clone, Copy)]
pub struct Usage {
    pub pool: u32,
    pub from: u32,
    pub to: u32,
    pub units: u32,
}

pub struct Column {
    pub price: i64,
    pub most: u32,
    /// What each one of it takes up.
    pub usage: Option<Usage>,
    /// Its coefficients in [`Choices::ties`].
    pub ties: [Option<(u32, i32)>; 3],
    /// The slot that it stands for, if it has a usage.
    slot: u32,
}

struct Bundle {
    /// Where its jobs lie in [`Choices::jobs`]: the required ones first, and then by falling price.
    jobs: Range<usize>,
    columns: Range<usize>,
    /// The only way that it can run, and how many of its jobs must.
    settled: Option<(Way, usize)>,
}

#[derive(Clone, Copy)]
struct Way {
    slot: u32,
    pool: u32,
}

#[derive(Default)]
pub struct Choices {
    pub columns: Vec<Column>,
    /// The least and the most of each row that is not about capacity.
    pub ties: Vec<(f64, f64)>,
    /// What is taken up by jobs that have no choice left.
    pub settled: Vec<Usage>,
    /// What is earned outside the columns.
    pub base: i64,
    /// The most that the columns can earn or cost.
    pub money: i64,
    /// Whether some job must run and cannot.
    pub is_impossible: bool,
    jobs: Vec<u32>,
    bundles: Vec<Bundle>,
}

impl Choices {
    /// `None` if the grid is coarse, there are too many columns, or time runs out.
    pub fn new(
        problem: &Problem,
        grid: &Grid,
        appraisal: &Appraisal,
        allowance: i64,
        budget: &Budget,
    ) -> Option<Self> {
        let all: Vec<u32> = (0..problem.jobs.len() as u32).collect();
        Self::among(problem, grid, appraisal, &all, allowance, budget)
    }

    /// The same for these `members` only, which ascend and hold each group whole or not at all.
    pub fn among(
        problem: &Problem,
        grid: &Grid,
        appraisal: &Appraisal,
        members: &[u32],
        allowance: i64,
        budget: &Budget,
    ) -> Option<Self> {
        if !grid.is_exact || budget.is_spent() {
            return None;
        }
        let (mut leaders, choices) = (HashMap::default(), Self::default());
        for &job in members.iter().rev() {
            leaders.extend(problem.jobs[job as usize].group.map(|group| (group, job)));
        }
        let mut builder =
            Builder { problem, grid, appraisal, allowance, leaders, claims: HashMap::default(), choices };
        let (mut jobs, barred): (Vec<u32>, Vec<u32>) = members.iter().partition(|&&job| builder.may_run(job));
        builder.choices.is_impossible = barred.iter().any(|&job| problem.jobs[job as usize].required);
        let likeness = |index: u32| {
            let job = &problem.jobs[index as usize];
            let identity = (job.group.is_some() || problem.can_split(job)).then_some(index);
            (job.first, job.last, job.length, job.quantity, job.menu, identity)
        };
        let rank = |job: &Job| Reverse((job.required, job.price));
        jobs.sort_by_key(|&job| (likeness(job), rank(&problem.jobs[job as usize])));
        for (number, bundle) in jobs.chunk_by(|&a, &b| likeness(a) == likeness(b)).enumerate() {
            builder.add_bundle(bundle);
            if builder.choices.columns.len() > MOST_COLUMNS || (number % 1024 == 1023 && budget.is_spent()) {
                return None;
            }
        }
        Some(builder.choices)
    }

    /// The jobs that run whole when the columns have these values.
    pub fn shares(&self, problem: &Problem, grid: &Grid, values: &[f64]) -> Vec<Share> {
        let mut shares = Vec::new();
        for bundle in &self.bundles {
            let jobs = &self.jobs[bundle.jobs.clone()];
            let job = &problem.jobs[jobs[0] as usize];
            let counted = bundle.columns.clone().filter_map(|index| {
                let (column, count) = (&self.columns[index], (values[index] + FUZZ) as usize);
                Some((Way { slot: column.slot, pool: column.usage?.pool }, count)).filter(|_| count > 0)
            });
            let share = |job, way: Way, count| Share {
                job,
                pool: way.pool,
                count,
                start: grid.slots[way.slot as usize].start,
            };
            if problem.can_split(job) {
                let run: Vec<Share> = counted.map(|(way, count)| share(jobs[0], way, count as u32)).collect();
                let is_whole = run.iter().map(|share| share.count).sum::<u32>() == job.quantity
                    && run.iter().all(|share| share.start == run[0].start)
                    && job.anchor.is_none_or(|anchor| run.iter().any(|share| share.pool == anchor));
                shares.extend(run.into_iter().filter(|_| is_whole));
            } else {
                let ways = bundle
                    .settled
                    .into_iter()
                    .chain(counted)
                    .flat_map(|(way, count)| std::iter::repeat_n(way, count));
                shares.extend(jobs.iter().zip(ways).map(|(&index, way)| share(index, way, job.quantity)));
            }
        }
        shares
    }
}

struct Builder<'a> {
    problem: &'a Problem,
    grid: &'a Grid,
    appraisal: &'a Appraisal,
    allowance: i64,
    /// The first job of each group.
    leaders: HashMap<u32, u32>,
    /// For each leader, the row that lets one of its jobs run.
    claims: HashMap<u32, u32>,
    choices: Choices,
}

impl Builder<'_> {
    fn job(&self, job: u32) -> &Job {
        &self.problem.jobs[job as usize]
    }

    fn leader(&self, job: u32) -> u32 {
        self.job(job).group.map_or(job, |group| self.leaders[&group])
    }

    fn worth(&self, job: u32) -> i64 {
        self.appraisal.worths[self.leader(job) as usize]
    }

    fn open_slots(&self, job: u32) -> impl Iterator<Item = usize> {
        let worth = self.worth(job);
        self.grid
            .slots_of(job as usize)
            .filter(move |&slot| worth - self.appraisal.margins[slot] <= self.allowance)
    }

    fn may_run(&self, job: u32) -> bool {
        self.open_slots(job).next().is_some()
    }

    /// For a job of a group: whether one of the group must.
    fn must_run(&self, job: u32) -> bool {
        self.job(job).required || self.worth(job) > self.allowance
    }

    /// The ways that are open to a job that does not split.
    fn ways(&self, index: u32) -> Vec<Way> {
        let (job, tariff) = (self.job(index), &self.appraisal.tariff);
        let is_open = |way: &Way| {
            let cost = tariff.cost(self.grid, way.pool, job, &self.grid.slots[way.slot as usize])
                * i64::from(job.quantity);
            self.worth(index) - (job.price * tariff.scale - cost) <= self.allowance
        };
        let in_slot =
            |slot: usize| self.problem.menu(job).iter().map(move |&pool| Way { slot: slot as u32, pool });
        self.open_slots(index).flat_map(in_slot).filter(is_open).collect()
    }

    fn usage(&self, way: Way, units: u32) -> Usage {
        let slot = &self.grid.slots[way.slot as usize];
        Usage { pool: way.pool, from: slot.from, to: slot.to, units }
    }

    fn add_tie(&mut self, least: f64, most: f64) -> u32 {
        self.choices.ties.push((least, most));
        self.choices.ties.len() as u32 - 1
    }

    fn claim(&mut self, job: u32) -> u32 {
        let leader = self.leader(job);
        let known = self.claims.get(&leader).copied();
        let row = known
            .unwrap_or_else(|| self.add_tie(if self.must_run(job) { 1.0 } else { f64::NEG_INFINITY }, 1.0));
        self.claims.insert(leader, row);
        row
    }

    fn add_column(&mut self, price: i64, most: u32, run: Option<(Way, u32)>, ties: [Option<(u32, i32)>; 3]) {
        let (usage, slot) =
            (run.map(|(way, units)| self.usage(way, units)), run.map_or(0, |(way, _)| way.slot));
        self.choices.columns.push(Column { price, most, usage, ties, slot });
    }

    fn add_bundle(&mut self, jobs: &[u32]) {
        let (first_job, first_column) = (self.choices.jobs.len(), self.choices.columns.len());
        let job = *self.job(jobs[0]);
        let mut settled = None;
        if self.problem.can_split(&job) {
            self.add_split(jobs[0]);
        } else if job.group.is_some() {
            let claim = self.claim(jobs[0]);
            for way in self.ways(jobs[0]) {
                self.add_column(job.price, 1, Some((way, job.quantity)), [Some((claim, 1)), None, None]);
            }
            self.choices.money += job.price;
        } else {
            settled = self.add_alike(jobs);
        }
        self.choices.jobs.extend(jobs);
        let (jobs, columns) = (first_job..self.choices.jobs.len(), first_column..self.choices.columns.len());
        self.choices.bundles.push(Bundle { jobs, columns, settled });
    }

    /// The first job has every way open that any other has.
    fn add_alike(&mut self, jobs: &[u32]) -> Option<(Way, usize)> {
        let (ways, quantity) = (self.ways(jobs[0]), self.job(jobs[0]).quantity);
        let certain = jobs.iter().take_while(|&&job| self.must_run(job)).count();
        let prices: Vec<i64> = jobs.iter().map(|&job| self.job(job).price).collect();
        let (certain_prices, prices) = prices.split_at(certain);
        self.choices.base += certain_prices.iter().sum::<i64>();
        self.choices.money += prices.iter().sum::<i64>();
        if let [way] = ways[..] {
            self.choices.settled.extend(std::iter::repeat_n(self.usage(way, quantity), certain));
            for same in prices.chunk_by(|a, b| a == b) {
                self.add_column(same[0], same.len() as u32, Some((way, quantity)), [None; 3]);
            }
            return Some((way, certain));
        }
        // With a single price at stake the ways can earn it themselves, which saves a column.
        let (price, least, most) = match prices {
            [first, rest @ ..] if rest.iter().all(|price| price == first) => (*first, certain, jobs.len()),
            _ => (0, certain, certain),
        };
        self.choices.base -= price * certain as i64;
        self.choices.money += price * certain as i64;
        let row =
            self.add_tie(if most > 0 && least == 0 { f64::NEG_INFINITY } else { least as f64 }, most as f64);
        for way in ways {
            self.add_column(price, jobs.len() as u32, Some((way, quantity)), [Some((row, 1)), None, None]);
        }
        for same in prices.chunk_by(|a, b| a == b).filter(|_| least == most) {
            self.add_column(same[0], same.len() as u32, None, [Some((row, -1)), None, None]);
        }
        None
    }

    /// One column for each start, and under it one for the units drawn from each pool.
    fn add_split(&mut self, index: u32) {
        let (job, claim, problem) = (*self.job(index), self.claim(index), self.problem);
        self.choices.money += job.price.abs();
        for slot in self.open_slots(index).collect::<Vec<_>>() {
            let sum = self.add_tie(0.0, 0.0);
            let anchored = job.anchor.map(|_| self.add_tie(0.0, f64::INFINITY));
            let ties = [Some((claim, 1)), Some((sum, -(job.quantity as i32))), anchored.map(|row| (row, -1))];
            self.add_column(job.price, 1, None, ties);
            for &pool in problem.menu(&job) {
                let ties =
                    [Some((sum, 1)), anchored.filter(|_| job.anchor == Some(pool)).map(|row| (row, 1)), None];
                let (way, most) = (Way { slot: slot as u32, pool }, job.quantity.min(problem.capacity(pool)));
                self.add_column(0, most, Some((way, 1)), ties);
            }
        }
    }
}
