//! Seeded books, and short ways to solve them.

use fastrand::Rng;
use takeon::production::{Book, Order, Plan, Plant, solve};
use takeon::{Limits, Standing};

/// A plant that may use any option.
pub fn plant(random: &mut Rng) -> Plant {
    let plant = Plant::new()
        .with_rate(random.i64(0..=4))
        .with_stock(random.i64(-8..=12).max(0))
        .with_upgrade_gain(random.i64(0..=3))
        .with_upgrade_cost(random.i64(-6..=12).max(0));
    if random.u8(..3) == 0 { plant.with_max_rate(plant.rate + random.i64(0..=9)) } else { plant }
}

/// Orders that ask for more than such a plant can make by `horizon`. A few are of every odd kind.
pub fn orders(random: &mut Rng, count: usize, horizon: i64) -> Vec<Order> {
    let (pricing, crowding) = (random.u8(..4), random.i64(1..=3));
    let order = |_| {
        let due = random.i64(0..=horizon) / crowding * crowding - i64::from(random.u8(..60) == 0);
        let quantity = random.i64(0..=2 + (due + 6) * (due + 6) * 2 / (count as i64 + 2));
        let price = match pricing {
            0 => 3 * quantity,
            1 => quantity + 10,
            2 => quantity * random.i64(1..=9),
            _ => random.i64(-4..=40),
        };
        let standing = match random.usize(..2 * count + 6) {
            0 | 1 => Standing::Committed,
            2 => Standing::Excluded,
            _ => Standing::Open,
        };
        Order::new(due, quantity, price).with_standing(standing)
    };
    (0..count).map(order).collect()
}

/// Up to nine orders in up to fourteen periods.
pub fn small(seed: u64) -> (Vec<Order>, Plant) {
    let mut random = Rng::with_seed(seed);
    let (count, horizon) = (random.usize(0..=9), random.i64(1..=14));
    (orders(&mut random, count, horizon), plant(&mut random))
}

/// Orders for the default plant, due within 100,000 periods, at about `per_mille` a good.
pub fn long(seed: u64, count: i64, per_mille: std::ops::RangeInclusive<i64>) -> Vec<Order> {
    let mut random = Rng::with_seed(seed);
    let order = |_| {
        let due = random.i64(100..=100_000);
        let quantity = random.i64(1..=(4 * due * due / count).min(1_000_000_000));
        Order::new(due, quantity, 1 + quantity * random.i64(per_mille.clone()) / 1000)
    };
    (0..count).map(order).collect()
}

pub fn book(orders: &[Order]) -> Book {
    orders.iter().copied().collect()
}

/// The proven plan, or `None` if the commitments cannot be kept.
pub fn best_plan(orders: &[Order], plant: &Plant) -> Option<Plan> {
    let plan = solve(&book(orders), plant, &Limits::new()).unwrap().into_plan()?;
    assert!(plan.is_optimal());
    Some(plan)
}

pub fn accepted(plan: &Plan) -> Vec<usize> {
    let mut accepted: Vec<usize> = plan.deliveries().iter().map(|delivery| delivery.order).collect();
    accepted.sort_unstable();
    accepted
}

pub fn committed(orders: &[Order]) -> Vec<usize> {
    (0..orders.len()).filter(|&order| orders[order].standing == Standing::Committed).collect()
}

pub fn without(positions: &[usize], dropped: usize) -> Vec<usize> {
    positions.iter().copied().filter(|&position| position != dropped).collect()
}
