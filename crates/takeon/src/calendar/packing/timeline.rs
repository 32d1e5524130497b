//! Time, reduced to the moments that can decide anything.
//!
//! Capacity need only be checked where the set of running spans is maximal, and only if they do not
//! all fit there. Each such moment is a *row*. Node `r` lies just before row `r`, and a span becomes
//! a *leg* from the node before its first row to the node after its last.

use std::ops::Range;

use rayon::prelude::*;

use super::Spans;
use super::reserved::load_steps;
use super::ticks::Ticks;

/// Fewer nodes than this are not worth a task of their own.
const NODES_PER_TASK: usize = 64;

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

#[derive(Default)]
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

impl Timeline {
    /// The rows of the spans that bid. `onlookers` get no legs, but rows are kept for them as if they bid too.
    pub fn new(spans: &Spans, onlookers: &[(i64, i64)], units: u32) -> Self {
        let reserved = load_steps(spans.reserved);
        let onlooker_times = onlookers.iter().flat_map(|&(start, end)| [start, end]);
        let ticks =
            Ticks::new(spans, &onlooker_times.chain(reserved.iter().map(|step| step.0)).collect::<Vec<_>>());

        let mut changes = vec![[0; 2]; ticks.count()];
        let mut count = |[start, end]: [usize; 2]| {
            changes[start][0] += 1;
            changes[end][1] += 1;
        };
        spans.bidding().for_each(|span| count(ticks.of_span(spans, span)));
        onlookers.iter().for_each(|&(start, end)| count([ticks.of_time(start), ticks.of_time(end)]));

        let mut timeline = Self::default();
        let node_at = timeline.find_rows(&ticks, &changes, &reserved, units);
        let mut rooms = vec![0; timeline.capacity.len() + 1];
        changes.into_iter().zip(&node_at).for_each(|([starts, _], &node)| rooms[node as usize] += starts);
        timeline.lay_legs(spans, &rooms, |span| ticks.of_span(spans, span).map(|tick| node_at[tick]));
        timeline
    }

    /// Walks through the `[starts, ends]` of each tick, and gives the node that each tick lies at.
    fn find_rows(
        &mut self,
        ticks: &Ticks,
        changes: &[[u32; 2]],
        reserved: &[(i64, i64)],
        units: u32,
    ) -> Vec<u32> {
        let mut reserved = reserved.iter().map(|&(time, load)| (ticks.of_time(time), load)).peekable();
        let (mut wanted, mut free) = (0, i64::from(units));
        // The load peaks at the last rise before a fall.
        let mut last_rise = None;
        let pass = |(tick, [starts, ends]): (usize, [u32; 2])| {
            let now_free =
                reserved.next_if(|step| step.0 == tick).map_or(free, |step| i64::from(units) - step.1);
            if (ends > 0 || now_free > free)
                && let Some(peak) = last_rise.take()
                && wanted > free
            {
                self.moments.push(ticks.time(peak));
                self.capacity.push(free as i32);
            }
            if starts > 0 || now_free < free {
                last_rise = Some(tick);
            }
            (wanted, free) = (wanted + i64::from(starts) - i64::from(ends), now_free);
            self.moments.len() as u32
        };
        changes.iter().copied().enumerate().map(pass).collect()
    }

    /// A counting sort by first node, and then a small sort at each node. At most `rooms[node]` spans start there.
    fn lay_legs(&mut self, spans: &Spans, rooms: &[u32], nodes_of: impl Fn(usize) -> [u32; 2]) {
        let mut room = 0;
        let mut filled: Vec<Range<u32>> = rooms.iter().map(|&own| (room..room, room += own).0).collect();
        // A leg's place tells its first node, so until it is sorted `from` carries its span.
        self.legs = vec![Leg::default(); room as usize];
        for span in spans.bidding() {
            let [from, to] = nodes_of(span);
            if from < to {
                let next = &mut filled[from as usize].end;
                self.legs[*next as usize] = Leg { from: span as u32, to, price: spans.price[span] };
                *next += 1;
            } else {
                self.uncontested.push(span as u32);
                self.uncontested_total += spans.price[span];
            }
        }
        let mut laid = 0;
        for own in &filled {
            self.legs.copy_within(own.start as usize..own.end as usize, laid);
            laid += own.len();
        }
        self.legs.truncate(laid);
        self.sort_legs(&filled);
    }

    fn sort_legs(&mut self, by_node: &[Range<u32>]) {
        self.spans = vec![0; self.legs.len()];
        let (mut legs, mut spans) = (&mut self.legs[..], &mut self.spans[..]);
        let task = |nodes: &[Range<u32>]| {
            let own = ..nodes.iter().map(Range::len).sum::<usize>();
            legs.split_off_mut(own).zip(spans.split_off_mut(own))
        };
        let tasks: Vec<_> = by_node.chunks(NODES_PER_TASK).filter_map(task).collect();
        tasks.into_par_iter().enumerate().for_each(|(task, (mut legs, spans))| {
            let mut spans = spans.iter_mut();
            for node in (task * NODES_PER_TASK..by_node.len()).take(NODES_PER_TASK) {
                let of_node = legs.split_off_mut(..by_node[node].len()).unwrap_or_default();
                of_node.sort_unstable_by_key(|leg| {
                    u128::from(leg.to) << 96 | u128::from(!leg.price as u64) << 32 | u128::from(leg.from)
                });
                for (leg, span) in of_node.iter_mut().zip(&mut spans) {
                    *span = std::mem::replace(&mut leg.from, node as u32);
                }
            }
        });
    }

    pub fn rows(&self) -> Rows<'_> {
        Rows { capacity: &self.capacity, legs: &self.legs }
    }

    /// The node before the first row at or after `time`.
    pub fn node_at(&self, time: i64) -> usize {
        self.moments.partition_point(|&moment| moment < time)
    }
}
