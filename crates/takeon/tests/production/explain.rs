//! Break-even prices and quotes against their definition.

use fastrand::Rng;
use takeon::production::{Order, Plan, Plant, explain, quote, solve};
use takeon::{BreakEven, Cancel, Limits, Standing, Swap};

use crate::books::{self, accepted, best_plan, book, committed, without};
use crate::oracle;

fn changed(orders: &[Order], position: usize, price: i64, standing: Standing) -> Vec<Order> {
    let mut orders = orders.to_vec();
    (orders[position].price, orders[position].standing) = (price, standing);
    orders
}

/// The best total without the order, less the best total of the others with it.
fn defined(orders: &[Order], plant: &Plant, position: usize) -> BreakEven {
    let best = |standing| oracle::best_total(&changed(orders, position, 0, standing), plant);
    best(Standing::Committed)
        .map_or(BreakEven::Never, |with| BreakEven::Price(best(Standing::Excluded).unwrap() - with))
}

fn assert_tips_the_balance(orders: &[Order], plant: &Plant, position: usize, price: i64) {
    let wins = |price| {
        best_plan(&changed(orders, position, price, Standing::Open), plant).unwrap().is_accepted(position)
    };
    assert_eq!([wins(price - 1), wins(price + 1)], [false, true], "{orders:?} {plant:?} {position}");
}

/// What the other orders earn once the swap has let in the one at `position`.
fn total_after(swap: &Swap, plan: &Plan, orders: &[Order], plant: &Plant, position: usize) -> i64 {
    assert!(
        swap.displaces
            .iter()
            .all(|&order| plan.is_accepted(order) && orders[order].standing == Standing::Open)
    );
    assert!(
        swap.admits.iter().all(|&order| !plan.is_accepted(order) && orders[order].standing == Standing::Open)
    );
    let mut chosen: Vec<_> =
        accepted(plan).into_iter().filter(|order| !swap.displaces.contains(order)).collect();
    chosen.extend(&swap.admits);
    let prices: i64 = chosen.iter().map(|&order| orders[order].price).sum();
    chosen.push(position);
    prices
        - plant.upgrade_cost * oracle::fewest_upgrades(orders, plant, &chosen).expect("the swap makes room")
}

#[test]
fn break_even_prices_and_swaps_meet_their_definition() {
    for seed in 0..600 {
        let (orders, plant) = books::small(seed);
        let Some(plan) = best_plan(&orders, &plant) else { continue };
        let explanation = explain(&book(&orders), &plant, &plan, &Limits::new()).unwrap();
        for (position, order) in orders.iter().enumerate() {
            let expected = (order.standing == Standing::Open).then(|| defined(&orders, &plant, position));
            assert_eq!(explanation.break_even(position), expected, "seed {seed}, order {position}");
            let Some(BreakEven::Price(price)) = expected else { continue };
            assert_tips_the_balance(&orders, &plant, position, price);
            let swap = explanation.swap(position);
            if plan.is_accepted(position) {
                assert_eq!(swap, Swap::default());
            } else {
                assert_eq!(
                    total_after(&swap, &plan, &orders, &plant, position),
                    plan.total() - price,
                    "seed {seed}"
                );
            }
        }
    }
}

#[test]
fn break_even_prices_tip_the_balance_over_long_horizons() {
    let (orders, plant) = (books::long(1, 30, 10..=200), Plant::new().with_upgrade_cost(300));
    let plan = best_plan(&orders, &plant).unwrap();
    let explanation = explain(&book(&orders), &plant, &plan, &Limits::new()).unwrap();
    for position in 0..orders.len() {
        match explanation.break_even(position) {
            Some(BreakEven::Price(price)) => assert_tips_the_balance(&orders, &plant, position, price),
            other => assert_eq!(other, Some(BreakEven::Never)),
        }
    }
}

#[test]
fn quotes_meet_their_definition_and_name_what_blocks_them() {
    let mut blocked = 0;
    for seed in 0..600 {
        let (orders, plant) = books::small(seed);
        let Some(plan) = best_plan(&orders, &plant) else { continue };
        let asked = books::orders(&mut Rng::with_seed(!seed), 4, 16);
        let quotes = quote(&book(&orders), &plant, &plan, &asked, &Limits::new()).unwrap();
        assert_eq!(quotes.len(), asked.len());
        for (order, quote) in asked.into_iter().zip(quotes) {
            let (position, orders) =
                (orders.len(), [&orders[..], &[order.with_standing(Standing::Open)]].concat());
            assert_eq!(quote.break_even, defined(&orders, &plant, position), "seed {seed}");
            if let BreakEven::Price(price) = quote.break_even {
                assert_tips_the_balance(&orders, &plant, position, price);
                assert_eq!(total_after(&quote.swap, &plan, &orders, &plant, position), plan.total() - price);
                continue;
            }
            let fits =
                |beside: &[usize]| oracle::fewest_upgrades(&orders, &plant, &[beside, &[position]].concat());
            assert!(fits(&quote.blockers).is_none(), "seed {seed}");
            for &blocker in &quote.blockers {
                assert!(committed(&orders).contains(&blocker), "seed {seed}");
                assert!(fits(&without(&quote.blockers, blocker)).is_some(), "seed {seed}");
                blocked += 1;
            }
        }
    }
    assert!(blocked > 20);
}

#[test]
fn ranges_hold_the_true_price_when_either_search_is_cut_short() {
    let cancel = Cancel::new();
    cancel.cancel();
    let (stopped, free) = (Limits::new().cancel(cancel), Limits::new());
    for seed in 0..400 {
        let (orders, plant) = books::small(seed);
        for (solving, explaining) in [(&stopped, &free), (&free, &stopped), (&stopped, &stopped)] {
            let Some(plan) = solve(&book(&orders), &plant, solving).unwrap().into_plan() else { continue };
            let explanation = explain(&book(&orders), &plant, &plan, explaining).unwrap();
            for position in 0..orders.len() {
                let Some(told) = explanation.break_even(position) else { continue };
                match (told, defined(&orders, &plant, position)) {
                    (BreakEven::Between(low, high), BreakEven::Price(price)) => {
                        assert!((low..=high.unwrap_or(i64::MAX)).contains(&price), "seed {seed}");
                    }
                    (BreakEven::Between(_, high), _) => assert_eq!(high, None, "seed {seed}"),
                    (_, expected) => assert_eq!(told, expected, "seed {seed}"),
                }
            }
        }
    }
}
