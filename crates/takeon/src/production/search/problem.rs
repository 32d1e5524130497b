//! A book as the search sees it: only the orders that could be in a best plan, by due period.

use crate::limits::Budget;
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

/// Items whose required ones can all be filled.
#[derive(Clone, Debug)]
pub struct Problem {
    pub(super) ladder: Ladder,
    /// Ascending by due period; within a period, the largest first.
    pub items: Vec<Item>,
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
        let problem = Self { ladder, items };
        match problem.upgrades(&problem.required()) {
            Some(upgrades) if i128::from(upgrades) * i128::from(ladder.cost) > MAX_MONEY.into() => {
                Err(Error::Overflow("the cost of the upgrades is"))
            }
            upgrades => Ok(upgrades.map(|_| problem)),
        }
    }

    /// The choice that takes only what it must.
    pub fn required(&self) -> Vec<bool> {
        self.items.iter().map(|item| item.required).collect()
    }

    fn chosen<'a>(&'a self, taken: &'a [bool]) -> impl Iterator<Item = &'a Item> {
        self.items.iter().zip(taken).filter_map(|(item, &taken)| taken.then_some(item))
    }

    /// The fewest upgrades that fill the `taken` items, if any do.
    pub fn upgrades(&self, taken: &[bool]) -> Option<i64> {
        let deliveries = self.chosen(taken).map(|item| (item.due, item.quantity));
        Upgrades::plan(&self.ladder, deliveries).ok().map(|upgrades| upgrades.count())
    }

    /// What the `taken` items earn, if they can be filled.
    pub fn total(&self, taken: &[bool]) -> Option<i128> {
        let cost = i128::from(self.upgrades(taken)?) * i128::from(self.ladder.cost);
        Some(i128::from(self.chosen(taken).map(|item| item.price).sum::<i64>()) - cost)
    }

    /// The book positions of the `taken` items, ascending.
    pub fn orders(&self, taken: &[bool]) -> Vec<usize> {
        let mut orders: Vec<usize> = self.chosen(taken).map(|item| item.order).collect();
        orders.sort_unstable();
        orders
    }

    /// Takes each item of `queue` that can still be filled when its turn comes. False if time ran out.
    ///
    /// Items are tried in growing batches, and one that does not fit rules out all that are as large
    /// and due no later, so that most need no test of their own.
    pub fn take_in_turn(&self, taken: &mut [bool], mut queue: Vec<usize>, budget: &Budget) -> bool {
        let mut batch = 1;
        while !queue.is_empty() && !budget.is_spent() {
            let tried = batch.min(queue.len());
            queue[..tried].iter().for_each(|&item| taken[item] = true);
            if self.upgrades(taken).is_some() {
                queue.drain(..tried);
                batch = tried * 2;
                continue;
            }
            queue[..tried].iter().for_each(|&item| taken[item] = false);
            if tried == 1 {
                let misfit = self.items[queue[0]];
                queue.retain(|&item| {
                    self.items[item].due > misfit.due || self.items[item].quantity < misfit.quantity
                });
            }
            batch = tried.div_ceil(2);
        }
        queue.is_empty()
    }
}
