//! The plan as a table: one row for each order, with the book's other columns after the plan's own.

use std::ops::Deref;

use super::{Entry, Put, Table, put_break_even};
use crate::answer::{Planned, Solved, names};
use crate::read::{Context, Names, Original};
use crate::{Error, Field, Row};

const CALENDAR: [&str; 9] =
    ["id", "accepted", "start", "end", "units", "price", "reason", "break_even", "displaces"];
const PRODUCTION: [&str; 8] =
    ["id", "accepted", "due", "quantity", "price", "reason", "break_even", "displaces"];

pub(super) fn table(solved: &Solved) -> Result<Table<'_>, Error> {
    let context = solved.context();
    let (own, fields, units_are_ascii): (&[&str], _, _) = match &solved.planned {
        Planned::Calendar(input, _) => (&CALENDAR, [Field::Start, Field::End], is_ascii(&input.units.names)),
        Planned::Production(..) => (&PRODUCTION, [Field::Due, Field::Quantity], true),
    };
    let original = has_other_columns(context, fields).then(|| context.original()).transpose()?;
    let mut headers: Vec<String> = own.iter().map(|&header| header.into()).collect();
    headers.extend(original.iter().flat_map(|original| other_headers(original, own)));
    let is_ascii = units_are_ascii
        && is_ascii(&context.ids)
        && headers.iter().all(|header| header.is_ascii())
        && original.as_ref().is_none_or(|original| others_are_ascii(original, solved.len()));
    let row = move |position: usize, put: Put| {
        put_plan(solved.row(position), put);
        if let Some(original) = &original {
            original.others.iter().for_each(|&column| put(Entry::Own(original.cell(position, column))));
        }
    };
    Ok(Table { name: "Plan", headers, len: solved.len(), row: Box::new(row), is_ascii })
}

/// If it has none, the file need not be read again.
fn has_other_columns(context: &Context, fields: [Field; 2]) -> bool {
    let shown = [Field::Id, Field::Price].into_iter().chain(fields);
    shown.filter(|field| context.reading.columns.contains_key(field)).count() < context.reading.headers.len()
}

/// A header that the plan uses itself is marked, so that no program takes one column for the other.
fn other_headers(original: &Original, own: &[&str]) -> Vec<String> {
    let header_of = |&column: &usize| match &original.headers[column] {
        header if own.iter().any(|own| own.eq_ignore_ascii_case(header.trim())) => format!("{header} (book)"),
        header => header.clone(),
    };
    original.others.iter().map(header_of).collect()
}

fn others_are_ascii(original: &Original, orders: usize) -> bool {
    (0..orders)
        .all(|order| original.others.iter().all(|&column| original.cell(order, column).text.is_ascii()))
}

fn is_ascii(names: &Names) -> bool {
    if let Names::Text { text, .. } = names { text.is_ascii() } else { true }
}

fn put_plan(row: Row, put: Put) {
    let solved = row.solved;
    put(Entry::Text(&row.id()));
    let reason = row.reason();
    put(if row.is_accepted() || reason.is_some() { Entry::Flag(row.is_accepted()) } else { Entry::Empty });
    if let Planned::Production(input, _) = &solved.planned {
        put(Entry::Time(input.due[row.position]));
        put(Entry::Count(row.quantity().into()));
    } else {
        let (start, end) = row.ticks().unzip();
        put(start.map_or(Entry::Empty, Entry::Time));
        put(end.map_or(Entry::Empty, Entry::Time));
        put(Entry::Text(&joined(row.units())));
    }
    put(Entry::Money(row.price()));
    put(match (reason, solved.conflict()) {
        (Some(reason), _) => Entry::Text(reason.as_str()),
        (_, Some(conflict)) if conflict.orders.binary_search(&row.position).is_ok() => {
            Entry::Text("conflict")
        }
        _ => Entry::Empty,
    });
    put_break_even(row.break_even(), put);
    match row.swap() {
        Some(swap) => put(Entry::Remark(&joined(names(solved.context(), &swap.displaces)))),
        None => put(Entry::Empty),
    }
}

fn joined(names: impl Iterator<Item: Deref<Target = str>>) -> String {
    let mut text = String::new();
    for (index, name) in names.enumerate() {
        if index > 0 {
            text.push('|');
        }
        text.push_str(&name);
    }
    text
}
