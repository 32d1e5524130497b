//! What must hold of any book, stated once against exhaustive search.

use takeon::calendar::{Decision, Order, Plan, capacity, explain, quote, solve};
use takeon::{BreakEven, Limits, Outcome, Reason, Standing, Swap};

use crate::oracle::{Case, Unit};

pub fn outcome(case: &Case) -> Outcome<Plan> {
    solve(&case.book(), &case.fleet(), &Limits::new()).unwrap_or_else(|error| panic!("{error}: {case:?}"))
}

fn holds(case: &Case, orders: &[usize]) -> bool {
    case.exactly(|order| orders.contains(&order)).best().is_some()
}

/// `orders` cannot all run beside `fixed`, but can once any one of them is dropped.
fn assert_minimal_conflict(case: &Case, orders: &[usize], fixed: &[usize]) {
    assert!(orders.iter().all(|&order| case.orders[order].standing.is_binding()), "{orders:?} {case:?}");
    assert!(!holds(case, &[orders, fixed].concat()), "{orders:?} is no conflict: {case:?}");
    for dropped in orders {
        let rest: Vec<usize> =
            orders.iter().filter(|&order| order != dropped).chain(fixed).copied().collect();
        assert!(holds(case, &rest), "{dropped} can be dropped from {orders:?}: {case:?}");
    }
}

/// The total is the best, each reason is true, and a conflict is minimal.
pub fn assert_solved(case: &Case) -> Option<Plan> {
    match outcome(case) {
        Outcome::Planned(plan) => {
            assert_eq!((Some(plan.total()), plan.is_optimal()), (case.best(), true), "{case:?}");
            for order in 0..case.orders.len() {
                match plan.decision(order) {
                    Decision::Declined(reason) => {
                        assert_eq!(reason, true_reason(case, &plan, order), "{order} {case:?}")
                    }
                    Decision::Accepted(_) => {
                        assert!(
                            case.orders[order].price > 0 || case.orders[order].standing.is_binding(),
                            "{case:?}"
                        );
                    }
                }
            }
            Some(plan)
        }
        Outcome::Infeasible(conflict) => {
            assert!(conflict.minimal);
            assert_minimal_conflict(case, &conflict.orders, &[]);
            None
        }
        other => panic!("{other:?}: {case:?}"),
    }
}

fn true_reason(case: &Case, plan: &Plan, position: usize) -> Reason {
    let order = case.orders[position];
    let alone = case.exactly(|other| other == position || case.orders[other].standing == Standing::Blocked);
    let rival_won = |other: usize| plan.is_accepted(other) && case.orders[other].group == order.group;
    if order.standing == Standing::Excluded {
        Reason::Excluded
    } else if alone.best().is_none() {
        Reason::NoUnit
    } else if order.price <= 0 {
        Reason::Unprofitable
    } else if order.group.is_some() && (0..case.orders.len()).any(rival_won) {
        Reason::Alternative
    } else {
        Reason::Outbid
    }
}

fn true_break_even(case: &Case, position: usize) -> BreakEven {
    let without =
        case.with(position, |order| order.with_standing(Standing::Excluded)).best().expect("it had a plan");
    match case.with(position, |order| order.with_standing(Standing::Committed)).best() {
        Some(with) => BreakEven::Price(without - (with - case.orders[position].price)),
        None => BreakEven::Never,
    }
}

/// The swap turns the plan into a sound one with `newcomer` in it, at a loss of `cost` to the others.
fn assert_swap(case: &Case, accepted: impl Fn(usize) -> bool, newcomer: usize, swap: &Swap, cost: i64) {
    let open = |order: usize| case.orders[order].standing == Standing::Open && order != newcomer;
    assert!(swap.displaces.iter().all(|&order| accepted(order) && open(order)), "{swap:?} {case:?}");
    assert!(swap.admits.iter().all(|&order| !accepted(order) && open(order)), "{swap:?} {case:?}");
    let runs =
        |o: usize| o == newcomer || swap.admits.contains(&o) || (accepted(o) && !swap.displaces.contains(&o));
    let before: i64 =
        (0..case.orders.len()).filter(|&order| accepted(order)).map(|o| case.orders[o].price).sum();
    assert_eq!(
        case.exactly(runs).best(),
        Some(before - cost + case.orders[newcomer].price),
        "{swap:?} {case:?}"
    );
}

/// Each break-even price meets its definition, and one unit of money either side of it decides the order.
pub fn assert_explained(case: &Case, plan: &Plan) {
    let explanation =
        explain(&case.book(), &case.fleet(), plan, &Limits::new()).expect("the plan is this book's");
    for (position, order) in case.orders.iter().enumerate() {
        let expected = (order.standing == Standing::Open).then(|| true_break_even(case, position));
        assert_eq!(explanation.break_even(position), expected, "{position} {case:?}");
        let Some(BreakEven::Price(price)) = expected else { continue };
        for offer in [price - 1, price + 1] {
            let repriced = case.with(position, |mut order| {
                order.price = offer;
                order
            });
            let accepted = outcome(&repriced).plan().map(|plan| plan.is_accepted(position));
            assert_eq!(accepted, Some(offer > price), "{position} at {offer}: {case:?}");
        }
        if plan.is_accepted(position) {
            assert_eq!(explanation.swap(position), Swap::default());
        } else {
            assert_swap(case, |order| plan.is_accepted(order), position, &explanation.swap(position), price);
        }
    }
}

/// Each quote is the break-even price that the order would have in the book.
pub fn assert_quoted(case: &Case, plan: &Plan, orders: &[Order]) {
    let quotes =
        quote(&case.book(), &case.fleet(), plan, orders, &Limits::new()).expect("the plan is this book's");
    assert_eq!(quotes.len(), orders.len());
    let newcomer = case.orders.len();
    for (order, quote) in orders.iter().zip(quotes) {
        let mut grown = case.clone();
        grown.orders.push(order.with_standing(Standing::Open));
        assert_eq!(quote.break_even, true_break_even(&grown, newcomer), "{grown:?}");
        match quote.break_even {
            BreakEven::Price(price) => {
                assert_swap(
                    &grown,
                    |order| order < newcomer && plan.is_accepted(order),
                    newcomer,
                    &quote.swap,
                    price,
                );
            }
            _ => assert_minimal_conflict(&grown, &quote.blockers, &[newcomer]),
        }
    }
}

/// Each point of the curve is the best total for its size. No order may be pinned past the first unit.
pub fn assert_curve(case: &Case, up_to: u32, unit_cost: i64) {
    let curve = capacity(&case.book(), up_to, &Limits::new()).expect("the book is valid");
    let mut best: Option<(i64, u32)> = None;
    for units in 1..=up_to {
        let sized = Case { units: vec![Unit::default(); units as usize], identical: true, ..case.clone() };
        match curve.at(units) {
            Outcome::Planned(point) => {
                assert_eq!((Some(point.total), point.bound), (sized.best(), point.total), "{sized:?}");
                let net = point.total - i64::from(units) * unit_cost;
                best = best.filter(|best| best.0 >= net).or(Some((net, units)));
            }
            Outcome::Infeasible(conflict) => assert_minimal_conflict(&sized, &conflict.orders, &[]),
            other => panic!("{other:?}: {sized:?}"),
        }
    }
    assert_eq!(curve.best_units(unit_cost), best.map(|best| best.1), "{case:?}");
}
