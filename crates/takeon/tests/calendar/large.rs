//! Books too large for exhaustive search, which reach the blocks, the samples and the parallel sort.
//! Independent methods must agree on them.

use fastrand::Rng;
use takeon::calendar::{Book, Fleet, Order, Plan, capacity, explain, first_come, solve};
use takeon::{BreakEven, Cancel, Limits, MAX_MONEY, MAX_TIME, Standing};

/// About `load` orders want each moment. `price` makes a price of a length.
fn random_book(seed: u64, orders: i64, load: i64, length: i64, price: fn(&mut Rng, i64) -> i64) -> Book {
    let mut rng = Rng::with_seed(seed);
    let order = |_| {
        let (start, length) = (rng.i64(0..orders * length / (2 * load)), rng.i64(1..=length));
        let standing = if rng.u16(..400) == 0 { Standing::Committed } else { Standing::Open };
        Order::fixed(start, start + length, price(&mut rng, length)).with_standing(standing)
    };
    (0..orders).map(order).collect()
}

const PRICES: [fn(&mut Rng, i64) -> i64; 3] =
    [|rng, length| length * rng.i64(50..150), |_, length| 7 * length, |_, _| 1];

fn plan(book: &Book, units: u32, limits: &Limits) -> Plan {
    solve(book, &Fleet::identical(units), limits).unwrap().into_plan().unwrap()
}

#[test]
fn the_flow_agrees_with_adding_one_unit_at_a_time_on_any_number_of_threads() {
    for (seed, price) in (0..).zip(PRICES) {
        for (length, units) in [(6, 13), (900, 13), (6, 70), (300, 70)] {
            let book = random_book(seed, 40_000, 2 * i64::from(units), length, price);
            let curve = capacity(&book, units, &Limits::new()).unwrap();
            let best = plan(&book, units, &Limits::new().threads(1));
            assert!(best.is_optimal());
            assert_eq!(curve.at(units).plan().map(|point| point.total), Some(best.total()));
            assert!(best == plan(&book, units, &Limits::new().threads(3)));
        }
    }
}

#[test]
fn the_flow_is_proven_where_long_orders_cross_every_block() {
    let (mut book, mut rng) = (random_book(5, 80_000, 12, 200, PRICES[0]), Rng::with_seed(5));
    for _ in 0..300 {
        let (start, length) = (rng.i64(0..500_000), rng.i64(1..300_000));
        book.push(Order::fixed(start, start + length, PRICES[0](&mut rng, length)));
    }
    let (best, curve) = (plan(&book, 6, &Limits::new()), capacity(&book, 6, &Limits::new()).unwrap());
    assert!(best.is_optimal());
    assert_eq!(curve.at(6).plan().map(|point| point.total), Some(best.total()));
}

#[test]
fn the_flow_is_proven_at_the_largest_prices() {
    for (seed, price) in (0..).zip(PRICES) {
        let book = random_book(seed, 70_000, 12, 200, price);
        let scale = MAX_MONEY / book.orders().map(|order| order.price).sum::<i64>();
        let dearer = |mut order: Order| {
            order.price *= scale;
            order
        };
        let best = plan(&book.orders().map(dearer).collect(), 6, &Limits::new());
        let total = scale * plan(&book, 6, &Limits::new()).total();
        assert_eq!((best.total(), best.bound()), (total, total));
    }
}

#[test]
fn the_total_does_not_depend_on_how_far_apart_the_times_lie() {
    let book = random_book(8, 40_000, 26, 6, PRICES[0]);
    let total = plan(&book, 13, &Limits::new()).total();
    let stretches: [fn(i64) -> i64; 3] = [
        |time| 1000 * time - 777_777,
        |time| time.pow(4),
        |time| if time < 9 { time - MAX_TIME } else { time + MAX_TIME / 2 },
    ];
    for stretch in stretches {
        let moved = |order: Order| {
            Order::fixed(stretch(order.earliest), stretch(order.latest), order.price)
                .with_standing(order.standing)
        };
        let best = plan(&book.orders().map(moved).collect(), 13, &Limits::new());
        assert_eq!((best.total(), best.bound()), (total, total));
    }
}

#[test]
fn the_sweep_agrees_with_the_flow_beside_a_unit_that_is_down() {
    for (seed, price) in (0..).zip(PRICES) {
        let mut book: Book = random_book(seed, 50_000, 9, 500, price)
            .orders()
            .map(|o| o.with_standing(Standing::Open))
            .collect();
        let swept = plan(&book, 1, &Limits::new());
        book.push(Order::fixed(0, 1 << 40, 0).with_standing(Standing::Blocked));
        assert_eq!(swept.total(), plan(&book, 2, &Limits::new()).total());
    }
}

#[test]
fn break_even_prices_agree_with_solving_again() {
    for units in [1, 9] {
        let mut book = random_book(7, 1500, 16, 60, PRICES[0]);
        let best = plan(&book, units, &Limits::new());
        let explanation = explain(&book, &Fleet::identical(units), &best, &Limits::new()).unwrap();
        for position in (0..book.len()).step_by(7) {
            let Some(BreakEven::Price(price)) = explanation.break_even(position) else { continue };
            let order = book.order(position);
            let [without, with] = [Standing::Excluded, Standing::Committed].map(|standing| {
                book.replace(position, order.with_standing(standing));
                plan(&book, units, &Limits::new()).total()
            });
            book.replace(position, order);
            assert_eq!(price, without - (with - order.price));
        }
    }
}

#[test]
fn a_stopped_search_still_gives_a_sound_plan_and_true_bounds() {
    let cancel = Cancel::new();
    cancel.cancel();
    let (stopped, fleet) = (Limits::new().cancel(cancel), Fleet::identical(100));
    let book = random_book(8, 30_000, 200, 2000, PRICES[0]);
    let (early, best) = (plan(&book, 100, &stopped), plan(&book, 100, &Limits::new()));
    assert!(early.total() < best.total() && best.total() < early.bound());

    let book = random_book(9, 2000, 200, 2000, PRICES[0]);
    let best = plan(&book, 100, &Limits::new());
    let [ranges, exact] =
        [stopped, Limits::new()].map(|limits| explain(&book, &fleet, &best, &limits).unwrap());
    for order in (0..book.len()).filter(|&order| book.order(order).standing == Standing::Open) {
        match (ranges.break_even(order), exact.break_even(order)) {
            (Some(BreakEven::Between(low, Some(high))), Some(BreakEven::Price(price))) => {
                assert!((low..=high).contains(&price));
            }
            other => panic!("{other:?}"),
        }
    }
}

#[test]
fn first_come_agrees_with_counting_every_tick() {
    let book: Book = random_book(10, 3000, 400, 1500, PRICES[0])
        .orders()
        .map(|o| o.with_standing(Standing::Open))
        .collect();
    let mut load = vec![0; 10_000];
    let mut expected = 0;
    for order in book.orders() {
        let ticks = &mut load[order.earliest as usize..order.latest as usize];
        if ticks.iter().all(|&load| load < 150) {
            ticks.iter_mut().for_each(|load| *load += 1);
            expected += order.price;
        }
    }
    assert_eq!(first_come(&book, &Fleet::identical(150), &Limits::new()), Ok(Some(expected)));
}
