//! What the plant would earn by taking orders as they come.

use super::search::Problem;
use super::{Book, Plant};
use crate::{Error, Limits};

/// The total of first come, first served: after the commitments, each open order with a price above
/// zero is accepted, by position, if some schedule of upgrades can still fill it. The plant then pays
/// for the fewest upgrades that fill them all.
///
/// `None` if the commitments cannot be kept, or time ran out.
///
/// # Errors
/// If the book or the plant makes no sense, or a sum is too large to compute exactly.
pub fn first_come(book: &Book, plant: &Plant, limits: &Limits) -> Result<Option<i64>, Error> {
    book.validate(plant)?;
    let Some(problem) = Problem::new(book, plant)? else { return Ok(None) };
    limits.run(|budget| {
        let mut taken: Vec<bool> = problem.items.iter().map(|item| item.required).collect();
        let mut queue: Vec<usize> = (0..taken.len()).filter(|&item| !taken[item]).collect();
        queue.sort_unstable_by_key(|&item| problem.items[item].order);
        if !problem.take_in_turn(&mut taken, queue, budget) {
            return Ok(None);
        }
        let total = problem.total(&taken).map(i64::try_from).transpose();
        total.map_err(|_| Error::Overflow("the cost of the upgrades is"))
    })
}
