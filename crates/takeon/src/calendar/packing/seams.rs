//! Mends a flow that is optimal but near a few places.
//!
//! Each place is mended in a window around it, in parallel, while the legs that reach out of the window
//! stay as they are. Where that leaves a fault, a wider window follows, and at last the whole time line.

use std::ops::Range;

use rayon::prelude::*;

use super::network::{Flow, potentials};
use super::sample;
use super::timeline::{Leg, Rows};
use crate::limits::Budget;

const WIDENING: usize = 4;

/// The optimal flow, or the flow so far if the budget runs out. `faults` are ascending rows, and the
/// first windows `reach` this many rows to each side of them.
pub(super) fn mend(
    rows: Rows,
    mut flow: Flow,
    mut faults: Vec<u32>,
    mut reach: usize,
    budget: &Budget,
) -> Flow {
    let mut known_load = None;
    while !faults.is_empty() {
        let windows = windows_around(&faults, reach, rows.capacity.len());
        if 2 * windows.iter().map(Range::len).sum::<usize>() > rows.capacity.len() || budget.is_spent() {
            return sample::mend(rows, &flow, budget).flow();
        }
        let load = known_load.unwrap_or_else(|| rows.load(|leg| flow.taken[leg]));
        let mend_one = |window: &Range<usize>| mend_window(rows, &flow, &load, window.clone(), budget);
        let mended: Vec<(Vec<usize>, Flow)> = windows.par_iter().with_max_len(1).map(mend_one).collect();
        for (window, (legs, own)) in windows.into_iter().zip(mended) {
            flow.worth[window].copy_from_slice(&own.worth);
            legs.into_iter().zip(own.taken).for_each(|(leg, taken)| flow.taken[leg] = taken);
        }
        let (load, potential) = rayon::join(|| rows.load(|leg| flow.taken[leg]), || potentials(&flow.worth));
        faults = find_faults(rows, &flow, &load, &potential);
        (known_load, reach) = (Some(load), reach * WIDENING);
    }
    flow
}

/// Windows that meet become one.
fn windows_around(faults: &[u32], reach: usize, rows: usize) -> Vec<Range<usize>> {
    let mut windows: Vec<Range<usize>> = Vec::new();
    for &fault in faults {
        let own = (fault as usize).saturating_sub(reach)..rows.min(fault as usize + reach);
        match windows.last_mut() {
            Some(last) if last.end >= own.start => last.end = own.end,
            _ => windows.push(own),
        }
    }
    windows
}

/// The legs that lie inside the window, and the best flow on them and its rows.
fn mend_window(
    rows: Rows,
    flow: &Flow,
    load: &[i32],
    window: Range<usize>,
    budget: &Budget,
) -> (Vec<usize>, Flow) {
    let (start, end) = (window.start as u32, window.end as u32);
    let inside: Vec<usize> = rows.starting_in(start..end).filter(|&leg| rows.legs[leg].to <= end).collect();
    let shifted = |Leg { from, to, price }| Leg { from: from - start, to: to - start, price };
    let legs: Vec<Leg> = inside.iter().map(|&leg| shifted(rows.legs[leg])).collect();
    let guess = Flow {
        taken: inside.iter().map(|&leg| flow.taken[leg]).collect(),
        worth: flow.worth[window.clone()].to_vec(),
    };
    let own_load =
        Rows { capacity: &rows.capacity[window.clone()], legs: &legs }.load(|leg| guess.taken[leg]);
    let capacity: Vec<i32> =
        window.zip(own_load).map(|(row, own)| (rows.capacity[row] - load[row] + own).max(0)).collect();
    (inside, sample::mend(Rows { capacity: &capacity, legs: &legs }, &guess, budget).flow())
}

/// The rows, ascending, at which the flow does not fit or disagrees with their worth.
fn find_faults(rows: Rows, flow: &Flow, load: &[i32], potential: &[i64]) -> Vec<u32> {
    let of_rows = (0..load.len()).into_par_iter().filter_map(|row| {
        let (spare, worth) = (rows.capacity[row] - load[row], flow.worth[row]);
        (spare < 0 || worth < 0 || (spare > 0 && worth > 0)).then_some(row as u32)
    });
    let of_legs = rows.legs.par_iter().zip(&flow.taken).filter_map(|(leg, &taken)| {
        let surplus = leg.price - (potential[leg.to as usize] - potential[leg.from as usize]);
        (if taken { -surplus } else { surplus } > 0).then_some(leg.from)
    });
    let mut faults: Vec<u32> = of_rows.chain(of_legs).collect();
    faults.sort();
    faults
}

#[cfg(test)]
mod tests {
    use fastrand::Rng;

    use super::*;
    use crate::Limits;

    const ROWS: u32 = 600;

    fn random_legs(rng: &mut Rng) -> Vec<Leg> {
        let leg = |_| {
            let (from, longest) = (rng.u32(..ROWS), if rng.u8(..60) == 0 { 90 } else { 5 });
            let to = ROWS.min(from + rng.u32(1..=longest));
            Leg { from, to, price: i64::from(to - from) * rng.i64(1..9) }
        };
        let mut legs: Vec<Leg> = (0..3 * ROWS).map(leg).collect();
        legs.sort_by_key(|leg| leg.from);
        legs
    }

    #[test]
    fn a_spoilt_flow_is_mended_even_from_windows_that_are_too_narrow() {
        let check = |seed: u64, budget: &Budget| {
            let mut rng = Rng::with_seed(seed);
            let (legs, capacity): (_, Vec<i32>) =
                (random_legs(&mut rng), (0..ROWS).map(|_| rng.i32(0..6)).collect());
            let rows = Rows { capacity: &capacity, legs: &legs };
            let total = |flow: &Flow| -> i64 {
                legs.iter().zip(&flow.taken).map(|(leg, &taken)| leg.price * i64::from(taken)).sum()
            };
            let mut flow = sample::solve(rows, budget).flow();
            let (best, spoilt) = (total(&flow), [rng.u32(..ROWS / 2), rng.u32(ROWS / 2..ROWS)]);
            for row in spoilt {
                flow.worth[row as usize] = rng.i64(0..30);
                rows.starting_in(row..row + 2).for_each(|leg| flow.taken[leg] = rng.bool());
            }
            let flow = mend(rows, flow, spoilt.into(), rng.usize(1..9), budget);
            assert_eq!(total(&flow), best, "seed {seed}");
            assert!(
                rows.load(|leg| flow.taken[leg]).iter().zip(&capacity).all(|(load, units)| load <= units)
            );
        };
        let check_all = |budget: &Budget| {
            (0..300).for_each(|seed| check(seed, budget));
            Ok(())
        };
        Limits::new().run(check_all).unwrap();
    }
}
