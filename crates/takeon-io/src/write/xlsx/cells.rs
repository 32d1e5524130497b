//! Entries as typed cells. What a cell of that type would not hold exactly is written as text.

use std::borrow::Cow;

use jiff::civil::{DateTime, date};
use rust_xlsxwriter::{Format, Worksheet, XlsxError};
use unicode_width::UnicodeWidthStr;

use crate::Money;
use crate::read::{Context, Value};
use crate::time::{TimeFormat, TimeKind};
use crate::write::table::Entry;

/// Spreadsheets keep 15 digits of a number.
const TOO_MANY_DIGITS: u128 = 10_u128.pow(15);
const MAX_CELL_CHARS: usize = 32_767;
const SECONDS_IN_A_DAY: f64 = 86_400.0;

type Written = Result<(), XlsxError>;

/// The cell formats of one book.
pub(super) struct Speller<'a> {
    time: &'a TimeFormat,
    pub money: Format,
    text: Format,
    whole: Format,
    date: Format,
    minutes: Format,
    seconds: Format,
    clock: Format,
}

impl<'a> Speller<'a> {
    pub fn new(context: &'a Context) -> Self {
        let format = |pattern: &str| Format::new().set_num_format(pattern);
        let decimals = "0".repeat(context.money.scale as usize);
        Self {
            time: &context.time,
            money: format(format!("#,##0.{decimals}").trim_end_matches('.')),
            text: format("@"),
            whole: format("0"),
            date: format("yyyy-mm-dd"),
            minutes: format("yyyy-mm-dd hh:mm"),
            seconds: format("yyyy-mm-dd hh:mm:ss"),
            clock: format("[h]:mm:ss"),
        }
    }

    pub fn write(&self, sheet: &mut Worksheet, row: u32, column: u16, entry: Entry) -> Written {
        let value = match entry {
            Entry::Empty | Entry::Text("") | Entry::Remark("") => Value::Empty,
            Entry::Text(text) => Value::Text(text),
            Entry::Remark(text) => return self.write(sheet, row, column, Entry::Text(&fitted(text))),
            Entry::Flag(flag) => Value::Boolean(flag),
            Entry::Count(count) if count.unsigned_abs() < TOO_MANY_DIGITS => {
                return sheet.write_number_with_format(row, column, count as f64, &self.whole).map(drop);
            }
            Entry::Count(count) => Value::Text(&count.to_string()),
            Entry::Money(money) => return self.write_money(sheet, row, column, money, &self.money),
            Entry::Time(tick) if self.time.kind == TimeKind::Numbers => {
                return self.write(sheet, row, column, Entry::Count(tick.into()));
            }
            Entry::Time(tick) => match self.clock_time(tick) {
                Some(at) if self.time.kind == TimeKind::Dates => Value::Date(at.date()),
                Some(at) => Value::DateTime(at),
                None => Value::Text(&self.time.text(tick)),
            },
            Entry::Own(cell) => match cell.value() {
                Value::Text(text) => small_number(text).map_or(Value::Text(text), Value::Number),
                value => value,
            },
        };
        self.write_value(sheet, row, column, value)
    }

    pub fn write_money(
        &self,
        sheet: &mut Worksheet,
        row: u32,
        column: u16,
        money: Money,
        format: &Format,
    ) -> Written {
        if u128::from(money.digits().unsigned_abs()) >= TOO_MANY_DIGITS {
            return self.write_value(sheet, row, column, Value::Text(&money.to_string()));
        }
        // Both are exact as floats, so their quotient is the float nearest to the decimal.
        let nearest = money.digits() as f64 / 10_u64.pow(money.scale()) as f64;
        sheet.write_number_with_format(row, column, nearest, format).map(drop)
    }

    fn write_value(&self, sheet: &mut Worksheet, row: u32, column: u16, value: Value) -> Written {
        let (at, format) = match value {
            Value::Empty => return Ok(()),
            Value::Text(text) => {
                return sheet.write_string_with_format(row, column, text, &self.text).map(drop);
            }
            Value::Number(number) => return sheet.write_number(row, column, number).map(drop),
            Value::Boolean(flag) => return sheet.write_boolean(row, column, flag).map(drop),
            Value::Clock(span) => {
                let days = span.as_secs_f64() / SECONDS_IN_A_DAY;
                return sheet.write_number_with_format(row, column, days, &self.clock).map(drop);
            }
            Value::Date(day) => (day.into(), &self.date),
            Value::DateTime(at) => (at, if at.second() == 0 { &self.minutes } else { &self.seconds }),
        };
        match serial(at) {
            Some(days) => sheet.write_number_with_format(row, column, days, format).map(drop),
            None => {
                let text = at.to_string();
                self.write_value(sheet, row, column, Value::Text(text.trim_end_matches("T00:00:00")))
            }
        }
    }

    /// What the clock shows at `tick`, if that reads back as the same tick. In the hour that a
    /// clock change repeats, it does not.
    fn clock_time(&self, tick: i64) -> Option<DateTime> {
        let is_repeated =
            |at| self.time.zone.as_ref().is_some_and(|zone| zone.to_ambiguous_timestamp(at).is_ambiguous());
        self.time.civil(tick).filter(|&at| at.subsec_nanosecond() == 0 && !is_repeated(at))
    }

    /// About how many characters the cell shows.
    pub fn width(&self, entry: Entry) -> usize {
        match entry {
            Entry::Empty => 0,
            Entry::Text(text) | Entry::Remark(text) => text.width(),
            Entry::Own(cell) => cell.text.width(),
            Entry::Flag(_) => "FALSE".len(),
            Entry::Count(count) => count.to_string().len(),
            // Too narrow a column shows a number as ####, and a later row may have a digit more.
            Entry::Money(money) => format!("{money:#}").len() + 2,
            Entry::Time(tick) => self.time.text(tick).len(),
        }
    }
}

/// Days since the spreadsheets' epoch. They disagree on the days before March 1900.
fn serial(at: DateTime) -> Option<f64> {
    let since_epoch = at.duration_since(date(1899, 12, 30).into());
    (at.date() >= date(1900, 3, 1)).then(|| since_epoch.as_secs_f64() / SECONDS_IN_A_DAY)
}

/// A text file has no types. A count such as `4` becomes a number, since it would show just the same.
fn small_number(text: &str) -> Option<f64> {
    let number = text.parse::<i32>().ok().filter(|&number| itoa::Buffer::new().format(number) == text)?;
    Some(number.into())
}

/// The text, cut to what a cell holds.
pub(super) fn fitted(text: &str) -> Cow<'_, str> {
    if text.len() <= MAX_CELL_CHARS {
        return text.into();
    }
    format!("{}…", &text[..text.floor_char_boundary(MAX_CELL_CHARS - 1)]).into()
}
