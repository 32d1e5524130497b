//! Break-even prices on one unit, from a sweep forwards and a sweep backwards.
//!
//! With `F(t)` the best total before `t` and `B(t)` the best from `t` on, the best plan that leaves
//! `[s, e)` free earns `F(s) + B(e)`. A plan without an accepted order either leaves that order's
//! first moment free or gives it to a declined order, so its best is the best of those cases.

use rayon::prelude::*;

use super::ranks::Ranks;
use crate::calendar::Plan;
use crate::calendar::packing::Spans;
use crate::calendar::packing::sweep::Staircase;
use crate::calendar::plan::FOREIGN_PLAN;
use crate::{Error, Swap};

pub(super) struct OneUnit {
    before: Staircase,
    after: Staircase,
    occupied: Vec<(i64, i64)>,
    shut_out: Vec<bool>,
    /// The plan's open orders, by time.
    accepted: Vec<usize>,
    accepted_starts: Ranks,
    accepted_ends: Vec<i64>,
    /// What the first so many of them earn.
    earned: Vec<i64>,
}

impl OneUnit {
    pub fn new(spans: &Spans, plan: &Plan) -> Result<Self, Error> {
        let shut_out = spans.shut_out_of_one_unit();
        let spans = Spans { left_out: &shut_out, ..*spans };
        let (before, after) = rayon::join(|| Staircase::forwards(&spans), || Staircase::backwards(&spans));
        let accepted: Vec<usize> = plan
            .schedule()
            .placements()
            .map(|placement| placement.order)
            .filter(|&o| spans.takes_part(o))
            .collect();
        let mut earned = vec![0];
        for &order in &accepted {
            earned.push(earned[earned.len() - 1] + spans.price[order]);
        }
        let accepted_starts: Vec<i64> = accepted.iter().map(|&order| spans.start[order]).collect();
        if earned[accepted.len()] != before.best() || !accepted_starts.is_sorted() {
            return Err(FOREIGN_PLAN);
        }
        let occupied = (0..spans.len()).into_par_iter().map(|span| spans.occupied(span)).collect();
        let accepted_ends = accepted.iter().map(|&order| spans.occupied(order).1).collect();
        let accepted_starts = Ranks::new(accepted_starts);
        Ok(Self { before, after, occupied, shut_out, accepted, accepted_starts, accepted_ends, earned })
    }

    /// What the other orders lose when `[start, end)` is kept free.
    #[inline]
    pub fn cost_of(&self, (start, end): (i64, i64)) -> i64 {
        self.before.best() - self.before.at(start).total - self.after.at(-end).total
    }

    /// By order. The value means nothing for an order that is shut out.
    pub fn break_even_prices(&self, spans: &Spans) -> Vec<i64> {
        let mut prices: Vec<i64> = self.occupied.par_iter().map(|&span| self.cost_of(span)).collect();
        let mut losses: Vec<i64> =
            self.accepted_starts.times().par_iter().map(|&start| self.cost_of((start, start + 1))).collect();
        let worst = losses.iter().copied().max().unwrap_or(0);
        let rival = |order: usize| {
            let loss = prices[order] - spans.price[order];
            if loss >= worst || self.shut_out.get(order) == Some(&true) {
                return None;
            }
            let (start, end) = self.occupied[order];
            let first = self.started_before(start);
            let is_accepted = self.accepted.get(first) == Some(&order);
            (!is_accepted).then(|| (first, self.started_before(end), loss))
        };
        let rivals: Vec<(usize, usize, i64)> = (0..spans.len()).into_par_iter().filter_map(rival).collect();
        lower_ranges(&mut losses, &rivals);
        for (&order, loss) in self.accepted.iter().zip(losses) {
            prices[order] = spans.price[order] - loss;
        }
        prices
    }

    /// How many accepted orders start before `time`.
    #[inline]
    fn started_before(&self, time: i64) -> usize {
        self.accepted_starts.count_before(time)
    }

    pub fn swap_for_order(&self, order: usize) -> Swap {
        let span = self.occupied[order];
        let is_accepted = self.accepted.get(self.started_before(span.0)) == Some(&order);
        if is_accepted { Swap::default() } else { self.swap_for(span) }
    }

    /// Follows the best plans on either side of `[start, end)` until the plan's own orders are as good.
    pub fn swap_for(&self, (mut start, mut end): (i64, i64)) -> Swap {
        let mut admits = Vec::new();
        let kept_before = loop {
            let started = self.started_before(start);
            let ended = started - usize::from(started > 0 && self.accepted_ends[started - 1] > start);
            let step = self.before.at(start);
            if step.total == self.earned[ended] {
                break ended;
            }
            admits.push(step.span as usize);
            start = self.occupied[step.span as usize].0;
        };
        let kept_from = loop {
            let (started, step) = (self.started_before(end), self.after.at(-end));
            if step.total == self.before.best() - self.earned[started] {
                break started;
            }
            admits.push(step.span as usize);
            end = self.occupied[step.span as usize].1;
        };
        let mut displaces = self.accepted[kept_before..kept_from].to_vec();
        displaces.sort_unstable();
        admits.sort_unstable();
        Swap { displaces, admits }
    }
}

/// Lowers `values[from..to]` to at most `limit`, for each `(from, to, limit)`, through a segment tree.
fn lower_ranges(values: &mut [i64], limits: &[(usize, usize, i64)]) {
    let leaves = values.len();
    let mut tree = vec![i64::MAX; leaves];
    tree.extend_from_slice(values);
    for &(from, to, limit) in limits {
        let (mut left, mut right) = (from + leaves, to + leaves);
        while left < right {
            // The two ends always lie inside the range, so they can be lowered whatever their parity.
            tree[left] = tree[left].min(limit);
            tree[right - 1] = tree[right - 1].min(limit);
            (left, right) = (left.div_ceil(2), right / 2);
        }
    }
    for node in 2..2 * leaves {
        tree[node] = tree[node].min(tree[node / 2]);
    }
    values.copy_from_slice(&tree[leaves..]);
}
