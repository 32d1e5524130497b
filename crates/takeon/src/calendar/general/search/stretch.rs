//! Improves a plan one stretch of time after another.
//!
//! Within a stretch, the jobs that run there and the declined ones that could are solved afresh, around
//! whatever reaches in from outside. Stretches do not overlap, so they are solved in parallel. Each pass
//! cuts them at other times, and later passes cut longer ones.

use std::cmp::Reverse;
use std::ops::Range;
use std::sync::Arc;

use fastrand::Rng;
use foldhash::HashSet;
use rayon::prelude::*;

use super::Effort;
use super::problem::{Draft, Finding, Job, Problem, Share};
use crate::limits::Budget;

/// How many passes are worth making.
pub const PASSES: u32 = 60;

pub fn improve(
    problem: &Problem,
    finding: &mut Finding,
    pass: u32,
    should_stop: &(dyn Fn() -> bool + Sync),
    budget: &Budget,
) {
    let Some(plan) = finding.best.as_ref().filter(|_| !finding.is_settled()) else { return };
    let mut rng = Rng::with_seed(pass.into());
    let size = ((4.0 * plan.depth(problem)).max(12.0) * 1.05f64.powi(pass as i32)) as usize;
    let stretches = cut(problem, plan, size, &mut rng);
    let solve =
        |stretch: &Stretch| if should_stop() { None } else { stretch.solve(problem, &budget.silent()) };
    let gains: Vec<Option<Vec<Share>>> = stretches.par_iter().map(solve).collect();

    // A declined job, or a group, may have won a place in several stretches, and can keep only one.
    let leaders = problem.leaders();
    let (mut claimed, mut is_replaced) = (HashSet::default(), vec![false; problem.jobs.len()]);
    let mut shares = Vec::new();
    for (stretch, gain) in stretches.iter().zip(gains) {
        let claims =
            |gain: &[Share]| gain.iter().map(|share| leaders[share.job as usize]).collect::<Vec<_>>();
        if let Some(gain) = gain.filter(|gain| !claims(gain).iter().any(|claim| claimed.contains(claim))) {
            claimed.extend(claims(&gain));
            stretch.inside.iter().for_each(|share| is_replaced[share.job as usize] = true);
            shares.extend(gain);
        }
    }
    shares.extend(plan.shares().iter().filter(|share| !is_replaced[share.job as usize]));
    finding.absorb(Finding::unproven(Some(Draft::new(problem, shares))));
}

struct Stretch {
    times: Range<i64>,
    /// The runs that lie wholly within it.
    inside: Vec<Share>,
    /// The runs that reach in from outside.
    crossing: Vec<Share>,
    /// Declined jobs that could run within it.
    hopefuls: Vec<u32>,
}

/// Stretches in each of which about `size` runs start.
fn cut(problem: &Problem, plan: &Draft, size: usize, rng: &mut Rng) -> Vec<Stretch> {
    let mut starts: Vec<i64> = plan.runs().map(|run| run[0].start).collect();
    starts.sort_unstable();
    let mut cuts: Vec<i64> = starts.into_iter().skip(rng.usize(1..=size)).step_by(size).collect();
    cuts.dedup();
    let stretch = |(from, to)| Stretch {
        times: from..to,
        inside: Vec::new(),
        crossing: Vec::new(),
        hopefuls: Vec::new(),
    };
    let bounds =
        [i64::MIN].into_iter().chain(cuts.iter().copied()).zip(cuts.iter().copied().chain([i64::MAX]));
    let mut stretches: Vec<Stretch> = bounds.map(stretch).collect();
    let touched =
        |from: i64, to: i64| cuts.partition_point(|&cut| cut <= from)..=cuts.partition_point(|&cut| cut < to);

    let leaders = problem.leaders();
    let mut home = vec![None; problem.jobs.len()];
    for &share in plan.shares() {
        let touched = touched(share.start, share.start + problem.jobs[share.job as usize].length);
        home[leaders[share.job as usize] as usize] = Some(touched.clone());
        match &mut stretches[touched] {
            [only] => only.inside.push(share),
            several => several.iter_mut().for_each(|stretch| stretch.crossing.push(share)),
        }
    }
    for (index, job) in (0..).zip(&problem.jobs).filter(|&(index, _)| plan.run_of(index).is_empty()) {
        // A rival of an accepted job can only take its place; any other tries one stretch of its window.
        let choices = home[leaders[index as usize] as usize].clone();
        if choices.as_ref().is_none_or(|home| home.start() == home.end()) {
            let stretch =
                &mut stretches[rng.usize(choices.unwrap_or_else(|| touched(job.first, job.reach())))];
            stretch.hopefuls.extend(clip(job, &stretch.times).map(|_| index));
        }
    }
    for stretch in &mut stretches {
        let rank = |&job: &u32| Reverse((problem.jobs[job as usize].density() * (1.0 + rng.f64())).to_bits());
        stretch.hopefuls.sort_by_cached_key(rank);
        stretch.hopefuls.truncate(4 * size);
    }
    stretches
}

/// The job with its window cut down to `times`, if it still fits.
fn clip(job: &Job, times: &Range<i64>) -> Option<Job> {
    let (first, last) = (job.first.max(times.start), job.last.min(times.end - job.length));
    (first <= last).then_some(Job { first, last, ..*job })
}

impl Stretch {
    /// What should run in place of the jobs inside, if anything earns more.
    fn solve(&self, problem: &Problem, budget: &Budget) -> Option<Vec<Share>> {
        let runs = self.inside.chunk_by(|a, b| a.job == b.job).map(|run| (run[0].job, run));
        let free = runs.chain(self.hopefuls.iter().map(|&job| (job, &[][..])));
        let free = free.filter_map(|(job, run)| {
            Some((clip(&problem.jobs[job as usize], &self.times)?, Some(job), run.to_vec()))
        });
        let held = self.crossing.iter().map(|&share| {
            let job = self.hold(problem, share);
            (job, None, vec![Share { start: job.first, ..share }])
        });
        let mut members: Vec<(Job, Option<u32>, Vec<Share>)> = free.chain(held).collect();
        members.sort_by_key(|member| member.0.first);
        let local = Problem {
            pools: Arc::clone(&problem.pools),
            jobs: members.iter().map(|member| member.0).collect(),
        };
        let renumbered = members
            .iter()
            .zip(0..)
            .flat_map(|(member, job)| member.2.iter().map(move |&share| Share { job, ..share }));
        let before = Draft::new(&local, renumbered.collect());
        let after = super::solve(&local, before.shares(), Effort::Glance, budget).best?;
        let restore = |share: &Share| Some(Share { job: members[share.job as usize].1?, ..*share });
        (after.total() > before.total()).then(|| after.shares().iter().filter_map(restore).collect())
    }

    /// A job that stands for the part of `share` within the stretch.
    fn hold(&self, problem: &Problem, share: Share) -> Job {
        let first = share.start.max(self.times.start);
        let end = (share.start + problem.jobs[share.job as usize].length).min(self.times.end);
        let (quantity, menu) = (share.count, share.pool);
        Job {
            first,
            last: first,
            length: end - first,
            price: 0,
            quantity,
            menu,
            anchor: None,
            group: None,
            required: true,
        }
    }
}
