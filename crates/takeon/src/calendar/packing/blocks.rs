//! Stretches of time, solved in parallel and then mended at the seams.
//!
//! A leg that crosses a seam is cut in two, with its price shared out by length. The blocks' answers,
//! laid end to end, are optimal but near the seams. The blocks depend on the book alone, so the plan
//! does not depend on the number of threads.

use std::ops::Range;

use rayon::prelude::*;

use super::network::Flow;
use super::timeline::{Leg, Rows};
use super::{sample, seams};
use crate::limits::Budget;

/// A block of this many legs stays in the cache, and is worth a task.
const LEGS_PER_BLOCK: usize = 8_000;
/// A block is at least this many mean legs long, so that its seams are a small part of it.
const LEG_LENGTHS_PER_BLOCK: usize = 20;
/// Mending a seam seldom reaches further than this many mean legs.
const LEG_LENGTHS_PER_SEAM: usize = 16;

/// The optimal flow, or the flow so far if the budget runs out.
pub(crate) fn optimise(rows: Rows, budget: &Budget) -> Flow {
    let covered: usize = rows.legs.iter().map(|leg| (leg.to - leg.from) as usize).sum();
    let leg_lengths = rows.capacity.len() * rows.legs.len() / covered.max(1);
    // An even number shares out better among cores.
    let count = (rows.legs.len() / LEGS_PER_BLOCK).min(leg_lengths / LEG_LENGTHS_PER_BLOCK) & !1;
    if count < 2 {
        return sample::solve(rows, budget).flow();
    }
    let blocks = cut(rows, count);
    let parts: Vec<Flow> = blocks.par_iter().with_max_len(1).map(|block| block.solve(rows, budget)).collect();
    let guess = Flow {
        taken: parts.iter().flat_map(|part| &part.taken).copied().collect(),
        worth: parts.iter().flat_map(|part| &part.worth).copied().collect(),
    };
    drop(parts);
    let seams = blocks[1..].iter().map(|block| block.rows.start).collect();
    seams::mend(rows, guess, seams, LEG_LENGTHS_PER_SEAM * covered.div_ceil(rows.legs.len()), budget)
}

struct Block {
    rows: Range<u32>,
    /// The legs that come in over the seam on its left.
    entering: Vec<Leg>,
    /// The legs that start in it.
    legs: Range<usize>,
}

/// About `count` blocks, with about as many legs in each.
fn cut(rows: Rows, count: usize) -> Vec<Block> {
    let inner = (1..count).map(|block| rows.legs[block * rows.legs.len() / count].from);
    let mut seams: Vec<u32> = [0].into_iter().chain(inner).chain([rows.capacity.len() as u32]).collect();
    seams.dedup();
    let mut crossing = Vec::new();
    let block = |pair: &[u32]| {
        let legs = rows.starting_in(pair[0]..pair[1]);
        let entering = std::mem::take(&mut crossing);
        crossing.extend(entering.iter().chain(&rows.legs[legs.clone()]).filter(|leg| leg.to > pair[1]));
        Block { rows: pair[0]..pair[1], entering, legs }
    };
    seams.windows(2).map(block).collect()
}

impl Block {
    /// The flow on the block's rows, and on the legs that start in it.
    fn solve(&self, whole: Rows, budget: &Budget) -> Flow {
        let Range { start, end } = self.rows;
        let clip = |leg: &Leg| {
            let (from, to) = (leg.from.max(start), leg.to.min(end));
            let price = match (to - from, leg.to - leg.from) {
                (part, length) if part < length => {
                    (i128::from(leg.price) * i128::from(part) / i128::from(length)) as i64
                }
                _ => leg.price,
            };
            Leg { from: from - start, to: to - start, price }
        };
        let legs: Vec<Leg> = self.entering.iter().chain(&whole.legs[self.legs.clone()]).map(clip).collect();
        let capacity = &whole.capacity[start as usize..end as usize];
        let mut network = sample::solve(Rows { capacity, legs: &legs }, budget);
        // Or a search from one seam would run on through every block after it.
        if !budget.is_spent() {
            network.centre();
        }
        let mut flow = network.flow();
        flow.taken.drain(..self.entering.len());
        flow
    }
}
