//! A first choice, in O(n log n), for when time runs out before the search has found its own.
//!
//! The upgrades are fixed beforehand. Orders are taken as they fall due, and whenever the stock runs
//! short, those that pay least for their goods are given up.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::problem::{Choice, Problem};
use crate::limits::Budget;

/// The best of a few numbers of upgrades. One is tried even if no time is left.
pub fn first_choice(problem: &Problem, budget: &Budget) -> Option<Choice> {
    let schedule = problem.schedule(&problem.required())?;
    let (fewest, most) = (problem.fewest_upgrades, problem.most_upgrades);
    let mut counts = [2, 3, 4, 1, 0].map(|quarters| fewest + (most - fewest) * quarters / 4).to_vec();
    counts.dedup();
    let in_time = counts.into_iter().enumerate().take_while(|&(index, _)| index == 0 || !budget.is_spent());
    in_time
        .filter_map(|(_, count)| problem.choice(&fit(problem, |period| schedule.supply_with(count, period))))
        .max_by_key(|choice| choice.total)
}

/// Items that fit within `supply`, the goods that there are by each period.
fn fit(problem: &Problem, supply: impl Fn(i64) -> i128) -> Vec<bool> {
    let mut taken = vec![true; problem.items.len()];
    let (mut cheapest, mut demand) = (BinaryHeap::new(), 0);
    for (index, item) in problem.items.iter().enumerate() {
        demand += item.quantity;
        if !item.required {
            // Positive floats are ordered as their bits are.
            cheapest.push(Reverse(((item.price as f64 / item.quantity as f64).to_bits(), index)));
        }
        let supply = supply(item.due);
        while i128::from(demand) > supply {
            let Some(Reverse((_, dropped))) = cheapest.pop() else { break };
            taken[dropped] = false;
            demand -= problem.items[dropped].quantity;
        }
    }
    taken
}
