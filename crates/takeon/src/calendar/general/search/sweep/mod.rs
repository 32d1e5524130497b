//! A dynamic programme along time, for any mix of rules.
//!
//! A state says until when the units of each pool are busy, and which of the jobs and groups that could
//! still start are done with. Time moves from one release of jobs to the next. In between, a job starts
//! only at its earliest or just as a unit comes free, which loses no best plan and needs no grid.
//!
//! States are compared by their loss against a [tariff](super::tariff), which never falls as a state
//! grows. One that has lost too much to beat the best known plan is cut. Beyond that only the `width`
//! best are kept, and the least loss of any that was dropped bounds what might have been missed. So the
//! sweep is a beam search that turns into an exact proof, in whole numbers, once the beam is wide enough.
//!
//! Cost: about `width` states for each job and each step at which it may start.

mod claims;
mod holds;
mod moves;
pub mod phantom;
mod states;

use std::mem::swap;
use std::ops::Range;

use self::moves::{Bench, Step};
use self::states::{State, States};
use super::grid::Grid;
use super::problem::{Draft, Finding, Problem};
use super::tariff::Appraisal;
use super::trail::Link;
use crate::limits::Budget;

/// The most choices that the states may have on record. Past this the sweep gives up.
const MOST_LINKS: usize = 1 << 24;
/// How much work is done between two looks at the clock.
const CLOCK_PERIOD: usize = 1 << 17;

/// What a sweep is to do.
#[derive(Clone, Copy)]
pub struct Brief {
    /// Only plans that earn at least this are of interest.
    pub target: i64,
    pub width: usize,
    /// It gives up after this much work.
    pub most_work: usize,
    /// Whether dropped states live on as a [phantom]. That gives a tighter bound, but a plan only if it is best.
    pub has_phantoms: bool,
}

/// Returns what it found and how much work that took. The bound holds for plans that reach the target.
pub fn run(
    problem: &Problem,
    grid: &Grid,
    appraisal: &Appraisal,
    brief: Brief,
    budget: &Budget,
) -> (Finding, usize) {
    let step = Step::new(problem, grid, appraisal, appraisal.allowance(brief.target));
    let [mut current, children, ahead] = [(); 3].map(|()| States::new(brief.width, step.claims.words));
    let done = &vec![0; step.claims.words];
    current.insert(State { busy: &[], done, grace: 0, loss: 0, choices: Link::NONE });
    let horizons = brief.has_phantoms.then(|| phantom::horizons(problem, grid));
    let meter = Meter { work: 0, next_look: CLOCK_PERIOD, most_work: brief.most_work, budget };
    let mut sweep = Sweep {
        step,
        current,
        children,
        ahead,
        bench: Bench::default(),
        waiting: Vec::new(),
        horizons,
        meter,
    };
    let finding = match sweep.cross_all() {
        Some(()) => sweep.finding(),
        None => Finding::unproven(None),
    };
    (finding, sweep.meter.work)
}

struct Meter<'a> {
    work: usize,
    next_look: usize,
    most_work: usize,
    budget: &'a Budget,
}

impl Meter<'_> {
    /// `None` when it is time to give up.
    #[inline]
    fn count(&mut self, work: usize) -> Option<()> {
        self.work += work;
        if self.work >= self.next_look {
            self.next_look = self.work + CLOCK_PERIOD;
            return (self.work <= self.most_work && !self.budget.is_spent()).then_some(());
        }
        Some(())
    }
}

/// Its methods return `None` on giving up.
struct Sweep<'a> {
    step: Step<'a>,
    current: States,
    children: States,
    /// The states that have reached the next step.
    ahead: States,
    bench: Bench,
    /// The flexible jobs that may start in this step.
    waiting: Vec<usize>,
    /// Only with phantoms.
    horizons: Option<Vec<u32>>,
    meter: Meter<'a>,
}

impl Sweep<'_> {
    fn cross_all(&mut self) -> Option<()> {
        let (jobs, points) = (&self.step.problem.jobs, &self.step.grid.points);
        let mut from = 0;
        for released in jobs.chunk_by(|a, b| a.first == b.first) {
            let to = from + released.len();
            self.cross(from..to, jobs.get(to).map_or(points[points.len() - 1], |job| job.first))?;
            if let Some(horizons) = &self.horizons {
                self.raise_phantom(horizons[to - 1]);
            }
            from = to;
        }
        Some(())
    }

    fn take_dropped(&mut self) -> Option<i64> {
        let sets = [&mut self.current, &mut self.children, &mut self.ahead];
        sets.into_iter().map(States::take_dropped).min().filter(|&loss| loss <= self.step.allowance)
    }

    fn raise_phantom(&mut self, horizon: u32) {
        let Some(loss) = self.take_dropped() else { return };
        let mut done = vec![0; self.step.claims.words];
        self.step.claims.live().for_each(|claim| claim.bit.flip(&mut done));
        let grace = if horizon as usize > self.step.next.point { horizon } else { 0 };
        self.current.insert(State { busy: &[], done: &done, grace, loss, choices: Link::NONE });
    }

    /// Takes every state from the release of some jobs up to `next`.
    fn cross(&mut self, released: Range<usize>, next: i64) -> Option<()> {
        let problem = self.step.problem;
        released.clone().for_each(|job| self.step.claims.release(job));
        let (mut fixed, flexible): (Vec<usize>, Vec<usize>) =
            released.partition(|&job| problem.jobs[job].is_fixed());
        self.waiting.extend(flexible);
        self.step.begin(next, self.waiting.iter().any(|&job| problem.jobs[job].last >= next));
        self.meter.count(self.step.claims.live().len() + problem.pool_count())?;
        // Deciding the clearest cases first keeps the beam from filling with plans that have no room for them.
        fixed.sort_by_key(|&job| {
            (!problem.jobs[job].required, std::cmp::Reverse(self.step.appraisal.worths[job]))
        });
        for job in fixed {
            self.decide(job)?;
        }
        while self.current.len() > 0 {
            self.wait_or_start()?;
        }
        swap(&mut self.current, &mut self.ahead);
        self.current.trim();
        self.step.claims.arrive(next);
        self.waiting.retain(|&job| problem.jobs[job].last >= next);
        Some(())
    }

    /// Takes or leaves a job that can only start now.
    fn decide(&mut self, job: usize) -> Option<()> {
        for state in self.current.iter() {
            self.step.start(state, job, &mut self.bench, &mut self.children);
            self.meter.count((2 + state.busy.len() / 4) * std::mem::take(&mut self.bench.tries))?;
        }
        if self.step.problem.jobs[job].required {
            swap(&mut self.current, &mut self.children);
        } else {
            let is_last_chance = self.step.claims.of(job).is_none();
            self.current.charge(if is_last_chance { self.step.appraisal.worths[job] } else { 0 });
            for child in self.children.iter() {
                if self.current.admits(child.loss) {
                    self.current.insert(child);
                }
            }
        }
        self.meter.count(2 * self.children.bulk())?;
        self.tidy()
    }

    /// Sends each state on to the next step, and replaces it by those that start one more flexible job.
    fn wait_or_start(&mut self) -> Option<()> {
        for state in self.current.iter() {
            self.step.wait(state, &mut self.bench, &mut self.ahead);
            for &job in &self.waiting {
                self.step.start(state, job, &mut self.bench, &mut self.children);
            }
            let tries = std::mem::take(&mut self.bench.tries);
            self.meter.count(
                4 + state.busy.len() + self.step.claims.live().len() + tries * (2 + state.busy.len() / 4),
            )?;
        }
        self.meter.count(self.children.bulk())?;
        swap(&mut self.current, &mut self.children);
        self.tidy()
    }

    fn tidy(&mut self) -> Option<()> {
        self.children.clear();
        self.current.trim();
        if self.bench.trail.is_due() {
            self.bench.trail.collect(self.current.links().chain(self.ahead.links()).collect());
        }
        (self.bench.trail.len() <= MOST_LINKS).then_some(())
    }

    fn finding(&mut self) -> Finding {
        let (problem, appraisal) = (self.step.problem, self.step.appraisal);
        let missed = self.take_dropped().map(|loss| appraisal.bound(loss));
        let Some(last) = self.current.iter().min_by_key(|state| state.loss) else {
            return Finding { best: None, bound: missed };
        };
        let best = Draft::new(problem, self.bench.trail.follow(last.choices).collect());
        if self.horizons.is_none() {
            return Finding { bound: missed.max(Some(best.total())), best: Some(best) };
        }
        // What descends from a phantom lacks the jobs that came before it.
        let is_whole =
            (0..).zip(&problem.jobs).all(|(index, job)| !job.required || !best.run_of(index).is_empty());
        Finding { best: is_whole.then_some(best), bound: missed.max(Some(appraisal.bound(last.loss))) }
    }
}
