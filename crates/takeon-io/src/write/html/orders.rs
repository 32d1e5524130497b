//! A plan's orders for the view, by column, which takes a third of the room that rows would.

use rayon::prelude::*;
use serde::Serialize;
use takeon::calendar::{self, Decision};
use takeon::production;

use super::clock::Clock;
use super::columns::{BreakEven, Coded, Whole};
use crate::answer::Solved;
use crate::read::{Calendar, Context, Production};
use crate::{Error, Field};

/// About how many displaced orders are listed in all, so that a large report can still be sent by mail.
const DISPLACED_IN_ALL: usize = 800_000;
/// Each order lists at least this many, however large the book.
const DISPLACED_EACH: usize = 8;
/// The user's own columns are left out once they would take more bytes than this.
const OTHER_COLUMN_BYTES: usize = 5_000_000;

/// A list that no order has a use for is empty.
#[derive(Default, Serialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct Orders {
    id: Vec<String>,
    price: Vec<Whole>,
    fate: Coded,
    standing: Coded,
    start: Vec<Whole>,
    length: Vec<Whole>,
    quantity: Vec<Whole>,
    window: Vec<Option<(Whole, Whole)>>,
    rows: Vec<Vec<usize>>,
    break_even: Vec<Option<BreakEven>>,
    displaces: Vec<Vec<usize>>,
    displaced: Vec<usize>,
    others: Vec<Other>,
}

#[derive(Serialize)]
struct Other {
    header: String,
    cells: Coded,
}

impl Orders {
    /// What orders of both kinds have.
    pub fn of(solved: &Solved) -> Result<Self, Error> {
        let (all, context) = (0..solved.len(), solved.context());
        let fate = |order| match solved.reason(order) {
            Some(reason) => reason.as_str(),
            None if solved.is_accepted(order) => "accepted",
            None => "undecided",
        };
        let mut orders = Self {
            id: all.clone().map(|order| context.ids.get(order).to_string()).collect(),
            price: all.clone().map(|order| Whole(solved.price(order))).collect(),
            fate: all.clone().map(fate).collect(),
            standing: all.map(|order| solved.standing(order).as_str()).collect(),
            others: others(context)?,
            ..Self::default()
        };
        orders.explain(solved);
        Ok(orders)
    }

    /// Adds times, and the row of each unit among the ascending `shown`.
    pub fn place(&mut self, input: &Calendar, plan: Option<&calendar::Plan>, shown: &[u32], clock: &Clock) {
        for (position, order) in input.book.orders().enumerate() {
            // A flexible order that does not run is drawn at the end of its window.
            let (start, units) = match plan.map(|plan| plan.decision(position)) {
                Some(Decision::Accepted(placement)) => (placement.start, placement.units),
                _ => (order.latest - order.duration, &[][..]),
            };
            self.start.push(clock.at(start));
            self.length.push(Whole(order.duration));
            self.rows.push(units.iter().map(|unit| shown.partition_point(|before| before < unit)).collect());
        }
        if input.book.orders().any(|order| order.quantity > 1) {
            self.quantity = input.book.orders().map(|order| Whole(order.quantity.into())).collect();
        }
        if input.book.orders().any(|order| order.is_flexible()) {
            let window = |order: calendar::Order| {
                order.is_flexible().then(|| (clock.at(order.earliest), clock.at(order.latest)))
            };
            self.window = input.book.orders().map(window).collect();
        }
    }

    /// Adds due times and quantities.
    pub fn schedule(&mut self, input: &Production, clock: &Clock) {
        self.start = input.due.iter().map(|&due| clock.at(due)).collect();
        self.quantity = input.book.orders().map(|order: production::Order| Whole(order.quantity)).collect();
    }

    fn explain(&mut self, solved: &Solved) {
        let Some(explanation) = &solved.explanation else { return };
        let all = 0..solved.len();
        let declined = all.clone().filter(|&order| !solved.is_accepted(order)).count();
        let listed = DISPLACED_EACH.max(DISPLACED_IN_ALL / declined.max(1));
        let displaced = |order| {
            let all = solved.row(order).swap().unwrap_or_default().displaces;
            (all[..all.len().min(listed)].to_vec(), all.len())
        };
        self.break_even =
            all.clone().map(|order| explanation.break_even(order).map(BreakEven::from)).collect();
        (self.displaces, self.displaced) = all.into_par_iter().map(displaced).unzip();
    }
}

/// The user's columns that the view does not show in another way: first those that takeon has no use
/// for, such as a customer's name.
fn others(context: &Context) -> Result<Vec<Other>, Error> {
    let original = context.original()?;
    let read_as = |fields: &'static [Option<Field>]| {
        original.others.iter().filter(|&&column| fields.contains(&original.field(column)))
    };
    let rules = &[Some(Field::Type), Some(Field::Unit), Some(Field::Group)];
    let mut room = OTHER_COLUMN_BYTES;
    let kept = read_as(&[None]).chain(read_as(rules)).filter_map(|&column| {
        let cells: Coded = (0..context.ids.len()).map(|order| original.cell(order, column).text).collect();
        room = room.checked_sub(cells.size()).filter(|_| !cells.is_blank())?;
        let header = match original.field(column) {
            Some(Field::Unit) => "Must run on".to_owned(),
            _ => original.headers[column].clone(),
        };
        Some(Other { header, cells })
    });
    Ok(kept.collect())
}
