//! The integer programme of one window of time, with the rest either held or priced.

use std::ops::Range;

use super::super::grid::Grid;
use super::super::problem::{Draft, Problem};
use super::super::tariff::Appraisal;
use super::choices::{Choices, Usage};
use super::matrix::{Goal, Matrix};
use super::rows::Rows;
use super::{Money, solver};
use crate::limits::Budget;

/// What HiGHS may spend on one window.
const WORK: usize = 1 << 24;

/// Some points of the grid, and the jobs that are decided with them. A group is in it whole or not at all.
pub struct Window {
    pub points: Range<u32>,
    pub jobs: Vec<u32>,
    /// What the plan in hand loses on these jobs and points.
    pub loss: i64,
}

/// A way to run the window's jobs around the `held` units, in the hope that it earns `target`.
/// It is for the caller to check.
pub fn fill(
    problem: &Problem,
    grid: &Grid,
    appraisal: &Appraisal,
    window: &Window,
    held: Vec<Usage>,
    target: i64,
    budget: &Budget,
) -> Option<Draft> {
    let mut choices = Choices::among(problem, grid, appraisal, &window.jobs, window.loss, budget)?;
    choices.settled.extend(held);
    let (rows, money) = (Rows::new(problem, &choices)?, Money::new(&choices));
    let mut values = Vec::new();
    if !choices.columns.is_empty() {
        let matrix = Matrix::priced(&choices, &rows, &appraisal.tariff, money.unit());
        let goal = Goal::whole(money.least(target), Some(WORK), &matrix);
        let answer = solver::solve(matrix, goal, budget)?;
        values = Some(answer.values).filter(|values| !values.is_empty())?;
    }
    Some(Draft::new(problem, choices.shares(problem, grid, &values)))
}

/// The least that any plan loses on the window's jobs and points. Every job that can reach into it must be
/// among them. `None` if HiGHS cannot tell, or the prices are too large to believe it.
///
/// The answers for `count` windows together fall short by less than the smallest unit of money.
pub fn least_loss(
    problem: &Problem,
    grid: &Grid,
    appraisal: &Appraisal,
    window: &Window,
    count: usize,
    budget: &Budget,
) -> Option<i64> {
    let tariff = &appraisal.tariff;
    let mut choices = Choices::among(problem, grid, appraisal, &window.jobs, window.loss, budget)?;
    // Cuts a usage down to the window, and says what the rest of it costs.
    let clip = |usage: &mut Usage| {
        let whole = tariff.between(usage.pool, usage.from..usage.to);
        let inside = |point: u32| point.clamp(window.points.start, window.points.end);
        (usage.from, usage.to) = (inside(usage.from), inside(usage.to));
        (whole - tariff.between(usage.pool, usage.from..usage.to)) * i64::from(usage.units)
    };
    let settled: i128 = choices.settled.iter_mut().map(clip).map(i128::from).sum();
    let outside: Vec<i64> =
        choices.columns.iter_mut().map(|column| column.usage.as_mut().map_or(0, clip)).collect();
    let (rows, money) = (Rows::new(problem, &choices)?, Money::new(&choices));
    if money.doubt > 0.0 || choices.columns.is_empty() {
        return None;
    }
    let unit = money.unit() * tariff.scale as f64;
    let mut matrix = Matrix::priced(&choices, &rows, tariff, money.unit());
    matrix.variables.iter_mut().zip(outside).for_each(|(variable, cost)| variable.gain -= cost as f64 / unit);

    let time = (0..)
        .zip(&problem.pools.capacity)
        .map(|(pool, &units)| tariff.between(pool, window.points.clone()) * i64::from(units));
    let worths = window.jobs.iter().map(|&job| appraisal.worths[job as usize]);
    let ideal: i128 = time.chain(worths).map(i128::from).sum();
    // The loss is this, less the objective.
    let at_stake = (ideal + settled - i128::from(choices.base) * i128::from(tariff.scale)) as f64;
    let doubt = (0.4 / count as f64).max(1e-3) * tariff.scale as f64;
    let goal = Goal::whole((at_stake - window.loss as f64 + doubt) / unit, Some(WORK), &matrix);
    let loss = at_stake - solver::solve(matrix, goal, budget)?.bound * unit - doubt;
    Some((loss as i64).clamp(0, window.loss))
}
