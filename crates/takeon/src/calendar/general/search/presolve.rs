//! Sets aside the jobs that are sure to fit, and splits the rest into pieces that cannot affect each other.
//!
//! A job is sure to fit in a pool if, all through its run, the pool could serve every job that might
//! want it. Taking such a job lowers the demand on its other pools, so the test is repeated.

use foldhash::HashMap;

use super::problem::{Job, Problem, Share};
use crate::limits::Budget;

const MOST_ROUNDS: usize = 8;

/// A problem taken apart.
pub struct Division {
    pub sure: Vec<Share>,
    /// The jobs of each piece, ascending.
    pub pieces: Vec<Vec<u32>>,
}

pub fn divide(problem: &Problem, budget: &Budget) -> Division {
    let mut is_sure = vec![false; problem.jobs.len()];
    let sure = take_sure_jobs(problem, &mut is_sure, budget);
    Division { sure, pieces: connected(problem, &is_sure) }
}

/// The times at which demand can rise, and where each job lies among them.
struct Marks {
    count: usize,
    /// The first mark of each job, and the first past its earliest and its latest run.
    spans: Vec<[u32; 3]>,
}

impl Marks {
    fn new(jobs: &[Job]) -> Self {
        let mut times: Vec<i64> = jobs.iter().map(|job| job.first).collect();
        times.dedup();
        let mut from = 0;
        let span = |job: &Job| {
            from = super::grid::gallop(&times, from, job.first);
            let soonest = super::grid::gallop(&times, from, job.first + job.length);
            [from, soonest, super::grid::gallop(&times, soonest, job.reach())].map(|mark| mark as u32)
        };
        Self { spans: jobs.iter().map(span).collect(), count: times.len() }
    }

    /// How many marks before each one ask more of `pool` than it has.
    fn overloads(&self, problem: &Problem, pool: u32, users: &[usize]) -> Vec<u32> {
        let capacity = problem.capacity(pool);
        let mut change = vec![0i64; self.count + 1];
        for &job in users {
            let units = i64::from(problem.jobs[job].quantity.min(capacity));
            change[self.spans[job][0] as usize] += units;
            change[self.spans[job][2] as usize] -= units;
        }
        let (mut demand, mut overloads) = (0, 0);
        let count = |change: i64| {
            let before = overloads;
            demand += change;
            overloads += u32::from(demand > i64::from(capacity));
            before
        };
        change.into_iter().map(count).collect()
    }
}

fn take_sure_jobs(problem: &Problem, is_sure: &mut [bool], budget: &Budget) -> Vec<Share> {
    let marks = Marks::new(&problem.jobs);
    let mut sure = Vec::new();
    for _ in 0..MOST_ROUNDS {
        let before = sure.len();
        for pool in (0..problem.pool_count() as u32).take_while(|_| !budget.is_spent()) {
            let serves: Vec<bool> =
                problem.pools.menus.iter().map(|menu| menu.binary_search(&pool).is_ok()).collect();
            let users: Vec<usize> = (0..is_sure.len())
                .filter(|&job| !is_sure[job] && serves[problem.jobs[job].menu as usize])
                .collect();
            let overloads = marks.overloads(problem, pool, &users);
            for index in users {
                let (job, [from, to, _]) = (&problem.jobs[index], marks.spans[index]);
                let stands_alone = job.group.is_none() && job.anchor.is_none_or(|anchor| anchor == pool);
                let has_room = job.quantity <= problem.capacity(pool)
                    && overloads[from as usize] == overloads[to as usize];
                if stands_alone && has_room {
                    is_sure[index] = true;
                    sure.push(Share { job: index as u32, pool, count: job.quantity, start: job.first });
                }
            }
        }
        if (sure.len() - before) * 200 <= is_sure.len() - sure.len() {
            break;
        }
    }
    sure
}

/// Joins jobs that share a group, or could want one pool at one time.
fn connected(problem: &Problem, is_sure: &[bool]) -> Vec<Vec<u32>> {
    let open = || (0..is_sure.len() as u32).filter(|&job| !is_sure[job as usize]);
    let mut parents = problem.leaders();
    let mut furthest = vec![(i64::MIN, 0); problem.pool_count()];
    for index in open() {
        let job = &problem.jobs[index as usize];
        for &pool in problem.menu(job) {
            let (reach, other) = furthest[pool as usize];
            if job.first < reach {
                let (a, b) = (root(&mut parents, index), root(&mut parents, other));
                parents[a.max(b) as usize] = a.min(b);
            }
            furthest[pool as usize] = (reach.max(job.reach()), index);
        }
    }
    let mut pieces: Vec<Vec<u32>> = Vec::new();
    let mut numbers = HashMap::default();
    for job in open() {
        let number = *numbers.entry(root(&mut parents, job)).or_insert_with(|| {
            pieces.push(Vec::new());
            pieces.len() - 1
        });
        pieces[number].push(job);
    }
    pieces
}

fn root(parents: &mut [u32], mut job: u32) -> u32 {
    while parents[job as usize] != job {
        parents[job as usize] = parents[parents[job as usize] as usize];
        job = parents[job as usize];
    }
    job
}
