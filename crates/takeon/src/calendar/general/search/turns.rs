//! Shares the threads and the time that is left among searches that may each take for ever.

use std::sync::Mutex;
use std::time::Duration;

use rayon::prelude::*;

use crate::limits::Budget;

/// A turn shorter than this would be spent on getting started.
const SHORTEST_TURN: Duration = Duration::from_millis(500);

/// Gives each item, in order, an even share of the time. `work` says whether the item is finished.
/// Those that ran out of time get another turn, for as long as others leave some over.
pub fn take_turns<T: Send>(
    mut items: Vec<&mut T>,
    budget: &Budget,
    work: impl Fn(&mut T, &Budget) -> bool + Sync,
) {
    let mut shortest = SHORTEST_TURN;
    while !items.is_empty() && !budget.is_spent() {
        let threads = rayon::current_num_threads().min(items.len());
        let queue = Mutex::new(items.into_iter());
        let next = || {
            let mut queue = queue.lock().ok().filter(|_| !budget.is_spent())?;
            let turns = queue.len().div_ceil(threads) as u32;
            Some((queue.next()?, budget.remaining().map(|left| (left / turns).max(shortest))))
        };
        let take_turn = |(item, span): (_, Option<Duration>)| {
            let share = span.map_or(budget.silent(), |span| budget.slice(span));
            let item: &mut T = item;
            (!work(item, &share) && share.is_spent()).then_some(item)
        };
        let serve = |_| std::iter::from_fn(next).filter_map(take_turn);
        items = (0..threads).into_par_iter().flat_map_iter(serve).collect();
        shortest *= 2;
    }
}
