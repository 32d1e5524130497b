//! Finds the most profitable orders to fill, and proves it.
//!
//! The problem holds the knapsack, so it is NP-hard. A convex [`relaxation`] suggests [`prices`] that
//! bound it tightly, an [`outlook`] adds what whole orders must lose, and a [`sweep`] over the orders
//! explores only the plans that those leave hope for. Sweeps grow wider until one drops nothing that
//! could win. Where one order or the number of upgrades keeps the bound loose, or the widest sweep is
//! not enough, the problem is split in two.
//!
//! Invariant: every choice that beats the best so far lies in some open branch, under its bound.
//! Work is handed out in rounds that depend on neither the clock nor the number of threads, so a
//! finished search always gives the same choice.

mod barrier;
mod beam;
mod branch;
mod envelope;
mod exchange;
mod fork;
mod greedy;
mod label;
mod losses;
mod moment;
mod outlook;
mod prices;
mod problem;
mod relaxation;
mod sweep;
#[cfg(test)]
mod tests;
mod trail;

use std::cmp::Reverse;

use rayon::prelude::*;

use self::branch::Branch;
use self::prices::Prices;
pub(super) use self::problem::{Choice, Item, Problem};
use crate::Progress;
use crate::limits::Budget;

const FIRST_WIDTH: usize = 8;
const WIDENING: usize = 4;

/// The most labels that one sweep keeps. This is what bounds the memory.
const MAX_WIDTH: usize = 1 << 19;

/// Sweeps run side by side while their widths add up to no more than this. Wider ones share out
/// their own labels.
const BATCH_WIDTH: usize = 1 << 15;

/// Up to this width, sweeping again is cheaper than anything cleverer.
const QUICK_WIDTH: usize = 128;

/// How many exchanges are tried side by side.
const EXCHANGES: u64 = 4;

/// An exchange lists up to 2 to this power ways, twice.
const MAX_EXCHANGE_HALF: usize = 19;

/// How far a search goes, if there is time.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Effort {
    /// Only narrow sweeps.
    Quick,
    Proof,
}

/// The best choice that a search came to.
pub(super) struct Found {
    pub best: Choice,
    /// No choice earns more.
    pub bound: i64,
}

/// Searches, starting from the orders of `hint`, which ascend, if they can still be filled.
pub(super) fn search(problem: &Problem, hint: &[usize], effort: Effort, budget: &Budget) -> Found {
    Search::new(problem, hint, MAX_WIDTH, budget).run(effort)
}

/// For each open item: its order, and a bound on the choices that give it the other fate than `choice`
/// does. One relaxation serves for all.
pub(super) fn bounds_if_reversed(problem: &Problem, choice: &Choice, budget: &Budget) -> Vec<(usize, i64)> {
    let prices = Prices::find(problem, choice.total, budget);
    // A choice with more upgrades than the problem allows earns less than this one.
    let bare = problem.bare_choice().total;
    let taken = problem.taken(&choice.orders);
    let bound = |item: usize| {
        let regret = if taken[item] == prices.advise(problem, item) { prices.margins[item].abs() } else { 0 };
        (problem.items[item].order, prices.floor(prices.above(0) - regret).max(bare))
    };
    (0..taken.len()).filter(|&item| !problem.items[item].required).map(bound).collect()
}

struct Search<'a> {
    budget: &'a Budget,
    max_width: usize,
    grain: i64,
    best: Choice,
    open: Vec<Branch>,
    exchanges: u64,
}

impl<'a> Search<'a> {
    fn new(root: &Problem, hint: &[usize], max_width: usize, budget: &'a Budget) -> Self {
        let best = root.bare_choice();
        let mut search =
            Self { budget, max_width, grain: root.grain(), best, open: Vec::new(), exchanges: 0 };
        search.offer(root.choice(&root.taken(hint)));
        search.offer(greedy::first_choice(root, budget));
        let bound = root.items.iter().map(|item| item.price).sum();
        budget.report(Progress::Searching { total: Some(search.best.total), bound });
        let width = FIRST_WIDTH.min(max_width);
        search.open.push(Branch::new(root.clone(), bound, width, search.target(), budget));
        search
    }

    fn run(mut self, effort: Effort) -> Found {
        loop {
            let target = self.target();
            self.open.retain(|branch| branch.bound >= target);
            self.open.sort_by_key(|branch| (branch.width, Reverse(branch.bound)));
            let bound = self.bound();
            self.budget.report(Progress::Searching { total: Some(self.best.total), bound });
            let allowed = |&width: &usize| effort == Effort::Proof || width <= QUICK_WIDTH;
            match self.open.first().map(|branch| branch.width).filter(allowed) {
                Some(width) if !self.budget.is_spent() => self.round(width),
                _ => return Found { best: self.best, bound },
            }
        }
    }

    /// The least total that would be an improvement.
    fn target(&self) -> i64 {
        self.best.total + self.grain
    }

    /// The highest total that is still possible.
    fn bound(&self) -> i64 {
        let bound = self.open.iter().map(|branch| branch.bound).fold(self.best.total, i64::max);
        bound - (bound - self.best.total) % self.grain
    }

    fn offer(&mut self, choice: Option<Choice>) {
        if let Some(choice) = choice.filter(|choice| choice.total > self.best.total) {
            self.best = choice;
        }
    }

    /// Sweeps the first open branches, which have this width, and prepares the next round for them.
    fn round(&mut self, width: usize) {
        let alike = self.open.iter().take_while(|branch| branch.width == width).count();
        let mut batch: Vec<Branch> = self.open.drain(..alike.min((BATCH_WIDTH / width).max(1))).collect();
        if width > QUICK_WIDTH {
            self.exchange(&batch[0]);
        }
        let (target, budget) = (self.target(), self.budget);
        let sweep = |branch: &Branch| sweep::sweep(&branch.problem, &branch.prices, target, width, budget);
        let results: Vec<_> = batch.par_iter().map(sweep).collect();
        for (branch, swept) in batch.iter_mut().zip(results) {
            if let Some(swept) = swept {
                branch.bound = branch.bound.min(swept.ceiling);
                branch.work = swept.work;
                self.offer(swept.best);
            }
        }
        batch.retain(|branch| branch.bound >= self.target());
        let next: Vec<Branch> =
            batch.into_par_iter().flat_map_iter(|branch| self.follow_up(branch, target)).collect();
        self.open.extend(next);
    }

    /// Tries exchanges that cost about as much as the branch's next sweep, for as long as they help.
    fn exchange(&mut self, branch: &Branch) {
        let half = (branch.width.ilog2() as usize + 4).min(MAX_EXCHANGE_HALF);
        while branch.bound >= self.target() && !self.budget.is_spent() {
            let (before, seeds) = (self.best.total, self.exchanges..self.exchanges + EXCHANGES);
            self.exchanges = seeds.end;
            let exchange = |seed| exchange::exchange(&branch.problem, &branch.prices, &self.best, half, seed);
            let choices: Vec<_> = seeds.into_par_iter().map(exchange).collect();
            choices.into_iter().for_each(|choice| self.offer(choice));
            if self.best.total == before {
                break;
            }
        }
    }

    /// What takes the place of a branch that its sweep for `old_target` has not closed.
    fn follow_up(&self, branch: Branch, old_target: i64) -> Vec<Branch> {
        // A much higher target sharpens the outlook, so the same width may do now.
        if branch.prices.above(self.target()) < branch.prices.above(old_target) / 2 {
            return vec![branch];
        }
        let halves = branch.split(self.target(), branch.width >= self.max_width, self.budget);
        halves.unwrap_or_else(|| vec![Branch { width: branch.width * WIDENING, ..branch }])
    }
}
