//! What one tariff says of every job at once: the most that a plan can earn with it, and without it.

use super::grid::Grid;
use super::problem::Problem;
use super::{haggle, linear};
use crate::limits::Budget;

const ROUNDS: u32 = 100;
/// A smaller problem is solved again for each job in less time than a linear programme would save.
const FEWEST_FOR_HIGHS: usize = 200;

/// Bounds on the plans that decide one job either way.
#[derive(Clone, Copy)]
pub struct Fates {
    pub accepted: i64,
    pub declined: i64,
}

/// By job, or empty if there is no time.
pub fn fates(problem: &Problem, budget: &Budget) -> Vec<Fates> {
    if problem.jobs.is_empty() || budget.is_spent() {
        return Vec::new();
    }
    let grid = Grid::new(problem);
    let Some(rough) = haggle::appraise(problem, &grid, ROUNDS, budget) else { return Vec::new() };
    let relaxed =
        (problem.jobs.len() >= FEWEST_FOR_HIGHS).then(|| linear::relax(problem, &grid, &rough, budget));
    let appraisal = relaxed.flatten().map(|(exact, _)| exact).filter(|exact| exact.is_tighter_than(&rough));
    let appraisal = appraisal.unwrap_or(rough);
    let of_job = |(job, leader): (usize, u32)| {
        let worth = appraisal.worths[leader as usize];
        let margin = appraisal.margins[grid.slots_of(job)].iter().max().map_or(worth, |&margin| margin);
        // Another job of its group may realise the same worth.
        let forgone = if problem.jobs[job].group.is_some() { 0 } else { worth.max(0) };
        Fates { accepted: appraisal.bound(worth - margin), declined: appraisal.bound(forgone) }
    };
    problem.leaders().into_iter().enumerate().map(of_job).collect()
}
