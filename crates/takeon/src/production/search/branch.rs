//! A part of the problem that may still hold a better choice, and how it is divided further.

use rayon::prelude::*;

use super::prices::Prices;
use super::problem::{Problem, Split};
use crate::limits::Budget;

/// One split is tried for each this many labels an item that the last sweep went through. That keeps
/// the time spent on splits in step with the time spent on sweeps.
const LABELS_PER_SPLIT: usize = 7;

/// The work of closing a branch is taken to grow as this power of its gap.
const STEEPNESS: i32 = 5;

/// An order or an upgrade is not worth a split if the gap is this many times its price.
const TRIFLE: i64 = 4;

pub struct Branch {
    pub problem: Problem,
    pub prices: Prices,
    /// None of its choices that reach the target earns more.
    pub bound: i64,
    /// The width of its next sweep.
    pub width: usize,
    /// How many labels its last sweep went through.
    pub work: usize,
}

impl Branch {
    /// Prices a problem that is known to be under `bound`.
    pub fn new(problem: Problem, bound: i64, width: usize, target: i64, budget: &Budget) -> Self {
        let prices = Prices::find(&problem, target, budget);
        Self { bound: bound.min(prices.bound()), problem, prices, width, work: 0 }
    }

    /// Branches that hold all of this one's choices that reach `target`, if they promise less work or
    /// it `must` be split.
    pub fn split(&self, target: i64, must: bool, budget: &Budget) -> Option<Vec<Self>> {
        let splits = self.splits_to_try(target, must);
        if splits.is_empty() && !must {
            return None;
        }
        let Some(core) = self.core(target) else { return Some(Vec::new()) };
        let (mut easiest, mut least_work) = (None, if must { f64::INFINITY } else { 1.0 });
        for split in splits {
            if budget.is_spent() || least_work < 0.5 {
                break;
            }
            let half = |problem| Self::new(problem, self.bound, self.width, target, budget);
            let halves: Vec<Self> = core.split(split).into_par_iter().map(half).collect();
            let work: f64 =
                halves.iter().map(|half| (half.gap(target) / self.gap(target)).powi(STEEPNESS)).sum();
            if work < least_work {
                (easiest, least_work) = (Some(halves), work);
            }
        }
        easiest
    }

    fn gap(&self, target: i64) -> f64 {
        (self.prices.money(self.prices.above(target)) + 1.0).max(0.0)
    }

    /// The problem with every item settled whose margin alone would put `target` out of reach.
    fn core(&self, target: i64) -> Option<Problem> {
        let gap = self.prices.above(target);
        self.problem.settle(|item| {
            Some(self.prices.margins[item]).filter(|margin| margin.abs() > gap).map(|margin| margin > 0)
        })
    }

    fn splits_to_try(&self, target: i64, must: bool) -> Vec<Split> {
        let Self { problem, prices, .. } = self;
        let tries = (self.work / (LABELS_PER_SPLIT * problem.items.len().max(1))).max(must.into());
        let matters = |price: i64| must || (tries > 0 && price > prices.floor(prices.above(target)) / TRIFLE);
        let items =
            prices.doubtful.iter().map(|&item| &problem.items[item]).filter(|item| matters(item.price));
        let mut splits: Vec<Split> = items.take(tries).map(|item| Split::Order(item.order)).collect();
        if problem.fewest_upgrades < problem.most_upgrades && matters(problem.ladder.cost) {
            let count = (prices.upgrades as i64).clamp(problem.fewest_upgrades, problem.most_upgrades - 1);
            splits.push(Split::Upgrades(count));
        }
        splits
    }
}
