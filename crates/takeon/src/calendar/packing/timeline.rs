//! Time, reduced to the moments that can decide anything.
//!
//! Capacity need only be checked where the set of running spans is maximal, and only if they do not
//! all fit there. Each such moment is a *row*. Node `r` lies just before row `r`, and a span becomes
//! a *leg* from the node before its first row to the node after its last.

use std::ops::Range;

use super::legs::Legs;
use super::moments::Moments;
use super::{Spans, peaks};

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
    pub fn most_units(&self) -> i32 {
        self.capacity.iter().copied().max().unwrap_or(0)
    }

    /// The legs that start at these nodes.
    pub fn starting_in(&self, nodes: Range<u32>) -> Range<usize> {
        let first_from = |node: u32| self.legs.partition_point(|leg| leg.from < node);
        first_from(nodes.start)..first_from(nodes.end)
    }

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
    pub moments: Moments,
    pub capacity: Vec<i32>,
    /// By first row, and then nearly always by last row and falling price.
    pub legs: Vec<Leg>,
    /// The span of each leg.
    pub spans: Vec<u32>,
    /// The spans that cover no row, and so compete with nothing.
    pub uncontested: Vec<u32>,
    pub uncontested_total: i64,
}

impl Timeline {
    /// The rows of the spans that bid. `onlookers` get no legs, but rows are kept for them as if they bid too.
    pub fn new(spans: &Spans, onlookers: &[(i64, i64)], units: u32) -> Self {
        let (moments, capacity) = peaks::find(spans, onlookers, units);
        let moments = Moments::new(moments);
        let Legs { legs, spans, uncontested, uncontested_total } = Legs::new(spans, &moments);
        Self { moments, capacity, legs, spans, uncontested, uncontested_total }
    }

    pub fn rows(&self) -> Rows<'_> {
        Rows { capacity: &self.capacity, legs: &self.legs }
    }

    /// The node before the first row at or after `time`.
    pub fn node_at(&self, time: i64) -> usize {
        self.moments.count_before(time)
    }
}
