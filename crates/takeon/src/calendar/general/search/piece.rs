//! The search for one piece of a problem: which method to try next, and what is known so far.

use std::ops::RangeInclusive;
use std::sync::atomic::{AtomicBool, Ordering};

use super::focus::Focus;
use super::grid::Grid;
use super::problem::{Draft, Finding, Problem, Share, common_factor};
use super::sweep::{self, Brief};
use super::tariff::{Appraisal, Tariff};
use super::{Effort, deadlines, easy, greedy, haggle, linear, overload, stretch, unpin};
use crate::limits::Budget;

#[derive(Clone, Copy, Debug)]
enum Rung {
    /// Solves the piece [without its pins](unpin), with this much effort.
    Unpin(Effort),
    /// Prices time with this many rounds of [haggling](haggle).
    Haggle(u32),
    /// Prices time with the linear programme, if it has no more than this many ways, and rounds its solution.
    Relax(usize),
    /// Widens the [sweep] for as long as one pass takes less than this much work.
    Sweep(usize),
    /// Mends the plan in [windows](Focus) that reach this many typical jobs past where it loses.
    Focus(f64),
    /// Tightens the bound in such windows.
    Confine(f64),
    /// Gives HiGHS this much work.
    Branch(usize),
    /// Solves each [stretch] of the plan again.
    Mend,
}

/// For pieces in which few jobs run at once, so that the sweep has few states.
const NARROW: [Rung; 12] = [
    Rung::Unpin(Effort::Glance),
    Rung::Haggle(40),
    Rung::Sweep(1 << 21),
    Rung::Haggle(400),
    Rung::Sweep(1 << 25),
    Rung::Unpin(Effort::Survey),
    Rung::Sweep(1 << 28),
    Rung::Branch(1 << 23),
    Rung::Sweep(1 << 30),
    Rung::Mend,
    Rung::Sweep(1 << 32),
    Rung::Mend,
];
/// For the others, whose linear programmes tend to be nearly whole.
const BROAD: [Rung; 15] = [
    Rung::Unpin(Effort::Glance),
    Rung::Haggle(250),
    Rung::Relax(200_000),
    Rung::Focus(1.5),
    Rung::Relax(usize::MAX),
    Rung::Focus(4.0),
    Rung::Confine(3.0),
    Rung::Unpin(Effort::Survey),
    Rung::Focus(8.0),
    Rung::Confine(8.0),
    Rung::Sweep(1 << 23),
    Rung::Branch(1 << 25),
    Rung::Mend,
    Rung::Sweep(1 << 28),
    Rung::Mend,
];
/// The most jobs that run at once in a narrow piece, on average.
const NARROW_DEPTH: f64 = 20.0;
const MOST_SWEPT_WAYS: usize = 1 << 21;
const LONG_KNAPSACK: usize = 1000;
const WIDEST: usize = 1 << 20;
/// A narrower sweep would be overrun by its phantoms, and two wider ones could fill the memory.
const PHANTOM_WIDTHS: RangeInclusive<usize> = 1 << 8..=1 << 16;

pub fn rungs(effort: Effort) -> usize {
    match effort {
        Effort::Glance => 3,
        Effort::Survey => 4,
        Effort::Proof => NARROW.len().max(BROAD.len()),
    }
}

pub struct Piece {
    /// Its prices are divided by their common `factor`, so that a bound is rounded down to a possible total.
    problem: Problem,
    factor: i64,
    /// What has been found by steps that are the same on every run.
    finding: Finding,
    /// What has been found against the clock. It never feeds a proof.
    spare: Option<Finding>,
    workings: Option<Box<Workings>>,
}

/// What an unsettled piece carries from rung to rung.
struct Workings {
    grid: Grid,
    appraisal: Appraisal,
    is_narrow: bool,
    is_relaxed: bool,
    /// The width of the last sweep, and the work that it took.
    swept: (usize, usize),
    /// How many passes of mending there have been.
    mended: u32,
}

impl Piece {
    /// Settles the piece if it has a method of its own, and otherwise makes a first plan.
    pub fn new(mut problem: Problem, hint: &[Share], budget: &Budget) -> Self {
        let factor = problem.jobs.iter().map(|job| job.price.abs()).fold(0, common_factor).max(1);
        problem.jobs.iter_mut().for_each(|job| job.price /= factor);
        let mut finding = Finding { best: None, bound: Some(problem.ceiling()) };
        if overload(&problem).is_some() {
            finding.bound = None;
        } else if easy::applies(&problem) {
            finding.absorb(easy::solve(&problem, budget));
        } else if deadlines::applies(&problem) {
            finding.absorb(deadlines::solve(&problem, budget));
        }
        if !finding.is_settled() {
            finding.absorb(Finding::unproven(greedy::start_from(&problem, hint, budget)));
        }
        Self { problem, factor, finding, spare: None, workings: None }
    }

    pub fn len(&self) -> usize {
        self.problem.jobs.len()
    }

    pub fn is_settled(&self) -> bool {
        self.finding.is_settled()
    }

    /// The total and the bound.
    pub fn score(&self) -> (Option<i64>, Option<i64>) {
        let finding = self.spare.as_ref().unwrap_or(&self.finding);
        [finding.total(), finding.bound].map(|amount| amount.map(|amount| amount * self.factor)).into()
    }

    /// The best plan, whose own total is still divided by the factor.
    pub fn into_plan(self) -> Option<Draft> {
        self.spare.unwrap_or(self.finding).best
    }

    pub fn climb(&mut self, rung: usize, budget: &Budget) {
        let Self { problem, finding, workings, .. } = self;
        if workings.is_none() && !budget.is_spent() {
            *workings = Workings::new(problem, finding, budget).map(Box::new);
        }
        let Some(at) = workings.as_mut().filter(|_| !budget.is_spent()) else { return };
        let Some(&step) = (if at.is_narrow { NARROW.get(rung) } else { BROAD.get(rung) }) else { return };
        match step {
            Rung::Unpin(effort) if unpin::applies(problem) => {
                finding.absorb(unpin::solve(problem, effort, budget))
            }
            Rung::Unpin(_) => {}
            Rung::Focus(margin) => Focus::new(problem, &at.grid, &at.appraisal, margin, budget).mend(finding),
            Rung::Confine(margin) => {
                Focus::new(problem, &at.grid, &at.appraisal, margin, budget).confine(finding)
            }
            Rung::Haggle(rounds) => {
                at.adopt(haggle::appraise(problem, &at.grid, rounds, budget), finding);
                // The narrowest sweep leaves a fair plan, should time run out in the linear programme.
                if !at.is_narrow && at.grid.ways(problem) <= MOST_SWEPT_WAYS {
                    at.sweep(problem, finding, 0, budget);
                }
            }
            Rung::Relax(most) if !at.is_relaxed && at.grid.ways(problem) <= most => {
                at.relax(problem, finding, budget)
            }
            Rung::Relax(_) => {}
            Rung::Sweep(work) => at.sweep(problem, finding, work, budget),
            Rung::Branch(_) if at.is_narrow && is_long_knapsack(problem, &at.grid) => {}
            Rung::Branch(work) => at.branch(problem, finding, Some(work), budget),
            Rung::Mend => {
                stretch::improve(problem, finding, at.mended, &|| budget.is_spent(), budget);
                at.mended += 1;
            }
        }
        if finding.is_settled() {
            *workings = None;
        }
    }

    /// Goes for the proof, while a second thread, if one is idle, goes on improving the plan.
    pub fn finish(&mut self, budget: &Budget) {
        let Some(at) = &mut self.workings else { return };
        let (problem, mut proof) = (&self.problem, self.finding.clone());
        let mut spare = self.spare.take().unwrap_or_else(|| self.finding.clone());
        let (is_proven, first_pass) = (AtomicBool::new(false), at.mended);
        let prove = || {
            at.branch(problem, &mut proof, None, budget);
            at.sweep(problem, &mut proof, usize::MAX, budget);
            is_proven.store(proof.is_settled(), Ordering::Relaxed);
        };
        let should_stop = || is_proven.load(Ordering::Relaxed) || budget.is_spent();
        let improve = || {
            for pass in (first_pass..stretch::PASSES).take_while(|_| !should_stop()) {
                stretch::improve(problem, &mut spare, pass, &should_stop, budget);
            }
        };
        rayon::join(prove, improve);
        if proof.is_settled() {
            (self.finding, self.workings) = (proof, None);
        } else {
            spare.absorb(proof);
            self.spare = Some(spare);
        }
    }
}

impl Workings {
    fn new(problem: &Problem, finding: &Finding, budget: &Budget) -> Option<Self> {
        let grid = Grid::new(problem);
        let appraisal =
            Appraisal::new(problem, &grid, &problem.leaders(), Tariff::new(problem, &grid, &[]), budget)?;
        let depth = finding.best.as_ref().map_or(0.0, |best| best.depth(problem));
        Some(Self {
            is_narrow: depth <= NARROW_DEPTH || !grid.is_exact,
            grid,
            appraisal,
            is_relaxed: false,
            swept: (1, 0),
            mended: 0,
        })
    }

    fn adopt(&mut self, appraisal: Option<Appraisal>, finding: &mut Finding) {
        if let Some(appraisal) = appraisal.filter(|appraisal| appraisal.is_tighter_than(&self.appraisal)) {
            finding.absorb(Finding { best: None, bound: Some(appraisal.bound(0)) });
            self.appraisal = appraisal;
        }
    }

    fn relax(&mut self, problem: &Problem, finding: &mut Finding, budget: &Budget) {
        self.is_relaxed = true;
        if let Some((appraisal, whole)) = linear::relax(problem, &self.grid, &self.appraisal, budget) {
            finding.absorb(Finding::unproven(greedy::checked(problem, &whole, budget)));
            self.adopt(Some(appraisal), finding);
        }
    }

    fn branch(&self, problem: &Problem, finding: &mut Finding, work: Option<usize>, budget: &Budget) {
        let target = target(problem, finding);
        finding.absorb(linear::branch(problem, &self.grid, &self.appraisal, target, work, budget));
    }

    fn sweep(&mut self, problem: &Problem, finding: &mut Finding, most_work: usize, budget: &Budget) {
        while !finding.is_settled()
            && self.swept.0 < WIDEST
            && self.swept.1 <= most_work / 4
            && !budget.is_spent()
        {
            let most_work = if self.swept.1 == 0 { usize::MAX } else { most_work.saturating_mul(2) };
            let brief = Brief {
                target: target(problem, finding),
                width: 4 * self.swept.0,
                most_work,
                has_phantoms: false,
            };
            let run = |brief| sweep::run(problem, &self.grid, &self.appraisal, brief, budget);
            let wants_bound =
                PHANTOM_WIDTHS.contains(&brief.width) && sweep::phantom::applies(problem, &self.grid);
            let ((found, work), bounded) = rayon::join(
                || run(brief),
                || wants_bound.then(|| run(Brief { has_phantoms: true, ..brief }).0),
            );
            [found].into_iter().chain(bounded).for_each(|found| finding.absorb(found));
            if !budget.is_spent() {
                self.swept = (brief.width, work);
            }
        }
    }
}

/// The least total that would be news.
fn target(problem: &Problem, finding: &Finding) -> i64 {
    finding.total().map_or(problem.floor(), |total| total + 1)
}

/// On these HiGHS spends long on its cuts alone, while a wider sweep gains steadily.
fn is_long_knapsack(problem: &Problem, grid: &Grid) -> bool {
    let parties = problem.jobs.iter().filter(|job| job.quantity > 1);
    parties.count() > LONG_KNAPSACK && sweep::phantom::applies(problem, grid)
}
