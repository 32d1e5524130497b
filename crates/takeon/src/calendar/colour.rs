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
    let by = |time: fn(&Stay) -> i64| {
        let keyed = |index: usize| Some((time(&stays[index]).abs_diff(origin), index as u32));
        radix::sorted(stays.len(), keyed, |keyed| keyed.0, extent)
    };
    let (starts, ends) = rayon::join(|| by(|stay| stay.start), || by(|stay| stay.end));

    let mut first_held = vec![0; stays.len()];
    let (mut held, mut free): (Vec<u32>, Vec<u32>) = (Vec::with_capacity(stays.len()), Vec::new());
    let (mut ended, mut unused) = (0, 0);
    for (start, index) in starts {
        while ends[ended].0 <= start {
            let over = ends[ended].1 as usize;
            free.extend(held[first_held[over]..][..stays[over].quantity as usize].iter().rev());
            ended += 1;
        }
        let (stay, first) = (&stays[index as usize], held.len());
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
