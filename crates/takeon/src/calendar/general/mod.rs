//! Books with quantities, mixed fleets, pins, windows or groups, in any combination.
//!
//! This level speaks of orders and units: it builds the [`model`], and words conflicts, reasons and
//! explanations. The [`search`] beneath it knows only jobs and pools.

mod alone;
mod break_even;
mod conflict;
mod model;
mod search;
mod selection;

pub(super) use break_even::{explain, quote};

use self::model::Model;
use self::search::{Board, Draft, Effort};
use self::selection::Selection;
use super::{Book, Fleet, Schedule};
use crate::limits::Budget;
use crate::{Conflict, Error, Outcome, Standing};

/// A plan that has yet to pass the verifier.
pub(super) struct Solution {
    pub schedule: Schedule,
    pub bound: i64,
    /// The declined orders that could not run even with nothing but the downtime beside them.
    pub cannot_run_alone: Vec<usize>,
}

pub(super) fn solve(book: &Book, fleet: &Fleet, budget: &Budget) -> Result<Outcome<Solution>, Error> {
    require_highs()?;
    let model = Model::new(book, fleet, None);
    if let Some(order) = impossible_commitment(book, &model) {
        return Ok(Outcome::Infeasible(Conflict { orders: vec![order], minimal: true }));
    }
    let commitments = model.jobs_where(|_, job| job.required);
    let kept = Selection::fit(&model.problem, &commitments, budget);
    if kept.bound.is_none() {
        let (jobs, minimal) = conflict::narrow(&model.problem, commitments, None, budget);
        return Ok(Outcome::Infeasible(Conflict { orders: model.positions(jobs), minimal }));
    }
    let Some(start) = kept.best else { return Ok(Outcome::Unknown) };
    let everything = Selection::new(&model.problem, &model.jobs_where(|_, _| true), None);
    let finding = everything.solve(Some(&start), Effort::Proof, budget);
    let (Some(best), Some(bound)) = (finding.best, finding.bound) else {
        return Err(Error::Internal("the search lost the plan that it began with".into()));
    };
    let cannot_run_alone = alone::cannot_run_alone(book, &model, &best, budget);
    Ok(Outcome::Planned(Solution { schedule: model.schedule(&best), bound, cannot_run_alone }))
}

/// Places the commitments, and then each open order in turn: as early as it fits, on the least
/// versatile units that are free. Nothing is moved to make room.
pub(super) fn first_come(book: &Book, fleet: &Fleet, budget: &Budget) -> Result<Option<i64>, Error> {
    require_highs()?;
    let model = Model::new(book, fleet, None);
    if impossible_commitment(book, &model).is_some() {
        return Ok(None);
    }
    let kept = Selection::fit(&model.problem, &model.jobs_where(|_, job| job.required), budget);
    let mut queue = model.jobs_where(|_, job| !job.required && job.price > 0);
    queue.sort_unstable_by_key(|&job| model.orders[job as usize]);
    Ok(kept.best.and_then(|kept: Draft| {
        let mut board = Board::new(&model.problem, kept.shares());
        board.offer(&queue, budget).then(|| board.into_draft().total())
    }))
}

fn impossible_commitment(book: &Book, model: &Model) -> Option<usize> {
    model.misfits.iter().copied().find(|&order| book.standing.get(order) != Standing::Open)
}

fn require_highs() -> Result<(), Error> {
    if cfg!(feature = "highs") { Ok(()) } else { Err(Error::NeedsHighs) }
}
