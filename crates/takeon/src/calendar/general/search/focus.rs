//! Works only on the times at which a plan falls short of the bound.
//!
//! Against a good tariff a good plan loses in a few places, and nothing elsewhere. A *window* around each
//! is solved twice. With all that reaches outside held as it is, that mends the plan. With the time outside
//! for sale at the tariff, it shows what any plan must lose there. Windows share no job, so they are solved
//! in parallel and their losses add up. When they add up to what the plan loses, the plan is proven.

use std::ops::Range;

use foldhash::HashSet;
use rayon::prelude::*;

use super::greedy;
use super::grid::Grid;
use super::linear::{self, Usage, Window};
use super::problem::{Draft, Finding, Problem, Share};
use super::tariff::Appraisal;
use crate::limits::Budget;

const MOST_PASSES: u32 = 4;
/// A window to be mended is at most this many margins long.
const LONGEST: u32 = 4;
/// A loss below this fraction of the smallest unit of money is only the tariff's rounding.
const NOISE: i64 = 1 << 12;

/// The grid must be exact.
pub struct Focus<'a> {
    problem: &'a Problem,
    grid: &'a Grid,
    appraisal: &'a Appraisal,
    leaders: Vec<u32>,
    /// For each leader, the points within which its jobs run.
    extents: Vec<Range<u32>>,
    /// In points.
    margin: u32,
    budget: &'a Budget,
}

/// What a plan loses against the tariff.
struct Losses {
    by_leader: Vec<i64>,
    /// Through idle units, from each point to the next.
    by_point: Vec<i64>,
}

impl<'a> Focus<'a> {
    /// Windows reach `margin` typical jobs past each loss.
    pub fn new(
        problem: &'a Problem,
        grid: &'a Grid,
        appraisal: &'a Appraisal,
        margin: f64,
        budget: &'a Budget,
    ) -> Self {
        let leaders = problem.leaders();
        let extent = |job: usize| {
            let slots = grid.slots_of(job);
            grid.slots[slots.start].from..grid.slots[slots.end - 1].to
        };
        let mut extents: Vec<Range<u32>> = (0..leaders.len()).map(extent).collect();
        let typical = extents.iter().map(Range::len).sum::<usize>() as f64 / extents.len() as f64;
        for (job, &leader) in leaders.iter().enumerate() {
            extents[leader as usize].end = extents[leader as usize].end.max(extents[job].end);
        }
        Self { problem, grid, appraisal, leaders, extents, margin: (margin * typical).ceil() as u32, budget }
    }

    /// Improves the plan for as long as that works, up to a few passes.
    pub fn mend(&self, finding: &mut Finding) {
        let mut tried = HashSet::default();
        for pass in (0..MOST_PASSES).take_while(|_| !self.budget.is_spent()) {
            let plan = finding.best.as_ref().filter(|_| !finding.is_settled());
            let Some(better) = plan.and_then(|plan| self.better(plan, pass, &mut tried)) else { return };
            finding.absorb(Finding::unproven(Some(better)));
        }
    }

    /// Lowers the bound by what every plan must lose around the places where this one does.
    pub fn confine(&self, finding: &mut Finding) {
        let loss = finding.best.as_ref().map_or(0, |plan| self.least_loss(plan));
        finding.absorb(Finding { best: None, bound: Some(self.appraisal.bound(loss)) });
    }

    fn usage(&self, share: &Share) -> Usage {
        let slots = &self.grid.slots[self.grid.slots_of(share.job as usize)];
        let from = self.grid.spot(share.start, slots[0].from as usize).point;
        let to = self.grid.spot(share.start + self.problem.jobs[share.job as usize].length, from).point;
        Usage { pool: share.pool, from: from as u32, to: to as u32, units: share.count }
    }

    fn losses(&self, plan: &Draft) -> Losses {
        let (tariff, pools) = (&self.appraisal.tariff, self.problem.pool_count());
        let mut by_leader = self.appraisal.worths.clone();
        let mut changes = vec![0i64; self.grid.points.len() * pools];
        for run in plan.runs() {
            let loss = &mut by_leader[self.leaders[run[0].job as usize] as usize];
            *loss -= self.problem.jobs[run[0].job as usize].price * tariff.scale;
            for Usage { pool, from, to, units } in run.iter().map(|share| self.usage(share)) {
                *loss += tariff.between(pool, from..to) * i64::from(units);
                changes[from as usize * pools + pool as usize] -= i64::from(units);
                changes[to as usize * pools + pool as usize] += i64::from(units);
            }
        }
        let mut idle: Vec<i64> = self.problem.pools.capacity.iter().map(|&units| units.into()).collect();
        let at_point = |(point, changes): (u32, &[i64])| {
            idle.iter_mut().zip(changes).for_each(|(idle, change)| *idle += change);
            (0..).zip(&idle).map(|(pool, idle)| idle * tariff.between(pool, point..point + 1)).sum()
        };
        let steps = 0..self.grid.points.len() as u32 - 1;
        Losses { by_leader, by_point: steps.zip(changes.chunks(pools)).map(at_point).collect() }
    }

    /// The points within the margin of a loss, as ranges that do not touch.
    fn sore_spots(&self, losses: &Losses) -> Vec<Range<u32>> {
        let is_sore = |loss: i64| loss > self.appraisal.tariff.scale / NOISE;
        let jobs = self.extents.iter().zip(&losses.by_leader).map(|(extent, &loss)| (extent.clone(), loss));
        let points = (0..).zip(&losses.by_point).map(|(point, &loss)| (point..point + 1, loss));
        let (margin, end) = (self.margin, losses.by_point.len() as u32);
        let widen =
            |(spot, _): (Range<u32>, i64)| spot.start.saturating_sub(margin)..end.min(spot.end + margin);
        united(jobs.chain(points).filter(|(_, loss)| is_sore(*loss)).map(widen).collect())
    }

    /// A window over each of `spans`, with the jobs whose leader's extent `belongs` there.
    fn windows(
        &self,
        spans: &[Range<u32>],
        losses: &Losses,
        belongs: fn(&Range<u32>, &Range<u32>) -> bool,
    ) -> Vec<Window> {
        let open = |points: &Range<u32>| {
            let loss = losses.by_point[points.start as usize..points.end as usize].iter().sum();
            Window { points: points.clone(), jobs: Vec::new(), loss }
        };
        let mut windows: Vec<Window> = spans.iter().map(open).collect();
        for (job, &leader) in (0..).zip(&self.leaders) {
            let extent = &self.extents[leader as usize];
            let first = windows.get_mut(touched(spans, extent).start);
            if let Some(window) = first.filter(|window| belongs(extent, &window.points)) {
                window.jobs.push(job);
                window.loss = window.loss.saturating_add(losses.by_leader[job as usize]);
            }
        }
        windows
    }

    /// A better plan, if some window that has not been `tried` as it stands yields one.
    fn better(&self, plan: &Draft, pass: u32, tried: &mut HashSet<(Range<u32>, i64)>) -> Option<Draft> {
        let losses = self.losses(plan);
        let spots = self.sore_spots(&losses);
        let spans: Vec<_> =
            spots.into_iter().flat_map(|spot| chopped(spot, LONGEST * self.margin, pass)).collect();
        let windows =
            self.windows(&spans, &losses, |job, span| span.start <= job.start && job.end <= span.end);
        let mut is_free = vec![false; self.leaders.len()];
        windows.iter().flat_map(|window| &window.jobs).for_each(|&job| is_free[job as usize] = true);
        let mut held = vec![Vec::new(); windows.len()];
        for usage in
            plan.shares().iter().filter(|share| !is_free[share.job as usize]).map(|share| self.usage(share))
        {
            held[touched(&spans, &(usage.from..usage.to))].iter_mut().for_each(|held| held.push(usage));
        }
        let is_new = |(window, _): &(&Window, _)| {
            window.loss >= self.appraisal.tariff.scale && tried.insert((window.points.clone(), window.loss))
        };
        let tasks: Vec<(&Window, Vec<Usage>)> = windows.iter().zip(held).filter(is_new).collect();
        let solve = |(window, held): (&Window, Vec<Usage>)| {
            let accepted = window.jobs.iter().filter(|&&job| !plan.run_of(job).is_empty());
            let before: i64 = accepted.map(|&job| self.problem.jobs[job as usize].price).sum();
            let after =
                linear::fill(self.problem, self.grid, self.appraisal, window, held, before + 1, self.budget)?;
            (after.total() > before).then(|| (window.jobs.clone(), after))
        };
        let gains: Vec<(Vec<u32>, Draft)> = tasks.into_par_iter().with_max_len(1).filter_map(solve).collect();
        let replaced: HashSet<u32> = gains.iter().flat_map(|(jobs, _)| jobs).copied().collect();
        let kept = plan.shares().iter().filter(|share| !replaced.contains(&share.job));
        let shares: Vec<Share> =
            kept.chain(gains.iter().flat_map(|(_, after)| after.shares())).copied().collect();
        (!gains.is_empty()).then(|| greedy::checked(self.problem, &shares, self.budget))?
    }

    fn least_loss(&self, plan: &Draft) -> i64 {
        let losses = self.losses(plan);
        let mut spans = self.sore_spots(&losses);
        let bridges = self.extents.iter().filter_map(|extent| match &spans[touched(&spans, extent)] {
            [first, .., last] => Some(first.start..last.end),
            _ => None,
        });
        spans = united(bridges.chain(spans.iter().cloned()).collect());
        let mut windows = self.windows(&spans, &losses, |job, span| span.start < job.end);
        // A window over most of the problem is no easier than the problem.
        windows.retain(|window| 2 * window.jobs.len() <= self.leaders.len());
        let count = windows.len();
        let least =
            |window| linear::least_loss(self.problem, self.grid, self.appraisal, window, count, self.budget);
        windows.par_iter().with_max_len(1).filter_map(least).sum()
    }
}

/// Which of `spans`, ascending and apart, overlap `extent`.
fn touched(spans: &[Range<u32>], extent: &Range<u32>) -> Range<usize> {
    spans.partition_point(|span| span.end <= extent.start)
        ..spans.partition_point(|span| span.start < extent.end)
}

fn united(mut spans: Vec<Range<u32>>) -> Vec<Range<u32>> {
    spans.sort_unstable_by_key(|span| span.start);
    spans.dedup_by(|next, kept| {
        let touches = next.start <= kept.end;
        kept.end = if touches { kept.end.max(next.end) } else { kept.end };
        touches
    });
    spans
}

/// `span` in even parts of at most `longest`. On odd passes the cuts fall halfway between those of even ones.
fn chopped(span: Range<u32>, longest: u32, pass: u32) -> Vec<Range<u32>> {
    let part = (span.len() as u32).div_ceil((span.len() as u32).div_ceil(longest));
    let first = if pass % 2 == 1 && part < span.len() as u32 { part.div_ceil(2) } else { part };
    let cuts = (span.start + first..span.end).step_by(part as usize);
    [span.start]
        .into_iter()
        .chain(cuts.clone())
        .zip(cuts.chain([span.end]))
        .map(|(from, to)| from..to)
        .collect()
}
