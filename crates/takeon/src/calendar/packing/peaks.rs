//! Finds the moments at which the load peaks above the fleet.

use std::iter::Peekable;
use std::vec;

use super::Spans;
use super::reserved::load_steps;
use crate::radix;

/// Each such moment, by time, and the units that are not reserved then.
pub(super) fn find(spans: &Spans, onlookers: &[(i64, i64)], units: u32) -> (Vec<i64>, Vec<i32>) {
    let own = (radix::range_of(spans.start).0, radix::range_of(spans.end).1 + spans.turnaround);
    let (origin, last) = onlookers.iter().fold(own, |all, span| (all.0.min(span.0), all.1.max(span.1)));
    let (extent, count) = (last.abs_diff(origin), spans.len() + onlookers.len());
    // Within one time, ends come before starts.
    let key = |time: i64, is_start: bool| (time - origin) as u64 * 2 + u64::from(is_start);
    let mut walk = Walk::new(spans, units);
    let mut pass = |key: u64, spans: u32| walk.pass(origin + (key / 2) as i64, key % 2 == 1, spans.into());
    // Times that lie close together, as a hotel's days do, are counted and need no sort.
    if extent <= 2 * count as u64 {
        let tally = |side: fn((i64, i64)) -> i64| {
            let mut counts = vec![0_u32; extent as usize + 1];
            let all = spans.bidding().map(|span| spans.occupied(span)).chain(onlookers.iter().copied());
            all.for_each(|span| counts[(side(span) - origin) as usize] += 1);
            counts
        };
        let (ends, starts) = rayon::join(|| tally(|span| span.1), || tally(|span| span.0));
        let changes = ends.into_iter().zip(starts).flat_map(<[u32; 2]>::from).zip(0..);
        changes.filter(|change| change.0 > 0).for_each(|(spans, key)| pass(key, spans));
    } else {
        let change = |index: usize| {
            let (span, is_start) = (index / 2, index % 2 == 1);
            let (start, end) = match span.checked_sub(spans.len()) {
                Some(onlooker) => onlookers[onlooker],
                None => spans.bids(span).then(|| spans.occupied(span))?,
            };
            Some(key(if is_start { start } else { end }, is_start))
        };
        let pass_run = |run: &[u64]| run.iter().for_each(|&key| pass(key, 1));
        radix::for_each_run(2 * count, change, |&key| key, key(last, true), pass_run);
    }
    (walk.moments, walk.capacity)
}

/// A walk through time. The load peaks at the last rise before a fall.
struct Walk {
    units: i64,
    reserved: Peekable<vec::IntoIter<(i64, i64)>>,
    wanted: i64,
    free: i64,
    last_rise: Option<i64>,
    moments: Vec<i64>,
    capacity: Vec<i32>,
}

impl Walk {
    fn new(spans: &Spans, units: u32) -> Self {
        Self {
            units: units.into(),
            reserved: load_steps(spans.reserved).into_iter().peekable(),
            wanted: 0,
            free: units.into(),
            last_rise: None,
            moments: Vec::new(),
            capacity: Vec::new(),
        }
    }

    /// Passes the starts, or the ends, of some spans. Reservations change between one time's ends and starts.
    #[inline]
    fn pass(&mut self, time: i64, is_start: bool, spans: i64) {
        while let Some((at, load)) = self.reserved.next_if(|step| step.0 < time + i64::from(is_start)) {
            let free = self.units - load;
            if free > self.free {
                self.fall();
            } else if free < self.free {
                self.last_rise = Some(at);
            }
            self.free = free;
        }
        if is_start {
            self.last_rise = Some(time);
            self.wanted += spans;
        } else {
            self.fall();
            self.wanted -= spans;
        }
    }

    #[inline]
    fn fall(&mut self) {
        if let Some(peak) = self.last_rise.take().filter(|_| self.wanted > self.free) {
            self.moments.push(peak);
            self.capacity.push(self.free as i32);
        }
    }
}
