//! One state that stands for all those that a step had no room for.
//!
//! A dropped state is known to lose at least so much, but in a long book that is far less than the best plan
//! loses in all, so it bounds nothing. The *phantom* carries that loss onwards. It forgets the jobs released so
//! far, so it has every unit free, and until the last of them could end its idle units cost nothing. Whatever a
//! dropped state could go on to do, the phantom can do for no more loss. It soon pays like any other state,
//! and if the beam is wide enough it never catches up with the best plan, which is then proven.
//!
//! This is a relaxed decision diagram, with one merged node for each layer.

use super::super::grid::Grid;
use super::super::problem::{Job, Problem};

/// A flexible job may have to start just as a forgotten one ends, which a phantom would miss.
pub fn applies(problem: &Problem, grid: &Grid) -> bool {
    grid.is_exact && problem.jobs.iter().all(Job::is_fixed)
}

/// For each job, the point of the grid by which it, the jobs before it and their groups have all ended.
pub fn horizons(problem: &Problem, grid: &Grid) -> Vec<u32> {
    let mut horizons = vec![0; problem.jobs.len()];
    for (slot, leader) in grid.slots.iter().zip(problem.leaders()) {
        horizons[leader as usize] = slot.to.max(horizons[leader as usize]);
    }
    for job in 1..horizons.len() {
        horizons[job] = horizons[job].max(horizons[job - 1]);
    }
    horizons
}
