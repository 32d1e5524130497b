//! Places jobs one at a time, each as early as it fits, and never moves one again.

use std::collections::BTreeMap;
use std::ops::Bound::{Excluded, Unbounded};

use foldhash::HashSet;

use super::problem::{Draft, Job, Problem, Share};
use crate::limits::Budget;

/// How many starts are tried for a job that must be split over several pools.
const MOST_SPLIT_STARTS: usize = 64;

/// How many units of one pool are busy: each entry holds from its time to the next.
#[derive(Clone, Default)]
struct Load(BTreeMap<i64, u32>);

impl Load {
    fn at(&self, time: i64) -> u32 {
        self.0.range(..=time).next_back().map_or(0, |(_, &busy)| busy)
    }

    fn changes_after(&self, time: i64) -> impl Iterator<Item = (i64, u32)> {
        self.0.range((Excluded(time), Unbounded)).map(|(&time, &busy)| (time, busy))
    }

    fn peak(&self, start: i64, end: i64) -> u32 {
        let within = self.changes_after(start).take_while(|&(time, _)| time < end);
        within.map(|(_, busy)| busy).fold(self.at(start), u32::max)
    }

    /// The first start at which no more than `most` units are busy all through the job.
    fn earliest(&self, job: &Job, most: u32) -> Option<i64> {
        let mut start = (self.at(job.first) <= most).then_some(job.first);
        if start.is_none() && job.is_fixed() {
            return None;
        }
        for (time, busy) in self.changes_after(job.first) {
            match start {
                Some(start) if time >= start + job.length => break,
                _ if busy > most && time >= job.last => return None,
                _ if busy > most => start = None,
                None if time > job.last => return None,
                None => start = Some(time),
                Some(_) => {}
            }
        }
        start
    }

    /// The first time after `time` at which more than `most` units are busy.
    fn next_over(&self, time: i64, most: u32) -> i64 {
        self.changes_after(time).find(|&(_, busy)| busy > most).map_or(i64::MAX, |(time, _)| time)
    }

    fn add(&mut self, start: i64, end: i64, count: u32) {
        for time in [end, start] {
            self.0.insert(time, self.at(time));
        }
        self.0.range_mut(start..end).for_each(|(_, busy)| *busy += count);
        // Merging equal steps lets a search leap over a full stretch at once.
        for time in [start, end] {
            if self.at(time - 1) == self.at(time) {
                self.0.remove(&time);
            }
        }
    }
}

/// A plan that grows.
pub struct Board<'a> {
    problem: &'a Problem,
    loads: Vec<Load>,
    is_placed: Vec<bool>,
    groups_won: HashSet<u32>,
    shares: Vec<Share>,
}

impl<'a> Board<'a> {
    /// A board that holds `shares` already.
    pub fn new(problem: &'a Problem, shares: &[Share]) -> Self {
        let mut board = Self {
            problem,
            loads: vec![Load::default(); problem.pool_count()],
            is_placed: vec![false; problem.jobs.len()],
            groups_won: HashSet::default(),
            shares: Vec::new(),
        };
        shares.iter().for_each(|&share| board.add(share));
        board
    }

    fn add(&mut self, share: Share) {
        let job = &self.problem.jobs[share.job as usize];
        self.loads[share.pool as usize].add(share.start, share.start + job.length, share.count);
        self.is_placed[share.job as usize] = true;
        self.groups_won.extend(job.group);
        self.shares.push(share);
    }

    fn is_waiting(&self, index: u32) -> bool {
        let group = self.problem.jobs[index as usize].group;
        !self.is_placed[index as usize] && !group.is_some_and(|group| self.groups_won.contains(&group))
    }

    /// Places a job just as `run` has it, if it fits there, and says whether it did.
    pub fn keep(&mut self, run: &[Share]) -> bool {
        let fits = |share: &Share| {
            let end = share.start + self.problem.jobs[share.job as usize].length;
            share.count
                <= self.problem.capacity(share.pool) - self.loads[share.pool as usize].peak(share.start, end)
        };
        let is_kept = self.is_waiting(run[0].job) && run.iter().all(fits);
        run.iter().filter(|_| is_kept).for_each(|&share| self.add(share));
        is_kept
    }

    /// Places the job if it fits, and says whether it is now in the plan.
    pub fn place(&mut self, index: u32) -> bool {
        if self.is_waiting(index) {
            self.find_room(index).into_iter().flatten().for_each(|share| self.add(share));
        }
        self.is_placed[index as usize]
    }

    /// Places the job at `start` if it fits: on `preferred` pools, and those that are next needed soonest.
    pub fn place_snugly(&mut self, index: u32, start: i64, preferred: impl Fn(u32) -> bool) {
        let (problem, job) = (self.problem, &self.problem.jobs[index as usize]);
        let rank = |&pool: &u32| {
            let (load, most) = (&self.loads[pool as usize], problem.capacity(pool) - 1);
            let free_until = (load.at(start) <= most).then(|| load.next_over(start, most))?;
            (free_until >= start + job.length).then(|| (!preferred(pool), free_until, pool))
        };
        let mut pools: Vec<(bool, i64, u32)> = problem.menu(job).iter().filter_map(rank).collect();
        pools.sort_unstable();
        let run = self.split(index, start, pools.into_iter().map(|(_, _, pool)| pool));
        run.into_iter().flatten().for_each(|share| self.add(share));
    }

    /// Where the job could go, groups aside.
    pub fn find_room(&self, index: u32) -> Option<Vec<Share>> {
        let job = &self.problem.jobs[index as usize];
        let in_one_pool = |&pool: &u32| {
            let most = self.problem.capacity(pool).checked_sub(job.quantity)?;
            let start = self.loads[pool as usize].earliest(job, most)?;
            Some(vec![Share { job: index, pool, count: job.quantity, start }])
        };
        let menu = self.problem.menu(job);
        let whole =
            menu.iter().filter(|&&pool| job.anchor.is_none_or(|anchor| anchor == pool)).find_map(in_one_pool);
        if whole.is_some() || !self.problem.can_split(job) {
            return whole;
        }
        let changes = menu.iter().flat_map(|&pool| {
            self.loads[pool as usize]
                .changes_after(job.first)
                .map(|(time, _)| time)
                .take_while(|&time| time <= job.last)
        });
        std::iter::once(job.first)
            .chain(changes)
            .take(MOST_SPLIT_STARTS)
            .find_map(|start| self.split(index, start, menu.iter().copied()))
    }

    /// Draws the job's units from its anchor, and then from `pools` in turn.
    fn split(&self, index: u32, start: i64, pools: impl Iterator<Item = u32>) -> Option<Vec<Share>> {
        let job = &self.problem.jobs[index as usize];
        let others = pools.filter(|&pool| Some(pool) != job.anchor);
        let (mut shares, mut wanted) = (Vec::new(), job.quantity);
        for pool in job.anchor.into_iter().chain(others) {
            let busy = self.loads[pool as usize].peak(start, start + job.length);
            let count = wanted.min(self.problem.capacity(pool) - busy);
            if count > 0 {
                shares.push(Share { job: index, pool, count, start });
                wanted -= count;
            } else if Some(pool) == job.anchor {
                return None;
            }
            if wanted == 0 {
                return Some(shares);
            }
        }
        None
    }

    /// Places every required job, those with the least choice first, and says whether all fitted.
    pub fn place_required(&mut self, budget: &Budget) -> bool {
        let problem = self.problem;
        let mut required: Vec<u32> = (0..)
            .zip(&problem.jobs)
            .filter(|&(index, job)| job.required && !self.is_placed[index as usize])
            .map(|(index, _)| index)
            .collect();
        required.sort_by_key(|&index| {
            let job = &problem.jobs[index as usize];
            (!problem.is_held(job), job.anchor.is_none(), (!job.is_fixed()).then_some(job.reach()))
        });
        required.chunks(CHUNK).enumerate().all(|(number, chunk)| {
            (number == 0 || !budget.is_spent()) && chunk.iter().all(|&job| self.place(job))
        })
    }

    /// Offers a place to each of these jobs in turn, and says whether there was time for all.
    pub fn offer(&mut self, jobs: &[u32], budget: &Budget) -> bool {
        jobs.chunks(CHUNK).enumerate().all(|(number, chunk)| {
            let has_time = number == 0 || !budget.is_spent();
            chunk.iter().filter(|_| has_time).for_each(|&job| _ = self.place(job));
            has_time
        })
    }

    /// Adds whatever still fits, best paid first.
    fn fill(mut self, budget: &Budget) -> Draft {
        let unplaced = (0..).zip(&self.problem.jobs).filter(|&(index, _)| !self.is_placed[index as usize]);
        let mut ranked: Vec<(f64, u32)> = unplaced.map(|(index, job)| (job.density(), index)).collect();
        ranked.sort_unstable_by(|a, b| b.0.total_cmp(&a.0).then(a.1.cmp(&b.1)));
        self.offer(&ranked.into_iter().map(|(_, job)| job).collect::<Vec<_>>(), budget);
        self.into_draft()
    }

    pub fn into_draft(self) -> Draft {
        Draft::new(self.problem, self.shares)
    }
}

/// How many jobs are placed between two looks at the clock.
const CHUNK: usize = 256;

/// Adds to `shares` the required jobs, and then whatever fits, best paid first.
pub fn complete(problem: &Problem, shares: &[Share], budget: &Budget) -> Option<Draft> {
    let mut board = Board::new(problem, shares);
    board.place_required(budget).then(|| board.fill(budget))
}

/// A plan that keeps as much of `hint` as the required jobs leave room for.
pub fn start_from(problem: &Problem, hint: &[Share], budget: &Budget) -> Option<Draft> {
    complete(problem, hint, budget).or_else(|| {
        let required: Vec<Share> =
            hint.iter().copied().filter(|share| problem.jobs[share.job as usize].required).collect();
        [&required[..], &[]].into_iter().filter(|kept| kept.len() < hint.len()).find_map(|kept| {
            let mut board = Board::new(problem, kept);
            board.place_required(budget).then(|| {
                hint.chunk_by(|a, b| a.job == b.job).for_each(|run| _ = board.keep(run));
                board.fill(budget)
            })
        })
    })
}

/// The plan made of those runs that keep the rules, and of whatever else fits.
pub fn checked(problem: &Problem, shares: &[Share], budget: &Budget) -> Option<Draft> {
    let mut board = Board::new(problem, &[]);
    shares.chunk_by(|a, b| a.job == b.job).for_each(|run| _ = board.keep(run));
    board.place_required(budget).then(|| board.fill(budget))
}
