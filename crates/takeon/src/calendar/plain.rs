//! Books that are easy as a whole: fixed times, on units that no order tells apart.

use rayon::prelude::*;

use super::colour::{Stay, colour};
use super::packing::reserved::{FullStretches, fewest_holding};
use super::packing::{Reserved, Spans};
use super::{Book, Fleet, Order, Schedule};
use crate::{Conflict, Standing};

const ORDERS_PER_TASK: usize = 4096;

/// Whether an order is of the easy sort, whatever else its book holds.
///
/// Quantities are hard to choose among, but commitments are not chosen: they only take capacity away.
pub(super) fn is_plain(order: &Order, fleet: &Fleet) -> bool {
    !order.is_flexible()
        && order.group.is_none()
        && (order.quantity == 1 || order.standing.is_binding())
        && (order.unit.is_none() || fleet.size() == 1)
        && fleet.classes.iter().all(|class| fleet.suits(class, order))
}

/// Such a book, split into the orders that bid for a unit and those that are sure of one.
pub(super) struct Plain<'a> {
    pub book: &'a Book,
    left_out: Vec<bool>,
    pub reserved: Vec<Reserved>,
    /// The order behind each reservation.
    binding: Vec<usize>,
}

impl<'a> Plain<'a> {
    /// `None` if the book needs the general engines.
    pub fn new(book: &'a Book, fleet: &Fleet) -> Option<Self> {
        let has_rules = !(book.slack.is_unused()
            && book.extra_units.is_unused()
            && book.kind.is_unused()
            && book.unit.is_unused()
            && book.group.is_unused());
        if has_rules
            && !book.orders().all(|order| order.standing == Standing::Excluded || is_plain(&order, fleet))
        {
            return None;
        }
        let mut plain = Self { book, left_out: Vec::new(), reserved: Vec::new(), binding: Vec::new() };
        if book.standing.is_unused() && book.opens().is_none() {
            return Some(plain);
        }
        plain.left_out.reserve_exact(book.len());
        for (position, order) in book.orders().enumerate() {
            plain.left_out.push(order.standing != Standing::Open || starts_too_soon(book, &order));
            if order.standing.is_binding() {
                let (start, quantity) = (order.earliest, order.quantity);
                plain.reserved.push(Reserved { start, end: start + book.occupies(&order), quantity });
                plain.binding.push(position);
            }
        }
        Some(plain)
    }

    /// Span `i` is order `i`.
    pub fn spans(&self) -> Spans<'_> {
        Spans {
            start: &self.book.earliest,
            end: &self.book.latest,
            price: &self.book.price,
            turnaround: self.book.turnaround(),
            left_out: &self.left_out,
            reserved: &self.reserved,
        }
    }

    /// What the commitments earn.
    pub fn committed_total(&self) -> i64 {
        self.binding.iter().map(|&order| self.book.price[order]).sum()
    }

    /// Commitments that do not fit on this many units.
    pub fn conflict(&self, units: u32) -> Option<Conflict> {
        let too_many = i64::from(units) + 1;
        let impossible = |&order: &usize| {
            let order = self.book.order(order);
            order.quantity > units || starts_too_soon(self.book, &order)
        };
        let orders = match self.binding.iter().copied().find(impossible) {
            Some(order) => vec![order],
            None => {
                let moment = FullStretches::new(&self.reserved, too_many).meets((i64::MIN, i64::MAX))?;
                self.holders(moment, too_many)
            }
        };
        Some(Conflict { orders, minimal: true })
    }

    /// The fewest commitments that hold `units` units at `moment`.
    pub fn holders(&self, moment: i64, units: i64) -> Vec<usize> {
        fewest_holding(&self.reserved, moment, units).into_iter().map(|index| self.binding[index]).collect()
    }

    /// The commitments and the chosen orders, each on its units.
    pub fn schedule(&self, chosen: Vec<u32>, units: u32) -> Schedule {
        let spans = self.spans();
        if units == 1 && self.reserved.is_empty() {
            return Schedule::on_one_unit(chosen, |order| spans.start[order]);
        }
        let reserved =
            self.reserved.iter().zip(&self.binding).map(|(&Reserved { start, end, quantity }, &order)| {
                Stay { start, end, quantity, order: order as u32 }
            });
        let mut stays = Vec::with_capacity(self.reserved.len() + chosen.len());
        stays.extend(reserved);
        stays.par_extend(chosen.into_par_iter().with_min_len(ORDERS_PER_TASK).map(|order| {
            let (start, end) = spans.occupied(order as usize);
            Stay { start, end, quantity: 1, order }
        }));
        let mut schedule = Schedule::with_capacity(stays.len());
        colour(&stays, |stay, units| {
            schedule.place(stay.order as usize, stay.start, units);
        });
        schedule
    }

    /// The open orders that could not run even with nothing but the downtime beside them.
    pub fn cannot_run_alone(&self, units: u32) -> Vec<usize> {
        if self.left_out.is_empty() && units > 0 {
            return Vec::new();
        }
        let is_downtime = |index: &usize| self.book.standing.get(self.binding[*index]) == Standing::Blocked;
        let downtime: Vec<Reserved> =
            (0..self.binding.len()).filter(is_downtime).map(|i| self.reserved[i]).collect();
        let (all_down, spans) = (FullStretches::new(&downtime, units.into()), self.spans());
        let cannot_run = |&position: &usize| {
            let order = self.book.order(position);
            order.standing == Standing::Open
                && (starts_too_soon(self.book, &order) || all_down.meets(spans.occupied(position)).is_some())
        };
        (0..self.book.len()).filter(cannot_run).collect()
    }
}

/// Whether a fixed order starts before its book opens.
pub(super) fn starts_too_soon(book: &Book, order: &Order) -> bool {
    book.first_start(order) > order.earliest
}
