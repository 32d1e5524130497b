//! Fixed times on identical units.

use fastrand::Rng;
use takeon::calendar::{Book, Fleet, Order, capacity, explain, first_come, solve};
use takeon::{Error, Limits, MAX_MONEY, MAX_TIME, Standing};

use crate::oracle::{Case, Unit};
use crate::properties::{assert_curve, assert_explained, assert_quoted, assert_solved};

fn random_order(rng: &mut Rng, horizon: i64, top_price: i64) -> Order {
    let start = rng.i64(0..horizon);
    Order::fixed(start, start + rng.i64(1..=6), rng.i64(-top_price / 8..=top_price))
}

fn random_case(rng: &mut Rng, most_orders: usize) -> Case {
    let horizon = rng.i64(1..=16);
    let top_price = [2, 20, 1000, MAX_MONEY / 32][rng.usize(..4)];
    let with_standings = rng.bool();
    let orders = (0..rng.usize(..=most_orders)).map(|_| {
        let order = random_order(rng, horizon, top_price);
        match if with_standings { rng.u8(..14) } else { 99 } {
            0 => order.with_standing(Standing::Committed),
            1 => order.with_standing(Standing::Committed).with_quantity(rng.u32(1..=2)),
            2 => order.with_standing(Standing::Excluded).with_group(0),
            3 => Order::fixed(order.earliest, order.latest, 0).with_standing(Standing::Blocked),
            _ => order,
        }
    });
    Case {
        orders: orders.collect(),
        units: vec![Unit::default(); [0, 1, 1, 1, 2, 2, 2, 3, 3, 4][rng.usize(..10)]],
        identical: true,
        turnaround: rng.i64(-3..=2).max(0),
        opens: (rng.u8(..5) == 0).then(|| rng.i64(0..4)),
    }
}

#[test]
fn plans_are_the_best() {
    let mut rng = Rng::with_seed(1);
    let planned = (0..3000).filter_map(|_| assert_solved(&random_case(&mut rng, 9))).count();
    assert!((2000..3000).contains(&planned), "both plans and conflicts must come up");
}

#[test]
fn break_even_prices_and_quotes_meet_their_definition() {
    let mut rng = Rng::with_seed(2);
    for _ in 0..1000 {
        let case = random_case(&mut rng, 8);
        if let Some(plan) = assert_solved(&case) {
            assert_explained(&case, &plan);
            assert_quoted(&case, &plan, &[(); 3].map(|()| random_order(&mut rng, 20, 10)));
        }
    }
}

#[test]
fn the_curve_has_the_best_total_of_each_size() {
    let mut rng = Rng::with_seed(3);
    for _ in 0..600 {
        assert_curve(&random_case(&mut rng, 7), rng.u32(1..=4), rng.i64(-1..20));
    }
}

#[test]
fn first_come_takes_each_order_that_still_fits() {
    let mut rng = Rng::with_seed(4);
    for _ in 0..1000 {
        let case = random_case(&mut rng, 8);
        let mut taken: Vec<bool> = case.orders.iter().map(|order| order.standing.is_binding()).collect();
        for (position, order) in case.orders.iter().enumerate() {
            if order.standing == Standing::Open && order.price > 0 {
                taken[position] = case.exactly(|other| taken[other] || other == position).best().is_some();
            }
        }
        let expected = case.exactly(|order| taken[order]).best();
        assert_eq!(first_come(&case.book(), &case.fleet(), &Limits::new()), Ok(expected), "{case:?}");
    }
}

#[test]
fn a_vast_fleet_uses_only_the_units_it_needs() {
    let book = Book::from_iter([Order::fixed(0, 5, 10), Order::fixed(3, 9, 4), Order::fixed(9, 12, 1)]);
    let plan = solve(&book, &Fleet::identical(u32::MAX), &Limits::new()).unwrap().into_plan().unwrap();
    assert_eq!(plan.total(), 15);
    assert!(plan.schedule().placements().all(|placement| placement.units[0] < 2));
    assert_eq!(capacity(&book, u32::MAX, &Limits::new()).unwrap().best_units(0), Some(2));
}

#[test]
fn the_furthest_times_do_not_overflow() {
    let orders = [(-MAX_TIME, 1 - MAX_TIME), (-MAX_TIME, MAX_TIME), (MAX_TIME - 1, MAX_TIME), (0, 1)];
    let book =
        Book::from_iter(orders.map(|(start, end)| Order::fixed(start, end, 5))).with_turnaround(MAX_TIME);
    for (units, total) in [(1, 10), (2, 15)] {
        let fleet = Fleet::identical(units);
        let plan = solve(&book, &fleet, &Limits::new()).unwrap().into_plan().unwrap();
        assert_eq!(plan.total(), total);
        assert!(explain(&book, &fleet, &plan, &Limits::new()).is_ok());
    }
}

#[test]
fn senseless_books_are_refused() {
    let fine = Order::fixed(0, 5, 10);
    let refusal = |order: Order| {
        solve(&Book::from_iter([fine, order]), &Fleet::identical(2), &Limits::new()).unwrap_err()
    };
    for (order, column) in [
        (Order::fixed(5, 5, 1), "end"),
        (Order::fixed(i64::MIN, 0, 1), "start"),
        (Order::fixed(0, i64::MAX, 1), "end"),
        (Order::flexible(0, 3, 4, 1), "latest"),
        (fine.with_quantity(0), "quantity"),
        (fine.with_unit(2), "unit"),
        (fine.with_standing(Standing::Blocked), "price"),
    ] {
        assert!(
            matches!(refusal(order), Error::InvalidOrder { order: 1, field, .. } if field == column),
            "{order:?}"
        );
    }
    assert!(matches!(refusal(Order::fixed(0, 1, MAX_MONEY)), Error::Overflow(_)));
    assert!(matches!(refusal(Order::fixed(0, 1, i64::MIN)), Error::Overflow(_)));
}

#[test]
fn the_plan_of_another_book_is_not_explained() {
    let orders = [Order::fixed(0, 5, 10), Order::fixed(1, 5, 9), Order::fixed(2, 5, 8)];
    let mut changed = Book::from_iter(orders);
    changed.replace(2, Order::fixed(2, 5, 80));
    for fleet in [Fleet::identical(1), Fleet::identical(2)] {
        let plan = solve(&Book::from_iter(orders), &fleet, &Limits::new()).unwrap().into_plan().unwrap();
        let refusal = explain(&changed, &fleet, &plan, &Limits::new()).unwrap_err();
        assert!(matches!(refusal, Error::InvalidOption { option: "plan", .. }));
    }
}
