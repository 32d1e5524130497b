//! The problem as an integer programme, and what HiGHS makes of it.
//!
//! HiGHS computes in floating point. The prices of time that it finds are therefore only hints, from which
//! the bound is worked out afresh, and its plans are checked in whole numbers. The one thing taken on trust
//! is the bound of its branching, and that only while prices are small beside its tolerances.

mod choices;
#[cfg_attr(not(feature = "highs"), allow(dead_code, reason = "only HiGHS reads it all"))]
mod matrix;
mod rows;
#[cfg_attr(not(feature = "highs"), path = "no_solver.rs")]
mod solver;
mod window;

use self::choices::Choices;
pub use self::choices::Usage;
use self::matrix::{Goal, Matrix};
use self::rows::Rows;
pub use self::window::{Window, fill, least_loss};
use super::greedy;
use super::grid::Grid;
use super::problem::{Finding, Problem, Share, common_factor};
use super::tariff::{Appraisal, Tariff};
use crate::limits::Budget;

/// HiGHS is trusted to tell apart totals that differ by one, up to this price and this sum of prices.
const DEAREST_PRICE: i64 = 100_000_000;
const DEAREST_SUM: i64 = 100_000_000_000;
/// Beyond those, its bound is raised by this share of the sum: its own widest tolerance.
const TOLERANCE: f64 = 1e-6;

/// Lets jobs run in part. Returns the appraisal at the best prices of time, and the jobs that ran whole.
pub fn relax(
    problem: &Problem,
    grid: &Grid,
    appraisal: &Appraisal,
    budget: &Budget,
) -> Option<(Appraisal, Vec<Share>)> {
    let choices = Choices::new(problem, grid, appraisal, i64::MAX, budget)?;
    let rows = Rows::new(problem, &choices)?;
    let money = Money::new(&choices);
    let matrix =
        Matrix::chained(&choices, &rows, money.unit()).discounted(&rows, &appraisal.tariff, money.unit());
    let answer = solver::solve(matrix, Goal::Relaxation, budget)?;
    let rates = rows.rates(problem, grid, answer.reduced_costs.get(choices.columns.len()..)?, money.unit());
    let appraisal =
        Appraisal::new(problem, grid, &problem.leaders(), Tariff::new(problem, grid, &rates), budget)?;
    Some((appraisal, choices.shares(problem, grid, &answer.values)))
}

/// Searches among the choices that `appraisal` leaves open to a plan that earns `target` or more, with a
/// limited amount of `work` if one is given. The bound holds for such plans.
pub fn branch(
    problem: &Problem,
    grid: &Grid,
    appraisal: &Appraisal,
    target: i64,
    work: Option<usize>,
    budget: &Budget,
) -> Finding {
    let Some(choices) = Choices::new(problem, grid, appraisal, appraisal.allowance(target), budget) else {
        return Finding::unproven(None);
    };
    let Some(rows) = Rows::new(problem, &choices).filter(|_| !choices.is_impossible) else {
        return Finding::proven(None);
    };
    let plan = |values: &[f64]| greedy::checked(problem, &choices.shares(problem, grid, values), budget);
    if choices.columns.is_empty() {
        return Finding::proven(plan(&[]));
    }
    let money = Money::new(&choices);
    let stacked = Matrix::stacked(&choices, &rows, money.unit());
    let matrix = stacked.unwrap_or_else(|| Matrix::chained(&choices, &rows, money.unit()));
    let goal = Goal::whole(money.least(target), work, &matrix);
    let Some(answer) = solver::solve(matrix, goal, budget) else { return Finding::unproven(None) };
    let best = (!answer.values.is_empty()).then(|| plan(&answer.values)).flatten();
    Finding { best, bound: money.bound(answer.bound, target) }
}

/// How totals are put to HiGHS, and how far its answers are believed.
struct Money {
    /// What every plan earns outside the columns.
    base: i64,
    /// The greatest common factor of the columns' prices.
    factor: i64,
    /// How many of those make one for HiGHS. More than 1 only if prices are too large to trust.
    shrink: f64,
    /// How far, in factors, HiGHS may be out.
    doubt: f64,
}

impl Money {
    fn new(choices: &Choices) -> Self {
        let prices = || choices.columns.iter().map(|column| column.price.abs());
        let factor = prices().fold(0, common_factor).max(1);
        let (dearest, sum) = (prices().max().unwrap_or(0) / factor, choices.money / factor);
        let is_trusted = dearest <= DEAREST_PRICE && sum <= DEAREST_SUM;
        let shrink = (dearest as f64 / DEAREST_PRICE as f64).max(1.0);
        Self {
            base: choices.base,
            factor,
            shrink,
            doubt: if is_trusted { 0.0 } else { TOLERANCE * sum as f64 },
        }
    }

    /// The money that counts as one for HiGHS.
    fn unit(&self) -> f64 {
        self.factor as f64 * self.shrink
    }

    /// An objective that any plan which earns `target` is safely above.
    fn least(&self, target: i64) -> f64 {
        let factors = -(self.base - target).div_euclid(self.factor);
        (factors as f64 - 0.5 - self.doubt) / self.shrink
    }

    /// The most that a plan can earn if it reaches `target`, given HiGHS's bound.
    fn bound(&self, objective: f64, target: i64) -> Option<i64> {
        let factors = (objective * self.shrink + self.doubt + 0.25).floor();
        let bound = self.base.saturating_add((factors as i64).saturating_mul(self.factor));
        if objective.is_nan() { Some(i64::MAX) } else { (bound >= target).then_some(bound) }
    }
}
