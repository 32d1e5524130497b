//! A dynamic programme over the orders, by due period, that keeps only the labels worth keeping.
//!
//! A label goes if it cannot deliver, cannot reach the target, or is dominated. If more than `width`
//! are left, some more go, and the highest of their bounds is remembered.
//!
//! Invariant: if some choice reaches the target and beats that `ceiling`, a label leads to one as
//! good. Cost: O(width) for each order whose fate is in doubt or whose delivery may be tight, and O(1)
//! for any other. For one rate this is Nemhauser and Ullmann's list of knapsack states, with bounds.

use super::beam;
use super::fork::{Fork, Taken};
use super::label::Label;
use super::moment::Moment;
use super::outlook::Outlook;
use super::prices::Prices;
use super::problem::{Choice, Problem, Stage};
use super::trail::Trail;
use crate::limits::Budget;

/// The outlook's tables get this many cells for each label, which takes about as long as the labels do.
const CELLS_PER_LABEL: usize = 16;
const MAX_CELLS: usize = 1 << 17;

/// What a finished sweep shows.
pub struct Swept {
    /// The best choice that it found.
    pub best: Option<Choice>,
    /// Any choice that reaches the target and beats `best` earns at most this.
    pub ceiling: i64,
    /// How many labels it went through.
    pub work: usize,
}

/// Looks for the best choice that earns at least `target`. `None` if time ran out.
pub fn sweep(
    problem: &Problem,
    prices: &Prices,
    target: i64,
    width: usize,
    budget: &Budget,
) -> Option<Swept> {
    let outlook = Outlook::new(problem, prices, target, MAX_CELLS.min(width * CELLS_PER_LABEL), budget)?;
    let mut sweep = Sweep::new(Moment::opening(problem, prices, outlook.after(0), target), width);
    for (stage, Stage { items, .. }) in problem.stages.iter().enumerate() {
        for item in items.clone() {
            sweep.moment.count_out(item);
            if sweep.labels.is_empty() || sweep.pass_over(item) {
                continue;
            } else if budget.is_spent() {
                return None;
            }
            sweep.moment.move_to(stage, item, outlook.after(item));
            sweep.decide(item);
        }
    }
    Some(sweep.finish())
}

/// What holds for all labels at once.
struct Survey {
    /// No plan has less stock, nor would with its next upgrade. `None` if one is still upgrading.
    stock: Option<i128>,
    slowest_rate: i64,
    highest_bound: i64,
    greatest_height: i64,
    /// A label with a lower bound is not sure to stay.
    entry_bound: i64,
}

impl Survey {
    fn of(labels: &[Label], moment: &Moment, entry_bound: i64) -> Self {
        let (ladder, limit, now) = (&moment.problem.ladder, moment.problem.most_upgrades, moment.now);
        let (mut stock, mut fewest) = (Some(i128::MAX), limit);
        let (mut highest_bound, mut greatest_height) = (i64::MIN, i64::MIN);
        for label in labels {
            let (least, next) = (i64::from(label.least), limit.min(i64::from(label.most) + 1));
            let lowest = || label.stock(ladder, least, now).min(label.stock(ladder, next, now));
            stock = stock.filter(|_| next <= now - label.worked).map(|stock| stock.min(lowest()));
            fewest = fewest.min(least);
            highest_bound = highest_bound.max(label.bound);
            greatest_height = greatest_height.max(label.height);
        }
        Self { stock, slowest_rate: ladder.rate(fewest), highest_bound, greatest_height, entry_bound }
    }
}

struct Sweep<'a> {
    moment: Moment<'a>,
    width: usize,
    /// In falling order of revenue.
    labels: Vec<Label>,
    survey: Survey,
    /// Orders that every label takes, but that are not yet entered in them.
    pending: Taken,
    trail: Trail,
    ceiling: i64,
    work: usize,
}

impl<'a> Sweep<'a> {
    fn new(moment: Moment<'a>, width: usize) -> Self {
        let labels = vec![Label::opening(moment.problem.ladder.stock, moment.prices.bound())];
        let survey = Survey::of(&labels, &moment, moment.target);
        let (pending, trail) = (Taken::default(), Trail::new());
        Self { moment, width, labels, survey, pending, trail, ceiling: i64::MIN, work: 0 }
    }

    /// Whether the prices advise taking this item.
    fn advised(&self, item: usize) -> bool {
        self.moment.prices.advise(self.moment.problem, item)
    }

    /// The highest bound of a label that goes against the advice for this item.
    fn straying_bound(&self, item: usize) -> i64 {
        let prices = self.moment.prices;
        if self.moment.problem.items[item].required {
            return i64::MIN;
        }
        let regret = prices.floor(prices.margins[item].abs());
        self.survey.highest_bound.min(self.survey.greatest_height.saturating_sub(regret))
    }

    /// Follows the advice for an item without touching the labels, if that loses none of them.
    fn pass_over(&mut self, index: usize) -> bool {
        let (item, straying_bound) = (&self.moment.problem.items[index], self.straying_bound(index));
        if straying_bound >= self.survey.entry_bound {
            return false;
        }
        if self.advised(index) {
            let made = i128::from(self.survey.slowest_rate) * i128::from(item.due - self.moment.now);
            let quantity = self.pending.quantity + item.quantity;
            if self.survey.stock.is_none_or(|stock| stock + made < quantity.into()) {
                return false;
            }
            self.pending = Taken { quantity, price: self.pending.price + item.price };
        }
        self.ceiling = self.ceiling.max(straying_bound);
        true
    }

    /// Replaces each label by those that take the item and those that do not.
    fn decide(&mut self, index: usize) {
        let item = &self.moment.problem.items[index];
        let without = std::mem::take(&mut self.pending);
        let with = Taken { quantity: without.quantity + item.quantity, price: without.price + item.price };
        let (advised, other) = if self.advised(index) { (with, without) } else { (without, with) };
        let other = (self.straying_bound(index) >= self.moment.target).then_some(other);
        let regret = self.moment.prices.floor(self.moment.prices.margins[index].abs());
        self.labels = Fork { moment: &self.moment, labels: &self.labels, advised, other, regret }.survivors();
        self.work += self.labels.len();
        let mut entry_bound = self.moment.target;
        if let Some(cut) = beam::narrow(&mut self.labels, self.width) {
            (entry_bound, self.ceiling) = (cut.entry_bound, self.ceiling.max(cut.ceiling));
        }
        self.trail.record(index, &mut self.labels);
        self.survey = Survey::of(&self.labels, &self.moment, entry_bound);
    }

    fn finish(self) -> Swept {
        let problem = self.moment.problem;
        let total = |label: &&Label| label.revenue - problem.ladder.cost * i64::from(label.least);
        let best = self.labels.iter().max_by_key(total).map(|label| {
            let mut taken: Vec<bool> = (0..problem.items.len()).map(|item| self.advised(item)).collect();
            self.trail.items(label).for_each(|item| taken[item] = !taken[item]);
            problem.choice(&taken).expect("a label has made all its deliveries")
        });
        Swept { best, ceiling: self.ceiling, work: self.work }
    }
}
