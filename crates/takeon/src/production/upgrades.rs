//! Whether given deliveries can all be made, and with how few upgrades.
//!
//! Moving an upgrade earlier, past periods of production only, raises the stock at every later
//! time. So it is enough to try the schedule in which each upgrade comes as early as it can. A stack
//! builds it: upgrade in every period, and when a delivery falls short take back the latest upgrades,
//! which have not paid back yet, and resume them after it. If taking one back would lose goods, no
//! schedule makes that delivery. The fewest upgrades are a prefix of this schedule.
//!
//! Invariant: with the first `n` upgrades of the stack, for any `n` from `needed` up, every delivery
//! so far is made. Cost: O(log upgrades) for each delivery, amortised.

use std::ops::Range;

use super::concave::last_holding;
use super::ladder::Ladder;

/// The first period whose deliveries cannot be made, along with all earlier ones.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Shortfall {
    pub period: i64,
    pub missing: i64,
}

/// Upgrades in consecutive periods.
#[derive(Clone, Copy)]
struct Run {
    /// How many upgrades come before it.
    after: i64,
    /// How many periods of production come before it.
    worked: i64,
    /// The opening stock, plus all that those periods made.
    made: i128,
}

/// The earliest schedule of upgrades for some deliveries.
#[derive(Clone)]
pub(super) struct Upgrades<'a> {
    ladder: &'a Ladder,
    /// Never empty. The last run is still going on.
    runs: Vec<Run>,
    /// The sum of the deliveries so far.
    demand: i128,
    needed: i64,
    /// The run in which upgrade number `needed` falls.
    needed_run: usize,
}

impl<'a> Upgrades<'a> {
    /// Schedules upgrades for `deliveries`: pairs of a period and a quantity, ascending by period.
    pub fn plan(
        ladder: &'a Ladder,
        deliveries: impl IntoIterator<Item = (i64, i64)>,
    ) -> Result<Self, Shortfall> {
        let runs = vec![Run { after: 0, worked: 0, made: ladder.stock.into() }];
        Self { ladder, runs, demand: 0, needed: 0, needed_run: 0 }.then(deliveries)
    }

    /// Goes on to more deliveries, all later than those so far.
    pub fn then(mut self, deliveries: impl IntoIterator<Item = (i64, i64)>) -> Result<Self, Shortfall> {
        let mut deliveries = deliveries.into_iter().peekable();
        while let Some((period, quantity)) = deliveries.next() {
            self.demand += i128::from(quantity);
            if period < 0 {
                return Err(Shortfall { period, missing: quantity });
            } else if deliveries.peek().is_none_or(|next| next.0 > period) {
                self.take_back(period, self.demand)?;
                self.rely_on_enough(period, self.demand);
            }
        }
        Ok(self)
    }

    /// Drops the runs that have paid back, which no later delivery can move. The schedule is then
    /// cheap to copy, but serves only to test more deliveries.
    pub fn forget_settled_runs(&mut self) {
        self.runs.drain(..std::mem::take(&mut self.needed_run));
    }

    /// The fewest upgrades that make the deliveries.
    pub fn count(&self) -> i64 {
        self.needed
    }

    /// The periods of the first `count` upgrades. Any count from the fewest up makes the deliveries.
    pub fn periods(&self, count: i64) -> Vec<Range<i64>> {
        let runs = self.runs.iter().enumerate();
        runs.map(|(index, run)| run.worked + run.after..run.worked + self.last_of(index).min(count))
            .filter(|periods| !periods.is_empty())
            .collect()
    }

    /// The opening stock plus all that is made by `period`, with only the first `count` upgrades.
    pub fn supply_with(&self, count: i64, period: i64) -> i128 {
        let begun = self.runs.partition_point(|run| run.after < count && run.worked + run.after < period);
        let index = begun.saturating_sub(1);
        let run = self.runs[index];
        self.supply(run, count.min(self.last_of(index)).min(period - run.worked), period)
    }

    /// How many upgrades there are once the run at `index` has ended.
    fn last_of(&self, index: usize) -> i64 {
        self.runs.get(index + 1).map_or(self.ladder.steps, |next| next.after)
    }

    /// All goods by `period`, if upgrading stops for good within `run`, after `upgrades` in all.
    fn supply(&self, run: Run, upgrades: i64, period: i64) -> i128 {
        run.made + self.ladder.output(upgrades, period - run.worked)
    }

    /// Moves as few upgrades past `period` as will leave `demand` made by then.
    fn take_back(&mut self, period: i64, demand: i128) -> Result<(), Shortfall> {
        let mut index = self.runs.len() - 1;
        let mut most = self.ladder.steps.min(period - self.runs[index].worked);
        if self.supply(self.runs[index], most, period) >= demand {
            return Ok(());
        }
        loop {
            let run = self.runs[index];
            let best = self.ladder.best_upgrades(run.after, most, period - run.worked);
            let missing = demand - self.supply(run, best, period);
            if missing <= 0 {
                let after = last_holding(best, most, |upgrades| self.supply(run, upgrades, period) >= demand);
                self.runs.truncate(index + 1);
                self.runs.push(Run { after, worked: period - after, made: self.supply(run, after, period) });
                return Ok(());
            } else if best > run.after || index == 0 {
                return Err(Shortfall { period, missing: missing as i64 });
            }
            (index, most) = (index - 1, run.after);
        }
    }

    /// Raises `needed` until that many upgrades make `demand` by `period`.
    fn rely_on_enough(&mut self, period: i64, demand: i128) {
        loop {
            let run = self.runs[self.needed_run];
            if self.supply(run, self.needed, period) >= demand {
                return;
            }
            let best =
                self.ladder.best_upgrades(self.needed, self.last_of(self.needed_run), period - run.worked);
            if self.supply(run, best, period) >= demand {
                self.needed =
                    last_holding(best, self.needed, |count| self.supply(run, count, period) >= demand);
                return;
            }
            self.needed = self.last_of(self.needed_run);
            self.needed_run += 1;
        }
    }
}
