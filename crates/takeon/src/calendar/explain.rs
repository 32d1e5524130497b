//! Break-even prices and quotes: picks the method that the book's structure allows.

use super::break_even;
use super::plain::{Plain, is_plain};
use super::plan::FOREIGN_PLAN;
use super::verify::check;
use super::{Book, Fleet, Order, Plan, general};
use crate::{Error, Explanation, Limits, Quote, Standing};

/// The break-even price of every open order, given the `plan` that [`solve`](super::solve) made for this book and fleet.
///
/// ```
/// use takeon::calendar::{Book, Fleet, Order, explain, solve};
/// use takeon::{BreakEven, Limits};
///
/// let book = Book::from_iter([Order::fixed(0, 5, 10), Order::fixed(3, 10, 14), Order::fixed(6, 15, 8)]);
/// let (fleet, limits) = (Fleet::identical(1), Limits::new());
/// let plan = solve(&book, &fleet, &limits)?.into_plan().expect("nothing is committed");
/// let explanation = explain(&book, &fleet, &plan, &limits)?;
/// assert_eq!(explanation.break_even(1), Some(BreakEven::Price(18)));
/// assert_eq!(explanation.swap(1).displaces, [0, 2]);
/// # Ok::<(), takeon::Error>(())
/// ```
///
/// # Errors
/// As for [`solve`](super::solve), or if the plan does not fit the book.
pub fn explain(book: &Book, fleet: &Fleet, plan: &Plan, limits: &Limits) -> Result<Explanation, Error> {
    limits.run(|budget| {
        require_match(book, fleet, plan)?;
        match Plain::new(book, fleet) {
            Some(plain) => break_even::explain(&plain, fleet.size(), plan, budget),
            None => general::explain(book, fleet, plan, budget),
        }
    })
}

/// The lowest price worth taking for each of `orders`, each alone against the book. Their own prices do not matter.
///
/// ```
/// use takeon::calendar::{Book, Fleet, Order, quote, solve};
/// use takeon::{BreakEven, Limits};
///
/// let book = Book::from_iter([Order::fixed(0, 5, 10), Order::fixed(6, 15, 8)]);
/// let (fleet, limits) = (Fleet::identical(1), Limits::new());
/// let plan = solve(&book, &fleet, &limits)?.into_plan().expect("nothing is committed");
/// let quotes = quote(&book, &fleet, &plan, &[Order::fixed(5, 8, 0)], &limits)?;
/// assert_eq!(quotes[0].break_even, BreakEven::Price(8));
/// # Ok::<(), takeon::Error>(())
/// ```
///
/// # Errors
/// As for [`explain`]. A would-be order that makes no sense is named by the position that it would
/// have if `orders` were added to the book.
pub fn quote(
    book: &Book,
    fleet: &Fleet,
    plan: &Plan,
    orders: &[Order],
    limits: &Limits,
) -> Result<Vec<Quote>, Error> {
    limits.run(|budget| {
        require_match(book, fleet, plan)?;
        let orders: Vec<Order> = orders.iter().map(|order| order.with_standing(Standing::Open)).collect();
        for (index, order) in orders.iter().enumerate() {
            order.validate(book.len() + index, fleet.size())?;
        }
        match Plain::new(book, fleet).filter(|_| orders.iter().all(|order| is_plain(order, fleet))) {
            Some(plain) => break_even::quote(&plain, fleet.size(), plan, &orders, budget),
            None => general::quote(book, fleet, plan, &orders, budget),
        }
    })
}

fn require_match(book: &Book, fleet: &Fleet, plan: &Plan) -> Result<(), Error> {
    book.validate(fleet)?;
    if plan.len() == book.len() && check(book, fleet, plan.schedule()) == Ok(plan.total()) {
        Ok(())
    } else {
        Err(FOREIGN_PLAN)
    }
}
