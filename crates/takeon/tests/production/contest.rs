//! Long horizons, where periods cannot be tried one by one, against every subset of the orders.

use fastrand::Rng;
use takeon::production::{Order, Plant};
use takeon::{MAX_TIME, Reason};

use crate::books::{self, accepted, best_plan};

/// The last of `low..=high` at which `holds` is true, given that it is at `low`.
fn last(mut low: i64, mut high: i64, holds: impl Fn(i64) -> bool) -> i64 {
    while low < high {
        let middle = high - (high - low) / 2;
        (low, high) = if holds(middle) { (middle, high) } else { (low, middle - 1) };
    }
    low
}

/// Whether the default plant can fill orders that ascend by due period. Before each, it upgrades as
/// often as all later ones allow.
fn fits(orders: &[Order]) -> bool {
    let (mut now, mut rate, mut stock) = (0, 1, 0);
    for (index, next) in orders.iter().enumerate() {
        let (mut upgrades, mut wanted) = (next.due - now, 0);
        for later in &orders[index..] {
            wanted += later.quantity;
            let span = later.due - now;
            let enough = |count| stock + (rate + count) * (span - count) >= wanted;
            let best = ((span - rate) / 2).max(0);
            if !enough(best) {
                return false;
            }
            upgrades = upgrades.min(last(best, span, enough));
        }
        rate += upgrades;
        stock += rate * (next.due - now - upgrades) - next.quantity;
        now = next.due;
    }
    true
}

/// The most that some of `rest` add to `taken`. A set that does not fit is not made larger.
fn best_subset(taken: &mut Vec<Order>, rest: &[Order]) -> i64 {
    let Some((&first, rest)) = rest.split_first() else { return 0 };
    taken.push(first);
    let with = if fits(taken) { first.price + best_subset(taken, rest) } else { 0 };
    taken.pop();
    with.max(best_subset(taken, rest))
}

fn assert_best(orders: &[Order], seed: u64) {
    let plan = best_plan(orders, &Plant::new()).unwrap();
    assert_eq!(plan.total(), best_subset(&mut Vec::new(), orders), "seed {seed}");
}

fn by_due(mut orders: Vec<Order>) -> Vec<Order> {
    orders.sort_by_key(|order| order.due);
    orders
}

#[test]
fn contest_books_get_the_best_subset() {
    for seed in 0..120 {
        let per_mille = if seed % 3 == 0 { 1000..=1000 } else { 10..=200 };
        assert_best(&by_due(books::long(seed, 15, per_mille)), seed);
    }
}

#[test]
fn the_last_good_that_can_be_made_is_used_and_no_more() {
    for seed in 0..150 {
        let mut orders = by_due(books::long(seed, 11, 10..=200));
        let chosen = accepted(&best_plan(&orders, &Plant::new()).unwrap());
        let grown = chosen[Rng::with_seed(seed).usize(..chosen.len())];
        let most = last(orders[grown].quantity, 1 << 32, |quantity| {
            let mut orders = orders.clone();
            orders[grown].quantity = quantity;
            fits(&chosen.iter().map(|&order| orders[order]).collect::<Vec<_>>())
        });
        for quantity in [most, most + 1] {
            orders[grown].quantity = quantity;
            assert_best(&orders, seed);
        }
    }
}

#[test]
fn a_lone_order_is_exact_where_floating_point_is_not() {
    for due in [1, 2, 7, 100_000, 999_999_999, 1_000_000_000, 3_000_000_001] {
        let most = (due + 1) / 2 * ((due + 2) / 2);
        let reason = |quantity| best_plan(&[Order::new(due, quantity, 5)], &Plant::new()).unwrap().reason(0);
        assert_eq!([reason(most), reason(most + 1)], [None, Some(Reason::CannotBeMade)], "due {due}");
    }
}

#[test]
fn due_dates_in_the_billions_get_the_best_subset() {
    for seed in 0..40 {
        let stretch = |order: Order| Order::new(order.due * 9_973, order.quantity * 99_999_989, order.price);
        assert_best(&by_due(books::long(seed, 10, 10..=200).into_iter().map(stretch).collect()), seed);
    }
}

#[test]
fn the_furthest_due_date_needs_no_needless_upgrade() {
    let orders = [Order::new(MAX_TIME, 2 * MAX_TIME - 2, 9), Order::new(MAX_TIME - 1, 1, 4)];
    let plan = best_plan(&orders, &Plant::new().with_upgrade_cost(1)).unwrap();
    assert_eq!((plan.total(), plan.upgrades()), (11, &[0..2][..]));
}
