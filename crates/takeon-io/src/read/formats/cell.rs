//! One cell of a table.

use jiff::civil::{Date, DateTime, Time};
use jiff::{SignedDuration, Unit};

use crate::money::Currency;
use crate::spelling::trim;

/// What a cell's file says that it is. Every kind but `Text` has one fixed spelling.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Kind {
    /// As a person typed it.
    #[default]
    Text,
    /// An exact number, as JSON spells it.
    Number,
    /// A float, which may carry noise.
    Float,
    /// A date, with or without a time of day, in ISO 8601.
    Moment,
    /// A time of day or a length of time: `26:30:00`.
    Clock,
    /// `true` or `false`.
    Boolean,
    /// A formula's error, such as `#DIV/0!`.
    Fault,
}

/// One cell. An empty one has no text.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Cell<'a> {
    /// What to write in a text file.
    pub text: &'a str,
    pub kind: Kind,
    /// The currency that a workbook shows beside the number.
    pub currency: Option<Currency>,
}

/// What to write in a workbook.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Value<'a> {
    Empty,
    Text(&'a str),
    Number(f64),
    Boolean(bool),
    Date(Date),
    DateTime(DateTime),
    /// A time of day, or a length of time.
    Clock(SignedDuration),
}

impl<'a> Cell<'a> {
    #[inline]
    pub fn new(text: &'a str, kind: Kind) -> Self {
        Self { text, kind, currency: None }
    }

    /// Without the spaces around it.
    #[inline]
    pub fn trimmed(self) -> Self {
        Self { text: trim(self.text), ..self }
    }

    /// The cell with the type that its file gave it. All of a CSV file is text.
    pub fn value(self) -> Value<'a> {
        let typed = match self.kind {
            _ if self.text.is_empty() => Some(Value::Empty),
            // A longer number would lose digits in a workbook.
            Kind::Number if self.text.len() > 15 => None,
            Kind::Number | Kind::Float => self.text.parse().ok().map(Value::Number),
            // A workbook's dates have no offset.
            Kind::Moment if self.text.parse::<jiff::Timestamp>().is_ok() => None,
            Kind::Moment => self.text.parse().ok().map(|at: DateTime| match at.time() == Time::midnight() {
                true => Value::Date(at.date()),
                false => Value::DateTime(at),
            }),
            Kind::Clock => self.text.parse().ok().map(Value::Clock),
            Kind::Boolean => Some(Value::Boolean(self.text == "true")),
            Kind::Text | Kind::Fault => None,
        };
        typed.unwrap_or(Value::Text(self.text))
    }
}

/// The text of a [`Kind::Clock`] cell that lasts this many microseconds.
pub(super) fn clock_text(microseconds: i64) -> String {
    let (seconds, fraction) =
        (microseconds.unsigned_abs() / 1_000_000, microseconds.unsigned_abs() % 1_000_000);
    let sign = if microseconds < 0 { "-" } else { "" };
    let face = format!("{sign}{:02}:{:02}:{:02}", seconds / 3600, seconds / 60 % 60, seconds % 60);
    if fraction == 0 { face } else { format!("{face}.{fraction:06}") }
}

/// The text of a [`Kind::Moment`] cell: the date alone at midnight.
pub(super) fn moment_text(at: DateTime) -> String {
    if at.time() == Time::midnight() { at.date().to_string() } else { at.to_string() }
}

/// Drops the noise of the float that the date was computed as.
pub(super) fn to_the_second(text: String) -> String {
    let rounded = text.parse::<DateTime>().and_then(|at| at.round(Unit::Second));
    rounded.map_or(text, moment_text)
}
