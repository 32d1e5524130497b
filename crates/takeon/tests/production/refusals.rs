//! Books and plants that make no sense, or are too large, get an error and never a panic.

use fastrand::Rng;
use takeon::production::{MAX_GOODS, Order, Plant, explain, first_come, quote, solve};
use takeon::{Error, Limits, MAX_MONEY, MAX_TIME, Standing};

use crate::books::{best_plan, book};

fn refusal(orders: &[Order], plant: Plant) -> Error {
    solve(&book(orders), &plant, &Limits::new()).unwrap_err()
}

#[test]
fn a_bad_option_is_named() {
    for (plant, expected) in [
        (Plant::new().with_rate(-1), "rate"),
        (Plant::new().with_stock(-1), "stock"),
        (Plant::new().with_stock(i64::MAX), "stock"),
        (Plant::new().with_upgrade_gain(-1), "upgrade-gain"),
        (Plant::new().with_upgrade_cost(-1), "upgrade-cost"),
        (Plant::new().with_rate(5).with_max_rate(4), "max-rate"),
    ] {
        assert!(matches!(refusal(&[], plant), Error::InvalidOption { option, .. } if option == expected));
    }
}

#[test]
fn a_bad_order_is_named_with_its_field() {
    for (order, expected) in [
        (Order::new(5, -1, 1), "quantity"),
        (Order::new(5, i64::MAX, 1), "quantity"),
        (Order::new(i64::MIN, 1, 1), "due"),
        (Order::new(5, 1, 1).with_standing(Standing::Blocked), "status"),
    ] {
        let error = refusal(&[Order::new(1, 1, 1), order], Plant::new());
        assert!(matches!(error, Error::InvalidOrder { order: 1, field, .. } if field == expected));
    }
}

#[test]
fn sums_that_would_overflow_are_refused() {
    let promised = Order::new(100, 2_000, 1).with_standing(Standing::Committed);
    for (orders, plant) in [
        ([Order::new(1, 1, MAX_MONEY); 2], Plant::new()),
        ([Order::new(1, MAX_GOODS, 1); 2], Plant::new()),
        ([promised, Order::new(1, 1, 1)], Plant::new().with_upgrade_cost(MAX_MONEY)),
    ] {
        assert!(matches!(refusal(&orders, plant), Error::Overflow(_)));
    }
}

#[test]
fn the_plan_of_another_book_is_not_explained() {
    let plan = best_plan(&[Order::new(5, 1, 8)], &Plant::new()).unwrap();
    let error = explain(&book(&[Order::new(5, 1, 9)]), &Plant::new(), &plan, &Limits::new()).unwrap_err();
    assert!(matches!(error, Error::InvalidOption { option: "plan", .. }));
}

/// Zero, `most`, or a number of any size in between.
fn up_to(random: &mut Rng, most: i64) -> i64 {
    if random.u8(..6) == 0 { most } else { random.i64(0..=most) >> random.u32(..63) }
}

/// The best total of a book with every order either committed or excluded: this needs no search.
fn best_of_all_subsets(orders: &[Order], plant: &Plant) -> Option<i64> {
    let total = |subset: u32| {
        let taken = orders.iter().enumerate().filter(|(position, _)| subset >> position & 1 == 1);
        let book = taken.map(|(_, order)| order.with_standing(Standing::Committed)).collect();
        first_come(&book, plant, &Limits::new()).ok().flatten()
    };
    (0..1 << orders.len()).filter_map(total).max()
}

#[test]
fn numbers_of_every_allowed_size_are_solved_exactly() {
    for seed in 0..3000 {
        let random = &mut Rng::with_seed(seed);
        let order = |_| {
            Order::new(up_to(random, MAX_TIME), up_to(random, MAX_GOODS / 7), up_to(random, MAX_MONEY / 6))
        };
        let orders: Vec<Order> = (0..7).map(order).collect();
        let (orders, asked) = orders.split_at(6);
        let mut plant = Plant::new()
            .with_rate(up_to(random, MAX_GOODS) >> random.u32(..63))
            .with_stock(up_to(random, MAX_GOODS) >> random.u32(..63))
            .with_upgrade_gain(up_to(random, MAX_GOODS) >> random.u32(..40))
            .with_upgrade_cost(up_to(random, MAX_MONEY) >> random.u32(..40));
        plant.max_rate = random.bool().then(|| plant.rate + up_to(random, i64::MAX - plant.rate));
        let plan = best_plan(orders, &plant).unwrap();
        assert_eq!(Some(plan.total()), best_of_all_subsets(orders, &plant), "seed {seed}");
        let quoted = quote(&book(orders), &plant, &plan, asked, &Limits::new());
        assert!(matches!(quoted, Ok(_) | Err(Error::Overflow(_))), "seed {seed}: {quoted:?}");
    }
}
