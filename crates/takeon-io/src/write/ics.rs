//! A calendar with one event for each accepted order.

use std::io::Write;

use icalendar::{Component, Event, Property};
use jiff::civil::DateTime;
use takeon::Standing;

use super::stream;
use crate::answer::{Body, Planned};
use crate::summary::words::number;
use crate::time::{TimeFormat, TimeKind, civil_at};
use crate::{Answer, BreakEven, Error, Row, printable};

pub(super) fn write(answer: &Answer, out: &mut (dyn Write + Send)) -> Result<(), Error> {
    out.write_all(b"BEGIN:VCALENDAR\r\nVERSION:2.0\r\nPRODID:-//takeon//plan//EN\r\nCALSCALE:GREGORIAN\r\n")?;
    if let Body::Plan(solved) = &answer.body {
        stream::rows(out, solved.len(), |position, text| {
            if solved.is_accepted(position) {
                text.push_str(&event(solved.row(position)).to_string());
            }
        })?;
    }
    Ok(out.write_all(b"END:VCALENDAR\r\n")?)
}

fn event(row: Row) -> Event {
    let (id, time) = (row.id(), &row.solved.context().time);
    let mut event = Event::new();
    event.uid(&uid(&id));
    let title = if let Planned::Production(input, _) = &row.solved.planned {
        event.append_property(moment("DTSTART", time, input.due[row.position]));
        format!("{id}: deliver {}", number(row.quantity()))
    } else {
        let units = row.units().map(|unit| unit.to_string()).collect::<Vec<_>>().join(", ");
        if let Some((start, shown_end)) = row.ticks() {
            // A calendar's end is never part of the event, whatever the book's convention.
            let end = shown_end + i64::from(time.end_inclusive);
            event.append_property(moment("DTSTART", time, start)).append_property(moment("DTEND", time, end));
        }
        event.add_property("LOCATION", printable(&units));
        let downtime = if row.standing() == Standing::Blocked { " (downtime)" } else { "" };
        format!("{id}{downtime} on {} {units}", if row.quantity() == 1 { "unit" } else { "units" })
    };
    event.summary(&printable(&title));
    if row.standing() != Standing::Blocked {
        event.description(&printable(&description(row)));
    }
    event
}

fn description(row: Row) -> String {
    let money = |money: crate::Money| row.solved.context().money.with_currency(money.digits());
    let price = format!("Price {}.", money(row.price()));
    match row.break_even() {
        Some(BreakEven::Price(value)) => format!("{price} Break-even price {}.", money(value)),
        Some(BreakEven::Between(low, Some(high))) => {
            format!("{price} Break-even price between {} and {}.", money(low), money(high))
        }
        _ => price,
    }
}

/// Made of the order's id alone, so that a later plan updates the event and does not add a second.
fn uid(id: &str) -> String {
    let spelled = id.bytes().map(|byte| match byte {
        b'a'..=b'z' | b'A'..=b'Z' | b'0'..=b'9' | b'-' | b'_' | b'.' => char::from(byte).to_string(),
        _ => format!("%{byte:02X}"),
    });
    spelled.collect::<String>() + "@takeon"
}

/// A whole day, a moment in UTC, or for a book with no zone a clock time in none.
fn moment(name: &str, time: &TimeFormat, tick: i64) -> Property {
    // An inclusive end on the last day of 9999 has no day after it.
    let at = civil_at(tick.saturating_mul(time.tick_microseconds())).unwrap_or(DateTime::MAX);
    let spelled = |pattern| at.strftime(pattern).to_string();
    match (time.kind, &time.zone) {
        (TimeKind::Dates, _) => Property::new(name, spelled("%Y%m%d")).add_parameter("VALUE", "DATE").done(),
        (_, Some(_)) => Property::new(name, spelled("%Y%m%dT%H%M%SZ")),
        (_, None) => Property::new(name, spelled("%Y%m%dT%H%M%S")),
    }
}
