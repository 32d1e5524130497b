//! What a command gives back.

mod row;
mod sizes;
mod solved;
mod steps;
mod values;
mod verdict;

use std::ops::Range;

pub use row::{Quote, Row};
pub(crate) use row::{ids, names};
pub use sizes::Size;
pub(crate) use sizes::Sizes;
pub(crate) use solved::{Planned, Solved};
pub(crate) use steps::{Step, Work, steps};
pub use values::{BreakEven, Kind, Money, Status, Time};
pub use verdict::BrokenRule;
pub(crate) use verdict::{Finding, Sound, Verdict};

use crate::Reading;
use crate::inputs::Inputs;
use crate::read::Context;
use crate::threads::Threads;

#[derive(Debug)]
pub(crate) enum Body {
    Plan(Box<Solved>),
    Capacity(Box<Sizes>),
    Check(Box<Verdict>),
}

/// Why the work came to an end.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "_python", derive(serde::Serialize, serde::Deserialize))]
pub(crate) enum Ending {
    Finished,
    OutOfTime,
    Cancelled,
}

/// A plan, a capacity curve, or the verdict on a plan.
///
/// Show its [`summary`](Self::summary), [`write`](Self::write) or [`save`](Self::save) it, or read it
/// piece by piece. A piece that its [kind](Self::kind) lacks is empty or `None`.
#[derive(Debug)]
pub struct Answer {
    pub(crate) body: Body,
    pub(crate) notes: Vec<String>,
    /// The files that saving it must never replace.
    pub(crate) inputs: Inputs,
    pub(crate) threads: Threads,
    pub(crate) ending: Ending,
}

impl Answer {
    /// What was asked.
    pub fn kind(&self) -> Kind {
        match &self.body {
            Body::Plan(solved) if matches!(solved.planned, Planned::Production(..)) => Kind::Production,
            Body::Plan(_) => Kind::Calendar,
            Body::Capacity(_) => Kind::Capacity,
            Body::Check(_) => Kind::Check,
        }
    }

    /// How the run ended. A capacity curve is optimal when every size on it is settled.
    pub fn status(&self) -> Status {
        match &self.body {
            Body::Plan(solved) => solved.status(),
            Body::Capacity(sizes) => sizes.status(),
            Body::Check(verdict) => verdict.status(),
        }
    }

    /// The total of the plan that was found or checked, or of the best size of fleet.
    pub fn total(&self) -> Option<Money> {
        self.money(match &self.body {
            Body::Plan(solved) => solved.totals().map(|(total, _)| total),
            Body::Capacity(sizes) => sizes.best().map(|point| point.total),
            Body::Check(verdict) => verdict.sound().map(|sound| sound.total),
        })
    }

    /// No plan earns more than this. It equals the total when that is proven best.
    pub fn bound(&self) -> Option<Money> {
        self.money(match &self.body {
            Body::Plan(solved) => solved.totals().map(|(_, bound)| bound),
            Body::Capacity(sizes) => sizes.best().map(|point| point.bound),
            Body::Check(verdict) => verdict.sound().and_then(|sound| sound.bound),
        })
    }

    /// For a checked plan that is sound: the best total known for its book.
    pub fn best(&self) -> Option<Money> {
        self.money(self.verdict()?.sound().map(|sound| sound.best))
    }

    /// What first come, first served would have earned, if that takes only a moment to work out.
    pub fn first_come(&self) -> Option<Money> {
        self.money(self.solved()?.first_come(self.threads))
    }

    /// Every row of a plan, in the order of the book.
    pub fn orders(&self) -> impl ExactSizeIterator<Item = Row<'_>> + DoubleEndedIterator {
        let count = self.solved().map_or(0, Solved::len);
        (0..count).map(|position| self.order(position).expect("the plan has this many rows"))
    }

    /// The row of a plan at this position, from 0.
    pub fn order(&self, position: usize) -> Option<Row<'_>> {
        self.solved().filter(|solved| position < solved.len()).map(|solved| solved.row(position))
    }

    /// The ids of commitments that cannot all hold.
    pub fn conflict(&self) -> Vec<String> {
        let conflict = self.solved().and_then(Solved::conflict);
        conflict.map(|conflict| ids(self.context(), &conflict.orders)).unwrap_or_default()
    }

    /// The half-open runs of period numbers that a plant spends upgrading.
    pub fn upgrades(&self) -> &[Range<i64>] {
        let runs = match self.solved().map(|solved| &solved.planned) {
            Some(Planned::Production(_, outcome)) => outcome.plan().map(|plan| plan.upgrades()),
            _ => self.verdict().and_then(|verdict| verdict.sound()?.upgrades.as_deref()),
        };
        runs.unwrap_or_default()
    }

    /// One for each would-be order.
    pub fn quotes(&self) -> Vec<Quote> {
        self.solved().map(Solved::named_quotes).unwrap_or_default()
    }

    /// Each size on a capacity curve, from one unit on.
    pub fn curve(&self) -> Vec<Size> {
        self.sizes().map(|sizes| sizes.all().collect()).unwrap_or_default()
    }

    /// The fewest units on a capacity curve that earn the most after their cost.
    pub fn best_units(&self) -> Option<u32> {
        self.sizes()?.best_units
    }

    /// Every rule that a checked plan breaks.
    pub fn broken_rules(&self) -> &[BrokenRule] {
        self.verdict().map_or(&[], Verdict::broken)
    }

    /// How the orders were read.
    pub fn reading(&self) -> &Reading {
        &self.context().reading
    }

    /// Lines for a person, safe for a terminal: how the files were read, and what else to know.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }

    /// The name of the zone that the book's times are told in, if it has a name.
    pub fn time_zone(&self) -> Option<&str> {
        self.context().time.zone.as_ref()?.iana_name()
    }

    pub(crate) fn context(&self) -> &Context {
        match &self.body {
            Body::Plan(solved) => solved.context(),
            Body::Capacity(sizes) => &sizes.input.context,
            Body::Check(verdict) => &verdict.context,
        }
    }

    fn money(&self, units: Option<i64>) -> Option<Money> {
        units.map(|units| Money::new(&self.context().money, units))
    }

    fn solved(&self) -> Option<&Solved> {
        if let Body::Plan(solved) = &self.body { Some(solved) } else { None }
    }

    fn sizes(&self) -> Option<&Sizes> {
        if let Body::Capacity(sizes) = &self.body { Some(sizes) } else { None }
    }

    fn verdict(&self) -> Option<&Verdict> {
        if let Body::Check(verdict) = &self.body { Some(verdict) } else { None }
    }
}
