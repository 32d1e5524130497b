//! Narrows orders that cannot all be filled to a set from which none can be dropped.
//!
//! Small orders are dropped first, in growing batches, which leaves few and large ones. An order
//! that must stay vouches for every order that is as large and due no later: dropping one of those
//! would free at least as much at every time. So most orders need no test of their own.

use std::cmp::Reverse;

use super::Book;
use super::ladder::Ladder;
use super::upgrades::Upgrades;
use crate::Conflict;
use crate::limits::Budget;

/// A conflict among `orders`, or `None` if they can all be filled.
///
/// The order at `given`, which must be one of them, is never dropped, and is left out of the answer.
pub(super) fn find(
    book: &Book,
    ladder: &Ladder,
    orders: Vec<usize>,
    given: Option<usize>,
    budget: &Budget,
) -> Option<Conflict> {
    let timeline = book.by_due(orders);
    let shortfall = |dropped: &[bool]| {
        let kept = timeline.iter().filter(|&&order| !dropped[order]).map(|&order| book.order(order));
        Upgrades::plan(ladder, kept.map(|order| (order.due, order.quantity))).err()
    };
    let mut dropped = vec![false; book.len()];
    let first_short = shortfall(&dropped)?.period;
    let (mut suspects, later): (Vec<usize>, Vec<usize>) = timeline
        .iter()
        .filter(|&&order| Some(order) != given)
        .partition(|&&order| book.order(order).due <= first_short);
    later.iter().for_each(|&order| dropped[order] = true);
    suspects.sort_by_key(|&order| (book.order(order).quantity, Reverse(book.order(order).due)));

    let (mut untested, mut batch) = (suspects.clone(), 1);
    while !untested.is_empty() && !budget.is_spent() {
        let tried = batch.min(untested.len());
        untested[..tried].iter().for_each(|&order| dropped[order] = true);
        if shortfall(&dropped).is_some() {
            untested.drain(..tried);
            batch = tried * 2;
            continue;
        }
        untested[..tried].iter().for_each(|&order| dropped[order] = false);
        if tried == 1 {
            let vouched_until = book.order(untested[0]).due;
            untested.retain(|&order| book.order(order).due > vouched_until);
        }
        batch = tried.div_ceil(2);
    }
    suspects.retain(|&order| !dropped[order]);
    suspects.sort_unstable();
    Some(Conflict { orders: suspects, minimal: untested.is_empty() })
}
