//! Finds the best plan for jobs on pools, and the proof.
//!
//! A problem is [divided](presolve) into pieces that cannot affect each other. All pieces then climb a
//! ladder of methods together, cheapest first, so that none goes without a good plan when time is short.
//! Each rung does an amount of work that depends on neither the clock nor the number of threads, which
//! makes a proven plan the same on every run.

mod deadlines;
mod easy;
mod fates;
mod focus;
mod greedy;
mod grid;
mod haggle;
mod linear;
mod overload;
mod piece;
mod presolve;
mod problem;
mod stretch;
mod sweep;
mod tariff;
#[cfg(all(test, feature = "highs"))]
mod tests;
mod trail;
mod turns;
mod unpin;

use std::sync::Mutex;

use rayon::prelude::*;

pub use self::fates::{Fates, fates};
pub use self::greedy::Board;
pub use self::overload::overload;
use self::piece::Piece;
pub use self::presolve::divide;
pub use self::problem::{Draft, Finding, Job, Pools, Problem, Share};
pub use self::turns::take_turns;
use crate::Progress;
use crate::limits::Budget;

/// How far up the ladder to go.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Effort {
    /// The first rungs only.
    Glance,
    /// Those that seldom take long.
    Survey,
    /// All the way, and on until there is a proof or no more time.
    Proof,
}

/// `hint` is any placement of some of the jobs that keeps the rules. If it has every required job, the
/// plan that comes back earns at least as much.
pub fn solve(problem: &Problem, hint: &[Share], effort: Effort, budget: &Budget) -> Finding {
    let (division, hint) = (divide(problem, budget), Draft::new(problem, hint.to_vec()));
    let open = |members: &Vec<u32>| Piece::new(problem.subset(members), &hint.within(members), budget);
    let mut pieces: Vec<Piece> = division.pieces.par_iter().map(open).collect();
    let sure = Draft::new(problem, division.sure);
    let tally = Tally::new(sure.total(), &pieces, budget);
    let is_hopeless = |pieces: &[Piece]| pieces.iter().any(|piece| piece.score().1.is_none());
    for rung in 0..piece::rungs(effort) {
        if !is_hopeless(&pieces) && !budget.is_spent() {
            let unsettled: Vec<&mut Piece> = pieces.iter_mut().filter(|piece| !piece.is_settled()).collect();
            unsettled
                .into_par_iter()
                .for_each(|piece| tally.follow(piece, |piece| piece.climb(rung, budget)));
        }
    }
    if effort == Effort::Proof && !is_hopeless(&pieces) {
        let mut unsettled: Vec<&mut Piece> = pieces.iter_mut().filter(|piece| !piece.is_settled()).collect();
        unsettled.sort_by_key(|piece| piece.len());
        take_turns(unsettled, budget, |piece, share| {
            tally.follow(piece, |piece| piece.finish(share));
            piece.is_settled()
        });
    }
    assemble(problem, &sure, pieces, &division.pieces)
}

fn assemble(problem: &Problem, sure: &Draft, pieces: Vec<Piece>, members: &[Vec<u32>]) -> Finding {
    let (mut shares, mut bound) = (Some(sure.shares().to_vec()), Some(sure.total()));
    for (piece, members) in pieces.into_iter().zip(members) {
        bound = bound.zip(piece.score().1).map(|(sum, bound)| sum + bound);
        shares = shares.zip(piece.into_plan()).map(|(mut shares, best)| {
            shares.extend(best.among(members));
            shares
        });
    }
    Finding { best: shares.map(|shares| Draft::new(problem, shares)), bound }
}

/// The sums over all pieces, kept up to date for whoever listens.
struct Tally<'a> {
    sums: Mutex<Sums>,
    budget: &'a Budget,
}

struct Sums {
    total: i64,
    bound: i64,
    /// How many pieces have no plan yet.
    unplanned: i64,
}

impl Sums {
    fn add(&mut self, (total, bound): (Option<i64>, Option<i64>), sign: i64) {
        self.total += sign * total.unwrap_or(0);
        self.bound += sign * bound.unwrap_or(0);
        self.unplanned += sign * i64::from(total.is_none());
    }

    fn progress(&self) -> Progress {
        Progress::Searching { total: (self.unplanned == 0).then_some(self.total), bound: self.bound }
    }
}

impl<'a> Tally<'a> {
    fn new(sure: i64, pieces: &[Piece], budget: &'a Budget) -> Self {
        let mut sums = Sums { total: sure, bound: sure, unplanned: 0 };
        pieces.iter().for_each(|piece| sums.add(piece.score(), 1));
        budget.report(sums.progress());
        Self { sums: Mutex::new(sums), budget }
    }

    fn follow(&self, piece: &mut Piece, work: impl FnOnce(&mut Piece)) {
        let before = piece.score();
        work(piece);
        if let Some(mut sums) = self.sums.lock().ok().filter(|_| piece.score() != before) {
            sums.add(before, -1);
            sums.add(piece.score(), 1);
            self.budget.report(sums.progress());
        }
    }
}
