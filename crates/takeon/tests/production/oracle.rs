//! The rules, tried in every way, one period at a time.

use std::collections::BTreeMap;
use std::ops::Range;

use takeon::Standing;
use takeon::production::{Order, Plant};

/// The rate after one more upgrade, if there can be one.
fn upgraded(plant: &Plant, rate: i64) -> Option<i64> {
    Some(rate + plant.upgrade_gain)
        .filter(|&next| next > rate && plant.max_rate.is_none_or(|most| next <= most))
}

/// The best total, or `None` if the commitments cannot be kept.
pub fn best_total(orders: &[Order], plant: &Plant) -> Option<i64> {
    if orders.iter().any(|order| order.due < 0 && order.standing == Standing::Committed) {
        return None;
    }
    let goods: i64 = orders.iter().map(|order| order.quantity).sum();
    let mut states = BTreeMap::from([((plant.rate, plant.stock), 0)]);
    for period in 0..=orders.iter().map(|order| order.due).max().unwrap_or(0) {
        for order in orders.iter().filter(|order| order.due == period) {
            states = step(&states, |rate, stock| {
                let can_take = order.standing != Standing::Excluded && stock >= order.quantity;
                let can_leave = order.standing != Standing::Committed;
                [
                    can_take.then_some((rate, stock - order.quantity, order.price)),
                    can_leave.then_some((rate, stock, 0)),
                ]
            });
        }
        states = step(&states, |rate, stock| {
            let upgrade = upgraded(plant, rate).map(|rate| (rate, stock, -plant.upgrade_cost));
            [Some((rate, goods.min(stock + rate), 0)), upgrade]
        });
    }
    states.into_values().max()
}

/// The best total for each rate and stock.
type States = BTreeMap<(i64, i64), i64>;

/// Makes every move, given as a new rate, a new stock and what it earns.
fn step(states: &States, moves: impl Fn(i64, i64) -> [Option<(i64, i64, i64)>; 2]) -> States {
    let mut next = States::new();
    for (&(rate, stock), total) in states {
        for (rate, stock, earned) in moves(rate, stock).into_iter().flatten() {
            let best = next.entry((rate, stock)).or_insert(i64::MIN);
            *best = (total + earned).max(*best);
        }
    }
    next
}

/// The fewest upgrades that fill all the `chosen` orders, if any do.
pub fn fewest_upgrades(orders: &[Order], plant: &Plant, chosen: &[usize]) -> Option<i64> {
    let promise = |&order: &usize| Order::new(orders[order].due, orders[order].quantity, 0);
    let promised: Vec<_> =
        chosen.iter().map(|order| promise(order).with_standing(Standing::Committed)).collect();
    best_total(&promised, &plant.with_upgrade_cost(1)).map(|total| -total)
}

/// The rate and the stock after each delivery of `chosen`, or `None` if the plan breaks down.
pub fn play(
    orders: &[Order],
    plant: &Plant,
    chosen: &[usize],
    upgrades: &[Range<i64>],
) -> Option<Vec<(i64, i64)>> {
    let (mut rate, mut stock, mut deliveries) = (plant.rate, plant.stock, Vec::new());
    let events = orders.iter().map(|order| order.due).chain(upgrades.iter().map(|run| run.end));
    for period in 0..=events.max().unwrap_or(0) {
        for &order in chosen.iter().filter(|&&order| orders[order].due == period) {
            stock -= orders[order].quantity;
            deliveries.push((rate, stock));
        }
        if upgrades.iter().any(|run| run.contains(&period)) {
            rate = upgraded(plant, rate)?;
        } else {
            stock += rate;
        }
    }
    (deliveries.len() == chosen.len() && deliveries.iter().all(|&(_, stock)| stock >= 0))
        .then_some(deliveries)
}
