//! What a plan is bound to lose because the orders still to come can only be taken whole.
//!
//! At the [`Prices`], the goods of those orders cannot be worth more than the stock and all future
//! production. That is a single knapsack (a surrogate relaxation). Call `spare` the worth left over if
//! they all follow the advice. Going against it loses an order's margin, and moves `spare` by the worth
//! of its goods. What is left at the end is wasted, and may not be below zero. One pass backwards
//! tabulates the least such loss for every `spare`.
//!
//! Cost: O(cells) for each order in doubt. Only O(log orders) tables are kept.

use std::ops::Range;

use super::losses::Losses;
use super::prices::Prices;
use super::problem::Problem;
use crate::limits::Budget;

/// The last orders get a table each. Before them, the number that share one grows by 1 in this many.
const SHARING: usize = 16;

/// An item going against the advice.
#[derive(Clone, Copy)]
struct Change {
    item: usize,
    /// What it uses up. Below zero, it frees that much.
    worth: i128,
    regret: i128,
}

/// The losses ahead of each item.
pub struct Outlook {
    /// Each with the first item that it allows for, descending. More items can only lower a loss, so a
    /// table also serves for any later start.
    tables: Vec<(usize, Losses)>,
}

impl Outlook {
    /// Tables of about `size` cells, for plans that are to earn `target`. `None` if time ran out.
    pub fn new(
        problem: &Problem,
        prices: &Prices,
        target: i64,
        size: usize,
        budget: &Budget,
    ) -> Option<Self> {
        let gap = prices.above(target).max(0);
        // Production is priced net of its upgrades, so their cost comes back as spare worth.
        let cost_of = |upgrades| i128::from(problem.ladder.cost * upgrades) << prices.shift;
        let free = -cost_of(problem.most_upgrades)..-cost_of(problem.fewest_upgrades) + 1;
        let changes = changes(problem, prices, gap);
        let mut by_rate = changes.clone();
        by_rate.sort_by_cached_key(|change| (change.regret as f64 / change.worth.abs() as f64).to_bits());

        let mut losses = Losses::new(free.clone(), gap, size);
        let (mut tables, mut store_at) = (Vec::new(), 0);
        for (allowed, change) in changes.iter().rev().enumerate() {
            if budget.is_spent() {
                return None;
            } else if allowed == store_at {
                sharpen(&mut losses, &free, by_rate.iter().filter(|later| later.item > change.item));
                tables.push((change.item + 1, losses.clone()));
                store_at += 1 + allowed / SHARING;
            }
            losses.allow(change.worth, change.regret);
        }
        sharpen(&mut losses, &free, by_rate.iter());
        tables.push((0, losses));
        Some(Self { tables })
    }

    /// The losses once every item up to this one has been decided.
    pub fn after(&self, item: usize) -> &Losses {
        &self.tables[self.tables.partition_point(|&(first, _)| first > item + 1)].1
    }
}

/// The changes that move some worth, and lose no more than `gap`.
fn changes(problem: &Problem, prices: &Prices, gap: i128) -> Vec<Change> {
    let open = problem.items.iter().zip(&prices.margins).enumerate().filter(|(_, (item, _))| !item.required);
    let all = open.map(|(index, (item, &margin))| {
        let worth = (i128::from(item.price) << prices.shift) - margin;
        Change { item: index, worth: if margin > 0 { -worth } else { worth }, regret: margin.abs() }
    });
    all.filter(|change| change.regret <= gap && change.worth != 0).collect()
}

/// Undoes the blur that small orders leave: no way to move some worth is cheaper than the changes
/// that lose least for what they move, in that order (Dantzig's bound).
fn sharpen<'a>(losses: &mut Losses, free: &Range<i128>, by_rate: impl Iterator<Item = &'a Change> + Clone) {
    let climb = |(place, loss): &mut (i128, i128), change: &Change| {
        (*place, *loss) = (*place + change.worth, *loss + change.regret);
        Some((*place, *loss))
    };
    losses.raise_upwards(by_rate.clone().filter(|change| change.worth > 0).scan((free.end - 1, 0), climb));
    losses.raise_downwards(by_rate.filter(|change| change.worth < 0).scan((free.start, 0), climb));
}
