//! From a book to a verified plan.

use std::ops::Range;

use super::ladder::Ladder;
use super::search::{Effort, Found, Problem, search};
use super::upgrades::Upgrades;
use super::verify::play;
use super::{Book, Order, Plan, Plant, Violation, conflict};
use crate::limits::Budget;
use crate::{Error, Limits, Outcome, Reason, Standing};

/// The most profitable orders to fill, and the fewest upgrades that fill them.
///
/// If the commitments can be kept there is always a plan, however soon the time runs out.
///
/// # Errors
/// If the book or the plant makes no sense, or a sum is too large to compute exactly.
pub fn solve(book: &Book, plant: &Plant, limits: &Limits) -> Result<Outcome<Plan>, Error> {
    book.validate(plant)?;
    limits.run(|budget| {
        let ladder = Ladder::new(plant, book.goods());
        let Some(problem) = Problem::new(book, plant)? else {
            return commitments_in_conflict(book, &ladder, budget);
        };
        let found = search(&problem, &[], Effort::Proof, budget);
        verified(book, plant, &found).map(Outcome::Planned)
    })
}

fn commitments_in_conflict(book: &Book, ladder: &Ladder, budget: &Budget) -> Result<Outcome<Plan>, Error> {
    conflict::find(book, ladder, book.with(Standing::Committed), None, budget)
        .map(Outcome::Infeasible)
        .ok_or_else(|| Error::Internal("commitments that cannot be kept show no conflict".into()))
}

/// What the search found, as a plan that has passed the verifier.
pub(super) fn verified(book: &Book, plant: &Plant, found: &Found) -> Result<Plan, Error> {
    let fault =
        |what: &dyn std::fmt::Debug| Error::Internal(format!("a production plan failed its check: {what:?}"));
    let ladder = Ladder::new(plant, book.goods());
    let upgrades = fewest_upgrades(book, &ladder, &found.best.orders).map_err(|broken| fault(&broken))?;
    let (total, deliveries) =
        play(book, plant, &found.best.orders, &upgrades)?.map_err(|broken| fault(&broken[0]))?;
    if total != found.best.total || total > found.bound {
        return Err(fault(&format_args!(
            "it earns {total}, not {} of at most {}",
            found.best.total, found.bound
        )));
    }
    let mut reasons: Vec<_> = book.orders().map(|order| Some(reason_to_decline(order, &ladder))).collect();
    found.best.orders.iter().for_each(|&order| reasons[order] = None);
    Ok(Plan { reasons, upgrades, deliveries, total, bound: found.bound })
}

fn reason_to_decline(order: Order, ladder: &Ladder) -> Reason {
    if order.standing == Standing::Excluded {
        Reason::Excluded
    } else if !ladder.can_make(order.due, order.quantity) {
        Reason::CannotBeMade
    } else if order.price <= 0 {
        Reason::Unprofitable
    } else {
        Reason::Outbid
    }
}

/// The fewest upgrades that fill the `accepted` orders, for a plan that names none.
///
/// If no upgrades would do, the answer is the first delivery that fails whatever the plant does: a
/// [`Violation::Shortfall`] with the least that it can lack, or [`Violation::BeforeOpening`]. Other
/// rules are left to [`verify`](super::verify), so unknown and repeated positions are passed over.
///
/// ```
/// use takeon::production::{Book, Order, Plant, Violation, find_upgrades};
///
/// let book = Book::from_iter([Order::new(7, 15, 3), Order::new(7, 3, 8)]);
/// assert_eq!(find_upgrades(&book, &Plant::new(), &[0])?, Ok(vec![0..2]));
/// let short = find_upgrades(&book, &Plant::new(), &[0, 1])?;
/// assert!(matches!(short, Err(Violation::Shortfall { period: 7, missing: 2, .. })));
/// # Ok::<(), takeon::Error>(())
/// ```
///
/// # Errors
/// If the book or the plant makes no sense, or a sum is too large to compute exactly.
pub fn find_upgrades(
    book: &Book,
    plant: &Plant,
    accepted: &[usize],
) -> Result<Result<Vec<Range<i64>>, Violation>, Error> {
    book.validate(plant)?;
    Ok(fewest_upgrades(book, &Ladder::new(plant, book.goods()), accepted))
}

fn fewest_upgrades(book: &Book, ladder: &Ladder, accepted: &[usize]) -> Result<Vec<Range<i64>>, Violation> {
    let mut orders = book.by_due(accepted.iter().copied().filter(|&order| order < book.len()).collect());
    orders.dedup();
    let deliveries = orders.iter().map(|&order| (book.order(order).due, book.order(order).quantity));
    match Upgrades::plan(ladder, deliveries) {
        Ok(upgrades) => Ok(upgrades.periods(upgrades.count())),
        Err(short) if short.period < 0 => Err(Violation::BeforeOpening { order: orders[0] }),
        Err(short) => {
            orders.retain(|&order| book.order(order).due == short.period);
            Err(Violation::Shortfall { period: short.period, orders, missing: short.missing })
        }
    }
}
