//! Finds the best orders to fill.

mod problem;

pub(super) use problem::Problem;

use crate::limits::Budget;

/// How far a search goes, if there is time.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Effort {
    Quick,
    Proof,
}

/// The best choice that a search came to.
pub(super) struct Found {
    /// Positions in the book, ascending.
    pub accepted: Vec<usize>,
    pub total: i64,
    pub bound: i64,
}

pub(super) fn search(
    problem: &Problem,
    _hint: Option<&dyn Fn(usize) -> bool>,
    _effort: Effort,
    budget: &Budget,
) -> Found {
    let mut best = (problem.total(&problem.required()).unwrap_or(i128::MIN), problem.required());
    let most: i64 = problem.items.iter().map(|item| item.price).sum();
    let mut stack = vec![(0, problem.required(), most)];
    while !budget.is_spent() {
        let Some((next, taken, most)) = stack.pop() else { break };
        let Some(total) = problem.total(&taken).filter(|_| i128::from(most) > best.0) else { continue };
        if total > best.0 {
            best = (total, taken.clone());
        }
        if let Some(item) = (next..taken.len()).find(|&item| !taken[item]) {
            let mut with = taken.clone();
            with[item] = true;
            stack.extend([(item + 1, taken, most - problem.items[item].price), (item + 1, with, most)]);
        }
    }
    let total = best.0 as i64;
    Found { accepted: problem.orders(&best.1), total, bound: if stack.is_empty() { total } else { most } }
}
