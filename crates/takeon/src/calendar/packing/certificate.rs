//! From a flow to a packing and its proof.
//!
//! Put any worth of zero or more on each row. No packing earns more than the worth of all capacity plus
//! what each leg pays beyond the worth of its rows. That bound is computed here afresh, so a plan is
//! called optimal only because it reaches the bound, never because a search says that it has finished.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::Packing;
use super::network::{Flow, potentials};
use super::timeline::{Leg, Rows, Timeline};

pub(super) fn certify(timeline: &Timeline, mut flow: Flow) -> Packing {
    let rows = timeline.rows();
    let (chosen, bound) = rayon::join(
        || chosen_spans(timeline, &mut flow.taken),
        || timeline.uncontested_total + dual_bound(rows, &flow.worth),
    );
    let time_prices =
        timeline.moments.times().iter().copied().zip(flow.worth).filter(|row| row.1 > 0).collect();
    Packing { chosen, bound, time_prices }
}

fn chosen_spans(timeline: &Timeline, taken: &mut [bool]) -> Vec<u32> {
    let rows = timeline.rows();
    if rows.load(|leg| taken[leg]).iter().zip(rows.capacity).any(|(load, capacity)| load > capacity) {
        shed_overload(rows, taken);
    }
    let taken = timeline.spans.iter().zip(taken).filter(|(_, taken)| **taken).map(|(span, _)| span);
    timeline.uncontested.iter().chain(taken).copied().collect()
}

fn dual_bound(rows: Rows, worth: &[i64]) -> i64 {
    let everything: i64 = rows.legs.iter().map(|leg| leg.price).sum();
    if worth.iter().any(|&worth| worth < 0) {
        return everything;
    }
    let potential = potentials(worth);
    let surplus =
        |leg: &Leg| (leg.price - (potential[leg.to as usize] - potential[leg.from as usize])).max(0);
    let capacity: i128 =
        rows.capacity.iter().zip(worth).map(|(&units, &worth)| i128::from(units) * i128::from(worth)).sum();
    (capacity + i128::from(rows.legs.iter().map(surplus).sum::<i64>())).min(everything.into()) as i64
}

/// Makes an unfinished flow fit, by dropping the cheapest leg wherever a row is overloaded.
fn shed_overload(rows: Rows, taken: &mut [bool]) {
    let mut cheapest = BinaryHeap::new();
    let mut ending = vec![0; rows.capacity.len() + 1];
    let mut legs = rows.legs.iter().enumerate().peekable();
    let mut load = 0;
    for (row, &capacity) in rows.capacity.iter().enumerate() {
        load -= ending[row];
        while let Some((index, leg)) = legs.next_if(|(_, leg)| leg.from as usize == row) {
            if taken[index] {
                cheapest.push(Reverse((leg.price, index)));
                ending[leg.to as usize] += 1;
                load += 1;
            }
        }
        while load > capacity
            && let Some(Reverse((_, index))) = cheapest.pop()
        {
            let to = rows.legs[index].to as usize;
            if to > row {
                taken[index] = false;
                ending[to] -= 1;
                load -= 1;
            }
        }
    }
}
