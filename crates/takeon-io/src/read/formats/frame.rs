//! The columns of a data frame as a grid.

use std::fmt::Write;

use jiff::Timestamp;
use jiff::tz::TimeZone;

use super::cell::{clock_text, moment_text};
use super::{Cell, Grid, Kind};
use crate::error::quoted;
use crate::time::{DAY, civil_at, zone_named};
use crate::{Column, Problem, Values};

/// The header and at most `most_rows` rows, and the zone of each column that has one.
pub(super) fn read(columns: &[Column], most_rows: usize) -> Result<(Grid, Vec<Option<TimeZone>>), Problem> {
    let rows = columns.first().map_or(0, |column| column.values.len());
    if let Some(odd) = columns.iter().find(|column| column.values.len() != rows) {
        return Err(Problem::new("it is not as long as the first column").column(&odd.header));
    }
    let zones = columns.iter().map(zone_of).collect::<Result<Vec<_>, _>>()?;
    let mut grid = Grid::default();
    for (index, column) in columns.iter().enumerate() {
        grid.push(1, index, Cell::new(&column.header, Kind::Text))?;
    }
    let mut text = String::new();
    for row in 0..rows.min(most_rows) {
        for (index, column) in columns.iter().enumerate().filter(|(_, column)| !column.is_missing(row)) {
            text.clear();
            let kind = spell(&column.values, row, zones[index].as_ref(), &mut text).unwrap_or_else(|| {
                text.push_str("#RANGE!");
                Kind::Fault
            });
            grid.push(row + 2, index, Cell::new(&text, kind))?;
        }
    }
    Ok((grid, zones))
}

fn zone_of(column: &Column) -> Result<Option<TimeZone>, Problem> {
    let Values::Timestamps { zone: Some(name), .. } = &column.values else { return Ok(None) };
    let unknown =
        || Problem::new(format!("{} is not a time zone", quoted(name))).remedy("convert the column to UTC");
    zone_named(name).map(Some).ok_or_else(|| unknown().column(&column.header))
}

/// Writes one value as its kind is spelled. `None` if it is out of range.
fn spell(values: &Values, row: usize, zone: Option<&TimeZone>, text: &mut String) -> Option<Kind> {
    let (written, kind) = match values {
        Values::Integers(values) => (text.write_str(itoa::Buffer::new().format(values[row])), Kind::Number),
        Values::Floats(values) if values[row].is_nan() => (Ok(()), Kind::Text),
        Values::Floats(values) => (write!(text, "{}", values[row]), Kind::Float),
        Values::Decimals { digits, scale: 0 } => (write!(text, "{}", digits[row]), Kind::Number),
        Values::Decimals { digits, scale } => {
            let (size, unit) = (digits[row].unsigned_abs(), 10_u128.checked_pow(*scale)?);
            let sign = if digits[row] < 0 { "-" } else { "" };
            (write!(text, "{sign}{}.{:02$}", size / unit, size % unit, *scale as usize), Kind::Number)
        }
        Values::Text { .. } => (text.write_str(values.text_at(row)?), Kind::Text),
        Values::Dates(days) => {
            (write!(text, "{}", civil_at(i64::from(days[row]).checked_mul(DAY)?)?.date()), Kind::Moment)
        }
        Values::Timestamps { microseconds, .. } => match zone {
            Some(zone) => {
                let at = Timestamp::from_microsecond(microseconds[row]).ok()?;
                (write!(text, "{}", at.display_with_offset(zone.to_offset(at))), Kind::Moment)
            }
            None => (text.write_str(&moment_text(civil_at(microseconds[row])?)), Kind::Moment),
        },
        Values::Durations(values) => (text.write_str(&clock_text(values[row])), Kind::Clock),
        Values::Booleans(values) => (write!(text, "{}", values[row]), Kind::Boolean),
    };
    written.ok().map(|()| kind)
}
