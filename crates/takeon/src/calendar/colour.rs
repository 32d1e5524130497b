//! Names the units for spans that are known to fit: greedy colouring of an interval graph.
//!
//! Spans are visited by their starts, and each takes the units that were freed last. No more units
//! are used than ever run at once, whatever the size of the fleet.

use crate::radix;

/// `quantity` units over `[start, end)` for the caller's `order`.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Stay {
    pub start: i64,
    pub end: i64,
    pub quantity: u32,
    pub order: u32,
}

/// Calls `place` for each stay, by start, with its units numbered from 0.
pub(crate) fn colour(stays: &[Stay], mut place: impl FnMut(&Stay, &[u32])) {
    if stays.iter().all(|stay| stay.quantity == 1) && stays.is_sorted_by(|a, b| a.end <= b.start) {
        return stays.iter().for_each(|stay| place(stay, &[0]));
    }
    let origin = stays.iter().map(|stay| stay.start).min().unwrap_or(0);
    let extent = stays.iter().map(|stay| stay.end.abs_diff(origin)).max().unwrap_or(0);
    // Stays come nearly in order, so looking their times up is cheaper than carrying them along.
    let by = |time: fn(&Stay) -> i64| {
        let key = |&index: &u32| time(&stays[index as usize]).abs_diff(origin);
        radix::sorted(stays.len(), |index| Some(index as u32), key, extent)
    };
    let (starts, ends) = rayon::join(|| by(|stay| stay.start), || by(|stay| stay.end));

    let mut first_held = vec![0; stays.len()];
    let (mut held, mut free): (Vec<u32>, Vec<u32>) = (Vec::with_capacity(stays.len()), Vec::new());
    let (mut ended, mut unused) = (0, 0);
    for index in starts {
        let stay = &stays[index as usize];
        while stays[ends[ended] as usize].end <= stay.start {
            let over = ends[ended] as usize;
            free.extend(held[first_held[over]..][..stays[over].quantity as usize].iter().rev());
            ended += 1;
        }
        let first = held.len();
        first_held[index as usize] = first;
        for _ in 0..stay.quantity {
            held.push(free.pop().unwrap_or_else(|| {
                unused += 1;
                unused - 1
            }));
        }
        held[first..].sort_unstable();
        place(stay, &held[first..]);
    }
}
