//! Brings a label up to the next delivery, and bounds what its plans can still earn.
//!
//! Stock and bound are both concave in the number of upgrades, so the plans of a label that deliver,
//! and those that may reach the target, are one range each. Cost: O(log upgrades) for each label.

use super::label::Label;
use super::losses::Losses;
use super::prices::{Future, IMPOSSIBLE, Prices, best_margin};
use super::problem::Problem;
use crate::production::concave::{Parabola, last_holding};

/// A moment just after an order has been decided: all that is needed to judge a label then.
pub struct Moment<'a> {
    pub problem: &'a Problem,
    pub prices: &'a Prices,
    /// The time at which labels were last brought up to date.
    before: i64,
    pub now: i64,
    /// The price of the goods in stock.
    price: i128,
    /// The most that undecided orders earn above the price of their goods.
    orders: i128,
    /// The sum of their prices.
    unsold: i64,
    /// The sum of the prices of those that it is advised to take.
    advised: i64,
    future: Future,
    losses: &'a Losses,
    /// Plans that cannot earn this much are dropped.
    pub target: i64,
}

impl<'a> Moment<'a> {
    /// Before the first period, with every order undecided.
    pub fn opening(problem: &'a Problem, prices: &'a Prices, losses: &'a Losses, target: i64) -> Self {
        let (mut unsold, mut advised) = (0, 0);
        for (index, item) in problem.items.iter().enumerate() {
            unsold += item.price;
            advised += if prices.advise(problem, index) { item.price } else { 0 };
        }
        let (future, orders) = (prices.futures[0], prices.orders);
        let price = future.price;
        Self { problem, prices, before: 0, now: 0, price, orders, unsold, advised, future, losses, target }
    }

    /// Takes the item at `index` out of the undecided ones.
    pub fn count_out(&mut self, index: usize) {
        let item = &self.problem.items[index];
        self.orders -= best_margin(item, self.prices.margins[index]);
        self.unsold -= item.price;
        self.advised -= if self.prices.advise(self.problem, index) { item.price } else { 0 };
    }

    /// Moves on to just after `item`, which is due at the end of `stage`.
    pub fn move_to(&mut self, stage: usize, item: usize, losses: &'a Losses) {
        let is_last = item + 1 == self.problem.stages[stage].items.end;
        (self.before, self.now) = (self.now, self.problem.items[item].due);
        self.future = self.prices.futures[stage + 1];
        self.price = self.prices.futures[stage + usize::from(is_last)].price;
        self.losses = losses;
    }

    /// Adds to `survivors` what is left of a label whose deliveries up to now have been taken out.
    #[inline]
    pub fn advance(&self, label: Label, survivors: &mut Vec<Label>) {
        let (ladder, limit) = (&self.problem.ladder, self.problem.most_upgrades);
        let reachable = limit.min(self.now - label.worked);
        let least = i64::from(label.least);
        let most = if label.is_upgrading(self.before) { reachable } else { label.most.into() };
        let delivers = |upgrades| label.stock(ladder, upgrades, self.now) >= 0;

        let next = reachable.min(most + 1);
        let (first_delivers, next_delivers) = (delivers(least), delivers(next));
        if first_delivers && next_delivers {
            return survivors.extend(self.promising(label, least, most));
        }
        let best = ladder.best_upgrades(least, most, self.now - label.worked);
        if !delivers(best) {
            return;
        }
        let least = last_holding(best, least, delivers);
        if next_delivers {
            return survivors.extend(self.promising(label, least, most));
        }
        let top = last_holding(best, most, delivers);
        if least < top {
            survivors.extend(self.promising(label, least, top - 1));
        }
        // The stock is less than the upgrade after `top` would lose, which is at most a period's goods.
        let resumed =
            Label { held: label.stock(ladder, top, self.now) as i64, worked: self.now - top, ..label };
        survivors.extend(self.promising(resumed, top, top));
    }

    /// The label narrowed to those of `least..=most` upgrades that might reach the target.
    #[inline]
    fn promising(&self, label: Label, least: i64, most: i64) -> Option<Label> {
        let (limit, shift) = (self.problem.most_upgrades, self.prices.shift);
        let target = i128::from(self.target) << shift;
        let base = (i128::from(label.revenue) << shift) + self.orders;
        let if_advised = i128::from(label.revenue + self.advised) << shift;
        let bound_at = |height: i128| height - self.losses.at(height - if_advised);

        let mut height = if most == limit { base + self.finished(&label) } else { IMPOSSIBLE };
        let mut kept = (bound_at(height) >= target).then_some((limit, limit));
        if least < limit {
            let (curve, most) = (self.unfinished(&label, base), most.min(limit - 1));
            let peak = curve.peak(least, most);
            let top = curve.at(peak);
            if bound_at(top) >= target {
                // The true bound rises with the height, so a plan that fails rules out all beyond it.
                let reaches = |upgrades| bound_at(curve.at(upgrades)) >= target;
                let most = if kept.is_some() { limit } else { last_holding(peak, most, reaches) };
                kept = Some((last_holding(peak, least, reaches), most));
                height = height.max(top);
            }
        }
        let (least, most) = kept?;
        let with_every_order = label.revenue + self.unsold - self.problem.ladder.cost * least;
        let bound = self.prices.floor(bound_at(height)).min(label.bound);
        (with_every_order.min(bound) >= self.target).then(|| Label {
            bound,
            height: self.prices.floor(height),
            ..label.with_upgrades(least, most)
        })
    }

    /// The worth of the stock and the plant, for the plan that can make no more upgrades.
    #[inline]
    fn finished(&self, label: &Label) -> i128 {
        let (ladder, upgrades) = (&self.problem.ladder, self.problem.most_upgrades);
        self.price * label.stock(ladder, upgrades, self.now)
            + self.future.periods * i128::from(ladder.rate(upgrades))
            - (i128::from(ladder.cost * upgrades) << self.prices.shift)
    }

    /// The bound of each of the other plans, by its number of upgrades.
    #[inline]
    fn unfinished(&self, label: &Label, base: i128) -> Parabola {
        let (rate, gain) = (i128::from(self.problem.ladder.first_rate), i128::from(self.problem.ladder.gain));
        let span = i128::from(self.now - label.worked);
        Parabola {
            at_zero: base + self.future.production + self.price * (i128::from(label.held) + rate * span),
            rise: self.price * (gain * (span - 1) - rate)
                + self.future.price * rate
                + self.future.per_upgrade,
            bend: gain * (2 * self.price - self.future.price),
        }
    }
}
