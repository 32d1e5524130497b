//! A true bound on every plan, from a price on goods that falls over time (Lagrangian relaxation).
//!
//! Stock is never negative, so adding each stage's stock times its drop in price can only raise a
//! plan's total. The sum then falls apart. Each order is worth its price less its goods, or nothing.
//! With `x` upgrades in a stage of `span` periods, `X` so far, and `F(X)` the sum of the rates before
//! each of them, the stage makes
//!
//! `(rate + gain·X)·span − gain·x(x + 1)/2 − F(X) + F(X − x)`
//!
//! and once an upgrade has a price too, every `x` and every `X` is maximised alone, on a parabola.
//!
//! This holds for any prices that do not rise. They are rounded to fixed point, and from there on all
//! is exact in 128 bits, so floating point can weaken the bound but never falsify it. Cost: O(orders).

use super::problem::{Item, Problem, Stage};
use super::relaxation::{Estimate, Relaxation};
use crate::limits::Budget;
use crate::production::concave::Parabola;

/// Fixed point is scaled so that no sum here exceeds 2 to this power by more than a small factor.
const BITS: f64 = 118.0;

/// Below any bound, with room left to add to it.
pub const IMPOSSIBLE: i128 = -(1 << 124);

const MAX_STEPS: usize = 200;
const DOUBTFUL_ITEMS: usize = 8;

/// What the time from the start of a stage onwards is worth, in fixed point.
#[derive(Clone, Copy, Debug, Default)]
pub struct Future {
    /// The price of goods during the stage.
    pub price: i128,
    /// The sum of that price over all the periods to come.
    pub periods: i128,
    /// With `X` upgrades made, production earns at most `price·F(X) + per_upgrade·X + production`, net
    /// of the cost of all upgrades.
    pub per_upgrade: i128,
    pub production: i128,
}

/// Prices for one problem, and the bound that they prove.
#[derive(Clone, Debug)]
pub struct Prices {
    /// Money is multiplied by 2 to this power.
    pub shift: u32,
    /// One for each stage, and one for after the last.
    pub futures: Vec<Future>,
    /// What each item earns above the price of its goods.
    pub margins: Vec<i128>,
    /// The most that all items together earn above the price of their goods.
    pub orders: i128,
    /// The number of upgrades that the relaxation would like.
    pub upgrades: f64,
    /// A few open items, starting with those that it least knows what to do with.
    pub doubtful: Vec<usize>,
    scaled_bound: i128,
}

impl Prices {
    /// The best prices that can be found in time. It stops early once no plan can reach `target`.
    pub fn find(problem: &Problem, target: i64, budget: &Budget) -> Self {
        let free: Vec<_> =
            problem.stages.iter().map(|_| Estimate { price_drop: 0.0, upgrades: 0.0 }).collect();
        let mut best = Self::exact(problem, &free, 0.0, 0);
        let mut relaxation = Relaxation::new(problem);
        let (mut checked_at, mut setbacks) = (f64::INFINITY, 0);
        for step in 1..=MAX_STEPS {
            if best.bound() < target || budget.is_spent() {
                break;
            }
            let gap = relaxation.step();
            let converged = gap < 0.01 || gap.is_nan();
            if gap < checked_at / 4.0 || converged || step % 8 == 0 {
                checked_at = gap;
                match Self::rounded(problem, &relaxation) {
                    Some(prices) if prices.is_below(&best) => best = prices,
                    _ => setbacks += usize::from(gap < best.money(best.scaled_bound).abs() * 1e-9),
                }
            }
            if converged || setbacks > 1 {
                break;
            }
        }
        let open = (0..problem.items.len()).filter(|&item| !problem.items[item].required);
        let mut doubts: Vec<(usize, f64)> = open.zip(relaxation.doubts()).collect();
        doubts.sort_by(|a, b| b.1.total_cmp(&a.1));
        Self { doubtful: doubts.iter().take(DOUBTFUL_ITEMS).map(|&(item, _)| item).collect(), ..best }
    }

    /// No choice of the problem earns more.
    pub fn bound(&self) -> i64 {
        self.floor(self.scaled_bound)
    }

    /// Whether these prices advise taking the item at `index`.
    pub fn advise(&self, problem: &Problem, index: usize) -> bool {
        problem.items[index].required || self.margins[index] > 0
    }

    /// How far the bound is above `total`, in fixed point.
    pub fn above(&self, total: i64) -> i128 {
        self.scaled_bound - (i128::from(total) << self.shift)
    }

    /// A fixed-point amount, rounded down to money.
    #[inline]
    pub fn floor(&self, amount: i128) -> i64 {
        (amount >> self.shift).clamp(i64::MIN.into(), i64::MAX.into()) as i64
    }

    /// A fixed-point amount, roughly, as money.
    pub fn money(&self, amount: i128) -> f64 {
        amount as f64 / (1_i128 << self.shift) as f64
    }

    fn is_below(&self, other: &Self) -> bool {
        let fraction = |prices: &Self| prices.money(prices.scaled_bound & ((1 << prices.shift) - 1));
        (self.bound(), fraction(self)) < (other.bound(), fraction(other))
    }

    /// `None` if the estimates are too wild for fixed point.
    fn rounded(problem: &Problem, relaxation: &Relaxation) -> Option<Self> {
        let (ladder, estimates, pressure) = (&problem.ladder, relaxation.estimates(), relaxation.pressure());
        let upgrades = problem.most_upgrades as f64 + 2.0;
        let rate = ladder.first_rate as f64 + ladder.gain as f64 * upgrades + 1.0;
        let goods = ladder.stock as f64 + problem.items.iter().map(|item| item.quantity as f64).sum::<f64>();
        let mut size = problem.items.iter().map(|item| (item.price as f64).abs()).sum::<f64>() + 1.0;
        size += (ladder.cost as f64 + pressure.abs()) * upgrades * estimates.len() as f64;
        let mut price = 0.0;
        for (stage, estimate) in problem.stages.iter().zip(&estimates).rev() {
            if !(estimate.price_drop >= 0.0 && (0.0..upgrades).contains(&estimate.upgrades)) {
                return None;
            }
            price += estimate.price_drop;
            size += price * (goods + rate * (stage.due as f64 + upgrades));
        }
        let spare_bits = BITS - (size * (estimates.len() + 1) as f64).log2();
        (spare_bits >= 0.0).then(|| Self::exact(problem, &estimates, pressure, spare_bits as u32))
    }

    fn exact(problem: &Problem, estimates: &[Estimate], pressure: f64, shift: u32) -> Self {
        let ladder = &problem.ladder;
        let futures = Backwards::new(problem, shift).futures(estimates, pressure);
        let mut margins = Vec::with_capacity(problem.items.len());
        for (stage, future) in problem.stages.iter().zip(&futures) {
            let margin =
                |item: &Item| (i128::from(item.price) << shift) - future.price * i128::from(item.quantity);
            margins.extend(problem.items[stage.items.clone()].iter().map(margin));
        }
        let orders =
            problem.items.iter().zip(&margins).map(|(item, &margin)| best_margin(item, margin)).sum();
        let scaled_bound = orders + futures[0].price * i128::from(ladder.stock) + futures[0].production;
        let upgrades = estimates.last().map_or(0.0, |last| last.upgrades);
        Self { shift, futures, margins, orders, upgrades, doubtful: Vec::new(), scaled_bound }
    }
}

/// The most that an item with this margin can add to the bound.
pub fn best_margin(item: &Item, margin: i128) -> i128 {
    if item.required { margin } else { margin.max(0) }
}

/// Prices production from the last stage back to the first.
struct Backwards<'a> {
    problem: &'a Problem,
    scale: f64,
    cost: i128,
}

impl<'a> Backwards<'a> {
    fn new(problem: &'a Problem, shift: u32) -> Self {
        let (scale, cost) = ((1_i128 << shift) as f64, i128::from(problem.ladder.cost) << shift);
        Self { problem, scale, cost }
    }

    fn futures(&self, estimates: &[Estimate], pressure: f64) -> Vec<Future> {
        let problem = self.problem;
        let mut future = Future { per_upgrade: -self.cost, ..Future::default() };
        let mut futures = vec![future];
        let (mut pressure, mut fewest) = (pressure, problem.fewest_upgrades);
        for (stage, estimate) in problem.stages.iter().zip(estimates).rev() {
            future = self.before(&future, stage, estimate, pressure, fewest);
            futures.push(future);
            (pressure, fewest) = (0.0, 0);
        }
        futures.reverse();
        futures
    }

    /// The future from the start of `stage`, by whose end there are at least `fewest` upgrades.
    fn before(
        &self,
        next: &Future,
        stage: &Stage,
        estimate: &Estimate,
        pressure: f64,
        fewest: i64,
    ) -> Future {
        let (rate, gain) = (self.problem.ladder.first_rate, self.problem.ladder.gain);
        let drop = (estimate.price_drop * self.scale) as i128;
        let price = next.price + drop;
        let periods = price * i128::from(stage.span);

        // An upgrade is priced so that the parabola for those so far peaks at the estimate.
        let last_rate = rate as f64 + gain as f64 * (estimate.upgrades - 0.5);
        let slope = (drop as f64 * last_rate + pressure * self.scale) as i128;
        let (rate, gain) = (i128::from(rate), i128::from(gain));
        let per_upgrade = next.per_upgrade + gain * periods - slope;
        let so_far = Parabola { at_zero: 0, rise: slope - drop * rate, bend: drop * gain };
        let within = Parabola { at_zero: 0, rise: per_upgrade - price * gain, bend: price * gain };
        let most = self.problem.most_upgrades;
        let upgrading = so_far.max(fewest, most.min(stage.due)) + within.max(0, most.min(stage.span));
        let production = next.production + rate * periods + upgrading;
        Future { price, periods: next.periods + periods, per_upgrade, production }
    }
}
