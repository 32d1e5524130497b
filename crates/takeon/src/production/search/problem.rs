//! A book as the search sees it: only the orders that could be in a best plan, by due period.

use std::ops::{Range, RangeInclusive};

use crate::production::ladder::Ladder;
use crate::production::upgrades::Upgrades;
use crate::production::{Book, Plant};
use crate::{Error, MAX_MONEY, Standing};

/// An order that could be in a best plan.
#[derive(Clone, Copy, Debug)]
pub struct Item {
    /// Its position in the book.
    pub order: usize,
    pub due: i64,
    pub quantity: i64,
    pub price: i64,
    pub required: bool,
}

/// Orders that can all be filled.
#[derive(Clone, Debug)]
pub struct Choice {
    /// Their positions in the book, ascending.
    pub orders: Vec<usize>,
    /// Their prices, less the cost of the fewest upgrades that fill them.
    pub total: i64,
}

/// A due period, with the periods that lead up to it from the one before.
#[derive(Clone, Debug)]
pub struct Stage {
    pub due: i64,
    pub span: i64,
    pub items: Range<usize>,
}

/// A way to divide a problem in two.
#[derive(Clone, Copy, Debug)]
pub enum Split {
    /// The choices that need at most this many upgrades, and those that need more.
    Upgrades(i64),
    /// The choices that take the order at this position, and those that do not.
    Order(usize),
}

/// Items whose required ones can all be filled, and a range for the number of upgrades.
#[derive(Clone, Debug)]
pub struct Problem {
    pub(in crate::production) ladder: Ladder,
    /// Ascending by due period; within a period, the largest first.
    pub items: Vec<Item>,
    pub stages: Vec<Stage>,
    pub fewest_upgrades: i64,
    pub most_upgrades: i64,
}

impl Problem {
    /// `None` if the commitments cannot all be kept.
    pub fn new(book: &Book, plant: &Plant) -> Result<Option<Self>, Error> {
        let ladder = Ladder::new(plant, book.goods());
        let mut items = Vec::new();
        for (position, order) in book.orders().enumerate() {
            let (due, quantity, price) = (order.due, order.quantity, order.price);
            let committed = order.standing == Standing::Committed;
            if committed || (order.standing == Standing::Open && price > 0 && ladder.can_make(due, quantity))
            {
                items.push(Item {
                    order: position,
                    due,
                    quantity,
                    price,
                    required: committed || quantity == 0,
                });
            }
        }
        items.sort_unstable_by_key(|item| (item.due, -item.quantity, item.order));
        let Some(mut problem) = Self::of(ladder, items, 0..=ladder.steps) else { return Ok(None) };
        if problem.fewest_upgrades.checked_mul(ladder.cost).is_none_or(|cost| cost > MAX_MONEY) {
            return Err(Error::Overflow("the cost of the upgrades is"));
        }
        let at_stake: i64 = problem.items.iter().filter(|item| !item.required).map(|item| item.price).sum();
        if let Some(affordable) = at_stake.checked_div(ladder.cost) {
            problem.most_upgrades = problem.most_upgrades.min(problem.fewest_upgrades + affordable);
        }
        Ok(Some(problem))
    }

    /// `None` if the required items cannot be filled, or no choice needs a number of upgrades in this range.
    fn of(ladder: Ladder, items: Vec<Item>, upgrades: RangeInclusive<i64>) -> Option<Self> {
        let mut stages: Vec<Stage> = Vec::new();
        for together in items.chunk_by(|a, b| a.due == b.due) {
            let (before, first) = stages.last().map_or((0, 0), |stage| (stage.due, stage.items.end));
            let due = together[0].due;
            stages.push(Stage { due, span: due - before, items: first..first + together.len() });
        }
        let most_upgrades = ladder.best_upgrades(0, *upgrades.end(), items.last().map_or(0, |item| item.due));
        let mut problem = Self { ladder, items, stages, fewest_upgrades: 0, most_upgrades };
        problem.fewest_upgrades = problem.schedule(&problem.required())?.count().max(*upgrades.start());
        (problem.fewest_upgrades <= most_upgrades).then_some(problem)
    }

    /// Problems that hold all of this one's choices between them.
    pub fn split(&self, split: Split) -> Vec<Self> {
        let halves = match split {
            Split::Upgrades(count) => {
                let (fewest, most) = (self.fewest_upgrades, self.most_upgrades);
                let ranges = [fewest..=most.min(count), fewest.max(count + 1)..=most];
                ranges.map(|upgrades| Self::of(self.ladder, self.items.clone(), upgrades))
            }
            Split::Order(order) if self.items.iter().any(|item| item.order == order && !item.required) => {
                [true, false]
                    .map(|fate| self.settle(|item| (self.items[item].order == order).then_some(fate)))
            }
            Split::Order(_) => [Some(self.clone()), None],
        };
        halves.into_iter().flatten().collect()
    }

    /// The problem that takes each open item whose `fate` is true, and lacks each whose fate is false.
    pub fn settle(&self, fate: impl Fn(usize) -> Option<bool>) -> Option<Self> {
        let items = self.items.iter().enumerate().filter_map(|(index, &item)| match fate(index) {
            Some(taken) if !item.required => taken.then_some(Item { required: true, ..item }),
            _ => Some(item),
        });
        Self::of(self.ladder, items.collect(), self.fewest_upgrades..=self.most_upgrades)
    }

    /// Any two choices' totals differ by a multiple of this.
    pub fn grain(&self) -> i64 {
        let cost = if self.most_upgrades > 0 { self.ladder.cost } else { 0 };
        self.items
            .iter()
            .filter(|item| !item.required)
            .map(|item| item.price)
            .fold(cost, common_factor)
            .max(1)
    }

    /// For each item, whether it is required.
    pub fn required(&self) -> Vec<bool> {
        self.items.iter().map(|item| item.required).collect()
    }

    fn chosen<'a>(&'a self, taken: &'a [bool]) -> impl Iterator<Item = &'a Item> {
        self.items.iter().zip(taken).filter_map(|(item, &taken)| taken.then_some(item))
    }

    /// The earliest upgrades that fill the `taken` items, if any do.
    pub(super) fn schedule(&self, taken: &[bool]) -> Option<Upgrades<'_>> {
        Upgrades::plan(&self.ladder, self.chosen(taken).map(|item| (item.due, item.quantity))).ok()
    }

    /// The `taken` items as a choice, if they can be filled and their total does not overflow.
    pub fn choice(&self, taken: &[bool]) -> Option<Choice> {
        let cost = self.schedule(taken)?.count().checked_mul(self.ladder.cost)?;
        let total = self.chosen(taken).map(|item| item.price).sum::<i64>().checked_sub(cost)?;
        let mut orders: Vec<usize> = self.chosen(taken).map(|item| item.order).collect();
        orders.sort_unstable();
        Some(Choice { orders, total })
    }

    /// The choice of the required items alone.
    pub fn bare_choice(&self) -> Choice {
        self.choice(&self.required()).expect("a problem's required items can be filled")
    }

    /// For each item, whether it is required or among these `orders`, which ascend.
    pub fn taken(&self, orders: &[usize]) -> Vec<bool> {
        self.items.iter().map(|item| item.required || orders.binary_search(&item.order).is_ok()).collect()
    }
}

fn common_factor(a: i64, b: i64) -> i64 {
    if b == 0 { a } else { common_factor(b, a % b) }
}
