//! Solves a problem as if no job were pinned, and then looks for units that honour the pins.
//!
//! Every pinned unit is a pool of its own, and with many of them the other methods drown in placements
//! that are all but equal. With the pools of each class made one, the problem is often easy. Its bound holds
//! here too, and its jobs can mostly be laid out around the pins, each in the tightest gap that takes it.

use std::cmp::Reverse;
use std::sync::Arc;

use super::Effort;
use super::greedy::{self, Board};
use super::problem::{Draft, Finding, Job, Pools, Problem, Share};
use crate::limits::Budget;

/// Whether some class is divided into several pools.
pub fn applies(problem: &Problem) -> bool {
    problem.pools.class.windows(2).any(|pair| pair[0] == pair[1])
}

pub fn solve(problem: &Problem, effort: Effort, budget: &Budget) -> Finding {
    let members = with_room(problem, budget);
    let unpinned = unpinned(&problem.subset(&members));
    let Finding { best, bound } = super::solve(&unpinned, &[], effort, &budget.silent());
    let best = best.map(|best| Draft::new(problem, best.among(&members).collect()));
    Finding { best: best.and_then(|best| lay_out(problem, &best, budget)), bound }
}

/// All jobs but the optional ones that held jobs shut out, which merged pools would let back in.
fn with_room(problem: &Problem, budget: &Budget) -> Vec<u32> {
    let mut board = Board::new(problem, &[]);
    let jobs = || (0..).zip(&problem.jobs);
    jobs().filter(|(_, job)| problem.is_held(job)).for_each(|(index, _)| _ = board.place(index));
    let may_run = |&(index, job): &(u32, &Job)| {
        job.required || problem.can_split(job) || budget.is_spent() || board.find_room(index).is_some()
    };
    jobs().filter(may_run).map(|(index, _)| index).collect()
}

/// The same jobs, with one pool for each class.
fn unpinned(problem: &Problem) -> Problem {
    let Pools { capacity, class, menus } = &*problem.pools;
    let mut sizes = vec![0; class.last().map_or(0, |&last| last as usize + 1)];
    class.iter().zip(capacity).for_each(|(&class, units)| sizes[class as usize] += units);
    let mut pools = Pools::new(sizes);
    let merge = |menu: &Vec<u32>| {
        let mut classes: Vec<u32> = menu.iter().map(|&pool| class[pool as usize]).collect();
        classes.dedup();
        pools.add_menu(classes)
    };
    let menus: Vec<u32> = menus.iter().map(merge).collect();
    let unpin = |job: &Job| {
        let menu = menus[job.menu as usize];
        let has_choice = pools.menus[menu as usize].len() > 1;
        Job { menu, anchor: job.anchor.filter(|_| has_choice).map(|pool| class[pool as usize]), ..*job }
    };
    let jobs = problem.jobs.iter().map(unpin).collect();
    Problem { pools: Arc::new(pools), jobs }
}

/// Places the pinned jobs of `plan`, whose shares name classes, and then the others in order of time.
fn lay_out(problem: &Problem, plan: &Draft, budget: &Budget) -> Option<Draft> {
    let mut runs: Vec<&[Share]> = plan.runs().collect();
    runs.sort_by_cached_key(|run| {
        let job = &problem.jobs[run[0].job as usize];
        let is_free = job.anchor.is_none() && problem.menu(job).len() > 1;
        (is_free.then_some(run[0].start), !problem.is_held(job), !job.required, Reverse(job.price))
    });
    let mut board = Board::new(problem, &[]);
    for run in runs.into_iter().take_while(|_| !budget.is_spent()) {
        let is_planned = |pool: u32| run.iter().any(|share| share.pool == problem.pools.class[pool as usize]);
        board.place_snugly(run[0].job, run[0].start, is_planned);
    }
    greedy::start_from(problem, board.into_draft().shares(), budget)
}
