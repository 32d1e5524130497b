//! Time, reduced to the moments that can decide anything.
//!
//! Capacity need only be checked where the set of running spans is maximal, and only if they do not
//! all fit there. Each such moment is a *row*. Node `r` lies just before row `r`, and a span becomes
//! a *leg* from the node before its first row to the node after its last.

use std::cmp::Reverse;

use rayon::prelude::*;

use super::{Spans, reserved::load_steps};
use crate::radix;

/// A span that covers the rows `from..to`.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Leg {
    pub from: u32,
    pub to: u32,
    pub price: i64,
}

impl Leg {
    pub fn nodes(&self) -> (usize, usize) {
        (self.from as usize, self.to as usize)
    }
}

/// A packing problem on rows: at most `capacity[r]` chosen legs may cover row `r`.
#[derive(Clone, Copy)]
pub(crate) struct Rows<'a> {
    pub capacity: &'a [i32],
    /// By first row. Each covers at least one.
    pub legs: &'a [Leg],
}

impl Rows<'_> {
    /// How many of the legs that `counts` picks cover each row.
    pub fn load(&self, counts: impl Fn(usize) -> bool) -> Vec<i32> {
        let mut load = vec![0; self.capacity.len() + 1];
        for (index, leg) in self.legs.iter().enumerate() {
            let count = i32::from(counts(index));
            load[leg.from as usize] += count;
            load[leg.to as usize] -= count;
        }
        load.pop();
        for row in 1..load.len() {
            load[row] += load[row - 1];
        }
        load
    }
}

pub(crate) struct Timeline {
    /// When each row is.
    pub moments: Vec<i64>,
    pub capacity: Vec<i32>,
    /// By first row, last row, and falling price.
    pub legs: Vec<Leg>,
    /// The span of each leg.
    pub spans: Vec<u32>,
    /// The spans that cover no row, and so compete with nothing.
    pub uncontested: Vec<u32>,
    pub uncontested_total: i64,
}

#[derive(Clone, Copy, Default)]
struct Entry {
    /// Times at first, and then nodes.
    start: i64,
    end: i64,
    price: i64,
    span: u32,
}

impl Timeline {
    /// The rows of the spans that `bids` picks. `onlookers` get no legs, but rows are kept for them
    /// as if they bid too.
    pub fn new(
        spans: &Spans,
        bids: impl Fn(usize) -> bool + Sync,
        onlookers: &[(i64, i64)],
        units: u32,
    ) -> Self {
        let origin = radix::range_of(spans.start).0;
        let extent = (radix::range_of(spans.end).1 + spans.turnaround).abs_diff(origin);
        let entry = |span: usize| {
            let (start, end) = spans.occupied(span);
            bids(span).then_some(Entry { start, end, price: spans.price[span], span: span as u32 })
        };
        let mut entries = radix::sorted(spans.len(), entry, |entry| entry.start.abs_diff(origin), extent);
        let end_of = |index: usize| Some((entries[index].end, index as u32));
        let ends = radix::sorted(entries.len(), end_of, |end| end.0.abs_diff(origin), extent);
        let (moments, capacity) = find_rows(&mut entries, &ends, &other_changes(spans, onlookers), units);
        drop(ends);

        let by_leg =
            |same_start: &mut [Entry]| same_start.sort_unstable_by_key(|e| (e.end, Reverse(e.price), e.span));
        entries.par_chunk_by_mut(|a, b| a.start == b.start).for_each(by_leg);
        let mut timeline = Self {
            moments,
            capacity,
            legs: Vec::with_capacity(entries.len()),
            spans: Vec::with_capacity(entries.len()),
            uncontested: Vec::new(),
            uncontested_total: 0,
        };
        for entry in entries {
            if entry.start == entry.end {
                timeline.uncontested.push(entry.span);
                timeline.uncontested_total += entry.price;
            } else {
                timeline.legs.push(Leg {
                    from: entry.start as u32,
                    to: entry.end as u32,
                    price: entry.price,
                });
                timeline.spans.push(entry.span);
            }
        }
        timeline
    }

    pub fn rows(&self) -> Rows<'_> {
        Rows { capacity: &self.capacity, legs: &self.legs }
    }

    /// The node before the first row at or after `time`.
    pub fn node_at(&self, time: i64) -> usize {
        self.moments.partition_point(|&moment| moment < time)
    }
}

/// A change in the load at some time: in what is reserved, and in what onlookers want.
struct Change {
    time: i64,
    reserved: i64,
    wanted: i64,
}

/// By time, and falls before rises.
fn other_changes(spans: &Spans, onlookers: &[(i64, i64)]) -> Vec<Change> {
    let mut before = 0;
    let reserved = load_steps(spans.reserved).into_iter().map(|(time, load)| Change {
        time,
        reserved: load - std::mem::replace(&mut before, load),
        wanted: 0,
    });
    let wanted = onlookers.iter().flat_map(|&(start, end)| [(start, 1), (end, -1)]);
    let mut changes: Vec<Change> = reserved
        .filter(|change| change.reserved != 0)
        .chain(wanted.map(|(time, wanted)| Change { time, reserved: 0, wanted }))
        .collect();
    changes.sort_by_key(|change| (change.time, change.reserved + change.wanted));
    changes
}

/// Walks through time, returns the rows' moments and capacities, and turns the entries' times into nodes.
fn find_rows(
    entries: &mut [Entry],
    ends: &[(i64, u32)],
    others: &[Change],
    units: u32,
) -> (Vec<i64>, Vec<i32>) {
    let (mut moments, mut capacity) = (Vec::new(), Vec::new());
    let (mut started, mut ended, mut changed) = (0, 0, 0);
    let (mut free, mut wanted) = (i64::from(units), 0);
    loop {
        let next_start = entries.get(started).map_or(i64::MAX, |entry| entry.start);
        let next_end = ends.get(ended).map_or(i64::MAX, |end| end.0);
        let now = next_start.min(next_end).min(others.get(changed).map_or(i64::MAX, |change| change.time));
        if now == i64::MAX {
            return (moments, capacity);
        }
        let node = moments.len() as i64;
        let mut rose = next_start == now;
        while let Some(&(_, index)) = ends.get(ended).filter(|end| end.0 == now) {
            entries[index as usize].end = node;
            ended += 1;
        }
        while let Some(change) = others.get(changed).filter(|change| change.time == now) {
            free -= change.reserved;
            wanted += change.wanted;
            rose |= change.reserved + change.wanted > 0;
            changed += 1;
        }
        if !rose {
            continue;
        }
        // Take in every rise up to the next fall: the load peaks at the last of them.
        let mut peak = now;
        let mut fall = ends.get(ended).map_or(i64::MAX, |end| end.0);
        while let Some(change) = others.get(changed).filter(|change| change.time < fall) {
            if change.reserved + change.wanted < 0 {
                fall = change.time;
                break;
            }
            free -= change.reserved;
            wanted += change.wanted;
            peak = change.time;
            changed += 1;
        }
        while let Some(entry) = entries.get_mut(started).filter(|entry| entry.start < fall) {
            peak = peak.max(entry.start);
            entry.start = node;
            started += 1;
        }
        if wanted + (started - ended) as i64 > free {
            moments.push(peak);
            capacity.push(free as i32);
        }
    }
}
