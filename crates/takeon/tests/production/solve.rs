//! Plans, conflicts and schedules against the period-by-period search.

use fastrand::Rng;
use takeon::production::{Order, Plant, Violation, find_upgrades, first_come, solve};
use takeon::{Limits, Outcome, Reason, Standing};

use crate::books::{self, accepted, best_plan, book, committed, without};
use crate::oracle;

#[test]
fn small_books_get_the_best_plan_with_the_fewest_upgrades() {
    for seed in 0..4000 {
        let (orders, plant) = books::small(seed);
        let plan = best_plan(&orders, &plant);
        assert_eq!(
            plan.as_ref().map(|plan| plan.total()),
            oracle::best_total(&orders, &plant),
            "seed {seed}"
        );
        let Some(plan) = plan else { continue };
        let chosen = accepted(&plan);
        assert_eq!(
            Some(plan.upgrade_count()),
            oracle::fewest_upgrades(&orders, &plant, &chosen),
            "seed {seed}"
        );
        let told = plan.deliveries().iter().map(|delivery| (delivery.rate, delivery.stock as i64)).collect();
        assert_eq!(Some(told), oracle::play(&orders, &plant, &chosen, plan.upgrades()), "seed {seed}");
    }
}

#[test]
fn books_of_dozens_of_orders_get_the_best_total() {
    for seed in 0..150 {
        let mut random = Rng::with_seed(seed);
        let (count, horizon) = (random.usize(15..=70), random.i64(10..=28));
        let (orders, plant) = (books::orders(&mut random, count, horizon), books::plant(&mut random));
        let total = best_plan(&orders, &plant).map(|plan| plan.total());
        assert_eq!(total, oracle::best_total(&orders, &plant), "seed {seed}");
    }
}

#[test]
fn thousands_of_small_orders_get_the_best_total() {
    let plant = Plant::new().with_rate(9).with_upgrade_gain(4).with_upgrade_cost(700).with_max_rate(19);
    for seed in 0..2 {
        let mut random = Rng::with_seed(seed);
        let order = |_| {
            let quantity = random.i64(1..=3);
            Order::new(random.i64(1..=24), quantity, quantity * random.i64(40..=60))
        };
        let orders: Vec<Order> = (0..3000).map(order).collect();
        let total = best_plan(&orders, &plant).map(|plan| plan.total());
        assert_eq!(total, oracle::best_total(&orders, &plant), "seed {seed}");
    }
}

#[test]
fn counting_in_tiny_units_changes_nothing() {
    const GOODS: i64 = 1_000_000_000_000_037;
    const MONEY: i64 = 100_000_000_000_031;
    for seed in 0..1500 {
        let (orders, plant) = books::small(seed);
        let scale = |order: &Order| {
            Order::new(order.due, order.quantity * GOODS, order.price * MONEY).with_standing(order.standing)
        };
        let mut large = Plant::new()
            .with_rate(plant.rate * GOODS)
            .with_stock(plant.stock * GOODS)
            .with_upgrade_gain(plant.upgrade_gain * GOODS)
            .with_upgrade_cost(plant.upgrade_cost * MONEY);
        large.max_rate = plant.max_rate.map(|rate| rate * GOODS);
        let total = best_plan(&orders.iter().map(scale).collect::<Vec<_>>(), &large).map(|plan| plan.total());
        assert_eq!(total, oracle::best_total(&orders, &plant).map(|total| total * MONEY), "seed {seed}");
    }
}

#[test]
fn each_declined_order_has_the_first_reason_that_applies() {
    for seed in 0..1000 {
        let (orders, plant) = books::small(seed);
        let Some(plan) = best_plan(&orders, &plant) else { continue };
        for (position, order) in
            orders.iter().enumerate().filter(|&(position, _)| !plan.is_accepted(position))
        {
            let reasons = [
                (order.standing == Standing::Excluded, Reason::Excluded),
                (oracle::fewest_upgrades(&orders, &plant, &[position]).is_none(), Reason::CannotBeMade),
                (order.price <= 0, Reason::Unprofitable),
                (true, Reason::Outbid),
            ];
            let expected = reasons.into_iter().find_map(|(applies, reason)| applies.then_some(reason));
            assert_eq!(plan.reason(position), expected, "seed {seed}");
        }
    }
}

#[test]
fn no_commitment_can_be_dropped_from_a_conflict() {
    let mut of_several = 0;
    for seed in 0..1500 {
        let (orders, plant) = books::small(seed);
        let orders: Vec<_> = orders.iter().map(|order| order.with_standing(Standing::Committed)).collect();
        let fits = |chosen: &[usize]| oracle::fewest_upgrades(&orders, &plant, chosen).is_some();
        let Outcome::Infeasible(conflict) = solve(&book(&orders), &plant, &Limits::new()).unwrap() else {
            assert!(fits(&committed(&orders)), "seed {seed}");
            continue;
        };
        assert!(conflict.minimal && !fits(&conflict.orders), "seed {seed}");
        assert!(conflict.orders.iter().all(|&order| fits(&without(&conflict.orders, order))), "seed {seed}");
        of_several += usize::from(conflict.orders.len() > 2);
    }
    assert!(of_several > 20);
}

#[test]
fn upgrades_are_found_for_any_orders_or_the_first_shortfall_is_named() {
    for seed in 0..3000 {
        let (mut orders, plant) = books::small(seed);
        let chosen: Vec<usize> = (0..orders.len()).filter(|order| (seed >> order) & 1 == 1).collect();
        match find_upgrades(&book(&orders), &plant, &chosen).unwrap() {
            Ok(runs) => {
                let count = runs.iter().map(|run| run.end - run.start).sum();
                assert_eq!(Some(count), oracle::fewest_upgrades(&orders, &plant, &chosen), "seed {seed}");
                assert!(oracle::play(&orders, &plant, &chosen, &runs).is_some(), "seed {seed}");
            }
            Err(Violation::Shortfall { period, orders: short, missing, .. }) => {
                let mut so_far: Vec<usize> =
                    chosen.into_iter().filter(|&order| orders[order].due < period).collect();
                let wanted: i64 = short.iter().map(|&order| orders[order].quantity).sum();
                so_far.push(short[0]);
                for (quantity, fits) in [(wanted - missing, true), (wanted - missing + 1, false)] {
                    orders[short[0]].quantity = quantity;
                    assert_eq!(
                        oracle::fewest_upgrades(&orders, &plant, &so_far).is_some(),
                        fits,
                        "seed {seed}"
                    );
                }
            }
            Err(other) => {
                assert!(matches!(other, Violation::BeforeOpening { order } if orders[order].due < 0))
            }
        }
    }
}

#[test]
fn first_come_takes_each_order_that_still_fits() {
    for seed in 0..1500 {
        let (orders, plant) = books::small(seed);
        let mut taken = committed(&orders);
        for (position, order) in orders.iter().enumerate() {
            let tried = [&taken[..], &[position]].concat();
            let wanted = order.standing == Standing::Open && order.price > 0;
            if wanted && oracle::fewest_upgrades(&orders, &plant, &tried).is_some() {
                taken = tried;
            }
        }
        let prices: i64 = taken.iter().map(|&order| orders[order].price).sum();
        let expected =
            oracle::fewest_upgrades(&orders, &plant, &taken).map(|n| prices - n * plant.upgrade_cost);
        assert_eq!(first_come(&book(&orders), &plant, &Limits::new()), Ok(expected), "seed {seed}");
    }
}

#[test]
fn first_come_agrees_with_testing_every_order_of_a_long_book() {
    for (seed, lead_time) in [(1, 1), (2, 5_000), (3, 1_000_000)] {
        let (mut orders, mut random) = (books::long(seed, 900, 10..=200), Rng::with_seed(seed));
        orders.sort_by_cached_key(|order| order.due - random.i64(..).rem_euclid(lead_time));
        let (book, mut taken) = (book(&orders), Vec::new());
        for position in 0..orders.len() {
            taken.push(position);
            if find_upgrades(&book, &Plant::new(), &taken).unwrap().is_err() {
                taken.pop();
            }
        }
        let expected = taken.iter().map(|&order| orders[order].price).sum();
        assert_eq!(first_come(&book, &Plant::new(), &Limits::new()), Ok(Some(expected)), "seed {seed}");
    }
}

#[test]
fn no_upgrade_passes_the_highest_rate() {
    let plant = Plant::new().with_rate(10).with_upgrade_gain(10).with_max_rate(25);
    let plan = best_plan(&[Order::new(12, 220, 7), Order::new(12, 221, 9)], &plant).unwrap();
    assert_eq!((plan.total(), plan.upgrades(), plan.deliveries()[0].rate), (7, &[0..1][..], 20));
    assert_eq!(plan.reason(1), Some(Reason::CannotBeMade));
}
