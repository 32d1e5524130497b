//! Picks the engine for a book, and lets no plan out that the verifier has not passed.

use super::packing::pack;
use super::plain::Plain;
use super::verify::check;
use super::{Book, Fleet, Plan, Schedule, general};
use crate::limits::Budget;
use crate::{Error, Limits, Outcome, Reason, Standing};

/// The most profitable plan for `book` on `fleet`.
///
/// ```
/// use takeon::calendar::{Book, Fleet, Order, solve};
///
/// let book = Book::from_iter([Order::fixed(0, 5, 10), Order::fixed(3, 10, 14), Order::fixed(6, 15, 8)]);
/// let outcome = solve(&book, &Fleet::identical(1), &takeon::Limits::new())?;
/// let plan = outcome.plan().expect("with no commitments there is always a plan");
/// assert_eq!((plan.total(), plan.is_optimal(), plan.is_accepted(1)), (18, true, false));
/// # Ok::<(), takeon::Error>(())
/// ```
///
/// # Errors
/// If an order or a setting makes no sense, or the prices add up to more than [`MAX_MONEY`](crate::MAX_MONEY).
pub fn solve(book: &Book, fleet: &Fleet, limits: &Limits) -> Result<Outcome<Plan>, Error> {
    limits.run(|budget| {
        book.validate(fleet)?;
        solve_valid(book, fleet, budget)
    })
}

pub(super) fn solve_valid(book: &Book, fleet: &Fleet, budget: &Budget) -> Result<Outcome<Plan>, Error> {
    match Plain::new(book, fleet) {
        Some(plain) => solve_plain(&plain, fleet, budget),
        None => solve_general(book, fleet, budget),
    }
}

fn solve_plain(plain: &Plain, fleet: &Fleet, budget: &Budget) -> Result<Outcome<Plan>, Error> {
    if let Some(conflict) = plain.conflict(fleet.size()) {
        return Ok(Outcome::Infeasible(conflict));
    }
    let packing = pack(&plain.spans(), fleet.size(), budget);
    let schedule = plain.schedule(packing.chosen, fleet.size());
    let mut plan = verified(plain.book, fleet, schedule, plain.committed_total() + packing.bound)?;
    plan.time_prices = packing.time_prices;
    give_reasons(plain.book, &mut plan, &plain.cannot_run_alone(fleet.size()));
    Ok(Outcome::Planned(plan))
}

fn solve_general(book: &Book, fleet: &Fleet, budget: &Budget) -> Result<Outcome<Plan>, Error> {
    let solution = match general::solve(book, fleet, budget)? {
        Outcome::Planned(solution) => solution,
        Outcome::Infeasible(conflict) => return Ok(Outcome::Infeasible(conflict)),
        Outcome::Unknown => return Ok(Outcome::Unknown),
    };
    let mut plan = verified(book, fleet, solution.schedule, solution.bound)?;
    give_reasons(book, &mut plan, &solution.cannot_run_alone);
    Ok(Outcome::Planned(plan))
}

fn verified(book: &Book, fleet: &Fleet, schedule: Schedule, bound: i64) -> Result<Plan, Error> {
    let total = check(book, fleet, &schedule)
        .map_err(|broken| Error::Internal(format!("a plan failed the verifier: {:?}", broken[0])))?;
    if total > bound {
        return Err(Error::Internal(format!("a plan earns {total}, more than its bound of {bound}")));
    }
    Ok(Plan::new(book.len(), schedule, total, bound))
}

/// Gives the declined orders that were not simply outbid their reasons. A later rule overrides an earlier one.
fn give_reasons(book: &Book, plan: &mut Plan, cannot_run_alone: &[usize]) {
    if !book.group.is_unused() {
        let served: foldhash::HashSet<u32> =
            plan.schedule().placements().filter_map(|placement| book.group.get(placement.order)).collect();
        for order in
            (0..book.len()).filter(|&order| book.group.get(order).is_some_and(|g| served.contains(&g)))
        {
            plan.decline(order, Reason::Alternative);
        }
    }
    for (order, _) in book.price.iter().enumerate().filter(|(_, price)| **price <= 0) {
        plan.decline(order, Reason::Unprofitable);
    }
    for &order in cannot_run_alone {
        plan.decline(order, Reason::NoUnit);
    }
    if !book.standing.is_unused() {
        for order in (0..book.len()).filter(|&order| book.standing.get(order) == Standing::Excluded) {
            plan.decline(order, Reason::Excluded);
        }
    }
}
