//! An answer in words and small tables, for a person to take in at a glance.

mod capacity;
pub(crate) mod conflict;
mod explain;
mod layout;
mod plan;
mod plant;
mod schedule;
mod verdict;
pub(crate) mod words;

pub use layout::Summary;
use layout::{Fact, Tone};

use crate::answer::{Body, Ending};
use crate::{Answer, Status};

impl Answer {
    /// The answer in one sentence, such as `Total 1,800.50, proven best.`
    pub fn headline(&self) -> String {
        let headline = match &self.body {
            Body::Plan(solved) => plan::headline(solved, self.ending),
            Body::Capacity(sizes) => capacity::headline(sizes, self.ending),
            Body::Check(verdict) => verdict::headline(verdict, self.ending),
        };
        crate::printable(&headline).into_owned()
    }

    /// The answer in about a screen of text, however large the book.
    pub fn summary(&self) -> Summary {
        let tone = match self.status() {
            Status::Optimal => Tone::Good,
            Status::Feasible => Tone::Doubt,
            Status::Infeasible | Status::Unknown | Status::Broken => Tone::Bad,
        };
        let mut summary = Summary::default();
        summary.line([tone.of(self.headline())]);
        summary.facts(&self.facts());
        match &self.body {
            Body::Plan(solved) => plan::details(solved, &mut summary),
            Body::Capacity(sizes) => capacity::table(sizes, &mut summary),
            Body::Check(verdict) => verdict::details(verdict, &mut summary),
        }
        summary
    }

    /// What there is to say after the headline.
    pub(crate) fn facts(&self) -> Vec<Fact> {
        match &self.body {
            Body::Plan(solved) => plan::facts(solved, self.ending, self.threads),
            Body::Capacity(sizes) => capacity::facts(sizes),
            Body::Check(verdict) => verdict::facts(verdict),
        }
    }
}

impl Ending {
    /// Ends a sentence on what was left undone.
    fn clause(self) -> &'static str {
        match self {
            Self::Finished => "",
            Self::OutOfTime => " before time ran out",
            Self::Cancelled => " before the search was stopped",
        }
    }
}
