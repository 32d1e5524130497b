//! What is known so far of one order's break-even price.
//!
//! The price is the difference of two best totals: with the order and without it. The part's own best plan
//! gives one of them, so only the other, the *contrary*, has to be searched for.

use super::super::search::{Draft, Effort};
use super::part::Part;
use crate::limits::Budget;
use crate::{BreakEven, Swap};

pub struct Question<'a> {
    part: &'a Part<'a>,
    job: u32,
    price: i64,
    /// Whether the part's best plan has the job.
    is_taken: bool,
    /// The best total found with the opposite decision.
    total: Option<i64>,
    /// No such plan earns more. `None` if there is no such plan.
    bound: Option<i64>,
    pub swap: Swap,
}

impl<'a> Question<'a> {
    pub fn new(part: &'a Part<'a>, job: u32) -> Self {
        let price = part.model.problem.jobs[job as usize].price;
        let taken_in = part.standing.best.as_ref().filter(|best| !best.run_of(job).is_empty());
        let fates = part.fates.get(&job);
        let at_most =
            fates.map_or(i64::MAX, |fates| if taken_in.is_some() { fates.declined } else { fates.accepted });
        Self {
            part,
            job,
            price,
            is_taken: taken_in.is_some(),
            total: taken_in.map(|best| best.total() - price),
            bound: part.standing.bound.map(|bound| at_most.min(bound + price.min(0))),
            swap: taken_in.map(|best| part.swap(job, best)).unwrap_or_default(),
        }
    }

    /// The order's position in the book.
    pub fn order(&self) -> usize {
        self.part.model.orders[self.job as usize]
    }

    /// Lowest for the declined orders that may have missed by least, and among those for the best paid.
    pub fn urgency(&self) -> (bool, i64, i64) {
        let miss = self
            .part
            .standing
            .total()
            .zip(self.bound)
            .map_or(0, |(total, bound)| total.saturating_sub(bound));
        (self.is_taken, miss.max(0), -self.price)
    }

    pub fn is_settled(&self) -> bool {
        self.total >= self.bound
    }

    pub fn pursue(&mut self, effort: Effort, budget: &Budget) {
        let selection =
            if self.is_taken { self.part.without(Some(self.job)) } else { self.part.with(self.job) };
        let finding = selection.solve(self.part.standing.best.as_ref(), effort, budget);
        self.bound = self.bound.min(finding.bound);
        if let Some(best) = finding.best.as_ref().filter(|best| Some(best.total()) >= self.total) {
            self.note(best);
        }
    }

    fn note(&mut self, contrary: &Draft) {
        self.total = Some(contrary.total());
        if !self.is_taken {
            self.swap = self.part.swap(self.job, contrary);
        }
    }

    pub fn break_even(&self) -> BreakEven {
        let standing = (self.part.standing.total(), self.part.standing.bound);
        let contrary = (self.total, self.bound);
        let (without, with) = if self.is_taken { (contrary, standing) } else { (standing, contrary) };
        let difference =
            |without: Option<i64>, with: Option<i64>| Some((without? - (with? - self.price)).max(0));
        match (difference(without.0, with.1), difference(without.1, with.0)) {
            (None, _) => BreakEven::Never,
            (Some(low), high) if high == Some(low) => BreakEven::Price(low),
            (Some(low), high) => BreakEven::Between(low, high),
        }
    }
}
