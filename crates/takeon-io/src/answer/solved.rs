//! A book with its plan, and what both kinds of book have in common.

use std::sync::OnceLock;
use std::time::Duration;

use takeon::calendar::{self, Decision};
use takeon::{Conflict, Explanation, Limits, Outcome, Quote, Reason, Standing, production};

use super::{Body, Status};
use crate::read::{Calendar, Context, Names, Production};
use crate::threads::Threads;

/// The largest book for which first come, first served is worked out.
const FIRST_COME_ORDERS: usize = 2_000_000;
/// It comes after the time limit has run, so it must be brief.
const FIRST_COME_TIME: Duration = Duration::from_millis(500);

/// A book, and how its solve ended.
#[derive(Debug)]
#[expect(clippy::large_enum_variant, reason = "a run has one, already in a box")]
pub(crate) enum Planned {
    Calendar(Calendar, Outcome<calendar::Plan>),
    Production(Production, Outcome<production::Plan>),
}

/// All that `solve` or `produce` found.
#[derive(Debug)]
pub(crate) struct Solved {
    pub planned: Planned,
    /// With `--explain`, if there is a plan.
    pub explanation: Option<Explanation>,
    /// With `--quote`, if there is a plan: one for each of the input's would-be orders.
    pub quotes: Option<Vec<Quote>>,
    first_come: OnceLock<Option<i64>>,
}

impl Solved {
    pub fn new(planned: Planned, explanation: Option<Explanation>, quotes: Option<Vec<Quote>>) -> Self {
        Self { planned, explanation, quotes, first_come: OnceLock::new() }
    }

    pub fn context(&self) -> &Context {
        match &self.planned {
            Planned::Calendar(input, _) => &input.context,
            Planned::Production(input, _) => &input.context,
        }
    }

    /// How many rows the book has.
    pub fn len(&self) -> usize {
        self.context().ids.len()
    }

    /// The plan's total and bound.
    pub fn totals(&self) -> Option<(i64, i64)> {
        match &self.planned {
            Planned::Calendar(_, outcome) => outcome.plan().map(|plan| (plan.total(), plan.bound())),
            Planned::Production(_, outcome) => outcome.plan().map(|plan| (plan.total(), plan.bound())),
        }
    }

    pub fn conflict(&self) -> Option<&Conflict> {
        match &self.planned {
            Planned::Calendar(_, Outcome::Infeasible(conflict))
            | Planned::Production(_, Outcome::Infeasible(conflict)) => Some(conflict),
            _ => None,
        }
    }

    pub fn status(&self) -> Status {
        match self.totals() {
            Some((total, bound)) => Status::of_plan(total, bound),
            None if self.conflict().is_some() => Status::Infeasible,
            None => Status::Unknown,
        }
    }

    #[inline]
    pub fn price(&self, order: usize) -> i64 {
        match &self.planned {
            Planned::Calendar(input, _) => input.book.order(order).price,
            Planned::Production(input, _) => input.book.order(order).price,
        }
    }

    #[inline]
    pub fn standing(&self, order: usize) -> Standing {
        match &self.planned {
            Planned::Calendar(input, _) => input.book.order(order).standing,
            Planned::Production(input, _) => input.book.order(order).standing,
        }
    }

    #[inline]
    pub fn is_accepted(&self, order: usize) -> bool {
        match &self.planned {
            Planned::Calendar(_, outcome) => outcome.plan().is_some_and(|plan| plan.is_accepted(order)),
            Planned::Production(_, outcome) => outcome.plan().is_some_and(|plan| plan.is_accepted(order)),
        }
    }

    #[inline]
    pub fn reason(&self, order: usize) -> Option<Reason> {
        match &self.planned {
            Planned::Calendar(_, outcome) => {
                match outcome.plan().filter(|plan| !plan.is_accepted(order))?.decision(order) {
                    Decision::Declined(reason) => Some(reason),
                    Decision::Accepted(_) => None,
                }
            }
            Planned::Production(_, outcome) => outcome.plan()?.reason(order),
        }
    }

    /// The ids of the would-be orders.
    pub fn quote_ids(&self) -> Option<&Names> {
        match &self.planned {
            Planned::Calendar(input, _) => input.quotes.as_ref().map(|quotes| &quotes.ids),
            Planned::Production(input, _) => input.quotes.as_ref().map(|quotes| &quotes.ids),
        }
    }

    /// The price that a would-be order offers, if it has one.
    pub fn quote_price(&self, index: usize) -> Option<i64> {
        match &self.planned {
            Planned::Calendar(input, _) => input
                .quotes
                .as_ref()
                .filter(|quotes| quotes.priced[index])
                .map(|quotes| quotes.orders[index].price),
            Planned::Production(input, _) => input
                .quotes
                .as_ref()
                .filter(|quotes| quotes.priced[index])
                .map(|quotes| quotes.orders[index].price),
        }
    }

    /// The total of first come, first served. It is worked out only now, so that JSON pays nothing for it.
    pub fn first_come(&self, threads: Threads) -> Option<i64> {
        if self.len() > FIRST_COME_ORDERS || self.totals().is_none() {
            return None;
        }
        let limits = Limits::new().time_limit(FIRST_COME_TIME);
        let total = || match &self.planned {
            Planned::Calendar(input, _) => calendar::first_come(&input.book, &input.fleet, &limits),
            Planned::Production(input, _) => production::first_come(&input.book, &input.plant, &limits),
        };
        *self.first_come.get_or_init(|| threads.run(|| Ok(total()?)).ok().flatten())
    }
}

impl From<Solved> for Body {
    fn from(solved: Solved) -> Self {
        Self::Plan(Box::new(solved))
    }
}
