//! Hands a piece with fixed times in one pool to the sweep or the flow that solve easy books.

use super::problem::{Draft, Finding, Job, Problem, Share};
use crate::calendar::packing::{Reserved, Spans, pack};
use crate::limits::Budget;

/// Whether the problem is of this kind.
pub fn applies(problem: &Problem) -> bool {
    let menu = problem.jobs[0].menu;
    let is_easy = |job: &Job| {
        job.menu == menu && job.is_fixed() && job.group.is_none() && (job.quantity == 1 || job.required)
    };
    problem.menu(&problem.jobs[0]).len() == 1 && problem.jobs.iter().all(is_easy)
}

/// The required jobs must be known to fit.
pub fn solve(problem: &Problem, budget: &Budget) -> Finding {
    let (jobs, pool) = (&problem.jobs, problem.menu(&problem.jobs[0])[0]);
    let column = |field: fn(&Job) -> i64| jobs.iter().map(field).collect::<Vec<_>>();
    let required = || (0..).zip(jobs).filter(|(_, job)| job.required);
    let reserve =
        |(_, job): (u32, &Job)| Reserved { start: job.first, end: job.reach(), quantity: job.quantity };
    let spans = Spans {
        start: &column(|job| job.first),
        end: &column(Job::reach),
        price: &column(|job| job.price),
        turnaround: 0,
        left_out: &jobs.iter().map(|job| job.required).collect::<Vec<_>>(),
        reserved: &required().map(reserve).collect::<Vec<_>>(),
    };
    let packing = pack(&spans, problem.capacity(pool), budget);
    let share =
        |job: u32| Share { job, pool, count: jobs[job as usize].quantity, start: jobs[job as usize].first };
    let shares = packing.chosen.into_iter().chain(required().map(|(index, _)| index)).map(share).collect();
    Finding { best: Some(Draft::new(problem, shares)), bound: Some(problem.floor() + packing.bound) }
}
