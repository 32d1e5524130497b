//! One order of a plan, and one quote.

use std::fmt::{self, Display};
use std::ops::Deref;

use takeon::calendar::Decision;
use takeon::{Reason, Standing, Swap};

use super::{BreakEven, Money, Planned, Solved, Time};
use crate::read::{Context, Name};

/// What a plan does with one row of its book.
#[derive(Clone, Copy)]
pub struct Row<'a> {
    pub(crate) solved: &'a Solved,
    pub(crate) position: usize,
}

impl<'a> Row<'a> {
    /// Its id.
    pub fn id(self) -> impl Deref<Target = str> + Display + 'a {
        self.context().ids.get(self.position)
    }

    /// Whether it is accepted. Downtime is; where there is no plan, nothing is.
    pub fn is_accepted(self) -> bool {
        self.solved.is_accepted(self.position)
    }

    /// Why it is declined. `None` if it is accepted, or there is no plan.
    pub fn reason(self) -> Option<Reason> {
        self.solved.reason(self.position)
    }

    /// Whether the book has it as open, committed, excluded, or downtime.
    pub fn standing(self) -> Standing {
        self.solved.standing(self.position)
    }

    /// Its price.
    pub fn price(self) -> Money {
        Money::new(&self.context().money, self.solved.price(self.position))
    }

    /// When it starts, or would have if it is declined and has fixed times. `None` for a plant's order.
    pub fn start(self) -> Option<Time> {
        self.ticks().map(|(start, _)| Time::new(&self.context().time, start))
    }

    /// When it ends, in the book's own convention. It has an end if it has a start.
    pub fn end(self) -> Option<Time> {
        self.ticks().map(|(_, end)| Time::new(&self.context().time, end))
    }

    /// When a plant's order is due.
    pub fn due(self) -> Option<Time> {
        let Planned::Production(input, _) = &self.solved.planned else { return None };
        Some(Time::new(&input.context.time, input.due[self.position]))
    }

    /// How many units or goods it needs.
    pub fn quantity(self) -> i64 {
        match &self.solved.planned {
            Planned::Calendar(input, _) => input.book.order(self.position).quantity.into(),
            Planned::Production(input, _) => input.book.order(self.position).quantity,
        }
    }

    /// The names of the units that it runs on.
    pub fn units(self) -> impl Iterator<Item = impl Deref<Target = str> + Display + 'a> + 'a {
        let placed = match &self.solved.planned {
            Planned::Calendar(input, outcome) => {
                match outcome.plan().map(|plan| plan.decision(self.position)) {
                    Some(Decision::Accepted(placement)) => Some((&input.units, placement.units)),
                    _ => None,
                }
            }
            Planned::Production(..) => None,
        };
        placed.into_iter().flat_map(|(names, units)| units.iter().map(|&unit| names.name(unit)))
    }

    /// Its break-even price, if it is open and the plan was explained.
    pub fn break_even(self) -> Option<BreakEven> {
        let value = self.solved.explanation.as_ref()?.break_even(self.position)?;
        Some(BreakEven::new(&self.context().money, value))
    }

    /// The ids that give way if this declined order is accepted, if the plan was explained.
    pub fn displaces(self) -> Option<Vec<String>> {
        self.swap().map(|swap| ids(self.context(), &swap.displaces))
    }

    /// The declined ids that get in beside this declined order if it is accepted, if the plan was explained.
    pub fn admits(self) -> Option<Vec<String>> {
        self.swap().map(|swap| ids(self.context(), &swap.admits))
    }

    pub(crate) fn swap(self) -> Option<Swap> {
        let explanation = self.solved.explanation.as_ref()?;
        (!self.is_accepted() && self.standing() == Standing::Open).then(|| explanation.swap(self.position))
    }

    /// Its start and its end as they are shown.
    pub(crate) fn ticks(self) -> Option<(i64, i64)> {
        let Planned::Calendar(input, outcome) = &self.solved.planned else { return None };
        let order = input.book.order(self.position);
        let start = match outcome.plan().map(|plan| plan.decision(self.position)) {
            _ if !order.is_flexible() => order.earliest,
            Some(Decision::Accepted(placement)) => placement.start,
            _ => return None,
        };
        Some((start, input.context.time.shown_end(start + order.duration)))
    }

    fn context(self) -> &'a Context {
        self.solved.context()
    }
}

impl fmt::Debug for Row<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut row = formatter.debug_struct("Row");
        row.field("id", &&*self.id()).field("accepted", &self.is_accepted()).finish_non_exhaustive()
    }
}

/// The lowest price worth taking for a would-be order, alone against the book.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Quote {
    /// Its id.
    pub id: String,
    /// The price that it offers, if it has one.
    pub price: Option<Money>,
    /// The lowest price worth taking.
    pub break_even: BreakEven,
    /// The accepted orders that would give way.
    pub displaces: Vec<String>,
    /// The declined orders that would get in beside it.
    pub admits: Vec<String>,
    /// Where no price would do: the commitments in its way. Empty if it could not run even alone.
    pub blocked_by: Vec<String>,
}

impl Solved {
    pub fn row(&self, position: usize) -> Row<'_> {
        Row { solved: self, position }
    }

    /// The quotes, with ids in place of positions.
    pub fn named_quotes(&self) -> Vec<Quote> {
        let (Some(quotes), Some(names)) = (&self.quotes, self.quote_ids()) else { return Vec::new() };
        let context = self.context();
        let named = quotes.iter().enumerate().map(|(index, quote)| Quote {
            id: names.get(index).to_string(),
            price: self.quote_price(index).map(|price| Money::new(&context.money, price)),
            break_even: BreakEven::new(&context.money, quote.break_even),
            displaces: ids(context, &quote.swap.displaces),
            admits: ids(context, &quote.swap.admits),
            blocked_by: ids(context, &quote.blockers),
        });
        named.collect()
    }
}

/// The ids of the orders at these positions.
pub(crate) fn ids(context: &Context, orders: &[usize]) -> Vec<String> {
    names(context, orders).map(|id| id.to_string()).collect()
}

/// The same, without a copy of each.
pub(crate) fn names<'a>(
    context: &'a Context,
    orders: &'a [usize],
) -> impl ExactSizeIterator<Item = Name<'a>> {
    orders.iter().map(|&order| context.ids.get(order))
}
