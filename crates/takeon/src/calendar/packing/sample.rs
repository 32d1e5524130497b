//! A warm start from a smaller problem.
//!
//! Half the legs on half the units put nearly the same worth on each stretch of time. So the half is
//! solved first, in the same way, and its potentials leave only small, local imbalances to clear.

use super::layers;
use super::network::{Flow, Network};
use super::timeline::{Leg, Rows};
use crate::limits::Budget;

/// Up to this many units, one shortest path for each is quicker than mending a guess.
const FEW_UNITS: i32 = 32;

/// The optimal flow, or the flow so far if the budget runs out.
pub(super) fn solve(rows: Rows, budget: &Budget) -> Network {
    match rows.most_units() {
        ..=FEW_UNITS => layers::solve(rows, budget),
        units => mend(rows, &guess(rows, units as usize, budget), budget),
    }
}

/// The same, from a guess. Very long legs can make mending far dearer than one shortest path for each
/// unit, so it gives way to those once it has cost twice as much.
pub(super) fn mend(rows: Rows, guess: &Flow, budget: &Budget) -> Network {
    let mut mended = Network::new(rows, guess);
    mended.balance_within((2 * mended.nodes()).saturating_mul(rows.most_units() as usize), budget);
    if mended.is_balanced() || budget.is_spent() {
        return mended;
    }
    let afresh = layers::solve(rows, budget);
    // Cut short, it has filled only some of the units.
    if budget.is_spent() { mended } else { afresh }
}

fn guess(rows: Rows, units: usize, budget: &Budget) -> Flow {
    let kept_units = units.div_ceil(2);
    // Legs are sorted, so an even pick among them is a fair one.
    let picks = (0..rows.legs.len()).scan(units / 2, |share, _| {
        let is_picked = *share + kept_units >= units;
        *share = *share + kept_units - if is_picked { units } else { 0 };
        Some(is_picked)
    });
    let mut legs = Vec::with_capacity(rows.legs.len() * kept_units / units + 1);
    legs.extend(rows.legs.iter().zip(picks.clone()).filter_map(|(&leg, is_picked)| is_picked.then_some(leg)));
    let capacity: Vec<i32> =
        rows.capacity.iter().map(|&c| (c as usize * kept_units).div_ceil(units) as i32).collect();

    let kept_rows = rows_that_bind(Rows { capacity: &capacity, legs: &legs });
    let mut node_of = vec![0_u32; capacity.len() + 1];
    for &row in &kept_rows {
        node_of[row + 1] = 1;
    }
    for node in 1..node_of.len() {
        node_of[node] += node_of[node - 1];
    }
    for leg in &mut legs {
        (leg.from, leg.to) = (node_of[leg.from as usize], node_of[leg.to as usize]);
    }
    let mut contested: Vec<Leg> = Vec::with_capacity(legs.len());
    contested.extend(legs.iter().filter(|leg| leg.from < leg.to));
    let kept_capacity: Vec<i32> = kept_rows.iter().map(|&row| capacity[row]).collect();
    let small = solve(Rows { capacity: &kept_capacity, legs: &contested }, budget).flow();

    let mut worth = vec![0; capacity.len()];
    for (&row, &row_worth) in kept_rows.iter().zip(&small.worth) {
        worth[row] = row_worth;
    }
    // Where price and worth tie, a leg does as its neighbour in the sample did.
    let mut decisions = small.taken.into_iter();
    let sample_taken: Vec<bool> =
        legs.iter().map(|leg| leg.from == leg.to || decisions.next() == Some(true)).collect();
    let (mut taken, mut neighbour) = (vec![false; rows.legs.len()], 0);
    for (taken, is_picked) in taken.iter_mut().zip(picks) {
        *taken = sample_taken.get(neighbour) == Some(&true);
        neighbour += usize::from(is_picked);
    }
    Flow { taken, worth }
}

/// The rows that are overloaded, less those that a neighbour makes redundant.
fn rows_that_bind(rows: Rows) -> Vec<usize> {
    let mut counts = vec![(0, 0); rows.capacity.len() + 1];
    for leg in rows.legs {
        counts[leg.from as usize].0 += 1;
        counts[leg.to as usize].1 += 1;
    }
    let mut kept: Vec<usize> = Vec::new();
    let (mut started, mut ended) = (0, 0);
    let (mut started_at_kept, mut ended_at_kept) = (0, 0);
    for (row, &capacity) in rows.capacity.iter().enumerate() {
        started += counts[row].0;
        ended += counts[row].1;
        if started - ended <= capacity {
            continue;
        }
        if let Some(&last) = kept.last() {
            if started == started_at_kept && capacity >= rows.capacity[last] {
                continue;
            }
            if ended == ended_at_kept && capacity <= rows.capacity[last] {
                kept.pop();
            }
        }
        kept.push(row);
        (started_at_kept, ended_at_kept) = (started, ended);
    }
    kept
}
