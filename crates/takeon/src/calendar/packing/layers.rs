//! Successive shortest paths: the fleet grows by one unit at a time, and the flow stays optimal.
//!
//! The first unit needs only a sweep. Each further one costs a search along the whole time line.

use super::network::{Flow, Network};
use super::timeline::Rows;
use crate::limits::Budget;

/// The optimal flow, or the flow so far if the budget runs out.
pub(super) fn solve(rows: Rows, budget: &Budget) -> Network {
    let first_layer: Vec<i32> = rows.capacity.iter().map(|&capacity| capacity.min(1)).collect();
    let mut network = Network::new(Rows { capacity: &first_layer, ..rows }, &one_unit_guess(rows));
    network.balance(budget);
    for layer in (2..=rows.most_units()).take_while(|_| !budget.is_spent()) {
        network.widen(rows.capacity.iter().map(|&capacity| capacity >= layer));
        network.balance(budget);
    }
    network
}

/// The best plan for one unit, with the best total up to each node as its potential.
fn one_unit_guess(rows: Rows) -> Flow {
    let nodes = rows.capacity.len() + 1;
    let mut best: Vec<(i64, Option<u32>)> = vec![(0, None); nodes];
    let mut legs = rows.legs.iter().zip(0..).peekable();
    for node in 0..nodes {
        if node > 0 && best[node - 1].0 >= best[node].0 {
            best[node] = (best[node - 1].0, None);
        }
        while let Some((leg, index)) = legs.next_if(|(leg, _)| leg.from as usize == node) {
            let total = best[node].0 + leg.price;
            if total > best[leg.to as usize].0 {
                best[leg.to as usize] = (total, Some(index));
            }
        }
    }
    let mut taken = vec![false; rows.legs.len()];
    let mut node = nodes - 1;
    while node > 0 {
        node = best[node].1.map_or(node - 1, |leg| {
            taken[leg as usize] = true;
            rows.legs[leg as usize].from as usize
        });
    }
    Flow { taken, worth: best.windows(2).map(|pair| pair[1].0 - pair[0].0).collect() }
}
