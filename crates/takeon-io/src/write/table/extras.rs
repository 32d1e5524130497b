//! The tables that are not of orders: a plant's steps, quotes, a capacity curve, broken rules.

use takeon::Outcome;
use takeon::production::Plan;

use super::{Entry, Table, put_break_even};
use crate::answer::{Body, Planned, Sizes, Solved, Step, Work, steps};
use crate::read::Production;
use crate::{Answer, BrokenRule, Quote};

/// The tables that a workbook has after the main one.
pub(in crate::write) fn further(answer: &Answer) -> Vec<Table<'_>> {
    let Body::Plan(solved) = &answer.body else { return Vec::new() };
    let timeline = match &solved.planned {
        Planned::Production(input, Outcome::Planned(plan)) => Some(timeline(input, plan)),
        _ => None,
    };
    timeline.into_iter().chain(solved.quotes.is_some().then(|| quotes(solved))).collect()
}

fn timeline<'a>(input: &'a Production, plan: &Plan) -> Table<'a> {
    let steps: Vec<Step> = steps(input, plan).collect();
    let headers = ["from", "step", "periods", "order", "goods", "rate", "stock"];
    Table::small("Timeline", &headers, steps.len(), move |index, put| {
        let Step { at, work, rate, stock } = steps[index];
        let (word, periods, order) = match work {
            Work::Upgrade { periods } => ("upgrade", Entry::Count(periods.into()), None),
            Work::Produce { periods } => ("produce", Entry::Count(periods.into()), None),
            Work::Deliver { order } => ("deliver", Entry::Empty, Some(order)),
        };
        put(Entry::Time(at));
        put(Entry::Text(word));
        put(periods);
        put(order.map(|order| input.context.ids.get(order)).as_deref().map_or(Entry::Empty, Entry::Text));
        put(order.map_or(Entry::Empty, |order| Entry::Count(input.book.order(order).quantity.into())));
        put(Entry::Count(rate.into()));
        put(Entry::Count(stock));
    })
}

fn quotes(solved: &Solved) -> Table<'_> {
    let quotes = solved.named_quotes();
    let headers = ["id", "price", "break_even", "displaces", "blocked_by"];
    Table::small("Quotes", &headers, quotes.len(), move |index, put| {
        let Quote { id, price, break_even, displaces, blocked_by, .. } = &quotes[index];
        put(Entry::Text(id));
        put((*price).into());
        put_break_even(Some(*break_even), put);
        put(Entry::Remark(&displaces.join("|")));
        put(Entry::Remark(&blocked_by.join("|")));
    })
}

pub(super) fn curve(sizes: &Sizes) -> Table<'_> {
    let headers = ["units", "total", "gain", "net", "best", "status", "bound", "conflict"];
    Table::small("Capacity", &headers, sizes.curve.up_to() as usize, |index, put| {
        let size = sizes.size(index as u32 + 1);
        put(Entry::Count(size.units.into()));
        put(size.total.into());
        put(size.gain.into());
        put(size.net.into());
        put(Entry::Flag(sizes.best_units == Some(size.units)));
        put(Entry::Text(size.status.as_str()));
        put(size.bound.into());
        put(Entry::Remark(&size.conflict.join("|")));
    })
}

pub(super) fn broken_rules(broken: &[BrokenRule]) -> Table<'_> {
    Table::small("Broken rules", &["rule", "orders", "message"], broken.len(), |index, put| {
        let BrokenRule { rule, orders, message } = &broken[index];
        put(Entry::Text(rule));
        put(Entry::Remark(&orders.join("|")));
        put(Entry::Remark(message));
    })
}
