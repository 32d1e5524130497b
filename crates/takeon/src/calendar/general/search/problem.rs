//! What the engines see: jobs, and pools of interchangeable units.
//!
//! Within a pool only the number of busy units matters, since intervals that never overlap more than
//! `k` deep can always be laid on `k` units.

use std::sync::Arc;

use foldhash::HashMap;

/// An order or a spell of downtime, with its turnaround added and its window cut to what is allowed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Job {
    /// The earliest start.
    pub first: i64,
    /// The latest start.
    pub last: i64,
    pub length: i64,
    /// Positive, unless the job is required.
    pub price: i64,
    pub quantity: u32,
    /// Which of [`Pools::menus`] lists the pools that may serve it.
    pub menu: u32,
    /// A pool that must supply at least one of its units.
    pub anchor: Option<u32>,
    /// Never set on a required job.
    pub group: Option<u32>,
    pub required: bool,
}

impl Job {
    pub fn is_fixed(&self) -> bool {
        self.first == self.last
    }

    /// The latest end.
    pub fn reach(&self) -> i64 {
        self.last + self.length
    }

    /// The price of one unit for one tick.
    pub fn density(&self) -> f64 {
        self.price as f64 / (self.length as f64 * f64::from(self.quantity))
    }
}

/// How many units each pool has, and which pools serve which jobs.
#[derive(Debug)]
pub struct Pools {
    pub capacity: Vec<u32>,
    /// Ascending from 0. Pools of one class differ only in the jobs that are pinned to them.
    pub class: Vec<u32>,
    /// Lists of pools, ascending, which is also the order to try them in. Menu `p` is pool `p` alone.
    pub menus: Vec<Vec<u32>>,
}

impl Pools {
    /// Pools of these sizes, each a class, with no menus but their own.
    pub fn new(capacity: Vec<u32>) -> Self {
        let pools = 0..capacity.len() as u32;
        Self { menus: pools.clone().map(|pool| vec![pool]).collect(), class: pools.collect(), capacity }
    }

    /// The number of the menu of these pools, which are ascending.
    pub fn add_menu(&mut self, pools: Vec<u32>) -> u32 {
        if let [pool] = pools[..] {
            return pool;
        }
        self.menus.push(pools);
        self.menus.len() as u32 - 1
    }
}

/// Jobs in order of their earliest start.
#[derive(Clone, Debug)]
pub struct Problem {
    pub pools: Arc<Pools>,
    pub jobs: Vec<Job>,
}

impl Problem {
    #[inline]
    pub fn menu(&self, job: &Job) -> &[u32] {
        &self.pools.menus[job.menu as usize]
    }

    #[inline]
    pub fn capacity(&self, pool: u32) -> u32 {
        self.pools.capacity[pool as usize]
    }

    pub fn pool_count(&self) -> usize {
        self.pools.capacity.len()
    }

    /// Whether the job can draw its units from several pools at once.
    #[inline]
    pub fn can_split(&self, job: &Job) -> bool {
        job.quantity > 1 && self.menu(job).len() > 1
    }

    /// Whether the job leaves nothing to decide.
    pub fn is_held(&self, job: &Job) -> bool {
        job.required && job.is_fixed() && self.menu(job).len() == 1
    }

    /// The problem of these jobs alone, given in ascending order.
    pub fn subset(&self, members: &[u32]) -> Self {
        let jobs = members.iter().map(|&job| self.jobs[job as usize]).collect();
        Self { pools: Arc::clone(&self.pools), jobs }
    }

    /// For each job, the first job of its group, or else itself. At most one job per leader runs.
    pub fn leaders(&self) -> Vec<u32> {
        let mut firsts = HashMap::default();
        let leader = |(job, index): (&Job, u32)| {
            job.group.map_or(index, |group| *firsts.entry(group).or_insert(index))
        };
        self.jobs.iter().zip(0..).map(leader).collect()
    }

    /// No plan earns less than this.
    pub fn floor(&self) -> i64 {
        self.jobs.iter().filter(|job| job.required).map(|job| job.price).sum()
    }

    /// What a plan would earn if there were room for everything.
    pub fn ceiling(&self) -> i64 {
        let mut dearest = vec![i64::MIN; self.jobs.len()];
        for (job, leader) in self.jobs.iter().zip(self.leaders()) {
            dearest[leader as usize] = dearest[leader as usize].max(job.price);
        }
        dearest.into_iter().filter(|&price| price > i64::MIN).sum()
    }
}

/// The units that one job takes from one pool.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Share {
    pub job: u32,
    pub pool: u32,
    pub count: u32,
    pub start: i64,
}

/// A plan whose units have no names yet.
#[derive(Clone, Debug, Default)]
pub struct Draft {
    shares: Vec<Share>,
    total: i64,
}

impl Draft {
    pub fn new(problem: &Problem, mut shares: Vec<Share>) -> Self {
        shares.sort_unstable_by_key(|share| (share.job, share.pool));
        let mut draft = Self { shares, total: 0 };
        draft.total = draft.runs().map(|run| problem.jobs[run[0].job as usize].price).sum();
        draft
    }

    pub fn total(&self) -> i64 {
        self.total
    }

    /// In order of job.
    pub fn shares(&self) -> &[Share] {
        &self.shares
    }

    /// The shares of each accepted job.
    pub fn runs(&self) -> impl Iterator<Item = &[Share]> {
        self.shares.chunk_by(|a, b| a.job == b.job)
    }

    /// The shares of one job: none if it is declined.
    pub fn run_of(&self, job: u32) -> &[Share] {
        let from = self.shares.partition_point(|share| share.job < job);
        let count = self.shares[from..].iter().take_while(|share| share.job == job).count();
        &self.shares[from..from + count]
    }

    /// The shares of these jobs, numbered as in their [subset](Problem::subset).
    pub fn within(&self, members: &[u32]) -> Vec<Share> {
        let run = |(&member, job)| self.run_of(member).iter().map(move |&share| Share { job, ..share });
        members.iter().zip(0..).flat_map(run).collect()
    }

    /// The reverse: the shares of a subset's plan, numbered as in the whole.
    pub fn among(&self, members: &[u32]) -> impl Iterator<Item = Share> {
        self.shares.iter().map(|&share| Share { job: members[share.job as usize], ..share })
    }

    /// How many jobs are running, on average, just after one has started.
    pub fn depth(&self, problem: &Problem) -> f64 {
        let changes = |run: &[Share]| {
            [(run[0].start, 1), (run[0].start + problem.jobs[run[0].job as usize].length, -1)]
        };
        let mut changes: Vec<(i64, i64)> = self.runs().flat_map(changes).collect();
        changes.sort_unstable();
        let (mut running, mut sum) = (0, 0);
        for (_, change) in &changes {
            running += change;
            sum += running * change.max(&0);
        }
        sum as f64 / (changes.len() / 2).max(1) as f64
    }
}

/// The best plan that a search has, and what it has proven.
#[derive(Clone, Debug)]
pub struct Finding {
    pub best: Option<Draft>,
    /// No plan earns more. `None`, which is less than any total, means that there is no plan at all.
    pub bound: Option<i64>,
}

impl Finding {
    /// A plan with no claim about any other.
    pub fn unproven(best: Option<Draft>) -> Self {
        Self { best, bound: Some(i64::MAX) }
    }

    /// A best plan, or the proof that there is none.
    pub fn proven(best: Option<Draft>) -> Self {
        Self { bound: best.as_ref().map(Draft::total), best }
    }

    pub fn total(&self) -> Option<i64> {
        self.best.as_ref().map(Draft::total)
    }

    pub fn is_settled(&self) -> bool {
        self.total() >= self.bound
    }

    /// Keeps the better plan and the lower bound. The bound of `other` need only hold for plans that
    /// beat the best one here.
    pub fn absorb(&mut self, other: Self) {
        if other.total() > self.total() {
            self.best = other.best;
        }
        self.bound = self.bound.min(other.bound).max(self.total());
    }
}

pub fn common_factor(a: i64, b: i64) -> i64 {
    if b == 0 { a } else { common_factor(b, a % b) }
}
