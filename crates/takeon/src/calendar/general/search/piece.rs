//! The search for one piece of a problem: which method to try next, and what is known so far.

use std::sync::atomic::{AtomicBool, Ordering};

use super::grid::Grid;
use super::problem::{Finding, Problem, Share};
use super::sweep::{self, Brief};
use super::tariff::{Appraisal, Tariff};
use super::{Effort, deadlines, easy, greedy, haggle, linear, overload, stretch};
use crate::limits::Budget;

#[derive(Clone, Copy, Debug)]
enum Rung {
    /// Prices time with this many rounds of [haggling](haggle).
    Haggle(u32),
    /// Prices time with the linear programme, and rounds its solution.
    Relax,
    /// Widens the [sweep] for as long as one pass takes less than this much work.
    Sweep(usize),
    /// Gives HiGHS this much work.
    Branch(usize),
    /// Solves each [stretch] of the plan again.
    Mend,
}

/// For pieces in which few jobs run at once, so that the sweep has few states.
const NARROW: [Rung; 8] = [
    Rung::Haggle(40),
    Rung::Sweep(1 << 21),
    Rung::Haggle(400),
    Rung::Sweep(1 << 25),
    Rung::Sweep(1 << 28),
    Rung::Branch(1 << 23),
    Rung::Sweep(1 << 30),
    Rung::Sweep(1 << 32),
];
/// For the others, whose linear programmes tend to be nearly whole.
const BROAD: [Rung; 8] = [
    Rung::Haggle(40),
    Rung::Relax,
    Rung::Branch(1 << 25),
    Rung::Sweep(1 << 25),
    Rung::Mend,
    Rung::Sweep(1 << 28),
    Rung::Mend,
    Rung::Mend,
];
/// The most jobs that run at once in a narrow piece, on average.
const NARROW_DEPTH: f64 = 20.0;
const WIDEST: usize = 1 << 20;

pub fn rungs(effort: Effort) -> usize {
    match effort {
        Effort::Glance => 2,
        Effort::Proof => NARROW.len(),
    }
}

pub struct Piece {
    problem: Problem,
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
    /// The width of the last sweep, and the work that it took.
    swept: (usize, usize),
    /// How many passes of mending there have been.
    mended: u32,
}

impl Piece {
    /// Settles the piece if it has a method of its own, and otherwise makes a first plan.
    pub fn new(problem: Problem, hint: &[Share], budget: &Budget) -> Self {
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
        Self { problem, finding, spare: None, workings: None }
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
        (finding.total(), finding.bound)
    }

    pub fn into_finding(self) -> Finding {
        self.spare.unwrap_or(self.finding)
    }

    pub fn climb(&mut self, rung: usize, budget: &Budget) {
        let Self { problem, finding, workings, .. } = self;
        if workings.is_none() && !budget.is_spent() {
            *workings = Workings::new(problem, finding, budget).map(Box::new);
        }
        let Some(at) = workings.as_mut().filter(|_| !budget.is_spent()) else { return };
        let step = if at.is_narrow { NARROW[rung] } else { BROAD[rung] };
        match step {
            Rung::Haggle(rounds) => at.adopt(haggle::appraise(problem, &at.grid, rounds, budget), finding),
            Rung::Relax => at.relax(problem, finding, budget),
            Rung::Sweep(work) => at.sweep(problem, finding, work, budget),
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
        if let Some((appraisal, whole)) = linear::relax(problem, &self.grid, &self.appraisal, budget) {
            finding.absorb(Finding::unproven(greedy::checked(problem, &whole, budget)));
            self.adopt(Some(appraisal), finding);
        }
    }

    fn branch(&self, problem: &Problem, finding: &mut Finding, work: Option<usize>, budget: &Budget) {
        finding.absorb(linear::branch(
            problem,
            &self.grid,
            &self.appraisal,
            target(problem, finding),
            work,
            budget,
        ));
    }

    fn sweep(&mut self, problem: &Problem, finding: &mut Finding, most_work: usize, budget: &Budget) {
        while !finding.is_settled()
            && self.swept.0 < WIDEST
            && self.swept.1 <= most_work / 4
            && !budget.is_spent()
        {
            let most_work = if self.swept.1 == 0 { usize::MAX } else { most_work.saturating_mul(2) };
            let brief = Brief { target: target(problem, finding), width: 4 * self.swept.0, most_work };
            let (found, work) = sweep::run(problem, &self.grid, &self.appraisal, brief, budget);
            finding.absorb(found);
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
